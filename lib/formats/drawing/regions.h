/* The step from a drawing to galleries, which SVG and DXF share. */
#ifndef AG_DRAWING_REGIONS_H
#define AG_DRAWING_REGIONS_H

#include "algo/floor/floor.h"
#include "lib/formats/reading/format.h"
#include "lib/formats/syntax/decimal.h"

/* How a drawing was read. */
struct ag_line_reading {
    const struct ag_drawing *drawing;
    enum ag_region_rule rule;
    const fmpq *snap;
    const fmpq *wall_width; /* NULL unless it is a floor */
};

/* Reports the walls that are on no loop, and the near misses: as a warning, or as the source's failure if `is_fatal`.
   Of a floor it reports only gaps.  The linework may gain walls.  False on failure. */
bool ag_linework_report_open(struct ag_linework *work, struct ag_reading *reading, const struct ag_line_reading *how,
                             bool is_fatal);
/* Warns of the rooms that a floor lacks because they are open to the outside.  False on failure. */
bool ag_report_open_rooms(struct ag_reading *reading, const struct ag_regions *floor, const struct ag_linework *work,
                          const struct ag_floor_rules *rules);
/* Puts a place into a message, after those words. */
void ag_put_place(struct ag_buffer *text, const char *before, const struct ag_exact_point *place);
/* The widest gap that no one meant, in a drawing of that width whose lines have that size. */
void ag_near_miss_reach(fmpq_t reach, const fmpq_t width, const fmpq_t line_size);
/* The snap to suggest for gaps up to the one with that square, in `text`, which is returned. */
const char *ag_suggest_snap(char text[AG_ROUNDED_BYTES], const fmpq_t gap_squared);

/* Makes all paths of the drawing the reading's ignored lines.  False with a message and a status in the source. */
bool ag_ignore_lines(struct ag_reading *reading, const struct ag_drawing *drawing);
/* The same for the walls that are on no loop.  It takes the linework over. */
bool ag_ignore_open_walls(struct ag_reading *reading, struct ag_linework *work);
/* How many of those lines, as they were drawn, enter the gallery, and where in the file the first is.  False when out
   of memory, without a message. */
bool ag_count_ignored_lines(uint64_t *count, uint64_t *first_line, struct ag_reading *reading,
                            const struct ag_gallery *walls);

/* Replaces the regions by those of the drawing, which may then be cleared.  `tolerance` is what the approximated paths
   were drawn to.  Linework that stays open gets a warning; but if there is then no region, that is a failure.  Where
   the options ask for a floor, that replaces AG_FIND_FACES.  False with a message and a status in the reading's source.
 */
bool ag_regions_find(struct ag_regions *regions, struct ag_reading *reading, const struct ag_drawing *drawing,
                     enum ag_region_rule rule, const fmpq_t snap, const fmpq_t tolerance);

/* Puts a region in the reading's builder with its last ring ended, sets the reading's line, and notes any
   approximation.  The record and the part are the caller's.  False with a message and a status in the source. */
bool ag_regions_feed(const struct ag_regions *regions, size_t region, struct ag_reading *reading);

#endif

/* Strips: the shapes into which seen and unseen sets are cut to be measured and outlined.

   A strip lies between two stations, which give its x, and between two tracks, which give its y.  Sight never needs the
   point where a line runs into an arc, but a strip may end there; that is a hit, one square root deeper than its line.
   As with points, a decision tries balls and constructions before exact numbers. */
#ifndef AG_VISIBILITY_STRIP_H
#define AG_VISIBILITY_STRIP_H

#include "predicates/conic/area.h"
#include "predicates/visibility/kernel.h"

struct ag_hit;

/* One of the two is NULL. */
struct ag_station {
    const struct ag_lazy_point *point;
    const struct ag_hit *hit;
};

/* A line that is not vertical, or a curved wall.  The other is NULL. */
struct ag_track {
    const struct ag_line *line;
    const struct ag_wall *wall;
};

/* It has width, and area.  Arrays go by end and by side, as for cells. */
struct ag_strip {
    struct ag_station ends[2];
    struct ag_track tracks[2];
};

/* The point of a track at a station. */
struct ag_mark {
    struct ag_station station;
    struct ag_track track;
    struct ag_ball y;
    bool at_station; /* it is known to be the station's own point */
};

/* Finds the one interval in which the segment from `left` to `right` on `line` is strictly on the hollow side of a
   curved wall; false if there is none.  The segment has width, and lies within the wall's x.  Hits go in the arena. */
bool ag_hollow_span(struct ag_kernel *kernel, struct ag_station span[2], const struct ag_wall *wall,
                    const struct ag_line *line, const struct ag_lazy_point *left, const struct ag_lazy_point *right);

struct ag_mark ag_strip_corner(struct ag_kernel *kernel, const struct ag_strip *strip, uint32_t end, uint32_t side);

/* The sign of a's x less b's. */
int ag_compare_stations(struct ag_kernel *kernel, struct ag_station a, struct ag_station b);
/* The sign of a's y less b's, for marks of equal x. */
int ag_compare_heights(struct ag_kernel *kernel, const struct ag_mark *a, const struct ag_mark *b);
/* A total order, in which tracks are equal if they are the same wall or have the same points. */
int ag_compare_tracks(struct ag_kernel *kernel, struct ag_track a, struct ag_track b);

/* ---- Values ---- */

/* Adds the area to a relative 2^-60.  So a sum of strips alone needs no second effort. */
void ag_area_sum_add_strip(struct ag_kernel *kernel, struct ag_area_sum *sum, const struct ag_strip *strip);

/* The mark itself if that is built from rationals alone; else off by less than 2^-60 of its distance to the nearer of
   two other points. */
void ag_mark_value(struct ag_kernel *kernel, struct ag_exact_point *value, const struct ag_mark *mark,
                   const struct ag_mark *const others[2]);

/* For the part of a curved wall between two marks: finds the point where it is parallel to its chord, as precisely as a
   mark between them, and returns its weight as a rational Bezier curve, or 2^40 if that is less. */
double ag_arc_shoulder(struct ag_kernel *kernel, struct ag_exact_point *shoulder, const struct ag_wall *wall,
                       const struct ag_mark *left, const struct ag_mark *right);

#endif

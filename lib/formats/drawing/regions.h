/* The step from a drawing to galleries, which SVG and DXF share. */
#ifndef AG_DRAWING_REGIONS_H
#define AG_DRAWING_REGIONS_H

#include "algo/arrangement/linework.h"
#include "lib/formats/reading/format.h"

/* Reports the walls that are on no loop: as a warning, or as the source's failure if `is_fatal`.  False on failure. */
bool ag_linework_report_open(struct ag_linework *work, struct ag_reading *reading, enum ag_region_rule rule,
                             bool is_fatal);

/* Replaces the regions by those of the drawing, which may then be cleared.  `tolerance` is what the approximated paths
   were drawn to.  Linework that stays open gets a warning; but if there is then no region, that is a failure.  False
   with a message and a status in the reading's source. */
bool ag_regions_find(struct ag_regions *regions, struct ag_reading *reading, const struct ag_drawing *drawing,
                     enum ag_region_rule rule, const fmpq_t snap, const fmpq_t tolerance);

/* Puts a region in the reading's builder with its last ring ended, sets the reading's line, and notes any
   approximation.  The record and the part are the caller's.  False with a message and a status in the source. */
bool ag_regions_feed(const struct ag_regions *regions, size_t region, struct ag_reading *reading);

#endif

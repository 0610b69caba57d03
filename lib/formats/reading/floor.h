/* A floor from a format that is no drawing: the rings of all its polygons, and all its lines, are the walls. */
#ifndef AG_READING_FLOOR_H
#define AG_READING_FLOOR_H

#include "lib/formats/drawing/regions.h"

/* {0} is one that has not started. */
struct ag_floor_reading {
    struct ag_regions regions;
    size_t next_region;
    bool has_started;
};

void ag_floor_reading_clear(struct ag_floor_reading *floor);

/* In place of the format's own `next`.  The first call reads all the input, and a record that fails ends it. */
enum ag_read_result ag_floor_reading_next(struct ag_floor_reading *floor, struct ag_reading *reading,
                                          const struct ag_format *format);

#endif

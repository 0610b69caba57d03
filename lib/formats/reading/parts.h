/* The polygons of a MULTIPOLYGON may touch, but not overlap.  Each is a gallery of its own, so a fault there spoils no
   answer, but it does spoil their sum: the user is warned. */
#ifndef AG_READING_PARTS_H
#define AG_READING_PARTS_H

#include "algo/gallery/gallery.h"

/* A record with more points is not checked, so that it need not stay in memory. */
enum { AG_MAX_COMPARED_POINTS = 20000 };

struct ag_reading;

/* The parts of one record so far.  {0} has none. */
struct ag_parts {
    struct ag_part *items;
    size_t count, capacity, point_count;
    uint64_t record;
};

void ag_parts_clear(struct ag_parts *parts);

/* Takes each gallery as it is read, and compares at the last of a set.  False when out of memory. */
bool ag_parts_add(struct ag_parts *parts, struct ag_reading *reading, const struct ag_gallery *walls);

#endif

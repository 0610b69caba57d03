/* Lists of points, for the readers of their other notations and for what is built on them. */
#ifndef AG_TABLE_POINTS_H
#define AG_TABLE_POINTS_H

#include "lib/arcguard.h"
#include "predicates/number/number.h"

/* Adds a row.  False when out of memory. */
bool ag_points_add(arcguard_points *points, const struct ag_number *numbers, uint64_t line);
/* The first point of a row. */
void ag_points_get(struct ag_number xy[2], const arcguard_points *points, size_t row);
/* How many points a row has. */
size_t ag_points_ends(const arcguard_points *points);

#endif

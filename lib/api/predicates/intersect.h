/* Common points in the form of arcguard_intersect(). */
#ifndef AG_API_INTERSECT_H
#define AG_API_INTERSECT_H

#include "predicates/conic/intersection.h"

/* Rounds the intersection, and gives its count. */
static inline int ag_list_common_points(double *points, const char **kinds, struct ag_intersection *intersection)
{
    static const char *const names[] = {
        [AG_CONTACT_CROSS] = "cross", [AG_CONTACT_TOUCH] = "touch", [AG_CONTACT_END] = "end"};
    ag_intersection_round(intersection);
    for (int i = 0; i < intersection->count; i++) {
        *points++ = intersection->points[i].nearest[0];
        *points++ = intersection->points[i].nearest[1];
        kinds[i] = names[intersection->points[i].contact];
    }
    return intersection->count;
}

#endif

/* Puts many sites in lexicographic order. */
#ifndef AG_SORT_H
#define AG_SORT_H

#include "predicates/site.h"

/* Set on an entry of the order whose site equals the one before it. */
#define AG_SAME_SITE UINT32_C(0x80000000)

/* Sites 0 to point_count - 1 are the points, and the extremes follow. */
struct ag_site_list {
    const struct ag_point *points;
    const struct ag_extreme *extremes;
    uint32_t point_count, extreme_count;
    struct ag_curve (*curve_of)(const void *owner, uint32_t extreme);
    const void *owner;
};

static inline struct ag_site ag_site_at(const struct ag_site_list *list, uint32_t index)
{
    if (index < list->point_count)
        return (struct ag_site){.point = &list->points[index]};
    const uint32_t extreme = index - list->point_count;
    return (struct ag_site){.extreme = &list->extremes[extreme], .curve = list->curve_of(list->owner, extreme)};
}

/* Fills `order` with all sites' indices, equal sites by rising index, in O(n log n).  False when out of memory. */
bool ag_sort_sites(struct ag_stats *stats, uint32_t *order, const struct ag_site_list *list);

#endif

/* Puts many events in lexicographic order. */
#ifndef AG_SWEEP_SORT_H
#define AG_SWEEP_SORT_H

#include "predicates/sweep/event.h"

/* Set on an entry of the order whose event equals the one before it. */
#define AG_SAME_EVENT UINT32_C(0x80000000)

/* Events 0 to point_count - 1 are the points, and the extremes follow. */
struct ag_event_list {
    const struct ag_point *points;
    const struct ag_extreme *extremes;
    uint32_t point_count, extreme_count;
    struct ag_curve (*curve_of)(const void *owner, uint32_t extreme);
    const void *owner;
};

static inline struct ag_event ag_event_at(const struct ag_event_list *list, uint32_t index)
{
    if (index < list->point_count)
        return (struct ag_event){.point = &list->points[index]};
    const uint32_t extreme = index - list->point_count;
    return (struct ag_event){.extreme = &list->extremes[extreme], .curve = list->curve_of(list->owner, extreme)};
}

/* Fills `order` with all events' indices, equal events by rising index, in O(n log n).  False when out of memory. */
bool ag_sort_events(struct ag_stats *stats, uint32_t *order, const struct ag_event_list *list);

#endif

#include "algo/guards.h"

#include <stdlib.h>

#include "predicates/point/vec.h"

const struct ag_limits *ag_guards_limits(const struct ag_guards *guards, size_t index)
{
    static const struct ag_limits none;
    return index < guards->limit_count ? &guards->limits[index] : &none;
}

struct ag_limits *ag_guards_edit_limits(struct ag_guards *guards, size_t index)
{
    struct ag_limits *limits = ag_grow(guards->limits, &guards->limit_capacity, index + 1, sizeof *limits);
    if (!limits)
        return NULL;
    guards->limits = limits;
    while (guards->limit_count <= index)
        limits[guards->limit_count++] = (struct ag_limits){0};
    return &limits[index];
}

bool ag_guards_complete_limits(struct ag_guards *guards, size_t index, const struct ag_limits *limits)
{
    if (ag_limits_are_empty(limits))
        return true;
    struct ag_limits *own = ag_guards_edit_limits(guards, index);
    if (own)
        ag_limits_complete(own, limits);
    return own != NULL;
}

bool ag_guards_push(struct ag_guards *guards, struct ag_guard guard)
{
    if (guards->count == guards->capacity) {
        struct ag_guard *items = ag_grow(guards->items, &guards->capacity, guards->count + 1, sizeof *items);
        if (!items)
            return false;
        guards->items = items;
    }
    guards->items[guards->count++] = guard;
    return true;
}

bool ag_guards_push_free(struct ag_guards *guards, const struct ag_exact_point *ends, uint32_t end_count)
{
    const uint32_t from = (uint32_t)guards->point_count;
    struct ag_exact_point *points = ag_grow(guards->points, &guards->point_capacity, from + end_count, sizeof *points);
    if (!points)
        return false;
    guards->points = points;
    for (uint32_t i = 0; i < end_count; i++) {
        ag_exact_point_init(&points[guards->point_count++]);
        ag_vec_set(&points[from + i], &ends[i]);
    }
    const enum ag_guard_type type = end_count == 1 ? AG_GUARD_POINT : AG_GUARD_SEGMENT;
    return ag_guards_push(guards, (struct ag_guard){type, from, from + end_count - 1});
}

bool ag_guards_push_copy(struct ag_guards *guards, const struct ag_guards *others, size_t index)
{
    const struct ag_guard *guard = &others->items[index];
    return (ag_guard_is_free(guard)
                ? ag_guards_push_free(guards, &others->points[guard->from], guard->to - guard->from + 1)
                : ag_guards_push(guards, *guard)) &&
           ag_guards_complete_limits(guards, guards->count - 1, ag_guards_limits(others, index));
}

void ag_guards_clear(struct ag_guards *guards)
{
    for (size_t i = 0; i < guards->limit_count; i++)
        ag_limits_clear(&guards->limits[i]);
    free(guards->limits);
    for (size_t i = 0; i < guards->point_count; i++)
        ag_exact_point_clear(&guards->points[i]);
    free(guards->points);
    free(guards->items);
    *guards = (struct ag_guards){0};
}

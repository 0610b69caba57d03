/* Guards.  One type serves for those that are read, placed, tried as candidates and verified. */
#ifndef AG_GUARDS_H
#define AG_GUARDS_H

#include "algo/limits.h"
#include "predicates/memory.h"

/* These two have the values of arcguard_kind and arcguard_guard_type. */
enum ag_guard_kind { AG_GUARDS_MOBILE, AG_GUARDS_EDGE, AG_GUARDS_VERTEX, AG_GUARDS_POINT, AG_GUARDS_WALL };
enum ag_guard_type { AG_GUARD_VERTEX, AG_GUARD_EDGE, AG_GUARD_DIAGONAL, AG_GUARD_POINT, AG_GUARD_SEGMENT };

/* The ends are vertices, or for a point or segment indices of the set's `points`.  A vertex or point has from == to.
   An edge runs from `from` to the next vertex, `to`. */
struct ag_guard {
    enum ag_guard_type type;
    uint32_t from, to;
};

/* {0} is empty. */
struct ag_guards {
    struct ag_guard *items;
    size_t count, capacity;
    struct ag_exact_point *points;
    size_t point_count, point_capacity;
    struct ag_limits *limits; /* of the first `limit_count` guards; the others have none */
    size_t limit_count, limit_capacity;
};

/* Whether it is given by coordinates, and not by vertices. */
static inline bool ag_guard_is_free(const struct ag_guard *guard)
{
    return guard->type >= AG_GUARD_POINT;
}

static inline bool ag_guard_stands_still(const struct ag_guard *guard)
{
    return guard->type == AG_GUARD_VERTEX || guard->type == AG_GUARD_POINT;
}

/* Empty ones for a guard that has none. */
const struct ag_limits *ag_guards_limits(const struct ag_guards *guards, size_t index);
/* Those of a guard that stands still, to change them.  NULL when out of memory. */
struct ag_limits *ag_guards_edit_limits(struct ag_guards *guards, size_t index);
/* Gives a guard those of the limits that it lacks.  False when out of memory. */
bool ag_guards_complete_limits(struct ag_guards *guards, size_t index, const struct ag_limits *limits);

/* These return false when out of memory. */
bool ag_guards_push(struct ag_guards *guards, struct ag_guard guard);
/* A point (one end) or a segment (two). */
bool ag_guards_push_free(struct ag_guards *guards, const struct ag_exact_point *ends, uint32_t end_count);
/* A guard of another set, with its limits. */
bool ag_guards_push_copy(struct ag_guards *guards, const struct ag_guards *others, size_t index);

void ag_guards_clear(struct ag_guards *guards);

#endif

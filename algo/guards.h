/* Guards, by the indices of their vertices. */
#ifndef AG_GUARDS_H
#define AG_GUARDS_H

#include "algo/memory.h"

enum ag_guard_kind { AG_GUARDS_MOBILE, AG_GUARDS_EDGE, AG_GUARDS_VERTEX };

enum ag_guard_type { AG_GUARD_VERTEX, AG_GUARD_EDGE, AG_GUARD_DIAGONAL };

/* A vertex has from == to.  An edge runs from `from` to the next vertex, `to`. */
struct ag_guard {
    enum ag_guard_type type;
    uint32_t from, to;
};

/* {0} is empty. */
struct ag_guards {
    struct ag_guard *items;
    size_t count, capacity;
};

/* False when out of memory. */
bool ag_guards_push(struct ag_guards *guards, struct ag_guard guard);
void ag_guards_clear(struct ag_guards *guards);

#endif

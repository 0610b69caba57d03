/* Memory that is handed out x-monotone arc by x-monotone arc and taken back in stack order.  It comes from FLINT's
   allocator, like the exact numbers beside it, so running out is handled in one way for both. */
#ifndef AG_VISIBILITY_ARENA_H
#define AG_VISIBILITY_ARENA_H

#include <stddef.h>

#include "predicates/point/point.h"

struct ag_arena_block;
struct ag_arena_value;

/* A state of an arena, to go back to. */
struct ag_arena_mark {
    struct ag_arena_block *block;
    char *next;
    size_t room;
    struct ag_arena_value *values;
};

/* {0} is empty. */
struct ag_arena {
    struct ag_arena_mark top;
    struct ag_arena_block *spare;
};

void ag_arena_extend(struct ag_arena *arena, size_t size);

/* Aligned for pointers and doubles. */
static inline void *ag_arena_take(struct ag_arena *arena, size_t size)
{
    size = (size + 7) & ~(size_t)7;
    if (arena->top.room <= size)
        ag_arena_extend(arena, size);
    void *taken = arena->top.next;
    arena->top.next += size;
    arena->top.room -= size;
    return taken;
}

/* A point with a copy of that value. */
const struct ag_point *ag_arena_point(struct ag_arena *arena, const struct ag_exact_point *value);

/* Takes back all that was handed out since arena->top was `mark`. */
void ag_arena_release(struct ag_arena *arena, struct ag_arena_mark mark);
void ag_arena_clear(struct ag_arena *arena);

#endif

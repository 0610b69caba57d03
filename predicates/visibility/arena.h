/* Memory that is handed out piece by piece and taken back in stack order.

   Taking cannot fail, so constructions need no checks.  When memory runs out, the arena goes on in a reserve of its own
   and raises `exhausted`.  Every loop that takes memory looks at that in each turn, and the reserve lasts for many. */
#ifndef AG_VISIBILITY_ARENA_H
#define AG_VISIBILITY_ARENA_H

#include <stddef.h>

#include "predicates/memory.h"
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

enum { AG_ARENA_RESERVE = 1 << 14 };

/* {0} is empty.  It must not move. */
struct ag_arena {
    struct ag_arena_mark top;
    struct ag_arena_block *spare;
    bool exhausted;
    uint64_t reserve[AG_ARENA_RESERVE / sizeof(uint64_t)];
};

void ag_arena_extend(struct ag_arena *arena, size_t size);

/* Aligned for pointers and doubles.  The size is small beside the reserve. */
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

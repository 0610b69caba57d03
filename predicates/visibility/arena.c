#include "predicates/visibility/arena.h"

#include <stdlib.h>

/* Blocks grow from the first size to the second, so that a small gallery takes little. */
enum { FIRST_BLOCK = 1 << 14, LARGEST_BLOCK = 1 << 20 };

struct ag_arena_block {
    struct ag_arena_block *earlier;
    size_t size;
};

struct ag_arena_value {
    struct ag_arena_value *earlier;
    struct ag_exact_point exact;
    struct ag_point point;
};

/* A release may have left the reserve, which is then free again. */
static void use_reserve(struct ag_arena *arena, size_t size)
{
    if ((uintptr_t)arena->top.next - (uintptr_t)arena->reserve <= sizeof arena->reserve ||
        size >= sizeof arena->reserve)
        flint_abort(); /* a loop has failed to look */
    arena->exhausted = true;
    arena->top.next = (char *)arena->reserve;
    arena->top.room = sizeof arena->reserve;
}

void ag_arena_extend(struct ag_arena *arena, size_t size)
{
    struct ag_arena_block *block = arena->spare;
    if (!arena->exhausted && block && block->size > size) {
        arena->spare = block->earlier;
    } else {
        const size_t last = arena->top.block ? arena->top.block->size : FIRST_BLOCK / 2;
        const size_t wanted = size + (last < LARGEST_BLOCK ? 2 * last : LARGEST_BLOCK);
        block = arena->exhausted ? NULL : ag_allocate(1, sizeof *block + wanted);
        if (!block) {
            use_reserve(arena, size);
            return;
        }
        block->size = wanted;
    }
    block->earlier = arena->top.block;
    arena->top = (struct ag_arena_mark){block, (char *)(block + 1), block->size, arena->top.values};
}

const struct ag_point *ag_arena_point(struct ag_arena *arena, const struct ag_exact_point *value)
{
    struct ag_arena_value *kept = ag_arena_take(arena, sizeof *kept);
    kept->earlier = arena->top.values;
    arena->top.values = kept;
    ag_exact_point_init(&kept->exact);
    fmpq_set(kept->exact.x, value->x);
    fmpq_set(kept->exact.y, value->y);
    kept->point = ag_point_of(&kept->exact);
    return &kept->point;
}

void ag_arena_release(struct ag_arena *arena, struct ag_arena_mark mark)
{
    for (struct ag_arena_value *value = arena->top.values; value != mark.values; value = value->earlier)
        ag_exact_point_clear(&value->exact);
    while (arena->top.block != mark.block) {
        struct ag_arena_block *block = arena->top.block;
        arena->top.block = block->earlier;
        block->earlier = arena->spare;
        arena->spare = block;
    }
    arena->top = mark;
}

void ag_arena_clear(struct ag_arena *arena)
{
    ag_arena_release(arena, (struct ag_arena_mark){0});
    while (arena->spare) {
        struct ag_arena_block *block = arena->spare;
        arena->spare = block->earlier;
        free(block);
    }
}

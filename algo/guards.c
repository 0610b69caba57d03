#include "algo/guards.h"

#include <stdlib.h>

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

void ag_guards_clear(struct ag_guards *guards)
{
    free(guards->items);
    *guards = (struct ag_guards){0};
}

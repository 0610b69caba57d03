/* The wedges of all beams are gathered by cell.  Each in turn lights a part of what those before it have left dark. */
#include "algo/visibility/strips.h"

#include <stdlib.h>
#include <string.h>

#include "algo/visibility/gaps.h"
#include "algo/visibility/walk.h"

struct light {
    struct ag_wedge wedge;
    size_t serial;
    uint32_t cell;
};

struct lights {
    const struct ag_guard_index *guard_index;
    bool *wanted; /* by cell; NULL for all */
    struct light *items;
    size_t count, capacity;
};

static bool keep_lights(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct lights *lights = closure;
    if (step->wedge_count == 0 || (lights->wanted && !lights->wanted[cell]))
        return true;
    struct light *items = ag_grow(lights->items, &lights->capacity, lights->count + step->wedge_count, sizeof *items);
    if (!items)
        return false;
    lights->items = items;
    for (uint32_t i = 0; i < step->wedge_count; i++, lights->count++)
        items[lights->count] = (struct light){step->wedges[i], lights->count, cell};
    return true;
}

static int compare_lights(const void *left, const void *right)
{
    const struct light *a = left, *b = right;
    if (a->cell != b->cell)
        return a->cell < b->cell ? -1 : 1;
    return (a->serial > b->serial) - (a->serial < b->serial);
}

static bool gather_lights(struct lights *lights, size_t first, size_t last)
{
    const struct ag_guard_index *guard_index = lights->guard_index;
    struct ag_walker walker = {0};
    bool ok = true;
    for (size_t i = first; ok && i < last; i++)
        ok = !guard_index->beams[i].starts || ag_walk(guard_index->kernel, &walker, guard_index->map,
                                                      &guard_index->beams[i].beam, AG_ENDLESS, keep_lights, lights);
    ag_walker_clear(&walker);
    if (ok && lights->count > 0)
        qsort(lights->items, lights->count, sizeof *lights->items, compare_lights);
    return ok;
}

static bool light_patches(const struct ag_guard_index *guard_index, const struct ag_patch_list *dark,
                          const struct light *light, const struct ag_strip_sink *sink)
{
    for (; dark; dark = dark->next) {
        const struct ag_patch *lit =
            ag_patch_within(guard_index->kernel, guard_index->map, light->cell, dark->patch, &light->wedge);
        if (lit && !ag_patch_strips(guard_index->kernel, guard_index->map, light->cell, lit, sink))
            return false;
    }
    return true;
}

/* Gives the sink the lit or the dark part of a cell, and moves *next past the cell's lights. */
static bool split_cell(const struct lights *lights, size_t *next, uint32_t cell, bool lit,
                       const struct ag_strip_sink *sink)
{
    const struct ag_guard_index *guard_index = lights->guard_index;
    const struct ag_arena_mark mark = guard_index->kernel->arena.top;
    const struct ag_patch_list *dark = ag_patches_of_cell(guard_index->kernel, guard_index->map, cell);
    for (; *next < lights->count && lights->items[*next].cell == cell; ++*next) {
        const struct light *light = &lights->items[*next];
        if (!ag_kernel_has_memory(guard_index->kernel))
            return false;
        if (lit && !light_patches(guard_index, dark, light, sink))
            return false;
        if (dark)
            dark = ag_patches_without(guard_index->kernel, guard_index->map, cell, dark, &light->wedge);
    }
    for (; dark && !lit; dark = dark->next)
        if (!ag_patch_strips(guard_index->kernel, guard_index->map, cell, dark->patch, sink))
            return false;
    if (!sink->keeps)
        ag_arena_release(&guard_index->kernel->arena, mark);
    return true;
}

bool ag_lit_strips(const struct ag_guard_index *guard_index, size_t first, size_t last,
                   const struct ag_strip_sink *sink)
{
    struct lights lights = {.guard_index = guard_index};
    bool ok = gather_lights(&lights, first, last);
    for (size_t next = 0; ok && next < lights.count;)
        ok = split_cell(&lights, &next, lights.items[next].cell, true, sink);
    free(lights.items);
    return ok;
}

static enum ag_visit want_cell(void *closure, const struct ag_gap *gap)
{
    bool *wanted = closure;
    wanted[gap->cell] = true;
    return AG_VISIT_GO_ON;
}

bool ag_dark_strips(const struct ag_guard_index *guard_index, const struct ag_strip_sink *sink)
{
    const uint32_t cell_count = guard_index->map->cells->cell_count;
    struct lights lights = {.guard_index = guard_index,
                            .wanted = ag_allocate_zeroed(cell_count, sizeof *lights.wanted)};
    bool ok = lights.wanted && ag_find_gaps(guard_index, NULL, want_cell, lights.wanted) &&
              (!memchr(lights.wanted, true, cell_count) || gather_lights(&lights, 0, guard_index->beam_count));
    size_t next = 0;
    for (uint32_t cell = 0; ok && cell < cell_count; cell++)
        ok = !lights.wanted[cell] || split_cell(&lights, &next, cell, false, sink);
    free(lights.items);
    free(lights.wanted);
    return ok;
}

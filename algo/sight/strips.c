/* The wedges of all beams are gathered by cell.  Each in turn lights a part of what those before it have left dark. */
#include "algo/sight/strips.h"

#include <stdlib.h>

#include "algo/sight/gaps.h"
#include "algo/sight/walk.h"

struct light {
    struct ag_wedge wedge;
    size_t serial;
    uint32_t cell;
};

struct lights {
    const struct ag_watch *watch;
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
    const struct ag_watch *watch = lights->watch;
    struct ag_walker walker = {0};
    bool ok = true;
    for (size_t i = first; ok && i < last; i++)
        ok = !watch->beams[i].starts ||
             ag_walk(watch->sight, &walker, watch->map, &watch->beams[i].beam, AG_ENDLESS, keep_lights, lights);
    ag_walker_clear(&walker);
    if (ok && lights->count > 0)
        qsort(lights->items, lights->count, sizeof *lights->items, compare_lights);
    return ok;
}

static bool light_patches(const struct ag_watch *watch, const struct ag_patch_list *dark, const struct light *light,
                          const struct ag_strip_sink *sink)
{
    for (; dark; dark = dark->next) {
        const struct ag_patch *lit = ag_patch_within(watch->sight, watch->map, light->cell, dark->patch, &light->wedge);
        if (lit && !ag_patch_strips(watch->sight, watch->map, light->cell, lit, sink))
            return false;
    }
    return true;
}

/* Gives the sink the lit or the dark part of a cell, and moves *next past the cell's lights. */
static bool split_cell(const struct lights *lights, size_t *next, uint32_t cell, bool lit,
                       const struct ag_strip_sink *sink)
{
    const struct ag_watch *watch = lights->watch;
    const struct ag_arena_mark mark = watch->sight->arena.top;
    const struct ag_patch_list *dark = ag_patches_of_cell(watch->sight, watch->map, cell);
    for (; *next < lights->count && lights->items[*next].cell == cell; ++*next) {
        const struct light *light = &lights->items[*next];
        if (lit && !light_patches(watch, dark, light, sink))
            return false;
        if (dark)
            dark = ag_patches_without(watch->sight, watch->map, cell, dark, &light->wedge);
    }
    for (; dark && !lit; dark = dark->next)
        if (!ag_patch_strips(watch->sight, watch->map, cell, dark->patch, sink))
            return false;
    if (!sink->keeps)
        ag_arena_release(&watch->sight->arena, mark);
    return true;
}

bool ag_lit_strips(const struct ag_watch *watch, size_t first, size_t last, const struct ag_strip_sink *sink)
{
    struct lights lights = {.watch = watch};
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

bool ag_dark_strips(const struct ag_watch *watch, const struct ag_strip_sink *sink)
{
    bool found = false;
    bool ok = ag_has_gaps(watch, &found);
    if (!ok || !found)
        return ok;
    const uint32_t cell_count = watch->map->cells->cell_count;
    struct lights lights = {.watch = watch, .wanted = ag_allocate_zeroed(cell_count, sizeof *lights.wanted)};
    ok = lights.wanted && ag_find_gaps(watch, NULL, AG_GAPS_EXACT, want_cell, lights.wanted) &&
         gather_lights(&lights, 0, watch->beam_count);
    size_t next = 0;
    for (uint32_t cell = 0; ok && cell < cell_count; cell++)
        ok = !lights.wanted[cell] || split_cell(&lights, &next, cell, false, sink);
    free(lights.items);
    free(lights.wanted);
    return ok;
}

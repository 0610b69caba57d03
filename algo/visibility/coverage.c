/* Every beam first goes a few cells, which settles most of the gallery.  Then each cell subtracts its wedges from a
   patch round it.  While something is left, a probe in it looks for a guard.  If there is one, its beam is led to the
   cell, and takes away a wedge with the probe in it; there are finitely many such wedges.  If there is none, the probe
   is a witness.  So a guard that sees far costs nothing until it is needed. */
#include "algo/visibility/coverage.h"

#include <stdlib.h>

#include "algo/visibility/probe.h"

/* These affect only the time. */
enum {
    NEAR_REACH = 6,    /* how many cells a new guard lights unasked */
    FIRST_FLOOD = 512, /* steps of the views that have found a guard, before it lights all that it can */
    FLOOD_FACTOR = 8   /* how many steps that may take for each of those */
};

struct light {
    struct ag_wedge wedge;
    const struct light *next;
    uint32_t guard;
};

struct ag_coverage_cell {
    const struct light *lights; /* the newest first */
    uint32_t keeper;            /* a guard that sees all of it, or AG_NONE */
    bool open;
};

struct ag_coverage_guard {
    uint32_t dependencies; /* the first, or AG_NONE */
    uint32_t sought;       /* steps of the views that have found it, up to a limit */
    uint8_t floods;        /* how many were cut short */
    bool active, has_shone, has_flooded;
};

/* A cell whose proof used a guard. */
struct ag_coverage_dependency {
    uint32_t cell, next;
};

/* A guard's beam on its way. */
struct lamp {
    struct ag_coverage *coverage;
    uint32_t guard;
    bool open_cells_only;
};

bool ag_coverage_init(struct ag_coverage *coverage, const struct ag_guard_index *guard_index, size_t candidate_count)
{
    const uint32_t cell_count = guard_index->map->cells->cell_count;
    *coverage = (struct ag_coverage){.guard_index = guard_index, .scratch.stats = guard_index->kernel->stats};
    ag_view_init(&coverage->view, coverage->guard_index);
    coverage->cells = ag_allocate(cell_count, sizeof *coverage->cells);
    coverage->guards = ag_allocate(candidate_count, sizeof *coverage->guards);
    if (!coverage->cells || !coverage->guards || !ag_indices_reserve(&coverage->open, cell_count))
        return false;
    for (uint32_t cell = 0; cell < cell_count; cell++) {
        coverage->cells[cell] = (struct ag_coverage_cell){NULL, AG_NONE, true};
        coverage->open.items[coverage->open.count++] = cell;
    }
    for (size_t i = 0; i < candidate_count; i++)
        coverage->guards[i] = (struct ag_coverage_guard){.dependencies = AG_NONE};
    return true;
}

void ag_coverage_clear(struct ag_coverage *coverage)
{
    ag_indices_clear(&coverage->chosen);
    ag_indices_clear(&coverage->open);
    ag_walker_clear(&coverage->walker);
    ag_view_clear(&coverage->view);

    ag_kernel_clear(&coverage->scratch);
    free(coverage->absent);
    free(coverage->cells);
    free(coverage->guards);
    free(coverage->dependencies);
    free((void *)coverage->patches);
    *coverage = (struct ag_coverage){0};
}

bool ag_coverage_is_active(const struct ag_coverage *coverage, uint32_t guard)
{
    return guard != AG_NONE && coverage->guards[guard].active;
}

size_t ag_coverage_count_active(const struct ag_coverage *coverage)
{
    size_t count = 0;
    for (size_t post = 0; post < coverage->chosen.count; post++)
        count += !coverage->absent[post];
    return count;
}

/* ---- Light ---- */

static bool shine(void *closure, uint32_t cell, const struct ag_step *step)
{
    const struct lamp *lamp = closure;
    struct ag_coverage *coverage = lamp->coverage;
    struct ag_coverage_cell *state = &coverage->cells[cell];
    if ((lamp->open_cells_only && !state->open) || ag_coverage_is_active(coverage, state->keeper))
        return true;
    for (const struct ag_wedge *wedge = step->wedges; wedge < step->wedges + step->wedge_count; wedge++) {
        struct light *light = ag_arena_take(&coverage->guard_index->kernel->arena, sizeof *light);
        *light = (struct light){*wedge, state->lights, lamp->guard};
        state->lights = light;
        if (ag_wedge_simplify(coverage->guard_index->kernel, &light->wedge, coverage->guard_index->map, cell))
            state->keeper = lamp->guard;
    }
    return true;
}

static bool shine_newcomers(struct ag_coverage *coverage)
{
    for (size_t i = 0; i < coverage->guard_index->beam_count; i++) {
        const struct ag_filed_beam *filed = &coverage->guard_index->beams[i];
        struct lamp lamp = {coverage, coverage->chosen.items[filed->post], false};
        if (filed->starts && !coverage->guards[lamp.guard].has_shone &&
            !ag_walk(coverage->guard_index->kernel, &coverage->walker, coverage->guard_index->map, &filed->beam,
                     NEAR_REACH, shine, &lamp))
            return false;
    }
    for (size_t post = 0; post < coverage->chosen.count; post++)
        coverage->guards[coverage->chosen.items[post]].has_shone = true;
    return true;
}

/* A lamp with fuel for so many steps. */
struct flood {
    struct lamp lamp;
    uint64_t fuel;
};

static bool shine_while_fuel_lasts(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct flood *flood = closure;
    return --flood->fuel > 0 && shine(&flood->lamp, cell, step);
}

/* A guard that sees far is found by one long view after another.  Once those have cost enough, it is cheaper to follow
   the beams of its point sources to their ends.  If that takes too long after all, the next try waits for four times
   the cost. Segment sources are left out: among holes their beams fall into very many. */
static bool flood_if_due(struct ag_coverage *coverage, const struct ag_filed_beam *filed)
{
    const uint32_t post = filed->post;
    struct ag_coverage_guard *guard = &coverage->guards[coverage->chosen.items[post]];
    const uint64_t sought = (uint64_t)guard->sought + coverage->view.node_count;
    guard->sought = sought < UINT32_MAX ? (uint32_t)sought : UINT32_MAX;
    if (guard->has_flooded || guard->sought < (uint64_t)FIRST_FLOOD << 2 * guard->floods)
        return true;
    struct flood flood = {{coverage, coverage->chosen.items[post], false}, FLOOD_FACTOR * sought};
    while (filed > coverage->guard_index->beams && filed[-1].post == post)
        filed--;
    for (; filed < coverage->guard_index->beams + coverage->guard_index->beam_count && filed->post == post; filed++)
        if (filed->beam.point_source &&
            !ag_walk(coverage->guard_index->kernel, &coverage->walker, coverage->guard_index->map, &filed->beam,
                     AG_ENDLESS, shine_while_fuel_lasts, &flood)) {
            guard->floods++;
            return flood.fuel == 0;
        }
    guard->has_flooded = true;
    return true;
}

/* ---- Changes of chosen ---- */

/* The list of open cells has room for all. */
static void open_dependents(struct ag_coverage *coverage, uint32_t guard)
{
    for (uint32_t dependency = coverage->guards[guard].dependencies; dependency != AG_NONE;
         dependency = coverage->dependencies[dependency].next) {
        const uint32_t cell = coverage->dependencies[dependency].cell;
        if (!coverage->cells[cell].open)
            coverage->open.items[coverage->open.count++] = cell;
        coverage->cells[cell].open = true;
    }
}

bool ag_coverage_activate(struct ag_coverage *coverage, const uint32_t *guards, size_t count)
{
    struct ag_indices *chosen = &coverage->chosen;
    if (!ag_indices_reserve(chosen, count + 1))
        return false;
    for (size_t i = 0; i < chosen->count; i++)
        coverage->guards[chosen->items[i]].active = false;
    for (size_t i = 0; i < count; i++)
        coverage->guards[guards ? guards[i] : i].active = true;
    for (size_t i = 0; i < chosen->count; i++)
        if (!coverage->guards[chosen->items[i]].active) {
            open_dependents(coverage, chosen->items[i]);
            coverage->guards[chosen->items[i]].dependencies = AG_NONE;
        }
    for (chosen->count = 0; chosen->count < count; chosen->count++)
        chosen->items[chosen->count] = guards ? guards[chosen->count] : (uint32_t)chosen->count;
    free(coverage->absent);
    coverage->view.absent = coverage->absent = ag_allocate_zeroed(count, sizeof *coverage->absent);
    return coverage->absent && shine_newcomers(coverage);
}

void ag_coverage_deactivate(struct ag_coverage *coverage, uint32_t post)
{
    coverage->absent[post] = true;
    coverage->guards[coverage->chosen.items[post]].active = false;
}

void ag_coverage_suspend(struct ag_coverage *coverage, uint32_t post, uint32_t first_cell)
{
    ag_coverage_deactivate(coverage, post);
    coverage->cells[first_cell].open = true;
    coverage->open.items[coverage->open.count++] = first_cell;
    open_dependents(coverage, coverage->chosen.items[post]);
}

void ag_coverage_settle(struct ag_coverage *coverage, uint32_t post)
{
    const bool needed = coverage->open.count > 0;
    coverage->absent[post] = !needed;
    coverage->guards[coverage->chosen.items[post]].active = needed;
    while (coverage->open.count > 0)
        coverage->cells[coverage->open.items[--coverage->open.count]].open = false;
}

/* ---- Proofs ---- */

static bool add_dependency(struct ag_coverage *coverage, uint32_t guard, uint32_t cell)
{
    uint32_t *first = &coverage->guards[guard].dependencies;
    if (*first != AG_NONE && coverage->dependencies[*first].cell == cell)
        return true;
    struct ag_coverage_dependency *dependencies = coverage->dependency_count < AG_NONE
                                                      ? ag_grow(coverage->dependencies, &coverage->dependency_capacity,
                                                                coverage->dependency_count + 1, sizeof *dependencies)
                                                      : NULL;
    if (!dependencies)
        return false;
    coverage->dependencies = dependencies;
    dependencies[coverage->dependency_count] = (struct ag_coverage_dependency){cell, *first};
    *first = (uint32_t)coverage->dependency_count++;
    return true;
}

static bool add_patches(struct ag_coverage *coverage, const struct ag_patch_list *list)
{
    for (; list; list = list->next) {
        const struct ag_patch **patches = (const struct ag_patch **)ag_grow(
            (void *)coverage->patches, &coverage->patch_capacity, coverage->patch_count + 1, sizeof(struct ag_patch *));
        if (!patches)
            return false;
        coverage->patches = patches;
        patches[coverage->patch_count++] = list->patch;
    }
    return true;
}

static bool subtract_light(struct ag_coverage *coverage, uint32_t cell, const struct light *light)
{
    for (size_t i = coverage->patch_count; i-- > 0;) {
        if (!ag_kernel_has_memory(&coverage->scratch))
            return false;
        const struct ag_patch_list before = {coverage->patches[i], NULL};
        const struct ag_patch_list *after =
            ag_patches_without(&coverage->scratch, coverage->guard_index->map, cell, &before, &light->wedge);
        if (after && after->patch == before.patch && !after->next)
            continue;
        coverage->patches[i] = coverage->patches[--coverage->patch_count];
        if (!add_patches(coverage, after) || !add_dependency(coverage, light->guard, cell))
            return false;
    }
    return true;
}

/* Subtracts the lights that are newer than `*done`. */
static bool subtract_lights(struct ag_coverage *coverage, uint32_t cell, const struct light **done)
{
    const struct ag_coverage_cell *state = &coverage->cells[cell];
    for (const struct light *light = state->lights; light != *done && coverage->patch_count > 0; light = light->next)
        if (ag_coverage_is_active(coverage, light->guard) && !subtract_light(coverage, cell, light))
            return false;
    *done = state->lights;
    return true;
}

/* Lights the way from a guard that sees the probe, and as far again.  With none, a generic probe is a witness. */
static enum ag_audit look_for_guard(struct ag_coverage *coverage, const struct ag_gap *gap,
                                    const struct ag_auditor *auditor)
{
    static const enum ag_audit outcomes[] = {[AG_VISIT_GO_ON] = AG_AUDIT_LEAVE_OPEN,
                                             [AG_VISIT_STOP] = AG_AUDIT_STOP,
                                             [AG_VISIT_OUT_OF_MEMORY] = AG_AUDIT_OUT_OF_MEMORY};
    struct ag_view *view = &coverage->view;
    const struct ag_arena_mark mark = coverage->guard_index->kernel->arena.top;
    ag_view_start(view, gap->witness, gap->cell);
    const struct ag_filed_beam *filed = ag_view_next(view);
    ag_arena_release(&coverage->guard_index->kernel->arena, mark);
    if (view->out_of_memory)
        return AG_AUDIT_OUT_OF_MEMORY;
    if (!filed)
        return view->generic ? outcomes[auditor->found(auditor->closure, gap)] : AG_AUDIT_LOOK;
    struct lamp lamp = {coverage, coverage->chosen.items[filed->post], true};
    struct ag_beam beam;
    if (ag_view_lead(view, filed, &beam, shine, &lamp) &&
        !ag_walk(coverage->guard_index->kernel, &coverage->walker, coverage->guard_index->map, &beam,
                 NEAR_REACH + ag_view_distance(view), shine, &lamp))
        return AG_AUDIT_OUT_OF_MEMORY;
    return flood_if_due(coverage, filed) ? AG_AUDIT_LOOK : AG_AUDIT_OUT_OF_MEMORY;
}

/* AG_AUDIT_LOOK if the cell is proven. */
static enum ag_audit audit_cell(struct ag_coverage *coverage, uint32_t cell, const struct ag_auditor *auditor)
{
    const struct ag_trapezoidal_map *map = coverage->guard_index->map;
    if (ag_coverage_is_active(coverage, coverage->cells[cell].keeper))
        return add_dependency(coverage, coverage->cells[cell].keeper, cell) ? AG_AUDIT_LOOK : AG_AUDIT_OUT_OF_MEMORY;
    if (auditor->skips && auditor->skips(auditor->closure, cell))
        return AG_AUDIT_LEAVE_OPEN;
    coverage->patch_count = 0;
    if (!ag_kernel_has_memory(&coverage->scratch) ||
        !add_patches(coverage, ag_patches_of_cell(&coverage->scratch, map, cell)))
        return AG_AUDIT_OUT_OF_MEMORY;
    enum ag_audit outcome = AG_AUDIT_LOOK;
    const struct light *done = NULL;
    struct ag_gap gap = {.cell = cell};
    for (uint32_t attempt = 0; subtract_lights(coverage, cell, &done);) {
        if (coverage->patch_count == 0)
            return outcome;
        /* A probe that is not generic may take nothing away. */
        attempt += gap.patch == coverage->patches[coverage->patch_count - 1];
        gap.patch = coverage->patches[coverage->patch_count - 1];
        gap.witness = ag_probe(&coverage->scratch, map, cell, gap.patch, attempt);
        enum ag_audit next = auditor->screen(auditor->closure, &gap);
        if (next == AG_AUDIT_LOOK)
            next = look_for_guard(coverage, &gap, auditor);
        if (next == AG_AUDIT_LEAVE_OPEN) {
            outcome = next;
            coverage->patch_count--;
        } else if (next != AG_AUDIT_LOOK) {
            return next;
        }
    }
    return AG_AUDIT_OUT_OF_MEMORY;
}

bool ag_coverage_audit(struct ag_coverage *coverage, const struct ag_auditor *auditor)
{
    enum ag_audit outcome = AG_AUDIT_LOOK;
    size_t kept = 0;
    for (size_t i = 0; i < coverage->open.count; i++) {
        const uint32_t cell = coverage->open.items[i];
        if (outcome == AG_AUDIT_LOOK || outcome == AG_AUDIT_LEAVE_OPEN) {
            outcome = audit_cell(coverage, cell, auditor);
            ag_arena_release(&coverage->scratch.arena, (struct ag_arena_mark){0});
        }
        if (outcome == AG_AUDIT_LOOK)
            coverage->cells[cell].open = false;
        else
            coverage->open.items[kept++] = cell;
    }
    coverage->open.count = kept;
    return outcome != AG_AUDIT_OUT_OF_MEMORY;
}

uint32_t ag_coverage_sole_guard(struct ag_coverage *coverage, const struct ag_lazy_point *point, uint32_t cell)
{
    struct ag_view *view = &coverage->view;
    const struct ag_arena_mark mark = coverage->guard_index->kernel->arena.top;
    ag_view_start(view, point, cell);
    const struct ag_filed_beam *first = ag_view_next(view);
    bool alone = false;
    if (first) {
        coverage->absent[first->post] = true;
        alone = !ag_view_next(view) && view->generic && !view->out_of_memory;
        coverage->absent[first->post] = false;
    }
    ag_arena_release(&coverage->guard_index->kernel->arena, mark);
    return alone ? first->post : AG_NONE;
}

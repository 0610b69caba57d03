/* Every source first lights a few cells, which settles most of the gallery.  Then each cell subtracts its wedges from a
   patch round it.  While something is left, a probe in it looks for a guard.  If there is one, its light is led to the
   cell, and takes away a wedge with the probe in it; there are finitely many such wedges.  If there is none, the probe
   is a witness.  So a guard that sees far costs nothing until it is needed. */
#include "algo/coverage/coverage.h"

#include <stdlib.h>

#include "algo/coverage/light.h"
#include "algo/coverage/probe.h"

/* These affect only the time. */
enum {
    LONG_VIEW = 1000,   /* nodes, beyond which its wide windows alone find a long guard sooner */
    WIDEST_SAMPLE = 64, /* windows to a radian */
    FINEST_SAMPLE = 1024,
    SPARE_LIGHTS = 200000, /* wedges that probes may add, besides a few for each cell */
    LIGHTS_PER_CELL = 4
};

/* A cell whose proof used a candidate. */
struct ag_coverage_dependency {
    uint32_t cell, next;
};

bool ag_coverage_init(struct ag_coverage *coverage, const struct ag_guard_index *index, size_t candidate_count)
{
    const uint32_t cell_count = index->scene->cell_count;
    *coverage = (struct ag_coverage){.index = index,
                                     .lighting.stats = index->kernel->stats,
                                     .scratch.stats = index->kernel->stats,
                                     .lookout = ag_lookout_of(index, &coverage->scratch, NULL)};
    ag_prepare_light(coverage);
    coverage->cells = ag_allocate(cell_count, sizeof *coverage->cells);
    if (!coverage->cells || !ag_indices_reserve(&coverage->open, cell_count))
        return false;
    for (uint32_t cell = 0; cell < cell_count; cell++) {
        coverage->cells[cell] = (struct ag_coverage_cell){NULL, AG_NONE, true};
        coverage->open.items[coverage->open.count++] = cell;
    }
    return ag_coverage_reserve(coverage, candidate_count);
}

bool ag_coverage_reserve(struct ag_coverage *coverage, size_t candidate_count)
{
    struct ag_coverage_candidate *candidates =
        ag_grow(coverage->candidates, &coverage->candidate_capacity, candidate_count + 1, sizeof *candidates);
    if (!candidates)
        return false;
    coverage->candidates = candidates;
    while (coverage->candidate_count < candidate_count)
        candidates[coverage->candidate_count++] = (struct ag_coverage_candidate){.dependencies = AG_NONE};
    return true;
}

void ag_coverage_clear(struct ag_coverage *coverage)
{
    ag_indices_clear(&coverage->chosen);
    ag_indices_clear(&coverage->open);
    ag_walker_clear(&coverage->walker);
    ag_flood_clear(&coverage->flood);
    ag_view_clear(&coverage->lookout.view);
    ag_kernel_clear(&coverage->lighting);
    ag_kernel_clear(&coverage->scratch);
    free(coverage->absent);
    free(coverage->cells);
    free(coverage->candidates);
    free(coverage->dependencies);
    free((void *)coverage->patches);
    *coverage = (struct ag_coverage){0};
}

bool ag_coverage_is_active(const struct ag_coverage *coverage, uint32_t candidate)
{
    return candidate != AG_NONE && coverage->candidates[candidate].active;
}

size_t ag_coverage_count_active(const struct ag_coverage *coverage)
{
    size_t count = 0;
    for (size_t guard = 0; guard < coverage->chosen.count; guard++)
        count += !coverage->absent[guard];
    return count;
}

/* ---- Changes of guards ---- */

/* The list of open cells has room for all. */
static void open_dependents(struct ag_coverage *coverage, uint32_t candidate)
{
    for (uint32_t dependency = coverage->candidates[candidate].dependencies; dependency != AG_NONE;
         dependency = coverage->dependencies[dependency].next) {
        const uint32_t cell = coverage->dependencies[dependency].cell;
        if (!coverage->cells[cell].open)
            coverage->open.items[coverage->open.count++] = cell;
        coverage->cells[cell].open = true;
    }
}

bool ag_coverage_activate(struct ag_coverage *coverage, const uint32_t *candidates, size_t count)
{
    struct ag_indices *chosen = &coverage->chosen;
    if (!ag_indices_reserve(chosen, count + 1))
        return false;
    for (size_t i = 0; i < chosen->count; i++)
        coverage->candidates[chosen->items[i]].active = false;
    for (size_t i = 0; i < count; i++)
        coverage->candidates[candidates ? candidates[i] : i].active = true;
    for (size_t i = 0; i < chosen->count; i++)
        if (!coverage->candidates[chosen->items[i]].active) {
            open_dependents(coverage, chosen->items[i]);
            coverage->candidates[chosen->items[i]].dependencies = AG_NONE;
        }
    for (chosen->count = 0; chosen->count < count; chosen->count++)
        chosen->items[chosen->count] = candidates ? candidates[chosen->count] : (uint32_t)chosen->count;
    coverage->guards_are_far = false;
    free(coverage->absent);
    coverage->lookout.absent = coverage->absent = ag_allocate_zeroed(count, sizeof *coverage->absent);
    return coverage->absent && ag_shine_newcomers(coverage);
}

void ag_coverage_deactivate(struct ag_coverage *coverage, uint32_t guard)
{
    coverage->absent[guard] = true;
    coverage->candidates[coverage->chosen.items[guard]].active = false;
}

void ag_coverage_suspend(struct ag_coverage *coverage, uint32_t guard, uint32_t first_cell)
{
    ag_coverage_deactivate(coverage, guard);
    coverage->cells[first_cell].open = true;
    coverage->open.items[coverage->open.count++] = first_cell;
    open_dependents(coverage, coverage->chosen.items[guard]);
}

void ag_coverage_settle(struct ag_coverage *coverage, uint32_t guard)
{
    const bool needed = coverage->open.count > 0;
    coverage->absent[guard] = !needed;
    coverage->candidates[coverage->chosen.items[guard]].active = needed;
    while (coverage->open.count > 0)
        coverage->cells[coverage->open.items[--coverage->open.count]].open = false;
}

/* ---- Proofs ---- */

static bool add_dependency(struct ag_coverage *coverage, uint32_t candidate, uint32_t cell)
{
    uint32_t *first = &coverage->candidates[candidate].dependencies;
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

static bool add_patches(struct ag_coverage *coverage, const struct ag_patch *const *added, uint32_t count)
{
    const struct ag_patch **patches = (const struct ag_patch **)ag_grow(
        (void *)coverage->patches, &coverage->patch_capacity, coverage->patch_count + count, sizeof(struct ag_patch *));
    if (!patches)
        return false;
    coverage->patches = patches;
    for (uint32_t i = 0; i < count; i++)
        patches[coverage->patch_count++] = added[i];
    return true;
}

static bool subtract_light(struct ag_coverage *coverage, uint32_t cell, const struct ag_kept_wedge *light)
{
    for (size_t i = coverage->patch_count; i-- > 0;) {
        struct ag_patch_parts parts;
        if (!ag_kernel_has_memory(&coverage->scratch))
            return false;
        if (!ag_patch_divide(&coverage->scratch, &parts, coverage->index->scene, coverage->patches[i], &light->wedge))
            continue;
        coverage->patches[i] = coverage->patches[--coverage->patch_count];
        if (!add_patches(coverage, parts.dark, parts.dark_count) || !add_dependency(coverage, light->candidate, cell))
            return false;
    }
    return true;
}

/* Subtracts the lights that are newer than `*done`. */
static bool subtract_lights(struct ag_coverage *coverage, uint32_t cell, const struct ag_kept_wedge **done)
{
    const struct ag_coverage_cell *state = &coverage->cells[cell];
    if (ag_coverage_is_active(coverage, state->keeper)) {
        coverage->patch_count = 0;
        return add_dependency(coverage, state->keeper, cell);
    }
    for (const struct ag_kept_wedge *light = state->lights; light != *done && coverage->patch_count > 0;
         light = light->next)
        if (ag_coverage_is_active(coverage, light->candidate) && !subtract_light(coverage, cell, light))
            return false;
    *done = state->lights;
    return true;
}

/* Looks through wide windows only: they are few, and a wedge through one takes much away.  NULL proves nothing. */
static const struct ag_filed_source *look_far(struct ag_coverage *coverage, const struct ag_gap *gap)
{
    struct ag_lookout *lookout = &coverage->lookout;
    for (uint32_t fineness = WIDEST_SAMPLE; fineness <= FINEST_SAMPLE; fineness *= 4) {
        ag_lookout_start(lookout, gap->witness, gap->patch->cell);
        lookout->view.least_angle = 1.0 / fineness;
        const struct ag_filed_source *filed = ag_lookout_next(lookout, AG_ENDLESS);
        if (filed)
            return filed;
        coverage->view_steps += lookout->view.expanded;
    }
    return NULL;
}

/* With no guard in sight, a generic probe is a witness. */
static enum ag_audit look_for_guard(struct ag_coverage *coverage, const struct ag_gap *gap,
                                    const struct ag_auditor *auditor)
{
    static const enum ag_audit outcomes[] = {[AG_VISIT_GO_ON] = AG_AUDIT_LEAVE_OPEN,
                                             [AG_VISIT_STOP] = AG_AUDIT_STOP,
                                             [AG_VISIT_OUT_OF_MEMORY] = AG_AUDIT_OUT_OF_MEMORY};
    struct ag_lookout *lookout = &coverage->lookout;
    ag_lookout_start(lookout, gap->witness, gap->patch->cell);
    for (uint32_t limit = auditor->short_view > 0 ? auditor->short_view : AG_ENDLESS;;
         limit = 2 * lookout->view.expanded) {
        const struct ag_filed_source *filed = ag_lookout_next(lookout, limit);
        if (lookout->view.out_of_memory)
            return AG_AUDIT_OUT_OF_MEMORY;
        if (filed) {
            coverage->guards_are_far = filed->source.kind == AG_SOURCE_SEGMENT && lookout->view.expanded > LONG_VIEW;
            return ag_light_from(coverage, filed) ? AG_AUDIT_LOOK : AG_AUDIT_OUT_OF_MEMORY;
        }
        if (!lookout->view.is_generic)
            return AG_AUDIT_LOOK;
        const enum ag_visit visit = auditor->found(auditor->closure, gap);
        if (visit != AG_VISIT_LOOK_FURTHER)
            return outcomes[visit];
    }
}

static enum ag_audit screen(const struct ag_auditor *auditor, uint32_t cell)
{
    return auditor->screen ? auditor->screen(auditor->closure, cell) : AG_AUDIT_LOOK;
}

static bool start_cell(struct ag_coverage *coverage, uint32_t cell)
{
    const struct ag_patch *whole = ag_patch_of_cell(&coverage->scratch, coverage->index->scene, cell);
    coverage->patch_count = 0;
    return ag_kernel_has_memory(&coverage->scratch) && add_patches(coverage, &whole, 1);
}

/* AG_AUDIT_LOOK if the cell is proven. */
static enum ag_audit audit_cell(struct ag_coverage *coverage, uint32_t cell, const struct ag_auditor *auditor)
{
    const struct ag_scene *scene = coverage->index->scene;
    if (ag_coverage_is_active(coverage, coverage->cells[cell].keeper))
        return add_dependency(coverage, coverage->cells[cell].keeper, cell) ? AG_AUDIT_LOOK : AG_AUDIT_OUT_OF_MEMORY;
    enum ag_audit outcome = screen(auditor, cell);
    if (outcome != AG_AUDIT_LOOK)
        return outcome;
    if (!start_cell(coverage, cell))
        return AG_AUDIT_OUT_OF_MEMORY;
    const struct ag_kept_wedge *done = NULL;
    struct ag_gap gap = {.view = &coverage->lookout.view};
    for (uint32_t attempt = 0; subtract_lights(coverage, cell, &done);) {
        if (coverage->patch_count == 0)
            return outcome;
        enum ag_audit next = screen(auditor, cell);
        if (next != AG_AUDIT_LOOK)
            return next;
        /* A probe that is not generic may take nothing away. */
        attempt = gap.patch == coverage->patches[coverage->patch_count - 1] ? attempt + 1 : 0;
        gap.patch = coverage->patches[coverage->patch_count - 1];
        const struct ag_arena_mark mark = coverage->scratch.arena.top;
        gap.witness = coverage->choose_probe && attempt == 0
                          ? coverage->choose_probe(auditor->closure, &coverage->scratch, gap.patch)
                          : NULL;
        if (!gap.witness)
            gap.witness = ag_probe(&coverage->scratch, scene, gap.patch, attempt);
        const struct ag_filed_source *far = attempt == 0 && coverage->guards_are_far ? look_far(coverage, &gap) : NULL;
        if (!far)
            next = look_for_guard(coverage, &gap, auditor);
        else if (!ag_light_from(coverage, far))
            next = AG_AUDIT_OUT_OF_MEMORY;
        coverage->view_steps += gap.view->expanded;
        ag_arena_release(&coverage->scratch.arena, mark);
        if (next == AG_AUDIT_LEAVE_OPEN) {
            outcome = next;
            coverage->patch_count--;
        } else if (next != AG_AUDIT_LOOK) {
            return next;
        }
    }
    return AG_AUDIT_OUT_OF_MEMORY;
}

/* First they close what they can of the open cells from that place on.  Probes find again those that others need. */
static bool forget_lights_if_many(struct ag_coverage *coverage, size_t first_open)
{
    const uint32_t cell_count = coverage->index->scene->cell_count;
    if (coverage->light_count < SPARE_LIGHTS + LIGHTS_PER_CELL * (uint64_t)cell_count)
        return true;
    for (size_t i = first_open; i < coverage->open.count; i++) {
        const uint32_t cell = coverage->open.items[i];
        const struct ag_kept_wedge *done = NULL;
        if (!coverage->cells[cell].open || !coverage->cells[cell].lights)
            continue;
        if (!start_cell(coverage, cell) || !subtract_lights(coverage, cell, &done))
            return false;
        coverage->cells[cell].open = coverage->patch_count > 0;
        ag_arena_release(&coverage->scratch.arena, (struct ag_arena_mark){0});
    }
    for (uint32_t cell = 0; cell < cell_count; cell++)
        coverage->cells[cell].lights = NULL;
    ag_arena_release(&coverage->lighting.arena, (struct ag_arena_mark){0});
    coverage->light_count = 0;
    return true;
}

bool ag_coverage_audit(struct ag_coverage *coverage, const struct ag_auditor *auditor)
{
    enum ag_audit outcome = AG_AUDIT_LOOK;
    size_t kept = 0;
    for (size_t i = 0; i < coverage->open.count; i++) {
        const uint32_t cell = coverage->open.items[i];
        if (!coverage->cells[cell].open)
            continue;
        if (outcome == AG_AUDIT_LOOK || outcome == AG_AUDIT_LEAVE_OPEN) {
            outcome = audit_cell(coverage, cell, auditor);
            ag_arena_release(&coverage->scratch.arena, (struct ag_arena_mark){0});
            if (outcome != AG_AUDIT_OUT_OF_MEMORY && !forget_lights_if_many(coverage, i + 1))
                outcome = AG_AUDIT_OUT_OF_MEMORY;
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
    struct ag_lookout *lookout = &coverage->lookout;
    const struct ag_arena_mark mark = coverage->scratch.arena.top;
    ag_lookout_start(lookout, point, cell);
    const struct ag_filed_source *first = ag_lookout_next(lookout, AG_ENDLESS);
    bool alone = false;
    if (first) {
        coverage->absent[first->guard] = true;
        alone = !ag_lookout_next(lookout, AG_ENDLESS) && lookout->view.is_generic && !lookout->view.out_of_memory;
        coverage->absent[first->guard] = false;
    }
    coverage->view_steps += lookout->view.expanded;
    ag_arena_release(&coverage->scratch.arena, mark);
    return alone ? first->guard : AG_NONE;
}

/* A cell is proven as in algo/sight/gaps.c: wedges are subtracted from a patch, and probes in what is left call for
   more.  Here the wedges outlast the proof, and each knows its guard. */
#include "algo/fewest/ledger.h"

#include <stdlib.h>

#include "algo/sight/probe.h"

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

struct ag_ledger_cell {
    const struct light *lights; /* the newest first */
    uint32_t keeper;            /* a guard that sees all of it, or AG_NONE */
    bool open;
};

struct ag_ledger_guard {
    uint32_t debts;  /* the first, or AG_NONE */
    uint32_t sought; /* steps of the views that have found it, up to a limit */
    uint8_t floods;  /* how many were cut short */
    bool on_duty, has_shone, has_flooded;
};

/* A cell whose proof used a guard. */
struct ag_ledger_debt {
    uint32_t cell, next;
};

/* A guard's beam on its way. */
struct lamp {
    struct ag_ledger *ledger;
    uint32_t guard;
    bool open_cells_only;
};

bool ag_ledger_init(struct ag_ledger *ledger, const struct ag_candidates *candidates, struct ag_stats *stats)
{
    const uint32_t cell_count = candidates->map->cells->cell_count;
    *ledger = (struct ag_ledger){.candidates = candidates, .sight.stats = stats, .scratch.stats = stats};
    ag_view_init(&ledger->view, &ledger->watch);
    ledger->cells = ag_allocate(cell_count, sizeof *ledger->cells);
    ledger->guards = ag_allocate(candidates->count, sizeof *ledger->guards);
    if (!ledger->cells || !ledger->guards || !ag_indices_reserve(&ledger->open, cell_count))
        return false;
    for (uint32_t cell = 0; cell < cell_count; cell++) {
        ledger->cells[cell] = (struct ag_ledger_cell){NULL, AG_NONE, true};
        ledger->open.items[ledger->open.count++] = cell;
    }
    for (size_t i = 0; i < candidates->count; i++)
        ledger->guards[i] = (struct ag_ledger_guard){.debts = AG_NONE};
    return ag_ledger_appoint(ledger, NULL, 0);
}

void ag_ledger_clear(struct ag_ledger *ledger)
{
    ag_indices_clear(&ledger->staff);
    ag_indices_clear(&ledger->open);
    ag_walker_clear(&ledger->walker);
    ag_view_clear(&ledger->view);
    ag_watch_clear(&ledger->watch);
    ag_sight_clear(&ledger->sight);
    ag_sight_clear(&ledger->scratch);
    free(ledger->absent);
    free(ledger->cells);
    free(ledger->guards);
    free(ledger->debts);
    free((void *)ledger->patches);
    *ledger = (struct ag_ledger){0};
}

bool ag_ledger_is_on_duty(const struct ag_ledger *ledger, uint32_t guard)
{
    return guard != AG_NONE && ledger->guards[guard].on_duty;
}

size_t ag_ledger_count_on_duty(const struct ag_ledger *ledger)
{
    size_t count = 0;
    for (size_t post = 0; post < ledger->staff.count; post++)
        count += !ledger->absent[post];
    return count;
}

/* ---- Light ---- */

static bool shine(void *closure, uint32_t cell, const struct ag_step *step)
{
    const struct lamp *lamp = closure;
    struct ag_ledger *ledger = lamp->ledger;
    struct ag_ledger_cell *state = &ledger->cells[cell];
    if ((lamp->open_cells_only && !state->open) || ag_ledger_is_on_duty(ledger, state->keeper))
        return true;
    for (const struct ag_wedge *wedge = step->wedges; wedge < step->wedges + step->wedge_count; wedge++) {
        struct light *light = ag_arena_take(&ledger->sight.arena, sizeof *light);
        *light = (struct light){*wedge, state->lights, lamp->guard};
        state->lights = light;
        if (ag_wedge_simplify(&ledger->sight, &light->wedge, ledger->candidates->map, cell))
            state->keeper = lamp->guard;
    }
    return true;
}

static bool shine_newcomers(struct ag_ledger *ledger)
{
    for (size_t i = 0; i < ledger->watch.beam_count; i++) {
        const struct ag_filed_beam *filed = &ledger->watch.beams[i];
        struct lamp lamp = {ledger, ledger->staff.items[filed->post], false};
        if (filed->starts && !ledger->guards[lamp.guard].has_shone &&
            !ag_walk(&ledger->sight, &ledger->walker, ledger->watch.map, &filed->beam, NEAR_REACH, shine, &lamp))
            return false;
    }
    for (size_t post = 0; post < ledger->staff.count; post++)
        ledger->guards[ledger->staff.items[post]].has_shone = true;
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
   the beams of its eyes to their ends.  If that takes too long after all, the next try waits for four times the cost.
   Rails are left out: among holes their beams fall into very many. */
static bool flood_if_due(struct ag_ledger *ledger, const struct ag_filed_beam *filed)
{
    const uint32_t post = filed->post;
    struct ag_ledger_guard *guard = &ledger->guards[ledger->staff.items[post]];
    const uint64_t sought = (uint64_t)guard->sought + ledger->view.node_count;
    guard->sought = sought < UINT32_MAX ? (uint32_t)sought : UINT32_MAX;
    if (guard->has_flooded || guard->sought < (uint64_t)FIRST_FLOOD << 2 * guard->floods)
        return true;
    struct flood flood = {{ledger, ledger->staff.items[post], false}, FLOOD_FACTOR * sought};
    while (filed > ledger->watch.beams && filed[-1].post == post)
        filed--;
    for (; filed < ledger->watch.beams + ledger->watch.beam_count && filed->post == post; filed++)
        if (filed->beam.eye && !ag_walk(&ledger->sight, &ledger->walker, ledger->watch.map, &filed->beam, AG_ENDLESS,
                                        shine_while_fuel_lasts, &flood)) {
            guard->floods++;
            return flood.fuel == 0;
        }
    guard->has_flooded = true;
    return true;
}

/* ---- Changes of staff ---- */

/* The list of open cells has room for all. */
static void open_debtors(struct ag_ledger *ledger, uint32_t guard)
{
    for (uint32_t debt = ledger->guards[guard].debts; debt != AG_NONE; debt = ledger->debts[debt].next) {
        const uint32_t cell = ledger->debts[debt].cell;
        if (!ledger->cells[cell].open)
            ledger->open.items[ledger->open.count++] = cell;
        ledger->cells[cell].open = true;
    }
}

static bool set_watch(struct ag_ledger *ledger)
{
    const uint32_t count = (uint32_t)ledger->staff.count;
    free(ledger->absent);
    ledger->view.absent = ledger->absent = ag_allocate_zeroed(count, sizeof *ledger->absent);
    struct ag_post *items = ag_allocate(count, sizeof *items);
    for (uint32_t post = 0; items && post < count; post++)
        items[post] = ledger->candidates->posts[ledger->staff.items[post]];
    ag_watch_clear(&ledger->watch);
    const bool ok = items && ledger->absent &&
                    ag_watch_init(&ledger->watch, &ledger->sight, ledger->candidates->map,
                                  &(struct ag_posts){.items = items, .count = count});
    free(items);
    return ok;
}

bool ag_ledger_appoint(struct ag_ledger *ledger, const uint32_t *guards, size_t count)
{
    struct ag_indices *staff = &ledger->staff;
    if (!ag_indices_reserve(staff, count + 1))
        return false;
    for (size_t i = 0; i < staff->count; i++)
        ledger->guards[staff->items[i]].on_duty = false;
    for (size_t i = 0; i < count; i++)
        ledger->guards[guards[i]].on_duty = true;
    for (size_t i = 0; i < staff->count; i++)
        if (!ledger->guards[staff->items[i]].on_duty) {
            open_debtors(ledger, staff->items[i]);
            ledger->guards[staff->items[i]].debts = AG_NONE;
        }
    for (staff->count = 0; staff->count < count; staff->count++)
        staff->items[staff->count] = guards[staff->count];
    return set_watch(ledger) && shine_newcomers(ledger);
}

void ag_ledger_suspend(struct ag_ledger *ledger, uint32_t post, uint32_t first_cell)
{
    ledger->absent[post] = true;
    ledger->guards[ledger->staff.items[post]].on_duty = false;
    ledger->cells[first_cell].open = true;
    ledger->open.items[ledger->open.count++] = first_cell;
    open_debtors(ledger, ledger->staff.items[post]);
}

void ag_ledger_settle(struct ag_ledger *ledger, uint32_t post)
{
    const bool needed = ledger->open.count > 0;
    ledger->absent[post] = !needed;
    ledger->guards[ledger->staff.items[post]].on_duty = needed;
    while (ledger->open.count > 0)
        ledger->cells[ledger->open.items[--ledger->open.count]].open = false;
}

/* ---- Proofs ---- */

static bool add_debt(struct ag_ledger *ledger, uint32_t guard, uint32_t cell)
{
    uint32_t *first = &ledger->guards[guard].debts;
    if (*first != AG_NONE && ledger->debts[*first].cell == cell)
        return true;
    struct ag_ledger_debt *debts = ledger->debt_count < AG_NONE ? ag_grow(ledger->debts, &ledger->debt_capacity,
                                                                          ledger->debt_count + 1, sizeof *debts)
                                                                : NULL;
    if (!debts)
        return false;
    ledger->debts = debts;
    debts[ledger->debt_count] = (struct ag_ledger_debt){cell, *first};
    *first = (uint32_t)ledger->debt_count++;
    return true;
}

static bool add_patches(struct ag_ledger *ledger, const struct ag_patch_list *list)
{
    for (; list; list = list->next) {
        const struct ag_patch **patches = (const struct ag_patch **)ag_grow(
            (void *)ledger->patches, &ledger->patch_capacity, ledger->patch_count + 1, sizeof(struct ag_patch *));
        if (!patches)
            return false;
        ledger->patches = patches;
        patches[ledger->patch_count++] = list->patch;
    }
    return true;
}

static bool subtract_light(struct ag_ledger *ledger, uint32_t cell, const struct light *light)
{
    for (size_t i = ledger->patch_count; i-- > 0;) {
        const struct ag_patch_list before = {ledger->patches[i], NULL};
        const struct ag_patch_list *after =
            ag_patches_without(&ledger->scratch, ledger->candidates->map, cell, &before, &light->wedge);
        if (after && after->patch == before.patch && !after->next)
            continue;
        ledger->patches[i] = ledger->patches[--ledger->patch_count];
        if (!add_patches(ledger, after) || !add_debt(ledger, light->guard, cell))
            return false;
    }
    return true;
}

/* Subtracts the lights that are newer than `*done`. */
static bool subtract_lights(struct ag_ledger *ledger, uint32_t cell, const struct light **done)
{
    const struct ag_ledger_cell *state = &ledger->cells[cell];
    for (const struct light *light = state->lights; light != *done && ledger->patch_count > 0; light = light->next)
        if (ag_ledger_is_on_duty(ledger, light->guard) && !subtract_light(ledger, cell, light))
            return false;
    *done = state->lights;
    return true;
}

/* Lights the way from a guard that sees the probe, and as far again.  With none, a plain probe is a witness. */
static enum ag_audit look_for_guard(struct ag_ledger *ledger, const struct ag_gap *gap,
                                    const struct ag_auditor *auditor)
{
    static const enum ag_audit outcomes[] = {[AG_VISIT_GO_ON] = AG_AUDIT_LEAVE_OPEN,
                                             [AG_VISIT_STOP] = AG_AUDIT_STOP,
                                             [AG_VISIT_OUT_OF_MEMORY] = AG_AUDIT_OUT_OF_MEMORY};
    struct ag_view *view = &ledger->view;
    const struct ag_arena_mark mark = ledger->sight.arena.top;
    ag_view_start(view, gap->witness, gap->cell);
    const struct ag_filed_beam *filed = ag_view_next(view);
    ag_arena_release(&ledger->sight.arena, mark);
    if (view->out_of_memory)
        return AG_AUDIT_OUT_OF_MEMORY;
    if (!filed)
        return view->plain ? outcomes[auditor->found(auditor->closure, gap)] : AG_AUDIT_LOOK;
    struct lamp lamp = {ledger, ledger->staff.items[filed->post], true};
    struct ag_beam beam;
    if (ag_view_lead(view, filed, &beam, shine, &lamp) &&
        !ag_walk(&ledger->sight, &ledger->walker, ledger->watch.map, &beam, NEAR_REACH + ag_view_distance(view), shine,
                 &lamp))
        return AG_AUDIT_OUT_OF_MEMORY;
    return flood_if_due(ledger, filed) ? AG_AUDIT_LOOK : AG_AUDIT_OUT_OF_MEMORY;
}

/* AG_AUDIT_LOOK if the cell is proven. */
static enum ag_audit audit_cell(struct ag_ledger *ledger, uint32_t cell, const struct ag_auditor *auditor)
{
    const struct ag_map *map = ledger->candidates->map;
    if (ag_ledger_is_on_duty(ledger, ledger->cells[cell].keeper))
        return add_debt(ledger, ledger->cells[cell].keeper, cell) ? AG_AUDIT_LOOK : AG_AUDIT_OUT_OF_MEMORY;
    if (auditor->skips && auditor->skips(auditor->closure, cell))
        return AG_AUDIT_LEAVE_OPEN;
    ledger->patch_count = 0;
    if (!add_patches(ledger, ag_patches_of_cell(&ledger->scratch, map, cell)))
        return AG_AUDIT_OUT_OF_MEMORY;
    enum ag_audit outcome = AG_AUDIT_LOOK;
    const struct light *done = NULL;
    struct ag_gap gap = {.cell = cell};
    for (uint32_t attempt = 0; subtract_lights(ledger, cell, &done);) {
        if (ledger->patch_count == 0)
            return outcome;
        /* A probe that is not plain may take nothing away. */
        attempt += gap.patch == ledger->patches[ledger->patch_count - 1];
        gap.patch = ledger->patches[ledger->patch_count - 1];
        gap.witness = ag_probe(&ledger->scratch, map, cell, gap.patch, attempt);
        enum ag_audit next = auditor->screen(auditor->closure, &gap);
        if (next == AG_AUDIT_LOOK)
            next = look_for_guard(ledger, &gap, auditor);
        if (next == AG_AUDIT_LEAVE_OPEN) {
            outcome = next;
            ledger->patch_count--;
        } else if (next != AG_AUDIT_LOOK) {
            return next;
        }
    }
    return AG_AUDIT_OUT_OF_MEMORY;
}

bool ag_ledger_audit(struct ag_ledger *ledger, const struct ag_auditor *auditor)
{
    enum ag_audit outcome = AG_AUDIT_LOOK;
    size_t kept = 0;
    for (size_t i = 0; i < ledger->open.count; i++) {
        const uint32_t cell = ledger->open.items[i];
        if (outcome == AG_AUDIT_LOOK || outcome == AG_AUDIT_LEAVE_OPEN) {
            outcome = audit_cell(ledger, cell, auditor);
            ag_arena_release(&ledger->scratch.arena, (struct ag_arena_mark){0});
        }
        if (outcome == AG_AUDIT_LOOK)
            ledger->cells[cell].open = false;
        else
            ledger->open.items[kept++] = cell;
    }
    ledger->open.count = kept;
    return outcome != AG_AUDIT_OUT_OF_MEMORY;
}

uint32_t ag_ledger_sole_post(struct ag_ledger *ledger, const struct ag_spot *spot, uint32_t cell)
{
    struct ag_view *view = &ledger->view;
    const struct ag_arena_mark mark = ledger->sight.arena.top;
    ag_view_start(view, spot, cell);
    const struct ag_filed_beam *first = ag_view_next(view);
    bool alone = false;
    if (first) {
        ledger->absent[first->post] = true;
        alone = !ag_view_next(view) && view->plain && !view->out_of_memory;
        ledger->absent[first->post] = false;
    }
    ag_arena_release(&ledger->sight.arena, mark);
    return alone ? first->post : AG_NONE;
}

/* Guards are chosen, completed and pruned.

   Choosing solves a set cover of probes, and adds probes where that leaves gaps, for a few rounds.  Completing only
   adds guards, so it ends.  Both take their rows from glances, which may miss guards; that can cost a guard but never
   coverage, which the ledger decides.  Pruning tries each guard once: one that is needed stays so as others leave. */
#include <stdlib.h>

#include "algo/fewest/search.h"
#include "algo/sight/glance.h"

/* Effort, which is shared out among the cells or vertices.  None of it affects what is promised. */
enum {
    TOTAL_REACH = 1000000,
    LEAST_REACH = 24,
    TOTAL_ROUNDS = 100000,
    MOST_ROUNDS = 30,
    TOTAL_BREADTH = 100000,
    LEAST_BREADTH = 4,
    TOTAL_EXCHANGES = 20000,
    EXCHANGES_PER_ROW = 2,
    MOST_WATCHED = 100000, /* cells that the candidates cross, for whole rows */
    LONGEST_WHOLE_VIEW = 100
};

struct greedy {
    struct ag_search search;
    struct ag_glance glance;
    uint32_t reach;
    struct ag_cover *cover;  /* takes the rows */
    struct ag_indices rival; /* as candidates */
    bool unseen;             /* the trial in hand has met a witness */
};

static uint32_t share(uint32_t total, uint32_t parts, uint32_t least, uint32_t most)
{
    const uint32_t each = total / parts;
    return each < least ? least : each > most ? most : each;
}

/* ---- Rows ---- */

/* The candidates that end at a site in sight, and the edges straight below and above. */
static bool glance_for_row(struct greedy *greedy, const struct ag_gap *gap, uint32_t reach)
{
    struct ag_search *search = &greedy->search;
    const struct ag_candidates *candidates = &search->candidates;
    search->row.count = 0;
    bool ok = ag_glance(&greedy->glance, gap->witness, gap->cell, reach);
    for (size_t i = 0; i < greedy->glance.sites.count; i++) {
        const uint32_t *starts = &candidates->site_starts[greedy->glance.sites.items[i]];
        for (uint32_t at = starts[0]; ok && at < starts[1]; at++)
            ok = ag_indices_push(&search->row, candidates->at_sites[at]);
    }
    for (uint32_t side = 0; ok && side < 2 && candidates->kind != AG_GUARDS_VERTEX; side++) {
        const uint32_t piece = ag_cell_piece(&search->map, gap->cell, side);
        ok = ag_indices_push(&search->row,
                             candidates->of_point[ag_curve_of_piece(search->map.gallery, search->map.cells, piece)]);
    }
    return ok;
}

static bool add_row(struct greedy *greedy)
{
    greedy->search.answer->witnesses_tried++;
    return ag_cover_add_row(greedy->cover, greedy->search.row.items, greedy->search.row.count);
}

/* With a rival there is a cover from the start, so a stop need not wait for one. */
static bool gives_up(struct greedy *greedy)
{
    return ag_search_is_stopped(&greedy->search) && greedy->rival.count > 0;
}

/* A probe with no guard near it gets one, even if a far guard sees it: to find that out could take long. */
static enum ag_audit screen_for_row(void *closure, const struct ag_gap *gap)
{
    struct greedy *greedy = closure;
    struct ag_search *search = &greedy->search;
    if (gives_up(greedy))
        return AG_AUDIT_STOP;
    if (!glance_for_row(greedy, gap, greedy->reach))
        return AG_AUDIT_OUT_OF_MEMORY;
    if (search->row.count == 0 || ag_search_row_is_on_duty(search))
        return AG_AUDIT_LOOK;
    if (search->everyone.map && ag_glance_saw_all(&greedy->glance) && greedy->glance.steps <= LONGEST_WHOLE_VIEW) {
        if (!ag_search_find_row(search, gap->witness, gap->cell))
            return AG_AUDIT_OUT_OF_MEMORY;
        if (search->row.count == 0 || ag_search_row_is_on_duty(search))
            return AG_AUDIT_LOOK;
    }
    return add_row(greedy) ? AG_AUDIT_LEAVE_OPEN : AG_AUDIT_OUT_OF_MEMORY;
}

/* Only a row of vertices can be empty, and an endless glance misses none of those. */
static enum ag_visit add_witness(void *closure, const struct ag_gap *gap)
{
    struct greedy *greedy = closure;
    struct ag_search *search = &greedy->search;
    if (!glance_for_row(greedy, gap, AG_ENDLESS))
        return AG_VISIT_OUT_OF_MEMORY;
    if (search->row.count > 0)
        return add_row(greedy) ? AG_VISIT_GO_ON : AG_VISIT_OUT_OF_MEMORY;
    return ag_search_watch_everyone(search) && ag_fewest_make_witnesses(search->answer, 1) &&
                   ag_short_witness(search->answer->witnesses, &search->everyone, NULL, gap)
               ? AG_VISIT_STOP
               : AG_VISIT_OUT_OF_MEMORY;
}

/* ---- Choosing and completing ---- */

static bool solve_and_appoint(struct greedy *greedy, bool keeps_staff)
{
    struct ag_search *search = &greedy->search;
    const uint64_t exchanges = (uint64_t)EXCHANGES_PER_ROW * ag_cover_rows(greedy->cover);
    struct ag_cover_answer chosen;
    if (ag_cover_improve(greedy->cover, exchanges < TOTAL_EXCHANGES ? exchanges : TOTAL_EXCHANGES,
                         ag_search_stop(search), &chosen) != AG_COVER_OK)
        return false;
    const struct ag_indices *staff = &search->ledger.staff;
    struct ag_indices next = {0};
    bool ok = true;
    for (size_t i = 0; ok && keeps_staff && i < staff->count; i++)
        ok = ag_indices_push(&next, staff->items[i]);
    for (uint32_t i = 0; ok && i < chosen.count; i++)
        ok = ag_indices_push(&next, chosen.columns[i]);
    ok = ok && ag_ledger_appoint(&search->ledger, next.items, next.count);
    ag_indices_clear(&next);
    return ok;
}

/* Ends with no cell open, unless it gives up or the answer gets a witness. */
static bool cover_gallery(struct greedy *greedy, uint32_t choosing_rounds)
{
    struct ag_search *search = &greedy->search;
    const struct ag_auditor auditor = {screen_for_row, add_witness, greedy};
    for (uint32_t round = 0;; round++) {
        const bool completing = round >= choosing_rounds || search->answer->stopped;
        if (completing || round == 0) {
            ag_cover_free(greedy->cover);
            greedy->cover = ag_cover_new((uint32_t)search->candidates.count);
        }
        if (!greedy->cover || !ag_ledger_audit(&search->ledger, &auditor))
            return false;
        if (search->ledger.open.count == 0 || search->answer->witness_count > 0 || gives_up(greedy))
            return true;
        if (!solve_and_appoint(greedy, completing))
            return false;
    }
}

/* ---- Pruning ---- */

/* Puts off the long views: most guards that are needed have a witness with a short one. */
static enum ag_audit screen_hastily(void *closure, const struct ag_gap *gap)
{
    struct greedy *greedy = closure;
    if (!glance_for_row(greedy, gap, greedy->reach))
        return AG_AUDIT_OUT_OF_MEMORY;
    return ag_glance_saw_all(&greedy->glance) || ag_search_row_is_on_duty(&greedy->search)
               ? ag_search_screen_patiently(greedy, gap)
               : AG_AUDIT_LEAVE_OPEN;
}

static enum ag_visit end_trial(void *closure, const struct ag_gap *gap)
{
    (void)gap;
    ((struct greedy *)closure)->unseen = true;
    return AG_VISIT_STOP;
}

static bool prune(struct greedy *greedy)
{
    struct ag_ledger *ledger = &greedy->search.ledger;
    const struct ag_auditor hasty = {screen_hastily, end_trial, greedy},
                            patient = {ag_search_screen_patiently, end_trial, greedy};
    for (uint32_t post = 0; post < ledger->staff.count && !ag_search_is_stopped(&greedy->search); post++) {
        greedy->unseen = false;
        ag_ledger_suspend(ledger, post);
        if (!ag_ledger_audit(ledger, &hasty) || (!greedy->unseen && !ag_ledger_audit(ledger, &patient)))
            return false;
        ag_ledger_settle(ledger, post);
    }
    return true;
}

/* ---- The whole ---- */

static bool list_candidates(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    struct ag_candidates *candidates = &search->candidates;
    const struct ag_fewest_task *task = search->task;
    if (task->kind == AG_GUARDS_MOBILE &&
        !ag_candidates_find_diagonals(candidates, &search->sight,
                                      share(TOTAL_BREADTH, task->gallery->vertex_count, LEAST_BREADTH, AG_NONE),
                                      UINT64_MAX, ag_search_stop(search)))
        return false;
    for (size_t i = 0; i < task->rival->count; i++) {
        const struct ag_guard *guard = &task->rival->items[i];
        const bool diagonal = guard->type == AG_GUARD_DIAGONAL;
        if (!ag_indices_push(&greedy->rival,
                             diagonal ? (uint32_t)candidates->count : candidates->of_point[guard->from]) ||
            (diagonal && !ag_candidates_add_diagonal(candidates, guard->from, guard->to)))
            return false;
    }
    const bool whole_rows = task->kind != AG_GUARDS_VERTEX &&
                            candidates->diagonal_length + 2 * (uint64_t)task->cells->cell_count <= MOST_WATCHED;
    return ag_candidates_index(candidates) && ag_ledger_init(&search->ledger, candidates, task->stats) &&
           (!whole_rows || ag_search_watch_everyone(search));
}

static bool find_guards(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    struct ag_ledger *ledger = &search->ledger;
    if (!list_candidates(greedy) ||
        !cover_gallery(greedy, share(TOTAL_ROUNDS, search->task->cells->cell_count, 1, MOST_ROUNDS)))
        return false;
    if (search->answer->witness_count > 0)
        return true;
    if (ledger->open.count == 0) {
        if (!prune(greedy) || !ag_search_keep_staff(search))
            return false;
        if (greedy->rival.count == 0 || search->answer->guards.count <= greedy->rival.count)
            return true;
    }
    const struct ag_auditor patient = {ag_search_screen_patiently, end_trial, greedy};
    return ag_ledger_appoint(ledger, greedy->rival.items, greedy->rival.count) && ag_ledger_audit(ledger, &patient) &&
           prune(greedy) && ag_search_keep_staff(search);
}

enum ag_fewest_status ag_greedy(struct ag_fewest *answer, const struct ag_fewest_task *task)
{
    struct greedy greedy = {.reach = share(TOTAL_REACH, task->cells->cell_count, LEAST_REACH, AG_ENDLESS)};
    greedy.glance = (struct ag_glance){.sight = &greedy.search.sight, .map = &greedy.search.map};
    const bool ok = ag_search_init(&greedy.search, answer, task) && find_guards(&greedy);
    ag_indices_clear(&greedy.rival);
    ag_cover_free(greedy.cover);
    ag_glance_clear(&greedy.glance);
    ag_search_clear(&greedy.search);
    return ok ? AG_FEWEST_OK : AG_FEWEST_NO_MEMORY;
}

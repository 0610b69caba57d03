/* Guards are chosen, completed and pruned.

   Choosing solves a set cover of witnesses, and adds witnesses where that leaves gaps, for a few rounds.  Completing
   only adds guards, so it ends.  Both take rows from vertex searchs, which may miss guards; that can cost a guard but
   never coverage, which the coverage state decides.  Pruning tries each guard once: one that is needed stays so as
   others leave.

   Long views are rationed in each round.  Past one budget, the cells at the events that a witness sees wait for the
   next round, when they will probably have a guard.  Past another, all cells wait.

   A stop ends the choosing and the pruning.  With no incumbent to fall back on, the completing has to go on.  If that
   takes long, the open cells get guards on their own walls, which need no view. */
#include <stdlib.h>

#include "algo/placement/search.h"
#include "algo/visibility/visible_vertices.h"

/* Effort, which is shared out among the cells or vertices.  None of it affects what is promised. */
enum {
    LONG_VIEW = 64,           /* steps */
    FREE_STEPS = 100000,      /* of long views in a round, before cells wait at the events in sight */
    MOST_STEPS = 1000000,     /* before all cells wait */
    LATE_STEPS = 300000,      /* of views after a stop, before the open cells get guards of their own */
    CHOOSING_STEPS = 3000000, /* of views, before choosing ends though it has rounds left */
    TOTAL_ROUNDS = 100000,
    MOST_ROUNDS = 30,
    TOTAL_BREADTH = 400000,
    LEAST_BREADTH = 4,
    TOTAL_DIAGONALS = 300,
    LEAST_DIAGONALS = 3,
    MOST_EXCHANGES = 5000,    /* rows lie bare for longer as they go on, so their cost is quadratic */
    EXCHANGE_WORK = 10000000, /* entries touched in a round */
    EXCHANGES_PER_ROW = 2,
    MOST_WATCHED = 100000, /* cells that the candidates cross, for whole rows */
    LONGEST_WHOLE_VIEW = 100
};

/* One with a long view. */
struct far_witness {
    const struct ag_lazy_point *point;
    uint32_t cell;
};

/* Where a candidate is likeliest to be missed: at its witness that the fewest others see. */
struct home {
    uint32_t cell, row_length; /* both 0 until it sees a witness */
};

struct greedy {
    struct ag_search search;
    struct ag_visible_vertices visible_vertices;
    uint64_t steps;      /* of the vertex searchs in this round */
    uint64_t view_steps; /* in all rounds */
    uint64_t late_steps; /* those of them since a stop */
    bool has_hurried;
    struct home *homes;          /* by candidate */
    struct ag_cover *cover;      /* takes the rows */
    uint64_t entries;            /* in its rows */
    struct ag_indices incumbent; /* as candidates */
    uint32_t round;              /* from 1 */
    uint32_t *seen_in_round;     /* by event: when a long view last met it */
    struct far_witness *far_witnesses;
    size_t far_count, far_capacity;
};

static uint32_t share(uint32_t total, uint64_t parts, uint32_t least, uint32_t most)
{
    const uint32_t each = (uint32_t)(total / parts);
    return each < least ? least : each > most ? most : each;
}

/* ---- Rows ---- */

/* The candidates that end at those events, and the edges below and above the cell. */
static bool make_row(struct ag_search *search, const uint32_t *events, size_t event_count, uint32_t cell)
{
    const struct ag_candidates *candidates = &search->candidates;
    search->row.count = 0;
    bool ok = true;
    for (size_t i = 0; i < event_count; i++) {
        const uint32_t *starts = &candidates->event_starts[events[i]];
        for (uint32_t at = starts[0]; ok && at < starts[1]; at++)
            ok = ag_indices_push(&search->row, candidates->at_events[at]);
    }
    for (uint32_t side = 0; ok && side < 2 && candidates->kind != AG_GUARDS_VERTEX; side++) {
        const uint32_t x_arc = ag_cell_x_arc(&search->map, cell, side);
        ok = ag_indices_push(&search->row,
                             candidates->of_point[ag_curve_of_x_arc(search->map.gallery, search->map.cells, x_arc)]);
    }
    return ok;
}

/* With an incumbent there is a cover from the start, so a stop need not wait for one. */
static bool gives_up(struct greedy *greedy)
{
    return ag_search_is_stopped(&greedy->search) && greedy->incumbent.count > 0;
}

static bool waits(void *closure, uint32_t cell)
{
    const struct greedy *greedy = closure;
    return greedy->steps > MOST_STEPS ||
           greedy->seen_in_round[ag_cell_event(&greedy->search.map, cell, 0)] == greedy->round ||
           greedy->seen_in_round[ag_cell_event(&greedy->search.map, cell, 1)] == greedy->round;
}

static bool must_hurry(const struct greedy *greedy)
{
    return greedy->late_steps > LATE_STEPS && !greedy->has_hurried;
}

static enum ag_audit screen_for_row(void *closure, const struct ag_gap *gap)
{
    struct greedy *greedy = closure;
    if (gives_up(greedy) || must_hurry(greedy))
        return AG_AUDIT_STOP;
    if (waits(greedy, gap->cell))
        return AG_AUDIT_LEAVE_OPEN;
    /* The last view stands in for the one to come. */
    const size_t steps = greedy->search.coverage.view.node_count;
    greedy->view_steps += steps;
    greedy->late_steps += greedy->search.answer->stopped ? steps : 0;
    return AG_AUDIT_LOOK;
}

static bool note_long_view(struct greedy *greedy, const struct ag_gap *gap)
{
    for (size_t i = 0; greedy->steps > FREE_STEPS && i < greedy->visible_vertices.events.count; i++)
        greedy->seen_in_round[greedy->visible_vertices.events.items[i]] = greedy->round;
    greedy->steps += greedy->visible_vertices.steps;
    struct far_witness *items =
        ag_grow(greedy->far_witnesses, &greedy->far_capacity, greedy->far_count + 1, sizeof *items);
    if (!items)
        return false;
    greedy->far_witnesses = items;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, gap->witness->rational);
    items[greedy->far_count++] = (struct far_witness){ag_lazy_of_value(&greedy->search.kernel, &value), gap->cell};
    ag_exact_point_clear(&value);
    return true;
}

static bool find_row(struct greedy *greedy, const struct ag_gap *gap)
{
    const struct ag_indices *events = &greedy->visible_vertices.events;
    if (!ag_visible_vertices(&greedy->visible_vertices, gap->witness, gap->cell) ||
        !make_row(&greedy->search, events->items, events->count, gap->cell) ||
        (greedy->visible_vertices.steps > LONG_VIEW && !note_long_view(greedy, gap)))
        return false;
    return !greedy->search.guard_index.map || greedy->visible_vertices.steps > LONGEST_WHOLE_VIEW ||
           ag_search_find_row(&greedy->search, gap->witness, gap->cell);
}

static void note_homes(struct greedy *greedy, uint32_t cell)
{
    const struct ag_indices *row = &greedy->search.row;
    for (size_t i = 0; i < row->count; i++) {
        struct home *home = &greedy->homes[row->items[i]];
        if (home->row_length == 0 || row->count <= home->row_length)
            *home = (struct home){cell, (uint32_t)row->count};
    }
}

/* Only a row of vertices can be empty, and a vertex search misses none of those. */
static enum ag_visit add_witness(void *closure, const struct ag_gap *gap)
{
    struct greedy *greedy = closure;
    struct ag_search *search = &greedy->search;
    search->answer->witnesses_tried++;
    if (!find_row(greedy, gap) || !ag_cover_add_row(greedy->cover, search->row.items, search->row.count))
        return AG_VISIT_OUT_OF_MEMORY;
    greedy->entries += search->row.count;
    note_homes(greedy, gap->cell);
    if (search->row.count > 0)
        return AG_VISIT_GO_ON;

    return ag_search_give_witness(search, gap, &search->candidates.set) ? AG_VISIT_STOP : AG_VISIT_OUT_OF_MEMORY;
}

/* ---- Choosing and completing ---- */

/* An exchange touches every entry in the rows of a column. */
static uint32_t affordable_exchanges(const struct greedy *greedy)
{
    const uint64_t rows = ag_cover_rows(greedy->cover);
    if (greedy->search.answer->stopped)
        return 0;
    const uint64_t work = (greedy->entries / rows) * (greedy->entries / greedy->search.candidates.set.count + 1);
    const uint32_t most =
        rows < MOST_EXCHANGES / EXCHANGES_PER_ROW ? (uint32_t)rows * EXCHANGES_PER_ROW : MOST_EXCHANGES;
    return share(EXCHANGE_WORK, work, 0, most);
}

static bool solve_and_appoint(struct greedy *greedy, bool keeps_chosen)
{
    struct ag_search *search = &greedy->search;
    struct ag_cover_answer chosen;
    if (ag_cover_improve(greedy->cover, affordable_exchanges(greedy), ag_search_stop(search), &chosen) != AG_COVER_OK)
        return false;
    const struct ag_indices *active = &search->coverage.chosen;
    struct ag_indices next = {0};
    bool ok = true;
    for (size_t i = 0; ok && keeps_chosen && i < active->count; i++)
        ok = ag_indices_push(&next, active->items[i]);
    for (uint32_t i = 0; ok && i < chosen.count; i++)
        ok = ag_indices_push(&next, chosen.columns[i]);
    ok = ok && ag_search_activate(search, next.items, next.count);
    ag_indices_clear(&next);
    return ok;
}

static bool row_is_active(const struct ag_search *search)
{
    for (size_t i = 0; i < search->row.count; i++)
        if (ag_coverage_is_active(&search->coverage, search->row.items[i]))
            return true;
    return false;
}

/* These rows are guesses, right in every convex cell.  The next audit finds out. */
static bool add_rows_in_haste(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    greedy->has_hurried = true;
    bool ok = true;
    for (size_t i = 0; ok && i < search->coverage.open.count; i++) {
        const uint32_t cell = search->coverage.open.items[i];
        const uint32_t events[] = {ag_cell_event(&search->map, cell, 0), ag_cell_event(&search->map, cell, 1)};
        ok = make_row(search, events, 2, cell) &&
             (search->row.count == 0 || row_is_active(search) ||
              ag_cover_add_row(greedy->cover, search->row.items, search->row.count));
    }
    return ok;
}

/* Ends with no cell open, unless it gives up or the answer gets a witness. */
static bool cover_gallery(struct greedy *greedy, uint32_t choosing_rounds)
{
    struct ag_search *search = &greedy->search;
    const struct ag_auditor auditor = {waits, screen_for_row, add_witness, greedy};
    for (greedy->round = 1;; greedy->round++) {
        greedy->steps = 0;
        const bool completing =
            greedy->round > choosing_rounds || greedy->view_steps > CHOOSING_STEPS || search->answer->stopped;
        if (completing || !greedy->cover) {
            greedy->entries = 0;
            ag_cover_free(greedy->cover);
            greedy->cover = ag_cover_new((uint32_t)search->candidates.set.count);
        }
        if (!greedy->cover || !ag_coverage_audit(&search->coverage, &auditor))
            return false;
        if (search->coverage.open.count == 0 || search->answer->witness_count > 0 || gives_up(greedy))
            return true;
        if ((completing && must_hurry(greedy) && !add_rows_in_haste(greedy)) || !solve_and_appoint(greedy, completing))
            return false;
    }
}

/* ---- Pruning ---- */

static enum ag_visit end_at_gap(void *closure, const struct ag_gap *gap)
{
    (void)closure;
    (void)gap;
    return AG_VISIT_STOP;
}

static bool audit_until_gap(struct ag_search *search)
{
    return ag_coverage_audit(&search->coverage,
                             &(struct ag_auditor){NULL, ag_search_screen_patiently, end_at_gap, search});
}

/* A guard that alone sees a known witness is spared the trial, which is long if it sees much. */
static bool prune(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    struct ag_coverage *coverage = &search->coverage;
    bool *needed = ag_allocate_zeroed(coverage->chosen.count, sizeof *needed);
    bool ok = needed != NULL;
    for (size_t i = 0; ok && i < greedy->far_count && !ag_search_is_stopped(search); i++) {
        const uint32_t post =
            ag_coverage_sole_guard(coverage, greedy->far_witnesses[i].point, greedy->far_witnesses[i].cell);
        if (post != AG_NONE)
            needed[post] = true;
    }
    /* The last hired go first: few cells rest on them. */
    for (uint32_t post = (uint32_t)coverage->chosen.count; ok && post-- > 0 && !ag_search_is_stopped(search);) {
        if (needed[post])
            continue;
        ag_coverage_suspend(coverage, post, greedy->homes[coverage->chosen.items[post]].cell);
        ok = audit_until_gap(search);
        ag_coverage_settle(coverage, post);
    }
    free(needed);
    return ok;
}

/* ---- The whole ---- */

static bool list_candidates(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    struct ag_candidates *candidates = &search->candidates;
    const struct ag_placement_task *task = search->task;
    const uint32_t vertex_count = task->gallery->vertex_count;
    const struct ag_diagonal_quota quota = {share(TOTAL_BREADTH, vertex_count, LEAST_BREADTH, AG_NONE),
                                            share(TOTAL_DIAGONALS, vertex_count, LEAST_DIAGONALS, AG_NONE), UINT64_MAX};
    if (task->kind == AG_GUARDS_MOBILE &&
        !ag_candidates_find_diagonals(candidates, &search->kernel, quota, ag_search_stop(search)))
        return false;
    for (size_t i = 0; i < task->incumbent->count; i++) {
        const struct ag_guard *guard = &task->incumbent->items[i];
        const bool diagonal = guard->type == AG_GUARD_DIAGONAL;
        if (!ag_indices_push(&greedy->incumbent,
                             diagonal ? (uint32_t)candidates->set.count : candidates->of_point[guard->from]) ||
            (diagonal && !ag_candidates_add_diagonal(candidates, guard->from, guard->to)))
            return false;
    }
    const bool whole_rows = task->kind != AG_GUARDS_VERTEX &&
                            candidates->diagonal_length + 2 * (uint64_t)task->cells->cell_count <= MOST_WATCHED;
    greedy->seen_in_round = ag_allocate_zeroed(ag_event_count(&search->map), sizeof *greedy->seen_in_round);
    greedy->homes = ag_allocate_zeroed(candidates->set.count, sizeof *greedy->homes);
    return greedy->seen_in_round && greedy->homes && ag_candidates_index(candidates) &&
           ag_search_start_coverage(search) && (!whole_rows || ag_search_prepare_rows(search));
}

static bool find_guards(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    struct ag_coverage *coverage = &search->coverage;
    if (!ag_search_keep_incumbent(search) || !list_candidates(greedy) ||
        !cover_gallery(greedy, share(TOTAL_ROUNDS, search->task->cells->cell_count, 1, MOST_ROUNDS)))
        return false;
    if (search->answer->witness_count > 0)
        return true;
    if (coverage->open.count == 0) {
        if (!prune(greedy))
            return false;
        if (greedy->incumbent.count == 0 || ag_coverage_count_active(coverage) <= greedy->incumbent.count)
            return ag_search_keep_chosen(search);
    }
    return search->answer->stopped || (ag_search_activate(search, greedy->incumbent.items, greedy->incumbent.count) &&
                                       audit_until_gap(search) && prune(greedy) && ag_search_keep_chosen(search));
}

enum ag_placement_status ag_greedy(struct ag_placement *answer, const struct ag_placement_task *task)
{
    struct greedy greedy = {0};
    greedy.visible_vertices = (struct ag_visible_vertices){.kernel = &greedy.search.kernel, .map = &greedy.search.map};
    const bool ok = ag_search_init(&greedy.search, answer, task) && find_guards(&greedy);
    free(greedy.seen_in_round);
    free(greedy.homes);
    free(greedy.far_witnesses);
    ag_indices_clear(&greedy.incumbent);
    ag_cover_free(greedy.cover);
    ag_visible_vertices_clear(&greedy.visible_vertices);
    ag_search_clear(&greedy.search);
    return ok ? AG_PLACEMENT_OK : AG_PLACEMENT_NO_MEMORY;
}

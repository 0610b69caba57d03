/* Guards are chosen, completed and pruned.

   Choosing solves a set cover of witnesses, and adds witnesses where that leaves gaps, for a few rounds.  Completing
   only adds guards, so it ends.  Both take rows from short views, which may miss guards; that can cost a guard but
   never coverage, which the coverage state decides.  Pruning tries each guard once: one that is needed stays so as
   others leave.

   Long views are rationed in each round.  Past one budget, the cells at the vertices that a witness sees wait for the
   next round, when they will probably have a guard.  Past another, all cells wait.

   A stop ends the choosing and the pruning.  With no incumbent to fall back on, the completing has to go on.  If that
   takes long, the open cells get guards on their own walls, which need no view. */
#include <stdlib.h>

#include "algo/placement/search.h"

/* Effort, which is shared out among the cells or vertices.  None of it affects what is promised. */
enum {
    LONG_VIEW = 200,       /* nodes */
    LONG_GUARD = 100,      /* cells */
    TOTAL_VIEW = 30000000, /* nodes of all short views */
    LEAST_VIEW = 200,
    TOTAL_ROW = 2000000, /* entries */
    LEAST_ROW = 100,
    FREE_STEPS = 200000,      /* of long views in a round, before cells wait at the vertices in sight */
    MOST_STEPS = 1500000,     /* before all cells wait */
    WHOLE_STEPS = 4000000,    /* of all long views, before they are cut short */
    WHOLE_ENTRIES = 1000000,  /* likewise, of their rows */
    LATE_STEPS = 3000000,     /* after a stop, before the open cells get guards of their own */
    CHOOSING_STEPS = 4000000, /* before choosing ends though it has rounds left */
    TOTAL_ROUNDS = 100000,
    MOST_ROUNDS = 30,
    TOTAL_BREADTH = 2000000, /* nodes of the views that look for diagonals */
    LEAST_BREADTH = 12,
    TOTAL_DIAGONALS = 300,
    LEAST_DIAGONALS = 3,
    MOST_EXCHANGES = 5000,    /* rows lie bare for longer as they go on, so their cost is quadratic */
    EXCHANGE_WORK = 10000000, /* entries touched in a round */
    EXCHANGES_PER_ROW = 2,
    MOST_TRACED = 100000 /* cells that the diagonals cross, for whole rows */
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
    uint64_t long_steps;                   /* of the witnesses' long views in this round */
    uint64_t steps_at_stop;                /* of the search, as long as it is not stopped */
    uint64_t all_long_steps, long_entries; /* of those in all rounds, and of their rows */
    bool has_hurried;
    struct home *homes;          /* by candidate */
    struct ag_cover *cover;      /* takes the rows */
    uint64_t entries;            /* in its rows */
    struct ag_indices incumbent; /* as candidates */
    uint32_t round;              /* from 1 */
    uint32_t *seen_in_round;     /* by vertex: when a long view last met it */
    struct far_witness *far_witnesses;
    size_t far_count, far_capacity;
};

static uint32_t share(uint32_t total, uint64_t parts, uint32_t least, uint32_t most)
{
    const uint32_t each = (uint32_t)(total / parts);
    return each < least ? least : each > most ? most : each;
}

/* ---- Rows ---- */

/* With an incumbent there is a cover from the start, so a stop need not wait for one. */
static bool gives_up(struct greedy *greedy)
{
    return ag_search_is_stopped(&greedy->search) && greedy->incumbent.count > 0;
}

static bool waits(const struct greedy *greedy, uint32_t cell)
{
    const uint32_t *corners = greedy->search.task->scene->cells[cell].corners;
    bool is_in_sight = false;
    for (size_t i = 0; i < 4; i++)
        is_in_sight |= greedy->seen_in_round[corners[i]] == greedy->round;
    return is_in_sight || greedy->long_steps > MOST_STEPS;
}

static bool must_hurry(const struct greedy *greedy)
{
    return ag_search_steps(&greedy->search) - greedy->steps_at_stop > LATE_STEPS && !greedy->has_hurried &&
           greedy->search.answer->stopped;
}

static enum ag_audit screen_for_row(void *closure, uint32_t cell)
{
    struct greedy *greedy = closure;
    if (!greedy->search.answer->stopped)
        greedy->steps_at_stop = ag_search_steps(&greedy->search);
    if (gives_up(greedy) || must_hurry(greedy))
        return AG_AUDIT_STOP;
    return waits(greedy, cell) ? AG_AUDIT_LEAVE_OPEN : AG_AUDIT_LOOK;
}

static bool note_long_view(struct greedy *greedy, const struct ag_gap *gap)
{
    const struct ag_view *view = gap->view;
    for (uint32_t i = 0; greedy->long_steps > FREE_STEPS && i < view->ray_count; i++)
        if (view->rays[i].through[0] < AG_TANGENT)
            greedy->seen_in_round[view->rays[i].through[0]] = greedy->round;
    greedy->long_steps += view->expanded;
    greedy->all_long_steps += view->expanded;
    greedy->long_entries += greedy->search.rows.row.count;
    struct far_witness *items =
        ag_grow(greedy->far_witnesses, &greedy->far_capacity, greedy->far_count + 1, sizeof *items);
    if (!items)
        return false;
    greedy->far_witnesses = items;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, gap->witness->rational);
    items[greedy->far_count++] =
        (struct far_witness){ag_lazy_of_value(&greedy->search.kernel, &value), gap->patch->cell};
    ag_exact_point_clear(&value);
    return ag_kernel_has_memory(&greedy->search.kernel);
}

static void note_homes(struct greedy *greedy, uint32_t cell)
{
    const struct ag_indices *row = &greedy->search.rows.row;
    for (size_t i = 0; i < row->count; i++) {
        struct home *home = &greedy->homes[row->items[i]];
        if (home->row_length == 0 || row->count <= home->row_length)
            *home = (struct home){cell, (uint32_t)row->count};
    }
}

static bool row_is_active(const struct ag_search *search)
{
    for (size_t i = 0; i < search->rows.row.count; i++)
        if (ag_coverage_is_active(&search->coverage, search->rows.row.items[i]))
            return true;
    return false;
}

/* A short view will not do if its row could bring no new guard.  Only a row of vertices can be empty in the end. */
static enum ag_visit add_witness(void *closure, const struct ag_gap *gap)
{
    struct greedy *greedy = closure;
    struct ag_search *search = &greedy->search;
    const struct ag_indices *row = &search->rows.row;
    const bool wants_whole =
        greedy->all_long_steps < WHOLE_STEPS && greedy->long_entries < WHOLE_ENTRIES && !search->answer->stopped;
    if (wants_whole && !ag_view_is_whole(gap->view))
        return AG_VISIT_LOOK_FURTHER;
    const size_t most = wants_whole ? SIZE_MAX : share(TOTAL_ROW, search->task->scene->cell_count, LEAST_ROW, AG_NONE);
    if (!ag_rows_find(&search->rows, gap->view, most))
        return AG_VISIT_OUT_OF_MEMORY;
    if (!ag_view_is_whole(gap->view) && (row->count == 0 || row_is_active(search)))
        return AG_VISIT_LOOK_FURTHER;
    search->answer->witnesses_tried++;
    if ((gap->view->expanded >= LONG_VIEW && !note_long_view(greedy, gap)) ||
        !ag_cover_add_row(greedy->cover, row->items, row->count))
        return AG_VISIT_OUT_OF_MEMORY;
    greedy->entries += row->count;
    note_homes(greedy, gap->patch->cell);
    if (row->count > 0)
        return AG_VISIT_GO_ON;
    return ag_search_give_witness(search, gap, &search->candidates.set) ? AG_VISIT_STOP : AG_VISIT_OUT_OF_MEMORY;
}

/* ---- Choosing and completing ---- */

/* An exchange touches every entry in the rows of a chosen column, which are about one guard's share of them all. */
static uint32_t affordable_exchanges(const struct greedy *greedy)
{
    const uint64_t rows = ag_cover_rows(greedy->cover);
    if (greedy->search.answer->stopped)
        return 0;
    const uint64_t columns = greedy->search.candidates.set.count, guards = greedy->search.coverage.chosen.count;
    const uint64_t work =
        guards > 0 ? greedy->entries / guards + 1 : (greedy->entries / rows) * (greedy->entries / columns + 1);
    const uint32_t most =
        rows < MOST_EXCHANGES / EXCHANGES_PER_ROW ? (uint32_t)rows * EXCHANGES_PER_ROW : MOST_EXCHANGES;
    return share(EXCHANGE_WORK, work, 0, most);
}

static bool solve_and_activate(struct greedy *greedy, bool keeps_chosen)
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

/* These rows are guesses, right in every convex cell.  The next audit finds out. */
static bool add_rows_in_haste(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    greedy->has_hurried = true;
    bool ok = true;
    for (size_t i = 0; ok && i < search->coverage.open.count; i++) {
        const struct ag_indices *row = &search->rows.row;
        ag_rows_guess(&search->rows, search->coverage.open.items[i]);
        ok = row->count == 0 || row_is_active(search) || ag_cover_add_row(greedy->cover, row->items, row->count);
    }
    return ok;
}

/* Ends with no cell open, unless it gives up or the answer gets a witness. */
static bool cover_gallery(struct greedy *greedy, uint32_t choosing_rounds)
{
    struct ag_search *search = &greedy->search;
    const struct ag_auditor auditor = {screen_for_row, add_witness, greedy,
                                       share(TOTAL_VIEW, search->task->scene->cell_count, LEAST_VIEW, AG_NONE)};
    for (greedy->round = 1;; greedy->round++) {
        greedy->long_steps = 0;
        const bool completing =
            greedy->round > choosing_rounds || ag_search_steps(search) > CHOOSING_STEPS || search->answer->stopped;
        if (completing || !greedy->cover) {
            greedy->entries = 0;
            ag_cover_free(greedy->cover);
            greedy->cover = ag_cover_new((uint32_t)search->candidates.set.count);
        }
        if (!greedy->cover || !ag_coverage_audit(&search->coverage, &auditor))
            return false;
        if (search->coverage.open.count == 0 || search->answer->witness_count > 0 || gives_up(greedy))
            return true;
        if ((completing && must_hurry(greedy) && !add_rows_in_haste(greedy)) || !solve_and_activate(greedy, completing))
            return false;
    }
}

/* ---- Pruning ---- */

static bool audit_until_gap(struct ag_search *search)
{
    return ag_coverage_audit(&search->coverage,
                             &(struct ag_auditor){ag_search_screen_patiently, ag_stop_at_gap, search, 0});
}

/* The last chosen go first: few cells rest on them.  Long guards have a later turn, since without them every other
   trial might have to look far. */
static bool try_guards(struct greedy *greedy, const bool *needed, bool are_long)
{
    struct ag_search *search = &greedy->search;
    struct ag_coverage *coverage = &search->coverage;
    const uint32_t *sources = search->active_index.first_of_guard;
    bool ok = true;
    for (uint32_t guard = (uint32_t)coverage->chosen.count; ok && guard-- > 0 && !ag_search_is_stopped(search);) {
        if (needed[guard] || (sources[guard + 1] - sources[guard] > LONG_GUARD) != are_long)
            continue;
        ag_coverage_suspend(coverage, guard, greedy->homes[coverage->chosen.items[guard]].cell);
        ok = audit_until_gap(search);
        ag_coverage_settle(coverage, guard);
    }
    return ok;
}

/* A guard that alone sees a known witness is spared the trial, which is long if it sees much. */
static bool prune(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    struct ag_coverage *coverage = &search->coverage;
    bool *needed = ag_allocate_zeroed(coverage->chosen.count, sizeof *needed);
    bool ok = needed != NULL;
    for (size_t i = 0; ok && i < greedy->far_count && !ag_search_is_stopped(search); i++) {
        const uint32_t guard =
            ag_coverage_sole_guard(coverage, greedy->far_witnesses[i].point, greedy->far_witnesses[i].cell);
        if (guard != AG_NONE)
            needed[guard] = true;
    }
    ok = ok && try_guards(greedy, needed, false) && try_guards(greedy, needed, true);
    free(needed);
    return ok;
}

/* ---- The whole ---- */

static bool list_candidates(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    struct ag_candidates *candidates = &search->candidates;
    const struct ag_placement_task *task = search->task;
    const uint32_t vertex_count = task->scene->gallery->vertex_count;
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
    greedy->seen_in_round = ag_allocate_zeroed(task->scene->mesh.vertex_count, sizeof *greedy->seen_in_round);
    greedy->homes = ag_allocate_zeroed(candidates->set.count, sizeof *greedy->homes);
    return greedy->seen_in_round && greedy->homes &&
           ag_search_start(search, candidates->diagonal_length <= MOST_TRACED);
}

static bool find_guards(struct greedy *greedy)
{
    struct ag_search *search = &greedy->search;
    struct ag_coverage *coverage = &search->coverage;
    if (!ag_search_keep_incumbent(search) || !list_candidates(greedy) ||
        !cover_gallery(greedy, share(TOTAL_ROUNDS, search->task->scene->cell_count, 1, MOST_ROUNDS)))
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
    const bool ok = ag_search_init(&greedy.search, answer, task) && find_guards(&greedy);
    free(greedy.seen_in_round);
    free(greedy.homes);
    free(greedy.far_witnesses);
    ag_indices_clear(&greedy.incumbent);
    ag_cover_free(greedy.cover);
    ag_search_clear(&greedy.search);
    return ok ? AG_PLACEMENT_OK : AG_PLACEMENT_NO_MEMORY;
}

/* Any cover sees all witnesses, so the fewest candidates that see them are a lower bound.  The greedy gives an upper
   one.  Each round takes a set that sees the witnesses and is smaller than the best cover.  If it leaves gaps, these
   give witnesses that rule it out; if not, it is the new best.  There are finitely many sets, so the bounds meet.
   The heuristic finds such a set while it can, and only then is the solver asked. */
#include "algo/placement/search.h"
#include "algo/placement/witnesses.h"

/* Effort.  Where rows are long, a few of them already make for a better set, which leaves fewer gaps. */
enum { EXCHANGES_PER_ROW = 2, EXCHANGE_WORK = 1 << 23, ENTRIES_PER_ROUND = 1 << 20 };

struct minimum {
    struct ag_search search;
    struct ag_cover *cover;
    struct ag_witnesses witnesses;
    size_t earlier_entries; /* in the rows of the rounds before this */
    size_t bound_witnesses; /* so many prove the answer's lower bound */
};

/* A witness of the gap with few decimals, whose row it leaves in the search.  NULL when out of memory. */
static const struct ag_point *round_witness(struct ag_search *search, const struct ag_gap *gap)
{
    struct ag_exact_point rounded;
    ag_exact_point_init(&rounded);
    struct ag_lookout *lookout = &search->coverage.lookout;
    const bool ok = ag_short_witness(&rounded, lookout, gap) && ag_rows_find(&search->rows, &lookout->view, SIZE_MAX);
    const struct ag_lazy_point *witness = ok ? ag_lazy_of_value(&search->kernel, &rounded) : NULL;
    ag_exact_point_clear(&rounded);
    return witness && ag_kernel_has_memory(&search->kernel) ? witness->rational : NULL;
}

static enum ag_visit add_witness(void *closure, const struct ag_gap *gap)
{
    struct minimum *minimum = closure;
    struct ag_search *search = &minimum->search;
    const struct ag_point *point = round_witness(search, gap);
    search->answer->witnesses_tried++;
    if (!point || !ag_witnesses_add(&minimum->witnesses, point, &search->rows.row) ||
        !ag_cover_add_row(minimum->cover, search->rows.row.items, search->rows.row.count))
        return AG_VISIT_OUT_OF_MEMORY;
    const size_t entries = minimum->witnesses.entries.count - minimum->earlier_entries;
    return entries < ENTRIES_PER_ROUND ? AG_VISIT_GO_ON : AG_VISIT_STOP;
}

static void take_bound(struct minimum *minimum, const struct ag_cover_answer *chosen)
{
    if (chosen->lower_bound > minimum->search.answer->lower_bound) {
        minimum->search.answer->lower_bound = chosen->lower_bound;
        minimum->bound_witnesses = minimum->witnesses.count;
    }
}

/* Even a stopped solve packs the rows, so the witnesses since the last one count too. */
static bool take_last_bound(struct minimum *minimum)
{
    struct ag_cover_answer chosen;
    if (minimum->witnesses.count == 0)
        return true;
    if (ag_cover_solve(minimum->cover, AG_COVER_BOUND, ag_search_stop(&minimum->search), &chosen) != AG_COVER_OK)
        return false;
    take_bound(minimum, &chosen);
    return true;
}

/* An exchange touches the entries in the rows of a chosen column, which are about one guard's share of them all. */
static uint64_t affordable_exchanges(const struct minimum *minimum)
{
    const struct ag_witnesses *witnesses = &minimum->witnesses;
    const uint64_t wanted = (uint64_t)EXCHANGES_PER_ROW * witnesses->count;
    const uint64_t most = EXCHANGE_WORK / (witnesses->entries.count / minimum->search.answer->guards.count + 1);
    return wanted < most ? wanted : most;
}

/* A set that sees the witnesses, which is smaller than the best cover if there is such a set. */
static bool choose(struct minimum *minimum, uint32_t round, struct ag_cover_answer *chosen)
{
    struct ag_placement *answer = minimum->search.answer;
    const struct ag_cover_stop stop = ag_search_stop(&minimum->search);
    if (ag_cover_improve(minimum->cover, affordable_exchanges(minimum), stop, chosen) != AG_COVER_OK)
        return false;
    /* The bound is brought up to date now and then, for the sake of a caller who stops early. */
    const bool stuck = chosen->count >= answer->guards.count, due = (round & (round - 1)) == 0;
    if ((stuck || due) &&
        ag_cover_solve(minimum->cover, stuck ? AG_COVER_MINIMUM : AG_COVER_BOUND, stop, chosen) != AG_COVER_OK)
        return false;
    if (chosen->proof == AG_COVER_BY_SOLVER && chosen->count == answer->guards.count &&
        ag_cover_solve(minimum->cover, AG_COVER_CONFIRM, stop, chosen) != AG_COVER_OK)
        return false;
    take_bound(minimum, chosen);
    return true;
}

static bool close_bounds(struct minimum *minimum)
{
    struct ag_search *search = &minimum->search;
    struct ag_placement *answer = search->answer;
    const struct ag_auditor auditor = {ag_search_screen_patiently, add_witness, minimum, 0};
    for (uint32_t round = 1;; round++) {
        minimum->earlier_entries = minimum->witnesses.entries.count;
        if (!ag_coverage_audit(&search->coverage, &auditor) ||
            (search->coverage.open.count == 0 && !ag_search_keep_chosen(search)))
            return false;
        if (answer->guards.count == answer->lower_bound)
            return true;
        if (ag_search_is_stopped(search))
            return take_last_bound(minimum);
        struct ag_cover_answer chosen;
        if (!choose(minimum, round, &chosen))
            return false;
        if (chosen.count >= answer->guards.count) {
            /* A larger set comes only from a solve that was cut short, or whose word the best cover disproves. */
            answer->proof = chosen.count == answer->guards.count ? chosen.proof : AG_COVER_UNPROVEN;
            answer->solver_fault = chosen.fault;
            return true;
        }
        if (answer->stopped)
            return true;
        if (!ag_search_activate(search, chosen.columns, chosen.count))
            return false;
    }
}

static enum ag_visit give_first_witness(void *search, const struct ag_gap *gap)
{
    return ag_search_give_witness(search, gap, &(struct ag_guards){0}) ? AG_VISIT_STOP : AG_VISIT_OUT_OF_MEMORY;
}

/* Any point of the gallery shows that one guard is needed. */
static bool give_any_witness(struct ag_search *search)
{
    struct ag_guard_index nobody;
    const bool ok = ag_guard_index_init(&nobody, &search->active_kernel, search->task->scene, &(struct ag_guards){0}) &&
                    ag_find_gaps(&nobody, NULL, give_first_witness, search);
    ag_guard_index_clear(&nobody);
    return ok;
}

static bool give_witnesses(struct minimum *minimum)
{
    struct ag_search *search = &minimum->search;
    struct ag_placement *answer = search->answer;
    struct ag_witnesses *witnesses = &minimum->witnesses;
    if (answer->guards.count == answer->lower_bound)
        answer->proof = AG_COVER_EXACT;
    if (answer->proof != AG_COVER_BY_SOLVER)
        witnesses->count = minimum->bound_witnesses;
    if (witnesses->count == 0)
        return give_any_witness(search);
    if (answer->proof != AG_COVER_UNPROVEN &&
        !ag_witnesses_thin(witnesses, (uint32_t)search->candidates.set.count, (uint32_t)answer->guards.count,
                           answer->lower_bound, ag_search_stop(search)))
        return false;
    if (!ag_placement_make_witnesses(answer, (uint32_t)witnesses->count))
        return false;
    for (size_t i = 0; i < witnesses->count; i++)
        ag_point_get(&answer->witnesses[i], witnesses->items[i].point);
    return true;
}

static enum ag_placement_status improve_on_greedy(struct minimum *minimum)
{
    struct ag_search *search = &minimum->search;
    struct ag_candidates *candidates = &search->candidates;
    if (candidates->kind == AG_GUARDS_MOBILE &&
        !ag_candidates_find_diagonals(candidates, &search->kernel,
                                      (struct ag_diagonal_quota){AG_NONE, AG_NONE, AG_MAX_DIAGONAL_LENGTH},
                                      ag_search_stop(search)))
        return AG_PLACEMENT_NO_MEMORY;
    if (ag_search_is_stopped(search))
        return AG_PLACEMENT_OK;
    if (candidates->diagonal_length > AG_MAX_DIAGONAL_LENGTH)
        return AG_PLACEMENT_TOO_MANY_DIAGONALS;
    minimum->cover = ag_cover_new((uint32_t)candidates->set.count);
    if (!minimum->cover || !ag_search_start(search, true))
        return AG_PLACEMENT_NO_MEMORY;
    if (search->answer->stopped)
        return AG_PLACEMENT_OK;
    return close_bounds(minimum) ? AG_PLACEMENT_OK : AG_PLACEMENT_NO_MEMORY;
}

enum ag_placement_status ag_minimum(struct ag_placement *answer, const struct ag_placement_task *task)
{
    answer->lower_bound = 1;
    enum ag_placement_status status = ag_greedy(answer, task);
    if (status != AG_PLACEMENT_OK || answer->guards.count == 0)
        return status;
    struct minimum minimum = {0};
    if (!ag_search_init(&minimum.search, answer, task))
        status = AG_PLACEMENT_NO_MEMORY;
    else if (answer->guards.count > 1 && !answer->stopped)
        status = improve_on_greedy(&minimum);
    if (status != AG_PLACEMENT_NO_MEMORY && !give_witnesses(&minimum))
        status = AG_PLACEMENT_NO_MEMORY;
    ag_cover_free(minimum.cover);
    ag_witnesses_clear(&minimum.witnesses);
    ag_search_clear(&minimum.search);
    return status;
}

/* Any cover sees all witnesses.  After a full overlay the fewest candidates that see them are as few as the fewest real
   points that do, and so are a lower bound.

   Each round takes candidates that see the witnesses and are fewer than the best cover.  If they leave gaps, these give
   witnesses that rule them out; if not, they are the new best.  When the heuristic finds no such set, the fresh
   witnesses are overlaid, and if it still finds none, the solver is asked.  While neither bound moves, tight places
   get a turn now and then. */
#include "algo/anywhere/anywhere.h"
#include "algo/anywhere/tight.h"
#include "algo/placement/search.h"
#include "algo/placement/witnesses.h"

/* Effort. */
enum { OVERLAYS_PER_TIGHT_TURN = 3, TIGHT_ROUNDS = 3, ALGEBRAIC_COST = 10 };

struct minimum {
    struct ag_point_search search;
    uint32_t overlaid;        /* so many witnesses have been */
    uint32_t bound_witnesses; /* so many prove the answer's lower bound */
    uint32_t idle_overlays;   /* since either bound has moved */
    uint64_t work_at_progress;
    struct ag_tight tight;
};

/* ---- The search ---- */

static uint64_t exact_work(const struct minimum *minimum)
{
    const struct ag_stats *stats = minimum->search.task->stats;
    return stats->calls[AG_PREDICATE_ORIENT][AG_STAGE_RATIONAL] + stats->calls[AG_PREDICATE_SIGHT][AG_STAGE_RATIONAL] +
           ALGEBRAIC_COST * stats->calls[AG_PREDICATE_SIGHT][AG_STAGE_ALGEBRAIC];
}

static void note_progress(struct minimum *minimum)
{
    minimum->idle_overlays = 0;
    minimum->work_at_progress = exact_work(minimum);
}

static bool goes_on(struct minimum *minimum)
{
    struct ag_point_search *search = &minimum->search;
    return search->best.count > search->answer->lower_bound && !ag_point_search_is_stopped(search) &&
           !search->is_hurried && minimum->idle_overlays < AG_MOST_IDLE_OVERLAYS &&
           exact_work(minimum) - minimum->work_at_progress <
               AG_IDLE_EXACT_WORK + (uint64_t)AG_IDLE_EXACT_WORK_PER_CELL * search->task->scene->cell_count;
}

/* The candidates are fewer than the best cover. */
static bool try_chosen(struct minimum *minimum, const struct ag_cover_answer *chosen)
{
    if (!ag_point_search_try(&minimum->search, chosen->columns, chosen->count))
        return false;
    if (minimum->search.coverage.open.count > 0)
        return true;
    note_progress(minimum);
    return ag_point_search_keep(&minimum->search);
}

static bool try_tight_places(struct minimum *minimum)
{
    struct ag_point_search *search = &minimum->search;
    for (uint32_t round = 0; round < TIGHT_ROUNDS && goes_on(minimum) && ag_tight_has_news(&minimum->tight, search);
         round++) {
        struct ag_cover_answer chosen;
        if (!ag_tight_choose(&minimum->tight, search, &chosen))
            return false;
        if (search->answer->stopped || chosen.count >= search->best.count)
            break;
        if (!try_chosen(minimum, &chosen))
            return false;
    }
    return true;
}

static bool overlay_fresh(struct minimum *minimum)
{
    struct ag_point_search *search = &minimum->search;
    minimum->idle_overlays++;
    if (!ag_overlay(&search->incidence, AG_OVERLAY_FULL, 0, ag_point_search_stop(search)))
        return false;
    if (!search->answer->stopped)
        minimum->overlaid = search->incidence.witness_count;
    return ag_point_search_update(search, true);
}

/* All witnesses have been overlaid. */
static bool solve(struct minimum *minimum, enum ag_cover_effort effort, struct ag_cover_answer *chosen)
{
    struct ag_placement *answer = minimum->search.answer;
    if (ag_cover_solve(minimum->search.cover, effort, ag_point_search_stop(&minimum->search), chosen) != AG_COVER_OK)
        return false;
    if (chosen->lower_bound > answer->lower_bound) {
        answer->lower_bound = chosen->lower_bound;
        minimum->bound_witnesses = minimum->overlaid;
        note_progress(minimum);
    }
    return true;
}

/* A set that sees the witnesses, which is smaller than the best cover if any real points are. */
static bool choose(struct minimum *minimum, struct ag_cover_answer *chosen)
{
    struct ag_point_search *search = &minimum->search;
    if (!ag_point_search_choose(search, 1, chosen))
        return false;
    if (chosen->count < search->best.count && minimum->overlaid > 0)
        return true;
    if (!overlay_fresh(minimum))
        return false;
    if (!ag_point_search_choose(search, 2, chosen))
        return false;
    if (minimum->overlaid < search->incidence.witness_count)
        return true;
    if (!solve(minimum, chosen->count < search->best.count ? AG_COVER_BOUND : AG_COVER_MINIMUM, chosen))
        return false;
    return chosen->proof != AG_COVER_BY_SOLVER || chosen->count != search->best.count ||
           solve(minimum, AG_COVER_CONFIRM, chosen);
}

static bool close_bounds(struct minimum *minimum)
{
    struct ag_point_search *search = &minimum->search;
    struct ag_placement *answer = search->answer;
    note_progress(minimum);
    while (goes_on(minimum)) {
        const uint32_t overlays = minimum->idle_overlays;
        struct ag_cover_answer chosen;
        if (!choose(minimum, &chosen))
            return false;
        if (answer->stopped)
            break;
        if (chosen.count >= search->best.count) {
            /* A larger set comes only from a solve that was cut short, or whose word the best cover disproves. */
            answer->proof = chosen.count == search->best.count ? chosen.proof : AG_COVER_UNPROVEN;
            answer->solver_fault = chosen.fault;
            break;
        }
        if (!try_chosen(minimum, &chosen))
            return false;
        const bool is_due = minimum->idle_overlays > overlays && minimum->idle_overlays % OVERLAYS_PER_TIGHT_TURN == 0;
        if (is_due && !try_tight_places(minimum))
            return false;
    }
    return true;
}

/* ---- The answer's witnesses ---- */

/* The candidates dominate all points for any part of the witnesses too, so these may be thinned by their rows. */
static bool give_witnesses(struct minimum *minimum)
{
    struct ag_point_search *search = &minimum->search;
    struct ag_placement *answer = search->answer;
    if (answer->guards.count == answer->lower_bound)
        answer->proof = AG_COVER_EXACT;
    const uint32_t count = answer->proof == AG_COVER_BY_SOLVER ? minimum->overlaid : minimum->bound_witnesses;
    struct ag_witnesses witnesses = {0};
    bool ok = true;
    /* Any point of the gallery shows that one guard is needed. */
    for (uint32_t i = 0; ok && (i < count || witnesses.count == 0); i++) {
        const struct ag_point_witness *witness = &search->incidence.witnesses[i];
        ok =
            (witness->is_retired && count > 0) || ag_witnesses_add(&witnesses, witness->point->rational, &witness->row);
    }
    ok = ok &&
         (answer->proof == AG_COVER_UNPROVEN || count == 0 ||
          ag_witnesses_thin(&witnesses, search->incidence.candidate_count, (uint32_t)answer->guards.count,
                            answer->lower_bound, ag_point_search_stop(search))) &&
         ag_placement_make_witnesses(answer, (uint32_t)witnesses.count);
    for (size_t i = 0; ok && i < witnesses.count; i++)
        ag_point_get(&answer->witnesses[i], witnesses.items[i].point);
    ag_witnesses_clear(&witnesses);
    return ok;
}

enum ag_placement_status ag_anywhere_minimum(struct ag_placement *answer, const struct ag_placement_task *task)
{
    struct minimum minimum = {0};
    struct ag_point_search *search = &minimum.search;
    answer->lower_bound = 1;
    const bool ok = ag_point_search_init(search, answer, task) &&
                    (answer->fault || (ag_point_search_greedily(search) && close_bounds(&minimum) &&
                                       ag_point_search_clear_walls(search) && give_witnesses(&minimum)));
    ag_tight_clear(&minimum.tight);
    ag_point_search_clear(search);
    return ok ? AG_PLACEMENT_OK : AG_PLACEMENT_NO_MEMORY;
}

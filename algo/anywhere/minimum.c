/* Any cover sees all witnesses.  After a full overlay the fewest candidates that see them are as few as the fewest real
   points that do, and so are a lower bound.

   Each round takes candidates that see the witnesses and are fewer than the best cover.  If they leave gaps, these give
   witnesses that rule them out; if not, they are the new best.  When the heuristic finds no such set, the fresh
   witnesses are overlaid, and if it still finds none, the solver is asked.

   Witnesses are generic, so the places that they leave a guard always have some room.  Where the gallery leaves it only
   a line or a point, they close in on that for ever.  So a search that makes no progress also overlays the views of the
   points that its witnesses hug.  That gives candidates, and has no part in the bound. */
#include <stdlib.h>

#include "algo/anywhere/anywhere.h"
#include "algo/anywhere/search.h"
#include "algo/placement/search.h"
#include "algo/placement/witnesses.h"

struct minimum {
    struct ag_point_search search;
    uint32_t overlaid;        /* so many witnesses have been */
    uint32_t bound_witnesses; /* so many prove the answer's lower bound */
    uint32_t idle_overlays;   /* since either bound has moved */

    struct ag_incidence limits; /* has no scene until it is needed */
    uint32_t limited;           /* so many witnesses have had their limit put there */
};

/* ---- Candidates from the limits ---- */

static bool add_limit(struct minimum *minimum, struct ag_wall_point limit)
{
    struct ag_incidence *limits = &minimum->limits;
    const struct ag_scene *scene = limits->scene;
    const struct ag_location location =
        limit.share == 0 || limit.share == 1
            ? ag_location_of_vertex(scene, ag_side_vertex(scene, limit.side, limit.share == 1))
            : (struct ag_location){ag_lazy_between(&limits->kernel, ag_side_point(scene, limit.side, 0),
                                                   ag_side_point(scene, limit.side, 1), limit.share),
                                   AG_NONE,
                                   {limit.side / 4, AG_NONE},
                                   true,
                                   false};
    return ag_incidence_add_witness(limits, location, limit, AG_ENDLESS);
}

static bool overlay_limits(struct minimum *minimum)
{
    struct ag_point_search *search = &minimum->search;
    struct ag_incidence *limits = &minimum->limits;
    bool ok = limits->scene || ag_incidence_init(limits, search->task->stats, search->task->scene, search->task->kind);
    const uint32_t first = limits->candidate_count;
    for (; ok && minimum->limited < search->incidence.witness_count && !ag_point_search_is_stopped(search);
         minimum->limited++) {
        const struct ag_point_witness *witness = &search->incidence.witnesses[minimum->limited];
        ok = witness->limit.side != AG_NONE
                 ? add_limit(minimum, witness->limit)
                 : ag_incidence_add_witness(limits, ag_locate(&limits->kernel, limits->scene, witness->point),
                                            witness->limit, AG_ENDLESS);
    }
    ok = ok && ag_overlay(limits, AG_OVERLAY_FULL, 0, ag_point_search_stop(search));
    for (uint32_t i = first; ok && i < limits->candidate_count; i++)
        ok = ag_incidence_add_candidate(&search->incidence, limits->candidates[i].location);
    return ok;
}

/* ---- The search ---- */

static bool overlay_fresh(struct minimum *minimum)
{
    struct ag_point_search *search = &minimum->search;
    if (++minimum->idle_overlays > 3 && minimum->idle_overlays % 4 == 0 && !overlay_limits(minimum))
        return false;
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
        minimum->idle_overlays = 0;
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
    return solve(minimum, chosen->count < search->best.count ? AG_COVER_BOUND : AG_COVER_MINIMUM, chosen);
}

static bool close_bounds(struct minimum *minimum)
{
    struct ag_point_search *search = &minimum->search;
    struct ag_placement *answer = search->answer;
    while (search->best.count > answer->lower_bound && !ag_point_search_is_stopped(search) && !search->is_hurried &&
           minimum->idle_overlays < AG_MOST_IDLE_OVERLAYS) {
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
        if (!ag_point_search_try(search, chosen.columns, chosen.count))
            return false;
        if (search->coverage.open.count > 0)
            continue;
        minimum->idle_overlays = 0;
        if (!ag_point_search_keep(search))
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
    ag_incidence_clear(&minimum.limits);
    ag_point_search_clear(search);
    return ok ? AG_PLACEMENT_OK : AG_PLACEMENT_NO_MEMORY;
}

#include "algo/anywhere/tight.h"

void ag_tight_clear(struct ag_tight *tight)
{
    ag_incidence_clear(&tight->incidence);
    ag_cover_free(tight->cover);
}

bool ag_tight_has_news(const struct ag_tight *tight, const struct ag_point_search *search)
{
    for (uint32_t i = tight->copied; i < search->incidence.witness_count; i++)
        if (search->incidence.witnesses[i].limit.side != AG_NONE)
            return true;
    return false;
}

static struct ag_location locate_limit(struct ag_incidence *incidence, struct ag_wall_point limit)
{
    const struct ag_scene *scene = incidence->scene;
    if (limit.share == 0 || limit.share == 1)
        return ag_location_of_vertex(scene, ag_side_vertex(scene, limit.side, limit.share == 1));
    const struct ag_lazy_point *point = ag_lazy_between(&incidence->kernel, ag_side_point(scene, limit.side, 0),
                                                        ag_side_point(scene, limit.side, 1), limit.share);
    return (struct ag_location){point, AG_NONE, {limit.side / 4, AG_NONE}, true, false};
}

static bool copy_witness(struct ag_incidence *incidence, const struct ag_point_witness *witness)
{
    const struct ag_location location = ag_locate(&incidence->kernel, incidence->scene, witness->point);
    return ag_incidence_add_witness(incidence, location, witness->limit, AG_ENDLESS) &&
           (witness->limit.side == AG_NONE ||
            ag_incidence_add_witness(incidence, locate_limit(incidence, witness->limit), witness->limit, AG_ENDLESS));
}

static bool copy_candidates(struct ag_incidence *to, const struct ag_incidence *from)
{
    bool ok = true;
    for (uint32_t i = to->candidate_count; ok && i < from->candidate_count; i++)
        ok = ag_incidence_add_candidate(to, from->candidates[i].location);
    return ok;
}

bool ag_tight_choose(struct ag_tight *tight, struct ag_point_search *search, struct ag_cover_answer *chosen)
{
    const struct ag_placement_task *task = search->task;
    const struct ag_cover_stop stop = ag_point_search_stop(search);
    struct ag_incidence *incidence = &tight->incidence;
    bool ok = tight->cover || ((tight->cover = ag_cover_new(0)) != NULL &&
                               ag_incidence_init(incidence, task->stats, task->scene, task->kind));
    ok = ok && copy_candidates(incidence, &search->incidence);
    while (ok && tight->copied < search->incidence.witness_count && !ag_point_search_is_stopped(search))
        ok = copy_witness(incidence, &search->incidence.witnesses[tight->copied++]);
    return ok && ag_overlay(incidence, AG_OVERLAY_FULL, 0, stop) && copy_candidates(&search->incidence, incidence) &&
           ag_cover_widen(tight->cover, incidence->candidate_count, search->answer->lower_bound) &&
           ag_incidence_give_rows(incidence, tight->cover, 0) &&
           ag_cover_solve(tight->cover, AG_COVER_BOUND, stop, chosen) == AG_COVER_OK;
}

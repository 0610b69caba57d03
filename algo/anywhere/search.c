#include "algo/anywhere/search.h"

#include <stdlib.h>

#include "algo/anywhere/cusps.h"
#include "algo/placement/search.h"
#include "predicates/point/vec.h"

/* Effort.  None of it affects what is promised. */
enum {
    ROUND_STEPS = 100000, /* of the views of a round's witnesses; and so many more for each cell: */
    ROUND_STEPS_PER_CELL = 16,
    MOST_STEPS = 6000000, /* of all their views; a step keeps some 150 bytes */
    MOST_STEPS_PER_CELL = 32,
    MOST_ENTRIES = 100000000,
    HURRIED_REACH = 24,
    EXCHANGE_WORK = 1 << 23 /* entries touched in one choice */
};

static ag_probe_chooser aim_probe;

static bool add_cusp_guards(struct ag_point_search *search, const struct ag_guards *guards)
{
    struct ag_kernel *kernel = &search->active_kernel;
    bool ok = true;
    for (size_t i = 0; ok && i < guards->point_count; i++)
        ok = ag_incidence_add_candidate(&search->incidence, ag_locate(kernel, search->task->scene,
                                                                      ag_lazy_of_value(kernel, &guards->points[i]))) &&
             ag_kernel_has_memory(kernel);
    return ok;
}

static bool give_fault(struct ag_point_search *search, const struct ag_cusps *cusps)
{
    search->answer->fault = cusps->fault;
    if (!ag_placement_make_witnesses(search->answer, 1))
        return false;
    ag_lazy_value(&search->active_kernel, search->answer->witnesses, ag_vertex_point(search->task->scene, cusps->tip),
                  64);
    return true;
}

bool ag_point_search_init(struct ag_point_search *search, struct ag_placement *answer,
                          const struct ag_placement_task *task)
{
    *search = (struct ag_point_search){.task = task, .answer = answer, .active_kernel.stats = task->stats};
    struct ag_cusps cusps = {0};
    bool ok = ag_find_cusps(&cusps, task->stats, task->scene, task->kind);
    if (ok && cusps.fault)
        ok = give_fault(search, &cusps);
    else
        ok = ok && ag_incidence_init(&search->incidence, task->stats, task->scene, task->kind) &&
             add_cusp_guards(search, &cusps.guards) && (search->cover = ag_cover_new(0)) != NULL &&
             ag_guard_index_init(&search->active_index, &search->active_kernel, task->scene, &(struct ag_guards){0}) &&
             ag_coverage_init(&search->coverage, &search->active_index, 0);
    search->coverage.choose_probe = aim_probe;
    ag_guards_clear(&cusps.guards);
    return ok;
}

void ag_point_search_clear(struct ag_point_search *search)
{
    ag_coverage_clear(&search->coverage);
    ag_guard_index_clear(&search->active_index);
    ag_kernel_clear(&search->active_kernel);
    ag_indices_clear(&search->best);
    ag_cover_free(search->cover);
    ag_incidence_clear(&search->incidence);
}

bool ag_point_search_is_stopped(struct ag_point_search *search)
{
    if (!search->answer->stopped && search->task->stop)
        search->answer->stopped = search->task->stop(search->task->data, search->answer);
    return search->answer->stopped;
}

static bool stop_wanted(void *search)
{
    return ag_point_search_is_stopped(search);
}

struct ag_cover_stop ag_point_search_stop(struct ag_point_search *search)
{
    return (struct ag_cover_stop){stop_wanted, search};
}

bool ag_point_search_is_full(const struct ag_point_search *search)
{
    return search->incidence.entries > MOST_ENTRIES ||
           search->incidence.walker.steps >
               MOST_STEPS + (uint64_t)MOST_STEPS_PER_CELL * search->task->scene->cell_count;
}

/* ---- Choosing ---- */

bool ag_point_search_update(struct ag_point_search *search, bool afresh)
{
    const struct ag_incidence *incidence = &search->incidence;
    if (afresh || search->cover_columns != incidence->candidate_count) {
        if (!ag_cover_widen(search->cover, incidence->candidate_count, search->answer->lower_bound))
            return false;
        search->cover_columns = incidence->candidate_count;
        search->cover_witnesses = 0;
    }
    const uint32_t first = search->cover_witnesses;
    search->cover_witnesses = incidence->witness_count;
    return ag_incidence_give_rows(incidence, search->cover, first);
}

/* An exchange touches the entries in the rows of a chosen column, which are about one guard's share of them all. */
bool ag_point_search_choose(struct ag_point_search *search, double exchanges, struct ag_cover_answer *chosen)
{
    const struct ag_cover_stop stop = ag_point_search_stop(search);
    if (!ag_point_search_update(search, false))
        return false;
    size_t guards = search->coverage.chosen.count;
    if (guards == 0) {
        if (ag_cover_improve(search->cover, 0, stop, chosen) != AG_COVER_OK)
            return false;
        guards = chosen->count + 1;
    }
    const uint64_t wanted = (uint64_t)(exchanges * search->incidence.witness_count);
    const uint64_t most = EXCHANGE_WORK / (search->incidence.entries / guards + 1);
    return ag_cover_improve(search->cover, wanted < most ? wanted : most, stop, chosen) == AG_COVER_OK;
}

/* ---- Witnesses in the gaps ---- */

static const struct ag_lazy_point *aim_probe(void *closure, struct ag_kernel *kernel, const struct ag_patch *patch)
{
    struct ag_point_search *search = closure;
    search->aim = ag_hug_patch(kernel, search->task->scene, patch, &search->random);
    return search->aim.point;
}

/* A gap away from the walls mostly reaches one further on, and goes once that is seen. */
static bool can_wait(const struct ag_point_search *search, uint32_t cell)
{
    const struct ag_witness_wedge *newest = search->incidence.wedges[cell];
    return newest && newest->witness >= search->round_witnesses;
}

/* Without a cover to fall back on, a stop has to wait for one. */
static enum ag_audit screen(void *closure, uint32_t cell)
{
    struct ag_point_search *search = closure;
    const uint64_t steps = search->incidence.walker.steps - search->round_steps;
    if ((ag_point_search_is_stopped(search) && search->best.count == 0) || ag_point_search_is_full(search))
        search->is_hurried = true;
    if (steps > ROUND_STEPS + (uint64_t)ROUND_STEPS_PER_CELL * search->task->scene->cell_count)
        return AG_AUDIT_STOP;
    return can_wait(search, cell) && !ag_cell_has_wall(search->task->scene, cell) ? AG_AUDIT_LEAVE_OPEN : AG_AUDIT_LOOK;
}

static bool has_candidate_at_corner(const struct ag_incidence *incidence, uint32_t cell)
{
    return cell < incidence->scene->triangle_count &&
           incidence->candidate_at_vertex[incidence->scene->cells[cell].corners[0]] != AG_NONE;
}

static enum ag_visit add_witness(void *closure, const struct ag_gap *gap)
{
    struct ag_point_search *search = closure;
    const uint32_t cell = gap->patch->cell;
    const bool is_aimed = gap->witness == search->aim.point;
    const struct ag_hug aim = is_aimed ? search->aim : (struct ag_hug){NULL, {AG_NONE, 0}, true};
    search->aim.point = NULL;
    if (!aim.is_at_wall && can_wait(search, cell))
        return AG_VISIT_GO_ON;
    search->answer->witnesses_tried++;
    const bool is_short = search->is_hurried && has_candidate_at_corner(&search->incidence, cell);
    return ag_incidence_add_witness(&search->incidence, ag_location_in_cell(gap->witness, cell), aim.limit,
                                    is_short ? HURRIED_REACH : AG_ENDLESS)
               ? AG_VISIT_GO_ON
               : AG_VISIT_OUT_OF_MEMORY;
}

static bool list_guards(struct ag_point_search *search, struct ag_guards *guards, const uint32_t *candidates,
                        size_t count)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const struct ag_lazy_point *point = search->incidence.candidates[candidates[i]].location.point;
        if (point->kind == AG_LAZY_RATIONAL)
            ag_point_get(&value, point->rational);
        else
            ag_lazy_value(&search->active_kernel, &value, point, 64);
        ok = ag_guards_push_free(guards, &value, 1);
    }
    ag_exact_point_clear(&value);
    return ok;
}

static bool activate(struct ag_point_search *search, const uint32_t *candidates, size_t count)
{
    struct ag_guards set = {0};
    ag_guard_index_clear(&search->active_index);
    const bool ok = list_guards(search, &set, candidates, count) &&
                    ag_guard_index_init(&search->active_index, &search->active_kernel, search->task->scene, &set) &&
                    ag_coverage_reserve(&search->coverage, search->incidence.candidate_count) &&
                    ag_coverage_activate(&search->coverage, candidates, count);
    ag_guards_clear(&set);
    return ok;
}

bool ag_point_search_try(struct ag_point_search *search, const uint32_t *candidates, size_t count)
{
    struct ag_incidence *incidence = &search->incidence;
    search->round_witnesses = incidence->witness_count;
    search->round_steps = incidence->walker.steps;
    if (!activate(search, candidates, count) ||
        !ag_coverage_audit(&search->coverage, &(struct ag_auditor){screen, add_witness, search, 0}))
        return false;
    for (uint32_t i = search->round_witnesses; i < incidence->witness_count; i++)
        if (incidence->witnesses[i].row.count == 0)
            return ag_overlay(incidence, AG_OVERLAY_ORPHANS, 0, (struct ag_cover_stop){0});
    return true;
}

/* ---- The answer ---- */

/* Flags the candidates that alone see a witness. */
static void find_needed(const struct ag_point_search *search, bool *needed)
{
    for (uint32_t i = 0; i < search->incidence.witness_count; i++) {
        const struct ag_indices *row = &search->incidence.witnesses[i].row;
        uint32_t count = 0, last = 0;
        for (size_t at = 0; at < row->count && count < 2; at++)
            if (ag_coverage_is_active(&search->coverage, row->items[at])) {
                last = row->items[at];
                count++;
            }
        needed[last] |= count == 1;
    }
}

/* The last to come go first: few cells rest on them. */
bool ag_point_search_prune(struct ag_point_search *search)
{
    struct ag_coverage *coverage = &search->coverage;
    const struct ag_guard_index *index = &search->active_index;
    bool *needed = ag_allocate_zeroed(search->incidence.candidate_count, sizeof *needed);
    bool ok = needed != NULL;
    if (ok && !search->is_hurried)
        find_needed(search, needed);
    for (uint32_t guard = (uint32_t)coverage->chosen.count; ok && guard-- > 0;) {
        if (needed[coverage->chosen.items[guard]] || (search->is_hurried && ag_point_search_is_stopped(search)))
            continue;
        ag_coverage_suspend(coverage, guard, index->sources[index->first_of_guard[guard]].source.cell);
        ok = ag_coverage_audit(coverage, &(struct ag_auditor){NULL, ag_stop_at_gap, search, 0});
        ag_coverage_settle(coverage, guard);
    }
    free(needed);
    return ok;
}

static int compare_points(const void *left, const void *right)
{
    return ag_vec_compare(left, right);
}

bool ag_point_search_keep(struct ag_point_search *search)
{
    const struct ag_coverage *coverage = &search->coverage;
    struct ag_guards *guards = &search->answer->guards;
    search->best.count = 0;
    for (size_t i = 0; i < coverage->chosen.count; i++)
        if (!coverage->absent[i] && !ag_indices_push(&search->best, coverage->chosen.items[i]))
            return false;
    ag_guards_clear(guards);
    if (!list_guards(search, guards, search->best.items, search->best.count))
        return false;
    if (guards->point_count > 0)
        qsort(guards->points, guards->point_count, sizeof *guards->points, compare_points);
    return true;
}

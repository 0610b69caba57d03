/* Point guards step off the walls, and then to rounder coordinates.  All take a step at once.  Where a witness is then
   unseen, one of those that saw it steps back, and tries a shorter step later. */
#include <stdlib.h>

#include "algo/anywhere/places.h"
#include "algo/anywhere/search.h"

/* Adds the direction from a point into its cell's polygon, weighted by the angle that this has there. */
static void add_inward(struct ag_rough_point *sum, double *shortest, const struct ag_scene *scene, uint32_t cell,
                       const struct ag_lazy_point *at)
{
    const struct ag_lazy_point *corners[AG_MOST_CELL_CORNERS];
    const uint32_t count = ag_cell_polygon(corners, scene, cell);
    for (uint32_t i = 0; i < count; i++) {
        const struct ag_lazy_point *next = corners[(i + 1) % count];
        if (corners[i] == at || next == at)
            continue;
        const struct ag_rough_point a = ag_rough_heading(at, corners[i]), b = ag_rough_heading(at, next);
        *shortest = fmin(*shortest, fmin(ag_rough_distance(ag_rough_of(at), ag_rough_of(corners[i])),
                                         ag_rough_distance(ag_rough_of(at), ag_rough_of(next))));
        if (ag_rough_cross(a, b) > 0x1p-30)
            *sum = (struct ag_rough_point){sum->x + b.y - a.y, sum->y + a.x - b.x};
    }
}

/* Where a guard might go, or NULL. */
typedef const struct ag_lazy_point *step_function(struct ag_kernel *kernel, const struct ag_scene *scene,
                                                  struct ag_location from, double share);

/* By a share of the shortest side of the cells at the guard. */
static const struct ag_lazy_point *step_inward(struct ag_kernel *kernel, const struct ag_scene *scene,
                                               struct ag_location from, double share)
{
    if (!from.on_wall)
        return NULL;
    const struct ag_bucket cells = ag_location_cells(scene, &from);
    struct ag_rough_point inward = {0, 0};
    double shortest = INFINITY;
    for (uint32_t i = 0; i < cells.count; i++)
        if (cells.count == 1 || !ag_side_subarc(scene, 4 * cells.items[i] + 2) ||
            ag_side_subarc(scene, 4 * cells.items[i]))
            add_inward(&inward, &shortest, scene, cells.items[i], from.point);
    const double length = share * shortest, scale = length / ag_rough_distance(inward, (struct ag_rough_point){0, 0});
    return ag_short_point(
        kernel, (struct ag_rough_point){from.point->x.mid + scale * inward.x, from.point->y.mid + scale * inward.y},
        length / 2);
}

/* To a share of the gallery's size, unless that comes close to a wall. */
static const struct ag_lazy_point *step_round(struct ag_kernel *kernel, const struct ag_scene *scene,
                                              struct ag_location from, double share)
{
    const struct ag_rect *box = &scene->box;
    const double step = share * fmax(box->high[0] - box->low[0], box->high[1] - box->low[1]), margin = step / 16;
    const struct ag_lazy_point *point = ag_short_point(kernel, ag_rough_of(from.point), step);
    if (!point || ag_lazy_equal(kernel, point, from.point))
        return NULL;
    for (uint32_t i = 0; i < 4; i++) {
        const struct ag_location corner =
            ag_locate(kernel, scene,
                      ag_lazy_of_doubles(kernel, point->x.mid + (i & 1 ? margin : -margin),
                                         point->y.mid + (i & 2 ? margin : -margin)));
        if (ag_location_side(&corner) <= 0)
            return NULL;
    }
    return point;
}

static const struct step {
    step_function *take;
    double share;
} STEPS[] = {{step_inward, 0.2}, {step_inward, 0.02}, {step_inward, 0.001}, {step_round, 0.02}, {step_round, 0.002}};

/* Replaces the candidate by a new one, if there is a place for that. */
static bool take_step(struct ag_point_search *search, struct ag_kernel *scratch, uint32_t *candidate,
                      const struct step *step)
{
    const struct ag_scene *scene = search->task->scene;
    const struct ag_location from = search->incidence.candidates[*candidate].location;
    const struct ag_lazy_point *point = step->take(scratch, scene, from, step->share);
    const struct ag_location to = point ? ag_locate(scratch, scene, point) : from;
    if (!point || ag_location_side(&to) <= 0 || to.vertex != AG_NONE)
        return ag_kernel_has_memory(scratch);
    *candidate = search->incidence.candidate_count;
    return ag_incidence_add_candidate(&search->incidence, to) && ag_kernel_has_memory(scratch);
}

/* `guard_of` tells, by candidate, which guard stands there or stood there.  True if any has stepped back. */
static bool step_back(const struct ag_point_search *search, uint32_t *guards, const uint32_t *guard_of)
{
    bool any = false;
    for (uint32_t i = 0; i < search->incidence.witness_count; i++) {
        const struct ag_indices *row = &search->incidence.witnesses[i].row;
        uint32_t former = AG_NONE;
        size_t at = 0;
        for (; at < row->count; at++) {
            const uint32_t guard = guard_of[row->items[at]];
            if (guard != AG_NONE && guards[guard] == row->items[at])
                break;
            former = guard != AG_NONE && search->best.items[guard] == row->items[at] ? guard : former;
        }
        if (at == row->count && former != AG_NONE) {
            guards[former] = search->best.items[former];
            any = true;
        }
    }
    return any;
}

/* Stepping back can undo what saw an earlier witness, so it goes on until all is still.  A hurried search may not know
   who saw a witness, and then leaves the answer as it was. */
static bool try_steps(struct ag_point_search *search, uint32_t *guards)
{
    const struct ag_indices *best = &search->best;
    uint32_t *guard_of = ag_allocate(search->incidence.candidate_count, sizeof *guard_of);
    if (!guard_of)
        return false;
    memset(guard_of, 0xff, search->incidence.candidate_count * sizeof *guard_of);
    for (uint32_t i = 0; i < best->count; i++)
        guard_of[guards[i]] = guard_of[best->items[i]] = i;
    bool ok = true;
    while (ok && !search->is_hurried) {
        while (step_back(search, guards, guard_of))
            continue;
        if (memcmp(guards, best->items, best->count * sizeof *guards) == 0)
            break;
        ok = ag_point_search_try(search, guards, best->count);
        if (ok && search->coverage.open.count == 0) {
            ok = ag_point_search_prune(search) && ag_point_search_keep(search);
            break;
        }
    }
    free(guard_of);
    return ok;
}

bool ag_point_search_clear_walls(struct ag_point_search *search)
{
    if (search->task->kind != AG_GUARDS_POINT)
        return true;
    struct ag_kernel scratch = {.stats = search->task->stats};
    uint32_t *guards = ag_allocate(search->best.count, sizeof *guards);
    bool ok = guards != NULL;
    for (size_t step = 0; ok && !search->is_hurried && step < sizeof STEPS / sizeof *STEPS; step++) {
        memcpy(guards, search->best.items, search->best.count * sizeof *guards);
        for (size_t i = 0; ok && i < search->best.count; i++)
            ok = take_step(search, &scratch, &guards[i], &STEPS[step]);
        ok = ok && try_steps(search, guards);
    }
    free(guards);
    ag_kernel_clear(&scratch);
    return ok;
}

#include "algo/cameras/check.h"

#include "algo/region/share.h"

bool ag_check_init(struct ag_check *check, const struct ag_camera_task *task, const struct ag_guards *guards)
{
    *check = (struct ag_check){.kernel.stats = task->base.stats};
    return ag_guard_index_init(&check->index, &check->kernel, task->base.scene, guards) &&
           ag_guard_index_set_duty(&check->index, task->duty);
}

void ag_check_clear(struct ag_check *check)
{
    ag_guard_index_clear(&check->index);
    ag_kernel_clear(&check->kernel);
}

struct tour {
    struct ag_check *check;
    ag_blind_spot_visitor *visit;
    void *closure;
    const struct ag_part *part;
    size_t count;
};

static bool take_face(void *closure, const struct ag_face *face)
{
    struct tour *tour = closure;
    struct ag_kernel *kernel = &tour->check->kernel;
    const struct ag_lazy_point *probe = ag_blind_probe(kernel, tour->check->index.scene, tour->part, face, 0);
    tour->count++;
    return ag_kernel_has_memory(kernel) &&
           tour->visit(tour->closure,
                       &(struct ag_blind_spot){tour->part, face, ag_location_in_cell(probe, tour->part->patch->cell)});
}

static bool take_part(void *closure, const struct ag_part *part)
{
    struct tour *tour = closure;
    tour->part = part;
    return ag_part_faces(&tour->check->kernel, tour->check->index.scene, part, false,
                         &(struct ag_face_sink){take_face, tour, false});
}

bool ag_check_blind_spots(struct ag_check *check, size_t *count, ag_blind_spot_visitor *visit, void *closure)
{
    struct ag_kernel *kernel = &check->kernel;
    const struct ag_arena_mark mark = kernel->arena.top;
    const struct ag_value_list *points = &check->index.duty->points;
    struct tour tour = {check, visit, closure, NULL, 0};
    bool ok = true;
    for (size_t i = 0; ok && i < points->count; i++) {
        const struct ag_blind_spot spot = {
            .probe = ag_locate(kernel, check->index.scene, ag_lazy_of_value(kernel, &points->items[i]))};
        const bool is_served = ag_point_is_served(&check->index, &spot.probe);
        tour.count += !is_served;
        ok = (is_served || visit(closure, &spot)) && ag_kernel_has_memory(kernel);
    }
    ok = ok && ag_dark_parts(&check->index, take_part, &tour, false);
    ag_arena_release(&kernel->arena, mark);
    *count = tour.count;
    return ok;
}

bool ag_check_share(struct ag_check *check, const struct ag_camera_task *task, bool *is_enough, double *seen)
{
    struct ag_share share;
    const bool ok = ag_measure_share(&share, &check->index, task->share);
    *is_enough = ok && share.sufficiency == AG_SHARE_IS_ENOUGH && ag_targets_are_served(NULL, &check->index);
    *seen = share.seen;
    return ok;
}

bool ag_guards_are_enough(bool *is_enough, const struct ag_guards *guards, const struct ag_camera_task *task)
{
    struct ag_check check;
    struct ag_exact_point witness;
    ag_exact_point_init(&witness);
    bool has_share = false, is_short = true;
    const bool ok =
        ag_check_init(&check, task, guards) && (task->share ? ag_check_share(&check, task, &has_share, &(double){0})
                                                            : ag_find_witness(&witness, &is_short, &check.index));
    *is_enough = ok && (has_share || !is_short);
    ag_exact_point_clear(&witness);
    ag_check_clear(&check);
    return ok;
}

bool ag_job_is_stopped(void *job)
{
    const struct ag_placement_task *task = &((struct ag_camera_job *)job)->task->base;
    struct ag_placement *answer = ((struct ag_camera_job *)job)->answer;
    answer->stopped = answer->stopped || (task->stop && task->stop(task->data, answer));
    return answer->stopped;
}

void ag_job_offer(struct ag_camera_job *job, struct ag_guards *guards)
{
    struct ag_guards *best = &job->answer->guards;
    if (best->count == 0 || guards->count < best->count) {
        const struct ag_guards former = *best;
        *best = *guards;
        *guards = former;
    }
    ag_guards_clear(guards);
}

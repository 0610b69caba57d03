/* The raster misses what is thinner than its steps, so the survey corrects the search.  For a share it tells how many
   samples may really stay dark.  For all of the duty, each gap that it finds becomes marks, which the search must then
   cover too.  What is left in the end is plugged. */
#include <stdlib.h>

#include "algo/anywhere/places.h"
#include "algo/cameras/moves.h"
#include "algo/cameras/searches.h"
#include "algo/placement/search.h"
#include "predicates/number/rounding.h"

enum { MOST_ROUNDS = 24, MOVING_ROUNDS = 12, REPAIR_SWEEPS = 6, COVER_CYCLES = 3 };
/* A minimum ends after so many cycles without a gain.  Targets settle sooner. */
enum { MOST_IDLE_CYCLES = 40, MOST_IDLE_CYCLES_FOR_TARGETS = 20 };

/* A search's work, in about nanoseconds, is the greater of these for each vertex and each camera, within bounds. */
static const double WORK_A_VERTEX = 6e5, WORK_A_CAMERA = 1e6, LEAST_WORK = 1.5e8, MOST_WORK = 3e10;

struct arrangement {
    struct ag_camera_job *job;
    struct ag_layout layout;
    struct ag_goal goal;
    double sample_count;     /* of the duty */
    struct ag_guards guards; /* as last checked */
};

static double work_of(const struct arrangement *arrangement)
{
    const double work = fmax(WORK_A_VERTEX * arrangement->job->task->base.scene->gallery->point_count,
                             WORK_A_CAMERA * (double)arrangement->layout.count);
    return fmin(fmax(work, LEAST_WORK), MOST_WORK);
}

static void squeeze(struct arrangement *arrangement, double share_of_work)
{
    ag_layout_squeeze(&arrangement->layout, &arrangement->goal, share_of_work * work_of(arrangement),
                      (struct ag_cover_stop){ag_job_is_stopped, arrangement->job});
}

static const struct ag_lazy_point *farthest_corner(const struct ag_face *face, const struct ag_lazy_point *from)
{
    const struct ag_lazy_point *farthest = face->sides[0].from;
    for (uint32_t i = 1; i < face->count; i++) {
        const struct ag_lazy_point *corner = face->sides[i].from;
        if (ag_lazy_distance(corner, from) > ag_lazy_distance(farthest, from))
            farthest = corner;
    }
    return farthest;
}

/* Its probe, and both its ends.  A target point is a mark already. */
static bool mark_spot(void *closure, const struct ag_blind_spot *spot)
{
    struct ag_layout *layout = closure;
    if (!spot->face)
        return true;
    const struct ag_rough_point probe = ag_rough_of(spot->probe.point);
    ag_layout_add_mark(layout, probe);
    const struct ag_lazy_point *end = spot->probe.point;
    for (int i = 0; i < 2; i++) {
        end = farthest_corner(spot->face, end);
        const struct ag_rough_point near = {end->x.mid + (probe.x - end->x.mid) / 64,
                                            end->y.mid + (probe.y - end->y.mid) / 64};
        if (hypot(near.x - probe.x, near.y - probe.y) > layout->unit / 8 &&
            ag_patch_holds_doubles(&layout->kernel, layout->view.scene, spot->part->patch, near))
            ag_layout_add_mark(layout, near);
    }
    return !layout->failed;
}

/* Sets the goal by what the cameras really see.  True if that is enough. */
static bool calibrate(struct arrangement *arrangement, struct ag_check *check)
{
    struct ag_layout *layout = &arrangement->layout;
    bool is_enough = false;
    double seen = 0;
    layout->failed |= !ag_check_share(check, arrangement->job->task, &is_enough, &seen);
    const double wanted = ag_nearest_double(arrangement->job->task->share),
                 spare = (seen - wanted) * arrangement->sample_count;
    const double margin = 1 + 0.02 * fmin(1 - wanted, 0.002) * arrangement->sample_count;
    arrangement->goal.darkness = (double)(layout->raster.dark_count + layout->unreachable) + spare - margin;
    return is_enough;
}

/* Whether the layout is enough.  If not, it gets a stricter goal, or with `may_mark` more marks. */
static bool survey(struct arrangement *arrangement, bool may_mark)
{
    struct ag_layout *layout = &arrangement->layout;
    const struct ag_camera_task *task = arrangement->job->task;
    struct ag_check check = {0};
    ag_guards_clear(&arrangement->guards);
    ag_layout_guards(layout, &arrangement->guards);
    layout->failed = layout->failed || !ag_check_init(&check, task, &arrangement->guards);
    bool is_enough = !layout->failed && task->share && calibrate(arrangement, &check);
    if (may_mark && !is_enough && !layout->failed && (!task->share || layout->raster.dark_count == 0)) {
        struct ag_poses poses = {0};
        size_t count = 0;
        layout->failed = !ag_check_blind_spots(&check, &count, mark_spot, layout);
        is_enough = count == 0 && !layout->failed;
        arrangement->job->answer->witnesses_tried += (uint32_t)count;
        ag_layout_save(layout, &poses);
        ag_layout_restore(layout, &poses);
        free(poses.items);
    }
    ag_check_clear(&check);
    return is_enough;
}

/* Repairs the layout for as long as it can tell what is missing.  True if it is then enough. */
static bool settle(struct arrangement *arrangement)
{
    struct ag_layout *layout = &arrangement->layout;
    for (int round = 0; !layout->failed; round++) {
        if (survey(arrangement, true))
            return true;
        if (round == MOST_ROUNDS || ag_layout_meets(layout, &arrangement->goal))
            break;
        ag_layout_repair(layout, &arrangement->goal, round < MOVING_ROUNDS ? REPAIR_SWEEPS : 0);
    }
    return false;
}

static enum ag_camera_status finish(struct arrangement *arrangement)
{
    const struct ag_camera_task *task = arrangement->job->task;
    enum ag_camera_status status = AG_CAMERAS_OK;
    if (arrangement->layout.count >= AG_MOST_CAMERAS)
        return AG_CAMERAS_TOO_MANY;
    if (!settle(arrangement))
        status = arrangement->layout.failed ? AG_CAMERAS_NO_MEMORY
                 : ag_task_is_free(task)    ? ag_plug_gaps(&arrangement->guards, task)
                                            : AG_CAMERAS_NOT_FOUND;
    if (status == AG_CAMERAS_OK)
        ag_job_offer(arrangement->job, &arrangement->guards);
    return status;
}

static enum ag_camera_status see_share(struct arrangement *arrangement)
{
    arrangement->goal.darkness = (1 - ag_nearest_double(arrangement->job->task->share)) * arrangement->sample_count;
    ag_layout_build(&arrangement->layout, &arrangement->goal);
    squeeze(arrangement, 0.6);
    survey(arrangement, false);
    ag_layout_repair(&arrangement->layout, &arrangement->goal, REPAIR_SWEEPS);
    squeeze(arrangement, 0.3);
    return finish(arrangement);
}

/* Marks stay from cycle to cycle.  A few cameras are also laid out afresh, since they settle in one pattern. */
static enum ag_camera_status see_all(struct arrangement *arrangement)
{
    struct ag_layout *layout = &arrangement->layout;
    const struct ag_placement *answer = arrangement->job->answer;
    const bool minimum = arrangement->job->task->minimum;
    const bool is_long = minimum && !ag_duty_has_targets(arrangement->job->task->duty);
    const int most_idle = is_long ? MOST_IDLE_CYCLES : MOST_IDLE_CYCLES_FOR_TARGETS;
    for (int cycle = 0, idle = 0; minimum ? idle < most_idle : cycle < COVER_CYCLES; cycle++, idle++) {
        if (minimum && (is_long || cycle >= COVER_CYCLES) && layout->count < MOST_IDLE_CYCLES)
            ag_layout_restore(layout, &(struct ag_poses){0});
        ag_layout_build(layout, &arrangement->goal);
        squeeze(arrangement, is_long ? 1 : 1.0 / COVER_CYCLES);
        const size_t before = answer->guards.count;
        const enum ag_camera_status status =
            before == 0 || layout->count < before ? finish(arrangement) : AG_CAMERAS_OK;
        if (status != AG_CAMERAS_OK && (before == 0 || status == AG_CAMERAS_NO_MEMORY))
            return status;
        idle = answer->guards.count != before ? 0 : idle;
        if (answer->guards.count <= answer->lower_bound || layout->failed || ag_job_is_stopped(arrangement->job))
            break;
    }
    return AG_CAMERAS_OK;
}

static enum ag_camera_status see_most(struct arrangement *arrangement)
{
    struct ag_layout *layout = &arrangement->layout;
    arrangement->goal.most_cameras = arrangement->job->task->count;
    ag_layout_build(layout, &arrangement->goal);
    squeeze(arrangement, 1);
    if (ag_layout_meets(layout, &arrangement->goal))
        settle(arrangement);
    /* Rounding may lose a camera, so it is the guards that are counted. */
    for (bool has_grown = true; has_grown && !layout->failed;) {
        ag_guards_clear(&arrangement->guards);
        ag_layout_guards(layout, &arrangement->guards);
        has_grown = false;
        for (size_t count = arrangement->guards.count;
             count < arrangement->goal.most_cameras && ag_layout_add_spare(layout); count++)
            has_grown = true;
    }
    ag_job_offer(arrangement->job, &arrangement->guards);
    return arrangement->job->answer->guards.count > 0 ? AG_CAMERAS_OK : AG_CAMERAS_NOT_FOUND;
}

/* Gives the answer a witness if all sites together, looking every way, do not see enough. */
static bool rule_out(struct ag_camera_job *job)
{
    struct ag_sites sites;
    struct ag_check check = {0};
    bool is_enough = false, found = false, ok = ag_sites_init(&sites, job->task, INFINITY);
    if (ok)
        ag_sites_look_every_way(&sites);
    ok = ok && ag_check_init(&check, job->task, &sites.set) &&
         ag_check_share(&check, job->task, &is_enough, &(double){0}) &&
         (is_enough || (ag_placement_make_witnesses(job->answer, 1) &&
                        ag_find_witness(job->answer->witnesses, &found, &check.index)));
    ag_check_clear(&check);
    ag_sites_clear(&sites);
    return ok;
}

enum ag_camera_status ag_arrange_cameras(struct ag_camera_job *job, const struct ag_sites *sites, double spacing)
{
    const struct ag_camera_task *task = job->task;
    struct arrangement arrangement = {.job = job, .goal = {.most_cameras = AG_MOST_CAMERAS}};
    struct ag_layout *layout = &arrangement.layout;
    ag_layout_init(layout, task, sites, spacing);
    arrangement.goal.least_cameras = task->count > 0 ? 0 : job->answer->lower_bound;
    arrangement.sample_count = (double)layout->raster.dark_count;
    if (ag_task_wants_all(task))
        layout->shrinking = fmin(layout->raster.step.y, layout->model.range / 16) / 4;
    if (!ag_task_is_free(task))
        ag_layout_give_up_unreachable(layout);
    ag_layout_restore(layout, &(struct ag_poses){0});

    enum ag_camera_status status = AG_CAMERAS_NOT_FOUND;
    if (!task->share)
        status = task->count > 0 ? see_most(&arrangement) : see_all(&arrangement);
    else if ((double)layout->unreachable <= (1.01 - ag_nearest_double(task->share)) * arrangement.sample_count)
        status = see_share(&arrangement);
    if (status == AG_CAMERAS_NOT_FOUND && task->share && ag_task_has_all_sites(task)) {
        layout->failed |= !rule_out(job);
        status = job->answer->witness_count > 0 ? AG_CAMERAS_OK : status;
    }
    status = layout->failed ? AG_CAMERAS_NO_MEMORY : status;
    ag_layout_clear(layout);
    ag_guards_clear(&arrangement.guards);
    return status;
}

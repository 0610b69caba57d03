/* The size of a task, and the choice of a search. */
#include "algo/anywhere/cusps.h"
#include "algo/cameras/bounds.h"
#include "algo/cameras/searches.h"
#include "algo/placement/search.h"
#include "algo/region/share.h"
#include "predicates/number/rounding.h"

enum { PRECISION = 128 };

/* The raster has about so many rows across what one camera must see, and at least so many across the duty. */
static const double ROWS_A_CAMERA = 24, LEAST_ROWS = 200;
/* About how many vertices a camera with no limits sees to, and how much of a disc is not overlapped in a covering. */
static const double VERTICES_A_CAMERA = 12, COVERING_YIELD = 0.83;

struct size {
    double area;        /* of the duty; of the scene's box if that has none */
    double least_count; /* of new cameras: for certain, if all of the duty is wanted */
    bool fits_doubles;
};

static bool measure(struct size *size, const struct ag_camera_task *task)
{
    const struct ag_rect *box = &task->base.scene->box;
    const double width = box->high[0] - box->low[0], height = box->high[1] - box->low[1];
    const double reach = fabs(box->low[0]) + fabs(box->high[0]) + fabs(box->low[1]) + fabs(box->high[1]);
    struct ag_check check;
    arb_t area;
    arb_init(area);
    const bool ok = ag_check_init(&check, task, &(struct ag_guards){0}) && ag_duty_area(area, &check.index);
    *size = (struct size){
        arb_is_zero(area) ? width * height : arf_get_d(arb_midref(area), ARF_RND_NEAR), ag_bound_by_area(task, area),
        fmax(width, height) > 0x1p-24 * reach && ag_in_range(reach) && isfinite(task->base.scene->mesh.error)};
    arb_clear(area);
    ag_check_clear(&check);
    return ok;
}

static double spacing_of(const struct ag_camera_task *task, const struct size *size)
{
    const double count = task->count > 0 ? task->count : task->base.scene->gallery->point_count / VERTICES_A_CAMERA;
    const struct ag_pose model = ag_pose_of_limits(task->limits);
    const double reach = fmin(model.range * sqrt(model.fov / 360), 1.5 * sqrt(size->area / count));
    return fmin(reach / ROWS_A_CAMERA, sqrt(size->area) / LEAST_ROWS);
}

/* Gives the answer a fault, if a cusp defeats all finite sets.  Targets may leave it out. */
static bool look_at_cusps(struct ag_placement *answer, const struct ag_camera_task *task)
{
    if (!ag_task_wants_all(task) || ag_duty_has_targets(task->duty) || ag_task_has_all_sites(task))
        return true;
    struct ag_cusps cusps = {0};
    bool ok = ag_find_cusps(&cusps, task->base.stats, task->base.scene, task->base.kind);
    ag_guards_clear(&cusps.guards);
    if (ok && cusps.fault && ag_placement_make_witnesses(answer, 1)) {
        struct ag_kernel kernel = {.stats = task->base.stats};
        ag_lazy_value(&kernel, answer->witnesses, ag_vertex_point(task->base.scene, cusps.tip), PRECISION);
        ag_kernel_clear(&kernel);
    }
    answer->fault = cusps.fault;
    return ok && (!cusps.fault || answer->witness_count > 0);
}

static enum ag_camera_status plug_alone(struct ag_camera_job *job, const struct ag_sites *sites)
{
    struct ag_guards guards = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < sites->fixed_count; i++)
        ok = ag_guards_push_copy(&guards, &sites->set, i);
    const enum ag_camera_status status = ok ? ag_plug_gaps(&guards, job->task) : AG_CAMERAS_NO_MEMORY;
    if (status == AG_CAMERAS_OK)
        ag_job_offer(job, &guards);
    ag_guards_clear(&guards);
    return status;
}

/* Kept guards may be enough by a hair, which no sample would tell. */
static bool try_kept(struct ag_camera_job *job)
{
    const struct ag_guards *kept = job->task->kept;
    bool is_enough, ok = ag_guards_are_enough(&is_enough, kept, job->task);
    for (size_t i = 0; ok && is_enough && i < kept->count; i++)
        ok = ag_guards_push_copy(&job->answer->guards, kept, i);
    return ok;
}

static bool finish(struct ag_camera_job *job, const struct size *size, double spacing)
{
    const bool may_drop = job->task->count == 0 && job->answer->proof == AG_COVER_UNPROVEN;
    return (!size->fits_doubles || ((!may_drop || ag_prune_cameras(job, spacing)) && ag_order_cameras(job, spacing))) &&
           (!may_drop || ag_drop_last_cameras(job));
}

static enum ag_camera_status search(struct ag_camera_job *job, const struct size *size)
{
    const struct ag_camera_task *task = job->task;
    const double spacing = spacing_of(task, size);
    struct ag_sites sites;
    enum ag_camera_status status = AG_CAMERAS_NO_MEMORY;
    if (!ag_sites_init(&sites, task, ROWS_A_CAMERA * 2 / 3 * spacing))
        status = AG_CAMERAS_NO_MEMORY;
    else if (ag_task_wants_all(task) && !ag_task_is_free(task))
        status = ag_choose_sites(job, &sites);
    else if (size->fits_doubles)
        status = ag_arrange_cameras(job, &sites, spacing);
    else
        status = ag_task_wants_all(task) ? plug_alone(job, &sites) : AG_CAMERAS_BEYOND_DOUBLES;
    ag_sites_clear(&sites);
    if (status == AG_CAMERAS_OK && job->answer->guards.count > 1 && !finish(job, size, 2 * spacing))
        return AG_CAMERAS_NO_MEMORY;
    return status;
}

enum ag_camera_status ag_place_cameras(struct ag_placement *answer, double *estimate, const struct ag_camera_task *task)
{
    struct ag_camera_job job = {task, answer};
    struct size size;
    const uint32_t kept = (uint32_t)task->kept->count, places = task->duty->extra_places + 1;
    if (!measure(&size, task))
        return AG_CAMERAS_NO_MEMORY;
    *estimate = kept + size.least_count / COVERING_YIELD;
    if (task->count == 0 && *estimate > AG_MOST_CAMERAS)
        return AG_CAMERAS_TOO_MANY;
    if (!look_at_cusps(answer, task) || (kept > 0 && task->count == 0 && !answer->fault && !try_kept(&job)))
        return AG_CAMERAS_NO_MEMORY;
    if (answer->fault)
        return AG_CAMERAS_OK;
    uint32_t by_distance = 0;
    if (ag_task_wants_all(task) && answer->guards.count == 0 && !ag_bound_by_distance(&by_distance, task))
        return AG_CAMERAS_NO_MEMORY;
    const double least_new = fmin(fmax(size.least_count, by_distance), AG_MOST_CAMERAS);
    const uint32_t bound = (uint32_t)fmax(places, kept + fmax(least_new, answer->guards.count == 0));
    answer->lower_bound = bound;
    enum ag_camera_status status = answer->guards.count > 0 ? AG_CAMERAS_OK : search(&job, &size);
    answer->lower_bound = answer->lower_bound > bound ? answer->lower_bound : bound;
    if (status == AG_CAMERAS_OK && task->minimum && answer->guards.count > 0 && !ag_bound_by_relaxing(&job))
        status = AG_CAMERAS_NO_MEMORY;
    if (!task->minimum)
        answer->lower_bound = 0;
    else if (answer->lower_bound == answer->guards.count)
        answer->proof = AG_COVER_EXACT;
    return status;
}

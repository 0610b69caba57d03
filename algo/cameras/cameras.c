/* The size of a task, its lower bounds, and the choice of a search. */
#include "algo/anywhere/anywhere.h"
#include "algo/anywhere/cusps.h"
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

/* The area that a camera sees at most.  The directions of its sides may widen it by 2^-52 radians. */
static void enclose_footprint(arb_t area, const struct ag_limits *limits)
{
    arb_t factor;
    arb_init(factor);
    arb_const_pi(area, PRECISION);
    if (limits->has[AG_LIMIT_FOV]) {
        arb_set_fmpq(factor, &limits->values[AG_LIMIT_FOV], PRECISION);
        arb_mul(area, area, factor, PRECISION);
        arb_div_ui(area, area, 360, PRECISION);
        arb_add_error_2exp_si(area, -52);
    }
    arb_set_fmpq(factor, &limits->values[AG_LIMIT_RANGE], PRECISION);
    arb_mul(area, area, factor, PRECISION);
    arb_mul(area, area, factor, PRECISION);
    arb_clear(factor);
}

/* By area: new cameras must see all that is wanted as often as is wanted, but for what the kept ones can. */
static double least_count(const struct ag_camera_task *task, const arb_t area)
{
    arb_t left, footprint;
    arf_t least;
    arb_init(left);
    arb_init(footprint);
    arf_init(least);
    arb_one(footprint);
    if (task->share)
        arb_set_fmpq(footprint, task->share, PRECISION);
    arb_mul(left, area, footprint, PRECISION);
    arb_mul_ui(left, left, task->duty->extra_places + 1, PRECISION);
    for (size_t i = 0; i < task->kept->count; i++) {
        const struct ag_limits *limits = ag_guards_limits(task->kept, i);
        arb_set(footprint, area);
        if (limits->has[AG_LIMIT_RANGE])
            enclose_footprint(footprint, limits);
        arb_sub(left, left, footprint, PRECISION);
    }
    enclose_footprint(footprint, task->limits);
    arb_div(left, left, footprint, PRECISION);
    arb_get_lbound_arf(least, left, PRECISION);
    const double count = fmax(ceil(arf_get_d(least, ARF_RND_FLOOR)), 0);
    arb_clear(left);
    arb_clear(footprint);
    arf_clear(least);
    return count;
}

static bool measure(struct size *size, const struct ag_camera_task *task)
{
    const struct ag_rect *box = &task->base.scene->box;
    const double width = box->high[0] - box->low[0], height = box->high[1] - box->low[1];
    const double reach = fabs(box->low[0]) + fabs(box->high[0]) + fabs(box->low[1]) + fabs(box->high[1]);
    struct ag_check check;
    arb_t area;
    arb_init(area);
    const bool ok = ag_check_init(&check, task, &(struct ag_guards){0}) && ag_duty_area(area, &check.index);
    *size = (struct size){arb_is_zero(area) ? width * height : arf_get_d(arb_midref(area), ARF_RND_NEAR),
                          task->limits->has[AG_LIMIT_RANGE] && !task->candidates ? least_count(task, area) : 0,
                          fmax(width, height) > 0x1p-24 * reach && ag_in_range(reach) &&
                              isfinite(task->base.scene->mesh.error)};
    arb_clear(area);
    ag_check_clear(&check);
    return ok;
}

/* Without a range, a camera still sees no more than its sector of a disc as wide as the plan.  Only an estimate. */
static double count_by_angle(const struct ag_camera_task *task, const struct size *size)
{
    const struct ag_rect *box = &task->base.scene->box;
    const double reach = hypot(box->high[0] - box->low[0], box->high[1] - box->low[1]);
    if (task->candidates || task->kept->count > 0 || ag_duty_has_targets(task->duty))
        return 0;
    const double wanted = size->area * (task->share ? fmpq_get_d(task->share) : 1);
    return wanted / (acos(-1) * reach * reach * ag_pose_of_limits(task->limits).fov / 360);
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
    if (!ag_task_wants_all(task) || ag_duty_has_targets(task->duty) || task->candidates ||
        task->base.kind == AG_GUARDS_VERTEX)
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

static bool is_job_stopped(void *job, const struct ag_placement *so_far)
{
    struct ag_placement *answer = ((struct ag_camera_job *)job)->answer;
    return so_far->lower_bound >= answer->guards.count || ag_job_is_stopped(job);
}

/* Cameras are no fewer than guards with no limits that see the whole gallery. */
static bool raise_bound(struct ag_camera_job *job)
{
    struct ag_placement *answer = job->answer, unlimited = {0};
    if (answer->proof != AG_COVER_UNPROVEN || answer->witness_count > 0 ||
        answer->lower_bound >= answer->guards.count || ag_duty_has_targets(job->task->duty) || ag_job_is_stopped(job))
        return true;
    struct ag_placement_task task = job->task->base;
    task.kind = AG_GUARDS_POINT;
    task.stop = is_job_stopped;
    task.data = job;
    const bool ok = ag_anywhere_minimum(&unlimited, &task) != AG_PLACEMENT_NO_MEMORY;
    if (ok && unlimited.guards.count > 0 && unlimited.lower_bound > answer->lower_bound) {
        answer->lower_bound = unlimited.lower_bound;
        answer->witnesses = unlimited.witnesses;
        answer->witness_count = unlimited.witness_count;
        unlimited.witnesses = NULL;
        unlimited.witness_count = 0;
    }
    ag_placement_clear(&unlimited);
    return ok;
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
    const struct ag_camera_task *task = job->task;
    struct ag_check check;
    struct ag_exact_point witness;
    ag_exact_point_init(&witness);
    bool is_enough = false, is_short = true;
    bool ok =
        ag_check_init(&check, task, task->kept) && (task->share ? ag_check_share(&check, task, &is_enough, &(double){0})
                                                                : ag_find_witness(&witness, &is_short, &check.index));
    for (size_t i = 0; ok && (is_enough || !is_short) && i < task->kept->count; i++)
        ok = ag_guards_push_copy(&job->answer->guards, task->kept, i);
    ag_exact_point_clear(&witness);
    ag_check_clear(&check);
    return ok;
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
    if (status == AG_CAMERAS_OK && size->fits_doubles && job->answer->guards.count > 1 &&
        !ag_order_cameras(job, 2 * spacing))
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
    *estimate = kept + fmax(size.least_count, count_by_angle(task, &size)) / COVERING_YIELD;
    if (task->count == 0 && *estimate > AG_MOST_CAMERAS)
        return AG_CAMERAS_TOO_MANY;
    if (!look_at_cusps(answer, task) || (kept > 0 && task->count == 0 && !answer->fault && !try_kept(&job)))
        return AG_CAMERAS_NO_MEMORY;
    if (answer->fault)
        return AG_CAMERAS_OK;
    const uint32_t bound =
        (uint32_t)fmax(places, kept + fmax(fmin(size.least_count, AG_MOST_CAMERAS), answer->guards.count == 0));
    answer->lower_bound = bound;
    enum ag_camera_status status = answer->guards.count > 0 ? AG_CAMERAS_OK : search(&job, &size);
    answer->lower_bound = answer->lower_bound > bound ? answer->lower_bound : bound;
    if (status == AG_CAMERAS_OK && task->minimum && answer->guards.count > 0 && !raise_bound(&job))
        status = AG_CAMERAS_NO_MEMORY;
    if (!task->minimum)
        answer->lower_bound = 0;
    else if (answer->lower_bound == answer->guards.count)
        answer->proof = AG_COVER_EXACT;
    return status;
}

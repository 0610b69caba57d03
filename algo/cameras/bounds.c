#include "algo/cameras/bounds.h"

#include <stdlib.h>

#include "algo/anywhere/anywhere.h"
#include "algo/cameras/searches.h"
#include "predicates/point/vec.h"

enum { PRECISION = 128 };

/* ---- By area ---- */

/* No two points of the gallery are farther apart.  Infinite beyond the range of doubles. */
static double span_of(const struct ag_scene *scene)
{
    double error = 0;
    for (uint32_t side = 0; side < 4 * scene->cell_count; side++) {
        if (!ag_side_is_wall(scene, side))
            continue;
        const struct ag_lazy_point *start = ag_side_point(scene, side, 0);
        const struct ag_lazy_point *apex = ag_side_subarc(scene, side) ? ag_side_subarc(scene, side)->apex : start;
        const double own = start->x.rad + start->y.rad + apex->x.rad + apex->y.rad;
        error = isnan(own) ? INFINITY : fmax(error, own);
    }
    const double width = scene->box.high[0] - scene->box.low[0], height = scene->box.high[1] - scene->box.low[1];
    /* The factor outweighs all the roundings here. */
    const double span = (sqrt(width * width + height * height) + 4 * error) * (1 + 0x1p-40);
    return span > 0x1p-400 ? span : INFINITY;
}

/* The area that a camera sees at most, which may be infinite.  The directions of its sides may widen it by 2^-52
   radians. */
static void enclose_footprint(arb_t area, const struct ag_limits *limits, double span)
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
    arb_set_d(factor, span);
    if (limits->has[AG_LIMIT_RANGE] && !(span < ag_pose_of_limits(limits).range && isfinite(span)))
        arb_set_fmpq(factor, &limits->values[AG_LIMIT_RANGE], PRECISION);
    arb_mul(area, area, factor, PRECISION);
    arb_mul(area, area, factor, PRECISION);
    arb_clear(factor);
}

/* New cameras must see all that is wanted as often as is wanted, but for what the kept ones can. */
double ag_bound_by_area(const struct ag_camera_task *task, const arb_t area)
{
    if (task->candidates)
        return 0;
    const double span = span_of(task->base.scene);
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
        enclose_footprint(footprint, ag_guards_limits(task->kept, i), span);
        arb_sub(left, left, arb_lt(footprint, area) ? footprint : area, PRECISION);
    }
    enclose_footprint(footprint, task->limits, span);
    arb_div(left, left, footprint, PRECISION);
    arb_get_lbound_arf(least, left, PRECISION);
    const double count = arb_is_finite(left) ? fmax(ceil(arf_get_d(least, ARF_RND_FLOOR)), 0) : 0;
    arb_clear(left);
    arb_clear(footprint);
    arf_clear(least);
    return count;
}

/* ---- By distance ---- */

static int compare_points(const void *left, const void *right)
{
    return ag_vec_compare(left, right);
}

/* From left to right, it takes each point that is more than twice the range from those that it has taken.  They gather
   at the front. */
static uint32_t count_far_apart(struct ag_value_list *points, const fmpq_t range)
{
    if (points->count > 1)
        qsort(points->items, points->count, sizeof *points->items, compare_points);
    fmpq_t limit, step, square;
    fmpq_init(limit);
    fmpq_init(step);
    fmpq_init(square);
    fmpq_mul(limit, range, range);
    fmpq_mul_2exp(limit, limit, 2);
    uint32_t count = 0;
    for (size_t i = 0; i < points->count; i++) {
        const struct ag_exact_point point = points->items[i];
        bool is_far = true;
        for (uint32_t k = count; is_far && k-- > 0;) {
            fmpq_sub(step, point.x, points->items[k].x);
            fmpq_mul(square, step, step);
            if (fmpq_cmp(square, limit) > 0)
                break;
            fmpq_sub(step, point.y, points->items[k].y);
            fmpq_addmul(square, step, step);
            is_far = fmpq_cmp(square, limit) > 0;
        }
        if (is_far) {
            points->items[i] = points->items[count];
            points->items[count++] = point;
        }
    }
    fmpq_clear(limit);
    fmpq_clear(step);
    fmpq_clear(square);
    return count;
}

static bool list_vertices(struct ag_value_list *list, const struct ag_gallery *gallery)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    bool ok = true;
    for (uint32_t point = 0; ok && point < gallery->point_count; point++) {
        ag_point_get(&value, &gallery->points[point]);
        ok = ag_value_list_push(list, &value);
    }
    ag_exact_point_clear(&value);
    return ok;
}

/* Ranges are closed, so cameras that cover the gallery have each vertex in range too. */
bool ag_bound_by_distance(uint32_t *count, const struct ag_camera_task *task)
{
    *count = 0;
    if (task->candidates || !task->limits->has[AG_LIMIT_RANGE])
        return true;
    struct ag_duty corners = {.extra_places = task->duty->extra_places};
    struct ag_camera_task of_points = *task;
    of_points.duty = ag_duty_has_targets(task->duty) ? task->duty : &corners;
    struct ag_value_list missed = {0};
    struct ag_check check = {0};
    const bool ok = (of_points.duty != &corners || list_vertices(&corners.points, task->base.scene->gallery)) &&
                    ag_check_init(&check, &of_points, task->kept) && ag_list_missed_targets(&missed, &check.index);
    if (ok)
        *count = count_far_apart(&missed, &task->limits->values[AG_LIMIT_RANGE]) *
                 (task->kept->count > 0 ? 1 : task->duty->extra_places + 1);
    ag_check_clear(&check);
    ag_value_list_clear(&missed);
    ag_duty_clear(&corners);
    return ok;
}

/* ---- By an easier task ---- */

static bool is_job_stopped(void *job, const struct ag_placement *so_far)
{
    struct ag_placement *answer = ((struct ag_camera_job *)job)->answer;
    return so_far->lower_bound >= answer->guards.count || ag_job_is_stopped(job);
}

/* Cameras on sites are no fewer than if they looked every way. */
static bool solve_without_headings(struct ag_placement *answer, const struct ag_camera_task *task)
{
    struct ag_sites sites;
    bool ok = ag_sites_init(&sites, task, INFINITY);
    if (ok) {
        ag_sites_look_every_way(&sites);
        ok = ag_choose_sites(&(struct ag_camera_job){task, answer}, &sites) != AG_CAMERAS_NO_MEMORY;
    }
    ag_sites_clear(&sites);
    return ok;
}

/* Other cameras are no fewer than guards of their kind with no limits, if the whole gallery must be seen. */
bool ag_bound_by_relaxing(struct ag_camera_job *job)
{
    struct ag_placement *answer = job->answer, easier = {0};
    if (answer->proof != AG_COVER_UNPROVEN || answer->witness_count > 0 ||
        answer->lower_bound >= answer->guards.count || ag_job_is_stopped(job))
        return true;
    struct ag_camera_task task = *job->task;
    task.base.stop = is_job_stopped;
    task.base.data = job;
    const bool has_all_sites = ag_task_has_all_sites(&task);
    if (!has_all_sites && task.kept->count > 0)
        task.base.kind = AG_GUARDS_POINT;
    const bool ok = has_all_sites ? solve_without_headings(&easier, &task)
                                  : ag_duty_has_targets(task.duty) ||
                                        ag_anywhere_minimum(&easier, &task.base) != AG_PLACEMENT_NO_MEMORY;
    if (ok && easier.guards.count > 0 && easier.lower_bound > answer->lower_bound) {
        answer->lower_bound = easier.lower_bound;
        answer->witnesses = easier.witnesses;
        answer->witness_count = easier.witness_count;
        easier.witnesses = NULL;
        easier.witness_count = 0;
    }
    ag_placement_clear(&easier);
    return ok;
}

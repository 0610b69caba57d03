#include "algo/cameras/sites.h"

#include <stdlib.h>

#include "algo/anywhere/cusps.h"
#include "algo/anywhere/places.h"
#include "predicates/number/rounding.h"

static double value_or(const struct ag_limits *limits, enum ag_limit limit, double missing)
{
    return limits->has[limit] ? ag_nearest_double(&limits->values[limit]) : missing;
}

struct ag_pose ag_pose_of_limits(const struct ag_limits *limits)
{
    const double range = value_or(limits, AG_LIMIT_RANGE, INFINITY);
    return (struct ag_pose){.range = range < 0x1p300 ? range : INFINITY,
                            .fov = value_or(limits, AG_LIMIT_FOV, 360),
                            .heading = value_or(limits, AG_LIMIT_HEADING, 0),
                            .site = AG_NONE};
}

static int64_t heading_exponent(double fov)
{
    return (int64_t)fmin(floor(log10(fov / 50)), 0);
}

double ag_heading_step(double fov)
{
    return pow(10, (double)heading_exponent(fov));
}

bool ag_turn_last_guard(struct ag_guards *guards, double heading)
{
    const struct ag_limits *limits = ag_guards_limits(guards, guards->count - 1);
    if (!ag_limits_need_heading(limits) || limits->has[AG_LIMIT_HEADING])
        return true;
    const int64_t exponent = heading_exponent(value_or(limits, AG_LIMIT_FOV, 360));
    fmpq_t value;
    fmpq_init(value);
    fmpz_set_d(fmpq_numref(value), isfinite(heading) ? ldexp(heading - 360 * floor(heading / 360), 52) : 0);
    fmpq_div_2exp(value, value, 52);
    ag_round_to_decimal(value, exponent);
    if (fmpq_cmp_si(value, 360) == 0)
        fmpq_zero(value);
    struct ag_limits *own = ag_guards_edit_limits(guards, guards->count - 1);
    if (own)
        ag_limits_set(own, AG_LIMIT_HEADING, value);
    fmpq_clear(value);
    return own != NULL;
}

static bool push_point(struct ag_guards *guards, const struct ag_camera_task *task, const struct ag_lazy_point *point)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, point->rational);
    const bool ok =
        ag_guards_push_free(guards, &value, 1) && ag_guards_complete_limits(guards, guards->count - 1, task->limits);
    ag_exact_point_clear(&value);
    return ok;
}

bool ag_push_camera(struct ag_guards *guards, const struct ag_camera_task *task, const struct ag_lazy_point *point,
                    const struct ag_lazy_point *aim)
{
    return push_point(guards, task, point) &&
           ag_turn_last_guard(guards, atan2(aim->y.mid - point->y.mid, aim->x.mid - point->x.mid) / AG_DEGREE);
}

/* Whether that end of a shell is a cusp.  Of two shells that share one, it tells only for the first end. */
static bool is_cusp(const struct ag_scene *scene, uint32_t cell, uint32_t end)
{
    const uint32_t across = ag_across(scene, 4 * cell + 1 + 2 * end);
    if (across >= AG_WALL)
        return across != AG_NONE;
    return end == 0 && across % 4 == 3 && ag_curved_cell(scene, across / 4) &&
           !ag_curved_cell(scene, across / 4)->convex;
}

/* Only points of its tangent see into a cusp, and no sample would ever find them. */
static bool list_cusp_cameras(struct ag_guards *cameras, struct ag_sites *sites, const struct ag_camera_task *task)
{
    const struct ag_scene *scene = task->base.scene;
    const double range = ag_pose_of_limits(task->limits).range;
    bool ok = true;
    for (uint32_t cell = scene->triangle_count; ok && cell < scene->cell_count; cell++)
        for (uint32_t end = 0; end < 2 && !ag_curved_cell(scene, cell)->convex; end++) {
            const struct ag_subarc *wall = ag_curved_cell(scene, cell)->concave;
            double share = 1;
            while (share * ag_lazy_distance(wall->ends[end], wall->apex) > 0.99 * range)
                share *= 0.75;
            for (uint32_t i = 0; ok && is_cusp(scene, cell, end) && i <= task->duty->extra_places; i++)
                ok =
                    ag_push_camera(cameras, task,
                                   ag_lazy_between(&sites->kernel, wall->ends[end], wall->apex, share * (1 - i / 32.0)),
                                   wall->ends[end]) &&
                    ag_kernel_has_memory(&sites->kernel);
        }
    return ok;
}

struct cusp_camera {
    const struct ag_exact_point *at;
    const fmpq *heading; /* or NULL, and then for all */
    size_t index;
};

static int compare_cusp_cameras(const void *left, const void *right)
{
    const struct cusp_camera *a = left, *b = right;
    int order = fmpq_cmp(a->at->x, b->at->x);
    order = order != 0 ? order : fmpq_cmp(a->at->y, b->at->y);
    return order != 0 || !a->heading ? order : fmpq_cmp(a->heading, b->heading);
}

/* Cusps may share a tangent, or a point where theirs cross.  One camera there serves them all. */
static bool add_cusp_cameras(struct ag_sites *sites, const struct ag_camera_task *task)
{
    struct ag_guards all = {0};
    bool ok = list_cusp_cameras(&all, sites, task);
    struct cusp_camera *sorted = ag_allocate(all.count, sizeof *sorted);
    ok = ok && sorted;
    for (size_t i = 0; ok && i < all.count; i++) {
        const struct ag_limits *limits = ag_guards_limits(&all, i);
        sorted[i] = (struct cusp_camera){&all.points[all.items[i].from],
                                         limits->has[AG_LIMIT_HEADING] ? &limits->values[AG_LIMIT_HEADING] : NULL, i};
    }
    if (ok)
        qsort(sorted, all.count, sizeof *sorted, compare_cusp_cameras);
    for (size_t i = 0; ok && i < all.count; i++)
        if (i == 0 || compare_cusp_cameras(&sorted[i - 1], &sorted[i]) != 0)
            ok = ag_guards_push_copy(&sites->set, &all, sorted[i].index);
    free(sorted);
    ag_guards_clear(&all);
    return ok;
}

/* Its start, and points that halve it again and again. */
static bool add_wall(struct ag_sites *sites, const struct ag_camera_task *task, uint32_t side, double spacing)
{
    enum { MOST_PARTS = 256 };
    const struct ag_subarc *subarc = ag_side_subarc(task->base.scene, side);
    const struct ag_lazy_point *points[MOST_PARTS + 1] = {NULL};
    for (uint32_t end = 0; end < 2; end++)
        points[end * (size_t)MOST_PARTS] =
            ag_place_at(&sites->kernel, ag_side_point(task->base.scene, side, end)).point;
    if (!points[0] || !points[MOST_PARTS])
        return true;
    bool ok = push_point(&sites->set, task, points[0]);
    const double length = ag_lazy_distance(points[0], points[MOST_PARTS]);
    for (size_t gap = MOST_PARTS; gap > 1 && length * (double)gap > spacing * MOST_PARTS; gap /= 2)
        for (size_t i = 0; ok && i < MOST_PARTS; i += gap) {
            points[i + gap / 2] = subarc ? ag_arc_middle(&sites->kernel, &subarc->curve, points[i], points[i + gap])
                                         : ag_lazy_between(&sites->kernel, points[i], points[i + gap], 0.5);
            ok = ag_kernel_has_memory(&sites->kernel) && push_point(&sites->set, task, points[i + gap / 2]);
        }
    return ok;
}

static bool push_all(struct ag_guards *guards, const struct ag_guards *others, const struct ag_limits *limits)
{
    bool ok = true;
    for (size_t i = 0; ok && i < others->count; i++)
        ok = ag_guards_push_copy(guards, others, i) &&
             (!limits || ag_guards_complete_limits(guards, guards->count - 1, limits));
    return ok;
}

static bool add_walls(struct ag_sites *sites, const struct ag_camera_task *task, double spacing)
{
    const struct ag_scene *scene = task->base.scene;
    struct ag_cusps cusps = {0};
    bool ok = ag_find_cusps(&cusps, task->base.stats, scene, AG_GUARDS_WALL) &&
              push_all(&sites->set, &cusps.guards, task->limits);
    ag_guards_clear(&cusps.guards);
    for (uint32_t side = 0; ok && side < 4 * scene->cell_count; side++)
        ok = !ag_side_is_wall(scene, side) || add_wall(sites, task, side, spacing);
    return ok;
}

static bool add_vertices(struct ag_sites *sites, const struct ag_camera_task *task)
{
    const struct ag_scene *scene = task->base.scene;
    struct ag_guards *set = &sites->set;
    bool ok = true;
    for (uint32_t point = 0; ok && point < scene->gallery->point_count; point++)
        if (ag_task_is_free(task))
            ok = push_point(set, task, &scene->points[point]);
        else if (!ag_is_joint(scene->gallery, point))
            ok = ag_guards_push(set, (struct ag_guard){AG_GUARD_VERTEX, point, point}) &&
                 ag_guards_complete_limits(set, set->count - 1, task->limits);
    return ok;
}

static bool locate_all(struct ag_sites *sites, const struct ag_scene *scene)
{
    const struct ag_guards *set = &sites->set;
    sites->items = ag_allocate(set->count, sizeof *sites->items);
    for (uint32_t i = 0; sites->items && i < set->count && ag_kernel_has_memory(&sites->kernel); i++) {
        const struct ag_guard *guard = &set->items[i];
        const struct ag_limits *limits = ag_guards_limits(set, i);
        struct ag_site *site = &sites->items[i];
        site->location =
            ag_guard_is_free(guard)
                ? ag_locate(&sites->kernel, scene, ag_lazy_of_value(&sites->kernel, &set->points[guard->from]))
                : ag_location_of_vertex(scene, scene->vertex_of_point[guard->from]);
        site->pose = ag_pose_of_limits(limits);
        site->pose.at = ag_rough_of(site->location.point);
        site->pose.site = i;
        site->turns = ag_limits_need_heading(limits) && !limits->has[AG_LIMIT_HEADING];
    }
    return sites->items && ag_kernel_has_memory(&sites->kernel);
}

bool ag_sites_init(struct ag_sites *sites, const struct ag_camera_task *task, double spacing)
{
    *sites = (struct ag_sites){.kernel.stats = task->base.stats};
    bool ok = push_all(&sites->set, task->kept, NULL);
    if (ok && ag_task_is_free(task) && ag_task_wants_all(task) && !ag_duty_has_targets(task->duty))
        ok = add_cusp_cameras(sites, task);
    sites->fixed_count = (uint32_t)sites->set.count;
    ok = ok && (task->candidates                    ? push_all(&sites->set, task->candidates, NULL)
                : task->base.kind == AG_GUARDS_WALL ? add_walls(sites, task, spacing)
                                                    : add_vertices(sites, task));
    return ok && locate_all(sites, task->base.scene);
}

bool ag_sites_of_guards(struct ag_sites *sites, const struct ag_camera_task *task, const struct ag_guards *guards)
{
    *sites = (struct ag_sites){.kernel.stats = task->base.stats};
    return push_all(&sites->set, guards, NULL) && locate_all(sites, task->base.scene);
}

void ag_sites_look_every_way(struct ag_sites *sites)
{
    for (size_t i = 0; i < sites->set.count; i++)
        if (sites->items[i].turns) {
            fmpq_set_si(&sites->set.limits[i].values[AG_LIMIT_FOV], 360, 1);
            sites->items[i].pose.fov = 360;
            sites->items[i].turns = false;
        }
}

void ag_sites_clear(struct ag_sites *sites)
{
    ag_guards_clear(&sites->set);
    free(sites->items);
    ag_kernel_clear(&sites->kernel);
}

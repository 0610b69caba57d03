/* Each blind spot gets a camera in its own cell, which looks at its probe from a distance, and so sees well round it.
   Where the spot touches an end of a concave wall, the camera stands on the tangent there, to see into that corner. */
#include "algo/anywhere/places.h"
#include "algo/cameras/searches.h"
#include "algo/generate/random.h"
#include "predicates/point/vec.h"

enum { MOST_ROUNDS = 200, TANGENT_TRIES = 6 };

struct plugging {
    const struct ag_camera_task *task;
    struct ag_guards *guards;
    struct ag_pose model;
    struct ag_random random;
    struct ag_kernel kernel;
    bool only_targets; /* in this round, since a share may be enough already */
    size_t first;      /* of this round's guards */
};

struct offer {
    const struct ag_lazy_point *point;
    double score;
};

static double bearing(const struct ag_lazy_point *from, const struct ag_lazy_point *to)
{
    return atan2(to->y.mid - from->y.mid, to->x.mid - from->x.mid) / AG_DEGREE;
}

/* By doubles.  Where they tell nothing, it may. */
static bool may_reach(const struct ag_pose *pose, const struct ag_lazy_point *from, const struct ag_lazy_point *to)
{
    return !(ag_lazy_distance(from, to) > pose->range) &&
           !(fabs(remainder(bearing(from, to) - pose->heading, 360)) > pose->fov / 2);
}

static bool sees(struct plugging *plugging, const struct ag_lazy_point *point, const struct ag_location *probe)
{
    const struct ag_location location = ag_locate(&plugging->kernel, plugging->task->base.scene, point);
    return ag_location_side(&location) >= 0 && ag_sees(&plugging->kernel, plugging->task->base.scene, &location, probe);
}

static bool is_seen_by_newcomer(struct plugging *plugging, const struct ag_location *probe)
{
    const struct ag_guards *guards = plugging->guards;
    for (size_t i = guards->count; i-- > plugging->first;) {
        const struct ag_point rational = ag_point_of(&guards->points[guards->items[i].from]);
        const struct ag_lazy_point point = ag_lazy_of_point(&rational);
        if (ag_lazy_distance(&point, probe->point) > plugging->model.range)
            continue;
        const struct ag_pose pose = ag_pose_of_limits(ag_guards_limits(guards, i));
        if (may_reach(&pose, &point, probe->point) && sees(plugging, &point, probe))
            return true;
    }
    return false;
}

static void consider(struct plugging *plugging, struct offer *best, const struct ag_blind_spot *spot,
                     const struct ag_lazy_point *point, double score)
{
    if (!point)
        return;
    struct ag_pose pose = plugging->model;
    pose.heading = bearing(point, spot->probe.point);
    for (uint32_t i = 0; spot->face && i < spot->face->count; i++)
        score += may_reach(&pose, point, spot->face->sides[i].from) / (double)spot->face->count;
    if (score > best->score && may_reach(&pose, point, spot->probe.point) && sees(plugging, point, &spot->probe))
        *best = (struct offer){point, score};
}

/* Of the way from one point to another: about half, but well within range, and never twice the same. */
static double share_of_way(struct plugging *plugging, const struct ag_lazy_point *from, const struct ag_lazy_point *to)
{
    double share = (512 + ag_random_below(&plugging->random, 384)) / 1024.0;
    while (share * ag_lazy_distance(from, to) > 0.6 * plugging->model.range)
        share /= 2;
    return share;
}

static void consider_tangents(struct plugging *plugging, struct offer *best, const struct ag_blind_spot *spot,
                              const struct ag_subarc *wall)
{
    for (uint32_t i = 0; i < 2 * spot->face->count; i++) {
        const struct ag_lazy_point *end = wall->ends[i % 2];
        if (spot->face->sides[i / 2].from != end || end->kind != AG_LAZY_RATIONAL)
            continue;
        const double share = share_of_way(plugging, end, wall->apex);
        for (int k = 0; k < TANGENT_TRIES; k++)
            consider(plugging, best, spot, ag_lazy_between(&plugging->kernel, end, wall->apex, ldexp(share, -2 * k)),
                     3);
    }
}

static void consider_cell(struct plugging *plugging, struct offer *best, const struct ag_blind_spot *spot,
                          uint32_t cell)
{
    const struct ag_scene *scene = plugging->task->base.scene;
    const struct ag_lazy_point *corners[AG_MOST_CELL_CORNERS], *probe = spot->probe.point;
    if (spot->face && ag_side_subarc(scene, 4 * cell + 2))
        consider_tangents(plugging, best, spot, ag_side_subarc(scene, 4 * cell + 2));
    for (uint32_t i = ag_cell_polygon(corners, scene, cell); i-- > 0;) {
        const struct ag_lazy_point *point =
            ag_lazy_between(&plugging->kernel, probe, corners[i], share_of_way(plugging, probe, corners[i]));
        consider(plugging, best, spot,
                 ag_short_point(&plugging->kernel, ag_rough_of(point), ag_lazy_distance(point, probe) / 64), 1.01);
        consider(plugging, best, spot, point, 1);
    }
}

static bool plug(void *closure, const struct ag_blind_spot *spot)
{
    struct plugging *plugging = closure;
    ag_arena_release(&plugging->kernel.arena, (struct ag_arena_mark){0});
    if ((plugging->only_targets && spot->face) || is_seen_by_newcomer(plugging, &spot->probe))
        return true;
    struct offer best = {ag_place_at(&plugging->kernel, spot->probe.point).point, 0};
    const struct ag_bucket cells = ag_location_cells(plugging->task->base.scene, &spot->probe);
    for (uint32_t i = 0; i < cells.count && ag_kernel_has_memory(&plugging->kernel); i++)
        consider_cell(plugging, &best, spot, cells.items[i]);
    return ag_kernel_has_memory(&plugging->kernel) &&
           ag_push_camera(plugging->guards, plugging->task, best.point, spot->probe.point);
}

enum ag_camera_status ag_plug_gaps(struct ag_guards *guards, const struct ag_camera_task *task)
{
    struct plugging plugging = {
        .task = task, .guards = guards, .model = ag_pose_of_limits(task->limits), .kernel.stats = task->base.stats};
    bool ok = true, is_enough = false;
    for (int round = 0; ok && !is_enough && round < MOST_ROUNDS && guards->count <= AG_MOST_CAMERAS; round++) {
        struct ag_check check;
        size_t count = 0;
        plugging.first = guards->count;
        ok = ag_check_init(&check, task, guards) &&
             (!task->share || ag_check_share(&check, task, &is_enough, &(double){0}));
        plugging.only_targets = ok && task->share && !ag_targets_are_served(NULL, &check.index);
        ok = ok && (is_enough || ag_check_blind_spots(&check, &count, plug, &plugging));
        is_enough = count == 0;
        ag_check_clear(&check);
    }
    ag_kernel_clear(&plugging.kernel);
    return !ok ? AG_CAMERAS_NO_MEMORY : is_enough ? AG_CAMERAS_OK : AG_CAMERAS_NOT_FOUND;
}

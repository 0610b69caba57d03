#include "algo/cameras/layout.h"

#include <stdlib.h>

#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"

/* Of the steps of a footprint, in about nanoseconds. */
enum { LOOK_COST = 1200, NODE_COST = 60, SCAN_COST = 50, GAIN_COST = 15, LIGHT_COST = 60, MARK_COST = 3 };

static const double MARK_WEIGHT = 16;

static double chord_error(const struct ag_layout *layout)
{
    return layout->raster.step.y / 4;
}

static struct ag_rough_point rough_of_value(const struct ag_exact_point *value)
{
    return (struct ag_rough_point){fmax(fmin(ag_nearest_double(value->x), 0x1p300), -0x1p300),
                                   fmax(fmin(ag_nearest_double(value->y), 0x1p300), -0x1p300)};
}

static bool scan_edges(struct ag_layout *layout, struct ag_rough_point centre, double radius)
{
    layout->failed =
        layout->failed || !ag_samples_scan(&layout->raster, &layout->trial.spans, &layout->edges, centre, radius);
    return !layout->failed;
}

static void light_trial_fully(struct ag_layout *layout)
{
    for (uint32_t i = 0; !layout->failed && i < layout->raster.need; i++)
        layout->failed = !ag_samples_add(&layout->raster, &layout->trial.spans);
}

static void want_duty(struct ag_layout *layout)
{
    const struct ag_duty *duty = layout->task->duty;
    ag_trace_walls(&layout->edges, layout->task->base.scene, chord_error(layout));
    if (scan_edges(layout, layout->raster.origin, INFINITY))
        ag_samples_want(&layout->raster, &layout->trial.spans);
    for (size_t first = 0; first < duty->triangles.count; first += 3) {
        const struct ag_exact_point *corners = duty->triangles.items + first;
        layout->edges.count = 0;
        for (size_t i = 0; i < 3; i++)
            ag_edges_add(&layout->edges, rough_of_value(&corners[i]), rough_of_value(&corners[(i + 1) % 3]));
        if (scan_edges(layout, layout->raster.origin, INFINITY))
            light_trial_fully(layout);
    }
    if (ag_duty_has_targets(duty) && !layout->failed) {
        ag_samples_give_up_dark(&layout->raster);
        ag_samples_reset(&layout->raster);
    }
    for (size_t i = 0; i < duty->points.count; i++)
        ag_layout_add_mark(layout, rough_of_value(&duty->points.items[i]));
}

void ag_layout_init(struct ag_layout *layout, const struct ag_camera_task *task, const struct ag_sites *sites,
                    double spacing)
{
    const struct ag_rect *box = &task->base.scene->box;
    *layout = (struct ag_layout){.task = task,
                                 .sites = sites,
                                 .model = ag_pose_of_limits(task->limits),
                                 .kernel.stats = task->base.stats,
                                 .view = {.kernel = &layout->kernel, .scene = task->base.scene}};
    layout->failed =
        !ag_samples_init(&layout->raster, (struct ag_rough_point){box->low[0], box->low[1]},
                         (struct ag_rough_point){box->high[0], box->high[1]}, spacing, task->duty->extra_places + 1,
                         task->duty->extra_places > 0 && !ag_task_wants_all(task));
    layout->exponent = (int64_t)floor(log10(2 * layout->raster.step.x));
    layout->unit = pow(10, (double)layout->exponent);
    if (!layout->failed)
        want_duty(layout);
}

void ag_camera_clear(struct ag_camera *camera)
{
    free(camera->spans.items);
    ag_indices_clear(&camera->marks);
    *camera = (struct ag_camera){0};
}

void ag_layout_clear(struct ag_layout *layout)
{
    while (layout->count > 0)
        ag_camera_clear(&layout->cameras[--layout->count]);
    ag_camera_clear(&layout->trial);
    ag_samples_clear(&layout->raster);
    ag_view_clear(&layout->view);
    ag_kernel_clear(&layout->kernel);
    free(layout->cameras);
    free(layout->marks);
    free(layout->edges.ends);
}

void ag_layout_give_up_unreachable(struct ag_layout *layout)
{
    for (size_t i = 0; i < layout->sites->set.count && !layout->failed; i++) {
        struct ag_pose pose = layout->sites->items[i].pose;
        pose.fov = layout->sites->items[i].turns ? 360 : pose.fov;
        if (ag_layout_try(layout, &pose))
            layout->failed = !ag_samples_add(&layout->raster, &layout->trial.spans);
    }
    layout->unreachable += layout->raster.dark_count;
    if (!layout->failed)
        ag_samples_give_up_dark(&layout->raster);
}

/* ---- Footprints ---- */

bool ag_layout_look(struct ag_layout *layout, const struct ag_pose *pose)
{
    layout->work += LOOK_COST;
    if (layout->failed || (pose->site == AG_NONE && !ag_needs_no_storage(pose->at.x, pose->at.y)))
        return false;
    ag_arena_release(&layout->kernel.arena, (struct ag_arena_mark){0});
    const struct ag_location location = pose->site != AG_NONE
                                            ? layout->sites->items[pose->site].location
                                            : ag_locate(&layout->kernel, layout->view.scene,
                                                        ag_lazy_of_doubles(&layout->kernel, pose->at.x, pose->at.y));
    if (pose->site == AG_NONE && ag_location_side(&location) <= 0)
        return false;
    layout->failed = !ag_find_footprint(&layout->edges, &layout->view, &location, pose, chord_error(layout));
    layout->work += NODE_COST * (layout->view.node_count + layout->edges.count / 2);
    return !layout->failed;
}

static double rank_of(const struct ag_layout *layout, struct ag_rough_point point)
{
    const struct ag_rect *box = &layout->task->base.scene->box;
    return box->high[0] - box->low[0] > box->high[1] - box->low[1] ? point.x : point.y;
}

static size_t first_mark_from(const struct ag_layout *layout, double rank)
{
    size_t low = 0;
    for (size_t high = layout->mark_count; low < high;)
        if (layout->marks[(low + high) / 2].rank < rank)
            low = (low + high) / 2 + 1;
        else
            high = (low + high) / 2;
    return low;
}

/* A mark on a wall or on a side of the field of view is seen, so it is tried a little nearer to the camera, and beside.
 */
static bool footprint_holds(const struct ag_layout *layout, const struct ag_pose *pose, struct ag_rough_point offset)
{
    const double nearer = 1 - 0x1p-24, aside = pose->site == AG_NONE ? 0 : 0x1p-34;
    const struct ag_rough_point point = {pose->at.x + nearer * offset.x, pose->at.y + nearer * offset.y};
    return ag_edges_hold(&layout->edges,
                         (struct ag_rough_point){point.x + aside * offset.y, point.y - aside * offset.x}) ||
           (aside > 0 && ((offset.x == 0 && offset.y == 0) ||
                          ag_edges_hold(&layout->edges, (struct ag_rough_point){point.x - aside * offset.y,
                                                                                point.y + aside * offset.x})));
}

static void find_marks(struct ag_layout *layout, const struct ag_pose *pose)
{
    struct ag_rough_point low = pose->at, high = pose->at;
    for (const struct ag_rough_point *end = layout->edges.ends; end && end < layout->edges.ends + layout->edges.count;
         end++) {
        low = (struct ag_rough_point){end->x < low.x ? end->x : low.x, end->y < low.y ? end->y : low.y};
        high = (struct ag_rough_point){end->x > high.x ? end->x : high.x, end->y > high.y ? end->y : high.y};
    }
    const double slack = layout->unit, own = rank_of(layout, pose->at);
    const double last = fmin(rank_of(layout, high) + slack, own + pose->range);
    for (size_t i = first_mark_from(layout, fmax(rank_of(layout, low) - slack, own - pose->range));
         i < layout->mark_count && layout->marks[i].rank <= last; i++) {
        const struct ag_rough_point at = layout->marks[i].at, offset = {at.x - pose->at.x, at.y - pose->at.y};
        layout->work += MARK_COST;
        if (offset.x * offset.x + offset.y * offset.y > pose->range * pose->range || at.x < low.x - slack ||
            at.x > high.x + slack || at.y < low.y - slack || at.y > high.y + slack)
            continue;
        layout->work += layout->edges.count;
        if (footprint_holds(layout, pose, offset) && !ag_indices_push(&layout->trial.marks, (uint32_t)i))
            layout->failed = true;
    }
}

bool ag_layout_try(struct ag_layout *layout, const struct ag_pose *pose)
{
    const double range = pose->range - (pose->site < layout->sites->fixed_count ? 0 : layout->shrinking);
    if (!ag_layout_look(layout, pose) || !scan_edges(layout, pose->at, range))
        return false;
    layout->trial.pose = *pose;
    layout->trial.marks.count = 0;
    layout->work += SCAN_COST * layout->trial.spans.count;
    if (layout->mark_count > 0)
        find_marks(layout, pose);
    return !layout->failed;
}

/* ---- Cameras ---- */

double ag_layout_gain(struct ag_layout *layout, const struct ag_camera *camera)
{
    double gain = (double)ag_samples_gain(&layout->raster, &camera->spans);
    for (size_t i = 0; i < camera->marks.count; i++) {
        const struct ag_layout_mark *mark = &layout->marks[camera->marks.items[i]];
        gain += ag_mark_is_dark(layout, mark) ? mark->weight : 0;
    }
    layout->work += GAIN_COST * camera->spans.count;
    return gain;
}

static void count_marks(struct ag_layout *layout, const struct ag_camera *camera, uint32_t change)
{
    for (size_t i = 0; i < camera->marks.count; i++) {
        struct ag_layout_mark *mark = &layout->marks[camera->marks.items[i]];
        layout->dark_marks -= ag_mark_is_dark(layout, mark);
        mark->count += change;
        layout->dark_marks += ag_mark_is_dark(layout, mark);
    }
    layout->work += LIGHT_COST * camera->spans.count;
}

void ag_layout_light(struct ag_layout *layout, const struct ag_camera *camera)
{
    layout->failed = layout->failed || !ag_samples_add(&layout->raster, &camera->spans);
    count_marks(layout, camera, 1);
}

void ag_layout_darken(struct ag_layout *layout, const struct ag_camera *camera)
{
    if (!layout->failed)
        ag_samples_remove(&layout->raster, &camera->spans);
    count_marks(layout, camera, UINT32_MAX);
}

void ag_layout_add(struct ag_layout *layout, struct ag_camera *camera)
{
    struct ag_camera *cameras = ag_grow(layout->cameras, &layout->capacity, layout->count + 1, sizeof *cameras);
    layout->failed |= !cameras;
    if (!cameras) {
        ag_camera_clear(camera);
        return;
    }
    layout->cameras = cameras;
    cameras[layout->count++] = *camera;
    ag_layout_light(layout, camera);
    *camera = (struct ag_camera){0};
}

void ag_layout_remove(struct ag_layout *layout, size_t camera)
{
    ag_layout_darken(layout, &layout->cameras[camera]);
    ag_camera_clear(&layout->cameras[camera]);
    layout->cameras[camera] = layout->cameras[--layout->count];
}

void ag_layout_add_mark(struct ag_layout *layout, struct ag_rough_point at)
{
    struct ag_layout_mark *marks =
        ag_grow(layout->marks, &layout->mark_capacity, layout->mark_count + 1, sizeof *marks);
    layout->failed |= !marks;
    layout->marks = marks ? marks : layout->marks;
    if (marks && isfinite(at.x + at.y))
        marks[layout->mark_count++] = (struct ag_layout_mark){at, rank_of(layout, at), 0, MARK_WEIGHT};
}

bool ag_layout_is_dark_near(const struct ag_layout *layout, struct ag_rough_point centre, double reach)
{
    const double own = rank_of(layout, centre);
    for (size_t i = first_mark_from(layout, own - reach); i < layout->mark_count && layout->marks[i].rank < own + reach;
         i++) {
        const struct ag_layout_mark *mark = &layout->marks[i];
        if (ag_mark_is_dark(layout, mark) && fabs(mark->at.x - centre.x) < reach && fabs(mark->at.y - centre.y) < reach)
            return true;
    }
    return layout->raster.dark_count > 0 &&
           ag_samples_are_dark_near(&layout->raster, (struct ag_rough_point){centre.x - reach, centre.y - reach},
                                    (struct ag_rough_point){centre.x + reach, centre.y + reach});
}

/* ---- Whole layouts ---- */

void ag_layout_save(struct ag_layout *layout, struct ag_poses *poses)
{
    struct ag_pose *items = ag_grow(poses->items, &poses->capacity, layout->count + 1, sizeof *items);
    layout->failed |= !items;
    poses->items = items ? items : poses->items;
    poses->count = 0;
    for (size_t i = layout->sites->fixed_count; items && i < layout->count; i++)
        items[poses->count++] = layout->cameras[i].pose;
}

static int compare_marks(const void *left, const void *right)
{
    const struct ag_layout_mark *a = left, *b = right;
    if (a->rank != b->rank)
        return a->rank > b->rank ? 1 : -1;
    return a->at.y != b->at.y ? (a->at.y > b->at.y) - (a->at.y < b->at.y) : (a->at.x > b->at.x) - (a->at.x < b->at.x);
}

void ag_layout_restore(struct ag_layout *layout, const struct ag_poses *poses)
{
    while (layout->count > 0)
        ag_camera_clear(&layout->cameras[--layout->count]);
    if (layout->failed)
        return;
    ag_samples_reset(&layout->raster);
    if (layout->mark_count > 1)
        qsort(layout->marks, layout->mark_count, sizeof *layout->marks, compare_marks);
    layout->dark_marks = 0;
    for (size_t i = 0; i < layout->mark_count; i++) {
        layout->marks[i].count = 0;
        layout->dark_marks += ag_mark_is_dark(layout, &layout->marks[i]);
    }
    const uint32_t fixed_count = layout->sites->fixed_count;
    for (size_t i = 0; i < fixed_count + poses->count; i++)
        if (ag_layout_try(layout, i < fixed_count ? &layout->sites->items[i].pose : &poses->items[i - fixed_count]))
            ag_layout_add(layout, &layout->trial);
}

static void set_coordinate(fmpq_t value, const struct ag_layout *layout, double rough)
{
    fmpq_set_si(value, 10, 1);
    fmpq_pow_si(value, value, layout->exponent);
    fmpq_mul_si(value, value, (slong)llround(rough / layout->unit));
}

static bool push_free(struct ag_layout *layout, struct ag_guards *guards, const struct ag_pose *pose)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    set_coordinate(value.x, layout, pose->at.x);
    set_coordinate(value.y, layout, pose->at.y);
    const struct ag_point rational = ag_point_of(&value);
    const struct ag_lazy_point point = ag_lazy_of_point(&rational);
    const struct ag_location location = ag_locate(&layout->kernel, layout->view.scene, &point);
    const bool ok = ag_location_side(&location) < 0 ||
                    (ag_guards_push_free(guards, &value, 1) &&
                     ag_guards_complete_limits(guards, guards->count - 1, layout->task->limits) &&
                     ag_turn_last_guard(guards, pose->heading));
    ag_exact_point_clear(&value);
    return ok;
}

void ag_layout_guards(struct ag_layout *layout, struct ag_guards *guards)
{
    for (size_t i = 0; i < layout->count && !layout->failed; i++) {
        const struct ag_pose *pose = &layout->cameras[i].pose;
        layout->failed = pose->site == AG_NONE ? !push_free(layout, guards, pose)
                                               : !ag_guards_push_copy(guards, &layout->sites->set, pose->site) ||
                                                     !ag_turn_last_guard(guards, pose->heading);
    }
}

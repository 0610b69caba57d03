/* A camera is moved by putting it out, trying poses near its own against what is then dark, and lighting the best.  A
   new one is the best of some poses in the view of a dark point.  Noise lets a layout leave a local minimum, and so
   does exchanging a camera that does little for a new one. */
#include "algo/cameras/moves.h"

#include <stdlib.h>

enum { MOVE_TRIALS = 6, NEW_TRIALS = 8, SITE_TRIALS = 24, SETTLING_SWEEPS = 2, SWEEPS_A_CYCLE = 12 };

static double uniform(struct ag_layout *layout)
{
    return (double)(ag_random_bits(&layout->random) >> 11) * 0x1p-53;
}

static double darkness_of(const struct ag_layout *layout)
{
    return (double)(layout->raster.dark_count + layout->unreachable);
}

static bool is_dark(const struct ag_layout *layout)
{
    return layout->raster.dark_count > 0 || layout->dark_marks > 0;
}

bool ag_layout_meets(const struct ag_layout *layout, const struct ag_goal *goal)
{
    return layout->dark_marks == 0 && (darkness_of(layout) <= goal->darkness || layout->raster.dark_count == 0);
}

static void exchange(struct ag_camera *a, struct ag_camera *b)
{
    const struct ag_camera moved = *a;
    *a = *b;
    *b = moved;
}

/* ---- Poses ---- */

static bool turns(const struct ag_layout *layout, const struct ag_pose *pose)
{
    return pose->site == AG_NONE ? pose->fov < 360 : layout->sites->items[pose->site].turns;
}

/* Rounds what will be rounded in the answer. */
static bool try_rounded(struct ag_layout *layout, struct ag_pose pose)
{
    if (pose.site == AG_NONE)
        pose.at = (struct ag_rough_point){rint(pose.at.x / layout->unit) * layout->unit,
                                          rint(pose.at.y / layout->unit) * layout->unit};
    if (turns(layout, &pose))
        pose.heading = rint(pose.heading / ag_heading_step(pose.fov)) * ag_heading_step(pose.fov);
    return ag_layout_try(layout, &pose);
}

/* The raster would count one place twice.  `own` may be NULL. */
static bool is_taken(const struct ag_layout *layout, const struct ag_pose *pose, const struct ag_camera *own)
{
    for (size_t i = 0; i < layout->count; i++)
        if (layout->cameras[i].pose.at.x == pose->at.x && layout->cameras[i].pose.at.y == pose->at.y &&
            &layout->cameras[i] != own)
            return true;
    return false;
}

/* The trial takes the camera's place if it gains more than `least`.  The camera is not lit. */
static bool offer(struct ag_layout *layout, struct ag_camera *camera, struct ag_pose pose, double least)
{
    if (!try_rounded(layout, pose))
        return false;
    layout->trial.loss = ag_layout_gain(layout, &layout->trial);
    if (!(layout->trial.loss > least) || (layout->raster.need > 1 && is_taken(layout, &layout->trial.pose, camera)))
        return false;
    exchange(camera, &layout->trial);
    return true;
}

static struct ag_pose aimed(struct ag_layout *layout, struct ag_pose pose, struct ag_rough_point target)
{
    if (turns(layout, &pose))
        pose.heading =
            atan2(target.y - pose.at.y, target.x - pose.at.x) / AG_DEGREE + 0.9 * (uniform(layout) - 0.5) * pose.fov;
    return pose;
}

/* In the last footprint, which is the whole view of that pose. */
static struct ag_pose pose_in_view(struct ag_layout *layout, const struct ag_pose *view)
{
    const struct ag_rough_point *ends =
        layout->edges.ends + 2 * (size_t)ag_random_below(&layout->random, (uint32_t)layout->edges.count / 2);
    const double along = uniform(layout);
    const struct ag_rough_point far = {ends[0].x + along * (ends[1].x - ends[0].x) - view->at.x,
                                       ends[0].y + along * (ends[1].y - ends[0].y) - view->at.y};
    const double share = sqrt(uniform(layout)) * fmin(1, 0.95 * view->range / hypot(far.x, far.y));
    struct ag_pose pose = layout->model;
    pose.at = (struct ag_rough_point){view->at.x + share * far.x, view->at.y + share * far.y};
    return aimed(layout, pose, view->at);
}

/* Likewise: a fair choice of at most `most` sites that can see it.  Returns how many. */
static uint32_t sites_in_view(struct ag_layout *layout, struct ag_pose *poses, uint32_t most,
                              struct ag_rough_point target)
{
    const struct ag_sites *sites = layout->sites;
    struct ag_rough_point low = target, high = target;
    for (size_t i = 0; i < layout->edges.count; i++) {
        const struct ag_rough_point end = layout->edges.ends[i];
        low = (struct ag_rough_point){fmin(low.x, end.x - layout->unit), fmin(low.y, end.y - layout->unit)};
        high = (struct ag_rough_point){fmax(high.x, end.x + layout->unit), fmax(high.y, end.y + layout->unit)};
    }
    uint32_t count = 0;
    for (const struct ag_site *site = sites->items + sites->fixed_count; site < sites->items + sites->set.count;
         site++) {
        const struct ag_pose *pose = &site->pose;
        const struct ag_rough_point offset = {target.x - pose->at.x, target.y - pose->at.y};
        if (pose->at.x < low.x || pose->at.x > high.x || pose->at.y < low.y || pose->at.y > high.y ||
            offset.x * offset.x + offset.y * offset.y > pose->range * pose->range)
            continue;
        layout->work += layout->edges.count;
        if (!ag_edges_hold(&layout->edges,
                           (struct ag_rough_point){pose->at.x + 0x1p-10 * offset.x, pose->at.y + 0x1p-10 * offset.y}) ||
            (!site->turns &&
             fabs(remainder(atan2(offset.y, offset.x) / AG_DEGREE - pose->heading, 360)) > pose->fov / 2))
            continue;
        const uint32_t slot = count < most ? count : ag_random_below(&layout->random, count + 1);
        if (slot < most)
            poses[slot] = aimed(layout, *pose, target);
        count++;
    }
    layout->work += 2 * sites->set.count;
    return count < most ? count : most;
}

/* Poses from which a point is likely to be seen.  One on a wall is looked at from beside it. */
static uint32_t poses_for(struct ag_layout *layout, struct ag_pose poses[SITE_TRIALS], struct ag_rough_point target)
{
    enum { TRIES = 12, VERTEX_TRIALS = 3 };
    const bool is_free = ag_task_is_free(layout->task);
    struct ag_pose view = {target, layout->task->candidates ? INFINITY : layout->model.range, 360, 0, AG_NONE};
    bool has_view = ag_layout_look(layout, &view);
    for (int i = 0; i < TRIES && !has_view; i++) {
        view.at.x = target.x + (uniform(layout) - 0.5) * layout->unit;
        view.at.y = target.y + (uniform(layout) - 0.5) * layout->unit;
        has_view = ag_layout_look(layout, &view);
    }
    if (!has_view || layout->edges.count == 0)
        return 0;
    uint32_t count = sites_in_view(layout, poses, is_free ? VERTEX_TRIALS : SITE_TRIALS, view.at);
    for (int i = 0; is_free && i < NEW_TRIALS; i++)
        poses[count++] = pose_in_view(layout, &view);
    return count;
}

/* ---- Moves ---- */

struct step {
    double x, y, turn;
};

/* Of any size from the raster's to the camera's own. */
static struct step random_step(struct ag_layout *layout, const struct ag_camera *camera)
{
    const struct ag_pose *pose = &camera->pose;
    const double least = layout->unit + layout->raster.step.x / 2;
    const double most = fmin(pose->range / 2, layout->raster.step.y * (4 + (double)camera->spans.count / 8));
    const double share = uniform(layout), angle = 360 * AG_DEGREE * uniform(layout);
    const uint32_t kind = !turns(layout, pose)             ? 0
                          : !ag_task_is_free(layout->task) ? 1
                                                           : ag_random_below(&layout->random, 3);
    const double length = kind == 1 ? 0 : least * pow(most / least, share);
    const double fine = ag_heading_step(pose->fov), turn = kind == 0 ? 0 : fine * pow(pose->fov / 2 / fine, share);
    return (struct step){length * cos(angle), length * sin(angle), ag_random_one_in(&layout->random, 2) ? turn : -turn};
}

/* A step that gains is tried again, and one that does not is tried backwards.  The camera is not lit. */
static void wander(struct ag_layout *layout, struct ag_camera *camera, uint32_t trials, double noise)
{
    struct step step = {0};
    bool is_fresh = true, may_reverse = false;
    for (uint32_t i = 0; i < trials && (ag_task_is_free(layout->task) || turns(layout, &camera->pose)); i++) {
        if (is_fresh)
            step = random_step(layout, camera);
        may_reverse = is_fresh;
        struct ag_pose pose = camera->pose;
        pose.at = (struct ag_rough_point){pose.at.x + step.x, pose.at.y + step.y};
        pose.heading += step.turn;
        pose.site = step.x != 0 || step.y != 0 ? AG_NONE : pose.site;
        const double before = camera->loss;
        const bool is_taken = offer(layout, camera, pose, before + noise * log(1 - uniform(layout)));
        is_fresh = is_taken ? camera->loss <= before : !may_reverse;
        if (!is_taken)
            step = (struct step){-step.x, -step.y, -step.turn};
    }
}

static void move(struct ag_layout *layout, struct ag_camera *camera, double noise)
{
    ag_layout_darken(layout, camera);
    camera->loss = ag_layout_gain(layout, camera);
    wander(layout, camera, MOVE_TRIALS, noise);
    ag_layout_light(layout, camera);
}

static void sweep(struct ag_layout *layout, const struct ag_goal *goal, double noise)
{
    for (size_t i = layout->sites->fixed_count; i < layout->count && !(goal && ag_layout_meets(layout, goal)); i++)
        move(layout, &layout->cameras[i], noise);
}

/* A point that is dark, of which there is one. */
struct dark_point {
    struct ag_rough_point at;
    struct ag_layout_mark *mark; /* or NULL for the sample */
    uint32_t sample;
};

static struct dark_point find_dark(struct ag_layout *layout)
{
    const double marks = 16 * (double)layout->dark_marks;
    if (uniform(layout) * (marks + (double)layout->raster.dark_count) >= marks && layout->raster.dark_count > 0) {
        const uint32_t sample = ag_samples_find_dark(&layout->raster, ag_random_bits(&layout->random));
        return (struct dark_point){ag_samples_point(&layout->raster, sample), NULL, sample};
    }
    struct ag_layout_mark *mark = layout->marks;
    for (uint32_t passed = ag_random_below(&layout->random, (uint32_t)layout->dark_marks);
         !ag_mark_is_dark(layout, mark) || passed-- > 0;)
        mark++;
    return (struct dark_point){mark->at, mark, 0};
}

/* After many in a row, the cameras are too small for the raster, and it gives up all its samples. */
static void give_up(struct ag_layout *layout, struct dark_point point)
{
    enum { MOST_FUTILE_TRIES = 1000 };
    if (point.mark) {
        point.mark->weight = 0;
        layout->dark_marks--;
    } else if (++layout->futile_tries >= MOST_FUTILE_TRIES) {
        layout->unreachable += layout->raster.dark_count;
        ag_samples_give_up_dark(&layout->raster);
    } else {
        ag_samples_give_up(&layout->raster, point.sample);
        layout->unreachable++;
    }
}

/* Makes the camera, which is not lit, the best for a dark point, if that is better. */
static void seek(struct ag_layout *layout, struct ag_camera *camera, struct ag_rough_point target)
{
    struct ag_pose poses[SITE_TRIALS];
    bool has_changed = false;
    for (uint32_t i = poses_for(layout, poses, target); i > 0; i--)
        has_changed |= offer(layout, camera, poses[i - 1], camera->loss);
    if (has_changed)
        wander(layout, camera, 2 * MOVE_TRIALS, 0);
}

/* If it gains at least so much.  Returns its gain either way. */
static double add_camera(struct ag_layout *layout, double least)
{
    enum { TRIES = 4 };
    struct ag_camera camera = {0};
    const struct dark_point point = find_dark(layout);
    for (int i = 0; i < TRIES && camera.loss == 0; i++)
        seek(layout, &camera, point.at);
    const double gain = camera.loss;
    layout->futile_tries = gain > 0 ? 0 : layout->futile_tries;
    if (gain == 0)
        give_up(layout, point);
    else if (gain >= least)
        ag_layout_add(layout, &camera);
    ag_camera_clear(&camera);
    return gain;
}

/* Of some that are not fixed, the one with the least loss.  There is one. */
static size_t find_idle(struct ag_layout *layout, size_t tries)
{
    const size_t first = layout->sites->fixed_count, count = layout->count - first;
    size_t idle = SIZE_MAX;
    for (size_t i = 0; i < tries && i < count; i++) {
        const size_t other = first + (tries < count ? ag_random_below(&layout->random, (uint32_t)count) : i);
        idle = idle == SIZE_MAX || layout->cameras[other].loss < layout->cameras[idle].loss ? other : idle;
    }
    return idle;
}

/* Adds the best camera for a dark point, and takes away one that does little, if the exchange loses less than so much.
 */
static void relocate(struct ag_layout *layout, double allowed_loss)
{
    enum { TRIES = 8 };
    const size_t tries = 1 + (layout->count - layout->sites->fixed_count) / 4;
    struct ag_camera *camera = &layout->cameras[find_idle(layout, tries < TRIES ? tries : TRIES)], other = {0};
    const bool stays_near = !ag_task_is_free(layout->task) && ag_random_one_in(&layout->random, 2);
    struct dark_point point = find_dark(layout);
    ag_layout_darken(layout, camera);
    camera->loss = ag_layout_gain(layout, camera);
    if (stays_near)
        point = find_dark(layout);
    seek(layout, &other, point.at);
    if (other.loss > 0 && other.loss >= camera->loss - allowed_loss &&
        (layout->raster.need == 1 || !is_taken(layout, &other.pose, camera)))
        exchange(camera, &other);
    ag_layout_light(layout, camera);
    ag_camera_clear(&other);
}

/* ---- Schedules ---- */

static bool may_grow(const struct ag_layout *layout, const struct ag_goal *goal)
{
    return !layout->failed && layout->count < goal->most_cameras && !ag_layout_meets(layout, goal);
}

/* The least gain that is taken follows what is on offer, so that large gains come first. */
static void grow(struct ag_layout *layout, const struct ag_goal *goal, double *least)
{
    while (may_grow(layout, goal)) {
        const double gain = add_camera(layout, *least);
        *least = gain >= *least ? fmax(*least, 0.7 * gain) : *least * (1 - fmax(0.01, 2 / (8 + (double)layout->count)));
    }
}

void ag_layout_build(struct ag_layout *layout, const struct ag_goal *goal)
{
    double least = 0;
    for (struct ag_goal stage = {.darkness = darkness_of(layout) / 4, .most_cameras = goal->most_cameras};
         may_grow(layout, goal);) {
        const size_t dark_marks = layout->dark_marks;
        stage.darkness = fmax(stage.darkness / 2.5, goal->darkness);
        while (may_grow(layout, goal) &&
               (darkness_of(layout) > stage.darkness || (layout->dark_marks > dark_marks / 2))) {
            struct ag_goal one_more = {.darkness = goal->darkness, .most_cameras = layout->count + 1};
            grow(layout, &one_more, &least);
        }
        for (int i = 0; i < SETTLING_SWEEPS; i++)
            sweep(layout, goal, 0);
    }
}

/* Marks that stay dark grow heavier. */
static void weigh_dark_marks(struct ag_layout *layout)
{
    for (size_t i = 0; i < layout->mark_count; i++)
        if (ag_mark_is_dark(layout, &layout->marks[i]))
            layout->marks[i].weight += 2;
}

/* Only the cameras near what is dark can help it. */
void ag_layout_repair(struct ag_layout *layout, const struct ag_goal *goal, uint32_t sweeps)
{
    for (; sweeps > 0 && !layout->failed && !ag_layout_meets(layout, goal); sweeps--) {
        weigh_dark_marks(layout);
        for (size_t i = layout->sites->fixed_count; i < layout->count && !ag_layout_meets(layout, goal); i++)
            if (ag_layout_is_dark_near(layout, layout->cameras[i].pose.at, 1.25 * layout->cameras[i].pose.range))
                move(layout, &layout->cameras[i], 0);
    }
    double least = 0;
    grow(layout, goal, &least);
}

/* Each cycle starts noisy, in proportion to what is dark, and ends quiet. */
static void shake(struct ag_layout *layout, const struct ag_goal *goal, uint32_t round)
{
    const size_t count = layout->count - layout->sites->fixed_count;
    const double heat = fmax(0, 1 - 1.5 * (round % SWEEPS_A_CYCLE) / SWEEPS_A_CYCLE);
    const double noise = 0.1 + 0.1 * heat * (double)layout->raster.dark_count / (double)count;
    const bool is_kick = count < SWEEPS_A_CYCLE && round % (8 * SWEEPS_A_CYCLE) == 8 * SWEEPS_A_CYCLE - 1;
    weigh_dark_marks(layout);
    sweep(layout, goal, noise);
    const size_t relocations = 1 + count / (ag_task_is_free(layout->task) ? 12 : 2);
    for (size_t i = 0; i < relocations && is_dark(layout) && !ag_layout_meets(layout, goal); i++)
        relocate(layout, is_kick && i == 0 ? INFINITY : 4 * noise);
}

/* Removes idle cameras until the goal is missed, and saves the last layout that met it. */
static void thin_out(struct ag_layout *layout, const struct ag_goal *goal, struct ag_poses *best)
{
    enum { TRIES = 2048 };
    struct ag_pose last;
    do {
        const size_t idle = find_idle(layout, TRIES);
        last = layout->cameras[idle].pose;
        ag_layout_remove(layout, idle);
    } while (ag_layout_meets(layout, goal) && layout->count > layout->sites->fixed_count);
    ag_layout_save(layout, best);
    if (!layout->failed)
        best->items[best->count++] = last;
}

void ag_layout_squeeze(struct ag_layout *layout, const struct ag_goal *goal, double work, struct ag_cover_stop stop)
{
    struct ag_poses best = {0};
    double least_dark = INFINITY;
    const double end = (double)layout->work + work;
    const size_t fixed_count = layout->sites->fixed_count;
    ag_layout_save(layout, &best);
    for (uint32_t round = 0; !layout->failed; round++) {
        if (ag_layout_meets(layout, goal) && layout->count > fixed_count) {
            thin_out(layout, goal, &best);
            least_dark = -1;
            if (layout->count < goal->least_cameras)
                break;
        }
        const double darkness =
            ag_layout_meets(layout, goal) ? -2 : darkness_of(layout) + 0x1p32 * (double)layout->dark_marks;
        if (darkness < least_dark) {
            least_dark = darkness;
            ag_layout_save(layout, &best);
        }
        if (layout->count <= fixed_count || (double)layout->work >= end || (stop.wanted && stop.wanted(stop.data)))
            break;
        shake(layout, goal, round);
    }
    ag_layout_restore(layout, &best);
    free(best.items);
}

static bool is_repeated(const struct ag_layout *layout, const struct ag_pose *pose)
{
    for (size_t i = 0; i < layout->count; i++) {
        const struct ag_pose *other = &layout->cameras[i].pose;
        if (other->at.x == pose->at.x && other->at.y == pose->at.y && other->range == pose->range &&
            other->fov == pose->fov && (pose->fov == 360 || remainder(other->heading - pose->heading, 360) == 0))
            return true;
    }
    return false;
}

static bool add_spare_on_site(struct ag_layout *layout, bool may_share_place)
{
    enum { HEADINGS = 8 };
    const struct ag_sites *sites = layout->sites;
    const size_t count = sites->set.count - sites->fixed_count;
    const size_t start = count > 0 ? ag_random_below(&layout->random, (uint32_t)count) : 0;
    for (size_t i = 0; i < count * (may_share_place ? HEADINGS : 1); i++) {
        struct ag_pose pose = sites->items[sites->fixed_count + (start + i) % count].pose;
        if (turns(layout, &pose))
            pose.heading = ag_heading_step(pose.fov) * floor(360 * uniform(layout) / ag_heading_step(pose.fov));
        if (!(may_share_place ? is_repeated(layout, &pose) : is_taken(layout, &pose, NULL)) &&
            ag_layout_try(layout, &pose)) {
            ag_layout_add(layout, &layout->trial);
            return true;
        }
    }
    return false;
}

static bool add_free_spare(struct ag_layout *layout)
{
    enum { TRIES = 1000 };
    const struct ag_sites *sites = layout->sites;
    for (int i = 0; i < TRIES; i++) {
        struct ag_pose view = sites->items[ag_random_below(&layout->random, (uint32_t)sites->set.count)].pose;
        view.fov = 360;
        if (ag_layout_look(layout, &view) && layout->edges.count > 0 &&
            try_rounded(layout, pose_in_view(layout, &view)) && !is_taken(layout, &layout->trial.pose, NULL)) {
            ag_layout_add(layout, &layout->trial);
            return true;
        }
    }
    return false;
}

bool ag_layout_add_spare(struct ag_layout *layout)
{
    return add_spare_on_site(layout, false) || (ag_task_is_free(layout->task) && add_free_spare(layout)) ||
           add_spare_on_site(layout, true);
}

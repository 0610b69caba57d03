/* Cameras that an answer can do without.  Samples name the suspects, and the exact survey tries each. */
#include <stdlib.h>

#include "algo/cameras/layout.h"
#include "algo/cameras/searches.h"

/* A survey costs about as much as there are vertices and cameras.  Those that fail may cost so much together. */
enum { FAILING_WORK = 8000 };

/* Takes the camera out of the answer, if the others are enough. */
static bool try_without(struct ag_camera_job *job, size_t camera, bool *is_dropped)
{
    struct ag_guards *guards = &job->answer->guards, others = {0};
    bool ok = true;
    *is_dropped = false;
    if (guards->count <= job->answer->lower_bound)
        return true;
    for (size_t i = 0; ok && i < guards->count; i++)
        ok = i == camera || ag_guards_push_copy(&others, guards, i);
    ok = ok && ag_guards_are_enough(is_dropped, &others, job->task);
    if (ok && *is_dropped)
        ag_job_offer(job, &others);
    ag_guards_clear(&others);
    return ok;
}

/* It leaves the camera dark. */
static double loss_of(struct ag_layout *layout, const struct ag_camera *camera)
{
    ag_layout_darken(layout, camera);
    return layout->failed ? INFINITY : ag_layout_gain(layout, camera);
}

/* Of equals the last, since the last were added for the least.  SIZE_MAX if all are tried. */
static size_t find_idlest(const struct ag_layout *layout)
{
    size_t idlest = SIZE_MAX;
    for (size_t i = layout->task->kept->count; i < layout->count; i++)
        if (isfinite(layout->cameras[i].loss) &&
            (idlest == SIZE_MAX || layout->cameras[i].loss <= layout->cameras[idlest].loss))
            idlest = i;
    return idlest;
}

/* The layout's cameras are the answer's, in the same order.  Losses only grow, so an old one is a bound. */
static void prune(struct ag_camera_job *job, struct ag_layout *layout)
{
    const size_t size = layout->count + job->task->base.scene->gallery->point_count;
    for (size_t failures_left = job->task->share ? 1 : 1 + FAILING_WORK / size; failures_left > 0 && !layout->failed;) {
        const size_t idlest = find_idlest(layout);
        if (idlest == SIZE_MAX || (!job->task->share && layout->cameras[idlest].loss > 0))
            return;
        struct ag_camera *camera = &layout->cameras[idlest];
        const double loss = loss_of(layout, camera);
        const bool is_tried = loss <= camera->loss;
        bool is_dropped = false;
        layout->failed |= is_tried && !try_without(job, idlest, &is_dropped);
        if (is_dropped) {
            ag_camera_clear(camera);
            memmove(camera, camera + 1, (--layout->count - idlest) * sizeof *camera);
            continue;
        }
        ag_layout_light(layout, camera);
        camera->loss = is_tried ? INFINITY : loss;
        failures_left -= is_tried;
    }
}

bool ag_prune_cameras(struct ag_camera_job *job, double spacing)
{
    struct ag_sites sites;
    bool ok = ag_sites_of_guards(&sites, job->task, &job->answer->guards);
    if (ok) {
        struct ag_layout layout;
        ag_layout_init(&layout, job->task, &sites, spacing);
        ag_layout_restore(&layout, &(struct ag_poses){0});
        for (size_t i = 0; i < sites.set.count && ag_layout_try(&layout, &sites.items[i].pose); i++)
            ag_layout_add(&layout, &layout.trial);
        for (size_t i = 0; i < layout.count; i++) {
            layout.cameras[i].loss = loss_of(&layout, &layout.cameras[i]);
            ag_layout_light(&layout, &layout.cameras[i]);
        }
        prune(job, &layout);
        ok = !layout.failed;
        ag_layout_clear(&layout);
    }
    ag_sites_clear(&sites);
    return ok;
}

bool ag_drop_last_cameras(struct ag_camera_job *job)
{
    const struct ag_guards *guards = &job->answer->guards;
    bool ok = true;
    for (bool is_dropped = true; ok && is_dropped && guards->count > job->task->kept->count;)
        ok = try_without(job, guards->count - 1, &is_dropped);
    return ok;
}

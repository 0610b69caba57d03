/* The order of the answer.  What a camera adds only shrinks as others are lit, so an old gain is a bound, and most need
   not be asked again. */
#include <stdlib.h>

#include "algo/cameras/layout.h"
#include "algo/cameras/searches.h"

/* A heap, by the gain that each camera's `loss` holds. */
static void sink(struct ag_camera *heap, size_t count, size_t place)
{
    for (size_t child = 2 * place + 1; child < count; place = child, child = 2 * place + 1) {
        child += child + 1 < count && heap[child + 1].loss > heap[child].loss;
        if (heap[child].loss <= heap[place].loss)
            return;
        const struct ag_camera moved = heap[place];
        heap[place] = heap[child];
        heap[child] = moved;
    }
}

static void take(struct ag_layout *layout, struct ag_guards *ordered, struct ag_camera *camera)
{
    ag_layout_light(layout, camera);
    layout->failed = layout->failed || !ag_guards_push_copy(ordered, &layout->sites->set, camera->pose.site);
    ag_camera_clear(camera);
}

static void order(struct ag_layout *layout, struct ag_guards *ordered, struct ag_camera *heap)
{
    size_t count = 0;
    ag_layout_restore(layout, &(struct ag_poses){0});
    for (size_t i = 0; i < layout->sites->set.count && ag_layout_try(layout, &layout->sites->items[i].pose); i++) {
        heap[count] = layout->trial;
        heap[count].loss = INFINITY;
        layout->trial = (struct ag_camera){0};
        if (i < layout->task->kept->count)
            take(layout, ordered, &heap[count]);
        else
            count++;
    }
    while (count > 0) {
        const uint32_t site = heap[0].pose.site;
        heap[0].loss = layout->failed ? INFINITY : ag_layout_gain(layout, &heap[0]);
        sink(heap, count, 0);
        if (heap[0].pose.site != site)
            continue;
        take(layout, ordered, &heap[0]);
        heap[0] = heap[--count];
        sink(heap, count, 0);
    }
}

bool ag_order_cameras(struct ag_camera_job *job, double spacing)
{
    struct ag_guards *guards = &job->answer->guards, ordered = {0};
    struct ag_camera *heap = ag_allocate(guards->count, sizeof *heap);
    struct ag_sites sites;
    bool ok = ag_sites_of_guards(&sites, job->task, guards) && heap;
    if (ok) {
        struct ag_layout layout;
        ag_layout_init(&layout, job->task, &sites, spacing);
        order(&layout, &ordered, heap);
        ok = !layout.failed;
        ag_layout_clear(&layout);
    }
    if (ok) {
        ag_guards_clear(guards);
        *guards = ordered;
    } else {
        ag_guards_clear(&ordered);
    }
    ag_sites_clear(&sites);
    free(heap);
    return ok;
}

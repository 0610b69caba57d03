/* A set of guards, set out in a scene as sources that are filed by cell.

   The ends of a guard, its joints, and the points on it where rings touch are point sources, in each cell that has
   them. The rest is cut at the portals.  So whoever sees a guard finds one of its sources in a cell of the same view.
 */
#ifndef AG_VISIBILITY_GUARD_INDEX_H
#define AG_VISIBILITY_GUARD_INDEX_H

#include "algo/guards.h"
#include "algo/visibility/source.h"

struct ag_filed_source {
    struct ag_source source;
    uint32_t guard;
    uint32_t next; /* under the same cell, or AG_NONE */
};

/* It refers to the scene and to the kernel's arena. */
struct ag_guard_index {
    struct ag_kernel *kernel;
    const struct ag_scene *scene;
    struct ag_filed_source *sources; /* in the order of the guards */
    size_t source_count, source_capacity;
    uint32_t guard_count;
    uint32_t *first_of_guard; /* and one more, for the end */
    uint32_t *first_in_cell;
    uint32_t stray_guard; /* the first that is not in the closed gallery, or AG_NONE.  Such guards have no sources. */
};

/* False when out of memory.  Either way the index is ready for ag_guard_index_clear(). */
bool ag_guard_index_init(struct ag_guard_index *index, struct ag_kernel *kernel, const struct ag_scene *scene,
                         const struct ag_guards *guards);
void ag_guard_index_clear(struct ag_guard_index *index);

#endif

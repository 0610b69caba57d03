/* A set of guards, set out in a scene as sources that are filed by cell.

   The ends of a guard, its joints, and the points on it where rings touch are point sources, in each cell that has
   them. The rest is cut at the portals.  So whoever sees a guard finds one of its sources in a cell of the same view.
 */
#ifndef AG_VISIBILITY_GUARD_INDEX_H
#define AG_VISIBILITY_GUARD_INDEX_H

#include "algo/duty.h"
#include "algo/guards.h"
#include "algo/scene/location.h"
#include "algo/visibility/source.h"
#include "predicates/visibility/disc.h"

/* Where a guard stands. */
struct ag_stand {
    struct ag_location location;
    uint32_t place; /* equal for guards at one point */
};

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
    struct ag_disc **ranges;    /* by guard, with NULL for one that has none; or NULL if none has any */
    const struct ag_duty *duty; /* in the gallery's coordinates; plain at first */
    struct ag_stand *stands;    /* by guard, once it has been given a duty */
};

/* False when out of memory.  Either way the index is ready for ag_guard_index_clear(). */
bool ag_guard_index_init(struct ag_guard_index *index, struct ag_kernel *kernel, const struct ag_scene *scene,
                         const struct ag_guards *guards);
void ag_guard_index_clear(struct ag_guard_index *index);

/* For guards that all stand still, and of which none strays.  The duty must outlive the index.  False when out of
   memory. */
bool ag_guard_index_set_duty(struct ag_guard_index *index, const struct ag_duty *duty);

/* Whether each wedge of any guard settles its part of the whole gallery, as a coverage state takes for granted. */
static inline bool ag_guard_index_is_plain(const struct ag_guard_index *index)
{
    return !index->ranges && ag_duty_is_plain(index->duty);
}

static inline const struct ag_disc *ag_guard_range(const struct ag_guard_index *index, uint32_t guard)
{
    return index->ranges ? index->ranges[guard] : NULL;
}

static inline uint32_t ag_guard_place(const struct ag_guard_index *index, uint32_t guard)
{
    return index->stands ? index->stands[guard].place : guard;
}

/* Whether the point is in the source's range and field of view, whatever is in the way. */
bool ag_source_reaches(const struct ag_guard_index *index, struct ag_kernel *kernel,
                       const struct ag_filed_source *filed, const struct ag_lazy_point *point);

/* The different places from which a point is seen.  {0} is empty. */
struct ag_place_tally {
    uint32_t places[AG_MOST_PLACES];
    uint32_t count;
};

/* Counts a guard's place, and tells whether there are then as many as the duty asks.  It is then not called again. */
bool ag_tally_place(struct ag_place_tally *tally, const struct ag_guard_index *index, uint32_t guard);

#endif

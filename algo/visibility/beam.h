/* A beam: the sight lines from one source that have come through a run of portals, and have met nothing yet.

   Its lines have some obstacles on their right and the others on their left.  Beyond the last portal they light what
   lies between the two extreme ones, the bounds.  Arrays of two go by hand: 0 right, 1 left.  doc/visibility.md has the
   drawings.

   A beam is a small value.  What it refers to lives in the kernel's arena and never changes, so a copy can go on by
   itself. */
#ifndef AG_VISIBILITY_BEAM_H
#define AG_VISIBILITY_BEAM_H

#include "algo/scene/scene.h"

struct ag_beam_obstacle;

struct ag_beam {
    const struct ag_line *bounds[2];
    const struct ag_lazy_point *viewpoint; /* of a point source, which needs none of the next four */
    const struct ag_beam_obstacle *obstacles[2];
    const struct ag_subarc *concave_source; /* or NULL */
    uint32_t spent[2];                      /* obstacles of less depth can bound no line again */
    uint32_t source_hand;                   /* on which the concave source lies */
    uint32_t entry;                         /* the portal, as a side of the cell ahead */
};

/* The points of a cell in up to three closed half-planes: to the left of lines[0], to the right of lines[1], and to the
   left of lines[2].  NULL stands for no limit. */
enum { AG_WEDGE_LINES = 3 };

struct ag_wedge {
    const struct ag_line *lines[AG_WEDGE_LINES];
};

/* What is lit in one cell, and the beams that leave it. */
struct ag_step {
    uint32_t wedge_count, beam_count;
    struct ag_wedge wedges[6];
    struct ag_beam beams[6];
};

void ag_beam_step(struct ag_kernel *kernel, struct ag_step *step, const struct ag_scene *scene,
                  const struct ag_beam *beam);

/* Whether the point is strictly on the inner side of that bound. */
static inline bool ag_is_within_bound(struct ag_kernel *kernel, const struct ag_beam *beam, uint32_t hand,
                                      const struct ag_lazy_point *point)
{
    return ag_line_side(kernel, beam->bounds[hand], point) == ag_inward(hand);
}

/* Drops the lines that cut nothing off the cell's polygon.  True if the wedge is then the whole cell. */
bool ag_wedge_simplify(struct ag_kernel *kernel, struct ag_wedge *wedge, const struct ag_scene *scene, uint32_t cell);

bool ag_step_lights(struct ag_kernel *kernel, const struct ag_step *step, const struct ag_lazy_point *point);

#endif

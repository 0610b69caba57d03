/* About what a camera sees, and about where the walls are, as segments in doubles.

   Chords stand for arcs.  A footprint's reach a little into the wall, and the gallery's keep a little off it, so that
   no sample is dark merely for lying between the two. */
#ifndef AG_CAMERAS_FOOTPRINT_H
#define AG_CAMERAS_FOOTPRINT_H

#include "algo/cameras/samples.h"
#include "algo/visibility/view.h"

#define AG_DEGREE 0.017453292519943295

/* A camera in doubles. */
struct ag_pose {
    struct ag_rough_point at;
    double range, fov, heading; /* infinite and 360 for none */
    uint32_t site;              /* on which it stands, or AG_NONE */
};

/* What it sees in the directions of its field of view, at least as far as its range.  `error` is that of the chords.
   The view stays cut short.  False when out of memory. */
bool ag_find_footprint(struct ag_shape_edges *edges, struct ag_view *view, const struct ag_location *location,
                       const struct ag_pose *pose, double error);

void ag_trace_walls(struct ag_shape_edges *edges, const struct ag_scene *scene, double error);

#endif

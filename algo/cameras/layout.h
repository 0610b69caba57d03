/* A layout: cameras in doubles over a raster, and marks.

   A mark is a single point that must be seen: a target, or a point of a gap that the samples have missed.  It weighs as
   much as several samples. */
#ifndef AG_CAMERAS_LAYOUT_H
#define AG_CAMERAS_LAYOUT_H

#include "algo/cameras/sites.h"
#include "algo/generate/random.h"

struct ag_camera {
    struct ag_pose pose;
    struct ag_spans spans; /* that it sees, as are the marks */
    struct ag_indices marks;
    double loss; /* what would go dark without it, when that was last asked */
};

struct ag_layout_mark {
    struct ag_rough_point at;
    double rank; /* its coordinate along the longer side of the scene's box */
    uint32_t count;
    double weight; /* 0 if it is given up */
};

/* {0} is empty. */
struct ag_poses {
    struct ag_pose *items;
    size_t count, capacity;
};

/* It must not move.  Once memory has run out, it has `failed`, and all that follows does little. */
struct ag_layout {
    const struct ag_camera_task *task;
    const struct ag_sites *sites;
    struct ag_samples raster;
    struct ag_pose model; /* of a free camera */
    double shrinking;     /* how much less far a camera that is not fixed is taken to see */
    int64_t exponent;     /* a free camera's coordinates are multiples of `unit`, this power of ten */
    double unit;

    struct ag_camera *cameras; /* the fixed ones first */
    size_t count, capacity;
    struct ag_layout_mark *marks; /* by rank, after a restore */
    size_t mark_count, mark_capacity, dark_marks;
    uint32_t futile_tries; /* in a row, to find a camera for a dark point */
    uint64_t unreachable;  /* samples of the duty that are given up */

    struct ag_camera trial;
    struct ag_shape_edges edges; /* of the last footprint */
    struct ag_kernel kernel;
    struct ag_view view;
    struct ag_random random;
    uint64_t work; /* so far, in about nanoseconds */
    bool failed;
};

/* With the duty's samples and target points, and no camera.  The scene's box is finite.  Either way it is ready for
   ag_layout_clear(). */
void ag_layout_init(struct ag_layout *layout, const struct ag_camera_task *task, const struct ag_sites *sites,
                    double spacing);
void ag_layout_clear(struct ag_layout *layout);
void ag_camera_clear(struct ag_camera *camera);

/* Gives up the samples that all sites together leave dark.  A restore must follow. */
void ag_layout_give_up_unreachable(struct ag_layout *layout);

/* Finds the footprint of a pose.  False if it is off the gallery, or a free one on a wall. */
bool ag_layout_look(struct ag_layout *layout, const struct ag_pose *pose);
/* The same, and makes it the trial. */
bool ag_layout_try(struct ag_layout *layout, const struct ag_pose *pose);

/* For a camera that is not lit. */
double ag_layout_gain(struct ag_layout *layout, const struct ag_camera *camera);
void ag_layout_light(struct ag_layout *layout, const struct ag_camera *camera);
void ag_layout_darken(struct ag_layout *layout, const struct ag_camera *camera);

/* Adds a camera and lights it.  It takes over its lists, and leaves it empty. */
void ag_layout_add(struct ag_layout *layout, struct ag_camera *camera);
/* The last camera takes its number. */
void ag_layout_remove(struct ag_layout *layout, size_t camera);

/* It counts from the next restore. */
void ag_layout_add_mark(struct ag_layout *layout, struct ag_rough_point at);

static inline bool ag_mark_is_dark(const struct ag_layout *layout, const struct ag_layout_mark *mark)
{
    return mark->count < layout->raster.need && mark->weight > 0;
}

/* Whether any mark or sample in about that square is dark. */
bool ag_layout_is_dark_near(const struct ag_layout *layout, struct ag_rough_point centre, double reach);

/* Of the cameras that are not fixed, with room for one more. */
void ag_layout_save(struct ag_layout *layout, struct ag_poses *poses);
/* Makes the fixed cameras and these the layout's. */
void ag_layout_restore(struct ag_layout *layout, const struct ag_poses *poses);

/* Fills an empty set with the exact cameras.  Rounding may put a free one outside, and that is left out. */
void ag_layout_guards(struct ag_layout *layout, struct ag_guards *guards);

#endif

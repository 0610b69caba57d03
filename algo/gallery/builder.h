/* Makes galleries from rings, points and descriptions of edges, as a reader meets them.

   For each ring call ag_builder_add_point() for every point, ag_builder_describe() after each one that an arc leaves,
   and then ag_builder_end_ring().  ag_builder_finish() gives the gallery and leaves the builder ready for the next.

   A point that repeats the one before it, with no description between them, is merged with it; so is a ring's closing
   point.  A function that returns false has run out of memory or, if `is_full` is set, passed AG_MAX_POINTS; the
   builder then needs ag_builder_reset(). */
#ifndef AG_GALLERY_BUILDER_H
#define AG_GALLERY_BUILDER_H

#include "algo/gallery/description.h"
#include "algo/gallery/fault.h"
#include "algo/gallery/gallery.h"

union ag_builder_point;
struct ag_packed_number;

struct ag_builder {
    union ag_builder_point *points;
    size_t point_capacity;
    struct ag_indices numbers;   /* one for each point */
    struct ag_indices ring_ends; /* one past each finished ring's last point */
    struct ag_indices closings;  /* for each finished ring the first number of its closing point, or AG_NONE */
    uint32_t ring_start, number_count, description_count;
    bool is_full;

    struct ag_packed_number *values; /* of the descriptions, in order */
    size_t value_count, value_capacity;
    fmpq *longs; /* what packed numbers refer to */
    size_t long_count, long_capacity;

    /* The sum of the votes up to d says how well the points suit a gallery with d decimals. */
    int64_t votes[AG_SHORT_DECIMALS + 2];
    int64_t turnout; /* the sum that a scale would get if it suited all points */
    bool has_other_than_doubles;
};

/* {0} is an empty builder.  Both forget what was added; only the second frees all memory. */
void ag_builder_reset(struct ag_builder *builder);
void ag_builder_clear(struct ag_builder *builder);

bool ag_builder_add_point(struct ag_builder *builder, const struct ag_number xy[2], bool is_joint);
/* Describes the curve that leaves the point just added. */
bool ag_builder_describe(struct ag_builder *builder, const struct ag_description *description);
bool ag_builder_end_ring(struct ag_builder *builder);

/* Needs at least one ring, and the last one ended.  Either fills `gallery`, or leaves it empty and says in `fault`,
   which the caller has initialised, why the words describe none.  Whether edges meet is left to the sweep. */
bool ag_builder_finish(struct ag_builder *builder, struct ag_gallery *gallery, struct ag_fault *fault);

#endif

/* A raster of samples, which counts how many cameras see each.  The counts are kept in planes of bits, so that 64
   samples take one step. */
#ifndef AG_CAMERAS_SAMPLES_H
#define AG_CAMERAS_SAMPLES_H

#include "predicates/visibility/rough.h"

/* Any closed curves of segments.  {0} is empty. */
struct ag_shape_edges {
    struct ag_rough_point *ends; /* two for each */
    size_t count, capacity;      /* ends */
    bool failed;                 /* memory has run out */
};

void ag_edges_add(struct ag_shape_edges *edges, struct ag_rough_point from, struct ag_rough_point to);
/* By the even-odd rule, as is all here. */
bool ag_edges_hold(const struct ag_shape_edges *edges, struct ag_rough_point point);

/* The samples of one row from `first` to before `end`, numbered through all rows. */
struct ag_span {
    uint32_t first, end;
};

/* {0} is empty. */
struct ag_spans {
    struct ag_span *items;
    size_t count, capacity;
};

enum { AG_SAMPLE_PLANES = 18 };

/* A sample is dark if it is wanted, and fewer cameras see it than are needed. */
struct ag_samples {
    struct ag_rough_point origin, step;
    uint32_t row_count, row_words;
    uint32_t need;
    uint64_t *wanted, *dark;
    uint64_t *dark_words;  /* a bit for each word of `dark` that has any */
    uint64_t *lacking_one; /* dark, but one more camera will do; NULL unless it favours those */
    uint64_t *planes[AG_SAMPLE_PLANES];
    uint32_t plane_count; /* the others are NULL */
    uint64_t dark_count;

    uint32_t *row_ends;
    struct ag_indices crossings;
};

/* Functions that return bool, but for the question, return false when out of memory. */

/* Over a box, with rows about that far apart if memory allows, and no sample wanted.  Either way it is ready for
   ag_samples_clear(). */
bool ag_samples_init(struct ag_samples *raster, struct ag_rough_point low, struct ag_rough_point high, double spacing,
                     uint32_t need, bool favours_last);
void ag_samples_clear(struct ag_samples *raster);

/* The samples within the edges and within a disc, whose radius may be infinite. */
bool ag_samples_scan(struct ag_samples *raster, struct ag_spans *spans, const struct ag_shape_edges *edges,
                     struct ag_rough_point centre, double radius);

void ag_samples_want(struct ag_samples *raster, const struct ag_spans *spans);
/* The dark samples are no longer wanted. */
void ag_samples_give_up_dark(struct ag_samples *raster);
void ag_samples_give_up(struct ag_samples *raster, uint32_t sample);
/* All counts go back to 0. */
void ag_samples_reset(struct ag_samples *raster);

bool ag_samples_add(struct ag_samples *raster, const struct ag_spans *spans);
void ag_samples_remove(struct ag_samples *raster, const struct ag_spans *spans);
/* How many of the samples are dark; any that it favours count four times. */
uint64_t ag_samples_gain(const struct ag_samples *raster, const struct ag_spans *spans);

/* Whether a sample in the box is dark, or one within a word of it. */
bool ag_samples_are_dark_near(const struct ag_samples *raster, struct ag_rough_point low, struct ag_rough_point high);
/* There is one.  The bits choose it. */
uint32_t ag_samples_find_dark(const struct ag_samples *raster, uint64_t bits);
struct ag_rough_point ag_samples_point(const struct ag_samples *raster, uint32_t sample);

#endif

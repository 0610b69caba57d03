/* Whether a tiling is a constrained Delaunay triangulation, in linear time. */
#ifndef AG_VERIFICATION_DELAUNAY_CHECK_H
#define AG_VERIFICATION_DELAUNAY_CHECK_H

#include "algo/verification/seams.h"

/* The edges that are not locally Delaunay.  It is the visitor for ag_seams_cancel(). */
struct ag_illegal_edges {
    struct ag_twin_visitor visitor;
    uint32_t count;
    uint32_t worst[2]; /* the two sides */
    double angles;     /* the sum of those that face them, which is above 180 degrees */
};

void ag_illegal_edges_init(struct ag_illegal_edges *edges);

/* Names the worst, if there is one.  The mesh has passed the strict check. */
void ag_blame_illegal_edges(const struct ag_seams *seams, struct ag_tiling_verdict *verdict,
                            const struct ag_illegal_edges *edges);

#endif

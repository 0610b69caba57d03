/* From loops to regions.  False means out of memory throughout. */
#ifndef AG_ARRANGEMENT_LOOPS_H
#define AG_ARRANGEMENT_LOOPS_H

#include "algo/arrangement/regions.h"
#include "algo/forest.h"

/* Gives the last path of `loops` its entry in `moved`, at zero. */
bool ag_regions_count_in_loop(struct ag_regions *regions);

/* Where each traced loop came from. */
struct ag_tracing {
    struct ag_indices faces;      /* the first loop of the same walk that runs counter-clockwise, or AG_NONE */
    struct ag_indices components; /* the same for loops that linework connects */
    uint32_t *loop_of_half;       /* if not NULL, it is filled for each half of halves.h that is on a loop */
};

/* Walks round every face of the linework with the face on the left, and adds the simple loops that the walks fall into.
   Without `tracing`, only those that run counter-clockwise, and with every node as a corner.  Marks the walls on loops.
 */
bool ag_trace_faces(struct ag_regions *regions, struct ag_linework *work, struct ag_tracing *tracing);

/* Both give each loop the outer ring of its region as its leader, or AG_NONE if it bounds none. */
bool ag_nest_loops(uint32_t *leaders, struct ag_stats *stats, const struct ag_drawing *loops, enum ag_region_rule rule,
                   const fmpq_t snap);
bool ag_nest_faces(uint32_t *leaders, struct ag_stats *stats, const struct ag_drawing *loops,
                   const struct ag_tracing *tracing);

/* Of planar linework whose weights add up to closed curves: takes the leaders of all faces but those that the curves
   wind round so often. */
bool ag_keep_winding(uint32_t *leaders, size_t loop_count, const struct ag_linework *work,
                     const struct ag_tracing *tracing, int64_t winding);

/* Fills empty regions with the bounded faces of such linework that have that winding number. */
bool ag_regions_of_winding(struct ag_regions *regions, struct ag_stats *stats, struct ag_linework *work,
                           int64_t winding, const fmpq_t tolerance);

#endif

/* The guards to choose from: first every vertex or every edge, in order, and then any diagonals. */
#ifndef AG_PLACEMENT_CANDIDATES_H
#define AG_PLACEMENT_CANDIDATES_H

#include "algo/guards.h"
#include "algo/setcover/cover.h"
#include "algo/visibility/guard_index.h"

/* Every post has both ends filled. */
struct ag_candidates {
    const struct ag_trapezoidal_map *map;
    enum ag_guard_kind kind;
    struct ag_guards set;
    size_t first_diagonal;
    uint32_t *of_point;       /* the vertex that is there, or the edge that goes on from there; else AG_NONE */
    uint64_t diagonal_length; /* of all together, in cells; an estimate from below */
    /* The candidates that end at event s are at_events[event_starts[s]] up to at_events[event_starts[s + 1]]. */
    uint32_t *event_starts, *at_events;
};

/* All that return bool return false when out of memory. */

/* The vertices or the edges.  Either way they are ready for ag_candidates_clear(). */
bool ag_candidates_init(struct ag_candidates *candidates, const struct ag_trapezoidal_map *map,
                        enum ag_guard_kind kind);
void ag_candidates_clear(struct ag_candidates *candidates);

bool ag_candidates_add_diagonal(struct ag_candidates *candidates, uint32_t from, uint32_t to);

/* With AG_NONE for the first two, all diagonals are found. */
struct ag_diagonal_quota {
    uint32_t breadth; /* how many events on the right of a vertex to consider, the nearest first */
    uint32_t each;    /* how many diagonals to take from a vertex to its right */
    uint64_t length;  /* the search ends once diagonal_length passes this */
};

/* It ends early when stopped. */
bool ag_candidates_find_diagonals(struct ag_candidates *candidates, struct ag_kernel *kernel,
                                  struct ag_diagonal_quota quota, struct ag_cover_stop stop);

/* Fills the lists by event, once all candidates are there. */
bool ag_candidates_index(struct ag_candidates *candidates);

#endif

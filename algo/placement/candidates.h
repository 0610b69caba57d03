/* The guards to choose from: first every vertex or every edge, in order, and then any diagonals. */
#ifndef AG_PLACEMENT_CANDIDATES_H
#define AG_PLACEMENT_CANDIDATES_H

#include "algo/guards.h"
#include "algo/scene/scene.h"
#include "algo/setcover/cover.h"

struct ag_candidates {
    const struct ag_scene *scene;
    enum ag_guard_kind kind;
    struct ag_guards set;
    size_t first_diagonal;
    uint32_t *of_point;          /* the vertex that is there, or the edge that goes on from there; else AG_NONE */
    uint64_t diagonal_length;    /* of all together, in cells */
    struct ag_buckets at_vertex; /* of the scene: the candidates that have it */
    struct ag_buckets in_cell;   /* the diagonals that cross it; empty if they were not traced */
};

/* All that return bool return false when out of memory. */

/* The vertices or the edges.  Either way they are ready for ag_candidates_clear(). */
bool ag_candidates_init(struct ag_candidates *candidates, const struct ag_scene *scene, enum ag_guard_kind kind);
void ag_candidates_clear(struct ag_candidates *candidates);

bool ag_candidates_add_diagonal(struct ag_candidates *candidates, uint32_t from, uint32_t to);

/* With AG_NONE for the first two, all diagonals are found. */
struct ag_diagonal_quota {
    uint32_t view;   /* how many nodes of each vertex's view to expand */
    uint32_t each;   /* how many diagonals to take from it */
    uint64_t length; /* the search ends once diagonal_length passes this */
};

/* It ends early when stopped. */
bool ag_candidates_find_diagonals(struct ag_candidates *candidates, struct ag_kernel *kernel,
                                  struct ag_diagonal_quota quota, struct ag_cover_stop stop);

/* Fills the buckets, once all candidates are there.  A diagonal that is not traced is filed only at its ends; a stop
   leaves the rest so. */
bool ag_candidates_index(struct ag_candidates *candidates, struct ag_kernel *kernel, bool traces,
                         struct ag_cover_stop stop);

#endif

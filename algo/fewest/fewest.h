/* Few guards for any valid gallery, by exact visibility.  Guards are named by points of the gallery here. */
#ifndef AG_FEWEST_H
#define AG_FEWEST_H

#include "algo/cells.h"
#include "algo/cover/cover.h"
#include "algo/guards.h"

struct ag_fewest;

struct ag_fewest_task {
    struct ag_stats *stats;
    const struct ag_gallery *gallery;
    const struct ag_cells *cells;
    enum ag_guard_kind kind;
    const struct ag_guards *rival; /* a sorted cover of that kind, which the answer must not exceed; empty for none */
    /* Called often, with the answer so far.  It returns true to stop, and is then not called again.  May be NULL. */
    bool (*stop)(void *data, const struct ag_fewest *so_far);
    void *data;
};

/* {0} is empty. */
struct ag_fewest {
    struct ag_guards guards; /* a cover, sorted; or none, and then no guard of the kind sees the one witness */
    /* In the gallery's coordinates.  It takes `lower_bound` guards to see them, or by the solver's word, all. */
    struct ag_exact_point *witnesses;
    uint32_t witness_count;
    uint32_t lower_bound;
    uint32_t witnesses_tried;
    enum ag_cover_proof proof;
    bool stopped;
};

void ag_fewest_clear(struct ag_fewest *answer);

/* The most cells that all diagonals together may cross.  Each crossing takes up to twelve bytes. */
#define AG_MAX_DIAGONAL_LENGTH 50000000

/* With too many diagonals the answer is still a cover with a bound. */
enum ag_fewest_status { AG_FEWEST_OK, AG_FEWEST_TOO_MANY_DIAGONALS, AG_FEWEST_NO_MEMORY };

/* Both fill an empty answer, which needs clearing whatever they return.  A stop takes effect once there is a cover. */

/* A cover with no guard to spare, unless it is stopped. */
enum ag_fewest_status ag_greedy(struct ag_fewest *answer, const struct ag_fewest_task *task);
/* A smallest cover, unless it is stopped or needs the solver where there is none. */
enum ag_fewest_status ag_minimum(struct ag_fewest *answer, const struct ag_fewest_task *task);

#endif

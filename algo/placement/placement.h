/* Few guards for any valid gallery, by exact visibility.  Guards are named by points of the gallery here. */
#ifndef AG_PLACEMENT_PLACEMENT_H
#define AG_PLACEMENT_PLACEMENT_H

#include "algo/guards.h"
#include "algo/scene/scene.h"
#include "algo/setcover/cover.h"

struct ag_placement;

struct ag_placement_task {
    struct ag_stats *stats;
    const struct ag_scene *scene;
    enum ag_guard_kind kind;
    /* A sorted cover of that kind, which the answer must not exceed; empty for none. */
    const struct ag_guards *incumbent;
    uint64_t most_steps; /* of views and beams, after which it stops; 0 for no limit */
    /* Called often, with the answer so far.  It returns true to stop, and is then not called again.  May be NULL. */
    bool (*stop)(void *data, const struct ag_placement *so_far);
    void *data;
};

/* Why no finite set of rational points of a kind covers a gallery. */
enum ag_placement_fault { AG_PLACEMENT_NO_FAULT, AG_PLACEMENT_HORN, AG_PLACEMENT_IRRATIONAL_CUSP };

/* {0} is empty. */
struct ag_placement {
    struct ag_guards guards; /* a cover, sorted; or none, and then no guard of the kind sees the one witness */
    /* In the gallery's coordinates.  It takes `lower_bound` guards to see them, or by the solver's word, all. */
    struct ag_exact_point *witnesses;
    uint32_t witness_count;
    uint32_t lower_bound;
    uint32_t witnesses_tried;
    enum ag_cover_proof proof;
    enum ag_cover_fault solver_fault; /* why there is no proof, if nobody stopped the search */
    enum ag_placement_fault fault;    /* with one, the witness is the tip of that cusp, or near it */
    bool stopped;
};

void ag_placement_clear(struct ag_placement *answer);

/* The most cells that all diagonals together may cross.  Each crossing takes up to twelve bytes. */
#define AG_MAX_DIAGONAL_LENGTH 50000000

/* With too many diagonals the answer is still a cover with a bound. */
enum ag_placement_status { AG_PLACEMENT_OK, AG_PLACEMENT_TOO_MANY_DIAGONALS, AG_PLACEMENT_NO_MEMORY };

/* Both fill an empty answer, which needs clearing whatever they return.  A stop takes effect once there is a cover. */

/* A cover with no guard to spare, unless it is stopped. */
enum ag_placement_status ag_greedy(struct ag_placement *answer, const struct ag_placement_task *task);
/* A smallest cover, unless it is stopped or needs the solver where there is none. */
enum ag_placement_status ag_minimum(struct ag_placement *answer, const struct ag_placement_task *task);

#endif

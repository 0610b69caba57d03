/* What the greedy and the minimum share: an incidence, a set cover of it, and a coverage state. */
#ifndef AG_ANYWHERE_SEARCH_H
#define AG_ANYWHERE_SEARCH_H

#include "algo/anywhere/hug.h"
#include "algo/anywhere/overlay.h"
#include "algo/coverage/coverage.h"
#include "algo/placement/placement.h"

/* It must not move. */
struct ag_point_search {
    const struct ag_placement_task *task;
    struct ag_placement *answer;
    struct ag_incidence incidence;
    struct ag_random random;

    struct ag_cover *cover;
    uint32_t cover_columns, cover_witnesses; /* how much of the incidence it has */
    struct ag_indices best;                  /* the answer's guards, as candidates */

    struct ag_kernel active_kernel;
    struct ag_guard_index active_index;
    struct ag_coverage coverage;

    struct ag_hug aim;        /* of the probe in hand */
    uint32_t round_witnesses; /* the first of this round */
    uint64_t round_steps;     /* of the witnesses' views before it */
    bool is_hurried;          /* witnesses get short views, and so prove nothing */
};

/* Functions that return bool, but for the question, return false when out of memory. */

/* Either way it is ready for ag_point_search_clear().  With a fault in the answer it is ready for nothing else. */
bool ag_point_search_init(struct ag_point_search *search, struct ag_placement *answer,
                          const struct ag_placement_task *task);
void ag_point_search_clear(struct ag_point_search *search);

/* Reports to the caller, and tells whether it has ever asked for a stop. */
bool ag_point_search_is_stopped(struct ag_point_search *search);
struct ag_cover_stop ag_point_search_stop(struct ag_point_search *search);

/* Whether the witnesses' views and rows have taken all the memory that they may. */
bool ag_point_search_is_full(const struct ag_point_search *search);

/* Brings the set cover up to date with the incidence.  After witnesses have retired, it must start `afresh`. */
bool ag_point_search_update(struct ag_point_search *search, bool afresh);

/* Few candidates that see all witnesses, with so many exchanges for each, starting from the last choice. */
bool ag_point_search_choose(struct ag_point_search *search, double exchanges, struct ag_cover_answer *chosen);

/* Makes exactly these candidates the guards, and adds witnesses in their gaps: at least one, unless no cell stays open.
   Every witness then has a candidate. */
bool ag_point_search_try(struct ag_point_search *search, const uint32_t *candidates, size_t count);

/* With no cell open, deactivates the guards that can be spared.  A hurried search heeds a stop. */
bool ag_point_search_prune(struct ag_point_search *search);

/* Makes the active guards the answer. */
bool ag_point_search_keep(struct ag_point_search *search);

/* Finds a first answer. */
bool ag_point_search_greedily(struct ag_point_search *search);

/* Moves the answer's point guards off the walls and to shorter coordinates, where they can go. */
bool ag_point_search_clear_walls(struct ag_point_search *search);

#endif

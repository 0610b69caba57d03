/* What the greedy and the minimum share: candidates, a coverage state, and the row of a witness, which lists who sees
 * it. */
#ifndef AG_PLACEMENT_SEARCH_H
#define AG_PLACEMENT_SEARCH_H

#include "algo/placement/paths.h"
#include "algo/placement/placement.h"
#include "algo/visibility/coverage.h"

/* It must not move. */
struct ag_search {
    const struct ag_placement_task *task;
    struct ag_placement *answer;
    struct ag_kernel kernel;
    struct ag_trapezoidal_map map;
    struct ag_candidates candidates;
    struct ag_kernel active_kernel;
    struct ag_guard_index active_index;
    struct ag_coverage coverage;
    struct ag_indices row;

    /* For whole rows. */
    struct ag_paths paths;             /* of the diagonals */
    struct ag_guard_index guard_index; /* of the vertices or edges */
    struct ag_view view;               /* of that guard index */
    bool *listed;                      /* by candidate: in the row that is being found */
};

/* Functions that return bool, but for the question, return false when out of memory. */

/* With the vertices or edges as candidates, and no coverage state yet.  Either way it is ready for ag_search_clear().
 */
bool ag_search_init(struct ag_search *search, struct ag_placement *answer, const struct ag_placement_task *task);
void ag_search_clear(struct ag_search *search);

/* Reports to the caller, and tells whether it has ever asked for a stop. */
bool ag_search_is_stopped(struct ag_search *search);
struct ag_cover_stop ag_search_stop(struct ag_search *search);

/* Once all candidates are there.  Rows can then be found if `guard index.map` is set, as it is unless there was a stop.
 */
bool ag_search_prepare_rows(struct ag_search *search);

/* The whole row of a generic point that the cell holds strictly. */
bool ag_search_find_row(struct ag_search *search, const struct ag_lazy_point *point, uint32_t cell);

/* For an auditor whose closure starts with a search: every probe gets its view, until a stop. */
enum ag_audit ag_search_screen_patiently(void *search, const struct ag_gap *gap);

/* With no guard active; then with exactly these. */
bool ag_search_start_coverage(struct ag_search *search);
bool ag_search_activate(struct ag_search *search, const uint32_t *guards, size_t count);

/* Makes the task's incumbent the first answer. */
bool ag_search_keep_incumbent(struct ag_search *search);
/* Makes the guards active the answer. */
bool ag_search_keep_chosen(struct ag_search *search);

/* Makes a short point of the gap the answer's one witness.  Neither is seen by any of the guards. */
bool ag_search_give_witness(struct ag_search *search, const struct ag_gap *gap, const struct ag_guards *blind);
/* Gives the answer room for so many witnesses, all at the origin. */
bool ag_placement_make_witnesses(struct ag_placement *answer, uint32_t count);

#endif

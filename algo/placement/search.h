/* What the greedy and the minimum share: candidates, their rows, and a coverage state. */
#ifndef AG_PLACEMENT_SEARCH_H
#define AG_PLACEMENT_SEARCH_H

#include "algo/coverage/coverage.h"
#include "algo/placement/placement.h"
#include "algo/placement/rows.h"

/* It must not move. */
struct ag_search {
    const struct ag_placement_task *task;
    struct ag_placement *answer;
    struct ag_kernel kernel;
    struct ag_candidates candidates;
    struct ag_rows rows;
    struct ag_kernel active_kernel;
    struct ag_guard_index active_index;
    struct ag_coverage coverage;
};

/* Functions that return bool, but for the question, return false when out of memory. */

/* With the vertices or edges as candidates.  Either way it is ready for ag_search_clear(). */
bool ag_search_init(struct ag_search *search, struct ag_placement *answer, const struct ag_placement_task *task);
void ag_search_clear(struct ag_search *search);

/* Reports to the caller, and tells whether it has ever asked for a stop, or the task's steps are used up. */
bool ag_search_is_stopped(struct ag_search *search);
struct ag_cover_stop ag_search_stop(struct ag_search *search);

/* The steps of views and beams so far. */
static inline uint64_t ag_search_steps(const struct ag_search *search)
{
    return search->coverage.view_steps + search->coverage.walker.steps;
}

/* Once all candidates are there: prepares their rows, and a coverage state with no guard.  Rows lack the diagonals that
   are seen only between their ends, unless `has_whole_rows` and there is no stop. */
bool ag_search_start(struct ag_search *search, bool has_whole_rows);

/* For an auditor whose closure starts with a search: every probe gets its view, until a stop. */
enum ag_audit ag_search_screen_patiently(void *search, uint32_t cell);

/* Makes exactly these candidates the guards. */
bool ag_search_activate(struct ag_search *search, const uint32_t *candidates, size_t count);

/* Makes the task's incumbent the first answer. */
bool ag_search_keep_incumbent(struct ag_search *search);
/* Makes the active guards the answer. */
bool ag_search_keep_chosen(struct ag_search *search);

/* Makes a short point of the gap the answer's one witness.  Neither is seen by any of the `blind` guards. */
bool ag_search_give_witness(struct ag_search *search, const struct ag_gap *gap, const struct ag_guards *blind);
/* Gives the answer room for so many witnesses, all at the origin. */
bool ag_placement_make_witnesses(struct ag_placement *answer, uint32_t count);

#endif

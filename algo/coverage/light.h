/* How the wedges of guards come to the cells of a coverage state, and what that state keeps of both.  Private to it. */
#ifndef AG_COVERAGE_LIGHT_H
#define AG_COVERAGE_LIGHT_H

#include "algo/coverage/coverage.h"

struct ag_kept_wedge {
    struct ag_wedge wedge;
    const struct ag_kept_wedge *next;
    uint32_t candidate;
};

struct ag_coverage_cell {
    const struct ag_kept_wedge *lights; /* the newest first */
    uint32_t keeper;                    /* a candidate that sees all of it, or AG_NONE */
    bool open;
};

struct ag_coverage_candidate {
    uint32_t dependencies; /* the first, or AG_NONE */
    uint32_t sought;       /* steps of the views that have found it since its last flood */
    uint32_t flood_steps;  /* of that flood */
    bool active, has_shone;
};

/* Sets up the walker and the flood. */
void ag_prepare_light(struct ag_coverage *coverage);

/* These return false when out of memory. */

/* Each guard that has never shone lights a few cells round it. */
bool ag_shine_newcomers(struct ag_coverage *coverage);
/* Lights the way from the source that the lookout has found, and somewhat further. */
bool ag_light_from(struct ag_coverage *coverage, const struct ag_filed_source *filed);

#endif

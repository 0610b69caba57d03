/* Certificates: proofs of coverage and of lower bounds, in the steps that doc/certificates.md describes.  All numbers
   in them are rational, and all points are in the gallery's coordinates. */
#ifndef AG_CERTIFICATE_CERTIFICATE_H
#define AG_CERTIFICATE_CERTIFICATE_H

#include "algo/visibility/guard_index.h"

enum ag_rule {
    AG_RULE_CELL, /* its corners, and for each the curve that leaves it if that is an arc, or else AG_NONE */
    AG_RULE_CUT,  /* two points of a line; the part to its left comes first */
    AG_RULE_SEEN, /* the others have the numbers and then the points of their line in the format */
    AG_RULE_FROM,
    AG_RULE_PIVOT,
    AG_RULE_VOID,
    AG_RULE_PART,
    AG_RULE_WITNESS,
    AG_RULE_SET,
    AG_RULE_BRANCH,
    AG_RULE_PRICES
};

struct ag_proof_step {
    enum ag_rule rule;
    const uint32_t *numbers;
    size_t number_count;
    const struct ag_exact_point *points;
    size_t point_count;
};

/* Takes the steps in order.  `put` returns false when out of memory. */
struct ag_proof_sink {
    bool (*put)(void *closure, const struct ag_proof_step *step);
    void *closure;
};

/* After any but the first, the steps so far prove nothing. */
enum ag_proof_status {
    AG_PROOF_OK,
    AG_PROOF_NO_MEMORY,
    AG_PROOF_GAP,       /* no guard sees the point */
    AG_PROOF_TIE,       /* near the point, the cover hangs on an irrational tie or on a whole curved edge */
    AG_PROOF_NO_SOLVER, /* the bound needs linear programmes */
    AG_PROOF_OPEN       /* the bound was not reached */
};

/* The index holds these guards, and none is stray.  Sets `point` for a gap or a tie. */
enum ag_proof_status ag_prove_cover(struct ag_proof_sink sink, const struct ag_guard_index *index,
                                    const struct ag_guards *guards, struct ag_exact_point *point);

/* It takes `needed` guards to see the witnesses, which are points of the gallery. */
struct ag_bound_claim {
    const struct ag_guard_index *candidates; /* which stand still and have a duty; NULL for all of a straight gallery */
    const struct ag_exact_point *witnesses;
    uint32_t witness_count, needed;
};

enum ag_proof_status ag_prove_bound(struct ag_proof_sink sink, struct ag_stats *stats, const struct ag_scene *scene,
                                    const struct ag_bound_claim *claim);

#endif

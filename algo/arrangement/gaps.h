/* The gaps at the loose ends of tidy linework.  False means out of memory. */
#ifndef AG_ARRANGEMENT_GAPS_H
#define AG_ARRANGEMENT_GAPS_H

#include "algo/arrangement/linework.h"

/* What a loose end may be joined to. */
enum ag_gap_targets { AG_GAPS_TO_ENDS, AG_GAPS_TO_WALLS };

enum { AG_GAP_DIGITS = 4 };

struct ag_gap {
    uint32_t node; /* the loose end; AG_NONE for no gap */
    struct ag_exact_point target;
    fmpq_t size_squared, size; /* the second is rounded up, so that a snap of that size closes it */
};

void ag_gap_init(struct ag_gap *gap);
void ag_gap_clear(struct ag_gap *gap);
void ag_gap_set(struct ag_gap *gap, const struct ag_gap *other);

/* Replaces the gap by the narrowest at that loose end, if that is narrower still and at most `reach`, which may be
   NULL. The tree must be that of the walls, of which some may have AG_NONE for their nodes. */
bool ag_gap_narrow(struct ag_gap *gap, struct ag_linework *work, uint32_t node, enum ag_gap_targets targets,
                   const fmpq *reach);

/* Whether a place lies behind a loose end, and not just beside it. */
bool ag_is_behind_end(const struct ag_linework *work, uint32_t node, const struct ag_exact_point *place);

#endif

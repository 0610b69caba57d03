/* The half-edges of linework.  Half 2w runs along wall w, and half 2w + 1 against it. */
#ifndef AG_ARRANGEMENT_HALVES_H
#define AG_ARRANGEMENT_HALVES_H

#include "algo/arrangement/linework.h"

struct ag_halves {
    const struct ag_linework *work;
    struct ag_stroke *reversed; /* for each wall */
    /* For each half, the one that leaves its end next clockwise from the way back.  So a walk has its face on the left.
     */
    uint32_t *next;
};

/* For tidy linework.  False when out of memory; the halves need clearing even then. */
bool ag_halves_init(struct ag_halves *halves, const struct ag_linework *work);
void ag_halves_clear(struct ag_halves *halves);

static inline const struct ag_stroke *ag_half_stroke(const struct ag_halves *halves, uint32_t half)
{
    return half % 2 == 0 ? &halves->work->walls[half / 2].stroke : &halves->reversed[half / 2];
}

/* Whether two halves, of which the second starts where the first ends, make one segment. */
bool ag_goes_straight_on(const struct ag_halves *halves, uint32_t half, uint32_t next);

#endif

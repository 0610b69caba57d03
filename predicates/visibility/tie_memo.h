/* Ties that have been proven between two contacts.

   Pillars in rows make such pairs in every cell between them, each is asked about many times, and its proof is dear.
   A pair is kept as the numbers that define it, less its position, so one proof serves for a whole grid of pillars. */
#ifndef AG_VISIBILITY_TIE_MEMO_H
#define AG_VISIBILITY_TIE_MEMO_H

#include <stdbool.h>
#include <stdint.h>

struct ag_lazy_point;
struct ag_known_tie;

enum ag_tie_kind {
    AG_TIE_SAME_X,
    AG_TIE_PARALLEL,  /* their tangents are */
    AG_TIE_ON_TANGENT /* b is on the tangent at a */
};

/* {0} is empty.  It uses FLINT's allocator, and forgets pairs to stay small. */
struct ag_tie_memo {
    struct ag_known_tie *slots;
    uint32_t bits, additions;
};

void ag_tie_memo_clear(struct ag_tie_memo *memo);

/* False proves nothing.  Points that are no contacts are never kept. */
bool ag_tie_memo_holds(const struct ag_tie_memo *memo, enum ag_tie_kind kind, const struct ag_lazy_point *a,
                       const struct ag_lazy_point *b);
void ag_tie_memo_add(struct ag_tie_memo *memo, enum ag_tie_kind kind, const struct ag_lazy_point *a,
                     const struct ag_lazy_point *b);

#endif

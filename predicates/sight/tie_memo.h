/* Pairs of contacts that are known to have the same x.

   Mirrored pillars make such pairs in every cell between them, each is asked about many times, and its proof is dear.
   A pair is kept as the numbers that define it, less its position, so one proof serves for a whole grid of pillars. */
#ifndef AG_TIE_MEMO_H
#define AG_TIE_MEMO_H

#include <stdbool.h>
#include <stdint.h>

struct ag_spot;
struct ag_tie;

/* {0} is empty.  It uses FLINT's allocator, and forgets pairs to stay small. */
struct ag_tie_memo {
    struct ag_tie *slots;
    uint32_t bits, additions;
};

void ag_tie_memo_clear(struct ag_tie_memo *memo);

/* False proves nothing. */
bool ag_tie_memo_holds(const struct ag_tie_memo *memo, const struct ag_spot *a, const struct ag_spot *b);
void ag_tie_memo_add(struct ag_tie_memo *memo, const struct ag_spot *a, const struct ag_spot *b);

#endif

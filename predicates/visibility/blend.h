/* Approximate constructions on rational points, for searches whose results are then checked exactly. */
#ifndef AG_VISIBILITY_BLEND_H
#define AG_VISIBILITY_BLEND_H

#include "predicates/visibility/kernel.h"

/* About a + (b - a) * over / under, in that many bits. */
void ag_blend(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b,
              uint64_t over, uint64_t under, slong precision);

/* Moves `a` along the line through `b` to where that is deepest in the hollow of a subarc.  False if it has no
   such point. */
bool ag_deepest_on_line(struct ag_kernel *kernel, struct ag_exact_point *a, const struct ag_exact_point *b,
                        const struct ag_subarc *subarc);

/* An exponent whose power of ten is larger than both coordinates in size. */
slong ag_decimal_magnitude(const struct ag_exact_point *value);

#endif

/* The stages of ag_curves_meet(), for its own files.

   Both put the parametrisation of one curve, the path, into the equations of the other, the target.  That gives
   polynomials in t, which runs from 0 to infinity along the path (a segment is (a + t b) / (1 + t)).  The path is
   inside the target where the `equation` is zero and the `limits` are positive.  An arc's equation is
   La Lb - beta C^2, and its limits are C, La and Lb.  A segment's equation is its line, and its limits are the
   perpendiculars at its ends.  The curves cross at a root of odd multiplicity and touch at one of even. */
#ifndef AG_CONIC_MEET_STAGES_H
#define AG_CONIC_MEET_STAGES_H

#include "predicates/conic/meet.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

/* For two curves that are not both segments.  False if balls cannot tell. */
bool ag_meet_by_balls(enum ag_stage *deepest, struct ag_meeting *meeting, const struct ag_curve *a,
                      const struct ag_curve *b);

struct ag_substitution {
    fmpz_poly_t x, y, w; /* the path is (x, y) / (w scale) */
    fmpz_t scale;
    fmpz_poly_t equation;  /* zero if one conic or line holds both curves; else without a root at 0 */
    fmpz_poly_t limits[2]; /* Lb is left out: on the conic it follows from C and La */
};

/* The path is a segment if either curve is. */
void ag_substitution_init(struct ag_substitution *substitution, const struct ag_curve *a, const struct ag_curve *b);
void ag_substitution_clear(struct ag_substitution *substitution);

/* How many roots of a squarefree factor of the equation are inside both curves. */
int ag_substitution_count(const struct ag_substitution *substitution, const fmpz_poly_t factor);

/* For two curves that are not both segments. */
struct ag_meeting ag_meet_exactly(enum ag_stage *deepest, const struct ag_curve *a, const struct ag_curve *b);

#endif

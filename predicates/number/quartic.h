/* The filter for the roots of a quartic. */
#ifndef AG_NUMBER_QUARTIC_H
#define AG_NUMBER_QUARTIC_H

#include "predicates/number/ball.h"

/* Encloses each positive root t, rising, by a ball round t / (1 + t), and returns their number.  -1 if the balls cannot
   tell, as at a multiple root.  Coefficients rise with the power. */
int ag_quartic_roots(struct ag_ball roots[4], const struct ag_ball coefficients[5]);

#endif

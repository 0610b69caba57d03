/* A certificate has only rational lines, but the tangent from a point to an arc is seldom one. */
#ifndef AG_CERTIFICATE_RATIONAL_WEDGE_H
#define AG_CERTIFICATE_RATIONAL_WEDGE_H

#include "algo/visibility/beam.h"

enum ag_wedge_change { AG_WEDGE_KEPT, AG_WEDGE_SHRUNK, AG_WEDGE_LOST };

/* Gives each line of a point source's wedge two rational points, `anchor` and `toward`.  The wedge then holds no more
   of the cell than before.  If it has shrunk, a line has moved inwards by about 2^-bits of the cell's sides. */
enum ag_wedge_change ag_make_wedge_rational(struct ag_kernel *kernel, struct ag_wedge *wedge,
                                            const struct ag_scene *scene, uint32_t cell, slong bits);

#endif

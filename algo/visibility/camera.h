/* Sources with a field of view.  A sector is one or two convex pieces, and each piece is a source of its own. */
#ifndef AG_VISIBILITY_CAMERA_H
#define AG_VISIBILITY_CAMERA_H

#include "algo/limits.h"
#include "algo/visibility/beam.h"

/* A piece is four lines through the camera: it has what is to the left of the first and of the third.  The second and
   the fourth are those lines, running back. */
enum { AG_PIECE_LINES = 4 };

/* Makes the pieces in the arena, for a point of the kind AG_LAZY_RATIONAL, and returns their number.  A whole sector is
   one piece, which is NULL. */
uint32_t ag_sector_pieces(struct ag_kernel *kernel, const struct ag_line *pieces[2], const struct ag_lazy_point *point,
                          const struct ag_limits *limits);

/* Cuts a beam from the camera down to a piece.  False if nothing is left. */
bool ag_beam_narrow(struct ag_kernel *kernel, struct ag_beam *beam, const struct ag_line *piece);

/* Cuts the first step of a point source down to a piece. */
void ag_step_narrow(struct ag_kernel *kernel, struct ag_step *step, const struct ag_line *piece);

static inline bool ag_piece_holds(struct ag_kernel *kernel, const struct ag_line *piece,
                                  const struct ag_lazy_point *point)
{
    return !piece || (ag_line_side(kernel, &piece[0], point) >= 0 && ag_line_side(kernel, &piece[2], point) >= 0);
}

#endif

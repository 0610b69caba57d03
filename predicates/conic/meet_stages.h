/* The stages of ag_curves_meet(), for its own files.

   All put the parametrisation of one curve, the path, into the equations of the other, the target.  That gives
   polynomials in t, which runs from 0 to infinity along the path (a segment is (a + t b) / (1 + t)).  The path is
   inside the target where the equation is zero and the limits are positive.  An arc's equation is G, and its limits are
   C, La and Lb.  A segment's equation is its line, and its limits are the perpendiculars at its ends.  The curves cross
   at a root of odd multiplicity and touch at one of even. */
#ifndef AG_CONIC_MEET_STAGES_H
#define AG_CONIC_MEET_STAGES_H

#include "predicates/conic/direction.h"
#include "predicates/conic/meet.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

/* The coefficients rise with the power.  With none, the polynomial is zero. */
struct ag_polynomial {
    int count;
    union ag_real terms[5];
};

/* An affine function along the path, times the path's denominator.  It is given by its values at the path's ends, and
   for an arc by its slope along u. */
AG_FORMULA void ag_along_path(struct ag_reals *pool, struct ag_polynomial *result, const struct ag_arc *arc,
                              union ag_real at_start, union ag_real slope, union ag_real at_end)
{
    result->count = arc ? 3 : 2;
    result->terms[0] = at_start;
    result->terms[1] = at_end;
    if (arc) {
        result->terms[1] = ag_add(pool, ag_mul(pool, ag_arc_number(pool, arc->z, arc->exact_z), at_start), slope);
        result->terms[2] = ag_mul(pool, ag_arc_number(pool, arc->beta, arc->exact_beta), at_end);
    }
}

/* The frame in which C, La and Lb are positive inside the target.  A segment takes u at right angles and z = 0, which
   makes C its line, and La and Lb its limits. */
AG_FORMULA struct ag_conic ag_target_frame(struct ag_reals *pool, const struct ag_curve *target)
{
    struct ag_conic frame;
    if (target->arc) {
        frame = ag_conic_of(pool, target);
        frame.d = ag_vector_times_sign(pool, frame.d, target->arc->turn);
        frame.u = ag_vector_times_sign(pool, frame.u, target->arc->turn);
        frame.turning = ag_times_sign(pool, frame.turning, target->arc->turn);
    } else {
        frame.a = ag_vector_of_point(pool, target->from);
        frame.d = ag_vector_sub(pool, ag_vector_of_point(pool, target->to), frame.a);
        frame.u = (struct ag_vector){frame.d.y, ag_neg(pool, frame.d.x)};
        frame.z = frame.beta = ag_constant(pool, 0);
        frame.turning = ag_cross(pool, frame.u, frame.d);
    }
    return frame;
}

enum { AG_LINE_C, AG_LINE_LA, AG_LINE_LB, AG_TARGET_LINES };

/* C, La and Lb along the path. */
AG_FORMULA void ag_lines_along_path(struct ag_reals *pool, struct ag_polynomial lines[AG_TARGET_LINES],
                                    const struct ag_curve *path, const struct ag_conic *frame)
{
    const struct ag_barycentric start = ag_point_in(pool, frame, ag_vector_of_point(pool, path->from));
    const struct ag_barycentric end = ag_point_in(pool, frame, ag_vector_of_point(pool, path->to));
    const struct ag_barycentric slope =
        path->arc ? ag_direction_in(pool, frame, ag_start_tangent(pool, path->arc)) : start;
    ag_along_path(pool, &lines[AG_LINE_C], path->arc, start.c, slope.c, end.c);
    ag_along_path(pool, &lines[AG_LINE_LA], path->arc, start.la, slope.la, end.la);
    ag_along_path(pool, &lines[AG_LINE_LB], path->arc, start.lb, slope.lb, end.lb);
}

/* G along the path, from C, La and Lb along it. */
AG_FORMULA void ag_conic_along_path(struct ag_reals *pool, struct ag_polynomial *result, const struct ag_conic *conic,
                                    const struct ag_polynomial lines[AG_TARGET_LINES])
{
    const struct ag_barycentric p = {lines[0].terms[0], lines[1].terms[0], lines[2].terms[0]};
    const struct ag_barycentric q = {lines[0].terms[1], lines[1].terms[1], lines[2].terms[1]};
    result->count = 2 * lines[0].count - 1;
    result->terms[0] = ag_conic_value(pool, conic, p);
    result->terms[1] = ag_conic_slope(pool, conic, p, q);
    result->terms[2] = ag_conic_value(pool, conic, q);
    if (lines[0].count == 3) {
        const struct ag_barycentric r = {lines[0].terms[2], lines[1].terms[2], lines[2].terms[2]};
        result->terms[2] = ag_add(pool, result->terms[2], ag_conic_slope(pool, conic, p, r));
        result->terms[3] = ag_conic_slope(pool, conic, q, r);
        result->terms[4] = ag_conic_value(pool, conic, r);
    }
}

/* For two curves that are not both segments.  False if balls cannot tell. */
bool ag_meet_by_balls(enum ag_stage *deepest, struct ag_meeting *meeting, const struct ag_curve *a,
                      const struct ag_curve *b);

/* The polynomials in integers, each up to a positive factor. */
struct ag_substitution {
    const struct ag_curve *path; /* a segment if either curve is */
    fmpz_poly_t equation;        /* zero if one conic or line holds both curves; else without a root at 0 */
    fmpz_poly_t limits[2];       /* an arc's Lb is left out: on the conic it follows from C and La */
};

void ag_substitution_init(struct ag_substitution *substitution, const struct ag_curve *a, const struct ag_curve *b);
void ag_substitution_clear(struct ag_substitution *substitution);

/* Initialises the results to polynomials with rational coefficients, times their least common denominator. */
void ag_init_integral(const struct ag_reals *pool, fmpz_poly_struct *const *results,
                      const struct ag_polynomial *polynomials, int count);

/* For two curves that are not both segments. */
struct ag_meeting ag_meet_exactly(enum ag_stage *deepest, const struct ag_curve *a, const struct ag_curve *b);

#endif

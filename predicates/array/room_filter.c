/* The radius of a ball grows with the sizes of its operands.  So the test's formula, on the largest offset and with
   every term made positive, has the largest radii. */
#include "predicates/array/room_filter.h"

#include "predicates/conic/conic.h"

static struct ag_ball size_of(struct ag_ball a)
{
    return (struct ag_ball){fabs(a.mid), a.rad};
}

static struct ag_ball largest_det(struct ag_ball a, struct ag_ball b, struct ag_ball c, struct ag_ball d)
{
    return ag_ball_add(size_of(ag_ball_mul(a, d)), size_of(ag_ball_mul(b, c)));
}

static struct ag_ball length_of(struct ag_vector vector)
{
    return ag_ball_add(size_of(vector.x.ball), size_of(vector.y.ball));
}

/* With g = z + 2 sqrt(beta), the room is within |d| + (|u| + 2 sqrt(beta) |d|) / g of a.  Twice that pays for the
   roundings here and in q. */
static double reach_of(const struct ag_curve *curve, struct ag_vector d, struct ag_vector u)
{
    const struct ag_ball root = ag_ball_sqrt(ag_ball_rounded(4 * curve->arc->beta)), chord = length_of(d);
    const struct ag_ball swing = ag_ball_div(ag_ball_add(length_of(u), ag_ball_mul(root, chord)),
                                             ag_ball_add(ag_ball_rounded(curve->arc->z), root));
    const struct ag_ball extent = ag_ball_add(chord, swing);
    return 2 * (fabs(extent.mid) + extent.rad + ag_point_x(curve->from).rad + ag_point_y(curve->from).rad);
}

static struct ag_ball largest_offset(double reach, struct ag_ball start)
{
    return ag_ball_add(ag_ball_exact(reach), (struct ag_ball){0, start.rad});
}

struct ag_room_filter ag_room_filter_of(const struct ag_curve *curve)
{
    const struct ag_arc *arc = curve->arc;
    const struct ag_conic numbers = ag_conic_of(NULL, curve);
    const struct ag_ball dx = numbers.d.x.ball, dy = numbers.d.y.ball, big_d = numbers.turning.ball;
    const double reach = reach_of(curve, numbers.d, numbers.u), turn = arc->turn;

    const struct ag_ball qx = largest_offset(reach, ag_point_x(curve->from));
    const struct ag_ball qy = largest_offset(reach, ag_point_y(curve->from));
    const struct ag_ball c = largest_det(qx, qy, dx, dy), la = largest_det(numbers.u.x.ball, numbers.u.y.ball, qx, qy);
    const struct ag_ball lb = ag_ball_add(ag_ball_add(size_of(big_d), size_of(ag_ball_mul(numbers.z.ball, c))), la);
    const struct ag_ball conic = largest_det(la, ag_ball_mul(numbers.beta.ball, c), c, lb);
    return (struct ag_room_filter){.ax = curve->from->x,
                                   .ay = curve->from->y,
                                   .dx = turn * dx.mid,
                                   .dy = turn * dy.mid,
                                   .ux = turn * arc->ux,
                                   .uy = turn * arc->uy,
                                   .big_d = turn * big_d.mid,
                                   .z = arc->z,
                                   .beta = arc->beta,
                                   .reach = reach,
                                   .chord_error = c.rad * AG_BALL_SLACK,
                                   .tangent_error = la.rad * AG_BALL_SLACK,
                                   .conic_error = conic.rad * AG_BALL_SLACK};
}

/* The formulas of hits and marks, in the manner of formulas.h.  Private to this folder. */
#ifndef AG_VISIBILITY_STRIP_FORMULAS_H
#define AG_VISIBILITY_STRIP_FORMULAS_H

#include "predicates/visibility/formulas.h"
#include "predicates/visibility/strip.h"

/* A line crosses a wall here, and is no tangent. */
struct ag_hit {
    struct ag_ball x, y;
    const struct ag_line *line;
    const struct ag_wall *wall;
    int rise; /* of G along the line: -1 into the hollow, 1 out of it */
};

struct ag_vector ag_rebuild_mark(struct ag_kernel *exact, const struct ag_mark *mark);

/* G along a line, as a s^2 + b s + c. */
struct ag_passage {
    struct ag_vector start, heading;
    union ag_real a, b, c;
};

AG_FORMULA struct ag_passage ag_passage_of(struct ag_reals *pool, const struct ag_conic *conic, struct ag_vector start,
                                           struct ag_vector heading)
{
    const struct ag_barycentric from = ag_point_in(pool, conic, start), along = ag_direction_in(pool, conic, heading);
    return (struct ag_passage){start, heading, ag_conic_value(pool, conic, along),
                               ag_conic_slope(pool, conic, from, along), ag_conic_value(pool, conic, from)};
}

/* The simple root at which G's slope has the sign `rise`.  Of its two forms, the generic one divides by a; the other
   fails only where c is zero and b has the opposite sign. */
AG_FORMULA struct ag_vector ag_passage_root(struct ag_reals *pool, const struct ag_passage *passage, int rise,
                                            bool generic)
{
    const union ag_real twice_a = ag_add(pool, passage->a, passage->a), twice_c = ag_add(pool, passage->c, passage->c);
    const union ag_real square = ag_sub(pool, ag_mul(pool, passage->b, passage->b), ag_mul(pool, twice_a, twice_c));
    const union ag_real root = ag_times_sign(pool, ag_sqrt(pool, square), rise);
    const union ag_real reach = generic ? ag_div(pool, ag_sub(pool, root, passage->b), twice_a)
                                        : ag_div(pool, twice_c, ag_neg(pool, ag_add(pool, root, passage->b)));
    return ag_vector_add(pool, passage->start, ag_vector_scale(pool, passage->heading, reach));
}

#endif

/* Makes points and lines: their balls and their constructions. */
#include "predicates/visibility/formulas.h"

void ag_kernel_clear(struct ag_kernel *kernel)
{
    ag_arena_clear(&kernel->arena);
    ag_reals_clear(&kernel->pool);
    ag_tie_memo_clear(&kernel->known_ties);
    flint_free(kernel->common_roots);
    kernel->common_roots = NULL;
}

const struct ag_lazy_point *ag_lazy_of_value(struct ag_kernel *kernel, const struct ag_exact_point *value)
{
    struct ag_lazy_point *point = ag_arena_take(&kernel->arena, sizeof *point);
    *point = ag_lazy_of_point(ag_arena_point(&kernel->arena, value));
    return point;
}

/* Pillars in a row put one wall's end or contact straight above another's.  As a crossing, such a point would take
   exact numbers each time to be found on its wall.  False proves nothing. */
static bool is_named_at(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *named,
                        const struct ag_lazy_point *abscissa)
{
    return line->kind == AG_LINE_TANGENT ? ag_compare_x(kernel, named, abscissa) == 0
                                         : ag_surely_same_x(named, abscissa);
}

const struct ag_lazy_point *ag_crossing(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b)
{
    if (ag_line_names(a, b->anchor))
        return b->anchor;
    if (b->other && ag_line_names(a, b->other))
        return b->other;
    /* Going along a vertical keeps x as good as it was. */
    const struct ag_line *first = b->kind == AG_LINE_VERTICAL ? b : a, *second = first == a ? b : a;
    if (first->kind == AG_LINE_VERTICAL && is_named_at(kernel, second, second->anchor, first->anchor))
        return second->anchor;
    if (first->kind == AG_LINE_VERTICAL && second->other && is_named_at(kernel, second, second->other, first->anchor))
        return second->other;
    const struct ag_vector position = ag_crossing_formula(NULL, first, second);
    struct ag_lazy_point *point = ag_arena_take(&kernel->arena, sizeof *point);
    *point = (struct ag_lazy_point){position.x.ball, position.y.ball, AG_LAZY_CROSSING, 0, {.lines = {first, second}}};
    return point;
}

static const struct ag_line *keep_line(struct ag_kernel *kernel, struct ag_line value)
{
    struct ag_line *line = ag_arena_take(&kernel->arena, sizeof *line);
    *line = value;
    return line;
}

const struct ag_line *ag_join(struct ag_kernel *kernel, const struct ag_lazy_point *left,
                              const struct ag_lazy_point *right)
{
    const struct ag_ball dx = ag_surely_same_x(left, right) ? ag_ball_exact(0) : ag_ball_sub(right->x, left->x);
    const struct ag_ball dy = ag_ball_sub(right->y, left->y);
    return keep_line(kernel, (struct ag_line){dx, dy, left, right, NULL, AG_LINE_JOIN});
}

const struct ag_line *ag_vertical(struct ag_kernel *kernel, const struct ag_lazy_point *point)
{
    return keep_line(kernel, (struct ag_line){ag_ball_exact(0), ag_ball_exact(1), point, NULL, NULL, AG_LINE_VERTICAL});
}

/* An arc leaves along u, and arrives along z d - u.  False proves nothing. */
static bool is_upright_at(const struct ag_curve *curve, const struct ag_lazy_point *contact)
{
    return contact->kind == AG_LAZY_RATIONAL && fmpz_is_zero(curve->arc->exact_ux) &&
           (ag_same_point(contact->rational, curve->from) ||
            (fmpz_is_zero(curve->arc->exact_z) && ag_same_point(contact->rational, curve->to)));
}

const struct ag_line *ag_tangent_at(struct ag_kernel *kernel, const struct ag_wall *wall,
                                    const struct ag_lazy_point *contact, const struct ag_lazy_point *other)
{
    struct ag_vector along = ag_tangent_formula(NULL, wall, contact);
    if (ag_ball_sign(along.x.ball) == 0 && is_upright_at(&wall->x_arc.curve, contact))
        along.x.ball = ag_ball_exact(0);
    return keep_line(kernel, (struct ag_line){along.x.ball, along.y.ball, contact, other, wall, AG_LINE_TANGENT});
}

/* A point at or below (-1) or above (1) all of an arc.  With e = 1, or (4 beta - z^2) / (8 beta) if z < 0, the
   denominator of P(t) is at least e (1 + beta t^2).  As beta >= 1, y moves by at most (|uy| + |dy|) / e. */
static const struct ag_lazy_point *point_past_arc(struct ag_kernel *kernel, const struct ag_curve *curve, int way)
{
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const struct ag_conic conic = ag_conic_of(pool, curve);
    union ag_real reach = ag_add(pool, ag_times_sign(pool, conic.u.y, ag_sign(pool, conic.u.y)),
                                 ag_times_sign(pool, conic.d.y, ag_sign(pool, conic.d.y)));
    if (ag_sign(pool, conic.z) < 0) {
        const union ag_real four = ag_mul(pool, ag_constant(pool, 4), conic.beta);
        const union ag_real slack = ag_sub(pool, four, ag_mul(pool, conic.z, conic.z));
        reach = ag_div(pool, ag_mul(pool, reach, ag_add(pool, four, four)), slack);
    }
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_reals_get_rational(pool, value.x, conic.a.x);
    ag_reals_get_rational(pool, value.y, ag_add(pool, conic.a.y, ag_times_sign(pool, reach, way)));
    const struct ag_lazy_point *point = ag_lazy_of_value(kernel, &value);
    ag_exact_point_clear(&value);
    return point;
}

static bool in_filter_range(double value)
{
    return value == 0 || ag_in_range(value);
}

const struct ag_line *ag_line_past(struct ag_kernel *kernel, const struct ag_wall *wall, int side)
{
    if (ag_wall_bend(wall) != side)
        return ag_join(kernel, wall->ends[0], wall->ends[1]);
    const double x = wall->ends[0]->x.mid, y = side > 0 ? wall->x_arc.low : wall->x_arc.high;
    const struct ag_lazy_point *anchor = NULL;
    if (in_filter_range(x) && in_filter_range(y)) {
        struct ag_point *value = ag_arena_take(&kernel->arena, sizeof *value);
        struct ag_lazy_point *point = ag_arena_take(&kernel->arena, sizeof *point);
        *value = (struct ag_point){x, y, NULL};
        *point = ag_lazy_of_point(value);
        anchor = point;
    } else {
        anchor = point_past_arc(kernel, &wall->x_arc.curve, -side);
    }
    return keep_line(kernel, (struct ag_line){ag_ball_exact(1), ag_ball_exact(0), anchor, NULL, NULL, AG_LINE_LEVEL});
}

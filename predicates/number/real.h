/* Real numbers for formulas that are written once and run twice: on balls, and exactly where those are not sure.

   Every operation takes a pool.  With NULL it works on balls, and inlining leaves plain floating-point code.  With a
   pool it adds a node.  Nodes over short rationals are evaluated at once.  The others wait until a sign is asked for,
   which Arb gives unless the ball straddles zero; then exact arithmetic does, on rationals, radicals or qqbar.  Pools
   use FLINT's allocator, like the numbers in them. */
#ifndef AG_NUMBER_REAL_H
#define AG_NUMBER_REAL_H

#include "predicates/number/enclosure.h"
#include "predicates/point/point.h"

#define AG_FORMULA static inline __attribute__((always_inline))

/* The sign of a ball that straddles zero. */
enum { AG_UNSURE = 2 };

union ag_real {
    struct ag_ball ball;
    uint32_t node;
};

struct ag_real_node;
struct ag_known_roots;

/* The roots of more quartics than this are forgotten at a reset. */
enum { AG_REALS_KEPT_ROOTS = 8192 };

/* {0} is empty. */
struct ag_reals {
    struct ag_real_node *nodes;
    struct ag_known_roots **known_roots;
    uint32_t count, ready, capacity; /* nodes in use, initialised, and allocated */
    uint32_t root_count;
    bool algebraic; /* some sign since the last reset was that of an irrational expression */
};

enum ag_real_operation { AG_REAL_ADD, AG_REAL_SUB, AG_REAL_MUL, AG_REAL_DIV, AG_REAL_SQRT };

void ag_reals_reset(struct ag_reals *pool);
void ag_reals_clear(struct ag_reals *pool);

union ag_real ag_reals_rational(struct ag_reals *pool, const fmpq_t value);
union ag_real ag_reals_integer(struct ag_reals *pool, const fmpz_t value);
union ag_real ag_reals_double(struct ag_reals *pool, double value);
union ag_real ag_reals_apply(struct ag_reals *pool, enum ag_real_operation operation, union ag_real a, union ag_real b);
int ag_reals_sign(struct ag_reals *pool, union ag_real a);

/* The distinct positive roots, rising, of a polynomial with five rational coefficients; none if all are zero. */
uint32_t ag_reals_positive_roots(struct ag_reals *pool, union ag_real roots[4], const union ag_real coefficients[5]);

/* A finite ball round the number, computed with at least that precision. */
void ag_reals_enclose(struct ag_reals *pool, arb_t enclosure, union ag_real a, slong precision);
/* False, with `value` unchanged, if the expression has a root in it that is not rational. */
bool ag_reals_get_rational(const struct ag_reals *pool, fmpq_t value, union ag_real a);
/* A rational within 2^-bits of the number, relative to it; the number itself if ag_reals_get_rational() gives it. */
void ag_reals_approximate(struct ag_reals *pool, fmpq_t value, union ag_real a, slong bits);
/* NaN beyond the range of the filters. */
struct ag_ball ag_reals_ball(struct ag_reals *pool, union ag_real a);

AG_FORMULA union ag_real ag_real_of_ball(struct ag_ball ball)
{
    return (union ag_real){.ball = ball};
}

AG_FORMULA union ag_real ag_constant(struct ag_reals *pool, double value)
{
    return pool ? ag_reals_double(pool, value) : ag_real_of_ball(ag_ball_exact(value));
}

AG_FORMULA union ag_real ag_add(struct ag_reals *pool, union ag_real a, union ag_real b)
{
    return pool ? ag_reals_apply(pool, AG_REAL_ADD, a, b) : ag_real_of_ball(ag_ball_add(a.ball, b.ball));
}

AG_FORMULA union ag_real ag_sub(struct ag_reals *pool, union ag_real a, union ag_real b)
{
    return pool ? ag_reals_apply(pool, AG_REAL_SUB, a, b) : ag_real_of_ball(ag_ball_sub(a.ball, b.ball));
}

AG_FORMULA union ag_real ag_mul(struct ag_reals *pool, union ag_real a, union ag_real b)
{
    return pool ? ag_reals_apply(pool, AG_REAL_MUL, a, b) : ag_real_of_ball(ag_ball_mul(a.ball, b.ball));
}

/* b is not zero. */
AG_FORMULA union ag_real ag_div(struct ag_reals *pool, union ag_real a, union ag_real b)
{
    return pool ? ag_reals_apply(pool, AG_REAL_DIV, a, b) : ag_real_of_ball(ag_ball_div(a.ball, b.ball));
}

/* a is not negative. */
AG_FORMULA union ag_real ag_sqrt(struct ag_reals *pool, union ag_real a)
{
    return pool ? ag_reals_apply(pool, AG_REAL_SQRT, a, a) : ag_real_of_ball(ag_ball_sqrt(a.ball));
}

AG_FORMULA union ag_real ag_neg(struct ag_reals *pool, union ag_real a)
{
    return pool ? ag_sub(pool, ag_constant(pool, 0), a) : ag_real_of_ball(ag_ball_neg(a.ball));
}

AG_FORMULA union ag_real ag_times_sign(struct ag_reals *pool, union ag_real a, int sign)
{
    return sign < 0 ? ag_neg(pool, a) : a;
}

/* 1, 0 or -1; for a ball 1, -1 or AG_UNSURE. */
AG_FORMULA int ag_sign(struct ag_reals *pool, union ag_real a)
{
    if (pool)
        return ag_reals_sign(pool, a);
    const int sign = ag_ball_sign(a.ball);
    return sign != 0 ? sign : AG_UNSURE;
}

struct ag_vector {
    union ag_real x, y;
};

enum ag_axis { AG_AXIS_X, AG_AXIS_Y };

AG_FORMULA union ag_real ag_coordinate(struct ag_vector a, enum ag_axis axis)
{
    return axis == AG_AXIS_X ? a.x : a.y;
}

AG_FORMULA struct ag_vector ag_vector_add(struct ag_reals *pool, struct ag_vector a, struct ag_vector b)
{
    return (struct ag_vector){ag_add(pool, a.x, b.x), ag_add(pool, a.y, b.y)};
}

AG_FORMULA struct ag_vector ag_vector_sub(struct ag_reals *pool, struct ag_vector a, struct ag_vector b)
{
    return (struct ag_vector){ag_sub(pool, a.x, b.x), ag_sub(pool, a.y, b.y)};
}

AG_FORMULA struct ag_vector ag_vector_scale(struct ag_reals *pool, struct ag_vector a, union ag_real factor)
{
    return (struct ag_vector){ag_mul(pool, a.x, factor), ag_mul(pool, a.y, factor)};
}

AG_FORMULA struct ag_vector ag_vector_times_sign(struct ag_reals *pool, struct ag_vector a, int sign)
{
    return (struct ag_vector){ag_times_sign(pool, a.x, sign), ag_times_sign(pool, a.y, sign)};
}

AG_FORMULA union ag_real ag_cross(struct ag_reals *pool, struct ag_vector a, struct ag_vector b)
{
    return ag_sub(pool, ag_mul(pool, a.x, b.y), ag_mul(pool, a.y, b.x));
}

struct ag_vector ag_reals_vector(struct ag_reals *pool, const struct ag_exact_point *value);
struct ag_vector ag_reals_point(struct ag_reals *pool, const struct ag_point *point);

AG_FORMULA struct ag_vector ag_vector_of_point(struct ag_reals *pool, const struct ag_point *point)
{
    return pool ? ag_reals_point(pool, point)
                : (struct ag_vector){ag_real_of_ball(ag_point_x(point)), ag_real_of_ball(ag_point_y(point))};
}

/* to - from */
AG_FORMULA struct ag_vector ag_offset(struct ag_reals *pool, const struct ag_point *from, const struct ag_point *to)
{
    return ag_vector_sub(pool, ag_vector_of_point(pool, to), ag_vector_of_point(pool, from));
}

#endif

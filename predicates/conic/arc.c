/* Turns each description of an arc into u, z and beta.

   A circle has, for a complex mu, u = d mu, z = 2 Re mu and beta = |mu|^2.  Then (P - a) / (b - P) = t mu, so a third
   point p gives mu = (p - a) conj(b - p), and a bulge B gives mu = (1 - iB)^2.  A control point c of weight W gives
   u = 2W (c - a), z = 2W and beta = 1.  Small integers stay in machine words, and other input goes through a grid. */
#include "predicates/conic/arc.h"

/* Inputs below 2^30 keep the parts of mu below 2^62, and beta below 2^125. */
enum { SMALL_BITS = 30 };

/* ---- From integers to an arc */

/* Returns the nearest double too. */
static double init_from_int128(fmpz_t exact, ag_int128 value)
{
    if (value >= COEFF_MIN && value <= COEFF_MAX) {
        fmpz_init_set_si(exact, (slong)value);
        return (double)(slong)value;
    }
    fmpz_init(exact);
    ag_fmpz_set_int128(exact, value);
    return (double)value;
}

struct small_arc {
    ag_int128 ux, uy, z, beta;
};

static enum ag_arc_verdict init_small(struct ag_arc *arc, struct small_arc numbers, int turn)
{
    const double beta = init_from_int128(arc->exact_beta, numbers.beta);
    const double s = ag_power_of_two(-(int)(fmpz_bits(arc->exact_beta) / 2));
    arc->ux = s * init_from_int128(arc->exact_ux, numbers.ux);
    arc->uy = s * init_from_int128(arc->exact_uy, numbers.uy);
    arc->z = s * init_from_int128(arc->exact_z, numbers.z);
    arc->beta = s * s * beta;
    arc->turn = (int8_t)turn;
    return AG_ARC_CURVED;
}

/* value / 2^shift, or NaN out of range. */
static double shifted_down(const fmpz_t value, slong shift)
{
    if (fmpz_is_zero(value))
        return 0;
    slong exponent;
    const double mantissa = fmpz_get_d_2exp(&exponent, value);
    exponent -= shift;
    return exponent > -AG_RANGE_BITS && exponent <= AG_RANGE_BITS ? mantissa * ag_power_of_two((int)exponent) : NAN;
}

static void init_zero(struct ag_arc *arc)
{
    fmpz_init(arc->exact_ux);
    fmpz_init(arc->exact_uy);
    fmpz_init(arc->exact_z);
    fmpz_init(arc->exact_beta);
}

/* Divides by an s that divides u and z, and whose square divides beta. */
static void reduce(struct ag_arc *arc)
{
    fmpz_t s, rest;
    fmpz_init(s);
    fmpz_init(rest);
    fmpz_gcd(s, arc->exact_ux, arc->exact_uy);
    fmpz_gcd(s, s, arc->exact_z);
    fmpz_gcd(s, s, arc->exact_beta);
    fmpz_divexact(rest, arc->exact_beta, s);
    fmpz_gcd(s, s, rest);
    fmpz_divexact(arc->exact_ux, arc->exact_ux, s);
    fmpz_divexact(arc->exact_uy, arc->exact_uy, s);
    fmpz_divexact(arc->exact_z, arc->exact_z, s);
    fmpz_mul(s, s, s);
    fmpz_divexact(arc->exact_beta, arc->exact_beta, s);
    fmpz_clear(s);
    fmpz_clear(rest);
}

/* Completes an arc whose exact numbers hold on a grid.  Off the grid u is smaller by the scale, and s = scale makes
   it whole again. */
static enum ag_arc_verdict leave_grid(struct ag_arc *arc, const fmpz_t scale, int turn)
{
    if (!fmpz_is_one(scale)) {
        fmpz_mul(arc->exact_z, arc->exact_z, scale);
        fmpz_mul(arc->exact_beta, arc->exact_beta, scale);
        fmpz_mul(arc->exact_beta, arc->exact_beta, scale);
        reduce(arc);
    }
    const slong shift = (slong)(fmpz_bits(arc->exact_beta) / 2);
    arc->ux = shifted_down(arc->exact_ux, shift);
    arc->uy = shifted_down(arc->exact_uy, shift);
    arc->z = shifted_down(arc->exact_z, shift);
    arc->beta = shifted_down(arc->exact_beta, 2 * shift);
    arc->turn = (int8_t)turn;
    return AG_ARC_CURVED;
}

static void set_multiple(fmpz_t multiple, const fmpq_t value, const fmpz_t s)
{
    fmpz_divexact(multiple, s, fmpq_denref(value));
    fmpz_mul(multiple, multiple, fmpq_numref(value));
}

void ag_arc_init_form(struct ag_arc *arc, const struct ag_exact_point *u, const fmpq_t z, const fmpq_t beta, int turn)
{
    fmpz_t s;
    fmpz_init(s);
    fmpz_lcm(s, fmpq_denref(u->x), fmpq_denref(u->y));
    fmpz_lcm(s, s, fmpq_denref(z));
    fmpz_lcm(s, s, fmpq_denref(beta));
    init_zero(arc);
    set_multiple(arc->exact_ux, u->x, s);
    set_multiple(arc->exact_uy, u->y, s);
    set_multiple(arc->exact_z, z, s);
    set_multiple(arc->exact_beta, beta, s);
    fmpz_mul(arc->exact_beta, arc->exact_beta, s);
    fmpz_one(s);
    leave_grid(arc, s, turn);
    fmpz_clear(s);
}

static bool find_small_offsets(struct ag_small_offset *offsets, const struct ag_point *const *points, size_t count)
{
    int shift;
    return ag_small_offsets(offsets, &shift, points, count) && shift == 0 &&
           ag_small_offset_below(offsets[0], SMALL_BITS) && ag_small_offset_below(offsets[count - 1], SMALL_BITS);
}

/* Gives the numerator as x and the denominator as y. */
static bool find_small_ratio(struct ag_small_offset *ratio, const fmpq_t value)
{
    if (!ag_fmpz_is_small(fmpq_numref(value)) || !ag_fmpz_is_small(fmpq_denref(value)))
        return false;
    *ratio = (struct ag_small_offset){*fmpq_numref(value), *fmpq_denref(value)};
    return ag_small_offset_below(*ratio, SMALL_BITS);
}

/* For a third point on the line of the chord. */
static enum ag_arc_verdict flat_verdict(const struct ag_point *from, const struct ag_point *to,
                                        const struct ag_point *third)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    const int beyond = ag_compare_points_noting(&stage, third, from) * ag_compare_points_noting(&stage, third, to);
    return beyond > 0 ? AG_ARC_DOUBLES_BACK : AG_ARC_FLAT;
}

static int turn_at(const struct ag_point *from, const struct ag_point *third, const struct ag_point *to)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    return ag_orient_noting(&stage, from, third, to);
}

/* ---- Circles */

static enum ag_arc_verdict init_small_circle(struct ag_arc *arc, struct ag_small_offset d, struct ag_small_offset mu)
{
    const ag_int128 re = mu.x, im = mu.y;
    const struct small_arc numbers = {d.x * re - d.y * im, d.x * im + d.y * re, 2 * re, re * re + im * im};
    return init_small(arc, numbers, -ag_int128_sign(im));
}

/* The chord is the grid's first offset. */
static enum ag_arc_verdict init_big_circle(struct ag_arc *arc, const struct ag_grid *grid,
                                           const struct ag_big_offset *mu)
{
    const struct ag_big_offset *d = &grid->offsets[0];
    init_zero(arc);
    fmpz_fmms(arc->exact_ux, d->x, mu->x, d->y, mu->y);
    fmpz_fmma(arc->exact_uy, d->x, mu->y, d->y, mu->x);
    fmpz_mul_2exp(arc->exact_z, mu->x, 1);
    fmpz_fmma(arc->exact_beta, mu->x, mu->x, mu->y, mu->y);
    return leave_grid(arc, grid->scale, -fmpz_sgn(mu->y));
}

static enum ag_arc_verdict init_big_through(struct ag_arc *arc, const struct ag_point *const points[3])
{
    struct ag_grid grid;
    struct ag_big_offset rest, mu;
    ag_grid_init(&grid, points, 2);
    ag_big_offset_init(&rest);
    ag_big_offset_init(&mu);
    const struct ag_big_offset *d = &grid.offsets[0], *q = &grid.offsets[1];
    fmpz_sub(rest.x, d->x, q->x);
    fmpz_sub(rest.y, d->y, q->y);
    fmpz_fmma(mu.x, q->x, rest.x, q->y, rest.y);
    ag_big_cross(mu.y, &rest, q);
    const enum ag_arc_verdict verdict = init_big_circle(arc, &grid, &mu);
    ag_big_offset_clear(&mu);
    ag_big_offset_clear(&rest);
    ag_grid_clear(&grid);
    return verdict;
}

enum ag_arc_verdict ag_arc_init_through(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                        const struct ag_point *through)
{
    if (ag_same_point(from, to))
        return AG_ARC_SAME_ENDS;
    if (turn_at(from, through, to) == 0)
        return flat_verdict(from, to, through);
    const struct ag_point *const points[] = {from, to, through};
    struct ag_small_offset offsets[2];
    if (!find_small_offsets(offsets, points, 2))
        return init_big_through(arc, points);
    const struct ag_small_offset d = offsets[0], q = offsets[1];
    const struct ag_small_offset mu = {q.x * (d.x - q.x) + q.y * (d.y - q.y), d.x * q.y - d.y * q.x};
    return init_small_circle(arc, d, mu);
}

static enum ag_arc_verdict init_big_bulge(struct ag_arc *arc, const struct ag_point *const points[2],
                                          const fmpq_t bulge)
{
    struct ag_grid grid;
    struct ag_big_offset mu;
    ag_grid_init(&grid, points, 1);
    ag_big_offset_init(&mu);
    fmpz_fmms(mu.x, fmpq_denref(bulge), fmpq_denref(bulge), fmpq_numref(bulge), fmpq_numref(bulge));
    fmpz_mul(mu.y, fmpq_numref(bulge), fmpq_denref(bulge));
    fmpz_mul_si(mu.y, mu.y, -2);
    const enum ag_arc_verdict verdict = init_big_circle(arc, &grid, &mu);
    ag_big_offset_clear(&mu);
    ag_grid_clear(&grid);
    return verdict;
}

enum ag_arc_verdict ag_arc_init_bulge(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                      const fmpq_t bulge)
{
    if (ag_same_point(from, to))
        return AG_ARC_SAME_ENDS;
    if (fmpq_is_zero(bulge))
        return AG_ARC_FLAT;
    const struct ag_point *const points[] = {from, to};
    struct ag_small_offset d, ratio;
    if (!find_small_ratio(&ratio, bulge) || !find_small_offsets(&d, points, 1))
        return init_big_bulge(arc, points, bulge);
    const struct ag_small_offset mu = {ratio.y * ratio.y - ratio.x * ratio.x, -2 * ratio.x * ratio.y};
    return init_small_circle(arc, d, mu);
}

/* ---- Control points */

static enum ag_arc_verdict init_big_control(struct ag_arc *arc, const struct ag_point *const points[2],
                                            const fmpq_t weight, int turn)
{
    struct ag_grid grid;
    ag_grid_init(&grid, points, 1);
    init_zero(arc);
    fmpz_mul_2exp(arc->exact_z, fmpq_numref(weight), 1);
    fmpz_mul(arc->exact_ux, arc->exact_z, grid.offsets[0].x);
    fmpz_mul(arc->exact_uy, arc->exact_z, grid.offsets[0].y);
    fmpz_mul(arc->exact_beta, fmpq_denref(weight), fmpq_denref(weight));
    const enum ag_arc_verdict verdict = leave_grid(arc, grid.scale, turn);
    ag_grid_clear(&grid);
    return verdict;
}

enum ag_arc_verdict ag_arc_init_control(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                        const struct ag_point *control, const fmpq_t weight)
{
    if (ag_same_point(from, to))
        return AG_ARC_SAME_ENDS;
    if (fmpq_sgn(weight) <= 0)
        return AG_ARC_BAD_WEIGHT;
    const int turn = turn_at(from, control, to);
    if (turn == 0)
        return flat_verdict(from, to, control);
    const struct ag_point *const points[] = {from, control};
    struct ag_small_offset lead, ratio;
    if (!find_small_ratio(&ratio, weight) || !find_small_offsets(&lead, points, 1))
        return init_big_control(arc, points, weight, turn);
    const ag_int128 z = 2 * (ag_int128)ratio.x;
    return init_small(arc, (struct small_arc){z * lead.x, z * lead.y, z, (ag_int128)ratio.y * ratio.y}, turn);
}

/* ---- Equations

   With f the equation's quadratic part and e the tangent at a, the line from a along e + t d meets the conic again at
   P(t) for u = f(d, d) e, z = 2 f(e, d) and beta = f(d, d) f(e, e). */

enum { XX, XY, YY, X, Y, ONE, TERMS };

/* The equation in integers, for the coordinates of a grid. */
static void scale_equation(fmpz terms[TERMS], const fmpq *coefficients, const fmpz_t scale)
{
    fmpz_t common;
    fmpz_init_set_ui(common, 1);
    for (int i = 0; i < TERMS; i++)
        fmpz_lcm(common, common, fmpq_denref(&coefficients[i]));
    for (int i = 0; i < TERMS; i++) {
        if (i == X || i == ONE)
            fmpz_mul(common, common, scale);
        fmpz_divexact(&terms[i], common, fmpq_denref(&coefficients[i]));
        fmpz_mul(&terms[i], &terms[i], fmpq_numref(&coefficients[i]));
    }
    fmpz_clear(common);
}

static void quadratic_gradient(struct ag_big_offset *gradient, const fmpz terms[TERMS], const struct ag_big_offset *p)
{
    fmpz_fmma(gradient->x, &terms[XX], p->x, &terms[XY], p->y);
    fmpz_addmul(gradient->x, &terms[XX], p->x);
    fmpz_fmma(gradient->y, &terms[YY], p->y, &terms[XY], p->x);
    fmpz_addmul(gradient->y, &terms[YY], p->y);
}

/* 2 f(p, q) */
static void twice_form(fmpz_t value, const fmpz terms[TERMS], const struct ag_big_offset *p,
                       const struct ag_big_offset *q)
{
    struct ag_big_offset gradient;
    ag_big_offset_init(&gradient);
    quadratic_gradient(&gradient, terms, p);
    fmpz_fmma(value, gradient.x, q->x, gradient.y, q->y);
    ag_big_offset_clear(&gradient);
}

static void form(fmpz_t value, const fmpz terms[TERMS], const struct ag_big_offset *p)
{
    twice_form(value, terms, p, p);
    fmpz_divexact_ui(value, value, 2);
}

static bool solves(const fmpz terms[TERMS], const struct ag_big_offset *p)
{
    fmpz_t value;
    fmpz_init(value);
    form(value, terms, p);
    fmpz_addmul(value, &terms[X], p->x);
    fmpz_addmul(value, &terms[Y], p->y);
    fmpz_add(value, value, &terms[ONE]);
    const bool zero = fmpz_is_zero(value);
    fmpz_clear(value);
    return zero;
}

/* Negating the equation negates both f and e, and so changes none of u, z and beta. */
static void set_from_equation(struct ag_arc *arc, const fmpz terms[TERMS], const struct ag_big_offset *a,
                              const struct ag_big_offset *d, int turn)
{
    struct ag_big_offset e;
    fmpz_t along_chord;
    ag_big_offset_init(&e);
    fmpz_init(along_chord);
    quadratic_gradient(&e, terms, a);
    fmpz_add(e.x, e.x, &terms[X]);
    fmpz_add(e.y, e.y, &terms[Y]);
    fmpz_swap(e.x, e.y);
    fmpz_mul_si(e.x, e.x, -turn);
    fmpz_mul_si(e.y, e.y, turn);
    form(along_chord, terms, d);
    fmpz_mul(arc->exact_ux, along_chord, e.x);
    fmpz_mul(arc->exact_uy, along_chord, e.y);
    twice_form(arc->exact_z, terms, &e, d);
    form(arc->exact_beta, terms, &e);
    fmpz_mul(arc->exact_beta, arc->exact_beta, along_chord);
    fmpz_clear(along_chord);
    ag_big_offset_clear(&e);
}

/* Whether 1 + z t + beta t^2 has a positive root. */
static bool is_unbounded(const struct ag_arc *arc)
{
    fmpz_t discriminant;
    fmpz_init(discriminant);
    fmpz_mul(discriminant, arc->exact_z, arc->exact_z);
    fmpz_submul_ui(discriminant, arc->exact_beta, 4);
    const bool unbounded = fmpz_sgn(arc->exact_z) < 0 && fmpz_sgn(discriminant) >= 0;
    fmpz_clear(discriminant);
    return unbounded;
}

/* The grid's first two offsets are the ends themselves, and the second becomes the chord. */
static enum ag_arc_verdict init_on_grid(struct ag_arc *arc, struct ag_grid *grid, const fmpz terms[TERMS], int turn)
{
    struct ag_big_offset *a = &grid->offsets[0], *b = &grid->offsets[1];
    if (!solves(terms, a) || !solves(terms, b))
        return AG_ARC_END_OFF_CONIC;
    fmpz_sub(b->x, b->x, a->x);
    fmpz_sub(b->y, b->y, a->y);
    init_zero(arc);
    set_from_equation(arc, terms, a, b, turn);
    const bool degenerate = fmpz_sgn(arc->exact_beta) <= 0;
    if (!degenerate && !is_unbounded(arc))
        return leave_grid(arc, grid->scale, turn);
    ag_arc_clear(arc);
    return degenerate ? AG_ARC_DEGENERATE_CONIC : AG_ARC_UNBOUNDED;
}

enum ag_arc_verdict ag_arc_init_conic(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                      const fmpq *coefficients, int turn)
{
    if (ag_same_point(from, to))
        return AG_ARC_SAME_ENDS;
    const struct ag_point origin = ag_point_of_integers(0, 0);
    struct ag_grid grid;
    ag_grid_init(&grid, (const struct ag_point *const[]){&origin, from, to}, 2);
    fmpz terms[TERMS] = {0};
    scale_equation(terms, coefficients, grid.scale);
    const enum ag_arc_verdict verdict = init_on_grid(arc, &grid, terms, turn);
    for (int i = 0; i < TERMS; i++)
        fmpz_clear(&terms[i]);
    ag_grid_clear(&grid);
    return verdict;
}

void ag_arc_clear(struct ag_arc *arc)
{
    fmpz_clear(arc->exact_ux);
    fmpz_clear(arc->exact_uy);
    fmpz_clear(arc->exact_z);
    fmpz_clear(arc->exact_beta);
}

/* The arc of predicates/conic/arc.h is circular when u = d mu for a complex mu with z = 2 Re mu and beta = |mu|^2.  Its
   bulge B has mu = (1 - iB)^2, but for a positive factor.  The middle lies B/2 chords to the right of the chord's
   middle, and the radius is |d| (1 + B^2) / 4|B|. */
#include "lib/formats/writing/circle.h"

enum { ROOT_BITS = 128, TRUSTED_BITS = 120 };

/* For a positive value.  False if the root is irrational, and so a little too small. */
static bool take_root(fmpq_t root, const fmpq_t value)
{
    fmpz_t top, bottom, rest;
    fmpz_init(top);
    fmpz_init(bottom);
    fmpz_init(rest);
    fmpz_mul(top, fmpq_numref(value), fmpq_denref(value));
    fmpz_mul_2exp(top, top, 2 * (ulong)ROOT_BITS);
    fmpz_sqrtrem(top, rest, top);
    fmpz_mul_2exp(bottom, fmpq_denref(value), ROOT_BITS);
    fmpq_set_fmpz_frac(root, top, bottom);
    const bool is_exact = fmpz_is_zero(rest);
    fmpz_clear(top);
    fmpz_clear(bottom);
    fmpz_clear(rest);
    return is_exact;
}

static void square_length(fmpq_t square, const struct ag_exact_point *vector)
{
    fmpq_mul(square, vector->x, vector->x);
    fmpq_addmul(square, vector->y, vector->y);
}

/* A circular arc in the input's coordinates. */
struct circle {
    struct ag_exact_point chord;
    fmpq_t imaginary; /* of mu */
    fmpq_t bulge;
    bool is_rational; /* what is written of it, before rounding */
    fmpq_t size;      /* at least the length of the chord plus the arc's height above it */
};

/* Of the two forms of tan(angle / 4), the one in which nothing cancels. */
static void find_bulge(struct circle *circle, const struct ag_stroke *stroke)
{
    fmpq_t sum;
    fmpq_init(sum);
    circle->is_rational = take_root(circle->bulge, stroke->beta);
    fmpq_abs(sum, stroke->z);
    fmpq_div_2exp(sum, sum, 1);
    fmpq_add(sum, sum, circle->bulge);
    fmpq_div(circle->bulge, circle->imaginary, sum);
    fmpq_neg(circle->bulge, circle->bulge);
    if (fmpq_sgn(stroke->z) < 0)
        fmpq_inv(circle->bulge, circle->bulge);
    fmpq_clear(sum);
}

static void circle_init(struct circle *circle, const struct ag_leg *leg)
{
    const struct ag_stroke *stroke = &leg->stroke;
    fmpq_t term;
    fmpq_init(term);
    fmpq_init(circle->imaginary);
    fmpq_init(circle->bulge);
    fmpq_init(circle->size);
    ag_exact_point_init(&circle->chord);
    fmpq_sub(circle->chord.x, stroke->to.x, stroke->from.x);
    fmpq_sub(circle->chord.y, stroke->to.y, stroke->from.y);
    square_length(term, &circle->chord);
    fmpq_mul(circle->imaginary, stroke->u.y, circle->chord.x);
    fmpq_submul(circle->imaginary, stroke->u.x, circle->chord.y);
    fmpq_div(circle->imaginary, circle->imaginary, term);
    find_bulge(circle, stroke);
    fmpq_abs(circle->size, circle->chord.x);
    fmpq_abs(term, circle->chord.y);
    fmpq_add(circle->size, circle->size, term);
    fmpq_abs(term, circle->bulge);
    fmpq_add_si(term, term, 1);
    fmpq_mul(circle->size, circle->size, term);
    fmpq_clear(term);
}

/* Moving the points that define an arc by e moves the arc by at most 2 (1 + |B|) e.  The rounding of its last point is
   yet to come, so that is tried here. */
static void circle_finish(struct circle *circle, struct ag_pen *pen, const struct ag_leg *leg, fmpq_t error)
{
    fmpq_t shift;
    fmpq_init(shift);
    ag_rounding_of_point(shift, &leg->stroke.to);
    fmpq_add(shift, shift, pen->rounding);
    fmpq_mul_2exp(shift, shift, 1);
    fmpq_abs(circle->bulge, circle->bulge);
    fmpq_add_si(circle->bulge, circle->bulge, 1);
    fmpq_addmul(error, shift, circle->bulge);
    if (!circle->is_rational) {
        fmpq_div_2exp(shift, circle->size, TRUSTED_BITS);
        fmpq_add(error, error, shift);
    }
    ag_pen_stray(pen, error);
    fmpq_clear(shift);
    ag_exact_point_clear(&circle->chord);
    fmpq_clear(circle->imaginary);
    fmpq_clear(circle->bulge);
    fmpq_clear(circle->size);
}

void ag_pen_bulge(struct ag_pen *pen, const struct ag_leg *leg)
{
    struct circle circle;
    fmpq_t error;
    circle_init(&circle, leg);
    fmpq_init(error);
    ag_pen_number(pen, circle.bulge, error);
    fmpq_mul(error, error, circle.size);
    circle_finish(&circle, pen, leg, error);
    fmpq_clear(error);
}

void ag_pen_middle(struct ag_pen *pen, const struct ag_leg *leg, const struct ag_point_form *form)
{
    struct circle circle;
    struct ag_exact_point middle;
    circle_init(&circle, leg);
    ag_exact_point_init(&middle);
    fmpq_add(middle.x, leg->stroke.from.x, leg->stroke.to.x);
    fmpq_addmul(middle.x, circle.bulge, circle.chord.y);
    fmpq_div_2exp(middle.x, middle.x, 1);
    fmpq_add(middle.y, leg->stroke.from.y, leg->stroke.to.y);
    fmpq_submul(middle.y, circle.bulge, circle.chord.x);
    fmpq_div_2exp(middle.y, middle.y, 1);
    (circle.is_rational ? ag_pen_point : ag_pen_rounded_point)(pen, &middle, form);
    fmpq_zero(middle.x);
    circle_finish(&circle, pen, leg, middle.x);
    ag_exact_point_clear(&middle);
}

/* A change e of the radius r or of the ends moves the centre by at most sqrt(4 r e) + e, which it nears in a half
   circle. */
static void widen_for_centre(fmpq_t error, const fmpq_t radius)
{
    if (fmpq_is_zero(error))
        return;
    fmpq_t root;
    fmpq_init(root);
    fmpq_mul(root, radius, error);
    take_root(root, root);
    fmpq_add(error, error, root);
    fmpq_mul_2exp(error, error, 1);
    fmpq_clear(root);
}

/* r^2 = |d|^2 beta / 4 (Im mu)^2 is rational even when the bulge is not. */
static bool find_radius(fmpq_t radius, const struct circle *circle, const fmpq_t beta)
{
    square_length(radius, &circle->chord);
    fmpq_mul(radius, radius, beta);
    fmpq_div(radius, radius, circle->imaginary);
    fmpq_div(radius, radius, circle->imaginary);
    fmpq_div_2exp(radius, radius, 2);
    return take_root(radius, radius);
}

void ag_pen_radii(struct ag_pen *pen, const struct ag_leg *leg)
{
    struct circle circle;
    fmpq_t radius, error, shift;
    circle_init(&circle, leg);
    fmpq_init(radius);
    fmpq_init(error);
    fmpq_init(shift);
    circle.is_rational = find_radius(radius, &circle, leg->stroke.beta);
    ag_pen_number(pen, radius, error);
    ag_put(pen->out, " ");
    ag_pen_number(pen, radius, error);
    ag_rounding_of_point(shift, &leg->stroke.to);
    fmpq_add(error, error, shift);
    fmpq_add(error, error, pen->rounding);
    widen_for_centre(error, radius);
    circle_finish(&circle, pen, leg, error);
    fmpq_clear(radius);
    fmpq_clear(error);
    fmpq_clear(shift);
}

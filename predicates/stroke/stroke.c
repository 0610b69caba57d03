/* Exact constructions on strokes.

   A circle has, for a complex mu, u = d mu, z = 2 Re mu and beta = |mu|^2.  Points and pieces come from the blossom of
   the arc's numerator and denominator, which are quadratic in the share. */
#include "predicates/stroke/stroke.h"

#include "predicates/point/vec.h"

void ag_stroke_init(struct ag_stroke *stroke)
{
    ag_exact_point_init(&stroke->from);
    ag_exact_point_init(&stroke->to);
    ag_exact_point_init(&stroke->u);
    fmpq_init(stroke->z);
    fmpq_init(stroke->beta);
    stroke->turn = 0;
    stroke->starts_at_joint = false;
}

void ag_stroke_clear(struct ag_stroke *stroke)
{
    ag_exact_point_clear(&stroke->from);
    ag_exact_point_clear(&stroke->to);
    ag_exact_point_clear(&stroke->u);
    fmpq_clear(stroke->z);
    fmpq_clear(stroke->beta);
}

void ag_stroke_set(struct ag_stroke *stroke, const struct ag_stroke *other)
{
    ag_vec_set(&stroke->from, &other->from);
    ag_vec_set(&stroke->to, &other->to);
    ag_vec_set(&stroke->u, &other->u);
    fmpq_set(stroke->z, other->z);
    fmpq_set(stroke->beta, other->beta);
    stroke->turn = other->turn;
    stroke->starts_at_joint = other->starts_at_joint;
}

static void init_chord(struct ag_exact_point *chord, const struct ag_stroke *stroke)
{
    ag_exact_point_init(chord);
    ag_vec_sub(chord, &stroke->to, &stroke->from);
}

/* ---- Shapes */

static void set_lead(struct ag_stroke *stroke, const struct ag_exact_point *lead)
{
    ag_vec_sub(&stroke->u, &stroke->to, &stroke->from);
    ag_vec_mul(&stroke->u, &stroke->u, lead);
    stroke->turn = (int8_t)-fmpq_sgn(lead->y);
}

static void bend_to_circle(struct ag_stroke *stroke, const struct ag_exact_point *mu)
{
    set_lead(stroke, mu);
    fmpq_add(stroke->z, mu->x, mu->x);
    ag_vec_dot(stroke->beta, mu, mu);
}

void ag_stroke_bend_by_bulge(struct ag_stroke *stroke, const fmpq_t bulge)
{
    struct ag_exact_point mu;
    ag_exact_point_init(&mu);
    fmpq_one(mu.x);
    fmpq_neg(mu.y, bulge);
    ag_vec_mul(&mu, &mu, &mu);
    bend_to_circle(stroke, &mu);
    ag_exact_point_clear(&mu);
}

void ag_stroke_bend_through(struct ag_stroke *stroke, const struct ag_exact_point *through)
{
    struct ag_exact_point mu, rest;
    ag_exact_point_init(&mu);
    ag_exact_point_init(&rest);
    ag_vec_sub(&mu, through, &stroke->from);
    ag_vec_sub(&rest, &stroke->to, through);
    ag_vec_div(&mu, &mu, &rest);
    bend_to_circle(stroke, &mu);
    ag_exact_point_clear(&mu);
    ag_exact_point_clear(&rest);
}

void ag_stroke_bend_to_control(struct ag_stroke *stroke, const struct ag_exact_point *control,
                               const fmpq_t weight_squared)
{
    struct ag_exact_point chord;
    init_chord(&chord, stroke);
    ag_vec_sub(&stroke->u, control, &stroke->from);
    fmpq_one(stroke->z);
    fmpq_mul_2exp(stroke->beta, weight_squared, 2);
    fmpq_inv(stroke->beta, stroke->beta);
    stroke->turn = (int8_t)ag_vec_cross_sign(&stroke->u, &chord);
    ag_exact_point_clear(&chord);
}

/* ---- Changes */

void ag_stroke_reverse(struct ag_stroke *stroke)
{
    fmpq_swap(stroke->from.x, stroke->to.x);
    fmpq_swap(stroke->from.y, stroke->to.y);
    if (stroke->turn == 0)
        return;
    struct ag_exact_point chord;
    init_chord(&chord, stroke);
    ag_vec_addmul(&stroke->u, &chord, stroke->z);
    stroke->turn = (int8_t)-stroke->turn;
    ag_exact_point_clear(&chord);
}

void ag_stroke_transform(struct ag_stroke *stroke, const struct ag_affine *map)
{
    ag_affine_apply(&stroke->from, map, &stroke->from);
    ag_affine_apply(&stroke->to, map, &stroke->to);
    if (stroke->turn == 0)
        return;
    ag_affine_apply(&stroke->u, map, &stroke->u);
    fmpq_sub(stroke->u.x, stroke->u.x, map->e);
    fmpq_sub(stroke->u.y, stroke->u.y, map->f);
    stroke->turn = (int8_t)(stroke->turn * ag_affine_sign(map));
}

void ag_stroke_move_ends(struct ag_stroke *stroke, const struct ag_exact_point *from, const struct ag_exact_point *to)
{
    struct ag_exact_point lead;
    ag_exact_point_init(&lead);
    if (stroke->turn != 0)
        ag_stroke_lead(&lead, stroke);
    ag_vec_set(&stroke->from, from);
    ag_vec_set(&stroke->to, to);
    if (stroke->turn != 0)
        set_lead(stroke, &lead);
    ag_exact_point_clear(&lead);
}

void ag_stroke_flex(struct ag_stroke *stroke, const fmpq_t tangent)
{
    struct ag_exact_point lead, factor;
    fmpq_t change;
    ag_exact_point_init(&lead);
    ag_stroke_lead(&lead, stroke);
    ag_exact_point_init(&factor);
    fmpq_init(change);
    fmpq_one(factor.x);
    fmpq_set(factor.y, tangent);
    fmpq_add(change, tangent, tangent);
    fmpq_submul(stroke->z, change, lead.y);
    ag_vec_dot(change, &factor, &factor);
    fmpq_mul(stroke->beta, stroke->beta, change);
    ag_vec_mul(&lead, &lead, &factor);
    set_lead(stroke, &lead);
    fmpq_clear(change);
    ag_exact_point_clear(&factor);
    ag_exact_point_clear(&lead);
}

/* ---- Points and pieces */

/* A point of the blossom: `offset` from the arc's start, times `weight`. */
struct blossom {
    struct ag_exact_point offset;
    fmpq_t weight;
};

static void blossom_init(struct blossom *blossom, const struct ag_stroke *stroke, const fmpq_t r, const fmpq_t s)
{
    fmpq_t both, mixed;
    fmpq_init(both);
    fmpq_init(mixed);
    fmpq_init(blossom->weight);
    fmpq_mul(both, r, s);
    fmpq_add(mixed, r, s);
    fmpq_sub(blossom->weight, both, mixed);
    fmpq_add_si(blossom->weight, blossom->weight, 1);
    fmpq_div_2exp(mixed, mixed, 1);
    fmpq_sub(mixed, mixed, both);
    fmpq_mul(both, both, stroke->beta);
    fmpq_add(blossom->weight, blossom->weight, both);
    fmpq_addmul(blossom->weight, mixed, stroke->z);
    init_chord(&blossom->offset, stroke);
    ag_vec_scale(&blossom->offset, &blossom->offset, both);
    ag_vec_addmul(&blossom->offset, &stroke->u, mixed);
    fmpq_clear(both);
    fmpq_clear(mixed);
}

static void blossom_clear(struct blossom *blossom)
{
    ag_exact_point_clear(&blossom->offset);
    fmpq_clear(blossom->weight);
}

void ag_stroke_point(struct ag_exact_point *point, const struct ag_stroke *stroke, const fmpq_t share)
{
    if (stroke->turn == 0) {
        ag_vec_sub(point, &stroke->to, &stroke->from);
        ag_vec_scale(point, point, share);
    } else {
        struct blossom at;
        blossom_init(&at, stroke, share, share);
        fmpq_inv(at.weight, at.weight);
        ag_vec_scale(point, &at.offset, at.weight);
        blossom_clear(&at);
    }
    ag_vec_add(point, point, &stroke->from);
}

void ag_stroke_tangent(struct ag_exact_point *tangent, const struct ag_stroke *stroke, int end)
{
    if (stroke->turn != 0 && end == 0) {
        ag_vec_set(tangent, &stroke->u);
        return;
    }
    ag_vec_sub(tangent, &stroke->to, &stroke->from);
    if (stroke->turn != 0) {
        ag_vec_scale(tangent, tangent, stroke->z);
        ag_vec_sub(tangent, tangent, &stroke->u);
    }
}

/* z^2 / beta is 4 cos^2 of half the span. */
static bool span_is_extreme(const struct ag_stroke *stroke)
{
    fmpq_t excess;
    fmpq_init(excess);
    fmpq_mul_si(excess, stroke->beta, -3);
    fmpq_addmul(excess, stroke->z, stroke->z);
    const bool extreme = fmpq_sgn(excess) >= 0;
    fmpq_clear(excess);
    return extreme;
}

bool ag_stroke_is_shallow(const struct ag_stroke *stroke)
{
    return stroke->turn == 0 || (fmpq_sgn(stroke->z) > 0 && span_is_extreme(stroke));
}

bool ag_stroke_is_nearly_full(const struct ag_stroke *stroke)
{
    return stroke->turn != 0 && fmpq_sgn(stroke->z) < 0 && span_is_extreme(stroke);
}

/* The middle is at 1 / t = sqrt(beta).  A nearly full arc passes it too fast for a rounded root, but there the least
   denominator, at 1 / t = -2 beta / z, is close by. */
void ag_stroke_middle(fmpq_t share, const struct ag_stroke *stroke)
{
    if (stroke->turn == 0) {
        fmpq_one(share);
    } else if (ag_stroke_is_nearly_full(stroke)) {
        fmpq_div(share, stroke->beta, stroke->z);
        fmpq_mul_si(share, share, -2);
    } else {
        ag_rounded_root(share, stroke->beta, 2, AG_ROUND_DOWN);
    }
    fmpq_add_si(share, share, 1);
    fmpq_inv(share, share);
}

void ag_stroke_piece(struct ag_stroke *piece, const struct ag_stroke *stroke, const fmpq_t start, const fmpq_t end)
{
    ag_stroke_point(&piece->from, stroke, start);
    ag_stroke_point(&piece->to, stroke, end);
    piece->turn = stroke->turn;
    if (stroke->turn == 0)
        return;
    struct blossom first, between, last;
    blossom_init(&first, stroke, start, start);
    blossom_init(&between, stroke, start, end);
    blossom_init(&last, stroke, end, end);
    fmpq_inv(first.weight, first.weight);
    fmpq_mul(piece->beta, last.weight, first.weight);
    fmpq_mul_2exp(first.weight, first.weight, 1);
    fmpq_mul(piece->z, between.weight, first.weight);
    ag_vec_sub(&piece->u, &stroke->from, &piece->from);
    ag_vec_scale(&piece->u, &piece->u, piece->z);
    ag_vec_addmul(&piece->u, &between.offset, first.weight);
    blossom_clear(&first);
    blossom_clear(&between);
    blossom_clear(&last);
}

void ag_stroke_halve(struct ag_stroke *first, struct ag_stroke *second, const struct ag_stroke *stroke)
{
    fmpq_t middle, end;
    fmpq_init(middle);
    fmpq_init(end);
    ag_stroke_middle(middle, stroke);
    ag_stroke_piece(first, stroke, end, middle);
    fmpq_one(end);
    ag_stroke_piece(second, stroke, middle, end);
    fmpq_clear(middle);
    fmpq_clear(end);
}

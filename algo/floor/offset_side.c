/* The offset of a segment is a segment, and that of a circle a circle.  That of another conic is no conic.  Such an arc
   is cut into pieces that turn by a small angle a, and each gets the conic of the same weight on the offset of its
   control polygon (Tiller and Hanson).  Every point then moves by a weighted mean of the three control points' moves.
   That is at most r / cos(a / 2) long, and at least r cos a along the normal, so the error is at most r (1 - cos a). */
#include "algo/floor/offset_side.h"

#include <stdlib.h>

#include "predicates/point/vec.h"

enum { STEP_PLACES = 3, MOST_HALVINGS = 24 };

int ag_digits_down_to(const fmpq_t square, int64_t exponent)
{
    const slong bits = (slong)fmpz_bits(fmpq_numref(square)) - (slong)fmpz_bits(fmpq_denref(square));
    return (int)FLINT_MAX(2, bits * 1505 / 10000 + 3 - exponent); /* log10(2) / 2 is 0.1505 */
}

bool ag_offset_step(struct ag_exact_point *step, const struct ag_exact_point *direction, const struct ag_offset *offset)
{
    const int64_t exponent = offset->grid - STEP_PLACES;
    fmpq_t factor;
    fmpq_init(factor);
    ag_vec_dot(factor, direction, direction);
    fmpq_div(factor, offset->distance_squared, factor);
    ag_rounded_root(factor, factor, ag_digits_down_to(offset->distance_squared, exponent), AG_ROUND_DOWN);
    ag_vec_scale(step, direction, factor);
    ag_vec_round(step, exponent);
    ag_vec_dot(factor, step, step);
    const bool is_exact = fmpq_equal(factor, offset->distance_squared) && ag_vec_cross_sign(step, direction) == 0;
    fmpq_clear(factor);
    return is_exact;
}

/* The result is not the step. */
static void add_left_normal(struct ag_exact_point *result, const struct ag_exact_point *point,
                            const struct ag_exact_point *step)
{
    fmpq_sub(result->x, point->x, step->y);
    fmpq_add(result->y, point->y, step->x);
}

void ag_offset_mitre(struct ag_exact_point *mitre, const struct ag_exact_point *node,
                     const struct ag_exact_point *before, const struct ag_exact_point *after,
                     const struct ag_offset *offset)
{
    struct ag_exact_point sum;
    fmpq_t factor;
    ag_exact_point_init(&sum);
    fmpq_init(factor);
    ag_vec_dot(factor, before, after);
    fmpq_add(factor, factor, offset->distance_squared);
    fmpq_div(factor, offset->distance_squared, factor);
    ag_vec_add(&sum, before, after);
    ag_vec_scale(&sum, &sum, factor);
    add_left_normal(mitre, node, &sum);
    fmpq_clear(factor);
    ag_exact_point_clear(&sum);
}

static void for_each_number(struct ag_side *side, void (*on_point)(struct ag_exact_point *), void (*on_number)(fmpq *))
{
    on_point(&side->node);
    on_point(&side->inner);
    for (int end = 0; end < 2; end++) {
        on_point(&side->directions[end]);
        on_point(&side->steps[end]);
        on_point(&side->ends[end]);
    }
    on_number(side->weight);
    on_number(side->most_out);
    on_number(side->most_in);
}

void ag_sides_clear(struct ag_sides *sides)
{
    for (size_t i = 0; i < sides->count; i++)
        for_each_number(&sides->items[i], ag_exact_point_clear, fmpq_clear);
    free(sides->items);
}

/* A segment between the offsets of the stroke's ends.  An end may move in by a quarter of that, so that the parts that
   corners cut off at its two ends stay apart. */
static struct ag_side *add_side(struct ag_sides *sides, const struct ag_drawn_wall *wall,
                                const struct ag_stroke *stroke, const struct ag_offset *offset)
{
    struct ag_side *items = ag_grow(sides->items, &sides->capacity, sides->count + 1, sizeof *items);
    if (!items)
        return NULL;
    sides->items = items;
    struct ag_side *side = &items[sides->count++];
    *side = (struct ag_side){.wall = wall, .starts_at_joint = stroke->starts_at_joint};
    for_each_number(side, ag_exact_point_init, fmpq_init);
    ag_vec_set(&side->node, &stroke->from);
    for (int end = 0; end < 2; end++) {
        ag_stroke_tangent(&side->directions[end], stroke, end);
        if (end == 1 && stroke->turn == 0)
            ag_vec_set(&side->steps[1], &side->steps[0]);
        else
            side->is_exact = ag_offset_step(&side->steps[end], &side->directions[end], offset) && stroke->turn == 0;
        add_left_normal(&side->ends[end], end == 0 ? &stroke->from : &stroke->to, &side->steps[end]);
    }
    ag_vec_distance_squared(side->most_in, &side->ends[0], &side->ends[1]);
    fmpq_div_2exp(side->most_in, side->most_in, 4);
    return side;
}

/* The radius is half the chord over the sine of the angle between chord and tangent. */
static void find_radius(fmpq_t radius, const struct ag_stroke *circle, const struct ag_offset *offset)
{
    struct ag_exact_point lead;
    fmpq_t chord_squared;
    ag_exact_point_init(&lead);
    fmpq_init(chord_squared);
    ag_stroke_lead(&lead, circle);
    ag_vec_distance_squared(chord_squared, &circle->from, &circle->to);
    ag_vec_dot(radius, &lead, &lead);
    fmpq_div(radius, radius, lead.y);
    fmpq_div(radius, radius, lead.y);
    fmpq_mul(radius, radius, chord_squared);
    fmpq_div_2exp(radius, radius, 2);
    ag_rounded_root(radius, radius, ag_digits_down_to(radius, offset->grid), AG_ROUND_DOWN);
    fmpq_clear(chord_squared);
    ag_exact_point_clear(&lead);
}

/* An end that moves by s along its tangent leaves a circle of radius R by less than s^2 / 2R. */
static void bend_to_circle(struct ag_side *side, const struct ag_stroke *circle, const struct ag_offset *offset)
{
    struct ag_exact_point step;
    struct ag_stroke halves[2];
    fmpq_t radius, new_radius;
    ag_exact_point_init(&step);
    ag_stroke_init(&halves[0]);
    ag_stroke_init(&halves[1]);
    fmpq_init(radius);
    fmpq_init(new_radius);
    find_radius(radius, circle, offset);
    (circle->turn > 0 ? fmpq_sub : fmpq_add)(new_radius, radius, offset->distance);
    if (fmpq_cmp(new_radius, offset->slack) > 0) {
        side->shape = AG_SIDE_CIRCLE;
        ag_stroke_halve(&halves[0], &halves[1], circle);
        ag_offset_step(&step, &halves[1].u, offset);
        add_left_normal(&side->inner, &halves[1].from, &step);
        fmpq_mul(side->most_out, new_radius, offset->slack);
        if (fmpq_cmp(side->most_in, side->most_out) < 0)
            fmpq_set(side->most_out, side->most_in);
    } else {
        side->shape = AG_SIDE_TO_CENTRE;
        fmpq_div(radius, radius, offset->distance);
        ag_vec_scale(&step, &side->steps[0], radius);
        add_left_normal(&side->inner, &circle->from, &step);
    }
    fmpq_set(side->most_in, side->most_out);
    fmpq_clear(radius);
    fmpq_clear(new_radius);
    ag_stroke_clear(&halves[0]);
    ag_stroke_clear(&halves[1]);
    ag_exact_point_clear(&step);
}

static bool turns_little(const struct ag_stroke *arc, const struct ag_offset *offset)
{
    if (!ag_stroke_is_shallow(arc))
        return false;
    struct ag_exact_point steps[2];
    fmpq_t error;
    fmpq_init(error);
    for (int end = 0; end < 2; end++) {
        ag_exact_point_init(&steps[end]);
        ag_stroke_tangent(&steps[end], arc, end);
    }
    ag_vec_div(&steps[1], &steps[1], &steps[0]);
    ag_offset_step(&steps[0], &steps[1], offset); /* r (cos a, sin a) */
    fmpq_sub(error, offset->distance, steps[0].x);
    const bool is_little = fmpq_cmp(error, offset->conic_error) <= 0;
    fmpq_clear(error);
    ag_exact_point_clear(&steps[0]);
    ag_exact_point_clear(&steps[1]);
    return is_little;
}

/* False if a leg of the control polygon would turn back: on the inside, the distance is then more than the radius of
   curvature. */
static bool bend_to_conic(struct ag_side *side, const struct ag_stroke *arc, const struct ag_offset *offset)
{
    struct ag_exact_point leg;
    fmpq_t product;
    ag_exact_point_init(&leg);
    fmpq_init(product);
    ag_stroke_apex(&leg, arc);
    ag_offset_mitre(&side->inner, &leg, &side->steps[0], &side->steps[1], offset);
    bool is_forward = true;
    for (int end = 0; end < 2; end++) {
        ag_vec_sub(&leg, &side->inner, &side->ends[end]);
        ag_vec_dot(product, &leg, &side->steps[end]);
        is_forward &= fmpq_sgn(product) == (end == 0 ? 1 : -1);
    }
    side->shape = AG_SIDE_CONIC;
    fmpq_mul(product, arc->z, arc->z);
    fmpq_div(product, product, arc->beta);
    fmpq_div_2exp(product, product, 2);
    ag_rounded_root(side->weight, product, ag_digits_down_to(side->most_in, offset->grid), AG_ROUND_DOWN);
    fmpq_zero(side->most_in);
    fmpq_clear(product);
    ag_exact_point_clear(&leg);
    return is_forward;
}

/* Where a leg turns back it is shorter than r tan(a / 2), so the chord is within r (1 - cos a) of the arc, and stands
   in for it.  NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static bool add_conic(struct ag_sides *sides, const struct ag_drawn_wall *wall, struct ag_stroke *arc,
                      const struct ag_offset *offset, int halvings)
{
    const bool is_little = turns_little(arc, offset);
    if (!is_little && halvings < MOST_HALVINGS) {
        struct ag_stroke halves[2];
        ag_stroke_init(&halves[0]);
        ag_stroke_init(&halves[1]);
        ag_stroke_halve(&halves[0], &halves[1], arc);
        halves[0].starts_at_joint = arc->starts_at_joint;
        halves[1].starts_at_joint = true;
        const bool ok = add_conic(sides, wall, &halves[0], offset, halvings + 1) &&
                        add_conic(sides, wall, &halves[1], offset, halvings + 1);
        ag_stroke_clear(&halves[0]);
        ag_stroke_clear(&halves[1]);
        return ok;
    }
    struct ag_side *side = add_side(sides, wall, arc, offset);
    if (!side)
        return false;
    if (!is_little || !bend_to_conic(side, arc, offset)) {
        for_each_number(&sides->items[--sides->count], ag_exact_point_clear, fmpq_clear);
        arc->turn = 0;
        side = add_side(sides, wall, arc, offset);
    }
    if (side)
        side->is_fitted = true;
    return side;
}

bool ag_sides_add(struct ag_sides *sides, const struct ag_drawn_wall *wall, const struct ag_offset *offset)
{
    const struct ag_stroke *stroke = &wall->stroke;
    if (stroke->turn == 0 || ag_stroke_is_circular(stroke)) {
        struct ag_side *side = add_side(sides, wall, stroke, offset);
        if (side && stroke->turn != 0)
            bend_to_circle(side, stroke, offset);
        return side;
    }
    struct ag_stroke arc;
    ag_stroke_init(&arc);
    ag_stroke_set(&arc, stroke);
    const bool ok = add_conic(sides, wall, &arc, offset, 0);
    ag_stroke_clear(&arc);
    return ok;
}

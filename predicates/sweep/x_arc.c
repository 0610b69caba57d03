/* An event against an x-monotone arc, and two x-monotone arcs just after a common event.

   Each x-monotone arc has an equation G(p - a) = 0 of degree at most 2, signed so that G is positive just above the
   x-monotone arc: its line's, or La Lb - beta C^2 times the x-monotone arc's bend.  doc/sweep-predicates.md has the
   reasoning. */
#include "predicates/conic/direction.h"
#include "predicates/sweep/event_numbers.h"

/* G = xx x^2 + 2 xy x y + yy y^2 + 2 x x + 2 y y, in coordinates from `origin`. */
struct equation {
    fmpq_t xx, xy, yy, x, y;
    struct ag_exact_point origin;
};

/* Twice La Lb - beta C^2, where La = ux y - uy x, Lb = D + vx y - vy x and C = dy x - dx y. */
static void set_conic(struct equation *g, const struct ag_curve_rationals *arc)
{
    fmpq_t term;
    fmpq_init(term);
    fmpq_mul(term, arc->beta, arc->d.y);
    fmpq_mul(g->xx, arc->u.y, arc->v.y);
    fmpq_submul(g->xx, term, arc->d.y);
    fmpq_mul_2exp(g->xx, g->xx, 1);
    fmpq_mul(term, arc->beta, arc->d.x);
    fmpq_mul(g->yy, arc->u.x, arc->v.x);
    fmpq_submul(g->yy, term, arc->d.x);
    fmpq_mul_2exp(g->yy, g->yy, 1);
    fmpq_mul(g->xy, term, arc->d.y);
    fmpq_mul_2exp(g->xy, g->xy, 1);
    fmpq_submul(g->xy, arc->u.x, arc->v.y);
    fmpq_submul(g->xy, arc->u.y, arc->v.x);
    fmpq_mul(term, arc->u.x, arc->d.y);
    fmpq_submul(term, arc->u.y, arc->d.x);
    fmpq_submul(g->x, term, arc->u.y);
    fmpq_mul(g->y, term, arc->u.x);
    fmpq_clear(term);
}

static void equation_init(struct equation *g, const struct ag_x_arc *x_arc)
{
    fmpq *const coefficients[] = {g->xx, g->xy, g->yy, g->x, g->y};
    for (int i = 0; i < 5; i++)
        fmpq_init(coefficients[i]);
    ag_exact_point_init(&g->origin);
    ag_point_get(&g->origin, x_arc->curve.from);
    struct ag_curve_rationals curve;
    ag_curve_rationals_init(&curve, &x_arc->curve);
    if (x_arc->curve.arc) {
        set_conic(g, &curve);
    } else {
        fmpq_neg(g->x, curve.d.y);
        fmpq_set(g->y, curve.d.x);
    }
    ag_curve_rationals_clear(&curve);
    if (x_arc->curve.arc ? ag_x_arc_bend(x_arc) < 0 : !x_arc->rightward)
        for (int i = 0; i < 5; i++)
            fmpq_neg(coefficients[i], coefficients[i]);
}

static void equation_clear(struct equation *g)
{
    fmpq *const coefficients[] = {g->xx, g->xy, g->yy, g->x, g->y};
    for (int i = 0; i < 5; i++)
        fmpq_clear(coefficients[i]);
    ag_exact_point_clear(&g->origin);
}

/* The matrix of G's quadratic part times a vector, which may not be the result. */
static void apply_matrix(struct ag_surd_pair *result, const struct equation *g, const struct ag_surd_pair *vector)
{
    ag_surd_mul_fmpq(&result->x, &vector->x, g->xx);
    ag_surd_addmul_fmpq(&result->x, &vector->y, g->xy);
    ag_surd_mul_fmpq(&result->y, &vector->x, g->xy);
    ag_surd_addmul_fmpq(&result->y, &vector->y, g->yy);
}

static void get_dot(struct ag_surd *result, const struct ag_surd_pair *a, const struct ag_surd_pair *b)
{
    struct ag_surd term;
    ag_surd_init(&term);
    ag_surd_mul(&term, &a->y, &b->y);
    ag_surd_mul(result, &a->x, &b->x);
    ag_surd_add(result, result, &term);
    ag_surd_clear(&term);
}

/* An x-monotone arc's equation at one place. */
struct sample {
    struct equation g;
    struct ag_surd_pair offset; /* from the origin */
    struct ag_surd_pair normal; /* half of G's gradient */
};

static void sample_init(struct sample *sample, const struct ag_x_arc *x_arc, const struct ag_surd_pair *place)
{
    equation_init(&sample->g, x_arc);
    ag_surd_pair_init(&sample->offset);
    ag_surd_pair_init(&sample->normal);
    ag_surd_sub_fmpq(&sample->offset.x, &place->x, sample->g.origin.x);
    ag_surd_sub_fmpq(&sample->offset.y, &place->y, sample->g.origin.y);
    apply_matrix(&sample->normal, &sample->g, &sample->offset);
    ag_surd_add_fmpq(&sample->normal.x, &sample->normal.x, sample->g.x);
    ag_surd_add_fmpq(&sample->normal.y, &sample->normal.y, sample->g.y);
}

static void sample_clear(struct sample *sample)
{
    equation_clear(&sample->g);
    ag_surd_pair_clear(&sample->offset);
    ag_surd_pair_clear(&sample->normal);
}

static enum ag_stage exact_stage(const struct ag_event *event)
{
    return event->point ? AG_STAGE_RATIONAL : AG_STAGE_ALGEBRAIC;
}

/* G rises with y at the x-monotone arc.  Where it falls, the event is past the vertex of G as a quadratic in y. */
static int side_exactly(const struct ag_x_arc *x_arc, const struct ag_event *event)
{
    struct ag_surd_pair place;
    struct sample sample;
    struct ag_surd value;
    ag_surd_pair_init_event(&place, event);
    sample_init(&sample, x_arc, &place);
    ag_surd_init(&value);
    get_dot(&value, &sample.normal, &sample.offset);
    ag_surd_addmul_fmpq(&value, &sample.offset.x, sample.g.x);
    ag_surd_addmul_fmpq(&value, &sample.offset.y, sample.g.y);
    const int side = ag_surd_sign(&sample.normal.y) >= 0 ? ag_surd_sign(&value) : -fmpq_sgn(sample.g.yy);
    ag_surd_clear(&value);
    sample_clear(&sample);
    ag_surd_pair_clear(&place);
    return side;
}

/* La, Lb and C at a place, without the sign of D. */
struct forms {
    struct ag_ball la, lb, c;
};

static struct forms forms_at(const struct ag_curve_balls *arc, struct ag_ball_pair place)
{
    const struct ag_ball_pair q = ag_ball_pair_sub(place, arc->a);
    return (struct forms){ag_ball_pair_cross(arc->u, q), ag_ball_pair_cross(arc->v, ag_ball_pair_sub(place, arc->b)),
                          ag_ball_pair_cross(q, arc->d)};
}

/* One coordinate of (dF/dy, -dF/dx) for F = La Lb - beta C^2, given that coordinate of u, d and v. */
static struct ag_ball level_tangent(const struct forms *at, struct ag_ball beta, struct ag_ball u, struct ag_ball d,
                                    struct ag_ball v)
{
    const struct ag_ball chord = ag_ball_mul(ag_ball_mul(beta, at->c), ag_ball_add(d, d));
    return ag_ball_add(ag_ball_add(ag_ball_mul(u, at->lb), ag_ball_mul(v, at->la)), chord);
}

/* 0 when uncertain. */
static int side_by_balls(const struct ag_x_arc *x_arc, struct ag_ball_pair place)
{
    const struct ag_curve_balls curve = ag_curve_balls_of(&x_arc->curve);
    if (!x_arc->curve.arc) {
        const int turn = ag_ball_sign(ag_ball_pair_cross(curve.d, ag_ball_pair_sub(place, curve.a)));
        return x_arc->rightward ? turn : -turn;
    }
    const int bend = ag_x_arc_bend(x_arc);
    const struct forms at = forms_at(&curve, place);
    const int value = bend * ag_ball_sign(ag_ball_det(at.la, ag_ball_mul(curve.beta, at.c), at.c, at.lb));
    const int slope = bend * ag_ball_sign(level_tangent(&at, curve.beta, curve.u.x, curve.d.x, curve.v.x));
    if (slope > 0)
        return value;
    const struct ag_ball leading = ag_ball_det(curve.u.x, ag_ball_mul(curve.beta, curve.d.x), curve.d.x, curve.v.x);
    const int past_vertex = -bend * ag_ball_sign(leading);
    return slope < 0 || value == past_vertex ? past_vertex : 0;
}

/* An end of the arc is on the x-monotone arc, or on another x-monotone arc of the arc that runs the other way, on the
 * inner side. */
static int side_of_own_end(struct ag_stats *stats, const struct ag_x_arc *x_arc, const struct ag_point *end)
{
    const struct ag_curve_balls arc = ag_curve_balls_of(&x_arc->curve);
    int signs[3];
    const enum ag_stage stage = ag_arc_x_signs(signs, &x_arc->curve, &arc);
    const int heading = signs[end == x_arc->curve.from ? 0 : 2];
    const bool opposed = x_arc->rightward ? heading < 0 : heading > 0;
    return ag_decided(stats, AG_PREDICATE_SIDE, stage, opposed ? ag_x_arc_bend(x_arc) : 0);
}

int ag_x_arc_side_curved(struct ag_stats *stats, const struct ag_x_arc *x_arc, const struct ag_event *event)
{
    const struct ag_ball_pair place = ag_pair_of_event(event);
    int side = (ag_lower_bound(place.y) > x_arc->high) - (ag_upper_bound(place.y) < x_arc->low);
    if (side != 0 || ag_is_extreme_of(event, &x_arc->curve))
        return ag_decided(stats, AG_PREDICATE_SIDE, AG_STAGE_FILTER, side);
    if (x_arc->curve.arc && ag_is_end_of(event, &x_arc->curve))
        return side_of_own_end(stats, x_arc, event->point);
    side = side_by_balls(x_arc, place);
    if (side != 0)
        return ag_decided(stats, AG_PREDICATE_SIDE, AG_STAGE_FILTER, side);
    return ag_decided(stats, AG_PREDICATE_SIDE, exact_stage(event), side_exactly(x_arc, event));
}

/* The direction in which an x-monotone arc leaves an event on it. */
static struct ag_ball_pair tangent_at(const struct ag_x_arc *x_arc, const struct ag_event *event)
{
    if (ag_is_extreme_of(event, &x_arc->curve))
        return (struct ag_ball_pair){ag_ball_exact(0), ag_ball_exact(-ag_x_arc_bend(x_arc))};
    const struct ag_curve_balls curve = ag_curve_balls_of(&x_arc->curve);
    struct ag_ball_pair tangent = event->point == x_arc->curve.from ? curve.u : curve.v;
    bool reversed = !x_arc->rightward;
    if (x_arc->curve.arc && !ag_is_end_of(event, &x_arc->curve)) {
        const struct forms at = forms_at(&curve, ag_pair_of_event(event));
        tangent.x = level_tangent(&at, curve.beta, curve.u.x, curve.d.x, curve.v.x);
        tangent.y = level_tangent(&at, curve.beta, curve.u.y, curve.d.y, curve.v.y);
        reversed = ag_x_arc_bend(x_arc) < 0;
    }
    return reversed ? ag_ball_pair_neg(tangent) : tangent;
}

/* The bilinear form of G's quadratic part on two vectors, times the slope of the other equation along `normal`. */
static void get_scaled_form(struct ag_surd *result, const struct sample *sample, const struct ag_surd *other_slope,
                            const struct ag_surd_pair *first, const struct ag_surd_pair *second)
{
    struct ag_surd_pair image;
    ag_surd_pair_init(&image);
    apply_matrix(&image, &sample->g, first);
    get_dot(result, &image, second);
    ag_surd_mul(result, result, other_slope);
    ag_surd_pair_clear(&image);
}

/* For arcs that leave along one tangent and bend alike.  At s along the tangent and h along the normal, both equations
   scale to h + A s^2 + B s h + C h^2.  On x-monotone arc a, h has the order of s^2 and the sign of the bend, so the
   first of A, B and C that differs gives the sign of b's equation there. */
static int order_of_tangent_arcs(const struct sample *a, const struct sample *b, const struct ag_surd_pair *tangent,
                                 int bend)
{
    struct ag_surd slope_a, slope_b, form_a, form_b;
    struct ag_surd *const numbers[] = {&slope_a, &slope_b, &form_a, &form_b};
    for (int i = 0; i < 4; i++)
        ag_surd_init(numbers[i]);
    get_dot(&slope_a, &a->normal, &a->normal);
    get_dot(&slope_b, &b->normal, &a->normal);
    int order = 0;
    for (int normals = 0; normals <= 2 && order == 0; normals++) {
        const struct ag_surd_pair *first = normals > 0 ? &a->normal : tangent;
        const struct ag_surd_pair *second = normals > 1 ? &a->normal : tangent;
        get_scaled_form(&form_a, a, &slope_b, first, second);
        get_scaled_form(&form_b, b, &slope_a, first, second);
        order = (normals == 1 ? bend : 1) * ag_surd_compare(&form_b, &form_a);
    }
    for (int i = 0; i < 4; i++)
        ag_surd_clear(numbers[i]);
    return order;
}

static int order_of_samples(const struct sample *a, const struct sample *b, int bend_a, int bend_b)
{
    struct ag_surd_pair tangent;
    struct ag_surd rise;
    ag_surd_pair_init(&tangent);
    ag_surd_init(&rise);
    ag_surd_add(&tangent.x, &tangent.x, &a->normal.y); /* a copy, as it starts at zero */
    ag_surd_neg(&tangent.y, &a->normal.x);
    get_dot(&rise, &tangent, &b->normal);
    int order = ag_surd_sign(&rise);
    if (order == 0) /* one may still leave straight up and the other straight down */
        order = ag_sign_of(ag_surd_sign(&b->normal.x) - ag_surd_sign(&a->normal.x));
    if (order == 0)
        order = bend_a != bend_b ? ag_sign_of(bend_a - bend_b) : order_of_tangent_arcs(a, b, &tangent, bend_a);
    ag_surd_clear(&rise);
    ag_surd_pair_clear(&tangent);
    return order;
}

static int order_exactly(const struct ag_event *event, const struct ag_x_arc *a, const struct ag_x_arc *b)
{
    struct ag_surd_pair place;
    struct sample first, second;
    ag_surd_pair_init_event(&place, event);
    sample_init(&first, a, &place);
    sample_init(&second, b, &place);
    const int order = order_of_samples(&first, &second, ag_x_arc_bend(a), ag_x_arc_bend(b));
    sample_clear(&first);
    sample_clear(&second);
    ag_surd_pair_clear(&place);
    return order;
}

/* Whether the x-monotone arc leaves the event along a direction that its curve stores: as a segment, or from its arc's
 * end. */
static bool leaves_plainly(const struct ag_x_arc *x_arc, const struct ag_event *event)
{
    const struct ag_curve *curve = &x_arc->curve;
    return !curve->arc || (event->point && ag_same_point(event->point, x_arc->rightward ? curve->from : curve->to));
}

/* For two x-monotone arcs that leave plainly, as at a cusp.  0 if they have one tangent and bend alike. */
static int order_by_directions(enum ag_stage *deepest, const struct ag_x_arc *a, const struct ag_x_arc *b)
{
    const struct ag_direction along_a = {a->curve, a->rightward ? AG_HEADING_START : AG_HEADING_END};
    const struct ag_direction along_b = {b->curve, b->rightward ? AG_HEADING_START : AG_HEADING_END};
    const int way_a = a->rightward ? 1 : -1, way_b = b->rightward ? 1 : -1;
    const int turn = way_a * way_b * ag_direction_cross_noting(deepest, &along_b, &along_a);
    if (turn != 0)
        return turn;
    const int half_a = way_a * ag_direction_half_noting(deepest, &along_a);
    const int half_b = way_b * ag_direction_half_noting(deepest, &along_b);
    /* One may leave straight up and the other straight down. */
    return half_a != half_b ? half_a : ag_sign_of(ag_x_arc_bend(a) - ag_x_arc_bend(b));
}

int ag_x_arcs_order_after(struct ag_stats *stats, const struct ag_event *event, const struct ag_x_arc *a,
                          const struct ag_x_arc *b)
{
    if (!a->curve.arc && !b->curve.arc) {
        const int turn = ag_orient(stats, b->curve.from, b->curve.to, a->rightward ? a->curve.to : a->curve.from);
        return b->rightward ? turn : -turn;
    }
    if (ag_is_same_curve(&a->curve, &b->curve))
        return ag_decided(stats, AG_PREDICATE_ORDER, AG_STAGE_FILTER, ag_sign_of(ag_x_arc_bend(b) - ag_x_arc_bend(a)));
    const struct ag_ball_pair along_a = tangent_at(a, event), along_b = tangent_at(b, event);
    int order = ag_ball_sign(ag_ball_pair_cross(along_b, along_a));
    if (order == 0 && ag_ball_sign(along_a.y) * ag_ball_sign(along_b.y) < 0)
        order = ag_ball_sign(along_a.y);
    enum ag_stage stage = AG_STAGE_FILTER;
    if (order == 0 && leaves_plainly(a, event) && leaves_plainly(b, event))
        order = order_by_directions(&stage, a, b);
    if (order != 0)
        return ag_decided(stats, AG_PREDICATE_ORDER, stage, order);
    return ag_decided(stats, AG_PREDICATE_ORDER, exact_stage(event), order_exactly(event, a, b));
}

/* A tie is built in integers of up to 52 bits, so that their products are far too long for doubles.  Two times in
   three, one coordinate then moves by a unit in its last place.  Last, all is scaled by a power of two. */
#include "algo/generate/ties.h"

#include <stdlib.h>

struct vector {
    int64_t x, y;
};

static struct vector times(int64_t factor, struct vector v)
{
    return (struct vector){factor * v.x, factor * v.y};
}

/* start + factor v */
static struct vector along(struct vector start, int64_t factor, struct vector v)
{
    return (struct vector){start.x + factor * v.x, start.y + factor * v.y};
}

static int64_t cross(struct vector a, struct vector b)
{
    return a.x * b.y - a.y * b.x;
}

static int64_t random_sign(struct ag_random *random)
{
    return ag_random_one_in(random, 2) ? -1 : 1;
}

/* Both coordinates are from 1 to 2^bits. */
static struct vector rising_vector(struct ag_random *random, int bits)
{
    const int64_t x = (int64_t)(ag_random_bits(random) >> (64 - bits));
    const int64_t y = (int64_t)(ag_random_bits(random) >> (64 - bits));
    return (struct vector){x + 1, y + 1};
}

static struct vector random_vector(struct ag_random *random, int bits)
{
    struct vector v = rising_vector(random, bits);
    v.x *= random_sign(random);
    v.y *= random_sign(random);
    return v;
}

/* Not parallel to `other`. */
static struct vector independent_vector(struct ag_random *random, int bits, struct vector other)
{
    struct vector v;
    do
        v = random_vector(random, bits);
    while (cross(v, other) == 0);
    return v;
}

/* ---- Filling in the query ---- */

/* A point with a binary exponent. */
struct scaled_point {
    struct vector at;
    int exponent;
};

static void set_pair(struct ag_dyadic pair[2], struct scaled_point scaled)
{
    pair[0] = (struct ag_dyadic){scaled.at.x, scaled.exponent};
    pair[1] = (struct ag_dyadic){scaled.at.y, scaled.exponent};
}

static void add_scaled(struct ag_tie *tie, struct scaled_point scaled)
{
    set_pair(tie->points[tie->point_count++], scaled);
}

static void add_point(struct ag_tie *tie, struct vector point)
{
    add_scaled(tie, (struct scaled_point){point, 0});
}

/* Joins the last two points. */
static struct ag_tie_edge *add_edge(struct ag_tie *tie, enum ag_description_kind kind)
{
    tie->edges[tie->edge_count].kind = kind;
    return &tie->edges[tie->edge_count++];
}

static void add_segment(struct ag_tie *tie, struct scaled_point from, struct scaled_point to)
{
    add_scaled(tie, from);
    add_scaled(tie, to);
    add_edge(tie, AG_DESCRIBE_LINE);
}

static void add_bezier(struct ag_tie *tie, struct vector from, struct vector control, int64_t quarters,
                       struct vector to)
{
    add_point(tie, from);
    add_point(tie, to);
    struct ag_tie_edge *edge = add_edge(tie, AG_DESCRIBE_CONTROL);
    set_pair(edge->values, (struct scaled_point){control, 0});
    edge->values[2] = (struct ag_dyadic){quarters, -2};
}

/* Moves the point to a neighbouring double, or leaves it. */
static void nudge(struct ag_dyadic point[2], struct ag_random *random)
{
    struct ag_dyadic *value = &point[ag_random_below(random, 2)];
    const int spare = __builtin_clzll((unsigned long long)llabs(value->mantissa) | 1) - 11;
    value->mantissa = value->mantissa * (INT64_C(1) << spare) + ag_random_between(random, -1, 1);
    value->exponent -= spare;
}

static void shrink(struct ag_tie *tie, int halvings)
{
    /* The power of a length in each value of a description. */
    static const int powers[][AG_CONIC_COEFFICIENTS] = {[AG_DESCRIBE_THROUGH] = {1, 1},
                                                        [AG_DESCRIBE_CONTROL] = {1, 1, 0},
                                                        [AG_DESCRIBE_CONIC_CCW] = {0, 0, 0, 1, 1, 2},
                                                        [AG_DESCRIBE_CONIC_CW] = {0, 0, 0, 1, 1, 2}};
    for (unsigned i = 0; i < tie->point_count; i++)
        for (unsigned axis = 0; axis < 2; axis++)
            tie->points[i][axis].exponent -= halvings;
    for (unsigned i = 0; i < tie->edge_count; i++)
        for (unsigned k = 0; k < AG_CONIC_COEFFICIENTS; k++)
            tie->edges[i].values[k].exponent -= halvings * powers[tie->edges[i].kind][k];
}

/* ---- Lines ---- */

/* Three points in order along a rising line, the middle one perhaps just off it.  All are below 2^49 in size. */
struct row {
    struct scaled_point first, middle, last;
};

/* On a line through the origin, of such different sizes that even their differences are no doubles. */
static struct row uneven_row(struct ag_random *random)
{
    const struct vector step = rising_vector(random, 22);
    struct scaled_point points[3];
    for (int i = 0; i < 3; i++) {
        points[i].at = times(ag_random_between(random, INT64_C(1) << 25, INT64_C(1) << 26), step);
        points[i].exponent = 8 * (i - 2) - (int)ag_random_below(random, 7);
    }
    return (struct row){points[0], points[1], points[2]};
}

/* A triangle of area 1/2 with long sides, by Euclid's algorithm run backwards. */
static struct row thin_row(struct ag_random *random)
{
    struct vector shorter = {0, 1}, longer = {1, 0};
    while ((longer.x + longer.y) >> 44 == 0) {
        const struct vector next = along(shorter, ag_random_between(random, 1, 7), longer);
        shorter = longer;
        longer = next;
    }
    const struct vector start = random_vector(random, 44);
    return (struct row){{start, 0}, {along(start, 1, shorter), 0}, {along(start, 1, longer), 0}};
}

static void add_straight_query(struct ag_tie *tie, enum ag_query_kind kind, struct ag_random *random)
{
    const struct row row = ag_random_one_in(random, 4) ? thin_row(random) : uneven_row(random);
    const struct vector far_left = {-(INT64_C(1) << 50), INT64_C(1) << 50};
    add_scaled(tie, row.middle);
    nudge(tie->points[0], random);
    if (kind == AG_QUERY_MEET) {
        add_scaled(tie, ag_random_one_in(random, 4) ? row.last : (struct scaled_point){far_left, 0});
        add_edge(tie, AG_DESCRIBE_LINE);
    }
    const bool is_reversed = ag_random_one_in(random, 2);
    add_scaled(tie, is_reversed ? row.last : row.first);
    add_scaled(tie, is_reversed ? row.first : row.last);
    if (kind == AG_QUERY_HULL) {
        for (int64_t more = ag_random_between(random, 0, AG_TIE_POINTS - 3); more > 0; more--)
            add_point(tie, along(far_left, 1, random_vector(random, 48)));
    } else if (kind != AG_QUERY_ORIENT) {
        add_edge(tie, AG_DESCRIBE_LINE);
    }
    const int64_t mirror = random_sign(random);
    for (unsigned i = 0; i < tie->point_count; i++)
        tie->points[i][0].mantissa *= mirror;
}

/* ---- Circles ---- */

/* A product of complex integers keeps its length when one factor is conjugated. */
static void add_cocircular_points(struct ag_tie *tie, struct ag_random *random)
{
    struct vector factors[3];
    for (int k = 0; k < 3; k++)
        factors[k] = random_vector(random, 16);
    const struct vector centre = random_vector(random, (int)ag_random_between(random, 1, 50));
    for (int conjugated = 0; conjugated < 4; conjugated++) {
        struct vector product = {1, 0};
        for (int k = 0; k < 3; k++)
            product = along(times(factors[k].x, product), k == conjugated ? -factors[k].y : factors[k].y,
                            (struct vector){-product.y, product.x});
        add_point(tie, along(centre, 1, product));
    }
    nudge(tie->points[3], random);
}

/* ---- Conics ---- */

/* The arc of predicates/conic/arc.h with beta = g^2, enlarged `scale` times so that two points inside it are integers.
 */
struct model {
    enum ag_description_kind kind; /* AG_DESCRIBE_CONIC_CCW for either turn */
    struct vector u, d;
    int64_t z, g;
    int64_t half_bulges; /* of a circle */
    int64_t scale;
    struct vector from, touch, through; /* `touch` and `through` are offsets from `from` */
    struct vector tangent;              /* at `touch` */
};

/* An equation has terms of degree 3 in u and d, and of degree 4 in `from`, which all must fit doubles. */
enum { CHORD_BITS = 28, EQUATION_CHORD_BITS = 9, EQUATION_START_BITS = 3 };

static void shape_circle(struct model *model, struct ag_random *random)
{
    int64_t p = ag_random_between(random, 1, 5);
    p *= random_sign(random);
    const struct vector d = model->d;
    model->u = along(times(4 - p * p, d), 4 * p, (struct vector){d.y, -d.x});
    model->z = 2 * (4 - p * p);
    model->g = 4 + p * p;
    model->half_bulges = p;
}

/* A weight in quarters: an ellipse, a parabola or a hyperbola, each as likely. */
static int64_t random_quarters(struct ag_random *random)
{
    static const int64_t quarters[] = {1, 2, 3, 4, 4, 4, 5, 7, 12};
    return quarters[ag_random_below(random, sizeof quarters / sizeof *quarters)];
}

static void shape_bezier(struct model *model, struct ag_random *random, int bits)
{
    model->z = random_quarters(random);
    model->u = times(model->z, independent_vector(random, bits, model->d));
    model->g = 2;
}

/* The point at t = m / (g r) is `offset` over `weight`, which is below 2^10. */
struct sample {
    struct vector offset, tangent;
    int64_t weight;
};

static struct sample random_sample(const struct model *model, struct ag_random *random)
{
    const int64_t m = ag_random_between(random, 1, 3);
    const int64_t r = ag_random_between(random, 1, 3);
    const int64_t g = model->g, z = model->z;
    return (struct sample){along(times(m * r, model->u), g * m * m, model->d),
                           along(times(r * r - m * m, model->u), m * (2 * g * r + z * m), model->d),
                           g * r * r + z * m * r + g * m * m};
}

static struct model random_model(struct ag_random *random)
{
    static const enum ag_description_kind kinds[] = {AG_DESCRIBE_THROUGH, AG_DESCRIBE_BULGE, AG_DESCRIBE_CONTROL,
                                                     AG_DESCRIBE_CONTROL, AG_DESCRIBE_CONIC_CCW};
    struct model model = {.kind = kinds[ag_random_below(random, sizeof kinds / sizeof *kinds)]};
    const bool is_equation = model.kind == AG_DESCRIBE_CONIC_CCW;
    const int bits = is_equation ? EQUATION_CHORD_BITS : CHORD_BITS;
    model.d = random_vector(random, bits);
    if (is_equation ? ag_random_one_in(random, 4) : model.kind != AG_DESCRIBE_CONTROL)
        shape_circle(&model, random);
    else
        shape_bezier(&model, random, bits);
    const struct sample touch = random_sample(&model, random);
    const struct sample through = is_equation ? (struct sample){.weight = 1} : random_sample(&model, random);
    model.scale = touch.weight * through.weight;
    model.touch = times(through.weight, touch.offset);
    model.through = times(touch.weight, through.offset);
    model.tangent = touch.tangent;
    const int size = 64 - __builtin_clzll((unsigned long long)model.scale) + bits;
    model.from = random_vector(random, is_equation ? EQUATION_START_BITS : size);
    return model;
}

/* cross(u, q) cross(v, q - scale d) = g^2 cross(q, d)^2, where q = p - from. */
static void add_equation(struct ag_tie *tie, const struct model *model)
{
    const struct vector u = model->u, d = model->d, v = along(times(model->z, d), -1, u), o = model->from;
    const int64_t beta = model->g * model->g, reach = model->scale * cross(v, d);
    const int64_t a = u.y * v.y - beta * d.y * d.y, c = u.x * v.x - beta * d.x * d.x;
    const int64_t b = 2 * beta * d.x * d.y - u.x * v.y - u.y * v.x;
    const int64_t coefficients[AG_CONIC_COEFFICIENTS] = {a,
                                                         b,
                                                         c,
                                                         reach * u.y - 2 * a * o.x - b * o.y,
                                                         -reach * u.x - b * o.x - 2 * c * o.y,
                                                         a * o.x * o.x + b * o.x * o.y + c * o.y * o.y +
                                                             reach * cross(u, o)};
    struct ag_tie_edge *edge = add_edge(tie, cross(u, d) > 0 ? AG_DESCRIBE_CONIC_CCW : AG_DESCRIBE_CONIC_CW);
    for (unsigned i = 0; i < AG_CONIC_COEFFICIENTS; i++)
        edge->values[i].mantissa = coefficients[i];
}

/* The arc, enlarged about `touch` by a factor of at most 2 in size, which for an equation is 1. */
static void add_arc(struct ag_tie *tie, const struct model *model, int64_t factor)
{
    const struct vector from = along(model->from, 1 - factor, model->touch);
    const struct vector to = along(from, factor * model->scale, model->d);
    if (model->kind == AG_DESCRIBE_CONTROL) {
        const struct vector lever = {model->u.x / model->z, model->u.y / model->z};
        add_bezier(tie, from, along(from, factor * model->scale, lever), model->z, to);
        return;
    }
    add_point(tie, from);
    add_point(tie, to);
    if (model->kind == AG_DESCRIBE_THROUGH)
        set_pair(add_edge(tie, model->kind)->values, (struct scaled_point){along(from, factor, model->through), 0});
    else if (model->kind == AG_DESCRIBE_BULGE)
        add_edge(tie, model->kind)->values[0] = (struct ag_dyadic){model->half_bulges, -1};
    else
        add_equation(tie, model);
}

/* A point on the arc or, for a room, now and then on its chord. */
static void add_point_and_arc(struct ag_tie *tie, enum ag_query_kind kind, struct ag_random *random)
{
    const struct model model = random_model(random);
    if (kind == AG_QUERY_ROOM && ag_random_one_in(random, 5))
        add_point(tie, along(model.from, ag_random_between(random, 0, model.scale), model.d));
    else
        add_point(tie, along(model.from, 1, model.touch));
    nudge(tie->points[0], random);
    add_arc(tie, &model, 1);
}

/* Two arcs with the same ends that touch in the middle, or overlap if their weights are equal.  With a weight of k
   quarters, the middle is k / (4 + k) of the way from that of the chord to the control point. */
static void add_twins(struct ag_tie *tie, struct ag_random *random)
{
    const struct vector half = random_vector(random, CHORD_BITS);
    const struct vector rise = independent_vector(random, CHORD_BITS, half);
    const struct vector middle = random_vector(random, CHORD_BITS);
    const int64_t first = random_quarters(random);
    const int64_t second = random_quarters(random);
    const struct vector from = along(middle, -16, half), to = along(middle, 16, half);
    add_bezier(tie, from, along(middle, (4 + first) * second, rise), first, to);
    add_bezier(tie, to, along(middle, (4 + second) * first, rise), second, from);
    nudge(tie->edges[1].values, random);
}

/* An arc, and a curve that touches it or ends on it. */
static void add_arc_and_curve(struct ag_tie *tie, struct ag_random *random)
{
    static const int64_t factors[] = {-2, -1, 2};
    const struct model model = random_model(random);
    const struct vector touch = along(model.from, 1, model.touch);
    add_arc(tie, &model, 1);
    if (ag_random_one_in(random, 2)) {
        const bool is_tangent = !ag_random_one_in(random, 3);
        const struct vector normal = {model.tangent.y, -model.tangent.x};
        const struct vector way = is_tangent ? model.tangent : times(random_sign(random), normal);
        const int64_t back = is_tangent ? ag_random_between(random, 1, 64) : 0;
        const int64_t forth = ag_random_between(random, 1, 64);
        add_segment(tie, (struct scaled_point){along(touch, -back, way), 0},
                    (struct scaled_point){along(touch, forth, way), 0});
    } else if (model.kind != AG_DESCRIBE_CONIC_CCW) {
        add_arc(tie, &model, factors[ag_random_below(random, sizeof factors / sizeof *factors)]);
    } else {
        /* A part of the same arc.  Its ends have to stay on the conic. */
        add_point(tie, touch);
        add_point(tie, along(model.from, model.scale, model.d));
        add_equation(tie, &model);
        return;
    }
    nudge(tie->points[2], random);
}

void ag_generate_tie(struct ag_tie *tie, enum ag_query_kind kind, struct ag_random *random)
{
    *tie = (struct ag_tie){0};
    if (kind == AG_QUERY_INCIRCLE)
        add_cocircular_points(tie, random);
    else if (kind == AG_QUERY_ORIENT || kind == AG_QUERY_HULL || ag_random_one_in(random, 8))
        add_straight_query(tie, kind, random);
    else if (kind != AG_QUERY_MEET)
        add_point_and_arc(tie, kind, random);
    else if (ag_random_one_in(random, 3))
        add_twins(tie, random);
    else
        add_arc_and_curve(tie, random);
    shrink(tie, (int)ag_random_below(random, 49));
}

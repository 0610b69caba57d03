#include "predicates/visibility/subarc.h"

#include "predicates/point/vec.h"
#include "predicates/visibility/formulas.h"

/* ---- Cutting arcs ---- */

/* The cosine of half the turn is the polar form of the ends, over the root of their own denominators. */
AG_FORMULA int is_short(struct ag_kernel *exact, const struct ag_subarc *subarc)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &subarc->curve);
    const struct ag_parameter s = ag_parameter_of(exact, &subarc->curve, &conic, subarc->ends[0]);
    const struct ag_parameter t = ag_parameter_of(exact, &subarc->curve, &conic, subarc->ends[1]);
    const union ag_real mixed = ag_blossom_of(pool, &conic, s, t).weight,
                        first = ag_blossom_of(pool, &conic, s, s).weight;
    const union ag_real own = ag_mul(pool, first, ag_blossom_of(pool, &conic, t, t).weight);
    const int excess =
        ag_sign(pool, ag_sub(pool, ag_mul(pool, mixed, mixed), ag_mul(pool, ag_constant(pool, 0.36), own)));
    return excess == 1 ? ag_sign(pool, mixed) : excess;
}

bool ag_subarc_is_short(struct ag_kernel *kernel, const struct ag_subarc *subarc)
{
    return AG_DECIDE_LAZILY(kernel, AG_PREDICATE_TANGENT, is_short, subarc) > 0;
}

const struct ag_lazy_point *ag_subarc_apex(struct ag_kernel *kernel, const struct ag_subarc *subarc)
{
    return ag_keep_point(kernel, (struct ag_lazy_point){.kind = AG_LAZY_APEX, .subarc = subarc},
                         ag_apex_formula(NULL, subarc));
}

/* Parameters whose denominators are 1 add up to the middle.  Here the second counts `weight` times. */
static void enclose_blend(struct ag_reals *pool, arb_t t, const struct ag_parameter ends[2],
                          const union ag_real sizes[2], double weight, slong precision)
{
    const union ag_real second = ag_mul(pool, sizes[0], ag_constant(pool, weight));
    const union ag_real over = ag_add(pool, ag_mul(pool, ends[0].over, sizes[1]), ag_mul(pool, ends[1].over, second));
    const union ag_real under =
        ag_add(pool, ag_mul(pool, ends[0].under, sizes[1]), ag_mul(pool, ends[1].under, second));
    ag_reals_enclose(pool, t, ag_div(pool, over, under), precision);
}

/* The simplest parameter a little short of the middle.  The very middle would make ties wherever arcs are symmetric. */
const struct ag_lazy_point *ag_arc_middle(struct ag_kernel *kernel, const struct ag_curve *curve,
                                          const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const struct ag_conic conic = ag_conic_of(pool, curve);
    struct ag_parameter ends[2];
    union ag_real sizes[2];
    for (size_t i = 0; i < 2; i++) {
        ends[i] = ag_parameter_of(kernel, curve, &conic, i == 0 ? a : b);
        sizes[i] = ag_sqrt(pool, ag_blossom_of(pool, &conic, ends[i], ends[i]).weight);
    }
    arb_t low, high;
    arb_init(low);
    arb_init(high);
    for (slong precision = 64; arb_overlaps(low, high); precision *= 2) {
        enclose_blend(pool, low, ends, sizes, 0.875, precision);
        enclose_blend(pool, high, ends, sizes, 0.96875, precision);
    }
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    arf_get_fmpq(value.x, arb_midref(low));
    arf_get_fmpq(value.y, arb_midref(high));
    fmpq_t t;
    fmpq_init(t);
    fmpq_simplest_between(t, value.x, value.y);
    const struct ag_vector middle =
        ag_conic_point(pool, &conic, (struct ag_parameter){ag_reals_rational(pool, t), ag_constant(pool, 1)});
    ag_reals_get_rational(pool, value.x, middle.x);
    ag_reals_get_rational(pool, value.y, middle.y);
    const struct ag_lazy_point *point = ag_lazy_of_value(kernel, &value);
    fmpq_clear(t);
    ag_exact_point_clear(&value);
    arb_clear(low);
    arb_clear(high);
    return point;
}

const struct ag_lazy_point *ag_curves_inner_meeting(struct ag_kernel *kernel, const struct ag_subarc *path,
                                                    const struct ag_subarc *target)
{
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    struct ag_vector points[4];
    const uint32_t count = ag_rebuild_meetings(pool, points, &path->curve, &target->curve);
    const struct ag_conic conic = ag_conic_of(pool, &target->curve);
    for (uint32_t i = 0; i < count; i++) {
        const struct ag_barycentric place = ag_point_in(pool, &conic, points[i]);
        if (ag_sign(pool, place.c) != target->curve.arc->turn || ag_sign(pool, place.la) != target->curve.arc->turn)
            continue;
        const struct ag_lazy_point meeting = {
            .kind = AG_LAZY_MEETING, .choice = (int32_t)i, .subarc = path, .other = target};
        const struct ag_vector balls = {ag_real_of_ball(ag_reals_ball(pool, points[i].x)),
                                        ag_real_of_ball(ag_reals_ball(pool, points[i].y))};
        return ag_lazy_simplified(kernel, ag_keep_point(kernel, meeting, balls));
    }
    return NULL;
}

/* ---- Points and lines ---- */

/* True proves that the point is on the arc's branch.  False proves nothing. */
static bool is_made_on(const struct ag_lazy_point *point, const struct ag_subarc *subarc)
{
    return point == subarc->ends[0] || point == subarc->ends[1] ||
           (point->kind >= AG_LAZY_HIT && point->subarc->curve.arc == subarc->curve.arc);
}

/* Where G is not positive, La and Lb have one sign, which tells the branches of a hyperbola apart. */
AG_FORMULA int place_side(struct ag_reals *pool, const struct ag_conic *conic, int turn, struct ag_barycentric place)
{
    const int value = ag_sign(pool, ag_conic_value(pool, conic, place));
    if (value == 1 || value == AG_UNSURE)
        return value;
    const int branch = ag_sign(pool, ag_add(pool, place.la, place.lb));
    return branch == AG_UNSURE ? AG_UNSURE : branch == turn ? value : 1;
}

AG_FORMULA int hollow_side(struct ag_kernel *exact, const struct ag_curve *curve, const struct ag_lazy_point *point)
{
    const struct ag_conic conic = ag_conic_of(ag_pool_of(exact), curve);
    return place_side(ag_pool_of(exact), &conic, curve->arc->turn, ag_lazy_in(exact, &conic, point));
}

int ag_hollow_side(struct ag_kernel *kernel, const struct ag_subarc *subarc, const struct ag_lazy_point *point)
{
    if (point == subarc->apex || is_made_on(point, subarc))
        return ag_decided(kernel->stats, AG_PREDICATE_SIGHT, AG_STAGE_FILTER, point == subarc->apex);
    return AG_DECIDE_LAZILY(kernel, AG_PREDICATE_SIGHT, hollow_side, &subarc->curve, point);
}

/* Where the line touches the conic, if its construction shows that it does; else NULL. */
static const struct ag_lazy_point *made_contact(const struct ag_line *line, const struct ag_subarc *subarc)
{
    if (!line->toward)
        return line->touched->curve.arc == subarc->curve.arc ? line->anchor : NULL;
    for (size_t i = 0; i < 2; i++) {
        const struct ag_lazy_point *contact = i == 0 ? line->anchor : line->toward;
        const struct ag_lazy_point *other = i == 0 ? line->toward : line->anchor;
        if (is_made_on(contact, subarc) &&
            ((other == subarc->apex && (contact == subarc->ends[0] || contact == subarc->ends[1])) ||
             (contact->kind == AG_LAZY_CONTACT && ag_same_lazy(contact->viewer, other)) ||
             (contact->kind == AG_LAZY_COMMON && other->kind == AG_LAZY_COMMON && contact->choice == other->choice &&
              contact->other == other->subarc && other->other == contact->subarc)))
            return contact;
    }
    return NULL;
}

/* If the segment enters the hollow side it leaves it again, and halfway between G is least.  1 if it dips, 0 if it
   touches there, else -1. */
AG_FORMULA int segment_dips(struct ag_kernel *exact, const struct ag_curve *curve, const struct ag_line *line,
                            const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, curve);
    const struct ag_vector start = ag_position(exact, a), heading = ag_heading(exact, line);
    const struct ag_barycentric along = ag_direction_in(pool, &conic, heading);
    const int at_a = ag_sign(pool, ag_conic_slope(pool, &conic, ag_point_in(pool, &conic, start), along));
    const int at_b = ag_sign(pool, ag_conic_slope(pool, &conic, ag_lazy_in(exact, &conic, b), along));
    if (at_a == AG_UNSURE || at_b == AG_UNSURE)
        return AG_UNSURE;
    if (at_a * at_b >= 0)
        return -1;
    const struct ag_vector middle = ag_deepest_formula(pool, &conic, start, heading);
    const int side = place_side(pool, &conic, curve->arc->turn, ag_point_in(pool, &conic, middle));
    return side == AG_UNSURE ? AG_UNSURE : -side;
}

bool ag_segment_dips(struct ag_kernel *kernel, const struct ag_subarc *subarc, const struct ag_line *line,
                     const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    if (made_contact(line, subarc))
        return ag_decided(kernel->stats, AG_PREDICATE_SIGHT, AG_STAGE_FILTER, false);
    return AG_DECIDE_LAZILY(kernel, AG_PREDICATE_SIGHT, segment_dips, &subarc->curve, line, a, b) > 0;
}

bool ag_hollow_span(struct ag_kernel *kernel, const struct ag_lazy_point *span[2], const struct ag_subarc *subarc,
                    const struct ag_line *line, int way, const struct ag_lazy_point *const ends[2])
{
    const int sides[2] = {ag_hollow_side(kernel, subarc, ends[0]), ag_hollow_side(kernel, subarc, ends[1])};
    const struct ag_lazy_point *contact = made_contact(line, subarc);
    int depth = 1;
    if (sides[0] + sides[1] > 0)
        depth = contact ? -1
                        : AG_DECIDE_LAZILY(kernel, AG_PREDICATE_SIGHT, segment_dips, &subarc->curve, line, ends[0],
                                           ends[1]);
    if (depth > 0) {
        for (size_t i = 0; i < 2; i++)
            span[i] = sides[i] <= 0 ? ends[i] : ag_hit(kernel, subarc, line, i == 0 ? -way : way);
        return true;
    }
    if (sides[0] == 0 || sides[1] == 0)
        contact = ends[sides[1] == 0];
    else if (depth == 0)
        contact = ag_hit(kernel, subarc, line, 1);
    else if (!contact || ag_line_order(kernel, line, ends[0], contact) != way ||
             ag_line_order(kernel, line, contact, ends[1]) != way)
        return false;
    span[0] = span[1] = contact;
    return true;
}

AG_FORMULA int discriminant_sign(struct ag_kernel *exact, const struct ag_curve *curve, const struct ag_line *line)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, curve);
    const struct ag_vector start = ag_position(exact, line->anchor);
    return ag_sign(pool, ag_passage_of(pool, &conic, start, ag_heading(exact, line)).discriminant);
}

/* A line that passes between the apex and the ends meets the conic on the subarc, if anywhere. */
bool ag_line_cuts(struct ag_kernel *kernel, const struct ag_subarc *subarc, const struct ag_line *line, int side)
{
    return ag_line_side(kernel, line, subarc->apex) == side && !made_contact(line, subarc) &&
           AG_DECIDE_LAZILY(kernel, AG_PREDICATE_SIGHT, discriminant_sign, &subarc->curve, line) > 0;
}

const struct ag_lazy_point *ag_hit(struct ag_kernel *kernel, const struct ag_subarc *subarc, const struct ag_line *line,
                                   int rise)
{
    const struct ag_lazy_point hit = {.kind = AG_LAZY_HIT, .choice = rise, .subarc = subarc, .line = line};
    return ag_keep_point(kernel, hit, ag_hit_formula(NULL, subarc, line, rise));
}

/* ---- Tangents ---- */

/* The tangent at a point that runs along the subarc passes the viewer once, if it passes it at all.  From a viewer in
   the triangle of the subarc there are two contacts, one towards each end. */
const struct ag_lazy_point *ag_contact_from(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                            const struct ag_lazy_point *viewer, uint32_t end)
{
    if (ag_tangent_side(kernel, subarc, end, viewer) >= 0)
        return NULL;
    const int behind = ag_tangent_side(kernel, subarc, !end, viewer);
    if (behind <= 0) {
        const int height = ag_chord_side(kernel, subarc, viewer);
        if (height <= 0)
            return height == 0 && behind == 0 ? viewer : NULL;
        const int side = ag_hollow_side(kernel, subarc, viewer);
        if (side <= 0)
            return side == 0 ? viewer : NULL;
    }
    /* The root with the sign of D is the one from which the viewer lies backwards along the curve. */
    const int root_sign = (end == 1 ? 1 : -1) * ag_subarc_bend(subarc);
    const struct ag_lazy_point contact = {
        .kind = AG_LAZY_CONTACT, .choice = root_sign, .subarc = subarc, .viewer = viewer};
    ag_decided(kernel->stats, AG_PREDICATE_TANGENT, AG_STAGE_FILTER, 1);
    return ag_keep_point(kernel, contact, ag_contact_formula(NULL, subarc, viewer, root_sign));
}

const struct ag_line *ag_tangent_at(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                    const struct ag_lazy_point *contact, uint32_t end)
{
    struct ag_line *line = ag_arena_take(&kernel->arena, sizeof *line);
    *line = (struct ag_line){
        .anchor = contact, .touched = subarc, .hollow_side = (end == 1 ? 1 : -1) * ag_subarc_bend(subarc)};
    const struct ag_vector heading = ag_tangent_formula(NULL, line);
    line->dx = heading.x.ball;
    line->dy = heading.y.ball;
    return line;
}

/* Approximations propose each new point, and exact predicates accept it or ask for twice the precision. */
#include "algo/certificate/rational_wedge.h"

#include "predicates/point/vec.h"
#include "predicates/visibility/subarc.h"

static bool is_rational(struct ag_kernel *kernel, const struct ag_lazy_point *point)
{
    if (point->kind == AG_LAZY_RATIONAL)
        return true;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    const bool is_exact = ag_lazy_value(kernel, &value, point, 2);
    ag_exact_point_clear(&value);
    return is_exact;
}

/* Two rational points, and where a third lies between them. */
struct span {
    struct ag_exact_point start, way, point;
    fmpq_t share, length;
};

static const struct ag_lazy_point *point_of_span(struct ag_kernel *kernel, struct span *span)
{
    ag_vec_set(&span->point, &span->start);
    ag_vec_addmul(&span->point, &span->way, span->share);
    return ag_lazy_of_value(kernel, &span->point);
}

static void span_init(struct span *span)
{
    ag_exact_point_init(&span->start);
    ag_exact_point_init(&span->way);
    ag_exact_point_init(&span->point);
    fmpq_init(span->share);
    fmpq_init(span->length);
}

static void span_set(struct ag_kernel *kernel, struct span *span, const struct ag_lazy_point *from,
                     const struct ag_lazy_point *to, slong precision)
{
    ag_lazy_value(kernel, &span->start, from, precision);
    ag_lazy_value(kernel, &span->way, to, precision);
    ag_vec_sub(&span->way, &span->way, &span->start);
}

static void span_clear(struct span *span)
{
    ag_exact_point_clear(&span->start);
    ag_exact_point_clear(&span->way);
    ag_exact_point_clear(&span->point);
    fmpq_clear(span->share);
    fmpq_clear(span->length);
}

/* Where the line crosses the segment from a point strictly on its inner side to one strictly on the other; or, if that
   is irrational, a rational point of the segment just before. */
static const struct ag_lazy_point *crossing_or_before(struct ag_kernel *kernel, const struct ag_line *line,
                                                      const struct ag_lazy_point *inner,
                                                      const struct ag_lazy_point *outer, slong bits, bool *has_moved)
{
    const struct ag_lazy_point *crossing = ag_crossing(kernel, line, ag_join(kernel, inner, outer)), *found = NULL;
    if (is_rational(kernel, crossing))
        return crossing;
    *has_moved = true;
    struct span span;
    span_init(&span);
    span_set(kernel, &span, inner, outer, 2);
    ag_vec_dot(span.length, &span.way, &span.way);
    const int inward = ag_line_side(kernel, line, inner);
    /* A share of so many significant bits keeps even a thin corner of light. */
    const slong magnitude =
        (slong)FLINT_MAX(fmpz_bits(fmpq_numref(span.start.x)), fmpz_bits(fmpq_numref(span.start.y)));
    for (slong precision = 2 * bits + magnitude; !found && ag_kernel_has_memory(kernel); precision *= 2) {
        ag_lazy_value(kernel, &span.point, crossing, precision);
        ag_vec_sub(&span.point, &span.point, &span.start);
        ag_vec_dot(span.share, &span.point, &span.way);
        fmpq_div(span.share, span.share, span.length);
        if (fmpq_sgn(span.share) <= 0)
            continue;
        const ulong places = (ulong)FLINT_MAX(2, bits + (slong)fmpz_bits(fmpq_denref(span.share)) -
                                                     (slong)fmpz_bits(fmpq_numref(span.share)));
        fmpq_mul_2exp(span.share, span.share, places);
        fmpz_fdiv_q(fmpq_numref(span.share), fmpq_numref(span.share), fmpq_denref(span.share));
        fmpz_sub_ui(fmpq_numref(span.share), fmpq_numref(span.share), 1);
        fmpz_one(fmpq_denref(span.share));
        fmpq_div_2exp(span.share, span.share, places);
        const struct ag_lazy_point *before = point_of_span(kernel, &span);
        found = fmpq_sgn(span.share) > 0 && ag_line_side(kernel, line, before) == inward ? before : NULL;
    }
    span_clear(&span);
    return found ? found : inner;
}

/* The line through the two places where it leaves the cell's polygon, or through points just inside them. */
static enum ag_wedge_change move_inwards(struct ag_kernel *kernel, const struct ag_line **line, int inward,
                                         const struct ag_lazy_point *const *corners, uint32_t count, slong bits)
{
    const struct ag_lazy_point *ends[2] = {NULL, NULL};
    bool has_moved = false;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t end = 0; end < 2 && ag_line_side(kernel, *line, corners[i]) == inward; end++) {
            const struct ag_lazy_point *next = corners[(i + (end == 0 ? 1 : count - 1)) % count];
            const int side = ag_line_side(kernel, *line, next);
            if (side != inward)
                ends[end] = side == 0 ? next : crossing_or_before(kernel, *line, corners[i], next, bits, &has_moved);
        }
    if (!ends[0] || !ends[1] || !ag_kernel_has_memory(kernel))
        return AG_WEDGE_LOST;
    *line = ag_join(kernel, ends[inward < 0], ends[inward > 0]);
    return has_moved ? AG_WEDGE_SHRUNK : AG_WEDGE_KEPT;
}

/* Where a beam ends on a concave arc, its third line runs from the point `hit` through the hollow.  Moving that inwards
   would lose a corner that no other light may have.  So it turns outwards, to cross the beam's bound deeper in the
   hollow, and gains only what is no part of the cell. */
static const struct ag_line *turn_into_hollow(struct ag_kernel *kernel, const struct ag_line *line,
                                              const struct ag_lazy_point *hit)
{
    const struct ag_lazy_point *exit = ag_hit(kernel, hit->subarc, hit->line, -hit->choice);
    const struct ag_lazy_point *fixed = hit == line->anchor ? line->toward : line->anchor;
    const struct ag_line *turned = NULL;
    struct span span;
    span_init(&span);
    fmpq_set_si(span.share, 1, 2);
    for (slong precision = 16; !turned && ag_kernel_has_memory(kernel); precision *= 2) {
        span_set(kernel, &span, hit, exit, precision);
        const struct ag_lazy_point *middle = point_of_span(kernel, &span);
        if (ag_hollow_side(kernel, hit->subarc, middle) >= 0)
            continue;
        const struct ag_line *tried =
            hit == line->anchor ? ag_join(kernel, middle, fixed) : ag_join(kernel, fixed, middle);
        if (ag_lines_turn(kernel, tried, hit->line) == ag_lines_turn(kernel, line, hit->line) &&
            ag_hollow_side(kernel, hit->subarc, ag_crossing(kernel, tried, hit->line)) < 0)
            turned = tried;
    }
    span_clear(&span);
    return turned ? turned : line;
}

enum ag_wedge_change ag_make_wedge_rational(struct ag_kernel *kernel, struct ag_wedge *wedge,
                                            const struct ag_scene *scene, uint32_t cell, slong bits)
{
    if (scene->gallery->arc_count == 0)
        return AG_WEDGE_KEPT;
    ag_wedge_simplify(kernel, wedge, scene, cell);
    const struct ag_lazy_point *corners[AG_MOST_CELL_CORNERS];
    const uint32_t count = ag_cell_polygon(corners, scene, cell);
    enum ag_wedge_change worst = AG_WEDGE_KEPT;
    for (uint32_t i = 0; i < AG_WEDGE_LINES && worst != AG_WEDGE_LOST; i++) {
        const struct ag_line *line = wedge->lines[i];
        if (!line || (line->toward && is_rational(kernel, line->anchor) && is_rational(kernel, line->toward)))
            continue;
        const struct ag_lazy_point *hit = i < 2                               ? NULL
                                          : line->anchor->kind == AG_LAZY_HIT ? line->anchor
                                                                              : line->toward;
        if (hit && hit->kind == AG_LAZY_HIT) {
            wedge->lines[i] = turn_into_hollow(kernel, line, hit);
        } else {
            const enum ag_wedge_change change =
                move_inwards(kernel, &wedge->lines[i], ag_inward(i % 2), corners, count, bits);
            worst = change > worst ? change : worst;
        }
    }
    return ag_kernel_has_memory(kernel) ? worst : AG_WEDGE_LOST;
}

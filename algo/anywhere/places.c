#include "algo/anywhere/places.h"

#include <stdlib.h>

#include "algo/coverage/probe.h"
#include "predicates/point/vec.h"
#include "predicates/visibility/subarc.h"

/* Rounding to a step moves a point by less than that step. */
static const double STEP_PER_CLEARANCE = 0.7;

enum { CENTRING_HALVINGS = 6, MOST_SHRINKINGS = 12 };

static void set_decimal(fmpq_t value, double digits, int exponent)
{
    fmpz_set_d(fmpq_numref(value), digits);
    fmpz_set_ui(fmpq_denref(value), 10);
    fmpz_pow_ui(fmpq_denref(value), fmpq_denref(value), (ulong)abs(exponent));
    if (exponent > 0) {
        fmpz_mul(fmpq_numref(value), fmpq_numref(value), fmpq_denref(value));
        fmpz_one(fmpq_denref(value));
    }
    fmpq_canonicalise(value);
}

const struct ag_lazy_point *ag_short_point(struct ag_kernel *kernel, struct ag_rough_point near, double step)
{
    if (!ag_in_range(step) || !(step > 0x1p-48 * (fabs(near.x) + fabs(near.y))))
        return NULL;
    int exponent = 0;
    double unit = 1;
    for (; unit <= step; exponent++)
        unit *= 10;
    for (; unit > step; exponent--)
        unit /= 10;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    set_decimal(value.x, round(near.x / unit), exponent);
    set_decimal(value.y, round(near.y / unit), exponent);
    const struct ag_lazy_point *point = ag_lazy_of_value(kernel, &value);
    ag_exact_point_clear(&value);
    return point;
}

/* ---- In patches ---- */

bool ag_patch_holds_doubles(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                            struct ag_rough_point point)
{
    if (!ag_needs_no_storage(point.x, point.y))
        return false;
    const struct ag_point rational = {point.x, point.y, NULL};
    const struct ag_lazy_point lazy = ag_lazy_of_point(&rational);
    return ag_patch_holds(kernel, scene, patch, &lazy);
}

struct ag_rough_point ag_patch_approach(struct ag_kernel *kernel, const struct ag_scene *scene,
                                        const struct ag_patch *patch, struct ag_rough_point from,
                                        struct ag_rough_point target, uint32_t halvings)
{
    for (uint32_t i = 0; i < halvings; i++) {
        const struct ag_rough_point middle = {(from.x + target.x) / 2, (from.y + target.y) / 2};
        *(ag_patch_holds_doubles(kernel, scene, patch, middle) ? &from : &target) = middle;
    }
    return from;
}

/* The mean of the corners; or, given a point inside, of the points where the way to each leaves the cell. */
static struct ag_rough_point centre_of(struct ag_kernel *kernel, const struct ag_scene *scene,
                                       const struct ag_patch *patch, const struct ag_lazy_point *inside)
{
    struct ag_rough_point sum = {0, 0};
    for (uint32_t i = 0; i < patch->count; i++) {
        struct ag_rough_point corner = ag_rough_of(patch->corners[i].point);
        if (inside)
            corner = ag_patch_approach(kernel, scene, patch, ag_rough_of(inside), corner, CENTRING_HALVINGS);
        sum = (struct ag_rough_point){sum.x + corner.x, sum.y + corner.y};
    }
    return (struct ag_rough_point){sum.x / patch->count, sum.y / patch->count};
}

static bool holds_square(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                         struct ag_rough_point centre, double radius)
{
    for (uint32_t i = 0; i < 4; i++) {
        const struct ag_rough_point corner = {centre.x + (i & 1 ? radius : -radius),
                                              centre.y + (i & 2 ? radius : -radius)};
        if (!ag_patch_holds_doubles(kernel, scene, patch, corner))
            return false;
    }
    return true;
}

static double clearance_of(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                           struct ag_rough_point centre)
{
    double least = INFINITY;
    for (uint32_t i = 0; i < patch->count; i++) {
        const struct ag_rough_point along = {patch->corners[i].line->dx.mid, patch->corners[i].line->dy.mid};
        const struct ag_rough_point corner = ag_rough_of(patch->corners[i].point);
        const double cross = ag_rough_cross(along, (struct ag_rough_point){centre.x - corner.x, centre.y - corner.y});
        least = fmin(least, fabs(cross) / sqrt(along.x * along.x + along.y * along.y));
    }
    for (uint32_t i = 0; ag_curved_cell(scene, patch->cell) && i < MOST_SHRINKINGS &&
                         !holds_square(kernel, scene, patch, centre, least / 2);
         i++)
        least /= 3;
    return least;
}

struct ag_place ag_place_in_patch(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch)
{
    const struct ag_lazy_point *probe = ag_curved_cell(scene, patch->cell) ? ag_probe(kernel, scene, patch, 0) : NULL;
    struct ag_rough_point centre = centre_of(kernel, scene, patch, probe);
    if (probe && !ag_patch_holds_doubles(kernel, scene, patch, centre))
        centre = ag_rough_of(probe);
    const double clearance = clearance_of(kernel, scene, patch, centre);
    const struct ag_lazy_point *point = ag_short_point(kernel, centre, STEP_PER_CLEARANCE * clearance);
    if (point && ag_patch_holds(kernel, scene, patch, point))
        return (struct ag_place){point, clearance};
    return (struct ag_place){probe ? probe : ag_probe(kernel, scene, patch, 0), 0};
}

/* ---- On lines and walls ---- */

struct ag_place ag_place_at(struct ag_kernel *kernel, const struct ag_lazy_point *point)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    const struct ag_place place = {ag_lazy_value(kernel, &value, point, 64) ? ag_lazy_of_value(kernel, &value) : NULL,
                                   0};
    ag_exact_point_clear(&value);
    return place;
}

/* Makes the coordinate short in which the ends differ more. */
static void shorten_between(struct ag_exact_point *middle, const struct ag_exact_point ends[2])
{
    struct ag_exact_point offset;
    fmpq_t step, share;
    ag_exact_point_init(&offset);
    fmpq_init(step);
    fmpq_init(share);
    ag_vec_sub(&offset, &ends[1], &ends[0]);
    fmpq_abs(step, offset.x);
    fmpq_abs(share, offset.y);
    const bool by_x = fmpq_cmp(step, share) >= 0;
    const fmpq *start = by_x ? ends[0].x : ends[0].y, *length = by_x ? offset.x : offset.y;
    fmpq_div_2exp(step, by_x ? step : share, 1);
    fmpq_div_2exp(share, length, 1);
    fmpq_add(share, share, start);
    ag_round_to_step(share, step);
    fmpq_sub(share, share, start);
    fmpq_div(share, share, length);
    ag_vec_set(middle, &ends[0]);
    ag_vec_addmul(middle, &offset, share);
    fmpq_clear(step);
    fmpq_clear(share);
    ag_exact_point_clear(&offset);
}

/* An irrational end is replaced by the nearest point of a rational line to a rational near it. */
static bool rational_end(struct ag_kernel *kernel, struct ag_exact_point *value, const struct ag_line *line,
                         const struct ag_lazy_point *end)
{
    if (ag_lazy_value(kernel, value, end, 128))
        return true;
    struct ag_exact_point anchor, heading;
    fmpq_t share, square;
    ag_exact_point_init(&anchor);
    ag_exact_point_init(&heading);
    fmpq_init(share);
    fmpq_init(square);
    const bool is_rational = line->toward && ag_lazy_value(kernel, &anchor, line->anchor, 64) &&
                             ag_lazy_value(kernel, &heading, line->toward, 64);
    if (is_rational) {
        ag_vec_sub(&heading, &heading, &anchor);
        ag_vec_sub(value, value, &anchor);
        ag_vec_dot(share, value, &heading);
        ag_vec_dot(square, &heading, &heading);
        fmpq_div(share, share, square);
        ag_vec_set(value, &anchor);
        ag_vec_addmul(value, &heading, share);
    }
    fmpq_clear(share);
    fmpq_clear(square);
    ag_exact_point_clear(&anchor);
    ag_exact_point_clear(&heading);
    return is_rational;
}

struct ag_place ag_place_on_segment(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *a,
                                    const struct ag_lazy_point *b)
{
    struct ag_exact_point ends[2], middle;
    ag_exact_point_init(&ends[0]);
    ag_exact_point_init(&ends[1]);
    ag_exact_point_init(&middle);
    struct ag_place place = {NULL, 0};
    if (rational_end(kernel, &ends[0], line, a) && rational_end(kernel, &ends[1], line, b) &&
        !ag_vec_equal(&ends[0], &ends[1])) {
        shorten_between(&middle, ends);
        place = (struct ag_place){ag_lazy_of_value(kernel, &middle),
                                  fmax(0, ag_rough_distance(ag_rough_of(a), ag_rough_of(b)) / 4)};
    }
    ag_exact_point_clear(&ends[0]);
    ag_exact_point_clear(&ends[1]);
    ag_exact_point_clear(&middle);
    return place;
}

static bool closed_polygon_holds(struct ag_kernel *kernel, const struct ag_patch *polygon,
                                 const struct ag_lazy_point *point)
{
    for (uint32_t i = 0; i < polygon->count; i++)
        if (ag_line_side(kernel, polygon->corners[i].line, point) == -polygon->corners[i].inward)
            return false;
    return true;
}

/* The outline meets the conic at the ends of the spans of its sides.  Each part of the subarc in the polygon runs from
   the end of one span to the start of the next. */
struct ag_place ag_place_on_subarc(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                   const struct ag_patch *polygon)
{
    const struct ag_lazy_point *last = NULL;
    for (uint32_t i = 0; polygon->count > 1 && i < 2 * polygon->count; i++) {
        const struct ag_corner *corner = &polygon->corners[i % polygon->count];
        const struct ag_lazy_point *ends[2] = {corner->point, polygon->corners[(i + 1) % polygon->count].point};
        const struct ag_lazy_point *span[2];
        if (!ag_hollow_span(kernel, span, subarc, corner->line, corner->inward, ends))
            continue;
        for (uint32_t end = 0; end < 2; end++) {
            if (ag_hollow_side(kernel, subarc, span[end]) != 0)
                continue;
            if (end == 0 && last && polygon->count > 2 && !ag_lazy_equal(kernel, last, span[0])) {
                const struct ag_lazy_point *middle = ag_arc_middle(kernel, &subarc->curve, last, span[0]);
                if (closed_polygon_holds(kernel, polygon, middle))
                    return (struct ag_place){middle,
                                             fmax(0, ag_rough_distance(ag_rough_of(last), ag_rough_of(span[0])) / 4)};
            }
            last = span[end];
        }
    }
    last = polygon->count == 1 ? polygon->corners[0].point : last;
    return last ? ag_place_at(kernel, last) : (struct ag_place){NULL, 0};
}

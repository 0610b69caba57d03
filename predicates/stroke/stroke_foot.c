/* The point of a stroke that is nearest to another.  On an arc doubles search for it, and their answer is only a
   proposal: the foot is an exact point of the arc, whatever its share. */
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"
#include "predicates/point/whole.h"
#include "predicates/stroke/stroke_place.h"
#include "predicates/stroke/stroke_views.h"

static bool is_inner_share(const fmpq_t share)
{
    return fmpq_sgn(share) > 0 && fmpz_cmp(fmpq_numref(share), fmpq_denref(share)) < 0;
}

/* A point of the conic has t = La / (beta C). */
static bool arc_passes(fmpq_t share, const struct ag_stroke *stroke, const struct ag_exact_point *point)
{
    struct ag_reals pool = {0};
    const struct ag_conic conic = ag_conic_of_stroke(&pool, stroke);
    const struct ag_barycentric p = ag_point_in(&pool, &conic, ag_reals_vector(&pool, point));
    const bool passes =
        ag_sign(&pool, p.c) * ag_sign(&pool, p.la) > 0 && ag_sign(&pool, ag_conic_value(&pool, &conic, p)) == 0;
    if (passes)
        ag_reals_get_rational(&pool, share, ag_div(&pool, p.la, ag_add(&pool, p.la, ag_mul(&pool, conic.beta, p.c))));
    ag_reals_clear(&pool);
    return passes;
}

bool ag_stroke_passes(fmpq_t share, const struct ag_stroke *stroke, const struct ag_exact_point *point)
{
    if (stroke->turn != 0)
        return arc_passes(share, stroke, point);
    struct ag_exact_point image;
    ag_init_in_frame(&image, stroke, point);
    fmpq_set(share, image.x);
    const bool passes = fmpq_is_zero(image.y) && is_inner_share(share);
    ag_exact_point_clear(&image);
    return passes;
}

/* An arc from 0 to 1, with t scaled to bring beta near 1, and a target. */
struct rough_arc {
    double ux, uy, z, beta, target_x, target_y;
};

/* The sign of the result is that of the distance's derivative. */
static double rough_slope(const struct rough_arc *arc, double s, double *distance_squared)
{
    const double r = 1 - s, weight = r * r + arc->z * r * s + arc->beta * s * s;
    const double x = (r * s * arc->ux + arc->beta * s * s) / weight, y = r * s * arc->uy / weight;
    const double weight_slope = arc->z * (r - s) + 2 * (arc->beta * s - r);
    const double dx = (r - s) * arc->ux + 2 * arc->beta * s - x * weight_slope,
                 dy = (r - s) * arc->uy - y * weight_slope;
    const double off_x = x - arc->target_x, off_y = y - arc->target_y;
    *distance_squared = off_x * off_x + off_y * off_y;
    return off_x * dx + off_y * dy;
}

enum { FOOT_BITS = 52, FOOT_SAMPLE_BITS = 6 };

/* The best local minimum of the distance, in units of 2^-FOOT_BITS; 0 for none.  Samples crowd towards the ends, where
   an arc with a short tangent turns sharply. */
static int64_t rough_foot(const struct rough_arc *arc)
{
    const int64_t whole = INT64_C(1) << FOOT_BITS;
    int64_t best = 0;
    double least = INFINITY, distance;
    for (int64_t start = 0, stride; start < whole; start += stride) {
        stride = FLINT_MIN(start, (whole - start) / 2);
        stride = FLINT_MAX(1, FLINT_MIN(stride, whole >> FOOT_SAMPLE_BITS));
        if (!(rough_slope(arc, (double)start / (double)whole, &distance) < 0 &&
              rough_slope(arc, (double)(start + stride) / (double)whole, &distance) >= 0))
            continue;
        int64_t falling = start;
        for (int64_t step = stride / 2; step > 0; step /= 2)
            if (rough_slope(arc, (double)(falling + step) / (double)whole, &distance) < 0)
                falling += step;
        if (distance < least) {
            least = distance;
            best = falling;
        }
    }
    return best;
}

static bool find_arc_foot(fmpq_t share, const struct ag_stroke *stroke, const struct ag_exact_point *image)
{
    struct ag_exact_point lead;
    fmpq_t scale, value;
    ag_exact_point_init(&lead);
    fmpq_init(scale);
    fmpq_init(value);
    ag_rounded_root(scale, stroke->beta, 2, AG_ROUND_DOWN);
    fmpq_inv(scale, scale);
    ag_stroke_lead(&lead, stroke);
    ag_vec_scale(&lead, &lead, scale);
    struct rough_arc arc = {.ux = ag_nearest_double(lead.x),
                            .uy = ag_nearest_double(lead.y),
                            .target_x = ag_nearest_double(image->x),
                            .target_y = ag_nearest_double(image->y)};
    fmpq_mul(value, stroke->z, scale);
    arc.z = ag_nearest_double(value);
    fmpq_mul(value, scale, scale);
    fmpq_mul(value, value, stroke->beta);
    arc.beta = ag_nearest_double(value);

    const int64_t foot = rough_foot(&arc);
    fmpq_mul_si(share, scale, foot);
    fmpq_add_si(value, share, (INT64_C(1) << FOOT_BITS) - foot);
    fmpq_div(share, share, value);
    fmpq_clear(scale);
    fmpq_clear(value);
    ag_exact_point_clear(&lead);
    return foot > 0;
}

static bool find_segment_foot(fmpq_t share, struct ag_exact_point *foot, const struct ag_stroke *segment,
                              const struct ag_exact_point *point)
{
    struct ag_whole chord, offset;
    fmpz_t above, below;
    ag_whole_init(&chord, &segment->from, &segment->to);
    ag_whole_init(&offset, &segment->from, point);
    fmpz_init(above);
    fmpz_init(below);
    ag_whole_dot(above, &offset, &chord);
    ag_whole_dot(below, &chord, &chord);
    fmpz_mul(below, below, offset.scale);
    fmpz_mul(fmpq_numref(share), above, chord.scale);
    fmpz_set(fmpq_denref(share), below);
    fmpq_canonicalise(share);
    const bool found = is_inner_share(share);
    if (found)
        ag_whole_step(foot, &segment->from, &chord, above, below);
    fmpz_clear(above);
    fmpz_clear(below);
    ag_whole_clear(&chord);
    ag_whole_clear(&offset);
    return found;
}

bool ag_stroke_foot(fmpq_t share, struct ag_exact_point *foot, const struct ag_stroke *stroke,
                    const struct ag_exact_point *point)
{
    if (stroke->turn == 0)
        return find_segment_foot(share, foot, stroke, point);
    struct ag_exact_point image;
    ag_init_in_frame(&image, stroke, point);
    const bool found = ag_stroke_passes(share, stroke, point) || find_arc_foot(share, stroke, &image);
    if (found)
        ag_stroke_point(foot, stroke, share);
    ag_exact_point_clear(&image);
    return found;
}

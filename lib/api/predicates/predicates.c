/* The public predicates.  Each call turns its rationals into points, which need not outlive it. */
#include <stdlib.h>

#include "lib/api/predicates/arc.h"
#include "lib/api/predicates/arc_flaw.h"
#include "lib/api/predicates/intersect.h"
#include "lib/api/predicates/item.h"
#include "lib/formats/arcs/edge.h"
#include "predicates/memory.h"
#include "predicates/predicates.h"

/* The coordinates come as x, y for each point. */
static arcguard_status require_numbers(arcguard_context *ctx, const mpq_srcptr *coordinates, size_t count)
{
    for (size_t i = 0; i < 2 * count; i++)
        if (mpz_sgn(mpq_denref(coordinates[i])) == 0)
            return ag_fail(ctx, ARCGUARD_EUSAGE, "a coordinate divides by zero");
    return ag_require_ieee(ctx);
}

/* The usual coordinate, a short integer over a power of two, is a double in the filters' range. */
static bool find_double(double *value, mpq_srcptr number)
{
    mpz_srcptr top = mpq_numref(number), bottom = mpq_denref(number);
    if (mpz_size(top) > 1 || mpz_size(bottom) > 1)
        return false;
    const uint64_t numerator = mpz_getlimbn(top, 0), denominator = mpz_getlimbn(bottom, 0);
    if (numerator >> DBL_MANT_DIG != 0 || (denominator & (denominator - 1)) != 0)
        return false;
    *value = (double)((int64_t)numerator * mpz_sgn(top) * mpz_sgn(bottom)) / (double)denominator;
    return true;
}

/* They need not be in lowest terms. */
static void init_points(struct ag_point *points, struct ag_exact_point *values, const mpq_srcptr *coordinates,
                        size_t count)
{
    for (size_t i = 0; i < count; i++) {
        ag_exact_point_init(&values[i]);
        points[i].exact = NULL;
        if (find_double(&points[i].x, coordinates[2 * i]) && find_double(&points[i].y, coordinates[2 * i + 1]))
            continue;
        fmpq_set_mpq(values[i].x, coordinates[2 * i]);
        fmpq_set_mpq(values[i].y, coordinates[2 * i + 1]);
        fmpq_canonicalise(values[i].x);
        fmpq_canonicalise(values[i].y);
        points[i] = ag_point_of(&values[i]);
    }
}

/* The highest 64 bits of an integer's size, which is not zero. */
static uint64_t top_bits(mpz_srcptr integer, int64_t *length)
{
    const mp_size_t last = (mp_size_t)mpz_size(integer) - 1;
    const uint64_t high = mpz_getlimbn(integer, last), low = last > 0 ? mpz_getlimbn(integer, last - 1) : 0;
    const int zeros = __builtin_clzll(high);
    *length = FLINT_BITS * last - zeros;
    return high << zeros | low >> 1 >> (FLINT_BITS - 1 - zeros);
}

/* Balls round three or four points, all scaled by one power of two.  Unlike making the points, this costs the same at
   any length and exponent.  Two integers are cut, converted and divided, which costs less than 2^-51. False for
   doubles, which have better stages. */
static bool find_balls(struct ag_vector points[4], const mpq_srcptr *coordinates, size_t count)
{
    enum { DEEPEST = 900 };
    double quotients[8];
    int64_t exponents[8], top = INT64_MIN;
    size_t doubles = 0;
    while (doubles < 2 * count && find_double(quotients, coordinates[doubles]))
        doubles++;
    if (doubles == 2 * count)
        return false;
    for (size_t i = 0; i < 2 * count; i++) {
        const int sign = mpq_sgn(coordinates[i]) * mpz_sgn(mpq_denref(coordinates[i]));
        int64_t above = 0, below = 0;
        quotients[i] = sign == 0 ? 0
                                 : sign * (double)top_bits(mpq_numref(coordinates[i]), &above) /
                                       (double)top_bits(mpq_denref(coordinates[i]), &below);
        exponents[i] = above - below;
        top = sign != 0 && exponents[i] > top ? exponents[i] : top;
    }
    for (size_t i = 0; i < 2 * count; i++) {
        const bool is_lost = quotients[i] == 0 || exponents[i] < top - DEEPEST;
        const double mid = is_lost ? 0 : quotients[i] * ag_power_of_two((int)(exponents[i] - top));
        *(i % 2 == 0 ? &points[i / 2].x : &points[i / 2].y) =
            ag_real_of_ball((struct ag_ball){mid, 0x1p-51 * fabs(mid) + AG_BALL_FLOOR});
    }
    return true;
}

static void clear_values(struct ag_exact_point *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ag_exact_point_clear(&values[i]);
}

arcguard_status arcguard_orient(arcguard_context *ctx, int *turn, const mpq_t ax, const mpq_t ay, const mpq_t bx,
                                const mpq_t by, const mpq_t cx, const mpq_t cy)
{
    const mpq_srcptr coordinates[] = {ax, ay, bx, by, cx, cy};
    const arcguard_status status = require_numbers(ctx, coordinates, 3);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_vector p[4];
    if (find_balls(p, coordinates, 3)) {
        *turn = ag_sign(NULL, ag_cross(NULL, ag_vector_sub(NULL, p[1], p[0]), ag_vector_sub(NULL, p[2], p[0])));
        if (*turn != AG_UNSURE) {
            ag_decided(&ctx->stats, AG_PREDICATE_ORIENT, AG_STAGE_FILTER, *turn);
            return ARCGUARD_OK;
        }
    }
    struct ag_exact_point values[3];
    struct ag_point points[3];
    init_points(points, values, coordinates, 3);
    *turn = ag_orient(&ctx->stats, &points[0], &points[1], &points[2]);
    clear_values(values, 3);
    return ARCGUARD_OK;
}

arcguard_status arcguard_incircle(arcguard_context *ctx, int *side, const mpq_srcptr points[8])
{
    const arcguard_status status = require_numbers(ctx, points, 4);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_vector balls[4];
    *side = find_balls(balls, points, 4) ? ag_incircle_formula(NULL, balls) : AG_UNSURE;
    if (*side != AG_UNSURE) {
        ag_decided(&ctx->stats, AG_PREDICATE_INCIRCLE, AG_STAGE_FILTER, *side);
        return ARCGUARD_OK;
    }
    struct ag_exact_point values[4];
    struct ag_point p[4];
    init_points(p, values, points, 4);
    *side = ag_incircle(&ctx->stats, &p[0], &p[1], &p[2], &p[3]);
    clear_values(values, 4);
    return ARCGUARD_OK;
}

arcguard_status arcguard_hull(arcguard_context *ctx, int *side, const mpq_t x, const mpq_t y, const mpq_srcptr *points,
                              size_t count)
{
    const mpq_srcptr coordinates[] = {x, y};
    arcguard_status status = require_numbers(ctx, coordinates, 1);
    if (status == ARCGUARD_OK)
        status = require_numbers(ctx, points, count);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_exact_point *values = ag_allocate(count + 1, sizeof *values);
    struct ag_point *all = ag_allocate(count + 1, sizeof *all);
    if (values && all) {
        init_points(all, values, coordinates, 1);
        init_points(all + 1, values + 1, points, count);
        *side = ag_hull_side(&ctx->stats, all, all + 1, count);
        clear_values(values, count + 1);
    } else {
        status = ag_out_of_memory(ctx);
    }
    free(values);
    free(all);
    return status;
}

/* ---- Arcs */

/* NULL, or why the description is no arc. */
static const char *shape_arc(arcguard_arc *arc, const struct ag_description *edge)
{
    const enum ag_arc_verdict verdict = ag_arc_init_described(&arc->arc, &arc->ends[0], &arc->ends[1], edge, 0);
    arc->curve = (struct ag_curve){&arc->ends[0], &arc->ends[1], verdict == AG_ARC_CURVED ? &arc->arc : NULL};
    return ag_arc_flaw(verdict);
}

static arcguard_status hand_over(arcguard_arc **out, arcguard_arc *arc, arcguard_status status)
{
    if (status == ARCGUARD_OK)
        *out = arc;
    else
        arcguard_arc_free(arc);
    return status;
}

static arcguard_status join_ends(arcguard_context *ctx, arcguard_arc *arc, const char *words)
{
    char name[] = "edge";
    const struct ag_place start = {1, 1};
    struct ag_source source = {.ctx = ctx, .name = name};
    ag_source_view(&source, (struct ag_text){words, strlen(words)}, start);
    struct ag_description edge;
    ag_description_init(&edge);
    if (ag_read_edge(&source, &edge) &&
        (ag_source_skip_space(&source) == EOF || ag_source_expected(&source, "the end of the edge"))) {
        const char *flaw = shape_arc(arc, &edge);
        if (flaw)
            ag_source_fail(&source, start, ARCGUARD_EINVALID, "this is no arc: %s", flaw);
    }
    ag_description_clear(&edge);
    return source.status;
}

arcguard_status arcguard_arc_new(arcguard_context *ctx, arcguard_arc **out, const mpq_t from_x, const mpq_t from_y,
                                 const char *edge, const mpq_t to_x, const mpq_t to_y)
{
    *out = NULL;
    const mpq_srcptr coordinates[] = {from_x, from_y, to_x, to_y};
    const arcguard_status status = require_numbers(ctx, coordinates, 2);
    if (status != ARCGUARD_OK)
        return status;
    arcguard_arc *arc = calloc(1, sizeof *arc);
    if (!arc)
        return ag_out_of_memory(ctx);
    init_points(arc->ends, arc->values, coordinates, 2);
    return hand_over(out, arc, join_ends(ctx, arc, edge));
}

static bool are_finite(const double *numbers, size_t count)
{
    while (count > 0 && isfinite(numbers[count - 1]))
        count--;
    return count == 0;
}

static arcguard_status describe_by_doubles(arcguard_context *ctx, struct ag_description *edge, arcguard_item item,
                                           const double *numbers, size_t count)
{
    const struct ag_item_form *form = ag_item_form(item);
    if (!form)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no item numbered %d", (int)item);
    edge->kind = form->kind;
    if (!ag_item_takes(edge, count) || (count > 0 && !numbers))
        return form->kind == AG_DESCRIBE_LINE ? ag_fail(ctx, ARCGUARD_EUSAGE, "a segment takes no numbers")
                                              : ag_fail(ctx, ARCGUARD_EUSAGE, "%s takes %s", form->name, form->counts);
    if (!are_finite(numbers, count))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "%s needs finite numbers", form->name);
    for (size_t i = 0; i < count; i++)
        ag_number_set_double(&edge->values[i], numbers[i]);
    return ag_require_ieee(ctx);
}

static arcguard_status join_doubles(arcguard_context *ctx, arcguard_arc **out, const double *const ends[2],
                                    const struct ag_description *edge)
{
    if (!are_finite(ends[0], 2) || !are_finite(ends[1], 2))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "an end of the arc is not finite");
    arcguard_arc *arc = calloc(1, sizeof *arc);
    if (!arc)
        return ag_out_of_memory(ctx);
    for (int i = 0; i < 2; i++) {
        ag_exact_point_init(&arc->values[i]);
        arc->ends[i] = ag_point_of_doubles(&arc->values[i], ends[i][0], ends[i][1]);
    }
    const char *flaw = shape_arc(arc, edge);
    return hand_over(out, arc, flaw ? ag_fail(ctx, ARCGUARD_EINVALID, "this is no arc: %s", flaw) : ARCGUARD_OK);
}

arcguard_status arcguard_arc_new_doubles(arcguard_context *ctx, arcguard_arc **out, const double from[2],
                                         arcguard_item item, const double *numbers, size_t count, const double to[2])
{
    *out = NULL;
    struct ag_description edge;
    ag_description_init(&edge);
    arcguard_status status = describe_by_doubles(ctx, &edge, item, numbers, count);
    if (status == ARCGUARD_OK)
        status = join_doubles(ctx, out, (const double *const[]){from, to}, &edge);
    ag_description_clear(&edge);
    return status;
}

void arcguard_arc_free(arcguard_arc *arc)
{
    if (!arc)
        return;
    if (arc->curve.arc)
        ag_arc_clear(&arc->arc);
    clear_values(arc->values, 2);
    free(arc);
}

/* Either `side` or `on` is NULL. */
static arcguard_status place_point(arcguard_context *ctx, int *side, bool *on, const mpq_srcptr coordinates[2],
                                   const arcguard_arc *arc)
{
    const arcguard_status status = require_numbers(ctx, coordinates, 1);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_exact_point value;
    struct ag_point point;
    init_points(&point, &value, coordinates, 1);
    if (side)
        *side = ag_room_side(&ctx->stats, &arc->curve, &point);
    if (on)
        *on = ag_on_curve(&ctx->stats, &arc->curve, &point);
    ag_exact_point_clear(&value);
    return ARCGUARD_OK;
}

arcguard_status arcguard_room(arcguard_context *ctx, int *side, const mpq_t x, const mpq_t y, const arcguard_arc *arc)
{
    return place_point(ctx, side, NULL, (const mpq_srcptr[]){x, y}, arc);
}

arcguard_status arcguard_on_arc(arcguard_context *ctx, bool *on, const mpq_t x, const mpq_t y, const arcguard_arc *arc)
{
    return place_point(ctx, NULL, on, (const mpq_srcptr[]){x, y}, arc);
}

arcguard_status arcguard_meet(arcguard_context *ctx, int *count, const arcguard_arc *a, const arcguard_arc *b)
{
    const arcguard_status status = ag_require_ieee(ctx);
    if (status == ARCGUARD_OK) {
        const struct ag_meeting meeting = ag_curves_meet(&ctx->stats, &a->curve, &b->curve);
        *count = meeting.overlap ? -1 : meeting.at_ends + meeting.crossings + meeting.touches;
    }
    return status;
}

arcguard_status arcguard_intersect(arcguard_context *ctx, int *count, double points[8], const char *kinds[4],
                                   const arcguard_arc *a, const arcguard_arc *b)
{
    const arcguard_status status = arcguard_meet(ctx, count, a, b);
    if (status == ARCGUARD_OK && *count > 0) {
        struct ag_intersection intersection;
        ag_intersection_init(&intersection, &a->curve, &b->curve);
        *count = ag_list_common_points(points, kinds, &intersection);
        ag_intersection_clear(&intersection);
    }
    return status;
}

/* ---- Doubles */

_Static_assert((int)ARCGUARD_NOT_FINITE == (int)AG_NOT_FINITE, "the answers are passed on as they are");

int arcguard_orient_doubles(const double a[2], const double b[2], const double c[2])
{
    return ag_orient_doubles(a, b, c);
}

int arcguard_incircle_doubles(const double a[2], const double b[2], const double c[2], const double d[2])
{
    return ag_incircle_doubles(a, b, c, d);
}

int arcguard_room_doubles(const double p[2], const arcguard_arc *arc)
{
    enum ag_stage uncounted = AG_STAGE_FILTER;
    return ag_room_side_of_doubles(&uncounted, &arc->curve, p);
}

/* ---- Arrays */

static arcguard_status require_all(arcguard_context *ctx, const char *item, size_t answered, size_t count)
{
    if (answered == count)
        return ARCGUARD_OK;
    return ag_fail(ctx, ARCGUARD_EUSAGE, "%s %zu has a coordinate that is not finite", item, answered);
}

arcguard_status arcguard_orient_array(arcguard_context *ctx, int8_t *turns, const double *triples, size_t count)
{
    const arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    return require_all(ctx, "triple", ag_orient_array(&ctx->stats, ag_fastest_kernel(), turns, triples, count), count);
}

arcguard_status arcguard_incircle_array(arcguard_context *ctx, int8_t *sides, const double *quadruples, size_t count)
{
    const arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    const size_t answered = ag_incircle_array(&ctx->stats, ag_fastest_kernel(), sides, quadruples, count);
    return require_all(ctx, "quadruple", answered, count);
}

arcguard_status arcguard_room_array(arcguard_context *ctx, int8_t *sides, const double *points, size_t count,
                                    const arcguard_arc *arc)
{
    const arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    const size_t answered = ag_room_array(&ctx->stats, ag_fastest_kernel(), sides, points, count, &arc->curve);
    return require_all(ctx, "point", answered, count);
}

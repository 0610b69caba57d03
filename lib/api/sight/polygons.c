/* Rounding must not make sides cross, and they are tangent at every cusp.  A curved side keeps its wall's equation, and
   rounded corners stay on their walls, so walls lie to each other as they did.  Only a shadow turns a little.  If it
   then cuts the arc that it touched, it does so at a rational point, which becomes the corner. */
#include "lib/api/sight/polygons.h"

#include <stdlib.h>

#include "lib/api/context.h"
#include "predicates/conic/room.h"
#include "predicates/stroke/stroke.h"

static void evaluate(fmpq_t value, const fmpq terms[AG_TERMS], const struct ag_exact_point *point)
{
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_set(value, &terms[AG_TERM_ONE]);
    fmpq_set(factor, &terms[AG_TERM_X]);
    fmpq_addmul(factor, &terms[AG_TERM_XX], point->x);
    fmpq_addmul(factor, &terms[AG_TERM_XY], point->y);
    fmpq_addmul(value, factor, point->x);
    fmpq_set(factor, &terms[AG_TERM_Y]);
    fmpq_addmul(factor, &terms[AG_TERM_YY], point->y);
    fmpq_addmul(value, factor, point->y);
    fmpq_clear(factor);
}

/* Two conics may meet at an irrational point, and then its stand-in is on only one of them.  This subtracts the linear
   function that brings the conic through `end`, and is zero at `other`. */
static void pass_through(fmpq terms[AG_TERMS], const struct ag_exact_point *end, const struct ag_exact_point *other)
{
    fmpq_t excess, dx, dy, square;
    fmpq_init(excess);
    fmpq_init(dx);
    fmpq_init(dy);
    fmpq_init(square);
    evaluate(excess, terms, end);
    fmpq_sub(dx, end->x, other->x);
    fmpq_sub(dy, end->y, other->y);
    fmpq_mul(square, dx, dx);
    fmpq_addmul(square, dy, dy);
    fmpq_div(excess, excess, square);
    fmpq_mul(dx, dx, excess);
    fmpq_mul(dy, dy, excess);
    fmpq_sub(&terms[AG_TERM_X], &terms[AG_TERM_X], dx);
    fmpq_sub(&terms[AG_TERM_Y], &terms[AG_TERM_Y], dy);
    fmpq_addmul(&terms[AG_TERM_ONE], dx, other->x);
    fmpq_addmul(&terms[AG_TERM_ONE], dy, other->y);
    fmpq_clear(excess);
    fmpq_clear(dx);
    fmpq_clear(dy);
    fmpq_clear(square);
}

static void equation_init(fmpq terms[AG_TERMS], const struct ag_region_corner *corner,
                          const struct ag_region_corner *next)
{
    for (size_t i = 0; i < AG_TERMS; i++) {
        fmpq_init(&terms[i]);
        fmpq_set(&terms[i], &corner->equation[i]);
    }
    pass_through(terms, &corner->point, &next->point);
    pass_through(terms, &next->point, &corner->point);
}

static void set_between(struct ag_exact_point *point, const struct ag_exact_point *a, const struct ag_exact_point *b,
                        const fmpq_t share)
{
    fmpq_sub(point->x, b->x, a->x);
    fmpq_sub(point->y, b->y, a->y);
    fmpq_mul(point->x, point->x, share);
    fmpq_mul(point->y, point->y, share);
    fmpq_add(point->x, point->x, a->x);
    fmpq_add(point->y, point->y, a->y);
}

/* Where the segment from a point of the conic meets it again, strictly between its ends; false if it does not.  With
   the values g at the far end and h in the middle, that is at the share (4 h - g) / (4 h - 2 g). */
static bool meet_again(struct ag_exact_point *point, const fmpq terms[AG_TERMS], const struct ag_exact_point *start,
                       const struct ag_exact_point *far)
{
    fmpq_t share, divisor;
    fmpq_init(share);
    fmpq_init(divisor);
    fmpq_set_si(share, 1, 2);
    set_between(point, start, far, share);
    evaluate(share, terms, point);
    evaluate(divisor, terms, far);
    fmpq_mul_2exp(share, share, 2);
    fmpq_sub(share, share, divisor);
    fmpq_sub(divisor, share, divisor);
    if (fmpq_is_zero(divisor))
        fmpq_zero(share);
    else
        fmpq_div(share, share, divisor);
    set_between(point, start, far, share);
    const bool is_between = fmpq_sgn(share) > 0 && fmpq_cmp_ui(share, 1) < 0;
    fmpq_clear(share);
    fmpq_clear(divisor);
    return is_between;
}

/* `ends` are those of a curved side, and a segment runs from the one with that index to `far`. */
static void trim_cusp(struct ag_stats *stats, const fmpq terms[AG_TERMS], struct ag_region_corner *const ends[2],
                      uint32_t end, const struct ag_exact_point *far)
{
    struct ag_exact_point value;
    struct ag_arc arc;
    ag_exact_point_init(&value);
    const struct ag_point from = ag_point_of(&ends[0]->point), to = ag_point_of(&ends[1]->point);
    if (meet_again(&value, terms, &ends[end]->point, far) &&
        ag_arc_init_conic(&arc, &from, &to, terms, ends[0]->bend) == AG_ARC_CURVED) {
        const struct ag_point crossing = ag_point_of(&value);
        if (!ag_same_point(&crossing, end == 0 ? &to : &from) &&
            ag_on_curve(stats, &(struct ag_curve){&from, &to, &arc}, &crossing)) {
            fmpq_swap(ends[end]->point.x, value.x);
            fmpq_swap(ends[end]->point.y, value.y);
        }
        ag_arc_clear(&arc);
    }
    ag_exact_point_clear(&value);
}

static void trim_ring(struct ag_stats *stats, struct ag_region_corner *corners, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        struct ag_region_corner *const ends[2] = {&corners[i], &corners[(i + 1) % count]};
        const struct ag_region_corner *before = &corners[(i + count - 1) % count];
        if (!ends[0]->curved)
            continue;
        fmpq terms[AG_TERMS];
        equation_init(terms, ends[0], ends[1]);
        if (!before->curved)
            trim_cusp(stats, terms, ends, 0, &before->point);
        if (!ends[1]->curved)
            trim_cusp(stats, terms, ends, 1, &corners[(i + 2) % count].point);
        ag_equation_clear(terms);
    }
}

void ag_trim_cusps(struct ag_stats *stats, struct ag_region *region)
{
    for (uint32_t r = 0; r < region->ring_count; r++)
        trim_ring(stats, region->corners + region->rings[r].first, region->rings[r].count);
}

/* A builder keeps its first failure for the end. */
static void add_item(arcguard_context *ctx, arcguard_builder *builder, arcguard_item item, const fmpq *const *values,
                     size_t count)
{
    mpq_t numbers[AG_TERMS];
    mpq_srcptr pointers[AG_TERMS];
    for (size_t i = 0; i < count; i++) {
        mpq_init(numbers[i]);
        fmpq_get_mpq(numbers[i], values[i]);
        pointers[i] = numbers[i];
    }
    (void)arcguard_builder_add_rationals(ctx, builder, item, pointers, count);
    for (size_t i = 0; i < count; i++)
        mpq_clear(numbers[i]);
}

static void add_ring(arcguard_context *ctx, arcguard_builder *builder, const struct ag_region_corner *corners,
                     uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        add_item(ctx, builder, ARCGUARD_ITEM_VERTICES, (const fmpq *[]){corners[i].point.x, corners[i].point.y}, 2);
        if (!corners[i].curved)
            continue;
        fmpq terms[AG_TERMS];
        const fmpq *values[AG_TERMS];
        equation_init(terms, &corners[i], &corners[(i + 1) % count]);
        for (size_t k = 0; k < AG_TERMS; k++)
            values[k] = &terms[k];
        add_item(ctx, builder, corners[i].bend > 0 ? ARCGUARD_ITEM_CONIC_CCW : ARCGUARD_ITEM_CONIC_CW, values,
                 AG_TERMS);
        ag_equation_clear(terms);
    }
}

arcguard_status ag_polygons_init(arcguard_context *ctx, struct ag_polygons *polygons, const struct ag_region *region)
{
    arcguard_builder *builder = NULL;
    *polygons =
        (struct ag_polygons){(arcguard_gallery **)ag_allocate(region->ring_count, sizeof(arcguard_gallery *)), 0, true};
    arcguard_status status = polygons->items ? arcguard_builder_new(ctx, &builder) : ag_out_of_memory(ctx);
    for (uint32_t r = 0; polygons->items && status == ARCGUARD_OK && r < region->ring_count; r++) {
        const struct ag_region_ring *ring = &region->rings[r];
        if (ring->hole)
            (void)arcguard_builder_start_hole(ctx, builder);
        add_ring(ctx, builder, region->corners + ring->first, ring->count);
        if (r + 1 < region->ring_count && ring[1].hole)
            continue;
        status = arcguard_builder_finish(ctx, builder, &polygons->items[polygons->count]);
        if (status == ARCGUARD_OK)
            polygons->are_valid &= !arcguard_gallery_fault(polygons->items[polygons->count++]);
    }
    arcguard_builder_free(builder);
    return status;
}

void ag_polygons_clear(struct ag_polygons *polygons)
{
    for (uint32_t i = 0; i < polygons->count; i++)
        arcguard_gallery_free(polygons->items[i]);
    free((void *)polygons->items);
    *polygons = (struct ag_polygons){0};
}

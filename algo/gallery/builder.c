/* The scale of a gallery is known only when its last point is in.  Until then points wait, unscaled, in the array that
   the gallery will own, and vote for the scales that make them integers. */
#include "algo/gallery/builder.h"

#include <stdlib.h>
#include <string.h>

#include "algo/gallery/builder_points.h"

/* Arrays longer than this are freed between galleries, so that they do not add to the peak of a large one. */
enum { KEPT_CAPACITY = 4096 };

/* A point of the boundary outvotes all the points inside descriptions together. */
#define BOUNDARY_VOTE (INT64_C(1) << 30)

static void *keep_if_small(void *items, size_t *capacity)
{
    if (*capacity <= KEPT_CAPACITY)
        return items;
    free(items);
    *capacity = 0;
    return NULL;
}

void ag_builder_reset(struct ag_builder *builder)
{
    for (size_t i = 0; i < builder->long_count; i++)
        fmpq_clear(&builder->longs[i]);
    builder->longs = keep_if_small(builder->longs, &builder->long_capacity);
    builder->values = keep_if_small(builder->values, &builder->value_capacity);
    builder->ring_ends.items = keep_if_small(builder->ring_ends.items, &builder->ring_ends.capacity);
    builder->closings.items = keep_if_small(builder->closings.items, &builder->closings.capacity);
    builder->numbers.count = builder->ring_ends.count = builder->closings.count = 0;
    builder->value_count = builder->long_count = 0;
    builder->ring_start = builder->number_count = builder->description_count = 0;
    builder->is_full = builder->has_other_than_doubles = false;
    builder->turnout = 0;
    memset(builder->votes, 0, sizeof builder->votes);
}

void ag_builder_clear(struct ag_builder *builder)
{
    ag_builder_reset(builder);
    free(builder->points);
    free(builder->values);
    free(builder->longs);
    ag_indices_clear(&builder->numbers);
    ag_indices_clear(&builder->ring_ends);
    ag_indices_clear(&builder->closings);
    *builder = (struct ag_builder){0};
}

static bool pack_long(struct ag_builder *builder, int64_t *digits, uint8_t *decimals, const fmpq_t value)
{
    const fmpz top = *fmpq_numref(value), bottom = *fmpq_denref(value);
    if (fmpz_bits(&top) <= DBL_MANT_DIG && ag_fmpz_is_small(&bottom) && (bottom & (bottom - 1)) == 0) {
        *digits = top;
        *decimals = (uint8_t)(AG_HALVED + __builtin_ctzll((unsigned long long)bottom));
        return true;
    }
    fmpq *longs = ag_grow(builder->longs, &builder->long_capacity, builder->long_count + 1, sizeof *longs);
    if (!longs)
        return false;
    builder->longs = longs;
    fmpq_init(&longs[builder->long_count]);
    fmpq_set(&longs[builder->long_count], value);
    *decimals = AG_LONG_NUMBER;
    *digits = (int64_t)builder->long_count++;
    return true;
}

static inline bool pack(struct ag_builder *builder, int64_t *digits, uint8_t *decimals, const struct ag_number *number)
{
    *digits = number->digits;
    *decimals = number->decimals;
    return !number->is_long || pack_long(builder, digits, decimals, number->value);
}

static inline bool same_coordinate(const struct ag_builder *builder, const struct ag_waiting_point *a,
                                   const struct ag_waiting_point *b, unsigned axis)
{
    if (a->decimals[axis] == AG_LONG_NUMBER && b->decimals[axis] == AG_LONG_NUMBER)
        return fmpq_equal(&builder->longs[a->digits[axis]], &builder->longs[b->digits[axis]]);
    return a->digits[axis] == b->digits[axis] && a->decimals[axis] == b->decimals[axis];
}

static inline bool same_place(const struct ag_builder *builder, const struct ag_waiting_point *a,
                              const struct ag_waiting_point *b)
{
    return same_coordinate(builder, a, b, 0) && same_coordinate(builder, a, b, 1);
}

/* Whether `point` would add nothing after the open ring's last point. */
static inline bool repeats_last(const struct ag_builder *builder, const struct ag_waiting_point *point)
{
    if (builder->numbers.count == builder->ring_start)
        return false;
    const struct ag_waiting_point *last = &builder->points[builder->numbers.count - 1].waiting;
    return last->leaves == AG_DESCRIBE_LINE && same_place(builder, last, point);
}

/* A point that no scale makes an integer may be a pair of doubles as it is, which scaling would spoil. */
static inline void vote(struct ag_builder *builder, const struct ag_number xy[2], int64_t weight)
{
    const struct ag_shifts x = ag_number_shifts(&xy[0]);
    const struct ag_shifts y = ag_number_shifts(&xy[1]);
    struct ag_shifts both = {x.least > y.least ? x.least : y.least, x.most < y.most ? x.most : y.most};
    const bool is_scalable = both.least <= both.most;
    builder->turnout += weight;
    if (!is_scalable || !builder->has_other_than_doubles) {
        const bool is_binary = ag_number_is_binary(&xy[0]) && ag_number_is_binary(&xy[1]);
        builder->has_other_than_doubles |= !is_binary;
        if (!is_scalable && !is_binary)
            return;
    }
    if (!is_scalable)
        both = (struct ag_shifts){0, 0};
    builder->votes[both.least] += weight;
    builder->votes[both.most + 1] -= weight;
}

static bool has_room(struct ag_builder *builder, size_t count)
{
    builder->is_full = count >= AG_MAX_POINTS;
    return !builder->is_full;
}

bool ag_builder_add_point(struct ag_builder *builder, const struct ag_number xy[2], bool is_joint)
{
    const size_t count = builder->numbers.count;
    if (!has_room(builder, count > builder->number_count ? count : builder->number_count))
        return false;
    if (count == builder->point_capacity) {
        union ag_builder_point *points = ag_grow(builder->points, &builder->point_capacity, count + 1, sizeof *points);
        if (!points)
            return false;
        builder->points = points;
    }
    struct ag_waiting_point *point = &builder->points[count].waiting;
    point->leaves = AG_DESCRIBE_LINE;
    if (!pack(builder, &point->digits[0], &point->decimals[0], &xy[0]) ||
        !pack(builder, &point->digits[1], &point->decimals[1], &xy[1]))
        return false;

    const uint32_t number = is_joint ? AG_NONE : builder->number_count++;
    if (repeats_last(builder, point)) {
        if (builder->numbers.items[count - 1] == AG_NONE)
            builder->numbers.items[count - 1] = number;
        return true;
    }
    if (count == builder->ring_start || !same_place(builder, &builder->points[builder->ring_start].waiting, point))
        vote(builder, xy, BOUNDARY_VOTE);
    return ag_indices_push(&builder->numbers, number);
}

bool ag_builder_describe(struct ag_builder *builder, const struct ag_description *description)
{
    if (description->kind == AG_DESCRIBE_LINE)
        return true;
    const unsigned size = ag_description_size(description->kind);
    struct ag_packed_number *values =
        ag_grow(builder->values, &builder->value_capacity, builder->value_count + size, sizeof *values);
    if (!values)
        return false;
    builder->values = values;
    for (unsigned i = 0; i < size; i++) {
        struct ag_packed_number *packed = &values[builder->value_count++];
        if (!pack(builder, &packed->digits, &packed->decimals, &description->values[i]))
            return false;
    }
    if (description->kind == AG_DESCRIBE_THROUGH || description->kind == AG_DESCRIBE_CONTROL)
        vote(builder, description->values, 1);
    builder->points[builder->numbers.count - 1].waiting.leaves = (uint8_t)description->kind;
    builder->description_count++;
    return true;
}

bool ag_builder_end_ring(struct ag_builder *builder)
{
    uint32_t closing = AG_NONE;
    if (builder->numbers.count > builder->ring_start + 1 &&
        repeats_last(builder, &builder->points[builder->ring_start].waiting))
        closing = builder->numbers.items[--builder->numbers.count];
    builder->ring_start = (uint32_t)builder->numbers.count;
    return has_room(builder, builder->ring_ends.count) && ag_indices_push(&builder->ring_ends, builder->ring_start) &&
           ag_indices_push(&builder->closings, closing);
}

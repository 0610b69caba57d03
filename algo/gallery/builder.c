/* The scale of a gallery is known only when its last point is in.  Until then points wait, unscaled, in the array that
   the gallery will own, and vote for the scales that make them integers. */
#include "algo/gallery/builder.h"

#include <stdlib.h>
#include <string.h>

#include "algo/gallery/builder_points.h"
#include "predicates/number/rounding.h"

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

static void forget_votes(struct ag_builder *builder)
{
    builder->has_other_than_doubles = false;
    builder->turnout = 0;
    memset(builder->votes, 0, sizeof builder->votes);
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
    builder->is_full = false;
    forget_votes(builder);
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

/* The fewest decimals among those with the most votes.  Doubles stay as they are unless one scale suits them all. */
static int32_t count_votes(const struct ag_builder *builder, int64_t *most)
{
    int32_t best = 0;
    int64_t sum = 0;
    *most = 0;
    for (int32_t decimals = 0; decimals <= AG_SHORT_DECIMALS; decimals++) {
        sum += builder->votes[decimals];
        if (sum > *most) {
            *most = sum;
            best = decimals;
        }
    }
    return *most == builder->turnout || builder->has_other_than_doubles ? best : 0;
}

/* The decimal exponent of the larger coordinate, as the median over a few points that are not the origin. */
static int32_t typical_exponent(const struct ag_builder *builder)
{
    enum { SAMPLES = 7 };
    int64_t exponents[SAMPLES] = {0};
    size_t count = 0;
    fmpq_t sizes[2];
    fmpq_init(sizes[0]);
    fmpq_init(sizes[1]);
    for (size_t i = 0; i < builder->numbers.count; i += 1 + builder->numbers.count / SAMPLES) {
        struct ag_number xy[2];
        ag_unpack_point(builder, xy, &builder->points[i].waiting);
        for (unsigned axis = 0; axis < 2; axis++) {
            ag_number_get(sizes[axis], &xy[axis], 0);
            fmpq_abs(sizes[axis], sizes[axis]);
        }
        const fmpq *larger = sizes[fmpq_cmp(sizes[0], sizes[1]) < 0];
        if (fmpq_is_zero(larger))
            continue;
        const int64_t exponent = ag_decimal_exponent(larger);
        size_t place = count++;
        for (; place > 0 && exponents[place - 1] > exponent; place--)
            exponents[place] = exponents[place - 1];
        exponents[place] = exponent;
    }
    fmpq_clear(sizes[0]);
    fmpq_clear(sizes[1]);
    return (int32_t)exponents[count / 2];
}

static void vote_again(struct ag_builder *builder, int32_t shift)
{
    forget_votes(builder);
    struct ag_number xy[2], shifted[2];
    ag_number_init(&shifted[0]);
    ag_number_init(&shifted[1]);
    for (size_t i = 0; i < builder->numbers.count; i++) {
        ag_unpack_point(builder, xy, &builder->points[i].waiting);
        for (unsigned axis = 0; axis < 2; axis++) {
            ag_number_get(shifted[axis].value, &xy[axis], shift);
            ag_number_set_fmpq(&shifted[axis], shifted[axis].value);
        }
        vote(builder, shifted, BOUNDARY_VOTE);
    }
    ag_number_clear(&shifted[0]);
    ag_number_clear(&shifted[1]);
}

/* Formulas of high degree would take a tiny or huge gallery out of the range of doubles, so it is first brought to a
   size near 1.  Its numbers are long, and most of them have had no vote unless they are doubles. */
int32_t ag_builder_elect_decimals(struct ag_builder *builder)
{
    enum { ODD_EXPONENT = 9, EXTREME_EXPONENT = 24 };
    int64_t most = 0;
    const int32_t decimals = count_votes(builder, &most);
    if (builder->long_count == 0)
        return decimals;
    const int32_t exponent = typical_exponent(builder);
    if (abs(exponent) <= (most > builder->turnout / 2 ? EXTREME_EXPONENT : ODD_EXPONENT))
        return decimals;
    vote_again(builder, -exponent);
    return count_votes(builder, &most) - exponent;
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

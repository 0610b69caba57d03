/* The scale of a gallery is known only when its last point is in.  Until then points wait, unscaled, in the array that
   the gallery will own, and vote for the scales that make them integers.  Finishing scales them in place, and then
   builds the arcs between them. */
#include "algo/builder.h"

#include <stdlib.h>
#include <string.h>

#include "algo/exact_blocks.h"

/* In place of the decimals.  HALVED + k stands for digits / 2^k, as most doubles are, with both parts small enough for
   FLINT's words.  With LONG_NUMBER the digits are an index into the builder's long numbers. */
enum { HALVED = 128, LONG_NUMBER = UINT8_MAX };

/* Arrays longer than this are freed between galleries, so that they do not add to the peak of a large one. */
enum { KEPT_CAPACITY = 4096 };

/* A point of the boundary outvotes all the points inside descriptions together. */
#define BOUNDARY_VOTE (INT64_C(1) << 30)

struct ag_packed_number {
    int64_t digits;
    uint8_t decimals;
};

struct waiting_point {
    int64_t digits[2];
    uint8_t decimals[2];
    uint8_t leaves; /* an enum ag_description_kind */
};

union ag_builder_point {
    struct waiting_point waiting;
    struct ag_point scaled;
};

_Static_assert(sizeof(union ag_builder_point) == sizeof(struct ag_point), "points are scaled in place");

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
        *decimals = (uint8_t)(HALVED + __builtin_ctzll((unsigned long long)bottom));
        return true;
    }
    fmpq *longs = ag_grow(builder->longs, &builder->long_capacity, builder->long_count + 1, sizeof *longs);
    if (!longs)
        return false;
    builder->longs = longs;
    fmpq_init(&longs[builder->long_count]);
    fmpq_set(&longs[builder->long_count], value);
    *decimals = LONG_NUMBER;
    *digits = (int64_t)builder->long_count++;
    return true;
}

static inline bool pack(struct ag_builder *builder, int64_t *digits, uint8_t *decimals, const struct ag_number *number)
{
    *digits = number->digits;
    *decimals = number->decimals;
    return !number->is_long || pack_long(builder, digits, decimals, number->value);
}

/* The result borrows a long value from the builder: it is only read, and never cleared. */
static struct ag_number unpack(const struct ag_builder *builder, int64_t digits, uint8_t decimals)
{
    if (decimals == LONG_NUMBER)
        return (struct ag_number){.is_long = true, .value = {builder->longs[digits]}};
    if (decimals >= HALVED)
        return (struct ag_number){.is_long = true, .value = {{digits, INT64_C(1) << (decimals - HALVED)}}};
    return (struct ag_number){.digits = digits, .decimals = decimals};
}

static inline bool same_coordinate(const struct ag_builder *builder, const struct waiting_point *a,
                                   const struct waiting_point *b, unsigned axis)
{
    if (a->decimals[axis] == LONG_NUMBER && b->decimals[axis] == LONG_NUMBER)
        return fmpq_equal(&builder->longs[a->digits[axis]], &builder->longs[b->digits[axis]]);
    return a->digits[axis] == b->digits[axis] && a->decimals[axis] == b->decimals[axis];
}

static inline bool same_place(const struct ag_builder *builder, const struct waiting_point *a,
                              const struct waiting_point *b)
{
    return same_coordinate(builder, a, b, 0) && same_coordinate(builder, a, b, 1);
}

/* Whether `point` would add nothing after the open ring's last point. */
static inline bool repeats_last(const struct ag_builder *builder, const struct waiting_point *point)
{
    if (builder->numbers.count == builder->ring_start)
        return false;
    const struct waiting_point *last = &builder->points[builder->numbers.count - 1].waiting;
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
    struct waiting_point *point = &builder->points[count].waiting;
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

/* The fewest decimals among those with the most votes.  Doubles stay as they are unless one scale suits them all. */
static uint32_t elected_decimals(const struct ag_builder *builder)
{
    uint32_t best = 0;
    int64_t most = 0;
    int64_t sum = 0;
    for (uint32_t decimals = 0; decimals <= AG_SHORT_DECIMALS; decimals++) {
        sum += builder->votes[decimals];
        if (sum > most) {
            most = sum;
            best = decimals;
        }
    }
    return most == builder->turnout || builder->has_other_than_doubles ? best : 0;
}

static void unpack_point(const struct ag_builder *builder, struct ag_number xy[2], const struct waiting_point *point)
{
    for (unsigned axis = 0; axis < 2; axis++)
        xy[axis] = unpack(builder, point->digits[axis], point->decimals[axis]);
}

static void place_fault(const struct ag_builder *builder, struct ag_fault *fault, const struct waiting_point *point)
{
    struct ag_number xy[2];
    unpack_point(builder, xy, point);
    ag_number_get(fault->place.x, &xy[0], 0);
    ag_number_get(fault->place.y, &xy[1], 0);
    fault->has_place = true;
}

/* Counts the vertices, up to the first ring that has a fault. */
static uint32_t check_rings(const struct ag_builder *builder, struct ag_fault *fault)
{
    uint32_t total = 0;
    uint32_t start = 0;
    for (uint32_t ring = 0; ring < builder->ring_ends.count; ring++) {
        const uint32_t end = builder->ring_ends.items[ring];
        uint32_t vertices = 0;
        for (uint32_t point = start; point < end; point++)
            vertices += builder->numbers.items[point] != AG_NONE;
        const bool starts_with_joint = start < end && builder->numbers.items[start] == AG_NONE;
        if (starts_with_joint || vertices < 2) {
            fault->kind = starts_with_joint ? AG_FAULT_LEADING_JOINT : AG_FAULT_SHORT_RING;
            fault->ring = ring;
            if (start < end)
                place_fault(builder, fault, &builder->points[start].waiting);
            break;
        }
        total += vertices;
        start = end;
    }
    return total;
}

/* Hands the arrays of points and numbers to the gallery, and allocates its others. */
static bool lay_out(struct ag_builder *builder, struct ag_gallery *gallery)
{
    gallery->point_count = (uint32_t)builder->numbers.count;
    gallery->ring_count = (uint32_t)builder->ring_ends.count;
    gallery->number_count = builder->number_count;
    gallery->decimals = elected_decimals(builder);
    gallery->points = &builder->points->scaled;
    gallery->numbers = builder->numbers.items;
    builder->points = NULL;
    builder->point_capacity = 0;
    builder->numbers = (struct ag_indices){0};

    gallery->ring_starts = ag_allocate((size_t)gallery->ring_count + 1, sizeof *gallery->ring_starts);
    if (!gallery->ring_starts)
        return false;
    gallery->ring_starts[0] = 0;
    memcpy(gallery->ring_starts + 1, builder->ring_ends.items, gallery->ring_count * sizeof *gallery->ring_starts);
    if (builder->description_count == 0)
        return true;
    gallery->arc_of = ag_allocate(gallery->point_count, sizeof *gallery->arc_of);
    gallery->arcs = ag_allocate(builder->description_count, sizeof *gallery->arcs);
    return gallery->arc_of && gallery->arcs;
}

/* A vertex has the numbers from its own up to the next vertex's, but those from a closing point on are its ring's. */
static bool map_numbers(const struct ag_builder *builder, struct ag_gallery *gallery)
{
    if (gallery->number_count == gallery->vertex_count && gallery->point_count == gallery->vertex_count)
        return true;
    gallery->point_of = ag_allocate(gallery->number_count, sizeof *gallery->point_of);
    if (!gallery->point_of)
        return false;
    uint32_t number = gallery->number_count;
    for (uint32_t ring = gallery->ring_count; ring-- > 0;) {
        const uint32_t first = gallery->ring_starts[ring];
        while (number > builder->closings.items[ring])
            gallery->point_of[--number] = first;
        for (uint32_t point = gallery->ring_starts[ring + 1]; point-- > first;)
            while (number > gallery->numbers[point])
                gallery->point_of[--number] = point;
    }
    return true;
}

/* False if the scaled coordinate needs a closer look. */
static inline bool scale_to_double(double *scaled, int64_t digits, uint8_t decimals, uint32_t shift)
{
    if (decimals >= HALVED) {
        *scaled = (double)digits * ag_power_of_two(HALVED - decimals);
        return decimals != LONG_NUMBER && shift == 0;
    }
    int64_t integer = 0;
    const bool is_integer = ag_short_to_integer(&integer, digits, decimals, shift);
    *scaled = (double)integer;
    return is_integer;
}

/* Leaves the kind of each point's description in arc_of, for build_arcs(). */
static bool scale_points(const struct ag_builder *builder, struct ag_gallery *gallery, union ag_builder_point *points)
{
    for (uint32_t i = 0; i < gallery->point_count; i++) {
        const struct waiting_point point = points[i].waiting;
        if (gallery->arc_of)
            gallery->arc_of[i] = point.leaves;
        struct ag_point plain = {0};
        if (scale_to_double(&plain.x, point.digits[0], point.decimals[0], gallery->decimals) &&
            scale_to_double(&plain.y, point.digits[1], point.decimals[1], gallery->decimals)) {
            points[i].scaled = plain;
            continue;
        }
        struct ag_number xy[2];
        unpack_point(builder, xy, &point);
        if (!ag_exact_blocks_point(&gallery->exact_values, &points[i].scaled, xy, gallery->decimals))
            return false;
    }
    return true;
}

static void blame_arc(const struct ag_gallery *gallery, struct ag_fault *fault, uint32_t point,
                      enum ag_arc_verdict verdict)
{
    fault->kind = AG_FAULT_BAD_ARC;
    fault->arc = verdict;
    fault->ring = ag_gallery_ring_of(gallery, point);
    fault->edge_count = 1;
    fault->edges[0][0] = gallery->numbers[ag_edge_start(gallery, point)];
    fault->edges[0][1] = gallery->numbers[ag_edge_end(gallery, point)];
    fault->has_place = true;
    ag_point_get(&fault->place, &gallery->points[point]);
    ag_gallery_to_input(gallery, &fault->place);
}

/* Stops at the first description that is no arc. */
static void build_arcs(const struct ag_builder *builder, struct ag_gallery *gallery, struct ag_fault *fault)
{
    const struct ag_packed_number *packed = builder->values;
    for (uint32_t point = 0, ring = 0; point < gallery->point_count; point++) {
        ring += point == gallery->ring_starts[ring + 1];
        struct ag_description description;
        description.kind = (enum ag_description_kind)gallery->arc_of[point];
        gallery->arc_of[point] = AG_NONE;
        if (description.kind == AG_DESCRIBE_LINE)
            continue;
        for (unsigned i = 0, size = ag_description_size(description.kind); i < size; i++, packed++)
            description.values[i] = unpack(builder, packed->digits, packed->decimals);
        const struct ag_curve chord = ag_ring_curve(gallery, ring, point);
        const enum ag_arc_verdict verdict = ag_arc_init_described(&gallery->arcs[gallery->arc_count], chord.from,
                                                                  chord.to, &description, gallery->decimals);
        if (verdict == AG_ARC_CURVED) {
            gallery->arc_of[point] = gallery->arc_count++;
        } else if (verdict != AG_ARC_FLAT) {
            blame_arc(gallery, fault, point, verdict);
            return;
        }
    }
}

static bool build(struct ag_builder *builder, struct ag_gallery *gallery, struct ag_fault *fault)
{
    gallery->vertex_count = check_rings(builder, fault);
    if (fault->kind != AG_FAULT_NONE)
        return true;
    union ag_builder_point *points = builder->points;
    if (!lay_out(builder, gallery) || !map_numbers(builder, gallery) || !scale_points(builder, gallery, points))
        return false;
    if (gallery->arc_of)
        build_arcs(builder, gallery, fault);
    if (gallery->arc_count == 0) {
        free(gallery->arc_of);
        free(gallery->arcs);
        gallery->arc_of = NULL;
        gallery->arcs = NULL;
    }
    return true;
}

bool ag_builder_finish(struct ag_builder *builder, struct ag_gallery *gallery, struct ag_fault *fault)
{
    *gallery = (struct ag_gallery){0};
    const bool had_memory = build(builder, gallery, fault);
    if (!had_memory || fault->kind != AG_FAULT_NONE)
        ag_gallery_clear(gallery);
    ag_builder_reset(builder);
    return had_memory;
}

/* How points and descriptions wait in a builder, between builder.c, which adds them, and builder_finish.c. */
#ifndef AG_GALLERY_BUILDER_POINTS_H
#define AG_GALLERY_BUILDER_POINTS_H

#include "algo/gallery/builder.h"

/* In place of the decimals.  AG_HALVED + k stands for digits / 2^k, as most doubles are, with both parts small enough
   for FLINT's words.  With AG_LONG_NUMBER the digits are an index into the builder's long numbers. */
enum { AG_HALVED = 128, AG_LONG_NUMBER = UINT8_MAX };

struct ag_packed_number {
    int64_t digits;
    uint8_t decimals;
};

struct ag_waiting_point {
    int64_t digits[2];
    uint8_t decimals[2];
    uint8_t leaves; /* an enum ag_description_kind */
};

union ag_builder_point {
    struct ag_waiting_point waiting;
    struct ag_point scaled;
};

_Static_assert(sizeof(union ag_builder_point) == sizeof(struct ag_point), "points are scaled in place");

/* The result borrows a long value from the builder: it is only read, and never cleared. */
static inline struct ag_number ag_unpack(const struct ag_builder *builder, int64_t digits, uint8_t decimals)
{
    if (decimals == AG_LONG_NUMBER)
        return (struct ag_number){.is_long = true, .value = {builder->longs[digits]}};
    if (decimals >= AG_HALVED)
        return (struct ag_number){.is_long = true, .value = {{digits, INT64_C(1) << (decimals - AG_HALVED)}}};
    return (struct ag_number){.digits = digits, .decimals = decimals};
}

static inline void ag_unpack_point(const struct ag_builder *builder, struct ag_number xy[2],
                                   const struct ag_waiting_point *point)
{
    for (unsigned axis = 0; axis < 2; axis++)
        xy[axis] = ag_unpack(builder, point->digits[axis], point->decimals[axis]);
}

/* The gallery's scale, once all points are in. */
int32_t ag_builder_elect_decimals(struct ag_builder *builder);

#endif

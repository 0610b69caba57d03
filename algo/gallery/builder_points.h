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

#endif

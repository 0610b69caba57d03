/* Small random galleries on a coarse grid, where ties of every kind are common.  Most are not valid. */
#ifndef TEST_SKETCH_H
#define TEST_SKETCH_H

#include <stdbool.h>

#include "lib/arcguard.h"
#include "tests/support/random.h"

enum { SKETCH_RINGS = 4, SKETCH_CORNERS = 16 };

struct xy {
    int x, y;
};

enum sketch_edge { SKETCH_LINE, SKETCH_THROUGH, SKETCH_CONTROL };

struct corner {
    struct xy at, third;
    enum sketch_edge edge;
    int half_weight;
};

struct sketch {
    int ring_count, sizes[SKETCH_RINGS];
    struct corner rings[SKETCH_RINGS][SKETCH_CORNERS];
};

/* Twice the signed area of the triangle. */
int spot_turn(struct xy a, struct xy b, struct xy c);

/* Adds a ring with coordinates from `low` to `high`, whose chords do not cross, though they may touch. */
void sketch_add_ring(struct sketch *sketch, struct random *random, int size, struct xy low, struct xy high);

/* Bends about `percent` of a ring's edges: to the right (1), the left (-1) or either way (0). */
void sketch_bend(struct sketch *sketch, struct random *random, int ring, int percent, int side);

/* 1 if the ring's chords run counter-clockwise, else -1. */
int sketch_winding(const struct sketch *sketch, int ring);

/* The gallery, turned by the angle of the vector `turn` and scaled by its length. */
arcguard_gallery *sketch_load(arcguard_context *ctx, const struct sketch *sketch, struct xy turn);

#endif

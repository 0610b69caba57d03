/* Valid galleries that are full of ties, and the points in them where sight is hardest to get right. */
#ifndef TEST_LANDMARKS_H
#define TEST_LANDMARKS_H

#include "lib/arcguard.h"
#include "tests/support/random.h"

/* The first rounds give galleries with horns, cusps, rings that touch, and extreme scales; the later ones are random.
 */
arcguard_gallery *awkward_gallery(arcguard_context *ctx, struct random *random, int round);

struct landmark {
    mpq_t x, y;
    double near[2];
    bool is_double; /* `near` is exact */
};

/* A corner of a cell, a point of a wall or portal, a point in line with two corners, or a point of a grid.  It may be
   outside. */
void landmark_init(struct landmark *mark, arcguard_context *ctx, struct random *random, const arcguard_scene *scene);
void landmark_clear(struct landmark *mark);

#endif

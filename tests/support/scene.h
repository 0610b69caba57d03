/* Points and arcs for the tests of predicates, seen through an affine map.  The maps keep every incidence and move
   the numbers into the range of each stage. */
#ifndef TEST_SCENE_H
#define TEST_SCENE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "predicates/conic/arc.h"
#include "tests/support/random.h"

#include <flint/fmpq_vec.h>

/* The maps below SCENE_SIMILARITIES keep circles too.  Map 0 is the identity. */
enum { SCENE_SIMILARITIES = 9, SCENE_MAPS = 12, SCENE_CAPACITY = 24 };

struct scene {
    fmpq map[2][3];
    int handedness; /* -1 if the map mirrors */
    struct ag_exact_point values[SCENE_CAPACITY];
    struct ag_point points[SCENE_CAPACITY];
    struct ag_arc arcs[SCENE_CAPACITY];
    size_t point_count, arc_count;
    enum ag_arc_verdict verdict; /* on the last arc */
};

void scene_init(struct scene *scene, int map);
void scene_clear(struct scene *scene);

/* These return the image, which the scene owns.  Points follow each other in `points`. */
const struct ag_point *scene_point(struct scene *scene, const fmpq_t x, const fmpq_t y);
const struct ag_point *scene_at(struct scene *scene, int64_t x, int64_t y);
/* (x, y + side / 2^bits) */
const struct ag_point *scene_lifted(struct scene *scene, int64_t x, int64_t y, int side, int bits);
/* Both coordinates from -reach to reach. */
const struct ag_point *scene_random(struct scene *scene, struct random *random, int64_t reach);

/* The curve has no arc unless the verdict is AG_ARC_CURVED. */
struct ag_curve scene_through(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                              const struct ag_point *through);
struct ag_curve scene_bulge(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                            int64_t numerator, uint64_t denominator);
struct ag_curve scene_control(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                              const struct ag_point *control, int64_t numerator, uint64_t denominator);
/* The equation and the turn are those before the map. */
struct ag_curve scene_conic(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                            const fmpq equation[6], int turn);
struct ag_curve scene_integer_conic(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                                    const int equation[6], int turn);

/* Fails unless each stage up to `last` decided a call. */
void assert_stages_reached(const struct ag_stats *stats, enum ag_predicate predicate, enum ag_stage last);

#endif

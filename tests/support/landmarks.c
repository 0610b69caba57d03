#include "tests/support/landmarks.h"

#include "lib/api/context.h"
#include "lib/api/sight/scene.h"
#include "lib/formats/writing/pen.h"
#include "predicates/number/rounding.h"
#include "tests/support/load.h"
#include "tests/support/sketch.h"

static const char *const AWKWARD[] = {
    /* Horns: of a line and an arc, of two concave arcs, of a convex and a concave one, and of two that osculate. */
    "0 0\n8 0\n8 4\n4 4 control 4 0\n",
    "0 0 control 4 0\n4 -4\n8 -4\n8 4\n4 4 control 4 0\n",
    "0 0 control 8 0\n8 8\n4 4 control 4 0\n",
    "0 0 control 2 0\n4 4\n2 2 conic 1 0 1 0 -4 0 cw\n",
    /* Cusps that point into the gallery. */
    "0 0 control 4 0\n4 4\n-4 6\n-4 -6\n4 -4 control 4 0\n",
    "0 0 control 4 0\n4 4\n-4 6\n-4 -6\n8 -6\n8 0\n",
    /* Discs that touch a wall, each other and a round wall; holes that touch a corner, a wall and each other. */
    "0 0\n12 0\n12 8\n0 8\nhole\n2 2 bulge 1\n6 2 bulge 1\nhole\n6 2 bulge 1\n8 2 bulge 1\n",
    "-8 0 bulge 1\n8 0 bulge 1\nhole\n-2 6 bulge 1\n2 6 bulge 1\nhole\n-1 0 bulge 1\n1 0 bulge 1\n",
    "0 0\n8 0\n8 8\n0 8\nhole\n0 0\n4 1\n4 2\nhole\n0 0\n2 4\n1 4\nhole\n8 4\n6 4\n6 6\nhole\n6 6\n4 6\n4 4\n",
    /* Round pillars with common tangents, a thin ring, and an edge with joints. */
    "-7 0\n9 0\n9 8\n-7 8\nhole\n-4 3 bulge 1\n-2 3 bulge 1\nhole\n0 5 bulge 1\n2 5 bulge 1\n",
    "-8 0 bulge 1\n8 0 bulge 1\nhole\n-7.75 0 bulge 1\n7.75 0 bulge 1\n",
    "0 0\n+ 4 0 bulge -1\n+ 6 0\n10 0\n10 6 bulge 1/2\n+ 5 3\n0 6\n",
    /* Decimals, thirds, and sizes far from 1. */
    "500000.5 0.25\n500004.5 0.25\n500004.5 2.1\n500002.5 2.25 bulge -1/3\n500002.5 4\n500000.5 4\n",
    "0 0\n13/3 0\n4 2\n2 7/3\n2 4\n-1/7 4\n",
    "0 0\n4e70 0\n4e70 2e70\n2e70 2e70 bulge -1/3\n2e70 4e70\n0 4e70\n",
    "0 0\n0x4p300 0\n0x4p300 0x2p300\n0x2p300 0x2p300\n0x2p300 0x4p300\n0 0x4p300\n",
    "0 0\n0x4p-300 0\n0x4p-300 0x2p-300\n0x2p-300 0x2p-300 bulge -1/3\n0x2p-300 0x4p-300\n0 0x4p-300\n",
};

static arcguard_gallery *sketched_gallery(arcguard_context *ctx, struct random *random, int round)
{
    static const struct xy square[4] = {{0, 0}, {10, 0}, {10, 6}, {0, 6}};
    struct sketch sketch = {0};
    const int holes = round % 3;
    sketch_add_ring(&sketch, random, holes ? 4 : (int)random_between(random, 3, 10), square[0], (struct xy){6, 6});
    for (int i = 0; holes && i < 4; i++)
        sketch.rings[0][i].at = square[i];
    for (int i = 0; i < holes; i++)
        sketch_add_ring(&sketch, random, (int)random_between(random, 2, 4), (struct xy){4 * i, 0},
                        (struct xy){4 * i + 5, 6});
    for (int ring = 0; ring < sketch.ring_count; ring++)
        sketch_bend(&sketch, random, ring, round % 4 == 0 ? 0 : 60, 0);
    return sketch_load(ctx, &sketch, (struct xy){1, round % 2});
}

arcguard_gallery *awkward_gallery(arcguard_context *ctx, struct random *random, int round)
{
    if ((size_t)round < sizeof AWKWARD / sizeof *AWKWARD)
        return load_gallery(ctx, AWKWARD[round]);
    for (;;) {
        arcguard_gallery *gallery = sketched_gallery(ctx, random, round);
        if (!arcguard_gallery_fault(gallery))
            return gallery;
        arcguard_gallery_free(gallery);
    }
}

static uint32_t random_below(struct random *random, uint32_t count)
{
    return (uint32_t)random_between(random, 0, count - 1);
}

static void pick_on_wall(struct ag_exact_point *value, struct random *random, const struct ag_gallery *walls)
{
    const uint32_t curve = random_below(random, walls->point_count);
    struct ag_leg leg;
    fmpq_t share;
    ag_leg_init(&leg, walls, ag_gallery_ring_of(walls, curve), curve);
    fmpq_init(share);
    fmpq_set_si(share, random_between(random, 1, 3), 4);
    ag_stroke_point(value, &leg.stroke, share);
    fmpq_clear(share);
    ag_leg_clear(&leg);
}

static const struct ag_lazy_point *pick_by_cells(struct ag_kernel *kernel, struct random *random,
                                                 const struct ag_scene *scene)
{
    const uint32_t side = random_below(random, 4 * scene->cell_count), count = scene->gallery->point_count;
    const struct ag_lazy_point *corner = ag_side_point(scene, side, 0);
    const struct ag_lazy_point *point = &scene->points[random_below(random, count)];
    const struct ag_lazy_point *other = &scene->points[random_below(random, count)];
    switch (random_below(random, 5)) {
    case 0:
        return point;
    case 1:
        return corner;
    case 2:
        return ag_lazy_between(kernel, corner, ag_side_point(scene, side, 1), 0.5);
    case 3:
        return ag_lazy_between(kernel, point, other, 0.25 * random_below(random, 7));
    default:
        return ag_lazy_between(kernel, ag_lazy_between(kernel, corner, ag_side_point(scene, side, 1), 0.5),
                               ag_side_point(scene, side ^ 2, 0), 0x1p-6 * random_below(random, 32));
    }
}

static bool is_double(double near, const mpq_t value)
{
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, near);
    const bool is_equal = mpq_equal(exact, value);
    mpq_clear(exact);
    return is_equal;
}

void landmark_init(struct landmark *mark, arcguard_context *ctx, struct random *random, const arcguard_scene *scene)
{
    struct ag_kernel kernel = {.stats = &ctx->stats};
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    const uint32_t choice = random_below(random, 8);
    if (choice == 0) {
        fmpq_set_si(value.x, random_between(random, -2, 20), 2);
        fmpq_set_si(value.y, random_between(random, -2, 14), 2);
    } else if (choice < 3) {
        pick_on_wall(&value, random, &scene->gallery->walls);
    } else {
        ag_lazy_value(&kernel, &value, pick_by_cells(&kernel, random, &scene->prepared), 64);
        ag_gallery_to_input(&scene->gallery->walls, &value);
    }
    *mark = (struct landmark){.near = {ag_nearest_double(value.x), ag_nearest_double(value.y)}};
    mpq_inits(mark->x, mark->y, NULL);
    fmpq_get_mpq(mark->x, value.x);
    fmpq_get_mpq(mark->y, value.y);
    /* Rounding turns a tie into a near tie. */
    if (random_below(random, 8) == 0) {
        mpq_set_d(mark->x, mark->near[0]);
        mpq_set_d(mark->y, mark->near[1]);
    }
    mark->is_double = is_double(mark->near[0], mark->x) && is_double(mark->near[1], mark->y);
    ag_exact_point_clear(&value);
    ag_kernel_clear(&kernel);
}

void landmark_clear(struct landmark *mark)
{
    mpq_clears(mark->x, mark->y, NULL);
}

/* The array forms, with each kernel, against plain rationals. */
#include "predicates/array/array.h"
#include "tests/support/scene.h"

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

/* No multiple of a block. */
enum { COUNT = 1003 };

static double random_double(struct random *random, int bits, int low, int high)
{
    const double mantissa = (double)random_between(random, -(INT64_C(1) << bits), INT64_C(1) << bits);
    return ldexp(mantissa, (int)random_between(random, low, high) - bits);
}

/* Up to two doubles further, or the same. */
static double nudged(struct random *random, double value)
{
    const double way = random_bits(random) % 2 ? DBL_MAX : -DBL_MAX;
    for (int64_t steps = random_between(random, -2, 2); steps > 0; steps--)
        value = nextafter(value, way);
    return value;
}

static int plain_turn(const double triple[6])
{
    mpq_t q[6];
    for (int i = 0; i < 6; i++) {
        mpq_init(q[i]);
        mpq_set_d(q[i], triple[i]);
        if (i >= 2)
            mpq_sub(q[i], q[i], q[i % 2]);
    }
    mpq_mul(q[0], q[2], q[5]);
    mpq_mul(q[1], q[3], q[4]);
    const int turn = ag_sign_of(mpq_cmp(q[0], q[1]));
    for (int i = 0; i < 6; i++)
        mpq_clear(q[i]);
    return turn;
}

/* With a NULL curve the items are triples.  Returns the counts, which the kernels must share. */
static struct ag_stats assert_answers(const int8_t *expected, const double *items, size_t count,
                                      const struct ag_curve *curve)
{
    const struct ag_array_kernel *const kernels[] = {&ag_portable_kernel, ag_fastest_kernel()};
    struct ag_stats stats[2] = {0};
    for (int k = 0; k < 2; k++) {
        int8_t signs[COUNT + 1];
        memset(signs, 7, sizeof signs);
        assert_int_equal(curve ? ag_room_array(&stats[k], kernels[k], signs, items, count, curve)
                               : ag_orient_array(&stats[k], kernels[k], signs, items, count),
                         count);
        assert_memory_equal(signs, expected, count);
        assert_int_equal(signs[count], 7);
    }
    assert_memory_equal(&stats[0], &stats[1], sizeof *stats);
    const uint64_t *calls = stats[0].calls[curve ? AG_PREDICATE_ROOM : AG_PREDICATE_ORIENT];
    assert_int_equal(calls[AG_STAGE_FILTER] + calls[AG_STAGE_INTEGER] + calls[AG_STAGE_RATIONAL], count);
    return stats[0];
}

static uint64_t turns_at_stage(const double *triples, size_t count, enum ag_stage stage)
{
    int8_t expected[COUNT];
    for (size_t i = 0; i < count; i++)
        expected[i] = (int8_t)plain_turn(triples + 6 * i);
    return assert_answers(expected, triples, count, NULL).calls[AG_PREDICATE_ORIENT][stage];
}

/* Multiples of a direction, below 2^high in size.  They are exact if the bits of both fit a double. */
static void fill_lines(double *triples, struct random *random, int bits, int low, int high, bool nudges)
{
    for (size_t i = 0; i < COUNT; i++) {
        const double dx = random_double(random, 10, 0, 0), dy = random_double(random, 10, 0, 0);
        for (double *p = triples + 6 * i; p < triples + 6 * i + 6; p += 2) {
            const double steps = random_double(random, bits, low, high);
            p[0] = steps * dx;
            p[1] = nudges ? nudged(random, steps * dy) : steps * dy;
        }
    }
}

static void random_turns_need_only_the_filter(void **state)
{
    double triples[6 * COUNT];
    for (size_t i = 0; i < 6 * COUNT; i++)
        triples[i] = random_double(*state, 53, 0, 0);
    assert_int_equal(turns_at_stage(triples, COUNT, AG_STAGE_FILTER), COUNT);
    for (size_t count = 0; count <= 9; count++)
        assert_int_equal(turns_at_stage(triples + 6 * (COUNT - count), count, AG_STAGE_FILTER), count);
}

static void ties_need_no_rationals(void **state)
{
    double triples[6 * COUNT];
    for (int spread = 0; spread <= 60; spread += 6) {
        fill_lines(triples, *state, 42, 0, spread, false);
        assert_int_equal(turns_at_stage(triples, COUNT, AG_STAGE_INTEGER), COUNT);
    }
}

static void ties_along_an_axis_need_no_rationals_at_any_size(void **state)
{
    double triples[6 * COUNT];
    for (double *t = triples; t < triples + 6 * COUNT; t += 6) {
        for (size_t i = 0; i < 6; i++)
            t[i] = random_double(*state, 53, -1074, 1020);
        const size_t axis = random_bits(*state) % 2;
        t[2 + axis] = t[4 + axis] = t[axis];
    }
    assert_int_equal(turns_at_stage(triples, COUNT, AG_STAGE_INTEGER), COUNT);
}

/* With so few values coordinates are often equal, and products vanish or overflow although no factor does. */
static void a_product_that_underflows_is_no_tie(void **state)
{
    static const double values[] = {0, -0.0, 0x1p-1074, -0x1p-600, 0x1p-600, 1, DBL_MAX, -DBL_MAX};
    double triples[6 * COUNT];
    for (size_t i = 0; i < 6 * COUNT; i++)
        triples[i] = values[random_bits(*state) % (sizeof values / sizeof *values)];
    assert_in_range(turns_at_stage(triples, COUNT, AG_STAGE_INTEGER), 1, COUNT - 1);
}

static void near_ties_of_every_size(void **state)
{
    static const int sizes[][2] = {{0, 0},     {0, 3},       {-30, 30},    {-190, 190},  {195, 205},     {-205, -185},
                                   {505, 515}, {-545, -505}, {-480, -440}, {1020, 1023}, {-1074, -1015}, {-1074, 1023}};
    double triples[6 * COUNT];
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        for (int bits = 9; bits <= 53; bits += 11) {
            fill_lines(triples, *state, bits, sizes[i][0], sizes[i][1], true);
            assert_in_range(turns_at_stage(triples, COUNT, AG_STAGE_FILTER), 0, COUNT - 1);
        }
}

/* Neighbouring Fibonacci numbers span an area of 1, which is far below the rounding of the products. */
static void the_least_area_on_a_grid(void **state)
{
    (void)state;
    double triples[6 * 75], a = 1, b = 1;
    for (size_t i = 0; i < 75; i++) {
        memcpy(triples + 6 * i, (double[]){0, -0.0, a, b, b, a + b}, 6 * sizeof *triples);
        b += a;
        a = b - a;
    }
    assert_int_equal(turns_at_stage(triples, 75, AG_STAGE_RATIONAL), 0);
}

static void flushed_subnormals_change_nothing(void **state)
{
#ifdef __x86_64__
    double triples[6 * COUNT];
    int8_t expected[COUNT], signs[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        for (size_t j = 6 * i; j < 6 * i + 6; j++)
            triples[j] = j % 2 ? random_double(*state, 53, 900, 900) : random_double(*state, 53, -1023, -1020);
        expected[i] = (int8_t)plain_turn(triples + 6 * i);
    }
    static const unsigned modes[] = {0x8000, 0x40, 0x8040}; /* flush results, operands, both */
    for (size_t i = 0; i < 3; i++) {
        const unsigned usual = _mm_getcsr();
        _mm_setcsr(usual | modes[i]);
        ag_orient_array(&(struct ag_stats){0}, ag_fastest_kernel(), signs, triples, COUNT);
        _mm_setcsr(usual);
        assert_memory_equal(signs, expected, COUNT);
    }
#else
    (void)state;
    skip();
#endif
}

/* ---- Rooms */

/* In the barycentric coordinates (s, t, r) of from, control and to, the room is s, t, r >= 0, t^2 <= 4 w^2 s r. */
static int plain_side(const struct ag_exact_point corners[3], const fmpq_t weight, const double point[2])
{
    fmpq offsets[3][2], areas[3];
    mpq_t value;
    mpq_init(value);
    for (int i = 0; i < 6; i++) {
        fmpq *offset = &offsets[i / 2][i % 2];
        fmpq_init(offset);
        mpq_set_d(value, point[i % 2]);
        fmpq_set_mpq(offset, value);
        fmpq_sub(offset, i % 2 ? corners[i / 2].y : corners[i / 2].x, offset);
    }
    for (int i = 0; i < 3; i++) {
        fmpq_init(&areas[i]);
        fmpq_mul(&areas[i], &offsets[(i + 1) % 3][0], &offsets[(i + 2) % 3][1]);
        fmpq_submul(&areas[i], &offsets[(i + 1) % 3][1], &offsets[(i + 2) % 3][0]);
    }
    const int s = fmpq_sgn(&areas[0]), t = fmpq_sgn(&areas[1]), r = fmpq_sgn(&areas[2]);
    fmpq_mul(&areas[0], &areas[0], &areas[2]);
    fmpq_div(&areas[1], &areas[1], weight);
    fmpq_div_2exp(&areas[1], &areas[1], 1);
    fmpq_submul(&areas[0], &areas[1], &areas[1]);
    const int conic = fmpq_sgn(&areas[0]);
    for (int i = 0; i < 3; i++) {
        fmpq_clear(&areas[i]);
        fmpq_clear(&offsets[i][0]);
        fmpq_clear(&offsets[i][1]);
    }
    mpq_clear(value);
    return s * t < 0 || t * r < 0 || conic < 0 ? -1 : conic > 0 && t != 0;
}

/* On the arc, on its chord, anywhere near, or of any size; then rounded and nudged. */
static void draw_point(double point[2], struct random *random, const struct scene *scene, double weight)
{
    const double t = (double)random_between(random, 0, 64) / 64;
    const int64_t kind = random_between(random, 0, 5);
    const double lift = kind == 0 ? 0 : kind == 1 ? random_double(random, 53, 0, 0) : 1;
    const double shares[3] = {(1 - t) * (1 - t), 2 * weight * t * (1 - t) * fabs(lift) * (1 + (kind == 1)), t * t};
    for (int axis = 0; axis < 2; axis++) {
        double sum = 0;
        for (int i = 0; i < 3; i++)
            sum += shares[i] * fmpq_get_d(axis ? scene->values[i].y : scene->values[i].x);
        point[axis] = nudged(random, sum / (shares[0] + shares[1] + shares[2]));
        if (kind == 2 || !isfinite(point[axis]))
            point[axis] = random_double(random, 53, -1074, 1023);
    }
}

static void rooms_of_every_conic(void **state)
{
    enum { POINTS = 203 };
    struct ag_stats total = {0};
    for (int round = 0; round < 10 * SCENE_MAPS; round++) {
        struct scene scene;
        scene_init(&scene, round % SCENE_MAPS);
        for (int i = 0; i < 3; i++)
            scene_random(&scene, *state, INT64_C(1) << (4 + round / SCENE_MAPS * 5));
        const int64_t quarters = round % 5 == 0 ? 4 : random_between(*state, 1, 12);
        const struct ag_curve curve =
            scene_control(&scene, &scene.points[0], &scene.points[2], &scene.points[1], quarters, 4);
        fmpq_t weight;
        fmpq_init(weight);
        fmpq_set_si(weight, quarters, 4);
        double points[2 * POINTS];
        int8_t expected[POINTS];
        for (size_t i = 0; i < POINTS && curve.arc; i++) {
            draw_point(points + 2 * i, *state, &scene, (double)quarters / 4);
            expected[i] = (int8_t)plain_side(scene.values, weight, points + 2 * i);
        }
        const struct ag_stats stats = assert_answers(expected, points, curve.arc ? POINTS : 0, &curve);
        for (int stage = 0; stage < AG_STAGE_COUNT; stage++)
            total.calls[AG_PREDICATE_ROOM][stage] += stats.calls[AG_PREDICATE_ROOM][stage];
        fmpq_clear(weight);
        scene_clear(&scene);
    }
    assert_stages_reached(&total, AG_PREDICATE_ROOM, AG_STAGE_RATIONAL);
}

/* The circle x^2 + y^2 = (n^2 + 1)^2 has a chord of length 4n, and its long arc has the bulge n. */
static void long_arcs_are_within_reach(void **state)
{
    for (int64_t n = 2; n < 30000; n *= 3) {
        const int64_t radius = n * n + 1, top = n * n - 1;
        struct scene scene;
        scene_init(&scene, 0);
        const struct ag_point *from = scene_at(&scene, -2 * n, top), *to = scene_at(&scene, 2 * n, top);
        const struct ag_curve curve = scene_bulge(&scene, from, to, n, 1);
        double points[2 * COUNT];
        int8_t expected[COUNT];
        for (size_t i = 0; i < COUNT; i++) {
            const int64_t x = i < 3 ? 0 : random_between(*state, -radius, radius);
            const int64_t y = i < 3 ? (int64_t)i - 1 - radius : random_between(*state, -radius, radius);
            const int64_t depth = radius * radius - x * x - y * y;
            points[2 * i] = (double)x;
            points[2 * i + 1] = (double)y;
            expected[i] = (int8_t)(depth < 0 || y > top ? -1 : depth > 0 && y < top);
        }
        assert_answers(expected, points, COUNT, &curve);
        scene_clear(&scene);
    }
}

static void the_first_value_that_is_not_finite_is_found(void **state)
{
    enum { ITEMS = 11 };
    const struct ag_array_kernel *const kernels[] = {&ag_portable_kernel, ag_fastest_kernel()};
    const double bad[] = {NAN, INFINITY, -INFINITY};
    struct scene scene;
    scene_init(&scene, 0);
    const struct ag_point *from = scene_at(&scene, 0, 0), *to = scene_at(&scene, 1, 0);
    const struct ag_curve curves[] = {scene_bulge(&scene, from, to, 1, 2), {from, to, NULL}};
    for (size_t round = 0; round < 6 * 6 * ITEMS; round++) {
        const size_t place = round / 6;
        double values[6 * ITEMS];
        int8_t signs[3 * ITEMS];
        for (size_t i = 0; i < 6 * ITEMS; i++)
            values[i] = i == place || i == place + 13 ? bad[round % 3] : random_double(*state, 1, 0, 0);
        struct ag_stats stats = {0};
        assert_int_equal(ag_orient_array(&stats, kernels[round % 2], signs, values, ITEMS), place / 6);
        for (size_t i = 0; i < place / 6; i++)
            assert_int_equal(signs[i], plain_turn(values + 6 * i));
        for (size_t i = 0; i < 2; i++)
            assert_int_equal(ag_room_array(&stats, kernels[round % 2], signs, values, 3 * ITEMS, &curves[i]),
                             place / 2);
    }
    scene_clear(&scene);
}

int main(void)
{
    struct random random = random_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(random_turns_need_only_the_filter, &random),
        cmocka_unit_test_prestate(ties_need_no_rationals, &random),
        cmocka_unit_test_prestate(ties_along_an_axis_need_no_rationals_at_any_size, &random),
        cmocka_unit_test_prestate(a_product_that_underflows_is_no_tie, &random),
        cmocka_unit_test_prestate(near_ties_of_every_size, &random),
        cmocka_unit_test(the_least_area_on_a_grid),
        cmocka_unit_test_prestate(flushed_subnormals_change_nothing, &random),
        cmocka_unit_test_prestate(rooms_of_every_conic, &random),
        cmocka_unit_test_prestate(long_arcs_are_within_reach, &random),
        cmocka_unit_test_prestate(the_first_value_that_is_not_finite_is_found, &random),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}

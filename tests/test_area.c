/* Areas against known values and across efforts, and the rounding of rationals. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "algo/gallery/area.h"
#include "predicates/conic/area.h"
#include "predicates/number/rounding.h"
#include "tests/support/random.h"

#include <stdlib.h>

#define PI 3.14159265358979323846264338327950288L

/* Two vertices, (0, 0) and (6, 8), each times 10^power and plus 10^offset_power / 3. */
struct lens {
    struct ag_exact_point values[2];
    struct ag_point points[2];
    struct ag_arc arcs[2];
    uint32_t ring_starts[2], arc_of[2];
    struct ag_gallery gallery;
    int power, offset_power;
};

static void set_power_of_ten(fmpq_t result, int power)
{
    fmpq_set_si(result, 10, 1);
    fmpq_pow_si(result, result, power);
}

/* An offset_power of 0 stands for no offset. */
static struct ag_point place(struct ag_exact_point *value, const struct lens *lens, int x, int y)
{
    fmpq_t term;
    fmpq_init(term);
    ag_exact_point_init(value);
    set_power_of_ten(term, lens->power);
    fmpq_mul_si(value->x, term, x);
    fmpq_mul_si(value->y, term, y);
    if (lens->offset_power != 0) {
        set_power_of_ten(term, lens->offset_power);
        fmpz_mul_ui(fmpq_denref(term), fmpq_denref(term), 3);
        fmpq_add(value->x, value->x, term);
        fmpq_add(value->y, value->y, term);
    }
    fmpq_clear(term);
    return ag_point_of(value);
}

static void lens_init(struct lens *lens, int power, int offset_power)
{
    *lens = (struct lens){
        .ring_starts = {0, 2}, .arc_of = {AG_NONE, AG_NONE}, .power = power, .offset_power = offset_power};
    lens->points[0] = place(&lens->values[0], lens, 0, 0);
    lens->points[1] = place(&lens->values[1], lens, 6, 8);
    lens->gallery = (struct ag_gallery){.point_count = 2,
                                        .ring_count = 1,
                                        .points = lens->points,
                                        .ring_starts = lens->ring_starts,
                                        .arc_of = lens->arc_of,
                                        .arcs = lens->arcs};
}

static void bulge_side(struct lens *lens, uint32_t side, const fmpq_t bulge)
{
    assert_int_equal(ag_arc_init_bulge(&lens->arcs[side], &lens->points[side], &lens->points[1 - side], bulge),
                     AG_ARC_CURVED);
    lens->arc_of[side] = side;
}

/* The control point is (6, 0), so its triangle has area 24. */
static void pull_first_side(struct lens *lens, const fmpq_t weight)
{
    struct ag_exact_point value;
    const struct ag_point control = place(&value, lens, 6, 0);
    assert_int_equal(ag_arc_init_control(&lens->arcs[0], &lens->points[0], &lens->points[1], &control, weight),
                     AG_ARC_CURVED);
    lens->arc_of[0] = 0;
    ag_exact_point_clear(&value);
}

/* Clears the lens too. */
static double lens_area(struct lens *lens, int8_t interior_side)
{
    const double area = ag_gallery_area(&lens->gallery, &interior_side);
    for (int i = 0; i < 2; i++) {
        ag_exact_point_clear(&lens->values[i]);
        if (lens->arc_of[i] != AG_NONE)
            ag_arc_clear(&lens->arcs[i]);
    }
    return area;
}

static void assert_close(double area, long double expected)
{
    if (!(fabsl(area / expected - 1) < 5e-16L + 64 * LDBL_EPSILON))
        fail_msg("%.17g is not %.20Lg", area, expected);
}

static void conics_have_their_known_areas_at_all_scales(void **state)
{
    (void)state;
    static const int scales[][3] = {{0, 0, 0},     {3, 0, 3},     {14, 0, 0},  {0, 30, 0},     {-100, 5, 0},
                                    {400, 0, 400}, {0, 400, 100}, {150, 0, 0}, {2000, 1, 2000}};
    const long double root = sqrtl(3);
    const struct {
        bool by_bulge;
        const char *number;
        long double area;
    } arcs[] = {{true, "1", 12.5L * PI},
                {true, "3", 625.0L / 9 * (2 * atanl(3) + 0.48L)},
                {false, "1", 16},
                {false, "1/2", 24 * (4 * PI / (9 * root) - 1.0L / 3)},
                {false, "2", 24 * (4.0L / 3 - 2 * logl(2 + root) / (3 * root))}};
    fmpq_t number;
    fmpq_init(number);
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++)
        for (size_t k = 0; k < sizeof arcs / sizeof *arcs; k++) {
            struct lens lens;
            lens_init(&lens, scales[i][0], scales[i][1]);
            lens.gallery.decimals = (int32_t)scales[i][2];
            fmpq_set_str(number, arcs[k].number, 10);
            if (arcs[k].by_bulge)
                bulge_side(&lens, 0, number);
            else
                pull_first_side(&lens, number);
            assert_close(lens_area(&lens, 1), arcs[k].area * powl(10, 2 * (scales[i][0] - scales[i][2])));
        }
    fmpq_clear(number);
}

/* At bulge b the area is 100 b / 3 + O(b^3), and it grows with b at the rate 50 at b = 1. */
static void flat_arcs_and_slivers_keep_their_digits(void **state)
{
    (void)state;
    fmpq_t bulge;
    fmpq_init(bulge);
    for (int power = -18; power > -300; power -= 7) {
        struct lens lens;
        lens_init(&lens, 0, 0);
        set_power_of_ten(bulge, power);
        bulge_side(&lens, 0, bulge);
        assert_close(lens_area(&lens, 1), 100 * powl(10, power) / 3);

        lens_init(&lens, 0, 0);
        fmpq_add_si(bulge, bulge, 1);
        bulge_side(&lens, 1, bulge);
        fmpq_set_si(bulge, -1, 1);
        bulge_side(&lens, 0, bulge);
        assert_close(lens_area(&lens, 1), 50 * powl(10, power));
    }
    fmpq_clear(bulge);
}

static void areas_beyond_doubles_are_nan(void **state)
{
    (void)state;
    fmpq_t bulge;
    fmpq_init(bulge);
    fmpq_set_si(bulge, -1, 1);
    static const int powers[] = {154, -156, 400, -400};
    for (size_t i = 0; i < sizeof powers / sizeof *powers; i++) {
        struct lens lens;
        lens_init(&lens, powers[i], 0);
        bulge_side(&lens, 0, bulge);
        assert_true(isnan(lens_area(&lens, -1)));
    }
    fmpq_clear(bulge);
}

static void holes_are_subtracted_whichever_way_they_run(void **state)
{
    (void)state;
    static const int64_t corners[][2] = {{0, 0}, {0, 100}, {100, 100}, {100, 0}, {10, 10}, {10, 25}, {25, 10}};
    for (int shift = 0; shift <= 52; shift++) {
        struct ag_point points[7];
        for (int i = 0; i < 7; i++)
            points[i] =
                ag_point_of_integers(corners[i][0] + (INT64_C(1) << shift) - 20, corners[i][1] - (INT64_C(1) << shift));
        const struct ag_gallery gallery = {
            .ring_count = 2, .decimals = 1, .points = points, .ring_starts = (uint32_t[]){0, 4, 7}};
        assert_true(ag_gallery_area(&gallery, (const int8_t[]){-1, 1}) == 98.875);
    }
}

/* Arb's closed forms enclose what the halving in long doubles gives, within the error that it claims. */
static void the_quick_sum_is_within_its_bound(void **state)
{
    fmpq_t number;
    fmpq_init(number);
    for (int round = 0; round < 3000; round++) {
        struct lens lens;
        lens_init(&lens, 0, 0);
        fmpq_set_si(number, (slong)random_between(*state, 1, INT64_C(1) << random_between(*state, 1, 62)),
                    (ulong)random_between(*state, 1, INT64_C(1) << random_between(*state, 1, 62)));
        if (round % 2)
            bulge_side(&lens, 0, number);
        else
            pull_first_side(&lens, number);
        const struct ag_curve curve = ag_ring_curve(&lens.gallery, 0, 0);
        struct ag_area_sum quick, slow;
        ag_area_sum_init(&quick, 0);
        ag_area_sum_init(&slow, 2);
        ag_area_sum_add(&quick, &curve, 1);
        ag_area_sum_add(&slow, &curve, 1);
        arb_sub(slow.rest, slow.rest, quick.rest, slow.precision);
        mpfr_t room;
        mpfr_init2(room, 256);
        arf_get_mpfr(room, arb_midref(slow.rest), MPFR_RNDN);
        assert_true(fabsl(mpfr_get_ld(room, MPFR_RNDN) - quick.rooms) <= quick.room_error + 0x1p-200L);
        mpfr_clear(room);
        ag_area_sum_clear(&quick);
        ag_area_sum_clear(&slow);
        assert_true(lens_area(&lens, 1) > 0);
    }
    fmpq_clear(number);
}

static void scale_by_two(fmpq_t value, int exponent)
{
    (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(value, value, (ulong)abs(exponent));
}

/* (units + 1/2 + side / 3^40) 2^exponent lies between two neighbouring doubles. */
static void check_rounding(int64_t units, int exponent)
{
    fmpq_t value;
    fmpq_init(value);
    for (int side = -1; side <= 1; side++) {
        fmpq_set_si(value, side, UINT64_C(12157665459056928801));
        fmpq_add_si(value, value, 2 * units + 1);
        scale_by_two(value, exponent - 1);
        const double expected = ldexp((double)(units + (side == 0 ? units % 2 : side > 0)), exponent);
        assert_true(ag_nearest_double(value) == expected);
        fmpq_neg(value, value);
        assert_true(ag_nearest_double(value) == -expected);
    }
    fmpq_clear(value);
}

static void rationals_round_to_the_nearest_double(void **state)
{
    const int64_t least = INT64_C(1) << 52;
    for (int exponent = -1074; exponent <= 1000; exponent++) {
        check_rounding(least, exponent);
        check_rounding(2 * least - 1, exponent);
        check_rounding(random_between(*state, least, 2 * least - 1), exponent);
    }
    for (int bits = 0; bits <= 52; bits++) {
        check_rounding((INT64_C(1) << bits) - 1, -1074);
        check_rounding(INT64_C(1) << bits, -1074);
    }
    fmpq_t value;
    fmpq_init(value);
    assert_true(ag_nearest_double(value) == 0);
    fmpq_set_si(value, 1, 10);
    assert_true(ag_nearest_double(value) == 0.1);
    scale_by_two(value, -50000);
    assert_true(ag_nearest_double(value) == 0);
    scale_by_two(value, 100000);
    assert_true(ag_nearest_double(value) == INFINITY);
    fmpq_clear(value);
}

int main(void)
{
    struct random random = random_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(conics_have_their_known_areas_at_all_scales),
        cmocka_unit_test(flat_arcs_and_slivers_keep_their_digits),
        cmocka_unit_test(areas_beyond_doubles_are_nan),
        cmocka_unit_test(holes_are_subtracted_whichever_way_they_run),
        cmocka_unit_test_prestate(the_quick_sum_is_within_its_bound, &random),
        cmocka_unit_test_prestate(rationals_round_to_the_nearest_double, &random),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failures;
}

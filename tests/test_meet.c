/* Meetings of curves, with answers known by construction, and the invariance of all others. */
#include "predicates/conic/meet_stages.h"
#include "predicates/conic/room.h"

#include "predicates/number/sturm.h"
#include "tests/support/scene.h"

#include <flint/fmpq_poly.h>

/* A meeting as three decimal digits: ends, crossings, touches. */
enum { END = 100, CROSSING = 10, TOUCH = 1, OVERLAP = 999 };

static int digits_of(struct ag_meeting meeting)
{
    return meeting.overlap ? OVERLAP : END * meeting.at_ends + CROSSING * meeting.crossings + TOUCH * meeting.touches;
}

static void assert_meeting(struct ag_stats *stats, struct ag_curve a, struct ag_curve b, int expected)
{
    assert_int_equal(digits_of(ag_curves_meet(stats, &a, &b)), expected);
    assert_int_equal(digits_of(ag_curves_meet(stats, &b, &a)), expected);
}

/* From, to and control as x and y, then the weight in quarters, which is 0 for a segment. */
enum { ROW = 7 };

static struct ag_curve curve_of(struct scene *scene, const int row[ROW], bool reversed)
{
    const struct ag_point *ends[] = {scene_at(scene, row[0], row[1]), scene_at(scene, row[2], row[3])};
    return scene_control(scene, ends[reversed], ends[!reversed], scene_at(scene, row[4], row[5]), row[6], 4);
}

static void check_rows(struct ag_stats *stats, int map, const int a[ROW], const int b[ROW], int expected)
{
    for (int reversed = 0; reversed < 4; reversed++) {
        struct scene scene;
        scene_init(&scene, map);
        assert_meeting(stats, curve_of(&scene, a, reversed / 2), curve_of(&scene, b, reversed % 2), expected);
        scene_clear(&scene);
    }
}

static void known_pairs(void **state)
{
    (void)state;
    static const struct {
        int a[ROW], b[ROW], expected;
    } CASES[] = {
        {{0, 0, 4, 4}, {0, 4, 4, 0}, CROSSING},
        {{0, 0, 4, 4}, {2, 2, 4, 0}, END},
        {{0, 0, 4, 4}, {5, 5, 4, 0}, 0},
        {{0, 0, 4, 4}, {4, 4, 6, 6}, END},
        {{0, 0, 4, 4}, {5, 5, 6, 6}, 0},
        {{0, 0, 4, 4}, {3, 3, 6, 6}, OVERLAP},
        {{0, 0, 4, 4}, {0, 0, 4, 4}, OVERLAP},
        {{0, 0, 4, 4}, {0, 1, 4, 5}, 0},
        /* y = x^2 from -2 to 2 */
        {{-2, 4, 2, 4, 0, -4, 4}, {-2, 4, 2, 4}, 2 * END},
        {{-2, 4, 2, 4, 0, -4, 4}, {-3, 4, 3, 4}, 2 * END},
        {{-2, 4, 2, 4, 0, -4, 4}, {-3, 2, 3, 2}, 2 * CROSSING},
        {{-2, 4, 2, 4, 0, -4, 4}, {-1, 1, 3, 1}, END + CROSSING},
        {{-2, 4, 2, 4, 0, -4, 4}, {-1, 0, 3, 0}, TOUCH},
        {{-2, 4, 2, 4, 0, -4, 4}, {2, 4, 0, -4}, END},
        {{-2, 4, 2, 4, 0, -4, 4}, {-4, 5, 4, 5}, 0},
        {{-2, 4, 2, 4, 0, -4, 4}, {-2, 4, 2, 4, 0, -4, 5}, 2 * END},
        {{-2, 4, 2, 4, 0, -4, 4}, {-2, 4, 2, 4, 0, -4, 4}, OVERLAP},
        {{-2, 4, 2, 4, 0, -4, 4}, {-1, 1, 3, 9, 1, -3, 4}, OVERLAP},
        {{-2, 4, 2, 4, 0, -4, 4}, {2, 4, 4, 16, 3, 8, 4}, END},
        {{-2, 4, 2, 4, 0, -4, 4}, {-2, -4, 2, -4, 0, 4, 4}, TOUCH},
        {{-2, 4, 2, 4, 0, -4, 4}, {4, 1, 4, 3, -12, 2, 4}, 4 * CROSSING},
    };
    struct ag_stats stats = {0};
    for (int map = 0; map < SCENE_MAPS; map++)
        for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
            check_rows(&stats, map, CASES[i].a, CASES[i].b, CASES[i].expected);
    assert_stages_reached(&stats, AG_PREDICATE_MEET, AG_STAGE_ALGEBRAIC);
}

/* A conic that meets y = x^2 just where x is one of four roots, with their multiplicities. */
static void conic_with_roots(fmpq equation[6], const fmpq roots[4], int64_t blend)
{
    fmpq_poly_t quartic, factor;
    fmpq_poly_init(quartic);
    fmpq_poly_init(factor);
    fmpq_poly_one(quartic);
    fmpq_poly_set_coeff_si(factor, 1, -1);
    for (int i = 0; i < 4; i++) {
        fmpq_poly_set_coeff_fmpq(factor, 0, &roots[i]);
        fmpq_poly_mul(quartic, quartic, factor);
    }
    static const int POWER_OF_TERM[] = {2, 3, 4, 1, 2, 0};
    for (int i = 0; i < 6; i++)
        fmpq_poly_get_coeff_fmpq(&equation[i], quartic, POWER_OF_TERM[i]);
    fmpq_add_si(&equation[0], &equation[0], blend);
    fmpq_set_si(&equation[4], -blend, 1);
    fmpq_poly_clear(quartic);
    fmpq_poly_clear(factor);
}

/* The point (x, x^2) itself, or the conic's other point above or below it: the sum of the two y is -(B x + E). */
static const struct ag_point *point_over(struct scene *scene, const fmpq equation[6], const fmpq_t x, bool other)
{
    fmpq_t y;
    fmpq_init(y);
    fmpq_mul(y, x, x);
    if (other) {
        fmpq_addmul(y, &equation[1], x);
        fmpq_add(y, y, &equation[4]);
        fmpq_neg(y, y);
    }
    const struct ag_point *point = scene_point(scene, x, y);
    fmpq_clear(y);
    return point;
}

static int expected_at_roots(struct scene *scene, const fmpq roots[4], const struct ag_curve curves[2])
{
    struct ag_stats stats = {0};
    int expected = 0;
    for (int i = 0; i < 4; i++) {
        int multiplicity = 0, first = i;
        for (int j = 3; j >= 0; j--)
            if (fmpq_equal(&roots[i], &roots[j])) {
                multiplicity++;
                first = j;
            }
        const struct ag_point *point = point_over(scene, NULL, &roots[i], false);
        if (first != i || !ag_on_curve(&stats, &curves[0], point) || !ag_on_curve(&stats, &curves[1], point))
            continue;
        bool at_end = false;
        for (int j = 0; j < 2; j++)
            at_end = at_end || ag_same_point(point, curves[j].from) || ag_same_point(point, curves[j].to);
        expected += at_end ? END : multiplicity % 2 ? CROSSING : TOUCH;
    }
    return expected;
}

/* Contacts of every order, and clusters of roots that are nearly such contacts. */
static void conics_through_chosen_points(void **state)
{
    (void)state;
    static const int PARABOLA[] = {1, 0, 0, 0, -1, 0};
    struct random random = random_start();
    struct ag_stats stats = {0};
    fmpq *roots = _fmpq_vec_init(4), *equation = _fmpq_vec_init(6);
    for (int round = 0; round < 3000; round++) {
        for (int i = 0; i < 4; i++) {
            fmpq_set_si(&roots[i], round % 5 < 2 ? random_between(&random, -1, 1) : 0, 1);
            fmpq_div_2exp(&roots[i], &roots[i], random_bits(&random) % 70);
            fmpq_add_si(&roots[i], &roots[i], random_between(&random, -1 - round % 2, 1));
        }
        conic_with_roots(equation, roots, random_between(&random, -9, 9));
        struct scene scene;
        scene_init(&scene, random_bits(&random) % 2 ? 0 : round % SCENE_MAPS);
        const int64_t left = random_between(&random, -3, 0), right = random_between(&random, 1, 2);
        const struct ag_point *ends[4] = {scene_at(&scene, left, left * left), scene_at(&scene, right, right * right)};
        for (int i = 2; i < 4; i++)
            ends[i] = point_over(&scene, equation, &roots[i], random_bits(&random) % 4 != 0);
        const struct ag_curve curves[] = {
            scene_integer_conic(&scene, ends[0], ends[1], PARABOLA, 1),
            scene_conic(&scene, ends[2], ends[3], equation, random_bits(&random) % 2 ? 1 : -1)};
        if (curves[1].arc)
            assert_meeting(&stats, curves[0], curves[1], expected_at_roots(&scene, roots, curves));
        scene_clear(&scene);
    }
    _fmpq_vec_clear(roots, 4);
    _fmpq_vec_clear(equation, 6);
    assert_stages_reached(&stats, AG_PREDICATE_MEET, AG_STAGE_ALGEBRAIC);
}

static void a_line_near_a_tangent(void **state)
{
    (void)state;
    static const int BOWL[ROW] = {-1, 1, 3, 9, 1, -3, 4};
    struct ag_stats stats = {0};
    for (int map = 0; map < SCENE_MAPS; map++)
        for (int bits = 1; bits < 1200; bits += 1 + bits / 8)
            for (int side = -1; side <= 1; side++) {
                struct scene scene;
                scene_init(&scene, map);
                const struct ag_point *from = scene_lifted(&scene, -2, 0, side, bits);
                const struct ag_point *to = scene_lifted(&scene, 5, 0, side, bits);
                const int expected = side < 0 ? 0 : side == 0 ? TOUCH : 2 * CROSSING;
                assert_meeting(&stats, curve_of(&scene, BOWL, false), (struct ag_curve){from, to, NULL}, expected);
                scene_clear(&scene);
            }
}

/* Arcs between six points of a circle overlap when they share one of the six steps. */
static void arcs_of_one_circle(void **state)
{
    (void)state;
    static const int CIRCLE[] = {1, 0, 1, 0, 0, -25};
    static const int POINTS[6][2] = {{5, 0}, {3, 4}, {-4, 3}, {-5, 0}, {0, -5}, {4, -3}};
    struct ag_stats stats = {0};
    for (int pair = 0; pair < 30 * 30; pair++) {
        struct scene scene;
        scene_init(&scene, pair % SCENE_MAPS);
        struct ag_curve curves[2];
        unsigned steps[2], ends[2];
        for (int i = 0; i < 2; i++) {
            const int arc = i == 0 ? pair / 30 : pair % 30, from = arc % 6, length = arc / 6 + 1;
            const int to = (from + length) % 6;
            curves[i] = scene_integer_conic(&scene, scene_at(&scene, POINTS[from][0], POINTS[from][1]),
                                            scene_at(&scene, POINTS[to][0], POINTS[to][1]), CIRCLE, 1);
            steps[i] = ((1U << length) - 1) << from;
            steps[i] |= steps[i] >> 6;
            ends[i] = 1U << from | 1U << to;
        }
        const int shared = __builtin_popcount(ends[0] & ends[1]);
        assert_meeting(&stats, curves[0], curves[1], steps[0] & steps[1] ? OVERLAP : shared * END);
        scene_clear(&scene);
    }
}

static void draw_row(int row[ROW], struct random *random)
{
    do {
        for (int i = 0; i < ROW; i++)
            row[i] = (int)random_between(random, 0, i < 6 ? 3 : 6);
    } while (row[0] == row[2] && row[1] == row[3]);
}

/* The answer of the exact stages alone is the reference, so that this tests the filter too. */
static void random_pairs_under_every_map(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_stats stats = {0};
    for (int round = 0; round < 1500; round++) {
        int rows[2][ROW];
        draw_row(rows[0], &random);
        draw_row(rows[1], &random);
        struct scene scene;
        scene_init(&scene, 0);
        const struct ag_curve a = curve_of(&scene, rows[0], false), b = curve_of(&scene, rows[1], false);
        enum ag_stage stage = AG_STAGE_FILTER;
        const struct ag_meeting exact =
            a.arc || b.arc ? ag_meet_exactly(&stage, &a, &b) : ag_curves_meet(&stats, &a, &b);
        check_rows(&stats, round % SCENE_MAPS, rows[0], rows[1], digits_of(exact));
        scene_clear(&scene);
    }
    assert_stages_reached(&stats, AG_PREDICATE_MEET, AG_STAGE_ALGEBRAIC);
}

static void neighbours_stay_in_the_filter(void **state)
{
    (void)state;
    static const int ARC[ROW] = {0, 0, 8, 8, 8, 0, 3};
    static const struct {
        int row[ROW], expected;
    } NEIGHBOURS[] = {
        {{0, 0, -8, 8, -8, 0, 3}, END},
        {{0, 0, -8, -8, -8, 0, 5}, END},
        {{0, 0, -5, 0}, END},
        {{0, 0, 8, -8, 8, 0, 4}, END},
        {{0, 0, 9, 7, 9, 0, 4}, END},
        {{0, 0, 20, 0}, END},
        {{0, 0, 0, 5}, END},
        {{0, 0, 8, 8}, 2 * END},
        {{0, 0, 8, 8, 7, 1, 3}, 2 * END},
        {{1, -1, 9, 7, 9, -1, 3}, 0},
        {{0, 7, 9, 1}, CROSSING},
    };
    struct ag_stats stats = {0};
    for (int map = 0; map < 3; map++)
        for (size_t i = 0; i < sizeof NEIGHBOURS / sizeof *NEIGHBOURS; i++)
            check_rows(&stats, map, ARC, NEIGHBOURS[i].row, NEIGHBOURS[i].expected);
    assert_int_equal(stats.calls[AG_PREDICATE_MEET][AG_STAGE_RATIONAL], 0);
    assert_int_equal(stats.calls[AG_PREDICATE_MEET][AG_STAGE_ALGEBRAIC], 0);
}

static void assert_twenty_digits(const fmpq_t value, const fmpq_t expected)
{
    fmpq_t error, size;
    fmpq_init(error);
    fmpq_init(size);
    fmpq_sub(error, value, expected);
    fmpq_abs(error, error);
    fmpq_mul_2exp(error, error, 67);
    fmpq_abs(size, expected);
    assert_true(fmpq_cmp(error, size) <= 0);
    fmpq_clear(error);
    fmpq_clear(size);
}

static void places_are_accurate(void **state)
{
    (void)state;
    static const struct {
        int a[ROW], b[ROW];
        const char *x, *y;
    } CASES[] = {
        {{0, 0, 3, 1}, {1, -1, 1, 5}, "1", "1/3"},
        {{0, 0, 4, 4}, {6, 6, 2, 2}, "4", "4"},
        {{-2, 4, 2, 4, 0, -4, 4}, {-1, 0, 3, 0}, "0", "0"},
        {{-2, 4, 2, 4, 0, -4, 4}, {-1, 1, 3, 1}, "1", "1"},
        {{-2, 4, 2, 4, 0, -4, 4}, {5, 5, 1, 1}, "1", "1"},
        {{-2, 4, 2, 4, 0, -4, 4}, {0, 2, 3, 2}, "1414213562373095048801688724210/1000000000000000000000000000000", "2"},
        {{-2, 4, 2, 4, 0, -4, 4},
         {0, 4, 2, 0, 1, 4, 4},
         "1414213562373095048801688724210/1000000000000000000000000000000",
         "2"},
    };
    struct ag_exact_point place, known;
    ag_exact_point_init(&place);
    ag_exact_point_init(&known);
    for (int map = 0; map < SCENE_MAPS; map++)
        for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
            struct scene scene;
            scene_init(&scene, map);
            fmpq_set_str(known.x, CASES[i].x, 10);
            fmpq_set_str(known.y, CASES[i].y, 10);
            fmpq_canonicalise(known.x);
            scene_point(&scene, known.x, known.y);
            const struct ag_curve a = curve_of(&scene, CASES[i].a, false), b = curve_of(&scene, CASES[i].b, false);
            ag_curves_meeting_place(&place, &a, &b);
            assert_twenty_digits(place.x, scene.values[0].x);
            assert_twenty_digits(place.y, scene.values[0].y);
            scene_clear(&scene);
        }
    ag_exact_point_clear(&place);
    ag_exact_point_clear(&known);
}

/* The roots of (t + 1)(2^s t - 1)(t - 2^s)(2^s t - 2^2s - 1) are far apart in size, and the last two all but equal. */
static void roots_of_any_size_are_found(void **state)
{
    (void)state;
    for (ulong shift = 1; shift < 2000; shift *= 6) {
        fmpq roots[4];
        for (int i = 0; i < 4; i++) {
            fmpq_init(&roots[i]);
            fmpq_set_si(&roots[i], i < 3 ? 1 : -1, 1);
        }
        fmpq_div_2exp(&roots[0], &roots[0], shift);
        fmpq_mul_2exp(&roots[1], &roots[1], shift);
        fmpq_add(&roots[2], &roots[0], &roots[1]);
        fmpz_poly_t f;
        fmpz_poly_init(f);
        fmpz_poly_product_roots_fmpq_vec(f, roots, 4);
        arb_t found;
        arb_init(found);
        const slong precision = 2 * (slong)shift + 100;
        for (int rank = 0; rank < 4; rank++) {
            assert_int_equal(ag_positive_root(found, f, rank, precision), rank < 3);
            assert_true(rank == 3 ||
                        (arb_contains_fmpq(found, &roots[rank]) && arb_rel_accuracy_bits(found) >= precision));
            fmpq_clear(&roots[rank]);
        }
        arb_clear(found);
        fmpz_poly_clear(f);
    }
}

/* The roots are small integers, some moved by a hair, so f's are often next to or on those of g and h. */
static void roots_are_counted_between_their_limits(void **state)
{
    (void)state;
    struct random random = random_start();
    fmpq *roots = _fmpq_vec_init(6);
    fmpz_poly_t f, limits[2];
    fmpz_poly_init(f);
    fmpz_poly_init(limits[0]);
    fmpz_poly_init(limits[1]);
    for (int round = 0; round < 1500; round++) {
        const int degree = 1 + round % 4;
        bool is_fit = true;
        for (int i = 0; i < 6; i++) {
            fmpq_set_si(&roots[i], random_between(&random, -1, 1), 1);
            fmpq_div_2exp(&roots[i], &roots[i], (ulong)random_between(&random, 1, 200));
            fmpq_add_si(&roots[i], &roots[i], random_between(&random, -2, 4));
            is_fit = is_fit && !fmpq_is_zero(&roots[i]);
            for (int k = 0; k < i && i < degree; k++)
                is_fit = is_fit && !fmpq_equal(&roots[i], &roots[k]);
        }
        int expected = 0;
        for (int i = 0; i < degree; i++)
            expected +=
                fmpq_sgn(&roots[i]) > 0 && fmpq_cmp(&roots[i], &roots[4]) > 0 && fmpq_cmp(&roots[i], &roots[5]) < 0;
        fmpz_poly_product_roots_fmpq_vec(f, roots, degree);
        fmpz_poly_product_roots_fmpq_vec(limits[0], roots + 4, 1);
        fmpz_poly_product_roots_fmpq_vec(limits[1], roots + 5, 1);
        fmpz_poly_neg(limits[1], limits[1]);
        if (is_fit)
            assert_int_equal(ag_count_positive_roots(f, limits[0], limits[1]), expected);
    }
    fmpz_poly_clear(f);
    fmpz_poly_clear(limits[0]);
    fmpz_poly_clear(limits[1]);
    _fmpq_vec_clear(roots, 6);
}

/* Each of the four ends in turn is the only common point: the top of a parabola, where a segment stands. */
static void a_common_end_is_the_place(void **state)
{
    (void)state;
    struct scene scene;
    scene_init(&scene, 0);
    const struct ag_point *top = scene_at(&scene, 0, 1), *above = scene_at(&scene, 1, 5);
    const struct ag_curve arc = curve_of(&scene, (const int[ROW]){-1, 0, 1, 0, 0, 2, 4}, false);
    struct ag_exact_point place;
    ag_exact_point_init(&place);
    for (int i = 0; i < 4; i++) {
        const struct ag_curve mast = {i % 2 == 0 ? top : above, i % 2 == 0 ? above : top, NULL};
        ag_curves_meeting_place(&place, i < 2 ? &arc : &mast, i < 2 ? &mast : &arc);
        assert_true(fmpq_is_zero(place.x) && fmpq_is_one(place.y));
    }
    ag_exact_point_clear(&place);
    scene_clear(&scene);
}

/* y = 1 - x^2 meets y = 1 - 2^-601 where x^2 is 2^-601, so that 300 bits of x cancel. */
static void a_place_near_an_axis_keeps_its_digits(void **state)
{
    (void)state;
    struct scene scene;
    scene_init(&scene, 0);
    const struct ag_curve arc = curve_of(&scene, (const int[ROW]){-1, 0, 1, 0, 0, 2, 4}, false);
    const struct ag_curve level = {scene_lifted(&scene, -2, 1, -1, 601), scene_lifted(&scene, 3, 1, -1, 601), NULL};
    struct ag_exact_point place;
    ag_exact_point_init(&place);
    ag_curves_meeting_place(&place, &arc, &level);
    fmpq_mul(place.x, place.x, place.x);
    fmpq_mul_2exp(place.x, place.x, 601);
    fmpq_one(place.y);
    assert_twenty_digits(place.x, place.y);
    ag_exact_point_clear(&place);
    scene_clear(&scene);
}

static void the_branches_of_a_hyperbola_do_not_overlap(void **state)
{
    (void)state;
    static const int equation[6] = {0, 1, 0, 0, 0, -4};
    struct ag_stats stats = {0};
    for (int map = 0; map < SCENE_MAPS; map++) {
        struct scene scene;
        scene_init(&scene, map);
        struct ag_curve branches[2];
        for (int i = 0, sign = 1; i < 2; i++, sign = -1) {
            const struct ag_point *from = scene_at(&scene, sign, INT64_C(4) * sign);
            branches[i] = scene_integer_conic(&scene, from, scene_at(&scene, INT64_C(4) * sign, sign), equation, 1);
            assert_non_null(branches[i].arc);
        }
        assert_meeting(&stats, branches[0], branches[1], 0);
        enum ag_stage stage = AG_STAGE_FILTER;
        assert_int_equal(digits_of(ag_meet_exactly(&stage, &branches[0], &branches[1])), 0);
        scene_clear(&scene);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_pairs),
        cmocka_unit_test(conics_through_chosen_points),
        cmocka_unit_test(a_line_near_a_tangent),
        cmocka_unit_test(arcs_of_one_circle),
        cmocka_unit_test(random_pairs_under_every_map),
        cmocka_unit_test(neighbours_stay_in_the_filter),
        cmocka_unit_test(places_are_accurate),
        cmocka_unit_test(a_common_end_is_the_place),
        cmocka_unit_test(a_place_near_an_axis_keeps_its_digits),
        cmocka_unit_test(the_branches_of_a_hyperbola_do_not_overlap),
        cmocka_unit_test(roots_of_any_size_are_found),
        cmocka_unit_test(roots_are_counted_between_their_limits),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}

/* Strokes in the positions that drawings seldom have: tangent to the third order, on a chord, or without area. */
#include "predicates/stroke/stroke_place.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

static void init_segment(struct ag_stroke *stroke, slong from_x, slong from_y, slong to_x, slong to_y)
{
    ag_stroke_init(stroke);
    fmpq_set_si(stroke->from.x, from_x, 1);
    fmpq_set_si(stroke->from.y, from_y, 1);
    fmpq_set_si(stroke->to.x, to_x, 1);
    fmpq_set_si(stroke->to.y, to_y, 1);
}

static void bend(struct ag_stroke *stroke, slong numerator, ulong denominator)
{
    fmpq_t bulge;
    fmpq_init(bulge);
    fmpq_set_si(bulge, numerator, denominator);
    ag_stroke_bend_by_bulge(stroke, bulge);
    fmpq_clear(bulge);
}

enum { GERMS = 2 * 3 * 3 };

/* turn y = A x^2 + B x (turn y) + C y^2 from the origin.  Its point at the share s is on the line y = turn s x. */
static void init_germ(struct ag_stroke *stroke, int index, int turn)
{
    const slong a = 2 + index % 2, b = index / 2 % 3 - 1, c = index / 6;
    ag_stroke_init(stroke);
    fmpq_set_si(stroke->to.x, 1, (ulong)(a + b + c));
    fmpq_set_si(stroke->to.y, turn, (ulong)(a + b + c));
    fmpq_set_si(stroke->u.x, 1, (ulong)a);
    fmpq_set_si(stroke->z, 2 * a + b, (ulong)a);
    fmpq_set_si(stroke->beta, a + b + c, (ulong)a);
    stroke->turn = (int8_t)turn;
}

/* The arc that meets a very flat line farther out is the one that bends less. */
static void tangent_arcs_leave_in_order(void **state)
{
    (void)state;
    struct ag_exact_point on_a, on_b;
    fmpq_t share;
    ag_exact_point_init(&on_a);
    ag_exact_point_init(&on_b);
    fmpq_init(share);
    fmpq_set_si(share, 1, 1000);
    for (int turn = -1; turn <= 1; turn += 2)
        for (int pair = 0; pair < GERMS * GERMS; pair++) {
            struct ag_stroke a, b;
            init_germ(&a, pair / GERMS, turn);
            init_germ(&b, pair % GERMS, turn);
            ag_stroke_point(&on_a, &a, share);
            ag_stroke_point(&on_b, &b, share);
            assert_int_equal(ag_compare_departures(&a, &b), turn * ag_sign_of(fmpq_cmp(on_b.x, on_a.x)));
            ag_stroke_clear(&a);
            ag_stroke_clear(&b);
        }
    ag_exact_point_clear(&on_a);
    ag_exact_point_clear(&on_b);
    fmpq_clear(share);
}

static void segments_along_one_ray_leave_together(void **state)
{
    (void)state;
    struct ag_stroke near, far;
    init_segment(&near, 1, 1, 3, 2);
    init_segment(&far, 1, 1, 7, 4);
    assert_int_equal(ag_compare_departures(&near, &far), 0);
    ag_stroke_clear(&near);
    ag_stroke_clear(&far);
}

/* Two halves of the circle of radius 5.  Lattice points lie on it, on the chord, and level with the ends. */
static void a_circle_winds_once_round_its_disc(void **state)
{
    (void)state;
    static const slong ends[][2] = {{5, 0}, {0, 5}, {3, 4}, {-4, 3}};
    struct ag_stats stats = {0};
    for (int i = 0; i < 8; i++) {
        const slong *end = ends[i / 2];
        const int turn = i % 2 == 0 ? 1 : -1;
        struct ag_stroke halves[2];
        init_segment(&halves[0], end[0], end[1], -end[0], -end[1]);
        init_segment(&halves[1], -end[0], -end[1], end[0], end[1]);
        bend(&halves[0], turn, 1);
        bend(&halves[1], turn, 1);
        assert_int_equal(ag_loop_turn(halves, 2), turn);
        for (int x = -6; x <= 6; x++)
            for (int y = -6; y <= 6; y++) {
                const struct ag_point point = ag_point_of_integers(x, y);
                int winding = 0;
                const bool is_off = ag_stroke_wind(&stats, &winding, &halves[0], &point) &&
                                    ag_stroke_wind(&stats, &winding, &halves[1], &point);
                assert_int_equal(is_off, x * x + y * y != 25);
                assert_true(!is_off || winding == (x * x + y * y < 25 ? turn : 0));
            }
        ag_stroke_clear(&halves[0]);
        ag_stroke_clear(&halves[1]);
    }
}

static void a_loop_without_area_has_no_turn(void **state)
{
    (void)state;
    struct ag_stroke there_and_back[2];
    init_segment(&there_and_back[0], 0, 0, 3, 1);
    init_segment(&there_and_back[1], 3, 1, 0, 0);
    bend(&there_and_back[0], 1, 3);
    bend(&there_and_back[1], -1, 3);
    assert_int_equal(ag_loop_turn(there_and_back, 2), 0);
    ag_stroke_clear(&there_and_back[0]);
    ag_stroke_clear(&there_and_back[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tangent_arcs_leave_in_order),
        cmocka_unit_test(segments_along_one_ray_leave_together),
        cmocka_unit_test(a_circle_winds_once_round_its_disc),
        cmocka_unit_test(a_loop_without_area_has_no_turn),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}

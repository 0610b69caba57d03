/* The public predicates on known answers, and what they refuse. */
#include "lib/arcguard.h"
#include "tests/support/scene.h"

#include <fenv.h>

enum { NUMBERS = 64 };

struct fixture {
    arcguard_context *ctx;
    mpq_t numbers[NUMBERS];
    size_t next;
};

/* As it is written, not in lowest terms.  It lasts for NUMBERS calls. */
static mpq_srcptr q(struct fixture *f, const char *text)
{
    mpq_ptr number = f->numbers[f->next++ % NUMBERS];
    assert_int_equal(mpq_set_str(number, text, 10), 0);
    return number;
}

/* From (-5, 0) to (5, 0). */
static arcguard_status make_arc(struct fixture *f, arcguard_arc **arc, const char *edge)
{
    return arcguard_arc_new(f->ctx, arc, q(f, "-5"), q(f, "0"), edge, q(f, "10/2"), q(f, "0/7"));
}

static void points_alone(void **state)
{
    struct fixture *f = *state;
    static const char *const heights[] = {"899999999999999999999999/1000000000000000000000000", "18/20",
                                          "900000000000000000000001/1000000000000000000000000"};
    for (int i = 0; i < 3; i++) {
        int sign = 9;
        const mpq_srcptr x = q(f, "3/10"), y = q(f, heights[i]);
        const mpq_srcptr corners[] = {q(f, "1/10"), q(f, "3/10"), q(f, "1"), q(f, "3"), q(f, "0"), q(f, "9")};
        assert_int_equal(arcguard_orient(f->ctx, &sign, corners[0], corners[1], corners[2], corners[3], x, y), 0);
        assert_int_equal(sign, i - 1);
        assert_int_equal(arcguard_hull(f->ctx, &sign, x, y, NULL, 0), ARCGUARD_OK);
        assert_int_equal(sign, -1);
        assert_int_equal(arcguard_hull(f->ctx, &sign, x, y, corners, 3), ARCGUARD_OK);
        assert_int_equal(sign, i - 1);
    }
}

/* The turn from (0, 0) through (1, 1) to (x, y) is the sign of y - x. */
static void numbers_at_the_edge_of_doubles(void **state)
{
    struct fixture *f = *state;
    static const char *const rising[] = {"-9007199254740993",
                                         "-9007199254740992",
                                         "3/-2",
                                         "0/-4",
                                         "1/18446744073709551616",
                                         "1/9223372036854775809",
                                         "1/9223372036854775808",
                                         "-1/-2",
                                         "9007199254740991",
                                         "9007199254740992",
                                         "9007199254740993",
                                         "18446744073709551617"};
    enum { COUNT = sizeof rising / sizeof *rising };
    for (int i = 0; i < COUNT; i++)
        for (int j = 0; j < COUNT; j++) {
            int turn = 9;
            const mpq_srcptr zero = q(f, "0"), one = q(f, "1");
            assert_int_equal(arcguard_orient(f->ctx, &turn, zero, zero, one, one, q(f, rising[i]), q(f, rising[j])), 0);
            assert_int_equal(turn, (j > i) - (j < i));
        }
}

static void a_half_circle_in_three_wordings(void **state)
{
    struct fixture *f = *state;
    static const char *const edges[] = {"bulge -1", " through 3 4 # a comment\n", "conic 1 0 1 0 0 -25 cw"};
    const double points[] = {3, 4,           0, 0,         1, 1,          3,     4 + 0x1p-50,
                             3, 4 - 0x1p-51, 0, 0x1p-1074, 0, -0x1p-1074, 1e308, 1e308};
    const int8_t expected[] = {0, 0, 1, -1, 1, 1, -1, -1};
    arcguard_arc *first = NULL, *chord = NULL;
    assert_int_equal(make_arc(f, &first, edges[0]), ARCGUARD_OK);
    assert_int_equal(make_arc(f, &chord, "line"), ARCGUARD_OK);
    for (size_t i = 0; i < 3; i++) {
        arcguard_arc *arc = NULL;
        int8_t sides[sizeof expected];
        int answer = 9;
        bool on = false;
        assert_int_equal(make_arc(f, &arc, edges[i]), ARCGUARD_OK);
        assert_int_equal(arcguard_room_array(f->ctx, sides, points, sizeof sides, arc), ARCGUARD_OK);
        assert_memory_equal(sides, expected, sizeof sides);
        assert_true(arcguard_room(f->ctx, &answer, q(f, "1/3"), q(f, "0"), arc) == ARCGUARD_OK && answer == 0);
        assert_true(arcguard_on_arc(f->ctx, &on, q(f, "25/13"), q(f, "60/13"), arc) == ARCGUARD_OK && on);
        assert_true(arcguard_on_arc(f->ctx, &on, q(f, "1/3"), q(f, "0"), arc) == ARCGUARD_OK && !on);
        assert_true(arcguard_meet(f->ctx, &answer, arc, first) == ARCGUARD_OK && answer == -1);
        assert_true(arcguard_meet(f->ctx, &answer, arc, chord) == ARCGUARD_OK && answer == 2);
        arcguard_arc_free(arc);
    }
    int8_t sides[3];
    assert_int_equal(arcguard_room_array(f->ctx, sides, points, 3, chord), ARCGUARD_OK);
    assert_memory_equal(sides, ((int8_t[]){-1, 0, -1}), 3);
    arcguard_arc_free(first);
    arcguard_arc_free(chord);
}

static void bad_edges_are_refused(void **state)
{
    struct fixture *f = *state;
    static const struct {
        const char *edge, *message;
        arcguard_status status;
    } cases[] = {{"", "edge:1:1: expected an edge", ARCGUARD_ESYNTAX},
                 {"bulge x", "edge:1:7: ", ARCGUARD_ESYNTAX},
                 {"bulge 1 2", "edge:1:9: expected the end of the edge", ARCGUARD_ESYNTAX},
                 {"conic 1 0 1 0 0 -24 cw", "an end is off the conic", ARCGUARD_EINVALID}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        arcguard_arc *arc = NULL;
        assert_int_equal(make_arc(f, &arc, cases[i].edge), cases[i].status);
        assert_null(arc);
        assert_non_null(strstr(arcguard_message(f->ctx), cases[i].message));
    }
}

static void bad_numbers_are_refused(void **state)
{
    struct fixture *f = *state;
    const double triples[] = {0, 0, 1, 0, 0, 1, 0, 0, 1, NAN, 0, 1};
    const mpq_srcptr one = q(f, "1");
    int8_t turns[2];
    int turn = 0;
    assert_int_equal(arcguard_orient(f->ctx, &turn, one, one, one, one, one, q(f, "1/0")), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_orient_array(f->ctx, NULL, NULL, 0), ARCGUARD_OK);
    assert_int_equal(arcguard_orient_array(f->ctx, turns, triples, 2), ARCGUARD_EUSAGE);
    assert_string_equal(arcguard_message(f->ctx), "triple 1 has a coordinate that is not finite");
    assert_int_equal(turns[0], 1);
    fesetround(FE_UPWARD);
    const arcguard_status status = arcguard_orient_array(f->ctx, turns, triples, 1);
    fesetround(FE_TONEAREST);
    assert_int_equal(status, ARCGUARD_EUSAGE);
}

int main(void)
{
    struct fixture f = {.ctx = arcguard_context_new()};
    for (size_t i = 0; i < NUMBERS; i++)
        mpq_init(f.numbers[i]);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(points_alone, &f),
        cmocka_unit_test_prestate(numbers_at_the_edge_of_doubles, &f),
        cmocka_unit_test_prestate(a_half_circle_in_three_wordings, &f),
        cmocka_unit_test_prestate(bad_edges_are_refused, &f),
        cmocka_unit_test_prestate(bad_numbers_are_refused, &f),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    for (size_t i = 0; i < NUMBERS; i++)
        mpq_clear(f.numbers[i]);
    arcguard_context_free(f.ctx);
    flint_cleanup();
    return failed;
}

/* Events and x-monotone arcs against algebraic numbers, on pairs of small curves that are full of ties.

   Each pair is drawn again in several frames: maps (x, y) -> s (x, y + shear x) + offset, which change no answer but
   move the work from stage to stage.  The second curve is often nudged, to turn its ties into near-ties. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "predicates/conic/meet.h"
#include "tests/support/drawing.h"
#include "tests/support/event_reference.h"
#include "tests/support/random.h"

struct pair {
    struct reference references[2];
    struct drawing drawings[FRAME_COUNT][2];
};

static struct ag_stats stats;

static void cut_into_x_arcs(struct drawing *drawing)
{
    const struct ag_curve *curve = &drawing->curve;
    const int count = (int)ag_curve_extremes(&stats, drawing->extremes, curve);
    drawing->event_count = count + 2;
    drawing->events[0] = (struct ag_event){.point = curve->from};
    for (int i = 0; i < count; i++)
        drawing->events[i + 1] = (struct ag_event){.extreme = &drawing->extremes[i], .curve = *curve};
    drawing->events[count + 1] = (struct ag_event){.point = curve->to};
    for (int i = 0; i <= count; i++) {
        const struct ag_event *events = &drawing->events[i];
        const bool rightward = ag_compare_events(&stats, &events[0], &events[1]) < 0;
        drawing->x_arcs[i] = curve->arc ? ag_arc_x_arc(curve, rightward, &events[!rightward], &events[rightward])
                                        : ag_segment_x_arc(curve, rightward);
    }
}

/* Names an event or an x-monotone arc of either curve. */
struct part {
    int curve, index;
};

static const struct ag_event *event_in(const struct pair *pair, int frame, struct part event)
{
    return &pair->drawings[frame][event.curve].events[event.index];
}

static const struct ag_x_arc *x_arc_in(const struct pair *pair, int frame, struct part x_arc)
{
    return &pair->drawings[frame][x_arc.curve].x_arcs[x_arc.index];
}

static const qqbar_struct *x_of(const struct pair *pair, struct part event)
{
    return &pair->references[event.curve].event_x[event.index];
}

static int true_order(const struct pair *pair, struct part a, struct part b)
{
    return reference_compare(&pair->references[a.curve], a.index, &pair->references[b.curve], b.index);
}

static struct part end_of(const struct pair *pair, struct part x_arc, bool right)
{
    const struct part next = {x_arc.curve, x_arc.index + 1};
    return (true_order(pair, x_arc, next) < 0) == right ? next : x_arc;
}

static bool is_vertical(const struct pair *pair, struct part x_arc)
{
    return qqbar_equal(x_of(pair, x_arc), x_of(pair, (struct part){x_arc.curve, x_arc.index + 1}));
}

/* The sign of a's height minus b's. */
static int true_gap(const struct pair *pair, struct part a, struct part b, const qqbar_t x)
{
    qqbar_ptr y = _qqbar_vec_init(2);
    reference_height(&y[0], &pair->references[a.curve], a.index, x);
    reference_height(&y[1], &pair->references[b.curve], b.index, x);
    const int gap = ag_sign_of(qqbar_cmp_re(&y[0], &y[1]));
    _qqbar_vec_clear(y, 2);
    return gap;
}

/* The first multiple of 2^-bits that is more than one step past x. */
static void step_past(qqbar_t past, const qqbar_t x, int bits)
{
    fmpz_t steps;
    fmpz_init(steps);
    qqbar_mul_2exp_si(past, x, bits);
    qqbar_floor(steps, past);
    fmpz_add_ui(steps, steps, 2);
    qqbar_set_fmpz(past, steps);
    qqbar_mul_2exp_si(past, past, -bits);
    fmpz_clear(steps);
}

/* 2^-300 is far less than the distance between two crossings of curves so small. */
static void check_order_after(const struct pair *pair, struct part event, struct part a, struct part b)
{
    int expected = is_vertical(pair, a) - is_vertical(pair, b);
    if (!is_vertical(pair, a) && !is_vertical(pair, b)) {
        qqbar_t x;
        qqbar_init(x);
        step_past(x, x_of(pair, event), 300);
        expected = true_gap(pair, a, b, x);
        qqbar_clear(x);
    }
    for (int f = 0; f < FRAME_COUNT; f++) {
        const struct ag_x_arc *first = x_arc_in(pair, f, a), *second = x_arc_in(pair, f, b);
        assert_int_equal(ag_x_arcs_order_after(&stats, event_in(pair, f, event), first, second), expected);
        assert_int_equal(ag_x_arcs_order_after(&stats, event_in(pair, f, event), second, first), -expected);
    }
}

/* True if the x-monotone arc holds the event and goes on past it. */
static bool check_side(const struct pair *pair, struct part event, struct part x_arc)
{
    const int to_right_end = true_order(pair, event, end_of(pair, x_arc, true));
    if (true_order(pair, event, end_of(pair, x_arc, false)) < 0 || to_right_end > 0)
        return false;
    int expected = 0;
    if (!is_vertical(pair, x_arc)) {
        qqbar_t y;
        qqbar_init(y);
        reference_height(y, &pair->references[x_arc.curve], x_arc.index, x_of(pair, event));
        expected = ag_sign_of(qqbar_cmp_re(&pair->references[event.curve].event_y[event.index], y));
        qqbar_clear(y);
    }
    for (int f = 0; f < FRAME_COUNT; f++)
        assert_int_equal(ag_x_arc_side(&stats, x_arc_in(pair, f, x_arc), event_in(pair, f, event)), expected);
    return expected == 0 && to_right_end < 0;
}

static void check_event(const struct pair *pair, struct part event)
{
    struct part holders[6];
    int holder_count = 0;
    for (struct part other = {0, 0}; other.curve < 2; other.curve++)
        for (other.index = 0; other.index < pair->references[other.curve].event_count; other.index++) {
            const int expected = true_order(pair, event, other);
            for (int f = 0; f < FRAME_COUNT; f++)
                assert_int_equal(ag_compare_events(&stats, event_in(pair, f, event), event_in(pair, f, other)),
                                 expected);
            if (other.index + 1 < pair->references[other.curve].event_count && check_side(pair, event, other))
                holders[holder_count++] = other;
        }
    for (int i = 0; i < holder_count; i++)
        for (int k = 0; k < i; k++)
            check_order_after(pair, event, holders[i], holders[k]);
}

/* X-monotone arcs that are called apart keep their order at every quarter, where the ties are; if they are whole
   curves, ag_curves_meet() finds nothing inside them either. */
static void check_apart(const struct pair *pair, struct part a, struct part b)
{
    bool apart = false;
    for (int f = 0; f < FRAME_COUNT; f++)
        apart = apart || ag_x_arcs_apart(&stats, x_arc_in(pair, f, a), x_arc_in(pair, f, b)) ||
                ag_x_arcs_apart(&stats, x_arc_in(pair, f, b), x_arc_in(pair, f, a));
    if (!apart)
        return;
    if (pair->references[0].event_count == 2 && pair->references[1].event_count == 2) {
        struct ag_stats unused = {0};
        const struct ag_meeting meeting =
            ag_curves_meet(&unused, &x_arc_in(pair, 0, a)->curve, &x_arc_in(pair, 0, b)->curve);
        assert_true(!meeting.overlap && meeting.crossings + meeting.touches == 0);
    }
    const qqbar_struct *lefts[] = {x_of(pair, end_of(pair, a, false)), x_of(pair, end_of(pair, b, false))};
    const qqbar_struct *rights[] = {x_of(pair, end_of(pair, a, true)), x_of(pair, end_of(pair, b, true))};
    qqbar_t x;
    qqbar_init(x);
    step_past(x, lefts[qqbar_cmp_re(lefts[0], lefts[1]) < 0], 100);
    for (int common = 0; qqbar_cmp_re(x, rights[0]) < 0 && qqbar_cmp_re(x, rights[1]) < 0;) {
        const int gap = true_gap(pair, a, b, x);
        assert_true(gap != 0 && gap != -common);
        common = gap;
        step_past(x, x, 3);
    }
    qqbar_clear(x);
}

static void check_pair(const struct recipe recipes[2])
{
    struct pair pair;
    for (int c = 0; c < 2; c++)
        for (int f = 0; f < FRAME_COUNT; f++) {
            struct drawing *drawing = &pair.drawings[f][c];
            assert_true(drawing_init(drawing, &recipes[c], &drawing_frames[f], c == 1 ? &pair.drawings[f][0] : NULL));
            if (f == 0)
                reference_init(&pair.references[c], &drawing->curve);
            cut_into_x_arcs(drawing);
            assert_int_equal(drawing->event_count, pair.references[c].event_count);
        }
    for (int c = 0; c < 2; c++)
        for (int i = 0; i < pair.references[c].event_count; i++)
            check_event(&pair, (struct part){c, i});
    for (int i = 0; (recipes[0].turn || recipes[1].turn) && i + 1 < pair.references[0].event_count; i++)
        for (int k = 0; k + 1 < pair.references[1].event_count; k++)
            check_apart(&pair, (struct part){0, i}, (struct part){1, k});
    for (int c = 0; c < 2; c++) {
        reference_clear(&pair.references[c]);
        for (int f = 0; f < FRAME_COUNT; f++)
            drawing_clear(&pair.drawings[f][c]);
    }
}

static int small(struct random *random, int size)
{
    return (int)random_between(random, -size, size);
}

/* The ends are where lines through the origin meet the conic again, or the origin itself. */
static bool choose_ends(struct recipe *recipe, struct random *random)
{
    const int *c = recipe->conic;
    for (int i = 0; i < 2; i++) {
        const int x = small(random, 2), y = small(random, 2);
        const int reach = small(random, 1) == 0 ? 0 : recipe->turn == 0 ? 1 : -(c[3] * x + c[4] * y);
        recipe->ends[i][0] = reach * x;
        recipe->ends[i][1] = reach * y;
        recipe->ends[i][2] = recipe->turn == 0 ? 1 : c[0] * x * x + c[1] * x * y + c[2] * y * y;
        if (recipe->ends[i][2] == 0)
            return false;
    }
    struct drawing drawing;
    const bool drawn = drawing_init(&drawing, recipe, &drawing_frames[0], NULL);
    drawing_clear(&drawing);
    return drawn;
}

/* A conic through its anchor.  It copies the coefficients in the set `kept` from `model`. */
static struct recipe random_recipe(struct random *random, const struct recipe *model, unsigned kept)
{
    struct recipe recipe = *model;
    do {
        for (int i = 0; i < 5; i++)
            recipe.conic[i] = kept >> i & 1 ? model->conic[i] : small(random, 2);
        recipe.turn = small(random, 6) == 0 ? 0 : random_bits(random) & 1 ? 1 : -1;
    } while (!choose_ends(&recipe, random));
    return recipe;
}

static void nudge_sometimes(struct recipe *recipe, struct random *random)
{
    if (random_bits(random) % 3 != 0)
        return;
    recipe->nudge[0] = small(random, 1);
    recipe->nudge[1] = small(random, 1);
    recipe->nudge_bits = (int)random_between(random, 40, 64);
}

static void random_pairs_match_the_reference(void **state)
{
    stats = (struct ag_stats){0};
    for (int round = 0; round < 100; round++) {
        const struct recipe moved = {.anchor = {small(*state, 1), small(*state, 1)}};
        struct recipe recipes[2] = {random_recipe(*state, &(struct recipe){.turn = 0}, 0),
                                    random_recipe(*state, &moved, 0)};
        nudge_sometimes(&recipes[1], *state);
        check_pair(recipes);
    }
    assert_true(stats.calls[AG_PREDICATE_MEET][AG_STAGE_FILTER] > 50);
    assert_true(stats.calls[AG_PREDICATE_SIDE][AG_STAGE_FILTER] > 0);
    assert_true(stats.calls[AG_PREDICATE_SIDE][AG_STAGE_RATIONAL] > 0);
    assert_true(stats.calls[AG_PREDICATE_SIDE][AG_STAGE_ALGEBRAIC] > 0);
}

/* With a tangent along an axis, each further coefficient in common raises the order of contact by one. */
static void contacts_of_every_order_match_the_reference(void **state)
{
    static const unsigned kept[2][4] = {{030, 031, 033, 037}, {030, 034, 036, 037}};
    for (int round = 0; round < 160; round++) {
        const int vertical = round % 2;
        struct recipe model = {0};
        model.conic[4 - vertical] = 1;
        struct recipe recipes[2] = {random_recipe(*state, &model, 030)};
        recipes[1] = random_recipe(*state, &recipes[0], kept[vertical][round / 2 % 4]);
        nudge_sometimes(&recipes[1], *state);
        check_pair(recipes);
    }
}

static struct recipe reversed_if(bool reverse, struct recipe recipe)
{
    struct recipe result = recipe;
    for (int i = 0; reverse && i < 3; i++) {
        result.ends[0][i] = recipe.ends[1][i];
        result.ends[1][i] = recipe.ends[0][i];
    }
    result.turn = reverse ? -recipe.turn : recipe.turn;
    return result;
}

/* Four curves leave the origin along each axis, or arrive there. */
static void cusps_match_the_reference(void **state)
{
    (void)state;
    static const struct recipe curves[] = {
        {.ends = {{0, 0, 1}, {1, 0, 1}}},
        {.conic = {1, 0, 1, 0, -2, 0}, .ends = {{0, 0, 1}, {1, 1, 1}}, .turn = 1},
        {.conic = {1, 0, 1, 0, 2, 0}, .ends = {{0, 0, 1}, {1, -1, 1}}, .turn = -1},
        {.conic = {1, 0, 0, 0, -1, 0}, .ends = {{0, 0, 1}, {1, 1, 1}}, .turn = 1},
        {.ends = {{0, 0, 1}, {0, 1, 1}}},
        {.conic = {1, 0, 1, -2, 0, 0}, .ends = {{0, 0, 1}, {1, 1, 1}}, .turn = -1},
        {.conic = {1, 0, 1, -2, 0, 0}, .ends = {{0, 0, 1}, {1, -1, 1}}, .turn = 1},
        {.conic = {0, 0, 1, -1, 0, 0}, .ends = {{0, 0, 1}, {1, 1, 1}}, .turn = -1},
    };
    stats = (struct ag_stats){0};
    for (int i = 0; i < 8; i++)
        for (int k = 0; k < i; k++)
            for (int ways = 0; ways < 4; ways++)
                check_pair((struct recipe[]){reversed_if(ways & 1, curves[i]), reversed_if(ways & 2, curves[k])});
    for (int stage = AG_STAGE_FILTER; stage <= AG_STAGE_RATIONAL; stage++)
        assert_true(stats.calls[AG_PREDICATE_ORDER][stage] > 0);
}

/* x^2 + y^2 = 2, x^2 + y^2 / 4 = 2 and x^2 - y^2 = 2 all touch at (-sqrt 2, 0). */
static void contacts_at_irrational_extremes_match_the_reference(void **state)
{
    (void)state;
    static const struct recipe arcs[] = {
        {.conic = {1, 0, 1, 0, 0, -2}, .ends = {{1, 1, 1}, {1, -1, 1}}, .turn = 1},
        {.conic = {1, 0, 1, 0, 0, -2}, .ends = {{-1, -1, 1}, {-7, 1, 5}}, .turn = -1},
        {.conic = {4, 0, 1, 0, 0, -8}, .ends = {{-1, 2, 1}, {1, 2, 1}}, .turn = 1},
        {.conic = {1, 0, -1, 0, 0, -2}, .ends = {{-3, -1, 2}, {-3, 1, 2}}, .turn = 1},
    };
    stats = (struct ag_stats){0};
    for (int i = 0; i < 16; i++)
        for (int nudge = -1; nudge <= 1; nudge++) {
            struct recipe recipes[2] = {arcs[i / 4], arcs[i % 4]};
            recipes[1].nudge[i % 2] = nudge;
            recipes[1].nudge_bits = 45 + i;
            check_pair(recipes);
        }
    assert_true(stats.calls[AG_PREDICATE_COMPARE][AG_STAGE_ALGEBRAIC] > 0);
    assert_true(stats.calls[AG_PREDICATE_ORDER][AG_STAGE_ALGEBRAIC] > 0);
}

static void an_arc_knows_its_own_extremes(void **state)
{
    (void)state;
    const struct recipe recipe = {.conic = {1, 0, 1, 0, 0, -2}, .ends = {{-1, 1, 1}, {1, 1, 1}}, .turn = 1};
    struct drawing circle;
    assert_true(drawing_init(&circle, &recipe, &drawing_frames[FRAME_COUNT - 1], NULL));
    cut_into_x_arcs(&circle);
    const struct ag_event *left = &circle.events[1];
    stats = (struct ag_stats){0};
    assert_int_equal(ag_compare_events(&stats, left, left), 0);
    assert_int_equal(ag_x_arc_side(&stats, &circle.x_arcs[1], left), 0);
    assert_int_equal(ag_x_arcs_order_after(&stats, left, &circle.x_arcs[0], &circle.x_arcs[1]), 1);
    for (int predicate = 0; predicate < AG_PREDICATE_COUNT; predicate++)
        assert_int_equal(stats.calls[predicate][AG_STAGE_ALGEBRAIC], 0);
    drawing_clear(&circle);
}

static void the_place_of_an_extreme_is_accurate(void **state)
{
    (void)state;
    const struct recipe recipe = {
        .conic = {1, 0, 1, 0, 0, -2}, .ends = {{1, -1, 1}, {1, 1, 1}}, .anchor = {-1, 2}, .turn = 1};
    struct drawing circle;
    assert_true(drawing_init(&circle, &recipe, &drawing_frames[0], NULL));
    cut_into_x_arcs(&circle);
    struct ag_exact_point place;
    ag_exact_point_init(&place);
    ag_event_place(&place, &circle.events[1]);
    assert_true(fmpq_equal_si(place.y, 3));
    fmpq_mul(place.x, place.x, place.x);
    fmpq_sub_si(place.x, place.x, 2);
    assert_true(fabs(fmpq_get_d(place.x)) < 1e-21);
    ag_exact_point_clear(&place);
    drawing_clear(&circle);
}

int main(void)
{
    struct random random = random_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(random_pairs_match_the_reference, &random),
        cmocka_unit_test_prestate(contacts_of_every_order_match_the_reference, &random),
        cmocka_unit_test(cusps_match_the_reference),
        cmocka_unit_test(contacts_at_irrational_extremes_match_the_reference),
        cmocka_unit_test(an_arc_knows_its_own_extremes),
        cmocka_unit_test(the_place_of_an_extreme_is_accurate),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failures;
}

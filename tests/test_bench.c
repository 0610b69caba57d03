/* The bench's work is what its rows say, its plain formulas are right, and a long coordinate costs only where it is. */
#include "lib/api/context.h"
#include "lib/bench/calls.h"
#include "lib/bench/plain.h"
#include "lib/bench/plain_array.h"
#include "lib/bench/race.h"
#include "lib/formats/queries/operands.h"
#include "tests/support/long_coordinate.h"
#include "tests/support/scene.h"

#include <stdlib.h>

enum { MOST_QUERIES = 4096 };

static const char *word_of(enum ag_query_kind kind, int answer)
{
    const struct ag_query_form *form = &ag_query_forms[kind];
    return kind == AG_QUERY_MEET && answer < 0 ? "overlap" : form->answers[answer + form->has_signs];
}

static const char *exact_word(const struct ag_bench_row *row, size_t index)
{
    return ag_query_answer(&(struct ag_stats){0}, &ag_query_forms[row->topic.kind], &row->sample[index]);
}

/* So do the public calls.  Returns how often doubles are wrong. */
static size_t assert_gmp_agrees(const struct ag_bench_row *row)
{
    int8_t called[MOST_QUERIES];
    struct ag_calls calls;
    assert_true(ag_calls_init(&calls, row) && ag_calls_run(&calls, called));
    ag_calls_clear(&calls);
    for (size_t i = 0; i < row->sample_count; i++)
        assert_string_equal(word_of(row->topic.kind, called[i]), exact_word(row, i));
    if (!ag_has_plain_formula(row))
        return 0;
    int8_t in_gmp[MOST_QUERIES], in_doubles[MOST_QUERIES];
    struct ag_plain *plain = ag_plain_new(row);
    ag_plain_in_gmp(plain, in_gmp);
    ag_plain_in_doubles(plain, in_doubles);
    ag_plain_free(plain);
    size_t wrong = 0;
    for (size_t i = 0; i < row->sample_count; i++) {
        assert_string_equal(word_of(row->topic.kind, in_gmp[i]), exact_word(row, i));
        wrong += in_gmp[i] != in_doubles[i];
    }
    return wrong;
}

static void assert_plain_array_agrees(const struct ag_bench_row *row)
{
    for (size_t i = 0; i < row->sample_count; i++) {
        const struct ag_point *p = row->sample[i].points;
        const double items[] = {p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y};
        int8_t sign = 0;
        if (row->topic.kind == AG_QUERY_ORIENT) {
            ag_plain_orient_array(&sign, items, 1);
        } else if (row->topic.kind == AG_QUERY_INCIRCLE) {
            ag_plain_incircle_array(&sign, (double[]){p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y},
                                    1);
        } else {
            const struct ag_curve curve = ag_operands_curve(&row->sample[i], 0);
            ag_plain_room_array(ag_room_filter_of(&curve), &sign, items, 1);
        }
        assert_string_equal(word_of(row->topic.kind, sign), exact_word(row, i));
    }
}

static void the_standard_work_is_as_labelled(void **state)
{
    (void)state;
    static const char *const ties[] = {
        [AG_QUERY_ORIENT] = "collinear", [AG_QUERY_INCIRCLE] = "boundary", [AG_QUERY_ROOM] = "boundary",
        [AG_QUERY_HULL] = "boundary",    [AG_QUERY_ON_ARC] = "yes",        [AG_QUERY_MEET] = "1"};
    struct ag_bench_table table = {0};
    assert_true(ag_bench_table_fill(&table, &(struct ag_stats){0}));
    unsigned curves = 0;
    size_t wrong = 0;
    for (const struct ag_bench_row *row = table.rows; row < table.rows + table.count; row++) {
        const struct ag_topic *topic = &row->topic;
        curves |= 1U << row->curve;
        const size_t wrong_here = assert_gmp_agrees(row);
        wrong += wrong_here;
        if (topic->bits >= 53 && topic->nearness == AG_AT_RANDOM)
            assert_int_equal(wrong_here, 0);
        const bool is_rounded = topic->nearness >= AG_AT_ROUNDED && topic->nearness <= AG_AT_OFFSET;
        if (is_rounded && topic->nearness != AG_AT_OFFSET)
            assert_true(wrong_here > row->sample_count / 20);
        if (topic->is_array && topic->nearness == AG_AT_RANDOM)
            assert_plain_array_agrees(row);
        for (size_t i = 0; i < row->sample_count; i++) {
            if (topic->nearness == AG_AT_TIE || (topic->bits >= 53 && topic->kind != AG_QUERY_MEET && !is_rounded))
                assert_int_equal(strcmp(exact_word(row, i), ties[topic->kind]) == 0, topic->nearness == AG_AT_TIE);
            for (size_t j = 0; j < row->sample[i].point_count && topic->bits <= 53; j++)
                assert_null(row->sample[i].points[j].exact);
        }
    }
    assert_int_equal(curves, (2U << AG_HYPERBOLA) - 1);
    assert_true(wrong > 0);
    ag_bench_table_clear(&table);
}

static void plain_gmp_answers_hard_queries(void **state)
{
    enum { QUERIES = 3000 };
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    assert_int_equal(arcguard_generate(*state, stream, "hard-predicates", QUERIES, 1), ARCGUARD_OK);
    fclose(stream);
    char name[] = "queries";
    struct ag_source source = {.ctx = *state, .name = name};
    ag_source_view(&source, (struct ag_text){text, length}, (struct ag_place){1, 1});
    struct ag_bench_table table = {0};
    struct ag_operands operands = {0};
    for (; ag_source_skip_space(&source) != EOF; ag_source_skip_line(&source)) {
        const struct ag_topic topic = {.kind = ag_read_query(&source, &operands) - ag_query_forms};
        assert_true(ag_bench_table_offer(&table, &(struct ag_stats){0}, topic, &operands));
        ag_operands_reset(&operands);
    }
    uint64_t count = 0;
    for (size_t i = 0; i < table.count; i++) {
        assert_gmp_agrees(&table.rows[i]);
        count += table.rows[i].query_count;
    }
    assert_int_equal(count, QUERIES);
    ag_operands_clear(&operands);
    ag_bench_table_clear(&table);
    free(text);
}

static void count_run(void *runs)
{
    ++*(size_t *)runs;
}

static void a_race_gives_the_median_lap(void **state)
{
    (void)state;
    size_t runs = 0;
    struct ag_runner runner = {.run = count_run, .data = &runs};
    ag_race(&runner, 1, 0);
    assert_int_equal(runs, 1 + AG_LAPS);
    for (size_t lap = 1; lap < AG_LAPS; lap++)
        assert_true(runner.laps[lap - 1] <= runner.laps[lap]);
    assert_true(runner.seconds == runner.laps[AG_LAPS / 2]);
}

static int64_t calls_past_the_filter(arcguard_context *ctx, const char *family, uint64_t size, size_t digits)
{
    char *text = long_coordinate_text(ctx, family, size, digits);
    assert_non_null(text);
    arcguard_stats_reset(ctx);
    assert_true(guard_text(ctx, text) > 0);
    free(text);
    uint64_t calls = 0;
    for (size_t predicate = 0; arcguard_predicate_name(predicate); predicate++)
        for (size_t stage = AG_STAGE_RATIONAL; arcguard_stage_name(stage); stage++)
            calls += arcguard_stats_calls(ctx, predicate, stage);
    return (int64_t)calls;
}

/* Scaling the whole gallery to the long denominator would send every call past the filter. */
static void a_long_coordinate_slows_a_few_calls(void **state)
{
    static const char *const families[] = {"random", "random-curved"};
    for (size_t i = 0; i < 2; i++)
        for (uint64_t size = 2000; size <= 20000; size *= 10) {
            const int64_t added = calls_past_the_filter(*state, families[i], size, 10000) -
                                  calls_past_the_filter(*state, families[i], size, 0);
            print_message("%s %d: %d more calls on long numbers\n", families[i], (int)size, (int)added);
            assert_true(added <= 50);
        }
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_standard_work_is_as_labelled),
        cmocka_unit_test_prestate(plain_gmp_answers_hard_queries, ctx),
        cmocka_unit_test(a_race_gives_the_median_lap),
        cmocka_unit_test_prestate(a_long_coordinate_slows_a_few_calls, ctx),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    flint_cleanup();
    return failed;
}

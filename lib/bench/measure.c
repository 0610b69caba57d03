/* Races the predicates against the plain formulas on a row's sample.  All operands are made before the clock starts. */
#include <stdlib.h>

#include "lib/bench/plain.h"
#include "lib/bench/plain_array.h"
#include "lib/bench/race.h"
#include "predicates/array/array.h"
#include "predicates/conic/meet.h"
#include "predicates/conic/room.h"
#include "predicates/memory.h"
#include "predicates/point/hull.h"

#define LAP_SECONDS 4e-4

enum { EXACT, DOUBLES, GMP, RUNNERS };

struct trial {
    const struct ag_bench_row *row;
    struct ag_stats stats;
    struct ag_plain *plain;
    int8_t *answers[RUNNERS];
    double *items;         /* for an array */
    struct ag_curve curve; /* for an array of points */
};

/* Inlined, as the plain formulas are. */
static inline __attribute__((always_inline)) int answer_about_curves(struct ag_stats *stats, enum ag_query_kind kind,
                                                                     const struct ag_operands *operands)
{
    const struct ag_curve curve = ag_operands_curve(operands, 0);
    if (kind == AG_QUERY_ROOM)
        return ag_room_side(stats, &curve, operands->points);
    if (kind == AG_QUERY_ON_ARC)
        return ag_on_curve(stats, &curve, operands->points);
    const struct ag_curve other = ag_operands_curve(operands, 1);
    const struct ag_meeting meeting = ag_curves_meet(stats, &curve, &other);
    return meeting.overlap ? -1 : meeting.at_ends + meeting.crossings + meeting.touches;
}

static void run_singly(void *data)
{
    struct trial *trial = data;
    const enum ag_query_kind kind = trial->row->topic.kind;
    int8_t *answer = trial->answers[EXACT];
    const struct ag_operands *end = trial->row->sample + trial->row->sample_count;
    for (const struct ag_operands *operands = trial->row->sample; operands < end; operands++) {
        const struct ag_point *p = operands->points;
        *answer++ = (int8_t)(kind == AG_QUERY_ORIENT ? ag_orient(&trial->stats, &p[0], &p[1], &p[2])
                             : kind == AG_QUERY_HULL ? ag_hull_side(&trial->stats, p, p + 1, operands->point_count - 1)
                                                     : answer_about_curves(&trial->stats, kind, operands));
    }
}

static void run_singly_in_doubles(void *data)
{
    const struct trial *trial = data;
    ag_plain_in_doubles(trial->plain, trial->answers[DOUBLES]);
}

static void run_in_gmp(void *data)
{
    const struct trial *trial = data;
    ag_plain_in_gmp(trial->plain, trial->answers[GMP]);
}

static void run_array(void *data)
{
    struct trial *trial = data;
    const size_t count = trial->row->sample_count;
    if (trial->curve.arc)
        ag_room_array(&trial->stats, ag_fastest_kernel(), trial->answers[EXACT], trial->items, count, &trial->curve);
    else
        ag_orient_array(&trial->stats, ag_fastest_kernel(), trial->answers[EXACT], trial->items, count);
}

static void run_array_in_doubles(void *data)
{
    const struct trial *trial = data;
    const size_t count = trial->row->sample_count;
    if (trial->curve.arc)
        ag_plain_room_array(ag_room_filter_of(&trial->curve), trial->answers[DOUBLES], trial->items, count);
    else
        ag_plain_orient_array(trial->answers[DOUBLES], trial->items, count);
}

static bool pack_array(struct trial *trial)
{
    const struct ag_bench_row *row = trial->row;
    const size_t points = ag_query_forms[row->topic.kind].points;
    trial->items = ag_allocate(2 * points * row->sample_count, sizeof *trial->items);
    for (size_t i = 0; i < points * row->sample_count && trial->items; i++) {
        const struct ag_point *point = &row->sample[i / points].points[i % points];
        trial->items[2 * i] = point->x;
        trial->items[2 * i + 1] = point->y;
    }
    if (row->curve != AG_NO_CURVE)
        trial->curve = ag_operands_curve(row->sample, 0);
    return trial->items != NULL;
}

static void run_trial(struct ag_bench_row *row, struct trial *trial)
{
    const bool is_array = row->topic.is_array;
    struct ag_runner runners[RUNNERS] = {
        [EXACT] = {.run = is_array ? run_array : run_singly, .data = trial},
        [DOUBLES] = {.run = is_array ? run_array_in_doubles : run_singly_in_doubles, .data = trial},
        [GMP] = {.run = run_in_gmp, .data = trial}};
    ag_race(runners, trial->plain ? RUNNERS : 1, LAP_SECONDS);
    const double count = (double)row->sample_count;
    row->ns = 1e9 * runners[EXACT].seconds / count;
    if (is_array)
        row->stage = ag_deepest_stage(&trial->stats);
    if (!trial->plain)
        return;
    size_t wrong = 0;
    for (size_t i = 0; i < row->sample_count; i++)
        wrong += trial->answers[DOUBLES][i] != trial->answers[EXACT][i];
    row->doubles_wrong = (double)wrong / count;
    row->doubles_ns = 1e9 * runners[DOUBLES].seconds / count;
    row->gmp_ns = 1e9 * runners[GMP].seconds / count;
}

bool ag_bench_row_measure(struct ag_bench_row *row)
{
    if (row->sample_count == 0)
        return true;
    int8_t *answers = ag_allocate(row->sample_count, RUNNERS);
    struct trial trial = {.row = row, .plain = ag_has_plain_formula(row) ? ag_plain_new(row) : NULL};
    const bool is_ready =
        answers && (trial.plain || !ag_has_plain_formula(row)) && (!row->topic.is_array || pack_array(&trial));
    if (is_ready) {
        for (size_t i = 0; i < RUNNERS; i++)
            trial.answers[i] = answers + i * row->sample_count;
        run_trial(row, &trial);
    }
    ag_plain_free(trial.plain);
    free(trial.items);
    free(answers);
    return is_ready;
}

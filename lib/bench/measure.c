/* Races the public calls against the plain formulas on a row's sample.  All operands are made before the clock starts.
 */
#include <stdlib.h>

#include "lib/api/context.h"
#include "lib/bench/calls.h"
#include "lib/bench/plain.h"
#include "lib/bench/plain_array.h"
#include "lib/bench/race.h"
#include "predicates/memory.h"

#define LAP_SECONDS 4e-4

enum { EXACT, DOUBLES, GMP, RUNNERS };

struct trial {
    struct ag_calls calls;
    struct ag_plain *plain;
    int8_t *answers[RUNNERS];
    bool had_memory;
};

static void run_calls(void *data)
{
    struct trial *trial = data;
    trial->had_memory &= ag_calls_run(&trial->calls, trial->answers[EXACT]);
}

static void run_in_doubles(void *data)
{
    const struct trial *trial = data;
    const struct ag_calls *calls = &trial->calls;
    const struct ag_bench_row *row = calls->row;
    int8_t *answers = trial->answers[DOUBLES];
    if (row->takes_doubles && row->topic.kind == AG_QUERY_ORIENT)
        ag_plain_orient_array(answers, calls->doubles, row->sample_count);
    else if (row->takes_doubles && row->topic.kind == AG_QUERY_INCIRCLE)
        ag_plain_incircle_array(answers, calls->doubles, row->sample_count);
    else if (row->topic.is_array)
        ag_plain_room_array(ag_room_filter_of(&calls->arcs->curve), answers, calls->doubles, row->sample_count);
    else
        ag_plain_in_doubles(trial->plain, answers);
}

static void run_in_gmp(void *data)
{
    const struct trial *trial = data;
    ag_plain_in_gmp(trial->plain, trial->answers[GMP]);
}

static void run_trial(struct ag_bench_row *row, struct trial *trial)
{
    struct ag_runner runners[RUNNERS] = {[EXACT] = {.run = run_calls, .data = trial},
                                         [DOUBLES] = {.run = run_in_doubles, .data = trial},
                                         [GMP] = {.run = run_in_gmp, .data = trial}};
    ag_race(runners, trial->plain ? RUNNERS : 1, LAP_SECONDS);
    const double count = (double)row->sample_count;
    row->ns = 1e9 * runners[EXACT].seconds / count;
    if (row->topic.is_array)
        row->stage = ag_deepest_stage(&trial->calls.ctx->stats);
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
    struct trial trial = {.plain = ag_has_plain_formula(row) ? ag_plain_new(row) : NULL};
    trial.had_memory = ag_calls_init(&trial.calls, row) && answers && (trial.plain || !ag_has_plain_formula(row));
    if (trial.had_memory) {
        for (size_t i = 0; i < RUNNERS; i++)
            trial.answers[i] = answers + i * row->sample_count;
        run_trial(row, &trial);
    }
    ag_plain_free(trial.plain);
    ag_calls_clear(&trial.calls);
    free(answers);
    return trial.had_memory;
}

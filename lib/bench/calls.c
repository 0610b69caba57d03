#include "lib/bench/calls.h"

#include <stdlib.h>

#include "predicates/memory.h"

/* The ends of curves are in the arcs. */
static size_t plain_points(const struct ag_operands *operands)
{
    return operands->point_count - 2 * (size_t)operands->curve_count;
}

static void add_rationals(struct ag_calls *calls, const struct ag_point *point)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, point);
    for (int axis = 0; axis < 2; axis++) {
        mpq_ptr number = calls->rationals[calls->rational_count];
        mpq_init(number);
        fmpq_get_mpq(number, axis ? value.y : value.x);
        calls->pointers[calls->rational_count++] = number;
    }
    ag_exact_point_clear(&value);
}

bool ag_calls_init(struct ag_calls *calls, const struct ag_bench_row *row)
{
    size_t numbers = 1;
    for (size_t i = 0; i < row->sample_count; i++)
        numbers += 2 * plain_points(&row->sample[i]);
    *calls = (struct ag_calls){.row = row,
                               .ctx = arcguard_context_new(),
                               .arcs = ag_allocate(row->sample_count, AG_QUERY_CURVES * sizeof(arcguard_arc)),
                               .doubles = ag_allocate(numbers, sizeof(double)),
                               .rationals = ag_allocate(numbers, sizeof(mpq_t)),
                               .pointers = ag_allocate(numbers, sizeof(mpq_srcptr))};
    if (!calls->ctx || !calls->arcs || !calls->doubles || !calls->rationals || !calls->pointers)
        return false;
    arcguard_arc *arc = calls->arcs;
    double *coordinate = calls->doubles;
    for (const struct ag_operands *operands = row->sample; operands < row->sample + row->sample_count; operands++) {
        for (unsigned i = 0; i < operands->curve_count; i++)
            arc++->curve = ag_operands_curve(operands, i);
        for (size_t i = 0; i < plain_points(operands); i++) {
            *coordinate++ = operands->points[i].x;
            *coordinate++ = operands->points[i].y;
            if (!row->takes_doubles)
                add_rationals(calls, &operands->points[i]);
        }
    }
    return true;
}

void ag_calls_clear(struct ag_calls *calls)
{
    for (size_t i = 0; i < calls->rational_count; i++)
        mpq_clear(calls->rationals[i]);
    arcguard_context_free(calls->ctx);
    free(calls->arcs);
    free(calls->doubles);
    free(calls->rationals);
    free((void *)calls->pointers);
}

static arcguard_status run_array(const struct ag_calls *calls, int8_t *answers)
{
    const enum ag_query_kind kind = calls->row->topic.kind;
    if (kind == AG_QUERY_ROOM)
        return arcguard_room_array(calls->ctx, answers, calls->doubles, calls->row->sample_count, calls->arcs);
    return (kind == AG_QUERY_ORIENT ? arcguard_orient_array : arcguard_incircle_array)(
        calls->ctx, answers, calls->doubles, calls->row->sample_count);
}

static void run_on_doubles(const struct ag_calls *calls, int8_t *answers)
{
    const enum ag_query_kind kind = calls->row->topic.kind;
    const size_t count = calls->row->sample_count, width = 2 * (size_t)ag_query_forms[kind].points;
    const double *p = calls->doubles;
    for (size_t i = 0; i < count; i++, p += width)
        answers[i] = (int8_t)(kind == AG_QUERY_ORIENT     ? arcguard_orient_doubles(p, p + 2, p + 4)
                              : kind == AG_QUERY_INCIRCLE ? arcguard_incircle_doubles(p, p + 2, p + 4, p + 6)
                                                          : arcguard_room_doubles(p, &calls->arcs[i]));
}

static arcguard_status call_on_rationals(const struct ag_calls *calls, int *answer, size_t index, const mpq_srcptr *p)
{
    bool on = false;
    switch (calls->row->topic.kind) {
    case AG_QUERY_ORIENT:
        return arcguard_orient(calls->ctx, answer, p[0], p[1], p[2], p[3], p[4], p[5]);
    case AG_QUERY_INCIRCLE:
        return arcguard_incircle(calls->ctx, answer, p);
    case AG_QUERY_HULL:
        return arcguard_hull(calls->ctx, answer, p[0], p[1], p + 2, calls->row->sample[index].point_count - 1);
    case AG_QUERY_ROOM:
        return arcguard_room(calls->ctx, answer, p[0], p[1], &calls->arcs[index]);
    case AG_QUERY_ON_ARC: {
        const arcguard_status status = arcguard_on_arc(calls->ctx, &on, p[0], p[1], &calls->arcs[index]);
        *answer = on;
        return status;
    }
    default:
        return arcguard_meet(calls->ctx, answer, &calls->arcs[2 * index], &calls->arcs[2 * index + 1]);
    }
}

bool ag_calls_run(const struct ag_calls *calls, int8_t *answers)
{
    const struct ag_bench_row *row = calls->row;
    if (row->topic.is_array)
        return run_array(calls, answers) == ARCGUARD_OK;
    if (row->takes_doubles) {
        run_on_doubles(calls, answers);
        return true;
    }
    const mpq_srcptr *numbers = calls->pointers;
    for (size_t i = 0; i < row->sample_count; numbers += 2 * plain_points(&row->sample[i++])) {
        int answer = 0;
        if (call_on_rationals(calls, &answer, i, numbers) != ARCGUARD_OK)
            return false;
        answers[i] = (int8_t)answer;
    }
    return true;
}

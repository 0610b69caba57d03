/* Each query is answered once, which tells its stage.  A full row keeps its sample uniform as a reservoir. */
#include "lib/bench/table.h"

#include <stdlib.h>

#include "predicates/memory.h"
#include "predicates/stroke/stroke.h"

static void clear_row(struct ag_bench_row *row)
{
    for (size_t i = 0; i < row->sample_count; i++)
        ag_operands_clear(&row->sample[i]);
    free(row->sample);
}

void ag_bench_table_clear(struct ag_bench_table *table)
{
    for (size_t i = 0; i < table->count; i++)
        clear_row(&table->rows[i]);
    free(table->rows);
    *table = (struct ag_bench_table){.pick = table->pick};
}

void ag_bench_table_prune(struct ag_bench_table *table)
{
    size_t kept = 0;
    for (size_t i = 0; i < table->count; i++)
        if (ag_is_picked(&table->pick, &table->rows[i].topic))
            table->rows[kept++] = table->rows[i];
        else
            clear_row(&table->rows[i]);
    table->count = kept;
}

/* A processor learns the branches of a small sample by heart, which shows where a call takes nanoseconds. */
size_t ag_sample_limit(const struct ag_topic *topic)
{
    const bool is_quick = topic->kind != AG_QUERY_MEET && topic->kind != AG_QUERY_HULL;
    if (is_quick && (topic->nearness == AG_AT_UNKNOWN ? topic->bits <= 64 : topic->bits == DBL_MANT_DIG))
        return topic->is_array || topic->kind <= AG_QUERY_INCIRCLE ? 4096 : 1024;
    return topic->bits <= 64 ? 256 : topic->bits <= 256 ? 64 : 16;
}

enum ag_stage ag_deepest_stage(const struct ag_stats *stats)
{
    enum ag_stage deepest = AG_STAGE_FILTER;
    for (size_t predicate = 0; predicate < AG_PREDICATE_COUNT; predicate++)
        for (enum ag_stage stage = 0; stage < AG_STAGE_COUNT; stage++)
            if (stats->calls[predicate][stage] > 0)
                ag_note_stage(&deepest, stage);
    return deepest;
}

static bool is_circular(const struct ag_curve *curve)
{
    struct ag_stroke stroke;
    ag_stroke_init(&stroke);
    ag_point_get(&stroke.from, curve->from);
    ag_point_get(&stroke.to, curve->to);
    fmpz_set(fmpq_numref(stroke.u.x), curve->arc->exact_ux);
    fmpz_set(fmpq_numref(stroke.u.y), curve->arc->exact_uy);
    fmpz_set(fmpq_numref(stroke.z), curve->arc->exact_z);
    fmpz_set(fmpq_numref(stroke.beta), curve->arc->exact_beta);
    stroke.turn = curve->arc->turn;
    const bool circular = ag_stroke_is_circular(&stroke);
    ag_stroke_clear(&stroke);
    return circular;
}

/* The roots of 1 + z t + beta t^2 are the conic's points at infinity. */
static enum ag_curve_kind kind_of(struct ag_curve curve)
{
    if (!curve.arc)
        return AG_SEGMENT;
    fmpz_t discriminant;
    fmpz_init(discriminant);
    fmpz_pow_ui(discriminant, curve.arc->exact_z, 2);
    fmpz_submul_ui(discriminant, curve.arc->exact_beta, 4);
    const int sign = fmpz_sgn(discriminant);
    fmpz_clear(discriminant);
    if (sign < 0)
        return is_circular(&curve) ? AG_CIRCLE : AG_ELLIPSE;
    return sign == 0 ? AG_PARABOLA : AG_HYPERBOLA;
}

/* The least power of two, from 8 on, that is enough for every numerator and denominator of the points. */
static size_t bits_of(const struct ag_operands *operands)
{
    size_t bits = 8;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    for (size_t i = 0; i < operands->point_count; i++) {
        ag_point_get(&value, &operands->points[i]);
        while (bits < fmpq_height_bits(value.x) || bits < fmpq_height_bits(value.y))
            bits *= 2;
    }
    ag_exact_point_clear(&value);
    return bits;
}

/* A few queries of wider standard work are doubles by chance, and stay in their row. */
static bool takes_doubles(const struct ag_topic *topic, const struct ag_operands *operands)
{
    bool takes = topic->bits <= DBL_MANT_DIG &&
                 (topic->kind == AG_QUERY_ORIENT || topic->kind == AG_QUERY_INCIRCLE || topic->kind == AG_QUERY_ROOM);
    for (size_t i = 0; i < ag_query_forms[topic->kind].points; i++)
        takes = takes && !operands->points[i].exact;
    return takes;
}

/* An empty row like `wanted` is added if need be.  NULL when out of memory. */
static struct ag_bench_row *find_row(struct ag_bench_table *table, const struct ag_bench_row *wanted)
{
    for (size_t i = table->count; i-- > 0;) {
        struct ag_bench_row *row = &table->rows[i];
        if (row->topic.kind == wanted->topic.kind && row->topic.is_array == wanted->topic.is_array &&
            row->topic.bits == wanted->topic.bits && row->topic.nearness == wanted->topic.nearness &&
            row->curve == wanted->curve && row->takes_doubles == wanted->takes_doubles &&
            (row->stage == wanted->stage || wanted->topic.nearness != AG_AT_UNKNOWN))
            return row;
    }
    struct ag_bench_row *rows = ag_grow(table->rows, &table->capacity, table->count + 1, sizeof *rows);
    if (!rows)
        return NULL;
    table->rows = rows;
    rows[table->count] = *wanted;
    return &rows[table->count++];
}

static bool add_to_row(struct ag_bench_row *row, struct ag_random *random, struct ag_operands *operands)
{
    uint64_t slot = row->sample_count;
    if (slot < ag_sample_limit(&row->topic)) {
        struct ag_operands *sample = ag_grow(row->sample, &row->sample_capacity, slot + 1, sizeof *sample);
        if (!sample)
            return false;
        row->sample = sample;
        sample[row->sample_count++] = (struct ag_operands){0};
    } else {
        slot = ag_random_bits(random) % (row->query_count + 1);
    }
    row->query_count++;
    if (slot < row->sample_count) {
        const struct ag_operands old = row->sample[slot];
        row->sample[slot] = *operands;
        *operands = old;
    }
    return true;
}

bool ag_bench_table_offer(struct ag_bench_table *table, struct ag_stats *stats, struct ag_topic topic,
                          struct ag_operands *operands)
{
    struct ag_bench_row wanted = {.topic = topic, .ns = NAN, .doubles_ns = NAN, .doubles_wrong = NAN, .gmp_ns = NAN};
    wanted.takes_doubles = takes_doubles(&topic, operands);
    if (topic.bits == 0)
        wanted.topic.bits = bits_of(operands);
    for (unsigned i = 0; i < operands->curve_count; i++) {
        const enum ag_curve_kind kind = kind_of(ag_operands_curve(operands, i));
        wanted.curve = kind > wanted.curve ? kind : wanted.curve;
    }
    if (!topic.is_array) {
        struct ag_stats own = {0};
        ag_query_answer(&own, &ag_query_forms[topic.kind], operands);
        wanted.stage = ag_deepest_stage(&own);
        for (size_t predicate = 0; predicate < AG_PREDICATE_COUNT; predicate++)
            stats->calls[predicate][wanted.stage] += own.calls[predicate][wanted.stage];
    }
    struct ag_bench_row *row = find_row(table, &wanted);
    if (row)
        ag_note_stage(&row->stage, wanted.stage);
    return row && add_to_row(row, &table->random, operands);
}

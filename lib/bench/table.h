/* Queries, sorted into rows of like cost.  A row counts all of its queries and keeps a uniform sample to time. */
#ifndef AG_BENCH_TABLE_H
#define AG_BENCH_TABLE_H

#include "algo/generate/random.h"
#include "lib/formats/queries/query.h"

/* Two curves count as the later of their kinds. */
enum ag_curve_kind { AG_NO_CURVE, AG_SEGMENT, AG_CIRCLE, AG_ELLIPSE, AG_PARABOLA, AG_HYPERBOLA };

/* How far a query is from a tie. */
enum ag_nearness {
    AG_AT_UNKNOWN,
    AG_AT_RANDOM,
    AG_AT_ROUNDED, /* points anywhere on a line or a circle, rounded to doubles */
    AG_AT_GRID,    /* a tie on a turned grid, rounded likewise */
    AG_AT_OFFSET,  /* a tie in millimetres, far out on a national grid in metres, rounded likewise */
    AG_AT_24_BITS, /* by 1 in that bit of its coordinates, counted from the top */
    AG_AT_48_BITS,
    AG_AT_LAST_BIT,
    AG_AT_TIE,
    AG_NEARNESSES
};

/* What is known of a query before it is looked at. */
struct ag_topic {
    enum ag_query_kind kind;
    bool is_array; /* all its queries are in doubles, and share any arc */
    size_t bits;   /* 0 to take them from the points */
    enum ag_nearness nearness;
};

struct ag_bench_row {
    struct ag_topic topic;
    enum ag_curve_kind curve;
    bool takes_doubles;  /* there is a public call on doubles for it; the others take GMP's rationals */
    enum ag_stage stage; /* standard work is not split by stage, and has its deepest */
    uint64_t query_count;
    struct ag_operands *sample;
    size_t sample_count, sample_capacity;
    double ns, doubles_ns, doubles_wrong, gmp_ns; /* NaN where not measured */
};

/* {0} keeps all rows. */
struct ag_bench_pick {
    const struct ag_query_form *form;
    size_t bits;
    bool only_main; /* of the standard work */
};

static inline bool ag_is_picked(const struct ag_bench_pick *pick, const struct ag_topic *topic)
{
    return (!pick->form || pick->form == &ag_query_forms[topic->kind]) &&
           (pick->bits == 0 || pick->bits == topic->bits);
}

/* {0} is empty. */
struct ag_bench_table {
    struct ag_bench_pick pick;
    struct ag_bench_row *rows;
    size_t count, capacity;
    struct ag_random random;
};

void ag_bench_table_clear(struct ag_bench_table *table);

/* Drops the rows that are not picked. */
void ag_bench_table_prune(struct ag_bench_table *table);

/* The most queries that a row keeps. */
size_t ag_sample_limit(const struct ag_topic *topic);

/* Takes the operands or leaves others in their place, for the caller to reset.  False when out of memory. */
bool ag_bench_table_offer(struct ag_bench_table *table, struct ag_stats *stats, struct ag_topic topic,
                          struct ag_operands *operands);

/* The standard work that is picked.  False when out of memory. */
bool ag_bench_table_fill(struct ag_bench_table *table, struct ag_stats *stats);

/* Fills in the row's figures.  False when out of memory. */
bool ag_bench_row_measure(struct ag_bench_row *row);

/* The deepest stage that has decided a call. */
enum ag_stage ag_deepest_stage(const struct ag_stats *stats);

#endif

/* The public calls that answer a row's sample, on operands as a caller would hold them. */
#ifndef AG_BENCH_CALLS_H
#define AG_BENCH_CALLS_H

#include "lib/api/predicates/arc.h"
#include "lib/bench/table.h"

/* {0} is empty. */
struct ag_calls {
    const struct ag_bench_row *row;
    arcguard_context *ctx;
    arcguard_arc *arcs; /* of each query in turn; they borrow the sample's curves */
    /* The coordinates of each query's plain points in turn, in one of two forms. */
    double *doubles;
    mpq_t *rationals;
    mpq_srcptr *pointers;
    size_t rational_count;
};

/* Both are false when out of memory.  The calls need clearing even then. */
bool ag_calls_init(struct ag_calls *calls, const struct ag_bench_row *row);
/* The answers are those of lib/bench/plain.h. */
bool ag_calls_run(const struct ag_calls *calls, int8_t *answers);

void ag_calls_clear(struct ag_calls *calls);

#endif

/* The predicates as one would write them without a filter: in doubles, which may err, and in GMP's rationals. */
#ifndef AG_BENCH_PLAIN_H
#define AG_BENCH_PLAIN_H

#include "lib/bench/table.h"

/* A row's sample in both kinds of number. */
struct ag_plain;

/* Two curves that are not both segments meet at the roots of a polynomial, for which there is no plain formula. */
static inline bool ag_has_plain_formula(const struct ag_bench_row *row)
{
    return row->topic.kind != AG_QUERY_MEET || row->curve == AG_SEGMENT;
}

/* NULL when out of memory. */
struct ag_plain *ag_plain_new(const struct ag_bench_row *row);
void ag_plain_free(struct ag_plain *plain);

/* An answer is a sign, a truth value, or a count of common points with -1 for an overlap. */
void ag_plain_in_doubles(struct ag_plain *plain, int8_t *answers);
void ag_plain_in_gmp(struct ag_plain *plain, int8_t *answers);

#endif

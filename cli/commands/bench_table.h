/* The rows of a bench, for a person or as JSON. */
#ifndef CLI_BENCH_TABLE_H
#define CLI_BENCH_TABLE_H

#include "arcguard.h"
#include "cli/output/text.h"

void bench_as_table(struct text *text, const arcguard_bench *bench);
/* The object is left open. */
void bench_as_json(struct text *text, const arcguard_bench *bench);

#endif

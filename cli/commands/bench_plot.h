/* The SVG plot of `arcguard bench`. */
#ifndef CLI_BENCH_PLOT_H
#define CLI_BENCH_PLOT_H

#include "arcguard.h"
#include "cli/output/text.h"

void bench_plot(struct text *svg, const arcguard_bench *bench);

#endif

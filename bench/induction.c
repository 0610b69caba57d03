/* The methods on triangulation graphs: how their time grows, and how many guards they place.  It prints the tables of
   doc/paper.md.

   Each timed run has a process of its own, as it has under the command.  Otherwise malloc would hand small runs warm
   pages and large runs fresh ones, and the growth would be the allocator's. */
#include "algo/domination/induction.h"
#include "algo/domination/bounds.h"
#include "algo/domination/dominance.h"
#include "algo/generate/graphs.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum method { DOMINANCE, REDUCTION, CONTRACTION, METHODS };
enum { SHAPES = 3, KINDS = 2, SIZES = 4, RUNS = 7, SAMPLES = 200 };

static const char *const method_names[METHODS] = {"dominance", "reduction", "contraction"};
static const enum ag_graph_family shapes[SHAPES] = {AG_GRAPH_FAN, AG_GRAPH_ZIGZAG, AG_GRAPH_RANDOM};
static const char *const shape_names[SHAPES] = {"fan", "zigzag", "random"};
static const char *const kind_names[KINDS] = {[AG_GUARDS_MOBILE] = "mobile", [AG_GUARDS_EDGE] = "edge"};

static void require(bool holds, const char *failure)
{
    if (!holds) {
        fprintf(stderr, "bench/induction: %s\n", failure);
        exit(EXIT_FAILURE);
    }
}

static struct ag_graph make_graph(enum ag_graph_family family, uint32_t vertex_count, uint64_t seed)
{
    struct ag_graph graph;
    require(ag_generate_graph(&graph, family, vertex_count, seed), "out of memory");
    return graph;
}

static size_t count_guards(const struct ag_graph *graph, enum ag_guard_kind kind, enum method method)
{
    const enum ag_induction induction = method == REDUCTION ? AG_INDUCTION_REDUCTION : AG_INDUCTION_CONTRACTION;
    struct ag_guards guards = {0};
    require(method == DOMINANCE ? ag_dominate(&guards, graph, kind, AG_DEMAND_TWO_DOMINANCE)
                                : ag_induce(&guards, graph, kind, induction),
            "out of memory");
    const size_t count = guards.count;
    require(count <= ag_induction_bound(kind, induction, graph->vertex_count), "a bound is broken");
    ag_guards_clear(&guards);
    return count;
}

/* Processor time, in milliseconds. */
static double time_once(const struct ag_graph *graph, enum ag_guard_kind kind, enum method method)
{
    int ends[2];
    double elapsed = 0;
    require(fflush(stdout) == 0 && pipe(ends) == 0, "cannot make a pipe");
    const pid_t child = fork();
    require(child >= 0, "cannot start a process");
    if (child == 0) {
        const clock_t start = clock();
        count_guards(graph, kind, method);
        elapsed = 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
        _exit(write(ends[1], &elapsed, sizeof elapsed) != sizeof elapsed);
    }
    close(ends[1]);
    require(read(ends[0], &elapsed, sizeof elapsed) == sizeof elapsed, "a run failed");
    close(ends[0]);
    waitpid(child, NULL, 0);
    return elapsed;
}

/* The sizes take turns, so that a busy moment slows them alike. */
static void print_times_row(const struct ag_graph graphs[SIZES], enum ag_guard_kind kind, enum method method)
{
    double best[SIZES];
    for (unsigned run = 0; run < RUNS; run++)
        for (unsigned i = 0; i < SIZES; i++) {
            const double elapsed = time_once(&graphs[i], kind, method);
            best[i] = run == 0 || elapsed < best[i] ? elapsed : best[i];
        }
    for (unsigned i = 0; i < SIZES; i++)
        printf(" %.1f |", best[i]);
    printf(" %.1f, %.1f |\n", best[2] / best[1], best[3] / best[2]);
}

static void print_times(void)
{
    static const uint32_t sizes[SIZES] = {20000, 100000, 1000000, 10000000};
    puts("| graph | method | guards | 20,000 | 10^5 | 10^6 | 10^7 | growth |\n"
         "| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (unsigned shape = 0; shape < SHAPES; shape++) {
        struct ag_graph graphs[SIZES];
        for (unsigned i = 0; i < SIZES; i++)
            graphs[i] = make_graph(shapes[shape], sizes[i], 1);
        for (enum method method = 0; method < METHODS; method++)
            for (unsigned kind = 0; kind < KINDS; kind++) {
                printf("| %s | `%s` | %s |", shape_names[shape], method_names[method], kind_names[kind]);
                print_times_row(graphs, kind, method);
            }
        for (unsigned i = 0; i < SIZES; i++)
            ag_graph_clear(&graphs[i]);
    }
}

static void print_means(uint32_t vertex_count)
{
    size_t sums[KINDS][METHODS] = {{0}};
    for (unsigned seed = 1; seed <= SAMPLES; seed++) {
        struct ag_graph graph = make_graph(AG_GRAPH_RANDOM, vertex_count, seed);
        for (unsigned kind = 0; kind < KINDS; kind++)
            for (enum method method = 0; method < METHODS; method++)
                sums[kind][method] += count_guards(&graph, kind, method);
        ag_graph_clear(&graph);
    }
    for (unsigned kind = 0; kind < KINDS; kind++) {
        printf("| %u | %s |", (unsigned)vertex_count, kind_names[kind]);
        for (enum method method = 0; method < METHODS; method++)
            printf(" %.1f |", (double)sums[kind][method] / SAMPLES);
        printf(" %u, %u |\n", (unsigned)ag_induction_bound(kind, AG_INDUCTION_REDUCTION, vertex_count),
               (unsigned)ag_induction_bound(kind, AG_INDUCTION_CONTRACTION, vertex_count));
    }
}

int main(void)
{
    puts("| n | guards | `dominance` | `reduction` | `contraction` | the two inductions' bounds |\n"
         "| --- | --- | --- | --- | --- | --- |");
    for (uint32_t vertex_count = 100; vertex_count <= 10000; vertex_count *= 10)
        print_means(vertex_count);
    putchar('\n');
    print_times();
    return EXIT_SUCCESS;
}

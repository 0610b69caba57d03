/* The array forms on random doubles, against the same formulas with no filter.  Those are compiled twice: as the rest
   of the build is, and with the compiler's best vectors for AVX2.  It prints a table of doc/performance.md. */
#include "lib/bench/plain_array.h"
#include "lib/bench/race.h"
#include "predicates/array/array.h"
#include "tests/support/random.h"

#include <stdio.h>
#include <stdlib.h>

#if defined(__x86_64__) && defined(__clang__)
#define VECTORISED __attribute__((target("avx2")))
#elif defined(__x86_64__)
#define VECTORISED __attribute__((target("avx2"), optimize("O3", "fp-contract=off")))
#else
#define VECTORISED
#endif

enum { MOST_ITEMS = 4000000, RUNNERS = 4 };

struct job {
    const struct ag_curve *curve; /* NULL for orientation */
    const double *items;
    size_t count;
    int8_t *signs;
};

static void run_kernel(const struct job *job, const struct ag_array_kernel *kernel)
{
    struct ag_stats stats = {0};
    if (job->curve)
        ag_room_array(&stats, kernel, job->signs, job->items, job->count, job->curve);
    else
        ag_orient_array(&stats, kernel, job->signs, job->items, job->count);
}

static void run_fastest(void *job)
{
    run_kernel(job, ag_fastest_kernel());
}

static void run_portable(void *job)
{
    run_kernel(job, &ag_portable_kernel);
}

static inline __attribute__((always_inline)) void run_formula(const struct job *job)
{
    if (job->curve)
        ag_plain_room_array(ag_room_filter_of(job->curve), job->signs, job->items, job->count);
    else
        ag_plain_orient_array(job->signs, job->items, job->count);
}

static void run_plain(void *job)
{
    run_formula(job);
}

static VECTORISED void run_vectorised(void *job)
{
    run_formula(job);
}

static void print_row(struct job job)
{
    const bool has_vectors = ag_fastest_kernel() != &ag_portable_kernel;
    struct ag_runner runners[RUNNERS] = {{.run = run_fastest, .data = &job},
                                         {.run = has_vectors ? run_vectorised : run_plain, .data = &job},
                                         {.run = run_portable, .data = &job},
                                         {.run = run_plain, .data = &job}};
    ag_race(runners, RUNNERS, 0.02);
    printf("| %s | %zu |", job.curve ? "room" : "orientation", job.count);
    for (size_t i = 0; i < RUNNERS; i += 2)
        printf(" %.2f | %.2f | %.2f |", 1e9 * runners[i].seconds / (double)job.count,
               1e9 * runners[i + 1].seconds / (double)job.count, runners[i].seconds / runners[i + 1].seconds);
    putchar('\n');
}

int main(void)
{
    struct random random = random_start();
    double *items = malloc(sizeof *items * 6 * MOST_ITEMS);
    int8_t *signs = malloc(MOST_ITEMS);
    const struct ag_point from = {0.1, 0.2, NULL}, to = {0.9, 0.3, NULL}, through = {0.6, 0.8, NULL};
    struct ag_arc arc;
    const bool is_ready = items && signs && ag_arc_init_through(&arc, &from, &to, &through) == AG_ARC_CURVED;
    if (is_ready) {
        for (size_t i = 0; i < 6 * (size_t)MOST_ITEMS; i++)
            items[i] = 0x1p-53 * (double)(random_bits(&random) >> 11);
        puts("| predicate | items | fastest, ns | plain in vectors, ns | ratio | portable, ns | plain, ns | ratio |\n"
             "| --- | --- | --- | --- | --- | --- | --- | --- |");
        const struct ag_curve curve = {&from, &to, &arc};
        for (int is_room = 0; is_room < 2; is_room++)
            for (size_t count = MOST_ITEMS / 1000; count <= MOST_ITEMS; count *= 1000)
                print_row((struct job){is_room ? &curve : NULL, items, count, signs});
        ag_arc_clear(&arc);
    } else {
        fputs("bench/arrays: out of memory\n", stderr);
    }
    free(items);
    free(signs);
    return is_ready ? EXIT_SUCCESS : EXIT_FAILURE;
}

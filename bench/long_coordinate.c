/* What one coordinate of 10,000 digits adds to reading and guarding a gallery.  It prints a table of
   doc/performance.md. */
#include "tests/support/long_coordinate.h"
#include "lib/bench/race.h"

#include <stdlib.h>

struct job {
    arcguard_context *ctx;
    char *text;
};

static void run(void *data)
{
    const struct job *job = data;
    if (!job->text || guard_text(job->ctx, job->text) == 0) {
        fprintf(stderr, "bench/long_coordinate: no guards: %s\n", arcguard_message(job->ctx));
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    enum { VERTICES = 200000, DIGITS = 10000 };
    static const char *const families[] = {"random", "random-curved"};
    arcguard_context *ctx = arcguard_context_new();
    if (!ctx)
        return EXIT_FAILURE;
    puts("| gallery | as generated, ms | with the long coordinate, ms | ratio |\n| --- | --- | --- | --- |");
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        struct job jobs[] = {{ctx, long_coordinate_text(ctx, families[i], VERTICES, 0)},
                             {ctx, long_coordinate_text(ctx, families[i], VERTICES, DIGITS)}};
        struct ag_runner runners[] = {{.run = run, .data = &jobs[0]}, {.run = run, .data = &jobs[1]}};
        ag_race(runners, 2, 0.1);
        printf("| `%s %d` | %.1f | %.1f | %.2f |\n", families[i], VERTICES, 1e3 * runners[0].seconds,
               1e3 * runners[1].seconds, runners[1].seconds / runners[0].seconds);
        free(jobs[0].text);
        free(jobs[1].text);
    }
    arcguard_context_free(ctx);
    return EXIT_SUCCESS;
}

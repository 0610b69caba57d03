/* Point guards against vertex guards: how many, and in what processor time.  Each time includes reading and checking
   the gallery, as a run of the command does, but not the solver's process.  It prints a table of doc/performance.md.
   Usage: anywhere FILE...  Each file's first gallery is taken. */
#include "lib/arcguard.h"
#include "lib/bench/race.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { TIME_LIMIT = 5 }; /* seconds; some minima of vertex guards take the solver far longer */

struct job {
    arcguard_context *ctx;
    const char *path;
    arcguard_kind kind;
    arcguard_method method;
    size_t vertices, count, least; /* the true minimum is at least that */
};

static _Noreturn void give_up(const char *name, const char *cause)
{
    fprintf(stderr, "bench/anywhere: %s: %s\n", name, cause);
    exit(EXIT_FAILURE);
}

static bool has_time_left(void *start, size_t count, size_t lower_bound, size_t witnesses)
{
    (void)count;
    (void)lower_bound;
    (void)witnesses;
    return time(NULL) - *(const time_t *)start < TIME_LIMIT;
}

static void run(void *data)
{
    struct job *job = data;
    FILE *stream = fopen(job->path, "rb");
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    arcguard_guards *guards = NULL;
    if (!stream)
        give_up(job->path, "cannot be opened");
    if (arcguard_reader_new(job->ctx, &reader, stream, job->path, NULL) != ARCGUARD_OK ||
        arcguard_reader_next(job->ctx, reader, &gallery) != ARCGUARD_OK)
        give_up(job->path, arcguard_message(job->ctx));
    if (!gallery)
        give_up(job->path, "holds no gallery");
    if ((job->method == ARCGUARD_METHOD_MINIMUM
             ? arcguard_minimize(job->ctx, &guards, gallery, job->kind, has_time_left, &(time_t){time(NULL)})
             : arcguard_guard(job->ctx, &guards, gallery, job->kind, job->method)) != ARCGUARD_OK)
        give_up(job->path, arcguard_message(job->ctx));
    job->vertices = arcguard_gallery_vertex_count(gallery);
    job->count = arcguard_guards_count(guards);
    job->least = arcguard_guards_proof(guards) ? job->count : arcguard_guards_lower_bound(guards);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
    arcguard_reader_free(reader);
    fclose(stream);
}

/* Prints the cells of one method, and returns the ratio of its times. */
static double compare_kinds(arcguard_context *ctx, const char *path, arcguard_method method)
{
    struct job jobs[] = {{.ctx = ctx, .path = path, .kind = ARCGUARD_KIND_VERTEX, .method = method},
                         {.ctx = ctx, .path = path, .kind = ARCGUARD_KIND_POINT, .method = method}};
    double seconds[2];
    for (size_t i = 0; i < 2; i++) {
        struct ag_runner runner = {.run = run, .data = &jobs[i]};
        ag_race(&runner, 1, 0.005);
        seconds[i] = runner.seconds;
        if (i == 0 && method == ARCGUARD_METHOD_GREEDY)
            printf(" %zu |", jobs[i].vertices);
        if (method == ARCGUARD_METHOD_MINIMUM && jobs[i].least < jobs[i].count)
            printf(" %zu to", jobs[i].least);
        printf(" %zu |", jobs[i].count);
    }
    printf(" %.1f | %.1f |", 1e3 * seconds[1], seconds[1] / seconds[0]);
    return seconds[1] / seconds[0];
}

static int compare_doubles(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static double median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

int main(int argc, char **argv)
{
    if (argc < 2)
        give_up("usage", "anywhere FILE...");
    const size_t count = (size_t)argc - 1;
    arcguard_context *ctx = arcguard_context_new();
    double *ratios = calloc(2 * count, sizeof *ratios);
    if (!ctx || !ratios)
        give_up(argv[1], "out of memory");
    puts("| gallery | n | `greedy`: vertex | point | ms | ratio | `minimum`: vertex | point | ms | ratio |\n"
         "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (size_t i = 0; i < count; i++) {
        const char *path = argv[i + 1], *slash = strrchr(path, '/');
        printf("| %s |", slash ? slash + 1 : path);
        ratios[i] = compare_kinds(ctx, path, ARCGUARD_METHOD_GREEDY);
        ratios[count + i] = compare_kinds(ctx, path, ARCGUARD_METHOD_MINIMUM);
        putchar('\n');
        fflush(stdout);
    }
    printf("\nmedian ratios: %.1f for greedy, %.1f for minimum\n", median(ratios, count),
           median(ratios + count, count));
    free(ratios);
    arcguard_context_free(ctx);
    return EXIT_SUCCESS;
}

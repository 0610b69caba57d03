/* The processor time of greedy against that of dominance, for each kind of guard.  Each time includes reading and
   checking the gallery, as a run of the command does.  It prints a table of doc/performance.md.
   Usage: greedy [FILE...]  Without files it takes a straight and a curved gallery of 100,000 vertices. */
#include "lib/arcguard.h"
#include "lib/bench/race.h"

#include <stdlib.h>

enum { VERTICES = 100000 };

struct job {
    arcguard_context *ctx;
    FILE *stream;
    const char *name;
    arcguard_kind kind;
    arcguard_method method;
    size_t count; /* of the guards */
};

static _Noreturn void give_up(const char *name, const char *cause)
{
    fprintf(stderr, "bench/greedy: %s: %s\n", name, cause);
    exit(EXIT_FAILURE);
}

static void run(void *data)
{
    struct job *job = data;
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    arcguard_guards *guards = NULL;
    if (fseek(job->stream, 0, SEEK_SET) != 0)
        give_up(job->name, "cannot be read more than once");
    if (arcguard_reader_new(job->ctx, &reader, job->stream, job->name, NULL) != ARCGUARD_OK ||
        arcguard_reader_next(job->ctx, reader, &gallery) != ARCGUARD_OK)
        give_up(job->name, arcguard_message(job->ctx));
    if (!gallery)
        give_up(job->name, "holds no gallery");
    if (arcguard_guard(job->ctx, &guards, gallery, job->kind, job->method) != ARCGUARD_OK)
        give_up(job->name, arcguard_message(job->ctx));
    job->count = arcguard_guards_count(guards);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
    arcguard_reader_free(reader);
}

/* Closes the stream. */
static void print_rows(arcguard_context *ctx, FILE *stream, const char *name)
{
    if (!stream)
        give_up(name, "cannot be opened");
    for (arcguard_kind kind = 0; kind <= ARCGUARD_KIND_VERTEX; kind++) {
        struct job jobs[] = {{ctx, stream, name, kind, ARCGUARD_METHOD_DOMINANCE, 0},
                             {ctx, stream, name, kind, ARCGUARD_METHOD_GREEDY, 0}};
        struct ag_runner runners[] = {{.run = run, .data = &jobs[0]}, {.run = run, .data = &jobs[1]}};
        ag_race(runners, 2, 0.1);
        printf("| `%s` | %s | %zu | %zu | %.0f | %.0f | %.0f |\n", name, arcguard_kind_name(kind), jobs[0].count,
               jobs[1].count, 1e3 * runners[0].seconds, 1e3 * runners[1].seconds,
               runners[1].seconds / runners[0].seconds);
        fflush(stdout);
    }
    fclose(stream);
}

static FILE *open_generated(arcguard_context *ctx, const char *family)
{
    FILE *stream = tmpfile();
    if (stream && arcguard_generate(ctx, stream, family, VERTICES, 1) != ARCGUARD_OK)
        give_up(family, arcguard_message(ctx));
    return stream;
}

int main(int argc, char **argv)
{
    static const char *const families[] = {"random", "random-curved"};
    arcguard_context *ctx = arcguard_context_new();
    if (!ctx)
        return EXIT_FAILURE;
    puts("| gallery | guards | `dominance` | `greedy` | `dominance`, ms | `greedy`, ms | ratio |\n"
         "| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for (size_t i = 0; argc == 1 && i < sizeof families / sizeof *families; i++)
        print_rows(ctx, open_generated(ctx, families[i]), families[i]);
    for (int i = 1; i < argc; i++)
        print_rows(ctx, fopen(argv[i], "rb"), argv[i]);
    arcguard_context_free(ctx);
    return EXIT_SUCCESS;
}

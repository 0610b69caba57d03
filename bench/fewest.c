/* How many guards each method places in the same galleries, and in how much processor time.  It prints the table of
   doc/fewest.md.  Usage: fewest mobile|edge|vertex FILE...  Each file's first gallery is taken. */
#include "lib/arcguard.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { TIME_LIMIT = 60 };

static double seconds_since(clock_t start)
{
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static bool has_time_left(void *start, size_t count, size_t lower_bound, size_t witnesses)
{
    (void)count;
    (void)lower_bound;
    (void)witnesses;
    return time(NULL) - *(const time_t *)start < TIME_LIMIT;
}

/* Only the methods by visibility take long enough to time. */
static void print_method(arcguard_context *ctx, const arcguard_gallery *gallery, arcguard_kind kind,
                         arcguard_method method)
{
    const clock_t start = clock();
    arcguard_guards *guards;
    const arcguard_status status =
        method == ARCGUARD_METHOD_MINIMUM
            ? arcguard_minimize(ctx, &guards, gallery, kind, has_time_left, &(time_t){time(NULL)})
            : arcguard_guard(ctx, &guards, gallery, kind, method);
    const double seconds = seconds_since(start);
    if (status != ARCGUARD_OK)
        printf(" - |");
    else if (method == ARCGUARD_METHOD_REDUCTION || method == ARCGUARD_METHOD_DOMINANCE)
        printf(" %zu |", arcguard_guards_count(guards));
    else if (method == ARCGUARD_METHOD_GREEDY || arcguard_guards_proof(guards))
        printf(" %zu (%.2f s) |", arcguard_guards_count(guards), seconds);
    else
        printf(" %zu to %zu (%.2f s) |", arcguard_guards_lower_bound(guards), arcguard_guards_count(guards), seconds);
    arcguard_guards_free(guards);
}

static void print_row(arcguard_context *ctx, const char *path, const arcguard_gallery *gallery, arcguard_kind kind)
{
    static const arcguard_method methods[] = {ARCGUARD_METHOD_REDUCTION, ARCGUARD_METHOD_DOMINANCE,
                                              ARCGUARD_METHOD_GREEDY, ARCGUARD_METHOD_MINIMUM};
    const char *slash = strrchr(path, '/');
    printf("| %s | %zu | %s |", slash ? slash + 1 : path, arcguard_gallery_vertex_count(gallery),
           arcguard_kind_name(kind));
    arcguard_guards *guards;
    size_t bound;
    if (arcguard_guard(ctx, &guards, gallery, kind, ARCGUARD_METHOD_DOMINANCE) == ARCGUARD_OK &&
        arcguard_guards_bound(guards, &bound))
        printf(" %zu |", bound);
    else
        printf(" - |");
    arcguard_guards_free(guards);
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        print_method(ctx, gallery, kind, methods[i]);
    printf("\n");
}

static bool measure_file(arcguard_context *ctx, const char *path, arcguard_kind kind)
{
    FILE *stream = fopen(path, "rb");
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    const bool ok = stream && arcguard_reader_new(ctx, &reader, stream, path, NULL) == ARCGUARD_OK &&
                    arcguard_reader_next(ctx, reader, &gallery) == ARCGUARD_OK && gallery &&
                    !arcguard_gallery_fault(gallery);
    if (ok)
        print_row(ctx, path, gallery, kind);
    else
        fprintf(stderr, "bench/fewest: %s does not start with a valid gallery\n", path);
    arcguard_gallery_free(gallery);
    arcguard_reader_free(reader);
    if (stream)
        fclose(stream);
    return ok;
}

int main(int argc, char **argv)
{
    arcguard_kind kind = ARCGUARD_KIND_MOBILE;
    while (argc > 2 && arcguard_kind_name(kind) && strcmp(arcguard_kind_name(kind), argv[1]) != 0)
        kind++;
    if (argc <= 2 || !arcguard_kind_name(kind)) {
        fprintf(stderr, "usage: bench/fewest mobile|edge|vertex FILE...\n");
        return EXIT_FAILURE;
    }
    printf("| gallery | n | guards | bound | `reduction` | `dominance` | `greedy` | `minimum` |\n"
           "| --- | ---: | --- | ---: | ---: | ---: | ---: | ---: |\n");
    arcguard_context *ctx = arcguard_context_new();
    bool ok = ctx != NULL;
    for (int i = 2; ok && i < argc; i++)
        ok = measure_file(ctx, argv[i], kind);
    arcguard_context_free(ctx);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}

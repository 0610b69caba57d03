/* How many guards each method places in the same galleries, and how far greedy is above the minimum on average.  It
   prints the table of doc/fewest.md.  Usage: fewest mobile|edge|vertex|point|wall|all FILE...  Each file's first
   gallery is taken. */
#include "algo/domination/bounds.h"
#include "lib/arcguard.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { TIME_LIMIT = 60, KINDS = ARCGUARD_KIND_WALL + 1 };

/* Of greedy's guards over the minimum, as a share of that, for one kind. */
struct excess {
    double sum, most;
    size_t galleries;
};

/* The true minimum is from `least` to `count`.  Both are 0 if the method gives no cover. */
struct outcome {
    size_t least, count;
};

static bool has_time_left(void *start, size_t count, size_t lower_bound, size_t witnesses)
{
    (void)count;
    (void)lower_bound;
    (void)witnesses;
    return time(NULL) - *(const time_t *)start < TIME_LIMIT;
}

static struct outcome run_method(arcguard_context *ctx, const arcguard_gallery *gallery, arcguard_kind kind,
                                 arcguard_method method)
{
    arcguard_guards *guards;
    const arcguard_status status =
        method == ARCGUARD_METHOD_MINIMUM
            ? arcguard_minimize(ctx, &guards, gallery, kind, has_time_left, &(time_t){time(NULL)})
            : arcguard_guard(ctx, &guards, gallery, kind, method);
    if (status != ARCGUARD_OK)
        return (struct outcome){0};
    const size_t count = arcguard_guards_count(guards);
    const struct outcome outcome = {arcguard_guards_proof(guards) ? count : arcguard_guards_lower_bound(guards), count};
    arcguard_guards_free(guards);
    return outcome;
}

static void print_count(size_t count)
{
    if (count > 0)
        printf(" %zu |", count);
    else
        printf(" - |");
}

/* The paper's best bounds are those of its contraction.  It has none for guards that stand still. */
static size_t bound_of_paper(const arcguard_gallery *gallery, arcguard_kind kind)
{
    if (kind >= ARCGUARD_KIND_VERTEX || !arcguard_gallery_is_piecewise_convex(gallery))
        return 0;
    return ag_induction_bound(kind == ARCGUARD_KIND_EDGE ? AG_GUARDS_EDGE : AG_GUARDS_MOBILE, AG_INDUCTION_CONTRACTION,
                              (uint32_t)arcguard_gallery_vertex_count(gallery));
}

/* A minimum that is not proven in time counts as its lower bound, so the excess is never understated. */
static void print_row(arcguard_context *ctx, const char *path, const arcguard_gallery *gallery, arcguard_kind kind,
                      struct excess *excess)
{
    const char *slash = strrchr(path, '/');
    printf("| %s | %zu | %s |", slash ? slash + 1 : path, arcguard_gallery_vertex_count(gallery),
           arcguard_kind_name(kind));
    print_count(bound_of_paper(gallery, kind));
    print_count(run_method(ctx, gallery, kind, ARCGUARD_METHOD_REDUCTION).count);
    print_count(run_method(ctx, gallery, kind, ARCGUARD_METHOD_DOMINANCE).count);
    const size_t greedy = run_method(ctx, gallery, kind, ARCGUARD_METHOD_GREEDY).count;
    print_count(greedy);
    const struct outcome minimum = run_method(ctx, gallery, kind, ARCGUARD_METHOD_MINIMUM);
    if (minimum.least < minimum.count)
        printf(" %zu to", minimum.least);
    print_count(minimum.count);
    printf("\n");
    if (greedy > 0 && minimum.least > 0) {
        const double share = (double)greedy / (double)minimum.least - 1;
        excess->sum += share;
        excess->most = share > excess->most ? share : excess->most;
        excess->galleries++;
    }
}

static bool is_asked_for(arcguard_kind kind, const char *word)
{
    return strcmp(word, "all") == 0 || strcmp(word, arcguard_kind_name(kind)) == 0;
}

static bool measure_file(arcguard_context *ctx, const char *path, const char *kinds, struct excess excesses[KINDS])
{
    FILE *stream = fopen(path, "rb");
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    const bool ok = stream && arcguard_reader_new(ctx, &reader, stream, path, NULL) == ARCGUARD_OK &&
                    arcguard_reader_next(ctx, reader, &gallery) == ARCGUARD_OK && gallery &&
                    !arcguard_gallery_fault(gallery);
    if (!ok)
        fprintf(stderr, "bench/fewest: %s does not start with a valid gallery\n", path);
    for (arcguard_kind kind = 0; ok && kind < (arcguard_kind)KINDS; kind++)
        if (is_asked_for(kind, kinds))
            print_row(ctx, path, gallery, kind, &excesses[kind]);
    arcguard_gallery_free(gallery);
    arcguard_reader_free(reader);
    if (stream)
        fclose(stream);
    return ok;
}

static void print_excesses(const struct excess excesses[KINDS])
{
    printf("\n");
    for (arcguard_kind kind = 0; kind < (arcguard_kind)KINDS; kind++) {
        const struct excess *excess = &excesses[kind];
        if (excess->galleries > 0)
            printf("%s guards in %zu galleries: greedy is %.1f%% above the minimum on average, and %.1f%% at most\n",
                   arcguard_kind_name(kind), excess->galleries, 100 * excess->sum / (double)excess->galleries,
                   100 * excess->most);
    }
}

int main(int argc, char **argv)
{
    bool ok = false;
    for (arcguard_kind kind = 0; argc > 2 && kind < (arcguard_kind)KINDS; kind++)
        ok = ok || is_asked_for(kind, argv[1]);
    if (!ok) {
        fprintf(stderr, "usage: bench/fewest mobile|edge|vertex|point|wall|all FILE...\n");
        return EXIT_FAILURE;
    }
    printf("| gallery | n | guards | paper's bound | `reduction` | `dominance` | `greedy` | `minimum` |\n"
           "| --- | ---: | --- | ---: | ---: | ---: | ---: | ---: |\n");
    struct excess excesses[KINDS] = {0};
    arcguard_context *ctx = arcguard_context_new();
    ok = ctx != NULL;
    for (int i = 2; ok && i < argc; i++)
        ok = measure_file(ctx, argv[i], argv[1], excesses);
    if (ok)
        print_excesses(excesses);
    arcguard_context_free(ctx);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}

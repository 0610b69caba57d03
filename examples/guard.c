/* Builds a hall with an apse and a pillar, finds vertex guards for it, and has them verified.

   cc guard.c $(pkg-config --cflags --libs arcguard) */
#include <stdio.h>
#include <stdlib.h>

#include <arcguard.h>

static arcguard_status build_hall(arcguard_context *ctx, arcguard_gallery **hall)
{
    const double south[] = {0, 0, 8, 0}, north[] = {8, 6, 0, 6}, half_circle = 1;
    const double pillar[] = {3, 2, 3, 3, 4, 3, 4, 2};
    arcguard_builder *builder = NULL;
    arcguard_status status = arcguard_builder_new(ctx, &builder);
    if (status != ARCGUARD_OK)
        return status;

    /* If one of these fails, so does arcguard_builder_finish(). */
    arcguard_builder_add_doubles(ctx, builder, ARCGUARD_ITEM_VERTICES, south, 4);
    arcguard_builder_add_doubles(ctx, builder, ARCGUARD_ITEM_BULGE, &half_circle, 1);
    arcguard_builder_add_doubles(ctx, builder, ARCGUARD_ITEM_VERTICES, north, 4);
    arcguard_builder_start_hole(ctx, builder);
    arcguard_builder_add_doubles(ctx, builder, ARCGUARD_ITEM_VERTICES, pillar, 8);
    status = arcguard_builder_finish(ctx, builder, hall);
    arcguard_builder_free(builder);
    return status;
}

static void report(const arcguard_guards *guards, const arcguard_coverage *coverage)
{
    for (size_t i = 0; i < arcguard_guards_count(guards); i++) {
        size_t ends[2];
        arcguard_guards_get(guards, i, ends);
        printf("vertex %zu\n", ends[0]);
    }
    const char *fault = arcguard_coverage_fault(coverage);
    printf("# %s\n", fault ? fault : "covered");
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    if (!ctx)
        return EXIT_FAILURE;
    arcguard_gallery *hall = NULL;
    arcguard_guards *guards = NULL;
    arcguard_coverage *coverage = NULL;

    arcguard_status status = build_hall(ctx, &hall);
    if (status == ARCGUARD_OK)
        status = arcguard_guard(ctx, &guards, hall, ARCGUARD_KIND_VERTEX, ARCGUARD_METHOD_AUTO);
    if (status == ARCGUARD_OK)
        status = arcguard_verify_guards(ctx, &coverage, hall, guards, false);
    if (status == ARCGUARD_OK)
        report(guards, coverage);
    else
        (void)fprintf(stderr, "%s\n", arcguard_message(ctx));

    arcguard_coverage_free(coverage);
    arcguard_guards_free(guards);
    arcguard_gallery_free(hall);
    arcguard_context_free(ctx);
    arcguard_thread_done();
    return status == ARCGUARD_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

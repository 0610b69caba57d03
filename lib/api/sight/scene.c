/* Queries on a prepared gallery.  All that a call changes is in a kernel of its own, so threads share the scene. */
#include "lib/api/sight/scene.h"

#include <stdlib.h>

#include "lib/api/context.h"

arcguard_status arcguard_scene_new(arcguard_context *ctx, arcguard_scene **out, const arcguard_gallery *gallery)
{
    *out = NULL;
    const arcguard_status status = ag_require_valid(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;
    arcguard_scene *scene = ag_allocate(1, sizeof *scene);
    if (!scene)
        return ag_out_of_memory(ctx);
    scene->gallery = gallery;
    if (!ag_scene_init(&scene->prepared, &ctx->stats, &gallery->walls, &gallery->cells)) {
        arcguard_scene_free(scene);
        return ag_out_of_memory(ctx);
    }
    *out = scene;
    return ARCGUARD_OK;
}

void arcguard_scene_free(arcguard_scene *scene)
{
    if (!scene)
        return;
    ag_scene_clear(&scene->prepared);
    free(scene);
}

arcguard_status ag_begin_queries(arcguard_context *ctx, struct ag_kernel *kernel)
{
    kernel->stats = &ctx->stats;
    kernel->arena.exhausted = false;
    (void)ag_arena_take(&kernel->arena, 1);
    return ag_kernel_has_memory(kernel) ? ag_require_ieee(ctx) : ag_out_of_memory(ctx);
}

/* ---- Doubles ---- */

static bool are_finite(const double point[2])
{
    return isfinite(point[0]) && isfinite(point[1]);
}

static arcguard_status refuse_item(arcguard_context *ctx, const char *item, size_t index)
{
    return ag_fail(ctx, ARCGUARD_EUSAGE, "%s %zu has a coordinate that is not finite", item, index);
}

arcguard_status arcguard_locate_array(arcguard_context *ctx, int8_t *sides, const double *points, size_t count,
                                      const arcguard_scene *scene)
{
    struct ag_kernel kernel = {0};
    arcguard_status status = ag_begin_queries(ctx, &kernel);
    const struct ag_arena_mark mark = kernel.arena.top;
    for (size_t i = 0; status == ARCGUARD_OK && i < count; i++) {
        const double *point = &points[2 * i];
        if (!are_finite(point)) {
            status = refuse_item(ctx, "point", i);
            break;
        }
        struct ag_query_point storage;
        const struct ag_location location = ag_locate_doubles(&kernel, &scene->prepared, &storage, point[0], point[1]);
        sides[i] = (int8_t)ag_location_side(&location);
        if (kernel.arena.top.next != mark.next)
            ag_arena_release(&kernel.arena, mark);
    }
    ag_kernel_clear(&kernel);
    return status;
}

arcguard_status arcguard_sees_array(arcguard_context *ctx, bool *seen, const double *pairs, size_t count,
                                    const arcguard_scene *scene)
{
    struct ag_kernel kernel = {0};
    arcguard_status status = ag_begin_queries(ctx, &kernel);
    const struct ag_arena_mark mark = kernel.arena.top;
    for (size_t i = 0; status == ARCGUARD_OK && i < count; i++) {
        const double *pair = &pairs[4 * i];
        if (!are_finite(pair) || !are_finite(pair + 2)) {
            status = refuse_item(ctx, "pair", i);
            break;
        }
        struct ag_query_point storage[2];
        const struct ag_location from = ag_locate_doubles(&kernel, &scene->prepared, &storage[0], pair[0], pair[1]);
        const struct ag_location to = ag_locate_doubles(&kernel, &scene->prepared, &storage[1], pair[2], pair[3]);
        seen[i] = ag_sees(&kernel, &scene->prepared, &from, &to);
        ag_arena_release(&kernel.arena, mark);
    }
    ag_kernel_clear(&kernel);
    return status;
}

/* ---- Rationals ---- */

arcguard_status ag_locate_rationals(arcguard_context *ctx, struct ag_location *location, struct ag_kernel *kernel,
                                    const struct ag_scene *scene, const mpq_t x, const mpq_t y)
{
    if (mpz_sgn(mpq_denref(x)) == 0 || mpz_sgn(mpq_denref(y)) == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "a coordinate divides by zero");
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    fmpq_set_mpq(value.x, x);
    fmpq_set_mpq(value.y, y);
    fmpq_canonicalise(value.x);
    fmpq_canonicalise(value.y);
    ag_gallery_from_input(scene->gallery, &value);
    *location = ag_locate(kernel, scene, ag_lazy_of_value(kernel, &value));
    ag_exact_point_clear(&value);
    return ARCGUARD_OK;
}

arcguard_status arcguard_locate(arcguard_context *ctx, int *side, const mpq_t x, const mpq_t y,
                                const arcguard_scene *scene)
{
    struct ag_kernel kernel = {0};
    struct ag_location location = {0};
    arcguard_status status = ag_begin_queries(ctx, &kernel);
    if (status == ARCGUARD_OK)
        status = ag_locate_rationals(ctx, &location, &kernel, &scene->prepared, x, y);
    if (status == ARCGUARD_OK)
        *side = ag_location_side(&location);
    ag_kernel_clear(&kernel);
    return status;
}

arcguard_status arcguard_sees(arcguard_context *ctx, bool *seen, const mpq_t px, const mpq_t py, const mpq_t qx,
                              const mpq_t qy, const arcguard_scene *scene)
{
    struct ag_kernel kernel = {0};
    struct ag_location from = {0}, to = {0};
    arcguard_status status = ag_begin_queries(ctx, &kernel);
    if (status == ARCGUARD_OK)
        status = ag_locate_rationals(ctx, &from, &kernel, &scene->prepared, px, py);
    if (status == ARCGUARD_OK)
        status = ag_locate_rationals(ctx, &to, &kernel, &scene->prepared, qx, qy);
    if (status == ARCGUARD_OK)
        *seen = ag_sees(&kernel, &scene->prepared, &from, &to);
    ag_kernel_clear(&kernel);
    return status;
}

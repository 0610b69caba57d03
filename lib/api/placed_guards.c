/* Vertex numbers become points of the gallery, and free points get its coordinates. */
#include "lib/api/placed_guards.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>

#include "lib/api/context.h"

/* "guard INDEX ...", after its place if it was read from a file. */
__attribute__((format(printf, 5, 6))) static arcguard_status refuse(arcguard_context *ctx, struct ag_post_set *set,
                                                                    const arcguard_guards *guards, uint32_t index,
                                                                    const char *format, ...)
{
    char cause[160];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    set->bad_guard = index;
    if (index >= guards->origin_count)
        return ag_fail(ctx, ARCGUARD_EINVALID, "guard %" PRIu32 " %s", index, cause);
    return ag_fail(ctx, ARCGUARD_EINVALID, "%s:%" PRIu64 ":%" PRIu64 ": guard %" PRIu32 " %s", guards->file,
                   guards->origins[index].line, guards->origins[index].column, index, cause);
}

static arcguard_status place_guard(arcguard_context *ctx, struct ag_post_set *set, const struct ag_gallery *walls,
                                   const arcguard_guards *guards, uint32_t index)
{
    static const enum ag_post_type types[] = {
        [AG_GUARD_VERTEX] = AG_POST_VERTEX, [AG_GUARD_EDGE] = AG_POST_EDGE, [AG_GUARD_DIAGONAL] = AG_POST_DIAGONAL};
    const struct ag_guard *guard = &guards->set.items[index];
    if (ag_guard_is_free(guard)) {
        set->items[index] = (struct ag_post){guard->type == AG_GUARD_VERTEX ? AG_POST_POINT : AG_POST_SEGMENT,
                                             guard->from - AG_FIRST_FREE_END, guard->to - AG_FIRST_FREE_END};
        return ARCGUARD_OK;
    }
    const uint32_t from = ag_gallery_point_of_number(walls, guard->from);
    const uint32_t to = ag_gallery_point_of_number(walls, guard->to);
    if (from == AG_NONE || to == AG_NONE)
        return refuse(ctx, set, guards, index, "names vertex %" PRIu32 ", but the numbers run from 0 to %" PRIu32,
                      from == AG_NONE ? guard->from : guard->to, walls->number_count - 1);
    if (guard->type == AG_GUARD_EDGE && ag_edge_end(walls, from) != to)
        return refuse(ctx, set, guards, index,
                      "is no edge: the edge from %" PRIu32 " runs to %" PRIu32 ", not %" PRIu32, guard->from,
                      walls->numbers[ag_edge_end(walls, from)], guard->to);
    if (guard->type == AG_GUARD_DIAGONAL && from == to)
        return refuse(ctx, set, guards, index, "is no diagonal: both ends are vertex %" PRIu32, walls->numbers[from]);
    set->items[index] = (struct ag_post){types[guard->type], from, to};
    return ARCGUARD_OK;
}

/* The gallery is valid.  ARCGUARD_EINVALID if a guard names a vertex or edge that it lacks; the posts are then those
   before that guard.  Whether they stay inside is for the guard index to say.  Either way the set needs clearing. */
static arcguard_status init_set(arcguard_context *ctx, struct ag_post_set *set, const arcguard_gallery *gallery,
                                const arcguard_guards *guards)
{
    *set = (struct ag_post_set){.bad_guard = AG_NONE};
    set->posts.items = set->items = ag_allocate(guards->set.count, sizeof *set->items);
    set->posts.free_points = set->free_points = ag_allocate(guards->free_point_count, sizeof *set->free_points);
    set->values = ag_allocate(guards->free_point_count, sizeof *set->values);
    if (!set->items || !set->free_points || !set->values)
        return ag_out_of_memory(ctx);
    set->posts.free_point_count = (uint32_t)guards->free_point_count;
    for (size_t i = 0; i < guards->free_point_count; i++) {
        struct ag_exact_point *value = &set->values[i];
        ag_exact_point_init(value);
        fmpq_set(value->x, guards->free_points[i].x);
        fmpq_set(value->y, guards->free_points[i].y);
        ag_gallery_from_input(&gallery->walls, value);
        set->free_points[i] = ag_point_of(value);
    }
    for (; set->posts.count < guards->set.count; set->posts.count++) {
        const arcguard_status status = place_guard(ctx, set, &gallery->walls, guards, set->posts.count);
        if (status != ARCGUARD_OK)
            return status;
    }
    return ARCGUARD_OK;
}

static void clear_set(struct ag_post_set *set)
{
    for (uint32_t i = 0; i < set->posts.free_point_count; i++)
        ag_exact_point_clear(&set->values[i]);
    free(set->items);
    free(set->free_points);
    free(set->values);
    *set = (struct ag_post_set){.bad_guard = AG_NONE};
}

arcguard_status ag_lookout_init(arcguard_context *ctx, struct ag_lookout *lookout, const arcguard_gallery *gallery,
                                const arcguard_guards *guards)
{
    *lookout = (struct ag_lookout){.set.bad_guard = AG_NONE, .kernel.stats = &ctx->stats};
    arcguard_status status = ag_require_valid(ctx, gallery);
    if (status == ARCGUARD_OK)
        status = init_set(ctx, &lookout->set, gallery, guards);
    /* A guard before the bad one may leave the gallery, and is then the first. */
    if (status != ARCGUARD_OK && lookout->set.bad_guard == AG_NONE)
        return status;
    if (!ag_map_init(&lookout->map, &gallery->walls, &gallery->cells) ||
        !ag_guard_index_init(&lookout->guard_index, &lookout->kernel, &lookout->map, &lookout->set.posts))
        return ag_out_of_memory(ctx);
    const uint32_t stray = lookout->guard_index.stray_post;
    if (stray == AG_NONE)
        return status;
    return refuse(ctx, &lookout->set, guards, stray, "%s the gallery",
                  lookout->set.items[stray].type == AG_POST_POINT ? "is outside" : "leaves");
}

void ag_lookout_clear(struct ag_lookout *lookout)
{
    ag_guard_index_clear(&lookout->guard_index);
    ag_map_clear(&lookout->map);
    ag_kernel_clear(&lookout->kernel);
    clear_set(&lookout->set);
}

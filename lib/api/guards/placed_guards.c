/* Vertex numbers become points of the gallery, and free points get its coordinates. */
#include "lib/api/guards/placed_guards.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>

#include "algo/region/share.h"
#include "lib/api/context.h"
#include "lib/api/guards/nearness.h"
#include "lib/formats/syntax/decimal.h"

/* "guard INDEX ...", after its place if it was read from a file. */
__attribute__((format(printf, 5, 6))) static arcguard_status refuse(arcguard_context *ctx,
                                                                    struct ag_placed_guards *placed,
                                                                    const arcguard_guards *guards, uint32_t index,
                                                                    const char *format, ...)
{
    char cause[160];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    placed->bad_guard = index;
    if (index >= guards->origin_count)
        return ag_fail(ctx, ARCGUARD_EINVALID, "guard %" PRIu32 " %s", index, cause);
    return ag_fail(ctx, ARCGUARD_EINVALID, "%s:%" PRIu64 ":%" PRIu64 ": guard %" PRIu32 " %s", guards->file,
                   guards->origins[index].line, guards->origins[index].column, index, cause);
}

/* A camera that was clicked onto a wall often misses it by a hair, which the distance shows. */
static arcguard_status refuse_outsider(arcguard_context *ctx, struct ag_placed_guards *placed,
                                       const struct ag_gallery *walls, const arcguard_guards *guards, uint32_t index)
{
    fmpq_t distance;
    fmpq_init(distance);
    ag_distance_to_walls(distance, walls, &guards->set.points[guards->set.items[index].from]);
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
    fmpq_get_mpfr(rounded, distance, MPFR_RNDN);
    fmpq_clear(distance);
    enum { SHOWN_DIGITS = 3 };
    char text[AG_ROUNDED_BYTES];
    return refuse(ctx, placed, guards, index, "is outside the gallery, %s from the nearest wall",
                  ag_format_rounded(text, rounded, SHOWN_DIGITS));
}

static arcguard_status place_guard(arcguard_context *ctx, struct ag_placed_guards *placed,
                                   const struct ag_gallery *walls, const arcguard_guards *guards, uint32_t index)
{
    const struct ag_guard *guard = &guards->set.items[index];
    if (ag_guard_is_free(guard))
        return ag_guards_push_free(&placed->set, &guards->set.points[guard->from], guard->to - guard->from + 1)
                   ? ARCGUARD_OK
                   : ag_out_of_memory(ctx);
    const uint32_t from = ag_gallery_point_of_number(walls, guard->from);
    const uint32_t to = ag_gallery_point_of_number(walls, guard->to);
    if (from == AG_NONE || to == AG_NONE)
        return refuse(ctx, placed, guards, index, "names vertex %" PRIu32 ", but the numbers run from 0 to %" PRIu32,
                      from == AG_NONE ? guard->from : guard->to, walls->number_count - 1);
    if (guard->type == AG_GUARD_EDGE && ag_edge_end(walls, from) != to)
        return refuse(ctx, placed, guards, index,
                      "is no edge: the edge from %" PRIu32 " runs to %" PRIu32 ", not %" PRIu32, guard->from,
                      walls->numbers[ag_edge_end(walls, from)], guard->to);
    if (guard->type == AG_GUARD_DIAGONAL && from == to)
        return refuse(ctx, placed, guards, index, "is no diagonal: both ends are vertex %" PRIu32,
                      walls->numbers[from]);
    return ag_guards_push(&placed->set, (struct ag_guard){guard->type, from, to}) ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

/* For the guard that was placed last.  Only a search can choose a heading. */
static arcguard_status place_limits(arcguard_context *ctx, struct ag_placed_guards *placed,
                                    const struct ag_gallery *walls, const arcguard_guards *guards,
                                    const struct ag_options *options)
{
    const uint32_t index = (uint32_t)placed->set.count - 1;
    if (!ag_guard_stands_still(&placed->set.items[index]))
        return ag_limits_are_empty(&options->limits) && ag_duty_is_plain(&options->duty)
                   ? ARCGUARD_OK
                   : ag_fail(ctx, ARCGUARD_EUSAGE,
                             "range, fov, seen-by and targets need guards that stand still, but guard %" PRIu32
                             " patrols",
                             index);
    if (!ag_guards_complete_limits(&placed->set, index, ag_guards_limits(&guards->set, index)) ||
        !ag_guards_complete_limits(&placed->set, index, &options->limits))
        return ag_out_of_memory(ctx);
    if (index >= placed->set.limit_count)
        return ARCGUARD_OK;
    struct ag_limits *limits = &placed->set.limits[index];
    if (limits->has[AG_LIMIT_RANGE])
        ag_convert_length(walls, &limits->values[AG_LIMIT_RANGE], ag_gallery_from_input);
    if (ag_limits_need_heading(limits) && !limits->has[AG_LIMIT_HEADING] && guards != options->candidates)
        return refuse(ctx, placed, guards, index, "has a field of view, but no heading");
    return ARCGUARD_OK;
}

static arcguard_status check_target_points(arcguard_context *ctx, struct ag_placed_guards *placed,
                                           const struct ag_duty *given)
{
    for (size_t i = 0; i < given->points.count; i++) {
        const struct ag_point rational = ag_point_of(&placed->duty.points.items[i]);
        const struct ag_lazy_point point = ag_lazy_of_point(&rational);
        const struct ag_location location = ag_locate(&placed->kernel, placed->scene, &point);
        char x[AG_ROUNDED_BYTES], y[AG_ROUNDED_BYTES];
        if (ag_location_side(&location) < 0)
            return ag_fail(ctx, ARCGUARD_EUSAGE, "the target %s %s is outside the gallery",
                           ag_format_rational(x, given->points.items[i].x, DBL_DIG),
                           ag_format_rational(y, given->points.items[i].y, DBL_DIG));
    }
    return ARCGUARD_OK;
}

/* Targets that miss the gallery would pass for seen. */
static arcguard_status place_duty(arcguard_context *ctx, struct ag_placed_guards *placed, const struct ag_duty *given)
{
    if (!ag_duty_from_input(&placed->duty, given, placed->scene->gallery) ||
        !ag_guard_index_set_duty(&placed->guard_index, &placed->duty))
        return ag_out_of_memory(ctx);
    arcguard_status status = check_target_points(ctx, placed, given);
    arb_t area;
    arb_init(area);
    if (status == ARCGUARD_OK && given->triangles.count > 0) {
        if (!ag_duty_area(area, &placed->guard_index))
            status = ag_out_of_memory(ctx);
        else if (arb_is_zero(area))
            status = ag_fail(ctx, ARCGUARD_EUSAGE, "the polygons among the targets are all outside the gallery");
    }
    arb_clear(area);
    return status;
}

arcguard_status ag_placed_init(arcguard_context *ctx, struct ag_placed_guards *placed, const arcguard_gallery *gallery,
                               const struct ag_scene *scene, const arcguard_guards *guards)
{
    return ag_placed_init_with(ctx, placed, gallery, scene, guards, &(struct ag_options){0});
}

arcguard_status ag_placed_init_with(arcguard_context *ctx, struct ag_placed_guards *placed,
                                    const arcguard_gallery *gallery, const struct ag_scene *scene,
                                    const arcguard_guards *guards, const struct ag_options *options)
{
    *placed = (struct ag_placed_guards){
        .scene = scene ? scene : &placed->own_scene, .bad_guard = AG_NONE, .kernel.stats = &ctx->stats};
    arcguard_status status = ag_require_valid(ctx, gallery);
    for (uint32_t i = 0; status == ARCGUARD_OK && i < guards->set.count; i++) {
        status = place_guard(ctx, placed, &gallery->walls, guards, i);
        if (status == ARCGUARD_OK)
            status = place_limits(ctx, placed, &gallery->walls, guards, options);
    }
    for (size_t i = 0; i < placed->set.point_count; i++)
        ag_gallery_from_input(&gallery->walls, &placed->set.points[i]);
    /* A guard before the bad one may leave the gallery, and is then the first. */
    if (status != ARCGUARD_OK && placed->bad_guard == AG_NONE)
        return status;
    if ((!scene && !ag_scene_init(&placed->own_scene, &ctx->stats, &gallery->walls, &gallery->cells)) ||
        !ag_guard_index_init(&placed->guard_index, &placed->kernel, placed->scene, &placed->set))
        return ag_out_of_memory(ctx);
    const uint32_t stray = placed->guard_index.stray_guard;
    if (stray == AG_NONE)
        return status != ARCGUARD_OK || ag_duty_is_plain(&options->duty) ? status
                                                                         : place_duty(ctx, placed, &options->duty);
    return placed->set.items[stray].type == AG_GUARD_POINT
               ? refuse_outsider(ctx, placed, &gallery->walls, guards, stray)
               : refuse(ctx, placed, guards, stray, "leaves the gallery");
}

/* Restoring changes only the set, so the copy shares the rest. */
arcguard_status ag_placed_init_restored(arcguard_context *ctx, struct ag_placed_guards *placed,
                                        const arcguard_gallery *gallery, const struct ag_scene *scene,
                                        const arcguard_guards *guards, const struct ag_options *options)
{
    *placed = (struct ag_placed_guards){.bad_guard = AG_NONE};
    arcguard_guards copy = guards ? *guards : (arcguard_guards){0};
    copy.set = (struct ag_guards){0};
    bool ok = true;
    for (size_t i = 0; ok && guards && i < guards->set.count; i++)
        ok = ag_guards_push_copy(&copy.set, &guards->set, i);
    struct ag_options own = *options;
    own.candidates = guards && options->candidates == guards ? &copy : NULL;
    arcguard_status status = ok ? arcguard_guards_restore(ctx, &copy, gallery) : ag_out_of_memory(ctx);
    if (status == ARCGUARD_OK)
        status = ag_placed_init_with(ctx, placed, gallery, scene, &copy, &own);
    ag_guards_clear(&copy.set);
    return status;
}

void ag_placed_clear(struct ag_placed_guards *placed)
{
    ag_guard_index_clear(&placed->guard_index);
    ag_scene_clear(&placed->own_scene);
    ag_kernel_clear(&placed->kernel);
    ag_guards_clear(&placed->set);
    ag_duty_clear(&placed->duty);
}

/* The step from a caller's options to the search for cameras, and back. */
#include "algo/cameras/cameras.h"

#include "lib/api/context.h"
#include "lib/api/guards/placed_guards.h"
#include "lib/api/placing/placement.h"
#include "lib/formats/syntax/decimal.h"

static const fmpq *partial_share(const struct ag_options *options)
{
    return options->share && !fmpq_is_one(options->share) ? options->share : NULL;
}

bool ag_options_ask_for_cameras(const struct ag_options *options)
{
    return !ag_limits_are_empty(&options->limits) || !ag_duty_is_plain(&options->duty) || partial_share(options) ||
           options->count > 0 || options->kept || options->candidates;
}

static bool all_stand_still(const arcguard_guards *guards)
{
    for (size_t i = 0; guards && i < guards->set.count; i++)
        if (!ag_guard_stands_still(&guards->set.items[i]))
            return false;
    return true;
}

/* Why the options make no sense together, or NULL. */
static const char *find_conflict(const struct ag_options *options)
{
    const size_t kept = options->kept ? options->kept->set.count : 0;
    const bool is_partial = partial_share(options) || options->count > 0;
    if (options->kind == ARCGUARD_KIND_MOBILE || options->kind == ARCGUARD_KIND_EDGE)
        return "cameras stand still, so their kind is point, wall or vertex";
    if (options->method != ARCGUARD_METHOD_AUTO && options->method != ARCGUARD_METHOD_GREEDY &&
        options->method != ARCGUARD_METHOD_MINIMUM)
        return "only the methods greedy and minimum place cameras";
    if (options->share && options->count > 0)
        return "coverage asks how many guards it takes, and count says how many there are; give only one of them";
    if (is_partial && options->method == ARCGUARD_METHOD_MINIMUM)
        return "the method minimum proves its bound only for full coverage; leave it out with coverage or count";
    if (options->candidates && options->kind != ARCGUARD_KIND_POINT)
        return "candidates already say where guards may stand; leave out the kind, or let it be point";
    if (!all_stand_still(options->kept) || !all_stand_still(options->candidates))
        return "guards to keep and candidates must be points or vertices";
    if (options->candidates && options->candidates->set.count == 0)
        return "there are no candidates";
    if (options->count > 0 && options->count < kept)
        return "count includes the guards that are kept, and there are more of those";
    if (options->count > 0 && options->count <= options->duty.extra_places)
        return "count is less than seen-by, so no point could be seen often enough";
    if (is_partial && options->duty.points.count > 0 && options->duty.triangles.count == 0)
        return "coverage and count are about area, but the targets are only points";
    return NULL;
}

static arcguard_status explain(arcguard_context *ctx, enum ag_camera_status status, double estimate,
                               const struct ag_options *options)
{
    char count[AG_ROUNDED_BYTES];
    switch (status) {
    case AG_CAMERAS_OK:
        return ARCGUARD_OK;
    case AG_CAMERAS_TOO_MANY:
        if (estimate > AG_MOST_CAMERAS)
            return ag_fail(ctx, ARCGUARD_ELIMIT, "this would take about %s cameras, and at most %d can be placed; %s",
                           ag_format_double(count, estimate, 2), AG_MOST_CAMERAS,
                           options->limits.has[AG_LIMIT_RANGE] ? "is the range in the gallery's units?"
                                                               : "is the field of view in degrees?");
        return ag_fail(ctx, ARCGUARD_ELIMIT, "there are too many cameras or headings to try; at most %d can be placed",
                       AG_MOST_CAMERAS);
    case AG_CAMERAS_BEYOND_DOUBLES:
        return ag_fail(ctx, ARCGUARD_ELIMIT,
                       "coverage and count need a gallery that is not minute beside its distance from the origin");
    case AG_CAMERAS_NOT_FOUND:
        return ag_fail(
            ctx, ARCGUARD_EMETHOD, "the search found no guards that see enough, though there may be some; %s",
            options->kind == ARCGUARD_KIND_POINT ? "ask for less coverage" : "try point guards, or less coverage");
    default:
        return ag_out_of_memory(ctx);
    }
}

static arcguard_status search(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                              const struct ag_placed_guards *kept, const struct ag_guards *candidates,
                              const struct ag_options *options)
{
    const struct ag_gallery *walls = &gallery->walls;
    struct ag_limits limits = {0};
    ag_limits_complete(&limits, &options->limits);
    if (limits.has[AG_LIMIT_RANGE])
        ag_convert_length(walls, &limits.values[AG_LIMIT_RANGE], ag_gallery_from_input);
    const struct ag_camera_task task = {.base = ag_task_of_options(ctx, kept->scene, options),
                                        .limits = &limits,
                                        .duty = &kept->duty,
                                        .share = partial_share(options),
                                        .count = options->count,
                                        .kept = &kept->set,
                                        .candidates = candidates,
                                        .minimum = guards->method == ARCGUARD_METHOD_MINIMUM};
    struct ag_placement answer = {0};
    double estimate = 0;
    const enum ag_camera_status outcome = ag_place_cameras(&answer, &estimate, &task);
    const arcguard_status status = explain(ctx, outcome, estimate, options);
    if (status == ARCGUARD_OK) {
        const bool lacks_solver = answer.solver_fault != AG_COVER_NO_FAULT;
        guards->remedy = answer.fault ? ARCGUARD_KIND_EDGE : ARCGUARD_KIND_POINT;
        ag_take_placement(guards, &answer, walls);
        guards->bound_is_of_cameras = true;
        if (task.minimum && !guards->proof)
            ag_fail(ctx, ARCGUARD_ELIMIT, "the minimum is not proven: %s",
                    lacks_solver ? "the solver CBC is missing or has failed"
                                 : "the search has reached its limit of work");
    }
    for (size_t i = 0; i < guards->set.count; i++) {
        struct ag_guard *guard = &guards->set.items[i];
        if (!ag_guard_is_free(guard))
            guard->from = guard->to = walls->numbers[guard->from];
        if (ag_guards_limits(&guards->set, i)->has[AG_LIMIT_RANGE])
            ag_convert_length(walls, &guards->set.limits[i].values[AG_LIMIT_RANGE], ag_gallery_to_input);
    }
    ag_placement_clear(&answer);
    ag_limits_clear(&limits);
    return status;
}

arcguard_status ag_guard_with_cameras(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                      const struct ag_options *options)
{
    if (find_conflict(options))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "%s", find_conflict(options));
    guards->method = options->method == ARCGUARD_METHOD_AUTO ? ARCGUARD_METHOD_GREEDY : options->method;
    guards->bound = AG_NONE;
    struct ag_placed_guards kept = {0}, candidates = {0};
    arcguard_status status =
        ag_placed_init_restored(ctx, &kept, gallery, NULL, options->kept,
                                &(struct ag_options){.limits = options->limits, .duty = options->duty});
    if (status == ARCGUARD_OK && options->candidates)
        status =
            ag_placed_init_restored(ctx, &candidates, gallery, kept.scene, options->candidates,
                                    &(struct ag_options){.limits = options->limits, .candidates = options->candidates});
    if (status == ARCGUARD_OK && kept.scene)
        status = search(ctx, guards, gallery, &kept, options->candidates ? &candidates.set : NULL, options);
    ag_placed_clear(&candidates);
    ag_placed_clear(&kept);
    return status;
}

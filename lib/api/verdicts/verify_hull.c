/* The verdict on a convex hull. */
#include <inttypes.h>

#include "algo/verification/hull_check.h"
#include "lib/api/verdicts/verdict.h"

static const char *say_fault(arcguard_verdict *verdict, enum ag_hull_fault fault)
{
    switch (fault) {
    case AG_HULL_EXACT:
        break;
    case AG_HULL_DENT:
        ag_verdict_say(verdict, "the ring turns the wrong way at ");
        ag_verdict_say_place(verdict);
        return "not-convex";
    case AG_HULL_WINDS_AGAIN:
        ag_verdict_say(verdict, "the ring goes round more than once");
        return "not-convex";
    case AG_HULL_POINT_OUTSIDE:
        ag_verdict_say_place(verdict);
        ag_verdict_say(verdict, " is outside the ring");
        return "point-outside";
    case AG_HULL_CORNER_OUTSIDE:
        ag_verdict_say(verdict, "the ring has a corner outside the points' hull, at ");
        ag_verdict_say_place(verdict);
        return "corner-outside";
    }
    return NULL;
}

static arcguard_status check(arcguard_context *ctx, arcguard_verdict *verdict, const arcguard_points *corners)
{
    if (arcguard_points_count(corners) == 0)
        return ag_fail(ctx, ARCGUARD_EINVALID, "the hull has no corners");
    if (arcguard_points_count(corners) > AG_MAX_POINTS)
        return ag_fail(ctx, ARCGUARD_ELIMIT, "a hull has at most %" PRIu32 " corners", AG_MAX_POINTS);
    const struct ag_point_list points = {.items = verdict->cloud.points, .count = verdict->cloud.point_count};
    struct ag_point_list *ring = &verdict->given_points;
    struct ag_indices hull = {0};
    enum ag_hull_fault fault = AG_HULL_EXACT;
    const bool ok = ag_list_points(ring, corners) &&
                    ag_check_hull(&ctx->stats, &fault, &verdict->evidence, &hull, &points, ring) &&
                    ag_outline_add(&verdict->exact, points.items, hull.items, hull.count) &&
                    ag_outline_add(&verdict->claimed, ring->items, NULL, ring->count);
    ag_indices_clear(&hull);
    if (!ok)
        return ag_out_of_memory(ctx);
    verdict->fault = say_fault(verdict, fault);
    ag_verdict_measure(verdict, NAN, "");
    return ARCGUARD_OK;
}

arcguard_status arcguard_verify_hull(arcguard_context *ctx, arcguard_verdict **out, const arcguard_points *points,
                                     const arcguard_points *corners)
{
    const arcguard_status status = ag_verdict_on_points(ctx, out, points);
    return ag_verdict_finish(out, status == ARCGUARD_OK ? check(ctx, *out, corners) : status);
}

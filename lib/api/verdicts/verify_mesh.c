/* The verdict on a list of triangles, in a gallery or among points. */
#include <inttypes.h>
#include <stdlib.h>

#include "lib/api/verdicts/triangles.h"
#include "lib/api/verdicts/verdict.h"
#include "predicates/number/rounding.h"
#include "predicates/point/construct.h"
#include "predicates/point/vec.h"

/* The frame's points, and after them one for each corner. */
static bool add_places(arcguard_verdict *verdict, const arcguard_triangles *triangles)
{
    struct ag_point_list *points = &verdict->given_points;
    bool ok = true;
    for (uint32_t point = 0; ok && point < verdict->frame->point_count; point++)
        ok = ag_point_list_push(points, &verdict->frame->points[point]);
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    for (size_t corner = 0; ok && corner < triangles->place_count; corner++) {
        ag_vec_set(&value, &triangles->places[corner]);
        ag_gallery_from_input(verdict->frame, &value);
        verdict->corners[corner] = (uint32_t)points->count;
        ok = ag_point_list_push_value(points, &value);
    }
    ag_exact_point_clear(&value);
    verdict->mesh.points = points->items;
    verdict->mesh.point_count = (uint32_t)points->count;
    return ok;
}

/* All the numbers are the frame's. */
static bool build_mesh(arcguard_verdict *verdict, const arcguard_triangles *triangles)
{
    const struct ag_gallery *frame = verdict->frame;
    const size_t count = ag_corner_count(triangles);
    verdict->corners = ag_allocate(count, sizeof *verdict->corners);
    if (!verdict->corners)
        return false;
    verdict->mesh = (struct ag_mesh){frame->points, verdict->corners, frame->point_count, (uint32_t)(count / 3)};
    for (size_t corner = 0; corner < triangles->numbers.count; corner++)
        verdict->corners[corner] = ag_gallery_point_of_number(frame, triangles->numbers.items[corner]);
    return triangles->place_count == 0 || add_places(verdict, triangles);
}

static void find_unknown_number(arcguard_verdict *verdict, const arcguard_triangles *triangles)
{
    const uint32_t number_count = verdict->frame->number_count;
    size_t corner = 0;
    while (corner < triangles->numbers.count && triangles->numbers.items[corner] < number_count)
        corner++;
    if (corner == triangles->numbers.count)
        return;
    verdict->fault = "bad-triangle";
    verdict->triangle = (uint32_t)(corner / 3);
    for (const struct ag_highest_corner *high = triangles->highest; high && high->corner <= corner; high++)
        if (high->corner == corner) {
            ag_verdict_say(verdict, "%.800s:%" PRIu64 ":%" PRIu64 ": ", triangles->file, high->place.line,
                           high->place.column);
            break;
        }
    ag_verdict_say(verdict, "triangle %" PRIu32 " has the vertex %" PRIu32 ", but the numbers run from 0 to %" PRIu32,
                   verdict->triangle, triangles->numbers.items[corner], number_count - 1);
}

static void say_illegal_edge(arcguard_verdict *verdict, const struct ag_tiling_verdict *found)
{
    if (verdict->edge[0] != AG_NONE)
        ag_verdict_say(verdict, "edge %" PRIu32 "-%" PRIu32, verdict->edge[0], verdict->edge[1]);
    else
        ag_verdict_say(verdict, "the edge between triangles %" PRIu32 " and %" PRIu32, found->triangle, found->other);
    if (found->illegal_edges > 1)
        ag_verdict_say(verdict, ", the worst of %" PRIu32 ",", found->illegal_edges);
    ag_verdict_say(verdict, " should be flipped, since the circle of triangle %" PRIu32 " holds ", found->triangle);
}

/* The words end where the fault's point, if it has one, comes in. */
static const char *say_fault(arcguard_verdict *verdict, const struct ag_tiling_verdict *found)
{
    const uint32_t triangle = found->triangle;
    switch (found->fault) {
    case AG_TILING_EXACT:
    case AG_TILING_FLAT_HULL:
        break;
    case AG_TILING_FLIPPED:
        ag_verdict_say(verdict, "triangle %" PRIu32 " is flipped", triangle);
        return "flipped";
    case AG_TILING_OVERLAP:
        ag_verdict_say(verdict, "triangle %" PRIu32 " overlaps triangle %" PRIu32 " next to ", triangle, found->other);
        return "overlap";
    case AG_TILING_OUTSIDE:
        ag_verdict_say(verdict, "triangle %" PRIu32 " is outside the %s next to ", triangle,
                       verdict->gallery ? "gallery" : "hull");
        return "outside";
    case AG_TILING_GAP:
        if (triangle == AG_NONE)
            ag_verdict_say(verdict, "there is a gap along edge %" PRIu32 "-%" PRIu32 " next to ", verdict->edge[0],
                           verdict->edge[1]);
        else
            ag_verdict_say(verdict, "there is a gap beside triangle %" PRIu32 " next to ", triangle);
        return "gap";
    case AG_TILING_ZERO_AREA:
        ag_verdict_say(verdict, "triangle %" PRIu32 " has no area", triangle);
        return "zero-area";
    case AG_TILING_UNUSED_VERTEX:
        ag_verdict_say(verdict, "no triangle has a corner at ");
        return "unused-vertex";
    case AG_TILING_T_JUNCTION:
        ag_verdict_say(verdict, "a side of triangle %" PRIu32 " passes through a corner at ", triangle);
        return "t-junction";
    case AG_TILING_NOT_DELAUNAY:
        say_illegal_edge(verdict, found);
        return "not-delaunay";
    }
    return NULL;
}

static double hull_area(const struct ag_point *points, const struct ag_indices *hull)
{
    fmpq_t sum, term;
    fmpq_init(sum);
    fmpq_init(term);
    for (size_t i = 2; i < hull->count; i++) {
        ag_triangle_area(term, &points[hull->items[0]], &points[hull->items[i - 1]], &points[hull->items[i]]);
        ag_add_to_size(sum, term);
    }
    const double area = ag_nearest_double(sum);
    fmpq_clear(sum);
    fmpq_clear(term);
    return area;
}

static void describe(arcguard_verdict *verdict, const struct ag_tiling_verdict *found)
{
    const struct ag_gallery *frame = verdict->frame;
    verdict->triangle = found->triangle;
    verdict->other_triangle = found->other;
    verdict->has_circle = found->fault == AG_TILING_NOT_DELAUNAY;
    bool has_numbers = true;
    for (int end = 0; end < 2; end++) {
        verdict->edge_points[end] = found->edge[end];
        has_numbers = has_numbers && found->edge[end] < frame->point_count && !ag_is_joint(frame, found->edge[end]);
    }
    for (int end = 0; end < 2 && has_numbers; end++)
        verdict->edge[end] = frame->numbers[found->edge[end]];
    verdict->fault = say_fault(verdict, found);
    if (found->point != AG_NONE)
        ag_verdict_say_place(verdict);
    if (verdict->fault && verdict->gallery)
        ag_verdict_measure(verdict, arcguard_gallery_area(verdict->gallery), "the gallery");
    else if (verdict->fault)
        ag_verdict_measure(verdict, hull_area(frame->points, &found->hull), "the hull");
}

static arcguard_status check(arcguard_context *ctx, arcguard_verdict *verdict, const arcguard_triangles *triangles,
                             arcguard_mesh_demand demand)
{
    const enum ag_tiling_demand demands[] = {[ARCGUARD_MESH_TILING] =
                                                 verdict->gallery ? AG_DEMAND_TILING : AG_DEMAND_ALL_VERTICES,
                                             [ARCGUARD_MESH_STRICT] = AG_DEMAND_STRICT,
                                             [ARCGUARD_MESH_DELAUNAY] = AG_DEMAND_DELAUNAY};
    if ((size_t)demand >= sizeof demands / sizeof *demands)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no demand %d on a mesh", (int)demand);
    find_unknown_number(verdict, triangles);
    if (verdict->fault)
        return ARCGUARD_OK;
    const struct ag_domain domain = {verdict->frame, verdict->gallery ? &verdict->gallery->cells : NULL};
    struct ag_tiling_verdict found = {0};
    const bool ok = build_mesh(verdict, triangles) &&
                    ag_check_tiling(&ctx->stats, &found, &verdict->evidence, &verdict->mesh, domain, demands[demand]) &&
                    ag_outline_add(&verdict->exact, verdict->mesh.points, found.hull.items, found.hull.count);
    if (ok)
        describe(verdict, &found);
    ag_indices_clear(&found.hull);
    if (!ok)
        return ag_out_of_memory(ctx);
    return found.fault != AG_TILING_FLAT_HULL
               ? ARCGUARD_OK
               : ag_fail(ctx, ARCGUARD_EINVALID, "the points lie on one line, so they have no triangulation");
}

arcguard_status arcguard_verify_mesh(arcguard_context *ctx, arcguard_verdict **out, const arcguard_gallery *gallery,
                                     const arcguard_triangles *triangles, arcguard_mesh_demand demand)
{
    arcguard_status status = ag_verdict_on_gallery(ctx, out, gallery);
    if (status == ARCGUARD_OK)
        status = ag_require_straight(ctx, &gallery->walls, "triangles tile only a straight gallery");
    return ag_verdict_finish(out, status == ARCGUARD_OK ? check(ctx, *out, triangles, demand) : status);
}

arcguard_status arcguard_verify_point_mesh(arcguard_context *ctx, arcguard_verdict **out, const arcguard_points *points,
                                           const arcguard_triangles *triangles, arcguard_mesh_demand demand)
{
    const arcguard_status status = ag_verdict_on_points(ctx, out, points);
    return ag_verdict_finish(out, status == ARCGUARD_OK ? check(ctx, *out, triangles, demand) : status);
}

/* ---- The older form of a verdict, which is the same object under another name */

static const arcguard_verdict *verdict_of(const arcguard_tiling *tiling)
{
    return (const arcguard_verdict *)tiling;
}

arcguard_status arcguard_verify_triangles(arcguard_context *ctx, arcguard_tiling **out, const arcguard_gallery *gallery,
                                          const arcguard_triangles *triangles, bool strict)
{
    arcguard_verdict *verdict;
    const arcguard_status status =
        arcguard_verify_mesh(ctx, &verdict, gallery, triangles, strict ? ARCGUARD_MESH_STRICT : ARCGUARD_MESH_TILING);
    *out = (arcguard_tiling *)verdict;
    return status;
}

void arcguard_tiling_free(arcguard_tiling *tiling)
{
    arcguard_verdict_free((arcguard_verdict *)tiling);
}

const char *arcguard_tiling_fault(const arcguard_tiling *tiling)
{
    return arcguard_verdict_fault(verdict_of(tiling));
}

const char *arcguard_tiling_fault_reason(const arcguard_tiling *tiling)
{
    return arcguard_verdict_reason(verdict_of(tiling));
}

bool arcguard_tiling_fault_triangle(const arcguard_tiling *tiling, size_t *triangle)
{
    return arcguard_verdict_triangle(verdict_of(tiling), triangle);
}

bool arcguard_tiling_fault_edge(const arcguard_tiling *tiling, size_t ends[2])
{
    return arcguard_verdict_edge(verdict_of(tiling), ends);
}

bool arcguard_tiling_fault_vertex(const arcguard_tiling *tiling, size_t *number)
{
    return arcguard_verdict_vertex(verdict_of(tiling), number);
}

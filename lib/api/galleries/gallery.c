/* Public galleries: checked once when they are made, and never changed after that. */
#include <inttypes.h>
#include <stdlib.h>

#include "algo/domination/monotone.h"
#include "algo/gallery/area.h"
#include "algo/sweep/sweep.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "lib/api/predicates/arc_flaw.h"
#include "lib/formats/writing/pieces.h"
#include "predicates/number/rounding.h"

#define EDGE "%" PRIu32 "-%" PRIu32

static void describe_ring(arcguard_gallery *gallery, const char *flaw)
{
    if (gallery->fault.ring == 0)
        snprintf(gallery->reason, sizeof gallery->reason, "the outer ring %s", flaw);
    else
        snprintf(gallery->reason, sizeof gallery->reason, "hole %" PRIu32 " %s", gallery->fault.ring, flaw);
}

static void describe_edges(arcguard_gallery *gallery, const char *flaw)
{
    const uint32_t *first = gallery->fault.edges[0], *second = gallery->fault.edges[1];
    snprintf(gallery->reason, sizeof gallery->reason, "edges " EDGE " and " EDGE " %s", first[0], first[1], second[0],
             second[1], flaw);
}

static void describe_fault(arcguard_gallery *gallery)
{
    const struct ag_fault *fault = &gallery->fault;
    switch (fault->kind) {
    case AG_FAULT_NONE:
        break;
    case AG_FAULT_SHORT_RING:
        describe_ring(gallery, "has fewer than two vertices");
        break;
    case AG_FAULT_LEADING_JOINT:
        describe_ring(gallery, "starts with a joint");
        break;
    case AG_FAULT_BAD_ARC:
        snprintf(gallery->reason, sizeof gallery->reason, "edge " EDGE " is no arc: %s", fault->edges[0][0],
                 fault->edges[0][1], ag_arc_flaw(fault->arc));
        break;
    case AG_FAULT_EDGES_CROSS:
        describe_edges(gallery, "cross");
        break;
    case AG_FAULT_EDGES_TOUCH:
        describe_edges(gallery, "touch");
        break;
    case AG_FAULT_EDGES_OVERLAP:
        describe_edges(gallery, "overlap");
        break;
    case AG_FAULT_DISCONNECTED:
        describe_edges(gallery, "touch, which cuts the interior in two");
        break;
    case AG_FAULT_HOLE_OUTSIDE:
        describe_ring(gallery, "is not inside the outer ring");
        break;
    case AG_FAULT_HOLE_IN_HOLE:
        describe_ring(gallery, "is inside another hole");
        break;
    }
}

static bool is_valid(const arcguard_gallery *gallery)
{
    return gallery->fault.kind == AG_FAULT_NONE;
}

static arcguard_status check(arcguard_context *ctx, arcguard_gallery *gallery)
{
    const arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    if (is_valid(gallery) && !ag_sweep(&ctx->stats, &gallery->cells, &gallery->fault, &gallery->walls))
        return ag_out_of_memory(ctx);
    if (is_valid(gallery))
        gallery->shape = ag_shape_of(&ctx->stats, &gallery->walls, &gallery->cells);
    else
        describe_fault(gallery);
    return ARCGUARD_OK;
}

static void clear(arcguard_gallery *gallery)
{
    ag_cells_clear(&gallery->cells);
    ag_gallery_clear(&gallery->walls);
    ag_fault_clear(&gallery->fault);
}

arcguard_status ag_gallery_adopt(arcguard_context *ctx, arcguard_gallery **out, struct ag_gallery *walls,
                                 struct ag_fault *fault)
{
    arcguard_gallery gallery = {.walls = *walls, .fault = *fault};
    *walls = (struct ag_gallery){0};
    ag_fault_init(fault);

    const arcguard_status status = check(ctx, &gallery);
    *out = status == ARCGUARD_OK ? malloc(sizeof gallery) : NULL;
    if (!*out) {
        clear(&gallery);
        return status == ARCGUARD_OK ? ag_out_of_memory(ctx) : status;
    }
    **out = gallery;
    return ARCGUARD_OK;
}

void arcguard_gallery_free(arcguard_gallery *gallery)
{
    if (gallery)
        clear(gallery);
    free(gallery);
}

arcguard_status ag_require_valid(arcguard_context *ctx, const arcguard_gallery *gallery)
{
    if (!gallery)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "the gallery is NULL, as for a record without a polygon");
    if (is_valid(gallery))
        return ag_require_ieee(ctx);
    double place[2];
    if (arcguard_gallery_fault_place(gallery, place) && !isnan(place[0]) && !isnan(place[1]))
        return ag_fail(ctx, ARCGUARD_EINVALID, "the gallery is not valid: %s, near %.15g %.15g", gallery->reason,
                       place[0], place[1]);
    return ag_fail(ctx, ARCGUARD_EINVALID, "the gallery is not valid: %s", gallery->reason);
}

arcguard_status ag_require_straight(arcguard_context *ctx, const struct ag_gallery *walls, const char *demand)
{
    for (uint32_t point = 0; walls->arc_count > 0 && point < walls->point_count; point++)
        if (ag_gallery_arc(walls, point))
            return ag_fail(ctx, ARCGUARD_EMETHOD, "%s, but edge " EDGE " is curved", demand,
                           walls->numbers[ag_edge_start(walls, point)], walls->numbers[ag_edge_end(walls, point)]);
    return ARCGUARD_OK;
}

arcguard_status ag_require_piecewise_convex(arcguard_context *ctx, const arcguard_gallery *gallery)
{
#define REFUSAL "this needs a piecewise-convex gallery, but "
    const arcguard_status status = ag_require_valid(ctx, gallery);
    if (status != ARCGUARD_OK || arcguard_gallery_is_piecewise_convex(gallery))
        return status;
    const struct ag_shape *shape = &gallery->shape;
    const struct ag_gallery *walls = &gallery->walls;
    if (shape->obstacle == AG_OBSTACLE_HOLE)
        return ag_fail(ctx, ARCGUARD_EMETHOD, REFUSAL "a hole starts at vertex %" PRIu32,
                       walls->numbers[walls->ring_starts[1]]);
    return ag_fail(ctx, ARCGUARD_EMETHOD, REFUSAL "edge " EDGE " %s",
                   walls->numbers[ag_edge_start(walls, shape->obstacle_edge)],
                   walls->numbers[ag_edge_end(walls, shape->obstacle_edge)],
                   shape->obstacle == AG_OBSTACLE_CONCAVE_ARC ? "is concave: it bulges into the gallery"
                                                              : "and its chord bound no convex region");
#undef REFUSAL
}

const char *arcguard_gallery_fault(const arcguard_gallery *gallery)
{
    switch (gallery->fault.kind) {
    case AG_FAULT_NONE:
        break;
    case AG_FAULT_SHORT_RING:
        return "short-ring";
    case AG_FAULT_LEADING_JOINT:
        return "leading-joint";
    case AG_FAULT_BAD_ARC:
        return "bad-arc";
    case AG_FAULT_EDGES_CROSS:
    case AG_FAULT_EDGES_TOUCH:
    case AG_FAULT_EDGES_OVERLAP:
        return "edges-meet";
    case AG_FAULT_DISCONNECTED:
        return "disconnected";
    case AG_FAULT_HOLE_OUTSIDE:
        return "hole-outside";
    case AG_FAULT_HOLE_IN_HOLE:
        return "hole-in-hole";
    }
    return NULL;
}

const char *arcguard_gallery_fault_reason(const arcguard_gallery *gallery)
{
    return is_valid(gallery) ? NULL : gallery->reason;
}

bool arcguard_gallery_fault_edge(const arcguard_gallery *gallery, size_t index, size_t ends[2])
{
    if (index >= gallery->fault.edge_count)
        return false;
    ends[0] = gallery->fault.edges[index][0];
    ends[1] = gallery->fault.edges[index][1];
    return true;
}

static double finite_or_nan(double value)
{
    return isfinite(value) ? value : (double)NAN;
}

bool arcguard_gallery_fault_place(const arcguard_gallery *gallery, double place[2])
{
    if (!gallery->fault.has_place)
        return false;
    place[0] = finite_or_nan(ag_nearest_double(gallery->fault.place.x));
    place[1] = finite_or_nan(ag_nearest_double(gallery->fault.place.y));
    return true;
}

size_t arcguard_gallery_vertex_count(const arcguard_gallery *gallery)
{
    return is_valid(gallery) ? gallery->walls.vertex_count : 0;
}

size_t arcguard_gallery_hole_count(const arcguard_gallery *gallery)
{
    return is_valid(gallery) ? gallery->walls.ring_count - 1 : 0;
}

size_t arcguard_gallery_convex_arc_count(const arcguard_gallery *gallery)
{
    return gallery->shape.convex_arcs;
}

size_t arcguard_gallery_concave_arc_count(const arcguard_gallery *gallery)
{
    return gallery->shape.concave_arcs;
}

bool arcguard_gallery_is_piecewise_convex(const arcguard_gallery *gallery)
{
    return is_valid(gallery) && gallery->shape.obstacle == AG_OBSTACLE_NONE;
}

double arcguard_gallery_area(const arcguard_gallery *gallery)
{
    if (!is_valid(gallery))
        return NAN;
    return finite_or_nan(ag_gallery_area(&gallery->walls, gallery->cells.interior_sides));
}

void arcguard_gallery_box(const arcguard_gallery *gallery, double low[2], double high[2])
{
    const struct ag_gallery *walls = &gallery->walls;
    low[0] = low[1] = INFINITY;
    high[0] = high[1] = -INFINITY;
    for (uint32_t point = 0; is_valid(gallery) && point < walls->ring_starts[1]; point++) {
        struct ag_leg leg;
        ag_leg_init(&leg, walls, 0, point);
        ag_leg_enclose(walls, &leg, low, high);
        ag_leg_clear(&leg);
    }
}

arcguard_status arcguard_gallery_monotone(arcguard_context *ctx, const arcguard_gallery *gallery, mpq_t x, mpq_t y)
{
    const arcguard_status status = ag_require_valid(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_exact_point direction;
    ag_exact_point_init(&direction);
    if (!ag_monotone_direction(&ctx->stats, &direction, &gallery->walls, &gallery->cells)) {
        fmpq_zero(direction.x);
        fmpq_zero(direction.y);
    }
    fmpq_get_mpq(x, direction.x);
    fmpq_get_mpq(y, direction.y);
    ag_exact_point_clear(&direction);
    return ARCGUARD_OK;
}

bool arcguard_gallery_vertex(const arcguard_gallery *gallery, size_t number, mpq_t x, mpq_t y)
{
    const struct ag_gallery *walls = &gallery->walls;
    const uint32_t point = ag_gallery_point_of_number(walls, number);
    if (point == AG_NONE)
        return false;

    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, &walls->points[point]);
    ag_gallery_to_input(walls, &value);
    fmpq_get_mpq(x, value.x);
    fmpq_get_mpq(y, value.y);
    ag_exact_point_clear(&value);
    return true;
}

/* The public view.  Its kernel and arrays serve one query after another, so a query allocates only while they grow. */
#include <stdlib.h>

#include "algo/visibility/grazed.h"
#include "lib/api/context.h"
#include "lib/api/sight/scene.h"

/* Without corners, `expansion` means nothing. */
struct arcguard_view {
    const arcguard_scene *scene;
    struct ag_query_point viewpoint;
    struct ag_view expansion;
    struct ag_view_corners corners;
    struct ag_arena_mark start; /* of the arena, before any query */
    struct ag_kernel kernel;
};

_Static_assert(sizeof(struct ag_rough_point) == 2 * sizeof(double), "the corners are an array of doubles");

arcguard_status arcguard_view_new(arcguard_context *ctx, arcguard_view **out, const arcguard_scene *scene)
{
    *out = NULL;
    arcguard_view *view = ag_allocate_zeroed(1, sizeof *view);
    if (!view)
        return ag_out_of_memory(ctx);
    view->scene = scene;
    view->expansion = (struct ag_view){.kernel = &view->kernel, .scene = &scene->prepared};
    const arcguard_status status = ag_begin_queries(ctx, &view->kernel);
    view->start = view->kernel.arena.top;
    if (status == ARCGUARD_OK)
        *out = view;
    else
        arcguard_view_free(view);
    return status;
}

void arcguard_view_free(arcguard_view *view)
{
    if (!view)
        return;
    ag_view_corners_clear(&view->corners);
    ag_view_clear(&view->expansion);
    ag_kernel_clear(&view->kernel);
    free(view);
}

/* Forgets the last query, and its lack of memory too. */
static arcguard_status begin_query(arcguard_context *ctx, arcguard_view *view)
{
    view->corners.count = 0;
    view->kernel.stats = &ctx->stats;
    view->kernel.arena.exhausted = false;
    ag_arena_release(&view->kernel.arena, view->start);
    return ag_require_ieee(ctx);
}

static arcguard_status look_from(arcguard_context *ctx, arcguard_view *view, const struct ag_location *viewpoint)
{
    if (ag_location_side(viewpoint) < 0)
        return ag_fail(ctx, ARCGUARD_EINVALID, "the viewpoint is outside the gallery");
    if (ag_view_start(&view->expansion, viewpoint) && ag_view_expand_outline(&view->expansion) &&
        ag_view_find_corners(&view->corners, &view->expansion) &&
        (view->expansion.is_generic || ag_view_name_grazed_walls(&view->corners, &view->expansion, viewpoint)))
        return ARCGUARD_OK;
    view->corners.count = 0;
    return ag_out_of_memory(ctx);
}

arcguard_status arcguard_view_from(arcguard_context *ctx, arcguard_view *view, double x, double y)
{
    const arcguard_status status = begin_query(ctx, view);
    if (status != ARCGUARD_OK)
        return status;
    if (!isfinite(x) || !isfinite(y))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "the viewpoint has a coordinate that is not finite");
    const struct ag_location viewpoint =
        ag_locate_doubles(&view->kernel, view->expansion.scene, &view->viewpoint, x, y);
    return look_from(ctx, view, &viewpoint);
}

arcguard_status arcguard_view_from_rationals(arcguard_context *ctx, arcguard_view *view, const mpq_t x, const mpq_t y)
{
    struct ag_location viewpoint = {0};
    arcguard_status status = begin_query(ctx, view);
    if (status == ARCGUARD_OK)
        status = ag_locate_rationals(ctx, &viewpoint, &view->kernel, view->expansion.scene, x, y);
    return status == ARCGUARD_OK ? look_from(ctx, view, &viewpoint) : status;
}

const double *arcguard_view_corners(const arcguard_view *view, size_t *count)
{
    *count = view->corners.count;
    return (const double *)view->corners.points;
}

double arcguard_view_error(const arcguard_view *view)
{
    double low[2], high[2];
    const double bound = ag_view_corner_error(view->expansion.scene);
    if (bound > 0)
        return bound;
    arcguard_gallery_box(view->scene->gallery, low, high);
    return fmax(AG_CORNER_ERROR * fmax(fmax(-low[0], high[0]), fmax(-low[1], high[1])), DBL_MIN);
}

bool arcguard_view_wall(const arcguard_view *view, size_t index, size_t ends[2])
{
    if (index >= view->corners.count || view->corners.items[index].wall == AG_NONE)
        return false;
    uint32_t numbers[2];
    ag_edge_numbers(view->expansion.scene->gallery, numbers, view->corners.items[index].wall);
    ends[0] = numbers[0];
    ends[1] = numbers[1];
    return true;
}

/* Threads may share a const view, so its exact numbers are rebuilt in a kernel of the call's own.  It must not move. */
struct replica {
    struct ag_stats stats;
    struct ag_view expansion;
    struct ag_kernel kernel;
};

/* Without memory the arena goes on in its reserve, which is ample for a corner at a time. */
static void replica_init(struct replica *replica, const arcguard_view *view)
{
    *replica = (struct replica){.expansion = view->expansion, .kernel.stats = &replica->stats};
    replica->expansion.kernel = &replica->kernel;
    (void)ag_arena_take(&replica->kernel.arena, 1);
}

double arcguard_view_area(const arcguard_view *view)
{
    if (!ag_view_has_arc(view->expansion.scene, &view->corners))
        return ag_view_polygon_area(&view->corners);
    struct replica replica;
    replica_init(&replica, view);
    const double area = ag_view_curved_area(&replica.expansion);
    ag_kernel_clear(&replica.kernel);
    return area;
}

bool arcguard_view_corner(const arcguard_view *view, size_t index, mpq_t x, mpq_t y)
{
    enum { ANY_PRECISION = 64 };
    if (index >= view->corners.count)
        return false;
    struct replica replica;
    struct ag_exact_point value;
    replica_init(&replica, view);
    ag_exact_point_init(&value);
    const struct ag_lazy_point *corner = ag_view_corner_point(&replica.expansion, &view->corners.items[index]);
    const bool is_rational = ag_lazy_value(&replica.kernel, &value, corner, ANY_PRECISION);
    if (is_rational) {
        ag_gallery_to_input(view->expansion.scene->gallery, &value);
        fmpq_get_mpq(x, value.x);
        fmpq_get_mpq(y, value.y);
    }
    ag_exact_point_clear(&value);
    ag_kernel_clear(&replica.kernel);
    return is_rational;
}

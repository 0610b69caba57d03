/* A sight line is traced from the viewpoint, and at each vertex on it the cells are searched for a wall that goes on
   along it.  The new list of corners grows behind the old one, and then takes its place. */
#include "algo/visibility/grazed.h"

/* A side of the view on a line from the viewpoint. */
struct sight_line {
    struct ag_line line;
    const struct ag_lazy_point *near, *far;
    bool is_outward;
};

static bool push(struct ag_view_corners *corners, struct ag_view_corner corner)
{
    struct ag_view_corner *items =
        ag_grow(corners->items, &corners->item_capacity, (size_t)corners->count + 1, sizeof *items);
    if (!items)
        return false;
    corners->items = items;
    items[corners->count++] = corner;
    return true;
}

/* The side of the scene that is a wall from that place on, with the view beside it; or AG_NONE. */
static uint32_t wall_ahead(const struct ag_view *view, const struct sight_line *sight, const struct ag_location *place)
{
    const struct ag_scene *scene = view->scene;
    const struct ag_bucket cells = ag_location_cells(scene, place);
    for (uint32_t i = 0; i < 4 * cells.count; i++) {
        const uint32_t side = 4 * cells.items[i / 4] + i % 4;
        if (!ag_side_is_straight(scene, side) || ag_across(scene, side) < AG_WALL)
            continue;
        const struct ag_lazy_point *start = ag_side_point(scene, side, !sight->is_outward);
        const struct ag_lazy_point *end = ag_side_point(scene, side, sight->is_outward);
        if ((place->vertex == AG_NONE || start == place->point) && ag_line_side(view->kernel, &sight->line, end) == 0 &&
            ag_line_side(view->kernel, &sight->line, start) == 0 &&
            ag_line_order(view->kernel, &sight->line, place->point, end) > 0 &&
            ag_line_order(view->kernel, &sight->line, place->point, start) <= 0)
            return side;
    }
    return AG_NONE;
}

/* The last corner is the near end.  This adds those beyond, each with the wall that leaves it outwards. */
static bool push_pieces(struct ag_view_corners *corners, const struct ag_view *view, const struct sight_line *sight,
                        const struct ag_location *viewpoint)
{
    struct ag_trace trace = ag_trace_start(&sight->line, viewpoint, NULL);
    uint32_t behind = AG_NONE;
    for (enum ag_trace_event event = AG_TRACE_VERTEX; event != AG_TRACE_BLOCKED;
         event = ag_trace_step(view->kernel, view->scene, &trace)) {
        if (event != AG_TRACE_VERTEX)
            continue;
        if (ag_line_order(view->kernel, &sight->line, trace.at.point, sight->far) <= 0)
            break;
        const int past_near = ag_line_order(view->kernel, &sight->line, sight->near, trace.at.point);
        const uint32_t side = past_near < 0 ? AG_NONE : wall_ahead(view, sight, &trace.at);
        const uint32_t wall = side == AG_NONE ? AG_NONE : ag_across(view->scene, side) - AG_WALL;
        if (past_near == 0)
            corners->items[corners->count - 1].wall = wall;
        else if (wall != corners->items[corners->count - 1].wall &&
                 !push(corners, (struct ag_view_corner){wall, side == AG_NONE ? behind : side, trace.at.vertex}))
            return false;
        behind = side;
    }
    return true;
}

/* Makes the pieces run inwards, from the far corner. */
static void turn_round(struct ag_view_corner *pieces, uint32_t count, struct ag_view_corner far)
{
    for (uint32_t i = 0; i < count; i++) {
        const struct ag_view_corner outer = i + 1 < count ? pieces[i + 1] : far;
        pieces[i] = (struct ag_view_corner){pieces[i].wall, outer.side, outer.through};
    }
    for (uint32_t i = 0; i < count / 2; i++) {
        const struct ag_view_corner moved = pieces[i];
        pieces[i] = pieces[count - 1 - i];
        pieces[count - 1 - i] = moved;
    }
}

static bool cut_sight_line(struct ag_view_corners *corners, const struct ag_view *view,
                           const struct ag_location *viewpoint, struct ag_view_corner from, struct ag_view_corner to)
{
    const struct ag_arena_mark mark = view->kernel->arena.top;
    const struct ag_lazy_point *ends[2] = {ag_view_corner_point(view, &from), ag_view_corner_point(view, &to)};
    struct sight_line sight = {.line = ag_view_line(view, from.side == AG_NONE ? to.through : from.through)};
    sight.is_outward = ag_line_order(view->kernel, &sight.line, ends[0], ends[1]) > 0;
    sight.near = ends[!sight.is_outward];
    sight.far = ends[sight.is_outward];
    const uint32_t first = corners->count - 1;
    const bool ok = ag_kernel_has_memory(view->kernel) && push_pieces(corners, view, &sight, viewpoint);
    if (!sight.is_outward)
        turn_round(corners->items + first, corners->count - first, from);
    ag_arena_release(&view->kernel->arena, mark);
    return ok && ag_kernel_has_memory(view->kernel);
}

/* A wall on a ray takes the window beside it on to another vertex than the other window has. */
bool ag_view_name_grazed_walls(struct ag_view_corners *corners, const struct ag_view *view,
                               const struct ag_location *viewpoint)
{
    const uint32_t count = corners->count;
    for (uint32_t i = 0; i < count; i++) {
        const struct ag_view_corner from = corners->items[i], to = corners->items[(i + 1) % count];
        if (!push(corners, from) ||
            (from.wall == AG_NONE && from.through != to.through && !cut_sight_line(corners, view, viewpoint, from, to)))
            return false;
    }
    corners->count -= count;
    memmove(corners->items, corners->items + count, corners->count * sizeof *corners->items);
    return corners->count == count || ag_view_place_corners(corners, view);
}

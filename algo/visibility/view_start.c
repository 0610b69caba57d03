/* The first windows of a view: one for each side of each cell that holds the viewpoint, unless it lies on that side. */
#include "algo/visibility/view_parts.h"

enum { MOST_PER_CELL = 10 }; /* rays; and no more nodes, tangents or sectors than that */

static void add_sector(struct ag_view *view, uint32_t side, uint32_t right, uint32_t left)
{
    struct ag_sector *sector = &view->sectors[view->sector_count++];
    *sector = (struct ag_sector){.through = {right, left}};
    for (uint32_t hand = 0; hand < 2; hand++)
        sector->rays[hand] = ag_view_add_ray(view, sector->through[hand]);
    ag_view_send(view, side, sector->rays, AG_NONE);
}

static bool faces_side(const struct ag_view *view, uint32_t side)
{
    return ag_across(view->scene, side) != AG_NONE &&
           ag_lazy_orient(view->kernel, ag_side_point(view->scene, side, 0), ag_side_point(view->scene, side, 1),
                          view->viewpoint) > 0;
}

/* For directions that are less than a half turn apart. */
static bool is_left_of(struct ag_view *view, uint32_t left, uint32_t right)
{
    const struct ag_line lines[2] = {ag_view_line(view, right), ag_view_line(view, left)};
    const int turn = ag_lines_turn(view->kernel, &lines[0], &lines[1]);
    view->is_generic &= turn != 0;
    return turn > 0;
}

static bool is_at(const struct ag_view *view, uint32_t vertex)
{
    return ag_vertex_point(view->scene, vertex) == view->viewpoint;
}

/* A viewpoint on the convex subarc looks along it both ways.  `limits` are by hand. */
static void look_at_convex(struct ag_view *view, uint32_t side, const uint32_t limits[2])
{
    if (ag_hollow_side(view->kernel, ag_side_subarc(view->scene, side), view->viewpoint) != 0) {
        add_sector(view, side, limits[0], limits[1]);
        return;
    }
    for (uint32_t end = 0; end < 2; end++) {
        if (is_at(view, ag_side_vertex(view->scene, side, end)))
            continue;
        uint32_t part[2] = {limits[0], limits[1]};
        part[!end] = ag_view_add_tangent(view, side, view->viewpoint, end);
        if (is_left_of(view, part[1], part[0]))
            add_sector(view, side, part[0], part[1]);
    }
}

/* Towards each end of the concave subarc, its contact may hide that end, and even the whole side that follows. */
static void start_in_curved_cell(struct ag_view *view, uint32_t cell)
{
    const struct ag_fringe_cell *curved = ag_curved_cell(view->scene, cell);
    const uint32_t *corners = view->scene->cells[cell].corners, first = 4 * cell;
    uint32_t inner[2] = {corners[2], corners[3]}, outer[2] = {corners[0], corners[1]};
    bool is_on_concave = false;
    for (uint32_t end = 0; end < 2; end++) {
        const struct ag_lazy_point *contact =
            curved->concave ? ag_contact_from(view->kernel, curved->concave, view->viewpoint, end) : NULL;
        if (contact)
            inner[end] = ag_view_add_tangent(view, first + 2, contact, end);
        is_on_concave |= contact == view->viewpoint;
        const uint32_t side = first + 1 + 2 * end;
        const uint32_t right = end == 0 ? outer[1] : inner[1], left = end == 0 ? inner[0] : outer[0];
        if (contact && (ag_across(view->scene, side) == AG_NONE || !is_left_of(view, left, right)))
            outer[!end] = inner[end];
        else if (faces_side(view, side))
            add_sector(view, side, right, left);
    }
    if (curved->concave && !is_on_concave)
        add_sector(view, first + 2, inner[0], inner[1]);
    if (curved->convex)
        look_at_convex(view, first, outer);
}

bool ag_view_start(struct ag_view *view, const struct ag_location *viewpoint)
{
    const struct ag_scene *scene = view->scene;
    const struct ag_rect *box = &scene->box;
    const double width = box->high[0] - box->low[0], height = box->high[1] - box->low[1];
    const double own_error = ag_rough_error(viewpoint->point);
    view->viewpoint = viewpoint->point;
    view->fan = ag_rough_fan_of((width > height ? width : height) * AG_BALL_SLACK + 2 * (own_error + scene->mesh.error),
                                scene->mesh.error, own_error);
    view->is_generic = viewpoint->is_interior;
    view->is_sorted = viewpoint->is_interior && viewpoint->cells[0] < scene->triangle_count;
    view->out_of_memory = false;
    view->least_angle = 0;
    view->expanded = view->node_count = view->ray_count = view->tangent_count = view->sector_count = 0;

    const struct ag_bucket cells = ag_location_cells(scene, viewpoint);
    struct ag_sector *sectors =
        ag_grow(view->sectors, &view->sector_capacity, MOST_PER_CELL * (size_t)cells.count + 1, sizeof *sectors);
    view->out_of_memory = !sectors;
    view->sectors = sectors ? sectors : view->sectors;
    for (uint32_t i = 0; i < cells.count && ag_view_reserve(view, MOST_PER_CELL); i++) {
        const uint32_t cell = cells.items[i];
        if (cell >= scene->triangle_count)
            start_in_curved_cell(view, cell);
        for (uint32_t side = 4 * cell; cell < scene->triangle_count && side < 4 * cell + 3; side++)
            if (viewpoint->is_interior || faces_side(view, side))
                add_sector(view, side, ag_side_vertex(scene, side, 0), ag_side_vertex(scene, side, 1));
    }
    return !view->out_of_memory;
}

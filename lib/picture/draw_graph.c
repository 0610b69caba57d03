/* The triangulation graph: rooms, crescents with their hull chains, and diagonals.  A room that is not empty may reach
   out of the gallery, and so may a weak diagonal; both are drawn where they are. */
#include "lib/picture/picture.h"

static const struct ag_style ROOMS = {.name = "rooms",
                                      .legend = "room",
                                      .depth = AG_DEPTH_REGIONS,
                                      .form = AG_FORM_AREAS,
                                      .fill = AG_SKY,
                                      .stroke = AG_SKY,
                                      .attributes = "fill-opacity=\"0.22\"",
                                      .width = 1};
static const struct ag_style CRESCENTS = {
    .name = "crescents", .legend = "crescent", .depth = AG_DEPTH_REGIONS, .form = AG_FORM_AREAS, .fill = "#FADFA6"};
static const struct ag_style DIAGONALS = {.name = "diagonals",
                                          .legend = "diagonal",
                                          .depth = AG_DEPTH_LINES,
                                          .form = AG_FORM_LINES,
                                          .stroke = "#8A909A",
                                          .width = 1};
static const struct ag_style WEAK_DIAGONALS = {.name = "weak-diagonals",
                                               .legend = "weak diagonal",
                                               .depth = AG_DEPTH_LINES,
                                               .form = AG_FORM_LINES,
                                               .stroke = AG_VERMILION,
                                               .width = 1.3,
                                               .dash = 4};
/* Under the walls and wider, so that both show where a chain runs along a wall. */
static const struct ag_style CHAINS = {.name = "chains",
                                       .legend = "hull chain",
                                       .depth = AG_DEPTH_LINES,
                                       .form = AG_FORM_LINES,
                                       .stroke = AG_GREEN,
                                       .attributes = "stroke-opacity=\"0.65\"",
                                       .width = 5};

static bool fits_plan(const struct ag_plan *plan, const arcguard_graph *graph)
{
    const uint32_t count = graph->triangulation.graph.vertex_count;
    if (count != plan->walls->vertex_count)
        return false;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        if (ag_plan_vertex(plan, graph->numbers[vertex]) != ag_point_of_vertex(&graph->triangulation, vertex))
            return false;
    return true;
}

static void draw_rooms(arcguard_picture *picture)
{
    const struct ag_gallery *walls = picture->plan.walls;
    for (uint32_t edge = 0; edge < walls->point_count; edge++) {
        const bool has_joints = edge + 1 < walls->point_count && ag_is_joint(walls, edge + 1);
        if (ag_is_joint(walls, edge) || !(has_joints || ag_gallery_arc(walls, edge)))
            continue;
        struct ag_buffer *path = ag_picture_layer(picture, &ROOMS);
        ag_plan_edge_path(&picture->plan, edge, path);
        ag_put(path, "Z");
    }
}

static void draw_crescent(arcguard_picture *picture, const struct ag_triangulation *triangulation,
                          const uint32_t *chain, uint32_t length)
{
    const struct ag_xy *points = picture->plan.points;
    struct ag_buffer *crescent = ag_picture_layer(picture, &CRESCENTS), *line = ag_picture_layer(picture, &CHAINS);
    ag_plan_edge_path(&picture->plan, ag_point_of_vertex(triangulation, chain[0]), crescent);
    for (uint32_t i = length - 2; i > 0; i--)
        ag_markup_point(crescent, "L", points[ag_point_of_vertex(triangulation, chain[i])]);
    ag_put(crescent, "Z");
    for (uint32_t i = 0; i < length; i++)
        ag_markup_point(line, i == 0 ? "M" : "L", points[ag_point_of_vertex(triangulation, chain[i])]);
}

/* Every diagonal is the base of one triangle; the root's base is an edge. */
static void draw_diagonals(arcguard_picture *picture, const struct ag_triangulation *triangulation)
{
    const struct ag_graph *graph = &triangulation->graph;
    for (uint32_t apex = 1; apex + 1 < graph->vertex_count; apex++) {
        const struct ag_base base = graph->bases[apex];
        if (base.low == 0 && base.high == graph->vertex_count - 1)
            continue;
        const struct ag_style *style = (graph->marks[apex] & AG_MARK_WEAK_BASE) ? &WEAK_DIAGONALS : &DIAGONALS;
        ag_plan_segment_path(&picture->plan, ag_point_of_vertex(triangulation, base.low),
                             ag_point_of_vertex(triangulation, base.high), ag_picture_layer(picture, style));
    }
}

/* With holes, every diagonal is a side of two triangles, and rises in number in one of them.  Where rings touch, a part
   of a wall may pass for one, and lies hidden under that wall. */
static void draw_tiles(arcguard_picture *picture, const arcguard_graph *graph)
{
    const struct ag_gallery *walls = picture->plan.walls;
    const uint32_t *corners = graph->tiles.items;
    for (size_t i = 0; i < graph->tiles.count; i++) {
        const uint32_t from = ag_point_of_vertex(&graph->triangulation, corners[i]);
        const uint32_t to = ag_point_of_vertex(&graph->triangulation, corners[i % 3 == 2 ? i - 2 : i + 1]);
        if (from < to && ag_edge_end(walls, from) != to && ag_edge_end(walls, to) != from)
            ag_plan_segment_path(&picture->plan, from, to, ag_picture_layer(picture, &DIAGONALS));
    }
}

arcguard_status arcguard_picture_add_graph(arcguard_context *ctx, arcguard_picture *picture,
                                           const arcguard_gallery *gallery, const arcguard_graph *graph)
{
    const arcguard_status status = ag_picture_resume(ctx, picture, gallery);
    if (status != ARCGUARD_OK)
        return status;
    if (!fits_plan(&picture->plan, graph))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "the graph belongs to another gallery");
    const struct ag_triangulation *triangulation = &graph->triangulation;
    const struct ag_chains *chains = &triangulation->chains;
    draw_rooms(picture);
    for (uint32_t i = 0; i < chains->count; i++) {
        const uint32_t start = chains->starts.items[i];
        draw_crescent(picture, triangulation, &chains->vertices.items[start], chains->starts.items[i + 1] - start);
    }
    if (graph->tiles.count > 0)
        draw_tiles(picture, graph);
    else
        draw_diagonals(picture, triangulation);
    ag_picture_count(picture, arcguard_graph_triangle_count(graph), "triangle", "triangles");
    return ag_picture_status(ctx, picture);
}

/* Public triangulation graphs, which speak in the input's vertex numbers. */
#include <inttypes.h>
#include <stdlib.h>

#include "algo/triangulation/holes.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"

static bool copy_numbers(arcguard_graph *graph, const struct ag_gallery *walls)
{
    const uint32_t count = graph->triangulation.graph.vertex_count;
    graph->numbers = ag_allocate(count, sizeof *graph->numbers);
    if (!graph->numbers)
        return false;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        graph->numbers[vertex] = walls->numbers[ag_point_of_vertex(&graph->triangulation, vertex)];
    return true;
}

static bool list_weak_diagonals(arcguard_graph *graph)
{
    const struct ag_graph *triangles = &graph->triangulation.graph;
    for (uint32_t apex = 1; apex + 1 < triangles->vertex_count; apex++)
        if ((triangles->marks[apex] & AG_MARK_WEAK_BASE) && !ag_indices_push(&graph->weak, apex))
            return false;
    return true;
}

static arcguard_status require_straight_edges(arcguard_context *ctx, const arcguard_gallery *gallery)
{
    const struct ag_gallery *walls = &gallery->walls;
    for (uint32_t edge = 0; edge < walls->point_count; edge++)
        if (!ag_is_joint(walls, edge) && !ag_edge_is_straight(&ctx->stats, walls, edge))
            return ag_fail(ctx, ARCGUARD_EMETHOD,
                           "this needs a piecewise-convex or a straight gallery, but a hole starts at vertex %" PRIu32
                           " and edge %" PRIu32 "-%" PRIu32 " is not straight",
                           walls->numbers[walls->ring_starts[1]], walls->numbers[edge],
                           walls->numbers[ag_edge_end(walls, edge)]);
    return ARCGUARD_OK;
}

static bool fill_graph(struct ag_stats *stats, arcguard_graph *graph, const arcguard_gallery *gallery)
{
    if (gallery->walls.ring_count > 1)
        return ag_triangulate_with_holes(stats, &graph->triangulation, &graph->tiles, &gallery->walls, &gallery->cells);
    return ag_triangulate(stats, &graph->triangulation, &gallery->walls, &gallery->cells) && list_weak_diagonals(graph);
}

arcguard_status arcguard_triangulate(arcguard_context *ctx, arcguard_graph **out, const arcguard_gallery *gallery)
{
    *out = NULL;
    arcguard_status status = ag_require_valid(ctx, gallery);
    if (status == ARCGUARD_OK)
        status = gallery->walls.ring_count > 1 ? require_straight_edges(ctx, gallery)
                                               : ag_require_piecewise_convex(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;

    arcguard_graph *graph = calloc(1, sizeof *graph);
    if (!graph || !fill_graph(&ctx->stats, graph, gallery) || !copy_numbers(graph, &gallery->walls)) {
        arcguard_graph_free(graph);
        return ag_out_of_memory(ctx);
    }
    *out = graph;
    return ARCGUARD_OK;
}

void arcguard_graph_free(arcguard_graph *graph)
{
    if (!graph)
        return;
    ag_triangulation_clear(&graph->triangulation);
    ag_indices_clear(&graph->weak);
    ag_indices_clear(&graph->tiles);
    free(graph->numbers);
    free(graph);
}

size_t arcguard_graph_vertex_count(const arcguard_graph *graph)
{
    return graph->triangulation.graph.vertex_count;
}

size_t arcguard_graph_triangle_count(const arcguard_graph *graph)
{
    return graph->tiles.count > 0 ? graph->tiles.count / 3 : arcguard_graph_vertex_count(graph) - 2;
}

bool arcguard_graph_triangle(const arcguard_graph *graph, size_t index, size_t corners[3])
{
    if (index >= arcguard_graph_triangle_count(graph))
        return false;
    if (graph->tiles.count > 0) {
        for (size_t i = 0; i < 3; i++)
            corners[i] = graph->numbers[graph->tiles.items[3 * index + i]];
        return true;
    }
    const size_t apex = index + 1;
    const struct ag_base base = graph->triangulation.graph.bases[apex];
    corners[0] = graph->numbers[base.low];
    corners[1] = graph->numbers[apex];
    corners[2] = graph->numbers[base.high];
    return true;
}

size_t arcguard_graph_weak_count(const arcguard_graph *graph)
{
    return graph->weak.count;
}

bool arcguard_graph_weak(const arcguard_graph *graph, size_t index, size_t ends[2])
{
    if (index >= graph->weak.count)
        return false;
    const struct ag_base base = graph->triangulation.graph.bases[graph->weak.items[index]];
    ends[0] = graph->numbers[base.low];
    ends[1] = graph->numbers[base.high];
    return true;
}

size_t arcguard_graph_chain_count(const arcguard_graph *graph)
{
    return graph->triangulation.chains.count;
}

size_t arcguard_graph_chain_length(const arcguard_graph *graph, size_t chain)
{
    const uint32_t *starts = graph->triangulation.chains.starts.items;
    return chain < arcguard_graph_chain_count(graph) ? starts[chain + 1] - starts[chain] : 0;
}

size_t arcguard_graph_chain_vertex(const arcguard_graph *graph, size_t chain, size_t index)
{
    if (index >= arcguard_graph_chain_length(graph, chain))
        return SIZE_MAX;
    const struct ag_chains *chains = &graph->triangulation.chains;
    return graph->numbers[chains->vertices.items[chains->starts.items[chain] + index]];
}

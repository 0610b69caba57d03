/* Public triangulation graphs, which speak in the input's vertex numbers. */
#include <stdlib.h>

#include "lib/context.h"
#include "lib/objects.h"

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

arcguard_status arcguard_triangulate(arcguard_context *ctx, arcguard_graph **out, const arcguard_gallery *gallery)
{
    *out = NULL;
    const arcguard_status status = ag_require_piecewise_convex(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;

    arcguard_graph *graph = calloc(1, sizeof *graph);
    if (!graph || !ag_triangulate(&ctx->stats, &graph->triangulation, &gallery->walls, &gallery->cells) ||
        !copy_numbers(graph, &gallery->walls) || !list_weak_diagonals(graph)) {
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
    free(graph->numbers);
    free(graph);
}

size_t arcguard_graph_vertex_count(const arcguard_graph *graph)
{
    return graph->triangulation.graph.vertex_count;
}

size_t arcguard_graph_triangle_count(const arcguard_graph *graph)
{
    return arcguard_graph_vertex_count(graph) - 2;
}

void arcguard_graph_triangle(const arcguard_graph *graph, size_t index, size_t corners[3])
{
    const size_t apex = index + 1;
    const struct ag_base base = graph->triangulation.graph.bases[apex];
    corners[0] = graph->numbers[base.low];
    corners[1] = graph->numbers[apex];
    corners[2] = graph->numbers[base.high];
}

size_t arcguard_graph_weak_count(const arcguard_graph *graph)
{
    return graph->weak.count;
}

void arcguard_graph_weak(const arcguard_graph *graph, size_t index, size_t ends[2])
{
    const struct ag_base base = graph->triangulation.graph.bases[graph->weak.items[index]];
    ends[0] = graph->numbers[base.low];
    ends[1] = graph->numbers[base.high];
}

size_t arcguard_graph_chain_count(const arcguard_graph *graph)
{
    return graph->triangulation.chains.count;
}

size_t arcguard_graph_chain_length(const arcguard_graph *graph, size_t chain)
{
    const uint32_t *starts = graph->triangulation.chains.starts.items;
    return starts[chain + 1] - starts[chain];
}

size_t arcguard_graph_chain_vertex(const arcguard_graph *graph, size_t chain, size_t index)
{
    const struct ag_chains *chains = &graph->triangulation.chains;
    return graph->numbers[chains->vertices.items[chains->starts.items[chain] + index]];
}

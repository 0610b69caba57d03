#include "algo/triangulation/graph.h"

#include <stdlib.h>

bool ag_graph_init(struct ag_graph *graph, uint32_t vertex_count)
{
    graph->vertex_count = vertex_count;
    graph->bases = ag_allocate(vertex_count, sizeof *graph->bases);
    graph->marks = ag_allocate_zeroed(vertex_count, sizeof *graph->marks);
    if (graph->bases && graph->marks)
        return true;
    ag_graph_clear(graph);
    return false;
}

void ag_graph_clear(struct ag_graph *graph)
{
    free(graph->bases);
    free(graph->marks);
    *graph = (struct ag_graph){0};
}

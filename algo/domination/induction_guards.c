/* From a 2-dominating set to guards of the gallery, in linear time.

   A weak diagonal is no segment of the gallery, but the edge of its crescent sees all that its ends have to.  The
   triangles of a crescent are a subtree of the dual tree, so climbing over weak diagonals from any of them ends at the
   same top.  Each climb notes the crescent's edge on its way, and a later one stops at the first note. */
#include "algo/domination/induction.h"

#include <stdlib.h>
#include <string.h>

struct crescents {
    const struct ag_graph *graph;
    uint32_t *edges; /* for each triangle the edge of its crescent, or AG_NONE while that is unknown */
};

/* The triangle over a diagonal has one of the diagonal's ends as its apex. */
static uint32_t triangle_over(const struct ag_graph *graph, struct ag_base chord)
{
    const bool right_side = chord.low > 0 && graph->bases[chord.low].high == chord.high;
    return right_side ? chord.low : chord.high;
}

/* The triangle under a diagonal.  `apex` is a triangle whose base starts at the same vertex and is no longer. */
static uint32_t triangle_under(const struct ag_graph *graph, uint32_t apex, uint32_t high)
{
    while (graph->bases[apex].high != high)
        apex = graph->bases[apex].high;
    return apex;
}

static uint32_t triangle_on_edge(const struct ag_graph *graph, uint32_t edge)
{
    const uint32_t last = graph->vertex_count - 1;
    return edge == last ? triangle_under(graph, 1, last) : triangle_over(graph, (struct ag_base){edge, edge + 1});
}

static void note_upwards(struct crescents *crescents, uint32_t apex, uint32_t edge)
{
    const struct ag_graph *graph = crescents->graph;
    while (crescents->edges[apex] == AG_NONE) {
        crescents->edges[apex] = edge;
        if (!(graph->marks[apex] & AG_MARK_WEAK_BASE))
            return;
        apex = triangle_over(graph, graph->bases[apex]);
    }
}

static uint32_t edge_of_crescent(struct crescents *crescents, uint32_t apex)
{
    uint32_t noted = apex;
    while (crescents->edges[noted] == AG_NONE)
        noted = triangle_over(crescents->graph, crescents->graph->bases[noted]);
    note_upwards(crescents, apex, crescents->edges[noted]);
    return crescents->edges[noted];
}

/* Flags the guarded edges, and copies the diagonals that stay.  Returns how many those are. */
static size_t sort_out(struct crescents *crescents, const struct ag_guards *guards, bool *guarded_edges,
                       struct ag_guard *diagonals)
{
    const struct ag_graph *graph = crescents->graph;
    size_t count = 0;
    uint32_t low = AG_NONE, apex = AG_NONE;
    for (size_t i = 0; i < guards->count; i++) {
        const struct ag_guard guard = guards->items[i];
        if (guard.type == AG_GUARD_EDGE) {
            guarded_edges[guard.from] = true;
            continue;
        }
        apex = triangle_under(graph, guard.from == low ? apex : guard.from + 1, guard.to);
        low = guard.from;
        if (graph->marks[apex] & AG_MARK_WEAK_BASE)
            guarded_edges[edge_of_crescent(crescents, apex)] = true;
        else
            diagonals[count++] = guard;
    }
    return count;
}

/* No more guards come back than were sorted out, so they fit. */
static void merge(struct ag_guards *guards, uint32_t vertex_count, const bool *guarded_edges,
                  const struct ag_guard *diagonals, size_t diagonal_count)
{
    guards->count = 0;
    size_t next = 0;
    for (uint32_t from = 0; from < vertex_count; from++) {
        if (guarded_edges[from])
            guards->items[guards->count++] = (struct ag_guard){AG_GUARD_EDGE, from, (from + 1) % vertex_count};
        while (next < diagonal_count && diagonals[next].from == from)
            guards->items[guards->count++] = diagonals[next++];
    }
}

bool ag_guards_from_dominating(struct ag_guards *guards, const struct ag_graph *graph)
{
    const uint32_t n = graph->vertex_count;
    size_t diagonal_count = 0;
    for (size_t i = 0; i < guards->count; i++)
        diagonal_count += guards->items[i].type == AG_GUARD_DIAGONAL;
    if (diagonal_count == 0)
        return true;

    struct crescents crescents = {graph, ag_allocate(n, sizeof *crescents.edges)};
    bool *guarded_edges = ag_allocate_zeroed(n, sizeof *guarded_edges);
    struct ag_guard *diagonals = ag_allocate(diagonal_count, sizeof *diagonals);
    const bool ready = crescents.edges && guarded_edges && diagonals;
    if (ready) {
        memset(crescents.edges, 0xff, n * sizeof *crescents.edges);
        for (uint32_t edge = 0; edge < n; edge++)
            if (graph->marks[edge] & AG_MARK_CRESCENT_EDGE)
                note_upwards(&crescents, triangle_on_edge(graph, edge), edge);
        merge(guards, n, guarded_edges, diagonals, sort_out(&crescents, guards, guarded_edges, diagonals));
    }
    free(crescents.edges);
    free(guarded_edges);
    free(diagonals);
    return ready;
}

/* The worst graphs are rings of blocks around a fan.  A block is a triangulated run of edges under one chord, which
   needs its guards whatever lies outside it. */
#include "algo/generate/graphs.h"

#include <stdlib.h>

#include "algo/generate/random.h"

/* The triangles from `hub` to each edge between `first` and `last`, where vertex n is vertex 0. */
static void add_fan(struct ag_graph *graph, uint32_t hub, uint32_t first, uint32_t last)
{
    for (uint32_t vertex = first; vertex < last; vertex++)
        ag_graph_add(graph, hub, vertex, (vertex + 1) % graph->vertex_count);
}

/* Blocks of five and eight edges start with the diagonals 1-3, 1-4 and 0-4.  The others are fans. */
static void add_block(struct ag_graph *graph, uint32_t start, uint32_t edges)
{
    if (edges == 5 || edges == 8) {
        add_fan(graph, start + 1, start + 2, start + 4);
        ag_graph_add(graph, start, start + 1, start + 4);
        add_fan(graph, start, start + 4, start + edges);
    } else {
        add_fan(graph, start, start + 1, start + edges);
    }
}

/* Two blocks or more of that many edges; the last also takes what is left over. */
static void add_blocks(struct ag_graph *graph, uint32_t edges)
{
    const uint32_t last = (graph->vertex_count / edges - 1) * edges;
    for (uint32_t start = 0; start < last; start += edges) {
        add_block(graph, start, edges);
        if (start > 0)
            ag_graph_add(graph, 0, start, start + edges);
    }
    add_block(graph, last, graph->vertex_count - last);
}

/* For n = 5m + 2, where no ring of blocks reaches the bound. */
static void add_studded_fan(struct ag_graph *graph)
{
    ag_graph_add(graph, 0, 1, 2);
    for (uint32_t start = 2; start < graph->vertex_count; start += 5) {
        add_block(graph, start, 3);
        ag_graph_add(graph, 0, start, start + 3);
        add_fan(graph, 0, start + 3, start + 5 < graph->vertex_count ? start + 5 : start + 4);
    }
}

static void add_zigzag(struct ag_graph *graph)
{
    for (uint32_t low = 0, high = graph->vertex_count - 1; high - low > 1;) {
        const uint32_t apex = (high - low) % 2 == 0 ? low + 1 : high - 1;
        ag_graph_add(graph, low, apex, high);
        *(apex == low + 1 ? &low : &high) = apex;
    }
}

/* Shuffles n - 1 steps that push the next vertex with n - 2 that cut a triangle off the stack.  By the cycle lemma,
   exactly one rotation never runs the stack empty; it starts at the last lowest point, which is returned. */
static uint32_t shuffle_steps(bool *pushes, uint32_t length, struct ag_random *random)
{
    uint32_t start = 0, pushes_left = length / 2 + 1;
    int64_t height = 0, lowest = 0;
    for (uint32_t i = 0; i < length; i++) {
        if (height <= lowest) {
            lowest = height;
            start = i;
        }
        pushes[i] = ag_random_below(random, length - i) < pushes_left;
        pushes_left -= pushes[i];
        height += pushes[i] ? 1 : -1;
    }
    return start;
}

static bool add_random(struct ag_graph *graph, struct ag_random random)
{
    const uint32_t length = 2 * graph->vertex_count - 3;
    bool *pushes = ag_allocate(length, sizeof *pushes);
    uint32_t *stack = ag_allocate_zeroed(graph->vertex_count, sizeof *stack);
    const bool has_memory = pushes && stack;
    if (has_memory) {
        const uint32_t start = shuffle_steps(pushes, length, &random);
        for (uint32_t i = start, top = 0, vertex = 0; i < start + length; i++) {
            if (pushes[i < length ? i : i - length]) {
                stack[top++] = vertex++;
            } else {
                top--;
                ag_graph_add(graph, stack[top - 1], stack[top], vertex);
            }
        }
    }
    free(pushes);
    free(stack);
    return has_memory;
}

bool ag_generate_graph(struct ag_graph *graph, enum ag_graph_family family, uint32_t vertex_count, uint64_t seed)
{
    if (!ag_graph_init(graph, vertex_count))
        return false;
    if (family == AG_GRAPH_RANDOM) {
        if (add_random(graph, (struct ag_random){seed}))
            return true;
        ag_graph_clear(graph);
        return false;
    }
    /* Every triangulation that is too small for two blocks needs the bound. */
    if (family == AG_GRAPH_ZIGZAG)
        add_zigzag(graph);
    else if (family == AG_GRAPH_MOBILE_WORST && vertex_count >= 6)
        add_blocks(graph, 3);
    else if (family == AG_GRAPH_EDGE_WORST && vertex_count % 5 == 2)
        add_studded_fan(graph);
    else if (family == AG_GRAPH_EDGE_WORST && vertex_count >= 10)
        add_blocks(graph, 5);
    else
        add_fan(graph, 0, 1, vertex_count - 1);
    return true;
}

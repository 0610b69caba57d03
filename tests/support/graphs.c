#include "tests/support/graphs.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static void *allocate(const struct ag_graph *graph, size_t size)
{
    void *items = ag_allocate_zeroed(graph->vertex_count, size);
    assert_non_null(items);
    return items;
}

uint64_t graphs_count(uint32_t vertex_count)
{
    uint64_t catalan = 1;
    for (uint64_t k = 0; k + 2 < vertex_count; k++)
        catalan = catalan * (4 * k + 2) / (k + 2);
    return catalan;
}

struct ranked_piece {
    uint32_t low, high;
    uint64_t rank;
};

void graphs_by_rank(struct ag_graph *graph, uint64_t rank)
{
    struct ranked_piece *pieces = allocate(graph, sizeof *pieces);
    size_t count = 0;
    pieces[count++] = (struct ranked_piece){0, graph->vertex_count - 1, rank};
    while (count > 0) {
        struct ranked_piece piece = pieces[--count];
        for (uint32_t apex = piece.low + 1; apex < piece.high; apex++) {
            const uint64_t left = graphs_count(apex - piece.low + 1), right = graphs_count(piece.high - apex + 1);
            if (piece.rank < left * right) {
                ag_graph_add(graph, piece.low, apex, piece.high);
                pieces[count++] = (struct ranked_piece){piece.low, apex, piece.rank % left};
                pieces[count++] = (struct ranked_piece){apex, piece.high, piece.rank / left};
                break;
            }
            piece.rank -= left * right;
        }
    }
    free(pieces);
    memset(graph->marks, 0, graph->vertex_count);
}

static bool chance(struct random *random, int64_t percent)
{
    return random_between(random, 0, 99) < percent;
}

void graphs_random(struct ag_graph *graph, struct random *random)
{
    const int64_t thin = random_between(random, 0, 110), leftward = random_between(random, -10, 110);
    struct ag_base *pieces = allocate(graph, sizeof *pieces);
    size_t count = 0;
    pieces[count++] = (struct ag_base){0, graph->vertex_count - 1};
    while (count > 0) {
        const struct ag_base piece = pieces[--count];
        if (piece.high == piece.low + 1)
            continue;
        uint32_t apex = (uint32_t)random_between(random, piece.low + 1, piece.high - 1);
        if (chance(random, thin))
            apex = chance(random, leftward) ? piece.low + 1 : piece.high - 1;
        ag_graph_add(graph, piece.low, apex, piece.high);
        pieces[count++] = (struct ag_base){piece.low, apex};
        pieces[count++] = (struct ag_base){apex, piece.high};
    }
    free(pieces);
    memset(graph->marks, 0, graph->vertex_count);
}

static bool is_root(const struct ag_graph *graph, uint32_t apex)
{
    return graph->bases[apex].high - graph->bases[apex].low == graph->vertex_count - 1;
}

/* The triangle on the other side of a diagonal has one of the diagonal's ends as its apex. */
static uint32_t parent_of(const struct ag_graph *graph, uint32_t apex)
{
    const struct ag_base base = graph->bases[apex];
    return base.low > 0 && graph->bases[base.low].high == base.high ? base.low : base.high;
}

uint32_t *graphs_edge_triangles(const struct ag_graph *graph)
{
    uint32_t *triangles = allocate(graph, sizeof *triangles);
    for (uint32_t apex = 1; apex + 1 < graph->vertex_count; apex++) {
        if (graph->bases[apex].low == apex - 1)
            triangles[apex - 1] = apex;
        if (graph->bases[apex].high == apex + 1)
            triangles[apex] = apex;
        if (is_root(graph, apex))
            triangles[graph->vertex_count - 1] = apex;
    }
    return triangles;
}

uint32_t *graphs_crescent_tops(const struct ag_graph *graph)
{
    uint32_t *tops = allocate(graph, sizeof *tops);
    for (uint32_t apex = 1; apex + 1 < graph->vertex_count; apex++) {
        uint32_t top = apex;
        while (graph->marks[top] & AG_MARK_WEAK_BASE)
            top = parent_of(graph, top);
        tops[apex] = top;
    }
    return tops;
}

/* Cuts the graph into regions by random weak diagonals, and returns for each top whether its region got an edge. */
static bool *choose_crescents(struct ag_graph *graph, struct random *random, uint32_t **tops)
{
    const int64_t weak = random_between(random, 0, 85), deep = random_between(random, 5, 70);
    for (uint32_t apex = 1; apex + 1 < graph->vertex_count; apex++)
        if (!is_root(graph, apex) && chance(random, weak))
            graph->marks[apex] = AG_MARK_WEAK_BASE;
    *tops = graphs_crescent_tops(graph);
    uint32_t *triangles = graphs_edge_triangles(graph);
    bool *chosen = allocate(graph, sizeof *chosen);
    const uint32_t start = (uint32_t)random_between(random, 0, graph->vertex_count - 1);
    for (uint32_t i = 0; i < graph->vertex_count; i++) {
        const uint32_t edge = (start + i) % graph->vertex_count, top = (*tops)[triangles[edge]];
        if (chance(random, chosen[top] ? 5 : deep)) {
            graph->marks[edge] |= AG_MARK_CRESCENT_EDGE;
            if (chosen[top] || chance(random, 10))
                graph->marks[edge] |= AG_MARK_CHAIN_EDGE;
            chosen[top] = true;
        }
    }
    free(triangles);
    return chosen;
}

void graphs_mark_randomly(struct ag_graph *graph, struct random *random)
{
    memset(graph->marks, 0, graph->vertex_count);
    uint32_t *tops = NULL;
    bool *chosen = choose_crescents(graph, random, &tops);
    for (uint32_t apex = 1; apex + 1 < graph->vertex_count; apex++) {
        if (chosen[tops[apex]])
            graph->marks[apex] |= AG_MARK_CRESCENT;
        else
            graph->marks[apex] &= (uint8_t)~AG_MARK_WEAK_BASE;
        if (!is_root(graph, apex) && !(graph->marks[apex] & AG_MARK_WEAK_BASE) &&
            (chosen[tops[apex]] || chosen[tops[parent_of(graph, apex)]]))
            graph->marks[apex] |= AG_MARK_CHAIN_BASE;
    }
    const int64_t curved = random_between(random, 0, 100);
    uint32_t *triangles = graphs_edge_triangles(graph);
    for (uint32_t edge = 0; edge < graph->vertex_count; edge++)
        if (!(graph->marks[edge] & AG_MARK_CRESCENT_EDGE) && (chosen[tops[triangles[edge]]] || chance(random, curved)))
            graph->marks[edge] |= AG_MARK_CHAIN_EDGE;
    free(triangles);
    free(chosen);
    free(tops);
}

/* The chords are taken by their high ends, shortest first.  Each hides the vertices between its ends, so a chord that
   starts at a hidden vertex crosses the one that hid it.  If n - 2 different chords pass, each has hidden one vertex,
   which is the apex of its triangle. */
#include "algo/triangulation/chords.h"

#include <stdlib.h>
#include <string.h>

/* Lists of chords, one for each vertex. */
struct lists {
    uint32_t *first, *next;
};

/* Lists the chords by their high end, with the low ends falling. */
static void sort_chords(struct lists by_high, uint32_t *first_by_low, const struct ag_base *chords,
                        uint32_t vertex_count)
{
    uint32_t *next = by_high.next;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
        first_by_low[vertex] = by_high.first[vertex] = AG_NONE;
    for (uint32_t i = 0; i + 2 < vertex_count; i++) {
        next[i] = first_by_low[chords[i].low];
        first_by_low[chords[i].low] = i;
    }
    for (uint32_t low = 0; low < vertex_count; low++)
        while (first_by_low[low] != AG_NONE) {
            const uint32_t i = first_by_low[low];
            first_by_low[low] = next[i];
            next[i] = by_high.first[chords[i].high];
            by_high.first[chords[i].high] = i;
        }
}

static enum ag_chords_verdict hide_vertices(struct ag_graph *graph, const struct ag_base *chords, struct lists by_high,
                                            uint32_t *visible, struct ag_base culprits[2])
{
    memset(graph->bases, 0, graph->vertex_count * sizeof *graph->bases);
    for (uint32_t high = 0, count = 0; high < graph->vertex_count; high++) {
        for (uint32_t i = by_high.first[high]; i != AG_NONE; i = by_high.next[i]) {
            const struct ag_base chord = chords[i];
            const bool crosses = graph->bases[chord.low].high != 0;
            if (crosses || visible[count - 1] == chord.low) {
                culprits[0] = crosses ? graph->bases[chord.low] : chord;
                culprits[1] = chord;
                return crosses ? AG_CHORDS_CROSS : AG_CHORDS_REPEAT;
            }
            while (visible[count - 1] != chord.low)
                graph->bases[visible[--count]] = chord;
        }
        visible[count++] = high;
    }
    return AG_CHORDS_FIT;
}

enum ag_chords_verdict ag_graph_from_chords(struct ag_graph *graph, const struct ag_base *chords,
                                            struct ag_base culprits[2])
{
    const size_t count = graph->vertex_count;
    uint32_t *memory = ag_allocate(count, 3 * sizeof *memory);
    if (!memory)
        return AG_CHORDS_OUT_OF_MEMORY;
    const struct lists by_high = {memory + count, memory + 2 * count};
    sort_chords(by_high, memory, chords, graph->vertex_count);
    const enum ag_chords_verdict verdict = hide_vertices(graph, chords, by_high, memory, culprits);
    free(memory);
    return verdict;
}

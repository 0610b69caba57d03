#include "lib/formats/mesh/graph_reading.h"

#include <inttypes.h>

#define PAIR "%" PRIu32 "-%" PRIu32

bool ag_check_graph_size(arcguard_graph_reader *reader, struct ag_place place, uint32_t vertex_count, uint32_t least)
{
    if (vertex_count < least)
        return ag_source_fail(&reader->source, place, ARCGUARD_EINVALID, "a graph has at least %" PRIu32 " vertices",
                              least);
    if (vertex_count > AG_MAX_POINTS)
        return ag_source_fail(&reader->source, place, ARCGUARD_ELIMIT, "a graph has at most %" PRIu32 " vertices",
                              AG_MAX_POINTS);
    return true;
}

bool ag_add_chord(arcguard_graph_reader *reader, struct ag_base chord)
{
    struct ag_base *chords = ag_grow(reader->chords, &reader->chord_capacity, reader->chord_count + 1, sizeof *chords);
    if (!chords)
        return ag_source_out_of_memory(&reader->source);
    reader->chords = chords;
    chords[reader->chord_count++] = chord;
    return true;
}

bool ag_refuse_crossing(arcguard_graph_reader *reader, const arcguard_graph *graph, const struct ag_base culprits[2])
{
    const uint32_t *numbers = graph->numbers;
    return ag_source_fail(&reader->source, reader->start, ARCGUARD_EINVALID,
                          "no triangulation: diagonals " PAIR " and " PAIR " cross", numbers[culprits[0].low],
                          numbers[culprits[0].high], numbers[culprits[1].low], numbers[culprits[1].high]);
}

static bool number_plainly(arcguard_graph *graph, uint32_t vertex_count)
{
    graph->numbers = ag_allocate(vertex_count, sizeof *graph->numbers);
    for (uint32_t vertex = 0; graph->numbers && vertex < vertex_count; vertex++)
        graph->numbers[vertex] = vertex;
    return graph->numbers != NULL;
}

bool ag_assemble_graph(arcguard_graph_reader *reader, arcguard_graph *graph, uint32_t vertex_count)
{
    struct ag_source *source = &reader->source;
    if ((!graph->numbers && !number_plainly(graph, vertex_count)) ||
        !ag_graph_init(&graph->triangulation.graph, vertex_count))
        return ag_source_out_of_memory(source);
    const uint32_t *numbers = graph->numbers;
    struct ag_base culprits[2];
    switch (ag_graph_from_chords(&graph->triangulation.graph, reader->chords, culprits)) {
    case AG_CHORDS_FIT:
        break;
    case AG_CHORDS_REPEAT:
        return ag_source_fail(source, reader->start, ARCGUARD_EINVALID, "no triangulation: " PAIR " comes too often",
                              numbers[culprits[0].low], numbers[culprits[0].high]);
    case AG_CHORDS_CROSS:
        return ag_refuse_crossing(reader, graph, culprits);
    case AG_CHORDS_OUT_OF_MEMORY:
        return ag_source_out_of_memory(source);
    }
    return true;
}

/* What the two notations of a triangulation graph share.  Nothing of the size that a record claims is allocated before
   the record has turned out to be that long. */
#ifndef AG_MESH_GRAPH_READING_H
#define AG_MESH_GRAPH_READING_H

#include "algo/triangulation/chords.h"
#include "lib/api/objects.h"
#include "lib/formats/reading/format.h"
#include "lib/formats/syntax/numeral.h"

struct arcguard_graph_reader {
    struct ag_source source;
    bool has_started, has_ended;
    struct ag_place start;      /* of the record */
    char name[AG_MAX_NAME + 1]; /* empty for none */
    struct ag_base *chords;     /* the bases of the record's triangles */
    size_t chord_count, chord_capacity;
};

/* These fail as the source does. */
bool ag_check_graph_size(arcguard_graph_reader *reader, struct ag_place place, uint32_t vertex_count, uint32_t least);
bool ag_add_chord(arcguard_graph_reader *reader, struct ag_base chord);
bool ag_refuse_crossing(arcguard_graph_reader *reader, const arcguard_graph *graph, const struct ag_base culprits[2]);
/* Makes the graph from its n - 2 chords.  It has its `numbers` already, or none if they are 0 to n - 1. */
bool ag_assemble_graph(arcguard_graph_reader *reader, arcguard_graph *graph, uint32_t vertex_count);

/* Reads the object at the cursor into the empty graph, which stays empty for a record that was skipped. */
bool ag_read_graph_json(arcguard_graph_reader *reader, arcguard_graph *graph, bool within_line);

#endif

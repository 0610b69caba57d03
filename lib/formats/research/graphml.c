/* Polygons in GraphML, as the Salzburg database has them: nodes with coordinates, and edges in any order.  Every node
   has two edges.  A ring starts at its first node in the file and heads for the earlier of that node's neighbours, so
   nodes that are listed along the boundary keep their numbers.  Several rings nest even-odd. */
#include <stdlib.h>
#include <string.h>

#include "lib/formats/drawing/regions.h"
#include "lib/formats/syntax/numeral.h"
#include "lib/formats/syntax/xml.h"
#include "lib/formats/syntax/xml_store.h"

enum { NO_AXIS = 2 };

struct node {
    struct ag_number xy[2];
    struct ag_place place;
    size_t id; /* in the strings */
    uint32_t neighbours[2];
    bool has_coordinate[2], is_visited;
};

struct edge {
    size_t ends[2]; /* in the strings */
    struct ag_place place;
};

struct graphml {
    struct ag_reading *reading;
    struct node *nodes;
    struct edge *edges;
    size_t node_count, node_capacity, edge_count, edge_capacity;
    struct ag_buffer strings, text;
    size_t keys[2]; /* in the strings; 0 while no <key> has declared it */
    struct ag_place root, text_place;
    unsigned node_depth; /* 0 outside a node */
    unsigned axis;       /* whose value the text is */
    bool has_graph;
    struct ag_regions regions;
};

static void clear_graphml(void *state)
{
    struct graphml *graph = state;
    for (size_t i = 0; i < graph->node_count; i++) {
        ag_number_clear(&graph->nodes[i].xy[0]);
        ag_number_clear(&graph->nodes[i].xy[1]);
    }
    free(graph->nodes);
    free(graph->edges);
    free(graph->strings.bytes);
    free(graph->text.bytes);
    ag_regions_clear(&graph->regions);
}

static bool keep_attribute(struct graphml *graph, size_t *offset, const struct ag_xml_tag *tag, const char *name)
{
    struct ag_source *source = &graph->reading->source;
    const struct ag_xml_attribute *attribute = ag_xml_find(tag, name);
    if (!attribute)
        return ag_source_fail(source, tag->place, ARCGUARD_ESYNTAX, "<%s> needs the attribute '%s'",
                              ag_xml_local_name(tag->name), name);
    return ag_xml_keep(&graph->strings, offset, attribute->value) || ag_source_out_of_memory(source);
}

static bool open_key(struct graphml *graph, const struct ag_xml_tag *tag)
{
    static const char *const names[2][2] = {{"vertex-coordinate-x", "x"}, {"vertex-coordinate-y", "y"}};
    const struct ag_xml_attribute *name = ag_xml_find(tag, "attr.name");
    const struct ag_xml_attribute *owner = ag_xml_find(tag, "for");
    if (!name || (owner && strcmp(owner->value, "node") != 0 && strcmp(owner->value, "all") != 0))
        return true;
    const struct ag_text text = {name->value, strlen(name->value)};
    for (size_t axis = 0; axis < 2; axis++)
        if (ag_text_is(text, names[axis][0]) || (graph->keys[axis] == 0 && ag_text_is(text, names[axis][1])))
            return keep_attribute(graph, &graph->keys[axis], tag, "id");
    return true;
}

static bool open_node(struct graphml *graph, const struct ag_xml_tag *tag)
{
    struct ag_source *source = &graph->reading->source;
    if (graph->node_count == AG_MAX_POINTS)
        return ag_source_fail(source, tag->place, ARCGUARD_ELIMIT, "a graph has at most %u nodes", AG_MAX_POINTS);
    struct node *nodes = ag_grow(graph->nodes, &graph->node_capacity, graph->node_count + 1, sizeof *nodes);
    if (!nodes)
        return ag_source_out_of_memory(source);
    graph->nodes = nodes;
    struct node *node = &nodes[graph->node_count++];
    *node = (struct node){.place = tag->place, .neighbours = {AG_NONE, AG_NONE}};
    ag_number_init(&node->xy[0]);
    ag_number_init(&node->xy[1]);
    graph->node_depth = tag->depth;
    return keep_attribute(graph, &node->id, tag, "id");
}

static bool open_edge(struct graphml *graph, const struct ag_xml_tag *tag)
{
    struct edge *edges = ag_grow(graph->edges, &graph->edge_capacity, graph->edge_count + 1, sizeof *edges);
    if (!edges)
        return ag_source_out_of_memory(&graph->reading->source);
    graph->edges = edges;
    struct edge *edge = &edges[graph->edge_count++];
    edge->place = tag->place;
    return keep_attribute(graph, &edge->ends[0], tag, "source") && keep_attribute(graph, &edge->ends[1], tag, "target");
}

static bool open_data(struct graphml *graph, const struct ag_xml_tag *tag)
{
    const struct ag_xml_attribute *key = ag_xml_find(tag, "key");
    for (unsigned axis = 0; key && axis < 2; axis++) {
        const char *usual = axis == 0 ? "x" : "y";
        if (strcmp(key->value, graph->keys[axis] != 0 ? graph->strings.bytes + graph->keys[axis] : usual) == 0)
            graph->axis = axis;
    }
    graph->text.length = 0;
    graph->text_place = tag->place;
    return graph->axis == NO_AXIS || !graph->nodes[graph->node_count - 1].has_coordinate[graph->axis] ||
           ag_source_fail(&graph->reading->source, tag->place, ARCGUARD_ESYNTAX, "the node has this coordinate twice");
}

static bool on_open(void *state, const struct ag_xml_tag *tag)
{
    struct graphml *graph = state;
    struct ag_source *source = &graph->reading->source;
    const char *name = ag_xml_local_name(tag->name);
    if (tag->depth == 0) {
        graph->root = tag->place;
        return strcmp(name, "graphml") == 0 ||
               ag_source_fail(source, tag->place, ARCGUARD_ESYNTAX, "expected <graphml>, found <%.32s>", name);
    }
    if (graph->axis != NO_AXIS)
        return ag_source_fail(source, tag->place, ARCGUARD_ESYNTAX, "expected a number, found <%.32s>", name);
    if (strcmp(name, "graph") == 0) {
        const bool is_first = !graph->has_graph;
        graph->has_graph = true;
        return is_first || ag_source_fail(source, tag->place, ARCGUARD_ESYNTAX, "a file may hold only one graph");
    }
    if (tag->depth == 1 && strcmp(name, "key") == 0)
        return open_key(graph, tag);
    if (tag->depth == 2 && strcmp(name, "node") == 0)
        return open_node(graph, tag);
    if (tag->depth == 2 && strcmp(name, "edge") == 0)
        return open_edge(graph, tag);
    return graph->node_depth == 0 || tag->depth != graph->node_depth + 1 || strcmp(name, "data") != 0 ||
           open_data(graph, tag);
}

static bool on_text(void *state, struct ag_text text, struct ag_place place)
{
    struct graphml *graph = state;
    if (graph->axis == NO_AXIS)
        return true;
    if (graph->text.length == 0)
        graph->text_place = place;
    return ag_put_bytes(&graph->text, text.bytes, text.length) || ag_source_out_of_memory(&graph->reading->source);
}

static bool on_close(void *state, unsigned depth)
{
    struct graphml *graph = state;
    struct ag_source *source = &graph->reading->source;
    if (graph->node_depth == 0)
        return true;
    struct node *node = &graph->nodes[graph->node_count - 1];
    if (depth == graph->node_depth) {
        graph->node_depth = 0;
        return (node->has_coordinate[0] && node->has_coordinate[1]) ||
               ag_source_fail(source, node->place, ARCGUARD_ESYNTAX, "the node has no %s coordinate",
                              node->has_coordinate[0] ? "y" : "x");
    }
    const unsigned axis = graph->axis;
    if (axis == NO_AXIS)
        return true;
    graph->axis = NO_AXIS;
    node->has_coordinate[axis] = true;
    const char *start = graph->text.length > 0 ? graph->text.bytes : "";
    const struct ag_text number = ag_xml_trim((struct ag_text){start, graph->text.length});
    const struct ag_text before = {start, (size_t)(number.bytes - start)};
    return ag_text_number(source, &node->xy[axis], number, ag_xml_place_after(graph->text_place, before));
}

static bool link_edge(struct graphml *graph, const struct edge *edge, const struct ag_xml_id *ids)
{
    struct ag_source *source = &graph->reading->source;
    uint32_t ends[2];
    for (size_t end = 0; end < 2; end++) {
        const char *id = graph->strings.bytes + edge->ends[end];
        ends[end] = ag_xml_find_id(ids, graph->node_count, id);
        if (ends[end] == AG_NONE)
            return ag_source_fail(source, edge->place, ARCGUARD_ESYNTAX, "the edge's %s is no node",
                                  end == 0 ? "source" : "target");
    }
    if (ends[0] == ends[1])
        return ag_source_fail(source, edge->place, ARCGUARD_ESYNTAX, "the edge joins a node to itself");
    for (size_t end = 0; end < 2; end++) {
        uint32_t *neighbours = graph->nodes[ends[end]].neighbours;
        if (neighbours[1] != AG_NONE)
            return ag_source_fail(source, edge->place, ARCGUARD_ESYNTAX,
                                  "this is a node's third edge; in a polygon each has two");
        neighbours[neighbours[0] != AG_NONE] = ends[1 - end];
    }
    return true;
}

static bool link_all(struct graphml *graph, struct ag_xml_id *ids)
{
    struct ag_source *source = &graph->reading->source;
    for (uint32_t i = 0; i < graph->node_count; i++)
        ids[i] = (struct ag_xml_id){graph->strings.bytes + graph->nodes[i].id, i};
    ag_xml_sort_ids(ids, graph->node_count);
    for (size_t i = 1; i < graph->node_count; i++)
        if (strcmp(ids[i - 1].name, ids[i].name) == 0)
            return ag_source_fail(source, graph->nodes[ids[i].index].place, ARCGUARD_ESYNTAX,
                                  "an earlier node has the same id");
    for (size_t i = 0; i < graph->edge_count; i++)
        if (!link_edge(graph, &graph->edges[i], ids))
            return false;
    for (size_t i = 0; i < graph->node_count; i++)
        if (graph->nodes[i].neighbours[1] == AG_NONE)
            return ag_source_fail(source, graph->nodes[i].place, ARCGUARD_ESYNTAX,
                                  "the node has %s; in a polygon each has two",
                                  graph->nodes[i].neighbours[0] == AG_NONE ? "no edge" : "one edge");
    return true;
}

static bool read_graph(struct graphml *graph)
{
    static const struct ag_xml_handlers handlers = {on_open, on_text, on_close, NULL};
    struct ag_source *source = &graph->reading->source;
    graph->axis = NO_AXIS;
    size_t unused = 0; /* so that no key is at offset 0 */
    if (!ag_xml_keep(&graph->strings, &unused, ""))
        return ag_source_out_of_memory(source);
    if (!ag_xml_read(source, &handlers, graph))
        return false;
    if (graph->node_count == 0)
        return ag_source_fail(source, graph->root, ARCGUARD_ESYNTAX, "the graph has no nodes");
    struct ag_xml_id *ids = ag_allocate(graph->node_count, sizeof *ids);
    const bool is_linked = ids ? link_all(graph, ids) : ag_source_out_of_memory(source);
    free(ids);
    return is_linked;
}

/* Lists the ring of a node that is not yet visited. */
static bool list_ring(struct ag_indices *ring, struct node *nodes, uint32_t node)
{
    ring->count = 0;
    while (!nodes[node].is_visited) {
        nodes[node].is_visited = true;
        if (!ag_indices_push(ring, node))
            return false;
        const uint32_t *neighbours = nodes[node].neighbours;
        const size_t earlier = neighbours[1] < neighbours[0];
        node = neighbours[nodes[neighbours[earlier]].is_visited ? 1 - earlier : earlier];
    }
    return true;
}

static bool build_ring(struct graphml *graph, const struct ag_indices *ring)
{
    for (size_t i = 0; i < ring->count; i++)
        if (!ag_reading_add_point(graph->reading, graph->nodes[ring->items[i]].xy, false))
            return false;
    return ag_reading_end_ring(graph->reading);
}

static bool draw_ring(struct ag_drawing *drawing, const struct node *nodes, const struct ag_indices *ring)
{
    struct ag_exact_point point;
    ag_exact_point_init(&point);
    bool is_drawn = true;
    for (size_t i = 0; is_drawn && i < ring->count; i++) {
        const struct node *node = &nodes[ring->items[i]];
        ag_number_get(point.x, &node->xy[0], 0);
        ag_number_get(point.y, &node->xy[1], 0);
        is_drawn = i == 0 ? ag_drawing_move(drawing, &point, node->place.line) : ag_drawing_line_to(drawing, &point);
    }
    ag_exact_point_clear(&point);
    return is_drawn && ag_drawing_close(drawing);
}

/* The first ring is listed already. */
static bool nest_rings(struct graphml *graph, struct ag_indices *ring)
{
    const fmpq zero = {0, 1};
    struct ag_source *source = &graph->reading->source;
    struct ag_drawing drawing;
    ag_drawing_init(&drawing);
    bool is_drawn = draw_ring(&drawing, graph->nodes, ring);
    for (uint32_t node = 0; is_drawn && node < graph->node_count; node++)
        if (!graph->nodes[node].is_visited)
            is_drawn = list_ring(ring, graph->nodes, node) && draw_ring(&drawing, graph->nodes, ring);
    const bool is_nested =
        is_drawn ? ag_regions_find(&graph->regions, graph->reading, &drawing, AG_FILL_EVEN_ODD, &zero, &zero)
                 : ag_source_out_of_memory(source);
    ag_drawing_clear(&drawing);
    return is_nested && (ag_regions_count(&graph->regions) > 0 ||
                         ag_source_fail(source, graph->root, ARCGUARD_ESYNTAX, "the rings enclose no area"));
}

static bool give_first(struct graphml *graph)
{
    struct ag_indices ring = {0};
    const bool is_given = (list_ring(&ring, graph->nodes, 0) || ag_source_out_of_memory(&graph->reading->source)) &&
                          (ring.count == graph->node_count
                               ? build_ring(graph, &ring)
                               : nest_rings(graph, &ring) && ag_regions_feed(&graph->regions, 0, graph->reading));
    ag_indices_clear(&ring);
    return is_given;
}

static enum ag_read_result next_graphml(struct ag_reading *reading)
{
    struct graphml *graph = reading->state;
    if (reading->record == 0) {
        graph->reading = reading;
        reading->record = 1;
        reading->line = reading->source.line;
        return read_graph(graph) && give_first(graph) ? AG_READ_GALLERY : AG_READ_FAILED;
    }
    if (reading->part + 1 >= ag_regions_count(&graph->regions))
        return AG_READ_END;
    return ag_regions_feed(&graph->regions, ++reading->part, reading) ? AG_READ_GALLERY : AG_READ_FAILED;
}

static bool detect_graphml(struct ag_text head)
{
    return ag_xml_has_root(head, "graphml");
}

const struct ag_format ag_format_graphml = {.name = "graphml",
                                            .detect = detect_graphml,
                                            .next = next_graphml,
                                            .state_size = sizeof(struct graphml),
                                            .clear = clear_graphml};

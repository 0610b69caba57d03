/* A graph as `triangulate` prints it: {"vertices":N,"triangles":[[A,B,C],...]}.  Of the other members only "name" and
   "skipped" count.  The vertex numbers rise along the boundary, and have gaps where the gallery repeated a point. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "algo/rank.h"
#include "lib/formats/mesh/graph_reading.h"
#include "lib/formats/syntax/json.h"

enum member { MEMBER_VERTICES, MEMBER_TRIANGLES, MEMBER_NAME, MEMBER_SKIPPED, MEMBER_OTHER };

static const char *const keys[MEMBER_OTHER] = {"vertices", "triangles", "name", "skipped"};

struct object {
    arcguard_graph_reader *reader;
    enum member member; /* that is being read */
    bool has[MEMBER_OTHER + 1];
    uint32_t vertex_count, highest_number;
    struct ag_indices corners; /* three for each triangle, rising */
    unsigned corners_read;     /* of the triangle that is being read */
};

static bool take_key(struct object *object, const struct ag_json_token *token)
{
    object->member = 0;
    while (object->member < MEMBER_OTHER && !ag_text_is(token->text, keys[object->member]))
        object->member++;
    if (object->member != MEMBER_OTHER && object->has[object->member])
        return ag_source_fail(&object->reader->source, token->place, ARCGUARD_ESYNTAX, "\"%s\" comes twice",
                              keys[object->member]);
    object->has[object->member] = true;
    return true;
}

static bool end_triangle(struct object *object, const struct ag_json_token *token)
{
    uint32_t *corners = &object->corners.items[object->corners.count - 3];
    qsort(corners, 3, sizeof *corners, ag_order_indices);
    object->corners_read = 0;
    if (corners[2] > object->highest_number)
        object->highest_number = corners[2];
    if (corners[0] == corners[1] || corners[1] == corners[2])
        return ag_source_fail(&object->reader->source, token->place, ARCGUARD_EINVALID,
                              "a triangle has the vertex %" PRIu32 " twice", corners[1]);
    return true;
}

static bool take_triangles(struct object *object, const struct ag_json_token *token)
{
    struct ag_source *source = &object->reader->source;
    if (object->corners_read == 3)
        return token->type == AG_JSON_END ? end_triangle(object, token)
                                          : ag_json_expected(source, token, "the end of the triangle");
    if (token->depth == 1 && token->type == AG_JSON_END)
        return true;
    if (token->depth < 3 && token->type != AG_JSON_END)
        return token->type == AG_JSON_ARRAY ||
               ag_json_expected(source, token,
                                token->depth == 1 ? "an array of triangles" : "a triangle such as [0,1,2]");
    uint32_t number;
    if (token->type != AG_JSON_NUMBER || !ag_read_whole_number(token->text, &number) || number == UINT32_MAX)
        return ag_json_expected(source, token, "a vertex number");
    object->corners_read++;
    return ag_indices_push(&object->corners, number) || ag_source_out_of_memory(source);
}

static bool take_name(arcguard_graph_reader *reader, const struct ag_json_token *token)
{
    if (token->type != AG_JSON_STRING)
        return ag_json_expected(&reader->source, token, "a name in quotes");
    if (token->text.length > AG_MAX_NAME)
        return ag_source_fail(&reader->source, token->place, ARCGUARD_ELIMIT, "a name has at most %d bytes",
                              AG_MAX_NAME);
    memcpy(reader->name, token->text.bytes, token->text.length);
    reader->name[token->text.length] = '\0';
    return true;
}

static bool take_token(void *state, const struct ag_json_token *token)
{
    struct object *object = state;
    if (token->depth == 0)
        return true;
    if (token->depth == 1 && token->type == AG_JSON_KEY)
        return take_key(object, token);
    if (object->member == MEMBER_TRIANGLES)
        return take_triangles(object, token);
    if (object->member == MEMBER_NAME)
        return take_name(object->reader, token);
    if (object->member != MEMBER_VERTICES)
        return true;
    if (token->type != AG_JSON_NUMBER || !ag_read_whole_number(token->text, &object->vertex_count))
        return ag_json_expected(&object->reader->source, token, "the number of vertices");
    return ag_check_graph_size(object->reader, token->place, object->vertex_count, 2);
}

/* Gives the graph the numbers in use, and the corners their ranks among them. */
static bool close_gaps(struct object *object, arcguard_graph *graph)
{
    struct ag_source *source = &object->reader->source;
    const struct ag_indices corners = object->corners;
    uint32_t *numbers = graph->numbers = ag_allocate(corners.count, sizeof *numbers);
    if (!numbers)
        return ag_source_out_of_memory(source);
    memcpy(numbers, corners.items, corners.count * sizeof *numbers);
    qsort(numbers, corners.count, sizeof *numbers, ag_order_indices);
    size_t count = 0;
    for (size_t i = 0; i < corners.count; i++)
        if (i == 0 || numbers[i] != numbers[count - 1])
            numbers[count++] = numbers[i];
    if (count != object->vertex_count)
        return ag_source_fail(source, object->reader->start, ARCGUARD_EINVALID,
                              "no triangulation: the triangles have %zu vertices, not %" PRIu32, count,
                              object->vertex_count);
    for (size_t i = 0; i < corners.count; i++) {
        const uint32_t *found = bsearch(&corners.items[i], numbers, count, sizeof *numbers, ag_order_indices);
        corners.items[i] = (uint32_t)(found - numbers);
    }
    return true;
}

/* The bases alone fix the triangulation; each triangle's middle vertex then has to be the apex of its base. */
static bool assemble(const struct object *object, arcguard_graph *graph)
{
    arcguard_graph_reader *reader = object->reader;
    const uint32_t *corners = object->corners.items;
    for (size_t i = 0; i < object->corners.count; i += 3)
        if (!ag_add_chord(reader, (struct ag_base){corners[i], corners[i + 2]}))
            return false;
    if (!ag_assemble_graph(reader, graph, object->vertex_count))
        return false;
    for (size_t i = 0; i < object->corners.count; i += 3) {
        const struct ag_base base = graph->triangulation.graph.bases[corners[i + 1]];
        if (base.low != corners[i] || base.high != corners[i + 2]) {
            /* The middle vertex lies under a shorter base, which crosses one of the triangle's other sides. */
            const size_t side = base.low > corners[i] ? i : i + 1;
            return ag_refuse_crossing(reader, graph, (struct ag_base[]){base, {corners[side], corners[side + 1]}});
        }
    }
    return true;
}

static bool make_graph(struct object *object, arcguard_graph *graph)
{
    arcguard_graph_reader *reader = object->reader;
    if (object->has[MEMBER_SKIPPED] && !object->has[MEMBER_TRIANGLES])
        return true;
    if (!object->has[MEMBER_TRIANGLES] || !object->has[MEMBER_VERTICES])
        return ag_source_fail(&reader->source, reader->start, ARCGUARD_ESYNTAX, "the object has no \"%s\"",
                              keys[object->has[MEMBER_TRIANGLES] ? MEMBER_VERTICES : MEMBER_TRIANGLES]);
    const uint32_t count = object->vertex_count;
    if (object->corners.count / 3 != count - 2)
        return ag_source_fail(&reader->source, reader->start, ARCGUARD_EINVALID,
                              "no triangulation: %" PRIu32 " vertices need %" PRIu32 " %s, not %zu", count, count - 2,
                              count == 3 ? "triangle" : "triangles", object->corners.count / 3);
    return (object->highest_number < count || close_gaps(object, graph)) && assemble(object, graph);
}

bool ag_read_graph_json(arcguard_graph_reader *reader, arcguard_graph *graph, bool within_line)
{
    struct object object = {.reader = reader};
    const bool is_read = ag_json_read(&reader->source, within_line, take_token, &object) && make_graph(&object, graph);
    ag_indices_clear(&object.corners);
    return is_read;
}

/* A list of triangles in JSON: [0,1,2,...], [[0,1,2],...], or an object with either as its "triangles".
   An object that `triangulate` printed for a record that it skipped is no list. */
#include <string.h>

#include "lib/formats/mesh/triangle_reading.h"
#include "lib/formats/syntax/json_polygon.h"

struct list {
    struct ag_reading *reading;
    arcguard_triangles *triangles;
    bool has_failed;
    bool is_object, in_triangles, has_triangles, is_skipped;
    bool is_nested;
    size_t triangle_start; /* the count of corners when the inner array opened */
};

static bool take_corner(const struct list *list, const struct ag_json_token *token)
{
    struct ag_reading *reading = list->reading;
    if (token->type != AG_JSON_NUMBER)
        return ag_json_expected(&reading->source, token, ag_wanted_corner(list->triangles).words);
    return ag_token_number(&reading->source, token, &reading->point[0]) &&
           ag_add_corner(reading, list->triangles, token->place);
}

/* The first element says whether the array is nested. */
static bool take_element(struct list *list, const struct ag_json_token *token)
{
    struct ag_source *source = &list->reading->source;
    const size_t count = list->triangles->numbers.count;
    if (token->type == AG_JSON_END)
        return count == list->triangle_start + 3 ||
               ag_source_fail(source, token->place, ARCGUARD_ESYNTAX, "triangle %zu has %zu vertex numbers, not 3",
                              list->triangle_start / 3, count - list->triangle_start);
    if (count == 0)
        list->is_nested = token->type == AG_JSON_ARRAY;
    if (!list->is_nested)
        return take_corner(list, token);
    list->triangle_start = count;
    return token->type == AG_JSON_ARRAY || ag_json_expected(source, token, "a triangle such as [0,1,2]");
}

static bool take_array(struct list *list, const struct ag_json_token *token, unsigned depth)
{
    struct ag_source *source = &list->reading->source;
    if (depth > 0)
        return depth == 1 ? take_element(list, token) : take_corner(list, token);
    if (token->type == AG_JSON_END)
        return ag_end_triangle(source, list->triangles, token->place, "array");
    return token->type == AG_JSON_ARRAY || ag_json_expected(source, token, "an array of triangles");
}

static bool take_key(struct list *list, const struct ag_json_token *key)
{
    list->in_triangles = ag_token_is(key, AG_JSON_KEY, "triangles");
    if (list->in_triangles && list->has_triangles)
        return ag_source_fail(&list->reading->source, key->place, ARCGUARD_ESYNTAX, "\"triangles\" comes twice");
    list->has_triangles |= list->in_triangles;
    list->is_skipped |= ag_token_is(key, AG_JSON_KEY, "skipped");
    return true;
}

static bool take_sound_token(struct list *list, const struct ag_json_token *token)
{
    if (!list->is_object)
        return take_array(list, token, token->depth);
    if (token->depth == 1 && token->type == AG_JSON_KEY)
        return take_key(list, token);
    return token->depth == 0 || !list->in_triangles || take_array(list, token, token->depth - 1);
}

/* After a failure the tokens only lead to the list's end. */
static bool take_token(void *state, const struct ag_json_token *token)
{
    struct list *list = state;
    list->has_failed = list->has_failed || !take_sound_token(list, token);
    return true;
}

enum ag_list_result ag_read_triangle_json(struct ag_reading *reading, arcguard_triangles *triangles)
{
    struct ag_source *source = &reading->source;
    const struct ag_place start = ag_source_place(source);
    struct list list = {.reading = reading, .triangles = triangles, .is_object = ag_source_peek(source) == '{'};
    if (!ag_json_read(source, false, take_token, &list))
        return AG_LIST_LOST;
    if (list.has_failed)
        return AG_LIST_FAILED;
    if (!list.is_object || list.has_triangles)
        return AG_LIST_READ;
    if (list.is_skipped)
        return AG_LIST_NONE;
    ag_source_fail(source, start, ARCGUARD_ESYNTAX, "the object has no \"triangles\"");
    return AG_LIST_FAILED;
}

/* The first key of the outermost object that tells decides.  The head may end before the object does. */
bool ag_is_triangle_object(struct ag_text head)
{
    static const char *const ours[] = {"triangles", "record", "vertices", NULL};
    static const char *const theirs[] = {"features", "geometry", "geometries", "coordinates", NULL};
    size_t depth = 1;
    for (size_t i = 1; i < head.length && depth > 0; i++) {
        const char byte = head.bytes[i];
        depth += byte == '{' || byte == '[';
        depth -= byte == '}' || byte == ']';
        if (byte != '"')
            continue;
        const size_t start = ++i;
        while (i < head.length && head.bytes[i] != '"')
            i += head.bytes[i] == '\\' ? 2 : 1;
        if (depth > 1 || i >= head.length)
            continue;
        const struct ag_text string = {head.bytes + start, i - start};
        const bool is_key = head.bytes[i + 1 + strspn(head.bytes + i + 1, " \t\r\n")] == ':';
        if (is_key && (ag_text_is_any(string, ours) || ag_text_is_any(string, theirs)))
            return ag_text_is_any(string, ours);
    }
    return false;
}

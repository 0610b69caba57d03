/* A geometry stands for its positions in their order, whatever its type.  A third or fourth ordinate is dropped. */
#include "lib/formats/mesh/point_lists.h"

#include <string.h>

#include "lib/formats/syntax/json_polygon.h"
#include "lib/formats/syntax/numeral.h"
#include "lib/formats/table/points.h"
#include "lib/formats/table/spreadsheet.h"

struct list {
    struct ag_reading *reading;
    arcguard_points *points;
    const arcguard_points *numbered;
    struct ag_number dropped;
    size_t ordinates;      /* of the position in hand */
    struct ag_place place; /* likewise */

    /* In JSON. */
    bool is_object, is_flat, has_coordinates;
    bool in_coordinates, in_properties;
    unsigned member_depth; /* of the key of either */
};

static struct ag_number *next_ordinate(struct list *list, struct ag_place place)
{
    if (list->ordinates == 0)
        list->place = place;
    return list->ordinates < 2 ? &list->reading->point[list->ordinates++] : &list->dropped;
}

static bool end_position(struct list *list)
{
    struct ag_source *source = &list->reading->source;
    const size_t count = list->ordinates;
    list->ordinates = 0;
    if (count == 1)
        return ag_source_fail(source, list->place, ARCGUARD_ESYNTAX, "this x has no y");
    return count == 0 || ag_points_add(list->points, list->reading->point, list->place.line) ||
           ag_source_out_of_memory(source);
}

/* The number has been read as an x. */
static bool end_point_number(struct list *list)
{
    const struct ag_number *number = &list->reading->point[0];
    const size_t count = arcguard_points_count(list->numbered);
    if (number->is_long || number->decimals > 0 || number->digits < 0 || (uint64_t)number->digits >= count)
        return ag_source_fail(&list->reading->source, list->place, ARCGUARD_ESYNTAX,
                              "this is not the number of a point; there are %zu, counted from 0", count);
    ag_points_get(list->reading->point, list->numbered, (size_t)number->digits);
    list->ordinates = 2;
    return end_position(list);
}

/* ---- JSON */

static bool take_coordinates(struct list *list, const struct ag_json_token *token)
{
    struct ag_source *source = &list->reading->source;
    if (!list->is_object && token->depth == 1 && arcguard_points_count(list->points) + list->ordinates == 0)
        list->is_flat = token->type == AG_JSON_NUMBER;
    if (token->type == AG_JSON_END)
        return end_position(list);
    if (token->type == AG_JSON_ARRAY && list->ordinates == 0 && (!list->is_flat || token->depth == 0))
        return true;
    if (token->type != AG_JSON_NUMBER)
        return ag_json_expected(source, token, "a number");
    if (!list->is_object && token->depth == 1 && !list->is_flat)
        return ag_json_expected(source, token, "a point such as [1,2]");
    if (!ag_token_number(source, token, next_ordinate(list, token->place)))
        return false;
    if (list->is_flat && list->numbered)
        return end_point_number(list);
    return !list->is_flat || list->ordinates < 2 || end_position(list);
}

static bool take_token(void *state, const struct ag_json_token *token)
{
    struct list *list = state;
    if (token->depth < list->member_depth || (token->depth == list->member_depth && token->type == AG_JSON_KEY))
        list->in_coordinates = list->in_properties = false;
    if (!list->is_object || list->in_coordinates)
        return take_coordinates(list, token);
    if (token->type == AG_JSON_KEY && !list->in_properties) {
        list->member_depth = token->depth;
        list->in_coordinates = ag_token_is(token, AG_JSON_KEY, "coordinates");
        list->in_properties = ag_token_is(token, AG_JSON_KEY, "properties");
        list->has_coordinates |= list->in_coordinates;
    }
    return true;
}

static bool read_json(struct list *list)
{
    struct ag_source *source = &list->reading->source;
    for (int first = ag_source_skip_space(source); first != EOF; first = ag_source_skip_space(source)) {
        const struct ag_place start = ag_source_place(source);
        list->is_object = first == '{';
        list->has_coordinates = false;
        if (first != '{' && first != '[')
            return ag_source_expected(source, "an array or an object");
        if (!ag_json_read(source, false, take_token, list))
            return false;
        if (list->is_object && !list->has_coordinates)
            return ag_source_fail(source, start, ARCGUARD_ESYNTAX, "the object has no \"coordinates\"");
    }
    return true;
}

/* ---- WKT */

static const char *const tags[] = {"point", "multipoint", "linestring", "linearring", "polygon", NULL};
static const char *const dimensions[] = {"z", "m", "zm", NULL};

static bool take_word(struct ag_source *source, const char *const *words)
{
    ag_source_skip_space(source);
    const struct ag_text word = ag_source_word(source);
    const bool is_there = ag_text_is_any(word, words);
    source->cursor += is_there ? word.length : 0;
    return is_there;
}

static bool read_positions(struct list *list)
{
    struct ag_source *source = &list->reading->source;
    if (ag_source_skip_space(source) != '(')
        return ag_source_take(source, "empty") || ag_source_expected(source, "'('");
    size_t depth = 0;
    bool ok = true;
    do {
        const int byte = ag_source_skip_space(source);
        if (byte == '(' || byte == ')' || byte == ',') {
            depth += byte == '(';
            depth -= byte == ')';
            source->cursor++;
            ok = end_position(list);
        } else {
            ok = ag_read_number(source, next_ordinate(list, ag_source_place(source)));
        }
    } while (ok && depth > 0);
    return ok;
}

static bool read_wkt(struct list *list)
{
    struct ag_source *source = &list->reading->source;
    while (ag_source_skip_space(source) != EOF) {
        if (!take_word(source, tags))
            return ag_source_expected(source, "POINT, MULTIPOINT, LINESTRING or POLYGON");
        take_word(source, dimensions);
        if (!read_positions(list))
            return false;
    }
    return true;
}

/* ---- Point numbers as text */

static bool read_point_numbers(struct list *list)
{
    struct ag_source *source = &list->reading->source;
    for (int byte = ag_skip_to_row(source); byte != EOF; byte = ag_skip_to_row(source)) {
        if (byte == ',' || byte == ';')
            source->cursor++;
        else if (!ag_refuse_cell_error(source) ||
                 !ag_read_number(source, next_ordinate(list, ag_source_place(source))) || !end_point_number(list))
            return false;
    }
    return true;
}

/* ---- Telling them apart */

/* Passes those bytes, and gives the next, or 0 at the end. */
static char skip_any(struct ag_text *text, const char *bytes)
{
    for (; text->length > 0 && *text->bytes != '\0' && strchr(bytes, *text->bytes); text->length--)
        text->bytes++;
    return *(text->length > 0 ? text->bytes : "");
}

static char skip_space(struct ag_text *text)
{
    while (skip_any(text, " \t\r\n") == '#')
        for (; text->length > 0 && *text->bytes != '\n' && *text->bytes != '\r'; text->length--)
            text->bytes++;
    return skip_any(text, "");
}

/* A table may start with a name such as "Point (west)", and may have WKT in its first column. */
static bool starts_wkt(struct ag_text head)
{
    if (!ag_text_is_any(ag_text_take_word(&head), tags))
        return false;
    struct ag_text rest = head;
    if (ag_text_is_any(ag_text_take_word(&rest), dimensions))
        head = rest;
    if (skip_space(&head) != '(')
        return ag_text_is(ag_text_take_word(&head), "empty");
    return ag_starts_number(skip_any(&head, "( \t\r\n")) && ag_text_take_word(&head).length > 0 &&
           ag_starts_number(skip_space(&head));
}

/* Coordinates have two or more columns, and a hull of them has two or more rows. */
static bool is_one_row_or_column(struct ag_text head)
{
    size_t width = 0;
    bool is_plain = true;
    for (; ag_starts_number(skip_any(&head, " \t,;")); width++) {
        uint32_t number;
        is_plain &= ag_read_whole_number(ag_text_take_word(&head), &number);
    }
    if (head.length > 0 && !ag_ends_line(*head.bytes))
        return false;
    return width == 1 || (width > 1 && skip_space(&head) == '\0' && (is_plain || width > 2));
}

bool ag_is_point_list(struct ag_source *source, const arcguard_points *numbered)
{
    struct ag_text head = ag_source_head(source);
    const char first = skip_space(&head);
    if (first == '[') {
        head = (struct ag_text){head.bytes + 1, head.length - 1};
        const char inner = skip_any(&head, " \t\r\n");
        return inner == '[' || inner == ']' || ag_starts_number(inner);
    }
    return first == '{' || starts_wkt(head) || (numbered && is_one_row_or_column(head));
}

bool ag_read_point_list(struct ag_reading *reading, arcguard_points *points, const arcguard_points *numbered)
{
    struct list list = {.reading = reading, .points = points, .numbered = numbered};
    const int first = ag_skip_to_row(&reading->source);
    ag_number_init(&list.dropped);
    bool is_read;
    if (first == '[' || first == '{')
        is_read = read_json(&list);
    else
        is_read = ag_is_letter(first) || !numbered ? read_wkt(&list) : read_point_numbers(&list);
    ag_number_clear(&list.dropped);
    return is_read;
}

/* A set as `guard` prints it: {"record":1,"part":0,"guards":[{"type":"edge","from":0,"to":1},...]}.  Members may come
   in any order, and unknown ones are passed over.  A coordinate is a number, or a string that holds one. */
#include "lib/formats/syntax/json.h"
#include "lib/formats/guards/reading.h"
#include "lib/formats/syntax/numeral.h"

enum member { MEMBER_GUARDS, MEMBER_RECORD, MEMBER_PART, MEMBER_ERROR, MEMBER_SKIPPED, MEMBER_COVERED, MEMBER_OTHER };
enum field { FIELD_TYPE, FIELD_AT, FIELD_FROM, FIELD_TO, FIELD_LIMITS, FIELD_OTHER = FIELD_LIMITS + AG_LIMIT_COUNT };

static const char *const member_keys[MEMBER_OTHER] = {"guards", "record", "part", "error", "skipped", "covered"};
static const char *const field_keys[FIELD_OTHER] = {"type", "at", "from", "to", "range", "fov", "heading"};

/* The keys of one object. */
struct keys {
    unsigned current; /* the count of the known keys for any other */
    unsigned seen;    /* a bit for each */
};

struct object {
    arcguard_guard_reader *reader;
    arcguard_guards *guards;
    struct keys members, fields;
    unsigned free_fields; /* a bit for each field of the guard that is a point */
    unsigned coordinates_read;
};

static bool has(const struct keys *keys, unsigned key)
{
    return (keys->seen >> key & 1) != 0;
}

static bool take_key(struct ag_source *source, struct keys *keys, const struct ag_json_token *token,
                     const char *const *known, unsigned count)
{
    keys->current = 0;
    while (keys->current < count && !ag_text_is(token->text, known[keys->current]))
        keys->current++;
    if (keys->current < count && has(keys, keys->current))
        return ag_source_fail(source, token->place, ARCGUARD_ESYNTAX, "\"%s\" comes twice", known[keys->current]);
    keys->seen |= 1U << keys->current;
    return true;
}

static bool take_coordinate(struct object *object, const struct ag_json_token *token, struct ag_exact_point *point)
{
    struct ag_source *source = &object->reader->reading.source;
    if (object->coordinates_read == 2)
        return token->type == AG_JSON_END || ag_json_expected(source, token, "the end of the point");
    if ((token->type != AG_JSON_NUMBER && token->type != AG_JSON_STRING) || token->text.length == 0)
        return ag_json_expected(source, token, "a coordinate");
    const struct ag_place place = {token->place.line, token->place.column + (token->type == AG_JSON_STRING)};
    return ag_read_coordinate(source, token->text, place, object->coordinates_read++ == 0 ? point->x : point->y);
}

/* Null stands for none. */
static bool take_limit(struct object *object, const struct ag_json_token *token, enum ag_limit limit)
{
    if (token->type == AG_JSON_LITERAL && ag_text_is(token->text, "null"))
        return true;
    if ((token->type != AG_JSON_NUMBER && token->type != AG_JSON_STRING) || token->text.length == 0)
        return ag_json_expected(&object->reader->reading.source, token, "a number");
    const struct ag_place place = {token->place.line, token->place.column + (token->type == AG_JSON_STRING)};
    return ag_read_limit(object->reader, limit, token->text, place);
}

static bool take_field(struct object *object, const struct ag_json_token *token)
{
    struct ag_source *source = &object->reader->reading.source;
    struct ag_guard_entry *entry = &object->reader->entry;
    const unsigned field = object->fields.current, end = field == FIELD_TO;
    if (field == FIELD_OTHER)
        return true;
    if (field >= FIELD_LIMITS)
        return take_limit(object, token, field - FIELD_LIMITS);
    if (field == FIELD_TYPE)
        return (token->type == AG_JSON_STRING && ag_read_guard_type(token->text, &entry->type)) ||
               ag_source_fail(source, token->place, ARCGUARD_ESYNTAX,
                              "the type is none of vertex, edge, diagonal, point and segment");
    if (token->depth > 3 || token->type == AG_JSON_END)
        return take_coordinate(object, token, &entry->points[end]);
    if (token->type == AG_JSON_ARRAY) {
        object->free_fields |= 1U << field;
        object->coordinates_read = 0;
        return true;
    }
    return (token->type == AG_JSON_NUMBER && ag_read_whole_number(token->text, &entry->numbers[end])) ||
           ag_json_expected(source, token, "a vertex number, or a point such as [1,2]");
}

static bool end_guard(struct object *object)
{
    struct ag_source *source = &object->reader->reading.source;
    const struct ag_guard_entry *entry = &object->reader->entry;
    const size_t index = object->guards->set.count;
    if (!has(&object->fields, FIELD_TYPE))
        return ag_source_fail(source, entry->place, ARCGUARD_ESYNTAX, "guard %zu has no \"type\"", index);
    const bool has_one_end = ag_guard_end_count(entry->type) == 1, is_free = ag_has_free_ends(entry->type);
    const unsigned ends = has_one_end ? 1U << FIELD_AT : 1U << FIELD_FROM | 1U << FIELD_TO;
    const unsigned given = object->fields.seen & (1U << FIELD_AT | 1U << FIELD_FROM | 1U << FIELD_TO);
    if (given != ends || object->free_fields != (is_free ? ends : 0))
        return ag_source_fail(source, entry->place, ARCGUARD_ESYNTAX, "guard %zu, of type %s, needs just %s %s", index,
                              arcguard_guard_type_name(entry->type),
                              has_one_end ? "\"at\", as" : "\"from\" and \"to\", each as",
                              is_free ? "a point such as [1,2]" : "a vertex number");
    return ag_add_guard_entry(object->reader, object->guards);
}

static bool take_guards(struct object *object, const struct ag_json_token *token)
{
    struct ag_source *source = &object->reader->reading.source;
    const size_t index = object->guards->set.count;
    if (token->depth == 1)
        return token->type == AG_JSON_ARRAY || token->type == AG_JSON_END ||
               ag_json_expected(source, token, "an array of guards");
    if (token->depth == 3 && token->type == AG_JSON_KEY)
        return take_key(source, &object->fields, token, field_keys, FIELD_OTHER) || ag_blame_guard(source, index);
    if (token->depth > 2)
        return take_field(object, token) || ag_blame_guard(source, index);
    if (token->type == AG_JSON_END)
        return end_guard(object);
    object->fields.seen = object->free_fields = 0;
    object->reader->entry.place = token->place;
    ag_limits_clear(&object->reader->entry.limits);
    return token->type == AG_JSON_OBJECT ||
           ag_json_expected(source, token, "a guard such as {\"type\":\"vertex\",\"at\":5}") ||
           ag_blame_guard(source, index);
}

static bool take_count(struct ag_source *source, const struct ag_json_token *token, uint64_t *count, uint32_t least)
{
    uint32_t number;
    if (token->type != AG_JSON_NUMBER || !ag_read_whole_number(token->text, &number) || number < least ||
        number == UINT32_MAX)
        return ag_json_expected(source, token, least > 0 ? "a record, counted from 1" : "a part, counted from 0");
    *count = number;
    return true;
}

static bool take_token(void *state, const struct ag_json_token *token)
{
    struct object *object = state;
    arcguard_guard_reader *reader = object->reader;
    if (token->depth == 0)
        return true;
    if (token->depth == 1 && token->type == AG_JSON_KEY)
        return take_key(&reader->reading.source, &object->members, token, member_keys, MEMBER_OTHER);
    switch (object->members.current) {
    case MEMBER_GUARDS:
        return take_guards(object, token);
    case MEMBER_RECORD:
        return take_count(&reader->reading.source, token, &reader->record, 1);
    case MEMBER_PART:
        return take_count(&reader->reading.source, token, &reader->part, 0);
    default:
        return true;
    }
}

bool ag_read_guards_json(arcguard_guard_reader *reader, arcguard_guards *guards, bool *has_guards)
{
    const struct ag_place start = ag_source_place(&reader->reading.source);
    struct object object = {.reader = reader, .guards = guards};
    if (!ag_json_read(&reader->reading.source, false, take_token, &object))
        return false;
    const struct keys *members = &object.members;
    const bool is_unanswered =
        has(members, MEMBER_RECORD) &&
        (has(members, MEMBER_ERROR) || has(members, MEMBER_SKIPPED) || has(members, MEMBER_COVERED));
    *has_guards = has(members, MEMBER_GUARDS);
    return *has_guards || is_unanswered ||
           ag_source_fail(&reader->reading.source, start, ARCGUARD_ESYNTAX, "the object has no \"guards\"");
}

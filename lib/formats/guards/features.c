/* A point is a guard, and so is each straight piece of a line.  Only an edge that arcguard has exported may be curved.
   Fields of the same names but with other values, such as a camera's type, are someone else's and are passed over. */
#include "lib/formats/guards/features.h"

#include <stdlib.h>
#include <string.h>

#include "lib/api/guards/nearness.h"
#include "lib/formats/guards/reading.h"
#include "lib/formats/table/row.h"
#include "predicates/point/vec.h"

static const char *const keys[AG_KEY_OTHER] = {"record", "part",  "from", "to",     "type",
                                               "exact",  "range", "fov",  "heading"};

void ag_guard_features_clear(struct ag_guard_features *features)
{
    for (size_t i = 0; i < features->mark_count; i++)
        ag_exact_point_clear(&features->marks[i].at);
    for (size_t i = 0; i < features->count; i++)
        ag_limits_clear(&features->guards[i].limits);
    free(features->marks);
    free(features->guards);
    ag_guards_clear(&features->exact);
}

enum ag_guard_key ag_guard_key_named(struct ag_text name)
{
    struct ag_text word = {name.bytes, 0};
    while (word.length < name.length && ag_is_letter(name.bytes[word.length]))
        word.length++;
    enum ag_guard_key key = 0;
    while (key < AG_KEY_OTHER && !ag_text_is(key < AG_KEY_RANGE ? name : word, keys[key]))
        key++;
    return key;
}

void ag_feature_begin(struct ag_guard_features *features, struct ag_place place)
{
    features->fields = (struct ag_guard_fields){place, {AG_NONE, AG_NONE, AG_NONE, AG_NONE}, ARCGUARD_GUARD_NONE};
    features->first_mark = features->mark_count;
    ag_guards_clear(&features->exact);
    ag_limits_clear(&features->reader->entry.limits);
}

static bool read_exact(struct ag_guard_features *features, struct ag_text text, struct ag_place place)
{
    struct ag_source *source = &features->reading->source;
    arcguard_guard_type type;
    if (!ag_read_guard_type(ag_text_take_word(&text), &type) || !ag_has_free_ends(type))
        return true;
    struct ag_exact_point point;
    ag_exact_point_init(&point);
    bool ok = true;
    for (uint32_t end = 0; ok && end < ag_guard_end_count(type); end++)
        ok = ag_read_coordinate(source, ag_text_take_word(&text), place, point.x) &&
             ag_read_coordinate(source, ag_text_take_word(&text), place, point.y) &&
             (ag_guards_push_free(&features->exact, &point, 1) || ag_source_out_of_memory(source));
    ag_exact_point_clear(&point);
    return ok;
}

bool ag_feature_field(struct ag_guard_features *features, enum ag_guard_key key, struct ag_text value,
                      struct ag_place place)
{
    struct ag_guard_fields *fields = &features->fields;
    if (key < AG_KEY_TYPE && !ag_read_whole_number(value, &fields->numbers[key]))
        fields->numbers[key] = AG_NONE;
    if (key == AG_KEY_TYPE && !ag_read_guard_type(value, &fields->type))
        fields->type = ARCGUARD_GUARD_NONE;
    if (key == AG_KEY_EXACT)
        return read_exact(features, value, place);
    return key < AG_KEY_RANGE || key == AG_KEY_OTHER || ag_is_null_cell(value) ||
           ag_read_limit(features->reader, (enum ag_limit)(key - AG_KEY_RANGE), value, place);
}

struct ag_exact_point *ag_feature_new_mark(struct ag_guard_features *features, enum ag_mark_role role)
{
    struct ag_mark *marks = ag_grow(features->marks, &features->mark_capacity, features->mark_count + 1, sizeof *marks);
    if (!marks) {
        ag_source_out_of_memory(&features->reading->source);
        return NULL;
    }
    features->marks = marks;
    struct ag_mark *mark = &marks[features->mark_count++];
    mark->role = role;
    ag_exact_point_init(&mark->at);
    return &mark->at;
}

bool ag_feature_mark(void *state, enum ag_mark_role role, const struct ag_number xy[2])
{
    struct ag_exact_point *point = ag_feature_new_mark(state, role);
    if (point) {
        ag_number_get(point->x, &xy[0], 0);
        ag_number_get(point->y, &xy[1], 0);
    }
    return point != NULL;
}

static bool add_guard(struct ag_guard_features *features, struct ag_guard_fields fields, size_t first, size_t count)
{
    struct ag_drawn_guard *guards = ag_grow(features->guards, &features->capacity, features->count + 1, sizeof *guards);
    if (!guards)
        return ag_source_out_of_memory(&features->reading->source);
    features->guards = guards;
    guards[features->count] = (struct ag_drawn_guard){.fields = fields, .first = first, .count = count};
    ag_limits_complete(&guards[features->count++].limits, &features->reader->entry.limits);
    return true;
}

/* One point, or one line. */
static bool add_shape(struct ag_guard_features *features, size_t first, size_t count)
{
    struct ag_mark *marks = &features->marks[first];
    for (size_t i = 0; i < features->exact.point_count; i++) {
        struct ag_exact_point *end = &marks[i == 0 ? 0 : count - 1].at;
        if (ag_is_rounded_copy(end, &features->exact.points[i]))
            ag_vec_set(end, &features->exact.points[i]);
    }
    struct ag_guard_fields fields = features->fields;
    /* The gallery will show whether the numbers are right, so only an edge needs to be called one. */
    if (count == 1 || fields.type != ARCGUARD_GUARD_EDGE)
        fields.type = count == 1 ? ARCGUARD_GUARD_VERTEX : count == 2 ? ARCGUARD_GUARD_DIAGONAL : ARCGUARD_GUARD_NONE;
    if (fields.numbers[AG_KEY_FROM] >= AG_NUMBER_LIMIT || fields.numbers[AG_KEY_TO] >= AG_NUMBER_LIMIT)
        fields.type = ARCGUARD_GUARD_NONE;
    if (fields.type == ARCGUARD_GUARD_VERTEX)
        fields.numbers[AG_KEY_TO] = fields.numbers[AG_KEY_FROM];
    if (fields.type != ARCGUARD_GUARD_NONE || count == 1)
        return add_guard(features, fields, first, count);
    for (size_t i = 1; i < count; i++)
        if (!(marks[i].role == AG_MARK_MIDDLE
                  ? ag_source_fail(
                        &features->reading->source, fields.place, ARCGUARD_ESYNTAX,
                        "a curved guard must be an edge of the gallery, with the type, from and to of its export")
                  : add_guard(features, fields, first + i - 1, 2)))
            return false;
    return true;
}

bool ag_feature_end(struct ag_guard_features *features)
{
    uint32_t *numbers = features->fields.numbers;
    if (numbers[AG_KEY_RECORD] == AG_NONE || numbers[AG_KEY_RECORD] == 0 || numbers[AG_KEY_PART] == AG_NONE)
        numbers[AG_KEY_RECORD] = numbers[AG_KEY_PART] = 0;
    if (features->first_mark == features->mark_count)
        return ag_source_fail(&features->reading->source, features->fields.place, ARCGUARD_ESYNTAX,
                              "this guard has no point or line");
    for (size_t first = features->first_mark, end = first; first < features->mark_count; first = end) {
        do
            end++;
        while (end < features->mark_count && features->marks[end].role >= AG_MARK_MIDDLE);
        if (!add_shape(features, first, end - first))
            return false;
    }
    return true;
}

static int compare_galleries(const struct ag_drawn_guard *a, const struct ag_drawn_guard *b)
{
    const uint32_t *first = a->fields.numbers, *second = b->fields.numbers;
    const size_t key = first[AG_KEY_RECORD] != second[AG_KEY_RECORD] ? AG_KEY_RECORD : AG_KEY_PART;
    return (first[key] > second[key]) - (first[key] < second[key]);
}

static int compare_guards(const void *first, const void *second)
{
    const struct ag_drawn_guard *a = first, *b = second;
    const int order = compare_galleries(a, b);
    return order != 0 ? order : (a->first > b->first) - (a->first < b->first);
}

/* A guard that was added by hand has no record, and joins the others if they all have the same. */
bool ag_guard_features_sort(struct ag_guard_features *features)
{
    struct ag_drawn_guard *guards = features->guards;
    if (features->count < 2)
        return true;
    qsort(guards, features->count, sizeof *guards, compare_guards);
    const struct ag_drawn_guard *last = &guards[features->count - 1];
    size_t added = 0;
    while (added < features->count && guards[added].fields.numbers[AG_KEY_RECORD] == 0)
        added++;
    if (added == 0 || added == features->count)
        return true;
    if (compare_galleries(&guards[added], last) != 0)
        return ag_source_fail(&features->reading->source, guards[0].fields.place, ARCGUARD_ESYNTAX,
                              "this guard has no record and part, but the file is for several galleries; copy a guard "
                              "of the same gallery instead");
    for (size_t i = 0; i < added; i++)
        memcpy(guards[i].fields.numbers, last->fields.numbers, AG_KEY_FROM * sizeof(uint32_t));
    qsort(guards, features->count, sizeof *guards, compare_guards);
    return true;
}

static bool note_export(arcguard_guards *guards, const struct ag_drawn_guard *drawn, const struct ag_mark *marks)
{
    struct ag_export *exports =
        ag_grow(guards->exports, &guards->export_capacity, guards->export_count + 1, sizeof *exports);
    if (!exports)
        return false;
    guards->exports = exports;
    const struct ag_guard_fields *fields = &drawn->fields;
    const struct ag_export export = {
        guards->set.count - 1,
        {(enum ag_guard_type)fields->type, fields->numbers[AG_KEY_FROM], fields->numbers[AG_KEY_TO]},
        guards->drawn.point_count,
        drawn->count > 2 ? drawn->count : 0};
    exports[guards->export_count++] = export;
    for (size_t i = 0; i < export.drawn_count; i++)
        if (!ag_guards_push_free(&guards->drawn, &marks[i].at, 1))
            return false;
    return true;
}

bool ag_take_drawn_set(arcguard_guard_reader *reader, arcguard_guards *guards)
{
    struct ag_guard_features *features = &reader->features;
    struct ag_guard_entry *entry = &reader->entry;
    const size_t first = features->given;
    bool ok = true;
    for (; features->given < features->count &&
           compare_galleries(&features->guards[first], &features->guards[features->given]) == 0;
         features->given++) {
        const struct ag_drawn_guard *drawn = &features->guards[features->given];
        const struct ag_mark *marks = &features->marks[drawn->first];
        reader->record = drawn->fields.numbers[AG_KEY_RECORD];
        reader->part = drawn->fields.numbers[AG_KEY_PART];
        entry->type = drawn->count == 1   ? ARCGUARD_GUARD_POINT
                      : drawn->count == 2 ? ARCGUARD_GUARD_SEGMENT
                                          : ARCGUARD_GUARD_EDGE;
        entry->place = drawn->fields.place;
        ag_limits_clear(&entry->limits);
        ag_limits_complete(&entry->limits, &drawn->limits);
        memcpy(entry->numbers, &drawn->fields.numbers[AG_KEY_FROM], sizeof entry->numbers);
        ag_vec_set(&entry->points[0], &marks[0].at);
        ag_vec_set(&entry->points[1], &marks[drawn->count - 1].at);
        ok = ok && ag_add_guard_entry(reader, guards) &&
             (drawn->fields.type == ARCGUARD_GUARD_NONE || note_export(guards, drawn, marks) ||
              ag_source_out_of_memory(&reader->reading.source));
    }
    return ok;
}

/* Sets of guards, exactly and as their reader takes them: as text with a guard a line, or as an object of JSON. */
#include "lib/api/objects.h"
#include "lib/formats/syntax/decimal.h"
#include "lib/formats/writing/document.h"

/* What goes before each part of a guard, and after it all. */
struct punctuation {
    const char *type, *at, *ends[2], *x, *y, *after_y, *limit, *value, *after_value, *after;
};

static const struct punctuation TEXT = {"", " ", {" ", " "}, "", " ", "", " ", " ", "", ""};

static void put_coordinate(struct ag_buffer *out, const char *before, const fmpq_t value, bool in_decimals)
{
    ag_put(out, before);
    if (in_decimals)
        ag_write_exactly(out, value);
    else
        ag_write_fraction(out, "", value);
}

static void put_guard(struct ag_buffer *out, const struct ag_guards *set, size_t index, const struct punctuation *marks,
                      bool in_decimals)
{
    const struct ag_guard *guard = &set->items[index];
    const int end_count = guard->type == AG_GUARD_VERTEX || guard->type == AG_GUARD_POINT ? 1 : 2;
    ag_put(out, marks->type);
    ag_put(out, arcguard_guard_type_name((arcguard_guard_type)guard->type));
    for (int i = 0; i < end_count; i++) {
        const uint32_t end = i == 0 ? guard->from : guard->to;
        ag_put(out, end_count == 1 ? marks->at : marks->ends[i]);
        if (ag_guard_is_free(guard)) {
            put_coordinate(out, marks->x, set->points[end].x, in_decimals);
            put_coordinate(out, marks->y, set->points[end].y, in_decimals);
            ag_put(out, marks->after_y);
        } else {
            ag_put_integer(out, "", end);
        }
    }
    const struct ag_limits *limits = ag_guards_limits(set, index);
    for (enum ag_limit limit = 0; limit < AG_LIMIT_COUNT; limit++)
        if (limits->has[limit]) {
            ag_put_field(out, marks->limit, arcguard_limit_name((arcguard_limit)limit), marks->value);
            ag_write_exactly(out, &limits->values[limit]);
            ag_put(out, marks->after_value);
        }
    ag_put(out, marks->after);
}

void ag_put_guard_text(struct ag_buffer *out, const arcguard_guards *guards, size_t index)
{
    put_guard(out, &guards->set, index, &TEXT, false);
}

/* People read this, so it has decimals where they are exact. */
static void put_text(struct ag_buffer *out, const struct ag_feature *feature)
{
    ag_put_field(out, "# approximated within ", feature->fields[AG_FIELD_APPROXIMATED], "\n");
    for (size_t i = 0; i < feature->guards->set.count; i++) {
        put_guard(out, &feature->guards->set, i, &TEXT, true);
        ag_put(out, "\n");
    }
}

static void put_json(struct ag_buffer *out, const struct ag_feature *feature)
{
    static const struct punctuation marks = {
        "{\"type\":\"", "\",\"at\":", {"\",\"from\":", ",\"to\":"}, "[\"", "\",\"", "\"]", ",\"", "\":\"", "\"", "}"};
    ag_put(out, ag_put_json_fields(out, feature));
    ag_put(out, "\"guards\":[");
    for (size_t i = 0; i < feature->guards->set.count; i++) {
        ag_put(out, i > 0 ? "," : "");
        put_guard(out, &feature->guards->set, i, &marks, false);
    }
    ag_put(out, "]}\n");
}

const struct ag_document_format ag_document_guard_text = {"guards", NULL, AG_OF_GUARDS, .feature = put_text,
                                                          .holds_one_feature = true};
const struct ag_document_format ag_document_guard_json = {"json", NULL, AG_OF_GUARDS, .feature = put_json};

/* Lists nest three deep at most: a set, a compound curve in it, and a string of that. */
#include "lib/formats/wkt/marks.h"

#include "lib/formats/wkt/text.h"

struct marking {
    struct ag_wkt_text text;
    struct ag_number *xy;
    struct ag_number end[2]; /* of the string before */
    ag_mark_handler *handler;
    void *state;
};

/* Z and M are passed over. */
static bool read_position(struct marking *marking)
{
    enum { MOST_FURTHER = 2 };
    struct ag_wkt_text *text = &marking->text;
    bool ok = true;
    for (size_t axis = 0; ok && axis < 2; axis++) {
        ag_wkt_peek(text);
        ok = ag_read_number(text->source, &marking->xy[axis]);
    }
    struct ag_number ignored;
    ag_number_init(&ignored);
    for (int i = 0; ok && i < MOST_FURTHER; i++)
        ok =
            ag_wkt_take_unknown(text) || !ag_starts_number(ag_wkt_peek(text)) || ag_read_number(text->source, &ignored);
    ag_number_clear(&ignored);
    return ok;
}

/* The members of a MULTIPOINT may have parentheses or not. */
static bool read_points(struct marking *marking, bool is_set)
{
    struct ag_wkt_text *text = &marking->text;
    bool ok = ag_wkt_open(text);
    do {
        const bool is_wrapped = ok && is_set && ag_wkt_take(text, '(');
        ok = ok && read_position(marking) && marking->handler(marking->state, AG_MARK_POINT, marking->xy) &&
             (!is_wrapped || ag_wkt_close(text));
    } while (ok && is_set && ag_wkt_take(text, ','));
    return ok && ag_wkt_close(text);
}

static bool read_string(struct marking *marking, bool goes_on)
{
    struct ag_wkt_text *text = &marking->text;
    const enum ag_wkt_kind kind = ag_wkt_peek_kind(text);
    if (kind == AG_WKT_LINESTRING || kind == AG_WKT_CIRCULARSTRING)
        ag_wkt_skip_tag(text);
    const struct ag_place place = ag_source_place(text->source);
    if (!ag_wkt_open(text) || !read_position(marking))
        return false;
    if (goes_on &&
        !(ag_number_equal(&marking->xy[0], &marking->end[0]) && ag_number_equal(&marking->xy[1], &marking->end[1])))
        return ag_source_fail(text->source, place, ARCGUARD_ESYNTAX,
                              "this part of the curve does not start where the one before it ends");
    enum ag_mark_role role = AG_MARK_START;
    bool ok = goes_on || marking->handler(marking->state, role, marking->xy);
    while (ok && (role != AG_MARK_NEXT || ag_wkt_peek(text) == ',')) {
        role = kind == AG_WKT_CIRCULARSTRING && role != AG_MARK_MIDDLE ? AG_MARK_MIDDLE : AG_MARK_NEXT;
        ok = (ag_wkt_take(text, ',') || ag_source_expected(text->source, "',' and a further point")) &&
             read_position(marking) && marking->handler(marking->state, role, marking->xy);
    }
    ag_number_set(&marking->end[0], &marking->xy[0]);
    ag_number_set(&marking->end[1], &marking->xy[1]);
    return ok && ag_wkt_close(text);
}

static bool read_curve(struct marking *marking)
{
    struct ag_wkt_text *text = &marking->text;
    if (ag_wkt_peek_kind(text) != AG_WKT_COMPOUNDCURVE)
        return read_string(marking, false);
    ag_wkt_skip_tag(text);
    bool ok = ag_wkt_open(text) && read_string(marking, false);
    while (ok && ag_wkt_take(text, ','))
        ok = read_string(marking, true);
    return ok && ag_wkt_close(text);
}

static bool read_geometry(struct marking *marking)
{
    struct ag_wkt_text *text = &marking->text;
    if (ag_wkt_peek_kind(text) == AG_WKT_SRID) {
        ag_wkt_skip_tag(text);
        if (!(ag_wkt_take(text, '=') || ag_source_expected(text->source, "'='")) ||
            !ag_read_number(text->source, marking->xy) ||
            !(ag_wkt_take(text, ';') || ag_source_expected(text->source, "';'")))
            return false;
    }
    const enum ag_wkt_kind kind = ag_wkt_peek_kind(text);
    if (kind == AG_WKT_UNKNOWN || kind >= AG_WKT_POLYGON)
        return ag_source_expected(text->source, "a point or a line in WKT");
    if (kind <= AG_WKT_COMPOUNDCURVE)
        return read_curve(marking);
    const bool is_set = ag_lower_case(*text->source->cursor) == 'm';
    const bool is_of_points = !is_set || ag_lower_case(text->source->cursor[sizeof "multi" - 1]) == 'p';
    ag_wkt_skip_tag(text);
    if (is_of_points)
        return read_points(marking, is_set);
    bool ok = ag_wkt_open(text) && read_curve(marking);
    while (ok && ag_wkt_take(text, ','))
        ok = read_curve(marking);
    return ok && ag_wkt_close(text);
}

bool ag_wkt_read_marks(struct ag_source *source, struct ag_number xy[2], ag_mark_handler *handler, void *state)
{
    struct marking marking = {.text.source = source, .xy = xy, .handler = handler, .state = state};
    ag_number_init(&marking.end[0]);
    ag_number_init(&marking.end[1]);
    const bool ok = read_geometry(&marking) &&
                    (ag_wkt_peek(&marking.text) == EOF || ag_source_expected(source, "nothing after the geometry"));
    ag_number_clear(&marking.end[0]);
    ag_number_clear(&marking.end[1]);
    return ok;
}

/* The .arcs format: one point a line, with the edge that leaves it.  A record runs up to the next `gallery` line, which
   is also where reading goes on after an error. */
#include "lib/formats/arcs/edge.h"
#include "lib/formats/reading/format.h"
#include "lib/formats/syntax/numeral.h"

static bool at_gallery_line(struct ag_source *source)
{
    return ag_is_letter(ag_source_peek(source)) && ag_text_is(ag_source_word(source), "gallery");
}

static bool end_line(struct ag_source *source)
{
    return ag_ends_line(ag_source_skip_blanks(source)) || ag_source_expected(source, "the end of the line");
}

/* The rest of the line, with one space between its words. */
static bool read_name(struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    size_t length = 0;
    for (int byte = ag_source_skip_blanks(source); !ag_ends_line(byte); byte = ag_source_peek(source)) {
        if (ag_is_blank(byte)) {
            if (ag_ends_line(ag_source_skip_blanks(source)))
                break;
            byte = ' ';
        } else if (byte < ' ') {
            return ag_source_expected(source, "a name without control characters");
        } else {
            source->cursor++;
        }
        if (length == AG_MAX_NAME) {
            reading->name[0] = '\0';
            return ag_source_fail(source, ag_source_place(source), ARCGUARD_ELIMIT, "a name has at most %d bytes",
                                  AG_MAX_NAME);
        }
        reading->name[length++] = (char)byte;
        reading->name[length] = '\0';
    }
    return true;
}

static bool read_point_line(struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    const bool is_joint = ag_source_peek(source) == '+';
    source->cursor += is_joint;
    if (!ag_read_numbers(source, reading->point, 2) || !ag_reading_add_point(reading, reading->point, is_joint))
        return false;
    return ag_ends_line(ag_source_skip_blanks(source)) ||
           (ag_read_edge(source, &reading->edge) && end_line(source) && ag_reading_describe(reading));
}

static bool read_line(struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    if (ag_starts_number(ag_source_peek(source)))
        return read_point_line(reading);
    if (ag_source_take(source, "hole"))
        return end_line(source) && ag_reading_end_ring(reading);
    return ag_source_expected(source, "a number, hole or gallery");
}

static bool at_record_end(struct ag_source *source)
{
    return ag_source_skip_space(source) == EOF || at_gallery_line(source);
}

static enum ag_read_result abandon_record(struct ag_source *source)
{
    do
        ag_source_skip_line(source);
    while (!at_record_end(source));
    return AG_READ_FAILED;
}

static enum ag_read_result next_arcs(struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    if (ag_source_skip_space(source) == EOF)
        return AG_READ_END;
    reading->record++;
    reading->line = source->line;
    reading->name[0] = '\0';
    if (ag_source_take(source, "gallery") && !read_name(reading))
        return abandon_record(source);
    if (at_record_end(source))
        return AG_READ_EMPTY;
    do {
        if (!read_line(reading))
            return abandon_record(source);
    } while (!at_record_end(source));
    return ag_reading_end_ring(reading) ? AG_READ_GALLERY : AG_READ_FAILED;
}

/* Numbers in any other arrangement are taken for .arcs too, whose messages then say what is wrong with them. */
static bool detect_arcs(struct ag_text head)
{
    if (ag_starts_number(head.bytes[0]))
        return !ag_format_pol.detect(head);
    const struct ag_text word = ag_text_take_word(&head);
    return ag_text_is(word, "gallery") || ag_text_is(word, "hole");
}

const struct ag_format ag_format_arcs = {.name = "arcs", .detect = detect_arcs, .next = next_arcs};

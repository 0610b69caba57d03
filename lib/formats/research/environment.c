/* VisiLibity's environments: a point a line, and comments from // on.  A comment line ends the ring before it. */
#include "lib/formats/reading/format.h"
#include "lib/formats/syntax/numeral.h"

static bool starts_comment(struct ag_text text)
{
    return text.length >= 2 && text.bytes[0] == '/' && text.bytes[1] == '/';
}

static bool at_comment(struct ag_source *source)
{
    return ag_source_skip_blanks(source) == '/' && starts_comment(ag_source_word(source));
}

static bool at_point(struct ag_source *source)
{
    return ag_source_skip_space(source) != EOF && !at_comment(source);
}

static bool read_ring(struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    do {
        if (!ag_read_numbers(source, reading->point, 2) || !ag_reading_add_point(reading, reading->point, false))
            return false;
        if (!at_comment(source) && !ag_ends_line(ag_source_peek(source)))
            return ag_source_expected(source, "the end of the line");
        ag_source_skip_line(source);
    } while (at_point(source));
    return ag_reading_end_ring(reading);
}

static enum ag_read_result next_environment(struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    if (reading->record > 0)
        return AG_READ_END;
    reading->record = 1;
    reading->line = source->line;
    enum ag_read_result result = AG_READ_EMPTY;
    while (ag_source_skip_space(source) != EOF) {
        if (at_comment(source))
            ag_source_skip_line(source);
        else if (read_ring(reading))
            result = AG_READ_GALLERY;
        else
            return AG_READ_FAILED;
    }
    return result;
}

const struct ag_format ag_format_environment = {
    .name = "environment", .detect = starts_comment, .next = next_environment};

/* AGPLIB's .pol format: a count and that many points; then, if there are holes, their count and each in the same way.
   Line ends mean nothing.  A count is never trusted with memory: points are stored as they come. */
#include <inttypes.h>
#include <string.h>

#include "lib/formats/reading/format.h"
#include "lib/formats/syntax/numeral.h"

/* The value of a word of digits, cut off somewhere past AG_MAX_POINTS. */
static bool parse_count(struct ag_text word, uint64_t *count)
{
    *count = 0;
    for (size_t i = 0; i < word.length; i++) {
        if (!ag_is_digit(word.bytes[i]))
            return false;
        if (*count <= AG_MAX_POINTS)
            *count = 10 * *count + (uint64_t)(word.bytes[i] - '0');
    }
    return word.length > 0 && word.length <= AG_MAX_WORD;
}

static bool read_count(struct ag_source *source, uint64_t *count, const char *what)
{
    ag_source_skip_space(source);
    const struct ag_text word = ag_source_word(source);
    if (!parse_count(word, count))
        return ag_source_expected(source, what);
    if (*count > AG_MAX_POINTS)
        return ag_source_fail(source, ag_source_place(source), ARCGUARD_ELIMIT, "%s is past the limit of %" PRIu32,
                              what, AG_MAX_POINTS);
    source->cursor += word.length;
    return true;
}

static bool read_ring(struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    uint64_t count = 0;
    if (!read_count(source, &count, "the number of vertices"))
        return false;
    for (uint64_t vertex = 0; vertex < count; vertex++) {
        for (unsigned axis = 0; axis < 2; axis++) {
            if (ag_source_skip_space(source) == EOF)
                return ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX,
                                      "the input ends after %" PRIu64 " of the ring's %" PRIu64 " vertices", vertex,
                                      count);
            if (!ag_read_number(source, &reading->point[axis]))
                return false;
        }
        if (!ag_reading_add_point(reading, reading->point, false))
            return false;
    }
    return ag_reading_end_ring(reading);
}

/* Remarks may follow, from a later line that starts with a letter.  More numbers would mean that a count is wrong. */
static bool at_polygon_end(struct ag_source *source)
{
    const uint64_t line = source->line;
    const int byte = ag_source_skip_space(source);
    return byte == EOF || (source->line > line && ag_is_letter(byte));
}

static bool read_polygon(struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    if (!read_ring(reading))
        return false;
    if (at_polygon_end(source))
        return true;
    uint64_t holes = 0;
    if (!read_count(source, &holes, "the number of holes"))
        return false;
    for (uint64_t hole = 0; hole < holes; hole++)
        if (!read_ring(reading))
            return false;
    return at_polygon_end(source) || ag_source_expected(source, "nothing after the last ring");
}

static enum ag_read_result next_pol(struct ag_reading *reading)
{
    if (reading->record > 0)
        return AG_READ_END;
    reading->record = 1;
    reading->line = reading->source.line;
    return read_polygon(reading) ? AG_READ_GALLERY : AG_READ_FAILED;
}

static bool is_numeric(struct ag_text word)
{
    return word.length > 0 && ag_starts_number(word.bytes[0]);
}

/* The first line is a count, alone or before coordinates.  Three plain numbers are more likely x, y and z. */
static bool detect_pol(struct ag_text head)
{
    uint64_t count = 0;
    if (!parse_count(ag_text_take_word(&head), &count) || count < 3)
        return false;
    const struct ag_text x = ag_text_take_word(&head);
    if (x.length == 0)
        return head.length == 0 || ag_ends_line((unsigned char)head.bytes[0]);
    if (!is_numeric(x) || !is_numeric(ag_text_take_word(&head)))
        return false;
    return is_numeric(ag_text_take_word(&head)) || memchr(x.bytes, '/', x.length) != NULL;
}

const struct ag_format ag_format_pol = {.name = "pol", .detect = detect_pol, .next = next_pol};

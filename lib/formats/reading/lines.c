/* Lines go into a drawing, not into the builder, which knows only rings. */
#include "lib/formats/reading/lines.h"

#include <string.h>

#include "lib/formats/drawing/regions.h"
#include "predicates/point/vec.h"

/* In bytes.  Up to the first size all input is scouted, and up to the second such as has the word for a line. */
enum { SMALL_INPUT = 1 << 18, LARGE_INPUT = 1 << 25, CHUNK = 1 << 14 };

bool ag_line_is_wanted(struct ag_reading *reading, uint64_t line)
{
    if (!reading->keeps_lines && reading->first_skipped_line == 0)
        reading->first_skipped_line = line;
    return reading->keeps_lines;
}

static void init_point(struct ag_exact_point *point, const struct ag_number xy[2])
{
    ag_exact_point_init(point);
    ag_number_get(point->x, &xy[0], 0);
    ag_number_get(point->y, &xy[1], 0);
}

bool ag_line_start(struct ag_reading *reading, uint64_t line)
{
    struct ag_exact_point to;
    init_point(&to, reading->point);
    const bool ok = ag_drawing_move(&reading->lines, &to, line);
    ag_exact_point_clear(&to);
    return ok || ag_source_out_of_memory(&reading->source);
}

bool ag_line_add_segment(struct ag_reading *reading)
{
    struct ag_exact_point to;
    init_point(&to, reading->point);
    const bool ok = ag_drawing_line_to(&reading->lines, &to);
    ag_exact_point_clear(&to);
    return ok || ag_source_out_of_memory(&reading->source);
}

static bool add_circle(struct ag_drawing *lines, const struct ag_exact_point *start,
                       const struct ag_exact_point *opposite)
{
    fmpq_t bulge;
    fmpq_init(bulge);
    fmpq_one(bulge);
    const bool ok = ag_drawing_bulge_to(lines, opposite, bulge) && ag_drawing_bulge_to(lines, start, bulge);
    fmpq_clear(bulge);
    return ok;
}

static bool add_arc(struct ag_drawing *lines, const struct ag_exact_point *to, const struct ag_exact_point *through)
{
    const struct ag_point a = ag_point_of(&lines->pen), b = ag_point_of(through), c = ag_point_of(to);
    enum ag_stage stage = AG_STAGE_FILTER;
    if (ag_orient_noting(&stage, &a, &b, &c) == 0)
        return ag_drawing_line_to(lines, through) && ag_drawing_line_to(lines, to);
    if (!ag_drawing_line_to(lines, to))
        return false;
    ag_stroke_bend_through(&lines->strokes[lines->stroke_count - 1], through);
    return true;
}

bool ag_line_add_arc(struct ag_reading *reading, const struct ag_number middle[2])
{
    struct ag_exact_point to, through;
    init_point(&to, reading->point);
    init_point(&through, middle);
    const bool ok = (ag_vec_equal(&to, &reading->lines.pen) ? add_circle : add_arc)(&reading->lines, &to, &through);
    ag_exact_point_clear(&to);
    ag_exact_point_clear(&through);
    return ok || ag_source_out_of_memory(&reading->source);
}

/* ---- Scouting */

/* By the word's last letter, which is rare among numbers. */
static bool has_word(const char *text, size_t length, const char *word, int last)
{
    const size_t size = strlen(word);
    for (const char *at = text; (at = memchr(at, last, length - (size_t)(at - text))) != NULL; at++)
        if ((size_t)(at + 1 - text) >= size && ag_text_is((struct ag_text){at + 1 - size, size}, word))
            return true;
    return false;
}

static bool names_a_line(FILE *stream)
{
    static const char word[] = "linestring";
    char chunk[sizeof word + CHUNK] = "";
    for (size_t count; (count = fread(chunk + sizeof word, 1, CHUNK, stream)) > 0;) {
        if (has_word(chunk, sizeof word + count, word, 'g') || has_word(chunk, sizeof word + count, word, 'G'))
            return true;
        memmove(chunk, chunk + count, sizeof word);
    }
    return false;
}

static bool is_worth_scouting(FILE *stream, off_t start)
{
    const off_t size = fseeko(stream, 0, SEEK_END) == 0 ? ftello(stream) - start : -1;
    if (size <= 0 || size > LARGE_INPUT || fseeko(stream, start, SEEK_SET) != 0)
        return false;
    return size <= SMALL_INPUT || (names_a_line(stream) && fseeko(stream, start, SEEK_SET) == 0);
}

/* A record that fails is reported when it is read again. */
static bool scout(struct ag_reading *reading, const struct ag_format *format)
{
    struct ag_reading ahead = {.keeps_lines = true};
    bool ok = ag_reading_init(&ahead, reading->source.stream, reading->source.name);
    ahead.source.ctx = reading->source.ctx;
    enum ag_read_result result = AG_READ_END;
    if (ok && ag_format_start(&ahead.source, &format) && ag_reading_prepare(&ahead, format))
        result = AG_READ_EMPTY;
    for (; result != AG_READ_END && ahead.source.status != ARCGUARD_ENOMEM; ag_builder_reset(&ahead.builder))
        result = format->next(&ahead);
    ok = ok && ahead.source.status != ARCGUARD_ENOMEM && !ahead.is_out_of_memory
             ? ag_ignore_lines(reading, &ahead.lines)
             : ag_source_out_of_memory(&reading->source);
    ag_reading_clear(&ahead);
    return ok;
}

bool ag_scout_lines(struct ag_reading *reading, const struct ag_format *format, off_t start, bool *is_done)
{
    struct ag_source *source = &reading->source;
    const off_t position = start >= 0 && source->stream_error == 0 ? ftello(source->stream) : -1;
    if (position < 0)
        return true;
    *is_done = is_worth_scouting(source->stream, start);
    if (*is_done && !scout(reading, format))
        return false;
    return fseeko(source->stream, position, SEEK_SET) == 0 || ftello(source->stream) == position ||
           ag_source_fail(source, ag_source_place(source), ARCGUARD_EIO, "the input cannot be read a second time");
}

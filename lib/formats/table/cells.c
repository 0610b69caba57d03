/* RFC 4180, with what people and programs add: any of four separators, blanks around cells, and WKT without quotes. */
#include "lib/formats/table/cells.h"

#include <string.h>

#include "lib/formats/wkt/text.h"

enum { LONGEST_TAG = 64 };

static inline int byte_at(struct ag_source *source, size_t offset)
{
    while (offset >= (size_t)(source->end - source->cursor))
        if (!ag_source_refill(source))
            return EOF;
    return (unsigned char)source->cursor[offset];
}

static inline int peek(const struct ag_scan *scan)
{
    return byte_at(scan->source, scan->offset);
}

static bool ends_line(int byte)
{
    return byte == '\n' || byte == '\r' || byte == EOF;
}

static bool is_separator(const struct ag_scan *scan, int byte)
{
    return byte == scan->separator || (scan->separator == ' ' && ag_is_blank(byte));
}

static int skip_padding(struct ag_scan *scan)
{
    int byte = peek(scan);
    for (; ag_is_blank(byte) && (byte != '\t' || scan->separator != '\t'); byte = peek(scan))
        scan->offset++;
    return byte;
}

/* Up to one of the bytes, a NUL or the end of the input. */
static int skip_to(struct ag_scan *scan, const char *stops)
{
    while (peek(scan) != EOF) {
        scan->offset += strcspn(scan->source->cursor + scan->offset, stops);
        if (scan->source->cursor + scan->offset < scan->source->end)
            break;
    }
    return peek(scan);
}

void ag_scan_skip_line(struct ag_scan *scan)
{
    int byte = skip_to(scan, "\r\n");
    for (; !ends_line(byte); byte = skip_to(scan, "\r\n"))
        scan->offset++;
    scan->is_in_row = false;
    if (byte == EOF)
        return;
    scan->offset++;
    if (byte == '\r' && peek(scan) == '\n')
        scan->offset++;
    scan->line++;
    scan->line_offset = ag_source_offset(scan->source) + scan->offset;
}

struct ag_scan ag_scan_start(struct ag_source *source, int separator)
{
    return (struct ag_scan){
        .source = source, .separator = separator, .line = source->line, .line_offset = source->line_offset};
}

void ag_scan_commit(struct ag_scan *scan)
{
    scan->source->cursor += scan->offset;
    scan->source->line = scan->line;
    scan->source->line_offset = scan->line_offset;
    scan->offset = 0;
}

bool ag_scan_row(struct ag_scan *scan)
{
    int byte = skip_padding(scan);
    for (; byte != EOF && ends_line(byte); byte = skip_padding(scan))
        ag_scan_skip_line(scan);
    scan->is_broken = false;
    scan->is_in_row = byte != EOF;
    return scan->is_in_row;
}

/* Passes any of those bytes, and counts them. */
static size_t skip_any(struct ag_scan *scan, const char *bytes)
{
    const size_t start = scan->offset;
    while (peek(scan) > 0 && strchr(bytes, peek(scan)))
        scan->offset++;
    return scan->offset - start;
}

static bool take_text(struct ag_scan *scan, const char *text)
{
    for (; *text != '\0' && peek(scan) == *text; text++)
        scan->offset++;
    return *text == '\0';
}

/* As psql and Markdown put under a heading. */
static bool is_rule(struct ag_scan scan)
{
    skip_any(&scan, "+|: ");
    const bool has_dashes = take_text(&scan, "---");
    skip_any(&scan, "-+|: ");
    return has_dashes && ends_line(peek(&scan));
}

/* As psql puts under the last row. */
static bool is_row_count(struct ag_scan scan)
{
    return take_text(&scan, "(") && skip_any(&scan, "0123456789") > 0 && take_text(&scan, " row") &&
           skip_any(&scan, "s)") > 0 && ends_line(peek(&scan));
}

bool ag_scan_is_comment(const struct ag_scan *scan)
{
    const int first = peek(scan);
    if (first == '-' || first == '+' || first == '|')
        return is_rule(*scan);
    if (first != '#')
        return first == '(' && is_row_count(*scan);
    struct ag_scan ahead = *scan;
    const char stops[] = {'\r', '\n', (char)scan->separator, '\0'};
    return scan->separator == ' ' || byte_at(scan->source, scan->offset + 1) == ' ' ||
           skip_to(&ahead, stops) != scan->separator;
}

bool ag_starts_wkt(struct ag_text text)
{
    const enum ag_wkt_kind kind = ag_wkt_kind_of(ag_text_take_word(&text));
    if (kind == AG_WKT_UNKNOWN)
        return false;
    struct ag_text word = ag_text_take_word(&text);
    if (ag_text_is(word, "z") || ag_text_is(word, "m") || ag_text_is(word, "zm"))
        word = ag_text_take_word(&text);
    if (word.length > 0 || text.length == 0)
        return ag_text_is(word, "empty");
    return text.bytes[0] == (kind == AG_WKT_SRID ? '=' : '(');
}

/* Separators inside the parentheses of WKT, and the semicolon after its SRID, are part of the cell. */
static void skip_wkt(struct ag_scan *scan)
{
    byte_at(scan->source, scan->offset + LONGEST_TAG);
    const char *start = scan->source->cursor + scan->offset;
    const size_t length = (size_t)(scan->source->end - start);
    if (!ag_starts_wkt((struct ag_text){start, length < LONGEST_TAG ? length : LONGEST_TAG}))
        return;
    bool awaits_semicolon = (*start | ' ') == 's';
    size_t depth = 0;
    for (int byte = peek(scan); !ends_line(byte); byte = peek(scan)) {
        if (depth == 0 && byte == scan->separator && !(awaits_semicolon && byte == ';'))
            return;
        awaits_semicolon &= byte != ';';
        depth += byte == '(';
        depth -= byte == ')' && depth > 0;
        scan->offset++;
    }
}

static void scan_plain(struct ag_scan *scan, struct ag_cell_span *cell)
{
    if ((scan->separator == ',' || scan->separator == ';') && ag_is_letter(peek(scan)))
        skip_wkt(scan);
    const char stops[] = {'\r', '\n', (char)scan->separator, scan->separator == ' ' ? '\t' : '\0', '\0'};
    while (skip_to(scan, stops) == '\0')
        scan->offset++;
    cell->length = scan->offset - cell->start;
    while (cell->length > 0 && ag_is_blank(scan->source->cursor[cell->start + cell->length - 1]))
        cell->length--;
}

/* False unless the closing quote comes, and ends the cell. */
static bool scan_quoted(struct ag_scan *scan, struct ag_cell_span *cell)
{
    const uint64_t line = scan->line;
    const size_t start = ++scan->offset;
    size_t first_break = 0;
    for (int byte = skip_to(scan, "\"\r\n"); byte != '"' || byte_at(scan->source, scan->offset + 1) == '"';
         byte = skip_to(scan, "\"\r\n")) {
        first_break = scan->line == line ? scan->offset : first_break;
        if (byte == EOF || scan->offset - first_break > AG_MAX_CELL_TAIL)
            return false;
        if (ends_line(byte))
            ag_scan_skip_line(scan);
        else
            scan->offset += byte == '"' ? 2 : 1;
    }
    const size_t length = scan->offset++ - start;
    const int after = scan->separator == ' ' ? peek(scan) : skip_padding(scan);
    if (!ends_line(after) && !is_separator(scan, after))
        return false;
    *cell = (struct ag_cell_span){start, length, {cell->place.line, cell->place.column + 1}, true};
    for (; cell->length > 0 && ag_is_blank(scan->source->cursor[cell->start]); cell->length--, cell->start++)
        cell->place.column++;
    while (cell->length > 0 && ag_is_blank(scan->source->cursor[cell->start + cell->length - 1]))
        cell->length--;
    return true;
}

/* Between blanks, a # after a number starts a remark, as it does in .arcs; but #3 is a name. */
static bool ends_blank_row(struct ag_scan *scan)
{
    const bool follows_digit = scan->offset > 0 && ag_is_digit(byte_at(scan->source, scan->offset - 1));
    const int byte = skip_padding(scan);
    return ends_line(byte) || (byte == '#' && follows_digit && !ag_is_digit(byte_at(scan->source, scan->offset + 1)));
}

bool ag_scan_cell(struct ag_scan *scan, struct ag_cell_span *cell)
{
    if (!scan->is_in_row)
        return false;
    const bool has_quote = skip_padding(scan) == '"';
    const uint64_t column = ag_source_offset(scan->source) + scan->offset - scan->line_offset + 1;
    *cell = (struct ag_cell_span){.start = scan->offset, .place = {scan->line, column}};
    struct ag_scan ahead = *scan;
    if (has_quote && scan_quoted(&ahead, cell)) {
        *scan = ahead;
    } else {
        /* COPY and psql do not quote, so between tabs or bars a stray quote is part of the text. */
        scan->is_broken = has_quote && (scan->separator == ',' || scan->separator == ';');
        scan_plain(scan, cell);
    }
    scan->is_in_row = true;
    if (scan->is_broken || (scan->separator == ' ' ? ends_blank_row(scan) : ends_line(peek(scan))))
        ag_scan_skip_line(scan);
    else if (scan->separator != ' ')
        scan->offset++;
    return true;
}

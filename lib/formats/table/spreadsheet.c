#include "lib/formats/table/spreadsheet.h"

#include <string.h>

#include "lib/formats/syntax/numeral.h"

/* Other languages have other words, so before a further cell any in capitals counts. */
static bool is_error(struct ag_text word, int next)
{
    static const char *const known[] = {"#REF!", "#N/A",   "#VALUE!", "#DIV/0!", "#NAME?",
                                        "#NUM!", "#NULL!", "#SPILL!", "#ERROR!", NULL};
    if (ag_text_is_any(word, known))
        return true;
    for (size_t i = 1; i < word.length; i++)
        if (word.bytes[i] >= 'a' && word.bytes[i] <= 'z')
            return false;
    const char last = word.bytes[word.length - 1];
    return (last == '!' || last == '?' || ag_text_is(word, "#NV")) && (next == ',' || next == ';' || next == '\t');
}

bool ag_is_cell_error(struct ag_source *source)
{
    enum { LONGEST_ERROR = 24 };
    if (ag_source_peek(source) != '#')
        return false;
    size_t length = 1;
    while (length < LONGEST_ERROR && (source->cursor + length < source->end || ag_source_refill(source)) &&
           !ag_ends_word((unsigned char)source->cursor[length]))
        length++;
    return is_error((struct ag_text){source->cursor, length}, source->cursor[length]);
}

bool ag_refuse_cell_error(struct ag_source *source)
{
    return !ag_is_cell_error(source) || ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX,
                                                       "expected a number, found a spreadsheet's error");
}

int ag_skip_to_row(struct ag_source *source)
{
    int byte = ag_source_skip_blanks(source);
    for (; byte != EOF && ag_ends_line(byte) && !ag_is_cell_error(source); byte = ag_source_skip_blanks(source))
        ag_source_skip_line(source);
    return byte;
}

/* No cell is a number, or stands for one that is missing, so no broken row passes for a title. */
static bool is_title(const char *line)
{
    static const char *const missing[] = {"nan", "na", "n/a", "null", "none", "inf", "err", NULL};
    while (*line != '\0' && *line != '\r' && *line != '\n') {
        const struct ag_text cell = {line, strcspn(line, " \t\r\n,;:\"([")};
        if (ag_starts_number(*line) || *line == '#' || ag_text_is_any(cell, missing))
            return false;
        line += cell.length > 0 ? cell.length : 1;
    }
    return true;
}

void ag_skip_titles(struct ag_source *source)
{
    const char *line = ag_source_head(source).bytes;
    while (*line != '\0' && is_title(line)) {
        line += strcspn(line, "\r\n");
        line += strspn(line, "\r\n");
    }
    const char first = line[strspn(line, " \t\"")];
    if (!ag_starts_number(first) && first != '#')
        return;
    const uint64_t body = ag_source_offset(source) + (uint64_t)(line - source->cursor);
    while (ag_source_offset(source) < body)
        ag_source_skip_line(source);
}

/* The rows and cells of separated values.  A scan looks ahead of the source's cursor without moving it, so a row stays
   in the buffer until it is passed, and may be scanned again in another way. */
#ifndef AG_TABLE_CELLS_H
#define AG_TABLE_CELLS_H

#include "lib/formats/syntax/source.h"

/* How far a quoted cell may reach past its first line, in bytes, so that a stray quote does not hold a whole file. */
enum { AG_MAX_CELL_TAIL = 10000000 };

struct ag_cell_span {
    size_t start, length; /* from the cursor, without quotes and outer blanks */
    struct ag_place place;
    bool is_quoted;
};

struct ag_scan {
    struct ag_source *source;
    int separator; /* a space stands for any run of blanks */
    size_t offset; /* from the cursor */
    uint64_t line, line_offset;
    bool is_in_row; /* another cell follows */
    bool is_broken; /* a quote of this row is not closed as it should be; the row ends with that quote's line */
};

/* At the cursor, which is at the start of a line. */
struct ag_scan ag_scan_start(struct ag_source *source, int separator);
/* Passes blank lines and enters the next row.  False at the end of the input. */
bool ag_scan_row(struct ag_scan *scan);
/* The next cell, or false past the row's last. */
bool ag_scan_cell(struct ag_scan *scan, struct ag_cell_span *cell);
void ag_scan_skip_line(struct ag_scan *scan);
/* Whether the row just entered starts with "# ", or with # and has one cell, or is a rule or a count of rows. */
bool ag_scan_is_comment(const struct ag_scan *scan);
/* Moves the cursor up to the scan, which ends the life of all spans. */
void ag_scan_commit(struct ag_scan *scan);

/* Quotes in it are still doubled.  It lasts until the scan goes on. */
static inline struct ag_text ag_cell_text(const struct ag_scan *scan, const struct ag_cell_span *cell)
{
    return (struct ag_text){scan->source->cursor + cell->start, cell->length};
}

/* Whether the text starts with a keyword of WKT and what can follow that. */
bool ag_starts_wkt(struct ag_text text);

#endif

/* What a spreadsheet adds to the lists of guards and triangles that it saves as text. */
#ifndef AG_TABLE_SPREADSHEET_H
#define AG_TABLE_SPREADSHEET_H

#include "lib/formats/syntax/source.h"

/* Whether the cursor is at an error such as #REF!, which would pass for a comment. */
bool ag_is_cell_error(struct ag_source *source);
/* Fails at one, as the source does. */
bool ag_refuse_cell_error(struct ag_source *source);

/* The word without the quotes round it, if it has both. */
static inline struct ag_text ag_unquoted(struct ag_text word)
{
    const bool is_quoted = word.length > 2 && word.bytes[0] == '"' && word.bytes[word.length - 1] == '"';
    return is_quoted ? (struct ag_text){word.bytes + 1, word.length - 2} : word;
}

/* Passes blank lines and comments, and peeks, as ag_source_skip_space() does; but it stops at such an error. */
int ag_skip_to_row(struct ag_source *source);

/* Passes lines such as a title, a heading or "sep=;", if a row of numbers comes after them. */
void ag_skip_titles(struct ag_source *source);

#endif

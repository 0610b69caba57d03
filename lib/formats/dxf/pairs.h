/* A DXF file as a stream of pairs, a group code and its value, alike for the text and the binary form.

   A value is parsed only if it is asked for, so nothing can be wrong with one that is not needed.  Functions that
   return false have failed the source.  The input may not end within the stream, which closes with a pair of its own.
 */
#ifndef AG_DXF_PAIRS_H
#define AG_DXF_PAIRS_H

#include "lib/formats/syntax/numeral.h"

/* The longest name of a layer, block or entity type, in bytes.  AutoCAD stops at 255 characters. */
enum { AG_DXF_MAX_NAME = 1024 };

struct ag_dxf_pairs {
    struct ag_source *source;
    bool is_binary, has_short_codes;
    bool is_value_due; /* the cursor is at the value of `code` */
    int code;
    struct ag_place place;          /* of the value */
    char text[AG_DXF_MAX_NAME + 1]; /* the last name read, without blanks around it */
};

bool ag_dxf_detect(struct ag_text head);

void ag_dxf_pairs_start(struct ag_dxf_pairs *pairs, struct ag_source *source);
/* Moves to the next pair that is no comment. */
bool ag_dxf_next(struct ag_dxf_pairs *pairs);
/* Moves to the next pair with code 0, which may be the present one, and reads its name. */
bool ag_dxf_next_object(struct ag_dxf_pairs *pairs);

/* Each reads the present value, whose code must be one of that type. */
bool ag_dxf_read_name(struct ag_dxf_pairs *pairs);
bool ag_dxf_read_integer(struct ag_dxf_pairs *pairs, int32_t *integer);
bool ag_dxf_read_real(struct ag_dxf_pairs *pairs, fmpq_t value);

/* Whether the last name is this keyword, which is written in lower case. */
bool ag_dxf_is(const struct ag_dxf_pairs *pairs, const char *keyword);
/* Passes the padding that may follow the last pair, and tells whether that was all. */
bool ag_dxf_is_exhausted(struct ag_dxf_pairs *pairs);

#endif

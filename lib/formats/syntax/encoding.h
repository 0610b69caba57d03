/* UTF-8, and names and documents that are not in it, as spreadsheets and older programs save them. */
#ifndef AG_SYNTAX_ENCODING_H
#define AG_SYNTAX_ENCODING_H

#include <iconv.h>

#include "lib/formats/syntax/buffer.h"
#include "lib/formats/syntax/source.h"

/* The character at `text` and its length in bytes.  A byte that starts no character gives 0, of length 1. */
uint32_t ag_decode_utf8(const char *text, size_t *length);

/* Any bytes, made fit to stand between double quotes on one line.  One that is not UTF-8 becomes U+FFFD, a control
   character is written as in JSON, and `escape` goes before a quote and before itself. */
void ag_put_escaped(struct ag_buffer *out, const char *text, char escape);

/* Writes the name in UTF-8, from that code page or, for 0, from Windows-1252.  False if it is sound UTF-8 already, or
   does not fit in `size` bytes with its NUL. */
bool ag_recode_name(char *out, size_t size, const char *name, uint32_t code_page);

/* Turns the next of the source into UTF-8, with a converter to that, and gives the length.  It falls short of `size`
   by more than AG_RECODING_SLACK only at the end.  Bytes that are no character become U+FFFD. */
enum { AG_RECODING_SLACK = 16 };
size_t ag_recode_source(iconv_t converter, struct ag_source *source, char *out, size_t size);

#endif

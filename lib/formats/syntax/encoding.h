/* Names that are not UTF-8, as spreadsheets and older CAD programs save them. */
#ifndef AG_SYNTAX_ENCODING_H
#define AG_SYNTAX_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Writes the name in UTF-8, from that code page or, for 0, from Windows-1252.  False if it is sound UTF-8 already, or
   does not fit in `size` bytes with its NUL. */
bool ag_recode_name(char *out, size_t size, const char *name, uint32_t code_page);

#endif

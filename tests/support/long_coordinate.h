/* Generated galleries in which one coordinate has many digits. */
#ifndef TEST_LONG_COORDINATE_H
#define TEST_LONG_COORDINATE_H

#include "lib/arcguard.h"

/* The family's member as .arcs, for free(); NULL on failure.  With `digits`, the middle one of the vertices between two
   segments gets that many decimals in x, which move it by less than 10^-30. */
char *long_coordinate_text(arcguard_context *ctx, const char *family, uint64_t size, size_t digits);

/* Reads the text and places mobile guards by dominance.  Returns their number, or 0 on failure. */
size_t guard_text(arcguard_context *ctx, char *text);

#endif

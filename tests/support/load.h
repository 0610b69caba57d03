/* Galleries for tests, from text or files in any format.  Input that cannot be read fails the running test. */
#ifndef TEST_LOAD_H
#define TEST_LOAD_H

#include "lib/arcguard.h"

/* The first gallery, which may be invalid.  The caller frees it. */
arcguard_gallery *load_gallery(arcguard_context *ctx, const char *text);
arcguard_gallery *load_gallery_file(arcguard_context *ctx, const char *path);

/* A stream of those bytes, which may be none.  The caller closes it. */
FILE *open_bytes(const char *bytes, size_t length);

#endif

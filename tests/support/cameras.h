/* What the tests of cameras share.  Text that cannot be read fails the running test, and the caller frees the rest. */
#ifndef TEST_CAMERAS_H
#define TEST_CAMERAS_H

#include "lib/arcguard.h"

/* Straight and curved, with holes, cusps and touching rings but no horn, within 6 of both axes.  NULL ends the list. */
extern const char *const CAMERA_GALLERIES[];

arcguard_guards *load_guards(arcguard_context *ctx, const char *text);
/* From names and values, as in "range 5 seen-by 2".  After "targets", all the rest is a file of them. */
arcguard_options *load_options(arcguard_context *ctx, const char *text);

#endif

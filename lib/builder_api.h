#ifndef ARCGUARD_BUILDER_API_H
#define ARCGUARD_BUILDER_API_H

#include "lib/arcguard.h"

/* ---- Building galleries ---- */

/* The one gallery in `length` bytes of any format, as a reader without options gives it.  With `format` NULL, the
   content tells the format.  No gallery, or more than one, gives ARCGUARD_EUSAGE.  Only a reader tells of warnings and
   of curves that it has replaced. */
ARCGUARD_API arcguard_status arcguard_gallery_parse(arcguard_context *ctx, arcguard_gallery **out, const char *bytes,
                                                    size_t length, const char *format);

/* Puts a gallery together in the order of the .arcs format: the outer ring and then the holes, each point followed by
   the arc that leaves it, if any.  It serves one thread at a time.

   After a failure, every call up to and including arcguard_builder_finish() fails in the same way, so it is enough to
   check that one. */
typedef struct arcguard_builder arcguard_builder;

/* What is added, and its numbers. */
typedef enum arcguard_item {
    ARCGUARD_ITEM_VERTICES = 0,  /* x and y of any number of vertices, up to a whole ring */
    ARCGUARD_ITEM_JOINTS = 1,    /* the same for points inside an edge, which get no number */
    ARCGUARD_ITEM_THROUGH = 2,   /* x, y: the circular arc through that point */
    ARCGUARD_ITEM_BULGE = 3,     /* tan(angle / 4) of a circular arc, positive if it turns counter-clockwise */
    ARCGUARD_ITEM_CONTROL = 4,   /* x, y and optionally the weight of a quadratic Bezier curve's control point */
    ARCGUARD_ITEM_CONIC_CCW = 5, /* A to F: the counter-clockwise arc of Axx + Bxy + Cyy + Dx + Ey + F = 0 */
    ARCGUARD_ITEM_CONIC_CW = 6   /* the same, clockwise */
} arcguard_item;

ARCGUARD_API arcguard_status arcguard_builder_new(arcguard_context *ctx, arcguard_builder **out);
ARCGUARD_API void arcguard_builder_free(arcguard_builder *builder);

/* Each copies `count` numbers, two for each point, and never rounds them.  A wrong count, a number that is not finite,
   and an arc that does not follow a point give ARCGUARD_EUSAGE. */
ARCGUARD_API arcguard_status arcguard_builder_add_doubles(arcguard_context *ctx, arcguard_builder *builder,
                                                          arcguard_item item, const double *numbers, size_t count);
ARCGUARD_API arcguard_status arcguard_builder_add_integers(arcguard_context *ctx, arcguard_builder *builder,
                                                           arcguard_item item, const int64_t *numbers, size_t count);
ARCGUARD_API arcguard_status arcguard_builder_add_rationals(arcguard_context *ctx, arcguard_builder *builder,
                                                            arcguard_item item, const mpq_srcptr *numbers,
                                                            size_t count);
/* Closes the ring so far.  What follows is a hole. */
ARCGUARD_API arcguard_status arcguard_builder_start_hole(arcguard_context *ctx, arcguard_builder *builder);
/* Closes the last ring and gives the gallery, which may be invalid; without any point, ARCGUARD_EUSAGE.  The builder is
   then as new, after a failure too. */
ARCGUARD_API arcguard_status arcguard_builder_finish(arcguard_context *ctx, arcguard_builder *builder,
                                                     arcguard_gallery **out);

#endif

/* The outline of a region as text.  `is_exact` says that all its corners are exact and all its sides straight. */
#ifndef AG_WRITING_OUTLINE_H
#define AG_WRITING_OUTLINE_H

#include "algo/region/region.h"
#include "lib/arcguard.h"
#include "lib/formats/syntax/buffer.h"

/* A `gallery` block for each polygon. */
void ag_write_outline_arcs(struct ag_buffer *out, const struct ag_region *region, bool is_exact);
/* A Polygon or MultiPolygon, on one line without its end. */
void ag_write_outline_geojson(struct ag_buffer *out, const struct ag_region *region, bool is_exact);
/* One of those, by the name of its format.  Then `out` has its terminator. */
arcguard_status ag_put_region(arcguard_context *ctx, struct ag_buffer *out, const arcguard_region *region,
                              const char *format);

#endif

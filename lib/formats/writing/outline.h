/* The outline of a region as text.  `is_exact` says that all its corners are exact and all its sides straight. */
#ifndef AG_WRITING_OUTLINE_H
#define AG_WRITING_OUTLINE_H

#include "algo/duty.h"
#include "algo/region/region.h"
#include "lib/arcguard.h"
#include "lib/formats/syntax/buffer.h"

/* A `gallery` block for each polygon of a region with straight sides. */
void ag_write_outline_arcs(struct ag_buffer *out, const struct ag_region *region);
/* A Polygon or MultiPolygon, on one line without its end.  Any points are a MultiPoint, and if there is an area too,
   both are in a GeometryCollection. */
void ag_write_outline_geojson(struct ag_buffer *out, const struct ag_region *region, bool is_exact,
                              const struct ag_value_list *points);

/* As for arcguard_writer. */
struct ag_region_form {
    const char *format, *tags;
    double tolerance;
};

/* Any region.  Then `out` has its terminator, and `deviation` is at least that of DXF. */
arcguard_status ag_put_region(arcguard_context *ctx, struct ag_buffer *out, fmpq_t deviation,
                              const arcguard_region *region, const struct ag_region_form *form);

#endif

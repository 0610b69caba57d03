/* The outline of a region as text.  `is_exact` says that all its corners are exact and all its sides straight.  A
   failure stays in the stream's error flag. */
#ifndef AG_WRITING_OUTLINE_H
#define AG_WRITING_OUTLINE_H

#include <stdio.h>

#include "algo/visibility/region.h"

/* A `gallery` block for each polygon. */
void ag_write_outline_arcs(FILE *stream, const struct ag_region *region, bool is_exact);
/* A Polygon or MultiPolygon, on one line without its end. */
void ag_write_outline_geojson(FILE *stream, const struct ag_region *region, bool is_exact);

#endif

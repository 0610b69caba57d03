/* The words that describe an edge, in .arcs and in predicate queries. */
#ifndef AG_ARCS_EDGE_H
#define AG_ARCS_EDGE_H

#include "algo/gallery/description.h"
#include "lib/formats/syntax/source.h"

/* Reads one description within the line, such as "bulge 1" or "line". */
bool ag_read_edge(struct ag_source *source, struct ag_description *edge);

#endif

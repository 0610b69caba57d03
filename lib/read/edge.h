/* The words that describe an edge, in .arcs and in predicate queries. */
#ifndef AG_READ_EDGE_H
#define AG_READ_EDGE_H

#include "algo/description.h"
#include "lib/read/source.h"

/* Reads one description within the line, such as "bulge 1" or "line". */
bool ag_read_edge(struct ag_source *source, struct ag_description *edge);

#endif

/* Queries at and next to ties, as text with their exact answers. */
#ifndef AG_QUERIES_HARD_QUERIES_H
#define AG_QUERIES_HARD_QUERIES_H

#include "algo/generate/ties.h"
#include "lib/formats/syntax/buffer.h"

/* Adds one line, with its end.  False when out of memory. */
bool ag_write_hard_query(struct ag_buffer *line, enum ag_query_kind kind, struct ag_random *random);

#endif

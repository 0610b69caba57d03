/* The text of one predicate query. */
#ifndef AG_QUERIES_OPERANDS_H
#define AG_QUERIES_OPERANDS_H

#include "lib/formats/queries/query.h"
#include "lib/formats/syntax/source.h"

/* Reads up to the end of the line or an '=', into empty operands.  NULL after a failure. */
const struct ag_query_form *ag_read_query(struct ag_source *source, struct ag_operands *operands);

#endif

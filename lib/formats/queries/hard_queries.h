/* Queries at and next to ties, as text with their exact answers. */
#ifndef AG_QUERIES_HARD_QUERIES_H
#define AG_QUERIES_HARD_QUERIES_H

#include "algo/generate/ties.h"

/* A number takes a blank, a sign, a point, up to 16 whole digits and a decimal for each halving. */
enum { AG_TIE_NUMBER_BYTES = 19 + AG_TIE_HALVINGS };

struct ag_query_line {
    size_t length;
    char bytes[(2 * AG_TIE_POINTS + AG_QUERY_CURVES * AG_CONIC_COEFFICIENTS) * AG_TIE_NUMBER_BYTES + 64];
};

/* One line, with its end and a NUL.  False when out of memory. */
bool ag_write_hard_query(struct ag_query_line *line, enum ag_query_kind kind, struct ag_random *random);

#endif

/* Predicate queries at ties and next to them, in numbers that doubles hold exactly. */
#ifndef AG_GENERATE_TIES_H
#define AG_GENERATE_TIES_H

#include "algo/gallery/description.h"
#include "algo/generate/random.h"
#include "algo/query_kind.h"

/* mantissa * 2^exponent.  The mantissa is at most 2^53 in size, and the exponent is from -AG_TIE_HALVINGS to 0. */
struct ag_dyadic {
    int64_t mantissa;
    int exponent;
};

enum { AG_TIE_POINTS = 7, AG_TIE_HALVINGS = 100 };

struct ag_tie_edge {
    enum ag_description_kind kind;
    struct ag_dyadic values[AG_CONIC_COEFFICIENTS];
};

/* The points come in the order of the query's text.  The last of them are the ends of the edges, all valid. */
struct ag_tie {
    struct ag_dyadic points[AG_TIE_POINTS][2];
    struct ag_tie_edge edges[AG_QUERY_CURVES];
    unsigned point_count, edge_count;
};

void ag_generate_tie(struct ag_tie *tie, enum ag_query_kind kind, struct ag_random *random);

#endif

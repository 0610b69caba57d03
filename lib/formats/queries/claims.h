/* What another tool claims to be the answer to a query. */
#ifndef AG_QUERIES_CLAIMS_H
#define AG_QUERIES_CLAIMS_H

#include "lib/formats/queries/query.h"
#include "lib/formats/syntax/decimal.h"
#include "lib/formats/syntax/source.h"
#include "predicates/conic/intersection.h"

struct ag_claim_judge {
    bool has_tolerance;
    fmpq_t tolerance;
    char claim[2 * AG_MOST_COMMON_POINTS * AG_ROUNDED_BYTES + 64], answer[2 * AG_MOST_COMMON_POINTS * AG_ROUNDED_BYTES];
};

/* Reads "= CLAIM" up to the end of the line, and fails as the source does.  `*answer` is the form's, and
   `intersection`, which is rounded, is NULL unless the query asks for points and has a finite number.  Afterwards the
   two strings are equal exactly if the claim is right.  They may be the judge's. */
bool ag_judge_claim(struct ag_claim_judge *judge, struct ag_source *source, const struct ag_query_form *form,
                    bool wants_points, const struct ag_intersection *intersection, const char **claim,
                    const char **answer);

#endif

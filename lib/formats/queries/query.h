/* The predicate queries: their words, operands and answers.

   Each starts with plain points and ends with curves, whose ends join the same list, so one table describes them all.
   Coordinates are not scaled: the predicates get them as they were written. */
#ifndef AG_QUERIES_QUERY_H
#define AG_QUERIES_QUERY_H

#include "algo/gallery/description.h"
#include "algo/gallery/exact_blocks.h"
#include "algo/query_kind.h"

/* {0} is empty. */
struct ag_operands {
    struct ag_point *points;
    size_t point_count, point_capacity;
    struct ag_exact_block *exact_values;
    unsigned curve_count;
    struct ag_arc arcs[AG_QUERY_CURVES];
    bool is_curved[AG_QUERY_CURVES];
    bool wants_points; /* the query is `intersect`, which is `meet` and more */
};

/* Both forget the operands; only the second frees all memory. */
void ag_operands_reset(struct ag_operands *operands);
void ag_operands_clear(struct ag_operands *operands);

/* False when out of memory. */
bool ag_operands_add_point(struct ag_operands *operands, const struct ag_number xy[2]);
/* Joins the last two points. */
enum ag_arc_verdict ag_operands_add_curve(struct ag_operands *operands, const struct ag_description *edge);

/* The ends of the curves are the last points. */
static inline struct ag_curve ag_operands_curve(const struct ag_operands *operands, unsigned index)
{
    const struct ag_point *ends =
        &operands->points[operands->point_count - 2 * (size_t)(operands->curve_count - index)];
    return (struct ag_curve){&ends[0], &ends[1], operands->is_curved[index] ? &operands->arcs[index] : NULL};
}

struct ag_query_form {
    const char *word;
    unsigned points, curves;
    bool takes_more_points;
    bool has_signs;             /* the answers stand for -1, 0 and 1 */
    const char *const *answers; /* up to a NULL */
    const char *claims;         /* what may be claimed, for messages */
};

extern const struct ag_query_form ag_query_forms[AG_QUERY_KINDS];

/* One of the form's answers. */
const char *ag_query_answer(struct ag_stats *stats, const struct ag_query_form *form,
                            const struct ag_operands *operands);

#endif

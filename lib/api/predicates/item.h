/* What the values of arcguard_item stand for. */
#ifndef AG_API_ITEM_H
#define AG_API_ITEM_H

#include "algo/gallery/description.h"
#include "lib/arcguard.h"

struct ag_item_form {
    const char *name, *counts;
    enum ag_description_kind kind; /* a line for points */
};

/* NULL if there is no such item. */
static inline const struct ag_item_form *ag_item_form(arcguard_item item)
{
    static const struct ag_item_form forms[] = {
        [ARCGUARD_ITEM_VERTICES] = {"a vertex", "2 numbers", AG_DESCRIBE_LINE},
        [ARCGUARD_ITEM_JOINTS] = {"a joint", "2 numbers", AG_DESCRIBE_LINE},
        [ARCGUARD_ITEM_THROUGH] = {"an arc through a point", "2 numbers", AG_DESCRIBE_THROUGH},
        [ARCGUARD_ITEM_BULGE] = {"a bulge", "1 number", AG_DESCRIBE_BULGE},
        [ARCGUARD_ITEM_CONTROL] = {"a control point", "2 or 3 numbers", AG_DESCRIBE_CONTROL},
        [ARCGUARD_ITEM_CONIC_CCW] = {"a conic", "6 numbers", AG_DESCRIBE_CONIC_CCW},
        [ARCGUARD_ITEM_CONIC_CW] = {"a conic", "6 numbers", AG_DESCRIBE_CONIC_CW},
    };
    return (size_t)item < sizeof forms / sizeof *forms ? &forms[item] : NULL;
}

/* Whether an edge of its kind takes so many numbers.  A weight that is left out is set to 1. */
static inline bool ag_item_takes(struct ag_description *edge, size_t count)
{
    if (edge->kind != AG_DESCRIBE_CONTROL || count != 2)
        return count == ag_description_size(edge->kind);
    ag_number_set_short(&edge->values[2], 1, 0);
    return true;
}

#endif

/* An edge as the input describes it, before its ends are known. */
#ifndef AG_GALLERY_DESCRIPTION_H
#define AG_GALLERY_DESCRIPTION_H

#include "predicates/conic/arc.h"
#include "predicates/number/number.h"

enum ag_description_kind {
    AG_DESCRIBE_LINE,
    AG_DESCRIBE_THROUGH,   /* x, y */
    AG_DESCRIBE_BULGE,     /* the bulge */
    AG_DESCRIBE_CONTROL,   /* x, y, weight */
    AG_DESCRIBE_CONIC_CCW, /* the six coefficients, for this and the next */
    AG_DESCRIBE_CONIC_CW
};

enum { AG_CONIC_COEFFICIENTS = 6 };

struct ag_description {
    enum ag_description_kind kind;
    struct ag_number values[AG_CONIC_COEFFICIENTS];
};

void ag_description_init(struct ag_description *description);
void ag_description_clear(struct ag_description *description);

/* How many values a description of that kind has. */
unsigned ag_description_size(enum ag_description_kind kind);

/* As the constructors in predicates/conic/arc.h.  The ends are the input's times 10^shift, and so is the arc. */
enum ag_arc_verdict ag_arc_init_described(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                          const struct ag_description *description, int32_t shift);

#endif

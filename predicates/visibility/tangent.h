/* Sight lines that graze arcs. */
#ifndef AG_VISIBILITY_TANGENT_H
#define AG_VISIBILITY_TANGENT_H

#include "predicates/visibility/kernel.h"

/* The part of a curved wall between the x of two points, which lie within its own, in either order. */
struct ag_stretch {
    const struct ag_wall *wall;
    const struct ag_lazy_point *ends[2];
};

/* Where a tangent from the point touches the stretch, to the point's right (`way` 1) or left (-1); or NULL.  A point on
   the stretch is its own contact.  Otherwise the ends of the whole arc are no contacts. */
const struct ag_lazy_point *ag_contact_from(struct ag_kernel *kernel, const struct ag_lazy_point *point,
                                            const struct ag_stretch *stretch, int way);

/* Finds a tangent to both stretches that touches the second at or to the right (`way` 1) or left (-1) of where it
   touches the first.  The ends of the whole arcs are no contacts.  Stretches that do not cross have at most one. */
bool ag_common_contacts(struct ag_kernel *kernel, const struct ag_lazy_point *contacts[2],
                        const struct ag_stretch *first, const struct ag_stretch *second, int way);

static inline bool ag_stretch_spans(struct ag_kernel *kernel, const struct ag_stretch *stretch,
                                    const struct ag_lazy_point *point)
{
    return ag_compare_x(kernel, point, stretch->ends[0]) * ag_compare_x(kernel, point, stretch->ends[1]) <= 0;
}

#endif

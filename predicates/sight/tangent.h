/* Sight lines that graze arcs. */
#ifndef AG_TANGENT_H
#define AG_TANGENT_H

#include "predicates/sight/sight.h"

/* The part of a curved wall between the x of two spots, which lie within its own, in either order. */
struct ag_stretch {
    const struct ag_wall *wall;
    const struct ag_spot *ends[2];
};

/* Where a tangent from the spot touches the stretch, to the spot's right (`way` 1) or left (-1); or NULL.  A spot on
   the stretch is its own contact.  Otherwise the ends of the whole arc are no contacts. */
const struct ag_spot *ag_contact_from(struct ag_sight *sight, const struct ag_spot *spot,
                                      const struct ag_stretch *stretch, int way);

/* Finds a tangent to both stretches that touches the second at or to the right (`way` 1) or left (-1) of where it
   touches the first.  The ends of the whole arcs are no contacts.  Stretches that do not cross have at most one. */
bool ag_common_contacts(struct ag_sight *sight, const struct ag_spot *contacts[2], const struct ag_stretch *first,
                        const struct ag_stretch *second, int way);

static inline bool ag_stretch_spans(struct ag_sight *sight, const struct ag_stretch *stretch,
                                    const struct ag_spot *spot)
{
    return ag_compare_x(sight, spot, stretch->ends[0]) * ag_compare_x(sight, spot, stretch->ends[1]) <= 0;
}

#endif

/* A glance: the sites that a point sees within a few cells.  It costs little where a whole view would be long. */
#ifndef AG_GLANCE_H
#define AG_GLANCE_H

#include "algo/sight/walk.h"

/* {.sight = sight, .map = map} is ready for use. */
struct ag_glance {
    struct ag_sight *sight;
    const struct ag_map *map;
    struct ag_indices sites; /* each is seen, if only along a single line */
    size_t steps;            /* taken */
    size_t steps_offered;    /* more than were taken if the reach cut the view short */
    struct ag_walker walker;
    int way;
};

/* From a spot that the cell holds strictly.  False when out of memory. */
bool ag_glance(struct ag_glance *glance, const struct ag_spot *eye, uint32_t cell, uint32_t reach);
void ag_glance_clear(struct ag_glance *glance);

static inline bool ag_glance_saw_all(const struct ag_glance *glance)
{
    return glance->steps == glance->steps_offered;
}

#endif

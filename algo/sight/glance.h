/* A glance: the sites that a point sees.  Unlike a view it needs no watch, and tries no rails. */
#ifndef AG_GLANCE_H
#define AG_GLANCE_H

#include "algo/sight/walk.h"

/* {.sight = sight, .map = map} is ready for use. */
struct ag_glance {
    struct ag_sight *sight;
    const struct ag_map *map;
    struct ag_indices sites; /* each is seen, if only along a single line */
    size_t steps;            /* from cell to cell, which it took */
    struct ag_walker walker;
    int way;
};

/* From a spot that the cell holds strictly.  False when out of memory. */
bool ag_glance(struct ag_glance *glance, const struct ag_spot *eye, uint32_t cell);
void ag_glance_clear(struct ag_glance *glance);

#endif

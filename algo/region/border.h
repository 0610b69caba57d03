/* The border of a union of faces, as a directed graph with the union on the left of every link. */
#ifndef AG_REGION_BORDER_H
#define AG_REGION_BORDER_H

#include "predicates/memory.h"
#include "predicates/visibility/face.h"

struct ag_border_link {
    const struct ag_subarc *subarc; /* NULL if it is straight */
    uint32_t from, to;              /* nodes */
    uint32_t carrier;               /* equal for links on one line; AG_NONE for an arc */
    uint32_t part;                  /* equal for links round one connected part of the interior */
};

/* Nodes are distinct points, numbered in the order of ag_lazy_compare().  Some have no link. */
struct ag_border {
    const struct ag_lazy_point **nodes;
    struct ag_border_link *links;
    uint32_t node_count, link_count;
};

/* False when out of memory.  Either way the border is ready for ag_border_clear(). */
bool ag_border_init(struct ag_border *border, struct ag_kernel *kernel, const struct ag_face *faces, size_t count);
void ag_border_clear(struct ag_border *border);

#endif

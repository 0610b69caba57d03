/* The border of a union of strips, as a directed graph with the union on the left of every link. */
#ifndef AG_VISIBILITY_BORDER_H
#define AG_VISIBILITY_BORDER_H

#include "predicates/memory.h"
#include "predicates/visibility/strip.h"

struct ag_border_link {
    const struct ag_wall *wall; /* NULL if it is straight */
    uint32_t from, to;          /* nodes */
    uint32_t carrier;           /* equal for links on one line, or on one curved wall */
    uint32_t part;              /* equal for links round one connected part of the interior */
};

/* Nodes are distinct points, numbered by x and then by y.  Some have no link. */
struct ag_border {
    struct ag_mark *nodes;
    struct ag_border_link *links;
    uint32_t node_count, link_count;
};

/* False when out of memory.  Either way the border is ready for ag_border_clear(). */
bool ag_border_init(struct ag_border *border, struct ag_kernel *kernel, const struct ag_strip *strips, size_t count);
void ag_border_clear(struct ag_border *border);

#endif

/* Why and where a gallery is not valid. */
#ifndef AG_GALLERY_FAULT_H
#define AG_GALLERY_FAULT_H

#include "predicates/conic/arc.h"
#include "predicates/memory.h"

enum ag_fault_kind {
    AG_FAULT_NONE,
    AG_FAULT_SHORT_RING,    /* fewer than two vertices: ring */
    AG_FAULT_LEADING_JOINT, /* a ring starts with a joint: ring */
    AG_FAULT_BAD_ARC,       /* words that describe no arc: edges[0], arc */
    AG_FAULT_EDGES_CROSS,   /* edges[0] and edges[1], for this and the next three */
    AG_FAULT_EDGES_TOUCH,   /* of one ring */
    AG_FAULT_EDGES_OVERLAP,
    AG_FAULT_DISCONNECTED, /* their touch closes a loop of rings */
    AG_FAULT_HOLE_OUTSIDE, /* ring, which is not inside the outer one */
    AG_FAULT_HOLE_IN_HOLE  /* ring */
};

struct ag_fault {
    enum ag_fault_kind kind;
    enum ag_arc_verdict arc;
    uint32_t ring;
    uint32_t edge_count;
    uint32_t edges[2][2]; /* the vertex numbers of each edge's ends */
    bool has_place;
    struct ag_exact_point place; /* in the input's coordinates, good to 20 digits */
};

static inline void ag_fault_init(struct ag_fault *fault)
{
    *fault = (struct ag_fault){.kind = AG_FAULT_NONE};
    ag_exact_point_init(&fault->place);
}

static inline void ag_fault_clear(struct ag_fault *fault)
{
    ag_exact_point_clear(&fault->place);
}

#endif

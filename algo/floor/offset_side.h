/* The offset of one stroke, before it is joined to its neighbours.  False means out of memory. */
#ifndef AG_FLOOR_OFFSET_SIDE_H
#define AG_FLOOR_OFFSET_SIDE_H

#include "algo/floor/offset.h"

enum ag_side_shape {
    AG_SIDE_SEGMENT,
    AG_SIDE_CIRCLE,   /* through `inner` */
    AG_SIDE_CONIC,    /* with `inner` as its control point */
    AG_SIDE_TO_CENTRE /* two segments by way of `inner`: the inside of a circle that is smaller than the distance */
};

/* Arrays of two are for the start and the end. */
struct ag_side {
    const struct ag_drawn_wall *wall;
    enum ag_side_shape shape;
    struct ag_exact_point node;          /* where the stroke starts */
    struct ag_exact_point directions[2]; /* exact tangents */
    struct ag_exact_point steps[2];      /* the same, as long as the distance */
    struct ag_exact_point ends[2], inner;
    fmpq_t weight; /* of a conic */
    /* How far an end may move outwards and inwards along its tangent, squared.  A segment has no limit outwards. */
    fmpq_t most_out, most_in;
    bool starts_at_joint, is_exact;
    bool is_fitted; /* it is only within the conic error */
};

/* {0} is empty. */
struct ag_sides {
    struct ag_side *items;
    size_t count, capacity;
};

void ag_sides_clear(struct ag_sides *sides);
/* Adds one side, or several for an arc that is no circle. */
bool ag_sides_add(struct ag_sides *sides, const struct ag_drawn_wall *wall, const struct ag_offset *offset);

/* The direction, made as long as the distance to within a thousandth of the grid.  True if that is exact. */
bool ag_offset_step(struct ag_exact_point *step, const struct ag_exact_point *direction,
                    const struct ag_offset *offset);
/* Where the offsets of two lines through the node meet.  Their steps differ by well under a half turn. */
void ag_offset_mitre(struct ag_exact_point *mitre, const struct ag_exact_point *node,
                     const struct ag_exact_point *before, const struct ag_exact_point *after,
                     const struct ag_offset *offset);
/* How many digits a length needs to be right to 10^exponent, by its square. */
int ag_digits_down_to(const fmpq_t square, int64_t exponent);

#endif

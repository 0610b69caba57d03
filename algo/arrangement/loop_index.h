/* Exact answers on how closed paths lie to points and to one another. */
#ifndef AG_ARRANGEMENT_LOOP_INDEX_H
#define AG_ARRANGEMENT_LOOP_INDEX_H

#include "algo/arrangement/box_tree.h"
#include "algo/drawing/drawing.h"

struct ag_loop_index {
    const struct ag_drawing *loops;
    struct ag_stats *stats;
    struct ag_rect *stroke_boxes, *loop_boxes;
    struct ag_box_tree tree;          /* of the loops */
    struct ag_box_tree *stroke_trees; /* for each loop, built when first needed */
    struct ag_indices near, on_ray;
    bool is_out_of_memory; /* all answers since mean nothing */
};

/* No loop is empty.  False when out of memory; the index needs clearing even then. */
bool ag_loop_index_init(struct ag_loop_index *index, struct ag_stats *stats, const struct ag_drawing *loops);
void ag_loop_index_clear(struct ag_loop_index *index);

/* 1 inside, 0 on the loop, -1 outside. */
int ag_loop_side(struct ag_loop_index *index, uint32_t loop, const struct ag_exact_point *point);

/* Whether the stroke has a point inside the first loop, and a point outside each of the others. */
bool ag_stroke_enters(struct ag_loop_index *index, const struct ag_stroke *stroke);

/* All but the last allow the loops to touch, at points or along their strokes. */
enum ag_loop_relation { AG_LOOPS_APART, AG_FIRST_INSIDE, AG_SECOND_INSIDE, AG_LOOPS_SAME, AG_LOOPS_CROSS };

enum ag_loop_relation ag_relate_loops(struct ag_loop_index *index, uint32_t first, uint32_t second);
/* Whether each stays within `reach` of the other.  False for a reach of 0. */
bool ag_loops_are_twins(struct ag_loop_index *index, uint32_t first, uint32_t second, const fmpq_t reach);

#endif

/* Finds the walls near a place or a wall.  The box of a long slanted segment holds much that is far from it, so here
   such a segment has a row of small boxes.  False means out of memory, or that the visitor has ended the search. */
#ifndef AG_ARRANGEMENT_WALL_INDEX_H
#define AG_ARRANGEMENT_WALL_INDEX_H

#include "algo/arrangement/linework.h"

/* {0} is empty. */
struct ag_wall_index {
    struct ag_box_tree tree;
    struct ag_wall_box *boxes; /* in the order of the walls */
    uint32_t *firsts;          /* for each wall, and one more, its first box */
    uint64_t *marks, search;   /* for each wall, the last search that came to it */
};

/* Replaces the index by one of tidy linework. */
bool ag_wall_index_build(struct ag_wall_index *index, const struct ag_linework *work);
void ag_wall_index_clear(struct ag_wall_index *index);

/* Each visits all walls that meet the box or the wall, and some more, once and in any order. */
bool ag_visit_walls_in(struct ag_wall_index *index, struct ag_rect box, ag_box_visitor *visit, void *closure);
bool ag_visit_walls_along(struct ag_wall_index *index, uint32_t wall, ag_box_visitor *visit, void *closure);

#endif

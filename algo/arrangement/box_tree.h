/* Finds the boxes that overlap a given one, in a balanced tree that is built once. */
#ifndef AG_ARRANGEMENT_BOX_TREE_H
#define AG_ARRANGEMENT_BOX_TREE_H

#include "predicates/memory.h"
#include "predicates/stroke/stroke_place.h"

/* For qsort(), whose callers here break all ties so that every machine gives one order. */
static inline int ag_compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

struct ag_box_entry;

/* {0} is empty. */
struct ag_box_tree {
    struct ag_box_entry *entries;
    size_t count;
};

/* Replaces the tree by one of the boxes that `box_of` gives for 0 to count - 1.  False when out of memory. */
bool ag_box_tree_build(struct ag_box_tree *tree, size_t count,
                       struct ag_rect (*box_of)(const void *owner, size_t index), const void *owner);
void ag_box_tree_clear(struct ag_box_tree *tree);

/* Returns false to end the search. */
typedef bool ag_box_visitor(void *closure, uint32_t index);

/* In any order.  False if the visitor has ended it. */
bool ag_box_tree_visit(const struct ag_box_tree *tree, struct ag_rect box, ag_box_visitor *visit, void *closure);

/* Replaces the list by the indices found, in rising order.  False when out of memory. */
bool ag_box_tree_find(const struct ag_box_tree *tree, struct ag_rect box, struct ag_indices *found);

#endif

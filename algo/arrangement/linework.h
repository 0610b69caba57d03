/* Linework: strokes without their paths, as the edges of a graph whose nodes are their distinct ends.

   False means out of memory throughout. */
#ifndef AG_ARRANGEMENT_LINEWORK_H
#define AG_ARRANGEMENT_LINEWORK_H

#include "algo/arrangement/box_tree.h"
#include "algo/drawing/drawing.h"
#include "predicates/stroke/stroke_rough.h"

/* Bounds on movement are rounded up to so many digits. */
enum { AG_MOVED_DIGITS = 2 };

struct ag_drawn_wall {
    struct ag_stroke stroke;
    struct ag_rough_stroke rough; /* up to date in tidy or indexed linework */
    fmpq_t moved;                 /* no point of it is farther than this from what was drawn */
    uint64_t line;
    uint32_t path, source; /* the path and the stroke of the drawing that it is a part of, or AG_NONE */
    uint32_t nodes[2];
    int32_t weight; /* of an offset curve: how much higher the winding number is on its left than on its right */
    bool has_rough; /* whoever changes the stroke clears this */
    bool ends_at_joint, is_approximated;
    bool is_on_loop; /* known once the faces are traced */
};

struct ag_node {
    struct ag_exact_point place;
    struct ag_rough_node rough;
    uint32_t degree;
    uint32_t wall; /* the first that ends here */
    bool is_exact; /* an end of some wall that is as it was drawn */
};

/* {0} is empty.  The nodes are out of date from any change of the walls until ag_linework_tidy(). */
struct ag_linework {
    struct ag_drawn_wall *walls;
    struct ag_node *nodes;
    size_t wall_count, wall_capacity, node_count;
    struct ag_box_tree tree;
    struct ag_indices found; /* scratch for the tree */
};

void ag_linework_clear(struct ag_linework *work);
/* Forgets the walls, and keeps their memory. */
void ag_linework_reset(struct ag_linework *work);
/* A wall that is no part of a drawing, and has no ends yet. */
void ag_wall_init(struct ag_drawn_wall *wall, uint64_t line);
void ag_wall_clear(struct ag_drawn_wall *wall);
/* Adds a copy of a wall that is not its own.  NULL when out of memory. */
struct ag_drawn_wall *ag_linework_add(struct ag_linework *work, const struct ag_drawn_wall *model);
/* Moves it here instead, and leaves one without ends. */
bool ag_linework_take(struct ag_linework *work, struct ag_drawn_wall *wall);
/* A nearly full arc comes in two halves, so that its ends may be joined. */
bool ag_linework_add_path(struct ag_linework *work, const struct ag_drawing *drawing, size_t path);

/* Finds the nodes, and keeps one of any walls that join the same two and stay within `reach` of each other.  That
   one takes the weight of all. */
bool ag_linework_tidy(struct ag_linework *work, const fmpq_t reach);
/* Drops the walls whose first node is AG_NONE. */
void ag_linework_drop_marked(struct ag_linework *work);

/* Make the tree one of the nodes, and of the walls. */
bool ag_linework_index_nodes(struct ag_linework *work);
bool ag_linework_index_walls(struct ag_linework *work);
/* A box round all that is within `reach` of a node. */
struct ag_rect ag_linework_box_near(const struct ag_linework *work, uint32_t node, double reach);
/* Leaves in `found` all in the tree that is within `reach` of a node, and some more. */
bool ag_linework_find_near(struct ag_linework *work, uint32_t node, const fmpq_t reach);

/* The node at the other end of a node's first wall. */
static inline uint32_t ag_linework_neighbour(const struct ag_linework *work, uint32_t node)
{
    const uint32_t *ends = work->walls[work->nodes[node].wall].nodes;
    return ends[ends[0] == node];
}

/* Puts a wall between two different points, and adds that to its movement. */
void ag_wall_move(struct ag_drawn_wall *wall, const struct ag_exact_point *from, const struct ag_exact_point *to);
/* The diagonal of an arc's box, and twice that over its chord: how much farther than its ends the arc can move
   with them.  Both are rounded up. */
void ag_wall_measure(fmpq_t size, fmpq_t leverage, const struct ag_drawn_wall *wall);

enum ag_snapping { AG_SNAP_LOOSE_ENDS, AG_SNAP_ALL_ENDS };

/* Merges nodes within `reach`, and tidies before and after. */
bool ag_linework_snap(struct ag_linework *work, const fmpq_t reach, enum ag_snapping which);

/* Snaps and cuts until walls meet at their ends only.  `settled` says whether that was reached.  Crossings are rounded
   to multiples of 10^*grid, which is well below the snap; without a grid, those of segments are exact. */
bool ag_linework_arrange(struct ag_linework *work, struct ag_stats *stats, const fmpq_t snap, const fmpq_t tolerance,
                         const int64_t *grid, bool *settled);

#endif

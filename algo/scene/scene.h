/* A scene: a valid gallery cut into cells, for all questions about sight.  doc/scene.md has the drawings.

   The cells are the triangles of the straight core, and after them the curved cells of the fringe.  Each has four
   corners, counter-clockwise, of which some may be equal; a triangle's last is its first.  Side 4 c + k leaves corner k
   of cell c.  It is absent, a wall, or a portal to the next cell.  Sides 0 and 2 of a curved cell are its convex and
   its concave subarc.

   A scene never changes, so threads may share it.  It must not outlive its gallery. */
#ifndef AG_SCENE_SCENE_H
#define AG_SCENE_SCENE_H

#include "algo/buckets.h"
#include "algo/scene/delaunay.h"
#include "algo/scene/fringe.h"
#include "algo/scene/grid.h"

/* Added to the index of a curve or side, where that stands in the place of a portal. */
#define AG_WALL UINT32_C(0x80000000)

struct ag_scene_cell {
    uint32_t corners[4]; /* vertices */
    uint32_t across[4];  /* the same portal as a side of the next cell; AG_WALL plus the wall's curve; or AG_NONE */
};

/* All that a view needs where it enters a triangle through a side.  Arrays of two go by hand: 0 right, 1 left. */
struct ag_gate {
    struct ag_rough_point at; /* of the opposite corner */
    uint32_t exits[2];        /* the side of the next cell; or AG_WALL plus the triangle's own side */
    uint32_t apex;            /* the opposite corner */
    uint32_t unused;
};

enum ag_vertex_mark {
    AG_VERTEX_ON_WALL = 1,
    AG_VERTEX_GIVEN = 2, /* a point of the gallery */
    AG_VERTEX_TOUCH = 4  /* rings touch here */
};

struct ag_scene {
    const struct ag_gallery *gallery;
    const int8_t *interior_sides; /* by ring */
    uint32_t triangle_count, cell_count;
    struct ag_scene_cell *cells;
    struct ag_fringe_cell *fringe; /* of the cells past the triangles */
    struct ag_gate *gates;         /* by side of a triangle */

    struct ag_delaunay mesh; /* has the vertices */
    uint8_t *marks;          /* by vertex */
    uint32_t *vertex_of_point;
    struct ag_buckets cells_at_vertex, sides_of_curve;
    struct ag_rect box; /* round the doubles of the vertices and apexes */

    /* For point location. */
    uint32_t *cell_of_triangle; /* of the mesh; AG_NONE outside the core */
    struct ag_point_grid grid;
    struct ag_box_tree fringe_tree;

    struct ag_lazy_point *points; /* the gallery's */
    struct ag_arena_mark memory;  /* of an arena, with the other points and the subarcs */
};

/* False when out of memory.  Either way the scene is ready for ag_scene_clear(). */
bool ag_scene_init(struct ag_scene *scene, struct ag_stats *stats, const struct ag_gallery *gallery,
                   const struct ag_cells *cells);
void ag_scene_clear(struct ag_scene *scene);

/* The side of a line on which the inside of a wedge lies, when the line bounds it on that hand. */
static inline int ag_inward(uint32_t hand)
{
    return hand == 0 ? 1 : -1;
}

static inline const struct ag_lazy_point *ag_vertex_point(const struct ag_scene *scene, uint32_t vertex)
{
    return scene->mesh.vertices[vertex].point;
}

/* End 0 or 1.  Seen from inside its cell, a side runs from the right to the left. */
static inline uint32_t ag_side_vertex(const struct ag_scene *scene, uint32_t side, uint32_t end)
{
    return scene->cells[side / 4].corners[(side + end) % 4];
}

static inline const struct ag_lazy_point *ag_side_point(const struct ag_scene *scene, uint32_t side, uint32_t end)
{
    return ag_vertex_point(scene, ag_side_vertex(scene, side, end));
}

static inline uint32_t ag_across(const struct ag_scene *scene, uint32_t side)
{
    return scene->cells[side / 4].across[side % 4];
}

/* NULL for a triangle. */
static inline const struct ag_fringe_cell *ag_curved_cell(const struct ag_scene *scene, uint32_t cell)
{
    return cell < scene->triangle_count ? NULL : &scene->fringe[cell - scene->triangle_count];
}

/* NULL for a straight side. */
static inline const struct ag_subarc *ag_side_subarc(const struct ag_scene *scene, uint32_t side)
{
    const struct ag_fringe_cell *curved = ag_curved_cell(scene, side / 4);
    return !curved || side % 2 == 1 ? NULL : side % 4 == 0 ? curved->convex : curved->concave;
}

/* Whether the side is there, and is a segment. */
static inline bool ag_side_is_straight(const struct ag_scene *scene, uint32_t side)
{
    return ag_across(scene, side) != AG_NONE && (side / 4 < scene->triangle_count || side % 2 == 1);
}

static inline bool ag_side_is_wall(const struct ag_scene *scene, uint32_t side)
{
    return ag_across(scene, side) >= AG_WALL && ag_across(scene, side) != AG_NONE;
}

static inline bool ag_cell_has_wall(const struct ag_scene *scene, uint32_t cell)
{
    return ag_side_is_wall(scene, 4 * cell) || ag_side_is_wall(scene, 4 * cell + 1) ||
           ag_side_is_wall(scene, 4 * cell + 2) || ag_side_is_wall(scene, 4 * cell + 3);
}

/* Where a line crosses that of a straight side, to which it is not parallel. */
static inline const struct ag_lazy_point *ag_side_crossing(struct ag_kernel *kernel, const struct ag_scene *scene,
                                                           uint32_t side, const struct ag_line *line)
{
    return ag_crossing(kernel, ag_join(kernel, ag_side_point(scene, side, 0), ag_side_point(scene, side, 1)), line);
}

enum { AG_MOST_CELL_CORNERS = 5 };

/* The convex polygon round a cell: its different corners, with the apex of a convex subarc.  Returns their number. */
static inline uint32_t ag_cell_polygon(const struct ag_lazy_point *points[AG_MOST_CELL_CORNERS],
                                       const struct ag_scene *scene, uint32_t cell)
{
    uint32_t count = 0;
    for (uint32_t side = 4 * cell; side < 4 * cell + 4; side++) {
        if (ag_across(scene, side) != AG_NONE)
            points[count++] = ag_side_point(scene, side, 0);
        if (side % 4 == 0 && ag_side_subarc(scene, side))
            points[count++] = ag_side_subarc(scene, side)->apex;
    }
    return count;
}

#endif

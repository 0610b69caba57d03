/* A gallery as it was given: rings of points, each with the curve that leaves it.

   Points are vertices and joints, ring after ring in the input's order and direction, without repeats.  Ring 0 is the
   outer one.  Curve i runs from point i to the next point of its ring.  Each ring starts with a vertex and has at least
   two.  An edge is named by the point of its first vertex.

   Coordinates are the input's times 10^decimals, which makes most decimal input small integers.  It also
   brings a tiny or huge gallery into the range of the filters, for which the decimals may be negative. */
#ifndef AG_GALLERY_GALLERY_H
#define AG_GALLERY_GALLERY_H

#include "predicates/conic/arc.h"
#include "predicates/memory.h"

/* With two extremes an arc, events and cells still have 31-bit indices. */
#define AG_MAX_POINTS UINT32_C(200000000)

struct ag_exact_block;

struct ag_gallery {
    uint32_t point_count, vertex_count, ring_count, arc_count;
    uint32_t number_count; /* vertex numbers used up, by repeated points too */
    int32_t decimals;
    struct ag_point *points;
    uint32_t *numbers;     /* for each point its vertex number, rising; AG_NONE for a joint */
    uint32_t *point_of;    /* for each vertex number its point; NULL when every point is its own number */
    uint32_t *ring_starts; /* ring_count + 1 points */
    uint32_t *arc_of;      /* for each point the arc that leaves it, or AG_NONE; NULL when there are no arcs */
    struct ag_arc *arcs;
    struct ag_exact_block *exact_values; /* what the points refer to */
};

/* {0} is an empty gallery, which this leaves too. */
void ag_gallery_clear(struct ag_gallery *gallery);

/* Fills an empty gallery with the same walls.  False when out of memory; the copy needs clearing even then. */
bool ag_gallery_copy(struct ag_gallery *copy, const struct ag_gallery *gallery);

/* In O(log rings). */
uint32_t ag_gallery_ring_of(const struct ag_gallery *gallery, uint32_t point);

static inline uint32_t ag_ring_next(const struct ag_gallery *gallery, uint32_t ring, uint32_t point)
{
    return point + 1 == gallery->ring_starts[ring + 1] ? gallery->ring_starts[ring] : point + 1;
}

static inline uint32_t ag_ring_previous(const struct ag_gallery *gallery, uint32_t ring, uint32_t point)
{
    return (point == gallery->ring_starts[ring] ? gallery->ring_starts[ring + 1] : point) - 1;
}

static inline const struct ag_arc *ag_gallery_arc(const struct ag_gallery *gallery, uint32_t point)
{
    return gallery->arc_of && gallery->arc_of[point] != AG_NONE ? &gallery->arcs[gallery->arc_of[point]] : NULL;
}

static inline struct ag_curve ag_ring_curve(const struct ag_gallery *gallery, uint32_t ring, uint32_t point)
{
    return (struct ag_curve){&gallery->points[point], &gallery->points[ag_ring_next(gallery, ring, point)],
                             ag_gallery_arc(gallery, point)};
}

static inline bool ag_is_joint(const struct ag_gallery *gallery, uint32_t point)
{
    return gallery->numbers[point] == AG_NONE;
}

/* The point of the vertex that a number stands for, be it the number of a repeated or closing point; AG_NONE if there
   is no such number.  In O(1). */
uint32_t ag_gallery_point_of_number(const struct ag_gallery *gallery, uint64_t number);

/* The points of the two vertices between which a curve lies. */
uint32_t ag_edge_start(const struct ag_gallery *gallery, uint32_t curve);
uint32_t ag_edge_end(const struct ag_gallery *gallery, uint32_t curve);

/* The numbers of those two vertices. */
void ag_edge_numbers(const struct ag_gallery *gallery, uint32_t numbers[2], uint32_t curve);

/* Turns coordinates of the gallery into the input's, and back. */
void ag_gallery_to_input(const struct ag_gallery *gallery, struct ag_exact_point *value);
void ag_gallery_from_input(const struct ag_gallery *gallery, struct ag_exact_point *value);

#endif

/* A gallery's walls laid out on the page: undistorted, and as large as fits a panel or in their place in a frame. */
#ifndef AG_PICTURE_PLAN_H
#define AG_PICTURE_PLAN_H

#include "algo/gallery/gallery.h"
#include "lib/picture/conic.h"

struct ag_plan_arc;

struct ag_plan {
    const struct ag_gallery *walls; /* not owned */
    struct ag_xy size;              /* with a margin for the numbers */
    struct ag_xy *points;           /* for each point of the walls */
    struct ag_plan_arc *arcs;       /* for each arc of the walls */
    double pen;                     /* at most 1: lines get thinner as the vertices crowd */
    /* A step from the walls' first point, in units of 2^exponent, is on the page at origin + scale * step. */
    long exponent;
    struct ag_xy origin, scale;
};

/* A part of the input's plane on the page, which several galleries share. */
struct ag_frame {
    struct ag_box box;          /* in the input's coordinates */
    struct ag_xy origin, scale; /* where its low corner is on the page, and the size of a unit */
    struct ag_xy size;          /* with the margins */
    double pen;
};

static inline struct ag_xy ag_frame_locate(const struct ag_frame *frame, struct ag_xy place)
{
    return (struct ag_xy){frame->origin.x + frame->scale.x * (place.x - frame->box.low.x),
                          frame->origin.y + frame->scale.y * (place.y - frame->box.low.y)};
}

/* The pen for so many vertices, on a page of that size and on walls of that length in pixels. */
double ag_pen_for(size_t vertex_count, struct ag_xy size, double length);
/* The box of the walls and their rough length, in the input's units, or not finite.  False when out of memory. */
bool ag_measure_walls(struct ag_box *box, double *length, const struct ag_gallery *walls);

/* The frame may be NULL.  False when out of memory.  {0} is empty, which ag_plan_clear() leaves too. */
bool ag_plan_init(struct ag_plan *plan, const struct ag_gallery *walls, bool y_runs_down, const struct ag_frame *frame);
void ag_plan_clear(struct ag_plan *plan);

/* Where any point in the gallery's coordinates is on the page, or off it. */
struct ag_xy ag_plan_locate(const struct ag_plan *plan, const struct ag_exact_point *value);
struct ag_xy ag_plan_locate_point(const struct ag_plan *plan, const struct ag_point *point);
/* The point of the vertex with that number, or AG_NONE. */
uint32_t ag_plan_vertex(const struct ag_plan *plan, uint32_t number);

/* The curve that leaves a point as one or two arcs, none over 180 degrees; a segment has no sagitta. */
int ag_plan_pieces(const struct ag_plan *plan, uint32_t ring, uint32_t point, struct ag_rounded_conic pieces[2]);

/* Each starts a new subpath.  An edge is named by its first point, and runs through its joints to the next vertex. */
void ag_plan_ring_path(const struct ag_plan *plan, uint32_t ring, struct ag_buffer *path);
void ag_plan_edge_path(const struct ag_plan *plan, uint32_t edge, struct ag_buffer *path);
void ag_plan_segment_path(const struct ag_plan *plan, uint32_t from, uint32_t to, struct ag_buffer *path);

#endif

/* Where points and segments lie in a scene. */
#ifndef AG_SCENE_LOCATION_H
#define AG_SCENE_LOCATION_H

#include "algo/scene/scene.h"

/* A vertex; or a point of one closed cell, or of two; or, with neither, a point outside the gallery. */
struct ag_location {
    const struct ag_lazy_point *point;
    uint32_t vertex;   /* or AG_NONE */
    uint32_t cells[2]; /* AG_NONE for those that it lacks */
    bool on_wall;
    bool is_interior; /* it lies strictly inside its one cell */
};

static inline struct ag_location ag_location_of_vertex(const struct ag_scene *scene, uint32_t vertex)
{
    return (struct ag_location){ag_vertex_point(scene, vertex),
                                vertex,
                                {AG_NONE, AG_NONE},
                                (scene->marks[vertex] & AG_VERTEX_ON_WALL) != 0,
                                false};
}

/* For a point that the cell holds strictly. */
static inline struct ag_location ag_location_in_cell(const struct ag_lazy_point *point, uint32_t cell)
{
    return (struct ag_location){point, AG_NONE, {cell, AG_NONE}, false, true};
}

/* The closed cells that hold it.  The list may refer to the location. */
static inline struct ag_bucket ag_location_cells(const struct ag_scene *scene, const struct ag_location *location)
{
    if (location->vertex != AG_NONE)
        return ag_bucket_of(&scene->cells_at_vertex, location->vertex);
    return (struct ag_bucket){location->cells,
                              (uint32_t)(location->cells[0] != AG_NONE) + (location->cells[1] != AG_NONE)};
}

/* 1 inside the gallery, 0 on a wall, -1 outside. */
static inline int ag_location_side(const struct ag_location *location)
{
    return location->vertex == AG_NONE && location->cells[0] == AG_NONE ? -1 : !location->on_wall;
}

/* At a vertex, the location has the vertex's own point. */
struct ag_location ag_locate(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_lazy_point *point);

/* Follows a line through the closed gallery, one cell at a time. */
struct ag_trace {
    const struct ag_line *line;
    const struct ag_location *goal; /* a point of the gallery further along the line; NULL to go on until a wall */
    struct ag_location at;          /* the start, or the last vertex */
    uint32_t entry;                 /* the portal that it has crossed since, as a side of the cell ahead; or AG_NONE */
    uint32_t cell;                  /* of the last step */
};

enum ag_trace_event { AG_TRACE_BLOCKED, AG_TRACE_PORTAL, AG_TRACE_VERTEX, AG_TRACE_GOAL };

static inline struct ag_trace ag_trace_start(const struct ag_line *line, const struct ag_location *from,
                                             const struct ag_location *goal)
{
    return (struct ag_trace){line, goal, *from, AG_NONE, AG_NONE};
}

/* Crosses one cell, and tells what ended that.  The trace goes on through points where rings touch. */
enum ag_trace_event ag_trace_step(struct ag_kernel *kernel, const struct ag_scene *scene, struct ag_trace *trace);

/* Whether the segment lies in the gallery, and passes no point where rings touch. */
bool ag_sees(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_location *from,
             const struct ag_location *to);

#endif

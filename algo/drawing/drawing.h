/* Drawings: paths of strokes with exact rational ends, as SVG and DXF files hold them.

   A reader draws with a pen: ag_drawing_move() starts a path, each `_to` function adds a stroke from the pen's place,
   and ag_drawing_close() makes the path a loop.

   False means out of memory. */
#ifndef AG_DRAWING_DRAWING_H
#define AG_DRAWING_DRAWING_H

#include "algo/gallery/gallery.h"
#include "predicates/number/number.h"
#include "predicates/stroke/stroke.h"

struct ag_path {
    uint32_t first, count; /* of its strokes, each of which starts where the one before it ends */
    uint64_t line;         /* in the file */
    bool is_closed;        /* it then ends where it starts */
    bool is_approximated;  /* set by whoever rounds something in it */
};

struct ag_drawing {
    struct ag_stroke *strokes;
    struct ag_path *paths;
    size_t stroke_count, stroke_capacity, path_count, path_capacity;
    struct ag_exact_point pen;
    bool pen_is_at_joint; /* set it between two strokes that are pieces of one edge; the next stroke clears it */
};

void ag_drawing_init(struct ag_drawing *drawing);
void ag_drawing_clear(struct ag_drawing *drawing);
/* Forgets all paths. */
void ag_drawing_reset(struct ag_drawing *drawing);

bool ag_drawing_move(struct ag_drawing *drawing, const struct ag_exact_point *to, uint64_t line);

/* The path that the pen is on. */
static inline struct ag_path *ag_drawing_path(struct ag_drawing *drawing)
{
    return &drawing->paths[drawing->path_count - 1];
}

/* These need a path that is not closed.  A stroke that ends where it starts is dropped, so draw a full circle in
   pieces.  An arc that is flat becomes a segment.  A positive bulge turns left; `weight_squared` is positive. */
bool ag_drawing_line_to(struct ag_drawing *drawing, const struct ag_exact_point *to);
bool ag_drawing_bulge_to(struct ag_drawing *drawing, const struct ag_exact_point *to, const fmpq_t bulge);
bool ag_drawing_conic_to(struct ag_drawing *drawing, const struct ag_exact_point *to,
                         const struct ag_exact_point *control, const fmpq_t weight_squared);
/* Adds a segment back to the path's start, unless the pen is there. */
bool ag_drawing_close(struct ag_drawing *drawing);

/* Where the last path just misses its start, moves its end there and drops any closing segment.  It does so only for
   a gap of at most `reach`, and if no point moves by more than `limit`, which may be NULL.  Raises `moved` to a bound
   on that distance. */
void ag_drawing_absorb_gap(struct ag_drawing *drawing, const fmpq_t reach, const fmpq *limit, fmpq_t moved);

/* Adds a copy of a stroke, not one of the drawing's own, that starts where the path ends. */
bool ag_drawing_add(struct ag_drawing *drawing, const struct ag_stroke *stroke);
/* Adds a copy of another drawing's path, and leaves the pen at its end. */
bool ag_drawing_add_path(struct ag_drawing *drawing, const struct ag_drawing *other, size_t index);
/* Moves here the only path of another drawing, which has strokes. */
bool ag_drawing_take_path(struct ag_drawing *drawing, struct ag_drawing *other);

/* Maps the paths from `first_path` on, and the pen.  Under a map without an inverse they lose their strokes. */
void ag_drawing_transform(struct ag_drawing *drawing, size_t first_path, const struct ag_affine *map);
/* Adds the images of another drawing's paths.  A NULL map copies them. */
bool ag_drawing_append(struct ag_drawing *drawing, const struct ag_drawing *other, const struct ag_affine *map);

/* Whether all of the path lies on one line, so that it encloses nothing. */
bool ag_path_is_flat(const struct ag_drawing *drawing, size_t path);

/* The longer side of a box round the strokes, which is tight for segments and nearly so for arcs; 0 for no strokes. */
void ag_strokes_width(fmpq_t width, const struct ag_stroke *strokes, size_t count);

static inline void ag_drawing_width(fmpq_t width, const struct ag_drawing *drawing)
{
    ag_strokes_width(width, drawing->strokes, drawing->stroke_count);
}

/* The default tolerance and snap: a millionth of the width, rounded down to two digits. */
void ag_default_distance(fmpq_t distance, const fmpq_t width);

#endif

/* The pen, and what is done to whole drawings. */
#include "algo/drawing/drawing.h"

#include <stdlib.h>
#include <string.h>

#include "predicates/point/vec.h"
#include "predicates/stroke/stroke_place.h"

void ag_drawing_init(struct ag_drawing *drawing)
{
    *drawing = (struct ag_drawing){0};
    ag_exact_point_init(&drawing->pen);
}

static void drop_strokes_from(struct ag_drawing *drawing, size_t first)
{
    while (drawing->stroke_count > first)
        ag_stroke_clear(&drawing->strokes[--drawing->stroke_count]);
}

void ag_drawing_reset(struct ag_drawing *drawing)
{
    drop_strokes_from(drawing, 0);
    drawing->path_count = 0;
    drawing->pen_is_at_joint = false;
}

void ag_drawing_clear(struct ag_drawing *drawing)
{
    ag_drawing_reset(drawing);
    free(drawing->strokes);
    free(drawing->paths);
    ag_exact_point_clear(&drawing->pen);
}

bool ag_drawing_move(struct ag_drawing *drawing, const struct ag_exact_point *to, uint64_t line)
{
    if (drawing->path_count >= AG_MAX_POINTS)
        return false;
    struct ag_path *paths = ag_grow(drawing->paths, &drawing->path_capacity, drawing->path_count + 1, sizeof *paths);
    if (!paths)
        return false;
    drawing->paths = paths;
    paths[drawing->path_count++] = (struct ag_path){.first = (uint32_t)drawing->stroke_count, .line = line};
    ag_vec_set(&drawing->pen, to);
    drawing->pen_is_at_joint = false;
    return true;
}

/* Takes the stroke over. */
static struct ag_stroke *take_stroke(struct ag_drawing *drawing, struct ag_stroke stroke)
{
    struct ag_stroke *strokes =
        drawing->stroke_count < AG_MAX_POINTS
            ? ag_grow(drawing->strokes, &drawing->stroke_capacity, drawing->stroke_count + 1, sizeof *strokes)
            : NULL;
    if (!strokes) {
        ag_stroke_clear(&stroke);
        return NULL;
    }
    drawing->strokes = strokes;
    strokes[drawing->stroke_count] = stroke;
    ag_drawing_path(drawing)->count++;
    ag_vec_set(&drawing->pen, &stroke.to);
    drawing->pen_is_at_joint = false;
    return &strokes[drawing->stroke_count++];
}

/* Adds a segment from the pen.  `to` may lie in the drawing's own strokes, so it is read before they move. */
static struct ag_stroke *add_stroke(struct ag_drawing *drawing, const struct ag_exact_point *to)
{
    struct ag_stroke stroke;
    ag_stroke_init(&stroke);
    ag_vec_set(&stroke.from, &drawing->pen);
    ag_vec_set(&stroke.to, to);
    stroke.starts_at_joint = drawing->pen_is_at_joint;
    return take_stroke(drawing, stroke);
}

bool ag_drawing_line_to(struct ag_drawing *drawing, const struct ag_exact_point *to)
{
    return ag_vec_equal(&drawing->pen, to) || add_stroke(drawing, to);
}

bool ag_drawing_bulge_to(struct ag_drawing *drawing, const struct ag_exact_point *to, const fmpq_t bulge)
{
    if (ag_vec_equal(&drawing->pen, to) || fmpq_is_zero(bulge))
        return ag_drawing_line_to(drawing, to);
    struct ag_stroke *stroke = add_stroke(drawing, to);
    if (stroke)
        ag_stroke_bend_by_bulge(stroke, bulge);
    return stroke;
}

bool ag_drawing_conic_to(struct ag_drawing *drawing, const struct ag_exact_point *to,
                         const struct ag_exact_point *control, const fmpq_t weight_squared)
{
    if (ag_vec_equal(&drawing->pen, to))
        return true;
    struct ag_stroke *stroke = add_stroke(drawing, to);
    if (stroke)
        ag_stroke_bend_to_control(stroke, control, weight_squared);
    return stroke;
}

bool ag_drawing_close(struct ag_drawing *drawing)
{
    struct ag_path *path = ag_drawing_path(drawing);
    path->is_closed = true;
    return path->count == 0 || ag_drawing_line_to(drawing, &drawing->strokes[path->first].from);
}

bool ag_drawing_add(struct ag_drawing *drawing, const struct ag_stroke *stroke)
{
    struct ag_stroke copy;
    ag_stroke_init(&copy);
    ag_stroke_set(&copy, stroke);
    return take_stroke(drawing, copy);
}

bool ag_drawing_add_path(struct ag_drawing *drawing, const struct ag_drawing *other, size_t index)
{
    const struct ag_path *path = &other->paths[index];
    if (!ag_drawing_move(drawing, &other->pen, path->line))
        return false;
    ag_drawing_path(drawing)->is_closed = path->is_closed;
    ag_drawing_path(drawing)->is_approximated = path->is_approximated;
    for (uint32_t i = 0; i < path->count; i++)
        if (!ag_drawing_add(drawing, &other->strokes[path->first + i]))
            return false;
    return true;
}

bool ag_drawing_take_path(struct ag_drawing *drawing, struct ag_drawing *other)
{
    const size_t first = drawing->stroke_count, count = other->stroke_count;
    struct ag_stroke *strokes = first + count <= AG_MAX_POINTS ? ag_grow(drawing->strokes, &drawing->stroke_capacity,
                                                                         first + count, sizeof *strokes)
                                                               : NULL;
    if (!strokes)
        return false;
    drawing->strokes = strokes;
    if (!ag_drawing_move(drawing, &other->pen, 0))
        return false;
    struct ag_path *path = ag_drawing_path(drawing);
    *path = other->paths[0];
    path->first = (uint32_t)first;
    memcpy(&strokes[first], other->strokes, count * sizeof *strokes);
    drawing->stroke_count += count;
    other->stroke_count = other->path_count = 0;
    return true;
}

void ag_drawing_transform(struct ag_drawing *drawing, size_t first_path, const struct ag_affine *map)
{
    ag_affine_apply(&drawing->pen, map, &drawing->pen);
    if (first_path >= drawing->path_count)
        return;
    const uint32_t first = drawing->paths[first_path].first;
    if (ag_affine_sign(map) == 0) {
        drop_strokes_from(drawing, first);
        for (size_t i = first_path; i < drawing->path_count; i++) {
            drawing->paths[i].first = first;
            drawing->paths[i].count = 0;
        }
    }
    for (size_t i = first; i < drawing->stroke_count; i++)
        ag_stroke_transform(&drawing->strokes[i], map);
}

bool ag_drawing_append(struct ag_drawing *drawing, const struct ag_drawing *other, const struct ag_affine *map)
{
    const size_t first_path = drawing->path_count;
    for (size_t i = 0; i < other->path_count; i++)
        if (!ag_drawing_add_path(drawing, other, i))
            return false;
    if (map && other->path_count > 0)
        ag_drawing_transform(drawing, first_path, map);
    return true;
}

bool ag_path_is_flat(const struct ag_drawing *drawing, size_t path)
{
    const size_t count = drawing->paths[path].count;
    if (count == 0)
        return true;
    const struct ag_stroke *strokes = &drawing->strokes[drawing->paths[path].first];
    struct ag_exact_point direction, step;
    ag_exact_point_init(&direction);
    ag_exact_point_init(&step);
    ag_vec_sub(&direction, &strokes[0].to, &strokes[0].from);
    bool flat = true;
    for (size_t i = 0; flat && i < count; i++) {
        ag_vec_sub(&step, &strokes[i].to, &strokes[i].from);
        flat = strokes[i].turn == 0 && ag_vec_cross_sign(&direction, &step) == 0;
    }
    ag_exact_point_clear(&direction);
    ag_exact_point_clear(&step);
    return flat;
}

/* True only if the arc's extent adds nothing to the box.  The control point of a shallow piece is less than three times
   as far from the chord as the piece is. */
static bool lies_deep_in(const struct ag_stroke *arc, const struct ag_rect *box)
{
    const struct ag_rect own = ag_rect_of_stroke(arc);
    const struct ag_rect wide = ag_rect_widened(own, 3 * (own.high[0] - own.low[0] + own.high[1] - own.low[1]));
    return box->low[0] < wide.low[0] && box->low[1] < wide.low[1] && wide.high[0] < box->high[0] &&
           wide.high[1] < box->high[1];
}

void ag_strokes_width(fmpq_t width, const struct ag_stroke *strokes, size_t count)
{
    fmpq_zero(width);
    if (count == 0)
        return;
    struct ag_extent extent;
    ag_extent_init(&extent, &strokes[0]);
    for (size_t i = 1; i < count; i++)
        if (strokes[i].turn == 0)
            ag_extent_add(&extent, &strokes[i]);
    struct ag_rect inner = ag_rect_union(ag_rect_of_point(&extent.low), ag_rect_of_point(&extent.high));
    for (size_t i = 1; i < count; i++)
        if (strokes[i].turn != 0 && !lies_deep_in(&strokes[i], &inner)) {
            ag_extent_add(&extent, &strokes[i]);
            inner = ag_rect_union(ag_rect_of_point(&extent.low), ag_rect_of_point(&extent.high));
        }
    ag_vec_sub(&extent.high, &extent.high, &extent.low);
    fmpq_set(width, fmpq_cmp(extent.high.x, extent.high.y) > 0 ? extent.high.x : extent.high.y);
    ag_extent_clear(&extent);
}

void ag_default_distance(fmpq_t distance, const fmpq_t width)
{
    fmpq_mul(distance, width, width);
    ag_rounded_root(distance, distance, 2, AG_ROUND_DOWN);
    ag_shift_decimals(distance, -6);
}

/* The basic shapes, each with the start and the direction that SVG gives it, since vertices are numbered along it. */
#include "lib/formats/svg/shapes.h"

struct shape {
    const struct ag_tracer *tracer;
    const struct ag_svg_element *element;
    struct ag_exact_point size, radii, point;
};

static bool go_to_point(struct shape *shape, bool is_first)
{
    const struct ag_tracer *tracer = shape->tracer;
    return (is_first ? ag_drawing_move(tracer->drawing, &shape->point, tracer->place.line)
                     : ag_drawing_line_to(tracer->drawing, &shape->point)) ||
           ag_source_out_of_memory(tracer->source);
}

static bool quarter_to_point(struct shape *shape)
{
    const fmpq upright = {0, 1};
    const struct ag_arc_shape quarter = {shape->radii.x, shape->radii.y, &upright, false, true};
    return ag_trace_arc_to(shape->tracer, &shape->point, &quarter);
}

static bool close_path(struct shape *shape)
{
    return ag_drawing_close(shape->tracer->drawing) || ag_source_out_of_memory(shape->tracer->source);
}

static bool read_position(struct shape *shape, struct ag_exact_point *point, const char *x, const char *y)
{
    fmpq_zero(point->x);
    fmpq_zero(point->y);
    return ag_svg_length(shape->element, x, AG_SVG_X, point->x) && ag_svg_length(shape->element, y, AG_SVG_Y, point->y);
}

/* One that is missing takes the other's value. */
static bool read_radii(struct shape *shape)
{
    struct ag_exact_point *radii = &shape->radii;
    if (!ag_svg_size(shape->element, "ry", AG_SVG_Y, radii->x) ||
        !ag_svg_size(shape->element, "rx", AG_SVG_X, radii->x))
        return false;
    fmpq_set(radii->y, radii->x);
    return ag_svg_size(shape->element, "ry", AG_SVG_Y, radii->y);
}

static bool has_zero(const struct ag_exact_point *point)
{
    return fmpq_is_zero(point->x) || fmpq_is_zero(point->y);
}

/* Moves the point by `step` along x or y, as the four sides of a turn do: right, down, left, up. */
static void advance(struct ag_exact_point *point, const struct ag_exact_point *step, unsigned side)
{
    fmpq *coordinate = side % 2 == 0 ? point->x : point->y;
    (side % 4 < 2 ? fmpq_add : fmpq_sub)(coordinate, coordinate, side % 2 == 0 ? step->x : step->y);
}

/* Cuts the radius to half the side, and leaves the side's straight part. */
static void fit_corner(fmpq_t side, fmpq_t radius)
{
    fmpq_div_2exp(side, side, 1);
    if (fmpq_cmp(radius, side) > 0)
        fmpq_set(radius, side);
    fmpq_sub(side, side, radius);
    fmpq_mul_2exp(side, side, 1);
}

/* From the point, with straight parts of `size` and a quarter after each. */
static bool go_round(struct shape *shape, unsigned first_side)
{
    if (!go_to_point(shape, true))
        return false;
    for (unsigned side = first_side; side < first_side + 4; side++) {
        advance(&shape->point, &shape->size, side);
        if (!go_to_point(shape, false))
            return false;
        advance(&shape->point, &shape->radii, side);
        advance(&shape->point, &shape->radii, side + 1);
        if (!quarter_to_point(shape))
            return false;
    }
    return close_path(shape);
}

static bool draw_rect(struct shape *shape)
{
    if (!read_position(shape, &shape->point, "x", "y") ||
        !ag_svg_size(shape->element, "width", AG_SVG_X, shape->size.x) ||
        !ag_svg_size(shape->element, "height", AG_SVG_Y, shape->size.y) || !read_radii(shape))
        return false;
    if (has_zero(&shape->size))
        return true;
    if (has_zero(&shape->radii)) {
        fmpq_zero(shape->radii.x);
        fmpq_zero(shape->radii.y);
    }
    fit_corner(shape->size.x, shape->radii.x);
    fit_corner(shape->size.y, shape->radii.y);
    advance(&shape->point, &shape->radii, 0);
    return go_round(shape, 0);
}

static bool draw_ellipse(struct shape *shape, bool is_circle)
{
    if (!read_position(shape, &shape->point, "cx", "cy") ||
        !(is_circle ? ag_svg_size(shape->element, "r", AG_SVG_DIAGONAL, shape->radii.x) : read_radii(shape)))
        return false;
    if (is_circle)
        fmpq_set(shape->radii.y, shape->radii.x);
    advance(&shape->point, &shape->radii, 0);
    return has_zero(&shape->radii) || go_round(shape, 1);
}

static bool draw_line(struct shape *shape)
{
    return read_position(shape, &shape->point, "x1", "y1") && go_to_point(shape, true) &&
           read_position(shape, &shape->point, "x2", "y2") && go_to_point(shape, false);
}

static bool draw_points(struct shape *shape, bool is_closed)
{
    struct ag_svg_scan scan = ag_svg_scan_of(shape->element, "points");
    for (bool is_first = true; ag_svg_peek(&scan) != '\0'; is_first = false) {
        if (!ag_svg_number(&scan, shape->point.x) || !ag_svg_next_number(&scan, shape->point.y) ||
            !go_to_point(shape, is_first))
            return false;
        ag_svg_take(&scan, ",");
    }
    return ag_svg_end_subpath(shape->tracer, is_closed);
}

static bool draw(struct shape *shape, enum ag_svg_kind kind, bool is_filled)
{
    switch (kind) {
    case AG_SVG_RECT:
        return draw_rect(shape);
    case AG_SVG_CIRCLE:
    case AG_SVG_ELLIPSE:
        return draw_ellipse(shape, kind == AG_SVG_CIRCLE);
    case AG_SVG_LINE:
        return draw_line(shape);
    default:
        return draw_points(shape, is_filled || kind == AG_SVG_POLYGON);
    }
}

bool ag_svg_draw_shape(const struct ag_tracer *tracer, const struct ag_svg_element *element, bool is_filled)
{
    const enum ag_svg_kind kind = element->tree->nodes[element->node].kind;
    if (kind == AG_SVG_PATH) {
        struct ag_svg_scan data = ag_svg_scan_of(element, "d");
        return ag_svg_draw_path(tracer, &data, is_filled);
    }
    struct shape shape = {.tracer = tracer, .element = element};
    ag_exact_point_init(&shape.size);
    ag_exact_point_init(&shape.radii);
    ag_exact_point_init(&shape.point);
    const bool is_drawn = draw(&shape, kind, is_filled);
    ag_exact_point_clear(&shape.point);
    ag_exact_point_clear(&shape.radii);
    ag_exact_point_clear(&shape.size);
    return is_drawn;
}

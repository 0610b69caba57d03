/* Path data.  The current point is the drawing's pen, which a closed subpath leaves at its start. */
#include <string.h>

#include "lib/formats/svg/shapes.h"
#include "predicates/point/vec.h"

struct path {
    const struct ag_tracer *tracer;
    struct ag_svg_scan *data;
    struct ag_exact_point points[3]; /* of the command in progress */
    struct ag_exact_point control;   /* the last one of the command before it */
    unsigned degree;                 /* of that command's Bezier curve, or 0 */
    struct ag_exact_point radii;
    fmpq_t degrees;
    bool is_relative, is_filled;
};

bool ag_svg_end_subpath(const struct ag_tracer *tracer, bool is_filled)
{
    struct ag_drawing *drawing = tracer->drawing;
    if (!is_filled || drawing->path_count == 0)
        return true;
    const struct ag_path *path = ag_drawing_path(drawing);
    if (path->is_closed || path->count == 0 || (path->count == 1 && drawing->strokes[path->first].turn == 0))
        return true;
    return ag_drawing_close(drawing) || ag_source_out_of_memory(tracer->source);
}

static bool read_coordinate(struct path *path, fmpq_t value, const fmpq_t current)
{
    if (!ag_svg_next_number(path->data, value))
        return false;
    if (path->is_relative)
        fmpq_add(value, value, current);
    return true;
}

static bool read_points(struct path *path, unsigned first, unsigned end)
{
    const struct ag_exact_point *pen = &path->tracer->drawing->pen;
    for (unsigned i = first; i < end; i++)
        if (!read_coordinate(path, path->points[i].x, pen->x) || !read_coordinate(path, path->points[i].y, pen->y))
            return false;
    return true;
}

static bool move(struct path *path)
{
    const struct ag_tracer *tracer = path->tracer;
    return ag_svg_end_subpath(tracer, path->is_filled) &&
           (ag_drawing_move(tracer->drawing, &path->points[0], tracer->place.line) ||
            ag_source_out_of_memory(tracer->source));
}

static bool draw_line(struct path *path, bool has_x, bool has_y)
{
    struct ag_drawing *drawing = path->tracer->drawing;
    struct ag_exact_point *end = &path->points[0];
    ag_vec_set(end, &drawing->pen);
    return (!has_x || read_coordinate(path, end->x, drawing->pen.x)) &&
           (!has_y || read_coordinate(path, end->y, drawing->pen.y)) &&
           (ag_drawing_line_to(drawing, end) || ag_source_out_of_memory(path->tracer->source));
}

static bool draw_bezier(struct path *path, unsigned degree, bool is_smooth, unsigned degree_before)
{
    const struct ag_exact_point *pen = &path->tracer->drawing->pen;
    struct ag_exact_point *first = &path->points[0];
    if (is_smooth) {
        const struct ag_exact_point *mirrored = degree_before == degree ? &path->control : pen;
        fmpq_mul_2exp(first->x, pen->x, 1);
        fmpq_mul_2exp(first->y, pen->y, 1);
        fmpq_sub(first->x, first->x, mirrored->x);
        fmpq_sub(first->y, first->y, mirrored->y);
    }
    if (!read_points(path, is_smooth, degree))
        return false;
    ag_vec_set(&path->control, &path->points[degree - 2]);
    path->degree = degree;
    return ag_trace_bezier(path->tracer, path->points, degree);
}

static bool read_flag(struct ag_svg_scan *data, bool *flag)
{
    ag_svg_take(data, ",");
    *flag = ag_svg_take(data, "1");
    return *flag || ag_svg_take(data, "0") || ag_svg_expected(data, "a flag, 0 or 1,");
}

static bool draw_arc(struct path *path)
{
    struct ag_svg_scan *data = path->data;
    struct ag_arc_shape shape = {.rx = path->radii.x, .ry = path->radii.y, .degrees = path->degrees};
    return ag_svg_next_number(data, path->radii.x) && ag_svg_next_number(data, path->radii.y) &&
           ag_svg_next_number(data, path->degrees) && read_flag(data, &shape.is_large) &&
           read_flag(data, &shape.turns_left) && read_points(path, 0, 1) &&
           ag_trace_arc_to(path->tracer, &path->points[0], &shape);
}

/* For a command in lower case, with one set of its arguments. */
static bool obey(struct path *path, char command)
{
    struct ag_drawing *drawing = path->tracer->drawing;
    const unsigned degree_before = path->degree;
    path->degree = 0;
    if (command == 'm')
        return read_points(path, 0, 1) && move(path);
    if (ag_drawing_path(drawing)->is_closed) {
        ag_vec_set(&path->points[0], &drawing->pen);
        if (!move(path))
            return false;
    }
    switch (command) {
    case 'z':
        return ag_drawing_close(drawing) || ag_source_out_of_memory(path->tracer->source);
    case 'c':
    case 's':
        return draw_bezier(path, 3, command == 's', degree_before);
    case 'q':
    case 't':
        return draw_bezier(path, 2, command == 't', degree_before);
    case 'a':
        return draw_arc(path);
    default:
        return draw_line(path, command != 'v', command != 'h');
    }
}

/* Unlike the grammar, viewers take a comma before a command. */
static bool has_more_arguments(struct ag_svg_scan *data)
{
    return ag_svg_has_more(data) && !ag_is_letter(ag_svg_peek(data)) && *data->next != '\0';
}

static bool obey_all(struct path *path)
{
    struct ag_svg_scan *data = path->data;
    for (bool is_first = true; ag_svg_peek(data) != '\0'; is_first = false) {
        char command = (char)ag_lower_case(*data->next);
        if (!strchr(is_first ? "m" : "mzlhvcsqta", command))
            return ag_svg_expected(data, is_first ? "M or m" : "a command");
        path->is_relative = *data->next++ == command && !is_first;
        const bool repeats_relatively = data->next[-1] == command;
        do {
            if (!obey(path, command))
                return false;
            path->is_relative = repeats_relatively;
            command = (char)(command == 'm' ? 'l' : command);
        } while (command != 'z' && has_more_arguments(data));
    }
    return ag_svg_end_subpath(path->tracer, path->is_filled);
}

bool ag_svg_draw_path(const struct ag_tracer *tracer, struct ag_svg_scan *data, bool is_filled)
{
    if (ag_svg_take(data, "none"))
        return ag_svg_end(data);
    struct path path = {.tracer = tracer, .data = data, .is_filled = is_filled};
    struct ag_exact_point *const points[] = {&path.points[0], &path.points[1], &path.points[2], &path.control,
                                             &path.radii};
    enum { POINT_COUNT = sizeof points / sizeof points[0] };
    for (size_t i = 0; i < POINT_COUNT; i++)
        ag_exact_point_init(points[i]);
    fmpq_init(path.degrees);
    const bool is_drawn = obey_all(&path);
    fmpq_clear(path.degrees);
    for (size_t i = 0; i < POINT_COUNT; i++)
        ag_exact_point_clear(points[i]);
    return is_drawn;
}

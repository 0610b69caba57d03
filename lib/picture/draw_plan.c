/* A plan: one frame for many galleries, with a grid of coordinates, a scale, and what the reader has left over.

   The frame is in doubles.  Galleries that doubles cannot place to a small part of a pixel get panels of their own. */
#include "lib/formats/reading/reader.h"
#include "lib/formats/syntax/decimal.h"
#include "lib/picture/picture.h"

static const struct ag_xy MOST_SIZE = {1000, 760};
/* In pixels: between the drawing and the grid's edge, round that edge, and between lines of the grid at the least. */
static const double INSET = 24, LEFT = 84, RIGHT = 40, TOP = 12, BOTTOM = 64, LEAST_SPACING = 64;
static const double LEAST_SHARE = 1e-10, LEAST_EXTENT = 1e-50, MOST_COORDINATE = 1e50;

#define LINE_STYLE(class, entry, level, colour, thickness)                                                             \
    {                                                                                                                  \
        .name = (class), .legend = (entry), .depth = (level), .form = AG_FORM_LINES, .stroke = (colour),               \
        .width = (thickness), .keeps_size = true                                                                       \
    }
#define TEXT_STYLE(class, anchor)                                                                                      \
    {                                                                                                                  \
        .name = (class), .depth = AG_DEPTH_NUMBERS, .form = AG_FORM_TEXT, .fill = AG_GREY,                             \
        .attributes = "font-size=\"12\" text-anchor=\"" anchor "\""                                                    \
    }

static const struct ag_style GRID = LINE_STYLE("grid", NULL, AG_DEPTH_REGIONS, "#C9CED6", 0.5);
static const struct ag_style SCALE = LINE_STYLE("scale", NULL, AG_DEPTH_LINES, AG_INK, 1.5);
static const struct ag_style DRAWN = LINE_STYLE("drawn-lines", "line of the drawing", AG_DEPTH_LINES, "#A0A6AF", 0.7);
static const struct ag_style IGNORED =
    LINE_STYLE("ignored-lines", "ignored line, which blocks no sight", AG_DEPTH_HIGHLIGHTS, "#CC79A7", 1.5);
static const struct ag_style DOORS = LINE_STYLE("doors", "shut door", AG_DEPTH_HIGHLIGHTS, AG_GREEN, 2.5);
static const struct ag_style X_VALUES = TEXT_STYLE("x-values", "middle"), Y_VALUES = TEXT_STYLE("y-values", "end");
static const struct ag_style SCALE_VALUE = TEXT_STYLE("scale-value", "start");
static const struct ag_style GAPS = {.name = "gaps",
                                     .legend = "gap",
                                     .depth = AG_DEPTH_MARKS,
                                     .form = AG_FORM_DOTS,
                                     .stroke = AG_ORANGE,
                                     .width = 1.5,
                                     .radius = 5,
                                     .keeps_size = true};

/* ---- The frame */

struct survey {
    struct ag_box box;
    double length;
    size_t vertex_count;
};

static void enclose(struct ag_box *box, struct ag_box other)
{
    if (isnan(other.low.x + other.low.y + other.high.x + other.high.y))
        other = (struct ag_box){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    box->low = (struct ag_xy){fmin(box->low.x, other.low.x), fmin(box->low.y, other.low.y)};
    box->high = (struct ag_xy){fmax(box->high.x, other.high.x), fmax(box->high.y, other.high.y)};
}

static struct ag_box box_of_line(const struct ag_drawn_wall *line)
{
    const struct ag_rect *box = &line->rough.box;
    return (struct ag_box){{box->low[0], box->low[1]}, {box->high[0], box->high[1]}};
}

static bool survey_galleries(struct survey *survey, const arcguard_gallery *const *galleries, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct ag_box box;
        double length = 0;
        if (!ag_gallery_has_walls(galleries[i]))
            continue;
        if (!ag_measure_walls(&box, &length, &galleries[i]->walls))
            return false;
        enclose(&survey->box, box);
        survey->length += length;
        survey->vertex_count += galleries[i]->walls.vertex_count;
    }
    return true;
}

/* False if doubles do not serve. */
static bool fit_frame(struct ag_frame *frame, const struct survey *survey, bool y_runs_down)
{
    const struct ag_box *box = &survey->box;
    const struct ag_xy extent = ag_xy_add(box->high, -1, box->low);
    const double largest = fmax(fmax(-box->low.x, box->high.x), fmax(-box->low.y, box->high.y));
    if (!(largest < MOST_COORDINATE && fmax(extent.x, extent.y) > fmax(LEAST_EXTENT, LEAST_SHARE * largest)))
        return false;
    const double scale = 1 / fmax(extent.x / MOST_SIZE.x, extent.y / MOST_SIZE.y);
    const struct ag_xy inset = {INSET, INSET}, inner = ag_xy_add(ag_xy_times(scale, extent), 2, inset);
    *frame = (struct ag_frame){.box = {ag_xy_add(box->low, -1 / scale, inset), ag_xy_add(box->high, 1 / scale, inset)},
                               .origin = {LEFT, y_runs_down ? TOP : TOP + inner.y},
                               .scale = {scale, y_runs_down ? scale : -scale},
                               .size = {LEFT + fmax(inner.x, 4 * LEAST_SPACING) + RIGHT, TOP + inner.y + BOTTOM},
                               .pen = 1};
    if (survey->vertex_count > 0)
        frame->pen = ag_pen_for(survey->vertex_count, inner, scale * survey->length);
    return true;
}

/* ---- Coordinates */

/* 1, 2 or 5 times a power of ten. */
static double round_step(double least)
{
    const double power = pow(10, floor(log10(least)));
    return power * (power >= least ? 1 : 2 * power >= least ? 2 : 5 * power >= least ? 5 : 10);
}

static void put_value(arcguard_picture *picture, const struct ag_style *style, struct ag_xy place, double value)
{
    char text[AG_ROUNDED_BYTES];
    ag_markup_label(ag_picture_layer(picture, style), place, ag_format_double(text, value, 13), sizeof text);
}

static void put_segment(struct ag_buffer *path, struct ag_xy from, struct ag_xy to)
{
    ag_markup_point(path, "M", from);
    ag_markup_point(path, "L", to);
}

static void draw_coordinates(arcguard_picture *picture)
{
    const struct ag_frame *frame = &picture->frame;
    const struct ag_box *box = &frame->box;
    const double step = round_step(LEAST_SPACING / frame->scale.x);
    const double right = ag_frame_locate(frame, box->high).x, bottom = frame->size.y - BOTTOM;
    for (long long i = llround(ceil(box->low.x / step)); (double)i * step <= box->high.x; i++) {
        const double x = ag_frame_locate(frame, (struct ag_xy){(double)i * step, 0}).x;
        put_segment(ag_picture_layer(picture, &GRID), (struct ag_xy){x, TOP}, (struct ag_xy){x, bottom + 4});
        put_value(picture, &X_VALUES, (struct ag_xy){x, bottom + 18}, (double)i * step);
    }
    for (long long i = llround(ceil(box->low.y / step)); (double)i * step <= box->high.y; i++) {
        const double y = ag_frame_locate(frame, (struct ag_xy){0, (double)i * step}).y;
        put_segment(ag_picture_layer(picture, &GRID), (struct ag_xy){LEFT - 4, y}, (struct ag_xy){right, y});
        put_value(picture, &Y_VALUES, (struct ag_xy){LEFT - 8, y + 4}, (double)i * step);
    }
    const struct ag_xy end = {LEFT + step * frame->scale.x, bottom + 44};
    struct ag_buffer *path = ag_picture_layer(picture, &SCALE);
    ag_markup_point(path, "M", (struct ag_xy){LEFT, end.y - 6});
    ag_markup_number(path, "v6H", end.x);
    ag_put(path, "v-6");
    put_value(picture, &SCALE_VALUE, (struct ag_xy){end.x + 8, end.y + 1}, step);
}

/* ---- What the reader has left over */

static bool holds(const struct ag_box *outer, struct ag_box inner)
{
    return outer->low.x <= inner.low.x && outer->low.y <= inner.low.y && inner.high.x <= outer->high.x &&
           inner.high.y <= outer->high.y;
}

/* Narrows the shares of a segment to those between two bounds on one axis. */
static void clip(double shares[2], double from, double way, double low, double high)
{
    if (way == 0) {
        shares[1] = low <= from && from <= high ? shares[1] : -1;
        return;
    }
    shares[0] = fmax(shares[0], fmin((low - from) / way, (high - from) / way));
    shares[1] = fmin(shares[1], fmax((low - from) / way, (high - from) / way));
}

/* A segment is cut at the frame, and an arc that leaves it is not drawn. */
static void put_line(struct ag_buffer *path, const struct ag_frame *frame, const struct ag_drawn_wall *line)
{
    const struct ag_rough_stroke *rough = &line->rough;
    const struct ag_xy from = {rough->ends[0].x, rough->ends[0].y}, to = {rough->ends[1].x, rough->ends[1].y};
    const struct ag_xy way = ag_xy_add(to, -1, from);
    if (isinf(rough->ends[0].error + rough->ends[1].error))
        return;
    if (rough->turn == 0) {
        double shares[2] = {0, 1};
        clip(shares, from.x, way.x, frame->box.low.x, frame->box.high.x);
        clip(shares, from.y, way.y, frame->box.low.y, frame->box.high.y);
        if (shares[0] < shares[1])
            put_segment(path, ag_frame_locate(frame, ag_xy_add(from, shares[0], way)),
                        ag_frame_locate(frame, ag_xy_add(from, shares[1], way)));
        return;
    }
    const struct ag_xy lifted = ag_xy_add((struct ag_xy){rough->lead[0], rough->lead[1]}, -rough->weight, way);
    const struct ag_xy sagitta = ag_xy_times(0.5 / (1 + rough->weight), lifted);
    if (!holds(&frame->box, box_of_line(line)) || !isfinite(sagitta.x + sagitta.y))
        return;
    const struct ag_rounded_conic whole = {ag_frame_locate(frame, from),
                                           ag_frame_locate(frame, to),
                                           {sagitta.x * frame->scale.x, sagitta.y * frame->scale.y},
                                           rough->weight};
    struct ag_rounded_conic halves[2];
    ag_conic_halve(&whole, halves);
    ag_markup_point(path, "M", whole.from);
    ag_conic_path(&halves[0], path);
    ag_conic_path(&halves[1], path);
}

static void draw_remains(arcguard_picture *picture, const struct ag_remains *remains, bool is_floor)
{
    const struct ag_frame *frame = &picture->frame;
    for (size_t i = 0; i < remains->lines.wall_count; i++) {
        const struct ag_drawn_wall *line = &remains->lines.walls[i];
        const struct ag_style *style = !is_floor ? &IGNORED : line->path == AG_NONE ? &DOORS : &DRAWN;
        if (line->has_rough)
            put_line(ag_picture_layer(picture, style), frame, line);
    }
    for (size_t i = 0; i < remains->gaps.stroke_count; i++) {
        const struct ag_rough_node end = ag_rough_node_of(&remains->gaps.strokes[i].from);
        const struct ag_xy place = {end.x, end.y};
        if (isfinite(end.error) && holds(&frame->box, (struct ag_box){place, place}))
            ag_picture_dot(picture, &GAPS, ag_frame_locate(frame, place));
    }
}

arcguard_status arcguard_picture_add_plan(arcguard_context *ctx, arcguard_picture *picture,
                                          const arcguard_gallery *const *galleries, size_t count,
                                          const arcguard_reader *reader)
{
    const arcguard_status status = ag_picture_status(ctx, picture);
    if (status != ARCGUARD_OK)
        return status;
    const struct ag_reading *reading = reader ? &reader->reading : NULL;
    struct survey survey = {.box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}}};
    if (!survey_galleries(&survey, galleries, count))
        return ag_out_of_memory(ctx);
    /* Some galleries of many are shown as large as they can be. */
    const bool shows_all =
        reading && !reading->options.has_at && reading->options.gallery == 0 && count >= reader->ordinal;
    for (size_t i = 0; shows_all && i < reading->remains.lines.wall_count; i++)
        if (reading->remains.lines.walls[i].has_rough)
            enclose(&survey.box, box_of_line(&reading->remains.lines.walls[i]));
    const bool y_runs_down =
        count > 0 ? galleries[0]->y_runs_down : reader && reader->format && reader->format->y_runs_down;
    picture->frame_left = 0;
    ag_plan_clear(&picture->plan);
    if (!fit_frame(&picture->frame, &survey, y_runs_down))
        return count > 0 ? ARCGUARD_OK : ag_fail(ctx, ARCGUARD_EUSAGE, "there is nothing to draw");
    if (!ag_picture_open_panel(picture, NULL, picture->frame.size, picture->frame.pen))
        return ag_out_of_memory(ctx);
    picture->frame_count = picture->frame_left = count;
    if (count != 1)
        ag_picture_count(picture, count, "gallery", "galleries");
    draw_coordinates(picture);
    if (reading)
        draw_remains(picture, &reading->remains, reading->options.floor);
    return ag_picture_status(ctx, picture);
}

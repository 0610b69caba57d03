/* The walls are measured from their first point in a unit that brings them near size 1, then fitted to the page. */
#include "lib/picture/plan.h"

#include <limits.h>
#include <stdlib.h>

#include "lib/picture/measure.h"
#include "predicates/number/rounding.h"

static const struct ag_xy MOST_SIZE = {1000, 760};
static const double MARGIN = 32;
/* Vertices this many pixels apart get lines of full width. */
static const double ROOMY_SPACING = 24;
static const double THINNEST_PEN = 0.08;

struct ag_plan_arc {
    struct ag_xy sagitta, stretch;
    double weight;
};

void ag_plan_clear(struct ag_plan *plan)
{
    free(plan->points);
    free(plan->arcs);
    *plan = (struct ag_plan){0};
}

static long larger_magnitude(long magnitude, struct ag_scaled_step step)
{
    const long other = ag_step_magnitude(step);
    return other > magnitude ? other : magnitude;
}

static long find_unit(const struct ag_gallery *walls, bool rounded)
{
    long magnitude = LONG_MIN;
    for (uint32_t ring = 0; ring < walls->ring_count; ring++)
        for (uint32_t i = walls->ring_starts[ring]; i < walls->ring_starts[ring + 1]; i++) {
            const struct ag_curve curve = ag_ring_curve(walls, ring, i);
            magnitude = larger_magnitude(magnitude, ag_measure_step(&walls->points[0], curve.from, rounded));
            if (curve.arc) {
                const struct ag_arc_measures arc = ag_measure_arc(&curve, rounded);
                magnitude = larger_magnitude(larger_magnitude(magnitude, arc.sagitta), arc.stretch);
            }
        }
    return magnitude == LONG_MIN ? 0 : magnitude;
}

static void measure_walls(struct ag_plan *plan)
{
    const struct ag_gallery *walls = plan->walls;
    const bool rounded = ag_measure_may_round(walls);
    const long unit = find_unit(walls, rounded);
    plan->exponent = unit;
    for (uint32_t ring = 0; ring < walls->ring_count; ring++)
        for (uint32_t i = walls->ring_starts[ring]; i < walls->ring_starts[ring + 1]; i++) {
            const struct ag_curve curve = ag_ring_curve(walls, ring, i);
            plan->points[i] = ag_step_in_units(ag_measure_step(&walls->points[0], curve.from, rounded), unit);
            if (curve.arc) {
                const struct ag_arc_measures arc = ag_measure_arc(&curve, rounded);
                plan->arcs[walls->arc_of[i]] = (struct ag_plan_arc){ag_step_in_units(arc.sagitta, unit),
                                                                    ag_step_in_units(arc.stretch, unit), arc.weight};
            }
        }
}

/* The box around the walls, and the length of the chords of their pieces. */
static struct ag_box enclose_walls(const struct ag_plan *plan, double *length)
{
    const struct ag_gallery *walls = plan->walls;
    struct ag_box box = {{0, 0}, {0, 0}};
    *length = 0;
    for (uint32_t ring = 0; ring < walls->ring_count; ring++)
        for (uint32_t i = walls->ring_starts[ring]; i < walls->ring_starts[ring + 1]; i++) {
            struct ag_rounded_conic pieces[2];
            const int count = ag_plan_pieces(plan, ring, i, pieces);
            for (int k = 0; k < count; k++) {
                const struct ag_xy from = pieces[k].from, to = pieces[k].to;
                box.low = (struct ag_xy){fmin(box.low.x, from.x), fmin(box.low.y, from.y)};
                box.high = (struct ag_xy){fmax(box.high.x, from.x), fmax(box.high.y, from.y)};
                ag_conic_enclose(&pieces[k], &box);
                *length += hypot(to.x - from.x, to.y - from.y);
            }
        }
    return box;
}

static struct ag_xy scaled(const struct ag_plan *plan, struct ag_xy step)
{
    return (struct ag_xy){plan->scale.x * step.x, plan->scale.y * step.y};
}

double ag_pen_for(size_t vertex_count, struct ag_xy size, double length)
{
    const double spacing = fmin(length / (double)vertex_count, sqrt(size.x * size.y / (double)vertex_count));
    return fmax(THINNEST_PEN, fmin(1, pow(spacing / ROOMY_SPACING, 2.0 / 3)));
}

static void fit_to_page(struct ag_plan *plan, bool y_runs_down)
{
    double length = 0;
    const struct ag_box box = enclose_walls(plan, &length);
    const struct ag_xy extent = ag_xy_add(box.high, -1, box.low);
    const double fill = fmax(extent.x / MOST_SIZE.x, extent.y / MOST_SIZE.y);
    const double scale = fill > 0 ? 1 / fill : 1; /* a list of points may have only one place */
    plan->scale = (struct ag_xy){scale, y_runs_down ? scale : -scale};
    plan->origin =
        (struct ag_xy){MARGIN - scale * box.low.x, MARGIN - plan->scale.y * (y_runs_down ? box.low.y : box.high.y)};
    plan->size = (struct ag_xy){scale * extent.x + 2 * MARGIN, scale * extent.y + 2 * MARGIN};
    plan->pen = ag_pen_for(plan->walls->vertex_count, plan->size, scale * length);
}

/* The walls' first point, and the plan's unit, in the input's units. */
static struct ag_xy find_anchor(const struct ag_plan *plan, double *unit)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, &plan->walls->points[0]);
    ag_gallery_to_input(plan->walls, &value);
    const struct ag_xy anchor = {ag_nearest_double(value.x), ag_nearest_double(value.y)};
    ag_exact_point_clear(&value);
    *unit = scalbln(pow(10, -(double)plan->walls->decimals), plan->exponent);
    return anchor;
}

static void fit_to_frame(struct ag_plan *plan, const struct ag_frame *frame)
{
    double unit = 0;
    plan->origin = ag_frame_locate(frame, find_anchor(plan, &unit));
    plan->scale = ag_xy_times(unit, frame->scale);
    plan->size = frame->size;
    plan->pen = frame->pen;
}

static bool start_plan(struct ag_plan *plan, const struct ag_gallery *walls)
{
    *plan = (struct ag_plan){.walls = walls,
                             .points = ag_allocate_zeroed(walls->point_count, sizeof *plan->points),
                             .arcs = ag_allocate_zeroed(walls->arc_count, sizeof *plan->arcs)};
    if (!plan->points || !plan->arcs) {
        ag_plan_clear(plan);
        return false;
    }
    measure_walls(plan);
    return true;
}

bool ag_measure_walls(struct ag_box *box, double *length, const struct ag_gallery *walls)
{
    struct ag_plan plan;
    if (!start_plan(&plan, walls))
        return false;
    double unit = 0;
    const struct ag_xy anchor = find_anchor(&plan, &unit);
    const struct ag_box steps = enclose_walls(&plan, length);
    *box = (struct ag_box){ag_xy_add(anchor, unit, steps.low), ag_xy_add(anchor, unit, steps.high)};
    *length *= unit;
    ag_plan_clear(&plan);
    return true;
}

bool ag_plan_init(struct ag_plan *plan, const struct ag_gallery *walls, bool y_runs_down, const struct ag_frame *frame)
{
    if (!start_plan(plan, walls))
        return false;
    if (frame)
        fit_to_frame(plan, frame);
    else
        fit_to_page(plan, y_runs_down);
    for (uint32_t i = 0; i < walls->point_count; i++)
        plan->points[i] = ag_xy_add(plan->origin, 1, scaled(plan, plan->points[i]));
    for (uint32_t i = 0; i < walls->arc_count; i++) {
        plan->arcs[i].sagitta = scaled(plan, plan->arcs[i].sagitta);
        plan->arcs[i].stretch = scaled(plan, plan->arcs[i].stretch);
    }
    return true;
}

struct ag_xy ag_plan_locate(const struct ag_plan *plan, const struct ag_exact_point *value)
{
    const struct ag_point point = ag_point_of(value);
    return ag_plan_locate_point(plan, &point);
}

struct ag_xy ag_plan_locate_point(const struct ag_plan *plan, const struct ag_point *point)
{
    const struct ag_scaled_step step = ag_measure_step(&plan->walls->points[0], point, false);
    return ag_xy_add(plan->origin, 1, scaled(plan, ag_step_in_units(step, plan->exponent)));
}

uint32_t ag_plan_vertex(const struct ag_plan *plan, uint32_t number)
{
    return ag_gallery_point_of_number(plan->walls, number);
}

int ag_plan_pieces(const struct ag_plan *plan, uint32_t ring, uint32_t point, struct ag_rounded_conic pieces[2])
{
    const struct ag_gallery *walls = plan->walls;
    struct ag_rounded_conic whole = {plan->points[point], plan->points[ag_ring_next(walls, ring, point)], {0, 0}, 1};
    if (ag_gallery_arc(walls, point)) {
        const struct ag_plan_arc *arc = &plan->arcs[walls->arc_of[point]];
        whole.sagitta = arc->sagitta;
        whole.weight = arc->weight;
        if (arc->weight < 0) {
            ag_conic_halve_with(&whole, arc->stretch, pieces);
            return 2;
        }
    }
    pieces[0] = whole;
    return 1;
}

static void put_curve(const struct ag_plan *plan, uint32_t ring, uint32_t point, struct ag_buffer *path)
{
    struct ag_rounded_conic pieces[2];
    const int count = ag_plan_pieces(plan, ring, point, pieces);
    if (!ag_gallery_arc(plan->walls, point)) {
        ag_markup_point(path, "L", pieces[0].to);
        return;
    }
    for (int k = 0; k < count; k++)
        ag_conic_path(&pieces[k], path);
}

void ag_plan_ring_path(const struct ag_plan *plan, uint32_t ring, struct ag_buffer *path)
{
    const uint32_t *starts = plan->walls->ring_starts;
    ag_markup_point(path, "M", plan->points[starts[ring]]);
    for (uint32_t point = starts[ring]; point < starts[ring + 1]; point++)
        put_curve(plan, ring, point, path);
    ag_put(path, "Z");
}

void ag_plan_edge_path(const struct ag_plan *plan, uint32_t edge, struct ag_buffer *path)
{
    const uint32_t ring = ag_gallery_ring_of(plan->walls, edge);
    uint32_t point = edge;
    ag_markup_point(path, "M", plan->points[point]);
    do {
        put_curve(plan, ring, point, path);
        point = ag_ring_next(plan->walls, ring, point);
    } while (ag_is_joint(plan->walls, point));
}

void ag_plan_segment_path(const struct ag_plan *plan, uint32_t from, uint32_t to, struct ag_buffer *path)
{
    ag_markup_point(path, "M", plan->points[from]);
    ag_markup_point(path, "L", plan->points[to]);
}

/* Vertex numbers, where they fit.

   The walls are stamped on a coarse grid.  Each number then tries places around its vertex, starting straight out of
   the gallery, and takes the first that is free and clearly nearest to its own vertex.  A number without such
   a place is left out; when that is most of them, all are. */
#include <stdlib.h>

#include "lib/picture/picture.h"

enum { MOST_VERTICES = 600, DIRECTIONS = 16, DISTANCES = 3 };

static const double CELL = 2, DIGIT_WIDTH = 7, DIGIT_HEIGHT = 8.5, LEAST_GAP = 7.5, GAP_STEP = 3;
/* Every other vertex is this many times as far from a number as its own. */
static const double CLEAR_LEAD = 1.4;
static const double FULL_TURN = 6.283185307179586;

static const struct ag_style NUMBERS = {.name = "numbers",
                                        .depth = AG_DEPTH_NUMBERS,
                                        .form = AG_FORM_TEXT,
                                        .fill = AG_GREY,
                                        .attributes = "font-size=\"11\" text-anchor=\"middle\""};

struct grid {
    int columns, rows;
    bool *taken;
};

static struct ag_box box_around(struct ag_xy centre, struct ag_xy half_size)
{
    return (struct ag_box){ag_xy_add(centre, -1, half_size), ag_xy_add(centre, 1, half_size)};
}

static bool is_on_grid(const struct grid *grid, struct ag_box box)
{
    return box.low.x >= 0 && box.low.y >= 0 && box.high.x / CELL < grid->columns && box.high.y / CELL < grid->rows;
}

static bool is_free(const struct grid *grid, struct ag_box box)
{
    if (!is_on_grid(grid, box))
        return false;
    for (int row = (int)(box.low.y / CELL); row <= (int)(box.high.y / CELL); row++)
        for (int column = (int)(box.low.x / CELL); column <= (int)(box.high.x / CELL); column++)
            if (grid->taken[row * grid->columns + column])
                return false;
    return true;
}

static void take(struct grid *grid, struct ag_box box)
{
    if (!is_on_grid(grid, box))
        return;
    for (int row = (int)(box.low.y / CELL); row <= (int)(box.high.y / CELL); row++)
        for (int column = (int)(box.low.x / CELL); column <= (int)(box.high.x / CELL); column++)
            grid->taken[row * grid->columns + column] = true;
}

/* Stamps an arc, and returns its share of twice the ring's signed area.  It recurses about ten deep. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static double stamp_conic(struct grid *grid, const struct ag_rounded_conic *conic)
{
    const struct ag_xy from = conic->from, to = conic->to;
    if (fabs(to.x - from.x) + fabs(to.y - from.y) + fabs(conic->sagitta.x) + fabs(conic->sagitta.y) <= 2 * CELL) {
        take(grid, box_around(from, (struct ag_xy){CELL, CELL}));
        return from.x * to.y - from.y * to.x;
    }
    struct ag_rounded_conic halves[2];
    ag_conic_halve(conic, halves);
    return stamp_conic(grid, &halves[0]) + stamp_conic(grid, &halves[1]);
}

/* Stamps a ring, and returns whether the gallery lies on the side towards which angles grow. */
static bool stamp_ring(struct grid *grid, const struct ag_plan *plan, uint32_t ring)
{
    double area = 0;
    for (uint32_t point = plan->walls->ring_starts[ring]; point < plan->walls->ring_starts[ring + 1]; point++) {
        struct ag_rounded_conic pieces[2];
        const int count = ag_plan_pieces(plan, ring, point, pieces);
        for (int k = 0; k < count; k++)
            area += stamp_conic(grid, &pieces[k]);
    }
    return (area > 0) == (ring == 0);
}

/* The direction from one end of a curve to a point a short way along it. */
static double direction_at_end(const struct ag_plan *plan, uint32_t ring, uint32_t point, bool at_start)
{
    struct ag_rounded_conic pieces[2];
    const int count = ag_plan_pieces(plan, ring, point, pieces);
    struct ag_rounded_conic part = pieces[at_start ? 0 : count - 1];
    for (int i = 0; i < 2; i++) {
        ag_conic_halve(&part, pieces);
        part = pieces[at_start ? 0 : 1];
    }
    const struct ag_xy step = ag_xy_times(at_start ? 1 : -1, ag_xy_add(part.to, -1, part.from));
    return atan2(step.y, step.x);
}

static double outward_direction(const struct ag_plan *plan, uint32_t ring, uint32_t point, bool is_positive)
{
    const double ahead = direction_at_end(plan, ring, point, true);
    const double back = direction_at_end(plan, ring, ag_ring_previous(plan->walls, ring, point), false);
    const double first = is_positive ? back : ahead, last = is_positive ? ahead : back;
    return first + fmod(last - first + FULL_TURN, FULL_TURN) / 2;
}

static double squared_distance(struct ag_xy a, struct ag_xy b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

static bool is_nearest(const struct ag_plan *plan, uint32_t point, struct ag_xy place)
{
    const double own = CLEAR_LEAD * CLEAR_LEAD * squared_distance(plan->points[point], place);
    for (uint32_t other = 0; other < plan->walls->point_count; other++)
        if (other != point && !ag_is_joint(plan->walls, other) && squared_distance(plan->points[other], place) < own)
            return false;
    return true;
}

/* False if the number has no place. */
static bool place_number(struct grid *grid, arcguard_picture *picture, uint32_t point, double outward,
                         struct ag_buffer *markup)
{
    const struct ag_plan *plan = &picture->plan;
    char digits[12];
    const int length = snprintf(digits, sizeof digits, "%lu", (unsigned long)plan->walls->numbers[point]);
    const struct ag_xy half_size = {length * DIGIT_WIDTH / 2, DIGIT_HEIGHT / 2};
    for (int attempt = 0; attempt < DIRECTIONS * DISTANCES; attempt++) {
        const int direction = attempt / DISTANCES, steps = direction % 2 ? (direction + 1) / 2 : -direction / 2;
        const double angle = outward + FULL_TURN * steps / DIRECTIONS,
                     gap = LEAST_GAP + GAP_STEP * (attempt % DISTANCES);
        const struct ag_xy offset = {(gap + half_size.x) * cos(angle), (gap + half_size.y) * sin(angle)};
        const struct ag_xy centre = ag_xy_add(plan->points[point], 1, offset);
        if (!is_free(grid, box_around(centre, half_size)) || !is_nearest(plan, point, centre))
            continue;
        take(grid, box_around(centre, (struct ag_xy){half_size.x + 2 * CELL, half_size.y}));
        ag_picture_reserve(picture, box_around(centre, half_size));
        ag_markup_label(markup, (struct ag_xy){centre.x, centre.y + half_size.y}, digits, sizeof digits);
        return true;
    }
    return false;
}

void ag_draw_numbers(arcguard_picture *picture, bool has_walls)
{
    const struct ag_plan *plan = &picture->plan;
    const struct ag_gallery *walls = plan->walls;
    if (walls->vertex_count > MOST_VERTICES)
        return;
    struct ag_buffer *markup = ag_picture_layer(picture, &NUMBERS);
    struct grid grid = {(int)(plan->size.x / CELL), (int)(plan->size.y / CELL), NULL};
    grid.taken = ag_allocate_zeroed((size_t)grid.columns * (size_t)grid.rows, sizeof *grid.taken);
    if (!grid.taken) {
        markup->failed = true;
        return;
    }
    bool is_positive[MOST_VERTICES];
    for (uint32_t ring = 0; ring < walls->ring_count; ring++)
        is_positive[ring] = has_walls && stamp_ring(&grid, plan, ring);
    uint32_t placed = 0;
    for (uint32_t ring = 0; ring < walls->ring_count; ring++)
        for (uint32_t point = walls->ring_starts[ring]; point < walls->ring_starts[ring + 1]; point++)
            if (!ag_is_joint(walls, point))
                placed += place_number(
                    &grid, picture, point,
                    has_walls ? outward_direction(plan, ring, point, is_positive[ring]) : -FULL_TURN / 8, markup);
    if (2 * placed < walls->vertex_count)
        markup->length = picture->label_count = 0;
    free(grid.taken);
}

/* A watershed of the clearance, which is a cell's distance from the outline of the walls.  Cells join their neighbours
   in the order of falling clearance, and the grid's border comes first.  So a set joins the border at the narrowest
   place of its widest way out, and it is a room if its peak is well above that. */
#include "algo/floor/leaks.h"

#include <stdlib.h>

#include "algo/forest.h"
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"

/* In cells.  A longer outline gets a finer grid, so that the search stays a small part of the reading. */
enum { LEAST_SIDE = 256, MOST_SIDE = 768, MARGIN = 2, LEAST_PEAK = 3, MOST_CHORDS = 64, FAR = 8 * MOST_SIDE };
/* The clearance is sorted in steps of a quarter of a cell. */
enum { STEPS = 4, LEVELS = 2 * STEPS * MOST_SIDE };

struct cell {
    int16_t way[2]; /* to the nearest cell of the outline */
    bool is_inside; /* at first, whether the outline crosses the row just before it */
};

struct grid {
    struct ag_exact_point origin;
    fmpq_t size; /* of a cell */
    int columns, rows;
    struct cell *cells;
    uint32_t *parents; /* AG_NONE until it has joined.  A root is the peak of its set, or 0 for the border. */
};

void ag_leaks_init(struct ag_leaks *leaks)
{
    *leaks = (struct ag_leaks){0};
    ag_exact_point_init(&leaks->room);
    ag_exact_point_init(&leaks->opening);
    fmpq_init(leaks->width);
}

void ag_leaks_clear(struct ag_leaks *leaks)
{
    ag_exact_point_clear(&leaks->room);
    ag_exact_point_clear(&leaks->opening);
    fmpq_clear(leaks->width);
}

static struct cell *cell_at(const struct grid *grid, int column, int row)
{
    return &grid->cells[row * grid->columns + column];
}

static int square_of(int x, int y)
{
    return x * x + y * y;
}

static double clearance_of(const struct grid *grid, uint32_t index)
{
    return sqrt(square_of(grid->cells[index].way[0], grid->cells[index].way[1]));
}

static double in_cells(const struct grid *grid, const fmpq_t value, const fmpq *origin)
{
    fmpq_t share;
    fmpq_init(share);
    fmpq_sub(share, value, origin ? origin : share);
    fmpq_div(share, share, grid->size);
    const double cells = ag_nearest_double(share);
    fmpq_clear(share);
    return cells;
}

/* ---- The grid */

static void lay_out(struct grid *grid, const struct ag_regions *floor, size_t stroke_count)
{
    const struct ag_drawing *loops = &floor->loops;
    struct ag_extent extent;
    ag_extent_init(&extent, &loops->strokes[loops->paths[floor->outline.items[0]].first]);
    for (size_t i = 0; i < floor->outline.count; i++) {
        const struct ag_path *path = &loops->paths[floor->outline.items[i]];
        for (uint32_t k = 0; k < path->count; k++)
            ag_extent_add(&extent, &loops->strokes[path->first + k]);
    }
    ag_vec_sub(&grid->origin, &extent.high, &extent.low);
    const slong side = FLINT_MIN(MOST_SIDE, LEAST_SIDE + (slong)(stroke_count / 2));
    fmpq_set_si(grid->size, 1, (ulong)side);
    fmpq_mul(grid->size, grid->size, fmpq_cmp(grid->origin.x, grid->origin.y) > 0 ? grid->origin.x : grid->origin.y);
    fmpq_mul(grid->size, grid->size, grid->size);
    ag_rounded_root(grid->size, grid->size, 2, AG_ROUND_UP);
    fmpq_mul_si(grid->origin.x, grid->size, -MARGIN);
    fmpq_set(grid->origin.y, grid->origin.x);
    ag_vec_add(&grid->origin, &grid->origin, &extent.low);
    grid->columns = (int)in_cells(grid, extent.high.x, grid->origin.x) + MARGIN + 2;
    grid->rows = (int)in_cells(grid, extent.high.y, grid->origin.y) + MARGIN + 2;
    ag_extent_clear(&extent);
}

static void paint_chord(const struct grid *grid, const double from[2], const double to[2])
{
    const double x = to[0] - from[0], y = to[1] - from[1];
    const int count = 1 + (int)(fabs(x) + fabs(y));
    for (int i = 0; i <= count; i++) {
        struct cell *cell = cell_at(grid, (int)lround(from[0] + x * i / count), (int)lround(from[1] + y * i / count));
        cell->way[0] = cell->way[1] = 0;
    }
    for (int row = (int)ceil(fmin(from[1], to[1])); row < fmax(from[1], to[1]); row++)
        cell_at(grid, (int)ceil(from[0] + x * ((row - from[1]) / y)), row)->is_inside ^= true;
}

static void locate(double place[2], const struct grid *grid, const struct ag_exact_point *point)
{
    place[0] = in_cells(grid, point->x, grid->origin.x);
    place[1] = in_cells(grid, point->y, grid->origin.y);
}

static int count_chords(const struct grid *grid, const struct ag_stroke *stroke)
{
    if (stroke->turn == 0)
        return 1;
    fmpq_t width;
    fmpq_init(width);
    ag_strokes_width(width, stroke, 1);
    const int count = 1 + (int)fmin(in_cells(grid, width, NULL) / 2, MOST_CHORDS);
    fmpq_clear(width);
    return count;
}

static void paint_stroke(const struct grid *grid, const struct ag_stroke *stroke)
{
    struct ag_exact_point point;
    fmpq_t share;
    ag_exact_point_init(&point);
    fmpq_init(share);
    double places[2][2];
    locate(places[0], grid, &stroke->from);
    const int count = count_chords(grid, stroke);
    for (int i = 1; i <= count; i++) {
        fmpq_set_si(share, i, (ulong)count);
        if (i < count)
            ag_stroke_point(&point, stroke, share);
        locate(places[i % 2], grid, i < count ? &point : &stroke->to);
        paint_chord(grid, places[1 - i % 2], places[i % 2]);
    }
    fmpq_clear(share);
    ag_exact_point_clear(&point);
}

static void paint(const struct grid *grid, const struct ag_regions *floor)
{
    for (int i = 0; i < grid->rows * grid->columns; i++)
        grid->cells[i] = (struct cell){.way = {FAR, FAR}};
    for (size_t i = 0; i < floor->outline.count; i++) {
        const struct ag_path *path = &floor->loops.paths[floor->outline.items[i]];
        for (uint32_t k = 0; k < path->count; k++)
            paint_stroke(grid, &floor->loops.strokes[path->first + k]);
    }
    for (int row = 0; row < grid->rows; row++)
        for (int column = 1; column < grid->columns; column++)
            cell_at(grid, column, row)->is_inside ^= cell_at(grid, column - 1, row)->is_inside;
}

/* ---- Clearance, by Danielsson's distance transform */

static void try_neighbour(struct cell *cell, const struct cell *neighbour, int x, int y)
{
    x += neighbour->way[0];
    y += neighbour->way[1];
    if (square_of(x, y) < square_of(cell->way[0], cell->way[1])) {
        cell->way[0] = (int16_t)x;
        cell->way[1] = (int16_t)y;
    }
}

static void spread(const struct grid *grid, int first_row, int step)
{
    for (int row = first_row + step; row >= 0 && row < grid->rows; row += step) {
        struct cell *cells = cell_at(grid, 0, row);
        const struct cell *before = cell_at(grid, 0, row - step);
        for (int column = 0; column < grid->columns; column++) {
            try_neighbour(&cells[column], &before[column], 0, -step);
            if (column > 0)
                try_neighbour(&cells[column], &cells[column - 1], -1, 0);
        }
        for (int column = grid->columns - 2; column >= 0; column--)
            try_neighbour(&cells[column], &cells[column + 1], 1, 0);
    }
}

/* ---- The watershed */

/* The middle of a cell, or of the nearest one on the outline. */
static void find_place(struct ag_exact_point *place, const struct grid *grid, uint32_t index, bool is_on_outline)
{
    const int16_t *way = grid->cells[index].way;
    fmpq_mul_si(place->x, grid->size, (int)index % grid->columns + (is_on_outline ? way[0] : 0));
    fmpq_mul_si(place->y, grid->size, (int)index / grid->columns + (is_on_outline ? way[1] : 0));
    ag_vec_add(place, place, &grid->origin);
    ag_vec_round(place, ag_decimal_exponent(grid->size));
}

struct search {
    struct ag_leaks *leaks;
    struct ag_drawing *marks;
    double least_peak;
};

static bool mark_opening(struct ag_drawing *marks, const struct grid *grid, uint32_t neck)
{
    struct ag_exact_point place;
    ag_exact_point_init(&place);
    find_place(&place, grid, neck, false);
    bool ok = ag_drawing_move(marks, &place, 0);
    find_place(&place, grid, neck, true);
    ok = ok && ag_drawing_line_to(marks, &place);
    ag_exact_point_clear(&place);
    return ok;
}

/* An outline's cell is within half a diagonal of it, and the best cell of an opening as near to its middle. */
static bool offer(const struct search *search, const struct grid *grid, uint32_t peak, uint32_t neck)
{
    const double clearance = clearance_of(grid, neck), most = clearance + 1.5;
    if (clearance_of(grid, peak) < fmax(search->least_peak, 1.4 * most))
        return true;
    struct ag_leaks *leaks = search->leaks;
    if (leaks->count++ == 0) {
        find_place(&leaks->room, grid, peak, false);
        find_place(&leaks->opening, grid, neck, false);
        fmpq_mul_si(leaks->width, grid->size, (slong)ceil(2 * most));
        leaks->is_located = clearance > 0;
    }
    return clearance == 0 || mark_opening(search->marks, grid, neck);
}

static bool join(const struct search *search, const struct grid *grid, uint32_t cell, uint32_t neighbour)
{
    if (grid->parents[neighbour] == AG_NONE)
        return true;
    const uint32_t a = ag_forest_root(grid->parents, cell), b = ag_forest_root(grid->parents, neighbour);
    if (a == b)
        return true;
    const bool a_stays = a == 0 || (b != 0 && clearance_of(grid, a) > clearance_of(grid, b));
    const uint32_t higher = a_stays ? a : b, lower = a_stays ? b : a;
    grid->parents[lower] = higher;
    return higher != 0 || offer(search, grid, lower, cell);
}

/* Lists the cells of each level from `firsts` on.  Those within the walls are of level 0 like the outline, so that a
   space whose opening the grid cannot show joins the border too. */
static void sort_cells(const struct grid *grid, uint32_t *firsts, uint32_t *nexts)
{
    for (int level = 0; level < LEVELS; level++)
        firsts[level] = AG_NONE;
    for (int row = 0; row < grid->rows; row++)
        for (int column = 0; column < grid->columns; column++) {
            const uint32_t index = (uint32_t)(row * grid->columns + column);
            struct cell *cell = &grid->cells[index];
            const bool is_border = row == 0 || column == 0 || row == grid->rows - 1 || column == grid->columns - 1;
            grid->parents[index] = is_border ? 0 : AG_NONE;
            if (cell->is_inside)
                cell->way[0] = cell->way[1] = 0;
            if (is_border)
                continue;
            const int level = (int)(STEPS * clearance_of(grid, index));
            nexts[index] = firsts[level];
            firsts[level] = index;
        }
}

static bool flood(const struct search *search, const struct grid *grid)
{
    const uint32_t columns = (uint32_t)grid->columns;
    uint32_t *firsts = ag_allocate(LEVELS, sizeof *firsts);
    uint32_t *nexts = ag_allocate((size_t)grid->rows * columns, sizeof *nexts);
    bool ok = firsts && nexts;
    if (ok)
        sort_cells(grid, firsts, nexts);
    for (int level = LEVELS - 1; ok && level >= 0; level--)
        for (uint32_t cell = firsts[level]; ok && cell != AG_NONE; cell = nexts[cell]) {
            grid->parents[cell] = cell;
            ok = join(search, grid, cell, cell - 1) && join(search, grid, cell, cell + 1) &&
                 join(search, grid, cell, cell - columns) && join(search, grid, cell, cell + columns);
        }
    free(firsts);
    free(nexts);
    return ok;
}

bool ag_find_leaks(struct ag_leaks *leaks, struct ag_drawing *marks, const struct ag_regions *floor,
                   const fmpq *min_width)
{
    size_t stroke_count = 0;
    for (size_t i = 0; i < floor->outline.count; i++)
        stroke_count += floor->loops.paths[floor->outline.items[i]].count;
    if (stroke_count <= 4) /* too few for a wall with two sides and two ends, and anything else */
        return true;
    struct grid grid;
    ag_exact_point_init(&grid.origin);
    fmpq_init(grid.size);
    lay_out(&grid, floor, stroke_count);
    const size_t count = (size_t)grid.rows * (size_t)grid.columns;
    grid.cells = ag_allocate(count, sizeof *grid.cells);
    grid.parents = ag_allocate(count, sizeof *grid.parents);
    bool ok = grid.cells && grid.parents;
    if (ok) {
        paint(&grid, floor);
        spread(&grid, 0, 1);
        spread(&grid, grid.rows - 1, -1);
        const double least_peak = fmax(LEAST_PEAK, min_width ? in_cells(&grid, min_width, NULL) / 2 : 0);
        ok = flood(&(struct search){leaks, marks, least_peak}, &grid);
    }
    free(grid.cells);
    free(grid.parents);
    fmpq_clear(grid.size);
    ag_exact_point_clear(&grid.origin);
    return ok;
}

#include "algo/scene/grid.h"

#include <stdlib.h>

/* These affect only the time. */
enum {
    SQUARES_PER_VERTEX = 2,
    CROWD = 8,     /* vertices in a square that gets a finer grid */
    MOST_STEPS = 8 /* of a walk from one square's middle to the next */
};

static struct ag_grid_level level_over(struct ag_rect box, uint32_t vertex_count, uint32_t first)
{
    const double width = box.high[0] - box.low[0], height = box.high[1] - box.low[1];
    const double squares = (double)vertex_count * SQUARES_PER_VERTEX, columns = sqrt(squares * width / height);
    const uint32_t across = columns >= squares ? (uint32_t)squares : columns >= 1 ? (uint32_t)columns : 1;
    const uint32_t up = (uint32_t)squares / across;
    return (struct ag_grid_level){{box.low[0], box.low[1]}, {across / width, up / height}, {across, up}, first};
}

static uint32_t square_count(const struct ag_grid_level *level)
{
    return level->sizes[0] * level->sizes[1];
}

static struct ag_rect box_of_square(const struct ag_grid_level *level, uint32_t square)
{
    const uint32_t places[2] = {square % level->sizes[0], square / level->sizes[0]};
    struct ag_rect box;
    for (size_t axis = 0; axis < 2; axis++) {
        box.low[axis] = level->low[axis] + places[axis] / level->density[axis];
        box.high[axis] = box.low[axis] + 1 / level->density[axis];
    }
    return box;
}

static uint32_t walk_towards(const struct ag_delaunay *mesh, uint32_t edge, struct ag_rough_point point)
{
    for (uint32_t steps = 0, tried = 0; tried < 3 && steps < MOST_STEPS; edge = ag_next_half_edge(edge), tried++) {
        const struct ag_half_edge *half = &mesh->half_edges[edge];
        const struct ag_rough_point from = mesh->vertices[half->origin].at;
        const struct ag_rough_point to = mesh->vertices[mesh->half_edges[ag_next_half_edge(edge)].origin].at;
        if ((to.x - from.x) * (point.y - from.y) < (to.y - from.y) * (point.x - from.x) && half->twin != AG_NONE) {
            edge = half->twin;
            tried = 0;
            steps++;
        }
    }
    return edge;
}

/* Row by row, to and fro.  A square that has a vertex starts from that, and any other from the square before. */
static void find_middles(struct ag_point_grid *grid, const struct ag_grid_level *level, const struct ag_delaunay *mesh,
                         uint32_t edge)
{
    for (uint32_t row = 0; row < level->sizes[1]; row++)
        for (uint32_t i = 0; i < level->sizes[0]; i++) {
            const uint32_t column = row % 2 == 0 ? i : level->sizes[0] - 1 - i;
            uint32_t *entry = &grid->squares[level->first + row * level->sizes[0] + column];
            const struct ag_rough_point middle = {level->low[0] + (column + 0.5) / level->density[0],
                                                  level->low[1] + (row + 0.5) / level->density[1]};
            *entry = edge = walk_towards(mesh, *entry != AG_NONE ? *entry : edge, middle);
        }
}

bool ag_point_grid_init(struct ag_point_grid *grid, const struct ag_delaunay *mesh, struct ag_rect box)
{
    const uint32_t count = mesh->vertex_count;
    grid->levels = ag_allocate(count / CROWD + 1, sizeof *grid->levels);
    grid->squares = ag_allocate(2 * (size_t)count * SQUARES_PER_VERTEX, sizeof *grid->squares);
    uint32_t *crowds = ag_allocate_zeroed((size_t)count * SQUARES_PER_VERTEX, sizeof *crowds);
    if (!grid->levels || !grid->squares || !crowds) {
        free(crowds);
        return false;
    }
    const struct ag_grid_level *top = grid->levels;
    grid->levels[0] = level_over(box, count, 0);
    for (uint32_t vertex = 3; vertex < count; vertex++)
        crowds[ag_grid_square(top, mesh->vertices[vertex].at)]++;

    /* From here on `crowds` has the finer grid of each square, or 0. */
    uint32_t level_count = 1, total = square_count(top);
    for (uint32_t square = 0; square < square_count(top); square++) {
        const uint32_t crowd = crowds[square];
        crowds[square] = crowd < CROWD ? 0 : level_count++;
        if (crowd >= CROWD) {
            grid->levels[crowds[square]] = level_over(box_of_square(top, square), crowd, total);
            total += square_count(&grid->levels[crowds[square]]);
        }
    }
    memset(grid->squares, 0xff, total * sizeof *grid->squares);
    for (uint32_t vertex = 3; vertex < count; vertex++) {
        const struct ag_mesh_vertex *own = &mesh->vertices[vertex];
        const uint32_t square = ag_grid_square(top, own->at);
        grid->squares[square] = grid->squares[ag_grid_square(&grid->levels[crowds[square]], own->at)] = own->half_edge;
    }
    find_middles(grid, top, mesh, 0);
    for (uint32_t square = 0; square < square_count(top); square++)
        if (crowds[square] != 0) {
            find_middles(grid, &grid->levels[crowds[square]], mesh, grid->squares[square]);
            grid->squares[square] = AG_FINER_GRID + crowds[square];
        }
    free(crowds);
    return true;
}

void ag_point_grid_clear(struct ag_point_grid *grid)
{
    free(grid->levels);
    free(grid->squares);
    *grid = (struct ag_point_grid){0};
}

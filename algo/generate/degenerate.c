/* A maze full of ties.  Square halls stand on a grid, and square passages join them into a tree.  Each side of a square
   on the outline gets a pattern from a table.  A pattern stays strictly between the centres of the two squares beside
   it and the diagonals that lead there, so patterns cannot meet; arcs that are tangent to one diagonal make a cusp. */
#include <stdlib.h>

#include "algo/generate/galleries.h"
#include "predicates/memory.h"

enum { SIDE = 24, MOST_INNER_VERTICES = 4, VARIANTS = 4, VERTICES_PER_HALL = 12 };

/* clang-format off */
#define LINE(x, y) {{x, y}, AG_WALL_SEGMENT, {0, 0}, {0, 0}}
#define CIRCLE(x, y, numerator, denominator) {{x, y}, AG_WALL_BULGE, {numerator, denominator}, {0, 0}}
#define CONIC(x, y, u, v, numerator, denominator) {{x, y}, AG_WALL_CONTROL, {numerator, denominator}, {u, v}}
/* clang-format on */

/* By the number of inner vertices.  A pattern runs from (0, 0) to (SIDE, 0), and y points out of the gallery. */
static const struct ag_lattice_wall patterns[MOST_INNER_VERTICES + 1][VARIANTS][MOST_INNER_VERTICES + 1] = {
    {
        {LINE(0, 0)},
        {CIRCLE(0, 0, 1, 3)},
        {CONIC(0, 0, 12, 12, 1, 1)},
        {CONIC(0, 0, 12, 12, 2, 1)},
    },
    {
        /* A straight angle; a notch; one parabola cut at its extreme; an arc that goes on as its tangent. */
        {LINE(0, 0), LINE(12, 0)},
        {LINE(0, 0), LINE(12, -6)},
        {CONIC(0, 0, 6, 6, 1, 1), CONIC(12, 6, 18, 6, 1, 1)},
        {CONIC(0, 0, 6, 6, 1, 2), LINE(12, 4)},
    },
    {
        /* A half circle; an edge along a chord; a vertex at the middle of a chord; three arcs with collinear chords. */
        {LINE(0, 0), CIRCLE(8, 0, 1, 1), LINE(16, 0)},
        {CONIC(0, 0, 12, 12, 1, 1), LINE(16, 4), LINE(12, 3)},
        {CONIC(0, 0, 12, 12, 1, 2), LINE(16, 4), LINE(8, 2)},
        {CIRCLE(0, 0, 1, 3), CIRCLE(8, 0, 1, 1), CIRCLE(16, 0, 1, 3)},
    },
    {
        /* Half circles with a cusp; two edges along a chord; a vertex at a circle's centre; straight angles. */
        {LINE(0, 0), CIRCLE(6, 0, 1, 1), CIRCLE(12, 0, 1, 1), LINE(18, 0)},
        {CONIC(0, 0, 12, 12, 2, 1), LINE(16, 4), LINE(12, 3), LINE(8, 2)},
        {LINE(0, 0), CIRCLE(8, 2, 1, 1), LINE(16, 2), LINE(12, 2)},
        {LINE(0, 0), LINE(6, 0), LINE(12, 0), LINE(18, 0)},
    },
    {
        /* A collinear hull chain; one in line with the arc's end; a square niche; a circle cut at its extremes. */
        {CONIC(0, 0, 12, 12, 1, 1), LINE(16, 4), LINE(13, 5), LINE(11, 5), LINE(9, 5)},
        {CONIC(0, 0, 12, 12, 1, 1), LINE(16, 4), LINE(14, 4), LINE(12, 4), LINE(10, 4)},
        {LINE(0, 0), LINE(8, 0), LINE(8, -6), LINE(16, -6), LINE(16, 0)},
        {LINE(0, 0), CIRCLE(10, 0, 1, 2), CIRCLE(8, 4, 1, 1), CIRCLE(16, 4, 1, 2), LINE(14, 0)},
    },
};

/* Counter-clockwise from the east. */
static const struct ag_lattice_point headings[4] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

/* Halls are numbered row by row.  Each has a bit for each heading in which a passage leaves it. */
struct maze {
    uint8_t *passages;
    int64_t halls, width;
};

static int64_t hall_beyond(const struct maze *maze, int64_t hall, unsigned heading)
{
    return hall + headings[heading].x + headings[heading].y * maze->width;
}

static void dig(const struct maze *maze, int64_t hall, unsigned heading)
{
    maze->passages[hall] |= (uint8_t)(1U << heading);
    maze->passages[hall_beyond(maze, hall, heading)] |= (uint8_t)(1U << (heading ^ 2));
}

/* The first row is one run of halls.  Each run of a later row has one passage to the row before. */
static void dig_tree(const struct maze *maze, struct ag_random *random)
{
    for (int64_t hall = 0, run_start = 0; hall < maze->halls; hall++) {
        const bool ends_row = (hall + 1) % maze->width == 0 || hall + 1 == maze->halls;
        if (!ends_row && (hall < maze->width || ag_random_one_in(random, 2))) {
            dig(maze, hall, 0);
            continue;
        }
        if (hall >= maze->width)
            dig(maze, ag_random_between(random, run_start, hall), 3);
        run_start = hall + 1;
    }
}

static struct ag_lattice_point placed(struct ag_lattice_point point, struct ag_lattice_point start, unsigned heading)
{
    const struct ag_lattice_point along = headings[heading];
    return (struct ag_lattice_point){start.x + point.x * along.x + point.y * along.y,
                                     start.y + point.x * along.y - point.y * along.x};
}

static void emit_side(struct ag_generation *generation, struct ag_deal *deal, struct ag_lattice_point *at,
                      unsigned heading)
{
    const uint32_t inner = ag_random_share(&generation->random, deal);
    const struct ag_lattice_wall *pattern = patterns[inner][ag_random_below(&generation->random, VARIANTS)];
    for (uint32_t i = 0; i <= inner; i++) {
        struct ag_lattice_wall wall = pattern[i];
        wall.from = placed(wall.from, *at, heading);
        wall.control = placed(wall.control, *at, heading);
        ag_emit(generation, wall);
    }
    *at = placed((struct ag_lattice_point){SIDE, 0}, *at, heading);
}

/* The outline has four sides for each hall.  At a hall's corner it turns into the passage there, or else runs along the
   hall. */
static void walk_round(struct ag_generation *generation, const struct maze *maze)
{
    const uint32_t sides = 4 * (uint32_t)maze->halls;
    struct ag_deal deal = {generation->vertex_count - sides, sides, MOST_INNER_VERTICES};
    struct ag_lattice_point at = {0, 0};
    int64_t hall = 0;
    for (unsigned facing = 3; deal.takers > 0;) {
        if (maze->passages[hall] & 1U << facing) {
            emit_side(generation, &deal, &at, facing);
            hall = hall_beyond(maze, hall, facing);
            facing = (facing + 3) % 4;
        } else {
            facing = (facing + 1) % 4;
            emit_side(generation, &deal, &at, facing);
        }
    }
}

bool ag_generate_degenerate(struct ag_generation *generation)
{
    /* Three vertices make no hall, but a half circle with the third at its centre. */
    static const struct ag_lattice_wall least[3] = {CIRCLE(0, 0, 1, 1), LINE(SIDE, 0), LINE(SIDE / 2, 0)};
    if (generation->vertex_count == 3) {
        for (size_t i = 0; i < 3; i++)
            ag_emit(generation, least[i]);
        return true;
    }
    struct maze maze = {.halls = (generation->vertex_count + VERTICES_PER_HALL - 1) / VERTICES_PER_HALL, .width = 1};
    while (maze.width * maze.width < maze.halls)
        maze.width++;
    maze.passages = ag_allocate_zeroed((size_t)maze.halls, sizeof *maze.passages);
    if (!maze.passages)
        return false;
    dig_tree(&maze, &generation->random);
    walk_round(generation, &maze);
    free(maze.passages);
    return true;
}

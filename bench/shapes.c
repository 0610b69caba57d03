/* Prints a ring in the .arcs format, for bench/peers/compare.py.  Usage: shapes SHAPE N [decimal]

   coast    a sum of waves round a circle, down to waves of 16 vertices
   jagged   a circle whose vertices are pushed inwards at random, by up to 100 times their spacing
   maze     the corners of a random tree of square corridors; it may have up to three vertices more than N
   circles  the coast, with a circular arc on each edge
   conics   the coast, with parabolas and ellipses in turn

   Coordinates are integers.  With "decimal" they are thousandths instead, far from the origin as on a national grid.
   The arcs bulge outwards, so every shape is piecewise-convex. */
#include "algo/generate/random.h"

#include <inttypes.h>
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum shape { COAST, JAGGED, MAZE, CIRCLES, CONICS, SHAPES };
enum { SPACING = 1001, FEWEST = 50, MOST = 100000000, SHORTEST_WAVE = 16, DEEPEST_TOOTH = 100 };

static const char *const shape_names[SHAPES] = {"coast", "jagged", "maze", "circles", "conics"};
static const double full_turn = 6.283185307179586;

struct request {
    enum shape shape;
    uint32_t vertices;
    bool is_decimal;
};

struct point {
    int64_t x, y;
};

static void print_point(const struct request *request, struct point point)
{
    if (request->is_decimal)
        printf("%.3f %.3f", 500000 + (double)point.x / 1000, 4000000 + (double)point.y / 1000);
    else
        printf("%" PRId64 " %" PRId64, point.x, point.y);
}

/* ---- Rings round the origin.  Each ray from it meets the ring once, so they are simple. */

static double random_share(uint64_t seed)
{
    return 0x1p-64 * (double)ag_random_bits(&(struct ag_random){seed});
}

static struct point ring_point(const struct request *request, uint32_t index)
{
    const double angle = full_turn * index / request->vertices, mean = SPACING * (request->vertices / full_turn);
    double radius = mean;
    if (request->shape == JAGGED)
        radius -= random_share(index) * fmin(DEEPEST_TOOTH * SPACING, mean / 2);
    else
        for (uint32_t waves = 3; waves <= request->vertices / SHORTEST_WAVE; waves = 2 * waves + 1)
            radius += 0.5 * mean / waves * sin(waves * angle + full_turn * random_share(waves));
    return (struct point){llround(radius * cos(angle)), llround(radius * sin(angle))};
}

static void print_ring(const struct request *request)
{
    struct point from = ring_point(request, 0);
    for (uint32_t i = 1; i <= request->vertices; i++) {
        const struct point to = ring_point(request, i % request->vertices);
        print_point(request, from);
        if (request->shape == CIRCLES || request->shape == CONICS) {
            fputs(request->shape == CIRCLES ? " through " : " control ", stdout);
            print_point(request, (struct point){(from.x + to.x) / 2 + (to.y - from.y) / 8,
                                                (from.y + to.y) / 2 - (to.x - from.x) / 8});
            if (request->shape == CONICS && i % 2 == 0)
                fputs(" weight 1/2", stdout);
        }
        putchar('\n');
        from = to;
    }
}

/* ---- The maze.  Sides run counter-clockwise from the east, and corner d lies between the sides d and d + 1. */

struct cell {
    uint8_t open; /* a bit for each side */
    uint8_t way_back;
    bool is_taken;
};

struct maze {
    struct cell *cells;
    ptrdiff_t width, steps[4];
};

static bool is_open(const struct cell *cell, unsigned side)
{
    return cell->open >> side % 4 & 1;
}

static bool wall_turns(const struct cell *cell, unsigned corner)
{
    return is_open(cell, corner) == is_open(cell, corner + 1);
}

static int turns_in(const struct cell *cell)
{
    return wall_turns(cell, 0) + wall_turns(cell, 1) + wall_turns(cell, 2) + wall_turns(cell, 3);
}

/* Depth first, until the wall has enough vertices. */
static void dig(const struct maze *maze, struct cell *start, int64_t wanted)
{
    struct ag_random random = {1};
    struct cell *cell = start;
    start->is_taken = true;
    for (int64_t vertices = 4; vertices < wanted;) {
        unsigned ways[4], count = 0;
        for (unsigned side = 0; side < 4; side++)
            if (!cell[maze->steps[side]].is_taken)
                ways[count++] = side;
        if (count == 0 && cell == start)
            return;
        if (count == 0) {
            cell += maze->steps[cell->way_back];
            continue;
        }
        const unsigned side = ways[ag_random_below(&random, count)], back = (side + 2) % 4;
        struct cell *next = cell + maze->steps[side];
        vertices -= turns_in(cell);
        cell->open |= 1U << side;
        *next = (struct cell){.open = (uint8_t)(1U << back), .way_back = (uint8_t)back, .is_taken = true};
        vertices += turns_in(cell) + turns_in(next);
        cell = next;
    }
}

static void print_wall(const struct request *request, const struct maze *maze, const struct cell *start)
{
    const struct cell *cell = start;
    unsigned corner = 0;
    do {
        if (wall_turns(cell, corner)) {
            const ptrdiff_t row = (cell - maze->cells) / maze->width, column = (cell - maze->cells) % maze->width;
            print_point(request, (struct point){SPACING * (2 * column + (corner == 0 || corner == 3)),
                                                SPACING * (2 * row + (corner < 2))});
            putchar('\n');
        }
        const unsigned ahead = (corner + 1) % 4;
        if (is_open(cell, ahead)) {
            cell += maze->steps[ahead];
            corner = (corner + 3) % 4;
        } else {
            corner = ahead;
        }
    } while (cell != start || corner != 0);
}

/* A cell gives more than one vertex on average, so the square is large enough.  Its rim is never dug. */
static bool print_maze(const struct request *request)
{
    const ptrdiff_t width = (ptrdiff_t)sqrt(request->vertices) + 3;
    const struct maze maze = {calloc((size_t)(width * width), sizeof *maze.cells), width, {1, width, -1, -width}};
    if (!maze.cells)
        return false;
    for (ptrdiff_t i = 0; i < width; i++) {
        maze.cells[i].is_taken = maze.cells[width * (width - 1) + i].is_taken = true;
        maze.cells[width * i].is_taken = maze.cells[width * i + width - 1].is_taken = true;
    }
    struct cell *start = &maze.cells[width + 1];
    dig(&maze, start, request->vertices);
    print_wall(request, &maze, start);
    free(maze.cells);
    return true;
}

static bool read_request(struct request *request, int argc, char **argv)
{
    if (argc != 3 && (argc != 4 || strcmp(argv[3], "decimal") != 0))
        return false;
    char *end;
    const long vertices = strtol(argv[2], &end, 10);
    *request = (struct request){COAST, (uint32_t)vertices, argc == 4};
    while (request->shape < SHAPES && strcmp(shape_names[request->shape], argv[1]) != 0)
        request->shape++;
    return request->shape < SHAPES && *end == '\0' && vertices >= FEWEST && vertices <= MOST;
}

int main(int argc, char **argv)
{
    struct request request;
    if (!read_request(&request, argc, argv)) {
        fprintf(stderr, "usage: bench/shapes coast|jagged|maze|circles|conics N [decimal], with N from %d to %d\n",
                FEWEST, MOST);
        return EXIT_FAILURE;
    }
    if (request.shape != MAZE) {
        print_ring(&request);
    } else if (!print_maze(&request)) {
        fputs("bench/shapes: out of memory\n", stderr);
        return EXIT_FAILURE;
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("bench/shapes");
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}

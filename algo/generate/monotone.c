/* A random monotone gallery.  Its vertices are stations along a winding spine, each on the floor or the ceiling.  A
   floor vertex lies below the spine at all stations between its two neighbours, so the floor stays below the spine, and
   likewise the ceiling above.  Arcs bulge away from it.  At last the whole is turned. */
#include <stdlib.h>

#include "algo/generate/galleries.h"
#include "predicates/memory.h"

enum { STEP = 40 };

struct station {
    int32_t x, spine;
    int8_t side; /* -1 on the floor, 1 on the ceiling */
};

struct corridor {
    struct ag_generation *generation;
    struct station *stations;
    int64_t count;
    struct ag_lattice_point axis;
};

/* The first two stations lie on different sides, and so do the last two. */
static void lay_out(struct corridor *corridor)
{
    struct ag_random *random = &corridor->generation->random;
    const uint32_t run = 2 + ag_random_below(random, 3);
    struct station station = {.side = -1};
    for (int64_t i = 0; i < corridor->count; i++) {
        corridor->stations[i] = station;
        station.x += (int32_t)ag_random_between(random, 1, STEP);
        station.spine += (int32_t)ag_random_between(random, -STEP, STEP);
        if (i == 0 || i + 2 == corridor->count || ag_random_one_in(random, run))
            station.side = (int8_t)-station.side;
    }
}

/* The next station on the same side, going by `step`; -1 or the count if there is none. */
static int64_t neighbour(const struct corridor *corridor, int64_t index, int64_t step)
{
    int64_t other = index + step;
    while (other >= 0 && other < corridor->count && corridor->stations[other].side != corridor->stations[index].side)
        other += step;
    return other;
}

static struct ag_lattice_point place_vertex(const struct corridor *corridor, int64_t index)
{
    struct ag_random *random = &corridor->generation->random;
    const struct station *stations = corridor->stations;
    const int64_t side = stations[index].side > 0 ? 1 : -1, last = neighbour(corridor, index, 1);
    int64_t height = side * stations[index].spine;
    for (int64_t i = neighbour(corridor, index, -1); i <= last; i++)
        if (i >= 0 && i < corridor->count && side * stations[i].spine > height)
            height = side * stations[i].spine;
    const int64_t most = ag_random_one_in(random, 3) ? 4 * STEP : STEP / 4;
    return (struct ag_lattice_point){stations[index].x, side * (height + ag_random_between(random, 1, most))};
}

static int64_t lesser(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t greater(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* Between the ends in one coordinate, and beyond both in the other: along the axis for an edge that closes an end. */
static struct ag_lattice_point pick_control(struct ag_random *random, struct ag_lattice_point from,
                                            struct ag_lattice_point to, bool closes_end)
{
    const int64_t reach = ag_random_between(random, 1, 3 * STEP);
    if (closes_end)
        return (struct ag_lattice_point){from.y < to.y ? greater(from.x, to.x) + reach : lesser(from.x, to.x) - reach,
                                         ag_random_between(random, lesser(from.y, to.y), greater(from.y, to.y))};
    return (struct ag_lattice_point){ag_random_between(random, lesser(from.x, to.x), greater(from.x, to.x)),
                                     from.x < to.x ? lesser(from.y, to.y) - reach : greater(from.y, to.y) + reach};
}

static struct ag_lattice_point turned(struct ag_lattice_point point, struct ag_lattice_point axis)
{
    return (struct ag_lattice_point){axis.x * point.x - axis.y * point.y, axis.y * point.x + axis.x * point.y};
}

static void emit_wall(const struct corridor *corridor, struct ag_lattice_point from, struct ag_lattice_point to,
                      bool closes_end)
{
    struct ag_random *random = &corridor->generation->random;
    struct ag_lattice_wall wall = {.from = turned(from, corridor->axis)};
    if (!ag_random_one_in(random, 3)) {
        wall.kind = AG_WALL_CONTROL;
        wall.shape = ag_random_weight(random);
        wall.control = turned(pick_control(random, from, to, closes_end), corridor->axis);
    }
    ag_emit(corridor->generation, wall);
}

/* Out along the floor, and back along the ceiling. */
static void walk_round(const struct corridor *corridor)
{
    const struct ag_lattice_point first = place_vertex(corridor, 0);
    struct ag_lattice_point from = first;
    for (int64_t index = 0; index != 1;) {
        int64_t next = neighbour(corridor, index, -corridor->stations[index].side);
        const bool closes_end = next == corridor->count;
        if (closes_end)
            next = corridor->count - (index + 1 == corridor->count ? 2 : 1);
        const struct ag_lattice_point to = place_vertex(corridor, next);
        emit_wall(corridor, from, to, closes_end);
        from = to;
        index = next;
    }
    emit_wall(corridor, from, first, true);
}

bool ag_generate_random_monotone(struct ag_generation *generation)
{
    struct corridor corridor = {.generation = generation, .count = generation->vertex_count};
    corridor.stations = ag_allocate(generation->vertex_count, sizeof *corridor.stations);
    if (!corridor.stations)
        return false;
    while (corridor.axis.x == 0 && corridor.axis.y == 0) {
        corridor.axis.x = ag_random_between(&generation->random, -5, 5);
        corridor.axis.y = ag_random_between(&generation->random, -5, 5);
    }
    lay_out(&corridor);
    walk_round(&corridor);
    free(corridor.stations);
    return true;
}

/* The galleries of the paper's lower bounds.  Each has pockets, of which no guard sees into more than a few. */
#include "algo/generate/galleries.h"

static struct ag_lattice_wall segment(int64_t x, int64_t y)
{
    return (struct ag_lattice_wall){.from = {x, y}};
}

static struct ag_lattice_wall parabola(struct ag_lattice_point from, struct ag_lattice_point control)
{
    return (struct ag_lattice_wall){from, AG_WALL_CONTROL, {1, 1}, control};
}

/* Most of a circle, so that it hides a pocket behind its own chord. */
static struct ag_lattice_wall bulb(int64_t x, int64_t y)
{
    return (struct ag_lattice_wall){.from = {x, y}, .kind = AG_WALL_BULGE, .shape = {3, 1}};
}

bool ag_generate_spikes(struct ag_generation *generation)
{
    const uint32_t spare = generation->vertex_count % 3;
    const int64_t width = 4 * (int64_t)(generation->vertex_count / 3 - 1);
    ag_emit(generation, segment(0, 0));
    if (spare >= 1)
        ag_emit(generation, segment(-1, -1));
    if (spare == 2)
        ag_emit(generation, segment(0, -2));
    ag_emit(generation, bulb(width + 8, -4));
    ag_emit(generation, segment(width + 8, -2));
    for (int64_t x = width; x > 0; x -= 4) {
        ag_emit(generation, segment(x, 0));
        ag_emit(generation, bulb(x - 1, 8));
        ag_emit(generation, segment(x - 3, 8));
    }
    return true;
}

/* Corner i mod n of a strictly convex, nearly round polygon: four quarters, each with the steps (m, 0), (m - 1, 1) and
   so on, turned.  Quarters leave out their last corner as n demands.  Coordinates reach n^2 / 16. */
static struct ag_lattice_point convex_corner(uint32_t index, uint32_t count)
{
    const int64_t m = (count + 3) / 4;
    const int64_t place = (int64_t)(index % count) * 4 * m / count, step = place % m;
    const int64_t rise = step * (step - 1) / 2;
    struct ag_lattice_point corner = {2 * (step * m - rise) - m, 2 * rise - m * m};
    for (int64_t quarter = 0; quarter < place / m; quarter++)
        corner = (struct ag_lattice_point){-corner.y, corner.x};
    return corner;
}

/* Each arc stays outside its own side of the polygon and inside the line of the next, so the arcs are apart.  Only an
   edge and its two neighbours see the back of its pocket. */
bool ag_generate_fan(struct ag_generation *generation)
{
    const uint32_t count = generation->vertex_count;
    struct ag_lattice_point a = convex_corner(0, count), b = convex_corner(1, count);
    for (uint32_t i = 0; i < count; i++) {
        const struct ag_lattice_point c = convex_corner(i + 2, count);
        ag_emit(generation, parabola(a, (struct ag_lattice_point){3 * a.x - b.x - c.x, 3 * a.y - b.y - c.y}));
        a = b;
        b = c;
    }
    return true;
}

/* The monotone gallery has the vertices u_1 to u_n at x = 2, 4, ..., the odd ones on its floor and the even ones on its
   ceiling, and the two interlock.  When 4 divides n, the right end is the left one turned by half a circle. */

static bool is_in_turned_end(int64_t j, int64_t count)
{
    return count % 4 == 0 && j > count - 3;
}

static struct ag_lattice_point turned(struct ag_lattice_point point, int64_t count)
{
    return (struct ag_lattice_point){2 * (count + 1) - point.x, 28 - point.y};
}

static struct ag_lattice_point tooth(int64_t j)
{
    if (j <= 3)
        return (struct ag_lattice_point){2 * j, j == 2 ? 2 : 0};
    return (struct ag_lattice_point){2 * j, j % 2 == 0 ? 8 : 20};
}

/* The edge between u_low and u_high, without its vertex. */
static struct ag_lattice_wall tooth_edge(int64_t low, int64_t high)
{
    struct ag_lattice_point control = {low + high, low % 2 == 0 ? 40 : -12};
    if (low == 1)
        control = high == 2 ? (struct ag_lattice_point){3, 16} : (struct ag_lattice_point){-6, -2};
    else if (low == 3)
        control = (struct ag_lattice_point){8, -4};
    return low == 2 ? segment(0, 0) : parabola((struct ag_lattice_point){0, 0}, control);
}

static struct ag_lattice_wall monotone_wall(int64_t from, int64_t to, int64_t count)
{
    const int64_t low = from < to ? from : to, high = from + to - low;
    struct ag_lattice_wall wall = tooth_edge(low, high);
    if (is_in_turned_end(high, count)) {
        wall = tooth_edge(count + 1 - high, count + 1 - low);
        wall.control = turned(wall.control, count);
    }
    wall.from = is_in_turned_end(from, count) ? turned(tooth(count + 1 - from), count) : tooth(from);
    return wall;
}

bool ag_generate_monotone_worst(struct ag_generation *generation)
{
    /* With four vertices the two ends would overlap. */
    static const struct ag_lattice_point least[4][2] = {
        {{2, 0}, {-6, -2}}, {{6, 0}, {7, -14}}, {{8, 2}, {16, 4}}, {{4, 2}, {3, 16}}};
    const int64_t count = generation->vertex_count;
    for (int64_t i = 0, from = 1; i < count; i++) {
        int64_t to = from % 2 == 1 ? from + 2 : from - 2;
        if (to > count)
            to = count - count % 2;
        else if (to == 0)
            to = 1;
        ag_emit(generation, count == 4 ? parabola(least[i][0], least[i][1]) : monotone_wall(from, to, count));
        from = to;
    }
    return true;
}

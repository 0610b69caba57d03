/* A random polygon in which an ornament replaces each tip: a chain of arcs and segments within the tip's triangle.

   An ornament is drawn in a standard triangle, where numbers are small, and carried over by an exact affine map, which
   keeps conics, weights and incidences.  Every step fills a plot: a triangle whose base joins two vertices.  The chain
   between them is the base itself or lies in the open triangle, and plots do not overlap, so no two edges meet.  Random
   points are rounded, so each is checked, and a miss starts the ornament again. */
#include <stdlib.h>

#include "algo/generate/polygon.h"
#include "predicates/memory.h"

enum { SCALE = 4096, MOST_INNER_VERTICES = 12 };

/* The walls' `control` holds the apex of their plot, whatever their kind. */
struct ornament {
    struct ag_random *random;
    struct ag_lattice_wall walls[MOST_INNER_VERTICES + 2];
};

/* The ends are indices of walls, in either order. */
struct plot {
    int near, far;
    struct ag_lattice_point apex;
};

/* The plots that wait have no edge in common. */
struct plots {
    struct plot items[MOST_INNER_VERTICES + 1];
    int count;
};

static void add_plot(struct plots *plots, int near, int far, struct ag_lattice_point apex)
{
    plots->items[plots->count++] = (struct plot){near, far, apex};
}

static bool same_sign(int64_t a, int64_t b)
{
    return a != 0 && b != 0 && (a > 0) == (b > 0);
}

/* The corners of a triangle, and for each the range of its random weight. */
struct blend {
    struct ag_lattice_point corner;
    int64_t least, most;
};

/* False if rounding took the point out of the open triangle. */
static bool pick_inside(struct ag_random *random, struct ag_lattice_point *point, const struct blend blend[3])
{
    int64_t x = 0, y = 0, total = 0;
    for (int i = 0; i < 3; i++) {
        const int64_t weight = ag_random_between(random, blend[i].least, blend[i].most);
        x += weight * blend[i].corner.x;
        y += weight * blend[i].corner.y;
        total += weight;
    }
    *point = (struct ag_lattice_point){x / total, y / total};
    const int64_t first = ag_lattice_turn(blend[0].corner, blend[1].corner, *point);
    return same_sign(first, ag_lattice_turn(blend[1].corner, blend[2].corner, *point)) &&
           same_sign(first, ag_lattice_turn(blend[2].corner, blend[0].corner, *point));
}

/* For a point inside the arc's control triangle, by the conic's equation in barycentric coordinates. */
static bool is_in_room(struct ag_lattice_point point, struct ag_lattice_point from, struct ag_lattice_point to,
                       const struct ag_lattice_wall *arc)
{
    const int64_t middle = ag_lattice_turn(from, point, to) * arc->shape.denominator;
    const int64_t first = ag_lattice_turn(point, arc->control, to) * arc->shape.numerator;
    const int64_t last = ag_lattice_turn(from, arc->control, point) * arc->shape.numerator;
    return middle * middle < 4 * first * last;
}

static struct ag_lattice_wall *wall_between(struct ornament *ornament, int a, int b)
{
    return &ornament->walls[a < b ? a : b];
}

/* Only an arc that turns left bulges out of the gallery. */
static bool lies_outwards(const struct ornament *ornament, struct plot plot)
{
    const int64_t turn = ag_lattice_turn(ornament->walls[plot.near].from, plot.apex, ornament->walls[plot.far].from);
    return (turn > 0) == (plot.near < plot.far);
}

static void make_edge(struct ornament *ornament, struct plot plot)
{
    struct ag_lattice_wall *wall = wall_between(ornament, plot.near, plot.far);
    wall->control = plot.apex;
    wall->shape = ag_random_weight(ornament->random);
    wall->kind = AG_WALL_SEGMENT;
    if (lies_outwards(ornament, plot))
        wall->kind = ag_random_one_in(ornament->random, 3) ? AG_WALL_BULGE : AG_WALL_CONTROL;
}

/* A random wall strictly between two. */
static int pick_between(struct ag_random *random, int a, int b)
{
    return (int)(a < b ? ag_random_between(random, a + 1, b - 1) : ag_random_between(random, b + 1, a - 1));
}

/* A new vertex cuts the plot in three.  The one on the old base turns a side over, which lets arcs onto it or off. */
static bool make_corner(struct ornament *ornament, struct plots *plots, struct plot plot)
{
    const struct ag_lattice_point near = ornament->walls[plot.near].from, far = ornament->walls[plot.far].from;
    const int middle = pick_between(ornament->random, plot.near, plot.far);
    const bool turns_over = !lies_outwards(ornament, plot) || ag_random_one_in(ornament->random, 4);
    add_plot(plots, plot.near, middle, turns_over ? far : plot.apex);
    add_plot(plots, middle, plot.far, plot.apex);
    return pick_inside(ornament->random, &ornament->walls[middle].from,
                       (struct blend[]){{near, 20, 60}, {plot.apex, 20, 80}, {far, 20, 60}});
}

/* An arc from the near end to the horn's point, a chain from there back into the arc's room, as far as the notch, and a
   chain from the notch to the far end.  The first chain's plot lies in the room.  The second's lies in the angle that
   the arc's ends make at the notch, which the arc does not enter. */
static bool make_horn(struct ornament *ornament, struct plots *plots, struct plot plot)
{
    struct ag_random *random = ornament->random;
    const struct ag_lattice_point near = ornament->walls[plot.near].from, far = ornament->walls[plot.far].from;
    const int next = plot.near + (plot.near < plot.far ? 1 : -1), back = pick_between(random, next, plot.far);
    struct ag_lattice_point *point = &ornament->walls[next].from, *notch = &ornament->walls[back].from, inner;
    struct ag_lattice_wall *arc = wall_between(ornament, plot.near, next);
    arc->kind = AG_WALL_CONTROL;
    arc->control = plot.apex;
    arc->shape = ag_random_weight(random);

    const int64_t reach = 100 * (int64_t)arc->shape.numerator / arc->shape.denominator;
    if (!pick_inside(random, point, (struct blend[]){{near, 2, 8}, {plot.apex, 15, 40}, {far, 50, 80}}) ||
        !pick_inside(random, &inner,
                     (struct blend[]){{near, 50, 70}, {plot.apex, reach / 2, reach}, {*point, 50, 70}}) ||
        !pick_inside(random, notch, (struct blend[]){{near, 30, 60}, {inner, 30, 80}, {*point, 5, 20}}))
        return false;
    add_plot(plots, next, back, inner);
    add_plot(plots, back, plot.far, near);
    const int64_t turn = ag_lattice_turn(near, *notch, *point);
    return is_in_room(inner, near, *point, arc) && same_sign(turn, ag_lattice_turn(near, *notch, far)) &&
           same_sign(turn, ag_lattice_turn(*notch, *point, far));
}

/* The standard triangle has its ends at (0, 0) and (SCALE, 0), and its apex at (0, -side * SCALE). */
static bool try_ornament(struct ornament *ornament, int edges, int64_t side)
{
    ornament->walls[0].from = (struct ag_lattice_point){0, 0};
    ornament->walls[edges].from = (struct ag_lattice_point){SCALE, 0};
    struct plots plots = {.items = {{0, edges, {0, -side * SCALE}}}, .count = 1};
    bool fits = true;
    while (fits && plots.count > 0) {
        struct plot plot = plots.items[--plots.count];
        if (ag_random_one_in(ornament->random, 2))
            plot = (struct plot){plot.far, plot.near, plot.apex};
        const int length = abs(plot.far - plot.near);
        if (length == 1)
            make_edge(ornament, plot);
        else if (length > 2 && lies_outwards(ornament, plot) && !ag_random_one_in(ornament->random, 4))
            fits = make_horn(ornament, &plots, plot);
        else
            fits = make_corner(ornament, &plots, plot);
    }
    return fits;
}

/* A k above three times the cotangent of the plot's angle at `end`, or 0 if that is not to be had in 64 bits. */
static int64_t flatness_at(struct ag_lattice_point end, struct ag_lattice_point other, struct ag_lattice_point apex)
{
    const int64_t x = other.x - end.x, y = other.y - end.y, u = apex.x - end.x, v = apex.y - end.y;
    if ((llabs(x) | llabs(y) | llabs(u) | llabs(v)) >> 30 != 0)
        return 0;
    const int64_t flatness = 3 * (x * u + y * v) / llabs(x * v - y * u) + 1;
    return flatness < 2 ? 2 : flatness;
}

/* Affine maps do not keep circles, so these are fitted last.  A bulge of 1/k leaves its chord at a slope of
   2k / (k^2 - 1) < 3/k.  Where only a very flat circle fits, the arc becomes the conic of its weight. */
static void fit_circle(struct ag_lattice_wall *wall, struct ag_lattice_point to)
{
    const int64_t first = flatness_at(wall->from, to, wall->control), last = flatness_at(to, wall->from, wall->control);
    const int64_t flatness = first > last ? first : last;
    if (first == 0 || last == 0 || flatness > 100)
        wall->kind = AG_WALL_CONTROL;
    else
        wall->shape = (struct ag_ratio){1, (uint32_t)flatness};
}

static struct ag_lattice_point carried_over(struct ag_lattice_point point, const struct ag_polygon_corner *tip)
{
    const int64_t along = point.x, up = llabs(point.y), rest = SCALE - along - up;
    return (struct ag_lattice_point){rest * tip[-1].x + up * tip[0].x + along * tip[1].x,
                                     rest * tip[-1].y + up * tip[0].y + along * tip[1].y};
}

static void emit_ornament(struct ag_generation *generation, const struct ag_polygon_corner *tip, int edges)
{
    const int64_t turn = ag_lattice_turn(ag_corner_point(tip[-1]), ag_corner_point(tip[0]), ag_corner_point(tip[1]));
    struct ornament ornament = {.random = &generation->random};
    while (!try_ornament(&ornament, edges, turn > 0 ? 1 : -1))
        continue;
    for (int i = 0; i < edges; i++) {
        struct ag_lattice_wall wall = ornament.walls[i];
        wall.from = carried_over(wall.from, tip);
        wall.control = carried_over(wall.control, tip);
        if (wall.kind == AG_WALL_BULGE)
            fit_circle(&wall, carried_over(ornament.walls[i + 1].from, tip));
        ag_emit(generation, wall);
    }
}

/* About a third of the corners are tips.  Rarely there are too few to take all the vertices that are missing. */
static struct ag_deal draw_polygon(struct ag_generation *generation, struct ag_polygon_corner *corners, uint32_t count)
{
    struct ag_deal deal = {.most = MOST_INNER_VERTICES};
    do {
        ag_random_polygon(&generation->random, corners, count);
        deal.takers = 0;
        for (uint32_t i = 0; i < count; i++)
            deal.takers += corners[i].is_tip;
        deal.items = generation->vertex_count - (count - deal.takers);
    } while (deal.items > deal.takers * deal.most);
    return deal;
}

bool ag_generate_random_curved(struct ag_generation *generation)
{
    const uint32_t count = 1 + 2 * generation->vertex_count / 3;
    struct ag_polygon_corner *corners = ag_allocate(count + 1, sizeof *corners);
    if (!corners)
        return false;
    struct ag_deal deal = draw_polygon(generation, corners, count);
    for (uint32_t i = 0; i < count; i++) {
        if (corners[i].is_tip)
            emit_ornament(generation, &corners[i], 1 + (int)ag_random_share(&generation->random, &deal));
        else if (!corners[i + 1].is_tip)
            ag_emit(generation,
                    (struct ag_lattice_wall){.from = {SCALE * (int64_t)corners[i].x, SCALE * (int64_t)corners[i].y}});
    }
    free(corners);
    return true;
}

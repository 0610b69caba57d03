/* Points go in one by one, in rounds of growing size that each follow a space-filling curve, with Lawson's flips after
   each.  A segment goes in by flipping the edges that cross it, as Sloan does.

   A flip needs a convex quadrilateral, which is decided exactly.  It is wanted when the doubles prove it for their own
   values.  Each flip then lowers the volume under those values' lifted triangles, so flipping ends. */
#include "algo/scene/delaunay.h"

#include <stdlib.h>

#include "algo/generate/random.h"

/* These affect only the time. */
enum {
    MOST_CROSSED = 16, /* edges across a segment, before it is halved */
    LEAST_FAN = 16,    /* edges at a vertex that make a fan */
    SLIVER_ASPECT = 16,
    SPARE_VERTICES = 64 /* the vertices that splitting may add: so many, and one for each point */
};

static uint32_t origin(const struct ag_delaunay *mesh, uint32_t half_edge)
{
    return mesh->half_edges[half_edge].origin;
}

static uint32_t target(const struct ag_delaunay *mesh, uint32_t half_edge)
{
    return origin(mesh, ag_next_half_edge(half_edge));
}

static uint32_t apex(const struct ag_delaunay *mesh, uint32_t half_edge)
{
    return origin(mesh, ag_previous_half_edge(half_edge));
}

/* The next that leaves the same vertex, counter-clockwise. */
static uint32_t turn_left(const struct ag_delaunay *mesh, uint32_t half_edge)
{
    return mesh->half_edges[ag_previous_half_edge(half_edge)].twin;
}

static inline int side_of(struct ag_kernel *kernel, const struct ag_delaunay *mesh, uint32_t from, uint32_t to,
                          const struct ag_lazy_point *point, double error)
{
    const struct ag_mesh_vertex *a = &mesh->vertices[from], *b = &mesh->vertices[to];
    const int side = ag_rough_orient(a->at, b->at, ag_rough_of(point), error);
    return side != 0 ? ag_decided(kernel->stats, AG_PREDICATE_ORIENT, AG_STAGE_FILTER, side)
                     : ag_lazy_orient(kernel, a->point, b->point, point);
}

static int orient(struct ag_kernel *kernel, const struct ag_delaunay *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    return side_of(kernel, mesh, a, b, mesh->vertices[c].point, mesh->error);
}

/* Of two ways on, a random one is tried first, since a fixed rule can go round in circles among constrained edges. */
enum ag_mesh_place ag_delaunay_walk(struct ag_kernel *kernel, const struct ag_delaunay *mesh, uint32_t *half_edge,
                                    const struct ag_lazy_point *point)
{
    const double error = mesh->error + ag_rough_error(point);
    struct ag_random random = {0};
    uint32_t entry = *half_edge;
    int sides[3] = {side_of(kernel, mesh, origin(mesh, entry), target(mesh, entry), point, error)};
    for (uint32_t exit = sides[0] < 0 ? entry : AG_NONE;; sides[0] = 1) {
        if (exit != AG_NONE) {
            entry = mesh->half_edges[exit].twin;
            if (entry == AG_NONE)
                return AG_MESH_OUTSIDE;
            sides[0] = 1;
        }
        const uint32_t edges[3] = {entry, ag_next_half_edge(entry), ag_previous_half_edge(entry)};
        const uint32_t far = origin(mesh, edges[2]);
        sides[1] = side_of(kernel, mesh, origin(mesh, edges[1]), far, point, error);
        sides[2] = side_of(kernel, mesh, far, origin(mesh, entry), point, error);
        if (sides[1] < 0 || sides[2] < 0) {
            exit = edges[sides[1] >= 0 || (sides[2] < 0 && ag_random_one_in(&random, 2)) ? 2 : 1];
            continue;
        }
        for (uint32_t k = 0; k < 3; k++)
            if (sides[k] == 0 && sides[(k + 1) % 3] != 0) {
                *half_edge = edges[k];
                return sides[(k + 2) % 3] == 0 ? AG_MESH_AT_ORIGIN : AG_MESH_ON_EDGE;
            }
        *half_edge = entry;
        return AG_MESH_INSIDE;
    }
}

/* ---- Changes ---- */

static void put(struct ag_delaunay *mesh, uint32_t half_edge, struct ag_half_edge value)
{
    mesh->half_edges[half_edge] = value;
    mesh->vertices[value.origin].half_edge = half_edge;
    if (value.twin != AG_NONE)
        mesh->half_edges[value.twin].twin = half_edge;
}

/* The edge keeps its two half-edges, and then runs between the apexes. */
static void flip(struct ag_delaunay *mesh, uint32_t edge)
{
    const uint32_t halves[2] = {edge, mesh->half_edges[edge].twin};
    struct ag_half_edge nexts[2], previous[2];
    for (size_t i = 0; i < 2; i++) {
        nexts[i] = mesh->half_edges[ag_next_half_edge(halves[i])];
        previous[i] = mesh->half_edges[ag_previous_half_edge(halves[i])];
    }
    for (size_t i = 0; i < 2; i++) {
        put(mesh, halves[i], (struct ag_half_edge){previous[!i].origin, halves[!i], AG_NONE});
        put(mesh, ag_next_half_edge(halves[i]), previous[i]);
        put(mesh, ag_previous_half_edge(halves[i]), nexts[!i]);
    }
}

static bool can_flip(struct ag_kernel *kernel, const struct ag_delaunay *mesh, uint32_t edge)
{
    const uint32_t near = apex(mesh, edge), far = apex(mesh, mesh->half_edges[edge].twin);
    return orient(kernel, mesh, near, origin(mesh, edge), far) > 0 &&
           orient(kernel, mesh, far, target(mesh, edge), near) > 0;
}

/* Tries the edges on the stack.  After a new vertex, only those opposite it can be wrong. */
static bool restore(struct ag_delaunay *mesh, struct ag_kernel *kernel, bool follows_vertex)
{
    struct ag_indices *stack = &mesh->stack;
    while (stack->count > 0) {
        const uint32_t edge = stack->items[--stack->count], twin = mesh->half_edges[edge].twin;
        const struct ag_mesh_vertex *vertices = mesh->vertices;
        if (twin == AG_NONE || mesh->half_edges[edge].label != AG_NONE ||
            !ag_rough_in_circle(vertices[origin(mesh, edge)].at, vertices[origin(mesh, twin)].at,
                                vertices[apex(mesh, edge)].at, vertices[apex(mesh, twin)].at) ||
            (mesh->error != 0 && !can_flip(kernel, mesh, edge)))
            continue;
        flip(mesh, edge);
        if (!ag_indices_push(stack, ag_previous_half_edge(edge)) || !ag_indices_push(stack, ag_next_half_edge(twin)) ||
            (!follows_vertex && (!ag_indices_push(stack, ag_next_half_edge(edge)) ||
                                 !ag_indices_push(stack, ag_previous_half_edge(twin)))))
            return false;
    }
    return true;
}

static bool add_vertex(struct ag_delaunay *mesh, const struct ag_lazy_point *point)
{
    struct ag_mesh_vertex *vertices =
        ag_grow(mesh->vertices, &mesh->vertex_capacity, (size_t)mesh->vertex_count + 1, sizeof *vertices);
    if (!vertices)
        return false;
    mesh->vertices = vertices;
    struct ag_half_edge *half_edges = mesh->half_edge_count > INT32_MAX / 2
                                          ? NULL
                                          : ag_grow(mesh->half_edges, &mesh->half_edge_capacity,
                                                    (size_t)mesh->half_edge_count + 6, sizeof *half_edges);
    if (!half_edges)
        return false;
    mesh->half_edges = half_edges;
    vertices[mesh->vertex_count++] = (struct ag_mesh_vertex){ag_rough_of(point), point, 0};
    mesh->error = fmax(mesh->error, ag_rough_error(point));
    return true;
}

/* Replaces the triangle of the half-edge, and for a point on that edge its neighbour too, by a star round the point. */
static bool insert(struct ag_delaunay *mesh, struct ag_kernel *kernel, const struct ag_lazy_point *point, uint32_t edge,
                   bool is_on_edge)
{
    if (!add_vertex(mesh, point))
        return false;
    const uint32_t twin = mesh->half_edges[edge].twin, fresh = mesh->half_edge_count, count = is_on_edge ? 4 : 3;
    const struct ag_half_edge rim[4] = {mesh->half_edges[ag_next_half_edge(edge)],
                                        mesh->half_edges[ag_previous_half_edge(edge)],
                                        mesh->half_edges[is_on_edge ? ag_next_half_edge(twin) : edge],
                                        mesh->half_edges[is_on_edge ? ag_previous_half_edge(twin) : edge]};
    const uint32_t triangles[4] = {edge - edge % 3, fresh, fresh + 3, twin - twin % 3};
    const uint32_t labels[2] = {is_on_edge ? mesh->half_edges[edge].label : AG_NONE,
                                is_on_edge ? mesh->half_edges[twin].label : AG_NONE};
    mesh->half_edge_count += 6;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t after = (i + 1) % count, before = (i + count - 1) % count;
        put(mesh, triangles[i], rim[i]);
        put(mesh, triangles[i] + 1,
            (struct ag_half_edge){rim[after].origin, triangles[after] + 2, i % 2 ? labels[i / 2] : AG_NONE});
        put(mesh, triangles[i] + 2,
            (struct ag_half_edge){mesh->vertex_count - 1, triangles[before] + 1, i % 2 ? AG_NONE : labels[i / 2]});
        if (!ag_indices_push(&mesh->stack, triangles[i]))
            return false;
    }
    return restore(mesh, kernel, true);
}

/* ---- The points ---- */

struct queued_point {
    uint64_t key;
    uint32_t index;
};

static int compare_keys(const void *left, const void *right)
{
    const struct queued_point *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : (a->index > b->index) - (a->index < b->index);
}

/* The 29 bits of a share of the box, in the even places. */
static uint64_t spread_bits(double share)
{
    uint64_t bits = share > 0 && share <= 1 ? (uint64_t)(share * (0x1p29 - 1)) : 0;
    bits = (bits | bits << 16) & UINT64_C(0x0000ffff0000ffff);
    bits = (bits | bits << 8) & UINT64_C(0x00ff00ff00ff00ff);
    bits = (bits | bits << 4) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    bits = (bits | bits << 2) & UINT64_C(0x3333333333333333);
    return (bits | bits << 1) & UINT64_C(0x5555555555555555);
}

static void order_points(struct queued_point *queue, const struct ag_lazy_point *const *points, uint32_t count)
{
    struct ag_rough_point low = {INFINITY, INFINITY};
    double extent = 0;
    for (uint32_t i = 0; i < count; i++)
        low = (struct ag_rough_point){fmin(low.x, points[i]->x.mid), fmin(low.y, points[i]->y.mid)};
    for (uint32_t i = 0; i < count; i++)
        extent = fmax(extent, fmax(points[i]->x.mid - low.x, points[i]->y.mid - low.y));
    struct ag_random random = {0};
    for (uint32_t i = 0; i < count; i++) {
        /* Each round has about eight times the points of the one before. */
        const uint64_t round = 31 - (uint64_t)__builtin_ctzll(ag_random_bits(&random) | UINT64_C(1) << 63) / 3;
        const uint64_t x = spread_bits((points[i]->x.mid - low.x) / extent),
                       y = spread_bits((points[i]->y.mid - low.y) / extent);
        queue[i] = (struct queued_point){round << 58 | x << 1 | y, i};
    }
    qsort(queue, count, sizeof *queue, compare_keys);
}

/* An exponent whose power of two exceeds both coordinates in size. */
static slong magnitude(struct ag_kernel *kernel, const struct ag_lazy_point *point)
{
    const double size = fabs(point->x.mid) + fabs(point->y.mid) + 2 * (point->x.rad + point->y.rad);
    if (isfinite(size))
        return ilogb(size + AG_BALL_FLOOR) + 2;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_lazy_value(kernel, &value, point, 128);
    const slong x = (slong)fmpz_bits(fmpq_numref(value.x)) - (slong)fmpz_bits(fmpq_denref(value.x));
    const slong y = (slong)fmpz_bits(fmpq_numref(value.y)) - (slong)fmpz_bits(fmpq_denref(value.y));
    ag_exact_point_clear(&value);
    return FLINT_MAX(x, y) + 4;
}

static bool start_with_large_triangle(struct ag_delaunay *mesh, struct ag_kernel *kernel, slong exponent)
{
    static const slong corners[3][2] = {{-3, -2}, {7, -3}, {-2, 7}};
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    bool ok = true;
    for (uint32_t k = 0; ok && k < 3; k++) {
        fmpq *const coordinates[2] = {value.x, value.y};
        for (size_t axis = 0; axis < 2; axis++) {
            fmpq_set_si(coordinates[axis], corners[k][axis], 1);
            (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(coordinates[axis], coordinates[axis],
                                                           (ulong)FLINT_ABS(exponent));
        }
        ok = add_vertex(mesh, ag_lazy_of_value(kernel, &value));
        if (ok)
            put(mesh, mesh->half_edge_count++, (struct ag_half_edge){k, AG_NONE, AG_NONE});
    }
    ag_exact_point_clear(&value);
    return ok;
}

bool ag_delaunay_init(struct ag_delaunay *mesh, struct ag_kernel *kernel, uint32_t *vertices,
                      const struct ag_lazy_point *const *points, uint32_t count)
{
    *mesh = (struct ag_delaunay){0};
    slong exponent = WORD_MIN;
    for (uint32_t i = 0; i < count; i++) {
        const slong own = magnitude(kernel, points[i]);
        exponent = FLINT_MAX(exponent, own);
    }
    struct queued_point *queue = ag_allocate(count, sizeof *queue);
    mesh->vertices = ag_grow(NULL, &mesh->vertex_capacity, (size_t)count + 3, sizeof *mesh->vertices);
    mesh->half_edges = ag_grow(NULL, &mesh->half_edge_capacity, 6 * (size_t)count + 9, sizeof *mesh->half_edges);
    bool ok = queue && mesh->vertices && mesh->half_edges && start_with_large_triangle(mesh, kernel, exponent);
    if (ok)
        order_points(queue, points, count);
    for (uint32_t i = 0; ok && i < count; i++) {
        const uint32_t index = queue[i].index;
        uint32_t edge = mesh->vertices[mesh->vertex_count - 1].half_edge;
        const enum ag_mesh_place place = ag_delaunay_walk(kernel, mesh, &edge, points[index]);
        vertices[index] = place == AG_MESH_AT_ORIGIN ? origin(mesh, edge) : mesh->vertex_count;
        ok = place == AG_MESH_AT_ORIGIN || insert(mesh, kernel, points[index], edge, place == AG_MESH_ON_EDGE);
    }
    free(queue);
    mesh->spare_vertices = count + SPARE_VERTICES;
    return ok;
}

void ag_delaunay_clear(struct ag_delaunay *mesh)
{
    free(mesh->vertices);
    free(mesh->half_edges);
    ag_indices_clear(&mesh->stack);
    *mesh = (struct ag_delaunay){0};
}

/* ---- The segments ---- */

/* The half-edge out of `from` that points at `to`, and then *is_along is set; or else the one just to the right. */
static uint32_t half_edge_towards(struct ag_kernel *kernel, const struct ag_delaunay *mesh, uint32_t from, uint32_t to,
                                  bool *is_along)
{
    const uint32_t first = mesh->vertices[from].half_edge;
    uint32_t edge = first;
    *is_along = true;
    do {
        if (target(mesh, edge) == to)
            return edge;
        edge = turn_left(mesh, edge);
    } while (edge != first);
    for (int side = orient(kernel, mesh, from, to, target(mesh, edge));; edge = turn_left(mesh, edge)) {
        const int next = orient(kernel, mesh, from, to, apex(mesh, edge));
        *is_along = side == 0;
        if (side <= 0 && next > 0)
            return edge;
        side = next;
    }
}

/* Lists the ends of the edges that the segment crosses, right end first, up to the next vertex on it, and returns that.
   AG_NONE after more than `most` edges, or when out of memory. */
static uint32_t list_crossed(struct ag_kernel *kernel, const struct ag_delaunay *mesh, struct ag_indices *crossed,
                             uint32_t edge, uint32_t to, size_t most)
{
    const uint32_t from = origin(mesh, edge);
    crossed->count = 0;
    for (edge = ag_next_half_edge(edge); crossed->count / 2 < most;) {
        if (!ag_indices_push(crossed, origin(mesh, edge)) || !ag_indices_push(crossed, target(mesh, edge)))
            break;
        edge = mesh->half_edges[edge].twin;
        const int side = orient(kernel, mesh, from, to, apex(mesh, edge));
        if (side == 0)
            return apex(mesh, edge);
        edge = side > 0 ? ag_next_half_edge(edge) : ag_previous_half_edge(edge);
    }
    return AG_NONE;
}

/* The edge exists.  Both ends are searched in step, since one may have very many edges. */
static uint32_t half_edge_between(const struct ag_delaunay *mesh, uint32_t from, uint32_t to)
{
    for (uint32_t out = mesh->vertices[from].half_edge, back = mesh->vertices[to].half_edge;;) {
        if (target(mesh, out) == to)
            return out;
        if (target(mesh, back) == from)
            return mesh->half_edges[back].twin;
        out = turn_left(mesh, out);
        back = to < 3 || from < 3 ? back : turn_left(mesh, back);
    }
}

/* Some crossing edge can always be flipped.  Those that no longer cross move to the front of the list. */
static void flip_away(struct ag_delaunay *mesh, struct ag_kernel *kernel, struct ag_indices *crossed, uint32_t from,
                      uint32_t to)
{
    uint32_t(*ends)[2] = (uint32_t(*)[2])crossed->items;
    for (size_t done = 0, count = crossed->count / 2; done < count;)
        for (size_t i = done; i < count; i++) {
            const uint32_t edge =
                half_edge_between(mesh, FLINT_MAX(ends[i][0], ends[i][1]), FLINT_MIN(ends[i][0], ends[i][1]));
            if (!can_flip(kernel, mesh, edge))
                continue;
            flip(mesh, edge);
            const uint32_t a = origin(mesh, edge), b = target(mesh, edge);
            const size_t place = orient(kernel, mesh, from, to, a) * orient(kernel, mesh, from, to, b) < 0 ? i : done++;
            memmove(ends[i], ends[place], sizeof ends[i]);
            ends[place][0] = FLINT_MAX(a, b);
            ends[place][1] = FLINT_MIN(a, b);
        }
}

static void label_edge(struct ag_delaunay *mesh, uint32_t edge, uint32_t label)
{
    struct ag_half_edge *twin = &mesh->half_edges[mesh->half_edges[edge].twin];
    mesh->half_edges[edge].label = label;
    twin->label = twin->label == AG_NONE ? AG_BACK_LABEL : twin->label;
}

/* A vertex between the half-edge's origin and `to`: a new one in the middle, unless that is a vertex already or lies on
   another constrained edge.  AG_NONE when out of memory. */
static uint32_t halve(struct ag_delaunay *mesh, struct ag_kernel *kernel, uint32_t edge, uint32_t to)
{
    const bool is_edge = target(mesh, edge) == to;
    const struct ag_lazy_point *middle =
        ag_lazy_between(kernel, mesh->vertices[origin(mesh, edge)].point, mesh->vertices[to].point, 0.5);
    const enum ag_mesh_place place = ag_delaunay_walk(kernel, mesh, &edge, middle);
    mesh->spare_vertices--;
    if (place == AG_MESH_AT_ORIGIN)
        return origin(mesh, edge);
    if (place == AG_MESH_ON_EDGE && !is_edge && mesh->half_edges[edge].label != AG_NONE)
        return origin(mesh, edge) != to ? origin(mesh, edge) : target(mesh, edge);
    return ag_kernel_has_memory(kernel) && insert(mesh, kernel, middle, edge, place == AG_MESH_ON_EDGE)
               ? mesh->vertex_count - 1
               : AG_NONE;
}

bool ag_delaunay_constrain(struct ag_delaunay *mesh, struct ag_kernel *kernel, uint32_t from, uint32_t to,
                           uint32_t label, bool may_split)
{
    enum { MOST_HALVINGS = 32 };
    uint32_t goals[MOST_HALVINGS] = {to}, goal_count = 1;
    struct ag_indices crossed = {0};
    bool ok = true;
    while (ok && goal_count > 0) {
        to = goals[goal_count - 1];
        bool is_along = false;
        uint32_t edge = half_edge_towards(kernel, mesh, from, to, &is_along);
        if (!is_along) {
            const size_t most =
                may_split && mesh->spare_vertices > 0 && goal_count < MOST_HALVINGS ? MOST_CROSSED : SIZE_MAX;
            const uint32_t reached = list_crossed(kernel, mesh, &crossed, edge, to, most);
            if (reached == AG_NONE) {
                ok = crossed.count == 2 * most && (goals[goal_count++] = halve(mesh, kernel, edge, to)) != AG_NONE;
                continue;
            }
            flip_away(mesh, kernel, &crossed, from, reached);
            for (size_t i = 0; ok && i < crossed.count; i += 2)
                ok = ag_indices_push(&mesh->stack, half_edge_between(mesh, crossed.items[i], crossed.items[i + 1]));
            edge = half_edge_between(mesh, from, reached);
        }
        label_edge(mesh, edge, label);
        from = target(mesh, edge);
        goal_count -= from == to;
        ok = ok && restore(mesh, kernel, false);
    }
    ag_indices_clear(&crossed);
    return ok;
}

static bool has_fan(const struct ag_delaunay *mesh, uint32_t vertex)
{
    uint32_t edge = mesh->vertices[vertex].half_edge;
    for (uint32_t degree = 1; degree < LEAST_FAN; degree++) {
        edge = turn_left(mesh, edge);
        if (edge == mesh->vertices[vertex].half_edge)
            return false;
    }
    return true;
}

static bool is_sliver(const struct ag_delaunay *mesh, uint32_t edge)
{
    const struct ag_rough_point a = mesh->vertices[origin(mesh, edge)].at, b = mesh->vertices[target(mesh, edge)].at;
    const struct ag_rough_point c = mesh->vertices[apex(mesh, edge)].at;
    const struct ag_rough_point p = {a.x - c.x, a.y - c.y}, q = {b.x - c.x, b.y - c.y};
    return -(p.x * q.x + p.y * q.y) * 4 > SLIVER_ASPECT * ag_rough_cross(p, q);
}

bool ag_delaunay_break_fans(struct ag_delaunay *mesh, struct ag_kernel *kernel, uint32_t least_label)
{
    for (uint32_t count = 0; count != mesh->vertex_count;) {
        count = mesh->vertex_count;
        for (uint32_t edge = 0; edge < mesh->half_edge_count && mesh->spare_vertices > 0; edge++) {
            const struct ag_half_edge half = mesh->half_edges[edge];
            if (half.label >= least_label && half.label < AG_BACK_LABEL &&
                mesh->half_edges[half.twin].label == AG_BACK_LABEL && is_sliver(mesh, edge) &&
                (has_fan(mesh, half.origin) || has_fan(mesh, target(mesh, edge))) &&
                halve(mesh, kernel, edge, target(mesh, edge)) == AG_NONE)
                return false;
        }
    }
    return true;
}

/* The walls are the leaves of a binary tree of boxes.  Node k has the children 2 k and 2 k + 1.  Boxes are in integers,
   rounded outwards, and serve only to pass over walls that are far away. */
#include "audit.h"

struct leaf {
    struct box box;
    const struct curve *curve;
};

static struct {
    num unit; /* a box's numbers are coordinates times this */
    struct leaf *leaves;
    struct box *boxes; /* by node; low[0] is NULL if it has no wall */
    size_t width;      /* the node of the first leaf */
} tree;

static struct box joined(struct box a, struct box b) {
    for (size_t i = 0; i < 2 && b.low[0]; i++) {
        a.low[i] = a.low[i] && mpz_cmp(a.low[i], b.low[i]) < 0 ? a.low[i] : b.low[i];
        a.high[i] = a.high[i] && mpz_cmp(a.high[i], b.high[i]) > 0 ? a.high[i] : b.high[i];
    }
    return a;
}

static struct box box_of_points(const vec *points, size_t count) {
    struct box box = {0};
    for (const vec *point = points; point < points + count; point++) {
        num x = quotient(mul(point->x, tree.unit), point->w), y = quotient(mul(point->y, tree.unit), point->w);
        box = joined(box, (struct box){{x, y}, {add(x, integer(1)), add(y, integer(1))}});
    }
    return box;
}

/* A curve lies in the triangle of a, m and b, if m is a point.  If not, it is half an ellipse or more.  The ellipse's
   extremes are the z for which the form of the line x = z has a double root; that is p z^2 - 2 q z + r = 0. */
static struct box box_of_curve(const struct curve *c) {
    if (sign(c->m.w) > 0) return box_of_points((vec[]){c->a, c->m, c->b}, 3);
    num p = sub(mul(integer(4), mul(c->a.w, c->b.w)), mul(c->m.w, c->m.w)), extremes[2][2];
    for (size_t axis = 0; axis < 2; axis++) {
        num a = axis ? c->a.y : c->a.x, m = axis ? c->m.y : c->m.x, b = axis ? c->b.y : c->b.x;
        num q = sub(mul(integer(2), add(mul(a, c->b.w), mul(b, c->a.w))), mul(m, c->m.w));
        mpz_ptr root = fresh();
        mpz_sqrt(root, sub(mul(q, q), mul(p, sub(mul(integer(4), mul(a, b)), mul(m, m)))));
        extremes[0][axis] = sub(q, add(root, integer(1)));
        extremes[1][axis] = add(q, add(root, integer(1)));
    }
    return box_of_points((vec[]){{extremes[0][0], extremes[0][1], p}, {extremes[1][0], extremes[1][1], p}}, 2);
}

static num low_of(const void *leaf, size_t axis) { return ((const struct leaf *)leaf)->box.low[axis]; }
static int by_x(const void *a, const void *b) { return mpz_cmp(low_of(a, 0), low_of(b, 0)); }
static int by_y(const void *a, const void *b) { return mpz_cmp(low_of(a, 1), low_of(b, 1)); }

void index_walls(void) {
    const size_t count = gallery.wall_count;
    tree.unit = integer(1);
    for (size_t i = 0; i < count; i++)
        tree.unit = mpz_cmp(gallery.walls[i].curve.a.w, tree.unit) > 0 ? gallery.walls[i].curve.a.w : tree.unit;
    tree.unit = mul(tree.unit, integer(256));
    for (tree.width = 1; tree.width < count;) tree.width *= 2;
    tree.leaves = take(count * sizeof *tree.leaves);
    tree.boxes = take(2 * tree.width * sizeof *tree.boxes);
    const size_t start = mark();
    for (size_t i = 0; i < count; i++, release(start)) {
        const struct box box = box_of_curve(&gallery.walls[i].curve);
        tree.leaves[i] = (struct leaf){{{keep(box.low[0]), keep(box.low[1])}, {keep(box.high[0]), keep(box.high[1])}},
                                       &gallery.walls[i].curve};
    }
    for (size_t span = tree.width; span > 0; span /= 2)
        for (size_t first = 0; first < count; first += span, release(start)) {
            const size_t size = count - first < span ? count - first : span;
            struct box *box = &tree.boxes[(tree.width + first) / span];
            for (size_t i = first; i < first + size; i++) *box = joined(*box, tree.leaves[i].box);
            const bool is_wide = mpz_cmp(sub(box->high[0], box->low[0]), sub(box->high[1], box->low[1])) > 0;
            qsort(tree.leaves + first, size, sizeof *tree.leaves, is_wide ? by_x : by_y);
        }
}

struct search search_near(const vec *points, size_t count, const vec *lines, size_t line_count) {
    return (struct search){box_of_points(points, count), lines, line_count, 1, {1}};
}

static bool may_meet(const struct search *search, const struct box *box) {
    bool may = box->low[0] != NULL;
    for (size_t i = 0; i < 2; i++)
        may = may && mpz_cmp(box->low[i], search->box.high[i]) <= 0 && mpz_cmp(box->high[i], search->box.low[i]) >= 0;
    const size_t start = mark();
    for (size_t i = 0; may && i < search->line_count; i++) {
        const vec line = search->lines[i];
        may = side(line, (vec){(sign(line.x) > 0 ? box->high : box->low)[0],
                               (sign(line.y) > 0 ? box->high : box->low)[1], tree.unit}) >= 0;
    }
    release(start);
    return may;
}

const struct curve *next_wall(struct search *search) {
    while (search->depth > 0) {
        const size_t node = search->stack[--search->depth];
        if (!may_meet(search, &tree.boxes[node])) continue;
        if (node >= tree.width) return tree.leaves[node - tree.width].curve;
        search->stack[search->depth++] = 2 * node;
        search->stack[search->depth++] = 2 * node + 1;
    }
    return NULL;
}

/* The side of a point that is moved a little to the right, and far less up. */
static int nudged_side(vec line, vec point) {
    return side(line, point) != 0 ? side(line, point) : sign(line.x) != 0 ? sign(line.x) : sign(line.y);
}

/* Counts the chords that a ray to the right crosses, and the rooms that hold the point. */
enum place locate(vec point) {
    struct search search = search_near(&point, 1, NULL, 0);
    search.box.high[0] = tree.boxes[1].high[0];
    bool is_odd = false;
    for (const struct curve *wall; (wall = next_wall(&search));) {
        if (lies_on(*wall, point)) return wall->turn ? ON_ARC : ON_SEGMENT;
        const int rise = (sign(offset(point, wall->b).y) > 0) - (sign(offset(point, wall->a).y) > 0);
        is_odd ^= nudged_side(cross(wall->a, wall->b), point) == rise;
        vec lines[3];
        axes(lines, *wall);
        num u = dot(lines[0], point), v = dot(lines[1], point), w = dot(lines[2], point);
        is_odd ^= sign(u) > 0 && nudged_side(lines[1], point) > 0 && mpz_cmp(mul(v, v), mul(u, w)) < 0;
    }
    return is_odd ? INSIDE : OUTSIDE;
}

int sides_at(vec point, vec line) {
    int sides = 0;
    struct search search = search_near(&point, 1, NULL, 0);
    for (const struct curve *wall; (wall = next_wall(&search));)
        for (size_t end = 0; end < 2 && lies_on(*wall, point); end++) {
            const vec goal = end ? wall->b : wall->a;
            const int way = same(point, goal) ? 0 : side(line, part_of(*wall, point, goal).m);
            sides |= way > 0 ? LEFT : way < 0 ? RIGHT : 0;
        }
    return sides;
}

static bool is_between(vec point, vec p, vec q) {
    return side(cross(p, q), point) == 0 && side(offset(point, p), offset(point, q)) < 0;
}

bool is_blocked(vec p, vec q, const struct curve **blocker) {
    if (*blocker && cuts(**blocker, p, q)) return true;
    const vec lines[2] = {cross(p, q), cross(q, p)};
    struct search search = search_near((vec[]){p, q}, 2, lines, 2);
    for (const struct curve *wall; (wall = next_wall(&search));)
        if (cuts(*wall, p, q) || (is_between(wall->a, p, q) && sides_at(wall->a, lines[0]) == BOTH))
            return (*blocker = wall) != NULL;
    return false;
}

/* Between two ends of walls that lie on it, a segment that cuts no wall is all inside or all outside. */
bool stays_inside(vec p, vec q) {
    const vec lines[2] = {cross(p, q), cross(q, p)};
    for (vec next;; p = next) {
        next = q;
        struct search search = search_near((vec[]){p, q}, 2, lines, 2);
        for (const struct curve *wall; (wall = next_wall(&search));) {
            if (cuts(*wall, p, q)) return false;
            next = is_between(wall->a, p, next) ? wall->a : next;
        }
        enum place place = locate(sum(p, next));
        for (long k = 2; place == ON_ARC && !same(p, next); k++) /* each arc touches at most twice */
            place = locate(sum(p, scale(integer(k), next)));
        if (place == OUTSIDE || same(next, q)) return place != OUTSIDE;
    }
}

/* Guards as text, one a line. */
#include "audit.h"

enum { SLOPE_BITS = 52, BITS = 256, ERROR_BITS = 32 };

/* The tangent of pi x / w, for |x / w| <= 1/4, to the nearest multiple of 2^-SLOPE_BITS, in that unit.  The series are
   summed in units of 2^-BITS.  Rounding costs pi less than 2^10 of those, each later term less than 2^10, and so the
   quotient less than 2^20. */
static num rounded_tangent(num x, num w) {
    num one = power(2, BITS), pi = integer(0), term = add(one, one), sums[2] = {integer(0), integer(0)};
    for (long k = 1; k <= BITS; k++) { /* pi = 2 + 2 (1/3) + 2 (1/3) (2/5) + ... */
        pi = add(pi, term);
        term = quotient(mul(term, integer(k)), integer(2 * k + 1));
    }
    num angle = quotient(mul(pi, x), w);
    term = one;
    for (long k = 0; k < BITS / 4; k++) { /* the cosine and the sine */
        sums[k % 2] = k % 4 < 2 ? add(sums[k % 2], term) : sub(sums[k % 2], term);
        term = quotient(mul(term, angle), mul(one, integer(k + 1)));
    }
    num unit = power(2, BITS - SLOPE_BITS), error = power(2, ERROR_BITS);
    num raised = add(quotient(mul(sums[1], one), sums[0]), quotient(unit, integer(2)));
    expect(mpz_cmp(quotient(sub(raised, error), unit), quotient(add(raised, error), unit)) == 0,
           "a side of the field of view is too nearly half way between two directions");
    return quotient(raised, unit);
}

/* The direction that stands for the angle heading + hand fov / 2. */
static vec direction_of_side(vec heading, vec fov, long hand) {
    num x = add(mul(mul(integer(2), heading.x), fov.w), mul(mul(integer(hand), fov.x), heading.w));
    num w = mul(heading.w, fov.w), right_angle = mul(integer(180), w); /* the angle is x / (2 w) degrees */
    num quarters = quotient(add(x, mul(integer(90), w)), right_angle);
    vec direction = {power(2, SLOPE_BITS),
                     rounded_tangent(sub(x, mul(quarters, right_angle)), add(right_angle, right_angle)), integer(0)};
    for (unsigned long turns = mpz_fdiv_ui(quarters, 4); turns > 0; turns--)
        direction = (vec){minus(direction.y), direction.x, direction.w};
    return direction;
}

static void read_limits(struct guard *guard) {
    vec range = {0}, fov = {0}, heading = {0};
    for (vec *limit; !line_is_done(); *limit = read_number()) {
        limit = takes("range") ? &range : takes("fov") ? &fov : takes("heading") ? &heading : NULL;
        expect(limit && !limit->x, "expected range, fov or heading, each at most once");
    }
    expect((!range.x || sign(range.x) > 0) && (!fov.x || sign(fov.x) > 0), "a limit must be positive");
    guard->range = range.x ? keep_vec(range) : range;
    if (!fov.x || mpz_cmp(fov.x, mul(integer(360), fov.w)) >= 0) return;
    expect(heading.x != NULL, "a field of view needs a heading");
    const vec right = direction_of_side(heading, fov, -1), left = direction_of_side(heading, fov, 1);
    guard->sides[0] = keep_vec(cross(guard->at, right));
    guard->sides[1] = keep_vec(cross(left, guard->at));
    guard->is_wide = mpz_cmp(fov.x, mul(integer(180), fov.w)) > 0;
    expect(guard->is_wide || sign(cross(right, left).w) > 0 || side(right, left) < 0, "the field is too narrow");
}

form out_of_range(struct curve curve, const struct guard *guard) {
    num zero = integer(0);
    const form w = along(curve, (vec){zero, zero, integer(1)});
    if (!guard) return w;
    const form x = along(curve, (vec){guard->at.w, zero, minus(guard->at.x)});
    const form y = along(curve, (vec){zero, guard->at.w, minus(guard->at.y)});
    num below = mul(guard->range.w, guard->range.w), reach = mul(guard->range.x, guard->at.w);
    return combination(integer(1), combination(below, product(x, x), below, product(y, y)), minus(mul(reach, reach)),
                       product(w, w));
}

bool faces(const struct guard *guard, const vec *points, size_t count) {
    bool within[2] = {true, true};
    for (size_t i = 0; guard->sides[0].x && i < 2 * count; i++)
        within[i % 2] = within[i % 2] && side(guard->sides[i % 2], points[i / 2]) >= 0;
    return guard->is_wide ? within[0] || within[1] : within[0] && within[1];
}

static const struct wall *read_vertex(void) {
    return &gallery.walls[gallery.vertices[read_index(gallery.vertex_count)]];
}

static vec read_place(bool is_vertex) { return is_vertex ? read_vertex()->curve.a : keep_vec(read_point()); }

static struct guard read_guard(void) {
    struct guard guard = {.length = 1};
    const bool is_diagonal = takes("diagonal");
    if (is_diagonal || takes("segment")) {
        const vec from = read_place(is_diagonal), to = read_place(is_diagonal);
        require(stays_inside(from, to), "the guard leaves the gallery");
        struct wall *path = extend(NULL, 0, sizeof *path);
        path->curve = keep_curve(segment(from, to));
        guard.path = path;
    } else if (takes("edge")) {
        guard.path = read_vertex();
        while (!gallery.walls[guard.path[guard.length - 1].next].starts_at_vertex) guard.length++;
        require(read_vertex() == &gallery.walls[guard.path[guard.length - 1].next], "the gallery has no such edge");
    } else {
        const bool is_vertex = takes("vertex");
        expect(is_vertex || takes("point"), "expected vertex, edge, diagonal, point or segment");
        guard.at = read_place(is_vertex);
        require(is_vertex || locate(guard.at) != OUTSIDE, "the guard is outside the gallery");
        read_limits(&guard);
    }
    return guard;
}

struct guards read_guards(void) {
    struct guards guards = {0};
    for (const size_t start = mark(); next_line(); release(start)) {
        guards.items = extend(guards.items, guards.count, sizeof *guards.items);
        guards.items[guards.count++] = read_guard();
    }
    return guards;
}

/* One wall.  In the basis a, m, b the point with parameters s and t has the coordinates (u, v, w) = (s^2, s t, t^2). So
   an arc is where v^2 = u w and no coordinate is negative, which leaves out the rest of its conic, and the other branch
   of a hyperbola.  Its room, between it and its chord, is where v^2 <= u w instead. */
#include "audit.h"

struct curve segment(vec a, vec b) {
    return (struct curve){a, sum(a, b), b, 0};
}

struct curve keep_curve(struct curve c) {
    return (struct curve){keep_vec(c.a), keep_vec(c.m), keep_vec(c.b), c.turn};
}
static struct curve curve_of(vec a, vec m, vec b) { return (struct curve){a, m, b, side(cross(a, m), b)}; }

/* The circular arc (s p a + t q b) / (s p + t q), with points and the weights p and q as complex numbers. */
static struct curve circular(vec from, vec to, vec p, vec q) {
    const vec a = scale(to.w, from), b = scale(from.w, to), normal = {sub(b.y, a.y), sub(a.x, b.x), integer(0)};
    return curve_of(scale(dot(p, p), a), sum(scale(dot(p, q), sum(a, b)), scale(cross(q, p).w, normal)),
                    scale(dot(q, q), b));
}

static vec times(const vec matrix[3], vec v) { return (vec){dot(matrix[0], v), dot(matrix[1], v), dot(matrix[2], v)}; }

/* With m where the end tangents cross, the equation is v^2 f(m, m) + 2 u w f(a, b) = 0. */
static struct curve conic(vec a, vec b, const vec given[6], int turn) {
    num c[6];
    for (size_t i = 0; i < 6; i++) {
        c[i] = given[i].x;
        for (size_t k = 0; k < 6; k++) c[i] = k == i ? c[i] : mul(c[i], given[k].w);
    }
    const vec f[3] = {{add(c[0], c[0]), c[1], c[3]}, {c[1], add(c[2], c[2]), c[4]}, {c[3], c[4], add(c[5], c[5])}};
    vec m = reduced(cross(times(f, a), times(f, b)));
    m = curve_of(a, m, b).turn == turn ? m : opposite(m);
    num ends = mul(integer(2), dot(times(f, a), b)), apex = dot(times(f, m), m);
    expect(side(times(f, a), a) == 0 && side(times(f, b), b) == 0, "the conic misses an end");
    expect(curve_of(a, m, b).turn == turn && sign(ends) * sign(apex) < 0, "the conic has no such arc");
    const vec sizes = reduced((vec){mul(ends, integer(sign(ends))), mul(apex, integer(sign(apex))), integer(0)});
    return curve_of(scale(sizes.x, a), scale(sizes.x, m), scale(sizes.y, b));
}

struct curve curve_between(vec a, vec b, const struct shape *shape) {
    struct curve curve = segment(a, b);
    if (shape->kind == THROUGH) {
        const vec x = shape->given[0];
        curve = circular(a, b, scale(a.w, offset(b, x)), scale(b.w, offset(x, a)));
        expect(curve.turn != 0 || lies_on(segment(a, b), x), "the arc doubles back");
    } else if (shape->kind == BULGE) {
        const vec p = {shape->given[0].w, shape->given[0].x, integer(0)};
        curve = circular(a, b, p, (vec){p.x, minus(p.y), p.w});
    } else if (shape->kind == CONTROL) {
        const vec c = shape->given[0], weight = shape->given[1];
        num ends = mul(c.w, weight.w);
        curve = curve_of(scale(mul(ends, b.w), a), scale(mul(add(weight.x, weight.x), mul(a.w, b.w)), c),
                         scale(mul(ends, a.w), b));
        expect(sign(weight.x) > 0 && (curve.turn != 0 || lies_on(segment(a, b), c)), "this describes no arc");
    } else if (shape->kind == CONIC) {
        curve = conic(a, b, shape->given, shape->turn);
        num discriminant = sub(mul(curve.m.w, curve.m.w), mul(integer(4), mul(curve.a.w, curve.b.w)));
        expect(sign(curve.m.w) >= 0 || sign(discriminant) < 0, "the arc passes through infinity");
    }
    return curve.turn == 0 ? segment(a, b) : curve;
}

void axes(vec lines[3], struct curve arc) {
    num turn = integer(arc.turn);
    lines[0] = scale(turn, cross(arc.m, arc.b));
    lines[1] = scale(turn, cross(arc.b, arc.a));
    lines[2] = scale(turn, cross(arc.a, arc.m));
}

static vec coordinates(struct curve arc, vec point) {
    vec lines[3];
    axes(lines, arc);
    return times(lines, point);
}

bool lies_on(struct curve curve, vec point) {
    if (curve.turn == 0)
        return side(cross(curve.a, curve.b), point) == 0 && side(offset(point, curve.a), offset(point, curve.b)) <= 0;
    const vec c = coordinates(curve, point);
    return sign(c.x) >= 0 && sign(c.y) >= 0 && sign(c.w) >= 0 && mpz_cmp(mul(c.y, c.y), mul(c.x, c.w)) == 0;
}

/* (s, t) for a point of an arc, as (u + v, v + w) = (s + t) (s, t). */
static vec parameters(struct curve arc, vec point) {
    const vec c = coordinates(arc, point);
    return reduced((vec){add(c.x, c.y), add(c.y, c.w), integer(0)});
}

/* Twice the point with the parameters p, if q is p; and linear in each. */
static vec blossom(struct curve arc, vec p, vec q) {
    const vec ends = sum(scale(mul(p.x, q.x), arc.a), scale(mul(p.y, q.y), arc.b));
    return sum(sum(ends, ends), scale(add(mul(p.x, q.y), mul(p.y, q.x)), arc.m));
}

struct curve part_of(struct curve curve, vec from, vec to) {
    if (curve.turn == 0) return segment(from, to);
    const vec p = parameters(curve, from), q = parameters(curve, to);
    return curve_of(blossom(curve, p, p), scale(integer(2), blossom(curve, p, q)), blossom(curve, q, q));
}

/* The sign of x + y sqrt(d), for d > 0. */
static int surd_sign(num x, num y, num d) {
    num excess = sub(mul(x, x), mul(mul(y, y), d));
    return sign(x) * sign(y) < 0 ? sign(x) * sign(excess) : sign(x) != 0 ? sign(x) : sign(y);
}

bool cuts(struct curve curve, vec p, vec q) {
    if (curve.turn == 0) {
        const vec wall = cross(curve.a, curve.b), line = cross(p, q);
        return side(line, curve.a) * side(line, curve.b) < 0 && side(wall, p) * side(wall, q) < 0;
    }
    /* At s p + t q, u w - v^2 is a s^2 + b s t + c t^2.  Its roots are (s, t) = (x + y sqrt(d), z). */
    const vec f = coordinates(curve, p), g = coordinates(curve, q);
    num a = sub(mul(f.x, f.w), mul(f.y, f.y)), c = sub(mul(g.x, g.w), mul(g.y, g.y));
    num b = sub(add(mul(f.x, g.w), mul(f.w, g.x)), mul(integer(2), mul(f.y, g.y)));
    num d = sub(mul(b, b), mul(integer(4), mul(a, c)));
    for (long root = -1; root <= 1 && sign(d) > 0; root += 2) {
        const bool is_linear = sign(a) == 0;
        num x = minus(is_linear ? c : b), y = integer(is_linear ? 0 : root), z = is_linear ? b : add(a, a);
        const vec whole = sum(scale(x, f), scale(z, g)), surd = scale(y, f);
        if (sign(z) * surd_sign(x, y, d) > 0 && sign(z) * surd_sign(whole.x, surd.x, d) > 0 &&
            sign(z) * surd_sign(whole.y, surd.y, d) > 0)
            return true;
    }
    return false;
}

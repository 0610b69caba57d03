/* The textbook formulas in plain doubles, as a tool to put to the test.  It copies queries from its input to its
   output, each with a claim of its own:

       cc -o naive examples/naive_predicates.c -lm
       arcguard generate hard-predicates 1000 | ./naive | arcguard verify predicates -

   The formulas are right, and so are the claims away from ties.  Only rounding makes them wrong. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_BYTES = 16384, DEGREE = 4 };

struct point {
    double x, y;
};

/* a + (t u + beta t^2 (b - a)) / (1 + z t + beta t^2) for t from 0 to infinity, as in doc/predicates.md. */
struct curve {
    struct point a, b, u;
    double z, beta;
    double turn; /* 1 left, -1 right, 0 for a segment */
};

static struct point minus(struct point p, struct point q)
{
    return (struct point){p.x - q.x, p.y - q.y};
}

static struct point times(double factor, struct point p)
{
    return (struct point){factor * p.x, factor * p.y};
}

static double cross(struct point p, struct point q)
{
    return p.x * q.y - p.y * q.x;
}

static double dot(struct point p, struct point q)
{
    return p.x * q.x + p.y * q.y;
}

static int sign(double value)
{
    return (value > 0) - (value < 0);
}

/* ---- Reading ---- */

static _Noreturn void give_up(const char *at)
{
    (void)fprintf(stderr, "naive_predicates: cannot read '%.40s'\n", at);
    exit(2);
}

static bool take(const char **text, const char *word)
{
    *text += strspn(*text, " \t");
    const bool is_there = strncmp(*text, word, strlen(word)) == 0;
    *text += is_there ? strlen(word) : 0;
    return is_there;
}

static bool at_end(const char *text)
{
    return text[strspn(text, " \t")] == '\0';
}

static double read_number(const char **text)
{
    char *end = NULL;
    const double value = strtod(*text, &end);
    if (end == *text)
        give_up(*text);
    *text = end;
    return value;
}

static struct point read_point(const char **text)
{
    const double x = read_number(text);
    return (struct point){x, read_number(text)};
}

/* `mu` is a complex number whose angle is that from the chord to the first tangent. */
static void make_circle(struct curve *curve, struct point mu)
{
    const struct point d = minus(curve->b, curve->a);
    curve->u = (struct point){d.x * mu.x - d.y * mu.y, d.x * mu.y + d.y * mu.x};
    curve->z = 2 * mu.x;
    curve->beta = dot(mu, mu);
}

static double quadratic_part(const double k[6], struct point p, struct point q)
{
    return k[0] * p.x * q.x + k[1] * (p.x * q.y + p.y * q.x) / 2 + k[2] * p.y * q.y;
}

static void read_conic(struct curve *curve, const char **text)
{
    double k[6];
    for (int i = 0; i < 6; i++)
        k[i] = read_number(text);
    const int turn = take(text, "cw") ? -1 : take(text, "ccw");
    curve->b = read_point(text);
    const struct point a = curve->a, d = minus(curve->b, a);
    struct point e = {-(k[1] * a.x + 2 * k[2] * a.y + k[4]), 2 * k[0] * a.x + k[1] * a.y + k[3]};
    e = times(turn * sign(cross(e, d) * quadratic_part(k, d, d)), e);
    curve->u = times(quadratic_part(k, d, d), e);
    curve->z = 2 * quadratic_part(k, e, d);
    curve->beta = quadratic_part(k, d, d) * quadratic_part(k, e, e);
}

static struct curve read_curve(const char **text)
{
    struct curve curve = {.a = read_point(text), .z = 2, .beta = 1};
    if (take(text, "line")) {
        curve.b = read_point(text);
        curve.u = minus(curve.b, curve.a);
        return curve;
    }
    if (take(text, "through")) {
        const struct point p = read_point(text);
        curve.b = read_point(text);
        const struct point in = minus(p, curve.a), out = minus(curve.b, p);
        make_circle(&curve, (struct point){dot(in, out), cross(out, in)});
    } else if (take(text, "bulge")) {
        const double bulge = read_number(text);
        curve.b = read_point(text);
        make_circle(&curve, (struct point){1 - bulge * bulge, -2 * bulge});
    } else if (take(text, "control")) {
        const struct point control = read_point(text);
        curve.z = take(text, "weight") ? 2 * read_number(text) : 2;
        curve.b = read_point(text);
        curve.u = times(curve.z, minus(control, curve.a));
    } else if (take(text, "conic")) {
        read_conic(&curve, text);
    } else {
        give_up(*text);
    }
    /* The same curve with beta near 1, which spreads it evenly over t. */
    const double s = curve.beta > 0 ? ldexp(1, -ilogb(curve.beta) / 2) : 1;
    const double turn = sign(cross(curve.u, minus(curve.b, curve.a)));
    return (struct curve){curve.a, curve.b, times(s, curve.u), s * curve.z, s * s * curve.beta, turn};
}

/* ---- A point against a curve ---- */

/* How far a + q / w is inside the chord and the two end tangents, times w. */
struct depths {
    double chord, start, end;
};

static struct depths depths_of(const struct curve *curve, struct point q, double w)
{
    const struct point d = minus(curve->b, curve->a), past = minus(q, times(w, d));
    if (curve->turn == 0)
        return (struct depths){cross(q, d), dot(q, d), -dot(past, d)};
    const struct point v = minus(times(curve->z, d), curve->u);
    return (struct depths){curve->turn * cross(q, d), curve->turn * cross(curve->u, q), curve->turn * cross(v, past)};
}

/* Zero on the whole line or conic, and positive inside a conic. */
static double equation(const struct curve *curve, struct depths at)
{
    return curve->turn == 0 ? at.chord : at.start * at.end - curve->beta * at.chord * at.chord;
}

static bool is_within_ends(const struct curve *curve, struct depths at)
{
    return at.start >= 0 && at.end >= 0 && (curve->turn == 0 || at.chord >= 0);
}

static bool is_on(const struct curve *curve, struct point p)
{
    const struct depths at = depths_of(curve, minus(p, curve->a), 1);
    return equation(curve, at) == 0 && is_within_ends(curve, at);
}

static int room_side(const struct curve *curve, struct point p)
{
    const struct depths at = depths_of(curve, minus(p, curve->a), 1);
    if (curve->turn == 0 || !is_within_ends(curve, at) || equation(curve, at) < 0)
        return is_on(curve, p) ? 0 : -1;
    return equation(curve, at) > 0 && at.chord > 0;
}

/* A line through p and one of the points, with no point on its right, keeps p from being inside. */
static int hull_side(struct point p, const char *points)
{
    bool has_support = false, has_extent = false;
    for (const char *first = points; !at_end(first);) {
        const struct point way = minus(read_point(&first), p);
        bool has_right = false, has_behind = false;
        for (const char *second = points; !at_end(second);) {
            const struct point other = minus(read_point(&second), p);
            has_right |= cross(way, other) < 0;
            has_behind |= cross(way, other) == 0 && dot(way, other) <= 0;
        }
        if (!has_right && !has_behind)
            return -1;
        has_extent |= dot(way, way) > 0;
        has_support |= dot(way, way) > 0 && !has_right;
    }
    return has_extent && !has_support;
}

/* ---- Two curves ---- */

static double value_at(const double *polynomial, int degree, double t)
{
    double value = 0;
    for (int i = degree; i >= 0; i--)
        value = value * t + polynomial[i];
    return value;
}

/* The roots from 0 to 1, in order: bisection between those of the derivative. */
/* NOLINTNEXTLINE(misc-no-recursion): at most DEGREE deep */
static int find_roots(double *roots, const double *polynomial, int degree)
{
    double derivative[DEGREE] = {0}, stops[DEGREE + 2] = {0};
    for (int i = 0; i < degree; i++)
        derivative[i] = (i + 1) * polynomial[i + 1];
    const int turns = degree > 1 ? find_roots(stops + 1, derivative, degree - 1) : 0;
    stops[turns + 1] = 1;
    int count = 0;
    for (int i = 0; i <= turns; i++) {
        double low = stops[i], high = stops[i + 1];
        const int at_low = sign(value_at(polynomial, degree, low));
        if (at_low == 0 || at_low == sign(value_at(polynomial, degree, high)))
            continue;
        for (int step = 0; step < 64; step++) {
            const double middle = (low + high) / 2;
            *(sign(value_at(polynomial, degree, middle)) == at_low ? &low : &high) = middle;
        }
        roots[count++] = high;
    }
    return count;
}

/* Puts the first curve, with t = s / (1 - s), into the equation of the second.  -1 is an overlap. */
static int count_common_points(const struct curve *first, const struct curve *second)
{
    const struct point a = minus(first->a, second->a), b = minus(first->b, second->a);
    const struct depths p = depths_of(second, a, 1);
    const struct depths q = depths_of(second, minus(times(first->z, a), times(-1, first->u)), first->z);
    const struct depths r = depths_of(second, times(first->beta, b), first->beta);
    const double chord[DEGREE + 1] = {p.chord, q.chord - 2 * p.chord, p.chord - q.chord + r.chord};
    const double start[] = {p.start, q.start - 2 * p.start, p.start - q.start + r.start};
    const double end[] = {p.end, q.end - 2 * p.end, p.end - q.end + r.end};
    double quartic[DEGREE + 1] = {0};
    for (int i = 0; i <= 2; i++)
        for (int j = 0; j <= 2; j++)
            quartic[i + j] += start[i] * end[j] - second->beta * chord[i] * chord[j];
    const double *polynomial = second->turn == 0 ? chord : quartic;

    bool is_zero = true;
    for (int i = 0; i <= DEGREE; i++)
        is_zero &= polynomial[i] == 0;
    double roots[DEGREE] = {0.5};
    const int root_count = is_zero ? 1 : find_roots(roots, polynomial, DEGREE);
    int count = 0;
    for (int i = 0; i < root_count; i++) {
        const struct depths at = {value_at(chord, 2, roots[i]), value_at(start, 2, roots[i]),
                                  value_at(end, 2, roots[i])};
        count += roots[i] < 1 && is_within_ends(second, at);
    }
    const int ends = is_on(second, first->a) + is_on(second, first->b);
    if (!is_zero)
        return count + ends;
    /* On one line or conic, an end that is on the other curve without being shared means an overlap. */
    const int shared = (dot(a, a) == 0) + (dot(b, b) == 0) + (first->a.x == second->b.x && first->a.y == second->b.y) +
                       (first->b.x == second->b.x && first->b.y == second->b.y);
    return count > 0 || ends + is_on(first, second->a) + is_on(first, second->b) > 2 * shared ? -1 : shared;
}

static void print_claim(const char *text)
{
    if (take(&text, "meet")) {
        const struct curve first = read_curve(&text);
        const struct curve second = read_curve(&text);
        const int count = count_common_points(&first, &second);
        if (count < 0)
            printf("= overlap");
        else
            printf("= %d", count);
    } else if (take(&text, "orient")) {
        const struct point a = read_point(&text);
        const struct point b = read_point(&text);
        printf("= %d", sign(cross(minus(b, a), minus(read_point(&text), a))));
    } else if (take(&text, "incircle")) {
        struct point p[4];
        for (int i = 0; i < 4; i++)
            p[i] = read_point(&text);
        const struct point a = minus(p[0], p[3]), b = minus(p[1], p[3]), c = minus(p[2], p[3]);
        printf("= %g", dot(a, a) * cross(b, c) + dot(b, b) * cross(c, a) + dot(c, c) * cross(a, b));
    } else if (take(&text, "hull")) {
        const struct point p = read_point(&text);
        printf("= %d", hull_side(p, text));
    } else {
        const bool is_room = take(&text, "room");
        if (!is_room && !take(&text, "on-arc"))
            give_up(text);
        const struct point p = read_point(&text);
        const struct curve curve = read_curve(&text);
        if (is_room)
            printf("= %d", room_side(&curve, p));
        else
            printf("= %s", is_on(&curve, p) ? "yes" : "no");
    }
}

int main(void)
{
    char line[LINE_BYTES];
    while (fgets(line, sizeof line, stdin)) {
        if (!strchr(line, '\n') && !feof(stdin))
            give_up(line);
        line[strcspn(line, "=#\r\n")] = '\0';
        printf("%s", line);
        if (!at_end(line))
            print_claim(line);
        putchar('\n');
    }
    return ferror(stdin) || fflush(stdout) != 0 ? 2 : 0;
}

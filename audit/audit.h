/* arcguard-audit checks a certificate against a gallery and its guards.  doc/certificates.md has the format, and why
   each rule is sound.  Every decision is the sign of an integer.  Read the files in the order of this header. */
#include <setjmp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

/* ---- numbers.c: integers as values.  They live in scratch memory until a release(), or are kept to the end. ---- */

typedef mpz_srcptr num;

/* The point (x / w, y / w) with w > 0; or the line that has on its left the points whose dot product with it is
   positive; or the number x / w. */
typedef struct {
    num x, y, w;
} vec;

mpz_ptr fresh(void);
void *take(size_t bytes); /* zeroed scratch memory */
size_t mark(void);
void release(size_t marked), release_all(void);
num keep(num n);
vec keep_vec(vec v);
/* A kept array, with room for one more than its `count` items.  It starts as NULL. */
void *extend(void *items, size_t count, size_t size);

num integer(long value), power(unsigned long base, unsigned long exponent);
int sign(num a);
num minus(num a), add(num a, num b), sub(num a, num b), mul(num a, num b), gcd(num a, num b);
num quotient(num a, num b); /* rounded down */
vec scale(num factor, vec v), sum(vec a, vec b), opposite(vec v), reduced(vec v);
vec cross(vec a, vec b);  /* the line from point a to point b */
vec offset(vec a, vec b); /* b - a, times a.w b.w */
num dot(vec a, vec b);
int side(vec line, vec point); /* 1 left, 0 on it, -1 right */
bool same(vec a, vec b);
vec crossing(vec line, vec a, vec b); /* a and b lie on opposite sides */

/* ---- text.c: lines, words and numbers.  Each reader fails if the next word is not what it reads. ---- */

enum status { ACCEPTED, REFUSED, UNREADABLE };

struct file {
    FILE *stream;
    const char *name;
};

extern struct fault {
    jmp_buf escape; /* the first fault ends the audit */
    FILE *errors;
    enum status status;
} fault;

void start_file(struct file file);
bool next_line(void); /* false at the end of the file */
bool line_is_done(void);
void skip_line(void);
bool takes(const char *keyword); /* reads the next word only if it is this one */
vec read_number(void), read_point(void);
num read_integer(void);
size_t read_index(size_t count);
_Noreturn void give_up(enum status status, const char *why);
#define expect(holds, why) ((holds) ? (void)0 : give_up(UNREADABLE, why))
#define require(holds, why) ((holds) ? (void)0 : give_up(REFUSED, why))

/* ---- curves.c ---- */

/* The points s^2 a + s t m + t^2 b for s, t >= 0, which run from a to b.  A segment has m = a + b. */
struct curve {
    vec a, m, b;
    int turn; /* 1 left, -1 right, 0 for a segment */
};

/* What a line of .arcs says after its point. */
struct shape {
    enum { LINE, THROUGH, BULGE, CONTROL, CONIC } kind;
    vec given[6];
    int turn;
};

struct curve segment(vec a, vec b), keep_curve(struct curve curve);
struct curve curve_between(vec a, vec b, const struct shape *shape);
/* Lines u, v and w whose values at a point are its coordinates in the basis a, m, b, times one positive number. */
void axes(vec lines[3], struct curve arc);
bool lies_on(struct curve curve, vec point);
struct curve part_of(struct curve curve, vec from, vec to); /* two of its points, in either order */
/* Whether the curve and the segment pq cross, at an angle and away from all four ends. */
bool cuts(struct curve curve, vec p, vec q);

/* ---- signs.c: signs along a curve ---- */

/* The polynomial in s and t whose coefficient i goes with s^(degree - i) t^i. */
typedef struct {
    size_t degree;
    num *terms;
} form;

form along(struct curve curve, vec line);
form product(form f, form g);
form combination(num x, form f, num y, form g); /* x f + y g, of one degree */
/* Whether, for some interval of t / s > 0, the first `positive` forms are all positive, and each group of four after
   them has a negative one. */
bool is_possible(const form *forms, size_t positive, size_t count);

/* ---- gallery.c and guards.c: the files that are trusted ---- */

struct wall {
    struct curve curve;
    size_t next; /* in its ring */
    bool starts_at_vertex;
};

extern struct gallery {
    struct wall *walls;
    size_t *arcs, *vertices; /* the wall that each is, or starts */
    size_t wall_count, arc_count, vertex_count;
} gallery;

struct guard {
    vec at;
    const struct wall *path; /* of an edge, diagonal or segment; NULL for a point */
    size_t length;
    vec range;    /* range.x is NULL if it has none */
    vec sides[2]; /* lines with the field of view on their left; sides[0].x is NULL if it has none */
    bool is_wide; /* the field is their union, and not their intersection */
};

struct guards {
    struct guard *items;
    size_t count;
};

void read_gallery(void);
struct guards read_guards(void);
bool faces(const struct guard *guard, const vec *points, size_t count); /* with their convex hull */
form out_of_range(struct curve curve, const struct guard *guard);       /* positive there; everywhere for NULL */

/* ---- walls.c: questions about all walls ---- */

struct box {
    num low[2], high[2];
};

struct search {
    struct box box;
    const vec *lines;
    size_t line_count, depth, stack[64];
};

enum place { OUTSIDE, INSIDE, ON_SEGMENT, ON_ARC };
enum { LEFT = 1, RIGHT = 2, BOTH = 3 };

void index_walls(void);
/* It finds at least the walls that meet the points' box on or to the left of all the lines. */
struct search search_near(const vec *points, size_t count, const vec *lines, size_t line_count);
const struct curve *next_wall(struct search *search);
enum place locate(vec point);
int sides_at(vec point, vec line); /* the sides of a line through a point on which walls leave it */
/* Whether walls cross the segment between its ends.  *blocker, if not NULL, is tried first, and is updated. */
bool is_blocked(vec p, vec q, const struct curve **blocker);
bool stays_inside(vec p, vec q);

/* ---- cover.c, bound.c and audit.c: the rules.  Each check leaves the next line begun. ---- */

void check_cover(struct guards guards);
size_t check_bound(const struct guards *candidates); /* NULL for guards anywhere; returns the bound */

/* The files are the gallery, the guards, the certificate and perhaps the candidates.  Only an accepted certificate
   prints anything to `out`. */
enum status audit(const struct file *files, size_t count, FILE *out, FILE *errors);

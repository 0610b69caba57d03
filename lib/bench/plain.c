/* Each formula is written once and inlined twice: `scratch` is NULL for doubles.  GMP's temporaries are kept from call
   to call, so that it is not timed allocating them. */
#include "lib/bench/plain.h"

#include <stdlib.h>

#include "lib/bench/plain_array.h"
#include "predicates/memory.h"
#include "predicates/number/rounding.h"

#define FORMULA static inline __attribute__((always_inline))

enum { TEMPORARIES = 10 };

struct pair {
    double x, y;
    mpq_t exact_x, exact_y;
};

/* An arc's u and its (z, beta) follow the points, as two more pairs. */
struct query {
    const struct pair *points;
    size_t count;
    int turn;
};

struct ag_plain {
    enum ag_query_kind kind;
    struct query *queries;
    struct pair *pairs;
    size_t query_count, pair_count;
    mpq_t scratch[TEMPORARIES];
};

/* ---- Formulas */

FORMULA int sign_of(double value)
{
    return (value > 0) - (value < 0);
}

FORMULA int order(mpq_t *scratch, const struct pair *a, const struct pair *b)
{
    if (!scratch)
        return sign_of(a->x != b->x ? a->x - b->x : a->y - b->y);
    const int by_x = mpq_cmp(a->exact_x, b->exact_x);
    return ag_sign_of(by_x != 0 ? by_x : mpq_cmp(a->exact_y, b->exact_y));
}

/* Leaves b - a in scratch[0] and scratch[1]. */
static void subtract(mpq_t *scratch, const struct pair *a, const struct pair *b)
{
    mpq_sub(scratch[0], b->exact_x, a->exact_x);
    mpq_sub(scratch[1], b->exact_y, a->exact_y);
}

FORMULA int orient(mpq_t *scratch, const struct pair *a, const struct pair *b, const struct pair *c)
{
    if (!scratch)
        return sign_of((b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x));
    subtract(scratch, a, b);
    subtract(scratch + 2, a, c);
    mpq_mul(scratch[0], scratch[0], scratch[3]);
    mpq_mul(scratch[1], scratch[1], scratch[2]);
    return ag_sign_of(mpq_cmp(scratch[0], scratch[1]));
}

/* The signs of C, La and La Lb - beta C^2, as predicates/conic/arc.h defines them. */
struct depths {
    int chord, tangent, conic;
};

static void cross(mpq_t result, mpq_t spare, const mpq_t ax, const mpq_t ay, const mpq_t bx, const mpq_t by)
{
    mpq_mul(result, ax, by);
    mpq_mul(spare, ay, bx);
    mpq_sub(result, result, spare);
}

FORMULA int incircle(mpq_t *scratch, const struct pair *p)
{
    if (!scratch) {
        int8_t side = 0;
        ag_plain_incircle_array(&side, (const double[]){p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y},
                                1);
        return sign_of(side);
    }
    mpq_ptr sum = scratch[6], term = scratch[7], square = scratch[8], spare = scratch[9];
    for (size_t i = 0; i < 3; i++)
        subtract(scratch + 2 * i, &p[3], &p[i]);
    mpq_set_ui(sum, 0, 1);
    for (size_t i = 0; i < 6; i += 2) {
        cross(term, spare, scratch[(i + 2) % 6], scratch[(i + 3) % 6], scratch[(i + 4) % 6], scratch[(i + 5) % 6]);
        mpq_mul(square, scratch[i], scratch[i]);
        mpq_mul(spare, scratch[i + 1], scratch[i + 1]);
        mpq_add(square, square, spare);
        mpq_mul(term, term, square);
        mpq_add(sum, sum, term);
    }
    return mpq_sgn(sum);
}

static struct depths depths_in_gmp(mpq_t *scratch, const struct pair *p)
{
    const struct pair *u = &p[3], *shape = &p[4];
    mpq_ptr c = scratch[4], la = scratch[5], lb = scratch[6], spare = scratch[7];
    subtract(scratch, &p[1], &p[0]);
    subtract(scratch + 2, &p[1], &p[2]);
    cross(c, spare, scratch[0], scratch[1], scratch[2], scratch[3]);
    cross(la, spare, u->exact_x, u->exact_y, scratch[0], scratch[1]);
    cross(lb, spare, u->exact_x, u->exact_y, scratch[2], scratch[3]);
    mpq_mul(spare, shape->exact_x, c);
    mpq_sub(lb, lb, spare);
    mpq_sub(lb, lb, la);
    mpq_mul(lb, lb, la);
    mpq_mul(spare, c, c);
    mpq_mul(spare, spare, shape->exact_y);
    return (struct depths){mpq_sgn(c), mpq_sgn(la), ag_sign_of(mpq_cmp(lb, spare))};
}

FORMULA struct depths depths_in_doubles(const struct pair *p)
{
    const double qx = p[0].x - p[1].x, qy = p[0].y - p[1].y, dx = p[2].x - p[1].x, dy = p[2].y - p[1].y;
    const double c = qx * dy - qy * dx, la = p[3].x * qy - p[3].y * qx,
                 lb = p[3].x * dy - p[3].y * dx - p[4].x * c - la;
    return (struct depths){sign_of(c), sign_of(la), sign_of(la * lb - p[4].y * c * c)};
}

/* The side of the room, or with `on_arc` whether the point is on the curve. */
FORMULA int place(mpq_t *scratch, const struct query *query, bool on_arc)
{
    const struct pair *p = query->points;
    if (query->turn == 0) {
        const bool on =
            orient(scratch, &p[1], &p[2], p) == 0 && order(scratch, p, &p[1]) * order(scratch, p, &p[2]) <= 0;
        return on_arc ? on : on - 1;
    }
    const struct depths at = scratch ? depths_in_gmp(scratch, p) : depths_in_doubles(p);
    if (query->turn * at.chord < 0 || query->turn * at.tangent < 0 || at.conic < 0)
        return on_arc ? 0 : -1;
    return on_arc ? at.conic == 0 : at.conic > 0 && at.chord != 0;
}

/* By the two fans of predicates/point/hull.c. */
FORMULA int hull(mpq_t *scratch, const struct query *query)
{
    const struct pair *p = query->points, *first[2] = {NULL, NULL}, *last[2] = {NULL, NULL};
    int least = -1;
    for (const struct pair *q = p + 1; q < p + query->count; q++) {
        const int way = order(scratch, q, p), fan = way > 0;
        if (way == 0) {
            least = 0;
        } else if (!first[fan]) {
            first[fan] = last[fan] = q;
        } else if (orient(scratch, p, first[fan], q) < 0) {
            first[fan] = q;
        } else if (orient(scratch, p, last[fan], q) > 0) {
            last[fan] = q;
        }
    }
    if (!first[0] || !first[1])
        return least;
    const int one = orient(scratch, p, last[0], first[1]), other = orient(scratch, p, last[1], first[0]);
    return one < 0 || other < 0 ? least : one * other;
}

FORMULA int meet(mpq_t *scratch, const struct pair *p)
{
    const int c = orient(scratch, &p[0], &p[1], &p[2]), d = orient(scratch, &p[0], &p[1], &p[3]);
    if (c != 0 || d != 0)
        return c != d && orient(scratch, &p[2], &p[3], &p[0]) != orient(scratch, &p[2], &p[3], &p[1]);
    const int high = order(scratch, &p[1], &p[0]) > 0, other_high = 2 + (order(scratch, &p[3], &p[2]) > 0);
    const int gap = order(scratch, &p[high], &p[other_high ^ 1]) * order(scratch, &p[other_high], &p[high ^ 1]);
    return gap > 0 ? -1 : gap == 0;
}

FORMULA void answer_all(mpq_t *scratch, const struct ag_plain *plain, int8_t *restrict answers)
{
    const enum ag_query_kind kind = plain->kind;
    for (const struct query *query = plain->queries; query < plain->queries + plain->query_count; query++) {
        const struct pair *p = query->points;
        *answers++ = (int8_t)(kind == AG_QUERY_ORIENT     ? orient(scratch, &p[0], &p[1], &p[2])
                              : kind == AG_QUERY_INCIRCLE ? incircle(scratch, p)
                              : kind == AG_QUERY_HULL     ? hull(scratch, query)
                              : kind == AG_QUERY_MEET     ? meet(scratch, p)
                                                          : place(scratch, query, kind == AG_QUERY_ON_ARC));
    }
}

void ag_plain_in_doubles(struct ag_plain *plain, int8_t *answers)
{
    answer_all(NULL, plain, answers);
}

void ag_plain_in_gmp(struct ag_plain *plain, int8_t *answers)
{
    answer_all(plain->scratch, plain, answers);
}

/* ---- Operands */

static struct pair *add_pair(struct ag_plain *plain, double x, double y)
{
    struct pair *pair = &plain->pairs[plain->pair_count++];
    pair->x = x;
    pair->y = y;
    mpq_inits(pair->exact_x, pair->exact_y, NULL);
    return pair;
}

static void add_integers(struct ag_plain *plain, double x, double y, const fmpz_t exact_x, const fmpz_t exact_y)
{
    struct pair *pair = add_pair(plain, x, y);
    fmpz_get_mpz(mpq_numref(pair->exact_x), exact_x);
    fmpz_get_mpz(mpq_numref(pair->exact_y), exact_y);
}

static void add_query(struct ag_plain *plain, const struct ag_operands *operands)
{
    const struct ag_arc *arc = operands->curve_count > 0 ? ag_operands_curve(operands, 0).arc : NULL;
    plain->queries[plain->query_count++] =
        (struct query){plain->pairs + plain->pair_count, operands->point_count, arc ? arc->turn : 0};
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    for (size_t i = 0; i < operands->point_count; i++) {
        ag_point_get(&value, &operands->points[i]);
        struct pair *pair = add_pair(plain, ag_nearest_double(value.x), ag_nearest_double(value.y));
        fmpq_get_mpq(pair->exact_x, value.x);
        fmpq_get_mpq(pair->exact_y, value.y);
    }
    ag_exact_point_clear(&value);
    if (arc) {
        add_integers(plain, arc->ux, arc->uy, arc->exact_ux, arc->exact_uy);
        add_integers(plain, arc->z, arc->beta, arc->exact_z, arc->exact_beta);
    }
}

struct ag_plain *ag_plain_new(const struct ag_bench_row *row)
{
    struct ag_plain *plain = calloc(1, sizeof *plain);
    if (!plain)
        return NULL;
    for (size_t i = 0; i < TEMPORARIES; i++)
        mpq_init(plain->scratch[i]);
    size_t pair_count = 0;
    for (size_t i = 0; i < row->sample_count; i++)
        pair_count += row->sample[i].point_count + 2;
    plain->kind = row->topic.kind;
    plain->queries = ag_allocate(row->sample_count, sizeof *plain->queries);
    plain->pairs = ag_allocate(pair_count, sizeof *plain->pairs);
    if (!plain->queries || !plain->pairs) {
        ag_plain_free(plain);
        return NULL;
    }
    for (size_t i = 0; i < row->sample_count; i++)
        add_query(plain, &row->sample[i]);
    return plain;
}

void ag_plain_free(struct ag_plain *plain)
{
    if (!plain)
        return;
    for (size_t i = 0; i < plain->pair_count; i++)
        mpq_clears(plain->pairs[i].exact_x, plain->pairs[i].exact_y, NULL);
    for (size_t i = 0; i < TEMPORARIES; i++)
        mpq_clear(plain->scratch[i]);
    free(plain->queries);
    free(plain->pairs);
    free(plain);
}

/* All memory is in two stacks of GMP's integers.  A number never changes once it is made, so formulas read as they do
   on paper.  Released numbers keep their limbs for the next use. */
#include "audit.h"

static struct pool {
    mpz_ptr *items;
    size_t used, made;
} scratch, kept;

/* Arrays double at each power of two. */
static bool is_full(size_t count) { return (count & (count - 1)) == 0; }

static mpz_ptr draw(struct pool *pool) {
    if (pool->used == pool->made) {
        if (is_full(pool->made)) pool->items = realloc(pool->items, (2 * pool->made + 1) * sizeof(mpz_ptr));
        expect(pool->items && (pool->items[pool->made] = malloc(sizeof(mpz_t))), "out of memory");
        mpz_init(pool->items[pool->made++]);
    }
    return pool->items[pool->used++];
}

static void *draw_bytes(struct pool *pool, size_t bytes) {
    return memset(mpz_limbs_write(draw(pool), (mp_size_t)(bytes / sizeof(mp_limb_t) + 1)), 0, bytes);
}

mpz_ptr fresh(void) { return draw(&scratch); }
void *take(size_t bytes) { return draw_bytes(&scratch, bytes); }
size_t mark(void) { return scratch.used; }
void release(size_t marked) { scratch.used = marked; }
void release_all(void) { scratch.used = kept.used = 0; }

num keep(num n) {
    mpz_set(draw(&kept), n);
    return kept.items[kept.used - 1];
}
vec keep_vec(vec v) { return (vec){keep(v.x), keep(v.y), keep(v.w)}; }

void *extend(void *items, size_t count, size_t size) {
    void *larger = is_full(count) ? draw_bytes(&kept, (2 * count + 1) * size) : items;
    return larger != items && count > 0 ? memcpy(larger, items, count * size) : larger;
}

num integer(long value) {
    mpz_ptr result = fresh();
    mpz_set_si(result, value);
    return result;
}

num power(unsigned long base, unsigned long exponent) {
    mpz_ptr result = fresh();
    mpz_ui_pow_ui(result, base, exponent);
    return result;
}

static num apply(void (*operation)(mpz_ptr, num, num), num a, num b) {
    mpz_ptr result = fresh();
    operation(result, a, b);
    return result;
}

int sign(num a) { return mpz_sgn(a); }
num minus(num a) { return sub(integer(0), a); }
num gcd(num a, num b) { return apply(mpz_gcd, a, b); }
num add(num a, num b) { return apply(mpz_add, a, b); }
num sub(num a, num b) { return apply(mpz_sub, a, b); }
num mul(num a, num b) { return apply(mpz_mul, a, b); }
num quotient(num a, num b) { return apply(mpz_fdiv_q, a, b); }

/* a d - b c */
static num det2(num a, num b, num c, num d) {
    mpz_ptr result = fresh();
    mpz_mul(result, a, d);
    mpz_submul(result, b, c);
    return result;
}

vec scale(num factor, vec v) { return (vec){mul(factor, v.x), mul(factor, v.y), mul(factor, v.w)}; }
vec sum(vec a, vec b) { return (vec){add(a.x, b.x), add(a.y, b.y), add(a.w, b.w)}; }
vec opposite(vec v) { return scale(integer(-1), v); }

vec reduced(vec v) {
    num d = gcd(gcd(v.w, v.x), v.y);
    return mpz_cmp_ui(d, 1) <= 0 ? v : (vec){quotient(v.x, d), quotient(v.y, d), quotient(v.w, d)};
}

vec cross(vec a, vec b) { return (vec){det2(a.y, a.w, b.y, b.w), det2(a.w, a.x, b.w, b.x), det2(a.x, a.y, b.x, b.y)}; }

vec offset(vec a, vec b) { return (vec){det2(a.w, a.x, b.w, b.x), det2(a.w, a.y, b.w, b.y), integer(0)}; }

num dot(vec a, vec b) {
    mpz_ptr result = fresh();
    mpz_mul(result, a.x, b.x);
    mpz_addmul(result, a.y, b.y);
    mpz_addmul(result, a.w, b.w);
    return result;
}

int side(vec line, vec point) { return sign(dot(line, point)); }

bool same(vec a, vec b) { return sign(det2(a.w, a.x, b.w, b.x)) == 0 && sign(det2(a.w, a.y, b.w, b.y)) == 0; }

vec crossing(vec line, vec a, vec b) {
    const vec point = cross(line, cross(a, b));
    return reduced(sign(point.w) > 0 ? point : opposite(point));
}

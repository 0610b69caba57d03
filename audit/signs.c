/* Along a curve, the side of a line, of a conic or of a circle is the sign of a polynomial.  To learn which signs occur
   together, halve the curve until each part holds at most one root of them all.  The signs next to the two ends of such
   a part are then the only ones on it. */
#include "audit.h"

enum { MOST_HALVINGS = 8192 };

static form zero_form(size_t degree) {
    const form f = {degree, take((degree + 1) * sizeof(num))};
    num zero = integer(0);
    for (size_t i = 0; i <= degree; i++) f.terms[i] = zero;
    return f;
}

form along(struct curve curve, vec line) {
    const form f = {2, take(3 * sizeof(num))};
    for (size_t i = 0; i < 3; i++) f.terms[i] = dot(line, i == 0 ? curve.a : i == 1 ? curve.m : curve.b);
    return f;
}

form product(form f, form g) {
    const form h = zero_form(f.degree + g.degree);
    for (size_t i = 0; i <= f.degree; i++)
        for (size_t k = 0; k <= g.degree; k++) h.terms[i + k] = add(h.terms[i + k], mul(f.terms[i], g.terms[k]));
    return h;
}

form combination(num x, form f, num y, form g) {
    const form h = zero_form(f.degree);
    for (size_t i = 0; i <= f.degree; i++) h.terms[i] = add(mul(x, f.terms[i]), mul(y, g.terms[i]));
    return h;
}

/* The sign next to the curve's start (end 0) or end (1). */
static int sign_at(form f, size_t end) {
    size_t i = 0;
    while (i < f.degree && sign(f.terms[end ? f.degree - i : i]) == 0) i++;
    return sign(f.terms[end ? f.degree - i : i]);
}

/* By Descartes' rule there are no more roots than this. */
static size_t sign_changes(form f) {
    size_t changes = 0;
    for (size_t i = 0; i <= f.degree; i++) changes += sign(f.terms[i]) * sign_at(f, 0) == (changes % 2 ? 1 : -1);
    return changes;
}

/* As a polynomial in t / s: without leading zeros, and divided by a positive common factor. */
static form trimmed(form f) {
    while (f.degree > 0 && sign(f.terms[f.degree]) == 0) f.degree--;
    num common = integer(0);
    for (size_t i = 0; i <= f.degree; i++) common = gcd(common, f.terms[i]);
    const form h = zero_form(f.degree);
    for (size_t i = 0; i <= f.degree && sign(common) != 0; i++) h.terms[i] = quotient(f.terms[i], common);
    return h;
}

/* The number of different positive roots, by Sturm's chain: f, its derivative, and then negated remainders. */
static int count_roots(form f) {
    form g = zero_form(f.degree);
    for (size_t i = 1; i <= f.degree; i++) g.terms[i - 1] = mul(integer((long)i), f.terms[i]);
    int roots = 0;
    for (f = trimmed(f), g = trimmed(g); sign_at(g, 1) != 0;) {
        roots += (sign_at(f, 0) != sign_at(g, 0)) - (sign_at(f, 1) != sign_at(g, 1));
        while (f.degree >= g.degree && sign_at(f, 1) != 0) {
            const form shift = zero_form(f.degree - g.degree);
            shift.terms[shift.degree] = f.terms[f.degree];
            f = trimmed(combination(mul(integer(sign_at(g, 1)), g.terms[g.degree]), f, integer(-sign_at(g, 1)),
                                    product(shift, g)));
        }
        const form rest = f;
        f = g;
        g = combination(integer(-1), rest, integer(0), rest);
    }
    return roots;
}

/* The form on the half of the curve at that end, with the end as its start: f(2 s + t, t) for end 0. */
static form half_of(form f, size_t end) {
    const form h = zero_form(f.degree);
    for (size_t i = 0; i <= f.degree; i++) h.terms[i] = f.terms[end ? f.degree - i : i];
    for (size_t round = 0; round < f.degree; round++)
        for (size_t i = 1; i <= f.degree - round; i++) h.terms[i] = add(h.terms[i], h.terms[i - 1]);
    for (size_t i = 0; i <= f.degree; i++) h.terms[i] = mul(h.terms[i], integer(1L << (f.degree - i)));
    return h;
}

/* Whether the wanted signs hold next to an end.  If `is_hopeful`, a form that may change sign has either. */
static bool holds(const form *forms, size_t positive, size_t count, size_t end, bool is_hopeful) {
    for (size_t i = 0; i < count;) {
        bool found = false;
        for (const size_t last = i + (i < positive ? 1 : 4); i < last; i++)
            found = found || sign_at(forms[i], end) == (i < positive ? 1 : -1) ||
                    (is_hopeful && sign_changes(forms[i]) > 0);
        if (!found) return false;
    }
    return true;
}

/* Halving alone settles nearly all, so roots are counted exactly only at depths 16, 32, 64 and so on. */
static bool may_have_two_roots(const form *forms, size_t count, size_t depth) {
    size_t most = 0;
    for (size_t i = 0; i < count; i++) most += sign_changes(forms[i]);
    if (most < 2 || depth < 16 || (depth & (depth - 1)) != 0) return most >= 2;
    form all = zero_form(0);
    all.terms[0] = integer(1);
    for (size_t i = 0; i < count; i++) all = sign_changes(forms[i]) > 0 ? product(all, trimmed(forms[i])) : all;
    return count_roots(all) > 1;
}

bool is_possible(const form *forms, size_t positive, size_t count) {
    struct part {
        const form *forms;
        size_t depth;
        struct part *next;
    } whole = {forms, 0, NULL};
    size_t limbs = 0;
    for (struct part *part = &whole; part; part = part->next) {
        if (!holds(part->forms, positive, count, 0, true)) continue;
        if (holds(part->forms, positive, count, 0, false) || holds(part->forms, positive, count, 1, false)) return true;
        require(part->depth < MOST_HALVINGS && limbs < 1UL << 24, "the signs along a wall change too close together");
        if (!may_have_two_roots(part->forms, count, part->depth)) continue;
        for (size_t end = 0; end < 2; end++) {
            form *halves = take(count * sizeof *halves);
            for (size_t i = 0; i < count; i++) halves[i] = half_of(part->forms[i], end);
            for (size_t i = 0; i < count; i++) limbs += mpz_size(halves[i].terms[1]);
            const struct part half = {halves, part->depth + 1, part->next};
            part->next = memcpy(take(sizeof half), &half, sizeof half);
        }
    }
    return false;
}

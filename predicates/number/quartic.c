/* With s = t / (1 + t), the coefficients over their binomials are the quartic's Bernstein form on [0, 1].  An interval
   whose form does not change sign has no root, and one that changes once has one; others are cut in two.  Plain doubles
   then guess the root, and the certain signs on either side of the guess enclose it. */
#include "predicates/number/quartic.h"

enum { DEGREE = 4, MOST_CUTS = 24 };

struct span {
    double low, high;
    struct ag_ball form[DEGREE + 1];
};

/* De Casteljau's steps.  `at` and 1 - `at` are exact. */
static void cut(struct ag_ball left[DEGREE + 1], struct ag_ball form[DEGREE + 1], double at)
{
    for (int level = 0; level <= DEGREE; level++) {
        left[level] = form[0];
        for (int i = 0; i + level < DEGREE; i++)
            form[i] =
                ag_ball_add(ag_ball_mul(form[i], ag_ball_exact(1 - at)), ag_ball_mul(form[i + 1], ag_ball_exact(at)));
    }
}

/* More than the degree if a sign is not certain. */
static int sign_changes(const struct ag_ball form[DEGREE + 1])
{
    int changes = 0;
    for (int i = 0; i < DEGREE; i++) {
        const int product = ag_ball_sign(form[i]) * ag_ball_sign(form[i + 1]);
        changes += product == 0 ? DEGREE + 1 : product < 0;
    }
    return changes;
}

static int sign_at(const struct ag_ball coefficients[DEGREE + 1], double s)
{
    const struct ag_ball rest = ag_ball_sub(ag_ball_exact(1), ag_ball_exact(s));
    struct ag_ball sum = coefficients[DEGREE], power = rest;
    for (int i = DEGREE - 1; i >= 0; i--, power = ag_ball_mul(power, rest))
        sum = ag_ball_add(ag_ball_mul(sum, ag_ball_exact(s)), ag_ball_mul(coefficients[i], power));
    return ag_ball_sign(sum);
}

/* Newton's steps, and halving where one would leave the interval. */
static double guess_root(const struct ag_ball coefficients[DEGREE + 1], double low, double high, int low_sign)
{
    double s = (low + high) / 2;
    for (int step = 0; step < 60; step++) {
        double sum = coefficients[DEGREE].mid, slope = 0, power = 1;
        for (int i = DEGREE - 1; i >= 0; i--) {
            slope = slope * s + sum - (DEGREE - i) * coefficients[i].mid * power;
            power *= 1 - s;
            sum = sum * s + coefficients[i].mid * power;
        }
        *(sum * low_sign > 0 ? &low : &high) = s;
        const double next = s - sum / slope;
        if (fabs(next - s) < 0x1p-51)
            break;
        s = low < next && next < high ? next : (low + high) / 2;
    }
    return s;
}

static struct ag_ball enclose_root(const struct ag_ball coefficients[DEGREE + 1], const struct span *span)
{
    const int low_sign = ag_ball_sign(span->form[0]);
    const double guess = guess_root(coefficients, span->low, span->high, low_sign);
    for (int exponent = -48; exponent < 0; exponent += 4) {
        const double reach = ldexp(1, exponent), low = guess - reach, high = guess + reach;
        if ((low <= span->low || sign_at(coefficients, low) == low_sign) &&
            (high >= span->high || sign_at(coefficients, high) == -low_sign))
            return (struct ag_ball){guess, reach + 0x1p-52};
    }
    return (struct ag_ball){guess, 1};
}

int ag_quartic_roots(struct ag_ball roots[4], const struct ag_ball coefficients[5])
{
    static const double twelve_over_binomial[DEGREE + 1] = {12, 3, 2, 3, 12};
    struct span stack[MOST_CUTS + 1] = {{.low = 0, .high = 1}};
    for (int i = 0; i <= DEGREE; i++)
        stack[0].form[i] = ag_ball_mul(coefficients[i], ag_ball_exact(twelve_over_binomial[i]));
    if (ag_ball_sign(stack[0].form[0]) == 0 || ag_ball_sign(stack[0].form[DEGREE]) == 0)
        return -1;

    int count = 0;
    for (int size = 1, cuts = 0; size > 0;) {
        struct span *span = &stack[size - 1];
        const int changes = sign_changes(span->form);
        if (changes <= 1) {
            if (changes == 1)
                roots[count++] = enclose_root(coefficients, span);
            size--;
            continue;
        }
        if (cuts++ == MOST_CUTS)
            return -1;
        /* Symmetric galleries have roots in the middle, so the first cut is off it.  All ends stay exact doubles. */
        const double at = cuts == 1 ? 0x1.dc8p-2 : 0.5;
        struct span *left = &stack[size++];
        cut(left->form, span->form, at);
        left->low = span->low;
        left->high = span->low = span->low + (span->high - span->low) * at;
    }
    return count;
}

/* Doubles that carry a bound on their own error: the filter of every predicate but orientation.

   A ball encloses its true value within rad * AG_BALL_SLACK of mid.  The radii are themselves rounded, by a relative
   2^-49 or less an operation; the slack pays for 2^18 operations in a row.  AG_BALL_FLOOR pays for any underflow, so no
   bound leans on subnormal numbers.  Overflow gives infinity or NaN, of which no sign is certain.  The proof is in
   doc/predicates.md. */
#ifndef AG_NUMBER_BALL_H
#define AG_NUMBER_BALL_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifdef __FAST_MATH__
#error "arcguard's error bounds need IEEE arithmetic: compile without -ffast-math and -Ofast"
#endif
#if FLT_EVAL_METHOD != 0
#error "arcguard's error bounds need doubles that are evaluated as doubles: on x86, compile with -msse2 -mfpmath=sse"
#endif

#define AG_BALL_ROUNDOFF 0x1p-53
#define AG_BALL_FLOOR 0x1p-500
#define AG_BALL_SLACK (1 + 0x1p-30)

struct ag_ball {
    double mid, rad;
};

/* Balls need this.  The operands are volatile, so that the compiler cannot fold the sums. */
static inline bool ag_rounds_to_nearest(void)
{
    const volatile double one = 1, quarter_ulp = 0x1p-54, most_of_an_ulp = 0x1.8p-53;
    const volatile double down = one + quarter_ulp, up = one + most_of_an_ulp;
    return down == 1 && up == 1 + 0x1p-52;
}

/* For an exponent from -1022 to 1023. */
static inline double ag_power_of_two(int exponent)
{
    const uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* The value is finite and not subnormal, or NaN. */
static inline struct ag_ball ag_ball_exact(double value)
{
    return (struct ag_ball){value, 0};
}

/* A double that is within 2^-52 of the true value, relative to itself, and zero or at least 2^-900 in size. */
static inline struct ag_ball ag_ball_rounded(double value)
{
    return (struct ag_ball){value, 0x1p-52 * fabs(value)};
}

static inline struct ag_ball ag_ball_neg(struct ag_ball a)
{
    return (struct ag_ball){-a.mid, a.rad};
}

static inline struct ag_ball ag_ball_add(struct ag_ball a, struct ag_ball b)
{
    const double mid = a.mid + b.mid;
    return (struct ag_ball){mid, a.rad + b.rad + (AG_BALL_ROUNDOFF * fabs(mid) + AG_BALL_FLOOR)};
}

static inline struct ag_ball ag_ball_sub(struct ag_ball a, struct ag_ball b)
{
    return ag_ball_add(a, ag_ball_neg(b));
}

static inline struct ag_ball ag_ball_mul(struct ag_ball a, struct ag_ball b)
{
    const double mid = a.mid * b.mid;
    const double carried = fabs(a.mid) * b.rad + a.rad * (fabs(b.mid) + b.rad * AG_BALL_SLACK);
    return (struct ag_ball){mid, carried + (AG_BALL_ROUNDOFF * fabs(mid) + AG_BALL_FLOOR)};
}

/* a * d - b * c */
static inline struct ag_ball ag_ball_det(struct ag_ball a, struct ag_ball b, struct ag_ball c, struct ag_ball d)
{
    return ag_ball_sub(ag_ball_mul(a, d), ag_ball_mul(b, c));
}

/* 1 or -1 where the sign is certain, else 0.  A ball never proves that a value is zero. */
static inline int ag_ball_sign(struct ag_ball a)
{
    const double reach = a.rad * AG_BALL_SLACK;
    return (a.mid > reach) - (a.mid < -reach);
}

/* NaN unless b is certainly not zero. */
static inline struct ag_ball ag_ball_div(struct ag_ball a, struct ag_ball b)
{
    const double least = fabs(b.mid) - b.rad * AG_BALL_SLACK;
    if (!(least > AG_BALL_FLOOR))
        return (struct ag_ball){NAN, NAN};
    const double mid = a.mid / b.mid;
    const double carried = (a.rad + (fabs(mid) + AG_BALL_FLOOR) * b.rad + AG_BALL_FLOOR) / least;
    return (struct ag_ball){mid, carried + (AG_BALL_ROUNDOFF * fabs(mid) + AG_BALL_FLOOR)};
}

/* NaN unless a is certainly positive. */
static inline struct ag_ball ag_ball_sqrt(struct ag_ball a)
{
    if (ag_ball_sign(a) <= 0)
        return (struct ag_ball){NAN, NAN};
    const double mid = sqrt(a.mid);
    return (struct ag_ball){mid, a.rad / mid + (AG_BALL_ROUNDOFF * mid + AG_BALL_FLOOR)};
}

/* Bounds on a ball's value.  The wider reach pays for the rounding of the last sum. */
static inline double ag_upper_bound(struct ag_ball a)
{
    if (a.rad == 0)
        return a.mid;
    const double bound = a.mid + (2 * a.rad + 0x1p-52 * fabs(a.mid));
    return isnan(bound) ? INFINITY : bound;
}

static inline double ag_lower_bound(struct ag_ball a)
{
    return -ag_upper_bound(ag_ball_neg(a));
}

#endif

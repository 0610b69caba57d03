#include "cli/output/distance.h"

#include <float.h>
#include <math.h>

/* A sum of two values with so many digits is still a double. */
enum { MOST_DIGITS = DBL_MAX_10_EXP - 2 };

struct distance distance_of(const mpq_t value)
{
    const long tens = (long)mpz_sizeinbase(mpq_numref(value), 10) - (long)mpz_sizeinbase(mpq_denref(value), 10);
    if (tens < MOST_DIGITS)
        return (struct distance){fmax(mpq_get_d(value), DBL_MIN), 0};
    mpq_t scaled;
    mpq_init(scaled);
    mpz_ui_pow_ui(mpq_numref(scaled), 10, (unsigned long)tens);
    mpq_div(scaled, value, scaled);
    const struct distance distance = {mpq_get_d(scaled), tens};
    mpq_clear(scaled);
    return distance;
}

/* The unit 10^tens is at least the distance's own. */
static double in_units(struct distance distance, long tens)
{
    return tens == distance.tens ? distance.scaled : distance.scaled * pow(10, (double)(distance.tens - tens));
}

struct distance distance_sum(struct distance a, struct distance b)
{
    const long tens = a.tens > b.tens ? a.tens : b.tens;
    return (struct distance){in_units(a, tens) + in_units(b, tens), tens};
}

struct distance distance_max(struct distance a, struct distance b)
{
    const long tens = a.tens > b.tens ? a.tens : b.tens;
    return in_units(a, tens) > in_units(b, tens) ? a : b;
}

void text_distance(struct text *text, const char *before, struct distance distance, const char *after)
{
    if (!is_positive(distance))
        return;
    if (distance.tens == 0) {
        text_format(text, "%s%.15g%s", before, distance.scaled, after);
        return;
    }
    const double shift = floor(log10(distance.scaled));
    text_format(text, "%s%.15ge+%ld%s", before, distance.scaled / pow(10, shift), distance.tens + (long)shift, after);
}

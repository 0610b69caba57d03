/* A curve adds the trapezoid under its chord, which is rational, and an arc also the room between it and the chord.

   With the letters of arc.h and k = z / (2 sqrt(beta)), twice the room's signed area is D I(k) / sqrt(beta), where I(k)
   is the integral of t^2 / (1 + 2 k t + t^2)^2 over t > 0.  doc/sweep-predicates.md derives the formulas and the bound
   on their rounding errors. */
#include "predicates/conic/area.h"

#define BASE_PRECISION 256
/* Integer coordinates below this give terms below 2^96, of which 2^31 fit 128 bits. */
#define SMALL_COORDINATE 0x1p47
/* Integers of this many bits can neither overflow nor underflow in quick_room(). */
#define QUICK_BITS (LDBL_MAX_EXP / 8)
/* The relative error of one operation on long doubles, or of cutting an integer to its top two limbs. */
#define ROUNDOFF (LDBL_MANT_DIG < 64 ? LDBL_EPSILON / 2 : 0x1p-64L)
/* A pair of doubles, which some targets have for long double, does not round as the bound assumes. */
#define HAS_IEEE_LONG_DOUBLE (LDBL_MANT_DIG != 106)

void ag_area_sum_init(struct ag_area_sum *sum, unsigned effort)
{
    *sum = (struct ag_area_sum){.effort = effort, .precision = (slong)BASE_PRECISION << (effort > 0 ? effort - 1 : 0)};
    arb_init(sum->rest);
}

void ag_area_sum_clear(struct ag_area_sum *sum)
{
    arb_clear(sum->rest);
}

static void add_to_rest(struct ag_area_sum *sum, const arb_t term, int sign)
{
    arb_addmul_si(sum->rest, term, sign, sum->precision);
}

/* Multiplies a fraction by a + sign b.  Long coordinates seldom share a factor, so nothing is reduced. */
static void multiply_by_sum(fmpz_t numerator, fmpz_t denominator, const fmpq_t a, const fmpq_t b, int sign)
{
    fmpz_t sum;
    fmpz_init(sum);
    (sign > 0 ? fmpz_fmma : fmpz_fmms)(sum, fmpq_numref(a), fmpq_denref(b), fmpq_numref(b), fmpq_denref(a));
    fmpz_mul(numerator, numerator, sum);
    fmpz_mul(sum, fmpq_denref(a), fmpq_denref(b));
    fmpz_mul(denominator, denominator, sum);
    fmpz_clear(sum);
}

static void find_trapezoid(fmpz_t numerator, fmpz_t denominator, const struct ag_point *from, const struct ag_point *to)
{
    if (from->exact && to->exact) {
        fmpz_one(numerator);
        fmpz_one(denominator);
        multiply_by_sum(numerator, denominator, from->exact->x, to->exact->x, -1);
        multiply_by_sum(numerator, denominator, from->exact->y, to->exact->y, 1);
        return;
    }
    const struct ag_point origin = ag_point_of_integers(0, 0);
    struct ag_grid grid;
    ag_grid_init(&grid, (const struct ag_point *const[]){&origin, from, to}, 2);
    struct ag_big_offset *a = &grid.offsets[0], *b = &grid.offsets[1];
    fmpz_sub(a->x, a->x, b->x);
    fmpz_add(a->y, a->y, b->y);
    fmpz_mul(numerator, a->x, a->y);
    fmpz_mul(denominator, grid.scale, grid.scale);
    ag_grid_clear(&grid);
}

static void add_chord(struct ag_area_sum *sum, const struct ag_point *from, const struct ag_point *to, int sign)
{
    if (ag_point_is_integer_below(from, SMALL_COORDINATE) && ag_point_is_integer_below(to, SMALL_COORDINATE)) {
        sum->small_chords += (ag_int128)(sign * (int64_t)(from->x - to->x)) * (int64_t)(from->y + to->y);
        return;
    }
    fmpz_t numerator, denominator;
    arb_t term;
    fmpz_init(numerator);
    fmpz_init(denominator);
    arb_init(term);
    find_trapezoid(numerator, denominator, from, to);
    arb_fmpz_div_fmpz(term, numerator, denominator, sum->precision);
    add_to_rest(sum, term, sign);
    arb_clear(term);
    fmpz_clear(numerator);
    fmpz_clear(denominator);
}

/* D is cross / scale. */
static void find_cross(fmpz_t cross, fmpz_t scale, const struct ag_curve *curve)
{
    struct ag_grid grid;
    ag_grid_init(&grid, (const struct ag_point *const[]){curve->from, curve->to}, 1);
    fmpz_fmms(cross, curve->arc->exact_ux, grid.offsets[0].y, curve->arc->exact_uy, grid.offsets[0].x);
    fmpz_set(scale, grid.scale);
    ag_grid_clear(&grid);
}

/* 4 beta - z^2, which is positive for an ellipse. */
static void find_defect(fmpz_t defect, const struct ag_arc *arc)
{
    fmpz_mul_2exp(defect, arc->exact_beta, 2);
    fmpz_submul(defect, arc->exact_z, arc->exact_z);
}

/* Off by three roundoffs at most; NaN for an integer that is too long. */
static long double long_double_of(const fmpz_t value)
{
    if (fmpz_bits(value) > QUICK_BITS)
        return NAN;
    if (ag_fmpz_is_small(value))
        return (long double)*value;
    mpz_srcptr big = COEFF_TO_PTR(*value);
    mp_size_t limb = (mp_size_t)mpz_size(big) - 1;
    long double size = (long double)mpz_getlimbn(big, limb);
    if (limb > 0)
        size = size * 0x1p64L + (long double)mpz_getlimbn(big, --limb);
    for (; limb > 0; limb--)
        size *= 0x1p64L;
    return mpz_sgn(big) < 0 ? -size : size;
}

/* D, or NaN.  Machine words spare FLINT its first pool of long integers, which costs more than a small gallery. */
static long double quick_cross(const struct ag_curve *curve)
{
    const struct ag_arc *arc = curve->arc;
    struct ag_small_offset chord;
    int shift;
    if (ag_arc_has_small_tangents(arc) &&
        ag_small_offsets(&chord, &shift, (const struct ag_point *const[]){curve->from, curve->to}, 1)) {
        const struct ag_small_offset tangent = {*arc->exact_ux, *arc->exact_uy};
        return (long double)ag_small_cross(tangent, chord) * ag_power_of_two(-shift);
    }
    fmpz_t cross, scale;
    fmpz_init(cross);
    fmpz_init(scale);
    find_cross(cross, scale, curve);
    const long double ratio = long_double_of(cross) / long_double_of(scale);
    fmpz_clear(cross);
    fmpz_clear(scale);
    return ratio;
}

static long double quick_defect(const struct ag_arc *arc)
{
    fmpz_t defect;
    fmpz_init(defect);
    find_defect(defect, arc);
    const long double rounded = long_double_of(defect);
    fmpz_clear(defect);
    return rounded;
}

/* 3 I(1 - 2m) for |m| <= 2^-6.  Its coefficients are c(0) = 1 and c(n + 1) = c(n) (2n + 6) / (2n + 5). */
static long double flat_series(long double m)
{
    static const long double coefficients[] = {
        1.0L,           6.0L / 5,         48.0L / 35,       32.0L / 21,       128.0L / 77,        256.0L / 143,
        4096.0L / 2145, 24576.0L / 12155, 98304.0L / 46189, 65536.0L / 29393, 1572864.0L / 676039};
    long double series = 0;
    for (size_t n = sizeof coefficients / sizeof *coefficients; n-- > 0;)
        series = series * m + coefficients[n];
    return series;
}

/* Twice the room's signed area, or NaN, and its relative error in roundoffs.  Halving the arc at its shoulder gives
   I(k) = (I(c) + c) / (4 c^3) with c^2 = h = (1 + k) / 2, until the arc is nearly a parabola.  Nothing cancels. */
static long double quick_room(const struct ag_curve *curve, int *roundoffs)
{
    const struct ag_arc *arc = curve->arc;
    const long double z = long_double_of(arc->exact_z), root = sqrtl(long_double_of(arc->exact_beta));
    long double h = z >= 0 ? (2 * root + z) / (4 * root) : quick_defect(arc) / (4 * root * (2 * root - z));
    long double triangles = 0, weight = 1;
    for (*roundoffs = 48; fabsl(1 - h) > 0x1p-6L; *roundoffs += 12) {
        const long double c = sqrtl(h);
        weight /= 4 * c * c * c;
        triangles += weight * c;
        h = (1 + c) / 2;
    }
    const long double integral = triangles + weight * flat_series(1 - h) / 3;
    return quick_cross(curve) * integral / root;
}

/* False if the room needs Arb.  `lost` collects the exact rounding error of each addition. */
static bool add_room_quickly(struct ag_area_sum *sum, const struct ag_curve *curve, int sign)
{
    int roundoffs;
    const long double term = sign * quick_room(curve, &roundoffs);
    if (isnan(term))
        return false;
    const long double total = sum->rooms + term, taken = total - sum->rooms;
    sum->lost += (sum->rooms - (total - taken)) + (term - taken);
    sum->rooms = total;
    sum->room_error += ROUNDOFF * (roundoffs * fabsl(term) + 2 * fabsl(sum->lost));
    return true;
}

/* I(k) / sqrt(beta) for a defect e that is not zero: (4 beta angle / sqrt|e| - z) / e, where k is the cosine or the
   hyperbolic cosine of the angle. */
static void enclose_shape(arb_t shape, const struct ag_arc *arc, const fmpz_t defect, slong precision)
{
    arb_t root, other;
    arb_init(root);
    arb_init(other);
    arb_set_fmpz(root, defect);
    arb_abs(root, root);
    arb_sqrt(root, root, precision);
    if (fmpz_sgn(defect) > 0) {
        arb_set_fmpz(other, arc->exact_z);
        arb_atan2(shape, root, other, precision);
    } else {
        arb_sqrt_fmpz(other, arc->exact_beta, precision);
        arb_mul_2exp_si(other, other, 1);
        arb_div(shape, root, other, precision);
        arb_asinh(shape, shape, precision);
    }
    arb_mul_fmpz(shape, shape, arc->exact_beta, precision);
    arb_mul_2exp_si(shape, shape, 2);
    arb_div(shape, shape, root, precision);
    arb_sub_fmpz(shape, shape, arc->exact_z, precision);
    arb_div_fmpz(shape, shape, defect, precision);
    arb_clear(root);
    arb_clear(other);
}

static void add_room_slowly(struct ag_area_sum *sum, const struct ag_curve *curve, int sign)
{
    arb_t term;
    fmpz_t cross, scale, defect;
    arb_init(term);
    fmpz_init(cross);
    fmpz_init(scale);
    fmpz_init(defect);
    find_cross(cross, scale, curve);
    find_defect(defect, curve->arc);
    if (fmpz_is_zero(defect)) {
        arb_set_ui(term, 2);
        arb_div_ui(term, term, 3, sum->precision);
        arb_div_fmpz(term, term, curve->arc->exact_z, sum->precision);
    } else {
        enclose_shape(term, curve->arc, defect, sum->precision);
    }
    arb_mul_fmpz(term, term, cross, sum->precision);
    arb_div_fmpz(term, term, scale, sum->precision);
    add_to_rest(sum, term, sign);
    fmpz_clear(cross);
    fmpz_clear(scale);
    fmpz_clear(defect);
    arb_clear(term);
}

void ag_area_sum_add(struct ag_area_sum *sum, const struct ag_curve *curve, int sign)
{
    add_chord(sum, curve->from, curve->to, sign);
    if (curve->arc && (!HAS_IEEE_LONG_DOUBLE || sum->effort > 0 || !add_room_quickly(sum, curve, sign)))
        add_room_slowly(sum, curve, sign);
}

static void set_long_double(arb_t result, long double value)
{
    mpfr_t exact;
    mpfr_init2(exact, LDBL_MANT_DIG);
    mpfr_set_ld(exact, value, MPFR_RNDN);
    arb_zero(result);
    arf_set_mpfr(arb_midref(result), exact);
    mpfr_clear(exact);
}

static void enclose_area(arb_t area, const struct ag_area_sum *sum, uint64_t decimals)
{
    arb_t part;
    fmpz_t chords;
    arb_init(part);
    fmpz_init(chords);
    ag_fmpz_set_int128(chords, sum->small_chords);
    arb_add_fmpz(area, sum->rest, chords, sum->precision);
    set_long_double(part, sum->rooms);
    arb_add(area, area, part, sum->precision);
    set_long_double(part, sum->lost);
    arb_add(area, area, part, sum->precision);
    set_long_double(part, sum->room_error);
    arb_add_error(area, part);
    const bool is_negative = decimals > INT64_MAX;
    arb_ui_pow_ui(part, 10, is_negative ? -decimals : decimals, sum->precision);
    (is_negative ? arb_mul : arb_div)(area, area, part, sum->precision);
    arb_mul_2exp_si(area, area, -1);
    fmpz_clear(chords);
    arb_clear(part);
}

/* A sum that is truly zero may never be enclosed exactly; it ends as too small. */
bool ag_area_sum_round(const struct ag_area_sum *sum, uint64_t decimals, double *area)
{
    arb_t total;
    mag_t size;
    arb_init(total);
    mag_init(size);
    enclose_area(total, sum, decimals);
    arb_get_mag(size, total);
    const bool settled = arb_rel_accuracy_bits(total) >= DBL_MANT_DIG - 1 || mag_cmp_2exp_si(size, DBL_MIN_EXP - 1) < 0;
    const double rounded = arf_get_d(arb_midref(total), ARF_RND_NEAR);
    *area = isnormal(rounded) || arb_is_zero(total) ? rounded : NAN;
    mag_clear(size);
    arb_clear(total);
    return settled;
}

int ag_area_sum_sign(const struct ag_area_sum *sum)
{
    arb_t total;
    arb_init(total);
    enclose_area(total, sum, 0);
    const int sign = arb_is_positive(total) - arb_is_negative(total);
    arb_clear(total);
    return sign;
}

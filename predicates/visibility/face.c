/* The numbers of faces, from their exact expressions by Arb at rising precision.

   A part of a wall with the chord d is described by three numbers that an affine map hardly changes.  Let Q be the
   quadratic part of G, and K its determinant.  At the chord's middle, G grows across d at the rate L |d|.  On a circle
   the part then spans twice the angle T with tan T = sqrt(K) / L, so on every conic its weight is L / sqrt(L^2 + K),
   and twice the area between it and its chord is

       Q(d) ((L^2 + K) T / sqrt(K) - L) / (2 K).

   For a hyperbola T is imaginary, and for a parabola the limit is Q(d) / (3 L). */
#include "predicates/visibility/face.h"

#include "predicates/visibility/formulas.h"

enum { FIRST_PRECISION = 128, GOOD_BITS = 61 };

static const double MOST_WEIGHT = 0x1p40;

struct bow {
    struct ag_conic conic;
    struct ag_vector middle, across;         /* `across` is the direction from the middle to the shoulder */
    union ag_real spread, rate, determinant; /* Q(d), L and K */
};

static struct bow bow_of(struct ag_reals *pool, const struct ag_subarc *subarc, struct ag_vector from,
                         struct ag_vector to)
{
    const union ag_real zero = ag_constant(pool, 0), one = ag_constant(pool, 1), half = ag_constant(pool, 0.5);
    struct bow bow = {.conic = ag_conic_of(pool, &subarc->curve),
                      .middle = ag_vector_scale(pool, ag_vector_add(pool, from, to), half)};
    const struct ag_conic *conic = &bow.conic;
    const struct ag_vector chord = ag_vector_sub(pool, to, from), normal = {chord.y, ag_neg(pool, chord.x)};
    const struct ag_barycentric along = ag_direction_in(pool, conic, chord), up = ag_upward_in(pool, conic);
    const struct ag_barycentric level = ag_direction_in(pool, conic, (struct ag_vector){one, zero});
    const int bend = ag_subarc_bend(subarc);

    bow.across = (struct ag_vector){ag_times_sign(pool, ag_conic_slope(pool, conic, along, up), bend),
                                    ag_times_sign(pool, ag_conic_slope(pool, conic, along, level), -bend)};
    bow.spread = ag_conic_value(pool, conic, along);
    const union ag_real growth =
        ag_conic_slope(pool, conic, ag_point_in(pool, conic, bow.middle), ag_direction_in(pool, conic, normal));
    bow.rate = ag_times_sign(pool, ag_div(pool, growth, ag_cross(pool, normal, chord)), bend);
    const union ag_real mixed = ag_mul(pool, half, ag_conic_slope(pool, conic, level, up));
    const union ag_real pure = ag_mul(pool, ag_conic_value(pool, conic, level), ag_conic_value(pool, conic, up));
    bow.determinant = ag_sub(pool, pure, ag_mul(pool, mixed, mixed));
    return bow;
}

/* ((L^2 + K) T / sqrt(K) - L) / (2 K), for a K that is surely not zero. */
static void enclose_central_shape(arb_t shape, const arb_t rate, const arb_t determinant, slong precision)
{
    arb_t root, factor;
    arb_init(root);
    arb_init(factor);
    arb_abs(root, determinant);
    arb_sqrt(root, root, precision);
    if (arb_is_positive(determinant)) {
        arb_atan2(shape, root, rate, precision);
    } else {
        arb_div(shape, root, rate, precision);
        arb_atanh(shape, shape, precision);
    }
    arb_set(factor, determinant);
    arb_addmul(factor, rate, rate, precision);
    arb_mul(shape, shape, factor, precision);
    arb_div(shape, shape, root, precision);
    arb_sub(shape, shape, rate, precision);
    arb_div(shape, shape, determinant, precision);
    arb_mul_2exp_si(shape, shape, -1);
    arb_clear(root);
    arb_clear(factor);
}

/* K is rational, so its enclosure tells its sign. */
static void add_bow(struct ag_reals *pool, arb_t twice_area, const struct bow *bow, int sign, slong precision)
{
    arb_t shape, rate, other;
    arb_init(shape);
    arb_init(rate);
    arb_init(other);
    ag_reals_enclose(pool, rate, bow->rate, precision);
    ag_reals_enclose(pool, other, bow->determinant, precision);
    if (arb_is_zero(other)) {
        arb_mul_ui(shape, rate, 3, precision);
        arb_inv(shape, shape, precision);
    } else {
        enclose_central_shape(shape, rate, other, precision);
    }
    ag_reals_enclose(pool, other, bow->spread, precision);
    arb_mul(shape, shape, other, precision);
    arb_addmul_si(twice_area, shape, sign, precision);
    arb_clear(shape);
    arb_clear(rate);
    arb_clear(other);
}

/* Each side with the first corner.  A pool of its own for each keeps a face of many sides cheap. */
static void add_side(struct ag_kernel *kernel, arb_t twice_area, const struct ag_face *face, uint32_t index,
                     slong precision)
{
    const struct ag_face_side *side = &face->sides[index];
    const bool has_triangle = index > 0 && index + 1 < face->count;
    if (!has_triangle && !side->subarc)
        return;
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const struct ag_vector from = ag_position(kernel, side->from);
    const struct ag_vector to = ag_position(kernel, face->sides[(index + 1) % face->count].from);
    if (has_triangle) {
        const struct ag_vector origin = ag_position(kernel, face->sides[0].from),
                               first = ag_vector_sub(pool, from, origin);
        arb_t triangle;
        arb_init(triangle);
        ag_reals_enclose(pool, triangle, ag_cross(pool, first, ag_vector_sub(pool, to, origin)), precision);
        arb_add(twice_area, twice_area, triangle, precision);
        arb_clear(triangle);
    }
    if (side->subarc) {
        const struct bow bow = bow_of(pool, side->subarc, from, to);
        add_bow(pool, twice_area, &bow, ag_subarc_bend(side->subarc), precision);
    }
}

void ag_area_sum_add_face(struct ag_kernel *kernel, struct ag_area_sum *sum, const struct ag_face *face)
{
    arb_t twice_area;
    arb_init(twice_area);
    for (slong precision = FIRST_PRECISION;
         precision == FIRST_PRECISION || arb_rel_accuracy_bits(twice_area) < GOOD_BITS; precision *= 2) {
        arb_zero(twice_area);
        for (uint32_t i = 0; i < face->count; i++)
            add_side(kernel, twice_area, face, i, precision);
    }
    arb_add(sum->rest, sum->rest, twice_area, sum->precision);
    arb_clear(twice_area);
}

/* A positive lower bound on the length of a vector that is not zero. */
static void bound_length(struct ag_reals *pool, mag_t length, struct ag_vector vector)
{
    const union ag_real square = ag_add(pool, ag_mul(pool, vector.x, vector.x), ag_mul(pool, vector.y, vector.y));
    arb_t enclosure;
    arb_init(enclosure);
    for (slong precision = FIRST_PRECISION; !arb_is_positive(enclosure); precision *= 2)
        ag_reals_enclose(pool, enclosure, square, precision);
    arb_get_mag_lower(length, enclosure);
    mag_sqrt_lower(length, length);
    arb_clear(enclosure);
}

/* The simplest fraction within `error` of the number.  So a zero does not come out as noise. */
static void simplify(struct ag_reals *pool, fmpq_t value, union ag_real number, const mag_t error)
{
    if (ag_reals_get_rational(pool, value, number))
        return;
    arb_t enclosure;
    mag_t half;
    fmpq_t low, high;
    arb_init(enclosure);
    mag_init(half);
    fmpq_init(low);
    fmpq_init(high);
    mag_mul_2exp_si(half, error, -1);
    slong precision = FIRST_PRECISION;
    do {
        ag_reals_enclose(pool, enclosure, number, precision);
        precision *= 2;
    } while (mag_cmp(arb_radref(enclosure), half) > 0);
    arf_get_fmpq(value, arb_midref(enclosure));
    mag_get_fmpq(high, half);
    fmpq_sub(low, value, high);
    fmpq_add(high, value, high);
    fmpq_simplest_between(value, low, high);
    arb_clear(enclosure);
    mag_clear(half);
    fmpq_clear(low);
    fmpq_clear(high);
}

/* A line through rational points, or an arc.  Each rational share from 0 to 1 gives a rational point of it. */
struct track {
    const struct ag_conic *conic; /* or NULL */
    struct ag_vector start, heading;
};

static struct ag_vector point_on_track(struct ag_reals *pool, const struct track *track, union ag_real share)
{
    if (track->conic)
        return ag_conic_point(pool, track->conic,
                              (struct ag_parameter){share, ag_sub(pool, ag_constant(pool, 1), share)});
    return ag_vector_add(pool, track->start, ag_vector_scale(pool, track->heading, share));
}

static bool is_within(struct ag_reals *pool, union ag_real number, const mag_t error, slong precision)
{
    arb_t enclosure;
    mag_t size;
    arb_init(enclosure);
    mag_init(size);
    ag_reals_enclose(pool, enclosure, number, precision);
    arb_get_mag(size, enclosure);
    const bool holds = mag_cmp(size, error) <= 0;
    arb_clear(enclosure);
    mag_clear(size);
    return holds;
}

static void approximate_on_track(struct ag_reals *pool, struct ag_exact_point *value, const struct track *track,
                                 union ag_real share, const mag_t error)
{
    const struct ag_vector truth = point_on_track(pool, track, share);
    mag_t step;
    mag_init(step);
    for (slong bits = GOOD_BITS;; bits += bits / 8) {
        mag_set_ui_2exp_si(step, 1, -bits);
        simplify(pool, value->x, share, step);
        const struct ag_vector near = point_on_track(pool, track, ag_reals_rational(pool, value->x));
        const struct ag_vector offset = ag_vector_sub(pool, near, truth);
        if (is_within(pool, offset.x, error, 2 * bits) && is_within(pool, offset.y, error, 2 * bits) &&
            ag_reals_get_rational(pool, value->x, near.x) && ag_reals_get_rational(pool, value->y, near.y))
            break;
    }
    mag_clear(step);
}

/* An irrational point is on at most one line through rational points. */
static const struct ag_line *rational_line_of(const struct ag_lazy_point *point)
{
    for (size_t i = 0; point->kind == AG_LAZY_CROSSING && i < 2; i++) {
        const struct ag_line *line = point->lines[i];
        if (line->toward && line->anchor->kind == AG_LAZY_RATIONAL && line->toward->kind == AG_LAZY_RATIONAL)
            return line;
    }
    return NULL;
}

static void approximate(struct ag_reals *pool, struct ag_exact_point *value, struct ag_vector point, const mag_t error)
{
    simplify(pool, value->x, point.x, error);
    simplify(pool, value->y, point.y, error);
}

/* What each coordinate may be off by. */
static void init_error(struct ag_reals *pool, mag_t error, struct ag_vector point, const struct ag_vector others[2],
                       slong bits)
{
    mag_t length;
    mag_init(error);
    mag_init(length);
    bound_length(pool, error, ag_vector_sub(pool, point, others[0]));
    bound_length(pool, length, ag_vector_sub(pool, point, others[1]));
    mag_min(error, error, length);
    mag_mul_2exp_si(error, error, -bits - 2);
    mag_clear(length);
}

bool ag_corner_value(struct ag_kernel *kernel, struct ag_exact_point *value, const struct ag_lazy_point *point,
                     const struct ag_subarc *subarc, const struct ag_lazy_point *const others[2], slong bits)
{
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const struct ag_vector position = ag_position(kernel, point);
    if (ag_reals_get_rational(pool, value->x, position.x) && ag_reals_get_rational(pool, value->y, position.y))
        return true;
    const struct ag_vector positions[2] = {ag_position(kernel, others[0]), ag_position(kernel, others[1])};
    const struct ag_line *line = rational_line_of(point);
    mag_t error;
    init_error(pool, error, position, positions, bits);
    if (subarc) {
        const struct ag_conic conic = ag_conic_of(pool, &subarc->curve);
        const struct ag_parameter t = ag_parameter_of(kernel, &subarc->curve, &conic, point);
        approximate_on_track(pool, value, &(struct track){.conic = &conic},
                             ag_div(pool, t.over, ag_add(pool, t.over, t.under)), error);
    } else if (line) {
        const struct track track = {NULL, ag_position(kernel, line->anchor), ag_heading(kernel, line)};
        const struct ag_vector normal = {track.heading.y, ag_neg(pool, track.heading.x)};
        const union ag_real along = ag_cross(pool, normal, ag_vector_sub(pool, position, track.start));
        approximate_on_track(pool, value, &track, ag_div(pool, along, ag_cross(pool, normal, track.heading)), error);
    } else {
        approximate(pool, value, position, error);
    }
    mag_clear(error);
    return false;
}

static double weight_of(struct ag_reals *pool, const struct bow *bow)
{
    const union ag_real square = ag_add(pool, ag_mul(pool, bow->rate, bow->rate), bow->determinant);
    const union ag_real raised = ag_add(pool, ag_div(pool, bow->rate, ag_sqrt(pool, square)), ag_constant(pool, 1));
    arb_t enclosure;
    arb_init(enclosure);
    slong precision = FIRST_PRECISION;
    do {
        ag_reals_enclose(pool, enclosure, raised, precision);
        precision *= 2;
    } while (arb_rel_accuracy_bits(enclosure) < GOOD_BITS);
    const double weight = arf_get_d(arb_midref(enclosure), ARF_RND_NEAR) - 1;
    arb_clear(enclosure);
    return fmin(weight, MOST_WEIGHT);
}

double ag_arc_shoulder(struct ag_kernel *kernel, struct ag_exact_point *shoulder, const struct ag_subarc *subarc,
                       const struct ag_lazy_point *from, const struct ag_lazy_point *to)
{
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const struct ag_vector ends[2] = {ag_position(kernel, from), ag_position(kernel, to)};
    const struct bow bow = bow_of(pool, subarc, ends[0], ends[1]);
    const struct ag_passage passage = ag_passage_of(pool, &bow.conic, bow.middle, bow.across);
    const struct ag_vector position = ag_passage_root(pool, &passage, 1);
    mag_t error;
    init_error(pool, error, position, ends, GOOD_BITS);
    approximate(pool, shoulder, position, error);
    mag_clear(error);
    return weight_of(pool, &bow);
}

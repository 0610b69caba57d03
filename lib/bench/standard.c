/* The standard work: each predicate by bits, by nearness to a tie, and by kind of curve.

   A query is made in a frame: a random origin o, a random vector e, and f, which is e turned right.  Its points are
   small whole combinations of these, so a tie is exact at any number of bits.  Past 32 bits the integers are divided by
   a power of two, which keeps them in the range of doubles.

   The near ties of real data come from a frame of doubles instead, in which each point is rounded. */
#include "lib/bench/table.h"

enum { WHOLE_BITS = 32, HULL_POINTS = 8 };

struct vector {
    fmpz_t x, y;
};

struct maker {
    struct ag_bench_table *table;
    struct ag_stats *stats;
    struct ag_topic topic;
    enum ag_curve_kind curve;
    struct vector o, e, drift;
    double rounded_o[2], rounded_e[2], unit;
    struct ag_number xy[2];
    struct ag_description edge;
    struct ag_operands operands;
    bool had_memory;
};

static void draw_integer(fmpz_t value, struct ag_random *random, size_t bits)
{
    fmpz_zero(value);
    for (size_t i = 0; i < bits; i += 32) {
        fmpz_mul_2exp(value, value, 32);
        fmpz_add_ui(value, value, ag_random_bits(random) >> 32);
    }
    fmpz_fdiv_r_2exp(value, value, bits);
}

static void draw_vector(struct maker *maker, struct vector *vector, size_t bits)
{
    draw_integer(vector->x, &maker->table->random, bits);
    draw_integer(vector->y, &maker->table->random, bits);
}

static bool is_rounded(enum ag_nearness nearness)
{
    return nearness >= AG_AT_ROUNDED && nearness <= AG_AT_OFFSET;
}

static double draw_double(struct maker *maker, double low, double high)
{
    return low + (high - low) * (double)(ag_random_bits(&maker->table->random) >> 11) * 0x1p-53;
}

/* The offset is that of the Dutch grid, in millimetres.  Quarters of e are whole ones too. */
static void draw_rounded_frame(struct maker *maker)
{
    const bool is_far = maker->topic.nearness == AG_AT_OFFSET;
    const double angle = draw_double(maker, 0, 8 * atan(1));
    maker->unit = is_far ? 1000 : 1;
    for (int axis = 0; axis < 2; axis++) {
        const double o = draw_double(maker, -1, 1), e = axis ? sin(angle) : cos(angle);
        maker->rounded_o[axis] = is_far ? (axis ? 463e6 : 155e6) + round(1e6 * o) : o;
        maker->rounded_e[axis] = is_far ? 4 * round(1e3 * e) : e;
    }
}

static void locate_rounded(struct ag_number xy[2], const struct maker *maker, double along, double across)
{
    const double *o = maker->rounded_o, *e = maker->rounded_e;
    ag_number_set_double(&xy[0], (o[0] + along * e[0] + across * e[1]) / maker->unit);
    ag_number_set_double(&xy[1], (o[1] + along * e[1] - across * e[0]) / maker->unit);
}

/* No point is more than eight times a coordinate of e from o, so all stay within the bits. */
static void draw_frame(struct maker *maker)
{
    if (is_rounded(maker->topic.nearness))
        draw_rounded_frame(maker);
    draw_vector(maker, &maker->o, maker->topic.bits - 3);
    draw_vector(maker, &maker->e, maker->topic.bits - 4);
    fmpz_setbit(maker->e.x, 0);
}

static void draw_drift(struct maker *maker)
{
    fmpz_zero(maker->drift.x);
    fmpz_zero(maker->drift.y);
    const enum ag_nearness nearness = maker->topic.nearness;
    const size_t bits = maker->topic.bits;
    if (nearness == AG_AT_RANDOM)
        draw_vector(maker, &maker->drift, bits - 4);
    else if (nearness != AG_AT_TIE && !is_rounded(nearness))
        fmpz_setbit(maker->drift.y, nearness == AG_AT_LAST_BIT ? 0 : bits - (nearness == AG_AT_24_BITS ? 24 : 48));
    if (ag_random_one_in(&maker->table->random, 2))
        fmpz_neg(maker->drift.y, maker->drift.y);
}

static void add_multiple(fmpz_t sum, const fmpz_t value, int factor)
{
    (factor < 0 ? fmpz_submul_ui : fmpz_addmul_ui)(sum, value, (ulong)(factor < 0 ? -factor : factor));
}

/* o + along e + across f, and the drift if it `drifts`. */
static void locate(struct ag_number xy[2], const struct maker *maker, int along, int across, bool drifts)
{
    if (is_rounded(maker->topic.nearness)) {
        locate_rounded(xy, maker, along, across);
        return;
    }
    fmpq_t value;
    fmpq_init(value);
    for (int axis = 0; axis < 2; axis++) {
        fmpq_zero(value);
        fmpz *sum = fmpq_numref(value);
        fmpz_set(sum, axis ? maker->o.y : maker->o.x);
        add_multiple(sum, maker->e.x, axis ? -across : along);
        add_multiple(sum, maker->e.y, axis ? along : across);
        add_multiple(sum, axis ? maker->drift.y : maker->drift.x, drifts);
        if (maker->topic.bits > WHOLE_BITS)
            fmpq_div_2exp(value, value, maker->topic.bits - WHOLE_BITS);
        ag_number_set_fmpq(&xy[axis], value);
    }
    fmpq_clear(value);
}

static void add_point(struct maker *maker, int along, int across, bool drifts)
{
    locate(maker->xy, maker, along, across, drifts);
    maker->had_memory = maker->had_memory && ag_operands_add_point(&maker->operands, maker->xy);
}

/* An arc from (-3, 0) to (3, 0) whose top, at (0, TOP), has a tangent along e; a segment lies on that tangent.  A
   control point at height h, of weight w, puts the top at h w / (1 + w). */
enum { TOP = 2 };

/* With `way` -1 the curve is mirrored in that tangent, or a segment stands on it, and it drifts. */
static void add_curve(struct maker *maker, int way)
{
    static const struct {
        int height, tenths;
    } controls[] = {[AG_ELLIPSE] = {6, 5}, [AG_PARABOLA] = {4, 10}, [AG_HYPERBOLA] = {3, 20}};
    const bool drifts = way < 0, is_segment = maker->curve == AG_SEGMENT;
    const int base = is_segment ? TOP : TOP - way * TOP;
    add_point(maker, is_segment && drifts ? 0 : -3, base, drifts);
    add_point(maker, 3, is_segment && drifts ? 2 * TOP : base, drifts);
    if (is_segment) {
        maker->edge.kind = AG_DESCRIBE_LINE;
    } else if (maker->curve == AG_CIRCLE) {
        maker->edge.kind = AG_DESCRIBE_THROUGH;
        locate(maker->edge.values, maker, 0, TOP, drifts);
    } else {
        maker->edge.kind = AG_DESCRIBE_CONTROL;
        locate(maker->edge.values, maker, 0, base + way * controls[maker->curve].height, drifts);
        ag_number_set_short(&maker->edge.values[2], controls[maker->curve].tenths, 1);
    }
    if (maker->had_memory)
        ag_operands_add_curve(&maker->operands, &maker->edge);
}

/* A point that ties before it is rounded.  The circular arc has the centre (0, -5/4) and the radius 13/4. */
static void add_rounded_tie(struct maker *maker)
{
    const bool is_free = maker->topic.nearness == AG_AT_ROUNDED;
    const double t = draw_double(maker, -1, 1);
    if (maker->topic.kind == AG_QUERY_INCIRCLE)
        locate_rounded(maker->xy, maker, is_free ? 5 * cos(3 * t) : 4, is_free ? 5 * sin(3 * t) : 3);
    else if (maker->curve == AG_CIRCLE)
        locate_rounded(maker->xy, maker, is_free ? 3.25 * sin(t) : 1.25, is_free ? 3.25 * cos(t) - 1.25 : 1.75);
    else
        locate_rounded(maker->xy, maker, is_free ? 3 * t : 0, TOP);
    maker->had_memory = maker->had_memory && ag_operands_add_point(&maker->operands, maker->xy);
}

static void add_operands(struct maker *maker)
{
    static const int hull[HULL_POINTS][2] = {{1, 0}, {-3, TOP}, {0, -3}, {4, -1}, {-1, 1}, {4, TOP}, {-4, 0}, {2, -2}};
    if (maker->topic.kind == AG_QUERY_MEET)
        add_curve(maker, -1);
    else if (is_rounded(maker->topic.nearness))
        add_rounded_tie(maker);
    else if (maker->topic.kind == AG_QUERY_INCIRCLE)
        add_point(maker, 4, 3, true);
    else
        add_point(maker, 0, TOP, true);
    if (maker->topic.kind == AG_QUERY_ORIENT) {
        add_point(maker, -3, TOP, false);
        add_point(maker, 5, TOP, false);
    } else if (maker->topic.kind == AG_QUERY_INCIRCLE) {
        add_point(maker, 5, 0, false);
        add_point(maker, -3, 4, false);
        add_point(maker, 0, -5, false);
    } else if (maker->topic.kind == AG_QUERY_HULL) {
        for (size_t i = 0; i < HULL_POINTS; i++)
            add_point(maker, hull[i][0], hull[i][1], false);
    } else {
        add_curve(maker, 1);
    }
}

/* What fits a screen: the calls on doubles in full, and a taste of the others. */
static bool is_main(const struct ag_topic *topic, enum ag_curve_kind curve)
{
    const bool is_random = topic->nearness == AG_AT_RANDOM;
    if (topic->bits != DBL_MANT_DIG)
        return topic->bits == 64 && topic->kind == AG_QUERY_ORIENT && is_random;
    if ((curve != AG_NO_CURVE && curve != AG_CIRCLE) || topic->kind == AG_QUERY_ON_ARC)
        return false;
    if (topic->is_array || topic->kind == AG_QUERY_HULL)
        return is_random;
    return is_random || is_rounded(topic->nearness) || topic->nearness == AG_AT_TIE;
}

static void add_topic(struct maker *maker, struct ag_topic topic, enum ag_curve_kind curve)
{
    const struct ag_bench_pick *pick = &maker->table->pick;
    if (!ag_is_picked(pick, &topic) || (pick->only_main && !is_main(&topic, curve)))
        return;
    maker->topic = topic;
    maker->curve = curve;
    const bool shares_arc = topic.is_array && topic.kind == AG_QUERY_ROOM;
    for (size_t i = 0; i < ag_sample_limit(&topic) && maker->had_memory; i++) {
        if (i == 0 || !shares_arc)
            draw_frame(maker);
        draw_drift(maker);
        add_operands(maker);
        maker->had_memory =
            maker->had_memory && ag_bench_table_offer(maker->table, maker->stats, maker->topic, &maker->operands);
        ag_operands_reset(&maker->operands);
    }
}

/* Wider numbers have only the usual curve, the ellipse.  The steps between random and the last bit are taken only for
   that at the width of doubles, and the rounded ties only for lines and circles. */
static bool is_standard(const struct ag_topic *topic, enum ag_curve_kind curve)
{
    const bool is_usual = curve == AG_ELLIPSE || curve == AG_NO_CURVE, has_doubles = topic->bits == DBL_MANT_DIG;
    if ((curve == AG_NO_CURVE) != (ag_query_forms[topic->kind].curves == 0))
        return false;
    if (topic->is_array && topic->kind != AG_QUERY_ORIENT && topic->kind != AG_QUERY_INCIRCLE)
        return has_doubles && topic->kind == AG_QUERY_ROOM && curve != AG_SEGMENT && topic->nearness == AG_AT_RANDOM;
    if (is_rounded(topic->nearness))
        return has_doubles && topic->kind != AG_QUERY_MEET && (curve == AG_NO_CURVE || curve == AG_CIRCLE);
    if (topic->nearness == AG_AT_24_BITS || topic->nearness == AG_AT_48_BITS)
        return has_doubles && is_usual && !topic->is_array;
    return has_doubles || (is_usual && !topic->is_array);
}

static void add_kind(struct maker *maker, enum ag_query_kind kind, bool is_array)
{
    static const size_t widths[] = {8, 16, 32, DBL_MANT_DIG, 64, 256, 1024, 4096};
    for (size_t i = 0; i < sizeof widths / sizeof *widths; i++)
        for (enum ag_curve_kind curve = AG_NO_CURVE; curve <= AG_HYPERBOLA; curve++)
            for (struct ag_topic topic = {kind, is_array, widths[i], AG_AT_RANDOM}; topic.nearness < AG_NEARNESSES;
                 topic.nearness++)
                if (is_standard(&topic, curve))
                    add_topic(maker, topic, curve);
}

bool ag_bench_table_fill(struct ag_bench_table *table, struct ag_stats *stats)
{
    struct maker maker = {.table = table, .stats = stats, .had_memory = true};
    fmpz *const integers[] = {maker.o.x, maker.o.y, maker.e.x, maker.e.y, maker.drift.x, maker.drift.y};
    ag_number_init(&maker.xy[0]);
    ag_number_init(&maker.xy[1]);
    ag_description_init(&maker.edge);
    for (enum ag_query_kind kind = 0; kind < AG_QUERY_KINDS; kind++) {
        add_kind(&maker, kind, false);
        add_kind(&maker, kind, true);
    }
    for (size_t i = 0; i < sizeof integers / sizeof *integers; i++)
        fmpz_clear(integers[i]);
    ag_operands_clear(&maker.operands);
    ag_description_clear(&maker.edge);
    ag_number_clear(&maker.xy[0]);
    ag_number_clear(&maker.xy[1]);
    return maker.had_memory;
}

/* Bezier curves and B-splines.  A piece that is a conic, perhaps written in a higher degree, is drawn as it is.  Any
   other is halved, exactly, until a conic with its ends and tangents is close enough.  Next to a cusp or an inflection
   there may be none; a segment then serves, but only once it is far closer than asked. */
#include "lib/formats/drawing/curves.h"

#include "predicates/point/vec.h"

enum { MAX_HALVINGS = 60, SEGMENT_SPARE_BITS = 6, SKETCH_HALVINGS = 1 };

struct tracing {
    const struct ag_tracer *tracer;
    unsigned piece_count;
    int8_t turn; /* of the edge so far; 0 while it is straight */
    bool is_loop;
    struct ag_exact_point control, heading, leaving;
    fmpq_t weight, work;
};

static void piece_init(struct ag_bezier_piece *piece, unsigned degree)
{
    piece->degree = degree;
    for (unsigned i = 0; i <= degree; i++) {
        ag_exact_point_init(&piece->points[i]);
        fmpq_init(&piece->weights[i]);
    }
}

static void piece_clear(struct ag_bezier_piece *piece)
{
    for (unsigned i = 0; i <= piece->degree; i++) {
        ag_exact_point_clear(&piece->points[i]);
        fmpq_clear(&piece->weights[i]);
    }
}

/* A NULL weight is 1. */
static void set_control(struct ag_bezier_piece *piece, unsigned i, const struct ag_exact_point *point,
                        const fmpq *weight)
{
    ag_vec_set(&piece->points[i], point);
    if (weight)
        fmpq_set(&piece->weights[i], weight);
    else
        fmpq_one(&piece->weights[i]);
}

/* Moves control point i that share of the way to control point j, in homogeneous coordinates.  The share may lie
   outside 0 to 1; false, with the point spoilt, if the weight is then not positive. */
static bool blend(struct ag_bezier_piece *piece, unsigned i, unsigned j, const fmpq_t share)
{
    fmpq_t pull;
    fmpq_t gap;
    fmpq_init(pull);
    fmpq_init(gap);
    fmpq_sub(gap, &piece->weights[j], &piece->weights[i]);
    fmpq_addmul(&piece->weights[i], share, gap);
    const bool is_positive = fmpq_sgn(&piece->weights[i]) > 0;
    if (is_positive) {
        fmpq_div(pull, &piece->weights[j], &piece->weights[i]);
        fmpq_mul(pull, pull, share);
        fmpq_sub(gap, piece->points[j].x, piece->points[i].x);
        fmpq_addmul(piece->points[i].x, pull, gap);
        fmpq_sub(gap, piece->points[j].y, piece->points[i].y);
        fmpq_addmul(piece->points[i].y, pull, gap);
    }
    fmpq_clear(gap);
    fmpq_clear(pull);
    return is_positive;
}

/* The piece becomes its second half. */
static void halve(struct ag_bezier_piece *first, struct ag_bezier_piece *piece)
{
    const fmpq half = {1, 2};
    for (unsigned round = 0; round <= piece->degree; round++) {
        set_control(first, round, &piece->points[0], &piece->weights[0]);
        for (unsigned i = 0; i + round < piece->degree; i++)
            blend(piece, i, i + 1, &half);
    }
}

/* Undoes the raising of the degree, point by point.  It was raised if the last point then comes out right. */
static bool lower_degree(struct ag_bezier_piece *piece)
{
    const unsigned degree = piece->degree;
    struct ag_bezier_piece lower;
    fmpq_t share;
    piece_init(&lower, degree);
    fmpq_init(share);
    bool is_raised = true;
    for (unsigned i = 0; is_raised && i < degree; i++) {
        set_control(&lower, i, &piece->points[i], &piece->weights[i]);
        fmpq_set_si(share, -(slong)i, degree - i);
        is_raised = i == 0 || blend(&lower, i, i - 1, share);
    }
    is_raised = is_raised && ag_vec_equal(&lower.points[degree - 1], &piece->points[degree]) &&
                fmpq_equal(&lower.weights[degree - 1], &piece->weights[degree]);
    if (is_raised) {
        piece_clear(piece);
        piece_init(piece, degree - 1);
        for (unsigned i = 0; i < degree; i++)
            set_control(piece, i, &lower.points[i], &lower.weights[i]);
    }
    fmpq_clear(share);
    piece_clear(&lower);
    return is_raised;
}

/* Makes the last stroke go on with the edge if that then still bends one way, and has no sharp corner.  `ahead` lies on
   its first tangent, and `behind` on its last. */
static void join(struct tracing *tracing, const struct ag_exact_point *ahead, const struct ag_exact_point *behind)
{
    struct ag_drawing *drawing = tracing->tracer->drawing;
    struct ag_stroke *stroke = &drawing->strokes[drawing->stroke_count - 1];
    struct ag_exact_point *heading = &tracing->heading;
    ag_vec_sub(&tracing->leaving, ahead, &stroke->from);
    const int corner = ag_vec_cross_sign(heading, &tracing->leaving);
    ag_vec_dot(tracing->work, heading, &tracing->leaving);

    const int8_t turn = (int8_t)(tracing->turn != 0 ? tracing->turn : corner);
    stroke->starts_at_joint = fmpq_sgn(tracing->work) > 0 && turn * corner >= 0 && turn * stroke->turn >= 0;
    tracing->turn = (int8_t)(stroke->starts_at_joint && turn != 0 ? turn : stroke->turn);
    ag_vec_sub(heading, &stroke->to, behind);
}

/* A conic has its squared weight in the tracing; without a control point this is a segment. */
static bool add_stroke(struct tracing *tracing, const struct ag_bezier_piece *piece,
                       const struct ag_exact_point *control)
{
    struct ag_drawing *drawing = tracing->tracer->drawing;
    const struct ag_exact_point *end = &piece->points[piece->degree];
    const size_t count = drawing->stroke_count;
    if (!(control ? ag_drawing_conic_to(drawing, end, control, tracing->weight) : ag_drawing_line_to(drawing, end)))
        return ag_source_out_of_memory(tracing->tracer->source);
    if (drawing->stroke_count > count)
        join(tracing, control ? control : end, control ? control : &piece->points[0]);
    return true;
}

static bool add_exact_conic(struct tracing *tracing, const struct ag_bezier_piece *piece)
{
    fmpq_mul(tracing->weight, &piece->weights[1], &piece->weights[1]);
    fmpq_div(tracing->weight, tracing->weight, &piece->weights[0]);
    fmpq_div(tracing->weight, tracing->weight, &piece->weights[2]);
    return add_stroke(tracing, piece, &piece->points[1]);
}

/* The control polygon, whose hull holds the piece. */
static bool add_sketch(const struct ag_tracer *tracer, const struct ag_bezier_piece *piece)
{
    for (unsigned i = 1; i <= piece->degree; i++)
        if (!ag_drawing_line_to(tracer->drawing, &piece->points[i]))
            return ag_source_out_of_memory(tracer->source);
    return true;
}

static bool is_as_good_as_straight(struct tracing *tracing, const struct ag_bezier_piece *piece)
{
    fmpq_div_2exp(tracing->work, tracing->tracer->tolerance, SEGMENT_SPARE_BITS);
    return ag_bezier_is_flat(piece, tracing->work);
}

/* Uses up the piece, which is not straight. */
/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_HALVINGS deep */
static bool trace_piece(struct tracing *tracing, struct ag_bezier_piece *piece, unsigned depth)
{
    const struct ag_tracer *tracer = tracing->tracer;
    while (piece->degree > 2 && lower_degree(piece))
        continue;
    if (piece->degree == 2)
        return add_exact_conic(tracing, piece);
    if (!tracer->tolerance && depth == SKETCH_HALVINGS)
        return add_sketch(tracer, piece);
    const bool fits = tracer->tolerance && ag_fit_conic(&tracing->control, tracing->weight, piece, tracer->tolerance);
    if (fits || (tracer->tolerance && is_as_good_as_straight(tracing, piece))) {
        ag_drawing_path(tracer->drawing)->is_approximated = true;
        return add_stroke(tracing, piece, fits ? &tracing->control : NULL);
    }
    if (depth == MAX_HALVINGS || ++tracing->piece_count == AG_MAX_CURVE_PIECES)
        return ag_source_fail(tracer->source, tracer->place, ARCGUARD_ELIMIT,
                              "a curve is replaced by at most %d conics; choose a larger tolerance",
                              AG_MAX_CURVE_PIECES);
    struct ag_bezier_piece first;
    piece_init(&first, piece->degree);
    halve(&first, piece);
    const bool is_traced = trace_piece(tracing, &first, depth + 1);
    piece_clear(&first);
    if (depth == 0 && tracing->is_loop) { /* a ring needs a second vertex */
        fmpq_zero(tracing->heading.x);
        fmpq_zero(tracing->heading.y);
    }
    return is_traced && trace_piece(tracing, piece, depth + 1);
}

/* The pen is at the piece's start. */
static bool trace_whole(const struct ag_tracer *tracer, struct ag_bezier_piece *piece)
{
    const struct ag_exact_point *end = &piece->points[piece->degree];
    if (ag_bezier_is_straight(piece))
        return ag_drawing_line_to(tracer->drawing, end) || ag_source_out_of_memory(tracer->source);
    struct tracing tracing = {.tracer = tracer};
    tracing.is_loop = ag_vec_equal(end, &piece->points[0]);
    ag_exact_point_init(&tracing.control);
    ag_exact_point_init(&tracing.heading);
    fmpq_init(tracing.weight);
    fmpq_init(tracing.work);
    ag_exact_point_init(&tracing.leaving);
    const bool is_traced = trace_piece(&tracing, piece, 0);
    ag_exact_point_clear(&tracing.leaving);
    fmpq_clear(tracing.work);
    fmpq_clear(tracing.weight);
    ag_exact_point_clear(&tracing.heading);
    ag_exact_point_clear(&tracing.control);
    return is_traced;
}

bool ag_trace_bezier(const struct ag_tracer *tracer, const struct ag_exact_point *points, unsigned degree)
{
    struct ag_bezier_piece piece;
    piece_init(&piece, degree);
    for (unsigned i = 0; i <= degree; i++)
        set_control(&piece, i, i == 0 ? &tracer->drawing->pen : &points[i - 1], NULL);
    const bool is_traced = trace_whole(tracer, &piece);
    piece_clear(&piece);
    return is_traced;
}

static bool check_spline(const struct ag_tracer *tracer, const struct ag_spline *spline)
{
    struct ag_source *source = tracer->source;
    const unsigned degree = spline->degree;
    if (degree < 1 || degree > AG_MAX_DEGREE)
        return ag_source_fail(source, tracer->place, degree < 1 ? ARCGUARD_ESYNTAX : ARCGUARD_ELIMIT,
                              "a spline's degree must be between 1 and %d", AG_MAX_DEGREE);
    if (spline->point_count <= degree)
        return ag_source_fail(source, tracer->place, ARCGUARD_ESYNTAX,
                              "a spline of degree %u needs at least %u control points", degree, degree + 1);
    if (spline->knot_count != spline->point_count + degree + 1)
        return ag_source_fail(source, tracer->place, ARCGUARD_ESYNTAX, "the spline needs %zu knots, and has %zu",
                              spline->point_count + degree + 1, spline->knot_count);
    for (size_t i = 1; i < spline->knot_count; i++)
        if (fmpq_cmp(&spline->knots[i - 1], &spline->knots[i]) > 0)
            return ag_source_fail(source, tracer->place, ARCGUARD_ESYNTAX, "the spline's knots decrease");
    if (fmpq_equal(&spline->knots[degree], &spline->knots[spline->point_count]))
        return ag_source_fail(source, tracer->place, ARCGUARD_ESYNTAX, "the spline's knots leave it no length");
    for (size_t i = 0; spline->weights && i < spline->point_count; i++)
        if (fmpq_sgn(&spline->weights[i]) <= 0)
            return ag_source_fail(source, tracer->place, ARCGUARD_ESYNTAX, "a spline's weights must be positive");
    return true;
}

/* The span that control points `first` and on shape, by inserting each of its two knots `degree` times. */
static void extract_span(struct ag_bezier_piece *piece, const struct ag_spline *spline, size_t first)
{
    const unsigned degree = spline->degree;
    const fmpq *knots = &spline->knots[first];
    const fmpq *start = &knots[degree];
    const fmpq *end = &knots[degree + 1];
    for (unsigned i = 0; i <= degree; i++)
        set_control(piece, i, &spline->points[first + i], spline->weights ? &spline->weights[first + i] : NULL);
    fmpq_t share;
    fmpq_t length;
    fmpq_init(share);
    fmpq_init(length);
    for (unsigned round = 1; round < degree; round++)
        for (unsigned i = 0; i + round < degree; i++) {
            fmpq_sub(share, start, &knots[i + round]);
            fmpq_sub(length, &knots[i + degree + 1], &knots[i + round]);
            fmpq_div(share, share, length);
            blend(piece, i, i + 1, share);
        }
    for (unsigned round = 1; round < degree; round++)
        for (unsigned i = degree; i > round; i--) {
            fmpq_sub(share, &knots[i + degree + 1 - round], end);
            fmpq_sub(length, &knots[i + degree + 1 - round], start);
            fmpq_div(share, share, length);
            blend(piece, i, i - 1, share);
        }
    fmpq_clear(length);
    fmpq_clear(share);
}

bool ag_trace_spline(const struct ag_tracer *tracer, const struct ag_spline *spline)
{
    struct ag_drawing *drawing = tracer->drawing;
    bool is_traced = check_spline(tracer, spline);
    bool has_started = false;
    for (size_t first = 0; is_traced && first + spline->degree < spline->point_count; first++) {
        if (fmpq_equal(&spline->knots[first + spline->degree], &spline->knots[first + spline->degree + 1]))
            continue;
        struct ag_bezier_piece piece;
        piece_init(&piece, spline->degree);
        extract_span(&piece, spline, first);
        /* A knot of more than `degree` copies breaks the curve. */
        has_started = has_started && ag_vec_equal(&drawing->pen, &piece.points[0]);
        has_started = has_started || ag_drawing_move(drawing, &piece.points[0], tracer->place.line);
        is_traced = has_started ? trace_whole(tracer, &piece) : ag_source_out_of_memory(tracer->source);
        piece_clear(&piece);
    }
    return is_traced;
}

/* Decisions about points, lines and walls.  Each formula returns a sign, or AG_UNSURE when it runs on balls. */
#include "predicates/visibility/formulas.h"

static int by_filter(struct ag_kernel *kernel, int answer)
{
    return ag_decided(kernel->stats, AG_PREDICATE_SIGHT, AG_STAGE_FILTER, answer);
}

static int known_tie(struct ag_kernel *kernel)
{
    kernel->ties++;
    return by_filter(kernel, 0);
}

static bool joins_points(const struct ag_line *line)
{
    return line->kind == AG_LINE_JOIN && line->anchor->kind == AG_LAZY_RATIONAL &&
           line->other->kind == AG_LAZY_RATIONAL;
}

int ag_compare_x(struct ag_kernel *kernel, const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    a = ag_abscissa_of(a);
    b = ag_abscissa_of(b);
    const int sign = ag_ball_sign(ag_ball_sub(a->x, b->x));
    if (sign != 0 || ag_same_lazy(a, b))
        return by_filter(kernel, sign);
    if (ag_surely_same_x(a, b) || ag_tie_memo_holds(&kernel->known_ties, AG_TIE_SAME_X, a, b))
        return known_tie(kernel);
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const int order = ag_sign(pool, ag_sub(pool, ag_position(kernel, a).x, ag_position(kernel, b).x));
    if (order == 0)
        ag_tie_memo_add(&kernel->known_ties, AG_TIE_SAME_X, a, b);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, order);
}

AG_FORMULA int line_side(struct ag_kernel *exact, const struct ag_line *line, const struct ag_lazy_point *point)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_vector offset = ag_vector_sub(pool, ag_position(exact, point), ag_position(exact, line->anchor));
    return ag_sign(pool, ag_cross(pool, ag_heading(exact, line), offset));
}

static int orient_points(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *point)
{
    const int turn = ag_orient(kernel->stats, line->anchor->rational, line->other->rational, point->rational);
    kernel->ties += turn == 0;
    return turn;
}

/* 1 if the line surely points straight up, -1 if straight down, and else 0. */
static int upright_sign(const struct ag_line *line)
{
    return line->dx.mid == 0 && line->dx.rad == 0 ? ag_ball_sign(line->dy) : 0;
}

/* Such a line, and the way it points, follow from its anchor's construction. */
static bool is_tangent_of_contact(const struct ag_line *line)
{
    return line->kind == AG_LINE_TANGENT && ag_ball_sign(line->dx) > 0 && ag_is_contact_on(line->anchor, line->wall);
}

static int line_side_exactly(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *point)
{
    const bool is_kept = is_tangent_of_contact(line);
    if (is_kept && ag_tie_memo_holds(&kernel->known_ties, AG_TIE_ON_TANGENT, line->anchor, point))
        return known_tie(kernel);
    const int side = line_side(ag_begin_exactly(kernel), line, point);
    if (is_kept && side == 0)
        ag_tie_memo_add(&kernel->known_ties, AG_TIE_ON_TANGENT, line->anchor, point);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, side);
}

/* Collinear vertices give one line many constructions. */
static bool lines_coincide(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b)
{
    return ag_same_line(a, b) || (joins_points(a) && joins_points(b) && orient_points(kernel, a, b->anchor) == 0 &&
                                  orient_points(kernel, a, b->other) == 0);
}

/* So do pillars in a row.  False proves nothing. */
static bool tangents_coincide(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b)
{
    return is_tangent_of_contact(a) && is_tangent_of_contact(b) && line_side(NULL, a, b->anchor) == AG_UNSURE &&
           ag_compare_slopes(kernel, a, b) == 0 && line_side_exactly(kernel, a, b->anchor) == 0;
}

int ag_line_side(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *point)
{
    if (line->kind == AG_LINE_VERTICAL)
        return ag_compare_x(kernel, line->anchor, point);
    const int sign = line_side(NULL, line, point);
    if (sign != AG_UNSURE)
        return by_filter(kernel, sign);
    if (ag_line_names(line, point) ||
        (point->kind == AG_LAZY_CROSSING &&
         (lines_coincide(kernel, line, point->lines[1]) || lines_coincide(kernel, line, point->lines[0]))))
        return by_filter(kernel, 0);
    if (joins_points(line) && point->kind == AG_LAZY_RATIONAL)
        return orient_points(kernel, line, point);
    if (upright_sign(line) != 0)
        return upright_sign(line) * ag_compare_x(kernel, line->anchor, point);
    if (point->kind == AG_LAZY_CROSSING &&
        (tangents_coincide(kernel, line, point->lines[1]) || tangents_coincide(kernel, line, point->lines[0])))
        return by_filter(kernel, 0);
    return line_side_exactly(kernel, line, point);
}

AG_FORMULA int compare_slopes(struct ag_kernel *exact, const struct ag_line *a, const struct ag_line *b)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_vector one = ag_heading(exact, a), other = ag_heading(exact, b);
    const int sign = ag_sign(pool, ag_cross(pool, other, one));
    /* Straight up is steeper than straight down. */
    return sign != 0 ? sign : ag_sign_of(ag_sign(pool, one.y) - ag_sign(pool, other.y));
}

int ag_compare_slopes(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b)
{
    const int sign = compare_slopes(NULL, a, b);
    if (sign != AG_UNSURE)
        return by_filter(kernel, sign);
    if (lines_coincide(kernel, a, b))
        return by_filter(kernel, 0);
    if (upright_sign(a) != 0 && upright_sign(b) != 0)
        return upright_sign(a) == upright_sign(b) ? known_tie(kernel) : by_filter(kernel, upright_sign(a));
    const bool is_kept = is_tangent_of_contact(a) && is_tangent_of_contact(b);
    if (is_kept && ag_tie_memo_holds(&kernel->known_ties, AG_TIE_PARALLEL, a->anchor, b->anchor))
        return known_tie(kernel);
    const int order = compare_slopes(ag_begin_exactly(kernel), a, b);
    if (is_kept && order == 0)
        ag_tie_memo_add(&kernel->known_ties, AG_TIE_PARALLEL, a->anchor, b->anchor);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, order);
}

bool ag_points_straight_down(struct ag_kernel *kernel, const struct ag_line *line)
{
    if (line->kind != AG_LINE_TANGENT || ag_ball_sign(line->dx) > 0 || ag_ball_sign(line->dy) > 0)
        return by_filter(kernel, false);
    if (upright_sign(line) < 0)
        return by_filter(kernel, true);
    const struct ag_vector heading = ag_heading(ag_begin_exactly(kernel), line);
    const bool down = ag_sign(&kernel->pool, heading.x) == 0 && ag_sign(&kernel->pool, heading.y) < 0;
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, down ? 1 : -1) > 0;
}

AG_FORMULA int arc_side(struct ag_kernel *exact, const struct ag_wall *wall, const struct ag_lazy_point *point)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &wall->x_arc.curve);
    return ag_conic_side(pool, &conic, ag_wall_bend(wall), ag_point_in(pool, &conic, ag_position(exact, point)));
}

int ag_wall_side(struct ag_kernel *kernel, const struct ag_wall *wall, const struct ag_lazy_point *point)
{
    if (ag_wall_names(wall, point))
        return by_filter(kernel, 0);
    if (!wall->x_arc.curve.arc)
        return ag_line_side(kernel, ag_join(kernel, wall->ends[0], wall->ends[1]), point);
    if (ag_ball_sign(ag_ball_sub(point->y, ag_ball_exact(wall->x_arc.high))) > 0)
        return by_filter(kernel, 1);
    if (ag_ball_sign(ag_ball_sub(point->y, ag_ball_exact(wall->x_arc.low))) < 0)
        return by_filter(kernel, -1);
    const int sign = arc_side(NULL, wall, point);
    if (sign != AG_UNSURE)
        return by_filter(kernel, sign);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, arc_side(ag_begin_exactly(kernel), wall, point));
}

/* If the segment enters the hollow it leaves it again, and halfway between G is least.  1 for yes, -1 for no. */
AG_FORMULA int segment_dips(struct ag_kernel *exact, const struct ag_wall *wall, const struct ag_line *line,
                            const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &wall->x_arc.curve);
    const struct ag_vector start = ag_position(exact, a), heading = ag_heading(exact, line);
    const struct ag_barycentric along = ag_direction_in(pool, &conic, heading);
    const int at_a = ag_sign(pool, ag_conic_slope(pool, &conic, ag_point_in(pool, &conic, start), along));
    const int at_b =
        ag_sign(pool, ag_conic_slope(pool, &conic, ag_point_in(pool, &conic, ag_position(exact, b)), along));
    if (at_a == AG_UNSURE || at_b == AG_UNSURE)
        return AG_UNSURE;
    if (at_a * at_b >= 0)
        return -1;
    const struct ag_vector middle = ag_deepest_formula(pool, &conic, start, heading);
    const int side = ag_conic_side(pool, &conic, ag_wall_bend(wall), ag_point_in(pool, &conic, middle));
    if (side == AG_UNSURE)
        return AG_UNSURE;
    return side == ag_wall_bend(wall) ? 1 : -1;
}

bool ag_segment_dips(struct ag_kernel *kernel, const struct ag_wall *wall, const struct ag_line *line,
                     const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    if (line->kind == AG_LINE_VERTICAL)
        return by_filter(kernel, false);
    const int sign = segment_dips(NULL, wall, line, a, b);
    if (sign != AG_UNSURE)
        return by_filter(kernel, sign > 0);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, segment_dips(ag_begin_exactly(kernel), wall, line, a, b)) > 0;
}

/* Along the whole arc, the line's value has the sign of a quadratic in t. */
static bool clears_arc(const struct ag_line *line, const struct ag_curve *curve, int side)
{
    const struct ag_conic conic = ag_conic_of(NULL, curve);
    const struct ag_vector heading = ag_heading(NULL, line);
    const union ag_real first = ag_cross(NULL, heading, ag_vector_sub(NULL, conic.a, ag_position(NULL, line->anchor)));
    const union ag_real last = ag_add(NULL, first, ag_cross(NULL, heading, conic.d));
    if (ag_sign(NULL, first) != -side || ag_sign(NULL, last) != -side)
        return false;
    const union ag_real middle = ag_add(NULL, ag_mul(NULL, conic.z, first), ag_cross(NULL, heading, conic.u));
    const union ag_real outer = ag_mul(NULL, ag_mul(NULL, ag_constant(NULL, 4), conic.beta), ag_mul(NULL, first, last));
    return ag_sign(NULL, middle) == -side || ag_sign(NULL, ag_sub(NULL, outer, ag_mul(NULL, middle, middle))) == 1;
}

static bool clears_point(const struct ag_line *line, const struct ag_lazy_point *point, int side)
{
    return line->anchor == point || line->other == point || line_side(NULL, line, point) == -side;
}

bool ag_line_clears(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_wall *wall, int side)
{
    if (ag_wall_bend(wall) == -side)
        return by_filter(kernel, line->wall == wall || clears_arc(line, &wall->x_arc.curve, side));
    return by_filter(kernel, clears_point(line, wall->ends[0], side) && clears_point(line, wall->ends[1], side));
}

/* The point's offset from the line's anchor is scaled by the track's run, which spares a division. */
bool ag_track_passes(struct ag_kernel *kernel, const struct ag_line *track, const struct ag_lazy_point *point,
                     const struct ag_line *line, int side)
{
    const struct ag_ball across = ag_ball_mul(ag_ball_sub(point->x, line->anchor->x), track->dx);
    const struct ag_ball up = ag_ball_det(ag_ball_sub(track->anchor->y, line->anchor->y),
                                          ag_ball_sub(track->anchor->x, point->x), track->dy, track->dx);
    return by_filter(kernel,
                     ag_ball_sign(track->dx) > 0 && ag_ball_sign(ag_ball_det(line->dx, line->dy, across, up)) == side);
}

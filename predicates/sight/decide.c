/* Decisions about spots, lines and walls.  Each formula returns a sign, or AG_UNSURE when it runs on balls. */
#include "predicates/sight/formulas.h"

static int by_filter(struct ag_sight *sight, int answer)
{
    return ag_decided(sight->stats, AG_PREDICATE_SIGHT, AG_STAGE_FILTER, answer);
}

static int known_tie(struct ag_sight *sight)
{
    sight->ties++;
    return by_filter(sight, 0);
}

static bool joins_points(const struct ag_line *line)
{
    return line->kind == AG_LINE_JOIN && line->anchor->kind == AG_SPOT_POINT && line->other->kind == AG_SPOT_POINT;
}

int ag_compare_x(struct ag_sight *sight, const struct ag_spot *a, const struct ag_spot *b)
{
    a = ag_abscissa_of(a);
    b = ag_abscissa_of(b);
    const int sign = ag_ball_sign(ag_ball_sub(a->x, b->x));
    if (sign != 0 || ag_same_spot(a, b))
        return by_filter(sight, sign);
    if (ag_surely_same_x(a, b) || ag_tie_memo_holds(&sight->known_ties, AG_TIE_SAME_X, a, b))
        return known_tie(sight);
    struct ag_reals *pool = &ag_begin_exactly(sight)->pool;
    const int order = ag_sign(pool, ag_sub(pool, ag_position(sight, a).x, ag_position(sight, b).x));
    if (order == 0)
        ag_tie_memo_add(&sight->known_ties, AG_TIE_SAME_X, a, b);
    return ag_decided_exactly(sight, AG_PREDICATE_SIGHT, order);
}

AG_FORMULA int line_side(struct ag_sight *exact, const struct ag_line *line, const struct ag_spot *spot)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_vector offset = ag_vector_sub(pool, ag_position(exact, spot), ag_position(exact, line->anchor));
    return ag_sign(pool, ag_cross(pool, ag_heading(exact, line), offset));
}

static int orient_spots(struct ag_sight *sight, const struct ag_line *line, const struct ag_spot *spot)
{
    const int turn = ag_orient(sight->stats, line->anchor->point, line->other->point, spot->point);
    sight->ties += turn == 0;
    return turn;
}

/* 1 if the line surely points straight up, -1 if straight down, and else 0. */
static int upright_sign(const struct ag_line *line)
{
    return line->dx.mid == 0 && line->dx.rad == 0 ? ag_ball_sign(line->dy) : 0;
}

/* Such a line, and the way it points, follow from its anchor's recipe. */
static bool is_tangent_of_contact(const struct ag_line *line)
{
    return line->kind == AG_LINE_TANGENT && ag_ball_sign(line->dx) > 0 && ag_is_contact_on(line->anchor, line->wall);
}

static int line_side_exactly(struct ag_sight *sight, const struct ag_line *line, const struct ag_spot *spot)
{
    const bool is_kept = is_tangent_of_contact(line);
    if (is_kept && ag_tie_memo_holds(&sight->known_ties, AG_TIE_ON_TANGENT, line->anchor, spot))
        return known_tie(sight);
    const int side = line_side(ag_begin_exactly(sight), line, spot);
    if (is_kept && side == 0)
        ag_tie_memo_add(&sight->known_ties, AG_TIE_ON_TANGENT, line->anchor, spot);
    return ag_decided_exactly(sight, AG_PREDICATE_SIGHT, side);
}

/* Collinear vertices give one line many recipes. */
static bool lines_coincide(struct ag_sight *sight, const struct ag_line *a, const struct ag_line *b)
{
    return ag_same_line(a, b) || (joins_points(a) && joins_points(b) && orient_spots(sight, a, b->anchor) == 0 &&
                                  orient_spots(sight, a, b->other) == 0);
}

/* So do pillars in a row.  False proves nothing. */
static bool tangents_coincide(struct ag_sight *sight, const struct ag_line *a, const struct ag_line *b)
{
    return is_tangent_of_contact(a) && is_tangent_of_contact(b) && line_side(NULL, a, b->anchor) == AG_UNSURE &&
           ag_compare_slopes(sight, a, b) == 0 && line_side_exactly(sight, a, b->anchor) == 0;
}

int ag_line_side(struct ag_sight *sight, const struct ag_line *line, const struct ag_spot *spot)
{
    if (line->kind == AG_LINE_VERTICAL)
        return ag_compare_x(sight, line->anchor, spot);
    const int sign = line_side(NULL, line, spot);
    if (sign != AG_UNSURE)
        return by_filter(sight, sign);
    if (ag_line_names(line, spot) || (spot->kind == AG_SPOT_CROSSING && (lines_coincide(sight, line, spot->lines[1]) ||
                                                                         lines_coincide(sight, line, spot->lines[0]))))
        return by_filter(sight, 0);
    if (joins_points(line) && spot->kind == AG_SPOT_POINT)
        return orient_spots(sight, line, spot);
    if (upright_sign(line) != 0)
        return upright_sign(line) * ag_compare_x(sight, line->anchor, spot);
    if (spot->kind == AG_SPOT_CROSSING &&
        (tangents_coincide(sight, line, spot->lines[1]) || tangents_coincide(sight, line, spot->lines[0])))
        return by_filter(sight, 0);
    return line_side_exactly(sight, line, spot);
}

AG_FORMULA int compare_slopes(struct ag_sight *exact, const struct ag_line *a, const struct ag_line *b)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_vector one = ag_heading(exact, a), other = ag_heading(exact, b);
    const int sign = ag_sign(pool, ag_cross(pool, other, one));
    /* Straight up is steeper than straight down. */
    return sign != 0 ? sign : ag_sign_of(ag_sign(pool, one.y) - ag_sign(pool, other.y));
}

int ag_compare_slopes(struct ag_sight *sight, const struct ag_line *a, const struct ag_line *b)
{
    const int sign = compare_slopes(NULL, a, b);
    if (sign != AG_UNSURE)
        return by_filter(sight, sign);
    if (lines_coincide(sight, a, b))
        return by_filter(sight, 0);
    if (upright_sign(a) != 0 && upright_sign(b) != 0)
        return upright_sign(a) == upright_sign(b) ? known_tie(sight) : by_filter(sight, upright_sign(a));
    const bool is_kept = is_tangent_of_contact(a) && is_tangent_of_contact(b);
    if (is_kept && ag_tie_memo_holds(&sight->known_ties, AG_TIE_PARALLEL, a->anchor, b->anchor))
        return known_tie(sight);
    const int order = compare_slopes(ag_begin_exactly(sight), a, b);
    if (is_kept && order == 0)
        ag_tie_memo_add(&sight->known_ties, AG_TIE_PARALLEL, a->anchor, b->anchor);
    return ag_decided_exactly(sight, AG_PREDICATE_SIGHT, order);
}

bool ag_points_straight_down(struct ag_sight *sight, const struct ag_line *line)
{
    if (line->kind != AG_LINE_TANGENT || ag_ball_sign(line->dx) > 0 || ag_ball_sign(line->dy) > 0)
        return by_filter(sight, false);
    if (upright_sign(line) < 0)
        return by_filter(sight, true);
    const struct ag_vector heading = ag_heading(ag_begin_exactly(sight), line);
    const bool down = ag_sign(&sight->pool, heading.x) == 0 && ag_sign(&sight->pool, heading.y) < 0;
    return ag_decided_exactly(sight, AG_PREDICATE_SIGHT, down ? 1 : -1) > 0;
}

/* At the point's x, G is a polynomial in y.  The wall is the root where G falls towards the hollow side. */
AG_FORMULA int conic_side(struct ag_reals *pool, const struct ag_conic *conic, int bend, struct ag_barycentric point)
{
    const struct ag_barycentric up = ag_upward_in(pool, conic);
    const int slope = ag_sign(pool, ag_conic_slope(pool, conic, point, up));
    const int value = ag_sign(pool, ag_conic_value(pool, conic, point));
    if (slope == -bend || (slope == 0 && value == 0))
        return value == AG_UNSURE ? AG_UNSURE : -bend * value;
    /* Between the roots, or past the other one. */
    const int opening = ag_sign(pool, ag_conic_value(pool, conic, up));
    return opening == AG_UNSURE || (slope == AG_UNSURE && value != -opening) ? AG_UNSURE : bend * opening;
}

AG_FORMULA int arc_side(struct ag_sight *exact, const struct ag_wall *wall, const struct ag_spot *spot)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &wall->piece.curve);
    return conic_side(pool, &conic, ag_wall_bend(wall), ag_point_in(pool, &conic, ag_position(exact, spot)));
}

int ag_wall_side(struct ag_sight *sight, const struct ag_wall *wall, const struct ag_spot *spot)
{
    if (ag_wall_names(wall, spot))
        return by_filter(sight, 0);
    if (!wall->piece.curve.arc)
        return ag_line_side(sight, ag_join(sight, wall->ends[0], wall->ends[1]), spot);
    if (ag_ball_sign(ag_ball_sub(spot->y, ag_ball_exact(wall->piece.high))) > 0)
        return by_filter(sight, 1);
    if (ag_ball_sign(ag_ball_sub(spot->y, ag_ball_exact(wall->piece.low))) < 0)
        return by_filter(sight, -1);
    const int sign = arc_side(NULL, wall, spot);
    if (sign != AG_UNSURE)
        return by_filter(sight, sign);
    return ag_decided_exactly(sight, AG_PREDICATE_SIGHT, arc_side(ag_begin_exactly(sight), wall, spot));
}

/* If the segment enters the hollow it leaves it again, and halfway between G is least.  1 for yes, -1 for no. */
AG_FORMULA int segment_dips(struct ag_sight *exact, const struct ag_wall *wall, const struct ag_line *line,
                            const struct ag_spot *a, const struct ag_spot *b)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &wall->piece.curve);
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
    const int side = conic_side(pool, &conic, ag_wall_bend(wall), ag_point_in(pool, &conic, middle));
    if (side == AG_UNSURE)
        return AG_UNSURE;
    return side == ag_wall_bend(wall) ? 1 : -1;
}

bool ag_segment_dips(struct ag_sight *sight, const struct ag_wall *wall, const struct ag_line *line,
                     const struct ag_spot *a, const struct ag_spot *b)
{
    if (line->kind == AG_LINE_VERTICAL)
        return by_filter(sight, false);
    const int sign = segment_dips(NULL, wall, line, a, b);
    if (sign != AG_UNSURE)
        return by_filter(sight, sign > 0);
    return ag_decided_exactly(sight, AG_PREDICATE_SIGHT, segment_dips(ag_begin_exactly(sight), wall, line, a, b)) > 0;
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

static bool clears_spot(const struct ag_line *line, const struct ag_spot *spot, int side)
{
    return line->anchor == spot || line->other == spot || line_side(NULL, line, spot) == -side;
}

bool ag_line_clears(struct ag_sight *sight, const struct ag_line *line, const struct ag_wall *wall, int side)
{
    if (ag_wall_bend(wall) == -side)
        return by_filter(sight, line->wall == wall || clears_arc(line, &wall->piece.curve, side));
    return by_filter(sight, clears_spot(line, wall->ends[0], side) && clears_spot(line, wall->ends[1], side));
}

/* The point's offset from the line's anchor is scaled by the track's run, which spares a division. */
bool ag_track_passes(struct ag_sight *sight, const struct ag_line *track, const struct ag_spot *spot,
                     const struct ag_line *line, int side)
{
    const struct ag_ball across = ag_ball_mul(ag_ball_sub(spot->x, line->anchor->x), track->dx);
    const struct ag_ball up = ag_ball_det(ag_ball_sub(track->anchor->y, line->anchor->y),
                                          ag_ball_sub(track->anchor->x, spot->x), track->dy, track->dx);
    return by_filter(sight,
                     ag_ball_sign(track->dx) > 0 && ag_ball_sign(ag_ball_det(line->dx, line->dy, across, up)) == side);
}

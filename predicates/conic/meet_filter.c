/* The filter of ag_curves_meet(): the polynomials of meet_stages.h with balls for coefficients.

   A ball cannot prove a zero, so the roots at a shared end, which are known, are divided out first.  That changes no
   sign strictly inside the path.  A stretch of the path is then settled when the equation keeps one sign on it, when a
   limit is negative all along it, or when the limits are positive and the equation's coefficients change sign once,
   which is one crossing.  Any other stretch is halved.  An end that lies on the other curve without being shared
   settles no stretch, so success also proves that only shared ends are common. */
#include "predicates/conic/meet_stages.h"

enum { MOST_SPLITS = 48 };

struct stretch {
    struct ag_polynomial equation, limits[AG_TARGET_LINES];
    int limit_count;
};

/* The multiplicities of the roots that are known at the path's two ends. */
struct known_roots {
    int at[2];
};

/* ---- Polynomials */

/* 1 or -1 if all coefficients certainly have that sign, else 0. */
static int common_sign(const struct ag_polynomial *polynomial)
{
    int sum = 0;
    for (int i = 0; i < polynomial->count; i++)
        sum += ag_ball_sign(polynomial->terms[i].ball);
    return (sum == polynomial->count) - (sum == -polynomial->count);
}

static bool changes_sign_once(const struct ag_polynomial *polynomial)
{
    int changes = 0, last = 0;
    for (int i = 0; i < polynomial->count; i++) {
        const int sign = ag_ball_sign(polynomial->terms[i].ball);
        if (sign == 0)
            return false;
        changes += sign == -last;
        last = sign;
    }
    return changes == 1;
}

static void divide_out(struct ag_polynomial *quotient, const struct ag_polynomial *polynomial, struct known_roots roots)
{
    const int count = polynomial->count - roots.at[0] - roots.at[1];
    quotient->count = count > 0 ? count : 0;
    for (int i = 0; i < count; i++)
        quotient->terms[i] = polynomial->terms[i + roots.at[0]];
}

/* Divides each coefficient by its binomial, and multiplies all by 12 to stay with integers. */
static void to_bernstein(struct ag_polynomial *polynomial)
{
    int binomial = 1;
    for (int i = 0; i < polynomial->count; i++) {
        polynomial->terms[i] = ag_mul(NULL, polynomial->terms[i], ag_constant(NULL, 12.0 / binomial));
        binomial = binomial * (polynomial->count - 1 - i) / (i + 1);
    }
}

/* De Casteljau's scheme.  The polynomial becomes its own second half. */
static void halve(struct ag_polynomial *first_half, struct ag_polynomial *polynomial)
{
    union ag_real *terms = polynomial->terms;
    first_half->count = polynomial->count;
    for (int level = 0; level < polynomial->count; level++) {
        first_half->terms[level] = terms[0];
        for (int i = 0; i + level + 1 < polynomial->count; i++) {
            const struct ag_ball sum = ag_ball_add(terms[i].ball, terms[i + 1].ball);
            terms[i].ball = (struct ag_ball){sum.mid / 2, sum.rad / 2};
        }
    }
}

/* ---- Substitution */

/* What the path's ends share with the target. */
struct shared_ends {
    struct known_roots of_lines[AG_TARGET_LINES], of_equation;
    uint8_t count;
};

/* A shared end is a root of the equation and of the two lines through it.  Where the curves are tangent, it is a double
   root of the equation and of the target's tangent. */
static void note_shared_end(enum ag_stage *deepest, struct shared_ends *shared,
                            const struct ag_polynomial lines[AG_TARGET_LINES], const struct ag_direction *ours,
                            const struct ag_direction *theirs)
{
    const int end = ours->heading == AG_HEADING_END,
              limit = theirs->heading == AG_HEADING_END ? AG_LINE_LB : AG_LINE_LA;
    const int tangent = theirs->curve.arc ? limit : AG_LINE_C;
    const union ag_real slope = lines[tangent].terms[end == 0 ? 1 : lines[tangent].count - 2];
    const bool touches = ag_sign(NULL, slope) == AG_UNSURE && ag_direction_cross_noting(deepest, ours, theirs) == 0;
    shared->of_lines[AG_LINE_C].at[end] = shared->of_lines[limit].at[end] = 1;
    shared->of_lines[tangent].at[end] = shared->of_equation.at[end] = 1 + touches;
    shared->count++;
}

static struct shared_ends find_shared_ends(enum ag_stage *deepest, const struct ag_polynomial lines[AG_TARGET_LINES],
                                           const struct ag_curve *path, const struct ag_curve *target)
{
    struct shared_ends shared = {0};
    for (int end = 0; end < 2; end++) {
        const struct ag_point *point = end == 0 ? path->from : path->to;
        const bool at_start = ag_same_point(point, target->from);
        if (at_start || ag_same_point(point, target->to))
            note_shared_end(deepest, &shared, lines,
                            &(struct ag_direction){*path, end == 0 ? AG_HEADING_START : AG_HEADING_END},
                            &(struct ag_direction){*target, at_start ? AG_HEADING_START : AG_HEADING_END});
    }
    return shared;
}

/* Counts the shared ends too.  Stops early, with true, at a limit that keeps the path off the target. */
static bool substitute(enum ag_stage *deepest, struct stretch *whole, uint8_t *at_ends, const struct ag_curve *path,
                       const struct ag_curve *target)
{
    const struct ag_conic frame = ag_target_frame(NULL, target);
    struct ag_polynomial lines[AG_TARGET_LINES];
    ag_lines_along_path(NULL, lines, path, &frame);
    const struct shared_ends shared = find_shared_ends(deepest, lines, path, target);
    *at_ends = shared.count;
    whole->limit_count = 0;
    for (int line = target->arc ? AG_LINE_C : AG_LINE_LA; line < AG_TARGET_LINES; line++) {
        struct ag_polynomial *limit = &whole->limits[whole->limit_count++];
        divide_out(limit, &lines[line], shared.of_lines[line]);
        if (common_sign(limit) < 0)
            return true;
    }
    if (target->arc)
        ag_conic_along_path(NULL, &whole->equation, &frame, lines);
    divide_out(&whole->equation, target->arc ? &whole->equation : &lines[AG_LINE_C], shared.of_equation);
    return false;
}

/* ---- Subdivision */

/* Drops the limits that are positive all along the stretch. */
static bool settle_at_once(uint8_t *crossings, struct stretch *stretch)
{
    if (common_sign(&stretch->equation) != 0)
        return true;
    for (int i = stretch->limit_count; i-- > 0;) {
        const int sign = common_sign(&stretch->limits[i]);
        if (sign < 0)
            return true;
        if (sign > 0)
            stretch->limits[i] = stretch->limits[--stretch->limit_count];
    }
    if (stretch->limit_count > 0 || !changes_sign_once(&stretch->equation))
        return false;
    ++*crossings;
    return true;
}

/* The stretch, which is in Bernstein form, becomes its own second half. */
static void split(struct stretch *first_half, struct stretch *stretch)
{
    first_half->limit_count = stretch->limit_count;
    halve(&first_half->equation, &stretch->equation);
    for (int i = 0; i < stretch->limit_count; i++)
        halve(&first_half->limits[i], &stretch->limits[i]);
}

static bool subdivide(uint8_t *crossings, const struct stretch *whole)
{
    struct stretch pending[MOST_SPLITS + 1];
    pending[0] = *whole;
    to_bernstein(&pending[0].equation);
    for (int i = 0; i < whole->limit_count; i++)
        to_bernstein(&pending[0].limits[i]);
    for (int top = 0, splits = 0; top >= 0;) {
        if (settle_at_once(crossings, &pending[top])) {
            top--;
            continue;
        }
        if (++splits > MOST_SPLITS)
            return false;
        split(&pending[top + 1], &pending[top]);
        top++;
    }
    return true;
}

bool ag_meet_by_balls(enum ag_stage *deepest, struct ag_meeting *meeting, const struct ag_curve *a,
                      const struct ag_curve *b)
{
    /* Either curve may be the path.  A line is the cheaper target, and the more accurate. */
    const struct ag_curve *const curves[2] = {a->arc ? a : b, a->arc ? b : a};
    for (int i = 0; i < 2; i++) {
        *meeting = (struct ag_meeting){0};
        struct stretch whole;
        if (substitute(deepest, &whole, &meeting->at_ends, curves[i], curves[1 - i]) ||
            settle_at_once(&meeting->crossings, &whole) || subdivide(&meeting->crossings, &whole))
            return true;
    }
    return false;
}

/* The filter of ag_curves_meet(): the polynomials of meet_stages.h with balls for coefficients.

   A ball cannot prove a zero, so the roots at a shared end, which are known, are divided out first.  That changes no
   sign strictly inside the path.  A stretch of the path is then settled when the equation keeps one sign on it, when a
   limit is negative all along it, or when the limits are positive and the equation's coefficients change sign once,
   which is one crossing.  Any other stretch is halved.  An end that lies on the other curve without being shared
   settles no stretch, so success also proves that only shared ends are common. */
#include "predicates/conic/meet_stages.h"

#include "predicates/conic/direction.h"

enum { MOST_TERMS = 5, MOST_LIMITS = 3, MOST_SPLITS = 48, UNSHARED = -1 };

/* With no terms, the polynomial is zero. */
struct polynomial {
    int count;
    struct ag_ball terms[MOST_TERMS];
};

struct stretch {
    struct polynomial equation, limits[MOST_LIMITS];
    int limit_count;
};

struct pairing {
    const struct ag_curve *path, *target;
    int shared[2]; /* for each end of the path, the end of the target that it is, or UNSHARED */
};

/* The multiplicities of the roots that are known at the path's two ends. */
struct known_roots {
    int at[2];
};

static const struct ag_point *end_of(const struct ag_curve *curve, int end)
{
    return end == 0 ? curve->from : curve->to;
}

/* ---- Polynomials */

/* 1 or -1 if all coefficients certainly have that sign, else 0. */
static int common_sign(const struct polynomial *polynomial)
{
    int sum = 0;
    for (int i = 0; i < polynomial->count; i++)
        sum += ag_ball_sign(polynomial->terms[i]);
    return (sum == polynomial->count) - (sum == -polynomial->count);
}

static bool changes_sign_once(const struct polynomial *polynomial)
{
    int changes = 0, last = 0;
    for (int i = 0; i < polynomial->count; i++) {
        const int sign = ag_ball_sign(polynomial->terms[i]);
        if (sign == 0)
            return false;
        changes += sign == -last;
        last = sign;
    }
    return changes == 1;
}

static void divide_out(struct polynomial *quotient, const struct polynomial *polynomial, struct known_roots roots)
{
    const int count = polynomial->count - roots.at[0] - roots.at[1];
    quotient->count = count > 0 ? count : 0;
    for (int i = 0; i < count; i++)
        quotient->terms[i] = polynomial->terms[i + roots.at[0]];
}

/* Divides each coefficient by its binomial, and multiplies all by 12 to stay with integers. */
static void to_bernstein(struct polynomial *polynomial)
{
    int binomial = 1;
    for (int i = 0; i < polynomial->count; i++) {
        polynomial->terms[i] = ag_ball_mul(polynomial->terms[i], ag_ball_exact(12.0 / binomial));
        binomial = binomial * (polynomial->count - 1 - i) / (i + 1);
    }
}

/* De Casteljau's scheme.  The polynomial becomes its own second half. */
static void halve(struct polynomial *first_half, struct polynomial *polynomial)
{
    struct ag_ball *terms = polynomial->terms;
    first_half->count = polynomial->count;
    for (int level = 0; level < polynomial->count; level++) {
        first_half->terms[level] = terms[0];
        for (int i = 0; i + level + 1 < polynomial->count; i++) {
            const struct ag_ball sum = ag_ball_add(terms[i], terms[i + 1]);
            terms[i] = (struct ag_ball){sum.mid / 2, sum.rad / 2};
        }
    }
}

/* ---- Substitution */

/* cross(along, P(t) - origin), times the denominator of P. */
static void substitute_line(struct polynomial *line, const struct ag_curve *path, struct ag_ball_pair along,
                            const struct ag_point *origin)
{
    const struct ag_arc *arc = path->arc;
    const struct ag_ball first = ag_ball_pair_cross(along, ag_point_offset(origin, path->from));
    const struct ag_ball last = ag_ball_pair_cross(along, ag_point_offset(origin, path->to));
    line->count = arc ? 3 : 2;
    line->terms[0] = first;
    if (!arc) {
        line->terms[1] = last;
        return;
    }
    const struct ag_ball slope = ag_ball_pair_cross(along, ag_arc_start_tangent(arc));
    line->terms[1] = ag_ball_add(ag_ball_mul(ag_ball_rounded(arc->z), first), slope);
    line->terms[2] = ag_ball_mul(ag_ball_rounded(arc->beta), last);
}

/* La Lb - beta C^2, from C, La and Lb. */
static void substitute_conic(struct polynomial *conic, const struct polynomial lines[MOST_LIMITS], struct ag_ball beta)
{
    const int count = lines[0].count;
    conic->count = 2 * count - 1;
    for (int i = 0; i < conic->count; i++)
        conic->terms[i] = ag_ball_exact(0);
    for (int i = 0; i < count; i++) {
        const struct ag_ball beta_c = ag_ball_mul(beta, lines[0].terms[i]);
        for (int j = 0; j < count; j++) {
            const struct ag_ball term = ag_ball_det(lines[1].terms[i], beta_c, lines[0].terms[j], lines[2].terms[j]);
            conic->terms[i + j] = ag_ball_add(conic->terms[i + j], term);
        }
    }
}

static struct known_roots shared_ends(const struct pairing *pairing)
{
    return (struct known_roots){{pairing->shared[0] != UNSHARED, pairing->shared[1] != UNSHARED}};
}

/* The roots of the equation at the shared ends: double where the curves are tangent. */
static struct known_roots contacts(enum ag_stage *deepest, const struct pairing *pairing)
{
    struct known_roots roots = shared_ends(pairing);
    for (int end = 0; end < 2; end++) {
        if (pairing->shared[end] == UNSHARED)
            continue;
        const struct ag_direction ours = {*pairing->path, end == 0 ? AG_HEADING_START : AG_HEADING_END};
        const struct ag_direction theirs = {*pairing->target,
                                            pairing->shared[end] == 0 ? AG_HEADING_START : AG_HEADING_END};
        roots.at[end] += ag_direction_cross_noting(deepest, &ours, &theirs) == 0;
    }
    return roots;
}

/* Keeps the roots that lie at one end of the target. */
static struct known_roots only_at(struct known_roots roots, const struct pairing *pairing, int target_end)
{
    for (int end = 0; end < 2; end++)
        if (pairing->shared[end] != target_end)
            roots.at[end] = 0;
    return roots;
}

/* True if this limit alone keeps the path off the target. */
static bool add_limit(struct stretch *whole, const struct polynomial *line, struct known_roots roots)
{
    struct polynomial *limit = &whole->limits[whole->limit_count++];
    divide_out(limit, line, roots);
    return common_sign(limit) < 0;
}

/* This and the next stop early, with true, at a limit that keeps the path off the target. */
static bool substitute_in_segment(enum ag_stage *deepest, struct stretch *whole, const struct pairing *pairing)
{
    const struct ag_curve *target = pairing->target;
    const struct ag_ball_pair chord = ag_point_offset(target->from, target->to);
    struct ag_ball_pair across = {chord.y, ag_ball_neg(chord.x)};
    struct polynomial line;
    for (int end = 0; end < 2; end++) {
        substitute_line(&line, pairing->path, across, end_of(target, end));
        if (add_limit(whole, &line, only_at(shared_ends(pairing), pairing, end)))
            return true;
        across = ag_ball_pair_neg(across);
    }
    substitute_line(&line, pairing->path, chord, target->from);
    divide_out(&whole->equation, &line, contacts(deepest, pairing));
    return false;
}

static struct ag_ball_pair times_sign(struct ag_ball_pair vector, int sign)
{
    return sign > 0 ? vector : ag_ball_pair_neg(vector);
}

static bool substitute_in_arc(enum ag_stage *deepest, struct stretch *whole, const struct pairing *pairing)
{
    const struct ag_curve *target = pairing->target;
    const struct ag_arc *arc = target->arc;
    const struct ag_ball_pair chord = ag_point_offset(target->from, target->to);
    struct polynomial lines[MOST_LIMITS];
    substitute_line(&lines[0], pairing->path, times_sign(chord, -arc->turn), target->from);
    if (add_limit(whole, &lines[0], shared_ends(pairing)))
        return true;
    const struct known_roots roots = contacts(deepest, pairing);
    for (int end = 0; end < 2; end++) {
        const struct ag_ball_pair tangent = end == 0 ? ag_arc_start_tangent(arc) : ag_arc_end_tangent(arc, chord);
        substitute_line(&lines[1 + end], pairing->path, times_sign(tangent, arc->turn), end_of(target, end));
        if (add_limit(whole, &lines[1 + end], only_at(roots, pairing, end)))
            return true;
    }
    struct polynomial conic;
    substitute_conic(&conic, lines, ag_ball_rounded(arc->beta));
    divide_out(&whole->equation, &conic, roots);
    return false;
}

/* ---- Subdivision */

static bool settle_at_once(uint8_t *crossings, const struct stretch *stretch)
{
    if (common_sign(&stretch->equation) != 0)
        return true;
    bool within_limits = true;
    for (int i = 0; i < stretch->limit_count; i++) {
        const int sign = common_sign(&stretch->limits[i]);
        if (sign < 0)
            return true;
        within_limits = within_limits && sign > 0;
    }
    if (!within_limits || !changes_sign_once(&stretch->equation))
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

static bool settle(uint8_t *crossings, const struct stretch *whole)
{
    if (settle_at_once(crossings, whole))
        return true;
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

static int shared_end(const struct ag_point *end, const struct ag_curve *curve)
{
    if (ag_same_point(end, curve->from))
        return 0;
    return ag_same_point(end, curve->to) ? 1 : UNSHARED;
}

static bool follow_path(enum ag_stage *deepest, struct ag_meeting *meeting, const struct ag_curve *path,
                        const struct ag_curve *target)
{
    const struct pairing pairing = {path, target, {shared_end(path->from, target), shared_end(path->to, target)}};
    struct stretch whole;
    whole.limit_count = 0;
    uint8_t crossings = 0;
    const bool apart =
        target->arc ? substitute_in_arc(deepest, &whole, &pairing) : substitute_in_segment(deepest, &whole, &pairing);
    if (!apart && !settle(&crossings, &whole))
        return false;
    const struct known_roots ends = shared_ends(&pairing);
    *meeting = (struct ag_meeting){.at_ends = (uint8_t)(ends.at[0] + ends.at[1]), .crossings = crossings};
    return true;
}

bool ag_meet_by_balls(enum ag_stage *deepest, struct ag_meeting *meeting, const struct ag_curve *a,
                      const struct ag_curve *b)
{
    /* A line is the cheaper target, and the more accurate. */
    const struct ag_curve *arc = a->arc ? a : b, *other = a->arc ? b : a;
    return follow_path(deepest, meeting, arc, other) || follow_path(deepest, meeting, other, arc);
}

/* Decisions about lazy points and lines.  Each formula returns a sign, or AG_UNSURE when it runs on balls. */
#include "predicates/visibility/formulas.h"

/* The slope of the axis of ag_lazy_compare(). */
static const double SLANT = 0x1.3c6ef4p-1;

static int by_construction(struct ag_kernel *kernel, int answer)
{
    return ag_decided(kernel->stats, AG_PREDICATE_SIGHT, AG_STAGE_FILTER, answer);
}

static bool joins_rationals(const struct ag_line *line)
{
    return line->toward && line->anchor->kind == AG_LAZY_RATIONAL && line->toward->kind == AG_LAZY_RATIONAL;
}

static int orient_rationals(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *point)
{
    return ag_orient(kernel->stats, line->anchor->rational, line->toward->rational, point->rational);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as a construction */
bool ag_same_parts(const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    switch (a->kind) {
    case AG_LAZY_RATIONAL:
        return ag_same_point(a->rational, b->rational);
    case AG_LAZY_SCALED:
        return a->rational == b->rational;
    case AG_LAZY_CROSSING:
        return ag_same_line(a->lines[0], b->lines[0]) && ag_same_line(a->lines[1], b->lines[1]);
    case AG_LAZY_APEX:
        return a->subarc == b->subarc;
    case AG_LAZY_HIT: /* which of two it is depends on the way that the line points */
        return a->subarc == b->subarc && ag_same_line(a->line, b->line) &&
               ag_same_lazy(a->line->anchor, b->line->anchor) && a->line->hollow_side == b->line->hollow_side;
    case AG_LAZY_CONTACT:
        return a->subarc == b->subarc && ag_same_lazy(a->viewer, b->viewer);
    default:
        return a->subarc == b->subarc && a->other == b->other;
    }
}

/* A line through a crossing and a point of one of the lines that cross is that line, whichever way it points. */
static const struct ag_line *simplest(const struct ag_line *line)
{
    for (size_t i = 0; line->toward && i < 4; i++) {
        const struct ag_lazy_point *crossing = i < 2 ? line->anchor : line->toward;
        if (crossing->kind == AG_LAZY_CROSSING &&
            ag_line_is_made_through(crossing->lines[i % 2], i < 2 ? line->toward : line->anchor))
            return crossing->lines[i % 2];
    }
    return line;
}

/* Collinear vertices give one line many constructions.  False proves nothing. */
static bool lines_coincide(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b)
{
    a = simplest(a);
    b = simplest(b);
    return ag_same_line(a, b) ||
           (joins_rationals(a) && joins_rationals(b) && orient_rationals(kernel, a, b->anchor) == 0 &&
            orient_rationals(kernel, a, b->toward) == 0);
}

AG_FORMULA int line_side(struct ag_kernel *exact, const struct ag_line *line, const struct ag_lazy_point *point)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_vector anchor = ag_position(exact, line->anchor);
    const struct ag_vector offset = ag_vector_sub(pool, ag_position(exact, point), anchor);
    return ag_sign(pool, ag_cross(pool, ag_heading(exact, line), offset));
}

AG_FORMULA int lines_turn(struct ag_kernel *exact, const struct ag_line *a, const struct ag_line *b)
{
    const struct ag_vector first = ag_heading(exact, a);
    return ag_sign(ag_pool_of(exact), ag_cross(ag_pool_of(exact), first, ag_heading(exact, b)));
}

/* One that the point is made on and that is parallel to the line, or NULL.  It gives the same side without the rest of
   the construction, whose degree may be far higher. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as a construction */
static const struct ag_line *parallel_through(struct ag_kernel *kernel, const struct ag_line *line,
                                              const struct ag_lazy_point *point)
{
    const size_t count = point->kind == AG_LAZY_CROSSING ? 2 : point->kind == AG_LAZY_HIT;
    for (size_t i = 0; i < count; i++) {
        const struct ag_line *other = point->kind == AG_LAZY_HIT ? point->line : point->lines[i];
        if (lines_turn(NULL, line, other) == AG_UNSURE && ag_lines_turn(kernel, line, other) == 0)
            return other;
    }
    return NULL;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as a construction */
int ag_line_side_slowly(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *point)
{
    if (ag_line_names(line, point) || (point->kind == AG_LAZY_HIT && lines_coincide(kernel, line, point->line)) ||
        (point->kind == AG_LAZY_CROSSING &&
         (lines_coincide(kernel, line, point->lines[1]) || lines_coincide(kernel, line, point->lines[0]))))
        return by_construction(kernel, 0);
    if (joins_rationals(line) && point->kind == AG_LAZY_RATIONAL)
        return orient_rationals(kernel, line, point);
    const struct ag_line *same = simplest(line);
    if (same != line && (ag_line_names(same, point) || (joins_rationals(same) && point->kind == AG_LAZY_RATIONAL &&
                                                        orient_rationals(kernel, same, point) == 0)))
        return by_construction(kernel, 0);
    const struct ag_line *parallel = parallel_through(kernel, line, point);
    if (parallel)
        return ag_line_side(kernel, line, parallel->anchor);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, line_side(ag_begin_exactly(kernel), line, point));
}

int ag_lazy_orient(struct ag_kernel *kernel, const struct ag_lazy_point *a, const struct ag_lazy_point *b,
                   const struct ag_lazy_point *c)
{
    const struct ag_line line = ag_line_through(a, b);
    return a == b ? by_construction(kernel, 0) : ag_line_side(kernel, &line, c);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as a construction */
int ag_lines_turn(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b)
{
    const int turn = lines_turn(NULL, a, b);
    if (turn != AG_UNSURE)
        return by_construction(kernel, turn);
    if (lines_coincide(kernel, a, b))
        return by_construction(kernel, 0);
    if (a->toward && b->toward && (a->anchor == b->anchor || a->toward == b->toward))
        return a->anchor == b->anchor ? ag_line_side(kernel, a, b->toward) : -ag_line_side(kernel, a, b->anchor);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, lines_turn(ag_begin_exactly(kernel), a, b));
}

AG_FORMULA int line_order(struct ag_kernel *exact, const struct ag_line *line, const struct ag_lazy_point *a,
                          const struct ag_lazy_point *b)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_vector from = ag_position(exact, a), heading = ag_heading(exact, line);
    const struct ag_vector offset = ag_vector_sub(pool, ag_position(exact, b), from);
    return ag_sign(pool, ag_cross(pool, offset, (struct ag_vector){ag_neg(pool, heading.y), heading.x}));
}

int ag_line_order(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *a,
                  const struct ag_lazy_point *b)
{
    return ag_same_lazy(a, b) ? by_construction(kernel, 0)
                              : AG_DECIDE_LAZILY(kernel, AG_PREDICATE_SIGHT, line_order, line, a, b);
}

AG_FORMULA int slanted_sign(struct ag_reals *pool, struct ag_vector a)
{
    const int sign = ag_sign(pool, ag_add(pool, a.x, ag_mul(pool, ag_constant(pool, SLANT), a.y)));
    return sign != 0 ? sign : ag_sign(pool, a.y);
}

AG_FORMULA int line_half(struct ag_kernel *exact, const struct ag_line *line)
{
    return slanted_sign(ag_pool_of(exact), ag_heading(exact, line));
}

int ag_line_half(struct ag_kernel *kernel, const struct ag_line *line)
{
    return AG_DECIDE_LAZILY(kernel, AG_PREDICATE_SIGHT, line_half, line);
}

AG_FORMULA int compare(struct ag_kernel *exact, const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    const struct ag_vector from = ag_position(exact, b);
    return slanted_sign(ag_pool_of(exact), ag_vector_sub(ag_pool_of(exact), ag_position(exact, a), from));
}

/* Neighbouring cells make the same point from lines of their own.  False proves nothing. */
static bool is_made_alike(struct ag_kernel *kernel, const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    if (a->kind != b->kind)
        return false;
    for (size_t i = 0; a->kind == AG_LAZY_CROSSING && i < 2; i++)
        if (lines_coincide(kernel, a->lines[0], b->lines[i]) && lines_coincide(kernel, a->lines[1], b->lines[!i]))
            return true;
    return ag_same_lazy(a, b);
}

int ag_lazy_compare(struct ag_kernel *kernel, const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    const int order = a == b ? 0 : compare(NULL, a, b);
    if (order != AG_UNSURE)
        return by_construction(kernel, order);
    if (is_made_alike(kernel, a, b))
        return by_construction(kernel, 0);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, compare(ag_begin_exactly(kernel), a, b));
}

/* By direction, taken forward, and then from right to left. */
int ag_compare_lines(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b)
{
    if (ag_same_line(a, b))
        return by_construction(kernel, 0);
    const int half = ag_line_half(kernel, b), turn = ag_lines_turn(kernel, b, a);
    return half * (turn != 0 ? turn * ag_line_half(kernel, a) : ag_line_side(kernel, b, a->anchor));
}

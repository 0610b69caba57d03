/* The lazy kernel: the points and lines of visibility, and every decision about them.

   A lazy point or line is a pair of balls and the construction that made it.  A decision tries the balls, then the
   constructions, which know most zeros (a line holds the points that define it), and then rebuilds the exact numbers.
   Constructions are a few steps deep whatever the input.  Points have degree 1, 2 (tangents from a point) or 4 (common
   tangents), and the crossings of lines through them have the product.

   Lines are directed, and no direction is preferred. */
#ifndef AG_VISIBILITY_KERNEL_H
#define AG_VISIBILITY_KERNEL_H

#include "predicates/conic/arc.h"
#include "predicates/number/real.h"
#include "predicates/visibility/arena.h"

struct ag_line;
struct ag_subarc;

enum ag_lazy_kind {
    AG_LAZY_RATIONAL,
    AG_LAZY_SCALED,   /* the doubles of `rational`, which may be any finite ones, times 10^choice */
    AG_LAZY_CROSSING, /* of two lines */
    AG_LAZY_APEX,     /* where the tangents at the subarc's ends cross */
    /* The others lie on the conic of `subarc`. */
    AG_LAZY_HIT,     /* where `line` leaves the hollow side (`choice` 1) or enters it (-1) */
    AG_LAZY_CONTACT, /* of a tangent from `viewer`; `choice` is the sign of its square root */
    AG_LAZY_COMMON,  /* the contact of a tangent to `other` too; `choice` counts the roots */
    AG_LAZY_MEETING  /* with the conic of `other`; `choice` counts the roots */
};

struct ag_lazy_point {
    struct ag_ball x, y;
    enum ag_lazy_kind kind;
    int32_t choice;
    union {
        const struct ag_point *rational;
        const struct ag_line *lines[2];
        struct {
            const struct ag_subarc *subarc;
            union {
                const struct ag_line *line;
                const struct ag_lazy_point *viewer;
                const struct ag_subarc *other;
            };
        };
    };
};

/* The line from `anchor` through `toward`; or, without that, the tangent to a subarc at `anchor`. */
struct ag_line {
    struct ag_ball dx, dy;
    const struct ag_lazy_point *anchor, *toward;
    const struct ag_subarc *touched;
    int hollow_side; /* of a tangent: 1 if the conic lies to its left, -1 if to its right */
};

/* A part of a curve that turns by less than a half turn, and so lies in the triangle of its ends and its apex. */
struct ag_subarc {
    struct ag_curve curve;
    const struct ag_lazy_point *ends[2], *apex;
    int8_t way; /* 1 if it runs as the curve does, else -1 */
};

enum { AG_KERNEL_MEMORIES = 16 };

struct ag_common_roots;

/* What the decisions need, for one thread.  {.stats = stats} is ready for use.  It must not move. */
struct ag_kernel {
    struct ag_stats *stats;

    struct ag_reals pool; /* for the decision in hand, as are the memories */
    struct {
        const struct ag_lazy_point *point;
        struct ag_vector value;
    } memories[AG_KERNEL_MEMORIES];
    uint32_t memory_count;
    struct ag_common_roots *common_roots; /* a cache */
    uint32_t cache_bits, cache_misses;

    struct ag_arena arena; /* holds the points and lines that are made */
};

void ag_kernel_clear(struct ag_kernel *kernel);

static inline bool ag_kernel_has_memory(const struct ag_kernel *kernel)
{
    return !kernel->arena.exhausted;
}

/* ---- Constructions by value, which refer to their arguments ---- */

struct ag_lazy_point ag_lazy_of_point(const struct ag_point *point);

/* (x, y) times 10^decimals, for any finite doubles.  It refers to `storage`, and costs no exact arithmetic. */
struct ag_lazy_point ag_lazy_of_scaled(struct ag_point *storage, double x, double y, int32_t decimals);

/* The points differ. */
static inline struct ag_line ag_line_through(const struct ag_lazy_point *anchor, const struct ag_lazy_point *toward)
{
    return (struct ag_line){
        ag_ball_sub(toward->x, anchor->x), ag_ball_sub(toward->y, anchor->y), anchor, toward, NULL, 0};
}

/* ---- Constructions in the arena ---- */

const struct ag_lazy_point *ag_lazy_of_value(struct ag_kernel *kernel, const struct ag_exact_point *value);
/* The doubles are finite. */
const struct ag_lazy_point *ag_lazy_of_doubles(struct ag_kernel *kernel, double x, double y);
/* The lines are not parallel. */
const struct ag_lazy_point *ag_crossing(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b);

static inline const struct ag_line *ag_join(struct ag_kernel *kernel, const struct ag_lazy_point *anchor,
                                            const struct ag_lazy_point *toward)
{
    struct ag_line *line = ag_arena_take(&kernel->arena, sizeof *line);
    *line = ag_line_through(anchor, toward);
    return line;
}

/* ---- Decisions ---- */

/* The stages behind the inline filter below. */
int ag_line_side_slowly(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *point);

/* 1 if the point is to the left of the line, 0 if on it, -1 if to its right. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as a construction */
static inline int ag_line_side(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *point)
{
    if (point == line->anchor || point == line->toward)
        return ag_decided(kernel->stats, AG_PREDICATE_SIGHT, AG_STAGE_FILTER, 0);
    const struct ag_ball x = ag_ball_sub(point->x, line->anchor->x), y = ag_ball_sub(point->y, line->anchor->y);
    const int side = ag_ball_sign(ag_ball_det(line->dx, line->dy, x, y));
    return side != 0 ? ag_decided(kernel->stats, AG_PREDICATE_SIGHT, AG_STAGE_FILTER, side)
                     : ag_line_side_slowly(kernel, line, point);
}

/* The turn a, b, c: 1 is left. */
int ag_lazy_orient(struct ag_kernel *kernel, const struct ag_lazy_point *a, const struct ag_lazy_point *b,
                   const struct ag_lazy_point *c);
/* 1 if b points to the left of a, 0 if they are parallel, -1 if it points to the right. */
int ag_lines_turn(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b);
/* 1 if b lies further in the line's direction than a does, 0 if as far, -1 if less far. */
int ag_line_order(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *a,
                  const struct ag_lazy_point *b);
/* 1 if the line points forward in the order of ag_lazy_compare(), else -1. */
int ag_line_half(struct ag_kernel *kernel, const struct ag_line *line);
/* The sign of a - b in a linear order along a slanting axis.  Walls seldom run across that, so ties, which are dear,
   come only from equal points. */
int ag_lazy_compare(struct ag_kernel *kernel, const struct ag_lazy_point *a, const struct ag_lazy_point *b);

/* The sign of a - b in a linear order, in which lines are equal if they have the same points. */
int ag_compare_lines(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b);

static inline bool ag_lazy_equal(struct ag_kernel *kernel, const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    return ag_lazy_compare(kernel, a, b) == 0;
}

/* ---- Values ---- */

/* The point itself if it is built from rationals alone, and then true; else a rational near it, by that precision. */
bool ag_lazy_value(struct ag_kernel *kernel, struct ag_exact_point *value, const struct ag_lazy_point *point,
                   slong precision);
/* The point as a plain rational, if it is built from rationals alone; else as it is. */
const struct ag_lazy_point *ag_lazy_simplified(struct ag_kernel *kernel, const struct ag_lazy_point *point);
/* a + share (b - a), for points that are built from rationals alone; else a rational near that. */
const struct ag_lazy_point *ag_lazy_between(struct ag_kernel *kernel, const struct ag_lazy_point *a,
                                            const struct ag_lazy_point *b, double share);

#endif

/* The points and lines of visibility, and every decision about them.

   A point or line is a pair of balls and the construction that made it.  A decision tries the constructions, which know
   most zeros (a line holds the points that define it), then the balls, then rebuilds the exact numbers from the
   constructions.  Constructions are a few steps deep whatever the input.  Points have degree 1, 2 (extremes, tangents
   from a point) or 4 (common tangents), and so have the crossings of lines through them, multiplied.

   Every line points right, or straight up or down as the limit of such lines; "above" is its left side. */
#ifndef AG_VISIBILITY_KERNEL_H
#define AG_VISIBILITY_KERNEL_H

#include "predicates/number/real.h"
#include "predicates/sweep/event.h"
#include "predicates/visibility/arena.h"
#include "predicates/visibility/tie_memo.h"

struct ag_line;
struct ag_wall;

enum ag_lazy_kind {
    AG_LAZY_RATIONAL,
    AG_LAZY_EXTREME,  /* of touch.wall's arc; `choice` is its side */
    AG_LAZY_CROSSING, /* of the two lines */
    AG_LAZY_CONTACT,  /* of a tangent from touch.source; `choice` is the sign of its square root */
    AG_LAZY_COMMON    /* on common.walls[0], of a tangent to both arcs; `choice` counts the roots */
};

struct ag_lazy_point {
    struct ag_ball x, y;
    enum ag_lazy_kind kind;
    int32_t choice;
    union {
        const struct ag_point *rational;
        const struct ag_line *lines[2];
        struct {
            const struct ag_wall *wall;
            const struct ag_lazy_point *source;
        } touch;
        struct {
            const struct ag_wall *walls[2];
        } common;
    };
};

enum ag_line_kind { AG_LINE_JOIN, AG_LINE_VERTICAL, AG_LINE_LEVEL, AG_LINE_TANGENT };

struct ag_line {
    struct ag_ball dx, dy;              /* dx is an exact zero for most lines that are upright */
    const struct ag_lazy_point *anchor; /* of a tangent, the contact */
    const struct ag_lazy_point *other;  /* a second point on it, or NULL */
    const struct ag_wall *wall;         /* that a tangent touches */
    enum ag_line_kind kind;
};

/* An x-monotone arc with its ends as points, the left one first. */
struct ag_wall {
    struct ag_x_arc x_arc;
    const struct ag_lazy_point *ends[2];
};

enum { AG_KERNEL_MEMORIES = 16 };

struct ag_common_roots;

/* What the decisions need, for one thread.  {.stats = stats} is ready for use. */
struct ag_kernel {
    struct ag_stats *stats;
    struct ag_arena arena; /* holds the points and lines that are made */
    uint64_t ties;         /* zeros that no construction explained */

    struct ag_reals pool; /* for the decision in hand, as are the memories */
    struct {
        const struct ag_lazy_point *point;
        struct ag_vector value;
    } memories[AG_KERNEL_MEMORIES];
    uint32_t memory_count;
    struct ag_common_roots *common_roots; /* a cache */
    uint32_t cache_bits, cache_misses;
    struct ag_tie_memo known_ties;
};

void ag_kernel_clear(struct ag_kernel *kernel);

static inline bool ag_kernel_has_memory(const struct ag_kernel *kernel)
{
    return !kernel->arena.exhausted;
}

static inline struct ag_lazy_point ag_lazy_of_point(const struct ag_point *point)
{
    return (struct ag_lazy_point){ag_point_x(point), ag_point_y(point), AG_LAZY_RATIONAL, 0, {.rational = point}};
}

/* `wall` is any x-monotone arc of the extreme's arc. */
static inline struct ag_lazy_point ag_lazy_of_extreme(const struct ag_extreme *extreme, const struct ag_wall *wall)
{
    return (struct ag_lazy_point){extreme->x, extreme->y, AG_LAZY_EXTREME, extreme->side, {.touch = {wall, NULL}}};
}

static inline int ag_wall_bend(const struct ag_wall *wall)
{
    return ag_x_arc_bend(&wall->x_arc);
}

/* ---- Constructions, which live in the arena ---- */

const struct ag_lazy_point *ag_lazy_of_value(struct ag_kernel *kernel, const struct ag_exact_point *value);
/* The lines are not parallel. */
const struct ag_lazy_point *ag_crossing(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b);

/* `left` is before `right`, by x and then by y. */
const struct ag_line *ag_join(struct ag_kernel *kernel, const struct ag_lazy_point *left,
                              const struct ag_lazy_point *right);
/* It points up, so what is left of it is "above". */
const struct ag_line *ag_vertical(struct ag_kernel *kernel, const struct ag_lazy_point *point);
/* `other` is a further point that is known to lie on the tangent, or NULL. */
const struct ag_line *ag_tangent_at(struct ag_kernel *kernel, const struct ag_wall *wall,
                                    const struct ag_lazy_point *contact, const struct ag_lazy_point *other);
/* A line that has all of the wall on or above it (`side` 1) or below it (-1).  For a segment, its own line. */
const struct ag_line *ag_line_past(struct ag_kernel *kernel, const struct ag_wall *wall, int side);

/* ---- Decisions ---- */

/* 1 if the point is above the line, 0 if on it, -1 if below. */
int ag_line_side(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *point);
/* The sign of a's slope less b's. */
int ag_compare_slopes(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b);
/* True proves that they have the same x.  False proves nothing. */
static inline bool ag_surely_same_x(const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    return a->x.rad == 0 && b->x.rad == 0 && a->x.mid == b->x.mid;
}
/* True proves that their x differ.  False proves nothing. */
static inline bool ag_surely_other_x(const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    return ag_ball_sign(ag_ball_sub(a->x, b->x)) != 0;
}
/* Only a tangent can. */
bool ag_points_straight_down(struct ag_kernel *kernel, const struct ag_line *line);
/* The sign of a's x less b's. */
int ag_compare_x(struct ag_kernel *kernel, const struct ag_lazy_point *a, const struct ag_lazy_point *b);

/* 1 if the point is above the wall, 0 if on it, -1 if below.  Its x is within the wall's. */
int ag_wall_side(struct ag_kernel *kernel, const struct ag_wall *wall, const struct ag_lazy_point *point);
/* The ends of a segment on `line` lie within the wall's x, and not on its hollow side.  Does its middle reach there? */
bool ag_segment_dips(struct ag_kernel *kernel, const struct ag_wall *wall, const struct ag_line *line,
                     const struct ag_lazy_point *a, const struct ag_lazy_point *b);
/* True proves that no point of the wall is strictly on that side of the line.  False proves nothing. */
bool ag_line_clears(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_wall *wall, int side);
/* True proves that the point of `track` at the point's x is strictly on that side of the line.  False proves nothing.
 */
bool ag_track_passes(struct ag_kernel *kernel, const struct ag_line *track, const struct ag_lazy_point *point,
                     const struct ag_line *line, int side);

/* ---- Values ---- */

/* The point itself if that is built from rationals alone, and then true; else a rational near it, by that precision. */
bool ag_lazy_value(struct ag_kernel *kernel, struct ag_exact_point *value, const struct ag_lazy_point *point,
                   slong precision);
/* The doubles of its balls, which may be far off.  False, with `value` unchanged, if they are not finite. */
bool ag_lazy_guess(struct ag_exact_point *value, const struct ag_lazy_point *point);

#endif

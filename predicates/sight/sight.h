/* The points and lines of visibility, and every decision about them.

   A spot or line is a pair of balls and the recipe that made it.  A decision tries the recipes, which know most zeros
   (a line holds the spots that define it), then the balls, then rebuilds the exact numbers from the recipes.  Recipes
   are a few steps deep whatever the input.  Spots have degree 1, 2 (extremes, tangents from a point) or 4 (common
   tangents), and so have the crossings of lines through them, multiplied.

   Every line points right, or straight up or down as the limit of such lines; "above" is its left side. */
#ifndef AG_SIGHT_H
#define AG_SIGHT_H

#include "predicates/sight/arena.h"
#include "predicates/sight/real.h"
#include "predicates/sight/tie_memo.h"
#include "predicates/site.h"

struct ag_line;
struct ag_wall;

enum ag_spot_kind {
    AG_SPOT_POINT,
    AG_SPOT_EXTREME,  /* of touch.wall's arc; `choice` is its side */
    AG_SPOT_CROSSING, /* of the two lines */
    AG_SPOT_CONTACT,  /* of a tangent from touch.source; `choice` is the sign of its square root */
    AG_SPOT_COMMON    /* on common.walls[0], of a tangent to both arcs; `choice` counts the roots */
};

struct ag_spot {
    struct ag_ball x, y;
    enum ag_spot_kind kind;
    int32_t choice;
    union {
        const struct ag_point *point;
        const struct ag_line *lines[2];
        struct {
            const struct ag_wall *wall;
            const struct ag_spot *source;
        } touch;
        struct {
            const struct ag_wall *walls[2];
        } common;
    };
};

enum ag_line_kind { AG_LINE_JOIN, AG_LINE_VERTICAL, AG_LINE_LEVEL, AG_LINE_TANGENT };

struct ag_line {
    struct ag_ball dx, dy;        /* dx is an exact zero for most lines that are upright */
    const struct ag_spot *anchor; /* of a tangent, the contact */
    const struct ag_spot *other;  /* a second spot on it, or NULL */
    const struct ag_wall *wall;   /* that a tangent touches */
    enum ag_line_kind kind;
};

/* A piece with its ends as spots, the left one first. */
struct ag_wall {
    struct ag_piece piece;
    const struct ag_spot *ends[2];
};

enum { AG_SIGHT_MEMORIES = 16 };

struct ag_common_roots;

/* What the decisions need, for one thread.  {.stats = stats} is ready for use. */
struct ag_sight {
    struct ag_stats *stats;
    struct ag_arena arena; /* holds the spots and lines that are made */
    uint64_t ties;         /* zeros that no recipe explained */

    struct ag_reals pool; /* for the decision in hand, as are the memories */
    struct {
        const struct ag_spot *spot;
        struct ag_vector value;
    } memories[AG_SIGHT_MEMORIES];
    uint32_t memory_count;
    struct ag_common_roots *common_roots; /* a cache */
    uint32_t cache_bits, cache_misses;
    struct ag_tie_memo known_ties;
};

void ag_sight_clear(struct ag_sight *sight);

static inline struct ag_spot ag_spot_of_point(const struct ag_point *point)
{
    return (struct ag_spot){ag_point_x(point), ag_point_y(point), AG_SPOT_POINT, 0, {.point = point}};
}

/* `wall` is any piece of the extreme's arc. */
static inline struct ag_spot ag_spot_of_extreme(const struct ag_extreme *extreme, const struct ag_wall *wall)
{
    return (struct ag_spot){extreme->x, extreme->y, AG_SPOT_EXTREME, extreme->side, {.touch = {wall, NULL}}};
}

static inline int ag_wall_bend(const struct ag_wall *wall)
{
    return ag_piece_bend(&wall->piece);
}

/* ---- Constructions, which live in the arena ---- */

const struct ag_spot *ag_spot_of_value(struct ag_sight *sight, const struct ag_exact_point *value);
/* The lines are not parallel. */
const struct ag_spot *ag_crossing(struct ag_sight *sight, const struct ag_line *a, const struct ag_line *b);

/* `left` is before `right`, by x and then by y. */
const struct ag_line *ag_join(struct ag_sight *sight, const struct ag_spot *left, const struct ag_spot *right);
/* It points up, so what is left of it is "above". */
const struct ag_line *ag_vertical(struct ag_sight *sight, const struct ag_spot *spot);
/* `other` is a further spot that is known to lie on the tangent, or NULL. */
const struct ag_line *ag_tangent_at(struct ag_sight *sight, const struct ag_wall *wall, const struct ag_spot *contact,
                                    const struct ag_spot *other);
/* A line that has all of the wall on or above it (`side` 1) or below it (-1).  For a segment, its own line. */
const struct ag_line *ag_line_past(struct ag_sight *sight, const struct ag_wall *wall, int side);

/* ---- Decisions ---- */

/* 1 if the spot is above the line, 0 if on it, -1 if below. */
int ag_line_side(struct ag_sight *sight, const struct ag_line *line, const struct ag_spot *spot);
/* The sign of a's slope less b's. */
int ag_compare_slopes(struct ag_sight *sight, const struct ag_line *a, const struct ag_line *b);
/* True proves that they have the same x.  False proves nothing. */
static inline bool ag_surely_same_x(const struct ag_spot *a, const struct ag_spot *b)
{
    return a->x.rad == 0 && b->x.rad == 0 && a->x.mid == b->x.mid;
}
/* True proves that their x differ.  False proves nothing. */
static inline bool ag_surely_other_x(const struct ag_spot *a, const struct ag_spot *b)
{
    return ag_ball_sign(ag_ball_sub(a->x, b->x)) != 0;
}
/* Only a tangent can. */
bool ag_points_straight_down(struct ag_sight *sight, const struct ag_line *line);
/* The sign of a's x less b's. */
int ag_compare_x(struct ag_sight *sight, const struct ag_spot *a, const struct ag_spot *b);

/* 1 if the spot is above the wall, 0 if on it, -1 if below.  Its x is within the wall's. */
int ag_wall_side(struct ag_sight *sight, const struct ag_wall *wall, const struct ag_spot *spot);
/* The ends of a segment on `line` lie within the wall's x, and not on its hollow side.  Does its middle reach there? */
bool ag_segment_dips(struct ag_sight *sight, const struct ag_wall *wall, const struct ag_line *line,
                     const struct ag_spot *a, const struct ag_spot *b);
/* True proves that no point of the wall is strictly on that side of the line.  False proves nothing. */
bool ag_line_clears(struct ag_sight *sight, const struct ag_line *line, const struct ag_wall *wall, int side);
/* True proves that the point of `track` at the spot's x is strictly on that side of the line.  False proves nothing. */
bool ag_track_passes(struct ag_sight *sight, const struct ag_line *track, const struct ag_spot *spot,
                     const struct ag_line *line, int side);

/* ---- Values ---- */

/* The spot itself if that is built from rationals alone, and then true; else a rational near it, by that precision. */
bool ag_spot_value(struct ag_sight *sight, struct ag_exact_point *value, const struct ag_spot *spot, slong precision);
/* The doubles of its balls, which may be far off.  False, with `value` unchanged, if they are not finite. */
bool ag_spot_guess(struct ag_exact_point *value, const struct ag_spot *spot);

#endif

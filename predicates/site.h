/* Sites and pieces: what a sweep from left to right decides about.

   A site is a rational point or an extreme: a point strictly inside an arc where the tangent is vertical.  Extremes
   have degree 2.  Sites are ordered by x, then by y, as if the plane were sheared a little, so a vertical segment runs
   "rightward" when it runs up.  A piece is the part of a curve between two sites with no extreme between them. */
#ifndef AG_SITE_H
#define AG_SITE_H

#include "predicates/arc.h"

struct ag_extreme {
    struct ag_ball x, y;
    int8_t side; /* -1 where the arc is leftmost, 1 where it is rightmost */
};

struct ag_site {
    const struct ag_point *point; /* NULL for an extreme */
    const struct ag_extreme *extreme;
    struct ag_curve curve; /* the extreme's arc */
};

struct ag_piece {
    struct ag_curve curve;
    bool rightward;   /* the curve runs from the piece's left end to its right end */
    double low, high; /* for an arc, bounds on the piece's y, which may be infinite */
};

/* Finds an arc's extremes in the order that it passes them, and returns their number. */
uint32_t ag_curve_extremes(struct ag_stats *stats, struct ag_extreme extremes[2], const struct ag_curve *curve);

/* The piece of an arc between two of its sites, `left` before `right`. */
struct ag_piece ag_arc_piece(const struct ag_curve *curve, bool rightward, const struct ag_site *left,
                             const struct ag_site *right);

static inline struct ag_piece ag_segment_piece(const struct ag_curve *curve, bool rightward)
{
    return (struct ag_piece){*curve, rightward, -INFINITY, INFINITY};
}

/* 1 for a cup, which bends upward; -1 for a cap; 0 for a segment. */
static inline int ag_piece_bend(const struct ag_piece *piece)
{
    return piece->rightward ? ag_curve_turn(&piece->curve) : -ag_curve_turn(&piece->curve);
}

/* The sign of a - b, by x and then by y. */
int ag_compare_sites(struct ag_stats *stats, const struct ag_site *a, const struct ag_site *b);

/* For messages: the site's coordinates, good to 20 digits. */
void ag_site_place(struct ag_exact_point *place, const struct ag_site *site);

/* The stages behind the next for an arc or an extreme. */
int ag_piece_side_curved(struct ag_stats *stats, const struct ag_piece *piece, const struct ag_site *site);

/* 1 if the site is above the piece, 0 if on it, -1 if below.  It must lie between the piece's ends in the order of
   sites, or be one of them. */
static inline int ag_piece_side(struct ag_stats *stats, const struct ag_piece *piece, const struct ag_site *site)
{
    if (piece->curve.arc || !site->point)
        return ag_piece_side_curved(stats, piece, site);
    const int turn = ag_orient(stats, piece->curve.from, piece->curve.to, site->point);
    return piece->rightward ? turn : -turn;
}

/* Two pieces hold the site and go on past it.  1 if a is above b just after it, -1 if below, 0 if they overlap. */
int ag_pieces_order_after(struct ag_stats *stats, const struct ag_site *site, const struct ag_piece *a,
                          const struct ag_piece *b);

/* A quick test for two pieces whose ranges of x overlap, one of them or both curved.  True proves that they have no
   common point that is inside both curves and no site of either piece.  False proves nothing. */
bool ag_pieces_apart(struct ag_stats *stats, const struct ag_piece *lower, const struct ag_piece *upper);

#endif

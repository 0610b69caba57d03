/* Every predicate, on one page.  Each is exact, and stops at the first of its stages that is certain:

       D  doubles, with an error bound derived by hand      W  integers of bounded length, on the stack
       B  balls, which carry their own bound                R  integers and rationals of any length
       A  algebraic numbers

   `--stats` counts D and B as "filter".  A capital is a stage written by hand, since profiles or common ties ask for
   it. Small letters come from one formula, by predicates/number/stages.h.  The degree is that of the polynomial whose
   sign decides, in the coordinates and an arc's tangent u; a star means that its arguments may hold a square root.

   predicate                    answers                                           degree  stages     counted as

   point/
   ag_compare_points            the order by x, then by y                         1       D R        compare
   ag_orient                    whether three points turn left                    2       D b W R    orient
   ag_incircle                  a point against the circle through three others   4       D b W r    incircle
   ag_hull_side                 a point against the convex hull of others         2       as orient  hull
   ag_orient_doubles            ag_orient() of any doubles, with no set-up        2       D W
   ag_incircle_doubles          ag_incircle() likewise                            4       D W

   conic/
   ag_direction_half            whether a tangent or chord points right           1       b W r      direction
   ag_direction_cross           whether one such points left of another           2       b W r      direction
   ag_room_side                 a point against the room of a curve               4       D W b W R  room
   ag_room_side_of_doubles      the same for any doubles, with no set-up          4       D W b W R
   ag_on_curve                  whether a point is on a curve                     4       D W b W R  on-arc
   ag_curves_meet, segments     how often they cross or touch, or if they overlap 2       as orient  meet
   ag_curves_meet, otherwise    the same, from the roots of a quartic             roots   b r A      meet
   ag_intersection_offset       a common point of two curves against a rational   roots   R A

   sweep/
   ag_curve_extremes            where an arc's tangent is vertical                1       b W r      direction
   ag_compare_events            the order of points and extremes                  1*      b r a      compare
   ag_x_arc_side                an event above or below an x-monotone arc         4*      b r a      side
   ag_x_arcs_order_after        which of two is above, just after an event        6*      b W r a    order
                                the same, for arcs with one tangent               14*     b r a      order
   ag_x_arcs_apart              whether their heights keep two apart; may not say 1*      b          meet

   array/
   ag_orient_array              ag_orient() of doubles, several at a time         2       D, then as the single one
   ag_incircle_array            ag_incircle() likewise                            4       D, then as the single one
   ag_room_array                ag_room_side() likewise                           4       D, then as the single one

   stroke/
   ag_strokes_meet              ag_curves_meet() of strokes
   ag_stroke_wind               a stroke's part in a winding number               4       as orient and room
   ag_stroke_passes             whether a point is inside a stroke, and where     4       R
   ag_compare_departures        the order of strokes round their common start     14      r
   ag_loop_turn                 the sign of a loop's area; 0 if it cannot tell    none    Arb's balls
   those of stroke_rough.h      turns, departures and distances; may not say              D

   visibility/, on lazy points, whose coordinates may hold roots
   ag_line_side, ag_lazy_orient a point against a line                            2*      b r a      sight
   ag_lines_turn                whether one line points left of another           2*      b r a      sight
   ag_line_order                the order of two points along a line              2*      b r a      sight
   ag_lazy_compare              the order of points along a slanting axis         1*      b r a      sight
   ag_line_half                 whether a line points forward along that axis     1*      b r a      sight
   ag_compare_lines             a linear order of lines                           2*      b r a      sight
   ag_hollow_side               a point against a conic                           4*      b r a      sight
   ag_segment_dips              whether a segment reaches into a conic            high    b r a      sight
   ag_line_cuts                 whether a line crosses a subarc                   8*      b r a      sight
   ag_subarc_is_short           whether a part of an arc turns little             high    b r a      tangent
   ag_common_tangent            the line that touches two subarcs                 roots   B R A      tangent
   ag_disc_side                 a point against the range of a camera             2*      b r a      sight
   ag_compare_powers            for which of two discs a point has less power     2*      b r a      sight
   ag_disc_misses_box, _segment whether these are out of range; may not say       2, 4    D B
   ag_rough_orient, _cross      turns in the loops of location and views          2       D          orient

   doc/predicates.md and doc/sweep-predicates.md have the proofs, and doc/contributing.md shows how to add one. */
#ifndef AG_PREDICATES_H
#define AG_PREDICATES_H

#include "predicates/array/array.h"
#include "predicates/conic/direction.h"
#include "predicates/conic/intersection.h"
#include "predicates/conic/meet.h"
#include "predicates/conic/room.h"
#include "predicates/point/doubles.h"
#include "predicates/point/hull.h"
#include "predicates/point/incircle.h"
#include "predicates/point/point.h"
#include "predicates/stroke/stroke_place.h"
#include "predicates/sweep/event.h"

#endif

/* An arc lies in the four triangles of its control polygon after two halvings.

   In homogeneous form, from the arc's start, its control points are (0, 1), (u / 2, w) and (d, 1).  For w >= -0.9 every
   weight after a halving is at least 1/20, so a rounding of the input grows less than 2^9-fold.  With M the largest
   coordinate, the input is good to 2^-49 (M + |u|), and 2^-38 of that sum leaves room for the other roundings. */
#include "predicates/stroke/stroke_rough.h"

enum { HULL_POINTS = 9 };

static const double LEAST_WEIGHT = -0.9;

/* To a relative 2^-50, or NaN out of range. */
static double rough_value(const fmpq_t value)
{
    if (fmpq_is_zero(value))
        return 0;
    if (ag_fmpz_is_small(fmpq_numref(value)) && ag_fmpz_is_small(fmpq_denref(value)))
        return (double)*fmpq_numref(value) / (double)*fmpq_denref(value);
    slong above = 0, below = 0;
    const double ratio = fmpz_get_d_2exp(&above, fmpq_numref(value)) / fmpz_get_d_2exp(&below, fmpq_denref(value));
    return FLINT_ABS(above - below) < AG_RANGE_BITS ? ratio * ag_power_of_two((int)(above - below)) : NAN;
}

struct ag_rough_node ag_rough_node_of(const struct ag_exact_point *point)
{
    const double x = rough_value(point->x), y = rough_value(point->y);
    return isnan(x + y) ? (struct ag_rough_node){0, 0, INFINITY}
                        : (struct ag_rough_node){x, y, 0x1p-49 * (fabs(x) + fabs(y))};
}

static double hull_error(const struct ag_rough_stroke *arc)
{
    const double error =
        0x1p11 * (arc->ends[0].error + arc->ends[1].error) + 0x1p-38 * (fabs(arc->lead[0]) + fabs(arc->lead[1]));
    return arc->weight >= LEAST_WEIGHT && !isnan(error) ? error : INFINITY;
}

/* Replaces the three control points at 0, `stride` and twice that by the five of the two halves. */
static void halve(double (*points)[3], size_t stride)
{
    for (int i = 0; i < 3; i++) {
        points[stride / 2][i] = (points[0][i] + points[stride][i]) / 2;
        points[3 * stride / 2][i] = (points[stride][i] + points[2 * stride][i]) / 2;
        points[stride][i] = (points[stride / 2][i] + points[3 * stride / 2][i]) / 2;
    }
}

/* Those at even places are on the stroke.  Returns their count. */
static int find_hull(struct ag_rough_node hull[HULL_POINTS], const struct ag_rough_stroke *stroke)
{
    const struct ag_rough_node *from = &stroke->ends[0], *to = &stroke->ends[1];
    hull[0] = *from;
    hull[1] = *to;
    if (stroke->turn == 0)
        return 2;
    const double error = hull_error(stroke);
    double points[HULL_POINTS][3] = {[0] = {0, 0, 1},
                                     [4] = {stroke->lead[0] / 2, stroke->lead[1] / 2, stroke->weight},
                                     [8] = {to->x - from->x, to->y - from->y, 1}};
    halve(points, 4);
    halve(points, 2);
    halve(points + 4, 2);
    for (int i = 1; i < HULL_POINTS - 1; i++)
        hull[i] = isinf(error) ? (struct ag_rough_node){0, 0, INFINITY}
                               : (struct ag_rough_node){from->x + points[i][0] / points[i][2],
                                                        from->y + points[i][1] / points[i][2], error};
    hull[HULL_POINTS - 1] = *to;
    return HULL_POINTS;
}

static struct ag_rect box_round(const struct ag_rough_node *points, int count, double reach)
{
    struct ag_rect box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int i = 0; i < count; i++) {
        const double margin = 2 * points[i].error + reach * (1 + 0x1p-40), place[2] = {points[i].x, points[i].y};
        for (int axis = 0; axis < 2; axis++) {
            box.low[axis] = FLINT_MIN(box.low[axis], place[axis] - margin);
            box.high[axis] = FLINT_MAX(box.high[axis], place[axis] + margin);
        }
    }
    return box;
}

struct ag_rough_stroke ag_rough_stroke_of(const struct ag_stroke *stroke)
{
    struct ag_rough_stroke rough = {.ends = {ag_rough_node_of(&stroke->from), ag_rough_node_of(&stroke->to)},
                                    .turn = stroke->turn};
    if (stroke->turn != 0) {
        const double root = sqrt(rough_value(stroke->beta));
        rough.lead[0] = rough_value(stroke->u.x) / root;
        rough.lead[1] = rough_value(stroke->u.y) / root;
        rough.weight = rough_value(stroke->z) / root / 2;
    }
    struct ag_rough_node hull[HULL_POINTS];
    const int count = find_hull(hull, &rough);
    rough.box = box_round(hull, count, 0);
    if (isinf(rough.box.high[0]))
        rough.box = ag_rect_of_extent(stroke);
    return rough;
}

struct ag_rect ag_rect_of_stroke(const struct ag_stroke *stroke)
{
    return ag_rough_stroke_of(stroke).box;
}

/* The side of the line on which all within `reach` of c lies.  The errors of the points are at least 2^-49 of their
   coordinates, so doubling them pays for the roundings here. */
static int side_of(const struct ag_rough_node *a, const struct ag_rough_node *b, const struct ag_rough_node *c,
                   double reach)
{
    const double dx = b->x - a->x, dy = b->y - a->y, px = c->x - a->x, py = c->y - a->y;
    const double error = 2 * (a->error + b->error + c->error), det = dx * py - dy * px;
    const double bound = (fabs(dx) + fabs(dy) + 2 * error) * (error + 2 * reach) + (fabs(px) + fabs(py)) * error;
    return fabs(det) > bound ? (det > 0) - (det < 0) : 0;
}

int ag_rough_turn(const struct ag_rough_node *a, const struct ag_rough_node *b, const struct ag_rough_node *c)
{
    return side_of(a, b, c, 0);
}

int ag_rough_compare_departures(const struct ag_rough_node *node, const struct ag_rough_node *a,
                                const struct ag_rough_node *b)
{
    const double rise_a = a->y - node->y, rise_b = b->y - node->y, error = 2 * (node->error + a->error + b->error);
    if (!(fabs(rise_a) > error && fabs(rise_b) > error))
        return 0;
    return (rise_a < 0) != (rise_b < 0) ? (rise_a < 0) - (rise_b < 0) : -side_of(node, a, b, 0);
}

struct ag_rough_node ag_rough_departure(const struct ag_rough_stroke *stroke, int end)
{
    struct ag_rough_node hull[HULL_POINTS];
    const int count = find_hull(hull, stroke);
    return hull[end == 0 ? 1 : count - 2];
}

bool ag_rough_is_far(const struct ag_rough_stroke *stroke, const struct ag_rough_node *point, double reach)
{
    if (stroke->turn == 0)
        return side_of(&stroke->ends[0], &stroke->ends[1], point, reach) != 0;
    struct ag_rough_node hull[HULL_POINTS];
    const struct ag_rect box = box_round(point, 1, reach);
    const int count = find_hull(hull, stroke);
    for (int first = 0; first + 2 < count; first += 2) {
        const struct ag_rect piece = box_round(&hull[first], 3, 0);
        if (ag_rects_overlap(&piece, &box))
            return false;
    }
    return true;
}

/* Unless the arc is nearly full, that point is on its two inner pieces.  An arc that turns left is right of its chord.
 */
bool ag_rough_middle_is_far(const struct ag_rough_stroke *a, const struct ag_rough_stroke *b, double reach)
{
    struct ag_rough_node hull[HULL_POINTS];
    if (find_hull(hull, a) < HULL_POINTS || a->weight < -0.8)
        return false;
    const int side = side_of(&b->ends[0], &b->ends[1], &hull[2], reach);
    bool is_far = side != 0 && side != -b->turn;
    for (int i = 3; is_far && i <= 6; i++)
        is_far = side_of(&b->ends[0], &b->ends[1], &hull[i], reach) == side;
    return is_far;
}

bool ag_rough_chord_parts(const struct ag_rough_stroke *a, const struct ag_rough_stroke *b, const bool is_shared[2])
{
    struct ag_rough_node hull[HULL_POINTS];
    const int count = find_hull(hull, b), first = is_shared[0], last = count - 1 - is_shared[1];
    const int side = first <= last ? side_of(&a->ends[0], &a->ends[1], &hull[first], 0) : 0;
    bool parts = side != 0 && side != -a->turn;
    for (int i = first + 1; parts && i <= last; i++)
        parts = side_of(&a->ends[0], &a->ends[1], &hull[i], 0) == side;
    return parts;
}

/* Twice the triangle's area, and in `doubt` its error.  That also covers the roundings of a sum of up to 2^29 terms. */
static double triangle(const struct ag_rough_node *a, const struct ag_rough_node *b, const struct ag_rough_node *c,
                       double *doubt)
{
    const double dx = b->x - a->x, dy = b->y - a->y, px = c->x - a->x, py = c->y - a->y;
    const double error = 2 * (a->error + b->error + c->error), det = dx * py - dy * px;
    *doubt += (fabs(dx) + fabs(dy) + fabs(px) + fabs(py) + 2 * error) * error + 0x1p-22 * fabs(det);
    return det;
}

void ag_rough_area_add(struct ag_rough_area *area, const struct ag_rough_stroke *stroke, int sign)
{
    struct ag_rough_node hull[HULL_POINTS];
    const int count = find_hull(hull, stroke), stride = count == 2 ? 1 : 2;
    for (int i = 0; i + 1 < count; i += stride) {
        area->sum += sign * triangle(&area->origin, &hull[i], &hull[i + stride], &area->doubt);
        if (stride == 2) {
            const double cap = triangle(&hull[i], &hull[i + 1], &hull[i + 2], &area->doubt);
            area->doubt += fabs(cap);
        }
    }
}

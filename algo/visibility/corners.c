/* Two windows that end on walls meet along each ray.  Each ends there at the ray's own vertex, or where the ray hits
   its wall.  Only those hits are constructed, and in doubles wherever the ray meets the wall steeply enough. */
#include "algo/visibility/corners.h"

#include <stdlib.h>

#include "algo/rank.h"
#include "predicates/number/rounding.h"
#include "predicates/visibility/face.h"

void ag_view_corners_clear(struct ag_view_corners *corners)
{
    free(corners->items);
    free(corners->points);
    *corners = (struct ag_view_corners){0};
}

/* ---- The order of the sectors ---- */

static int compare_directions(const struct ag_view *view, uint32_t a, uint32_t b)
{
    if (a == b)
        return 0;
    const struct ag_line lines[2] = {ag_view_line(view, a), ag_view_line(view, b)};
    const int half = ag_line_half(view->kernel, &lines[0]);
    return half != ag_line_half(view->kernel, &lines[1]) ? half : ag_lines_turn(view->kernel, &lines[1], &lines[0]);
}

static int compare_sectors(void *closure, uint32_t a, uint32_t b)
{
    const struct ag_view *view = closure;
    return compare_directions(view, view->sectors[a].through[0], view->sectors[b].through[0]);
}

static bool sort_sectors(struct ag_view *view)
{
    uint32_t *ranks = ag_allocate(view->sector_count, sizeof *ranks);
    const bool ok = ranks && ag_rank(ranks, view->sector_count, compare_sectors, view) != AG_NONE;
    for (uint32_t i = 0; ok && i < view->sector_count; i++)
        while (ranks[i] != i) {
            const uint32_t place = ranks[i];
            const struct ag_sector moved = view->sectors[place];
            view->sectors[place] = view->sectors[i];
            view->sectors[i] = moved;
            ranks[i] = ranks[place];
            ranks[place] = place;
        }
    free(ranks);
    return ok;
}

/* ---- Which corners there are ---- */

/* The point of a side on a ray, where that is the ray's own; else NULL.  A ray may pass the end of a convex subarc on
   its way into the hollow, and then hits it further on. */
static const struct ag_lazy_point *own_point(const struct ag_view *view, uint32_t side, uint32_t through)
{
    if (through >= AG_TANGENT) {
        const struct ag_view_tangent *tangent = &view->tangents[through - AG_TANGENT];
        return tangent->side == side ? tangent->contact : NULL;
    }
    const uint32_t end = through == ag_side_vertex(view->scene, side, 1);
    if (through != ag_side_vertex(view->scene, side, end))
        return NULL;
    const struct ag_subarc *convex = side % 4 == 0 ? ag_side_subarc(view->scene, side) : NULL;
    return convex && ag_tangent_side(view->kernel, convex, end, view->viewpoint) > 0
               ? NULL
               : ag_vertex_point(view->scene, through);
}

/* Where a window that ends on the side `before` meets one that ends on `after`.  The two corners are one at a vertex
   that both sides have, and none in the middle of a wall.  As in the expansion, all is written and some is counted. */
static inline struct ag_view_corner *add_joint(struct ag_view_corner *next, const struct ag_view *view, uint32_t before,
                                               uint32_t last, uint32_t after, uint32_t first)
{
    const struct ag_scene *scene = view->scene;
    const uint32_t wall = ag_across(scene, after) - AG_WALL;
    uint32_t is_shared = (uint32_t)(ag_side_vertex(scene, before, 1) == last) &
                         (uint32_t)(ag_side_vertex(scene, after, 0) == first) & (uint32_t)(last == first);
    if ((before > after ? before : after) >= 4 * scene->triangle_count && is_shared)
        is_shared = own_point(view, before, last) && own_point(view, after, first);
    const uint32_t is_one = is_shared | (uint32_t)(before == after);
    *next = (struct ag_view_corner){AG_NONE, before, last};
    next += 1 - is_one;
    *next = (struct ag_view_corner){wall, after, first};
    return next + 1 - (is_one & (uint32_t)(ag_across(scene, before) - AG_WALL == wall));
}

/* The same across directions in which a wall at the viewpoint hides all. */
static struct ag_view_corner *add_gap(struct ag_view_corner *next, const struct ag_view *view, uint32_t before,
                                      uint32_t last, uint32_t after, uint32_t first)
{
    if (own_point(view, before, last) != view->viewpoint)
        *next++ = (struct ag_view_corner){AG_NONE, before, last};
    if (own_point(view, after, first) != view->viewpoint)
        *next++ = (struct ag_view_corner){AG_NONE, AG_NONE, AG_NONE};
    *next = (struct ag_view_corner){ag_across(view->scene, after) - AG_WALL, after, first};
    return next + 1;
}

static uint32_t list_corners(struct ag_view_corner *items, const struct ag_view *view)
{
    const struct ag_ray *rays = view->rays;
    struct ag_view_corner *next = items;
    for (uint32_t i = 0; i < view->sector_count; i++) {
        const struct ag_sector *sector = &view->sectors[i];
        const struct ag_sector *following = i + 1 < view->sector_count ? sector + 1 : view->sectors;
        uint32_t before = rays[sector->rays[0]].end - AG_WALL, ray = rays[sector->rays[0]].next;
        for (const uint32_t stop = sector->rays[1]; ray != stop; ray = rays[ray].next) {
            const uint32_t after = rays[ray].end - AG_WALL;
            next = add_joint(next, view, before, rays[ray].through[1], after, rays[ray].through[0]);
            before = after;
        }
        const struct ag_ray *start = &rays[following->rays[0]];
        const uint32_t last = rays[ray].through[1], after = start->end - AG_WALL, first = start->through[0];
        /* At a cusp that points into the gallery, the gap has no width. */
        if (view->is_sorted || (compare_directions(view, sector->through[1], following->through[0]) == 0 &&
                                own_point(view, before, last) != view->viewpoint))
            next = add_joint(next, view, before, last, after, first);
        else
            next = add_gap(next, view, before, last, after, first);
    }
    return (uint32_t)(next - items);
}

/* ---- Where they are ---- */

const struct ag_lazy_point *ag_view_corner_point(const struct ag_view *view, const struct ag_view_corner *corner)
{
    const struct ag_lazy_point *own =
        corner->side == AG_NONE ? view->viewpoint : own_point(view, corner->side, corner->through);
    if (own)
        return own;
    struct ag_line *line = ag_arena_take(&view->kernel->arena, sizeof *line);
    *line = ag_view_line(view, corner->through);
    const struct ag_subarc *subarc = ag_side_subarc(view->scene, corner->side);
    return subarc ? ag_hit(view->kernel, subarc, line, ag_subarc_bend(subarc))
                  : ag_side_crossing(view->kernel, view->scene, corner->side, line);
}

static struct ag_rough_point round_exactly(const struct ag_view *view, const struct ag_lazy_point *point)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_lazy_value(view->kernel, &value, point, 128);
    ag_gallery_to_input(view->scene->gallery, &value);
    const struct ag_rough_point rounded = {ag_nearest_double(value.x), ag_nearest_double(value.y)};
    ag_exact_point_clear(&value);
    return rounded;
}

/* In the input's coordinates, which are `unit` times the gallery's. */
static struct ag_rough_point place_slowly(const struct ag_view *view, const struct ag_view_corner *corner,
                                          double allowed, double unit)
{
    const struct ag_arena_mark mark = view->kernel->arena.top;
    const struct ag_lazy_point *point = ag_view_corner_point(view, corner);
    const struct ag_rough_point at = (point->x.rad + point->y.rad) * AG_BALL_SLACK < allowed
                                         ? (struct ag_rough_point){point->x.mid / unit, point->y.mid / unit}
                                         : round_exactly(view, point);
    ag_arena_release(&view->kernel->arena, mark);
    return at;
}

/* The gallery's coordinates are so many times the input's. */
static double unit_of(const struct ag_scene *scene)
{
    return scene->gallery->decimals == 0 ? 1 : pow(10, scene->gallery->decimals);
}

/* Half of the error is left for the change of units. */
static double allowed_error(const struct ag_scene *scene, double unit)
{
    const struct ag_rect *box = &scene->box;
    const double size = fmax(fmax(-box->low[0], box->high[0]), fmax(-box->low[1], box->high[1]));
    const double allowed = size * AG_CORNER_ERROR / 2;
    return isnormal(unit) && isnormal(allowed / unit) && allowed > 2 * scene->mesh.error ? allowed : 0;
}

double ag_view_corner_error(const struct ag_scene *scene)
{
    const double unit = unit_of(scene), allowed = allowed_error(scene, unit);
    return allowed > 0 ? 2 * allowed / unit : 0;
}

/* A ray passes the ends p and q of a wall at distances that are as two cross products, each within the fan's tolerance.
   So the share of the way from p to q is off by less than that tolerance over their sum, twice.  For the ray's own
   vertex one product is exactly 0. */
static void place_corners(struct ag_view_corners *corners, const struct ag_view *view)
{
    const struct ag_scene *scene = view->scene;
    const struct ag_mesh_vertex *vertices = scene->mesh.vertices;
    const struct ag_rough_point from = ag_rough_of(view->viewpoint);
    const double unit = unit_of(scene), allowed = allowed_error(scene, unit);
    const double least_slope = 4 * view->fan.tolerance / allowed;
    const uint32_t first_curved = 4 * scene->triangle_count;
    for (uint32_t i = 0; i < corners->count; i++) {
        const struct ag_view_corner *corner = &corners->items[i];
        if (corner->side < first_curved && corner->through < AG_TANGENT) {
            const struct ag_rough_point p = vertices[ag_side_vertex(scene, corner->side, 0)].at;
            const struct ag_rough_point q = vertices[ag_side_vertex(scene, corner->side, 1)].at;
            const struct ag_rough_point through = vertices[corner->through].at;
            const struct ag_rough_point ray = {through.x - from.x, through.y - from.y};
            const double before = ag_rough_cross((struct ag_rough_point){p.x - from.x, p.y - from.y}, ray);
            const double after = ag_rough_cross(ray, (struct ag_rough_point){q.x - from.x, q.y - from.y});
            if (before + after > least_slope * (fabs(q.x - p.x) + fabs(q.y - p.y))) {
                const double share = before / (before + after), rest = 1 - share;
                const struct ag_rough_point at = {p.x == q.x ? p.x : rest * p.x + share * q.x,
                                                  p.y == q.y ? p.y : rest * p.y + share * q.y};
                corners->points[i] = unit == 1 ? at : (struct ag_rough_point){at.x / unit, at.y / unit};
                continue;
            }
        }
        corners->points[i] = place_slowly(view, corner, allowed, unit);
    }
}

bool ag_view_place_corners(struct ag_view_corners *corners, const struct ag_view *view)
{
    if (corners->count > corners->point_capacity) {
        struct ag_rough_point *points =
            ag_grow(corners->points, &corners->point_capacity, corners->count, sizeof *points);
        if (!points)
            return false;
        corners->points = points;
    }
    place_corners(corners, view);
    return ag_kernel_has_memory(view->kernel);
}

bool ag_view_list_corners(struct ag_view_corners *corners, struct ag_view *view)
{
    const size_t most = 2 * (size_t)view->ray_count + 1;
    struct ag_view_corner *items = ag_grow(corners->items, &corners->item_capacity, most, sizeof *items);
    corners->items = items ? items : corners->items;
    corners->count = 0;
    if (!items || (!view->is_sorted && !sort_sectors(view)))
        return false;
    corners->count = list_corners(items, view);
    return true;
}

/* The sum over the windows, each with the viewpoint as its third corner. */
double ag_view_curved_area(const struct ag_view *view)
{
    struct ag_area_sum sum;
    ag_area_sum_init(&sum, 0);
    for (uint32_t i = 0; i < view->sector_count; i++)
        for (uint32_t ray = view->sectors[i].rays[0]; ray != view->sectors[i].rays[1]; ray = view->rays[ray].next) {
            const struct ag_ray *right = &view->rays[ray], *left = &view->rays[right->next];
            const uint32_t side = right->end - AG_WALL;
            const struct ag_arena_mark mark = view->kernel->arena.top;
            const struct ag_lazy_point *from =
                ag_view_corner_point(view, &(struct ag_view_corner){0, side, right->through[0]});
            const struct ag_lazy_point *to =
                ag_view_corner_point(view, &(struct ag_view_corner){0, side, left->through[1]});
            const struct ag_face_side sides[3] = {
                {from, NULL, ag_side_subarc(view->scene, side)}, {to, NULL, NULL}, {view->viewpoint, NULL, NULL}};
            ag_area_sum_add_face(view->kernel, &sum, &(struct ag_face){sides, 3});
            ag_arena_release(&view->kernel->arena, mark);
        }
    double area = 0;
    ag_area_sum_round(&sum, 2 * (uint64_t)view->scene->gallery->decimals, &area);
    ag_area_sum_clear(&sum);
    return area;
}

bool ag_view_has_arc(const struct ag_scene *scene, const struct ag_view_corners *corners)
{
    for (uint32_t i = 0; scene->gallery->arc_count > 0 && i < corners->count; i++)
        if (corners->items[i].wall != AG_NONE && ag_gallery_arc(scene->gallery, corners->items[i].wall))
            return true;
    return false;
}

double ag_view_polygon_area(const struct ag_view_corners *corners)
{
    const struct ag_rough_point *points = corners->points;
    double twice = 0, size = 0;
    for (uint32_t i = 2; i < corners->count; i++) {
        const struct ag_rough_point a = {points[i - 1].x - points[0].x, points[i - 1].y - points[0].y};
        const struct ag_rough_point b = {points[i].x - points[0].x, points[i].y - points[0].y};
        twice += ag_rough_cross(a, b);
        size += fabs(a.x) + fabs(a.y);
    }
    return corners->count == 0 || (isfinite(twice) && size * size >= DBL_MIN) ? twice / 2 : NAN;
}

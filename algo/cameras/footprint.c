/* Each window of a view is a thin triangle from the viewpoint to a wall, or to a portal that is out of range. */
#include "algo/cameras/footprint.h"

enum { MOST_CHORDS = 64 };

static struct ag_rough_point plus(struct ag_rough_point a, double factor, struct ag_rough_point b)
{
    return (struct ag_rough_point){a.x + factor * b.x, a.y + factor * b.y};
}

static double dot(struct ag_rough_point a, struct ag_rough_point b)
{
    return a.x * b.x + a.y * b.y;
}

static struct ag_rough_point side_end(const struct ag_scene *scene, uint32_t side, uint32_t end)
{
    return scene->mesh.vertices[ag_side_vertex(scene, side, end)].at;
}

/* ---- Arcs ---- */

/* How many steps from a start a line leaves the hollow side (`rise` 1) or enters it (-1), or comes nearest to that. The
   letters are those of predicates/conic/arc.h. */
static double steps_to_arc(const struct ag_curve *curve, struct ag_rough_point start, struct ag_rough_point step,
                           int rise)
{
    const struct ag_arc *arc = curve->arc;
    const struct ag_rough_point a = {curve->from->x, curve->from->y}, u = {arc->ux, arc->uy};
    const struct ag_rough_point d = {curve->to->x - a.x, curve->to->y - a.y}, q = plus(start, -1, a);
    const double c[2] = {ag_rough_cross(q, d), ag_rough_cross(step, d)};
    const double la[2] = {ag_rough_cross(u, q), ag_rough_cross(u, step)};
    const double lb[2] = {ag_rough_cross(u, d) - arc->z * c[0] - la[0], -arc->z * c[1] - la[1]};
    const double value = arc->beta * c[0] * c[0] - la[0] * lb[0], bending = arc->beta * c[1] * c[1] - la[1] * lb[1];
    const double slope = 2 * arc->beta * c[0] * c[1] - la[0] * lb[1] - la[1] * lb[0];
    const double root = rise * sqrt(fmax(slope * slope - 4 * value * bending, 0));
    const double steps = slope * rise > 0 ? -2 * value / (slope + root) : (root - slope) / (2 * bending);
    return isfinite(steps) ? steps : 0;
}

/* From the middle of the chord to the apex. */
static struct ag_rough_point bulge_of(const struct ag_subarc *subarc)
{
    return plus(plus(ag_rough_of(subarc->apex), -0.5, ag_rough_of(subarc->ends[0])), -0.5,
                ag_rough_of(subarc->ends[1]));
}

/* For that share of the subarc. */
static uint32_t chord_count(const struct ag_subarc *subarc, double share, double error)
{
    const struct ag_rough_point bulge = bulge_of(subarc);
    const double count = 1 + 1.5 * share * sqrt(sqrt(dot(bulge, bulge)) / error);
    return count < MOST_CHORDS ? (uint32_t)count : MOST_CHORDS;
}

static void trace_subarc(struct ag_shape_edges *edges, const struct ag_subarc *subarc, struct ag_rough_point from,
                         struct ag_rough_point to, double error)
{
    const struct ag_rough_point bulge = bulge_of(subarc), chord = plus(to, -1, from);
    const uint32_t count = chord_count(subarc, 1, error);
    const double margin = ag_subarc_bend(subarc) > 0 ? 0 : fmin(error / sqrt(dot(bulge, bulge)), 0.25);
    struct ag_rough_point last = from;
    for (uint32_t i = 1; i < count; i++) {
        const struct ag_rough_point start = plus(from, (double)i / count, chord);
        const struct ag_rough_point next = plus(start, steps_to_arc(&subarc->curve, start, bulge, 1) + margin, bulge);
        ag_edges_add(edges, last, next);
        last = next;
    }
    ag_edges_add(edges, last, to);
}

void ag_trace_walls(struct ag_shape_edges *edges, const struct ag_scene *scene, double error)
{
    edges->count = 0;
    for (uint32_t side = 0; side < 4 * scene->cell_count; side++) {
        if (ag_across(scene, side) < AG_WALL || ag_across(scene, side) == AG_NONE)
            continue;
        if (ag_side_subarc(scene, side))
            trace_subarc(edges, ag_side_subarc(scene, side), side_end(scene, side, 0), side_end(scene, side, 1), error);
        else
            ag_edges_add(edges, side_end(scene, side, 0), side_end(scene, side, 1));
    }
}

/* ---- Footprints ---- */

/* The outline of a convex piece of the field of view.  Points are offsets from the viewpoint. */
struct fan {
    struct ag_shape_edges *edges;
    struct ag_rough_point viewpoint, last;
    uint32_t side_count;
    struct ag_rough_point sides[2]; /* the piece is to the left of each */
};

static void go_to(struct fan *fan, struct ag_rough_point offset)
{
    if (offset.y != fan->last.y)
        ag_edges_add(fan->edges, plus(fan->viewpoint, 1, fan->last), plus(fan->viewpoint, 1, offset));
    fan->last = offset;
}

static void add_triangle(struct fan *fan, struct ag_rough_point right, struct ag_rough_point left)
{
    for (uint32_t i = 0; i < fan->side_count; i++) {
        const double from = ag_rough_cross(fan->sides[i], right), to = ag_rough_cross(fan->sides[i], left);
        if (from <= 0 && to <= 0)
            return;
        if (from < 0 || to < 0)
            *(from < 0 ? &right : &left) = plus(right, from / (from - to), plus(left, -1, right));
    }
    if (!(fabs(ag_rough_cross(fan->last, right)) < 0x1p-30 * dot(fan->last, right)))
        go_to(fan, (struct ag_rough_point){0, 0});
    go_to(fan, right);
    go_to(fan, left);
}

static struct ag_rough_point unit_of(struct ag_rough_point a)
{
    const double length = sqrt(dot(a, a));
    return length > 0 ? (struct ag_rough_point){a.x / length, a.y / length} : a;
}

static void add_curved_window(struct fan *fan, const struct ag_subarc *subarc, const struct ag_rough_point rays[2],
                              double error)
{
    const int bend = ag_subarc_bend(subarc);
    const struct ag_rough_point origin = {0, 0},
                                chord = plus(ag_rough_of(subarc->ends[1]), -1, ag_rough_of(subarc->ends[0]));
    struct ag_rough_point ends[2];
    for (size_t i = 0; i < 2; i++)
        ends[i] = plus(origin, fmax(steps_to_arc(&subarc->curve, fan->viewpoint, rays[i], bend), 0), rays[i]);
    const struct ag_rough_point span = plus(ends[1], -1, ends[0]), bulge = bulge_of(subarc);
    const uint32_t count = chord_count(subarc, sqrt(dot(span, span) / dot(chord, chord)), error);
    const struct ag_rough_point margin = plus(origin, bend > 0 ? error : 0, unit_of(bulge));
    struct ag_rough_point last = ends[0];
    for (uint32_t i = 1; i < count; i++) {
        const struct ag_rough_point start = plus(ends[0], (double)i / count, span);
        const double steps = steps_to_arc(&subarc->curve, plus(fan->viewpoint, 1, start), bulge, 1);
        const struct ag_rough_point next = plus(plus(start, steps, bulge), 1, margin);
        add_triangle(fan, last, next);
        last = next;
    }
    add_triangle(fan, last, ends[1]);
}

/* The point of the segment that is on the ray, or nearest to it. */
static inline struct ag_rough_point hit(const struct ag_rough_point ends[2], struct ag_rough_point ray)
{
    const double before = ag_rough_cross(ends[0], ray), after = ag_rough_cross(ray, ends[1]);
    return !(before > 0)  ? ends[0]
           : !(after > 0) ? ends[1]
                          : plus(ends[0], before / (before + after), plus(ends[1], -1, ends[0]));
}

static void add_windows(struct fan *fan, const struct ag_view *view, double error)
{
    const struct ag_scene *scene = view->scene;
    for (const struct ag_sector *sector = view->sectors; sector < view->sectors + view->sector_count; sector++)
        for (uint32_t ray = sector->rays[0]; ray != sector->rays[1]; ray = view->rays[ray].next) {
            const uint32_t end = view->rays[ray].end, side = end >= AG_WALL ? end - AG_WALL : ag_across(scene, end);
            const struct ag_rough_point rays[2] = {view->rays[ray].direction,
                                                   view->rays[view->rays[ray].next].direction};
            const struct ag_rough_point ends[2] = {plus(side_end(scene, side, 0), -1, fan->viewpoint),
                                                   plus(side_end(scene, side, 1), -1, fan->viewpoint)};
            if (ag_side_subarc(scene, side))
                add_curved_window(fan, ag_side_subarc(scene, side), rays, error);
            else
                add_triangle(fan, hit(ends, rays[0]), hit(ends, rays[1]));
        }
    go_to(fan, (struct ag_rough_point){0, 0});
}

static bool is_in_range(const struct ag_view *view, const struct ag_view_node *node, const struct ag_pose *pose)
{
    const struct ag_rough_point ends[2] = {plus(side_end(view->scene, node->entry, 1), -1, pose->at),
                                           plus(side_end(view->scene, node->entry, 0), -1, pose->at)};
    const double square = pose->range * pose->range;
    if (dot(ends[0], ends[0]) < square && dot(ends[1], ends[1]) < square)
        return true;
    const struct ag_rough_point a = hit(ends, view->rays[node->rays[0]].direction);
    const struct ag_rough_point along = plus(hit(ends, view->rays[node->rays[1]].direction), -1, a);
    const double ahead = -dot(a, along), length = dot(along, along);
    const struct ag_rough_point nearest = plus(a, ahead <= 0 ? 0 : ahead >= length ? 1 : ahead / length, along);
    return dot(nearest, nearest) < square;
}

/* One generation of nodes at a time, without those that are out of range. */
static bool expand_within_range(struct ag_view *view, const struct ag_pose *pose)
{
    if (isinf(pose->range))
        return ag_view_expand(view, UINT32_MAX);
    bool ok = true;
    while (ok && !ag_view_is_whole(view)) {
        uint32_t kept = view->expanded;
        for (uint32_t i = kept; i < view->node_count; i++)
            if (is_in_range(view, &view->nodes[i], pose))
                view->nodes[kept++] = view->nodes[i];
        view->node_count = kept;
        ok = ag_view_expand(view, kept);
    }
    return ok;
}

bool ag_find_footprint(struct ag_shape_edges *edges, struct ag_view *view, const struct ag_location *location,
                       const struct ag_pose *pose, double error)
{
    edges->count = 0;
    if (!ag_view_start(view, location) || !expand_within_range(view, pose))
        return false;
    const uint32_t piece_count = pose->fov > 180 && pose->fov < 360 ? 2 : 1;
    for (uint32_t i = 0; i < piece_count; i++) {
        struct fan fan = {.edges = edges, .viewpoint = pose->at, .side_count = pose->fov < 360 ? 2 : 0};
        for (uint32_t hand = 0; hand < fan.side_count; hand++) {
            const double angle =
                AG_DEGREE * (pose->heading + pose->fov * ((double)(i + hand) / piece_count - 0.5) + 180 * hand);
            fan.sides[hand] = (struct ag_rough_point){cos(angle), sin(angle)};
        }
        add_windows(&fan, view, error);
    }
    return !edges->failed;
}

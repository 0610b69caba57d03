/* Makes hits and marks, and decides their order. */
#include "predicates/visibility/strip_formulas.h"

/* Balls take the form that does not cancel.  Exact numbers go by a, as b is zero far more often, and ties are dear. */
AG_FORMULA struct ag_vector meeting(struct ag_reals *pool, const struct ag_conic *conic, struct ag_vector start,
                                    struct ag_vector heading, int rise)
{
    const struct ag_passage passage = ag_passage_of(pool, conic, start, heading);
    const bool generic = pool ? ag_sign(pool, passage.a) != 0 : ag_sign(pool, passage.b) != rise;
    return ag_passage_root(pool, &passage, rise, generic);
}

AG_FORMULA struct ag_vector hit_formula(struct ag_kernel *exact, const struct ag_hit *hit)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &hit->wall->x_arc.curve);
    return meeting(pool, &conic, ag_position(exact, hit->line->anchor), ag_heading(exact, hit->line), hit->rise);
}

static struct ag_vector station_position(struct ag_kernel *exact, struct ag_station station)
{
    if (station.point)
        return ag_position(exact, station.point);
    return exact ? hit_formula(exact, station.hit)
                 : (struct ag_vector){ag_real_of_ball(station.hit->x), ag_real_of_ball(station.hit->y)};
}

AG_FORMULA struct ag_vector mark_formula(struct ag_kernel *exact, const struct ag_mark *mark)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_vector station = station_position(exact, mark->station);
    if (mark->at_station)
        return station;
    if (mark->track.wall) {
        const struct ag_conic conic = ag_conic_of(pool, &mark->track.wall->x_arc.curve);
        const struct ag_vector start = {station.x, conic.a.y}, up = {ag_constant(pool, 0), ag_constant(pool, 1)};
        return meeting(pool, &conic, start, up, -ag_wall_bend(mark->track.wall));
    }
    const struct ag_vector anchor = ag_position(exact, mark->track.line->anchor);
    const struct ag_vector heading = ag_heading(exact, mark->track.line);
    const union ag_real rise = ag_div(pool, ag_mul(pool, ag_sub(pool, station.x, anchor.x), heading.y), heading.x);
    return (struct ag_vector){station.x, ag_add(pool, anchor.y, rise)};
}

struct ag_vector ag_rebuild_mark(struct ag_kernel *exact, const struct ag_mark *mark)
{
    return mark_formula(exact, mark);
}

static struct ag_station make_hit(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_wall *wall,
                                  int rise)
{
    struct ag_hit *hit = ag_arena_take(&kernel->arena, sizeof *hit);
    *hit = (struct ag_hit){.line = line, .wall = wall, .rise = rise};
    const struct ag_vector position = hit_formula(NULL, hit);
    hit->x = position.x.ball;
    hit->y = position.y.ball;
    return (struct ag_station){NULL, hit};
}

/* By its construction. */
static bool is_tangent(const struct ag_line *line, const struct ag_arc *arc)
{
    if (line->kind != AG_LINE_TANGENT)
        return false;
    const struct ag_lazy_point *contact = line->anchor;
    return line->wall->x_arc.curve.arc == arc ||
           (contact->kind == AG_LAZY_COMMON && contact->common.walls[1]->x_arc.curve.arc == arc);
}

bool ag_hollow_span(struct ag_kernel *kernel, struct ag_station span[2], const struct ag_wall *wall,
                    const struct ag_line *line, const struct ag_lazy_point *left, const struct ag_lazy_point *right)
{
    const int bend = ag_wall_bend(wall);
    if (is_tangent(line, wall->x_arc.curve.arc) || ag_line_clears(kernel, line, wall, -bend))
        return false;
    const int depths[2] = {bend * ag_wall_side(kernel, wall, left), bend * ag_wall_side(kernel, wall, right)};
    if (depths[0] <= 0 && depths[1] <= 0 && !ag_segment_dips(kernel, wall, line, left, right))
        return false;
    span[0] = depths[0] < 0 ? make_hit(kernel, line, wall, -1) : (struct ag_station){left, NULL};
    span[1] = depths[1] < 0 ? make_hit(kernel, line, wall, 1) : (struct ag_station){right, NULL};
    return true;
}

static bool same_track(struct ag_track a, struct ag_track b)
{
    return a.wall || b.wall ? a.wall == b.wall : ag_same_line(a.line, b.line);
}

/* True if the constructions show that the station's own point is on the track.  False proves nothing. */
static bool lies_on(struct ag_station station, struct ag_track track)
{
    const struct ag_lazy_point *point = station.point;
    if (!point)
        return track.wall ? track.wall == station.hit->wall : ag_same_line(track.line, station.hit->line);
    if (track.wall)
        return ag_wall_names(track.wall, point);
    return ag_line_names(track.line, point) ||
           (point->kind == AG_LAZY_CROSSING &&
            (ag_same_line(track.line, point->lines[0]) || ag_same_line(track.line, point->lines[1])));
}

/* The simplest point with the same x.  At its ends a wall may be vertical, where its formula has a double root. */
static const struct ag_lazy_point *simplest_point(struct ag_kernel *kernel, const struct ag_lazy_point *point,
                                                  struct ag_track track, uint32_t end)
{
    if (track.wall && ag_compare_x(kernel, point, track.wall->ends[end]) == 0)
        return track.wall->ends[end];
    return ag_abscissa_of(point);
}

struct ag_mark ag_strip_corner(struct ag_kernel *kernel, const struct ag_strip *strip, uint32_t end, uint32_t side)
{
    struct ag_mark mark = {.station = strip->ends[end], .track = strip->tracks[side]};
    if (mark.station.point)
        mark.station.point = simplest_point(kernel, mark.station.point, mark.track, end);
    mark.at_station = lies_on(mark.station, mark.track);
    mark.y = mark_formula(NULL, &mark).y.ball;
    return mark;
}

static bool same_hit(const struct ag_hit *a, const struct ag_hit *b)
{
    return a && b && a->wall == b->wall && a->rise == b->rise && ag_same_line(a->line, b->line);
}

int ag_compare_stations(struct ag_kernel *kernel, struct ag_station a, struct ag_station b)
{
    if (a.point && b.point)
        return ag_compare_x(kernel, a.point, b.point);
    const int sign = ag_ball_sign(ag_ball_sub(station_position(NULL, a).x.ball, station_position(NULL, b).x.ball));
    if (sign != 0 || same_hit(a.hit, b.hit))
        return ag_decided(kernel->stats, AG_PREDICATE_SIGHT, AG_STAGE_FILTER, sign);
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const union ag_real gap = ag_sub(pool, station_position(kernel, a).x, station_position(kernel, b).x);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, ag_sign(pool, gap));
}

int ag_compare_heights(struct ag_kernel *kernel, const struct ag_mark *a, const struct ag_mark *b)
{
    const int sign = ag_ball_sign(ag_ball_sub(a->y, b->y));
    if (sign != 0 || same_track(a->track, b->track) || (a->at_station && lies_on(a->station, b->track)) ||
        (b->at_station && lies_on(b->station, a->track)))
        return ag_decided(kernel->stats, AG_PREDICATE_SIGHT, AG_STAGE_FILTER, sign);
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const union ag_real gap = ag_sub(pool, ag_rebuild_mark(kernel, a).y, ag_rebuild_mark(kernel, b).y);
    return ag_decided_exactly(kernel, AG_PREDICATE_SIGHT, ag_sign(pool, gap));
}

/* Lines come first, by slope and then by height.  The walls are all in one array. */
int ag_compare_tracks(struct ag_kernel *kernel, struct ag_track a, struct ag_track b)
{
    if (a.wall && b.wall)
        return (a.wall > b.wall) - (a.wall < b.wall);
    if (a.wall || b.wall)
        return a.wall ? 1 : -1;
    if (ag_same_line(a.line, b.line))
        return 0;
    const int by_slope = ag_compare_slopes(kernel, a.line, b.line);
    return by_slope != 0 ? by_slope : ag_line_side(kernel, b.line, a.line->anchor);
}

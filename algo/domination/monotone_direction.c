/* Finds a direction of monotonicity, in linear time and constant space.

   Follow the angle of the ring's heading, unwound, so that it gains a full turn with each lap.  A level is an angle,
   and stands for the lines of that slope.  They cross the ring only twice exactly when the heading never falls from
   above the level to below it, nor does so half a turn higher.  A fall rules out every level strictly within it, so
   the search lifts its level from one fall's peak to the next, until none is left or it has risen half a turn. */
#include "algo/domination/monotone.h"

#include "algo/domination/monotone_walk.h"
#include "predicates/conic/slope.h"

/* The first look at a gallery follows a few headings from each of a few places, a quarter of the ring at most. */
enum { GLANCE_PLACES = 16, GLANCE_STEPS = 32, GLANCE_SHARE = 4, GLANCE_ROUNDS = 4 };

static const struct ag_point upward = {0, 1, NULL}, rightward = {1, 0, NULL};

struct ring {
    struct ag_stats *stats;
    const struct ag_gallery *gallery;
    int way; /* 1 if angles grow counter-clockwise, else -1 */
};

/* The angle of the line along a direction, plus some half turns. */
struct angle {
    struct ag_direction direction;
    int half; /* ag_direction_half() */
    int32_t half_turns;
};

struct heading {
    struct ag_walk place;
    int half;
    int32_t half_turns;
};

static struct angle vertical(int32_t half_turns)
{
    return (struct angle){ag_direction_of_vector(&upward), 1, half_turns};
}

static struct angle angle_of(const struct heading *heading)
{
    return (struct angle){heading->place.direction, heading->half, heading->half_turns};
}

static struct angle raised(struct angle angle, int32_t half_turns)
{
    angle.half_turns += half_turns;
    return angle;
}

/* The sign of a - b. */
static int compare(const struct ring *ring, struct angle a, struct angle b)
{
    if (a.half_turns != b.half_turns)
        return a.half_turns > b.half_turns ? 1 : -1;
    return ring->way * a.half * b.half * ag_direction_cross(ring->stats, &b.direction, &a.direction);
}

static struct heading heading_from(const struct ring *ring, uint32_t point)
{
    const struct ag_walk place = ag_walk_from(ring->gallery, point);
    return (struct heading){place, ag_direction_half(ring->stats, &place.direction), 0};
}

/* 1 if the angle rises from one heading to the next, which lies in the other half; -1 if it falls.

   A cusp between a convex and a concave arc could be either.  If it falls, then with the concave arc the fall exceeds
   half a turn and no direction will do.  So it is taken to rise, and a wrong guess shows as a lap of two turns. */
static int turn_between(const struct ring *ring, const struct ag_direction *before, const struct ag_direction *after)
{
    const int turn = ring->way * ag_direction_cross(ring->stats, before, after);
    if (turn != 0)
        return turn;
    return ring->way * (ag_curve_turn(&before->curve) + ag_curve_turn(&after->curve)) > 0 ? -1 : 1;
}

static void step(const struct ring *ring, struct heading *heading)
{
    const struct ag_direction before = heading->place.direction;
    ag_walk_on(&heading->place, ring->gallery);
    if (ag_direction_half(ring->stats, &heading->place.direction) != heading->half) {
        heading->half = -heading->half;
        heading->half_turns += turn_between(ring, &before, &heading->place.direction);
    }
}

/* Lifts the level over each fall that holds it, give or take half turns, in some steps from a point. */
static bool lift_over_falls(const struct ring *ring, struct angle *level, uint32_t point, uint32_t steps)
{
    struct heading heading = heading_from(ring, point);
    struct angle peak = angle_of(&heading);
    bool lifted = false;
    for (uint32_t i = 0; i < steps; i++) {
        step(ring, &heading);
        const struct angle angle = angle_of(&heading);
        if (compare(ring, angle, peak) >= 0) {
            peak = angle;
            continue;
        }
        int32_t shift = angle.half_turns - level->half_turns;
        shift += compare(ring, raised(*level, shift), angle) <= 0;
        if (compare(ring, raised(*level, shift), peak) < 0) {
            *level = raised(peak, -shift);
            lifted = true;
        }
    }
    return lifted;
}

/* True when the falls near a few places rule out every level.  It takes constant time, and false proves nothing. */
static bool fails_at_a_glance(const struct ring *ring)
{
    const uint32_t stride = ring->gallery->point_count / GLANCE_PLACES;
    const uint32_t steps = stride / GLANCE_SHARE < GLANCE_STEPS ? stride / GLANCE_SHARE : GLANCE_STEPS;
    struct angle level = vertical(0);
    bool lifted = steps > 0;
    for (int round = 0; lifted && round < GLANCE_ROUNDS; round++) {
        lifted = false;
        for (uint32_t place = 0; place < GLANCE_PLACES; place++) {
            if (!lift_over_falls(ring, &level, place * stride, steps))
                continue;
            if (compare(ring, level, vertical(1)) >= 0)
                return true;
            lifted = true;
        }
    }
    return false;
}

enum outcome { UNDER_WAY, FELL, ARRIVED };

/* Follows one chain: from the first heading above its floor to the first that is over half a turn above it. */
struct scout {
    struct heading start, heading;
    struct angle floor, peak;
    struct angle trough; /* the lowest end of a fall so far, or half a turn above the floor */
    enum outcome outcome;
};

/* Floors only rise, so the start only moves on. */
static void send_scout(const struct ring *ring, struct scout *scout, struct angle floor)
{
    while (compare(ring, angle_of(&scout->start), floor) <= 0)
        step(ring, &scout->start);
    scout->heading = scout->start;
    scout->floor = floor;
    scout->peak = angle_of(&scout->start);
    scout->trough = raised(floor, 1);
    scout->outcome = compare(ring, scout->peak, scout->trough) > 0 ? ARRIVED : UNDER_WAY;
}

static void advance_scout(const struct ring *ring, struct scout *scout)
{
    step(ring, &scout->heading);
    const struct angle angle = angle_of(&scout->heading);
    if (compare(ring, angle, scout->peak) >= 0) {
        scout->peak = angle;
        if (compare(ring, angle, raised(scout->floor, 1)) > 0)
            scout->outcome = ARRIVED;
    } else if (compare(ring, angle, scout->trough) < 0) {
        scout->trough = angle;
        if (compare(ring, angle, scout->floor) < 0)
            scout->outcome = FELL;
    }
}

/* The index of the first scout to fall, or -1 if both arrive.  They take turns, so the steps that a fall wastes for
   one are paid for by steps that the other never takes again. */
static int race(const struct ring *ring, struct scout scouts[2])
{
    while (scouts[0].outcome == UNDER_WAY || scouts[1].outcome == UNDER_WAY)
        for (int i = 0; i < 2; i++) {
            if (scouts[i].outcome == UNDER_WAY)
                advance_scout(ring, &scouts[i]);
            if (scouts[i].outcome == FELL)
                return i;
        }
    return -1;
}

/* For a ring that is monotone along neither axis, so that a range of good levels lies within one quadrant. */
static bool find_oblique(const struct ring *ring, struct ag_exact_point *direction)
{
    /* At least half a turn above the first heading: no earlier heading of a monotone ring is higher. */
    const struct angle lowest = vertical(ring->way > 0 ? 1 : 2);
    struct scout scouts[2];
    scouts[0].start = heading_from(ring, 0);
    send_scout(ring, &scouts[0], lowest);
    scouts[1].start = scouts[0].start;
    send_scout(ring, &scouts[1], raised(lowest, 1));
    for (int fallen = race(ring, scouts); fallen >= 0; fallen = race(ring, scouts)) {
        const struct angle level = raised(scouts[fallen].peak, -fallen);
        if (compare(ring, level, raised(lowest, 1)) >= 0)
            return false;
        scouts[fallen].start = scouts[fallen].heading;
        for (int i = 0; i < 2; i++)
            send_scout(ring, &scouts[i], raised(level, i));
    }
    /* The two chains must make up the whole ring. */
    if (!ag_same_place(&scouts[1].heading.place, &scouts[0].start.place))
        return false;
    const int tighter = compare(ring, raised(scouts[1].trough, -1), scouts[0].trough) < 0;
    ag_shortest_normal(direction, &scouts[0].floor.direction, &scouts[tighter].trough.direction);
    return true;
}

static bool try_axis(const struct ring *ring, struct ag_exact_point *direction, const struct ag_point *axis,
                     const struct ag_point *other_axis)
{
    const struct ag_direction across = ag_direction_of_vector(other_axis);
    struct ag_reversals reversals;
    if (!ag_find_reversals(ring->stats, &reversals, ring->gallery, &across))
        return false;
    ag_point_get(direction, axis);
    return true;
}

bool ag_monotone_direction(struct ag_stats *stats, struct ag_exact_point *direction, const struct ag_gallery *gallery,
                           const struct ag_cells *cells)
{
    const struct ring ring = {stats, gallery, cells->interior_sides[0]};
    if (gallery->ring_count > 1 || fails_at_a_glance(&ring))
        return false;
    return try_axis(&ring, direction, &rightward, &upward) || try_axis(&ring, direction, &upward, &rightward) ||
           find_oblique(&ring, direction);
}

/* All of this is a guess in doubles, and affects only how soon the search ends.  The last digits are random, so that
   views are generic and meet one another generically. */
#include "algo/anywhere/hug.h"

#include "algo/anywhere/places.h"
#include "algo/coverage/probe.h"

/* What is left of the way to the wall.  Any closer to an arc, and the tangents from a witness defeat the filters. */
enum { STRAIGHT_HALVINGS = 12, CURVED_HALVINGS = 9, MOST_REFINEMENTS = 6 };

static const struct ag_wall_point NO_LIMIT = {AG_NONE, 0};

static double random_share(struct ag_random *random)
{
    return (double)(ag_random_bits(random) >> 11) * 0x1p-53;
}

static struct ag_rough_point blend(struct ag_rough_point a, struct ag_rough_point b, double share)
{
    return (struct ag_rough_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

static struct ag_rough_point random_inside(struct ag_kernel *kernel, const struct ag_scene *scene,
                                           const struct ag_patch *patch, struct ag_random *random)
{
    struct ag_rough_point mean = ag_rough_of(patch->corners[0].point);
    double total = 0;
    for (uint32_t i = 0; i < patch->count; i++) {
        const double weight = 1 + random_share(random);
        total += weight;
        mean = blend(mean, ag_rough_of(patch->corners[i].point), weight / total);
    }
    return !ag_curved_cell(scene, patch->cell) || ag_patch_holds_doubles(kernel, scene, patch, mean)
               ? mean
               : ag_rough_of(ag_probe(kernel, scene, patch, 0));
}

/* Leaves 2^-halvings of the way from inside to the target, or to the curved wall before it. */
static const struct ag_lazy_point *approach(struct ag_kernel *kernel, const struct ag_scene *scene,
                                            const struct ag_patch *patch, struct ag_rough_point target,
                                            uint32_t halvings, struct ag_random *random)
{
    const struct ag_rough_point inside = random_inside(kernel, scene, patch, random);
    if (ag_curved_cell(scene, patch->cell))
        target = ag_patch_approach(kernel, scene, patch, inside, target, halvings + 2);
    const struct ag_rough_point near = blend(target, inside, ldexp(1 - random_share(random) / 2, -(int)halvings));
    double step = (fabs(near.x - target.x) + fabs(near.y - target.y)) / 100;
    for (uint32_t i = 0; i < MOST_REFINEMENTS; i++) {
        const struct ag_lazy_point *point = ag_short_point(kernel, near, step);
        if (!point || ag_patch_holds(kernel, scene, patch, point))
            return point;
        step /= 10;
    }
    return NULL;
}

/* The straight wall on which the patch's side lies, or AG_NONE.  Patches keep the lines of their cell. */
static uint32_t wall_under(const struct ag_scene *scene, uint32_t cell, const struct ag_corner *corner)
{
    for (uint32_t side = 4 * cell; side < 4 * cell + 4; side++)
        if (ag_side_is_wall(scene, side) && ag_side_is_straight(scene, side) &&
            corner->line->anchor == ag_side_point(scene, side, 0) &&
            corner->line->toward == ag_side_point(scene, side, 1))
            return side;
    return AG_NONE;
}

static struct ag_hug hug_straight_wall(struct ag_kernel *kernel, const struct ag_scene *scene,
                                       const struct ag_patch *patch, uint32_t corner, uint32_t side,
                                       struct ag_random *random)
{
    const struct ag_lazy_point *ends[2] = {patch->corners[corner].point,
                                           patch->corners[(corner + 1) % patch->count].point};
    const struct ag_rough_point from = ag_rough_of(ag_side_point(scene, side, 0));
    const struct ag_rough_point to = ag_rough_of(ag_side_point(scene, side, 1));
    const uint32_t first = ag_random_below(random, 2);
    for (uint32_t i = 0; i < 2; i++)
        if (ends[first ^ i] == ag_side_point(scene, side, first ^ i)) {
            const struct ag_rough_point target =
                blend(ag_rough_of(ends[first ^ i]), ag_rough_of(ends[!(first ^ i)]), 0x1p-10);
            return (struct ag_hug){
                approach(kernel, scene, patch, target, STRAIGHT_HALVINGS + 6, random), {side, first ^ i}, true};
        }
    const struct ag_rough_point middle = blend(ag_rough_of(ends[0]), ag_rough_of(ends[1]), 0.5);
    const double share = ag_rough_distance(middle, from) / ag_rough_distance(to, from);
    return (struct ag_hug){approach(kernel, scene, patch, middle, STRAIGHT_HALVINGS, random),
                           share > 0 && share < 1 ? (struct ag_wall_point){side, share} : NO_LIMIT, true};
}

/* The middle of the corners that are behind a subarc, or else the first at a wall. */
static bool aim_at_subarc(struct ag_kernel *kernel, struct ag_rough_point *target, const struct ag_patch *patch,
                          const struct ag_subarc *subarc, struct ag_random *random)
{
    double total = 0;
    for (uint32_t i = 0; subarc && i < patch->count; i++)
        if (ag_hollow_side(kernel, subarc, patch->corners[i].point) != -ag_subarc_bend(subarc)) {
            const double weight = 0.25 + random_share(random);
            total += weight;
            *target = blend(*target, ag_rough_of(patch->corners[i].point), weight / total);
        }
    return total > 0;
}

struct ag_hug ag_hug_patch(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                           struct ag_random *random)
{
    struct ag_rough_point target = ag_rough_of(patch->corners[0].point);
    if (aim_at_subarc(kernel, &target, patch, ag_side_subarc(scene, 4 * patch->cell + 2), random) ||
        aim_at_subarc(kernel, &target, patch, ag_side_subarc(scene, 4 * patch->cell), random))
        return (struct ag_hug){approach(kernel, scene, patch, target, CURVED_HALVINGS, random), NO_LIMIT, true};
    const uint32_t first = ag_random_below(random, patch->count);
    for (uint32_t i = 0; i < patch->count; i++) {
        const uint32_t corner = (first + i) % patch->count;
        const uint32_t side = wall_under(scene, patch->cell, &patch->corners[corner]);
        if (side != AG_NONE)
            return hug_straight_wall(kernel, scene, patch, corner, side, random);
    }
    return (struct ag_hug){approach(kernel, scene, patch, target, 0, random), NO_LIMIT, false};
}

/* Turns a unit vector by the angle that a cell has at one of its corners.  A shell has none at its ends. */
static void turn_by_cell(struct ag_rough_point *turn, const struct ag_scene *scene, uint32_t cell,
                         const struct ag_lazy_point *at)
{
    const struct ag_lazy_point *corners[AG_MOST_CELL_CORNERS];
    const struct ag_fringe_cell *curved = ag_curved_cell(scene, cell);
    const uint32_t count = curved && !curved->convex ? 0 : ag_cell_polygon(corners, scene, cell);
    for (uint32_t i = 0; i < count; i++)
        if (corners[i] == at) {
            const struct ag_rough_point a = ag_rough_heading(at, corners[(i + 1) % count]);
            const struct ag_rough_point b = ag_rough_heading(at, corners[(i + count - 1) % count]);
            const double cosine = a.x * b.x + a.y * b.y, sine = ag_rough_cross(a, b);
            *turn = (struct ag_rough_point){turn->x * cosine - turn->y * sine, turn->x * sine + turn->y * cosine};
        }
}

struct ag_hug ag_hug_corner(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t side,
                            struct ag_random *random)
{
    static const double NEARLY_STRAIGHT = 0.04; /* a sine */
    const struct ag_lazy_point *corner = ag_side_point(scene, side, 0);
    const struct ag_bucket cells = ag_bucket_of(&scene->cells_at_vertex, ag_side_vertex(scene, side, 0));
    struct ag_rough_point turn = {1, 0};
    for (uint32_t i = 0; i < cells.count; i++) {
        turn_by_cell(&turn, scene, cells.items[i], corner);
        if (!(turn.y >= (turn.x < 0 ? NEARLY_STRAIGHT : 0)))
            return (struct ag_hug){NULL, NO_LIMIT, false};
    }
    const struct ag_patch *patch = ag_patch_of_cell(kernel, scene, side / 4);
    return (struct ag_hug){approach(kernel, scene, patch, ag_rough_of(corner), STRAIGHT_HALVINGS, random),
                           ag_side_is_straight(scene, side) ? (struct ag_wall_point){side, 0} : NO_LIMIT, true};
}

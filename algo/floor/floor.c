/* The walks round all faces of linework pass each wall once in each direction, so together they wind round nothing.
   Their offsets by half the width of a wall therefore wind round just the points that some wall covers, and the floor
   is where their winding number is 0.

   A disc fits into a piece if something of the piece is left when its own walls are offset by the disc's radius. */
#include "algo/floor/floor.h"

#include <stdlib.h>

#include "algo/arrangement/halves.h"
#include "algo/floor/offset.h"
#include "predicates/point/vec.h"

static void init_wall_offset(struct ag_offset *offset, const struct ag_floor_rules *rules)
{
    fmpq_t half;
    fmpq_init(half);
    fmpq_div_2exp(half, rules->wall_width, 1);
    ag_offset_init(offset, AG_JOIN_MITRE, half, rules->tolerance);
    fmpq_clear(half);
}

bool ag_floor_linework(struct ag_linework *work, struct ag_stats *stats, const struct ag_drawing *drawing,
                       const struct ag_floor_rules *rules, bool *settled)
{
    struct ag_offset offset;
    init_wall_offset(&offset, rules);
    const fmpq *snap = fmpq_cmp(rules->snap, offset.slack) > 0 ? rules->snap : offset.slack;
    bool ok = true;
    for (size_t path = 0; ok && path < drawing->path_count; path++)
        ok = ag_linework_add_path(work, drawing, path);
    ok = ok && ag_linework_arrange(work, stats, snap, rules->tolerance, &offset.grid, settled);
    const size_t drawn = work->wall_count;
    if (ok && *settled && rules->door_width)
        ok = ag_linework_shut_doors(work, stats, rules->door_width, snap) &&
             (work->wall_count == drawn ||
              ag_linework_arrange(work, stats, snap, rules->tolerance, &offset.grid, settled));
    ag_offset_clear(&offset);
    return ok;
}

/* ---- Walls */

struct walker {
    struct ag_halves halves; /* `next` is AG_NONE for one that is walked */
    struct ag_offset offset;
    struct ag_linework walk, curves;
};

/* A straight line has no corner where another meets it from the far side, although rounding may have bent it there. */
static bool has_corner(const struct walker *walker, uint32_t half, uint32_t next)
{
    const struct ag_drawn_wall *a = &walker->halves.work->walls[half / 2], *b = &walker->halves.work->walls[next / 2];
    if (a->source != AG_NONE && a->source == b->source && a != b && half % 2 == next % 2 && a->stroke.turn == 0 &&
        fmpq_cmp(a->moved, walker->offset.slack) <= 0 && fmpq_cmp(b->moved, walker->offset.slack) <= 0)
        return false;
    return !ag_goes_straight_on(&walker->halves, half, next);
}

static bool take_half(struct walker *walker, uint32_t half, bool is_at_corner)
{
    const struct ag_drawn_wall *wall = &walker->halves.work->walls[half / 2];
    const struct ag_stroke *stroke = ag_half_stroke(&walker->halves, half);
    struct ag_linework *walk = &walker->walk;
    if (is_at_corner) {
        struct ag_drawn_wall *copy = ag_linework_add(walk, wall);
        if (!copy)
            return false;
        ag_stroke_set(&copy->stroke, stroke);
        copy->has_rough = false;
        return true;
    }
    struct ag_drawn_wall *last = &walk->walls[walk->wall_count - 1];
    ag_vec_set(&last->stroke.to, &stroke->to);
    last->is_approximated |= wall->is_approximated;
    if (fmpq_cmp(wall->moved, last->moved) > 0)
        fmpq_set(last->moved, wall->moved);
    return true;
}

/* From the corner before that half, which is the first of its walk. */
static bool offset_face(struct walker *walker, uint32_t first)
{
    uint32_t *next = walker->halves.next;
    uint32_t half = first, start = first;
    do {
        if (has_corner(walker, half, next[half]))
            start = next[half];
        half = next[half];
    } while (half != first);
    ag_linework_reset(&walker->walk);
    bool is_at_corner = true;
    for (half = start; next[half] != AG_NONE;) {
        if (!take_half(walker, half, is_at_corner))
            return false;
        const uint32_t following = next[half];
        struct ag_drawn_wall *last = &walker->walk.walls[walker->walk.wall_count - 1];
        if (is_at_corner && walker->halves.work->nodes[last->nodes[half % 2]].degree != 2)
            last->stroke.starts_at_joint = false;
        is_at_corner = has_corner(walker, half, following);
        next[half] = AG_NONE;
        half = following;
    }
    return ag_offset_walk(&walker->curves, &walker->walk, &walker->offset);
}

static bool find_pieces(struct ag_regions *regions, struct ag_stats *stats, const struct ag_linework *work,
                        const struct ag_floor_rules *rules, bool *settled)
{
    struct walker walker = {0};
    init_wall_offset(&walker.offset, rules);
    bool ok = ag_halves_init(&walker.halves, work);
    for (uint32_t half = 0; ok && half < 2 * work->wall_count; half++)
        ok = walker.halves.next[half] == AG_NONE || offset_face(&walker, half);
    ag_halves_clear(&walker.halves);
    ag_linework_clear(&walker.walk);
    ok = ok && ag_offset_regions(regions, stats, &walker.curves, &walker.offset, 0, settled);
    ag_linework_clear(&walker.curves);
    ag_offset_clear(&walker.offset);
    return ok;
}

/* ---- Narrow pieces */

static bool box_is_narrower(const struct ag_drawing *loops, uint32_t loop, const fmpq_t radius)
{
    const struct ag_path *path = &loops->paths[loop];
    struct ag_extent extent;
    ag_extent_init(&extent, &loops->strokes[path->first]);
    for (uint32_t i = 1; i < path->count; i++)
        ag_extent_add(&extent, &loops->strokes[path->first + i]);
    ag_vec_sub(&extent.high, &extent.high, &extent.low);
    fmpq_div_2exp(extent.low.x, fmpq_cmp(extent.high.x, extent.high.y) < 0 ? extent.high.x : extent.high.y, 1);
    const bool is_narrower = fmpq_cmp(extent.low.x, radius) < 0;
    ag_extent_clear(&extent);
    return is_narrower;
}

/* A piece whose offset does not settle is kept. */
static bool find_if_wide(bool *is_wide, struct ag_stats *stats, const struct ag_drawing *loops, const uint32_t *rings,
                         size_t ring_count, const struct ag_offset *offset)
{
    *is_wide = false;
    if (box_is_narrower(loops, rings[0], offset->distance))
        return true;
    struct ag_linework walk = {0}, curves = {0};
    struct ag_regions core = {0};
    bool ok = true, settled = true;
    for (size_t i = 0; ok && i < ring_count; i++) {
        ag_linework_reset(&walk);
        ok = ag_linework_add_path(&walk, loops, rings[i]) && ag_offset_walk(&curves, &walk, offset);
    }
    ok = ok && ag_offset_regions(&core, stats, &curves, offset, 1, &settled);
    *is_wide = !settled || ag_regions_count(&core) > 0;
    ag_regions_clear(&core);
    ag_linework_clear(&curves);
    ag_linework_clear(&walk);
    return ok;
}

/* The radius is cut by the tolerance, or by a tenth if that is less, so that a disc which just fits leaves a core. */
static void init_disc_offset(struct ag_offset *offset, const struct ag_floor_rules *rules)
{
    fmpq_t radius, cut;
    fmpq_init(radius);
    fmpq_init(cut);
    fmpq_div_2exp(radius, rules->min_width, 1);
    fmpq_set(cut, radius);
    ag_shift_decimals(cut, -1);
    fmpq_sub(radius, radius, fmpq_cmp(cut, rules->tolerance) < 0 ? cut : rules->tolerance);
    ag_offset_init(offset, AG_JOIN_ROUND, radius, rules->tolerance);
    fmpq_clear(radius);
    fmpq_clear(cut);
}

static bool drop_narrow(struct ag_regions *regions, struct ag_stats *stats, const struct ag_floor_rules *rules)
{
    struct ag_offset offset;
    init_disc_offset(&offset, rules);
    uint32_t *rings = regions->order.items, first = 0, kept_rings = 0;
    size_t kept = 0;
    bool ok = true;
    for (size_t region = 0; ok && region < ag_regions_count(regions); region++) {
        const uint32_t end = regions->ends.items[region];
        bool is_wide = false;
        ok = find_if_wide(&is_wide, stats, &regions->loops, &rings[first], end - first, &offset);
        for (; is_wide && first < end; first++)
            rings[kept_rings++] = rings[first];
        if (is_wide)
            regions->ends.items[kept++] = kept_rings;
        first = end;
    }
    regions->order.count = kept_rings;
    regions->ends.count = kept;
    ag_offset_clear(&offset);
    return ok;
}

bool ag_floor_regions(struct ag_regions *regions, size_t *narrow_count, struct ag_stats *stats,
                      const struct ag_linework *work, const struct ag_floor_rules *rules, bool *settled)
{
    if (!find_pieces(regions, stats, work, rules, settled))
        return false;
    const size_t count = ag_regions_count(regions);
    const bool ok = !rules->min_width || drop_narrow(regions, stats, rules);
    *narrow_count = count - ag_regions_count(regions);
    return ok;
}

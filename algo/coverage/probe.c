/* The search works on approximations, and the predicates check what it finds; if they refuse, it doubles its precision.
   Mostly a weighted mean of the corners will do.  Else it takes a point of the patch that is clear of the convex subarc
   and one that is clear of the concave one.  The segment between them meets the cell, and halving finds where. */
#include "algo/coverage/probe.h"

#include "predicates/visibility/blend.h"
#include "predicates/visibility/subarc.h"

struct search {
    struct ag_kernel *kernel;
    const struct ag_patch *patch;
    const struct ag_subarc *walls[2]; /* or NULL */
    slong precision;
    uint64_t random;
    struct ag_exact_point centre, anchors[2], near, far, trial;
};

static uint32_t next_weight(struct search *search)
{
    search->random = search->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(search->random >> 44) + (1U << 19);
}

static void approximate(struct search *search, struct ag_exact_point *value, uint32_t corner)
{
    const struct ag_lazy_point *point = search->patch->corners[corner % search->patch->count].point;
    ag_lazy_value(search->kernel, value, point, search->precision + 64);
}

static void find_centre(struct search *search)
{
    uint64_t total = 0;
    for (uint32_t i = 0; i < search->patch->count; i++) {
        const uint32_t weight = next_weight(search);
        total += weight;
        approximate(search, &search->trial, i);
        ag_blend(&search->centre, &search->centre, &search->trial, weight, total, search->precision);
    }
}

static bool is_clear_of(struct search *search, uint32_t side, const struct ag_exact_point *value)
{
    const struct ag_point rational = ag_point_of(value);
    const struct ag_lazy_point point = ag_lazy_of_point(&rational);
    return !search->walls[side] || ag_hollow_side(search->kernel, search->walls[side], &point) == -ag_inward(side);
}

static slong step_limit(const struct search *search)
{
    return search->precision + 48;
}

/* From the centre towards a point of the patch's outline that is clear of the wall, halving the rest of the way. */
static bool find_anchor(struct search *search, uint32_t side)
{
    struct ag_exact_point *anchor = &search->anchors[side];
    ag_blend(anchor, &search->centre, &search->centre, 0, 1, search->precision);
    if (is_clear_of(search, side, anchor))
        return true;
    bool dips = false;
    const uint32_t corner = ag_patch_reach(search->kernel, search->patch, search->walls[side], &dips);
    if (corner == AG_NONE)
        return false;
    approximate(search, &search->near, corner);
    if (dips) {
        approximate(search, &search->far, corner + 1);
        if (!ag_deepest_on_line(search->kernel, &search->near, &search->far, search->walls[side]))
            return false;
    }
    for (slong step = 0; step < step_limit(search); step++) {
        ag_blend(anchor, anchor, &search->near, 1, 2, search->precision);
        if (is_clear_of(search, side, anchor))
            return true;
    }
    return false;
}

static bool find_trial(struct search *search)
{
    find_centre(search);
    if (!find_anchor(search, 0) || !find_anchor(search, 1))
        return false;
    for (slong step = 0; step < step_limit(search); step++) {
        ag_blend(&search->trial, &search->anchors[0], &search->anchors[1], 1, 2, search->precision);
        const bool above_floor = is_clear_of(search, 0, &search->trial);
        if (above_floor && is_clear_of(search, 1, &search->trial))
            return true;
        ag_blend(&search->anchors[!above_floor], &search->trial, &search->trial, 0, 1, search->precision);
    }
    return false;
}

static void each_point(struct search *search, void (*action)(struct ag_exact_point *))
{
    struct ag_exact_point *points[] = {&search->centre, &search->anchors[0], &search->anchors[1],
                                       &search->near,   &search->far,        &search->trial};
    for (size_t i = 0; i < sizeof points / sizeof(struct ag_exact_point *); i++)
        action(points[i]);
}

/* In doubles.  The heaviest corner changes with each try, since most of a patch may lie behind an arc. */
static const struct ag_lazy_point *guess(struct search *search, const struct ag_scene *scene, uint32_t tries)
{
    const struct ag_patch *patch = search->patch;
    const struct ag_rough_point origin = ag_rough_of(patch->corners[0].point);
    double x = 0, y = 0, total = 0;
    for (uint32_t i = 0; i < patch->count; i++) {
        const double boost = tries > 0 && i == tries % patch->count ? 1U << (2 * (1 + tries / patch->count)) : 1;
        const double weight = boost * next_weight(search);
        x += weight * (patch->corners[i].point->x.mid - origin.x);
        y += weight * (patch->corners[i].point->y.mid - origin.y);
        total += weight;
    }
    if (!isfinite(x + y))
        return NULL;
    const struct ag_lazy_point *point = ag_lazy_of_doubles(search->kernel, origin.x + x / total, origin.y + y / total);
    return ag_patch_holds(search->kernel, scene, patch, point) ? point : NULL;
}

const struct ag_lazy_point *ag_probe(struct ag_kernel *kernel, const struct ag_scene *scene,
                                     const struct ag_patch *patch, uint32_t attempt)
{
    enum { ROUGH_ATTEMPTS = 2, CURVED_GUESSES = 10 };
    struct search search = {
        .kernel = kernel,
        .patch = patch,
        .walls = {ag_side_subarc(scene, 4 * patch->cell), ag_side_subarc(scene, 4 * patch->cell + 2)},
        .precision = 64 * (slong)(attempt + 1),
        .random = ((uint64_t)patch->cell << 32 | attempt) * UINT64_C(0x9e3779b97f4a7c15)};
    const uint32_t guesses = attempt >= ROUGH_ATTEMPTS ? 0 : ag_curved_cell(scene, patch->cell) ? CURVED_GUESSES : 1;
    const struct ag_lazy_point *point = NULL;
    for (uint32_t i = 0; i < guesses && !point; i++)
        point = guess(&search, scene, i);
    if (point)
        return point;
    each_point(&search, ag_exact_point_init);
    for (; !point; search.precision *= 2)
        if (find_trial(&search)) {
            const struct ag_arena_mark mark = kernel->arena.top;
            point = ag_lazy_of_value(kernel, &search.trial);
            if (!ag_patch_holds(kernel, scene, patch, point)) {
                point = NULL;
                ag_arena_release(&kernel->arena, mark);
            }
        }
    each_point(&search, ag_exact_point_clear);
    return point;
}

/* In a cell's polygon, the hollow side of the convex subarc holds that of the concave one, and a patch is connected. So
   it has area in the cell exactly when it has a point on the gallery's side of each. */
#include "algo/coverage/patch.h"

#include "predicates/visibility/subarc.h"

/* The side of a line that belongs to a wedge. */
struct half_plane {
    const struct ag_line *line;
    int inward;
};

struct ag_patch *ag_new_patch(struct ag_kernel *kernel, uint32_t cell, uint32_t capacity)
{
    struct ag_patch *patch = ag_arena_take(&kernel->arena, sizeof *patch + capacity * sizeof *patch->corners);
    patch->count = 0;
    patch->cell = cell;
    return patch;
}

const struct ag_patch *ag_patch_of_cell(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t cell)
{
    const struct ag_lazy_point *points[AG_MOST_CELL_CORNERS];
    const uint32_t count = ag_cell_polygon(points, scene, cell);
    struct ag_patch *patch = ag_new_patch(kernel, cell, count);
    for (uint32_t i = 0; i < count; i++)
        patch->corners[patch->count++] =
            (struct ag_corner){points[i], ag_join(kernel, points[i], points[(i + 1) % count]), 1};
    return patch;
}

/* Fills `signs`, 1 for a corner inside.  Returns 1 if no corner is outside, -1 if none is inside, and else 0. */
static int classify(struct ag_kernel *kernel, int8_t *signs, const struct ag_patch *patch, struct half_plane half)
{
    bool inside = false, outside = false;
    for (uint32_t i = 0; i < patch->count; i++) {
        signs[i] = (int8_t)(half.inward * ag_line_side(kernel, half.line, patch->corners[i].point));
        inside = inside || signs[i] > 0;
        outside = outside || signs[i] < 0;
    }
    return (int)inside - (int)outside;
}

/* parts[0] is the inside and parts[1] the outside; either may be NULL. */
static void split(struct ag_kernel *kernel, const struct ag_patch *parts[2], const struct ag_patch *patch,
                  struct half_plane half)
{
    int8_t *signs = ag_arena_take(&kernel->arena, patch->count);
    const int whole = classify(kernel, signs, patch, half);
    if (whole != 0) {
        parts[0] = whole > 0 ? patch : NULL;
        parts[1] = whole > 0 ? NULL : patch;
        return;
    }
    struct ag_patch *made[2] = {ag_new_patch(kernel, patch->cell, patch->count + 1),
                                ag_new_patch(kernel, patch->cell, patch->count + 1)};
    for (uint32_t i = 0; i < patch->count; i++) {
        const struct ag_corner *corner = &patch->corners[i];
        const int8_t next = signs[i + 1 == patch->count ? 0 : i + 1];
        const struct ag_lazy_point *cut =
            signs[i] * next < 0 ? ag_crossing(kernel, corner->line, half.line) : corner->point;
        for (uint32_t part = 0; part < 2; part++) {
            const int here = ag_inward(part) * signs[i], there = ag_inward(part) * next;
            struct ag_patch *kept = made[part];
            if (here > 0)
                kept->corners[kept->count++] = *corner;
            if (here >= 0 && there < 0)
                kept->corners[kept->count++] = (struct ag_corner){cut, half.line, ag_inward(part) * half.inward};
            else if (here <= 0 && there > 0)
                kept->corners[kept->count++] = (struct ag_corner){cut, corner->line, corner->inward};
        }
    }
    parts[0] = made[0];
    parts[1] = made[1];
}

uint32_t ag_patch_reach(struct ag_kernel *kernel, const struct ag_patch *patch, const struct ag_subarc *subarc,
                        bool *dips)
{
    const int gallery_side = -ag_subarc_bend(subarc);
    *dips = false;
    for (uint32_t i = 0; i < patch->count; i++)
        if (ag_hollow_side(kernel, subarc, patch->corners[i].point) == gallery_side)
            return i;
    *dips = true;
    for (uint32_t i = 0; gallery_side < 0 && i < patch->count; i++) {
        const struct ag_corner *corner = &patch->corners[i];
        if (ag_segment_dips(kernel, subarc, corner->line, corner->point, patch->corners[(i + 1) % patch->count].point))
            return i;
    }
    return AG_NONE;
}

static bool meets_cell(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch)
{
    const struct ag_fringe_cell *curved = ag_curved_cell(scene, patch->cell);
    bool dips = false;
    return !curved || ((!curved->convex || ag_patch_reach(kernel, patch, curved->convex, &dips) != AG_NONE) &&
                       (!curved->concave || ag_patch_reach(kernel, patch, curved->concave, &dips) != AG_NONE));
}

bool ag_patch_divide(struct ag_kernel *kernel, struct ag_patch_parts *parts, const struct ag_scene *scene,
                     const struct ag_patch *patch, const struct ag_wedge *wedge)
{
    const struct ag_arena_mark mark = kernel->arena.top;
    const struct ag_patch *outside[AG_WEDGE_LINES] = {NULL};
    parts->lit = patch;
    for (uint32_t i = 0; parts->lit && i < AG_WEDGE_LINES; i++)
        if (wedge->lines[i]) {
            const struct ag_patch *halves[2];
            split(kernel, halves, parts->lit, (struct half_plane){wedge->lines[i], ag_inward(i % 2)});
            parts->lit = halves[0];
            outside[i] = halves[1];
        }
    if (!parts->lit || (parts->lit != patch && !meets_cell(kernel, scene, parts->lit))) {
        ag_arena_release(&kernel->arena, mark);
        return false;
    }
    parts->dark_count = 0;
    for (uint32_t i = 0; i < AG_WEDGE_LINES; i++)
        if (outside[i] && meets_cell(kernel, scene, outside[i]))
            parts->dark[parts->dark_count++] = outside[i];
    return true;
}

bool ag_patch_holds(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                    const struct ag_lazy_point *point)
{
    for (uint32_t i = 0; i < patch->count; i++)
        if (ag_line_side(kernel, patch->corners[i].line, point) != patch->corners[i].inward)
            return false;
    const struct ag_fringe_cell *curved = ag_curved_cell(scene, patch->cell);
    return !curved || ((!curved->convex || ag_hollow_side(kernel, curved->convex, point) < 0) &&
                       (!curved->concave || ag_hollow_side(kernel, curved->concave, point) > 0));
}

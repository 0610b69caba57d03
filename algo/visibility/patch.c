/* The floor is below the ceiling, and a patch is connected.  So it has area in the cell exactly when it has a point
   above the floor and a point below the ceiling. */
#include "algo/visibility/patch.h"

/* The side of a line that belongs to a wedge. */
struct half_plane {
    const struct ag_line *line;
    int inward;
};

static struct ag_patch *new_patch(struct ag_kernel *kernel, uint32_t capacity)
{
    struct ag_patch *patch = ag_arena_take(&kernel->arena, sizeof *patch + capacity * sizeof *patch->corners);
    patch->count = 0;
    return patch;
}

static const struct ag_patch_list *prepend(struct ag_kernel *kernel, const struct ag_patch *patch,
                                           const struct ag_patch_list *next)
{
    struct ag_patch_list *list = ag_arena_take(&kernel->arena, sizeof *list);
    *list = (struct ag_patch_list){patch, next};
    return list;
}

const struct ag_patch_list *ag_patches_of_cell(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map,
                                               uint32_t cell)
{
    if (ag_compare_x(kernel, ag_cell_point(map, cell, 0), ag_cell_point(map, cell, 1)) == 0)
        return NULL;
    const struct ag_line *lines[4] = {
        ag_line_past(kernel, ag_cell_wall(map, cell, 0), 1), ag_vertical(kernel, ag_cell_point(map, cell, 1)),
        ag_line_past(kernel, ag_cell_wall(map, cell, 1), -1), ag_vertical(kernel, ag_cell_point(map, cell, 0))};
    struct ag_patch *patch = new_patch(kernel, 4);
    for (uint32_t i = 0; i < 4; i++)
        patch->corners[patch->count++] =
            (struct ag_corner){ag_crossing(kernel, lines[(i + 3) % 4], lines[i]), lines[i], i < 2 ? 1 : -1};
    return prepend(kernel, patch, NULL);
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
    struct ag_patch *made[2] = {new_patch(kernel, patch->count + 1), new_patch(kernel, patch->count + 1)};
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

uint32_t ag_patch_reach(struct ag_kernel *kernel, const struct ag_patch *patch, const struct ag_wall *wall,
                        uint32_t side, bool *dips)
{
    /* Only the patch's sides that face away from the wall can be furthest from it. */
    const int inward = ag_inward(side);
    *dips = false;
    for (uint32_t i = 0, before = patch->count - 1; i < patch->count; before = i++)
        if ((patch->corners[i].inward != inward || patch->corners[before].inward != inward) &&
            ag_wall_side(kernel, wall, patch->corners[i].point) == inward)
            return i;
    *dips = true;
    for (uint32_t i = 0; ag_wall_bend(wall) == inward && i < patch->count; i++) {
        const struct ag_corner *corner = &patch->corners[i];
        if (corner->inward != inward &&
            ag_segment_dips(kernel, wall, corner->line, corner->point, patch->corners[(i + 1) % patch->count].point))
            return i;
    }
    return AG_NONE;
}

static bool meets_cell(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, uint32_t cell,
                       const struct ag_patch *patch)
{
    for (uint32_t side = 0; side < 2; side++) {
        const struct ag_wall *wall = ag_cell_wall(map, cell, side);
        bool dips = false;
        if (wall->x_arc.curve.arc && ag_patch_reach(kernel, patch, wall, side, &dips) == AG_NONE)
            return false;
    }
    return true;
}

static uint32_t list_half_planes(struct ag_kernel *kernel, struct half_plane halves[4],
                                 const struct ag_trapezoidal_map *map, uint32_t cell, const struct ag_wedge *wedge)
{
    uint32_t count = 0;
    for (uint32_t end = 0; end < 2; end++)
        if (wedge->ends[end] != ag_cell_point(map, cell, end))
            halves[count++] = (struct half_plane){ag_vertical(kernel, wedge->ends[end]), -ag_inward(end)};
    for (uint32_t side = 0; side < 2; side++)
        if (wedge->bounds[side])
            halves[count++] = (struct half_plane){wedge->bounds[side], ag_inward(side)};
    return count;
}

const struct ag_patch_list *ag_patches_without(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map,
                                               uint32_t cell, const struct ag_patch_list *patches,
                                               const struct ag_wedge *wedge)
{
    struct half_plane halves[4];
    const uint32_t half_count = list_half_planes(kernel, halves, map, cell, wedge);
    const struct ag_patch_list *left = NULL;
    for (; patches; patches = patches->next) {
        const struct ag_patch *rest = patches->patch, *outside[4];
        for (uint32_t i = 0; rest && i < half_count; i++) {
            const struct ag_patch *parts[2];
            split(kernel, parts, rest, halves[i]);
            rest = parts[0];
            outside[i] = parts[1];
        }
        /* A patch that the wedge misses stays in one x-monotone arc. */
        if (!rest)
            left = prepend(kernel, patches->patch, left);
        for (uint32_t i = 0; rest && i < half_count; i++)
            if (outside[i] && meets_cell(kernel, map, cell, outside[i]))
                left = prepend(kernel, outside[i], left);
    }
    return left;
}

const struct ag_patch *ag_patch_within(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, uint32_t cell,
                                       const struct ag_patch *patch, const struct ag_wedge *wedge)
{
    struct half_plane halves[4];
    const uint32_t half_count = list_half_planes(kernel, halves, map, cell, wedge);
    for (uint32_t i = 0; patch && i < half_count; i++) {
        const struct ag_patch *parts[2];
        split(kernel, parts, patch, halves[i]);
        patch = parts[0];
    }
    return patch && meets_cell(kernel, map, cell, patch) ? patch : NULL;
}

bool ag_patch_holds(struct ag_kernel *kernel, const struct ag_patch *patch, const struct ag_lazy_point *point)
{
    for (uint32_t i = 0; i < patch->count; i++)
        if (ag_line_side(kernel, patch->corners[i].line, point) != patch->corners[i].inward)
            return false;
    return true;
}

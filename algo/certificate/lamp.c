#include "algo/certificate/lamp.h"

#include "algo/certificate/rational_wedge.h"

const struct ag_lamp *ag_lamp_of(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t cell,
                                 const struct ag_light *light, slong bits)
{
    struct ag_wedge wedge = light->wedge;
    const enum ag_wedge_change change = ag_make_wedge_rational(kernel, &wedge, scene, cell, bits);
    if (change == AG_WEDGE_LOST)
        return NULL;
    struct ag_lamp *lamp = ag_arena_take(&kernel->arena, sizeof *lamp);
    *lamp = (struct ag_lamp){.light = light, .has_shrunk = change == AG_WEDGE_SHRUNK};
    for (uint32_t i = 0; i < AG_WEDGE_LINES; i++)
        if (wedge.lines[i])
            lamp->sides[lamp->side_count++] = (struct ag_half_plane){wedge.lines[i], ag_inward(i % 2)};
    for (uint32_t end = 0; end < 2 && light->base[0]; end++)
        lamp->sides[lamp->side_count++] =
            (struct ag_half_plane){ag_join(kernel, light->base[end], light->eye), ag_inward(end)};
    return lamp;
}

bool ag_half_plane_divide(struct ag_kernel *kernel, struct ag_patch_parts *parts, const struct ag_scene *scene,
                          const struct ag_patch *patch, struct ag_half_plane half)
{
    struct ag_wedge wedge = {{NULL}};
    wedge.lines[half.inward < 0] = half.line;
    return ag_patch_divide(kernel, parts, scene, patch, &wedge);
}

const struct ag_half_plane *ag_lamp_side_against(struct ag_kernel *kernel, const struct ag_lamp *lamp,
                                                 const struct ag_patch *patch)
{
    for (const struct ag_half_plane *half = lamp->sides; half < lamp->sides + lamp->side_count; half++)
        for (uint32_t i = 0; i < patch->count; i++)
            if (ag_line_side(kernel, half->line, patch->corners[i].point) == -half->inward)
                return half;
    return NULL;
}

bool ag_lamp_reaches(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_lamp *lamp,
                     const struct ag_patch *patch)
{
    const struct ag_arena_mark mark = kernel->arena.top;
    struct ag_patch_parts parts = {.lit = patch};
    uint32_t i = 0;
    while (i < lamp->side_count && ag_half_plane_divide(kernel, &parts, scene, parts.lit, lamp->sides[i]))
        i++;
    ag_arena_release(&kernel->arena, mark);
    return i == lamp->side_count;
}

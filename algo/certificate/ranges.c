/* Among lamps whose sides hold a patch, a point is in some disc exactly when it is in that of least power.  So the
   patch is cut by sides and radical axes until one lamp has the least power throughout, or one disc holds it. */
#include "algo/certificate/ranges.h"

#include "algo/coverage/probe.h"
#include "algo/region/blind.h"

const struct ag_lamp_list *ag_lamp_list_add(struct ag_kernel *kernel, const struct ag_lamp_list *list,
                                            const struct ag_lamp *lamp)
{
    struct ag_lamp_list *first = ag_arena_take(&kernel->arena, sizeof *first);
    *first = (struct ag_lamp_list){lamp, list};
    return first;
}

static bool is_in_range(struct ag_kernel *kernel, const struct ag_lamp *lamp, const struct ag_patch *patch)
{
    for (uint32_t i = 0; i < patch->count; i++)
        if (ag_disc_side(kernel, lamp->light->range, patch->corners[i].point) > 0)
            return false;
    return true;
}

static bool is_somewhere_better(struct ag_kernel *kernel, const struct ag_lamp *lamp, const struct ag_lamp *other,
                                const struct ag_patch *patch)
{
    for (uint32_t i = 0; i < patch->count; i++)
        if (ag_compare_powers(kernel, lamp->light->range, other->light->range, patch->corners[i].point) < 0)
            return true;
    return false;
}

/* Of two lamps, one of which may be NULL, that of less power near the middle.  This affects only the size. */
static const struct ag_lamp *likelier(const struct ag_lamp *a, const struct ag_lamp *b, const struct ag_rough_box *box)
{
    double powers[2] = {0, 0};
    for (size_t i = 0; a && i < 2; i++) {
        const struct ag_disc *disc = (i == 0 ? a : b)->light->range;
        const double x = (box->low.x + box->high.x) / 2 - disc->centre->x.mid;
        const double y = (box->low.y + box->high.y) / 2 - disc->centre->y.mid;
        powers[i] = x * x + y * y - disc->reach * disc->reach;
    }
    return !a || powers[1] < powers[0] ? b : a;
}

struct search {
    struct ag_kernel *kernel;
    const struct ag_scene *scene;
    struct ag_part part;
    uint32_t attempt;
    const struct ag_lazy_point *probe;
};

static bool take_dark_face(void *closure, const struct ag_face *face)
{
    struct search *search = closure;
    search->probe = ag_blind_probe(search->kernel, search->scene, &search->part, face, search->attempt);
    return false;
}

/* A corner that is out of range may lie behind an arc, and then there may be no such point. */
static const struct ag_lazy_point *probe_out_of_range(struct ag_kernel *kernel, const struct ag_scene *scene,
                                                      const struct ag_patch *patch, const struct ag_disc *disc,
                                                      uint32_t attempt)
{
    struct search search = {kernel, scene, {0}, attempt, NULL};
    for (uint32_t quadrant = 0; quadrant < 4 && !search.probe && ag_kernel_has_memory(kernel); quadrant++) {
        const struct ag_wedge wedge = {{&disc->spokes[quadrant], &disc->spokes[(quadrant + 1) % 4]}};
        struct ag_patch_parts parts;
        if (!ag_patch_divide(kernel, &parts, scene, patch, &wedge))
            continue;
        search.part = (struct ag_part){parts.lit, disc, quadrant, false};
        ag_part_faces(kernel, scene, &search.part, false, &(struct ag_face_sink){take_dark_face, &search, true});
    }
    return search.probe;
}

struct ag_range_step ag_range_step(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                                   const struct ag_lamp_list **lamps, uint32_t attempt)
{
    struct ag_rough_box box = ag_rough_box_of(patch->corners[0].point);
    for (uint32_t i = 1; i < patch->count; i++)
        ag_rough_box_add(&box, patch->corners[i].point);
    const struct ag_lamp *best = NULL;
    for (const struct ag_lamp_list *item = *lamps; item; item = item->next) {
        if (ag_disc_misses_box(item->lamp->light->range, &box) || ag_lamp_side_against(kernel, item->lamp, patch))
            continue;
        if (is_in_range(kernel, item->lamp, patch))
            return (struct ag_range_step){.lamp = item->lamp};
        best = likelier(best, item->lamp, &box);
    }
    while (ag_kernel_has_memory(kernel)) {
        const struct ag_lamp *rival = NULL;
        const struct ag_lamp_list *item = *lamps;
        for (*lamps = best ? ag_lamp_list_add(kernel, NULL, best) : NULL; item && ag_kernel_has_memory(kernel);
             item = item->next)
            if (item->lamp != best && !ag_disc_misses_box(item->lamp->light->range, &box) &&
                (!best || is_somewhere_better(kernel, item->lamp, best, patch)) &&
                ag_lamp_reaches(kernel, scene, item->lamp, patch)) {
                *lamps = ag_lamp_list_add(kernel, *lamps, item->lamp);
                rival = likelier(rival, item->lamp, &box);
            }
        if (!rival) {
            const struct ag_lazy_point *probe =
                best ? probe_out_of_range(kernel, scene, patch, best->light->range, attempt)
                     : ag_probe(kernel, scene, patch, attempt);
            return (struct ag_range_step){.lamp = probe ? NULL : best, .probe = probe};
        }
        const struct ag_half_plane *side = ag_lamp_side_against(kernel, rival, patch);
        if (side)
            return (struct ag_range_step){.cut = *side};
        if (best && is_somewhere_better(kernel, best, rival, patch))
            return (struct ag_range_step){.cut = {ag_radical_axis(kernel, best->light->range, rival->light->range), 1}};
        best = rival;
    }
    return (struct ag_range_step){0};
}

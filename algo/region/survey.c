/* All beams are walked.  Each wedge lights a part of what those before it have left dark, and is then forgotten.  Only
   a wedge that does not settle its part is put by: one with a range that ends in the cell, and any where a point must
   be seen from several places.  What stays dark is cut by those at the end. */
#include "algo/region/survey.h"

#include <stdlib.h>

#include "algo/coverage/gaps.h"

struct patch_list {
    const struct ag_patch *patch;
    struct patch_list *next;
};

struct surveyed_cell {
    struct patch_list *dark, *lit;
    const struct ag_ranged_light *put_by;
    bool is_listed;
};

struct survey {
    const struct ag_guard_index *index;
    bool wants_lit; /* else only the cells that are listed beforehand count */
    uint32_t need;  /* places */
    struct surveyed_cell *cells;
    struct ag_indices listed;
    uint32_t shining; /* the guard */
};

static struct survey survey_of(const struct ag_guard_index *index, bool wants_lit)
{
    return (struct survey){.index = index,
                           .wants_lit = wants_lit,
                           .need = wants_lit ? 1 : 1 + index->duty->extra_places,
                           .cells = ag_allocate_zeroed(index->scene->cell_count, sizeof(struct surveyed_cell))};
}

static bool finish(struct survey *survey, bool ok)
{
    free(survey->cells);
    ag_indices_clear(&survey->listed);
    return ok;
}

static void prepend(struct ag_kernel *kernel, struct patch_list **list, const struct ag_patch *patch)
{
    struct patch_list *item = ag_arena_take(&kernel->arena, sizeof *item);
    *item = (struct patch_list){patch, *list};
    *list = item;
}

static bool list_cell(struct survey *survey, uint32_t cell)
{
    const bool is_new = !survey->cells[cell].is_listed;
    survey->cells[cell].is_listed = true;
    return !is_new || ag_indices_push(&survey->listed, cell);
}

static void darken(const struct survey *survey, uint32_t cell)
{
    struct ag_kernel *kernel = survey->index->kernel;
    prepend(kernel, &survey->cells[cell].dark, ag_patch_of_cell(kernel, survey->index->scene, cell));
}

/* Takes what is in the wedge out of a list, and puts it in `taken` unless that is NULL.  Tells whether there was any.
 */
static bool subtract_wedge(const struct survey *survey, struct patch_list **link, struct patch_list **taken,
                           const struct ag_wedge *wedge)
{
    struct ag_kernel *kernel = survey->index->kernel;
    bool has_lit = false;
    while (*link && ag_kernel_has_memory(kernel)) {
        struct ag_patch_parts parts;
        if (!ag_patch_divide(kernel, &parts, survey->index->scene, (*link)->patch, wedge)) {
            link = &(*link)->next;
            continue;
        }
        has_lit = true;
        *link = (*link)->next;
        if (taken)
            prepend(kernel, taken, parts.lit);
        for (uint32_t i = 0; i < parts.dark_count; i++, link = &(*link)->next)
            prepend(kernel, link, parts.dark[i]);
    }
    return has_lit;
}

/* ---- Light ---- */

/* The range of the guard that is shining, or NULL if that holds the whole cell. */
static const struct ag_disc *range_in_cell(const struct survey *survey, uint32_t cell)
{
    const struct ag_disc *range = ag_guard_range(survey->index, survey->shining);
    const struct ag_lazy_point *corners[AG_MOST_CELL_CORNERS];
    for (uint32_t i = range ? ag_cell_polygon(corners, survey->index->scene, cell) : 0; i > 0; i--)
        if (ag_disc_side(survey->index->kernel, range, corners[i - 1]) > 0)
            return range;
    return NULL;
}

static enum ag_light_use take_light(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct survey *survey = closure;
    struct surveyed_cell *state = &survey->cells[cell];
    enum ag_light_use use = AG_LIGHT_DROPPED;
    if (survey->wants_lit && !state->is_listed) {
        if (!list_cell(survey, cell))
            return AG_LIGHT_STOP;
        darken(survey, cell);
        use = AG_LIGHT_KEPT;
    }
    const struct ag_disc *range = state->dark ? range_in_cell(survey, cell) : NULL;
    for (uint32_t i = 0; i < step->wedge_count && state->dark; i++)
        if (range || survey->need > 1) {
            struct ag_ranged_light *light = ag_arena_take(&survey->index->kernel->arena, sizeof *light);
            *light = (struct ag_ranged_light){step->wedges[i], range, ag_guard_place(survey->index, survey->shining),
                                              state->put_by};
            state->put_by = light;
            use = AG_LIGHT_KEPT;
        } else if (subtract_wedge(survey, &state->dark, survey->wants_lit ? &state->lit : NULL, &step->wedges[i])) {
            use = AG_LIGHT_KEPT;
        }
    return use;
}

static bool shine(struct survey *survey, uint32_t first, uint32_t last)
{
    const struct ag_guard_index *index = survey->index;
    struct ag_walker walker = {.kernel = index->kernel, .scene = index->scene, .visit = take_light, .closure = survey};
    bool ok = true;
    for (uint32_t i = index->first_of_guard[first]; ok && i < index->first_of_guard[last]; i++) {
        survey->shining = index->sources[i].guard;
        walker.range = ag_guard_range(index, survey->shining);
        ok = ag_walk_source(&walker, &index->sources[i].source, AG_ENDLESS);
    }
    ag_walker_clear(&walker);
    return ok;
}

/* A cell that is lit throughout is given in one piece. */
static bool give_cell(const struct survey *survey, struct ag_power_cutter *cutter, uint32_t cell)
{
    const struct surveyed_cell *state = &survey->cells[cell];
    struct patch_list whole = {NULL, NULL};
    if (survey->wants_lit && !state->dark)
        whole.patch = ag_patch_of_cell(cutter->kernel, cutter->scene, cell);
    bool ok = true;
    for (const struct patch_list *list = whole.patch ? &whole : state->lit; ok && list; list = list->next)
        ok = cutter->visit(cutter->closure, &(struct ag_part){.patch = list->patch, .is_lit = true}) &&
             ag_kernel_has_memory(cutter->kernel);
    for (const struct patch_list *list = state->dark; ok && list; list = list->next)
        ok = ag_cut_by_power(cutter, list->patch, state->put_by, survey->need);
    return ok;
}

static bool give_parts(const struct survey *survey, ag_part_visitor *visit, void *closure, bool keeps)
{
    struct ag_kernel *kernel = survey->index->kernel;
    struct ag_power_cutter cutter = {
        .kernel = kernel, .scene = survey->index->scene, .visit = visit, .closure = closure, .keeps = keeps};
    bool ok = true;
    for (size_t i = 0; ok && i < survey->listed.count; i++) {
        const struct ag_arena_mark mark = kernel->arena.top;
        ok = give_cell(survey, &cutter, survey->listed.items[i]);
        if (!keeps)
            ag_arena_release(&kernel->arena, mark);
    }
    ag_power_cutter_clear(&cutter);
    return ok;
}

/* ---- What is dark at first ---- */

struct target {
    struct ag_wedge wedge;
    struct ag_rough_box box;
};

static struct target target_of(struct ag_kernel *kernel, const struct ag_exact_point corners[3])
{
    const struct ag_lazy_point *points[3];
    for (size_t i = 0; i < 3; i++)
        points[i] = ag_lazy_of_value(kernel, &corners[i]);
    struct target target = {{{ag_join(kernel, points[0], points[1]), ag_join(kernel, points[2], points[1]),
                              ag_join(kernel, points[2], points[0])}},
                            ag_rough_box_of(points[0])};
    ag_rough_box_add(&target.box, points[1]);
    ag_rough_box_add(&target.box, points[2]);
    return target;
}

static bool darken_targets_in(struct survey *survey, uint32_t cell, const struct target *targets, size_t count)
{
    struct ag_kernel *kernel = survey->index->kernel;
    const struct ag_arena_mark mark = kernel->arena.top;
    struct patch_list whole = {ag_patch_of_cell(kernel, survey->index->scene, cell), NULL}, *rest = &whole;
    struct ag_rough_box box = ag_rough_box_of(whole.patch->corners[0].point);
    for (uint32_t i = 1; i < whole.patch->count; i++)
        ag_rough_box_add(&box, whole.patch->corners[i].point);
    for (size_t i = 0; rest && i < count; i++)
        if (!ag_rough_boxes_are_apart(&box, &targets[i].box))
            subtract_wedge(survey, &rest, &survey->cells[cell].dark, &targets[i].wedge);
    if (survey->cells[cell].dark)
        return list_cell(survey, cell);
    ag_arena_release(&kernel->arena, mark);
    return true;
}

static bool darken_targets(struct survey *survey)
{
    struct ag_kernel *kernel = survey->index->kernel;
    const struct ag_value_list *corners = &survey->index->duty->triangles;
    const size_t count = corners->count / 3;
    struct target *targets = ag_allocate(count, sizeof *targets);
    bool ok = targets != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        targets[i] = target_of(kernel, &corners->items[3 * i]);
        ok = ag_kernel_has_memory(kernel);
    }
    for (uint32_t cell = 0; ok && count > 0 && cell < survey->index->scene->cell_count; cell++)
        ok = darken_targets_in(survey, cell, targets, count) && ag_kernel_has_memory(kernel);
    free(targets);
    return ok;
}

/* `only_gaps` leaves out the cells that a coverage state soon closes. */
static bool darken_duty(struct survey *survey, bool only_gaps)
{
    const struct ag_guard_index *index = survey->index;
    if (ag_duty_has_targets(index->duty))
        return darken_targets(survey);
    bool ok = !only_gaps || ag_find_doubtful_cells(&survey->listed, index);
    for (uint32_t cell = 0; ok && !only_gaps && cell < index->scene->cell_count; cell++)
        ok = list_cell(survey, cell);
    for (size_t i = 0; ok && i < survey->listed.count; i++) {
        darken(survey, survey->listed.items[i]);
        ok = ag_kernel_has_memory(index->kernel);
    }
    return ok;
}

bool ag_dark_parts(const struct ag_guard_index *index, ag_part_visitor *visit, void *closure, bool keeps)
{
    struct survey survey = survey_of(index, false);
    const bool ok = survey.cells && darken_duty(&survey, ag_guard_index_is_plain(index));
    return finish(&survey, ok && (survey.listed.count == 0 || (shine(&survey, 0, index->guard_count) &&
                                                               give_parts(&survey, visit, closure, keeps))));
}

/* ---- Faces ---- */

struct face_request {
    const struct ag_guard_index *index;
    bool wants_lit;
    const struct ag_face_sink *sink;
};

static bool give_faces(void *closure, const struct ag_part *part)
{
    const struct face_request *request = closure;
    return ag_part_faces(request->index->kernel, request->index->scene, part, request->wants_lit, request->sink);
}

bool ag_lit_faces(const struct ag_guard_index *index, uint32_t first, uint32_t last, const struct ag_face_sink *sink)
{
    struct survey survey = survey_of(index, true);
    return finish(&survey, survey.cells && shine(&survey, first, last) &&
                               give_parts(&survey, give_faces, &(struct face_request){index, true, sink}, sink->keeps));
}

bool ag_dark_faces(const struct ag_guard_index *index, const struct ag_face_sink *sink)
{
    return ag_dark_parts(index, give_faces, &(struct face_request){index, false, sink}, sink->keeps);
}

bool ag_duty_faces(const struct ag_guard_index *index, const struct ag_face_sink *sink)
{
    struct survey survey = survey_of(index, false);
    return finish(&survey,
                  survey.cells && darken_duty(&survey, false) &&
                      give_parts(&survey, give_faces, &(struct face_request){index, false, sink}, sink->keeps));
}

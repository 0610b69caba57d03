/* All beams are walked.  Each wedge lights a part of what those before it have left dark, and is then forgotten. */
#include "algo/region/survey.h"

#include <stdlib.h>

#include "algo/coverage/gaps.h"

struct patch_list {
    const struct ag_patch *patch;
    struct patch_list *next;
};

struct surveyed_cell {
    struct patch_list *dark, *lit;
    bool is_listed;
};

struct survey {
    const struct ag_guard_index *index;
    bool wants_lit; /* else only the cells that are listed beforehand count */
    struct surveyed_cell *cells;
    struct ag_indices listed;
};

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

/* Whether it lit anything. */
static bool subtract_wedge(const struct survey *survey, struct surveyed_cell *state, const struct ag_wedge *wedge)
{
    struct ag_kernel *kernel = survey->index->kernel;
    bool has_lit = false;
    for (struct patch_list **link = &state->dark; *link && ag_kernel_has_memory(kernel);) {
        struct ag_patch_parts parts;
        if (!ag_patch_divide(kernel, &parts, survey->index->scene, (*link)->patch, wedge)) {
            link = &(*link)->next;
            continue;
        }
        has_lit = true;
        *link = (*link)->next;
        if (survey->wants_lit)
            prepend(kernel, &state->lit, parts.lit);
        for (uint32_t i = 0; i < parts.dark_count; i++, link = &(*link)->next)
            prepend(kernel, link, parts.dark[i]);
    }
    return has_lit;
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
    for (uint32_t i = 0; i < step->wedge_count && state->dark; i++)
        use = subtract_wedge(survey, state, &step->wedges[i]) ? AG_LIGHT_KEPT : use;
    return use;
}

static bool shine(struct survey *survey, uint32_t first, uint32_t last)
{
    const struct ag_guard_index *index = survey->index;
    struct ag_walker walker = {.kernel = index->kernel, .scene = index->scene, .visit = take_light, .closure = survey};
    bool ok = true;
    for (uint32_t i = index->first_of_guard[first]; ok && i < index->first_of_guard[last]; i++)
        ok = ag_walk_source(&walker, &index->sources[i].source, AG_ENDLESS);
    ag_walker_clear(&walker);
    return ok;
}

/* A cell that is lit throughout is given in one piece. */
static bool give_faces(const struct survey *survey, const struct ag_face_sink *sink)
{
    struct ag_kernel *kernel = survey->index->kernel;
    const struct ag_scene *scene = survey->index->scene;
    bool ok = true;
    for (size_t i = 0; ok && i < survey->listed.count; i++) {
        const struct ag_arena_mark mark = kernel->arena.top;
        const struct surveyed_cell *state = &survey->cells[survey->listed.items[i]];
        struct patch_list whole = {NULL, NULL};
        const struct patch_list *list = survey->wants_lit ? state->lit : state->dark;
        if (survey->wants_lit && !state->dark) {
            whole.patch = ag_patch_of_cell(kernel, scene, survey->listed.items[i]);
            list = &whole;
        }
        for (; ok && list; list = list->next)
            ok = ag_patch_faces(kernel, scene, list->patch, sink) && ag_kernel_has_memory(kernel);
        if (!sink->keeps)
            ag_arena_release(&kernel->arena, mark);
    }
    return ok;
}

static bool finish(struct survey *survey, bool ok)
{
    free(survey->cells);
    ag_indices_clear(&survey->listed);
    return ok;
}

bool ag_lit_faces(const struct ag_guard_index *index, uint32_t first, uint32_t last, const struct ag_face_sink *sink)
{
    struct survey survey = {index, true, ag_allocate_zeroed(index->scene->cell_count, sizeof *survey.cells), {0}};
    return finish(&survey, survey.cells && shine(&survey, first, last) && give_faces(&survey, sink));
}

static enum ag_visit list_gap(void *closure, const struct ag_gap *gap)
{
    return list_cell(closure, gap->patch->cell) ? AG_VISIT_GO_ON : AG_VISIT_OUT_OF_MEMORY;
}

bool ag_dark_faces(const struct ag_guard_index *index, const struct ag_face_sink *sink)
{
    struct survey survey = {index, false, ag_allocate_zeroed(index->scene->cell_count, sizeof *survey.cells), {0}};
    bool ok = survey.cells && ag_find_gaps(index, NULL, list_gap, &survey);
    for (size_t i = 0; ok && i < survey.listed.count; i++) {
        darken(&survey, survey.listed.items[i]);
        ok = ag_kernel_has_memory(index->kernel);
    }
    return finish(&survey, ok && (survey.listed.count == 0 ||
                                  (shine(&survey, 0, index->guard_count) && give_faces(&survey, sink))));
}

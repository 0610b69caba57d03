#include "algo/coverage/light.h"

#include <string.h>

/* These affect only the time. */
enum {
    NEAR_REACH = 6,    /* how many cells a source lights unasked */
    LEAST_FLOOD = 256, /* steps */
    FLOOD_PRICE = 2,   /* steps of views that pay for one of a flood */
    FLOOD_GROWTH = 8   /* how much longer than the last a flood may get */
};

static bool wants_light(void *closure, uint32_t cell)
{
    const struct ag_coverage *coverage = closure;
    return coverage->cells[cell].open && !ag_coverage_is_active(coverage, coverage->cells[cell].keeper);
}

static enum ag_light_use shine(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct ag_coverage *coverage = closure;
    struct ag_coverage_cell *state = &coverage->cells[cell];
    struct ag_kernel *kernel = &coverage->lighting;
    enum ag_light_use use = AG_LIGHT_DROPPED;
    for (uint32_t i = 0; i < step->wedge_count && wants_light(coverage, cell); i++) {
        struct ag_kept_wedge light = {step->wedges[i], state->lights, coverage->shining};
        if (ag_wedge_simplify(kernel, &light.wedge, coverage->index->scene, cell)) {
            state->keeper = coverage->shining;
        } else {
            state->lights = memcpy(ag_arena_take(&kernel->arena, sizeof light), &light, sizeof light);
            coverage->light_count++;
            use = AG_LIGHT_KEPT;
        }
    }
    return use;
}

void ag_prepare_light(struct ag_coverage *coverage)
{
    const struct ag_scene *scene = coverage->index->scene;
    coverage->walker =
        (struct ag_walker){.kernel = &coverage->lighting, .scene = scene, .visit = shine, .closure = coverage};
    coverage->flood = (struct ag_flood){.view = {.kernel = &coverage->scratch, .scene = scene},
                                        .walker = &coverage->walker,
                                        .wants_light = wants_light};
}

/* Or is dark itself, for want of a keeper. */
static bool has_dark_neighbour(const struct ag_coverage *coverage, uint32_t cell)
{
    bool is_dark = !ag_coverage_is_active(coverage, coverage->cells[cell].keeper);
    for (uint32_t side = 4 * cell; side < 4 * cell + 4 && !is_dark; side++) {
        const uint32_t across = ag_across(coverage->index->scene, side);
        is_dark = across < AG_WALL && !ag_coverage_is_active(coverage, coverage->cells[across / 4].keeper);
    }
    return is_dark;
}

/* The sources' own cells come first: most are then kept whole, and need no wedges. */
bool ag_shine_newcomers(struct ag_coverage *coverage)
{
    const struct ag_guard_index *index = coverage->index;
    for (uint32_t reach = 0; reach <= NEAR_REACH; reach += NEAR_REACH)
        for (const struct ag_filed_source *filed = index->sources; filed < index->sources + index->source_count;
             filed++) {
            coverage->shining = coverage->chosen.items[filed->guard];
            if (coverage->candidates[coverage->shining].has_shone)
                continue;
            struct ag_coverage_cell *state = &coverage->cells[filed->source.cell];
            if (reach > 0 && has_dark_neighbour(coverage, filed->source.cell) &&
                !ag_walk_source(&coverage->walker, &filed->source, reach))
                return false;
            if (reach == 0 && ag_source_sees_cell(index->scene, &filed->source) &&
                !ag_coverage_is_active(coverage, state->keeper))
                state->keeper = coverage->shining;
        }
    for (size_t guard = 0; guard < coverage->chosen.count; guard++)
        coverage->candidates[coverage->chosen.items[guard]].has_shone = true;
    coverage->light_count = 0;
    return true;
}

/* The light of a whole segment or arc would fall into very many beams among holes, so one point stands for it. */
static const struct ag_lazy_point *point_to_flood(struct ag_coverage *coverage, const struct ag_source *source)
{
    const double share = (double)(coverage->walker.steps * UINT64_C(0x9e3779b97f4a7c15) >> 48 | 1) / 0x1p16;
    return ag_point_of_source(&coverage->lighting, coverage->index->scene, source, share);
}

/* A guard that sees far is found by one long view after another.  Once those have cost enough, a flood is cheaper. */
static bool flood_if_due(struct ag_coverage *coverage, const struct ag_filed_source *filed)
{
    struct ag_coverage_candidate *candidate = &coverage->candidates[coverage->chosen.items[filed->guard]];
    const uint64_t sought = (uint64_t)candidate->sought + coverage->lookout.view.expanded;
    const uint64_t expected = candidate->flood_steps > LEAST_FLOOD ? candidate->flood_steps : LEAST_FLOOD;
    candidate->sought = sought < UINT32_MAX ? (uint32_t)sought : UINT32_MAX;
    if (candidate->sought < FLOOD_PRICE * expected)
        return true;
    const uint64_t most = FLOOD_GROWTH * expected;
    const bool ok = ag_flood_from(&coverage->flood, point_to_flood(coverage, &filed->source),
                                  ag_source_piece(&filed->source), most < AG_ENDLESS ? (uint32_t)most : AG_ENDLESS);
    candidate->sought = 0;
    candidate->flood_steps = coverage->flood.view.expanded;
    return ok;
}

bool ag_light_from(struct ag_coverage *coverage, const struct ag_filed_source *filed)
{
    coverage->shining = coverage->chosen.items[filed->guard];
    return ag_lookout_lead(&coverage->lookout, &filed->source, &coverage->walker, NEAR_REACH) &&
           flood_if_due(coverage, filed);
}

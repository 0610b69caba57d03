/* Where one guard is enough and none has a range, the coverage state finds a gap without following most beams.  Else
   any dark face of the survey will do. */
#include "algo/region/blind.h"

#include "algo/coverage/gaps.h"
#include "algo/coverage/probe.h"
#include "predicates/point/vec.h"
#include "predicates/visibility/blend.h"

/* ---- Probes ---- */

struct prober {
    struct ag_kernel *kernel;
    const struct ag_scene *scene;
    const struct ag_part *part;
    uint64_t random;
};

static uint32_t next_weight(struct prober *prober)
{
    prober->random = prober->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(prober->random >> 46) + (3U << 17);
}

static bool is_dark(const struct prober *prober, const struct ag_lazy_point *point)
{
    return ag_disc_side(prober->kernel, prober->part->disc, point) > 0 &&
           ag_patch_holds(prober->kernel, prober->scene, prober->part->patch, point);
}

/* In doubles: a mean of the corners, which moves towards one after another. */
static const struct ag_lazy_point *guess(struct prober *prober, const struct ag_face *face, uint32_t tries)
{
    const struct ag_rough_point origin = ag_rough_of(face->sides[0].from);
    double x = 0, y = 0, total = 0;
    for (uint32_t i = 0; i < face->count; i++) {
        const double weight = (i + 1 == tries ? 2.0 * face->count : 1) * next_weight(prober);
        x += weight * (face->sides[i].from->x.mid - origin.x);
        y += weight * (face->sides[i].from->y.mid - origin.y);
        total += weight;
    }
    if (!isfinite(x + y))
        return NULL;
    const struct ag_lazy_point *point = ag_lazy_of_doubles(prober->kernel, origin.x + x / total, origin.y + y / total);
    return is_dark(prober, point) ? point : NULL;
}

/* Sets a point near the middle of a side, and a step from there towards its inner side. */
static void aim_inward(struct prober *prober, struct ag_exact_point *start, struct ag_exact_point *step,
                       const struct ag_face_side *side, const struct ag_lazy_point *to, slong precision)
{
    struct ag_exact_point from;
    ag_exact_point_init(&from);
    ag_lazy_value(prober->kernel, &from, side->from, precision);
    ag_lazy_value(prober->kernel, step, to, precision);
    ag_blend(start, &from, step, next_weight(prober), 1U << 20, precision);
    if (side->subarc) {
        ag_point_get(&from, ag_arc_middle(prober->kernel, &side->subarc->curve, side->from, to)->rational);
        ag_vec_sub(step, start, &from);
        ag_vec_set(start, &from);
    } else {
        ag_vec_sub(step, step, &from);
        fmpq_swap(step->x, step->y);
    }
    if (!side->subarc || ag_subarc_bend(side->subarc) < 0)
        fmpq_neg(step->x, step->x);
    if (side->subarc && ag_subarc_bend(side->subarc) < 0)
        fmpq_neg(step->y, step->y);
    ag_exact_point_clear(&from);
}

/* Ever shorter steps from a side end in the face, if the side is known well enough. */
static const struct ag_lazy_point *step_inward(struct prober *prober, const struct ag_face *face, uint32_t side,
                                               slong precision)
{
    struct ag_exact_point start, step, trial;
    ag_exact_point_init(&start);
    ag_exact_point_init(&step);
    ag_exact_point_init(&trial);
    aim_inward(prober, &start, &step, &face->sides[side], face->sides[(side + 1) % face->count].from, precision);
    bool found = false;
    for (slong shift = 1; !found && shift < precision; shift += 1 + shift / 4) {
        fmpq_div_2exp(trial.x, step.x, (ulong)shift);
        fmpq_div_2exp(trial.y, step.y, (ulong)shift);
        ag_vec_add(&trial, &trial, &start);
        const struct ag_point rational = ag_point_of(&trial);
        const struct ag_lazy_point point = ag_lazy_of_point(&rational);
        found = is_dark(prober, &point);
    }
    const struct ag_lazy_point *point = found ? ag_lazy_of_value(prober->kernel, &trial) : NULL;
    ag_exact_point_clear(&start);
    ag_exact_point_clear(&step);
    ag_exact_point_clear(&trial);
    return point;
}

const struct ag_lazy_point *ag_blind_probe(struct ag_kernel *kernel, const struct ag_scene *scene,
                                           const struct ag_part *part, const struct ag_face *face, uint32_t attempt)
{
    enum { ROUGH_ATTEMPTS = 2 };
    if (!part->disc)
        return ag_probe(kernel, scene, part->patch, attempt);
    struct prober prober = {kernel, scene, part, (attempt + UINT64_C(1)) * UINT64_C(0x9e3779b97f4a7c15)};
    const struct ag_lazy_point *point = NULL;
    uint32_t side = attempt % face->count;
    for (uint32_t i = 0; !point && attempt < ROUGH_ATTEMPTS && i <= face->count; i++)
        point = guess(&prober, face, i);
    for (slong precision = 128; !point; precision *= 2) {
        if (!ag_kernel_has_memory(kernel))
            return face->sides[0].from;
        point = step_inward(&prober, face, side, precision);
        side = side + 1 < face->count ? side + 1 : 0;
    }
    return point;
}

/* ---- Single points ---- */

bool ag_guard_sees(const struct ag_guard_index *index, uint32_t guard, const struct ag_location *point)
{
    struct ag_kernel *kernel = index->kernel;
    const struct ag_arena_mark mark = kernel->arena.top;
    bool is_reached = false;
    for (uint32_t i = index->first_of_guard[guard]; !is_reached && i < index->first_of_guard[guard + 1]; i++)
        is_reached = ag_source_reaches(index, kernel, &index->sources[i], point->point);
    const bool sees = is_reached && ag_sees(kernel, index->scene, &index->stands[guard].location, point);
    ag_arena_release(&kernel->arena, mark);
    return sees;
}

bool ag_point_is_served(const struct ag_guard_index *index, const struct ag_location *point)
{
    struct ag_place_tally tally = {0};
    for (uint32_t guard = 0; guard < index->guard_count; guard++)
        if (ag_guard_sees(index, guard, point) && ag_tally_place(&tally, index, guard))
            return true;
    return false;
}

static bool target_is_served(const struct ag_guard_index *index, const struct ag_exact_point *target)
{
    const struct ag_point rational = ag_point_of(target);
    const struct ag_lazy_point point = ag_lazy_of_point(&rational);
    const struct ag_location location = ag_locate(index->kernel, index->scene, &point);
    return ag_point_is_served(index, &location);
}

bool ag_targets_are_served(struct ag_exact_point *witness, const struct ag_guard_index *index)
{
    const struct ag_value_list *points = &index->duty->points;
    for (size_t i = 0; i < points->count; i++) {
        if (target_is_served(index, &points->items[i]))
            continue;
        if (witness)
            ag_vec_set(witness, &points->items[i]);
        return false;
    }
    return true;
}

bool ag_list_missed_targets(struct ag_value_list *missed, const struct ag_guard_index *index)
{
    const struct ag_value_list *points = &index->duty->points;
    bool ok = true;
    for (size_t i = 0; ok && i < points->count; i++)
        ok = target_is_served(index, &points->items[i]) || ag_value_list_push(missed, &points->items[i]);
    return ok && ag_kernel_has_memory(index->kernel);
}

/* ---- Witnesses ---- */

struct search {
    const struct ag_guard_index *index;
    struct ag_exact_point *witness;
    bool found;
    const struct ag_part *part;
};

static enum ag_visit take_gap(void *closure, const struct ag_gap *gap)
{
    struct search *search = closure;
    struct ag_lookout lookout = ag_lookout_of(search->index, gap->view->kernel, NULL);
    search->found = ag_short_witness(search->witness, &lookout, gap);
    ag_view_clear(&lookout.view);
    return search->found ? AG_VISIT_STOP : AG_VISIT_OUT_OF_MEMORY;
}

/* Guards may see along single lines across a dark face, but a generic point is on none. */
static bool take_face(void *closure, const struct ag_face *face)
{
    struct search *search = closure;
    struct ag_kernel *kernel = search->index->kernel;
    struct ag_lookout lookout = ag_lookout_of(search->index, kernel, NULL);
    struct ag_gap gap = {.patch = search->part->patch, .view = &lookout.view};
    bool is_witness = false;
    for (uint32_t attempt = 0; !is_witness && !lookout.view.out_of_memory; attempt++) {
        gap.witness = ag_blind_probe(kernel, search->index->scene, search->part, face, attempt);
        if (!ag_kernel_has_memory(kernel))
            break;
        is_witness = ag_lookout_is_witness(&lookout, gap.witness, gap.patch->cell);
    }
    search->found = is_witness && ag_short_witness(search->witness, &lookout, &gap);
    ag_view_clear(&lookout.view);
    return false;
}

static bool take_part(void *closure, const struct ag_part *part)
{
    struct search *search = closure;
    search->part = part;
    return ag_part_faces(search->index->kernel, search->index->scene, part, false,
                         &(struct ag_face_sink){take_face, search, false});
}

bool ag_find_witness(struct ag_exact_point *witness, bool *found, const struct ag_guard_index *index)
{
    const struct ag_arena_mark mark = index->kernel->arena.top;
    struct search search = {index, witness, !ag_targets_are_served(witness, index), NULL};
    const bool ok = search.found ||
                    (ag_guard_index_is_plain(index) ? ag_find_gaps(index, NULL, take_gap, &search)
                                                    : ag_dark_parts(index, take_part, &search, false) || search.found);
    *found = search.found;
    ag_arena_release(&index->kernel->arena, mark);
    return ok && ag_kernel_has_memory(index->kernel);
}

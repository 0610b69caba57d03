/* From a drawing to regions: closed paths are loops as they stand, other linework is traced into loops, and the loops
   are nested.  Regions come in the order of their outer rings' first lines in the file. */
#include <stdlib.h>

#include "algo/arrangement/loops.h"
#include "predicates/point/vec.h"

void ag_regions_clear(struct ag_regions *regions)
{
    for (size_t i = 0; i < regions->moved_count; i++)
        fmpq_clear(&regions->moved[i]);
    free(regions->moved);
    ag_drawing_clear(&regions->loops);
    ag_indices_clear(&regions->order);
    ag_indices_clear(&regions->ends);
    ag_indices_clear(&regions->outline);
    *regions = (struct ag_regions){0};
}

bool ag_regions_count_in_loop(struct ag_regions *regions)
{
    fmpq *moved = ag_grow(regions->moved, &regions->moved_capacity, regions->moved_count + 1, sizeof *moved);
    if (!moved)
        return false;
    regions->moved = moved;
    fmpq_init(&moved[regions->moved_count++]);
    return true;
}

static bool sort_paths(struct ag_regions *regions, struct ag_linework *work, const struct ag_drawing *drawing,
                       enum ag_region_rule rule)
{
    const bool is_painted = rule == AG_FILL_EVEN_ODD || rule == AG_FILL_NONZERO;
    for (size_t i = 0; i < drawing->path_count; i++) {
        const struct ag_path *path = &drawing->paths[i];
        if (path->count == 0)
            continue;
        const struct ag_stroke *strokes = &drawing->strokes[path->first];
        const bool closes = is_painted || ag_vec_equal(&strokes[0].from, &strokes[path->count - 1].to);
        if (rule != AG_FIND_FACES && closes && !ag_path_is_flat(drawing, i)) {
            if (!ag_drawing_add_path(&regions->loops, drawing, i) || !ag_drawing_close(&regions->loops) ||
                !ag_regions_count_in_loop(regions))
                return false;
        } else if (!is_painted && !ag_linework_add_path(work, drawing, i)) {
            return false;
        }
    }
    return true;
}

struct ring {
    uint64_t leader_line;
    uint32_t leader, loop;
};

static int compare_rings(const void *first, const void *second)
{
    const struct ring *a = first, *b = second;
    if (a->leader_line != b->leader_line)
        return ag_compare_numbers(a->leader_line, b->leader_line);
    if (a->leader != b->leader)
        return ag_compare_numbers(a->leader, b->leader);
    const int by_role = (b->loop == b->leader) - (a->loop == a->leader);
    return by_role != 0 ? by_role : ag_compare_numbers(a->loop, b->loop);
}

static bool group_loops(struct ag_regions *regions, const uint32_t *leaders)
{
    struct ring *rings = ag_allocate(regions->loops.path_count, sizeof *rings);
    if (!rings)
        return false;
    size_t count = 0;
    for (uint32_t loop = 0; loop < regions->loops.path_count; loop++)
        if (leaders[loop] != AG_NONE)
            rings[count++] = (struct ring){regions->loops.paths[leaders[loop]].line, leaders[loop], loop};
    qsort(rings, count, sizeof *rings, compare_rings);
    bool ok = true;
    for (uint32_t i = 0; ok && i < count; i++) {
        const bool is_last = i + 1 == count || rings[i + 1].leader != rings[i].leader;
        ok = ag_indices_push(&regions->order, rings[i].loop) && (!is_last || ag_indices_push(&regions->ends, i + 1));
    }
    free(rings);
    return ok;
}

static bool list_outline(struct ag_regions *regions, const uint32_t *leaders)
{
    for (uint32_t loop = 0; loop < regions->loops.path_count; loop++)
        if (leaders[loop] == AG_NONE && !ag_indices_push(&regions->outline, loop))
            return false;
    return true;
}

/* For linework that is snapped or arranged.  With a winding number, only the faces that have it count.
   Faces need no snap. */
static bool trace_and_nest(struct ag_regions *regions, struct ag_stats *stats, struct ag_linework *work,
                           enum ag_region_rule rule, const fmpq *snap, const int64_t *winding)
{
    struct ag_tracing tracing = {.loop_of_half = winding ? ag_allocate(2 * work->wall_count, sizeof(uint32_t)) : NULL};
    bool ok =
        (!winding || tracing.loop_of_half) && ag_trace_faces(regions, work, rule == AG_FIND_FACES ? &tracing : NULL);
    uint32_t *leaders = ag_allocate(regions->loops.path_count, sizeof *leaders);
    ok = ok && leaders &&
         (rule == AG_FIND_FACES ? ag_nest_faces(leaders, stats, &regions->loops, &tracing)
                                : ag_nest_loops(leaders, stats, &regions->loops, rule, snap)) &&
         (!winding || (list_outline(regions, leaders) &&
                       ag_keep_winding(leaders, regions->loops.path_count, work, &tracing, *winding))) &&
         group_loops(regions, leaders);
    free(leaders);
    free(tracing.loop_of_half);
    ag_indices_clear(&tracing.faces);
    ag_indices_clear(&tracing.components);
    return ok;
}

/* An approximated loop is within the tolerance of what was drawn; rounding a crossing of arcs stays well below it. */
static void allow_for_tolerance(struct ag_regions *regions, const fmpq_t tolerance)
{
    for (size_t loop = 0; loop < regions->loops.path_count; loop++) {
        fmpq *moved = &regions->moved[loop];
        fmpq_mul(moved, moved, moved);
        ag_rounded_root(moved, moved, AG_MOVED_DIGITS, AG_ROUND_UP);
        if (regions->loops.paths[loop].is_approximated && fmpq_cmp(tolerance, moved) > 0)
            fmpq_set(moved, tolerance);
    }
}

bool ag_regions_of_drawing(struct ag_regions *regions, struct ag_linework *work, struct ag_stats *stats,
                           const struct ag_drawing *drawing, enum ag_region_rule rule, const fmpq_t snap,
                           const fmpq_t tolerance, bool *settled)
{
    *settled = true;
    ag_drawing_init(&regions->loops);
    if (!sort_paths(regions, work, drawing, rule) ||
        !(rule == AG_FIND_FACES ? ag_linework_arrange(work, stats, snap, tolerance, NULL, settled)
                                : ag_linework_snap(work, snap, AG_SNAP_LOOSE_ENDS)) ||
        (*settled && !trace_and_nest(regions, stats, work, rule, snap, NULL)))
        return false;
    allow_for_tolerance(regions, tolerance);
    return true;
}

bool ag_regions_of_winding(struct ag_regions *regions, struct ag_stats *stats, struct ag_linework *work,
                           int64_t winding, const fmpq_t tolerance)
{
    ag_drawing_init(&regions->loops);
    if (!trace_and_nest(regions, stats, work, AG_FIND_FACES, NULL, &winding))
        return false;
    allow_for_tolerance(regions, tolerance);
    return true;
}

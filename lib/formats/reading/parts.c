/* Two polygons overlap if their outer rings cross or are the same, or if one lies in the other but in none of its
   holes. */
#include "lib/formats/reading/parts.h"

#include <inttypes.h>

#include "algo/arrangement/loop_index.h"
#include "algo/drawing/walls.h"
#include "lib/formats/reading/format.h"

void ag_parts_clear(struct ag_parts *parts)
{
    if (parts->record > 0)
        ag_drawing_clear(&parts->rings);
    *parts = (struct ag_parts){0};
}

static bool is_outer(const struct ag_drawing *rings, uint32_t ring)
{
    return ring == 0 || rings->paths[ring - 1].line != rings->paths[ring].line;
}

static bool lies_in_hole(struct ag_loop_index *index, const struct ag_indices *near, uint32_t inner, uint32_t outer)
{
    const struct ag_path *paths = index->loops->paths;
    for (size_t i = 0; i < near->count; i++) {
        const uint32_t hole = near->items[i];
        if (hole == outer || paths[hole].line != paths[outer].line)
            continue;
        const enum ag_loop_relation relation = ag_relate_loops(index, inner, hole);
        if (relation == AG_FIRST_INSIDE || relation == AG_LOOPS_SAME)
            return true;
    }
    return false;
}

/* The outer ring of another part that this one crosses, repeats or lies in; or AG_NONE. */
static uint32_t find_overlap(struct ag_loop_index *index, struct ag_indices *near, uint32_t ring)
{
    index->is_out_of_memory |= !ag_box_tree_find(&index->tree, index->loop_boxes[ring], near);
    for (size_t i = 0; i < near->count && !index->is_out_of_memory; i++) {
        const uint32_t other = near->items[i];
        if (other == ring || !is_outer(index->loops, other))
            continue;
        const enum ag_loop_relation relation = ag_relate_loops(index, ring, other);
        if (relation == AG_LOOPS_CROSS || relation == AG_LOOPS_SAME ||
            (relation == AG_FIRST_INSIDE && !lies_in_hole(index, near, ring, other)))
            return other;
    }
    return AG_NONE;
}

static bool compare(const struct ag_drawing *rings, struct ag_reading *reading)
{
    struct ag_loop_index index;
    struct ag_indices near = {0};
    struct ag_stats stats = {0}; /* the user's counts are of the galleries alone */
    bool ok = ag_loop_index_init(&index, &stats, rings);
    for (uint32_t ring = 0, other = AG_NONE; ok && other == AG_NONE && ring < rings->path_count; ring++) {
        other = is_outer(rings, ring) ? find_overlap(&index, &near, ring) : AG_NONE;
        ok = !index.is_out_of_memory;
        if (ok && other != AG_NONE)
            ag_reading_warn(reading,
                            "line %" PRIu64 ": parts %" PRIu64 " and %" PRIu64 " of record %" PRIu64
                            " overlap; each is still a gallery of its own",
                            reading->line, rings->paths[FLINT_MIN(ring, other)].line,
                            rings->paths[FLINT_MAX(ring, other)].line, reading->record);
    }
    ag_loop_index_clear(&index);
    ag_indices_clear(&near);
    return ok;
}

bool ag_parts_add(struct ag_parts *parts, struct ag_reading *reading, const struct ag_gallery *walls)
{
    if (parts->record != reading->record) {
        if (!reading->has_more_parts)
            return true;
        if (parts->record == 0)
            ag_drawing_init(&parts->rings);
        ag_drawing_reset(&parts->rings);
        parts->record = reading->record;
        parts->is_too_large = false;
    }
    parts->is_too_large |= parts->rings.stroke_count + walls->point_count > AG_MAX_COMPARED_POINTS;
    return parts->is_too_large || (ag_drawing_add_gallery(&parts->rings, walls, reading->part) &&
                                   (reading->has_more_parts || compare(&parts->rings, reading)));
}

/* Each HATCH is a polygon of its own, so its loops nest only among themselves: one hatch may fill another's hole.  Its
   style says which of the regions within it count. */
#include <stdlib.h>

#include "algo/arrangement/loop_index.h"
#include "algo/arrangement/loops.h"
#include "lib/formats/dxf/layout.h"

static uint32_t first_ring(const struct ag_regions *regions, size_t region)
{
    return region > 0 ? regions->ends.items[region - 1] : 0;
}

static bool copy_region(struct ag_regions *all, const struct ag_regions *own, size_t region, bool with_holes)
{
    const uint32_t first = first_ring(own, region), end = with_holes ? own->ends.items[region] : first + 1;
    for (uint32_t i = first; i < end; i++) {
        const uint32_t loop = own->order.items[i];
        if (!ag_indices_push(&all->order, (uint32_t)all->loops.path_count) ||
            !ag_drawing_add_path(&all->loops, &own->loops, loop) || !ag_regions_count_in_loop(all))
            return false;
        fmpq_set(&all->moved[all->moved_count - 1], &own->moved[loop]);
    }
    return ag_indices_push(&all->ends, (uint32_t)all->order.count);
}

/* Whether the loop lies in that relation to any other. */
static bool relates(struct ag_loop_index *index, struct ag_indices *found, uint32_t loop,
                    enum ag_loop_relation relation)
{
    index->is_out_of_memory |= !ag_box_tree_find(&index->tree, index->loop_boxes[loop], found);
    for (size_t i = 0; i < found->count && !index->is_out_of_memory; i++)
        if (found->items[i] != loop && ag_relate_loops(index, loop, found->items[i]) == relation)
            return true;
    return false;
}

/* A loop that crosses the outer ring is no island.  It stays, so that the gallery is found invalid. */
static bool copy_filled(struct ag_regions *all, const struct ag_regions *own, enum ag_dxf_style style,
                        struct ag_stats *stats)
{
    const bool nests = style != AG_DXF_FILL_ODD && own->loops.path_count > 1;
    struct ag_loop_index index = {0};
    struct ag_indices found = {0};
    bool ok = !nests || ag_loop_index_init(&index, stats, &own->loops);
    for (size_t region = 0; ok && region < ag_regions_count(own); region++) {
        const uint32_t outer = own->order.items[first_ring(own, region)];
        if (nests && relates(&index, &found, outer, AG_FIRST_INSIDE))
            continue;
        ok = copy_region(all, own, region,
                         !nests || style == AG_DXF_FILL_OUTERMOST || relates(&index, &found, outer, AG_LOOPS_CROSS));
    }
    ok = ok && !index.is_out_of_memory;
    if (nests)
        ag_loop_index_clear(&index);
    ag_indices_clear(&found);
    return ok;
}

static int compare_fills(const void *first, const void *second)
{
    const struct ag_dxf_fill *a = first, *b = second;
    return a->line != b->line ? ag_compare_numbers(a->line, b->line) : ag_compare_numbers(a->first_path, b->first_path);
}

bool ag_dxf_fill_regions(struct ag_regions *regions, struct ag_reading *reading, const struct ag_drawing *drawing,
                         struct ag_dxf_fill *fills, size_t count, const fmpq_t snap, const fmpq_t tolerance)
{
    struct ag_source *source = &reading->source;
    struct ag_drawing boundary;
    struct ag_regions own = {0};
    ag_drawing_init(&boundary);
    ag_drawing_init(&regions->loops);
    qsort(fills, count, sizeof *fills, compare_fills);
    bool ok = true;
    for (const struct ag_dxf_fill *fill = fills; ok && fill < fills + count; fill++) {
        ag_drawing_reset(&boundary);
        for (size_t path = fill->first_path; ok && path < fill->end_path; path++)
            ok = ag_drawing_add_path(&boundary, drawing, path) || ag_source_out_of_memory(source);
        if (ok && ag_regions_find(&own, reading, &boundary, AG_JOIN_ENDS, snap, tolerance)) {
            ok = copy_filled(regions, &own, fill->style, &source->ctx->stats) || ag_source_out_of_memory(source);
            continue;
        }
        /* A hatch that encloses nothing fails the file only if all do. */
        ok = source->status == ARCGUARD_ESYNTAX && (ag_regions_count(regions) > 0 || fill + 1 < fills + count);
        if (ok)
            ag_reading_warn(reading, "a HATCH is left out: %s", arcguard_message(source->ctx));
    }
    ag_regions_clear(&own);
    ag_drawing_clear(&boundary);
    return ok;
}

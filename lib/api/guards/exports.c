/* From guards as geometry back to vertices, edges and diagonals.  What a file draws is the truth: its numbers for
   vertices count only where the gallery has those vertices at the places drawn. */
#include <inttypes.h>

#include "lib/api/context.h"
#include "lib/api/guards/nearness.h"
#include "lib/api/objects.h"
#include "lib/formats/writing/pen.h"
#include "predicates/point/vec.h"

/* Whether the end is a rounded copy of the vertex.  `restored` then gets the vertex, unless it is NULL. */
static bool restore_end(struct ag_exact_point *restored, const struct ag_exact_point *end,
                        const struct ag_gallery *walls, uint32_t number)
{
    const uint32_t point = ag_gallery_point_of_number(walls, number);
    if (point == AG_NONE)
        return false;
    struct ag_exact_point vertex;
    ag_exact_point_init(&vertex);
    ag_point_get(&vertex, &walls->points[point]);
    ag_gallery_to_input(walls, &vertex);
    const bool is_copy = ag_is_rounded_copy(end, &vertex);
    if (is_copy && restored)
        ag_vec_set(restored, &vertex);
    ag_exact_point_clear(&vertex);
    return is_copy;
}

/* Whether the points run along all curves of the edge in turn, with one at each end and some inside each arc. */
static bool follows_edge(const struct ag_gallery *walls, const struct ag_guard *edge,
                         const struct ag_exact_point *points, size_t count)
{
    const uint32_t from = ag_gallery_point_of_number(walls, edge->from),
                   to = ag_gallery_point_of_number(walls, edge->to);
    if (ag_edge_end(walls, from) != to)
        return false;
    const uint32_t ring = ag_gallery_ring_of(walls, from);
    size_t next = 1;
    bool follows = true;
    for (uint32_t point = from; follows && point != to; point = ag_ring_next(walls, ring, point), next++) {
        struct ag_leg leg;
        ag_leg_init(&leg, walls, ring, point);
        const size_t first = next;
        while (next < count && !ag_is_rounded_copy(&points[next], &leg.stroke.to) &&
               ag_lies_along(&points[next], &leg.stroke))
            next++;
        follows = next < count && ag_is_rounded_copy(&points[next], &leg.stroke.to) && (next > first || !leg.curve.arc);
        ag_leg_clear(&leg);
    }
    return follows && next == count;
}

/* A free guard's ends move onto their vertices.  Nothing outside the set is written. */
static bool is_unedited(arcguard_guards *guards, const struct ag_export *export, const struct ag_gallery *walls)
{
    const struct ag_guard *guard = &guards->set.items[export->index], *named = &export->named;
    const bool is_free = ag_guard_is_free(guard);
    struct ag_exact_point *points =
        is_free ? &guards->set.points[guard->from] : &guards->drawn.points[export->first_drawn];
    const size_t count = is_free ? guard->to - guard->from + 1 : export->drawn_count;
    const bool keeps_start = restore_end(is_free ? &points[0] : NULL, &points[0], walls, named->from);
    const bool keeps_end = restore_end(is_free ? &points[count - 1] : NULL, &points[count - 1], walls, named->to);
    return keeps_start && keeps_end && (named->type != AG_GUARD_EDGE || follows_edge(walls, named, points, count));
}

arcguard_status arcguard_guards_restore(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery)
{
    const arcguard_status status = ag_require_valid(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;
    for (size_t i = 0; i < guards->export_count; i++) {
        const struct ag_export *export = &guards->exports[i];
        struct ag_guard *guard = &guards->set.items[export->index];
        const struct ag_origin *origin = &guards->origins[export->index];
        if (!ag_guard_is_free(guard) && export->drawn_count == 0)
            continue;
        if (is_unedited(guards, export, &gallery->walls))
            *guard = export->named;
        else if (!ag_guard_is_free(guard))
            return ag_fail(ctx, ARCGUARD_EINVALID,
                           "%s:%" PRIu64 ":%" PRIu64 ": guard %zu was exported as the edge from %" PRIu32 " to %" PRIu32
                           ", but does not follow it; draw it anew with straight lines",
                           guards->file, origin->line, origin->column, export->index, guard->from, guard->to);
    }
    guards->export_count = 0;
    return ARCGUARD_OK;
}

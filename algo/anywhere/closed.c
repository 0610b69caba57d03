#include "algo/anywhere/closed.h"

#include "predicates/visibility/subarc.h"

const struct ag_patch *ag_closed_side(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t side)
{
    const struct ag_line *line = ag_join(kernel, ag_side_point(scene, side, 0), ag_side_point(scene, side, 1));
    struct ag_patch *segment = ag_new_patch(kernel, side / 4, 2);
    segment->corners[segment->count++] = (struct ag_corner){line->anchor, line, 1};
    segment->corners[segment->count++] = (struct ag_corner){line->toward, line, -1};
    return segment;
}

const struct ag_patch *ag_closed_clip(struct ag_kernel *kernel, const struct ag_patch *polygon, const int8_t *sides,
                                      const struct ag_line *line, int inward)
{
    struct ag_patch *part = ag_new_patch(kernel, polygon->cell, polygon->count + 1);
    for (uint32_t i = 0; i < polygon->count; i++) {
        const struct ag_corner *corner = &polygon->corners[i];
        const int here = inward * sides[i], there = inward * sides[i + 1 == polygon->count ? 0 : i + 1];
        if (here > 0 || (here == 0 && there >= 0))
            part->corners[part->count++] = *corner;
        if (here == 0 && there < 0)
            part->corners[part->count++] = (struct ag_corner){corner->point, line, inward};
        else if (here > 0 && there < 0 && polygon->count > 2)
            part->corners[part->count++] = (struct ag_corner){ag_crossing(kernel, corner->line, line), line, inward};
        else if (here < 0 && there > 0)
            part->corners[part->count++] =
                (struct ag_corner){ag_crossing(kernel, corner->line, line), corner->line, corner->inward};
    }
    return part;
}

/* Such a point is a candidate already, or is off the walls.  So it needs no node, and a wedge may be wrong about it. */
static bool is_vertex(const struct ag_scene *scene, const struct ag_patch *polygon, uint32_t corner)
{
    for (uint32_t side = 4 * polygon->cell; side < 4 * polygon->cell + 4; side++)
        if (ag_side_point(scene, side, 0) == polygon->corners[corner].point)
            return true;
    return false;
}

/* Whether it has a point on the conic, or on its hollow side (-1) or the other (1).  A vertex on it need not count. */
static bool reaches(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *polygon,
                    const struct ag_subarc *subarc, int side)
{
    for (uint32_t i = 0; i < polygon->count; i++) {
        const int found = ag_hollow_side(kernel, subarc, polygon->corners[i].point);
        if (found == side || (found == 0 && !is_vertex(scene, polygon, i)))
            return true;
    }
    for (uint32_t i = 0; side < 0 && polygon->count > 1 && i < polygon->count; i++) {
        const struct ag_corner *corner = &polygon->corners[i];
        const struct ag_lazy_point *ends[2] = {corner->point, polygon->corners[(i + 1) % polygon->count].point};
        const struct ag_lazy_point *span[2];
        /* The first test constructs nothing, but misses a side that only touches. */
        if (ag_segment_dips(kernel, subarc, corner->line, ends[0], ends[1]) ||
            ag_hollow_span(kernel, span, subarc, corner->line, corner->inward, ends))
            return true;
    }
    return false;
}

/* A polygon is connected, so it meets what lies between two sets if it reaches both. */
bool ag_closed_has_room(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *polygon,
                        const struct ag_subarc *wall)
{
    const struct ag_fringe_cell *curved = ag_curved_cell(scene, polygon->cell);
    if (polygon->count == 1 && is_vertex(scene, polygon, 0))
        return false;
    if (!curved)
        return true;
    const struct ag_subarc *outer = wall ? wall : curved->convex;
    const struct ag_subarc *inner = wall ? wall : curved->concave;
    return (!inner || reaches(kernel, scene, polygon, inner, 1)) &&
           (!outer || reaches(kernel, scene, polygon, outer, -1));
}

static bool has_area(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *polygon)
{
    bool dips = false;
    for (uint32_t side = 0; polygon->count > 2 && side < 4; side += 2) {
        const struct ag_subarc *subarc = ag_side_subarc(scene, 4 * polygon->cell + side);
        if (subarc && ag_patch_reach(kernel, polygon, subarc, &dips) == AG_NONE)
            return false;
    }
    return polygon->count > 2;
}

struct ag_place ag_closed_place(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *polygon,
                                const struct ag_subarc *wall)
{
    const struct ag_corner *corners = polygon->corners;
    if (wall)
        return ag_place_on_subarc(kernel, wall, polygon);
    if (has_area(kernel, scene, polygon))
        return ag_place_in_patch(kernel, scene, polygon);
    return polygon->count == 2 ? ag_place_on_segment(kernel, corners[0].line, corners[0].point, corners[1].point)
                               : ag_place_at(kernel, corners[0].point);
}

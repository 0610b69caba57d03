/* The weights along a line cancel if at each event as much weight ends as begins.  Take the first event where that
   fails, and there the line of least slope.  All is well to the left of the event and under the line, so the spot just
   above the line and just past the event is covered wrongly.  One pass over the triangles then says how. */
#include "algo/triangulation/tiling_check.h"

#include <stdlib.h>

#include "algo/triangulation/seams.h"

/* Infinitely close to the event: past it along the line, and by still less above that. */
struct spot {
    uint32_t event;
    const struct ag_seam *line;
};

static uint32_t first_with_turn(const struct ag_seams *seams, int turn)
{
    for (uint32_t triangle = 0; triangle < seams->mesh->triangle_count; triangle++)
        if (seams->turns[triangle] == turn)
            return triangle;
    return AG_NONE;
}

/* In a tie, the first triangle with an area is right. */
static void find_flipped(const struct ag_seams *seams, struct ag_tiling_verdict *verdict)
{
    const uint32_t left = first_with_turn(seams, 1), right = first_with_turn(seams, -1);
    if (left == AG_NONE || right == AG_NONE)
        return;
    int64_t votes = 0;
    for (uint32_t triangle = 0; triangle < seams->mesh->triangle_count; triangle++)
        votes += seams->turns[triangle];
    verdict->fault = AG_TILING_FLIPPED;
    verdict->triangle = votes > 0 || (votes == 0 && left < right) ? right : left;
}

/* The first event where the seams of one line do not cancel, or AG_NONE.  `sums` is all zero, before and after. */
static uint32_t first_imbalance(const struct ag_seam *line, size_t count, int64_t *sums)
{
    for (size_t i = 0; i < count; i++) {
        sums[line[i].low] += line[i].weight;
        sums[line[i].high] -= line[i].weight;
    }
    /* Weight that does not cancel may first show where a seam ends. */
    uint32_t first = AG_NONE;
    for (size_t i = 0; i < 2 * count; i++) {
        const uint32_t event = i % 2 == 0 ? line[i / 2].low : line[i / 2].high;
        if (sums[event] != 0 && event < first)
            first = event;
        sums[event] = 0;
    }
    return first;
}

static bool find_wrong_spot(const struct ag_seams *seams, struct spot *spot)
{
    int64_t *sums = ag_allocate_zeroed(seams->event_count, sizeof *sums);
    if (!sums)
        return false;
    for (size_t start = 0, end = 0; start < seams->open_count; start = end) {
        end = ag_seams_line_end(seams, start);
        const uint32_t event = first_imbalance(&seams->open[start], end - start, sums);
        if (event < spot->event)
            *spot = (struct spot){event, &seams->open[start]};
    }
    free(sums);
    return true;
}

static bool is_above(const struct ag_seams *seams, struct spot spot, const struct ag_seam *seam)
{
    const int side = ag_seam_side(seams, seam, spot.event);
    return side != 0 ? side > 0 : ag_compare_slopes_of_seams(seams, spot.line, seam) >= 0;
}

static bool covers(const struct ag_seams *seams, uint32_t triangle, struct spot spot)
{
    for (uint32_t side = 0; side < 3; side++) {
        const struct ag_seam seam = ag_seam_of(seams, 3 * triangle + side);
        if (seam.weight == 0 || is_above(seams, spot, &seam) != (seam.weight > 0))
            return false;
    }
    return true;
}

static bool is_floor_of_gap(const struct ag_seams *seams, uint32_t segment, struct spot spot)
{
    const struct ag_seam seam = ag_seam_of(seams, segment);
    return seam.weight < 0 && seam.low <= spot.event && spot.event < seam.high &&
           ag_seam_side(seams, spot.line, seam.low) == 0 && ag_seam_side(seams, spot.line, seam.high) == 0;
}

/* The count falls across the line, so a wall or a triangle's upper side runs along it. */
static void blame_gap(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, struct spot spot)
{
    uint32_t segment = ag_segment_count(seams) - 1;
    while (segment > 0 && !is_floor_of_gap(seams, segment, spot))
        segment--;
    verdict->fault = AG_TILING_GAP;
    if (segment < ag_side_count(seams))
        verdict->triangle = segment / 3;
    else
        verdict->wall = segment - ag_side_count(seams);
}

static void blame(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, struct spot spot)
{
    verdict->point = seams->point_at[spot.event];
    for (uint32_t triangle = 0; triangle < seams->mesh->triangle_count && verdict->other == AG_NONE; triangle++)
        if (covers(seams, triangle, spot)) {
            verdict->other = verdict->triangle;
            verdict->triangle = triangle;
        }
    if (verdict->triangle == AG_NONE)
        blame_gap(seams, verdict, spot);
    else
        verdict->fault = verdict->other == AG_NONE ? AG_TILING_OUTSIDE : AG_TILING_OVERLAP;
}

static void find_unused_vertex(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, const bool *is_corner)
{
    for (uint32_t point = 0; point < seams->gallery->point_count; point++)
        if (!ag_is_joint(seams->gallery, point) && !is_corner[seams->event_of[point]]) {
            verdict->fault = AG_TILING_UNUSED_VERTEX;
            verdict->point = point;
            return;
        }
}

/* In a tiling, other open seams lie all along a side with a corner inside it, and one of them begins at that corner. */
static void find_t_junction(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, const bool *is_corner)
{
    for (size_t start = 0, end = 0; start < seams->open_count; start = end) {
        end = ag_seams_line_end(seams, start);
        const struct ag_seam *farthest = &seams->open[start];
        for (const struct ag_seam *seam = farthest; seam < seams->open + end; seam++) {
            if (farthest->low < seam->low && seam->low < farthest->high && is_corner[seam->low] &&
                farthest->segment < ag_side_count(seams) && farthest->segment / 3 < verdict->triangle) {
                verdict->fault = AG_TILING_T_JUNCTION;
                verdict->triangle = farthest->segment / 3;
                verdict->point = seams->point_at[seam->low];
            }
            if (seam->high > farthest->high)
                farthest = seam;
        }
    }
}

static bool check_strictly(const struct ag_seams *seams, struct ag_tiling_verdict *verdict)
{
    verdict->triangle = first_with_turn(seams, 0);
    if (verdict->triangle != AG_NONE) {
        verdict->fault = AG_TILING_ZERO_AREA;
        return true;
    }
    bool *is_corner = ag_allocate_zeroed(seams->event_count, sizeof *is_corner);
    if (!is_corner)
        return false;
    for (uint32_t corner = 0; corner < ag_side_count(seams); corner++)
        is_corner[seams->event_of[seams->mesh->corners[corner]]] = true;
    find_unused_vertex(seams, verdict, is_corner);
    if (verdict->fault == AG_TILING_EXACT)
        find_t_junction(seams, verdict, is_corner);
    free(is_corner);
    return true;
}

static bool check(struct ag_seams *seams, struct ag_tiling_verdict *verdict, bool strict)
{
    if (!ag_seams_locate(seams))
        return false;
    find_flipped(seams, verdict);
    if (verdict->fault != AG_TILING_EXACT)
        return true;
    struct spot spot = {AG_NONE, NULL};
    if (!ag_seams_cancel(seams) || !find_wrong_spot(seams, &spot))
        return false;
    if (!spot.line)
        return !strict || check_strictly(seams, verdict);
    blame(seams, verdict, spot);
    return true;
}

bool ag_check_tiling(struct ag_stats *stats, struct ag_tiling_verdict *verdict, const struct ag_mesh *mesh,
                     const struct ag_gallery *gallery, const struct ag_cells *cells, bool strict)
{
    struct ag_seams seams = {.stats = stats, .mesh = mesh, .gallery = gallery, .cells = cells};
    *verdict = (struct ag_tiling_verdict){AG_TILING_EXACT, AG_NONE, AG_NONE, AG_NONE, AG_NONE};
    const bool ok = check(&seams, verdict, strict);
    ag_seams_clear(&seams);
    return ok;
}

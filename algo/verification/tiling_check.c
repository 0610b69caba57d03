/* The weights along a line cancel if at each event as much weight ends as begins.  Take the first event where that
   fails, and there the line of least slope.  All is well to the left of the event and under the line, so a probe just
   above the line and just past the event is covered wrongly.  One pass over the triangles then says how. */
#include "algo/verification/tiling_check.h"

#include <stdlib.h>

#include "algo/verification/delaunay_check.h"
#include "algo/verification/overlay.h"
#include "predicates/point/construct.h"
#include "predicates/point/vec.h"

/* The sides of a ruined mesh cross quadratically often, so measuring them has a limit. */
enum { MEASURING_BUDGET = 200000 };

/* Infinitely close to the event: past it along the line, and by still less above that. */
struct probe {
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

static void measure_flipped(const struct ag_seams *seams, struct ag_evidence *evidence, int turn)
{
    fmpq_t area;
    fmpq_init(area);
    for (uint32_t side = 0; side < ag_side_count(seams); side += 3)
        if (seams->turns[side / 3] == turn) {
            const uint32_t *corners = &seams->corners[side];
            ag_triangle_area(area, &seams->places[corners[0]], &seams->places[corners[1]], &seams->places[corners[2]]);
            fmpq_abs(area, area);
            ag_add_to_size(evidence->area, area);
        }
    fmpq_clear(area);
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
    measure_flipped(seams, verdict->evidence, seams->turns[verdict->triangle]);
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

static bool find_wrong_probe(const struct ag_seams *seams, struct probe *probe)
{
    int64_t *sums = ag_allocate_zeroed(seams->event_count, sizeof *sums);
    if (!sums)
        return false;
    for (size_t start = 0, end = 0; start < seams->open_count; start = end) {
        end = ag_seams_line_end(seams, start);
        const uint32_t event = first_imbalance(&seams->open[start], end - start, sums);
        if (event < probe->event)
            *probe = (struct probe){event, &seams->open[start]};
    }
    free(sums);
    return true;
}

static bool is_above(const struct ag_seams *seams, struct probe probe, const struct ag_seam *seam)
{
    const int side = ag_seam_side(seams, seam, probe.event);
    return side != 0 ? side > 0 : ag_compare_slopes_of_seams(seams, probe.line, seam) >= 0;
}

static bool covers(const struct ag_seams *seams, uint32_t triangle, struct probe probe)
{
    for (uint32_t side = 0; side < 3; side++) {
        const struct ag_seam seam = ag_seam_of(seams, 3 * triangle + side);
        if (seam.weight == 0 || is_above(seams, probe, &seam) != (seam.weight > 0))
            return false;
    }
    return true;
}

static bool is_floor_of_gap(const struct ag_seams *seams, uint32_t segment, struct probe probe)
{
    const struct ag_seam seam = ag_seam_of(seams, segment);
    return seam.weight < 0 && seam.low <= probe.event && probe.event < seam.high &&
           ag_seam_side(seams, probe.line, seam.low) == 0 && ag_seam_side(seams, probe.line, seam.high) == 0;
}

/* The count falls across the line, so a wall or a triangle's upper side runs along it. */
static void blame_gap(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, struct probe probe)
{
    uint32_t segment = ag_segment_count(seams) - 1;
    while (segment > 0 && !is_floor_of_gap(seams, segment, probe))
        segment--;
    verdict->fault = AG_TILING_GAP;
    const uint32_t wall = segment - ag_side_count(seams);
    if (segment < ag_side_count(seams)) {
        verdict->triangle = segment / 3;
    } else if (seams->domain.cells) {
        verdict->edge[0] = ag_edge_start(seams->domain.gallery, wall);
        verdict->edge[1] = ag_edge_end(seams->domain.gallery, wall);
    } else {
        verdict->edge[0] = verdict->hull.items[wall];
        verdict->edge[1] = verdict->hull.items[(wall + 1) % verdict->hull.count];
    }
}

static void blame(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, struct probe probe)
{
    verdict->point = seams->point_at[probe.event];
    for (uint32_t triangle = 0; triangle < seams->mesh->triangle_count && verdict->other == AG_NONE; triangle++)
        if (covers(seams, triangle, probe)) {
            verdict->other = verdict->triangle;
            verdict->triangle = triangle;
        }
    if (verdict->triangle == AG_NONE)
        blame_gap(seams, verdict, probe);
    else
        verdict->fault = verdict->other == AG_NONE ? AG_TILING_OUTSIDE : AG_TILING_OVERLAP;
}

static bool is_bare(const int32_t windings[AG_OVERLAY_LAYERS])
{
    return windings[0] < 0;
}

static bool is_covered_too_often(const int32_t windings[AG_OVERLAY_LAYERS])
{
    return windings[0] > 0;
}

static bool measure_wrong_cover(const struct ag_seams *seams, const struct ag_tiling_verdict *verdict)
{
    if (seams->open_count > MEASURING_BUDGET)
        return true;
    struct ag_overlay overlay = {.stats = seams->stats};
    bool ok = true;
    for (const struct ag_seam *seam = seams->open; ok && seam < seams->open + seams->open_count; seam++)
        ok = ag_overlay_add(&overlay, &seams->places[seam->low], &seams->places[seam->high], 0, seam->weight);
    ok = ok && ag_overlay_measure(verdict->evidence, &overlay,
                                  verdict->fault == AG_TILING_GAP ? is_bare : is_covered_too_often, MEASURING_BUDGET);
    ag_overlay_clear(&overlay);
    return ok;
}

/* Tools drop a point that nearly repeats another, and that should not read like a lost one. */
static void measure_way_to_corner(const struct ag_seams *seams, fmpq_t distance, const struct ag_point *point,
                                  const bool *is_corner)
{
    fmpq_t square;
    fmpq_init(square);
    double rough = INFINITY;
    for (uint32_t event = 0; event < seams->event_count; event++) {
        const struct ag_point *corner = &seams->places[event];
        /* The margin is for the rounding of the coordinates; NaN passes. */
        const double slack = 0x1p-48 * (fabs(point->x) + fabs(point->y) + rough);
        if (!is_corner[event] || fmax(fabs(corner->x - point->x), fabs(corner->y - point->y)) > rough + slack)
            continue;
        rough = fmin(rough, hypot(corner->x - point->x, corner->y - point->y));
        ag_segment_distance_squared(square, point, corner, corner);
        if (fmpq_is_zero(distance) || fmpq_cmp(square, distance) < 0)
            fmpq_swap(square, distance);
    }
    ag_rounded_root(distance, distance, AG_SIZE_DIGITS, AG_ROUND_UP);
    fmpq_clear(square);
}

static void find_unused_vertex(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, const bool *is_corner)
{
    const struct ag_gallery *gallery = seams->domain.gallery;
    for (uint32_t point = 0; point < gallery->point_count; point++)
        if (!ag_is_joint(gallery, point) && !is_corner[seams->event_of[point]]) {
            verdict->fault = AG_TILING_UNUSED_VERTEX;
            verdict->point = point;
            measure_way_to_corner(seams, verdict->evidence->distance, &gallery->points[point], is_corner);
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

static bool check_corners(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, bool strict)
{
    verdict->triangle = strict ? first_with_turn(seams, 0) : AG_NONE;
    if (verdict->triangle != AG_NONE) {
        verdict->fault = AG_TILING_ZERO_AREA;
        return true;
    }
    bool *is_corner = ag_allocate_zeroed(seams->event_count, sizeof *is_corner);
    if (!is_corner)
        return false;
    for (uint32_t corner = 0; corner < ag_side_count(seams); corner++)
        is_corner[seams->corners[corner]] = true;
    find_unused_vertex(seams, verdict, is_corner);
    if (strict && verdict->fault == AG_TILING_EXACT)
        find_t_junction(seams, verdict, is_corner);
    free(is_corner);
    return true;
}

static bool check(struct ag_seams *seams, struct ag_tiling_verdict *verdict, enum ag_tiling_demand demand)
{
    if (!ag_seams_locate(seams))
        return false;
    for (size_t i = 0; i < seams->hull.count; i++)
        if (!ag_indices_push(&verdict->hull, seams->point_at[seams->hull.items[i]]))
            return false;
    if (!seams->domain.cells && seams->hull.count < 3)
        verdict->fault = AG_TILING_FLAT_HULL;
    else
        find_flipped(seams, verdict);
    if (verdict->fault != AG_TILING_EXACT)
        return true;
    struct probe probe = {AG_NONE, NULL};
    struct ag_illegal_edges illegal;
    ag_illegal_edges_init(&illegal);
    if (!ag_seams_cancel(seams, demand == AG_DEMAND_DELAUNAY ? &illegal.visitor : NULL) ||
        !find_wrong_probe(seams, &probe))
        return false;
    if (probe.line) {
        blame(seams, verdict, probe);
        return measure_wrong_cover(seams, verdict);
    }
    if (demand >= AG_DEMAND_ALL_VERTICES && !check_corners(seams, verdict, demand >= AG_DEMAND_STRICT))
        return false;
    if (verdict->fault == AG_TILING_EXACT)
        ag_blame_illegal_edges(seams, verdict, &illegal);
    return true;
}

bool ag_check_tiling(struct ag_stats *stats, struct ag_tiling_verdict *verdict, struct ag_evidence *evidence,
                     const struct ag_mesh *mesh, struct ag_domain domain, enum ag_tiling_demand demand)
{
    struct ag_seams seams = {.stats = stats, .mesh = mesh, .domain = domain};
    *verdict = (struct ag_tiling_verdict){
        .triangle = AG_NONE, .other = AG_NONE, .edge = {AG_NONE, AG_NONE}, .point = AG_NONE, .evidence = evidence};
    const bool ok = check(&seams, verdict, demand);
    if (ok && verdict->point != AG_NONE)
        ag_evidence_set_place(evidence, &mesh->points[verdict->point]);
    ag_seams_clear(&seams);
    return ok;
}

/* The triangulation graph against its definition, on random degenerate galleries. */
#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "predicates/conic/meet.h"
#include "predicates/conic/room.h"
#include "predicates/point/hull.h"
#include "tests/support/load.h"
#include "tests/support/sketch.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* The chain as a set, from the hull of all vertices in the room.  A vertex on the chord counts only if none is deeper.
 */
static uint32_t plain_chain(struct ag_stats *stats, const struct ag_gallery *walls, uint32_t edge)
{
    struct ag_curve curve = ag_ring_curve(walls, 0, edge);
    struct ag_point members[SKETCH_CORNERS];
    uint32_t count = 0, in_room = 0, deep = 0, chain = 0;
    for (uint32_t i = 0; i < walls->point_count; i++)
        if (ag_room_side(stats, &curve, &walls->points[i]) >= 0) {
            members[count++] = walls->points[i];
            in_room |= 1U << i;
            deep |= (uint32_t)(ag_orient(stats, curve.from, curve.to, &walls->points[i]) != 0) << i;
        }
    for (uint32_t i = 0; i < walls->point_count; i++)
        if ((deep ? deep : in_room) >> i & 1 && ag_hull_side(stats, &walls->points[i], members, count) == 0)
            chain |= 1U << i;
    return count == 2 ? 0 : chain | 1U << edge | 1U << ag_ring_next(walls, 0, edge);
}

static void assert_chains(struct ag_stats *stats, const struct ag_gallery *walls, const struct ag_chains *chains)
{
    uint32_t found[SKETCH_CORNERS] = {0};
    for (uint32_t chain = 0; chain < chains->count; chain++) {
        const uint32_t *first = &chains->vertices.items[chains->starts.items[chain]];
        const uint32_t *last = &chains->vertices.items[chains->starts.items[chain + 1] - 1];
        assert_int_equal(*last, ag_ring_next(walls, 0, *first));
        for (const uint32_t *vertex = first; vertex <= last; vertex++)
            found[*first] |= 1U << *vertex;
    }
    for (uint32_t edge = 0; edge < walls->point_count; edge++)
        assert_int_equal(found[edge], plain_chain(stats, walls, edge));
}

/* Each side of each triangle is an edge or the base of another, so the triangles fill the cycle. */
static void assert_triangulates(const struct ag_graph *graph)
{
    bool chords[SKETCH_CORNERS][SKETCH_CORNERS] = {{false}};
    uint32_t count = graph->vertex_count;
    for (uint32_t i = 0; i + 1 < count; i++)
        chords[i][i + 1] = true;
    for (uint32_t apex = 1; apex + 1 < count; apex++) {
        assert_false(chords[graph->bases[apex].low][graph->bases[apex].high]);
        chords[graph->bases[apex].low][graph->bases[apex].high] = true;
    }
    for (uint32_t apex = 1; apex + 1 < count; apex++)
        assert_true(chords[graph->bases[apex].low][apex] && chords[apex][graph->bases[apex].high]);
    assert_true(chords[0][count - 1]);
}

static void assert_real(struct ag_stats *stats, const arcguard_gallery *gallery, const struct ag_graph *graph)
{
    const struct ag_gallery *walls = &gallery->walls;
    for (uint32_t apex = 1; apex + 1 < graph->vertex_count; apex++) {
        struct ag_curve base = {&walls->points[graph->bases[apex].low], &walls->points[graph->bases[apex].high], NULL};
        if (!(graph->marks[apex] & AG_MARK_CRESCENT))
            assert_int_equal(ag_orient(stats, base.from, &walls->points[apex], base.to),
                             gallery->cells.interior_sides[0]);
        if (graph->marks[apex] & AG_MARK_WEAK_BASE || base.to - base.from == graph->vertex_count - 1)
            continue;
        for (uint32_t edge = 0; edge < walls->point_count; edge++) {
            struct ag_curve wall = ag_ring_curve(walls, 0, edge);
            struct ag_meeting meeting = ag_curves_meet(stats, &base, &wall);
            assert_true(!meeting.overlap && meeting.crossings + meeting.touches == 0);
        }
    }
}

static void graphs_meet_their_definition(void **state)
{
    arcguard_context *ctx = *state;
    struct random random = random_start();
    uint32_t chain_count = 0;
    for (int round = 0; round < 12000; round++) {
        struct sketch sketch = {0};
        int side = (int)random_between(&random, 3, 9);
        sketch_add_ring(&sketch, &random, (int)random_between(&random, 2, 12), (struct xy){0, 0},
                        (struct xy){side, side});
        sketch_bend(&sketch, &random, 0, 70, sketch_winding(&sketch, 0));
        /* Only a hooked ring has vertices in its rooms, so some rings are closed by one great arc. */
        if (round % 2 == 0)
            sketch.rings[0][0] = (struct corner){sketch.rings[0][0].at, {-side, 2 * side + 1}, SKETCH_THROUGH, 0};
        arcguard_gallery *gallery = sketch_load(ctx, &sketch, (struct xy){1, 0});
        if (!arcguard_gallery_fault(gallery) && arcguard_gallery_is_piecewise_convex(gallery)) {
            struct ag_triangulation triangulation;
            assert_true(ag_triangulate(&ctx->stats, &triangulation, &gallery->walls, &gallery->cells));
            assert_chains(&ctx->stats, &gallery->walls, &triangulation.chains);
            assert_triangulates(&triangulation.graph);
            assert_real(&ctx->stats, gallery, &triangulation.graph);
            chain_count += triangulation.chains.count;
            ag_triangulation_clear(&triangulation);
        }
        arcguard_gallery_free(gallery);
    }
    assert_true(chain_count > 200);
}

static void an_edge_with_joints_has_one_room(void **state)
{
    arcguard_context *ctx = *state;
    arcguard_gallery *gallery = load_gallery(ctx, "0 0\n+ 0 -4\n+ 6 -4 bulge 1/2\n6 0\n4 -2\n3 -1\n2 -2\n");
    arcguard_graph *graph = NULL;
    assert_int_equal(arcguard_triangulate(ctx, &graph, gallery), ARCGUARD_OK);
    static const size_t chain[] = {0, 4, 2, 1};
    assert_int_equal(arcguard_graph_chain_count(graph), 1);
    assert_int_equal(arcguard_graph_chain_length(graph, 0), 4);
    for (size_t i = 0; i < 4; i++)
        assert_int_equal(arcguard_graph_chain_vertex(graph, 0, i), chain[i]);
    arcguard_graph_free(graph);
    arcguard_gallery_free(gallery);
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(graphs_meet_their_definition, ctx),
        cmocka_unit_test_prestate(an_edge_with_joints_has_one_room, ctx),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failed;
}

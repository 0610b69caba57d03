/* The four inductions against the definition of 2-dominance, their bounds, the minimum and the paper's list of cases.
 */
#include "algo/domination/bounds.h"
#include "algo/domination/dominance.h"
#include "algo/domination/induction.h"
#include "tests/support/graphs.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

enum {
    VERTEX = 1 << AG_REST_VERTEX,
    EDGE = 1 << AG_REST_EDGE,
    TOP = 1 << AG_REST_TOP,
    LEFT = 1 << AG_REST_TOP_LEFT,
    RIGHT = 1 << AG_REST_TOP_RIGHT
};

/* The proofs as the paper has them.  Their cases are for pieces of lambda to 2 lambda - 2 edges. */
static const struct proof {
    enum ag_guard_kind kind;
    enum ag_induction induction;
    unsigned lambda, largest_base;
    unsigned rests[5];
    int budgets[5];
} proofs[] = {
    {AG_GUARDS_MOBILE, AG_INDUCTION_REDUCTION, 4, 7, {EDGE, TOP, LEFT | RIGHT}, {1, 1, 1}},
    {AG_GUARDS_MOBILE, AG_INDUCTION_CONTRACTION, 3, 7, {VERTEX, EDGE}, {1, 1}},
    {AG_GUARDS_EDGE, AG_INDUCTION_REDUCTION, 6, 11, {EDGE, TOP, EDGE, TOP, LEFT | RIGHT}, {2, 2, 3, 3, 3}},
    {AG_GUARDS_EDGE, AG_INDUCTION_CONTRACTION, 5, 9, {VERTEX, EDGE, TOP, LEFT}, {2, 2, 2, 2}},
};
enum { PROOFS = sizeof proofs / sizeof *proofs };

/* The triangle whose base a guard is, or 0. */
static uint32_t apex_under(const struct ag_graph *graph, struct ag_guard guard)
{
    for (uint32_t apex = guard.from + 1; apex < guard.to; apex++)
        if (graph->bases[apex].low == guard.from && graph->bases[apex].high == guard.to)
            return apex;
    return 0;
}

static void assert_legal_and_sorted(const struct ag_guards *guards, const struct ag_graph *graph,
                                    enum ag_guard_kind kind)
{
    const uint32_t n = graph->vertex_count;
    for (size_t i = 0; i < guards->count; i++) {
        const struct ag_guard guard = guards->items[i];
        assert_true(guard.from < n && guard.to < n);
        if (guard.type == AG_GUARD_EDGE) {
            assert_int_equal(guard.to, (guard.from + 1) % n);
        } else {
            assert_true(guard.type == AG_GUARD_DIAGONAL && kind == AG_GUARDS_MOBILE);
            assert_true(apex_under(graph, guard) != 0 && guard.to - guard.from < n - 1);
        }
        if (i > 0) {
            const struct ag_guard before = guards->items[i - 1];
            assert_true(before.from < guard.from || (before.from == guard.from && before.to < guard.to));
        }
    }
}

static void assert_two_dominating(const struct ag_guards *guards, const struct ag_graph *graph)
{
    bool *covered = calloc(graph->vertex_count, sizeof *covered);
    assert_non_null(covered);
    for (size_t i = 0; i < guards->count; i++)
        covered[guards->items[i].from] = covered[guards->items[i].to] = true;
    for (uint32_t apex = 1; apex + 1 < graph->vertex_count; apex++)
        assert_true(covered[graph->bases[apex].low] + covered[apex] + covered[graph->bases[apex].high] >= 2);
    free(covered);
}

static void check(const struct ag_graph *graph, const struct proof *proof, struct ag_induction_tally *tally)
{
    struct ag_guards guards = {0};
    assert_true(ag_induce_tallied(&guards, graph, proof->kind, proof->induction, tally));
    assert_legal_and_sorted(&guards, graph, proof->kind);
    assert_two_dominating(&guards, graph);
    assert_in_range(guards.count, 1, ag_induction_bound(proof->kind, proof->induction, graph->vertex_count));
    ag_guards_clear(&guards);
}

static void bounds_are_the_papers(void **state)
{
    (void)state;
    static const uint32_t rows[][1 + PROOFS] = {
        {2, 1, 1, 1, 1},  {3, 1, 1, 1, 1},      {4, 1, 1, 2, 2},
        {5, 2, 2, 2, 2},  {7, 2, 2, 3, 3},      {13, 4, 4, 5, 5},
        {14, 5, 5, 6, 5}, {70, 23, 23, 30, 28}, {UINT32_MAX, 1431655765, 1431655765, 1840700269, 1717986918}};
    for (size_t row = 0; row < sizeof rows / sizeof *rows; row++)
        for (size_t i = 0; i < PROOFS; i++)
            assert_int_equal(ag_induction_bound(proofs[i].kind, proofs[i].induction, rows[row][0]), rows[row][1 + i]);
}

static void every_small_graph_is_dominated(void **state)
{
    (void)state;
    for (uint32_t n = 2; n <= 12; n++) {
        struct ag_graph graph;
        assert_true(ag_graph_init(&graph, n));
        for (uint64_t rank = 0; rank < graphs_count(n); rank++) {
            graphs_by_rank(&graph, rank);
            for (size_t i = 0; i < PROOFS; i++)
                check(&graph, &proofs[i], NULL);
        }
        ag_graph_clear(&graph);
    }
}

/* A case comes up with no end covered from outside, with the low end alone and with the high end alone.  After a
   contraction the proofs treat both ends like none. */
static void assert_case(const uint64_t counts[4], bool expected)
{
    for (unsigned outside = 0; outside < 3; outside++)
        assert_int_equal(counts[outside] > 0, expected);
    assert_true(expected || counts[3] == 0);
}

/* Every case of the proof came up, at just the cost that it allows, and no other case did. */
static void assert_cases(const struct ag_induction_tally *tally, const struct proof *proof)
{
    for (unsigned k = 0; k <= AG_MOST_PIECE_EDGES; k++) {
        const bool is_cut = k >= proof->lambda && k <= 2 * proof->lambda - 2;
        assert_int_equal(tally->most_added[k], is_cut ? proof->budgets[k - proof->lambda] : 0);
        for (unsigned apex = 0; apex < AG_MOST_PIECE_EDGES; apex++) {
            const bool is_case = is_cut && apex < proof->lambda && k - apex < proof->lambda;
            for (unsigned rest = 0; rest < AG_REST_COUNT; rest++)
                assert_case(tally->cuts[k][apex][rest], is_case && proof->rests[k - proof->lambda] >> rest & 1);
        }
    }
    for (unsigned n = 0; n <= AG_MOST_PIECE_EDGES + 1; n++)
        assert_int_equal(tally->bases[n] > 0, n >= 5 && n <= proof->largest_base);
}

static void random_graphs_reach_every_case(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_induction_tally *tallies = calloc(PROOFS, sizeof *tallies);
    assert_non_null(tallies);
    for (unsigned round = 0; round < 1560; round++) {
        struct ag_graph graph;
        assert_true(ag_graph_init(&graph, (uint32_t)random_between(&random, 12, round < 1500 ? 80 : 10000)));
        graphs_random(&graph, &random);
        for (size_t i = 0; i < PROOFS; i++)
            check(&graph, &proofs[i], &tallies[i]);
        ag_graph_clear(&graph);
    }
    for (size_t i = 0; i < PROOFS; i++)
        assert_cases(&tallies[i], &proofs[i]);
    free(tallies);
}

/* The dual tree of a fan is a path, as deep as the graph is large. */
static void deep_graphs_are_dominated(void **state)
{
    (void)state;
    enum { N = 300000 };
    struct ag_graph graph;
    assert_true(ag_graph_init(&graph, N));
    for (uint32_t hub = 0; hub < N; hub += N - 1) {
        for (uint32_t i = 1; i + 1 < N; i++)
            ag_graph_add(&graph, hub, (hub + i) % N, (hub + i + 1) % N);
        for (size_t i = 0; i < PROOFS; i++) {
            struct ag_guards guards = {0};
            assert_true(ag_induce(&guards, &graph, proofs[i].kind, proofs[i].induction));
            assert_two_dominating(&guards, &graph);
            assert_true(guards.count <= ag_induction_bound(proofs[i].kind, proofs[i].induction, N));
            ag_guards_clear(&guards);
        }
    }
    ag_graph_clear(&graph);
}

/* The paper's contraction lemma would guard this graph with three edges and vertex 0. */
static void the_contraction_lemma_fails_as_printed(void **state)
{
    (void)state;
    static const uint32_t triangles[][3] = {{0, 1, 4}, {1, 2, 3}, {1, 3, 4}, {0, 4, 5},
                                            {0, 5, 6}, {6, 7, 8}, {6, 8, 9}, {0, 6, 9}};
    struct ag_graph graph;
    assert_true(ag_graph_init(&graph, 10));
    for (size_t i = 0; i < 8; i++)
        ag_graph_add(&graph, triangles[i][0], triangles[i][1], triangles[i][2]);
    for (unsigned edges = 0; edges < 1U << 10; edges++) {
        const unsigned covered = 1U | edges | edges << 1;
        bool dominated = true;
        for (size_t i = 0; i < 8; i++) {
            const unsigned corners = 1U << triangles[i][0] | 1U << triangles[i][1] | 1U << triangles[i][2];
            dominated &= __builtin_popcount(covered & corners) >= 2;
        }
        assert_true(!dominated || __builtin_popcount(edges) > 3);
    }
    for (size_t i = 0; i < PROOFS; i++)
        check(&graph, &proofs[i], NULL);
    ag_graph_clear(&graph);
}

/* Whether `guard` is `source` itself, or the edge of the crescent that `source` is a weak diagonal of. */
static bool stands_for(const struct ag_graph *graph, const uint32_t *tops, const uint32_t *edge_triangles,
                       struct ag_guard guard, struct ag_guard source)
{
    const uint32_t apex = source.type == AG_GUARD_DIAGONAL ? apex_under(graph, source) : 0;
    if (apex == 0 || !(graph->marks[apex] & AG_MARK_WEAK_BASE))
        return guard.type == source.type && guard.from == source.from && guard.to == source.to;
    return guard.type == AG_GUARD_EDGE && graph->marks[guard.from] & AG_MARK_CRESCENT_EDGE &&
           tops[edge_triangles[guard.from]] == tops[apex];
}

/* Returns how many guards merged with others. */
static size_t check_weak_diagonals(const struct ag_graph *graph, enum ag_induction induction)
{
    struct ag_guards before = {0}, after = {0}, least = {0};
    assert_true(ag_induce(&before, graph, AG_GUARDS_MOBILE, induction));
    assert_true(ag_induce(&after, graph, AG_GUARDS_MOBILE, induction));
    assert_true(ag_guards_from_dominating(&after, graph));
    assert_legal_and_sorted(&after, graph, AG_GUARDS_MOBILE);
    assert_true(ag_dominate(&least, graph, AG_GUARDS_MOBILE, AG_DEMAND_GEOMETRY));
    assert_in_range(after.count, least.count, before.count);

    uint32_t *tops = graphs_crescent_tops(graph), *edge_triangles = graphs_edge_triangles(graph);
    uint64_t sources = 0, images = 0;
    for (size_t i = 0; i < before.count; i++)
        for (size_t j = 0; j < after.count; j++)
            if (stands_for(graph, tops, edge_triangles, after.items[j], before.items[i])) {
                sources |= UINT64_C(1) << i;
                images |= UINT64_C(1) << j;
            }
    assert_int_equal(sources, (UINT64_C(1) << before.count) - 1);
    assert_int_equal(images, (UINT64_C(1) << after.count) - 1);

    const size_t merged = before.count - after.count;
    free(tops);
    free(edge_triangles);
    ag_guards_clear(&before);
    ag_guards_clear(&after);
    ag_guards_clear(&least);
    return merged;
}

static void weak_diagonals_move_to_their_edges(void **state)
{
    (void)state;
    struct random random = random_start();
    size_t merged = 0;
    for (unsigned round = 0; round < 1000; round++) {
        struct ag_graph graph;
        assert_true(ag_graph_init(&graph, (uint32_t)random_between(&random, 3, 80)));
        graphs_random(&graph, &random);
        graphs_mark_randomly(&graph, &random);
        merged += check_weak_diagonals(&graph, round % 2 ? AG_INDUCTION_REDUCTION : AG_INDUCTION_CONTRACTION);
        ag_graph_clear(&graph);
    }
    assert_true(merged > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_are_the_papers),
        cmocka_unit_test(every_small_graph_is_dominated),
        cmocka_unit_test(random_graphs_reach_every_case),
        cmocka_unit_test(deep_graphs_are_dominated),
        cmocka_unit_test(the_contraction_lemma_fails_as_printed),
        cmocka_unit_test(weak_diagonals_move_to_their_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

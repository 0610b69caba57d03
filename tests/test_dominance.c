/* The tree programme against an exhaustive search, against known counts, and against itself on turned graphs. */
#include "algo/domination/bounds.h"
#include "algo/domination/dominance.h"
#include "tests/support/graphs.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

static const enum ag_guard_kind kinds[] = {AG_GUARDS_MOBILE, AG_GUARDS_EDGE, AG_GUARDS_VERTEX};
enum { KINDS = sizeof kinds / sizeof *kinds, MOST_VERTICES = 64 };

/* The task as sets of vertices: every need must meet what some chosen guard covers. */
struct task {
    size_t need_count, offer_count;
    uint64_t needs[3 * MOST_VERTICES];
    struct offer {
        struct ag_guard guard;
        uint64_t covers;
    } offers[2 * MOST_VERTICES];
};

static uint64_t pair(uint32_t a, uint32_t b)
{
    return UINT64_C(1) << a | UINT64_C(1) << b;
}

static uint64_t corners(const struct ag_graph *graph, uint32_t apex)
{
    return pair(graph->bases[apex].low, apex) | pair(apex, graph->bases[apex].high);
}

static uint64_t crescent_on(const struct ag_graph *graph, uint32_t edge)
{
    uint32_t *tops = graphs_crescent_tops(graph), *triangles = graphs_edge_triangles(graph);
    uint64_t vertices = 0;
    for (uint32_t apex = 1; apex + 1 < graph->vertex_count; apex++)
        if (tops[apex] == tops[triangles[edge]])
            vertices |= corners(graph, apex);
    free(tops);
    free(triangles);
    return vertices;
}

static void state_task(struct task *task, const struct ag_graph *graph, enum ag_guard_kind kind, enum ag_demand demand)
{
    const uint32_t n = graph->vertex_count;
    const bool geometry = demand == AG_DEMAND_GEOMETRY;
    task->need_count = task->offer_count = 0;
    for (uint32_t edge = 0; edge < n; edge++) {
        const uint32_t next = (edge + 1) % n;
        if (!geometry || graph->marks[edge] & AG_MARK_CHAIN_EDGE)
            task->needs[task->need_count++] = pair(edge, next);
        struct offer offer = {{AG_GUARD_EDGE, edge, next}, pair(edge, next)};
        if (kind == AG_GUARDS_VERTEX)
            offer = (struct offer){{AG_GUARD_VERTEX, edge, edge}, pair(edge, edge)};
        else if (geometry && graph->marks[edge] & AG_MARK_CRESCENT_EDGE)
            offer.covers = crescent_on(graph, edge);
        task->offers[task->offer_count++] = offer;
    }
    for (uint32_t apex = 1; apex + 1 < n; apex++) {
        const uint32_t low = graph->bases[apex].low, high = graph->bases[apex].high;
        if (geometry && !(graph->marks[apex] & AG_MARK_CRESCENT))
            task->needs[task->need_count++] = corners(graph, apex);
        if (!geometry || graph->marks[apex] & AG_MARK_CHAIN_BASE)
            task->needs[task->need_count++] = pair(low, high);
        if (kind == AG_GUARDS_MOBILE && high - low < n - 1 && !(geometry && graph->marks[apex] & AG_MARK_WEAK_BASE))
            task->offers[task->offer_count++] = (struct offer){{AG_GUARD_DIAGONAL, low, high}, pair(low, high)};
    }
}

/* Tries every guard that meets the first open need.  The depth is at most `budget`. */
static bool can_finish(const struct task *task, uint64_t covered, size_t budget) /* NOLINT(misc-no-recursion) */
{
    size_t open = 0;
    while (open < task->need_count && task->needs[open] & covered)
        open++;
    if (open == task->need_count)
        return true;
    for (size_t i = 0; budget > 0 && i < task->offer_count; i++)
        if (task->offers[i].covers & task->needs[open] &&
            can_finish(task, covered | task->offers[i].covers, budget - 1))
            return true;
    return false;
}

/* Nothing for a guard that is not on offer. */
static uint64_t covered_by(const struct task *task, struct ag_guard guard)
{
    for (size_t i = 0; i < task->offer_count; i++) {
        const struct ag_guard offered = task->offers[i].guard;
        if (offered.type == guard.type && offered.from == guard.from && offered.to == guard.to)
            return task->offers[i].covers;
    }
    return 0;
}

static struct ag_guards solve(const struct ag_graph *graph, enum ag_guard_kind kind, enum ag_demand demand)
{
    struct ag_guards guards = {0};
    assert_true(ag_dominate(&guards, graph, kind, demand));
    assert_in_range(guards.count, 1, ag_dominance_bound(kind, graph->vertex_count, true));
    for (size_t i = 1; i < guards.count; i++) {
        const struct ag_guard before = guards.items[i - 1], after = guards.items[i];
        assert_true(before.from < after.from || (before.from == after.from && before.to < after.to));
    }
    return guards;
}

static size_t minimum(const struct ag_graph *graph, enum ag_guard_kind kind, enum ag_demand demand)
{
    struct ag_guards guards = solve(graph, kind, demand);
    const size_t count = guards.count;
    ag_guards_clear(&guards);
    return count;
}

/* The guards of each kind are legal and enough; with `search`, no fewer are. */
static void check(const struct ag_graph *graph, enum ag_demand demand, bool search)
{
    for (size_t k = 0; k < KINDS; k++) {
        struct task task;
        state_task(&task, graph, kinds[k], demand);
        struct ag_guards guards = solve(graph, kinds[k], demand);
        uint64_t covered = 0;
        for (size_t i = 0; i < guards.count; i++) {
            const uint64_t covers = covered_by(&task, guards.items[i]);
            assert_int_not_equal(covers, 0);
            covered |= covers;
        }
        assert_true(can_finish(&task, covered, 0));
        if (search)
            assert_false(can_finish(&task, 0, guards.count - 1));
        ag_guards_clear(&guards);
    }
}

static struct ag_graph new_graph(uint32_t vertex_count)
{
    struct ag_graph graph;
    assert_true(ag_graph_init(&graph, vertex_count));
    return graph;
}

static void all_small_graphs_get_a_minimum(void **state)
{
    for (uint32_t n = 3; n <= 10; n++) {
        struct ag_graph graph = new_graph(n);
        for (uint64_t rank = 0; rank < graphs_count(n); rank++) {
            graphs_by_rank(&graph, rank);
            check(&graph, AG_DEMAND_GEOMETRY, true);
            for (int round = 0; round < (n < 8 ? 40 : 3); round++) {
                graphs_mark_randomly(&graph, *state);
                check(&graph, AG_DEMAND_GEOMETRY, true);
            }
            check(&graph, AG_DEMAND_TWO_DOMINANCE, true);
        }
        ag_graph_clear(&graph);
    }
}

static void random_graphs_get_a_minimum_or_at_least_a_cover(void **state)
{
    for (int round = 0; round < 1500; round++) {
        const bool search = round % 2 == 0;
        struct ag_graph graph = new_graph((uint32_t)random_between(*state, 11, search ? 18 : MOST_VERTICES));
        graphs_random(&graph, *state);
        graphs_mark_randomly(&graph, *state);
        check(&graph, AG_DEMAND_GEOMETRY, search);
        check(&graph, AG_DEMAND_TWO_DOMINANCE, search);
        ag_graph_clear(&graph);
    }
}

/* For each n from 3, how many triangulations need 1, 2, ... guards to be 2-dominated. */
static void minima_have_the_known_distribution(void **state)
{
    (void)state;
    enum { MOST_GUARDS = 5 };
    static const struct {
        uint32_t mobile[MOST_GUARDS], edge[MOST_GUARDS];
    } known[] = {{{1}, {1}},
                 {{2}, {0, 2}},
                 {{0, 5}, {0, 5}},
                 {{0, 14}, {0, 14}},
                 {{0, 42}, {0, 0, 42}},
                 {{0, 36, 96}, {0, 0, 132}},
                 {{0, 0, 429}, {0, 0, 429}},
                 {{0, 0, 1430}, {0, 0, 0, 1430}},
                 {{0, 0, 2530, 2332}, {0, 0, 0, 4862}},
                 {{0, 0, 1272, 15524}, {0, 0, 0, 15148, 1648}},
                 {{0, 0, 0, 58786}, {0, 0, 0, 0, 58786}}};
    for (uint32_t row = 0; row < sizeof known / sizeof *known; row++) {
        struct ag_graph graph = new_graph(row + 3);
        uint32_t mobile[MOST_GUARDS] = {0}, edge[MOST_GUARDS] = {0};
        for (uint64_t rank = graphs_count(graph.vertex_count); rank-- > 0;) {
            graphs_by_rank(&graph, rank);
            mobile[minimum(&graph, AG_GUARDS_MOBILE, AG_DEMAND_TWO_DOMINANCE) - 1]++;
            edge[minimum(&graph, AG_GUARDS_EDGE, AG_DEMAND_TWO_DOMINANCE) - 1]++;
        }
        assert_memory_equal(mobile, known[row].mobile, sizeof mobile);
        assert_memory_equal(edge, known[row].edge, sizeof edge);
        ag_graph_clear(&graph);
    }
}

static size_t worst_case(uint32_t n, enum ag_guard_kind kind, enum ag_demand demand)
{
    struct ag_graph graph = new_graph(n);
    size_t worst = 0;
    for (uint64_t rank = graphs_count(n); rank-- > 0;) {
        graphs_by_rank(&graph, rank);
        const size_t count = minimum(&graph, kind, demand);
        worst = count > worst ? count : worst;
    }
    ag_graph_clear(&graph);
    return worst;
}

static void bounds_are_the_worst_cases(void **state)
{
    (void)state;
    for (uint32_t n = 2; n <= 11; n++)
        for (size_t k = 0; k < KINDS; k++) {
            assert_int_equal(worst_case(n, kinds[k], AG_DEMAND_GEOMETRY), ag_dominance_bound(kinds[k], n, false));
            assert_int_equal(worst_case(n, kinds[k], AG_DEMAND_TWO_DOMINANCE), ag_dominance_bound(kinds[k], n, true));
        }
    assert_int_equal(worst_case(13, AG_GUARDS_EDGE, AG_DEMAND_GEOMETRY), ag_dominance_bound(AG_GUARDS_EDGE, 13, false));
}

static struct ag_graph turned(const struct ag_graph *graph, uint32_t shift)
{
    const uint32_t n = graph->vertex_count;
    struct ag_graph copy = new_graph(n);
    for (uint32_t apex = 1; apex + 1 < n; apex++)
        ag_graph_add(&copy, (graph->bases[apex].low + shift) % n, (apex + shift) % n,
                     (graph->bases[apex].high + shift) % n);
    return copy;
}

static void large_graphs_need_as_many_guards_from_any_root(void **state)
{
    for (int round = 0; round < 6; round++) {
        struct ag_graph graph = new_graph(50000);
        graphs_random(&graph, *state);
        struct ag_graph copy = turned(&graph, (uint32_t)random_between(*state, 1, graph.vertex_count - 1));
        for (size_t k = 0; k < KINDS; k++) {
            assert_int_equal(minimum(&graph, kinds[k], AG_DEMAND_TWO_DOMINANCE),
                             minimum(&copy, kinds[k], AG_DEMAND_TWO_DOMINANCE));
            const size_t count = minimum(&graph, kinds[k], AG_DEMAND_GEOMETRY);
            assert_int_equal(count, minimum(&copy, kinds[k], AG_DEMAND_GEOMETRY));
            assert_in_range(count, 1, ag_dominance_bound(kinds[k], graph.vertex_count, false));
        }
        ag_graph_clear(&copy);
        ag_graph_clear(&graph);
    }
}

/* Any edge guards a quadrilateral, and so does the diagonal. */
static void an_edge_wins_a_tie_with_a_diagonal(void **state)
{
    (void)state;
    struct ag_graph graph = new_graph(4);
    for (uint64_t rank = 0; rank < graphs_count(4); rank++) {
        graphs_by_rank(&graph, rank);
        struct ag_guards guards = solve(&graph, AG_GUARDS_MOBILE, AG_DEMAND_GEOMETRY);
        assert_int_equal(guards.items[0].type, AG_GUARD_EDGE);
        ag_guards_clear(&guards);
    }
    ag_graph_clear(&graph);
}

int main(void)
{
    struct random random = random_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(all_small_graphs_get_a_minimum, &random),
        cmocka_unit_test_prestate(random_graphs_get_a_minimum_or_at_least_a_cover, &random),
        cmocka_unit_test(minima_have_the_known_distribution),
        cmocka_unit_test(bounds_are_the_worst_cases),
        cmocka_unit_test_prestate(large_graphs_need_as_many_guards_from_any_root, &random),
        cmocka_unit_test(an_edge_wins_a_tie_with_a_diagonal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The generators, judged by the sweep, the triangulation and the tree programme, which share no code with them. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "algo/generate/galleries.h"
#include "algo/generate/graphs.h"
#include "tests/support/graphs.h"
#include "tests/support/load.h"

static arcguard_context *ctx;

/* For free(). */
static char *generate(const char *family, uint64_t size, uint64_t seed)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    assert_non_null(stream);
    assert_int_equal(arcguard_generate(ctx, stream, family, size, seed), ARCGUARD_OK);
    fclose(stream);
    return text;
}

static arcguard_gallery *generate_gallery(const char *family, uint64_t size, uint64_t seed)
{
    char *text = generate(family, size, seed);
    arcguard_gallery *gallery = load_gallery(ctx, text);
    if (!arcguard_gallery_is_piecewise_convex(gallery) || arcguard_gallery_vertex_count(gallery) != size)
        fail_msg("%s %ju --seed %ju is no piecewise-convex gallery of that size", family, size, seed);
    free(text);
    return gallery;
}

static void galleries_are_valid_at_every_size(void **state)
{
    (void)state;
    struct random random = random_start();
    for (size_t i = 0; arcguard_family_name(i); i++) {
        const char *family = arcguard_family_name(i);
        if (strncmp(family, "graph-", 6) == 0 || strcmp(family, "hard-predicates") == 0)
            continue;
        for (uint64_t round = 0; round < 200; round++)
            arcguard_gallery_free(generate_gallery(family, 3 + round % (round < 60 ? 60 : 14), random_bits(&random)));
        arcguard_gallery_free(generate_gallery(family, 3001, random_bits(&random)));
    }
}

/* With these seeds rounding takes a point out of its plot, which is rare. */
static void a_failed_ornament_is_drawn_again(void **state)
{
    (void)state;
    static const uint64_t seeds[] = {4257, 4744, 5409, 9646};
    for (size_t i = 0; i < sizeof seeds / sizeof *seeds; i++)
        arcguard_gallery_free(generate_gallery("random-curved", 40, seeds[i]));
}

static void monotone_families_are_monotone(void **state)
{
    (void)state;
    struct random random = random_start();
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (uint64_t size = 4; size < 120; size++) {
        arcguard_gallery *gallery =
            generate_gallery(size % 5 == 0 ? "monotone-worst" : "random-monotone", size, random_bits(&random));
        assert_int_equal(arcguard_gallery_monotone(ctx, gallery, x, y), ARCGUARD_OK);
        assert_true(mpq_sgn(x) != 0 || mpq_sgn(y) != 0);
        arcguard_gallery_free(gallery);
    }
    mpq_clears(x, y, NULL);
}

static size_t count_and_free(arcguard_guards *guards)
{
    assert_non_null(guards);
    const size_t count = arcguard_guards_count(guards);
    arcguard_guards_free(guards);
    return count;
}

static size_t guards_for(const char *family, uint64_t size, arcguard_kind kind, arcguard_method method)
{
    arcguard_gallery *gallery = generate_gallery(family, size, 1);
    arcguard_guards *guards;
    arcguard_guard(ctx, &guards, gallery, kind, method);
    arcguard_gallery_free(gallery);
    return count_and_free(guards);
}

/* A cover with fewer guards would refute the family. */
static void no_method_beats_the_lower_bounds(void **state)
{
    (void)state;
    for (uint64_t n = 5; n < 60; n++) {
        assert_true(guards_for("spikes", n, ARCGUARD_KIND_MOBILE, ARCGUARD_METHOD_AUTO) >= n / 3);
        assert_true(guards_for("fan", n, ARCGUARD_KIND_EDGE, ARCGUARD_METHOD_AUTO) >= (n + 2) / 3);
        assert_int_equal(guards_for("monotone-worst", n, ARCGUARD_KIND_MOBILE, ARCGUARD_METHOD_AUTO), (n + 4) / 4);
    }
}

enum { MOST_CANDIDATES = 10 * 11 / 2 };

/* The guards of one kind in a gallery, and those of them in hand. */
struct choice {
    arcguard_gallery *gallery;
    struct candidate {
        arcguard_guard_type type;
        size_t from, to;
    } candidates[MOST_CANDIDATES], chosen[MOST_CANDIDATES];
    size_t candidate_count;
};

/* "covered", "unseen" or "bad-guard". */
static const char *verdict_on(const arcguard_gallery *gallery, const struct candidate *chosen, size_t count)
{
    arcguard_guards *guards;
    arcguard_coverage *coverage;
    assert_int_equal(arcguard_guards_new(ctx, &guards), ARCGUARD_OK);
    for (size_t i = 0; i < count; i++)
        assert_int_equal(arcguard_guards_add(ctx, guards, chosen[i].type, chosen[i].from, chosen[i].to), ARCGUARD_OK);
    assert_int_equal(arcguard_verify_guards(ctx, &coverage, gallery, guards, false), ARCGUARD_OK);
    const char *fault = arcguard_coverage_fault(coverage);
    const char *verdict = !fault ? "covered" : strcmp(fault, "unseen") == 0 ? "unseen" : "bad-guard";
    arcguard_coverage_free(coverage);
    arcguard_guards_free(guards);
    return verdict;
}

/* Can candidates from `first` on fill the choice from `filled` to `count` guards that cover? */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as the count */
static bool can_cover(struct choice *choice, size_t first, size_t filled, size_t count)
{
    if (filled == count)
        return strcmp(verdict_on(choice->gallery, choice->chosen, count), "covered") == 0;
    for (size_t i = first; i < choice->candidate_count; i++) {
        choice->chosen[filled] = choice->candidates[i];
        if (can_cover(choice, i + 1, filled + 1, count))
            return true;
    }
    return false;
}

static void assert_needs(const char *family, size_t n, arcguard_kind kind, size_t bound)
{
    struct choice choice = {.gallery = generate_gallery(family, n, 1)};
    for (size_t from = 0; from < n; from++) {
        choice.candidates[choice.candidate_count++] = (struct candidate){ARCGUARD_GUARD_EDGE, from, (from + 1) % n};
        for (size_t to = from + 1; kind == ARCGUARD_KIND_MOBILE && to < n; to++) {
            const struct candidate diagonal = {ARCGUARD_GUARD_DIAGONAL, from, to};
            if (strcmp(verdict_on(choice.gallery, &diagonal, 1), "bad-guard") != 0)
                choice.candidates[choice.candidate_count++] = diagonal;
        }
    }
    if (can_cover(&choice, 0, 0, bound - 1) || !can_cover(&choice, 0, 0, bound))
        fail_msg("the least cover of %s %zu does not have %zu guards", family, n, bound);
    arcguard_gallery_free(choice.gallery);
}

/* By the verifier, on every set with one guard fewer. */
static void worst_cases_need_their_bounds(void **state)
{
    (void)state;
    for (size_t n = 3; n <= 10; n++) {
        assert_needs("spikes", n, ARCGUARD_KIND_MOBILE, n / 3);
        assert_needs("fan", n, ARCGUARD_KIND_EDGE, (n + 2) / 3);
        assert_needs("monotone-worst", n, n == 4 ? ARCGUARD_KIND_EDGE : ARCGUARD_KIND_MOBILE, (n + 4) / 4);
    }
}

static void auto_takes_the_smaller_answer(void **state)
{
    (void)state;
    int wins[2] = {0};
    for (uint64_t n = 4; n < 200; n++) {
        const char *family = n % 4 == 1 ? "monotone-worst" : "random-monotone";
        const size_t dominance = guards_for(family, n, ARCGUARD_KIND_EDGE, ARCGUARD_METHOD_DOMINANCE);
        const size_t monotone = guards_for(family, n, ARCGUARD_KIND_EDGE, ARCGUARD_METHOD_MONOTONE);
        const size_t automatic = guards_for(family, n, ARCGUARD_KIND_EDGE, ARCGUARD_METHOD_AUTO);
        assert_true(automatic <= dominance && automatic <= monotone);
        wins[dominance < monotone] += dominance != monotone;
    }
    assert_true(wins[0] > 0 && wins[1] > 0);
}

static size_t minimum_for(const char *family, uint64_t size, arcguard_kind kind)
{
    char *text = generate(family, size, size);
    FILE *stream = open_bytes(text, strlen(text));
    arcguard_graph_reader *reader;
    arcguard_graph *graph;
    arcguard_guards *guards;
    assert_int_equal(arcguard_graph_reader_new(ctx, &reader, stream, family), ARCGUARD_OK);
    assert_int_equal(arcguard_graph_reader_next(ctx, reader, &graph), ARCGUARD_OK);
    assert_int_equal(arcguard_graph_vertex_count(graph), size);
    arcguard_dominate(ctx, &guards, graph, kind, ARCGUARD_METHOD_DOMINANCE);
    arcguard_graph_free(graph);
    arcguard_graph_reader_free(reader);
    fclose(stream);
    free(text);
    return count_and_free(guards);
}

/* The least vertex cover of a fan is its hub and every other vertex; of a zigzag, two vertices in three. */
static void graphs_need_their_known_minimum(void **state)
{
    (void)state;
    for (uint64_t n = 3; n <= 120; n++) {
        assert_int_equal(minimum_for("graph-mobile-worst", n, ARCGUARD_KIND_MOBILE), (n + 1) / 3);
        assert_int_equal(minimum_for("graph-edge-worst", n, ARCGUARD_KIND_EDGE), (2 * n + 1) / 5 + (n == 4));
        assert_int_equal(minimum_for("graph-fan", n, ARCGUARD_KIND_VERTEX), 1 + (n - 1) / 2);
        assert_int_equal(minimum_for("graph-zigzag", n, ARCGUARD_KIND_VERTEX), 2 * n / 3);
        assert_in_range(minimum_for("graph-random", n, ARCGUARD_KIND_MOBILE), (n + 3) / 4, (n + 1) / 3);
    }
}

/* Each of the 42 is expected 500 times, with a standard deviation of 22. */
static void random_graphs_are_uniform(void **state)
{
    (void)state;
    enum { N = 7, ALL = 42 };
    struct random random = random_start();
    struct ag_graph all[ALL], drawn;
    int hits[ALL] = {0};
    for (int rank = 0; rank < ALL; rank++) {
        assert_true(ag_graph_init(&all[rank], N));
        graphs_by_rank(&all[rank], rank);
    }
    for (int round = 0; round < 500 * ALL; round++) {
        assert_true(ag_generate_graph(&drawn, AG_GRAPH_RANDOM, N, random_bits(&random)));
        for (int rank = 0; rank < ALL; rank++)
            hits[rank] += memcmp(drawn.bases + 1, all[rank].bases + 1, (N - 2) * sizeof *drawn.bases) == 0;
        ag_graph_clear(&drawn);
    }
    for (int rank = 0; rank < ALL; rank++) {
        assert_in_range(hits[rank], 370, 630);
        ag_graph_clear(&all[rank]);
    }
}

struct census {
    struct ag_lattice_wall last[2];
    int walls, circles, conics[3], straight_angles, vertical_edges;
};

static void count_wall(void *receiver, const struct ag_lattice_wall *wall)
{
    struct census *census = receiver;
    const struct ag_lattice_wall *last = census->last;
    const struct ag_ratio weight = wall->shape;
    census->circles += wall->kind == AG_WALL_BULGE;
    if (wall->kind == AG_WALL_CONTROL)
        census->conics[(weight.numerator >= weight.denominator) + (weight.numerator > weight.denominator)]++;
    if (census->walls++ >= 2) {
        census->straight_angles += ag_lattice_turn(last[0].from, last[1].from, wall->from) == 0;
        census->vertical_edges += last[1].kind == AG_WALL_SEGMENT && last[1].from.x == wall->from.x;
    }
    census->last[0] = last[1];
    census->last[1] = *wall;
}

static struct census census_of(ag_gallery_generator *generator)
{
    struct census census = {0};
    assert_true(generator(&(struct ag_generation){1000, {1}, count_wall, &census}));
    return census;
}

static void assert_has_long_chains(const char *family)
{
    arcguard_gallery *gallery = generate_gallery(family, 1000, 1);
    arcguard_graph *graph;
    assert_int_equal(arcguard_triangulate(ctx, &graph, gallery), ARCGUARD_OK);
    size_t long_chains = 0;
    for (size_t i = 0; i < arcguard_graph_chain_count(graph); i++)
        long_chains += arcguard_graph_chain_length(graph, i) > 3;
    assert_true(arcguard_graph_chain_count(graph) > 30 && long_chains > 5);
    arcguard_graph_free(graph);
    arcguard_gallery_free(gallery);
}

static void families_have_what_they_promise(void **state)
{
    (void)state;
    const struct census curved = census_of(ag_generate_random_curved), ties = census_of(ag_generate_degenerate);
    assert_true(curved.circles > 30 && curved.conics[0] > 30 && curved.conics[1] > 30 && curved.conics[2] > 30);
    assert_true(ties.straight_angles > 100 && ties.vertical_edges > 100);
    assert_int_equal(census_of(ag_generate_random).straight_angles, 0);
    assert_has_long_chains("random-curved");
    assert_has_long_chains("degenerate");
}

/* FNV-1a. */
static uint64_t hash_of(const char *family, uint64_t seed)
{
    char *text = generate(family, 300, seed);
    uint64_t hash = 0xcbf29ce484222325;
    for (const char *byte = text; *byte; byte++)
        hash = (hash ^ (unsigned char)*byte) * 0x100000001b3;
    free(text);
    return hash;
}

/* The hashes are those of this release on x86-64.  Every other machine and compiler has to agree. */
static void a_seed_fixes_the_bytes(void **state)
{
    (void)state;
    static const struct {
        const char *family;
        uint64_t hash;
    } cases[] = {
        {"random", 0xd0d7a92ca17c1e97},          {"random-curved", 0x9e89eea0164ec303},
        {"random-monotone", 0x50308e4969f1fa15}, {"degenerate", 0xae1106050887c731},
        {"graph-random", 0x18974be581c0f20b},    {"hard-predicates", 0x1985d66792e04e64},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(hash_of(cases[i].family, 7), cases[i].hash);
        assert_int_not_equal(hash_of(cases[i].family, 8), cases[i].hash);
    }
}

static void bad_requests_fail(void **state)
{
    (void)state;
    char bytes[16];
    FILE *stream = fmemopen(bytes, sizeof bytes, "w");
    assert_non_null(stream);
    assert_int_equal(arcguard_generate(ctx, stream, "spiral", 10, 1), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_generate(ctx, stream, "degenerate", 2, 1), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_generate(ctx, stream, "fan", (UINT64_C(1) << 32) + 5, 1), ARCGUARD_ELIMIT);
    assert_int_equal(ftell(stream), 0);
    assert_int_equal(arcguard_generate(ctx, stream, "fan", 5000, 1), ARCGUARD_EIO);
    fclose(stream);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(galleries_are_valid_at_every_size),
        cmocka_unit_test(a_failed_ornament_is_drawn_again),
        cmocka_unit_test(monotone_families_are_monotone),
        cmocka_unit_test(no_method_beats_the_lower_bounds),
        cmocka_unit_test(worst_cases_need_their_bounds),
        cmocka_unit_test(auto_takes_the_smaller_answer),
        cmocka_unit_test(graphs_need_their_known_minimum),
        cmocka_unit_test(random_graphs_are_uniform),
        cmocka_unit_test(families_have_what_they_promise),
        cmocka_unit_test(a_seed_fixes_the_bytes),
        cmocka_unit_test(bad_requests_fail),
    };
    ctx = arcguard_context_new();
    const int failures = ctx ? cmocka_run_group_tests(tests, NULL, NULL) : 1;
    arcguard_context_free(ctx);
    return failures;
}

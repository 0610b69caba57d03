/* Pictures are read back as a viewer would: the path data is traced by the rules of SVG, mapped to the gallery through
   two of its vertices, and held against each curve's equation. */
#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lib/arcguard.h"
#include "tests/support/random.h"
#include "tests/support/svg.h"

enum { WITH_GRAPH = 1, WITH_EDGES = 2, WITH_VERTICES = 4, WITH_MOBILE = 8 };

static const double TOLERANCE = 0.05;

static arcguard_context *ctx;

static arcguard_gallery *read_gallery(const char *text)
{
    FILE *stream = fmemopen((void *)text, strlen(text), "r");
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    assert_int_equal(arcguard_reader_new(ctx, &reader, stream, "test", "arcs"), ARCGUARD_OK);
    assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_OK);
    arcguard_reader_free(reader);
    fclose(stream);
    return gallery;
}

/* Frees the picture. */
static char *finish(arcguard_picture *picture)
{
    char *svg = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&svg, &size);
    assert_int_equal(arcguard_picture_write(ctx, picture, stream), ARCGUARD_OK);
    fclose(stream);
    arcguard_picture_free(picture);
    return svg;
}

static arcguard_picture *new_picture(void)
{
    arcguard_picture *picture = NULL;
    assert_int_equal(arcguard_picture_new(ctx, &picture), ARCGUARD_OK);
    return picture;
}

static void add_guards(arcguard_picture *picture, const arcguard_gallery *gallery, arcguard_kind kind)
{
    arcguard_guards *guards = NULL;
    assert_int_equal(arcguard_guard(ctx, &guards, gallery, kind, ARCGUARD_METHOD_DOMINANCE), ARCGUARD_OK);
    assert_int_equal(arcguard_picture_add_guards(ctx, picture, gallery, guards), ARCGUARD_OK);
    arcguard_guards_free(guards);
}

static char *draw(const char *text, const char *title, int layers)
{
    arcguard_gallery *gallery = read_gallery(text);
    arcguard_picture *picture = new_picture();
    assert_int_equal(arcguard_picture_add_gallery(ctx, picture, gallery, title), ARCGUARD_OK);
    if (layers & WITH_GRAPH) {
        arcguard_graph *graph = NULL;
        assert_int_equal(arcguard_triangulate(ctx, &graph, gallery), ARCGUARD_OK);
        assert_int_equal(arcguard_picture_add_graph(ctx, picture, gallery, graph), ARCGUARD_OK);
        arcguard_graph_free(graph);
    }
    if (layers & WITH_EDGES)
        add_guards(picture, gallery, ARCGUARD_KIND_EDGE);
    if (layers & WITH_VERTICES)
        add_guards(picture, gallery, ARCGUARD_KIND_VERTEX);
    if (layers & WITH_MOBILE)
        add_guards(picture, gallery, ARCGUARD_KIND_MOBILE);
    arcguard_gallery_free(gallery);
    return finish(picture);
}

static double distance(struct ag_xy a, struct ag_xy b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static bool passes_through(const struct trace *trace, struct ag_xy point)
{
    for (size_t i = 0; i < trace->count; i++)
        if (distance(trace->samples[i], point) < TOLERANCE)
            return true;
    return false;
}

/* The distance, to first order, from a point to the conic with those six coefficients. */
static double distance_to_conic(const double *k, double x, double y)
{
    const double value = k[0] * x * x + k[1] * x * y + k[2] * y * y + k[3] * x + k[4] * y + k[5];
    return fabs(value) / hypot(2 * k[0] * x + k[1] * y + k[3], k[1] * x + 2 * k[2] * y + k[4]);
}

/* The gallery is the arc of 1000 x^2 + bxy + cy^2 - 1000 x + ey = 0 below the chord from (0, 0) to (1, 0), and a third
   vertex at height `far`, which gives the scale. */
static struct trace *assert_drawn_on_conic(long b, long c, long e, long far)
{
    char text[256];
    snprintf(text, sizeof text, "0 0 conic 1000 %ld %ld -1000 %ld 0 ccw\n1 0\n1/2 %ld\n", b, c, e, far);
    char *svg = draw(text, NULL, 0);
    struct trace *trace = svg_trace(svg, "walls");
    const struct ag_xy origin = trace->samples[0], third = trace->samples[trace->count - 2];
    const double scale = (origin.y - third.y) / (double)far;
    assert_true(scale > 0);
    assert_true(fabs(third.x - origin.x - scale / 2) < TOLERANCE);
    const double conic[6] = {1000, (double)b, (double)c, -1000, (double)e, 0};
    for (size_t i = 0; i + 2 < trace->count; i++) {
        const double x = (trace->samples[i].x - origin.x) / scale, y = (origin.y - trace->samples[i].y) / scale;
        assert_true(y * scale < TOLERANCE);
        assert_true(distance_to_conic(conic, x, y) * scale < TOLERANCE);
    }
    free(svg);
    return trace;
}

static void each_conic_uses_its_own_command(void **state)
{
    (void)state;
    const struct {
        long b, c, e;
        int least_arcs, most_arcs, least_parabolas, most_parabolas;
    } cases[] = {
        {0, 1000, -2000, 1, 1, 0, 0},    /* a short arc of a circle */
        {0, 1000, 0, 2, 2, 0, 0},        /* a half circle */
        {0, 1000, 3000, 4, 4, 0, 0},     /* most of a circle */
        {900, 2000, 1000, 2, 4, 0, 0},   /* a tilted ellipse */
        {0, 0, -500, 0, 0, 1, 1},        /* a parabola */
        {2000, 1000, -3000, 0, 0, 1, 1}, /* a tilted parabola */
        {0, -1000, -1100, 0, 0, 4, 64},  /* a hyperbola */
        {0, 1000000, 0, 0, 0, 4, 64},    /* a thin ellipse */
        {0, 1000, -9000000, 0, 0, 1, 1}, /* a circle with a far centre */
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct trace *trace = assert_drawn_on_conic(cases[i].b, cases[i].c, cases[i].e, 2);
        assert_in_range(trace->commands['A'], cases[i].least_arcs, cases[i].most_arcs);
        assert_in_range(trace->commands['Q'], cases[i].least_parabolas, cases[i].most_parabolas);
        free(trace);
    }
}

static void random_ellipses_lie_on_their_equations(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int round = 0; round < 300; round++) {
        const long c = random_between(&random, 100, 1L << random_between(&random, 8, 20));
        const long reach = (long)(0.95 * sqrt(4000.0 * (double)c));
        free(assert_drawn_on_conic(random_between(&random, -reach, reach), c, random_between(&random, -2 * c, 2 * c),
                                   8));
    }
}

static void random_hyperbolas_lie_on_their_equations(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int round = 0; round < 200; round++) {
        const long c = random_between(&random, 1, 5000);
        const long e =
            (long)sqrt(1000.0 * (double)c) + random_between(&random, 1, 1L << random_between(&random, 3, 14));
        free(assert_drawn_on_conic(0, -c, -e, 1));
    }
}

static void trace_bounds(const struct trace *trace, struct ag_xy *low, struct ag_xy *high)
{
    *low = *high = trace->samples[0];
    for (size_t i = 0; i < trace->count; i++) {
        *low = (struct ag_xy){fmin(low->x, trace->samples[i].x), fmin(low->y, trace->samples[i].y)};
        *high = (struct ag_xy){fmax(high->x, trace->samples[i].x), fmax(high->y, trace->samples[i].y)};
    }
}

static void a_nearly_full_circle_is_round(void **state)
{
    (void)state;
    const char *texts[] = {"0 0 bulge 1e7\n1 0\n", "0 0 bulge 1e40\n1e-40 0\n", "0 0 bulge 1e500\n1 0\n"};
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        char *svg = draw(texts[k], NULL, 0);
        struct trace *trace = svg_trace(svg, "walls");
        struct ag_xy low, high;
        trace_bounds(trace, &low, &high);
        const double radius = (high.y - low.y) / 2;
        const struct ag_xy below_vertices = {trace->samples[0].x, trace->samples[0].y + radius};
        assert_true(radius > 300);
        for (size_t i = 0; i < trace->count; i++)
            assert_true(fabs(distance(trace->samples[i], below_vertices) - radius) < TOLERANCE);
        free(trace);
        free(svg);
    }
}

static void a_heavy_hyperbola_reaches_its_control_point(void **state)
{
    (void)state;
    char *svg = draw("0 0 control 1 -1 weight 1e400\n2 0\n", NULL, 0);
    struct trace *trace = svg_trace(svg, "walls");
    const struct ag_xy a = svg_dot(svg, "vertices", 0), b = svg_dot(svg, "vertices", 1);
    for (size_t i = 0; i < trace->count; i++) {
        const struct ag_xy p = trace->samples[i];
        assert_true(fabs(p.y - a.y - fmin(p.x - a.x, b.x - p.x)) < TOLERANCE);
    }
    assert_true(passes_through(trace, (struct ag_xy){(a.x + b.x) / 2, a.y + (b.x - a.x) / 2}));
    free(trace);
    free(svg);
}

/* Every side of the box around these walls is set by the inside of an arc. */
static void the_margin_is_the_same_all_round(void **state)
{
    (void)state;
    char *svg = draw("0 0 control 1 -4 weight 3\n9 0 bulge 2\n9 3 control 7 6\n0 3 control -4 0 weight 1/3\n", NULL, 0);
    struct trace *trace = svg_trace(svg, "walls");
    struct ag_xy low, high;
    trace_bounds(trace, &low, &high);
    assert_true(low.x > 20 && fabs(low.x - low.y) < 0.5);
    assert_true(fabs(svg_number(svg, " width=\"") - high.x - low.x) < 0.5);
    const double header = svg_number(svg_after(svg, "class=\"caption\""), "translate(0 ");
    const double bottom = svg_number(svg_after(svg, "class=\"legend\""), "translate(0 ");
    assert_true(fabs(bottom - header - high.y - low.y) < 1.5);
    free(trace);
    free(svg);
}

/* Each coordinate is `prefix`, one digit and `suffix`. */
static struct trace *trace_moved(const char *prefix, const char *suffix)
{
    const char *pattern = "@1 @1 bulge 3/2\n@7 @2 control @9 @5 weight 3\n@6 @8 through @3 @9\n@1 @7\n";
    char text[2048] = "";
    for (size_t length = 0; *pattern; pattern++)
        length += (size_t)(*pattern == '@' ? sprintf(text + length, "%s%c%s", prefix, *++pattern, suffix)
                                           : sprintf(text + length, "%c", *pattern));
    char *svg = draw(text, NULL, 0);
    struct trace *trace = svg_trace(svg, "walls");
    free(svg);
    return trace;
}

static void place_and_size_do_not_matter(void **state)
{
    (void)state;
    const char *moves[][2] = {{"", "e-400"},
                              {"", "e400"},
                              {"", "/7"},
                              {"100000000000000", ""},
                              {"100000000000", "/7"},
                              {"100000000000000000000000000000", ""},
                              {"100000000000000000000000000000", "e-700"}};
    struct trace *expected = trace_moved("", "");
    for (size_t k = 0; k < sizeof moves / sizeof *moves; k++) {
        struct trace *trace = trace_moved(moves[k][0], moves[k][1]);
        assert_int_equal(trace->count, expected->count);
        for (size_t i = 0; i < trace->count; i++)
            assert_true(distance(trace->samples[i], expected->samples[i]) < 0.01);
        free(trace);
    }
    free(expected);
}

/* Whichever edge guards this gallery, it has an arc and a joint, and its numbers are not its points' indices. */
static void an_edge_guard_follows_its_wall(void **state)
{
    (void)state;
    char *svg = draw("0 0\n0 0 bulge 1/9\n+ 2 -2\n4 0\n+ 2 2 control 1 3/2\n", NULL, WITH_EDGES);
    struct trace *walls = svg_trace(svg, "walls"), *guard = svg_trace(svg, "edge-guards");
    assert_int_equal(guard->commands['M'], 1);
    assert_int_equal(guard->count, TRACE_STEPS + 2);
    for (size_t i = 0; i < guard->count; i++)
        assert_true(passes_through(walls, guard->samples[i]));
    assert_true(passes_through(guard, svg_dot(svg, "vertices", 0)) &&
                passes_through(guard, svg_dot(svg, "vertices", 1)));
    assert_int_equal(svg_count(svg, ">edge guard<"), 1);
    assert_int_equal(svg_count(svg, ">diagonal guard<") + svg_count(svg, ">vertex guard<"), 0);
    free(walls);
    free(guard);
    free(svg);
}

static char *read_basilica(void)
{
    enum { SIZE = 8192 };
    char *text = calloc(1, SIZE);
    FILE *stream = fopen(TEST_DATA "/../examples/basilica.arcs", "r");
    assert_non_null(stream);
    assert_in_range(fread(text, 1, SIZE, stream), 1, SIZE - 1);
    fclose(stream);
    return text;
}

static void guards_stand_on_their_vertices(void **state)
{
    (void)state;
    char *text = read_basilica(), *svg = draw(text, NULL, WITH_VERTICES | WITH_MOBILE);
    arcguard_gallery *gallery = read_gallery(text);
    arcguard_guards *posts = NULL, *patrols = NULL;
    assert_int_equal(arcguard_guard(ctx, &posts, gallery, ARCGUARD_KIND_VERTEX, ARCGUARD_METHOD_DOMINANCE), 0);
    assert_int_equal(arcguard_guard(ctx, &patrols, gallery, ARCGUARD_KIND_MOBILE, ARCGUARD_METHOD_DOMINANCE), 0);
    size_t ends[2], drawn = 0;
    for (size_t i = 0; i < arcguard_guards_count(posts); i++) {
        arcguard_guards_get(posts, i, ends);
        assert_true(distance(svg_dot(svg, "vertex-guards", i), svg_dot(svg, "vertices", ends[0])) == 0);
    }
    struct trace *diagonals = svg_trace(svg, "diagonal-guards");
    for (size_t i = 0; i < arcguard_guards_count(patrols); i++)
        if (arcguard_guards_get(patrols, i, ends) == ARCGUARD_GUARD_DIAGONAL)
            for (int end = 0; end < 2; end++)
                assert_true(distance(diagonals->samples[drawn++], svg_dot(svg, "vertices", ends[end])) == 0);
    assert_int_equal(drawn, diagonals->count);
    free(diagonals);
    arcguard_guards_free(posts);
    arcguard_guards_free(patrols);
    arcguard_gallery_free(gallery);
    free(svg);
    free(text);
}

/* Vertices 3 and 4 are in the room of the half circle, so its chain is 0, 4, 3, 1 and the diagonal 0-3 is weak. */
static void the_graph_shows_chains_and_weak_diagonals(void **state)
{
    (void)state;
    char *svg = draw("0 0 bulge 1\n10 0\n8 3\n6 -2\n4 -2\n2 3\n", NULL, WITH_GRAPH);
    struct trace *chain = svg_trace(svg, "chains"), *weak = svg_trace(svg, "weak-diagonals");
    struct trace *diagonals = svg_trace(svg, "diagonals");
    const size_t expected[] = {0, 4, 3, 1};
    assert_int_equal(chain->count, 4);
    for (size_t i = 0; i < 4; i++)
        assert_true(distance(chain->samples[i], svg_dot(svg, "vertices", expected[i])) == 0);
    assert_int_equal(weak->count, 2);
    assert_true(passes_through(weak, svg_dot(svg, "vertices", 0)) && passes_through(weak, svg_dot(svg, "vertices", 3)));
    assert_int_equal(diagonals->commands['L'], 2);
    free(chain);
    free(weak);
    free(diagonals);
    free(svg);
}

static void numbers_are_beside_their_vertices_and_apart(void **state)
{
    (void)state;
    char *text = read_basilica(), *svg = draw(text, NULL, 0);
    arcguard_gallery *gallery = read_gallery(text);
    struct ag_xy places[100];
    const char *label = svg_layer(svg, "numbers");
    for (size_t i = 0; i < arcguard_gallery_vertex_count(gallery); i++) {
        label = svg_after(label, "<text");
        places[i] = (struct ag_xy){svg_number(label, "x=\""), svg_number(label, "y=\"")};
        assert_int_equal(svg_number(label, ">"), i);
        assert_true(distance(places[i], svg_dot(svg, "vertices", i)) < 25);
        for (size_t j = 0; j < i; j++)
            assert_true(fabs(places[i].x - places[j].x) > (i < 10 ? 7 : 12) || fabs(places[i].y - places[j].y) > 8);
    }
    arcguard_gallery_free(gallery);
    free(svg);
    free(text);
}

static void crowded_numbers_are_left_out(void **state)
{
    (void)state;
    char text[2048] = "1000 1000\n";
    for (int i = 0; i < 100; i++)
        sprintf(text + strlen(text), "%d %d\n", i, i % 2);
    char *svg = draw(text, NULL, 0);
    assert_int_equal(svg_count(svg, "class=\"numbers\""), 0);
    free(svg);
}

static void a_fault_is_marked_where_it_is(void **state)
{
    (void)state;
    char *svg = draw("0 0\n0.4 0.4\n0.4 0\n0 0.4\n", NULL, 0);
    const struct ag_xy a = svg_dot(svg, "vertices", 0), b = svg_dot(svg, "vertices", 1);
    assert_true(distance(svg_dot(svg, "fault", 0), (struct ag_xy){(a.x + b.x) / 2, (a.y + b.y) / 2}) < TOLERANCE);
    struct trace *edges = svg_trace(svg, "faulty-walls");
    assert_int_equal(edges->count, 4);
    for (size_t i = 0; i < 4; i += 2)
        assert_true(fabs(distance(edges->samples[i], edges->samples[i + 1]) - distance(a, b)) < TOLERANCE);
    free(edges);
    free(svg);

    svg = draw("0 0 control 1 1 weight -1\n2 0\n", NULL, 0);
    assert_int_equal(svg_count(svg, "not valid: "), 1);
    assert_int_equal(svg_count(svg, "<path"), 0);
    free(svg);
}

static void assert_markup(struct ag_buffer *markup, const char *expected)
{
    ag_put_bytes(markup, "", 1);
    assert_string_equal(markup->bytes, expected);
    ag_buffer_clear(markup);
}

static void names_stay_text(void **state)
{
    (void)state;
    const char *cases[][2] = {
        {"<a>&\"", "&lt;a&gt;&amp;\""},
        {"\xC3\xA9\xE2\x82\xAC\xF0\x9F\x8F\x9B", "\xC3\xA9\xE2\x82\xAC\xF0\x9F\x8F\x9B"},
        {"a\x01\n\x7F\xC2\x85", "a&#xFFFD;&#xFFFD;&#xFFFD;&#xFFFD;"},
        {"\xC0\xBC", "&#xFFFD;&#xFFFD;"},                         /* an overlong < */
        {"\xED\xA0\x80", "&#xFFFD;&#xFFFD;&#xFFFD;"},             /* a surrogate */
        {"\xF4\x90\x80\x80", "&#xFFFD;&#xFFFD;&#xFFFD;&#xFFFD;"}, /* past U+10FFFF */
        {"\xEF\xBF\xBF", "&#xFFFD;"},                             /* U+FFFF, which XML forbids */
        {"\xE2\x82<\xFF\xE2", "&#xFFFD;&#xFFFD;&lt;&#xFFFD;&#xFFFD;"},
        {"12345678", "12345678"},
        {"123456\xC3\xA9\xC3\xA9\xC3\xA9", "123456\xC3\xA9&#x2026;"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct ag_buffer markup = {0};
        ag_markup_text(&markup, cases[i][0], 8);
        assert_markup(&markup, cases[i][1]);
    }
    char *svg = draw("0 0\n1 0\n0 1\n", "</text><b>", 0);
    assert_int_equal(svg_count(svg, ">&lt;/text&gt;&lt;b&gt;</text>"), 1);
    assert_int_equal(svg_count(svg, "<b>"), 0);
    free(svg);
}

static void numbers_have_a_point_in_any_locale(void **state)
{
    (void)state;
    const double values[] = {0, -0.0004, 0.05, -0.5, 10, 1200.25, 9.9996, -31.4159};
    struct ag_buffer markup = {0};
    setlocale(LC_NUMERIC, "de_DE.UTF-8");
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        ag_markup_number(&markup, " ", values[i]);
    setlocale(LC_NUMERIC, "C");
    assert_markup(&markup, " 0 0 0.05 -0.5 10 1200.25 10 -31.416");
}

static void panels_have_their_own_place_and_scale(void **state)
{
    (void)state;
    const char *texts[] = {"0 0\n1 0\n0 1\n", "0 0\n1e9 0\n0 1e9\n", "5 5\n7 5\n5 7\n"};
    arcguard_picture *picture = new_picture();
    for (size_t i = 0; i < 3; i++) {
        arcguard_gallery *gallery = read_gallery(texts[i]);
        assert_int_equal(arcguard_picture_add_gallery(ctx, picture, gallery, "name"), ARCGUARD_OK);
        arcguard_gallery_free(gallery);
    }
    char *svg = finish(picture);
    const char *panel = svg;
    struct ag_xy corners[3];
    const double side = distance(svg_dot(svg, "vertices", 0), svg_dot(svg, "vertices", 1));
    for (size_t i = 0; i < 3; i++) {
        panel = svg_after(panel, "class=\"panel\" transform=\"translate(");
        corners[i] = svg_take_point(&panel);
        assert_true(distance(svg_dot(panel, "vertices", 1), svg_dot(svg, "vertices", 1)) < TOLERANCE);
        assert_true(corners[i].x + side < svg_number(svg, " width=\"") &&
                    corners[i].y + side < svg_number(svg, " height=\""));
        for (size_t j = 0; j < i; j++)
            assert_true(fabs(corners[i].x - corners[j].x) > side || fabs(corners[i].y - corners[j].y) > side);
    }
    assert_int_equal(svg_count(svg, ">wall<"), 1);
    free(svg);
}

static void misuse_and_a_full_stream_fail(void **state)
{
    (void)state;
    arcguard_gallery *small = read_gallery("0 0\n1 0\n0 1\n"), *large = read_gallery("0 0\n1 0\n1 1\n0 1\n");
    arcguard_graph *graph = NULL;
    assert_int_equal(arcguard_triangulate(ctx, &graph, large), ARCGUARD_OK);
    arcguard_picture *picture = new_picture();
    assert_int_equal(arcguard_picture_add_graph(ctx, picture, large, graph), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_picture_add_gallery(ctx, picture, small, NULL), ARCGUARD_OK);
    assert_int_equal(arcguard_picture_add_graph(ctx, picture, large, graph), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_picture_add_graph(ctx, picture, small, graph), ARCGUARD_EUSAGE);
    char room[64];
    FILE *stream = fmemopen(room, sizeof room, "w");
    assert_int_equal(arcguard_picture_write(ctx, picture, stream), ARCGUARD_EIO);
    fclose(stream);
    arcguard_picture_free(picture);
    arcguard_graph_free(graph);
    arcguard_gallery_free(small);
    arcguard_gallery_free(large);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_conic_uses_its_own_command),
        cmocka_unit_test(random_ellipses_lie_on_their_equations),
        cmocka_unit_test(random_hyperbolas_lie_on_their_equations),
        cmocka_unit_test(a_nearly_full_circle_is_round),
        cmocka_unit_test(a_heavy_hyperbola_reaches_its_control_point),
        cmocka_unit_test(the_margin_is_the_same_all_round),
        cmocka_unit_test(place_and_size_do_not_matter),
        cmocka_unit_test(an_edge_guard_follows_its_wall),
        cmocka_unit_test(guards_stand_on_their_vertices),
        cmocka_unit_test(the_graph_shows_chains_and_weak_diagonals),
        cmocka_unit_test(numbers_are_beside_their_vertices_and_apart),
        cmocka_unit_test(crowded_numbers_are_left_out),
        cmocka_unit_test(a_fault_is_marked_where_it_is),
        cmocka_unit_test(names_stay_text),
        cmocka_unit_test(numbers_have_a_point_in_any_locale),
        cmocka_unit_test(panels_have_their_own_place_and_scale),
        cmocka_unit_test(misuse_and_a_full_stream_fail),
    };
    ctx = arcguard_context_new();
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failures;
}

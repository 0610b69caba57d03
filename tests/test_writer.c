/* The writers, against the readers and against the equations of known curves. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"

struct written {
    char *text;
    double distance; /* 0 if exact */
};

static struct written write_as(arcguard_context *ctx, const arcguard_gallery *gallery, const char *format,
                               double tolerance)
{
    arcguard_writer *writer;
    const char *text;
    mpq_t distance;
    mpq_init(distance);
    assert_int_equal(arcguard_writer_new(ctx, &writer, gallery, format, tolerance), ARCGUARD_OK);
    assert_int_equal(arcguard_writer_gallery(ctx, writer, NULL, &text), ARCGUARD_OK);
    const bool is_approximated = arcguard_writer_approximation(writer, distance);
    const struct written written = {strdup(text), is_approximated ? mpq_get_d(distance) : 0};
    assert_non_null(written.text);
    mpq_clear(distance);
    arcguard_writer_free(writer);
    return written;
}

static struct written convert(arcguard_context *ctx, const char *input, const char *format, double tolerance)
{
    arcguard_gallery *gallery = load_gallery(ctx, input);
    const struct written written = write_as(ctx, gallery, format, tolerance);
    arcguard_gallery_free(gallery);
    return written;
}

static void assert_same_vertices(const arcguard_gallery *a, const arcguard_gallery *b)
{
    mpq_t ax, ay, bx, by;
    mpq_inits(ax, ay, bx, by, NULL);
    size_t number = 0;
    for (; arcguard_gallery_vertex(a, number, ax, ay); number++)
        assert_true(arcguard_gallery_vertex(b, number, bx, by) && mpq_equal(ax, bx) && mpq_equal(ay, by));
    assert_false(arcguard_gallery_vertex(b, number, bx, by));
    mpq_clears(ax, ay, bx, by, NULL);
}

static void assert_round_trip(arcguard_context *ctx, const char *input)
{
    arcguard_gallery *before = load_gallery(ctx, input);
    const struct written first = write_as(ctx, before, "arcs", 0);
    arcguard_gallery *after = load_gallery(ctx, first.text);
    const struct written second = write_as(ctx, after, "arcs", 0);
    assert_true(first.distance == 0);
    assert_string_equal(first.text, second.text);
    assert_same_vertices(before, after);
    assert_int_equal(arcguard_gallery_vertex_count(before), arcguard_gallery_vertex_count(after));
    assert_int_equal(arcguard_gallery_convex_arc_count(before), arcguard_gallery_convex_arc_count(after));
    assert_true(fabs(arcguard_gallery_area(after) / arcguard_gallery_area(before) - 1) < 1e-14);
    free(first.text);
    free(second.text);
    arcguard_gallery_free(before);
    arcguard_gallery_free(after);
}

static void arcs_lose_nothing(void **state)
{
    assert_round_trip(*state, "POLYGON((0 0,0 0,9 0,9 0,9 9,0 9,0 0,0 0),(1 1,1 2,2.5 2,1 1))");
    assert_round_trip(*state, "CURVEPOLYGON(CIRCULARSTRING(5 0,3 4,0 5,-5 0,5 0))");
    assert_round_trip(*state, "0 0\n0 0 control 1 -1\n+ 2 0 bulge 1/3\n+ 3 1\n1/3 7 control -2 3 weight 3\n0 0\n");
    const char *const families[] = {"random-curved", "random-monotone", "degenerate"};
    for (uint64_t seed = 0; seed < 30; seed++) {
        char *text;
        size_t length;
        FILE *stream = open_memstream(&text, &length);
        assert_int_equal(arcguard_generate(*state, stream, families[seed % 3], 40, seed), ARCGUARD_OK);
        fclose(stream);
        assert_round_trip(*state, text);
        free(text);
    }
}

static void assert_exactly(arcguard_context *ctx, const char *input, const char *format, const char *expected)
{
    const struct written written = convert(ctx, input, format, 0);
    assert_string_equal(written.text, expected);
    assert_true(written.distance == 0);
    free(written.text);
}

static void what_a_format_holds_stays_exact(void **state)
{
    const char *apse = "0 0\n8 0 bulge 1\n8 6\n-0.1 6\n";
    assert_exactly(*state, apse, "wkt",
                   "CURVEPOLYGON(COMPOUNDCURVE((0 0,8 0),CIRCULARSTRING(8 0,11 3,8 6),(8 6,-0.1 6,0 0)))");
    assert_exactly(*state, apse, "svg", "M0 0L8 0A3 3 0 0 1 8 6L-0.1 6L0 0Z");
    assert_exactly(*state, "0 0 bulge -2\n8 0\n", "svg", "M0 0A5 5 0 1 0 8 0L0 0Z");
    assert_exactly(*state, "0 0 control 1 2\n2 0\n", "svg", "M0 0Q1 2 2 0L0 0Z");
    assert_exactly(*state, "1 0 through 0.6 0.8\n0 1\n", "arcs", "1 0 conic 1 0 1 0 0 -1 ccw\n0 1\n");
    assert_exactly(*state, "0 0\n1e30 0\n0 1e-30\n", "geojson",
                   "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1e30,0],[0,1e-30],[0,0]]]}");
}

static void rounding_is_owned_up_to(void **state)
{
    const char *const formats[] = {"wkt", "geojson", "svg", "dxf"};
    for (size_t i = 0; i < 4; i++) {
        const struct written third = convert(*state, "0 0\n1/3 0\n0 1\n", formats[i], 0);
        assert_non_null(strstr(third.text, "0.33333333333333333"));
        assert_true(third.distance >= 1e-17 / 3 && third.distance < 1e-15);
        free(third.text);
    }
    const struct written quarter = convert(*state, "1 0 through 0.6 0.8\n0 1\n", "dxf", 0);
    assert_non_null(strstr(quarter.text, "\n42\n0.41421356237309505\n"));
    assert_true(quarter.distance > 1e-18 && quarter.distance < 1e-15);
    free(quarter.text);
}

/* The chords of a circle of radius r about the origin are furthest from it at their middles. */
static double measure_chords(const char *geojson, double radius)
{
    double worst = 0, last[2] = {NAN, NAN};
    for (const char *at = strstr(geojson, "[[[") + 2; at; at = strchr(at, '[')) {
        char *end;
        const double x = strtod(at + 1, &end), y = strtod(end + 1, &end);
        assert_true(fabs(hypot(x, y) / radius - 1) < 1e-12);
        worst = fmax(worst, radius - hypot((x + last[0]) / 2, (y + last[1]) / 2));
        last[0] = x;
        last[1] = y;
        at = end;
    }
    return worst;
}

static void chords_keep_the_bound_that_they_state(void **state)
{
    for (int power = -250; power <= 250; power += 50) {
        char circle[256];
        snprintf(circle, sizeof circle, "5e%d 0 through -5e%d 0\n4e%d -3e%d through 4.8e%d -1.4e%d\n", power, power,
                 power, power, power, power);
        const double radius = 5 * pow(10, power), tolerance = radius / 3000;
        const struct written written = convert(*state, circle, "geojson", tolerance);
        const double measured = measure_chords(written.text, radius);
        assert_true(measured <= written.distance && written.distance <= tolerance);
        assert_true(measured > 0.9 * written.distance && measured > tolerance / 5);
        free(written.text);
    }
}

/* Each Q for the hyperbola xy = 1 is sampled; the distance to it is about |xy - 1| over the gradient. */
static void parabolas_keep_the_bound_that_they_state(void **state)
{
    const struct written written = convert(*state, "1/8 8 conic 0 1 0 0 0 -1 ccw\n8 1/8\n", "svg", 1e-4);
    double from[2] = {0.125, 8}, worst = 0;
    for (char *at = strchr(written.text, 'Q'); *at == 'Q';) {
        double next[4];
        at++;
        for (int i = 0; i < 4; i++)
            next[i] = strtod(at, &at);
        for (int step = 1; step <= 16; step++) {
            const double t = step / 16.0, s = 1 - t;
            const double x = s * s * from[0] + 2 * s * t * next[0] + t * t * next[2];
            const double y = s * s * from[1] + 2 * s * t * next[1] + t * t * next[3];
            worst = fmax(worst, fabs(x * y - 1) / hypot(x, y));
        }
        memcpy(from, next + 2, sizeof from);
    }
    assert_true(from[0] == 8 && worst > 1e-6 && worst <= written.distance && written.distance <= 1e-4);
    free(written.text);
}

static void guards_follow_their_edges(void **state)
{
    static const char *const expected[] = {"POINT(4 0)", "LINESTRING(0 0,4 4)",
                                           "COMPOUNDCURVE((4 4,2 5,0 4),CIRCULARSTRING(0 4,-2 2,0 0))"};
    arcguard_gallery *gallery = load_gallery(*state, "0 0\n4 0\n4 4\n+ 2 5\n+ 0 4 bulge 1\n");
    arcguard_guards *guards;
    arcguard_writer *writer;
    const char *text;
    assert_int_equal(arcguard_guards_new(*state, &guards), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_add(*state, guards, ARCGUARD_GUARD_VERTEX, 1, 1), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_add(*state, guards, ARCGUARD_GUARD_DIAGONAL, 0, 2), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_add(*state, guards, ARCGUARD_GUARD_EDGE, 2, 0), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_add(*state, guards, ARCGUARD_GUARD_EDGE, 0, 2), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_add(*state, guards, ARCGUARD_GUARD_VERTEX, 3, 3), ARCGUARD_OK);
    assert_int_equal(arcguard_writer_new(*state, &writer, gallery, "wkt", 0), ARCGUARD_OK);
    for (size_t i = 0; i < 3; i++) {
        assert_int_equal(arcguard_writer_guard(*state, writer, guards, i, NULL, &text), ARCGUARD_OK);
        assert_string_equal(text, expected[i]);
    }
    assert_int_equal(arcguard_writer_guard(*state, writer, guards, 3, NULL, &text), ARCGUARD_EINVALID);
    assert_int_equal(arcguard_writer_guard(*state, writer, guards, 4, NULL, &text), ARCGUARD_EINVALID);
    assert_int_equal(arcguard_writer_guard(*state, writer, guards, 5, NULL, &text), ARCGUARD_EUSAGE);
    arcguard_writer_free(writer);
    assert_int_equal(arcguard_writer_new(*state, &writer, gallery, "shp", 0), ARCGUARD_EUSAGE);

    double low[2], high[2];
    arcguard_gallery_box(gallery, low, high);
    assert_true(fabs(low[0] + 2) < 1e-12 && fabs(low[1]) < 1e-12 && high[0] == 4 && high[1] == 5);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
}

static int set_up(void **state)
{
    *state = arcguard_context_new();
    return *state == NULL;
}

static int tear_down(void **state)
{
    arcguard_context_free(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arcs_lose_nothing),
        cmocka_unit_test(what_a_format_holds_stays_exact),
        cmocka_unit_test(rounding_is_owned_up_to),
        cmocka_unit_test(chords_keep_the_bound_that_they_state),
        cmocka_unit_test(parabolas_keep_the_bound_that_they_state),
        cmocka_unit_test(guards_follow_their_edges),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}

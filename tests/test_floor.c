/* Floors: known plans in two positions, and random clutter against distances to its lines. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include "algo/gallery/containment.h"
#include "lib/api/objects.h"
#include "lib/formats/syntax/buffer.h"
#include "predicates/point/vec.h"
#include "tests/support/random.h"

#include <cmocka.h>

#define PI 3.14159265358979323846
#define BOX "M0 0H12V8H0Z"

enum { MOST_PIECES = 2000, MOST_SAMPLES = 8000, CURVE_STEPS = 256 };

struct floor {
    arcguard_gallery *pieces[MOST_PIECES];
    size_t count, vertices, holes;
    double area;
    uint64_t ignored_lines;
    char message[1024]; /* the failure, or the last warning */
};

static struct floor got;

static void forget(void)
{
    for (size_t i = 0; i < got.count; i++)
        arcguard_gallery_free(got.pieces[i]);
    got = (struct floor){0};
}

static void set_options(arcguard_context *ctx, arcguard_reader *reader, const char *options)
{
    char words[256], *rest = NULL;
    snprintf(words, sizeof words, "%s", options);
    for (char *name = strtok_r(words, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(name, '=');
        if (value)
            *value++ = '\0';
        assert_int_equal(arcguard_reader_set(ctx, reader, name, value), ARCGUARD_OK);
    }
}

/* Every piece must be valid. */
static void read_text(const char *text, const char *options)
{
    forget();
    arcguard_context *ctx = arcguard_context_new();
    FILE *stream = fmemopen((void *)text, strlen(text), "r");
    arcguard_reader *reader = NULL;
    assert_int_equal(arcguard_reader_new(ctx, &reader, stream, "plan", NULL), ARCGUARD_OK);
    set_options(ctx, reader, options);
    arcguard_gallery *piece = NULL;
    for (arcguard_status status = ARCGUARD_OK; status != ARCGUARD_END;) {
        status = arcguard_reader_next(ctx, reader, &piece);
        for (size_t i = 0; arcguard_reader_warning(reader, i); i++)
            snprintf(got.message, sizeof got.message, "%s", arcguard_reader_warning(reader, i));
        if (status != ARCGUARD_OK && status != ARCGUARD_END)
            snprintf(got.message, sizeof got.message, "%s", arcguard_message(ctx));
        if (!piece)
            continue;
        if (arcguard_gallery_fault(piece))
            fail_msg("%s with %s: %s", text, options, arcguard_gallery_fault_reason(piece));
        assert_true(got.count < MOST_PIECES);
        got.pieces[got.count++] = piece;
        got.vertices += arcguard_gallery_vertex_count(piece);
        got.holes += arcguard_gallery_hole_count(piece);
        got.area += arcguard_gallery_area(piece);
        got.ignored_lines += arcguard_reader_ignored_lines(reader);
    }
    arcguard_reader_free(reader);
    fclose(stream);
    arcguard_context_free(ctx);
}

static void read_path(const char *path, int degrees, const char *options)
{
    char text[1024];
    snprintf(text, sizeof text, "<svg><path fill='none' transform='rotate(%d)' d='%s'/></svg>", degrees, path);
    read_text(text, options);
}

static void known_plans_in_two_positions(void **state)
{
    (void)state;
    static const struct {
        const char *path, *options;
        size_t pieces, holes, vertices; /* 0 vertices for any number */
        double area, slack;
    } plans[] = {
        {BOX, "floor wall-width=2", 1, 0, 4, 60, 0},
        /* A loose end is square, and a wall that stands free is a hole. */
        {BOX "M6 0V7", "floor wall-width=0.2", 1, 0, 8, 11.8 * 7.8 - 0.2 * 7, 0},
        {BOX "M6 2V6", "floor wall-width=0.2", 1, 1, 8, 11.8 * 7.8 - 0.2 * 4.2, 0},
        {BOX "M6 -1V9M-1 4H13M3 4H9M6 9V-1", "floor wall-width=1", 4, 0, 16, 4 * 5 * 3, 0},
        /* The width of walls closes gaps, and swallows what lies between two that are as far apart. */
        {BOX "M6 0V7.9", "floor wall-width=0.2", 2, 0, 8, 2 * 5.8 * 7.8, 0},
        {BOX "M6 0V8M6.2 0V8", "floor wall-width=0.2", 2, 0, 8, 11.4 * 7.8, 0},
        /* Circles stay circles, and one that is thinner than its wall has no inside. */
        {BOX "M4 4A2 2 0 0 0 8 4A2 2 0 0 0 4 4", "floor wall-width=1", 2, 1, 8, 77 - 4 * PI, 0},
        {BOX "M5.8 4A.2 .2 0 0 0 6.2 4A.2 .2 0 0 0 5.8 4", "floor wall-width=1", 1, 1, 6, 77 - 0.49 * PI, 0},
        {"M0 0H8A4 4 0 0 1 8 8H0Z", "floor wall-width=2", 1, 0, 4, 42 + 4.5 * PI, 0},
        /* By Steiner's formula; the ellipse is 19.376896 round. */
        {"M-4 0A4 2 0 0 0 4 0A4 2 0 0 0 -4 0", "floor wall-width=1", 1, 0, 2, 8.25 * PI - 19.376896 / 2, 0.03},
        /* Doors: to a wall, between two ends, in a wall of two lines, and one that is too wide. */
        {BOX "M6 0V7", "floor close-gaps=1.1", 2, 0, 8, 96, 1e-3},
        {BOX "M6 0V3M6 4V8", "floor close-gaps=1.1", 2, 0, 0, 96, 1e-3},
        {BOX "M6 0V3M6 4V8M6.2 0V3M6.2 4V8", "floor close-gaps=1.1", 5, 0, 0, 96, 1e-3},
        {BOX "M6 0V3M6 4V8M6.2 0V3M6.2 4V8", "floor close-gaps=1.1 min-width=0.3", 2, 0, 0, 94.4, 1e-3},
        {BOX "M6 0V7", "floor close-gaps=0.99", 1, 0, 8, 96, 1e-3},
        {"M0 0A5 5 0 1 1 1 0", "floor close-gaps=1.1", 1, 0, 0, 25 * PI, 0.03},
        /* No door leads backwards, or through a wall. */
        {BOX "M6 0L6.5 0.5", "floor close-gaps=1.1", 1, 0, 0, 96, 1e-3},
        {BOX "M6 0V7M0 7.5H12", "floor close-gaps=1.1", 3, 0, 12, 96, 1e-3},
        /* A disc that just fits; and where corridors of width 1 cross, one of diameter sqrt(2) does. */
        {BOX "M2 0V8", "floor wall-width=1 min-width=1", 2, 0, 8, 70, 0},
        {BOX "M2 0V8", "floor wall-width=1 min-width=1.001", 1, 0, 4, 63, 0},
        {"M0 0H4V1H0V5H-1V1H-5V0H-1V-4H0Z", "floor min-width=1.414", 1, 0, 12, 17, 1e-3},
        {"M0 0H4V1H0V5H-1V1H-5V0H-1V-4H0Z", "floor min-width=1.415", 0, 0, 0, 0, 0},
        {"M0 0A3 3 0 0 0 6 0A3 3 0 0 0 0 0M1 0A2 2 0 0 0 5 0A2 2 0 0 0 1 0", "floor min-width=1.01", 1, 0, 2, 4 * PI,
         1e-3},
    };
    for (size_t i = 0; i < 2 * sizeof plans / sizeof *plans; i++) {
        const size_t k = i / 2;
        read_path(plans[k].path, i % 2 == 0 ? 0 : 37, plans[k].options);
        if (got.count != plans[k].pieces || got.holes != plans[k].holes ||
            (plans[k].vertices != 0 && got.vertices != plans[k].vertices) ||
            !(fabs(got.area - plans[k].area) <= plans[k].slack + 1e-4))
            fail_msg("%s with %s, position %zu: %zu pieces, %zu holes, %zu vertices, area %.9g; %s", plans[k].path,
                     plans[k].options, i % 2, got.count, got.holes, got.vertices, got.area, got.message);
    }
    forget();
}

/* ---- Clutter */

/* Its lines as short segments, which stay within a thousandth of them. */
struct clutter {
    struct ag_buffer text;
    double samples[MOST_SAMPLES][4];
    size_t count;
};

static void add_sample(struct clutter *clutter, double x0, double y0, double x1, double y1)
{
    assert_true(clutter->count < MOST_SAMPLES);
    memcpy(clutter->samples[clutter->count++], (double[]){x0, y0, x1, y1}, 4 * sizeof(double));
}

static void add_segment(struct clutter *clutter, int x0, int y0, int x1, int y1)
{
    if (x0 == x1 && y0 == y1)
        return;
    ag_put_format(&clutter->text, "<path d='M%d %dL%d %d'/>", x0, y0, x1, y1);
    add_sample(clutter, x0, y0, x1, y1);
}

/* Whole quarters, from the one that starts on the x axis. */
static void add_ellipse(struct clutter *clutter, int x, int y, int rx, int ry, int quarters)
{
    ag_put_format(&clutter->text, "<path d='M%d %d", x + rx, y);
    for (int i = 1; i <= quarters; i++)
        ag_put_format(&clutter->text, "A%d %d 0 0 1 %d %d", rx, ry, x + rx * (int)lround(cos(i * PI / 2)),
                      y + ry * (int)lround(sin(i * PI / 2)));
    ag_put(&clutter->text, "'/>");
    const double step = 2 * PI / CURVE_STEPS;
    for (int i = 0; i < quarters * CURVE_STEPS / 4; i++)
        add_sample(clutter, x + rx * cos(i * step), y + ry * sin(i * step), x + rx * cos((i + 1) * step),
                   y + ry * sin((i + 1) * step));
}

static int between(struct random *random, int low, int high)
{
    return (int)random_between(random, low, high);
}

/* On a small grid, where lines often touch, overlap and meet in threes. */
static void make_clutter(struct clutter *clutter, struct random *random, int degrees, int curved_share)
{
    clutter->count = clutter->text.length = 0;
    ag_put_format(&clutter->text, "<svg fill='none'><g transform='rotate(%d)'>", degrees);
    for (int side = 0; side < 2; side++) {
        add_segment(clutter, 0, 12 * side, 12, 12 * side);
        add_segment(clutter, 12 * side, 0, 12 * side, 12);
    }
    for (int i = 0; i < 10; i++) {
        const int x = between(random, 0, 12), y = between(random, 0, 12), radius = between(random, 1, 4);
        const int other_x = between(random, 0, 12), other_y = between(random, 0, 12), kind = between(random, 0, 9);
        const int quarters = between(random, 1, 4);
        if (kind < curved_share)
            add_ellipse(clutter, x, y, radius, kind == 3 ? 1 + other_x / 4 : radius, quarters);
        else
            add_segment(clutter, x, y, kind % 3 == 0 ? x : other_x, kind % 3 == 1 ? y : other_y);
    }
    ag_put(&clutter->text, "</g></svg>");
}

static double distance_to(const struct clutter *clutter, double x, double y)
{
    double least = INFINITY;
    for (size_t i = 0; i < clutter->count; i++) {
        const double *s = clutter->samples[i], dx = s[2] - s[0], dy = s[3] - s[1];
        const double share = fmax(0, fmin(1, ((x - s[0]) * dx + (y - s[1]) * dy) / (dx * dx + dy * dy)));
        least = fmin(least, hypot(s[0] + share * dx - x, s[1] + share * dy - y));
    }
    return least;
}

static size_t pieces_at(double x, double y, int degrees)
{
    const double c = cos(degrees * PI / 180), s = sin(degrees * PI / 180);
    struct ag_stats stats = {0};
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    size_t count = 0;
    for (size_t i = 0; i < got.count; i++) {
        fmpq_set_si(value.x, lround((c * x - s * y) * 1e6), 1000000);
        fmpq_set_si(value.y, lround((s * x + c * y) * 1e6), 1000000);
        ag_gallery_from_input(&got.pieces[i]->walls, &value);
        const struct ag_point point = ag_point_of(&value);
        count += ag_gallery_contains(&stats, &got.pieces[i]->walls, &point);
    }
    ag_exact_point_clear(&value);
    return count;
}

/* A wall covers all within half its width of the line, and its corners reach at most twice as far. */
static void floor_is_what_lies_far_from_all_lines(void **state)
{
    (void)state;
    static const char *const widths[] = {"0.02", "0.3", "1", "2.5"};
    static struct clutter clutter;
    struct random random = random_start();
    const char *more = getenv("ARCGUARD_ROUNDS");
    size_t in_walls = 0, on_floor = 0;
    for (long round = 0; round < (more ? strtol(more, NULL, 10) : 16); round++) {
        const int degrees = round / 4 % 2 == 0 ? 0 : between(&random, 1, 89);
        const double radius = strtod(widths[round % 4], NULL) / 2;
        char options[64];
        snprintf(options, sizeof options, "floor wall-width=%s", widths[round % 4]);
        make_clutter(&clutter, &random, degrees, round / 8 % 2 == 0 ? 0 : 4);
        read_text(ag_buffer_string(&clutter.text), options);
        for (int i = 0; i < 100; i++) {
            const double x = between(&random, 1, 11999) / 1e3, y = between(&random, 1, 11999) / 1e3;
            const double distance = distance_to(&clutter, x, y);
            const bool is_in_wall = distance<0.98 * radius - 1e-3, is_on_floor = distance> 2.02 * radius + 1e-3;
            if ((is_in_wall || is_on_floor) && pieces_at(x, y, degrees) != is_on_floor)
                fail_msg("%s with %s, at %g %g; %s", clutter.text.bytes, options, x, y, got.message);
            in_walls += is_in_wall;
            on_floor += is_on_floor;
        }
    }
    assert_true(in_walls > 100 && on_floor > 100);
    ag_buffer_clear(&clutter.text);
    forget();
}

static void thin_walls_leave_the_rooms(void **state)
{
    (void)state;
    static struct clutter clutter;
    struct random random = random_start();
    const char *more = getenv("ARCGUARD_ROUNDS");
    for (long round = 0; round < (more ? strtol(more, NULL, 10) : 8); round++) {
        make_clutter(&clutter, &random, round % 2 == 0 ? 0 : between(&random, 1, 89), round / 2 % 2 == 0 ? 0 : 4);
        read_text(ag_buffer_string(&clutter.text), "rooms");
        const struct floor rooms = got;
        read_text(clutter.text.bytes, "floor");
        if (got.count == 0 || got.count > rooms.count || !(fabs(got.area - rooms.area) < 0.01))
            fail_msg("%s: %zu pieces of %zu rooms, area %.9g of %.9g; %s", clutter.text.bytes, got.count, rooms.count,
                     got.area, rooms.area, got.message);
        assert_int_equal(got.ignored_lines, 0);
    }
    ag_buffer_clear(&clutter.text);
    forget();
}

/* ---- Lines beside polygons */

static void lines_of_any_format_are_walls_or_are_counted(void **state)
{
    (void)state;
#define POLYGON "POLYGON((0 0,12 0,12 8,0 8,0 0))"
#define RINGS "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[12,0],[12,8],[0,8],[0,0]]]}\n"
    static const struct {
        const char *text;
        size_t pieces;
        uint64_t ignored;
    } inputs[] = {
        {POLYGON "\nLINESTRING(6 0,6 4,6 8)", 2, 1},
        {"LINESTRING Z(6 0 1,6 8 1)\n" POLYGON "\nPOINT(1 1)\nLINESTRING EMPTY", 2, 1},
        {"GEOMETRYCOLLECTION(" POLYGON ",MULTILINESTRING((6 0,6 8),(0 4,12 4),(0 0,12 0),(20 0,20 8)))", 4, 2},
        {POLYGON "\nMULTICURVE(CIRCULARSTRING(1 4,3 4,1 4),COMPOUNDCURVE((6 0,6 2),CIRCULARSTRING(6 2,9 5,6 8)))", 3,
         2},
        {"wkt\n\"" POLYGON "\"\n\"CIRCULARSTRING(6 0,6 4,6 8)\"\n", 2, 1},
        {"wkt\n\"" POLYGON "\"\n0102000000020000000000000000001840000000000000000000000000000018400000000000002040\n",
         2, 1},
        {RINGS "{\"type\":\"MultiLineString\",\"coordinates\":[[[6,0,null],[6,8,1]],[],[[0,4],[6,4]]]}", 3, 2},
        {"POLYGON((0 0,12 0,12 8,0 8,0 0),(2 2,6 2,6 6,2 2))\nLINESTRING(5 3,5 4)", 2, 0},
        {"<svg><rect width='12' height='8'/><line x1='6' x2='6' y2='8'/><path fill='none' d='M1 1Q2 2 3 1'/></svg>", 2,
         2},
    };
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        read_text(inputs[i].text, "floor");
        if (got.count != inputs[i].pieces || !(fabs(got.area - 96) < 0.01))
            fail_msg("%s: %zu pieces, area %g; %s", inputs[i].text, got.count, got.area, got.message);
        read_text(inputs[i].text, "");
        if (got.count != 1 || got.ignored_lines != inputs[i].ignored)
            fail_msg("%s: %zu galleries, %d ignored", inputs[i].text, got.count, (int)got.ignored_lines);
    }
    read_text(RINGS "{\"type\":\"LineString\",\"coordinates\":[[6,0],[6]]}", "floor");
    assert_int_equal(got.count, 0);
    assert_non_null(strstr(got.message, "plan:2:"));
    read_path(BOX "M6 0V3L7 4V5M0 0H5M13 0V8M12 4H11", 0, "rooms");
    assert_int_equal(got.ignored_lines, 2);
    forget();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_plans_in_two_positions),
        cmocka_unit_test(floor_is_what_lies_far_from_all_lines),
        cmocka_unit_test(thin_walls_leave_the_rooms),
        cmocka_unit_test(lines_of_any_format_are_walls_or_are_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

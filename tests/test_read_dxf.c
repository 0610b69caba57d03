/* The reader of DXF.  Areas and places are worked out from the format's rules, and every form must give the same. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/dxf.h"

#define DOWN "210 0 220 0 230 -1 "
#define TRIANGLE_BLOCK DXF_BLOCK("T", DXF_TRIANGLE)
#define LAYERS(layers) DXF_SECTION("TABLES", "0 TABLE 2 LAYER " layers "0 ENDTAB ")
#define FIT_SPLINE "0 SPLINE 8 FIT 71 3 11 0 21 0 11 1 21 1 "

static void assert_every_form(const char *script, const char *option, const char *value, const char *summary)
{
    for (enum dxf_form form = DXF_TEXT; form <= DXF_OLD_BINARY; form++)
        assert_dxf(script, form, option, value, summary);
}

#define READS(script, summary) assert_every_form(script, NULL, NULL, summary)
#define FAILS(script, message) assert_dxf(script, DXF_TEXT, NULL, NULL, message)

static void polylines_keep_their_bulges(void **state)
{
    (void)state;
    READS(DXF_MODEL(DXF_TRIANGLE), "1 0,0 2,1");
    READS(DXF_MODEL("0 lwpolyline 10 0 20 0 10 2 20 0 10 0 20 1 10 0 20 0 "), "1 0,0 2,1");
    READS(DXF_MODEL("0 LWPOLYLINE 90 3 70 129 10 2 20 0 10 0 20 1 10 0 20 0 42 1 "), "2.571 0,0 2,1");
    READS(DXF_MODEL("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0 42 1 "), "3.142 0,0 2,0");
    READS(DXF_MODEL("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0 10 0 20 1 " DOWN), "2.571 -2,0 0,1");
    READS(DXF_MODEL("0 POLYLINE 10 9 20 9 70 1 0 VERTEX 42 1 0 VERTEX 10 7 20 7 70 16 0 VERTEX 10 2 0 VERTEX 20 1 "
                    "0 SEQEND "),
          "2.571 0,0 2,1");
    READS(DXF_MODEL("0 POLYLINE 70 9 " DOWN "0 VERTEX 42 1 30 5 0 VERTEX 10 2 0 VERTEX 20 1 0 SEQEND "), "1 0,0 2,1");
}

static void arcs_and_ellipses_turn_the_right_way(void **state)
{
    (void)state;
    READS(DXF_MODEL("0 CIRCLE 10 5 40 2 0 CIRCLE 10 -5 40 1 " DOWN), "9.425o 3,0 7,0");
    READS(DXF_MODEL("0 ARC 40 1 50 270 51 90 0 LINE 10 0 11 -1 20 1 21 0 0 LINE 10 -1 21 -1 "), "2.571 -1,-1 0,1");
    READS(DXF_MODEL("0 ARC 40 1 50 270 51 90 " DOWN "0 LINE 20 1 11 1 0 LINE 10 1 21 -1 "), "2.571 0,-1 1,1");
    READS(DXF_MODEL("0 ARC 40 2 50 0 51 60 0 LINE 11 2 0 LINE 11 1 21 1.7320508075688772 "), "2.094~ 0,0 2,1.732");
    READS(DXF_MODEL("0 ARC 40 1 50 30 51 390 "), "3.142 -1,0 1,0");
    READS(DXF_MODEL("0 ELLIPSE 10 1 11 3 21 4 40 0.5 41 0 42 6.283185 "), "39.27 -2,-4 4,4");
    READS(
        DXF_MODEL("0 ELLIPSE 10 1 11 2 40 0.5 42 1.5707963267948966 " DOWN "0 LINE 10 1 11 3 0 LINE 10 1 11 1 21 -1 "),
        "1.571~ 1,-1 3,0");
}

/* Ends that were rounded to one point would make a full circle of this speck. */
static void close_ends_of_an_arc_keep_their_order(void **state)
{
    (void)state;
    READS(DXF_MODEL("0 ARC 40 2 50 0 51 0.000000000001 0 LINE 11 2 0 LINE 10 2 21 1 0 LINE 21 1 "), "1 0,0 2,1");
}

static void splines_are_exact_up_to_degree_two(void **state)
{
    (void)state;
    READS(DXF_MODEL("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 1 20 3 10 2 20 0 0 LINE 11 2 "),
          "2 0,0 2,0");
    /* A quarter circle. */
    READS(DXF_MODEL("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 1 41 2 10 2 20 0 10 2 20 2 10 0 20 2 "
                    "0 LINE 11 2 0 LINE 21 2 "),
          "3.142 0,0 2,2");
    /* The area under this cubic is 3/5 of its control box, however a block stretches it. */
    READS(DXF_WITH_BLOCKS(DXF_BLOCK("S", "0 SPLINE 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 10 0 20 0 10 0 20 0.01 "
                                         "10 0.01 20 0.01 10 0.01 20 0 0 LINE 11 0.01 "),
                          "0 INSERT 2 S 41 200 42 100 "),
          "1.2~ 0,0 2,0");
}

static void hatches_count_where_there_is_no_linework(void **state)
{
    (void)state;
#define HATCH(plane, paths) "0 HATCH 8 H 10 0 20 0 " plane "2 SOLID 70 1 91 1 " paths "75 0 76 1 98 1 10 9 20 9 "
#define APSE "92 2 72 1 73 1 93 3 10 0 20 0 42 1 10 2 20 0 10 0 20 1 97 0 "
#define RADII "72 1 10 0 20 0 11 0 21 2 72 1 10 2 20 0 11 0 21 0 "
    READS(DXF_MODEL(HATCH("", APSE)), "2.571 0,0 2,1");
    READS(DXF_MODEL(HATCH(DOWN, APSE)), "2.571 -2,0 0,1");
    READS(DXF_MODEL(HATCH("", "92 1 93 3 " RADII "72 2 10 0 20 0 40 2 50 270 51 360 73 0 97 0 ")), "3.142 0,0 2,2");
    READS(DXF_MODEL(HATCH("", "92 1 93 3 " RADII "72 4 94 2 73 1 74 0 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 "
                              "10 2 20 0 42 1 10 2 20 2 42 1 10 0 20 2 42 2 97 0 ")),
          "3.142 0,0 2,2");
    READS(DXF_MODEL(HATCH(DOWN, "92 1 93 1 72 3 10 1 20 0 11 3 21 4 40 0.5 50 0 51 360 73 1 "
                                "92 0 93 1 72 2 10 1 20 0 40 1 50 0 51 360 73 1 ")),
          "36.128o -4,-4 2,4");
    READS(DXF_WITH_BLOCKS(DXF_BLOCK("B", HATCH("", APSE)), "0 INSERT 2 B 10 5 "), "2.571 5,0 7,1");
    READS(DXF_MODEL(HATCH("", "92 2 93 3 10 0 ") DXF_TRIANGLE),
          "1 0,0 2,1 ! f: skipped entities that are not read: HATCH (1)");
    assert_every_form(DXF_MODEL(HATCH("", APSE) DXF_TRIANGLE), "layer", "h", "2.571 0,0 2,1");
    FAILS(DXF_MODEL(HATCH("", "92 2 93 3 10 0 20 0 ")),
          "f:6:1: the boundary of this HATCH is damaged; mend it, or leave out the layer 'H'");
}

static void each_hatch_fills_by_itself(void **state)
{
    (void)state;
#define SQUARE(low, high)                                                                                              \
    "92 2 93 4 10 " low " 20 " low " 10 " high " 20 " low " 10 " high " 20 " high " 10 " low " 20 " high " "
#define STYLED(style, paths) "0 HATCH 91 1 " paths "75 " style " "
#define RINGS SQUARE("0", "10") SQUARE("2", "8") SQUARE("4", "6") SQUARE("20", "21")
    READS(DXF_MODEL(STYLED("0", SQUARE("0", "10") SQUARE("2", "4")) STYLED("0", SQUARE("2", "4"))),
          "4 2,2 4,4 | 96o 0,0 10,10");
    READS(DXF_MODEL(STYLED("0", SQUARE("0", "2")) STYLED("0", SQUARE("1", "4"))), "4 0,0 2,2 | 9 1,1 4,4");
    READS(DXF_WITH_BLOCKS(DXF_BLOCK("B", STYLED("0", SQUARE("0", "2"))), "0 INSERT 2 B 70 2 44 1 "),
          "4 0,0 2,2 | 4 1,0 3,2");
    READS(DXF_MODEL(STYLED("0", RINGS)), "1 20,20 21,21 | 4 4,4 6,6 | 64o 0,0 10,10");
    READS(DXF_MODEL(STYLED("1", RINGS)), "1 20,20 21,21 | 64o 0,0 10,10");
    READS(DXF_MODEL(STYLED("2", RINGS)), "1 20,20 21,21 | 100 0,0 10,10");

    /* Half an ellipse, and a sector up to the true angle of 45 degrees, whose area is atan(2) for half axes 2 and 1. */
#define ELLIPTIC(angles) "72 3 10 0 20 0 11 2 21 0 40 0.5 " angles " "
#define SECTOR(x, angles)                                                                                              \
    "92 1 93 3 72 1 10 0 20 0 11 2 21 0 " ELLIPTIC(angles) "72 1 10 0 20 0 11 " x " 21 0.894427190999916 "
    READS(DXF_MODEL(STYLED("0", "92 1 93 2 " ELLIPTIC("50 0 51 180 73 1") "72 1 10 -2 20 0 11 2 21 0 ")),
          "3.142 -2,0 2,0");
    READS(DXF_MODEL(STYLED("0", SECTOR("0.894427190999916", "50 0 51 45 73 1"))), "1.107~ 0,0 2,0.894");
    READS(DXF_MODEL(STYLED("0", SECTOR("0.894427190999916", "50 315 51 360 73 0"))), "1.107~ 0,0 2,0.894");
    READS(DXF_MODEL(STYLED("0", SECTOR("-0.894427190999916", "50 0 51 135 73 1"))), "2.034~ -0.894,0 2,0.894");
    READS(DXF_MODEL(HATCH(DOWN, SECTOR("0.894427190999916", "50 0 51 45 73 1"))), "1.107~ -2,0 0,0.894");
}

static void stray_carriage_returns_end_no_line(void **state)
{
    (void)state;
    static const char *const ends[] = {"\r\r\n", "\r\r\r\n", "\n\r", "\r", "\r\n"};
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        char *text = NULL;
        size_t length = 0;
        FILE *out = open_memstream(&text, &length);
        for (const char *next = "999 a " DXF_MODEL(DXF_TRIANGLE "6  1000 up\rstairs "); *next != '\0'; next++)
            fputs(*next == ' ' ? ends[i] : (const char[]){*next, '\0'}, out);
        assert_int_equal(fclose(out), 0);
        char *summary = dxf_summarise(text, length, NULL, NULL);
        assert_string_equal(summary, "1 0,0 2,1");
        free(summary);
        free(text);
    }
}

static void inserts_place_their_blocks(void **state)
{
    (void)state;
    READS(DXF_WITH_BLOCKS(DXF_BLOCK("T 10 1 20 1", DXF_TRIANGLE), "0 INSERT 2 t 10 10 20 20 41 2 42 -3 50 90 "),
          "6 7,18 10,22");
    READS(DXF_WITH_BLOCKS(TRIANGLE_BLOCK, "0 INSERT 2 T 10 10 50 90 " DOWN), "1 -10,0 -9,2");
    READS(DXF_WITH_BLOCKS(TRIANGLE_BLOCK, "0 INSERT 2 T 50 30 "), "1~ -0.5,0 1.732,1");
    READS(DXF_WITH_BLOCKS(TRIANGLE_BLOCK, "0 INSERT 2 T 41 2 50 90 70 2 71 2 44 5 45 3 "),
          "2 -1,0 0,4 | 2 -1,5 0,9 | 2 -4,0 -3,4 | 2 -4,5 -3,9");
    READS(DXF_SECTION("ENTITIES", "0 INSERT 2 U 41 3 ")
              DXF_SECTION("BLOCKS", DXF_BLOCK("U", "0 INSERT 2 T 10 2 50 90 ") TRIANGLE_BLOCK) "0 EOF ",
          "3 3,0 6,2");
    /* The far content of a turned block comes back to the origin only if the angle is kept to many more digits. */
    READS(DXF_WITH_BLOCKS(DXF_BLOCK("F", "0 INSERT 2 T 10 1e9 ") TRIANGLE_BLOCK,
                          "0 INSERT 2 F 50 30 10 -866025403.784438647 20 -5e8 "),
          "1~ -0.5,0 1.732,1");
}

static void layers_choose_and_hide(void **state)
{
    (void)state;
#define MIXED                                                                                                          \
    DXF_SECTION("BLOCKS", DXF_BLOCK("M", DXF_TRIANGLE "0 CIRCLE 8 Round 10 9 40 1 ")) DXF_MODEL("0 INSERT 2 M 8 a ")
    assert_every_form(MIXED, "layer", "A", "1 0,0 2,1");
    assert_every_form(MIXED, "layer", "r*", "3.142 8,0 10,0");
    READS(LAYERS("0 LAYER 2 A 62 -7 ") MIXED, "3.142 8,0 10,0 ! f: skipped layers that are off or frozen: A (1)");
    READS(LAYERS("0 LAYER 2 A 70 1 ") MIXED,
          "f:1:1: the drawing has no lines or curves in its model ! f: skipped layers that are off or frozen: A (1)");
    assert_every_form(DXF_MODEL(DXF_TRIANGLE FIT_SPLINE "0 TEXT 8 FIT "), "layer", "0", "1 0,0 2,1");
    assert_every_form(DXF_MODEL(DXF_TRIANGLE "8 T\xFCr\\U+20AC "), "layer", "T\xC3\xBCr\xE2\x82\xAC", "1 0,0 2,1");
    assert_every_form(DXF_SECTION("HEADER", "9 $DWGCODEPAGE 3 ANSI_1251 ") DXF_MODEL(DXF_TRIANGLE "8 \xC6 "), "layer",
                      "\xD0\x96", "1 0,0 2,1");
}

static void what_is_skipped_is_named(void **state)
{
    (void)state;
    READS(
        DXF_MODEL("0 TEXT 1 EOF 0 HATCH 310 AB 999 x 0 TEXT 0 CIRCLE 0 POLYLINE 70 64 0 VERTEX 0 SEQEND " DXF_TRIANGLE),
        "1 0,0 2,1 ! f: skipped entities that are not read: TEXT (2), HATCH (1), curve of no size (1), "
        "POLYLINE mesh (1)");
    READS(DXF_MODEL("0 CIRCLE 67 1 40 9 0 CIRCLE 60 1 40 8 " DXF_TRIANGLE "101 Embedded 10 7 20 7 ") "0 SECTION ",
          "1 0,0 2,1 ! f: skipped entities in paper space (1) ! f: skipped what follows the EOF mark");
    READS(DXF_WITH_BLOCKS(DXF_BLOCK("X 70 4", ""), "0 INSERT 2 X " DXF_TRIANGLE),
          "1 0,0 2,1 ! f: skipped blocks that are in other files: X (1)");
    READS(DXF_MODEL("0 INSERT 2 *U " DXF_TRIANGLE), "1 0,0 2,1 ! f: skipped blocks that are not defined: *U (1)");
    assert_dxf("999 0 999 SECTION " DXF_MODEL(DXF_TRIANGLE), DXF_TEXT, NULL, NULL, "1 0,0 2,1");
}

static void options_reach_the_drawing(void **state)
{
    (void)state;
    assert_every_form(DXF_MODEL(DXF_TRIANGLE "0 LINE 10 1 20 0 11 1 21 0.5 "), "rooms", NULL,
                      "0.25 1,0 2,0.5 | 0.75 0,0 1,1");
}

static void faults_have_a_place(void **state)
{
    (void)state;
    FAILS(DXF_MODEL("0 LINE 10 1,5 "), "f:8:2: a number in DXF has a decimal point, not a comma");
    FAILS(DXF_MODEL("0 LINE 10 nan "), "f:8:1: expected a number, found 'nan'");
    FAILS(DXF_MODEL("0 LINE 1O 1 "), "f:7:1: expected a group code, found '1O'");
    FAILS(DXF_MODEL("0 LINE 10 1 10 2 "), "f:10:1: this LINE already has a value for the code 10");
    FAILS(DXF_MODEL("0 LINE 0 10 "), "f:8:1: expected a type after the code 0; a line may be missing before this one");
    FAILS(DXF_MODEL("0 LWPOLYLINE 70 0.5 "), "f:8:1: the code 70 takes a whole number of 32 bits");
    FAILS(DXF_MODEL(DXF_TRIANGLE "90 4 "), "f:6:1: this LWPOLYLINE announces 4 vertices, but has 3");
    FAILS(DXF_MODEL(DXF_TRIANGLE "10 4 "), "f:6:1: this LWPOLYLINE has a point with only one of x and y");
    FAILS(DXF_MODEL("0 POLYLINE 0 VERTEX "), "f:6:1: this POLYLINE has no SEQEND after its vertices");
    FAILS(DXF_MODEL("0 CIRCLE 40 1 210 0.01 "),
          "f:6:1: this entity lies in a tilted plane; flatten the drawing, or leave out the layer '0'");
    FAILS(DXF_MODEL(FIT_SPLINE), "f:6:1: this SPLINE has only fit points, which leave the curve to the CAD program; "
                                 "save it with control points, or leave out the layer 'FIT'");
    FAILS(DXF_WITH_BLOCKS(DXF_BLOCK("T", "") DXF_BLOCK("t", ""), "0 INSERT 2 T "),
          "f:24:1: the block 'T' is defined twice");
    FAILS(DXF_WITH_BLOCKS(DXF_BLOCK("T", "0 INSERT 2 T "), "0 INSERT 2 T "), "f:10:1: the block 'T' contains itself");
    assert_dxf(DXF_MODEL("0 LINE 10 inf "), DXF_BINARY, NULL, NULL, "f:1:53: the number is not finite");
}

/* Block k holds that many copies of block k - 1. */
static void assert_tower(int height, int copies, const char *scale, const char *summary)
{
    char *script = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&script, &size);
    assert_non_null(out);
    fprintf(out, DXF_SECTION("ENTITIES", "0 INSERT 2 %d ") "0 SECTION 2 BLOCKS " DXF_BLOCK("1", DXF_TRIANGLE), height);
    for (int k = 2; k <= height; k++)
        fprintf(out, DXF_BLOCK("%d", "0 INSERT 2 %d 70 %d 44 3 41 %s "), k, k - 1, copies, scale);
    fputs("0 ENDSEC 0 EOF", out);
    assert_int_equal(fclose(out), 0);
    FAILS(script, summary);
    free(script);
}

static void limits_are_named(void **state)
{
    (void)state;
    static const char expansion[] =
        "f:6:1: with this INSERT, the blocks expand to more than the limit of 5000000 copies, entities and points";
    assert_tower(100, 1, "1", "1 0,0 2,1");
    assert_tower(101, 1, "1", "f:42:1: blocks nest at most 100 deep");
    assert_tower(60, 2, "1", expansion);
    assert_tower(2, INT32_MAX, "1", expansion);
    assert_tower(3, 1, "1e10000", "f:42:1: the numbers that place a block have at most 65536 bits");
}

static const char sample[] = LAYERS("0 LAYER 2 A 62 7 ") DXF_WITH_BLOCKS(
    DXF_BLOCK("T", "0 POLYLINE 70 1 0 VERTEX 42 1 0 VERTEX 10 2 0 VERTEX 20 1 0 SEQEND "),
    "0 INSERT 2 T 50 30 0 ARC 10 9 40 1 50 0 51 180 0 SPLINE 71 1 40 0 40 0 40 1 40 1 10 8 20 0 10 10 20 0 ");

static void no_truncation_is_accepted(void **state)
{
    (void)state;
    READS(sample, "1.571 8,0 10,0 | 2.571~ -0.5,0 1.732,1");
    for (enum dxf_form form = DXF_TEXT; form <= DXF_OLD_BINARY; form++) {
        size_t length = 0;
        char *bytes = dxf_encode(sample, form, &length);
        while (bytes[length - 1] != 'F')
            length--;
        while (length-- > 0) {
            char *summary = dxf_summarise(bytes, length, NULL, NULL);
            assert_memory_equal(summary, "f:", 2);
            free(summary);
        }
        free(bytes);
    }
}

static void damage_is_survived(void **state)
{
    (void)state;
    size_t length = 0;
    char *text = dxf_encode(sample, DXF_TEXT, &length);
    assert_survives_damage(text, "dxf");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polylines_keep_their_bulges),
        cmocka_unit_test(arcs_and_ellipses_turn_the_right_way),
        cmocka_unit_test(close_ends_of_an_arc_keep_their_order),
        cmocka_unit_test(splines_are_exact_up_to_degree_two),
        cmocka_unit_test(hatches_count_where_there_is_no_linework),
        cmocka_unit_test(each_hatch_fills_by_itself),
        cmocka_unit_test(stray_carriage_returns_end_no_line),
        cmocka_unit_test(inserts_place_their_blocks),
        cmocka_unit_test(layers_choose_and_hide),
        cmocka_unit_test(what_is_skipped_is_named),
        cmocka_unit_test(options_reach_the_drawing),
        cmocka_unit_test(faults_have_a_place),
        cmocka_unit_test(limits_are_named),
        cmocka_unit_test(no_truncation_is_accepted),
        cmocka_unit_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

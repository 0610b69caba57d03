#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"
#include "tests/support/transcript.h"

#define PI 3.14159265358979323846

#define SVG(body) "<svg>" body "</svg>"
#define PATH(data) SVG("<path d='" data "'/>")
#define SHAPE(attributes) "<path d='M0 0H4V2z' " attributes "/>"
#define TRIANGLE " 0:0,0 1:4,0 2:4,2"
/* The inner triangle runs the same way as the outer. */
#define NESTED(attributes) "<path d='M0 0H9V9zM5 1H7V3z' " attributes "/>"
#define SOLID "1.0 0:0,0 1:9,0 2:9,9"
#define PIERCED SOLID " / 3:5,1 4:7,1 5:7,3"

static void path_data_is_read(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {PATH("M0 0 4 0 4 2"), "1.0" TRIANGLE},
        {PATH("m1 1 3-1 .5.5L1e1,23.z"), "1.0 0:1,1 1:4,0 2:9/2,1/2 3:10,23"},
        {PATH("M0,0,h1 3,v2,Z"), "1.0 0:0,0 1:1,0 2:4,0 3:4,2"},
        {PATH("M1 1h2v2zl-2 0v-2z"), "1.0 0:1,1 1:3,1 2:3,3 | 1.1 0:1,1 1:-1,1 2:-1,-1"},
        {PATH("M1 1h2v2zm5 0h2v2"), "1.0 0:1,1 1:3,1 2:3,3 | 1.1 0:6,1 1:8,1 2:8,3"},
        {PATH("M0 0a25 25 0 0150 0"), "1.0 0:0,0 ccw 1:50,0"},
        {PATH("M0 0A0 5 0 0 1 4 0A1 1 0 0 1 4 0V2"), "1.0" TRIANGLE},
        {PATH("M0 0Q1 1 2 0T4 0V-5H0"), "1.0 0:0,0 cw 1:2,0 ccw 2:4,0 3:4,-5 4:0,-5"},
        {PATH("M0 0C2 4 4 4 6 0T9 0V-5"), "1.0 0:0,0 cw 1:6,0 2:9,0 3:9,-5"},
        {PATH("M0 0c2 4 4 4 6 0s4-4 6 0v-9H0"), "1.0 0:0,0 cw 1:6,0 ccw 2:12,0 3:12,-9 4:0,-9"},
        {SVG("<path/><path d='none'/><path d='M1 1'/>" SHAPE("")), "1.0 empty | 2.0 empty | 3.0 empty | 4.0" TRIANGLE},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "svg");
}

static void shapes_start_where_svg_says(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {SVG("<rect id='r' x='1' y='2' width='3' height='4'/>"), "1.0 'r' 0:1,2 1:4,2 2:4,6 3:1,6"},
        {SVG("<rect width='8' height='2' ry='3'/>"), "1.0 0:3,0 1:5,0 ccw 2:8,1 ccw 3:5,2 4:3,2 ccw 5:0,1 ccw"},
        {SVG("<rect width='8' height='2' rx='0' ry='3'/>"), "1.0 0:0,0 1:8,0 2:8,2 3:0,2"},
        {SVG("<circle cx='5' r='2'/>"), "1.0 0:7,0 ccw 1:5,2 ccw 2:3,0 ccw 3:5,-2 ccw"},
        {SVG("<ellipse rx='3' ry='1'/>"), "1.0 0:3,0 ccw 1:0,1 ccw 2:-3,0 ccw 3:0,-1 ccw"},
        {SVG("<circle/><rect width='1'/><line x2='1'/><polyline points='0,0 4,0 4,2'/>"),
         "1.0 empty | 2.0 empty | 3.0 empty | 4.0" TRIANGLE},
        {SVG("<polyline fill='none' points='0,0 4,0 4,2'/><polygon fill='none' points='0 0,4 0,4 2'/>"),
         "1.0 empty | 2.0" TRIANGLE},
        {SVG("<rect x='3pt' y='1pc' width='1in' height='25.4MM'/>"), "1.0 0:4,16 1:100,16 2:100,112 3:4,112"},
        {"<svg width='1cm' viewBox='5 5 200 50'><rect width='10%' height='10%'/></svg>",
         "1.0 0:0,0 1:20,0 2:20,5 3:0,5"},
        {"<svg width='100%' height='1em'>" SHAPE("") "</svg>", "1.0" TRIANGLE},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void frames_are_applied(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {SVG("<g transform='translate(1)'>" SHAPE("transform='scale(2,3),translate(0 1)'") "</g>"),
         "1.0 0:1,3 1:9,3 2:9,9"},
        {SVG(SHAPE("transform='matrix(1 2 3 4 5 6)'")), "1.0 0:5,6 1:9,14 2:15,22"},
        {SVG(SHAPE("transform='rotate(90 4 0)'")), "1.0 0:4,-4 1:4,0 2:2,0"},
        {SVG(SHAPE("transform='skewX(45)'") SHAPE("transform='skewY(135)'")),
         "1.0 0:0,0 1:4,0 2:6,2 | 2.0 0:0,0 1:4,-4 2:4,-2"},
        {SVG(SHAPE("transform='rotate(33)rotate(-33)'")), "1.0" TRIANGLE},
        {SVG("<path transform='scale(1 -1)' d='M0 0a1 1 0 0 1 2 0'/>" SHAPE("transform='scale(0)'")),
         "1.0 0:0,0 cw 1:2,0 | 2.0 empty"},
        {SVG("<svg x='1' width='8' height='8' viewBox='0 0 4 2'>" SHAPE("") "</svg>"), "1.0 0:1,2 1:9,2 2:9,6"},
        {SVG("<svg width='8' height='8' viewBox='1 0 4 2' preserveAspectRatio='none'>" SHAPE("") "</svg>"),
         "1.0 0:-2,0 1:6,0 2:6,8"},
        {SVG("<svg width='8' height='8' viewBox='0 0 4 2' preserveAspectRatio='xMaxYMin slice'>" SHAPE("") "</svg>"),
         "1.0 0:-8,0 1:8,0 2:8,8"},
        {SVG("<use xlink:href='#a' x='1' transform='scale(2)'/><defs>" SHAPE("id='a'") "</defs>"),
         "1.0 'a' 0:2,0 1:10,0 2:10,4"},
        {SVG("<symbol id='s' viewBox='0 0 4 2'>" SHAPE(
             "") "</symbol><use id='u' href='#s' y='1' width='2' height='1'/>"),
         "1.0 'u' 0:0,1 1:2,1 2:2,2"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void styles_cascade(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {SVG(NESTED("")), SOLID},
        {SVG("<g fill-rule='evenodd'>" NESTED("") "</g>"), PIERCED},
        {SVG(NESTED("fill-rule='evenodd' style='fill:url(\"a;b\"); /**/ FILL-RULE : nonzero'")), SOLID},
        {SVG(NESTED(
             "class='a b' fill-rule='nonzero'") "<style><![CDATA[/* } */.c,svg path.b{fill-rule:evenodd}]]></style>"),
         PIERCED},
        {SVG("<style>.b{fill-rule:evenodd}path{fill-rule:nonzero}g .b,.bb{display:none}</style>" NESTED("class='b'")),
         PIERCED},
        {SVG("<style>@media print{*{display:none}}*{fill-rule:evenodd!important}</style>" NESTED(
             "style='fill-rule:nonzero'")),
         PIERCED},
        {SVG("<style>*{fill-rule:evenodd}path{fill-rule:evenodd}path{fill-rule:nonzero}</style>" NESTED("")), SOLID},
        {SVG("<use href='#g' fill-rule='evenodd'/><defs><g id='g'>" NESTED("") "</g></defs>"), PIERCED},
        {SVG("<g display='none'>" NESTED("display='inline'") "</g><g visibility='hidden'>" NESTED("")
                 SHAPE("visibility='visible'") "</g><mask>" NESTED("") "</mask><x:path d='M0 0H1V1z'/>"),
         "1.0" TRIANGLE},
        {SVG("<switch><foreignObject requiredExtensions='x'/><a>" SHAPE("") "</a>" NESTED("") "</switch>"),
         "1.0" TRIANGLE},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void fills_that_paint_nothing_close_no_path(void **state)
{
    (void)state;
#define OPEN(attributes) "<path d='M0 0H4V2' " attributes "/>"
#define UNPAINTED(body)                                                                                                \
    {                                                                                                                  \
        SVG(body SHAPE("")), "1.0 empty | 2.0" TRIANGLE                                                                \
    }
    static const struct transcript_case cases[] = {
        UNPAINTED(OPEN("fill='Transparent'")),
        UNPAINTED(OPEN("fill='rgba(9, 9, 9, 0.0)'")),
        UNPAINTED(OPEN("style='fill:hsl(0 0% 0% / 0%)'")),
        UNPAINTED(OPEN("fill='#abc0'")),
        UNPAINTED(OPEN("fill='#aabbcc00'")),
        UNPAINTED("<g fill-opacity='0'>" OPEN("") "</g>"),
        UNPAINTED("<g opacity='0'>" OPEN("opacity='1'") "</g>"),
        {SVG(OPEN("fill='rgb(9,9,0)'") OPEN("fill='#000000'") OPEN("fill='rgba(0,0,0,0.01)'")),
         "1.0" TRIANGLE " | 2.0" TRIANGLE " | 3.0" TRIANGLE},
        {SVG("<g fill-opacity='0'>" OPEN("fill-opacity='.5'") SHAPE("") "</g>"), "1.0" TRIANGLE " | 2.0" TRIANGLE},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void styles_set_geometry(void **state)
{
    (void)state;
#define FRAMED(body) "<svg viewBox='0 0 20 10'>" body "</svg>"
    static const struct transcript_case cases[] = {
        {FRAMED("<style>rect{x:1px;height:50%}</style><rect width='9' height='9' style='width:3pt'/>"),
         "1.0 0:1,0 1:5,0 2:5,5 3:1,5"},
        {SVG("<circle r='9' style='cx:5px;r:2px'/>"), "1.0 0:7,0 ccw 1:5,2 ccw 2:3,0 ccw 3:5,-2 ccw"},
        {SVG("<path d='M0 0H9V9z' style='d:path(\"M0 0H4V2z\")'/>"), "1.0" TRIANGLE},
        {SVG(SHAPE("transform='scale(9)' style='transform:translateY(1pc) rotate(.25turn) scaleX(2)'")),
         "1.0 0:0,16 1:0,24 2:-2,24"},
        {SVG(SHAPE("transform='scale(9)' style='transform:none'")), "1.0" TRIANGLE},
        {SVG(SHAPE("transform='scale(2)' style='transform:rotate(calc(1rad))'")), "1.0 0:0,0 1:8,0 2:8,4"},
        {SVG(SHAPE("transform='scale(2)' transform-origin='4 2'")), "1.0 0:-4,-2 1:4,-2 2:4,2"},
        {FRAMED(SHAPE("transform='scale(-1)' style='transform-origin:center'")), "1.0 0:20,10 1:16,10 2:16,8"},
        {FRAMED(SHAPE("transform='scale(-1)' style='transform-origin:top right'")), "1.0 0:40,0 1:36,0 2:36,-2"},
        {FRAMED(SHAPE("transform='scale(-1)' style='transform-origin:bottom'")), "1.0 0:20,20 1:16,20 2:16,18"},
        {SVG("<path d='M1 1h4v2z' style='transform:rotate(180deg);transform-box:fill-box;transform-origin:50% 50%'/>"),
         "1.0 0:5,3 1:1,3 2:1,1"},
        {SVG("<circle cx='5' r='2' transform='scale(2)' style='transform-box:fill-box'/>"),
         "1.0 0:11,2 ccw 1:7,6 ccw 2:3,2 ccw 3:7,-2 ccw"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void languages_and_namespaces_choose_elements(void **state)
{
    (void)state;
#define SPACE "'http://www.w3.org/2000/svg'"
    static const struct transcript_case cases[] = {
        {SVG("<switch>" NESTED("systemLanguage='de, enm'") SHAPE("") "</switch>"), "1.0" TRIANGLE},
        {SVG("<switch>" SHAPE("systemLanguage='de,en-GB'") NESTED("") "</switch>" NESTED("systemLanguage=''")),
         "1.0" TRIANGLE},
        {"<svg xmlns=" SPACE "><g xmlns='urn:x'>" NESTED("") "</g>" NESTED("xmlns=''") SHAPE("") "</svg>",
         "1.0" TRIANGLE},
        {"<svg xmlns:a=" SPACE " xmlns:svg='urn:x'><svg:path d='M0 0H9V9z'/><a:path d='M0 0H4V2z'/></svg>",
         "1.0" TRIANGLE},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    static const struct transcript_case labelled[] = {
        {"<svg xmlns:ns1='http://www.inkscape.org/namespaces/inkscape'>" SHAPE("ns1:label='Walls'") "</svg>",
         "1.0" TRIANGLE}};
    ASSERT_TRANSCRIPTS_WITH(labelled, "layer=walls");
}

static void only_a_path_that_crosses_itself_is_mended_unasked(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {PATH("M0 0H4V2L1e-6-1e-6z"), "1.0" TRIANGLE},
        {SVG("<path fill='none' d='M0 0H4V2L1e-6-1e-6'/>"), "1.0" TRIANGLE},
        {PATH("M0 0H4V2L-2e-6-1e-6z"), "1.0" TRIANGLE},
        {PATH("M0 0H4V2L0 1e-6z"), "1.0" TRIANGLE " 3:0,1/1000000"},
        {PATH("M0 0H4V2L1-1z"), "1.0" TRIANGLE " 3:1,-1"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void options_choose_and_join(void **state)
{
    (void)state;
    static const struct transcript_case layered[] = {
        {SVG(NESTED("") "<g id='g1' inkscape:label='Walls'><g id='g2'>" SHAPE("") "</g></g>"), "2.0" TRIANGLE},
        {SVG("<g id='doors'>" NESTED("") "</g>" SHAPE("id='wall7'")), "2.0 'wall7'" TRIANGLE},
    };
    ASSERT_TRANSCRIPTS_WITH(layered, "layer=wall*");
    static const struct transcript_case named[] = {{SVG(SHAPE("id='a' class='b'")), "1.0 'b'" TRIANGLE}};
    ASSERT_TRANSCRIPTS_WITH(named, "id=class");
    static const struct transcript_case snapped[] = {
        {SVG("<path fill='none' d='M0 0H4V2L0 .5'/>"), "1.0" TRIANGLE " 3:0,1/2"}};
    ASSERT_TRANSCRIPTS_WITH(snapped, "snap=0.5");
}

static void documents_come_in_many_forms(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"\xEF\xBB\xBF<?xml version='1.0' encoding='UTF-16'?>\r\n" SVG(SHAPE("")), "1.0" TRIANGLE},
        {"<?xml version='1.0' encoding='windows-1252'?>" SVG(SHAPE("id='\xE9'")), "1.0 '\xC3\xA9'" TRIANGLE},
        {"<?xml version='1.0' encoding='windows-1252'?>" SVG(SHAPE("id='\x9C'")), "1.0 '\xC5\x93'" TRIANGLE},
        {"<?xml version='1.0' encoding='utf8'?>" SVG(SHAPE("id='\xC3\xA9'")), "1.0 '\xC3\xA9'" TRIANGLE},
        {"<?xml version='1.0' encoding='latin1'?>" SVG(SHAPE("id='\xE9'")), "1.0 '\xC3\xA9'" TRIANGLE},
        {"<?xml version='1.0' encoding = \"KOI8-R\"?>" SVG(SHAPE("id='\xF6'")), "1.0 '\xD0\x96'" TRIANGLE},
        {"<?xml version='1.0' encoding='Shift_JIS'?>" SVG(SHAPE("id='\x8E\xBA'")), "1.0 '\xE5\xAE\xA4'" TRIANGLE},
        {"<?xml version='1.0' encoding='x-none'?>" SVG(SHAPE("")), "1.0 syntax 1:1"},
        {"<!DOCTYPE svg SYSTEM 'absent.dtd' [<!ENTITY d 'M0 0H4V2z'>]>" PATH("&d;"), "1.0" TRIANGLE},
        {"\n <s:svg><s:path d='M0 0\r\nH4\tV2&#10;z'/></s:svg>", "1.0" TRIANGLE},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void faults_have_places(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {SVG("<path d='L0 0'/>" SHAPE("")), "1.0 syntax 1:15 | 2.0" TRIANGLE},
        {SVG("<g transform='turn(1)'>" NESTED("") "</g>" SHAPE("")), "1.0 syntax 1:20 | 2.0" TRIANGLE},
        {PATH("M0 0\r\n H1e999999"), "1.0 limit 2:3"},
        {PATH("M0 0H1e20000"), "1.0 limit 1:20"},
        {SVG(SHAPE("transform='scale(1e6000)scale(1e6000)'")), "1.0 limit 1:63"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_MESSAGE("\n <svg><path id='a'\n d='M0 0\n  L1 x'/></svg>", "text:4:6: expected a number in 'd', found 'x'");
    ASSERT_MESSAGE(PATH("M0 0a1 1 0 2 0 1 1"), "text:1:26: expected a flag, 0 or 1, in 'd', found '2'");
    ASSERT_MESSAGE(SVG("<polygon points='0 0 1'/>"), "text:1:28: expected a number, found the end of 'points'");
    ASSERT_MESSAGE(SVG("<circle r='-1'/>"), "text:1:17: expected a size of 0 or more in 'r', found '-1'");
    ASSERT_MESSAGE(SVG("<circle r='2em'/>"), "text:1:18: this unit depends on a font; use px, mm or the like");
    ASSERT_MESSAGE(SVG("<circle r='2%'/>"), "text:1:18: a percentage needs a viewBox or a size on <svg>");
    ASSERT_MESSAGE(SVG("<g id='a'><use href='#a'/></g>"), "text:1:16: a <use> makes this element a part of itself");
    ASSERT_MESSAGE("<svg><g>", "text:1:9: the input ends inside an element");
    ASSERT_MESSAGE("<svg><g></svg>", "text:1:11: bad XML: mismatched tag");
    ASSERT_MESSAGE("<html/>", "text:1:1: expected <svg>, found <html>");
    ASSERT_MESSAGE("<!DOCTYPE svg [<!ENTITY e SYSTEM 'absent.xml'>]>\n<svg>&e;</svg>",
                   "text:2:6: the entity is in another file, which is never opened");
    ASSERT_MESSAGE(SVG("<path fill='none' d='M0 0H4V2L0 .5'/>"),
                   "text:1:1: no shape encloses an area; open lines are skipped: 1; the smallest gap is 0.5, at 0,0.5 "
                   "(line 1); --snap closes a gap, and --floor or --rooms joins the lines of different elements");
}

/* The step is a format that may refer to its own number and, twice, to the one before. */
static void assert_refused(const char *head, const char *step, int count, const char *tail, const char *cause)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    fputs(head, stream);
    for (int i = 1; i <= count; i++)
        fprintf(stream, step, i, i - 1, i - 1);
    fputs(tail, stream);
    fclose(stream);
    arcguard_context *ctx = arcguard_context_new();
    char *transcript = transcribe(ctx, text, length, NULL);
    assert_non_null(strstr(transcript, "1.0 limit"));
    assert_non_null(strstr(arcguard_message(ctx), cause));
    free(transcript);
    free(text);
    arcguard_context_free(ctx);
}

static void limits_are_named(void **state)
{
    (void)state;
    assert_refused("<svg>", "<g>", 300, "", "nest at most 256 deep");
    assert_refused("<svg><use href='#a60'/><defs><g id='a0'/>", "<g id='a%d'><use href='#a%d'/><use href='#a%d'/></g>",
                   60, "</defs></svg>", "may copy at most 100 MB");
    assert_refused("<svg><g id='a0'/>", "<use id='a%d' href='#a%d'/>", 300, "</svg>", "also through <use>");
    assert_refused("<!DOCTYPE svg [<!ENTITY e0 '                                '>", "<!ENTITY e%d '&e%d;&e%d;'>", 40,
                   "]><svg id='&e40;'/>", "100 times longer");
    assert_refused("<!DOCTYPE svg [", "<!ENTITY e%d ''>", 1001, "]><svg/>", "at most 1000 entities");
}

struct outcome {
    double area, approximation;
    char warnings[1024];
};

static struct outcome read_one(const char *text, const char *option, const char *value)
{
    struct outcome outcome = {0};
    arcguard_context *ctx = arcguard_context_new();
    FILE *stream = open_bytes(text, strlen(text));
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    assert_int_equal(arcguard_reader_new(ctx, &reader, stream, "text", NULL), ARCGUARD_OK);
    assert_true(!option || arcguard_reader_set(ctx, reader, option, value) == ARCGUARD_OK);
    assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_OK);
    outcome.area = arcguard_gallery_area(gallery);
    mpq_t distance;
    mpq_init(distance);
    if (arcguard_reader_approximation(reader, distance))
        outcome.approximation = mpq_get_d(distance);
    mpq_clear(distance);
    for (size_t i = 0, length = 0; arcguard_reader_warning(reader, i); i++)
        length += (size_t)snprintf(outcome.warnings + length, sizeof outcome.warnings - length, "%s\n",
                                   arcguard_reader_warning(reader, i));
    arcguard_gallery_free(gallery);
    arcguard_reader_free(reader);
    fclose(stream);
    arcguard_context_free(ctx);
    return outcome;
}

static void areas_are_right_and_rounding_is_told(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double area;
        bool is_exact;
    } cases[] = {
        {SVG("<rect width='8' height='6' rx='2' ry='1' transform='scale(1 2)'/>"), 80 + 4 * PI, true},
        {PATH("M0 0h5a5 5 0 1 1-5-5z"), 75 * PI / 4, true},
        {PATH("M0 0a2 1 90 0 1 0 8"), 4 * PI, true},
        {PATH("M0 0a2 2 0 0 1 2 0"), 2 * PI / 3 - 1.7320508075688772, false},
        {PATH("M0 0c0 5 5 5 5 0"), 15, false},
        {PATH("M0 0H4V2L1e-6-1e-6z"), 4, false},
        {SVG("<ellipse rx='3' ry='1' transform='rotate(20)skewX(10)'/>"), 3 * PI, false},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        const struct outcome usual = read_one(cases[i].text, NULL, NULL);
        assert_true(cases[i].is_exact ? usual.approximation == 0 : usual.approximation > 1e-6);
        assert_true(usual.approximation < 1e-5);
        assert_true(fabs(usual.area - cases[i].area) <= 20 * usual.approximation + 1e-12);
        assert_true(fabs(read_one(cases[i].text, "tolerance", "1e-10").area - cases[i].area) <= 20e-10);
    }
}

/* The shape is small and far from the pivot, so the angle needs many more digits than the tolerance has. */
static void rounded_angles_keep_the_tolerance(void **state)
{
    (void)state;
    static const char text[] = SVG("<g transform='scale(1000)rotate(30)'><path d='M1000000 0h1v1z'/></g>");
    arcguard_context *ctx = arcguard_context_new();
    char *transcript = transcribe_with(ctx, text, sizeof text - 1, NULL, "tolerance=0.001");
    char *next = strchr(transcript, ':');
    const double expected[] = {866025403.7844386, 500000000};
    for (size_t axis = 0; axis < 2; axis++) {
        const double numerator = strtod(next + 1, &next);
        assert_true(fabs(numerator / strtod(next + 1, &next) - expected[axis]) < 0.001);
    }
    free(transcript);
    arcguard_context_free(ctx);
}

static void rooms_join_the_lines_of_all_shapes(void **state)
{
    (void)state;
    const struct outcome outcome = read_one(
        SVG("<line x2='4'/><line x1='4' x2='4' y2='2'/><path d='M0 0 2 1' transform='scale(2)'/>"), "rooms", NULL);
    assert_true(outcome.area == 4 && outcome.approximation == 0);
}

static void what_is_skipped_is_named(void **state)
{
    (void)state;
    const struct outcome outcome = read_one(SVG("<text/>\n<text/><image/><use href='other.svg#a'/>\n" SHAPE(
                                                "clip-path='url(#c)'") "<style>a>b{fill:red}</style>"),
                                            NULL, NULL);
    assert_string_equal(outcome.warnings,
                        "text: text is skipped: 2, the first at line 1\n"
                        "text: images are skipped: 1, the first at line 2\n"
                        "text: a <use> of nothing in this file is skipped: 1, the first at line 2\n"
                        "text: clip paths and masks are not applied: 1, the first at line 3\n"
                        "text: @ rules, and selectors beyond types, classes, ids and descent, are not applied: 1, "
                        "the first at line 3\n");
    assert_string_equal(
        read_one("<?xml-stylesheet href='s.css'?>\n" SVG(
                     "<style>@import 's.css';</style><g xmlns='urn:x'/><g systemLanguage='de'/>"
                     "<g transform='scale(2)' style='transform-box:fill-box'/>" SHAPE("style='rotate:9deg'")),
                 NULL, NULL)
            .warnings,
        "text: geometry in styles that cannot be read, such as calc(), is not applied: 1, the first at line 2\n"
        "text: the transform-box of a group, a curved path or a stroke is not applied: 1, the first at line 2\n"
        "text: style sheets in other files are not read: 2, the first at line 1\n"
        "text: elements for other languages than English are skipped: 1, the first at line 2\n"
        "text: elements outside the namespace of SVG are skipped: 1, the first at line 2\n");
}

static void damage_is_survived(void **state)
{
    (void)state;
    assert_survives_damage("<svg viewBox='0 0 9 9'><style>g .a{fill:none}</style><use href='#p' x='10%' transform="
                           "'rotate(9)'/><path id='p' d='M0 0h20a5 4 30 0 1 0 8q-2 1-4 0t-5-1zm3 1 2 0 0 1z'/></svg>",
                           "svg");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(path_data_is_read),
        cmocka_unit_test(shapes_start_where_svg_says),
        cmocka_unit_test(frames_are_applied),
        cmocka_unit_test(styles_cascade),
        cmocka_unit_test(fills_that_paint_nothing_close_no_path),
        cmocka_unit_test(styles_set_geometry),
        cmocka_unit_test(languages_and_namespaces_choose_elements),
        cmocka_unit_test(only_a_path_that_crosses_itself_is_mended_unasked),
        cmocka_unit_test(options_choose_and_join),
        cmocka_unit_test(documents_come_in_many_forms),
        cmocka_unit_test(faults_have_places),
        cmocka_unit_test(limits_are_named),
        cmocka_unit_test(areas_are_right_and_rounding_is_told),
        cmocka_unit_test(rounded_angles_keep_the_tolerance),
        cmocka_unit_test(rooms_join_the_lines_of_all_shapes),
        cmocka_unit_test(what_is_skipped_is_named),
        cmocka_unit_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

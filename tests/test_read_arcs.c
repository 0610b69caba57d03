/* The .arcs reader, and what all readers share: the buffer, encodings, detection and streams that fail. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"
#include "tests/support/transcript.h"

#define TRIANGLE " 0:0,0 1:4,0 2:0,4"

static void points_and_edges_are_read(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"0 0\n4 0\n0 4", "1.0" TRIANGLE},
        {"# a hall\n\n0 0 line # south\n4 0#east\n\n0 4\n#", "1.0" TRIANGLE},
        {"\xEF\xBB\xBF"
         "Gallery  Hall \t B # old\r\n 0\t0\r\n\r\n4E0 +0 BULGE 0\r0 4\r",
         "1.0 'Hall B'" TRIANGLE},
        {"0 0 bulge -1/9\n4 0 through 3 3\n0 4 Control -1 2 WEIGHT .5\n", "1.0 0:0,0 cw 1:4,0 ccw 2:0,4 ccw"},
        {"4 0 conic 1 0 1 0 0 -16 CW\n0 4\n", "1.0 0:4,0 cw 1:0,4"},
        {"0 0\n+ 4 0 bulge .1\n  +4 4\n+-1 4\n-1 0\n", "1.0 0:0,0 +4,0 ccw +4,4 +-1,4 1:-1,0"},
        {"0 0\n9 0\n0 9\nHOLE # pillar\n1 1\n2 1\n1 2\n", "1.0 0:0,0 1:9,0 2:0,9 / 3:1,1 4:2,1 5:1,2"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "arcs");
}

static void repeated_points_use_up_numbers(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"0 0\n0.0 -0\n4 0\n8/2 0 bulge 1\n0 4\n0 0\n0 0\n", "1.0 0:0,0 2:4,0 ccw 4:0,4"},
        {"0 0\n4 0 line\n4 0\n+4 0\n+0 4\n0 4\n+0 0\n", "1.0 0:0,0 1:4,0 3:0,4"},
        {"1/3 0\n9 0\n0 9\n2/6 0\nhole\n1/3 0\n2 1\n1 2\n", "1.0 0:1/3,0 1:9,0 2:0,9 / 4:1/3,0 5:2,1 6:1,2"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void a_record_fails_alone(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"0 0\n4 0\n0 4\ngallery b\n0 0\n4 x gallery\nhole\ngallery\ngallery d\n0 0\n4 0\n0 4\n",
         "1.0" TRIANGLE " | 2.0 'b' syntax 6:3 | 3.0 empty | 4.0 'd'" TRIANGLE},
        {"1/3 0 bulge 1/3\n4\ngallery\n0 0\n4 0\n0 4\n", "1.0 syntax 2:2 | 2.0" TRIANGLE},
        {"0 0\r\n1e999999999 0\r\ngallery\r\n0 0\r4 0 bulge\r", "1.0 limit 2:1 | 2.0 syntax 5:10"},
        {"0 0\n4 0 bulge 1 2\n", "1.0 syntax 2:13"},
        {"0 0\n4 0 bulge 1 weight 2\n", "1.0 syntax 2:13"},
        {"0 0\n4 0 conic 1 0 1 0 0 -16\n", "1.0 syntax 2:24"},
        {"0 0\n4 0\n0 4\nhole 1\n", "1.0 syntax 4:6"},
        {"0 0\n7,5 0\n", "1.0 syntax 2:2"},
        {"0 0 0\n4 0 0\n", "1.0 syntax 1:5"},
        {"7 0 1\n4 0 1\n", "1.0 syntax 1:5"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void messages_name_place_and_cause(void **state)
{
    (void)state;
    ASSERT_MESSAGE("", "text:1:1: the input is empty");
    ASSERT_MESSAGE("# nothing\n", "text:2:1: the input is empty");
    ASSERT_MESSAGE("0 0\n4 1/0\n", "text:2:3: the number divides by zero");
    ASSERT_MESSAGE("0 0\n4 nan\n", "text:2:3: expected a number, found 'nan'");
    ASSERT_MESSAGE("\xEF\xBB\xBF"
                   "0 \xE2\x88\x92"
                   "1\n",
                   "text:1:3: expected a number, found '\\xE2\\x88\\x921'");
    ASSERT_MESSAGE("\0"
                   "0\0 \0"
                   "0",
                   "text:1:1: the text is in UTF-16 without a byte order mark; save it as UTF-8");
    ASSERT_MESSAGE("\177ELF\0\0", "text:1:1: this is binary data, not text");
}

static void the_refusal_of_unknown_input_lists_every_format(void **state)
{
    (void)state;
    arcguard_context *ctx = arcguard_context_new();
    free(transcribe(ctx, "hello", 5, NULL));
    assert_non_null(strstr(arcguard_message(ctx), "text:1:1: expected a gallery in the format arcs, "));
    assert_non_null(strstr(arcguard_message(ctx), ", found 'hello'"));
    for (size_t i = 0; arcguard_format_name(i); i++)
        assert_non_null(strstr(arcguard_message(ctx), arcguard_format_name(i)));
    arcguard_context_free(ctx);
}

/* Compilers give u"" in UTF-16, so the expected UTF-8 has an independent source. */
static void utf16_is_read_in_both_orders(void **state)
{
    (void)state;
    static const uint_least16_t line[] = u"gallery \u00E9\u20AC\U0001F3DB\xD800!\r\n0 0\r\n4 0\r\n0 4\r\n";
    enum { UNITS = sizeof line / sizeof *line - 1, COPIES = 400 };
    static char bytes[2 + 2 * UNITS * COPIES];
    arcguard_context *ctx = arcguard_context_new();
    for (size_t big = 0; big < 2; big++) {
        for (size_t i = 0; i < sizeof bytes / 2; i++) {
            const unsigned unit = i == 0 ? 0xFEFF : line[(i - 1) % UNITS];
            bytes[2 * i + big] = (char)(unit & 0xFF);
            bytes[2 * i + !big] = (char)(unit >> 8);
        }
        char *transcript = transcribe(ctx, bytes, sizeof bytes, NULL);
        size_t count = 0;
        for (const char *next = transcript; (next = strstr(next, u8"'\u00E9\u20AC\U0001F3DB\uFFFD!'" TRIANGLE)); next++)
            count++;
        assert_int_equal(count, COPIES);
        free(transcript);
    }
    arcguard_context_free(ctx);
}

static void environments_end_rings_at_comments(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"//Model\r\n//Outer x y\r\n0 0\r\n\r\n9 0 // east\r\n0 9\r\n// Hole\r\n//\r\n1 1\n1 2\n2 1\n//end",
         "1.0 0:0,0 1:9,0 2:0,9 / 3:1,1 4:1,2 5:2,1"},
        {"// nothing", "1.0 empty"},
        {"//\n0 0\n4 0 1\n0 4", "1.0 syntax 3:5"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "environment");
}

/* Blanks push each byte of the sample in turn over the end of what detection reads. */
static void the_buffer_may_end_anywhere(void **state)
{
    (void)state;
    static const char sample[] = "gallery a b\r\n-10.25 0 bulge 1/3 # c\r\n40 1e1\r\ngallery\r\n0 zero\r\n";
    enum { FIRST_READ = 32768 };
    static char text[FIRST_READ + sizeof sample];
    arcguard_context *ctx = arcguard_context_new();
    for (size_t blanks = FIRST_READ - sizeof sample; blanks <= FIRST_READ; blanks++) {
        memset(text, ' ', blanks);
        memcpy(text + blanks, sample, sizeof sample);
        for (int told = 0; told < 2; told++) {
            char *transcript = transcribe(ctx, text, strlen(text), told ? "arcs" : NULL);
            assert_string_equal(transcript, "1.0 'a b' 0:-41/4,0 ccw 1:40,10 | 2.0 syntax 5:3");
            free(transcript);
        }
    }
    arcguard_context_free(ctx);
}

static void a_name_has_a_limit(void **state)
{
    (void)state;
    char text[1100];
    snprintf(text, sizeof text, "gallery %01001d", 0);
    assert_message(text, strlen(text), "text:1:1010: a name has at most 1000 bytes");
    assert_message(text, strlen(text) - 1, "");
}

static void a_failed_stream_is_no_end(void **state)
{
    (void)state;
    arcguard_context *ctx = arcguard_context_new();
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    FILE *directory = fopen(".", "r");
    assert_non_null(directory);
    assert_int_equal(arcguard_reader_new(ctx, &reader, directory, ".", "dwg"), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_reader_new(ctx, &reader, directory, ".", NULL), ARCGUARD_OK);
    assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_EIO);
    assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_END);
    arcguard_reader_free(reader);
    fclose(directory);
    arcguard_context_free(ctx);
}

static void damage_is_survived(void **state)
{
    (void)state;
    assert_survives_damage("gallery a\n0 0 bulge 1/3\n8 0 control 9 3 weight 2\n+8 6 through 4 7.5\n0 6\nhole\n"
                           "3 2 conic 1 0 1 -6 -6 17 cw\n3 4\ngallery\n0 0\n0x4p0 0\n0 4\n",
                           "arcs");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_and_edges_are_read),
        cmocka_unit_test(repeated_points_use_up_numbers),
        cmocka_unit_test(a_record_fails_alone),
        cmocka_unit_test(messages_name_place_and_cause),
        cmocka_unit_test(the_buffer_may_end_anywhere),
        cmocka_unit_test(a_name_has_a_limit),
        cmocka_unit_test(a_failed_stream_is_no_end),
        cmocka_unit_test(damage_is_survived),
        cmocka_unit_test(utf16_is_read_in_both_orders),
        cmocka_unit_test(environments_end_rings_at_comments),
        cmocka_unit_test(the_refusal_of_unknown_input_lists_every_format),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

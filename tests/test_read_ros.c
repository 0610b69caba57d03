/* Maps of robots. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"
#include "tests/support/random.h"
#include "tests/support/transcript.h"

#define MAP(keys) "image: a.pgm\nresolution: 1\norigin: [0, 0, 0]\n" keys
#define LEFT "1.0 0:0,1 1:0,0 2:1,0 3:1,1"
#define RIGHT "1.0 0:1,1 1:1,0 2:2,0 3:2,1"

static void cells_are_judged_as_the_map_server_does(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {MAP("P2 2 1 255 206 205"), LEFT},
        {MAP("free_thresh: 0.2\nP2 2 1 255 204 205"), RIGHT},
        {MAP("free_thresh: 1\noccupied_thresh: 0.2\nP2 2 1 255 204 203"), LEFT},
        {MAP("negate: 1\nP2 2 1 255 255 0"), RIGHT},
        {MAP("mode: raw\nP2 2 1 255 1 0"), RIGHT},
        {MAP("P5\n# CREATOR: map_saver\n2 1\n255\n\n\xFE"), RIGHT},
        {MAP("P5 2 1 65535\n\xFF\x01\x01\xFF"), LEFT},
        {MAP("P6 2 1 255\n\xFF\xFF\x01\xFF\xC0\xC0"), RIGHT},
        {MAP("P1 2 1 01"), LEFT},
        {MAP("P4 2 2\n\xC0\x80"), RIGHT},
        {"# lab\r\n---\r\nextra:\r\n  origin: 5\r\n'image': \"a #1.pgm\"\r\norigin:\r\n- -1.5\r\n- 2e1\r\n- -nan\r\n"
         "resolution: '0.1' # m\r\nP1 1 2 0 1",
         "1.0 0:-3/2,101/5 1:-3/2,201/10 2:-7/5,201/10 3:-7/5,101/5"},
        {MAP("P1 2 2 01 10"), "1.0 0:0,2 1:0,1 2:1,1 3:1,2 | 2.0 0:1,1 1:1,0 2:2,0 3:2,1"},
        {MAP("P1 3 3 001 010 000"), "1.0 0:0,3 1:0,0 2:3,0 3:3,2 4:2,2 5:2,3 / 6:1,1 7:1,2 8:2,2 9:2,1"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "ros");
}

static void faults_are_named(void **state)
{
    (void)state;
    ASSERT_MESSAGE("image: a\norigin: [0,0,0]\n", "text:1:1: the map has no 'resolution'");
    ASSERT_MESSAGE("image: a\nresolution: 0,05\n", "text:2:13: a number in YAML has a decimal point, not a comma");
    ASSERT_MESSAGE("image: a\nresolution: -1\n", "text:2:13: the resolution must be positive");
    ASSERT_MESSAGE("image: a\norigin: [0,5,1,5,0]\n",
                   "text:2:15: expected ']' after the origin's x, y and yaw, found ','");
    ASSERT_MESSAGE(MAP("free_thresh: 25\n"), "text:4:14: free_thresh must be between 0 and 1");
    ASSERT_MESSAGE(MAP("resolution: 2\n"), "text:4:1: 'resolution' comes twice");
    ASSERT_MESSAGE(MAP(""), "text:1:8: a map in memory needs the bytes of its image after it");
    ASSERT_MESSAGE(MAP("P2 2 1 255 0"), "text:4:13: the image is cut short");
    ASSERT_MESSAGE(MAP("P2 1 1 255 0"), "text:1:8: no cell of the image is free; check negate and free_thresh");
    ASSERT_MESSAGE(MAP("P5 99999 99999 255 "), "text:4:1: an image has at most 1000000000 pixels");
    assert_survives_damage(MAP("negate: 0\nP2 3 3 255 0 254 254 254 0 254 254 254 254"), "ros");
}

enum { SIDE = 9 };

static void wipe(bool is_free[SIDE * SIDE], int cell, double *area)
{
    int stack[4 * SIDE * SIDE + 1] = {cell};
    for (int count = 1; count > 0;) {
        const int next = stack[--count];
        if (next < 0 || next >= SIDE * SIDE || !is_free[next])
            continue;
        is_free[next] = false;
        ++*area;
        stack[count++] = next - SIDE;
        stack[count++] = next + SIDE;
        stack[count++] = next % SIDE > 0 ? next - 1 : -1;
        stack[count++] = next % SIDE < SIDE - 1 ? next + 1 : -1;
    }
}

/* Noise is full of cells that share only a corner. */
static void each_piece_of_noise_is_a_valid_gallery_of_its_area(void **state)
{
    (void)state;
    struct random random = random_start();
    arcguard_context *ctx = arcguard_context_new();
    for (int round = 0; round < 200; round++) {
        bool is_free[SIDE * SIDE];
        char text[200];
        int length = sprintf(text, "image: a\nresolution: 1\norigin: [3, 4, %s]\nP1 %d %d\n", round % 8 ? "0" : "0.7",
                             SIDE, SIDE);
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            is_free[cell] = cell == 0 || random_between(&random, 0, 9) < 7;
            text[length++] = is_free[cell] ? '0' : '1';
        }
        FILE *stream = open_bytes(text, (size_t)length);
        arcguard_reader *reader;
        arcguard_gallery *gallery;
        assert_int_equal(arcguard_reader_new(ctx, &reader, stream, NULL, NULL), ARCGUARD_OK);
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            double area = 0;
            wipe(is_free, cell, &area);
            if (area == 0)
                continue;
            assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_OK);
            assert_null(arcguard_gallery_fault(gallery));
            assert_true(fabs(arcguard_gallery_area(gallery) - area) < 1e-12);
            arcguard_gallery_free(gallery);
        }
        assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_END);
        arcguard_reader_free(reader);
        assert_int_equal(fclose(stream), 0);
    }
    arcguard_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(cells_are_judged_as_the_map_server_does),
                                       cmocka_unit_test(faults_are_named),
                                       cmocka_unit_test(each_piece_of_noise_is_a_valid_gallery_of_its_area)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

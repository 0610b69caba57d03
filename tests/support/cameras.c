#include "tests/support/cameras.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"

const char *const CAMERA_GALLERIES[] = {"-6 -6\n6 -6\n6 0\n2 0\n2 2\n6 2\n6 6\n-6 6\nhole\n-3 -3\n-3 1\n-1 1\n-1 -3\n",
                                        "-6 -6\n6 -6\n6 6\n-6 6\nhole\n-2 0 bulge 1\n2 0 bulge 1\n",
                                        "5 0 bulge 1\n-5 0 bulge 1\nhole\n-3 0 bulge 1\n3 0 bulge 1\n",
                                        "5 0 conic 9 0 25 0 0 -225 ccw\n-5 0 conic 9 0 25 0 0 -225 ccw\n",
                                        "6 0 control 0 0\n0 6 control 0 0\n-6 0 control 0 0\n0 -6 control 0 0\n",
                                        "-6 -6\n6 -6 control 0 -6 weight 2\n0 0\n6 6 control 0 2\n-6 6\n",
                                        "-6 -6\n6 -6\n6 6\n-6 6\nhole\n-6 0\n-2 2\n0 0\n-2 -2\nhole\n0 0\n3 3\n3 0\n",
                                        NULL};

arcguard_guards *load_guards(arcguard_context *ctx, const char *text)
{
    FILE *stream = open_bytes(text, strlen(text));
    arcguard_guard_reader *reader;
    arcguard_guards *guards;
    assert_int_equal(arcguard_guard_reader_new(ctx, &reader, stream, "guards"), ARCGUARD_OK);
    if (arcguard_guard_reader_next(ctx, reader, &guards) != ARCGUARD_OK)
        fail_msg("%s", arcguard_message(ctx));
    arcguard_guard_reader_free(reader);
    fclose(stream);
    return guards;
}

arcguard_options *load_options(arcguard_context *ctx, const char *text)
{
    arcguard_options *options;
    assert_int_equal(arcguard_options_new(ctx, &options), ARCGUARD_OK);
    char name[16], value[64];
    for (int length = 0; sscanf(text, "%15s %63s %n", name, value, &length) == 2; text += length) {
        if (strcmp(name, "targets") == 0) {
            FILE *stream = open_bytes(text + strlen("targets "), strlen(text) - strlen("targets "));
            assert_int_equal(arcguard_options_read_targets(ctx, options, stream, "targets"), ARCGUARD_OK);
            fclose(stream);
            break;
        }
        assert_int_equal(arcguard_options_set(ctx, options, name, value), ARCGUARD_OK);
    }
    return options;
}

#include "tests/support/transcript.h"

#include <inttypes.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lib/api/objects.h"
#include "lib/arcguard.h"
#include "tests/support/load.h"
#include "tests/support/random.h"

static void write_point(FILE *out, const struct ag_gallery *walls, uint32_t point)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, &walls->points[point]);
    ag_gallery_to_input(walls, &value);
    if (ag_is_joint(walls, point))
        fputs(" +", out);
    else
        fprintf(out, " %" PRIu32 ":", walls->numbers[point]);
    fmpq_fprint(out, value.x);
    fputc(',', out);
    fmpq_fprint(out, value.y);
    ag_exact_point_clear(&value);
    const struct ag_arc *arc = ag_gallery_arc(walls, point);
    if (arc)
        fputs(arc->turn > 0 ? " ccw" : " cw", out);
}

static void write_gallery(FILE *out, const arcguard_gallery *gallery)
{
    const struct ag_gallery *walls = &gallery->walls;
    if (walls->ring_count == 0)
        fprintf(out, " invalid %s", arcguard_gallery_fault(gallery));
    for (uint32_t ring = 0; ring < walls->ring_count; ring++) {
        fputs(ring > 0 ? " /" : "", out);
        for (uint32_t point = walls->ring_starts[ring]; point < walls->ring_starts[ring + 1]; point++)
            write_point(out, walls, point);
    }
}

static void write_failure(FILE *out, arcguard_status status, const char *message)
{
    const char *cause = strstr(message, ": ");
    assert_non_null(cause);
    assert_memory_equal(message, "text:", 5);
    if (status == ARCGUARD_EUSAGE) {
        fputs(" usage", out);
        return;
    }
    assert_true(cause > message + 5);
    fprintf(out, " %s %.*s", arcguard_status_name(status), (int)(cause - message - 5), message + 5);
}

static void set_options(arcguard_context *ctx, arcguard_reader *reader, const char *options)
{
    char name[32], value[64];
    for (int used = 0; sscanf(options, " %31[^=]=%63s%n", name, value, &used) == 2; options += used)
        assert_int_equal(arcguard_reader_set(ctx, reader, name, value), ARCGUARD_OK);
    assert_string_equal(options, "");
}

char *transcribe(arcguard_context *ctx, const char *bytes, size_t length, const char *format)
{
    return transcribe_with(ctx, bytes, length, format, "");
}

char *transcribe_with(arcguard_context *ctx, const char *bytes, size_t length, const char *format, const char *options)
{
    char *transcript = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&transcript, &size);
    assert_non_null(out);
    FILE *in = open_bytes(bytes, length);
    arcguard_reader *reader = NULL;
    assert_int_equal(arcguard_reader_new(ctx, &reader, in, "text", format), ARCGUARD_OK);
    set_options(ctx, reader, options);

    arcguard_gallery *gallery = NULL;
    arcguard_status status;
    for (size_t count = 0; (status = arcguard_reader_next(ctx, reader, &gallery)) != ARCGUARD_END; count++) {
        assert_true(count <= length);
        fprintf(out, "%s%" PRIu64 ".%" PRIu64, count > 0 ? " | " : "", arcguard_reader_record(reader),
                arcguard_reader_part(reader));
        if (arcguard_reader_record_name(reader))
            fprintf(out, " '%s'", arcguard_reader_record_name(reader));
        if (status != ARCGUARD_OK)
            write_failure(out, status, arcguard_message(ctx));
        else if (gallery)
            write_gallery(out, gallery);
        else
            fputs(" empty", out);
        arcguard_gallery_free(gallery);
    }
    assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_END);
    arcguard_reader_free(reader);
    assert_int_equal(fclose(in), 0);
    assert_int_equal(fclose(out), 0);
    return transcript;
}

void assert_transcripts(const struct transcript_case *cases, size_t count, const char *format)
{
    assert_transcripts_with(cases, count, format, "");
}

void assert_transcripts_with(const struct transcript_case *cases, size_t count, const char *format, const char *options)
{
    arcguard_context *ctx = arcguard_context_new();
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        char *transcript = transcribe_with(ctx, cases[i].input, strlen(cases[i].input), format, options);
        if (strcmp(transcript, cases[i].transcript) != 0) {
            print_error("%s\n gives: %s\n   not: %s\n", cases[i].input, transcript, cases[i].transcript);
            wrong++;
        }
        free(transcript);
    }
    arcguard_context_free(ctx);
    assert_int_equal(wrong, 0);
}

void assert_message(const char *bytes, size_t length, const char *message)
{
    arcguard_context *ctx = arcguard_context_new();
    free(transcribe(ctx, bytes, length, NULL));
    assert_string_equal(arcguard_message(ctx), message);
    arcguard_context_free(ctx);
}

void assert_survives_damage(const char *sample, const char *format)
{
    static const char intruders[] = "(),;=#+-./ \n\r019ez\xFF";
    arcguard_context *ctx = arcguard_context_new();
    struct random random = random_start();
    for (int round = 0; round < 400; round++) {
        char *copy = strdup(sample);
        assert_non_null(copy);
        const int64_t whole = (int64_t)strlen(sample);
        for (int change = 0; change <= round % 3; change++)
            copy[random_between(&random, 0, whole - 1)] = intruders[random_bits(&random) % sizeof intruders];
        char *transcript =
            transcribe(ctx, copy, (size_t)(round % 4 == 0 ? random_between(&random, 0, whole) : whole), format);
        assert_memory_equal(transcript, "1.0", 3);
        free(transcript);
        free(copy);
    }
    arcguard_context_free(ctx);
}

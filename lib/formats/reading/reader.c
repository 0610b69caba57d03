/* The public reader: it lets a format fill the builder one gallery at a time, and builds those that the user keeps. */
#include "lib/formats/reading/reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "algo/gallery/containment.h"
#include "lib/api/objects.h"
#include "lib/arcguard.h"
#include "lib/formats/reading/advice.h"
#include "lib/formats/reading/lines.h"
#include "lib/formats/syntax/encoding.h"

struct arcguard_draft {
    struct ag_gallery walls;
    struct ag_fault fault;
    bool y_runs_down;
};

arcguard_status arcguard_reader_new(arcguard_context *ctx, arcguard_reader **out, FILE *stream, const char *name,
                                    const char *format)
{
    *out = NULL;
    const struct ag_format *chosen = format ? ag_format_named(ctx, format) : NULL;
    if (format && !chosen)
        return ARCGUARD_EUSAGE;
    arcguard_reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return ag_out_of_memory(ctx);
    reader->format = chosen;
    if (!ag_reading_init(&reader->reading, stream, name)) {
        arcguard_reader_free(reader);
        return ag_out_of_memory(ctx);
    }
    *out = reader;
    return ARCGUARD_OK;
}

void arcguard_reader_free(arcguard_reader *reader)
{
    if (!reader)
        return;
    ag_reading_clear(&reader->reading);
    ag_floor_reading_clear(&reader->floor);
    free(reader);
}

arcguard_status arcguard_reader_set(arcguard_context *ctx, arcguard_reader *reader, const char *option,
                                    const char *value)
{
    if (reader->has_started)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "%s must be set before reading starts", option);
    return ag_read_options_set(ctx, &reader->reading.options, option, value);
}

static bool start(arcguard_reader *reader)
{
    struct ag_reading *reading = &reader->reading;
    const off_t position = reading->source.stream ? ftello(reading->source.stream) : -1;
    if (!ag_format_start(&reading->source, &reader->format) || !ag_reading_prepare(reading, reader->format))
        return false;
    ag_warn_of_idle_options(reading, reader->format);
    return !reader->format->has_lines || reading->options.floor || reader->skips_lines ||
           ag_scout_lines(reading, reader->format, position, &reader->knows_lines);
}

static enum ag_read_result ask_format(arcguard_reader *reader)
{
    struct ag_reading *reading = &reader->reading;
    if (!reader->has_started) {
        reader->has_started = true;
        if (!start(reader)) {
            reader->has_ended = true;
            reading->record = 1;
            reading->line = reading->source.line;
            return AG_READ_FAILED;
        }
    }
    fmpq_zero(reading->approximation);
    const enum ag_read_result result = reading->options.floor && !reader->format->is_drawing
                                           ? ag_floor_reading_next(&reader->floor, reading, reader->format)
                                           : reader->format->next(reading);
    if (reading->first_skipped_line != 0 && !reader->knows_lines) {
        ag_reading_warn(reading,
                        "line %" PRIu64 ": lines are skipped, and sight passes through any that lie in a gallery; "
                        "--floor keeps them as walls",
                        reading->first_skipped_line);
        reader->knows_lines = true;
    }
    char name[sizeof reading->name];
    if (ag_recode_name(name, sizeof name, reading->name, 0))
        memcpy(reading->name, name, strlen(name) + 1);
    return result;
}

/* A failure that also ends the reader concerns the whole input, not one record. */
static enum ag_read_result read_next(arcguard_reader *reader)
{
    struct ag_reading *reading = &reader->reading;
    const enum ag_read_result result = ask_format(reader);
    if (ag_source_is_sound(&reading->source) &&
        (!reading->is_out_of_memory || ag_source_out_of_memory(&reading->source)))
        return result;
    reader->has_ended = true;
    return AG_READ_FAILED;
}

static bool is_in_shard(const struct ag_reading *reading)
{
    const struct ag_read_options *options = &reading->options;
    return options->shard_count == 1 || reading->record == 0 ||
           (reading->record - 1) % options->shard_count == options->shard;
}

static bool picks_galleries(const struct ag_reading *reading)
{
    return reading->options.has_at || reading->options.gallery != 0;
}

static bool holds_wanted_point(arcguard_context *ctx, struct ag_reading *reading, const arcguard_draft *draft)
{
    if (draft->fault.kind != AG_FAULT_NONE) {
        ag_reading_warn(reading, "record %" PRIu64 " is left out: it describes no gallery", reading->record);
        return false;
    }
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    fmpq_set(value.x, reading->options.at.x);
    fmpq_set(value.y, reading->options.at.y);
    ag_gallery_from_input(&draft->walls, &value);
    const struct ag_point point = ag_point_of(&value);
    const bool holds = ag_gallery_contains(&ctx->stats, &draft->walls, &point);
    ag_exact_point_clear(&value);
    return holds;
}

/* What the user must know about a gallery that is kept.  Each warning comes once.  False when out of memory. */
static bool review(arcguard_reader *reader, const struct ag_gallery *walls)
{
    struct ag_reading *reading = &reader->reading;
    if (!reader->has_kept)
        ag_warn_of_degrees(reading, reader->format, walls);
    uint64_t first_line = 0;
    if (!reading->options.floor && !ag_count_ignored_lines(&reader->ignored_lines, &first_line, reading, walls))
        return false;
    if (reader->ignored_lines > 0 && !reader->has_ignored_lines)
        ag_reading_warn(reading,
                        "line %" PRIu64 ": lines inside gallery %" PRIu64
                        " are ignored, and sight passes through them; --floor keeps them as walls",
                        first_line, reader->ordinal);
    reader->has_ignored_lines |= reader->ignored_lines > 0;
    return !reading->is_out_of_memory;
}

/* Leaves *out NULL for a gallery that is not kept. */
static arcguard_status take_gallery(arcguard_context *ctx, arcguard_reader *reader, arcguard_draft **out)
{
    struct ag_reading *reading = &reader->reading;
    const struct ag_read_options *options = &reading->options;
    reader->ordinal++;
    if (!is_in_shard(reading) || (options->gallery != 0 && options->gallery != reader->ordinal)) {
        ag_builder_reset(&reading->builder);
        return ARCGUARD_OK;
    }
    arcguard_draft *draft = malloc(sizeof *draft);
    if (!draft) {
        ag_builder_reset(&reading->builder);
        return ag_out_of_memory(ctx);
    }
    ag_fault_init(&draft->fault);
    draft->y_runs_down = reader->format->y_runs_down;
    arcguard_status status =
        ag_builder_finish(&reading->builder, &draft->walls, &draft->fault) ? ARCGUARD_OK : ag_out_of_memory(ctx);
    if (status == ARCGUARD_OK && options->gallery == 0 && !ag_parts_add(&reading->parts, reading, &draft->walls))
        status = ag_out_of_memory(ctx);
    if (status == ARCGUARD_OK && options->has_at)
        status = ag_require_ieee(ctx);
    const bool is_kept = status == ARCGUARD_OK && (!options->has_at || holds_wanted_point(ctx, reading, draft));
    if (is_kept && draft->fault.kind == AG_FAULT_NONE && !review(reader, &draft->walls))
        status = ag_out_of_memory(ctx);
    if (is_kept && status == ARCGUARD_OK) {
        reader->has_kept = true;
        *out = draft;
    } else {
        arcguard_draft_free(draft);
    }
    return status;
}

/* Someone who picks galleries is only warned of records that cannot be read. */
static bool reports_failure(arcguard_context *ctx, arcguard_reader *reader)
{
    struct ag_reading *reading = &reader->reading;
    ag_builder_reset(&reading->builder);
    if (reader->has_ended || reading->source.status == ARCGUARD_ENOMEM || reading->source.status == ARCGUARD_EUSAGE)
        return true;
    if (is_in_shard(reading) && picks_galleries(reading))
        ag_reading_warn(reading, "record %" PRIu64 " is left out: %s", reading->record, ctx->message);
    return is_in_shard(reading) && !picks_galleries(reading);
}

static arcguard_status end_input(arcguard_context *ctx, arcguard_reader *reader)
{
    const struct ag_read_options *options = &reader->reading.options;
    const char *name = reader->reading.source.name;
    reader->has_ended = true;
    if (reader->ordinal < options->gallery)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "%s: there is no gallery %" PRIu64 "; the input has %" PRIu64, name,
                       options->gallery, reader->ordinal);
    if (options->has_at && !reader->has_kept && options->shard_count == 1)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "%s: %s that point", name,
                       options->gallery != 0 ? "that gallery does not contain" : "no gallery contains");
    return ARCGUARD_END;
}

arcguard_status arcguard_reader_next_draft(arcguard_context *ctx, arcguard_reader *reader, arcguard_draft **out)
{
    struct ag_reading *reading = &reader->reading;
    *out = NULL;
    ag_reading_forget_warnings(reading);
    reading->source.ctx = ctx;
    reader->ignored_lines = 0;
    while (!reader->has_ended) {
        const bool is_past_pick = reading->options.gallery != 0 && reader->ordinal == reading->options.gallery;
        switch (is_past_pick ? AG_READ_END : read_next(reader)) {
        case AG_READ_GALLERY: {
            const arcguard_status status = take_gallery(ctx, reader, out);
            if (status != ARCGUARD_OK || *out)
                return status;
            break;
        }
        case AG_READ_EMPTY:
            if (is_in_shard(reading) && !picks_galleries(reading))
                return ARCGUARD_OK;
            break;
        case AG_READ_FAILED:
            if (reports_failure(ctx, reader))
                return reading->source.status;
            break;
        case AG_READ_END:
            return end_input(ctx, reader);
        }
    }
    return ARCGUARD_END;
}

arcguard_status arcguard_draft_check(arcguard_context *ctx, arcguard_draft *draft, arcguard_gallery **out)
{
    const arcguard_status status = ag_gallery_adopt(ctx, out, &draft->walls, &draft->fault);
    if (*out)
        (*out)->y_runs_down = draft->y_runs_down;
    arcguard_draft_free(draft);
    return status;
}

void arcguard_draft_free(arcguard_draft *draft)
{
    if (!draft)
        return;
    ag_gallery_clear(&draft->walls);
    ag_fault_clear(&draft->fault);
    free(draft);
}

arcguard_status arcguard_reader_next(arcguard_context *ctx, arcguard_reader *reader, arcguard_gallery **out)
{
    *out = NULL;
    arcguard_draft *draft = NULL;
    const arcguard_status status = arcguard_reader_next_draft(ctx, reader, &draft);
    return draft ? arcguard_draft_check(ctx, draft, out) : status;
}

uint64_t arcguard_reader_record(const arcguard_reader *reader)
{
    return reader->reading.record;
}

uint64_t arcguard_reader_part(const arcguard_reader *reader)
{
    return reader->reading.part;
}

uint64_t arcguard_reader_line(const arcguard_reader *reader)
{
    return reader->reading.line;
}

uint64_t arcguard_reader_ordinal(const arcguard_reader *reader)
{
    return reader->ordinal;
}

const char *arcguard_reader_record_name(const arcguard_reader *reader)
{
    return reader->reading.name[0] != '\0' ? reader->reading.name : NULL;
}

const char *arcguard_reader_crs(const arcguard_reader *reader)
{
    return reader->reading.crs[0] != '\0' ? reader->reading.crs : NULL;
}

bool arcguard_reader_approximation(const arcguard_reader *reader, mpq_t distance)
{
    if (fmpq_is_zero(reader->reading.approximation))
        return false;
    fmpq_get_mpq(distance, reader->reading.approximation);
    return true;
}

uint64_t arcguard_reader_ignored_lines(const arcguard_reader *reader)
{
    return reader->ignored_lines;
}

bool arcguard_reader_is_plan(const arcguard_reader *reader)
{
    return reader->reading.options.floor || (reader->format && reader->format->is_plan);
}

const char *arcguard_reader_warning(const arcguard_reader *reader, size_t index)
{
    return index < reader->reading.warning_count ? reader->reading.warnings[index] : NULL;
}

const char *arcguard_reader_layer(const arcguard_reader *reader, size_t index, uint64_t *shape_count)
{
    if (index >= reader->reading.layers.count)
        return NULL;
    *shape_count = reader->reading.layers.items[index].shape_count;
    return reader->reading.layers.items[index].name;
}

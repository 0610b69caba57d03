/* What all formats share while they read: the source, the builder, and what they have to tell the user. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "lib/formats/reading/format.h"

bool ag_reading_init(struct ag_reading *reading, FILE *stream, const char *name)
{
    ag_number_init(&reading->point[0]);
    ag_number_init(&reading->point[1]);
    ag_description_init(&reading->edge);
    ag_read_options_init(&reading->options);
    fmpq_init(reading->approximation);
    ag_drawing_init(&reading->lines);
    ag_drawing_init(&reading->remains.gaps);
    return ag_source_init(&reading->source, stream, name);
}

void ag_reading_clear(struct ag_reading *reading)
{
    ag_source_clear(&reading->source);
    ag_builder_clear(&reading->builder);
    ag_parts_clear(&reading->parts);
    ag_number_clear(&reading->point[0]);
    ag_number_clear(&reading->point[1]);
    ag_description_clear(&reading->edge);
    ag_reading_forget_warnings(reading);
    ag_read_options_clear(&reading->options);
    ag_layers_clear(&reading->layers);
    fmpq_clear(reading->approximation);
    ag_drawing_clear(&reading->lines);
    ag_linework_clear(&reading->remains.lines);
    ag_drawing_clear(&reading->remains.gaps);
    if (reading->state && reading->clear_state)
        reading->clear_state(reading->state);
    free(reading->state);
}

bool ag_reading_prepare(struct ag_reading *reading, const struct ag_format *format)
{
    reading->state = ag_allocate_zeroed(format->state_size, 1);
    reading->clear_state = format->clear;
    return reading->state || ag_source_out_of_memory(&reading->source);
}

bool ag_reading_builder_failed(struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    if (!reading->builder.is_full)
        return ag_source_out_of_memory(source);
    return ag_source_fail(source, ag_source_place(source), ARCGUARD_ELIMIT,
                          "a gallery has at most %" PRIu32 " points and as many rings", AG_MAX_POINTS);
}

void ag_reading_warn(struct ag_reading *reading, const char *format, ...)
{
    if (reading->warning_count == AG_MAX_WARNINGS)
        return;
    char cause[1024] = "further warnings are left out";
    if (reading->warning_count + 1 < AG_MAX_WARNINGS) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(cause, sizeof cause, format, arguments);
        va_end(arguments);
    }
    const size_t size = strlen(reading->source.name) + strlen(cause) + sizeof ": ";
    char *warning = malloc(size);
    if (!warning) {
        reading->is_out_of_memory = true;
        return;
    }
    (void)snprintf(warning, size, "%s: %s", reading->source.name, cause);
    reading->warnings[reading->warning_count++] = warning;
}

void ag_reading_note_approximation(struct ag_reading *reading, const fmpq_t distance)
{
    if (fmpq_cmp(distance, reading->approximation) > 0)
        fmpq_set(reading->approximation, distance);
}

bool ag_reading_wants_layer(struct ag_reading *reading, const char *name)
{
    reading->is_out_of_memory |= !ag_layers_count(&reading->layers, name);
    return ag_keeps_layer(&reading->options, name);
}

void ag_reading_forget_warnings(struct ag_reading *reading)
{
    while (reading->warning_count > 0)
        free(reading->warnings[--reading->warning_count]);
}

bool ag_reading_keep_point(struct ag_reading *reading)
{
    struct ag_exact_point point;
    ag_exact_point_init(&point);
    ag_number_get(point.x, &reading->point[0], 0);
    ag_number_get(point.y, &reading->point[1], 0);
    const bool ok = ag_value_list_push(reading->lone_points, &point);
    ag_exact_point_clear(&point);
    return ok || ag_source_out_of_memory(&reading->source);
}

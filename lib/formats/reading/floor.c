/* A polygon need not be valid to give walls, but its rings must describe curves. */
#include "lib/formats/reading/floor.h"

#include "algo/drawing/walls.h"

void ag_floor_reading_clear(struct ag_floor_reading *floor)
{
    ag_regions_clear(&floor->regions);
}

static bool take_polygon(struct ag_reading *reading)
{
    struct ag_gallery walls = {0};
    struct ag_fault fault;
    ag_fault_init(&fault);
    const bool is_built = ag_builder_finish(&reading->builder, &walls, &fault);
    const bool ok = is_built && fault.kind != AG_FAULT_NONE
                        ? ag_source_fail(&reading->source, (struct ag_place){reading->line, 1}, ARCGUARD_EINVALID,
                                         "this polygon describes no walls; without --floor, 'arcguard check' says why")
                        : (is_built && ag_drawing_add_gallery(&reading->lines, &walls, reading->line)) ||
                              ag_source_out_of_memory(&reading->source);
    ag_gallery_clear(&walls);
    ag_fault_clear(&fault);
    return ok;
}

static bool read_walls(struct ag_reading *reading, const struct ag_format *format)
{
    reading->keeps_lines = true;
    for (enum ag_read_result result; (result = format->next(reading)) != AG_READ_END;)
        if (result == AG_READ_FAILED || (result == AG_READ_GALLERY && !take_polygon(reading)))
            return false;
    return reading->lines.stroke_count > 0 || ag_source_fail(&reading->source, (struct ag_place){1, 1},
                                                             ARCGUARD_ESYNTAX, "the input has no lines or polygons");
}

static bool find_floor(struct ag_regions *regions, struct ag_reading *reading)
{
    const struct ag_read_options *options = &reading->options;
    fmpq_t width, distance;
    fmpq_init(width);
    fmpq_init(distance);
    ag_drawing_width(width, &reading->lines);
    ag_default_distance(distance, width);
    const bool ok =
        ag_regions_find(regions, reading, &reading->lines, AG_FIND_FACES, options->has_snap ? options->snap : distance,
                        options->has_tolerance ? options->tolerance : distance);
    ag_drawing_reset(&reading->lines);
    fmpq_clear(width);
    fmpq_clear(distance);
    return ok;
}

enum ag_read_result ag_floor_reading_next(struct ag_floor_reading *floor, struct ag_reading *reading,
                                          const struct ag_format *format)
{
    if (!floor->has_started) {
        floor->has_started = true;
        if (!read_walls(reading, format))
            return AG_READ_FAILED;
        reading->name[0] = '\0';
        reading->record = 1;
        reading->part = 0;
        if (!find_floor(&floor->regions, reading))
            return AG_READ_FAILED;
    }
    if (floor->next_region >= ag_regions_count(&floor->regions))
        return AG_READ_END;
    reading->record = floor->next_region + 1;
    return ag_regions_feed(&floor->regions, floor->next_region++, reading) ? AG_READ_GALLERY : AG_READ_FAILED;
}

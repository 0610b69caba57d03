/* Options are named as the command's flags. */
#include "lib/formats/reading/advice.h"

#include <math.h>
#include <string.h>

struct use {
    const char *name;
    bool is_given, has_effect;
};

static void warn_of_idle(struct ag_reading *reading, const struct use *uses, size_t count, const char *why,
                         const char *what)
{
    for (size_t i = 0; i < count; i++)
        if (uses[i].is_given && !uses[i].has_effect)
            ag_reading_warn(reading, "--%s has no effect %s %s", uses[i].name, why, what);
}

/* The tolerance is not among them, since writers use it too. */
void ag_warn_of_idle_options(struct ag_reading *reading, const struct ag_format *format)
{
    const struct ag_read_options *options = &reading->options;
    const struct use by_format[] = {
        {"layer", options->layers.count > 0, format->is_drawing},
        {"exclude-layer", options->excluded_layers.count > 0, format->is_drawing},
        {"rooms", options->rooms && !options->floor, format->is_drawing},
        {"snap", options->has_snap, format->is_drawing || options->floor},
        {"id", options->id != NULL, format->has_names},
    };
    const struct use by_floor[] = {
        {"wall-width", !fmpq_is_zero(options->wall_width), options->floor},
        {"close-gaps", !fmpq_is_zero(options->close_gaps), options->floor},
        {"min-width", !fmpq_is_zero(options->min_width), options->floor},
    };
    warn_of_idle(reading, by_format, sizeof by_format / sizeof *by_format, "on the format", format->name);
    warn_of_idle(reading, by_floor, sizeof by_floor / sizeof *by_floor, "without", "--floor");
}

/* WGS 84, and the systems of the continents and the largest countries. */
static bool is_geographic(const char *crs)
{
    static const char *const names[] = {"EPSG:4326", "EPSG:4258", "EPSG:4269", "EPSG:4267", "EPSG:4283", "EPSG:4490",
                                        "EPSG:4612", "EPSG:4674", "EPSG:4937", "EPSG:4979", "EPSG:6668", "EPSG:7844"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(crs, names[i]) == 0)
            return true;
    return strstr(crs, "CRS84") != NULL;
}

static void locate(double place[2], const struct ag_gallery *walls, uint32_t point)
{
    const double unit = pow(10, walls->decimals);
    place[0] = walls->points[point].x / unit;
    place[1] = walls->points[point].y / unit;
}

/* A site in degrees is a speck, and far from the origin for its size. */
static bool looks_geographic(const struct ag_gallery *walls)
{
    const double largest_site = 0.05;
    double first[2], other[2];
    locate(first, walls, 0);
    bool is_speck = fabs(first[0]) <= 180 && fabs(first[1]) <= 90 && fabs(first[0]) + fabs(first[1]) > 1;
    for (uint32_t point = 1; is_speck && point < walls->point_count; point++) {
        locate(other, walls, point);
        is_speck = fabs(other[0] - first[0]) < largest_site && fabs(other[1] - first[1]) < largest_site;
    }
    return is_speck;
}

void ag_warn_of_degrees(struct ag_reading *reading, const struct ag_format *format, const struct ag_gallery *walls)
{
    const struct ag_read_options *options = &reading->options;
    const char *name = options->has_ranges                  ? "a range"
                       : !fmpq_is_zero(options->wall_width) ? "--wall-width"
                       : !fmpq_is_zero(options->close_gaps) ? "--close-gaps"
                       : !fmpq_is_zero(options->min_width)  ? "--min-width"
                       : options->has_snap                  ? "--snap"
                       : options->has_tolerance             ? "--tolerance"
                                                            : NULL;
    const bool is_stated = reading->crs[0] != '\0';
    if (name && !format->is_plan && (is_stated ? is_geographic(reading->crs) : looks_geographic(walls)))
        ag_reading_warn(reading,
                        "the coordinates %s longitude and latitude, so %s is in degrees, not metres; project them "
                        "first, as with 'ogr2ogr -t_srs'",
                        is_stated ? "are" : "look like", name);
}

/* The format "ros": a robot's map, as a YAML file with an image.  Each connected piece of free cells is a record.

   The image follows the YAML in the same input, or else is the file that it names.  No other reader opens a file, so
   this one opens only a regular file, never for input that lies in memory, and quotes nothing from it. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "algo/gallery/raster.h"
#include "lib/formats/drawing/curves.h"
#include "lib/formats/ros/description.h"
#include "lib/formats/ros/image.h"
#include "lib/formats/syntax/buffer.h"
#include "predicates/point/vec.h"

/* What the map saver writes for a cell that the robot has not seen. */
enum { UNKNOWN_GREY = 205 };

struct ros {
    struct ag_map_description map;
    struct ag_raster raster;
    uint32_t height;
    struct ag_exact_point step; /* along one cell of a row */
    fmpq_t error;               /* that rounding the yaw may have made */
    bool has_started, has_ended;
};

/* How many darknesses, from 0 up, are free.  As in the map server, being occupied comes first. */
static uint32_t count_free_shades(const struct ag_map_description *map, uint32_t white)
{
    fmpz_t shades, unoccupied;
    fmpz_init(shades);
    fmpz_init(unoccupied);
    fmpz_mul_ui(shades, fmpq_numref(map->free_below), white);
    fmpz_cdiv_q(shades, shades, fmpq_denref(map->free_below));
    fmpz_mul_ui(unoccupied, fmpq_numref(map->occupied_above), white);
    fmpz_fdiv_q(unoccupied, unoccupied, fmpq_denref(map->occupied_above));
    const uint32_t count = (uint32_t)FLINT_MIN(fmpz_get_ui(shades), fmpz_get_ui(unoccupied) + 1);
    fmpz_clear(shades);
    fmpz_clear(unoccupied);
    return count;
}

static bool read_cells(struct ros *ros, struct ag_reading *reading, struct ag_source *source)
{
    const struct ag_map_description *map = &ros->map;
    struct ag_image image;
    if (!ag_image_open(&image, source))
        return false;
    ros->raster.width = image.width;
    ros->height = image.height;
    const uint32_t free_shades = map->is_raw ? 1 : count_free_shades(map, image.white);
    bool frees_unknown = false;
    for (uint32_t left = image.width * image.height; left > 0; left--) {
        uint32_t brightness = 0;
        if (!ag_image_next(&image, &brightness))
            return false;
        const bool is_free = (map->is_negated != map->is_raw ? brightness : image.white - brightness) < free_shades;
        frees_unknown |= is_free && brightness == UNKNOWN_GREY && image.white == UINT8_MAX;
        if (!ag_raster_add(&ros->raster, is_free))
            return ag_source_out_of_memory(source);
    }
    if (frees_unknown)
        ag_reading_warn(reading,
                        "free_thresh makes floor of the grey %d, which mostly marks unknown cells; 0.196 would not",
                        UNKNOWN_GREY);
    return ag_raster_end(&ros->raster) || ag_source_out_of_memory(source);
}

/* NULL, with the cause in errno, unless it is a regular file.  Opening a pipe must not wait for its writer. */
static FILE *open_regular(const char *path)
{
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0)
        return NULL;
    struct stat facts;
    const bool is_regular = fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode);
    FILE *stream = is_regular ? fdopen(descriptor, "rb") : NULL;
    const int error = is_regular ? errno : EINVAL;
    if (!stream)
        close(descriptor);
    errno = error;
    return stream;
}

static FILE *open_beside(struct ag_buffer *path, const char *description, const char *name)
{
    const char *slash = name[0] == '/' ? NULL : strrchr(description, '/');
    path->length = 0;
    ag_put_bytes(path, description, slash ? (size_t)(slash + 1 - description) : 0);
    ag_put(path, name);
    return ag_buffer_string(path) ? open_regular(path->bytes) : NULL;
}

/* The map saver writes the path that it was given, which is wrong once the two files have moved. */
static FILE *open_image(struct ag_buffer *path, const struct ag_map_description *map, struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    const char *slash = strrchr(map->image, '/');
    FILE *stream = open_beside(path, source->name, map->image);
    if (!stream && errno == ENOENT && slash) {
        stream = open_beside(path, source->name, slash + 1);
        if (stream)
            ag_reading_warn(reading, "there is no image %s, so %s is read", map->image, path->bytes);
    }
    char cause[128] = "it is no regular file";
    if (!stream && errno != EINVAL && strerror_r(errno, cause, sizeof cause) != 0)
        cause[0] = '\0';
    if (path->failed)
        ag_source_out_of_memory(source);
    else if (!stream)
        ag_source_fail(source, map->image_place, ARCGUARD_ESYNTAX, "cannot read the image %s: %s", path->bytes, cause);
    return stream;
}

static bool read_image_file(struct ros *ros, struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    if (fileno(source->stream) < 0)
        return ag_source_fail(source, ros->map.image_place, ARCGUARD_ESYNTAX,
                              "a map in memory needs the bytes of its image after it");
    struct ag_buffer path = {0};
    FILE *stream = open_image(&path, &ros->map, reading);
    bool is_read = false;
    if (stream) {
        struct ag_source file;
        const bool is_ready = ag_source_init(&file, stream, path.bytes);
        file.ctx = source->ctx;
        is_read = is_ready ? read_cells(ros, reading, &file) : ag_source_out_of_memory(&file);
        is_read &= ag_source_is_sound(&file);
        source->status = file.status;
        ag_source_clear(&file);
        (void)fclose(stream);
    }
    ag_buffer_clear(&path);
    return is_read;
}

/* No corner is further from the origin than the width and the height together. */
static void find_step(struct ros *ros, const struct ag_read_options *options)
{
    fmpq_t size, angle_error;
    fmpq_init(size);
    fmpq_init(angle_error);
    fmpq_mul_ui(size, ros->map.resolution, FLINT_MAX(ros->raster.width, ros->height));
    ag_default_distance(ros->error, size);
    if (options->has_tolerance)
        fmpq_set(ros->error, options->tolerance);
    fmpq_div(angle_error, ros->error, size);
    fmpq_div_2exp(angle_error, angle_error, 1);
    if (ag_turn_of_radians(&ros->step, &ros->map.origin[2], angle_error))
        fmpq_zero(ros->error);
    ag_vec_scale(&ros->step, &ros->step, ros->map.resolution);
    fmpq_clear(angle_error);
    fmpq_clear(size);
}

static bool start(struct ros *ros, struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    ros->has_started = true;
    ag_map_description_init(&ros->map);
    ag_exact_point_init(&ros->step);
    fmpq_init(ros->error);
    if (!ag_map_description_read(&ros->map, reading) ||
        !(ag_source_peek(source) == EOF ? read_image_file(ros, reading) : read_cells(ros, reading, source)))
        return false;
    find_step(ros, &reading->options);
    return true;
}

static bool feed_ring(const struct ros *ros, struct ag_reading *reading)
{
    const struct ag_indices *corners = &ros->raster.corners;
    const struct ag_exact_point origin = {{ros->map.origin[0]}, {ros->map.origin[1]}};
    struct ag_exact_point point;
    ag_exact_point_init(&point);
    bool ok = true;
    for (size_t i = 0; ok && i < corners->count; i += 2) {
        fmpq_set_ui(point.x, corners->items[i], 1);
        fmpq_set_ui(point.y, corners->items[i + 1], 1);
        ag_vec_mul(&point, &point, &ros->step);
        ag_vec_add(&point, &point, &origin);
        ag_number_set_fmpq(&reading->point[0], point.x);
        ag_number_set_fmpq(&reading->point[1], point.y);
        ok = ag_reading_add_point(reading, reading->point, false);
    }
    ag_exact_point_clear(&point);
    return ok && ag_reading_end_ring(reading);
}

static enum ag_read_result next_gallery(struct ros *ros, struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    struct ag_raster *raster = &ros->raster;
    const bool is_first = raster->next_seed == 0;
    bool ok = ag_raster_next_gallery(raster) || ag_source_out_of_memory(source);
    if (ok && raster->piece.count == 0) {
        if (!is_first)
            return AG_READ_END;
        ok = ag_source_fail(source, ros->map.image_place, ARCGUARD_ESYNTAX,
                            "no cell of the image is free; check negate and free_thresh");
    }
    reading->record += !is_first;
    ag_reading_note_approximation(reading, ros->error);
    while (ok) {
        ok = ag_raster_next_ring(raster) || ag_source_out_of_memory(source);
        if (ok && raster->corners.count == 0)
            return AG_READ_GALLERY;
        ok = ok && feed_ring(ros, reading);
    }
    return AG_READ_FAILED;
}

static enum ag_read_result next_ros(struct ag_reading *reading)
{
    struct ros *ros = reading->state;
    if (ros->has_ended)
        return AG_READ_END;
    if (!ros->has_started)
        reading->record = reading->line = 1;
    const enum ag_read_result result =
        ros->has_started || start(ros, reading) ? next_gallery(ros, reading) : AG_READ_FAILED;
    ros->has_ended = result != AG_READ_GALLERY;
    return result;
}

static void clear_ros(void *state)
{
    struct ros *ros = state;
    if (!ros->has_started)
        return;
    ag_map_description_clear(&ros->map);
    ag_raster_clear(&ros->raster);
    ag_exact_point_clear(&ros->step);
    fmpq_clear(ros->error);
}

const struct ag_format ag_format_ros = {.name = "ros",
                                        .detect = ag_map_description_detect,
                                        .next = next_ros,
                                        .state_size = sizeof(struct ros),
                                        .clear = clear_ros,
                                        .is_binary = true,
                                        .is_plan = true};

/* The public writer: it picks a format's script, and keeps what that writes in memory. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "lib/formats/writing/pen.h"
#include "lib/picture/measure.h"
#include "predicates/number/number.h"

static const struct ag_script *const scripts[] = {&ag_script_arcs, &ag_script_wkt, &ag_script_geojson,
                                                  &ag_script_svg,  &ag_script_dxf, NULL};

enum { BOUND_DIGITS = 3, BOUND_BITS = 64 };

struct arcguard_writer {
    const struct ag_script *script;
    struct ag_pen pen;
    struct ag_buffer text;
};

/* Only arcs need it. */
static long magnitude_of(const struct ag_gallery *walls)
{
    long magnitude = LONG_MIN;
    for (uint32_t i = 1; walls->arc_count > 0 && i < walls->ring_starts[1]; i++) {
        const long own = ag_step_magnitude(ag_measure_step(&walls->points[0], &walls->points[i], false));
        magnitude = FLINT_MAX(magnitude, own);
    }
    return magnitude;
}

arcguard_status arcguard_writer_new(arcguard_context *ctx, arcguard_writer **out, const arcguard_gallery *gallery,
                                    const char *format, double tolerance)
{
    *out = NULL;
    const struct ag_script *const *script = scripts;
    while (*script && strcmp((*script)->name, format) != 0)
        script++;
    if (!*script)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "unknown format '%s'; choose arcs, wkt, geojson, svg or dxf", format);
    const arcguard_status status = ag_require_valid(ctx, gallery);
    return status == ARCGUARD_OK ? ag_writer_new(ctx, out, gallery, *script, tolerance) : status;
}

arcguard_status ag_writer_new(arcguard_context *ctx, arcguard_writer **out, const arcguard_gallery *gallery,
                              const struct ag_script *script, double tolerance)
{
    *out = NULL;
    if (!(tolerance >= 0))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "a tolerance is a number that is not negative");
    arcguard_writer *writer = ag_allocate_zeroed(1, sizeof *writer);
    if (!writer)
        return ag_out_of_memory(ctx);
    writer->script = script;
    writer->pen = (struct ag_pen){.out = &writer->text,
                                  .walls = &gallery->walls,
                                  .interior_sides = gallery->cells.interior_sides,
                                  .tolerance = tolerance,
                                  .magnitude = magnitude_of(&gallery->walls)};
    fmpq_init(writer->pen.rounding);
    fmpq_init(writer->pen.straying);
    *out = writer;
    return ARCGUARD_OK;
}

void arcguard_writer_free(arcguard_writer *writer)
{
    if (!writer)
        return;
    ag_buffer_clear(&writer->text);
    fmpq_clear(writer->pen.rounding);
    fmpq_clear(writer->pen.straying);
    free(writer);
}

static void begin(arcguard_writer *writer, const char *tags)
{
    writer->text.length = 0;
    writer->text.failed = false;
    writer->pen.tags = tags ? tags : "";
    fmpq_zero(writer->pen.rounding);
    fmpq_zero(writer->pen.straying);
}

/* Rounds up to a few decimal digits. */
static void shorten(fmpq_t bound)
{
    MPFR_DECL_INIT(value, BOUND_BITS);
    fmpq_get_mpfr(value, bound, MPFR_RNDU);
    char digits[BOUND_DIGITS + 7];
    mpfr_exp_t exponent;
    mpfr_get_str(digits, &exponent, 10, BOUND_DIGITS, value, MPFR_RNDU);
    fmpq_set_str(bound, digits, 10);
    ag_shift_decimals(bound, exponent - BOUND_DIGITS);
}

/* Leaves the bound on all that was lost in `straying`. */
static arcguard_status end(arcguard_context *ctx, arcguard_writer *writer, const char **text)
{
    fmpq_add(writer->pen.straying, writer->pen.straying, writer->pen.rounding);
    if (!fmpq_is_zero(writer->pen.straying))
        shorten(writer->pen.straying);
    *text = ag_buffer_string(&writer->text);
    return *text ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

arcguard_status arcguard_writer_gallery(arcguard_context *ctx, arcguard_writer *writer, const char *tags,
                                        const char **text)
{
    begin(writer, tags);
    writer->script->gallery(&writer->pen);
    return end(ctx, writer, text);
}

/* False if there is no such vertex. */
static bool find_end(struct ag_exact_point *place, const struct ag_gallery *walls, const arcguard_guards *guards,
                     const struct ag_guard *guard, uint32_t end)
{
    if (ag_guard_is_free(guard)) {
        fmpq_set(place->x, guards->set.points[end].x);
        fmpq_set(place->y, guards->set.points[end].y);
        return true;
    }
    const uint32_t point = ag_gallery_point_of_number(walls, end);
    if (point == AG_NONE)
        return false;
    ag_point_get(place, &walls->points[point]);
    ag_gallery_to_input(walls, place);
    return true;
}

static bool write_straight_guard(arcguard_writer *writer, const arcguard_guards *guards, const struct ag_guard *guard)
{
    struct ag_exact_point ends[2];
    ag_exact_point_init(&ends[0]);
    ag_exact_point_init(&ends[1]);
    const bool exists = find_end(&ends[0], writer->pen.walls, guards, guard, guard->from) &&
                        find_end(&ends[1], writer->pen.walls, guards, guard, guard->to);
    if (exists && (guard->type == AG_GUARD_VERTEX || guard->type == AG_GUARD_POINT))
        writer->script->point(&writer->pen, &ends[0]);
    else if (exists)
        writer->script->segment(&writer->pen, ends);
    ag_exact_point_clear(&ends[0]);
    ag_exact_point_clear(&ends[1]);
    return exists;
}

static bool write_edge_guard(arcguard_writer *writer, const struct ag_guard *guard)
{
    const struct ag_gallery *walls = writer->pen.walls;
    const uint32_t from = ag_gallery_point_of_number(walls, guard->from);
    const uint32_t to = ag_gallery_point_of_number(walls, guard->to);
    if (from == AG_NONE || ag_edge_end(walls, from) != to)
        return false;
    const uint32_t ring = ag_gallery_ring_of(walls, from);
    writer->script->edge(&writer->pen,
                         (struct ag_run){ring, from, (to > from ? to : walls->ring_starts[ring + 1]) - from});
    return true;
}

arcguard_status arcguard_writer_guard(arcguard_context *ctx, arcguard_writer *writer, const arcguard_guards *guards,
                                      size_t index, const char *tags, const char **text)
{
    *text = NULL;
    if (!writer->script->edge)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "guards are written as wkt, geojson or dxf, not as %s",
                       writer->script->name);
    if (index >= guards->set.count)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no guard %zu", index);
    const struct ag_guard *guard = &guards->set.items[index];
    begin(writer, tags);
    if (!(guard->type == AG_GUARD_EDGE ? write_edge_guard(writer, guard) : write_straight_guard(writer, guards, guard)))
        return ag_fail(ctx, ARCGUARD_EINVALID, "guard %zu names a vertex or edge that the gallery lacks", index);
    return end(ctx, writer, text);
}

const fmpq *ag_writer_deviation(const arcguard_writer *writer)
{
    return writer->pen.straying;
}

bool arcguard_writer_approximation(const arcguard_writer *writer, mpq_t distance)
{
    fmpq_get_mpq(distance, writer->pen.straying);
    return mpq_sgn(distance) != 0;
}

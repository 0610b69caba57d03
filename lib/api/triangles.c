/* Lists of triangles, and the verdict on them in the input's numbers and in words. */
#include "lib/api/triangles.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "algo/triangulation/tiling_check.h"
#include "lib/api/objects.h"
#include "predicates/number/rounding.h"

/* What the fault does not name is AG_NONE. */
struct arcguard_tiling {
    const char *fault;
    char reason[1024];
    uint32_t triangle, edge[2], vertex;
};

/* A mesh, and what it owns. */
struct placed {
    struct ag_mesh mesh;
    uint32_t *corners;
    struct ag_point *points;
    struct ag_exact_point *values; /* of the points that need one */
    size_t value_count;
};

arcguard_status arcguard_triangles_new(arcguard_context *ctx, arcguard_triangles **out, const size_t *corners,
                                       size_t count)
{
    *out = NULL;
    if (count > AG_MAX_TRIANGLES)
        return ag_fail(ctx, ARCGUARD_ELIMIT, "a list has at most %" PRIu32 " triangles", AG_MAX_TRIANGLES);
    for (size_t i = 0; i < 3 * count; i++)
        if (corners[i] >= AG_NONE)
            return ag_fail(ctx, ARCGUARD_ELIMIT, "triangle %zu: no gallery has a vertex %zu", i / 3, corners[i]);
    arcguard_triangles *triangles = calloc(1, sizeof *triangles);
    if (!triangles || (count > 0 && !ag_indices_reserve(&triangles->numbers, 3 * count))) {
        free(triangles);
        return ag_out_of_memory(ctx);
    }
    for (size_t i = 0; i < 3 * count; i++)
        triangles->numbers.items[triangles->numbers.count++] = (uint32_t)corners[i];
    *out = triangles;
    return ARCGUARD_OK;
}

void arcguard_triangles_free(arcguard_triangles *triangles)
{
    if (!triangles)
        return;
    for (size_t i = 0; i < triangles->place_count; i++)
        ag_exact_point_clear(&triangles->places[i]);
    ag_indices_clear(&triangles->numbers);
    free(triangles->places);
    free(triangles->file);
    free(triangles->highest);
    free(triangles);
}

/* The gallery's points, and after them one for each corner. */
static bool add_places(struct placed *placed, const struct ag_gallery *walls, const arcguard_triangles *triangles)
{
    placed->points = ag_allocate(walls->point_count + triangles->place_count, sizeof *placed->points);
    placed->values = ag_allocate(triangles->place_count, sizeof *placed->values);
    if (!placed->points || !placed->values)
        return false;
    memcpy(placed->points, walls->points, walls->point_count * sizeof *placed->points);
    placed->mesh.points = placed->points;
    for (size_t corner = 0; corner < triangles->place_count; corner++) {
        struct ag_exact_point *value = &placed->values[placed->value_count];
        ag_exact_point_init(value);
        fmpq_set(value->x, triangles->places[corner].x);
        fmpq_set(value->y, triangles->places[corner].y);
        ag_gallery_from_input(walls, value);
        const struct ag_point point = ag_point_of(value);
        if (point.exact)
            placed->value_count++;
        else
            ag_exact_point_clear(value);
        placed->points[placed->mesh.point_count] = point;
        placed->corners[corner] = placed->mesh.point_count++;
    }
    return true;
}

/* All the numbers are the gallery's. */
static bool place(struct placed *placed, const struct ag_gallery *walls, const arcguard_triangles *triangles)
{
    const size_t count = ag_corner_count(triangles);
    placed->corners = ag_allocate(count, sizeof *placed->corners);
    placed->mesh = (struct ag_mesh){walls->points, placed->corners, walls->point_count, (uint32_t)(count / 3)};
    if (!placed->corners)
        return false;
    for (size_t corner = 0; corner < triangles->numbers.count; corner++)
        placed->corners[corner] = ag_gallery_point_of_number(walls, triangles->numbers.items[corner]);
    return triangles->place_count == 0 || add_places(placed, walls, triangles);
}

static void clear_placed(struct placed *placed)
{
    for (size_t i = 0; i < placed->value_count; i++)
        ag_exact_point_clear(&placed->values[i]);
    free(placed->values);
    free(placed->points);
    free(placed->corners);
}

/* Adds to the reason. */
__attribute__((format(printf, 2, 3))) static void say(arcguard_tiling *tiling, const char *format, ...)
{
    const size_t length = strlen(tiling->reason);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(tiling->reason + length, sizeof tiling->reason - length, format, arguments);
    va_end(arguments);
}

static void find_unknown_number(arcguard_tiling *tiling, const struct ag_gallery *walls,
                                const arcguard_triangles *triangles)
{
    size_t corner = 0;
    while (corner < triangles->numbers.count && triangles->numbers.items[corner] < walls->number_count)
        corner++;
    if (corner == triangles->numbers.count)
        return;
    tiling->fault = "bad-triangle";
    tiling->triangle = (uint32_t)(corner / 3);
    for (const struct ag_highest_corner *high = triangles->highest; high && high->corner <= corner; high++)
        if (high->corner == corner) {
            say(tiling, "%.800s:%" PRIu64 ":%" PRIu64 ": ", triangles->file, high->place.line, high->place.column);
            break;
        }
    say(tiling, "triangle %" PRIu32 " has the vertex %" PRIu32 ", but the numbers run from 0 to %" PRIu32,
        tiling->triangle, triangles->numbers.items[corner], walls->number_count - 1);
}

static void say_point(arcguard_tiling *tiling, const struct ag_gallery *walls, const struct ag_point *point)
{
    if (tiling->vertex != AG_NONE) {
        say(tiling, "vertex %" PRIu32, tiling->vertex);
        return;
    }
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, point);
    ag_gallery_to_input(walls, &value);
    say(tiling, "the point %.15g %.15g", ag_nearest_double(value.x), ag_nearest_double(value.y));
    ag_exact_point_clear(&value);
}

/* The words end where the fault's point, if it has one, comes in. */
static const char *say_fault(arcguard_tiling *tiling, const struct ag_tiling_verdict *verdict)
{
    const uint32_t triangle = verdict->triangle;
    switch (verdict->fault) {
    case AG_TILING_EXACT:
        break;
    case AG_TILING_FLIPPED:
        say(tiling, "triangle %" PRIu32 " is flipped", triangle);
        return "flipped";
    case AG_TILING_OVERLAP:
        say(tiling, "triangle %" PRIu32 " overlaps triangle %" PRIu32 " next to ", triangle, verdict->other);
        return "overlap";
    case AG_TILING_OUTSIDE:
        say(tiling, "triangle %" PRIu32 " is outside the gallery next to ", triangle);
        return "outside";
    case AG_TILING_GAP:
        if (triangle == AG_NONE)
            say(tiling, "there is a gap along edge %" PRIu32 "-%" PRIu32 " next to ", tiling->edge[0], tiling->edge[1]);
        else
            say(tiling, "there is a gap beside triangle %" PRIu32 " next to ", triangle);
        return "gap";
    case AG_TILING_ZERO_AREA:
        say(tiling, "triangle %" PRIu32 " has no area", triangle);
        return "zero-area";
    case AG_TILING_UNUSED_VERTEX:
        say(tiling, "no triangle has a corner at ");
        return "unused-vertex";
    case AG_TILING_T_JUNCTION:
        say(tiling, "a side of triangle %" PRIu32 " passes through a corner at ", triangle);
        return "t-junction";
    }
    return NULL;
}

static void describe(arcguard_tiling *tiling, const struct ag_tiling_verdict *verdict, const struct ag_gallery *walls,
                     const struct ag_mesh *mesh)
{
    tiling->triangle = verdict->triangle;
    if (verdict->point < walls->point_count)
        tiling->vertex = walls->numbers[verdict->point];
    if (verdict->wall != AG_NONE) {
        tiling->edge[0] = walls->numbers[ag_edge_start(walls, verdict->wall)];
        tiling->edge[1] = walls->numbers[ag_edge_end(walls, verdict->wall)];
    }
    tiling->fault = say_fault(tiling, verdict);
    if (verdict->point != AG_NONE)
        say_point(tiling, walls, &mesh->points[verdict->point]);
}

static bool check_list(struct ag_stats *stats, arcguard_tiling *tiling, const arcguard_gallery *gallery,
                       const arcguard_triangles *triangles, bool strict)
{
    *tiling = (arcguard_tiling){.triangle = AG_NONE, .edge = {AG_NONE, AG_NONE}, .vertex = AG_NONE};
    find_unknown_number(tiling, &gallery->walls, triangles);
    if (tiling->fault)
        return true;
    struct placed placed = {0};
    struct ag_tiling_verdict verdict;
    const bool ok = place(&placed, &gallery->walls, triangles) &&
                    ag_check_tiling(stats, &verdict, &placed.mesh, &gallery->walls, &gallery->cells, strict);
    if (ok)
        describe(tiling, &verdict, &gallery->walls, &placed.mesh);
    clear_placed(&placed);
    return ok;
}

static arcguard_status require_no_arcs(arcguard_context *ctx, const arcguard_gallery *gallery)
{
    const arcguard_status status = ag_require_valid(ctx, gallery);
    const struct ag_gallery *walls = &gallery->walls;
    for (uint32_t point = 0; status == ARCGUARD_OK && point < walls->point_count; point++)
        if (ag_gallery_arc(walls, point))
            return ag_fail(ctx, ARCGUARD_EMETHOD,
                           "triangles tile only a straight gallery, but edge %" PRIu32 "-%" PRIu32 " is curved",
                           walls->numbers[ag_edge_start(walls, point)], walls->numbers[ag_edge_end(walls, point)]);
    return status;
}

arcguard_status arcguard_verify_triangles(arcguard_context *ctx, arcguard_tiling **out, const arcguard_gallery *gallery,
                                          const arcguard_triangles *triangles, bool strict)
{
    *out = NULL;
    const arcguard_status status = require_no_arcs(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;
    arcguard_tiling *tiling = malloc(sizeof *tiling);
    if (!tiling || !check_list(&ctx->stats, tiling, gallery, triangles, strict)) {
        free(tiling);
        return ag_out_of_memory(ctx);
    }
    *out = tiling;
    return ARCGUARD_OK;
}

void arcguard_tiling_free(arcguard_tiling *tiling)
{
    free(tiling);
}

const char *arcguard_tiling_fault(const arcguard_tiling *tiling)
{
    return tiling->fault;
}

const char *arcguard_tiling_fault_reason(const arcguard_tiling *tiling)
{
    return tiling->fault ? tiling->reason : NULL;
}

static bool give(size_t *out, uint32_t index)
{
    if (index != AG_NONE)
        *out = index;
    return index != AG_NONE;
}

bool arcguard_tiling_fault_triangle(const arcguard_tiling *tiling, size_t *triangle)
{
    return give(triangle, tiling->triangle);
}

bool arcguard_tiling_fault_edge(const arcguard_tiling *tiling, size_t ends[2])
{
    return give(&ends[0], tiling->edge[0]) && give(&ends[1], tiling->edge[1]);
}

bool arcguard_tiling_fault_vertex(const arcguard_tiling *tiling, size_t *number)
{
    return give(number, tiling->vertex);
}

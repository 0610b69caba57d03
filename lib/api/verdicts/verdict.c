#include "lib/api/verdicts/verdict.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "lib/formats/syntax/decimal.h"
#include "lib/formats/table/points.h"
#include "predicates/number/rounding.h"

enum { SIZE_DIGITS = 3, PLACE_DIGITS = 15 };

/* A smaller share reads better as a power of ten. */
static const double LEAST_PERCENT = 0.01;

static arcguard_verdict *new_verdict(void)
{
    arcguard_verdict *verdict = ag_allocate_zeroed(1, sizeof *verdict);
    if (!verdict)
        return NULL;
    verdict->triangle = verdict->other_triangle = verdict->vertex = AG_NONE;
    verdict->edge[0] = verdict->edge[1] = verdict->edge_points[0] = verdict->edge_points[1] = AG_NONE;
    verdict->area = verdict->share = verdict->distance = NAN;
    ag_evidence_init(&verdict->evidence);
    return verdict;
}

void arcguard_verdict_free(arcguard_verdict *verdict)
{
    if (!verdict)
        return;
    ag_evidence_clear(&verdict->evidence);
    ag_gallery_clear(&verdict->cloud);
    free(verdict->corners);
    ag_point_list_clear(&verdict->given_points);
    ag_point_list_clear(&verdict->exact);
    ag_point_list_clear(&verdict->claimed);
    free(verdict);
}

arcguard_status ag_verdict_finish(arcguard_verdict **verdict, arcguard_status status)
{
    if (status != ARCGUARD_OK) {
        arcguard_verdict_free(*verdict);
        *verdict = NULL;
    }
    return status;
}

arcguard_status ag_verdict_on_gallery(arcguard_context *ctx, arcguard_verdict **out, const arcguard_gallery *gallery)
{
    *out = NULL;
    const arcguard_status status = ag_require_valid(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;
    *out = new_verdict();
    if (!*out)
        return ag_out_of_memory(ctx);
    (*out)->gallery = gallery;
    (*out)->frame = &gallery->walls;
    return ARCGUARD_OK;
}

bool ag_list_points(struct ag_point_list *list, const arcguard_points *points)
{
    const size_t count = arcguard_points_count(points), width = 2 * ag_points_ends(points);
    const double *doubles = arcguard_points_doubles(points);
    struct ag_point *items = ag_grow(list->items, &list->capacity, list->count + count, sizeof *items);
    if (!items)
        return false;
    list->items = items;
    struct ag_number xy[2];
    ag_number_init(&xy[0]);
    ag_number_init(&xy[1]);
    bool ok = true;
    for (size_t row = 0; ok && row < count; row++) {
        struct ag_point *point = &items[list->count++];
        if (doubles && ag_in_range(doubles[width * row]) && ag_in_range(doubles[width * row + 1])) {
            *point = (struct ag_point){.x = doubles[width * row], .y = doubles[width * row + 1]};
        } else {
            ag_points_get(xy, points, row);
            ok = ag_exact_blocks_point(&list->exact_values, point, xy, 0);
        }
    }
    ag_number_clear(&xy[0]);
    ag_number_clear(&xy[1]);
    return ok;
}

static bool fill_cloud(struct ag_gallery *cloud, const arcguard_points *points)
{
    const uint32_t count = (uint32_t)arcguard_points_count(points);
    struct ag_point_list list = {0};
    const bool is_listed = ag_list_points(&list, points);
    *cloud = (struct ag_gallery){.point_count = count,
                                 .vertex_count = count,
                                 .number_count = count,
                                 .ring_count = 1,
                                 .points = list.items,
                                 .exact_values = list.exact_values,
                                 .numbers = ag_allocate(count, sizeof *cloud->numbers),
                                 .ring_starts = ag_allocate_zeroed(2, sizeof *cloud->ring_starts)};
    if (!is_listed || !cloud->numbers || !cloud->ring_starts)
        return false;
    for (uint32_t point = 0; point < count; point++)
        cloud->numbers[point] = point;
    cloud->ring_starts[1] = count;
    return true;
}

arcguard_status ag_verdict_on_points(arcguard_context *ctx, arcguard_verdict **out, const arcguard_points *points)
{
    *out = NULL;
    if (arcguard_points_count(points) == 0)
        return ag_fail(ctx, ARCGUARD_EINVALID, "there are no points");
    if (arcguard_points_count(points) > AG_MAX_POINTS)
        return ag_fail(ctx, ARCGUARD_ELIMIT, "a list has at most %" PRIu32 " points", AG_MAX_POINTS);
    const arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    *out = new_verdict();
    if (!*out || !fill_cloud(&(*out)->cloud, points))
        return ag_verdict_finish(out, ag_out_of_memory(ctx));
    (*out)->frame = &(*out)->cloud;
    return ARCGUARD_OK;
}

bool ag_outline_add(struct ag_point_list *outline, const struct ag_point *points, const uint32_t *corners, size_t count)
{
    for (size_t end = 1; end <= 2 * count; end++) {
        const size_t corner = end / 2 % count;
        if (!ag_point_list_push(outline, &points[corners ? corners[corner] : corner]))
            return false;
    }
    return true;
}

/* ---- Words and figures */

void ag_verdict_say(arcguard_verdict *verdict, const char *format, ...)
{
    const size_t length = strlen(verdict->reason);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(verdict->reason + length, sizeof verdict->reason - length, format, arguments);
    va_end(arguments);
}

static void get_place(struct ag_exact_point *place, const arcguard_verdict *verdict)
{
    ag_exact_point_init(place);
    fmpq_set(place->x, verdict->evidence.place.x);
    fmpq_set(place->y, verdict->evidence.place.y);
    ag_gallery_to_input(verdict->frame, place);
}

void ag_verdict_say_place(arcguard_verdict *verdict)
{
    const struct ag_gallery *frame = verdict->frame;
    const struct ag_point point = ag_point_of(&verdict->evidence.place);
    for (uint32_t i = 0; i < frame->point_count && verdict->vertex == AG_NONE; i++)
        if (ag_same_point(&point, &frame->points[i]))
            verdict->vertex = frame->numbers[i];
    if (verdict->vertex != AG_NONE) {
        ag_verdict_say(verdict, "%s %" PRIu32, verdict->gallery ? "vertex" : "point", verdict->vertex);
        return;
    }
    struct ag_exact_point place;
    char x[AG_ROUNDED_BYTES], y[AG_ROUNDED_BYTES];
    get_place(&place, verdict);
    ag_verdict_say(verdict, "the point %s %s", ag_format_rational(x, place.x, PLACE_DIGITS),
                   ag_format_rational(y, place.y, PLACE_DIGITS));
    ag_exact_point_clear(&place);
}

static void say_size(arcguard_verdict *verdict, const char *before, const char *number, const char *after)
{
    const size_t length = strlen(verdict->size);
    (void)snprintf(verdict->size + length, sizeof verdict->size - length, "%s%s%s", before, number, after);
}

/* Says a length or an area in the input's units, and gives it as a double or NaN. */
static double say_figure(arcguard_verdict *verdict, const char *name, const fmpq_t size, int dimension)
{
    if (fmpq_is_zero(size))
        return NAN;
    char number[AG_ROUNDED_BYTES];
    fmpq_t scaled;
    fmpq_init(scaled);
    fmpq_set(scaled, size);
    ag_shift_decimals(scaled, -dimension * (int64_t)verdict->frame->decimals);
    say_size(verdict, verdict->size[0] != '\0' ? ", " : "", name, ag_format_rational(number, scaled, SIZE_DIGITS));
    const double figure = ag_nearest_double(scaled);
    fmpq_clear(scaled);
    return isnormal(figure) ? figure : NAN;
}

void ag_verdict_measure(arcguard_verdict *verdict, double whole, const char *name)
{
    verdict->distance = say_figure(verdict, "distance ", verdict->evidence.distance, 1);
    verdict->area = say_figure(verdict, "area ", verdict->evidence.area, 2);
    const double share = verdict->area / whole;
    if (!isnormal(share))
        return;
    char number[AG_ROUNDED_BYTES];
    const bool is_percent = 100 * share >= LEAST_PERCENT && share < 10;
    verdict->share = share;
    say_size(verdict, " (", ag_format_double(number, is_percent ? 100 * share : share, SIZE_DIGITS),
             is_percent ? "% of " : " of ");
    say_size(verdict, "", name, ")");
}

/* ---- What the caller may ask */

const char *arcguard_verdict_fault(const arcguard_verdict *verdict)
{
    return verdict->fault;
}

const char *arcguard_verdict_reason(const arcguard_verdict *verdict)
{
    return verdict->fault ? verdict->reason : NULL;
}

const char *arcguard_verdict_size(const arcguard_verdict *verdict)
{
    return verdict->size[0] != '\0' ? verdict->size : NULL;
}

double arcguard_verdict_figure(const arcguard_verdict *verdict, const char *key)
{
    if (strcmp(key, "area") == 0)
        return verdict->area;
    if (strcmp(key, "share") == 0)
        return verdict->share;
    return strcmp(key, "distance") == 0 ? verdict->distance : NAN;
}

static bool give(size_t *out, uint32_t index)
{
    if (index != AG_NONE)
        *out = index;
    return index != AG_NONE;
}

bool arcguard_verdict_triangle(const arcguard_verdict *verdict, size_t *triangle)
{
    return give(triangle, verdict->triangle);
}

bool arcguard_verdict_edge(const arcguard_verdict *verdict, size_t ends[2])
{
    return give(&ends[0], verdict->edge[0]) && give(&ends[1], verdict->edge[1]);
}

bool arcguard_verdict_vertex(const arcguard_verdict *verdict, size_t *number)
{
    return give(number, verdict->vertex);
}

bool arcguard_verdict_witness(const arcguard_verdict *verdict, mpq_t x, mpq_t y)
{
    if (!verdict->has_witness)
        return false;
    struct ag_exact_point place;
    get_place(&place, verdict);
    fmpq_get_mpq(x, place.x);
    fmpq_get_mpq(y, place.y);
    ag_exact_point_clear(&place);
    return true;
}

/* The verdict on a visibility polygon.  The true one is what arcguard_visible() writes, which is exact in a straight
   gallery, so both regions come here as galleries. */
#include <inttypes.h>
#include <stdlib.h>

#include "algo/verification/region_check.h"
#include "lib/api/verdicts/verdict.h"
#include "lib/formats/syntax/numeral.h"
#include "predicates/point/construct.h"

/* Whether the ring's signed area is negative.  An invalid gallery has no cells to tell. */
static bool runs_clockwise(const arcguard_gallery *part, uint32_t ring)
{
    const struct ag_gallery *walls = &part->walls;
    if (part->fault.kind == AG_FAULT_NONE)
        return (part->cells.interior_sides[ring] < 0) == (ring == 0);
    const uint32_t first = walls->ring_starts[ring];
    fmpq_t sum, term;
    fmpq_init(sum);
    fmpq_init(term);
    for (uint32_t point = first + 2; point < walls->ring_starts[ring + 1]; point++) {
        ag_triangle_area(term, &walls->points[first], &walls->points[point - 1], &walls->points[point]);
        fmpq_add(sum, sum, term);
    }
    const bool is_negative = fmpq_sgn(sum) < 0;
    fmpq_clear(sum);
    fmpq_clear(term);
    return is_negative;
}

/* Adds the rings in the frame's coordinates, the outer one counter-clockwise and the holes clockwise. */
static bool add_part(struct ag_point_list *outline, const arcguard_gallery *part, const struct ag_gallery *frame)
{
    const struct ag_gallery *walls = &part->walls;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    bool ok = true;
    for (uint32_t ring = 0; ok && ring < walls->ring_count; ring++) {
        const bool reverses = runs_clockwise(part, ring) == (ring == 0);
        const size_t start = outline->count;
        uint32_t point = walls->ring_starts[ring];
        do {
            ag_point_get(&value, &walls->points[point]);
            ag_gallery_to_input(walls, &value);
            ag_gallery_from_input(frame, &value);
            ok = ag_point_list_push_value(outline, &value);
            if (ok && outline->count > start + 1) {
                const struct ag_point again = outline->items[outline->count - 1];
                ok = ag_point_list_push(outline, &again);
            }
            point = reverses ? ag_ring_previous(walls, ring, point) : ag_ring_next(walls, ring, point);
        } while (ok && point != walls->ring_starts[ring]);
        if (ok) {
            const struct ag_point closing = outline->items[start];
            ok = ag_point_list_push(outline, &closing);
        }
    }
    ag_exact_point_clear(&value);
    return ok;
}

static arcguard_status add_claimed(arcguard_context *ctx, arcguard_verdict *verdict, const arcguard_gallery *part)
{
    if (!part)
        return ARCGUARD_OK;
    if (part->walls.point_count == 0)
        return ag_fail(ctx, ARCGUARD_EINVALID, "the region is no polygon: %s", part->reason);
    const arcguard_status status = ag_require_straight(ctx, &part->walls, "the region must be straight");
    if (status != ARCGUARD_OK)
        return status;
    return add_part(&verdict->claimed, part, verdict->frame) ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

static arcguard_status read_exact(arcguard_context *ctx, arcguard_verdict *verdict, FILE *stream)
{
    const bool binary64 = ctx->binary64;
    ctx->binary64 = false;
    arcguard_reader *reader;
    arcguard_status status = arcguard_reader_new(ctx, &reader, stream, "what is seen", "arcs");
    while (status == ARCGUARD_OK) {
        arcguard_gallery *part;
        status = arcguard_reader_next(ctx, reader, &part);
        if (part && !add_part(&verdict->exact, part, verdict->frame))
            status = ag_out_of_memory(ctx);
        arcguard_gallery_free(part);
    }
    arcguard_reader_free(reader);
    ctx->binary64 = binary64;
    return status == ARCGUARD_END ? ARCGUARD_OK : status;
}

static arcguard_status add_exact(arcguard_context *ctx, arcguard_verdict *verdict, const arcguard_region *seen)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    const bool is_written = stream && arcguard_region_write(ctx, seen, stream, "arcs") == ARCGUARD_OK;
    const bool is_closed = stream && fclose(stream) == 0;
    stream = is_written && is_closed && text ? fmemopen(text, length, "r") : NULL;
    const arcguard_status status = stream ? read_exact(ctx, verdict, stream) : ag_out_of_memory(ctx);
    if (stream)
        (void)fclose(stream);
    free(text);
    return status;
}

static bool compare(struct ag_stats *stats, arcguard_verdict *verdict, const fmpq_t margin, double seen_area)
{
    struct ag_evidence *evidence = &verdict->evidence;
    if (!ag_find_excess(stats, evidence, &verdict->claimed, &verdict->exact, margin))
        return false;
    const bool has_extra = evidence->has_place;
    if (!has_extra && !ag_find_excess(stats, evidence, &verdict->exact, &verdict->claimed, margin))
        return false;
    if (evidence->has_place) {
        verdict->fault = has_extra ? "extra" : "missing";
        verdict->has_witness = true;
        ag_verdict_say_place(verdict);
        ag_verdict_say(verdict,
                       has_extra ? " is in the region, but is not seen" : " is seen, but is not in the region");
        ag_verdict_measure(verdict, seen_area, "what is seen");
    }
    return true;
}

static arcguard_status check(arcguard_context *ctx, arcguard_verdict *verdict, const arcguard_guards *guards,
                             const char *within)
{
    if (arcguard_guards_count(guards) == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no guard");
    for (uint32_t guard = 0; guard < guards->set.count; guard++)
        if (ag_guards_limits(&guards->set, guard)->has[AG_LIMIT_RANGE])
            return ag_fail(ctx, ARCGUARD_EMETHOD, "guard %" PRIu32 " has a range, so what it sees is no polygon",
                           guard);
    fmpq_t margin;
    fmpq_init(margin);
    arcguard_region *seen = NULL;
    arcguard_status status = within ? ag_parse_distance(ctx, margin, "within", within) : ARCGUARD_OK;
    ag_shift_decimals(margin, verdict->frame->decimals);
    if (status == ARCGUARD_OK)
        status = arcguard_visible(ctx, &seen, verdict->gallery, guards, true);
    if (status == ARCGUARD_OK)
        status = add_exact(ctx, verdict, seen);
    if (status == ARCGUARD_OK && !compare(&ctx->stats, verdict, margin, arcguard_region_area(seen)))
        status = ag_out_of_memory(ctx);
    arcguard_region_free(seen);
    fmpq_clear(margin);
    return status;
}

arcguard_status arcguard_verify_visible(arcguard_context *ctx, arcguard_verdict **out, const arcguard_gallery *gallery,
                                        const arcguard_guards *guards, const arcguard_gallery *const *parts,
                                        size_t part_count, const char *within)
{
    arcguard_status status = ag_verdict_on_gallery(ctx, out, gallery);
    if (status == ARCGUARD_OK)
        status = ag_require_straight(ctx, &gallery->walls, "a region is judged only in a straight gallery");
    for (size_t i = 0; status == ARCGUARD_OK && i < part_count; i++)
        status = add_claimed(ctx, *out, parts[i]);
    return ag_verdict_finish(out, status == ARCGUARD_OK ? check(ctx, *out, guards, within) : status);
}

/* Predicate queries, one a line, and the claims after them. */
#include <stdlib.h>
#include <string.h>

#include "lib/api/predicates/intersect.h"
#include "lib/formats/queries/claims.h"
#include "lib/formats/queries/operands.h"
#include "lib/formats/syntax/numeral.h"

struct arcguard_query_reader {
    struct ag_source source;
    uint64_t line; /* of the last query; 0 before the first */
    bool has_ended;
    struct ag_operands operands;
    struct ag_claim_judge judge;
    int point_count; /* of the last query, if it was `intersect`; else -1 */
    double points[2 * AG_MOST_COMMON_POINTS];
    const char *kinds[AG_MOST_COMMON_POINTS];
};

arcguard_status arcguard_query_reader_new(arcguard_context *ctx, arcguard_query_reader **out, FILE *stream,
                                          const char *name)
{
    *out = NULL;
    const arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    arcguard_query_reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return ag_out_of_memory(ctx);
    fmpq_init(reader->judge.tolerance);
    reader->point_count = -1;
    if (!ag_source_init(&reader->source, stream, name)) {
        arcguard_query_reader_free(reader);
        return ag_out_of_memory(ctx);
    }
    reader->source.by_line = true;
    *out = reader;
    return ARCGUARD_OK;
}

void arcguard_query_reader_free(arcguard_query_reader *reader)
{
    if (!reader)
        return;
    ag_source_clear(&reader->source);
    ag_operands_clear(&reader->operands);
    fmpq_clear(reader->judge.tolerance);
    free(reader);
}

arcguard_status arcguard_query_reader_set_tolerance(arcguard_context *ctx, arcguard_query_reader *reader,
                                                    const char *within)
{
    const arcguard_status status = ag_parse_distance(ctx, reader->judge.tolerance, "within", within);
    reader->judge.has_tolerance |= status == ARCGUARD_OK;
    return status;
}

/* NULL after a failure.  Without a place for the claim, it is passed over. */
static const char *answer_line(struct ag_stats *stats, arcguard_query_reader *reader, const char **claim)
{
    const struct ag_operands *operands = &reader->operands;
    const struct ag_query_form *form = ag_read_query(&reader->source, &reader->operands);
    if (!form)
        return NULL;
    const char *answer = ag_query_answer(stats, form, operands);
    const bool has_points = operands->wants_points && ag_is_digit(*answer);
    struct ag_intersection intersection;
    reader->point_count = operands->wants_points ? 0 : -1;
    if (has_points) {
        const struct ag_curve a = ag_operands_curve(operands, 0), b = ag_operands_curve(operands, 1);
        ag_intersection_init(&intersection, &a, &b);
        reader->point_count = ag_list_common_points(reader->points, reader->kinds, &intersection);
    }
    const bool ok = !claim || ag_judge_claim(&reader->judge, &reader->source, form, operands->wants_points,
                                             has_points ? &intersection : NULL, claim, &answer);
    if (has_points)
        ag_intersection_clear(&intersection);
    return ok ? answer : NULL;
}

/* Stops before the next query.  The line before it is left only now, so that its answer did not wait for more input. */
static arcguard_status find_query(arcguard_query_reader *reader, bool skips_claims)
{
    struct ag_source *source = &reader->source;
    const bool is_first = reader->line == 0;
    if (!is_first)
        ag_source_skip_line(source);
    else if (!ag_source_start(source))
        return source->status;
    while (ag_source_skip_space(source) == '=' && skips_claims)
        ag_source_skip_line(source);
    if (ag_source_peek(source) != EOF)
        return ARCGUARD_OK;
    if (!is_first)
        return ARCGUARD_END;
    ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX, "the input holds no query");
    return source->status;
}

static arcguard_status next_query(arcguard_context *ctx, arcguard_query_reader *reader, const char **claim,
                                  const char **answer)
{
    *answer = NULL;
    reader->point_count = -1;
    if (reader->has_ended)
        return ARCGUARD_END;
    struct ag_source *source = &reader->source;
    source->ctx = ctx;
    arcguard_status status = ag_require_ieee(ctx);
    if (status == ARCGUARD_OK)
        status = find_query(reader, claim == NULL);
    reader->has_ended = status != ARCGUARD_OK;
    if (status != ARCGUARD_END)
        reader->line = source->line;
    if (status == ARCGUARD_OK) {
        *answer = answer_line(&ctx->stats, reader, claim);
        ag_operands_reset(&reader->operands);
        status = *answer ? ARCGUARD_OK : source->status;
    }
    if (ag_source_is_sound(source))
        return status;
    *answer = NULL;
    reader->has_ended = true;
    return source->status;
}

arcguard_status arcguard_query_reader_next(arcguard_context *ctx, arcguard_query_reader *reader, const char **answer)
{
    return next_query(ctx, reader, NULL, answer);
}

arcguard_status arcguard_query_reader_next_claim(arcguard_context *ctx, arcguard_query_reader *reader,
                                                 const char **claim, const char **answer)
{
    const arcguard_status status = next_query(ctx, reader, claim, answer);
    if (status != ARCGUARD_OK)
        *claim = NULL;
    return status;
}

uint64_t arcguard_query_reader_line(const arcguard_query_reader *reader)
{
    return reader->line;
}

int arcguard_query_reader_points(const arcguard_query_reader *reader, double points[8], const char *kinds[4])
{
    memcpy(points, reader->points, sizeof reader->points);
    memcpy((void *)kinds, (const void *)reader->kinds, sizeof reader->kinds);
    return reader->point_count;
}

/* Predicate queries, one a line, and the claims after them. */
#include <stdlib.h>
#include <string.h>

#include "lib/read/operands.h"

/* A wrong count of common points is a claim like any other, up to this many digits. */
enum { COUNT_DIGITS = 20 };

struct arcguard_queries {
    struct ag_source source;
    uint64_t line; /* of the last query; 0 before the first */
    bool has_ended;
    struct ag_operands operands;
    char claimed_count[COUNT_DIGITS + 1];
};

arcguard_status arcguard_queries_new(arcguard_context *ctx, arcguard_queries **out, FILE *stream, const char *name)
{
    *out = NULL;
    const arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    arcguard_queries *queries = calloc(1, sizeof *queries);
    if (!queries)
        return ag_out_of_memory(ctx);
    if (!ag_source_init(&queries->source, stream, name)) {
        arcguard_queries_free(queries);
        return ag_out_of_memory(ctx);
    }
    queries->source.by_line = true;
    *out = queries;
    return ARCGUARD_OK;
}

void arcguard_queries_free(arcguard_queries *queries)
{
    if (!queries)
        return;
    ag_source_clear(&queries->source);
    ag_operands_clear(&queries->operands);
    free(queries);
}

/* A count without its leading zeros; NULL for any other word. */
static const char *keep_count(arcguard_queries *queries, struct ag_text word)
{
    for (; word.length > 1 && word.bytes[0] == '0'; word.length--)
        word.bytes++;
    if (word.length == 0 || word.length > COUNT_DIGITS || strspn(word.bytes, "0123456789") != word.length)
        return NULL;
    memcpy(queries->claimed_count, word.bytes, word.length);
    queries->claimed_count[word.length] = '\0';
    return queries->claimed_count;
}

/* NULL if the word is no claim about such a query. */
static const char *claim_of(arcguard_queries *queries, const struct ag_query_form *form, struct ag_text word)
{
    static const char *const signs[][2] = {{"-1", "-1"}, {"0", "-0"}, {"1", "+1"}};
    for (size_t i = 0; i < sizeof signs / sizeof *signs && form->has_signs; i++)
        if (ag_text_is(word, signs[i][0]) || ag_text_is(word, signs[i][1]))
            return form->answers[i];
    for (size_t i = 0; form->answers[i]; i++)
        if (ag_text_is(word, form->answers[i]))
            return form->answers[i];
    return form == &ag_query_forms[AG_QUERY_MEET] ? keep_count(queries, word) : NULL;
}

static bool read_claim(arcguard_queries *queries, const struct ag_query_form *form, const char **claim)
{
    struct ag_source *source = &queries->source;
    if (ag_source_peek(source) != '=')
        return ag_source_expected(source, "'=' and a claim");
    source->cursor++;
    ag_source_skip_blanks(source);
    const struct ag_text word = ag_source_word(source);
    *claim = word.length <= AG_MAX_WORD ? claim_of(queries, form, word) : NULL;
    if (!*claim)
        return ag_source_expected(source, form->claims);
    source->cursor += word.length;
    return ag_ends_line(ag_source_skip_blanks(source)) || ag_source_expected(source, "nothing after the claim");
}

/* NULL after a failure.  Without a place for the claim, it is passed over. */
static const char *answer_line(struct ag_stats *stats, arcguard_queries *queries, const char **claim)
{
    const struct ag_query_form *form = ag_read_query(&queries->source, &queries->operands);
    if (!form || (claim && !read_claim(queries, form, claim)))
        return NULL;
    return ag_query_answer(stats, form, &queries->operands);
}

/* Stops before the next query.  The line before it is left only now, so that its answer did not wait for more input. */
static arcguard_status find_query(arcguard_queries *queries, bool skips_claims)
{
    struct ag_source *source = &queries->source;
    const bool is_first = queries->line == 0;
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

static arcguard_status next_query(arcguard_context *ctx, arcguard_queries *queries, const char **claim,
                                  const char **answer)
{
    *answer = NULL;
    if (queries->has_ended)
        return ARCGUARD_END;
    struct ag_source *source = &queries->source;
    source->ctx = ctx;
    arcguard_status status = ag_require_ieee(ctx);
    if (status == ARCGUARD_OK)
        status = find_query(queries, claim == NULL);
    queries->has_ended = status != ARCGUARD_OK;
    if (status != ARCGUARD_END)
        queries->line = source->line;
    if (status == ARCGUARD_OK) {
        *answer = answer_line(&ctx->stats, queries, claim);
        ag_operands_reset(&queries->operands);
        status = *answer ? ARCGUARD_OK : source->status;
    }
    if (ag_source_is_sound(source))
        return status;
    *answer = NULL;
    queries->has_ended = true;
    return source->status;
}

arcguard_status arcguard_queries_next(arcguard_context *ctx, arcguard_queries *queries, const char **answer)
{
    return next_query(ctx, queries, NULL, answer);
}

arcguard_status arcguard_queries_next_claim(arcguard_context *ctx, arcguard_queries *queries, const char **claim,
                                            const char **answer)
{
    const arcguard_status status = next_query(ctx, queries, claim, answer);
    if (status != ARCGUARD_OK)
        *claim = NULL;
    return status;
}

uint64_t arcguard_queries_line(const arcguard_queries *queries)
{
    return queries->line;
}

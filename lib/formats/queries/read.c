/* Predicate queries, one a line, and the claims after them. */
#include <stdlib.h>
#include <string.h>

#include "lib/formats/queries/operands.h"

/* A wrong count of common points is a claim like any other, up to this many digits. */
enum { COUNT_DIGITS = 20 };

struct arcguard_query_reader {
    struct ag_source source;
    uint64_t line; /* of the last query; 0 before the first */
    bool has_ended;
    struct ag_operands operands;
    char claimed_count[COUNT_DIGITS + 1];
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
    free(reader);
}

/* A count without its leading zeros; NULL for any other word. */
static const char *keep_count(arcguard_query_reader *reader, struct ag_text word)
{
    for (; word.length > 1 && word.bytes[0] == '0'; word.length--)
        word.bytes++;
    if (word.length == 0 || word.length > COUNT_DIGITS || strspn(word.bytes, "0123456789") != word.length)
        return NULL;
    memcpy(reader->claimed_count, word.bytes, word.length);
    reader->claimed_count[word.length] = '\0';
    return reader->claimed_count;
}

/* NULL if the word is no claim about such a query. */
static const char *claim_of(arcguard_query_reader *reader, const struct ag_query_form *form, struct ag_text word)
{
    static const char *const signs[][2] = {{"-1", "-1"}, {"0", "-0"}, {"1", "+1"}};
    for (size_t i = 0; i < sizeof signs / sizeof *signs && form->has_signs; i++)
        if (ag_text_is(word, signs[i][0]) || ag_text_is(word, signs[i][1]))
            return form->answers[i];
    for (size_t i = 0; form->answers[i]; i++)
        if (ag_text_is(word, form->answers[i]))
            return form->answers[i];
    return form == &ag_query_forms[AG_QUERY_MEET] ? keep_count(reader, word) : NULL;
}

static bool read_claim(arcguard_query_reader *reader, const struct ag_query_form *form, const char **claim)
{
    struct ag_source *source = &reader->source;
    if (ag_source_peek(source) != '=')
        return ag_source_expected(source, "'=' and a claim");
    source->cursor++;
    ag_source_skip_blanks(source);
    const struct ag_text word = ag_source_word(source);
    *claim = word.length <= AG_MAX_WORD ? claim_of(reader, form, word) : NULL;
    if (!*claim)
        return ag_source_expected(source, form->claims);
    source->cursor += word.length;
    return ag_ends_line(ag_source_skip_blanks(source)) || ag_source_expected(source, "nothing after the claim");
}

/* NULL after a failure.  Without a place for the claim, it is passed over. */
static const char *answer_line(struct ag_stats *stats, arcguard_query_reader *reader, const char **claim)
{
    const struct ag_query_form *form = ag_read_query(&reader->source, &reader->operands);
    if (!form || (claim && !read_claim(reader, form, claim)))
        return NULL;
    return ag_query_answer(stats, form, &reader->operands);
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

#include "cli/guard_words.h"

#include "cli/exit.h"
#include "cli/suggest.h"

static void refuse_guard(const arcguard_context *ctx, const char *first_word)
{
    struct suggestion suggestion = {.typed = first_word};
    for (arcguard_guard_type type = 0; arcguard_guard_type_name(type); type++)
        suggestion_offer(&suggestion, arcguard_guard_type_name(type));
    if (suggestion.best && suggestion.distance > 0)
        complain("%s; did you mean '%s'?", arcguard_message(ctx), suggestion.best);
    else
        complain("%s", arcguard_message(ctx));
}

arcguard_guards *read_guard_words(const struct options *options)
{
    struct text line = {0};
    for (size_t i = 1; i < options->argument_count; i++)
        text_format(&line, "%s ", options->arguments[i]);
    FILE *stream = allocated(fmemopen(line.bytes, line.length, "r"));
    arcguard_context *ctx = options_context(options);
    arcguard_guard_reader *reader;
    arcguard_guards *guards = NULL;
    arcguard_status status = arcguard_guard_reader_new(ctx, &reader, stream, "GUARD");
    if (status == ARCGUARD_OK)
        status = arcguard_guard_reader_next(ctx, reader, &guards);
    if (status != ARCGUARD_OK && status != ARCGUARD_END) {
        refuse_guard(ctx, options->arguments[1]);
    } else if (!guards || arcguard_guards_count(guards) != 1) {
        complain("this needs one guard, such as 'vertex 5' or 'point 1 2'");
        arcguard_guards_free(guards);
        guards = NULL;
    }
    arcguard_guard_reader_free(reader);
    arcguard_context_free(ctx);
    fclose(stream);
    text_clear(&line);
    return guards;
}

/* yajl is fed no more than a line at a time, so the source keeps counting lines.  yajl does not survive a failed
   allocation, so the limits on depth and on the length of a token keep its memory small.

   Python writes NaN and Infinity, which yajl refuses.  So the feeding stops before each, and yajl gets null instead. */
#include "lib/formats/syntax/json.h"

#include <string.h>

#include <yajl/yajl_parse.h>

struct parsing {
    struct ag_source *source;
    ag_json_handler *handler;
    void *state;
    yajl_handle parser;
    unsigned depth;
    size_t pending;       /* bytes fed in this line since the last token */
    const char *stand_in; /* the word that the next null stands for, or NULL */
    bool is_complete;
    bool in_string, is_escaped; /* after the bytes fed so far */
};

/* That many bytes before where yajl stands. */
static struct ag_place place_back(const struct parsing *parsing, size_t bytes)
{
    struct ag_place place = ag_source_place(parsing->source);
    place.column += yajl_get_bytes_consumed(parsing->parser);
    place.column = place.column > bytes ? place.column - bytes : 1;
    return place;
}

/* Zero stops yajl, after a failure and after the value's last token. */
static int deliver(struct parsing *parsing, enum ag_json_type type, const char *bytes, size_t length)
{
    const size_t quotes = type == AG_JSON_KEY || type == AG_JSON_STRING ? 2 : 0;
    parsing->pending = 0;
    parsing->depth -= type == AG_JSON_END;
    struct ag_json_token token = {type, {bytes, length}, parsing->depth, place_back(parsing, length + quotes)};
    if (parsing->stand_in && type == AG_JSON_LITERAL)
        token.text = (struct ag_text){parsing->stand_in, strlen(parsing->stand_in)};
    parsing->depth += type == AG_JSON_OBJECT || type == AG_JSON_ARRAY;
    if (parsing->depth > AG_MAX_JSON_DEPTH)
        return ag_source_fail(parsing->source, token.place, ARCGUARD_ELIMIT, "JSON may be nested at most %d deep",
                              AG_MAX_JSON_DEPTH);
    if (!parsing->handler(parsing->state, &token))
        return 0;
    parsing->is_complete = parsing->depth == 0;
    return !parsing->is_complete;
}

static int on_null(void *parsing)
{
    return deliver(parsing, AG_JSON_LITERAL, "null", 4);
}

static int on_boolean(void *parsing, int value)
{
    return deliver(parsing, AG_JSON_LITERAL, value ? "true" : "false", value ? 4 : 5);
}

static int on_number(void *parsing, const char *bytes, size_t length)
{
    return deliver(parsing, AG_JSON_NUMBER, bytes, length);
}

static int on_string(void *parsing, const unsigned char *bytes, size_t length)
{
    return deliver(parsing, AG_JSON_STRING, (const char *)bytes, length);
}

static int on_key(void *parsing, const unsigned char *bytes, size_t length)
{
    return deliver(parsing, AG_JSON_KEY, (const char *)bytes, length);
}

static int on_object(void *parsing)
{
    return deliver(parsing, AG_JSON_OBJECT, "{", 1);
}

static int on_object_end(void *parsing)
{
    return deliver(parsing, AG_JSON_END, "}", 1);
}

static int on_array(void *parsing)
{
    return deliver(parsing, AG_JSON_ARRAY, "[", 1);
}

static int on_array_end(void *parsing)
{
    return deliver(parsing, AG_JSON_END, "]", 1);
}

/* yajl's text reads "parse error: cause.\n". */
static bool fail_as_yajl_says(const struct parsing *parsing)
{
    unsigned char *text = yajl_get_error(parsing->parser, 0, NULL, 0);
    if (!text)
        return ag_source_out_of_memory(parsing->source);
    const char *colon = strstr((const char *)text, ": ");
    const char *cause = colon ? colon + 2 : (const char *)text;
    ag_source_fail(parsing->source, place_back(parsing, 1), ARCGUARD_ESYNTAX, "this is not JSON: %.*s",
                   (int)strcspn(cause, ".\n"), cause);
    yajl_free_error(parsing->parser, text);
    return false;
}

static bool feed(struct parsing *parsing, const char *bytes, size_t length)
{
    const yajl_status status = yajl_parse(parsing->parser, (const unsigned char *)bytes, length);
    if (status == yajl_status_error)
        return fail_as_yajl_says(parsing);
    return status == yajl_status_ok || parsing->is_complete;
}

/* Short, as a value may end long before its line does; longer inside a long token, which yajl scans anew each time. */
static size_t portion_length(struct parsing *parsing)
{
    enum { SHORTEST = 1024, LONGEST = 65536 };
    static const bool is_notable[256] = {
        ['\n'] = true, ['\r'] = true, ['"'] = true, ['\\'] = true, ['N'] = true, ['I'] = true};
    const char *start = parsing->source->cursor;
    const size_t ready = (size_t)(parsing->source->end - start);
    const size_t wanted = parsing->pending < LONGEST ? parsing->pending + SHORTEST : LONGEST;
    const size_t most = ready < wanted ? ready : wanted;
    size_t length = 0;
    for (; length < most; length++) {
        const char byte = start[length];
        if (!is_notable[(unsigned char)byte] && !parsing->is_escaped)
            continue;
        if (byte == '\n' || byte == '\r' || (ag_is_letter(byte) && !parsing->in_string && length > 0))
            break;
        parsing->in_string ^= byte == '"' && !parsing->is_escaped;
        parsing->is_escaped = byte == '\\' && !parsing->is_escaped;
    }
    return length - (length > 1 && start[length - 1] == '-' && !parsing->in_string);
}

static const char *non_finite_word(struct ag_source *source)
{
    static const char *const words[] = {"NaN", "Infinity", "-Infinity"};
    while ((size_t)(source->end - source->cursor) < sizeof "-Infinity" && ag_source_refill(source))
        continue;
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (*source->cursor == *words[i] && strncmp(source->cursor, words[i], strlen(words[i])) == 0)
            return words[i];
    return NULL;
}

/* Feeds some of the line. */
static bool feed_text(struct parsing *parsing)
{
    struct ag_source *source = parsing->source;
    const char first = *source->cursor;
    parsing->stand_in =
        !parsing->in_string && (first == 'N' || first == 'I' || first == '-') ? non_finite_word(source) : NULL;
    const size_t length = parsing->stand_in ? strlen(parsing->stand_in) : portion_length(parsing);
    parsing->pending += length;
    if (parsing->pending > 2 * (size_t)AG_MAX_WORD)
        return ag_source_fail(source, ag_source_place(source), ARCGUARD_ELIMIT, "a string or number is too long");
    if (!(parsing->stand_in ? feed(parsing, "null", strlen("null")) : feed(parsing, source->cursor, length)))
        return false;
    const size_t consumed = yajl_get_bytes_consumed(parsing->parser);
    source->cursor += parsing->is_complete && (!parsing->stand_in || consumed == 0) ? consumed : length;
    return true;
}

static bool feed_line_end(struct parsing *parsing, bool is_last)
{
    parsing->pending = 0;
    if (!feed(parsing, is_last ? " " : "\n", 1))
        return false;
    if (parsing->is_complete)
        return true;
    if (is_last)
        return ag_source_expected(parsing->source, "the rest of the JSON");
    ag_source_skip_line(parsing->source);
    return true;
}

bool ag_json_read(struct ag_source *source, bool within_line, ag_json_handler *handler, void *state)
{
    static const yajl_callbacks callbacks = {.yajl_null = on_null,
                                             .yajl_boolean = on_boolean,
                                             .yajl_number = on_number,
                                             .yajl_string = on_string,
                                             .yajl_start_map = on_object,
                                             .yajl_map_key = on_key,
                                             .yajl_end_map = on_object_end,
                                             .yajl_start_array = on_array,
                                             .yajl_end_array = on_array_end};
    struct parsing parsing = {.source = source, .handler = handler, .state = state};
    parsing.parser = yajl_alloc(&callbacks, NULL, &parsing);
    if (!parsing.parser)
        return ag_source_out_of_memory(source);
    /* A property in another encoding must not end a whole collection. */
    yajl_config(parsing.parser, yajl_dont_validate_strings, 1);
    bool is_sound = true;
    while (is_sound && !parsing.is_complete) {
        const int byte = ag_source_peek(source);
        if (byte == '\n' || byte == '\r' || byte == EOF)
            is_sound = feed_line_end(&parsing, within_line || byte == EOF);
        else
            is_sound = feed_text(&parsing);
    }
    yajl_free(parsing.parser);
    return is_sound;
}

bool ag_json_expected(struct ag_source *source, const struct ag_json_token *token, const char *what)
{
    enum { SHOWN_BYTES = 32 };
    if (token->type == AG_JSON_KEY || token->type == AG_JSON_STRING)
        return ag_source_fail(source, token->place, ARCGUARD_ESYNTAX, "expected %s, found a string", what);
    const bool is_long = token->text.length > SHOWN_BYTES;
    return ag_source_fail(source, token->place, ARCGUARD_ESYNTAX, "expected %s, found '%.*s%s'", what,
                          is_long ? SHOWN_BYTES : (int)token->text.length, token->text.bytes, is_long ? "..." : "");
}

/* A token is its type, line, column and length, each in groups of seven bits, and then its text. */
#include "lib/formats/syntax/json_tape.h"

#include <string.h>

#include "predicates/memory.h"

enum { MORE = 0x80, MOST_HEAD_BYTES = 4 * 10 };

static char *put(char *out, uint64_t value)
{
    for (; value >= MORE; value >>= 7)
        *out++ = (char)(value | MORE);
    *out++ = (char)value;
    return out;
}

static inline uint64_t get(const struct ag_tape *tape, size_t *position)
{
    uint64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
        const unsigned char byte = (unsigned char)tape->bytes[(*position)++];
        value |= (uint64_t)(byte % MORE) << shift;
        if (byte < MORE)
            return value;
    }
}

bool ag_tape_add(struct ag_tape *tape, const struct ag_json_token *token)
{
    char *bytes = ag_grow(tape->bytes, &tape->capacity, tape->length + MOST_HEAD_BYTES + token->text.length, 1);
    if (!bytes)
        return false;
    tape->bytes = bytes;
    char *out = put(bytes + tape->length, token->type);
    out = put(out, token->place.line);
    out = put(out, token->place.column);
    out = put(out, token->text.length);
    memcpy(out, token->text.bytes, token->text.length);
    tape->length = (size_t)(out - bytes) + token->text.length;
    return true;
}

struct ag_json_token ag_tape_next(const struct ag_tape *tape, size_t *position)
{
    struct ag_json_token token = {.type = (enum ag_json_type)get(tape, position)};
    token.place.line = get(tape, position);
    token.place.column = get(tape, position);
    token.text.length = (size_t)get(tape, position);
    token.text.bytes = tape->bytes + *position;
    *position += token.text.length;
    return token;
}

void ag_tape_skip(const struct ag_tape *tape, size_t *position)
{
    int open = 0;
    do {
        const struct ag_json_token token = ag_tape_next(tape, position);
        open += ag_token_nesting(&token);
    } while (open > 0);
}

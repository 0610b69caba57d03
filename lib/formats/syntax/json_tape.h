/* Tokens of JSON kept for later, with their places, in little more room than their text. */
#ifndef AG_SYNTAX_JSON_TAPE_H
#define AG_SYNTAX_JSON_TAPE_H

#include "lib/formats/syntax/json.h"

/* {0} is empty.  A position is an offset into the bytes. */
struct ag_tape {
    char *bytes;
    size_t length, capacity;
};

/* False when out of memory. */
bool ag_tape_add(struct ag_tape *tape, const struct ag_json_token *token);

/* The token at the position, which moves on.  It has no depth, and its text lasts until the tape changes. */
struct ag_json_token ag_tape_next(const struct ag_tape *tape, size_t *position);
/* Moves past the whole value at the position. */
void ag_tape_skip(const struct ag_tape *tape, size_t *position);

static inline struct ag_json_token ag_tape_peek(const struct ag_tape *tape, size_t position)
{
    return ag_tape_next(tape, &position);
}

/* By how much a token changes the count of open objects and arrays. */
static inline int ag_token_nesting(const struct ag_json_token *token)
{
    return (token->type == AG_JSON_OBJECT || token->type == AG_JSON_ARRAY) - (token->type == AG_JSON_END);
}

#endif

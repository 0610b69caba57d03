/* JSON from a source, as a stream of tokens, each with its place.  Numbers come as they were written. */
#ifndef AG_SYNTAX_JSON_H
#define AG_SYNTAX_JSON_H

#include "lib/formats/syntax/source.h"

enum { AG_MAX_JSON_DEPTH = 256 };

enum ag_json_type {
    AG_JSON_OBJECT,
    AG_JSON_ARRAY,
    AG_JSON_END, /* of either */
    AG_JSON_KEY,
    AG_JSON_STRING,
    AG_JSON_NUMBER,
    AG_JSON_LITERAL /* true, false or null; or NaN, Infinity or -Infinity */
};

struct ag_json_token {
    enum ag_json_type type;
    struct ag_text text;   /* without quotes and escapes; it lasts for the call */
    unsigned depth;        /* how many objects and arrays lie around it; their own marks are outside them */
    struct ag_place place; /* of its first byte, or inside it for a string with escapes */
};

/* False, after a failure of the source, to stop. */
typedef bool ag_json_handler(void *state, const struct ag_json_token *token);

/* Reads the value at the cursor and stops behind it.  With `within_line` the value has to end in its first line.  After
   a failure the cursor is in the line at fault. */
bool ag_json_read(struct ag_source *source, bool within_line, ag_json_handler *handler, void *state);

/* "expected WHAT, found ...", about the token.  Returns false. */
bool ag_json_expected(struct ag_source *source, const struct ag_json_token *token, const char *what);

#endif

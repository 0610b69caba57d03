/* JSON on one line, appended to a text.  The last byte tells whether a comma is due, so the writer has no state.

   Each function writes a member under `key`, which needs no escapes, or with a NULL key an element of an array. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include <stdbool.h>

#include "cli/output/text.h"

/* Inline, so that the length of a literal key is a constant. */
static inline void json_key(struct text *text, const char *key)
{
    if (text->length > 0) {
        const char last = text->bytes[text->length - 1];
        if (last != '{' && last != '[' && last != '\n')
            text_char(text, ',');
    }
    if (key) {
        text_char(text, '"');
        text_string(text, key);
        text_string(text, "\":");
    }
}

static inline void json_begin_object(struct text *text, const char *key)
{
    json_key(text, key);
    text_char(text, '{');
}

static inline void json_end_object(struct text *text)
{
    text_char(text, '}');
}

static inline void json_begin_array(struct text *text, const char *key)
{
    json_key(text, key);
    text_char(text, '[');
}

static inline void json_end_array(struct text *text)
{
    text_char(text, ']');
}

static inline void json_number(struct text *text, const char *key, uint64_t number)
{
    json_key(text, key);
    text_number(text, number);
}

/* A string of the program's own, which needs no escapes. */
static inline void json_word(struct text *text, const char *key, const char *word)
{
    json_key(text, key);
    text_char(text, '"');
    text_string(text, word);
    text_char(text, '"');
}

void json_string(struct text *text, const char *key, const char *string);
void json_numbers(struct text *text, const char *key, const size_t *numbers, size_t count);
void json_bool(struct text *text, const char *key, bool value);
void json_null(struct text *text, const char *key);
/* As a string. */
void json_rational(struct text *text, const char *key, const mpq_t value);
void json_point(struct text *text, const char *key, const mpq_t x, const mpq_t y);
/* To 15 digits; null for NaN. */
void json_rounded(struct text *text, const char *key, double value);

#endif

/* Text that grows in memory.  Appending cannot fail: without memory the program ends. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <gmp.h>

/* {0} is empty.  The bytes have no terminator. */
struct text {
    char *bytes;
    size_t length, capacity;
};

void text_clear(struct text *text);
void text_grow(struct text *text, size_t extra);

/* Adds `count` bytes, for the caller to fill. */
static inline char *text_extend(struct text *text, size_t count)
{
    if (text->capacity - text->length <= count)
        text_grow(text, count);
    text->length += count;
    return text->bytes + text->length - count;
}

static inline void text_char(struct text *text, char character)
{
    *text_extend(text, 1) = character;
}

static inline void text_bytes(struct text *text, const char *bytes, size_t count)
{
    memcpy(text_extend(text, count), bytes, count);
}

static inline void text_string(struct text *text, const char *string)
{
    text_bytes(text, string, strlen(string));
}

void text_number(struct text *text, uint64_t number);
/* Exactly: "3" or "-22/7". */
void text_rational(struct text *text, const mpq_t value);
/* Replaces the text by that, and returns it as a string. */
const char *text_keep_rational(struct text *text, const mpq_t value);
/* Such a string, of any positive size, to 15 digits and between the two others.  NULL writes nothing at all. */
void text_distance(struct text *text, const char *before, const char *fraction, const char *after);
/* A count and its noun: "1 hole", "2 holes". */
void text_count(struct text *text, uint64_t count, const char *singular, const char *plural);
/* A line of a list: the word, indented, and then the numbers. */
void text_item(struct text *text, const char *word, const size_t *numbers, size_t count);
/* Slower than the rest: not for each vertex. */
void text_format(struct text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* A string from the input, made fit to print: a byte that is not UTF-8 becomes U+FFFD, a control character is written
   as in JSON, and each character of `quoted` gets a backslash. */
void text_escaped(struct text *text, const char *string, const char *quoted);

#endif

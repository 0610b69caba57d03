/* Text from a stream, through a buffer, with the line and column of every byte.

   Text is words, blanks, line ends (LF, CRLF or CR), comments from # on, and the marks ( ) , ; and =.  A function that
   returns false has left a message in the context and a status in the source.  A stream that fails looks as if it had
   ended, so ask ag_source_is_sound() before trusting what was read. */
#ifndef AG_SYNTAX_SOURCE_H
#define AG_SYNTAX_SOURCE_H

#include "lib/api/context.h"

/* The longest word, and so the longest number, in bytes. */
enum { AG_MAX_WORD = 1000000 };
/* The size of a buffer at first. */
enum { AG_FIRST_READ = 4096 };

/* Of the stream.  The buffer never holds UTF-16. */
enum ag_encoding { AG_ENCODING_UNKNOWN, AG_UTF8, AG_UTF16_LITTLE, AG_UTF16_BIG };

struct ag_source {
    arcguard_context *ctx; /* of the call in progress */
    arcguard_status status;
    FILE *stream;
    char *name;
    char *buffer;
    size_t capacity; /* without the NUL */
    enum ag_encoding encoding;
    const char *cursor;  /* the next byte */
    const char *end;     /* of what was read; a NUL stands here */
    uint64_t end_offset; /* of `end` in the input */
    uint64_t line, line_offset;
    int stream_error; /* an errno value, or 0 */
    bool has_ended;
    bool by_line; /* wait for no more than a line, as when someone waits for each answer */
};

/* Both count from 1; columns are bytes. */
struct ag_place {
    uint64_t line, column;
};

/* Bytes in the buffer.  They last until the source is next asked for more. */
struct ag_text {
    const char *bytes;
    size_t length;
};

/* Reads nothing yet.  False when out of memory, without a message; the source needs clearing even then. */
bool ag_source_init(struct ag_source *source, FILE *stream, const char *name);
void ag_source_clear(struct ag_source *source);
/* Makes a source without a stream read that text, which a NUL follows, as if it stood at that place. */
void ag_source_view(struct ag_source *source, struct ag_text text, struct ag_place place);

/* The first read, which passes a byte order mark. */
void ag_source_open(struct ag_source *source);
/* Refuses binary data. */
bool ag_source_require_text(struct ag_source *source);
/* Both of these. */
bool ag_source_start(struct ag_source *source);
/* Passes blank lines and comments, and fails if that is all. */
bool ag_source_require_content(struct ag_source *source);
bool ag_source_is_sound(struct ag_source *source);

/* Reads on, keeping all from the cursor on.  False if nothing came. */
bool ag_source_refill(struct ag_source *source);

/* The next byte, or EOF. */
static inline int ag_source_peek(struct ag_source *source)
{
    return source->cursor < source->end || ag_source_refill(source) ? (unsigned char)*source->cursor : EOF;
}

static inline uint64_t ag_source_offset(const struct ag_source *source)
{
    return source->end_offset - (uint64_t)(source->end - source->cursor);
}

static inline struct ag_place ag_source_place(const struct ag_source *source)
{
    return (struct ag_place){source->line, ag_source_offset(source) - source->line_offset + 1};
}

static inline bool ag_is_blank(int byte)
{
    return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v';
}

static inline bool ag_is_digit(int byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool ag_is_letter(int byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

static inline int ag_lower_case(int byte)
{
    return ag_is_letter(byte) ? byte | ' ' : byte;
}

/* Whether nothing but a comment is left of the line. */
static inline bool ag_ends_line(int byte)
{
    return byte == '\n' || byte == '\r' || byte == '#' || byte == EOF;
}

static inline bool ag_ends_word(int byte)
{
    return ag_is_blank(byte) || ag_ends_line(byte) || byte == ',' || byte == '(' || byte == ')' || byte == ';' ||
           byte == '=';
}

/* Passes blanks within the line, and peeks. */
static inline int ag_source_skip_blanks(struct ag_source *source)
{
    int byte = ag_source_peek(source);
    for (; ag_is_blank(byte); byte = ag_source_peek(source))
        source->cursor++;
    return byte;
}

/* Passes the rest of the line, and its end. */
void ag_source_skip_line(struct ag_source *source);

/* Passes blanks, comments and line ends, and peeks. */
static inline int ag_source_skip_space(struct ag_source *source)
{
    int byte = ag_source_skip_blanks(source);
    for (; byte != EOF && ag_ends_line(byte); byte = ag_source_skip_blanks(source))
        ag_source_skip_line(source);
    return byte;
}

/* The word at the cursor, which stays.  It is empty at anything else, and cut somewhere past AG_MAX_WORD. */
struct ag_text ag_source_word(struct ag_source *source);
/* Passes blanks, and then that word if it is there. */
bool ag_source_take(struct ag_source *source, const char *keyword);
/* What follows the cursor: some tens of kilobytes, and the whole line up to a megabyte, unless the input ends first. */
struct ag_text ag_source_head(struct ag_source *source);

/* The case of ASCII letters does not matter. */
bool ag_text_is(struct ag_text text, const char *keyword);
/* The keywords end with NULL. */
bool ag_text_is_any(struct ag_text text, const char *const *keywords);
/* Takes the next word off the text, after any blanks.  It is empty at anything else. */
struct ag_text ag_text_take_word(struct ag_text *text);

/* All of these return false. */
bool ag_source_fail(struct ag_source *source, struct ag_place place, arcguard_status status, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* "expected WHAT, found ...", about what is at the cursor. */
bool ag_source_expected(struct ag_source *source, const char *what);
bool ag_source_out_of_memory(struct ag_source *source);

#endif

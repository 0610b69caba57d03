/* In text, a code and its value have a line each.  In binary, the range of a code gives the size of its value.

   One line too many would swap codes and values.  So the carriage returns that a second conversion has left beside a
   line feed are part of that line's end, and one inside a text ends its line only if a code follows. */
#include "lib/formats/dxf/pairs.h"

#include <math.h>
#include <string.h>

enum { COMMENT = 999, LAST_CODE = 1071, LONG_CODE_FOLLOWS = 255, DOS_END_OF_FILE = 0x1A };
enum { MOST_RETURNS = 4, LOOKAHEAD = 32 };

static const char sentinel[] = "AutoCAD Binary DXF\r\n\x1a";

static bool has_sentinel(struct ag_text head)
{
    return head.length >= sizeof sentinel && memcmp(head.bytes, sentinel, sizeof sentinel) == 0;
}

static bool is_line_end(int byte)
{
    return byte == '\n' || byte == '\r' || byte == EOF;
}

/* Of the line end at the start of the text, which has LOOKAHEAD bytes or ends in a NUL. */
static size_t line_end_length(const char *text)
{
    size_t feed = 0;
    while (feed < MOST_RETURNS && text[feed] == '\r')
        feed++;
    if (text[feed] != '\n')
        return feed > 0;
    const char *after = text + feed + 1;
    return feed + 1 + (feed == 0 && after[0] == '\r' && after[1] != '\n' && after[1] != '\r');
}

static const char *look_ahead(struct ag_source *source)
{
    while (source->end - source->cursor < LOOKAHEAD && ag_source_refill(source))
        continue;
    return source->cursor;
}

static void pass_line_end(struct ag_source *source)
{
    const size_t length = line_end_length(look_ahead(source));
    source->cursor += length;
    source->line += length > 0;
    source->line_offset = length > 0 ? ag_source_offset(source) : source->line_offset;
}

/* For a cursor at a carriage return. */
static bool is_stray_return(struct ag_source *source)
{
    const char *next = look_ahead(source) + 1;
    size_t length = 0;
    while (length < LOOKAHEAD / 2 && (ag_is_blank(next[length]) || ag_is_digit(next[length])))
        length++;
    return length < LOOKAHEAD / 2 && next[length] != '\0' && !is_line_end(next[length]);
}

static void skip_text(struct ag_source *source)
{
    for (int byte = ag_source_peek(source); !is_line_end(byte) || (byte == '\r' && is_stray_return(source));
         byte = ag_source_peek(source))
        source->cursor++;
    pass_line_end(source);
}

/* Takes the next line off the text, and gives it without the blanks around it. */
static struct ag_text take_line(struct ag_text *text)
{
    const char *start = text->bytes, *end = start + text->length;
    while (start < end && ag_is_blank(*start))
        start++;
    const char *stop = start;
    while (stop < end && !is_line_end((unsigned char)*stop))
        stop++;
    const char *next = stop + line_end_length(stop);
    *text = (struct ag_text){next, (size_t)(end - next)};
    while (stop > start && ag_is_blank(stop[-1]))
        stop--;
    return (struct ag_text){start, (size_t)(stop - start)};
}

bool ag_dxf_detect(struct ag_text head)
{
    if (has_sentinel(head))
        return true;
    while (head.length > 0) {
        const struct ag_text code = take_line(&head);
        if (code.length == 0)
            continue;
        const struct ag_text value = take_line(&head);
        if (!ag_text_is(code, "999"))
            return ag_text_is(code, "0") && ag_text_is(value, "section");
    }
    return false;
}

void ag_dxf_pairs_start(struct ag_dxf_pairs *pairs, struct ag_source *source)
{
    const struct ag_text head = ag_source_head(source);
    *pairs = (struct ag_dxf_pairs){.source = source, .is_binary = has_sentinel(head), .code = COMMENT};
    if (!pairs->is_binary)
        return;
    /* The first pair is 0 and SECTION, so its second byte tells the size of a code. */
    pairs->has_short_codes = head.length > sizeof sentinel + 1 && head.bytes[sizeof sentinel + 1] != '\0';
    source->cursor += sizeof sentinel;
}

static bool fail_cut_short(struct ag_dxf_pairs *pairs)
{
    return ag_source_fail(pairs->source, ag_source_place(pairs->source), ARCGUARD_ESYNTAX,
                          "the drawing is cut short: it ends before its EOF mark");
}

static bool read_little_endian(struct ag_dxf_pairs *pairs, unsigned size, uint64_t *value)
{
    *value = 0;
    for (unsigned i = 0; i < size; i++) {
        const int byte = ag_source_peek(pairs->source);
        if (byte == EOF)
            return fail_cut_short(pairs);
        *value |= (uint64_t)byte << 8 * i;
        pairs->source->cursor++;
    }
    return true;
}

enum { UNKNOWN = 0, COUNTED = 254, TEXT = 255 };

/* In bytes, or one of the above. */
static unsigned value_size(int code)
{
    static const struct {
        int16_t last;
        uint8_t size;
    } ranges[] = {{9, TEXT},      {59, 8},        {79, 2},     {89, UNKNOWN},  {99, 4},        {109, TEXT},
                  {149, 8},       {159, UNKNOWN}, {169, 8},    {179, 2},       {209, UNKNOWN}, {239, 8},
                  {269, UNKNOWN}, {289, 2},       {299, 1},    {309, TEXT},    {319, COUNTED}, {369, TEXT},
                  {389, 2},       {399, TEXT},    {409, 2},    {419, TEXT},    {429, 4},       {439, TEXT},
                  {459, 4},       {469, 8},       {481, TEXT}, {998, UNKNOWN}, {1003, TEXT},   {1004, COUNTED},
                  {1009, TEXT},   {1059, 8},      {1070, 2},   {LAST_CODE, 4}};
    for (size_t i = 0; i < sizeof ranges / sizeof ranges[0]; i++)
        if (code <= ranges[i].last)
            return ranges[i].size;
    return UNKNOWN;
}

static bool read_binary_code(struct ag_dxf_pairs *pairs)
{
    const struct ag_place place = ag_source_place(pairs->source);
    uint64_t code = 0;
    if (!read_little_endian(pairs, pairs->has_short_codes ? 1 : 2, &code) ||
        (pairs->has_short_codes && code == LONG_CODE_FOLLOWS && !read_little_endian(pairs, 2, &code)))
        return false;
    pairs->code = (int)code;
    return value_size(pairs->code) != UNKNOWN ||
           ag_source_fail(pairs->source, place, ARCGUARD_ESYNTAX, "%d is not a group code", pairs->code);
}

static bool end_line(struct ag_source *source)
{
    if (!is_line_end(ag_source_skip_blanks(source)))
        return ag_source_expected(source, "the end of the line");
    pass_line_end(source);
    return true;
}

static bool read_text_code(struct ag_dxf_pairs *pairs)
{
    struct ag_source *source = pairs->source;
    int byte = ag_source_skip_blanks(source);
    for (; is_line_end(byte); byte = ag_source_skip_blanks(source)) {
        if (byte == EOF)
            return fail_cut_short(pairs);
        pass_line_end(source);
    }
    const struct ag_text word = ag_source_word(source);
    size_t length = 0;
    for (pairs->code = 0; length < word.length && ag_is_digit(word.bytes[length]) && pairs->code <= LAST_CODE; length++)
        pairs->code = 10 * pairs->code + (word.bytes[length] - '0');
    if (length == 0 || length < word.length || pairs->code > LAST_CODE)
        return ag_source_expected(source, "a group code");
    source->cursor += length;
    return end_line(source) && (ag_source_peek(source) != EOF || fail_cut_short(pairs));
}

static bool skip_value(struct ag_dxf_pairs *pairs)
{
    if (!pairs->is_binary) {
        skip_text(pairs->source);
        return true;
    }
    uint64_t size = value_size(pairs->code), byte = 0;
    if (size == TEXT) {
        while (read_little_endian(pairs, 1, &byte))
            if (byte == 0)
                return true;
        return false;
    }
    if (size == COUNTED && !read_little_endian(pairs, 1, &size))
        return false;
    for (; size > 0; size--)
        if (!read_little_endian(pairs, 1, &byte))
            return false;
    return true;
}

bool ag_dxf_next(struct ag_dxf_pairs *pairs)
{
    do {
        if ((pairs->is_value_due && !skip_value(pairs)) ||
            !(pairs->is_binary ? read_binary_code(pairs) : read_text_code(pairs)))
            return false;
        pairs->is_value_due = true;
    } while (pairs->code == COMMENT);
    pairs->place = ag_source_place(pairs->source);
    return true;
}

bool ag_dxf_next_object(struct ag_dxf_pairs *pairs)
{
    while (pairs->code != 0 || !pairs->is_value_due)
        if (!ag_dxf_next(pairs))
            return false;
    if (!ag_dxf_read_name(pairs))
        return false;
    /* A lost or extra line makes values of the codes, and the first zero would pass for the start of an object. */
    return pairs->text[strspn(pairs->text, "0123456789")] != '\0' ||
           ag_source_fail(pairs->source, pairs->place, ARCGUARD_ESYNTAX,
                          "expected a type after the code 0; a line may be missing before this one");
}

bool ag_dxf_read_name(struct ag_dxf_pairs *pairs)
{
    struct ag_source *source = pairs->source;
    size_t length = 0;
    int byte = ag_source_skip_blanks(source);
    for (; byte != '\0' && byte != EOF && (pairs->is_binary || !is_line_end(byte)); byte = ag_source_peek(source)) {
        if (length == AG_DXF_MAX_NAME)
            return ag_source_fail(source, pairs->place, ARCGUARD_ELIMIT, "a name has at most %d bytes",
                                  AG_DXF_MAX_NAME);
        pairs->text[length++] = *source->cursor++;
    }
    while (length > 0 && (ag_is_blank(pairs->text[length - 1]) || pairs->text[length - 1] == DOS_END_OF_FILE))
        length--;
    pairs->text[length] = '\0';
    pairs->is_value_due = false;
    return pairs->is_binary ? skip_value(pairs) : end_line(source);
}

bool ag_dxf_read_integer(struct ag_dxf_pairs *pairs, int32_t *integer)
{
    if (pairs->is_binary) {
        const unsigned size = value_size(pairs->code);
        const int64_t sign = INT64_C(1) << (size == 2 ? 15 : 31);
        uint64_t bits = 0;
        pairs->is_value_due = false;
        if (!read_little_endian(pairs, size, &bits))
            return false;
        *integer = (int32_t)(((int64_t)bits ^ sign) - sign);
        return true;
    }
    fmpq_t value;
    fmpq_init(value);
    const bool is_read = ag_dxf_read_real(pairs, value);
    const bool is_whole = fmpz_is_one(fmpq_denref(value)) && fmpz_bits(fmpq_numref(value)) < 32;
    *integer = is_whole ? (int32_t)fmpz_get_si(fmpq_numref(value)) : 0;
    fmpq_clear(value);
    return is_read && (is_whole || ag_source_fail(pairs->source, pairs->place, ARCGUARD_ESYNTAX,
                                                  "the code %d takes a whole number of 32 bits", pairs->code));
}

static bool read_text_number(struct ag_source *source, struct ag_number *number)
{
    if (!ag_read_number(source, number))
        return false;
    if (ag_source_peek(source) == ',')
        return ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX,
                              "a number in DXF has a decimal point, not a comma");
    return end_line(source);
}

static bool read_double(struct ag_dxf_pairs *pairs, struct ag_number *number)
{
    uint64_t bits = 0;
    if (!read_little_endian(pairs, sizeof bits, &bits))
        return false;
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    if (!isfinite(value))
        return ag_source_fail(pairs->source, pairs->place, ARCGUARD_ESYNTAX, "the number is not finite");
    ag_number_set_double(number, value);
    return true;
}

bool ag_dxf_read_real(struct ag_dxf_pairs *pairs, fmpq_t value)
{
    struct ag_number number;
    ag_number_init(&number);
    pairs->is_value_due = false;
    const bool is_read = pairs->is_binary ? read_double(pairs, &number) : read_text_number(pairs->source, &number);
    if (is_read)
        ag_number_get(value, &number, 0);
    ag_number_clear(&number);
    return is_read;
}

bool ag_dxf_is(const struct ag_dxf_pairs *pairs, const char *keyword)
{
    return ag_text_is((struct ag_text){pairs->text, strlen(pairs->text)}, keyword);
}

bool ag_dxf_is_exhausted(struct ag_dxf_pairs *pairs)
{
    int byte = ag_source_peek(pairs->source);
    for (; byte != EOF && byte <= ' '; byte = ag_source_peek(pairs->source))
        pairs->source->cursor++;
    return byte == EOF;
}

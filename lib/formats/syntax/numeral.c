/* A short decimal is read in one pass over the buffer.  Anything else is first taken as a word and measured against the
   limits, and only then turned into a rational.  Rounding to a double happens once, on the exact value of the whole
   word; decimals whose digits fit a machine word get there without a rational. */
#include "lib/formats/syntax/numeral.h"

#include <stdlib.h>
#include <string.h>

#include "predicates/number/rounding.h"

enum outcome { PARSED, NO_NUMBER, HUGE_EXPONENT, PAST_DOUBLES, ZERO_DIVISOR, NO_MEMORY };

/* A number without a slash, taken apart. */
struct numeral {
    bool is_negative;
    int base;
    struct ag_text mantissa; /* digits, with at most one point */
    size_t fraction_digits;
    int64_t exponent; /* cut off somewhere past the limit */
};

static void set_rounded_decimal(struct ag_number *number, bool is_negative, uint64_t digits, unsigned decimals)
{
    const double size = ag_decimal_to_double(digits, decimals);
    ag_number_set_double(number, is_negative ? -size : size);
}

/* The NUL after the buffer stops the loops and ends no word, so a number that the buffer cuts is left alone. */
static inline bool read_short_decimal(struct ag_source *source, struct ag_number *number)
{
    const bool is_negative = *source->cursor == '-';
    const char *start = source->cursor + is_negative;
    const char *next = start;
    uint64_t digits = 0;
    for (; ag_is_digit(*next); next++)
        digits = 10 * digits + (uint64_t)(*next - '0');
    ptrdiff_t count = next - start;
    ptrdiff_t decimals = 0;
    if (*next == '.') {
        for (start = ++next; ag_is_digit(*next); next++)
            digits = 10 * digits + (uint64_t)(*next - '0');
        decimals = next - start;
        count += decimals;
    }
    if (count == 0 || count > AG_SHORT_DIGITS ||
        !(ag_ends_word((unsigned char)*next) || (next == source->end && source->has_ended)))
        return false;
    if (source->ctx->binary64 && (decimals > 0 || digits >> DBL_MANT_DIG != 0))
        set_rounded_decimal(number, is_negative, digits, (unsigned)decimals);
    else
        ag_number_set_short(number, is_negative ? -(int64_t)digits : (int64_t)digits, (unsigned)decimals);
    source->cursor = next;
    return true;
}

static const char *scan_digits(const char *next, uint64_t *digits)
{
    for (; ag_is_digit(*next) && *digits < UINT64_MAX / 10; next++)
        *digits = 10 * *digits + (uint64_t)(*next - '0');
    return next;
}

const char *ag_scan_double(const arcguard_context *ctx, const char *text, double *value)
{
    const char *start = text + (*text == '-');
    uint64_t digits = 0;
    const char *point = scan_digits(start, &digits), *next = *point == '.' ? scan_digits(point + 1, &digits) : point;
    ptrdiff_t decimals = next > point ? next - point - 1 : 0;
    if (*next == 'e' && (next[1] == '-' || next[1] == '+') && ag_is_digit(next[2]) && ag_is_digit(next[3])) {
        const int exponent = 10 * (next[2] - '0') + next[3] - '0';
        decimals += next[1] == '-' ? exponent : -exponent;
        next += 4;
    }
    const bool is_whole = decimals == 0 && digits >> DBL_MANT_DIG == 0;
    if (point == start || !ag_ends_word((unsigned char)*next) ||
        !(is_whole || (ctx->binary64 && decimals >= 0 && decimals <= AG_SHORT_DECIMALS)))
        return NULL;
    const double size = is_whole ? (double)digits : ag_decimal_to_double(digits, (unsigned)decimals);
    *value = start > text && digits > 0 ? -size : size;
    return next;
}

/* 16 for anything but a hexadecimal digit. */
static int digit_value(char byte)
{
    if (ag_is_digit(byte))
        return byte - '0';
    const int lower = byte | ' ';
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

static const char *skip_digits(const char *next, const char *end, int base)
{
    while (next < end && digit_value(*next) < base)
        next++;
    return next;
}

static const char *skip_sign(const char *next, const char *end, bool *is_negative)
{
    *is_negative = next < end && *next == '-';
    return next + (next < end && (*next == '-' || *next == '+'));
}

static bool parse_exponent(int64_t *exponent, const char *next, const char *end)
{
    bool is_negative = false;
    next = skip_sign(next, end, &is_negative);
    if (next == end || skip_digits(next, end, 10) != end)
        return false;
    int64_t size = 0;
    for (; next < end && size <= AG_MAX_EXPONENT; next++)
        size = 10 * size + (*next - '0');
    *exponent = is_negative ? -size : size;
    return true;
}

static bool take_apart(struct numeral *numeral, const char *next, const char *end)
{
    *numeral = (struct numeral){.base = 10};
    next = skip_sign(next, end, &numeral->is_negative);
    if (end - next >= 2 && next[0] == '0' && (next[1] | ' ') == 'x') {
        numeral->base = 16;
        next += 2;
    }
    const char *point = skip_digits(next, end, numeral->base);
    const char *stop = point;
    if (point < end && *point == '.') {
        stop = skip_digits(point + 1, end, numeral->base);
        numeral->fraction_digits = (size_t)(stop - point - 1);
    }
    numeral->mantissa = (struct ag_text){next, (size_t)(stop - next)};
    if (point == next && numeral->fraction_digits == 0)
        return false;
    return stop == end ||
           ((*stop | ' ') == (numeral->base == 16 ? 'p' : 'e') && parse_exponent(&numeral->exponent, stop + 1, end));
}

/* The digits as one integer, without their point.  False when out of memory. */
static bool join_digits(fmpz_t integer, struct ag_text mantissa, int base)
{
    if (mantissa.length <= (base == 16 ? 16 : 19)) {
        ulong word = 0;
        for (size_t i = 0; i < mantissa.length; i++)
            if (mantissa.bytes[i] != '.')
                word = word * (ulong)base + (ulong)digit_value(mantissa.bytes[i]);
        fmpz_set_ui(integer, word);
        return true;
    }
    char *digits = malloc(mantissa.length + 1);
    if (!digits)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < mantissa.length; i++)
        if (mantissa.bytes[i] != '.')
            digits[count++] = mantissa.bytes[i];
    digits[count] = '\0';
    fmpz_set_str(integer, digits, base);
    free(digits);
    return true;
}

static enum outcome parse_numeral(fmpq_t value, const char *start, const char *end)
{
    struct numeral numeral;
    if (!take_apart(&numeral, start, end))
        return NO_NUMBER;
    if (numeral.exponent > AG_MAX_EXPONENT || numeral.exponent < -AG_MAX_EXPONENT)
        return HUGE_EXPONENT;
    fmpz_one(fmpq_denref(value));
    if (!join_digits(fmpq_numref(value), numeral.mantissa, numeral.base))
        return NO_MEMORY;
    if (numeral.is_negative)
        fmpq_neg(value, value);
    if (fmpq_is_zero(value))
        return PARSED;
    const int64_t shift = numeral.exponent - (numeral.base == 16 ? 4 : 1) * (int64_t)numeral.fraction_digits;
    if (numeral.base == 10)
        ag_shift_decimals(value, shift);
    else if (shift >= 0)
        fmpq_mul_2exp(value, value, (flint_bitcnt_t)shift);
    else
        fmpq_div_2exp(value, value, (flint_bitcnt_t)-shift);
    return PARSED;
}

static enum outcome parse_word(fmpq_t value, struct ag_text word)
{
    const char *end = word.bytes + word.length;
    const char *slash = memchr(word.bytes, '/', word.length);
    enum outcome outcome = parse_numeral(value, word.bytes, slash ? slash : end);
    if (!slash || outcome != PARSED)
        return outcome;
    fmpq_t divisor;
    fmpq_init(divisor);
    outcome = parse_numeral(divisor, slash + 1, end);
    if (outcome == PARSED && fmpq_is_zero(divisor))
        outcome = ZERO_DIVISOR;
    if (outcome == PARSED)
        fmpq_div(value, value, divisor);
    fmpq_clear(divisor);
    return outcome;
}

static enum outcome parse_exactly(struct ag_number *number, struct ag_text word)
{
    const enum outcome outcome = parse_word(number->value, word);
    if (outcome == PARSED)
        ag_number_set_fmpq(number, number->value);
    return outcome;
}

/* Takes what programs print for doubles of everyday size, such as 1.234567890123456789e+02. */
static bool round_printed_double(struct ag_number *number, struct ag_text word)
{
    struct numeral numeral;
    if (!take_apart(&numeral, word.bytes, word.bytes + word.length) || numeral.base != 10)
        return false;
    const int64_t decimals = (int64_t)numeral.fraction_digits - numeral.exponent;
    if (decimals < 0 || decimals > AG_SHORT_DECIMALS || numeral.exponent > AG_MAX_EXPONENT)
        return false;
    uint64_t digits = 0;
    for (size_t i = 0; i < numeral.mantissa.length; i++) {
        if (numeral.mantissa.bytes[i] == '.')
            continue;
        if (digits >= UINT64_MAX / 10)
            return false;
        digits = 10 * digits + (uint64_t)(numeral.mantissa.bytes[i] - '0');
    }
    set_rounded_decimal(number, numeral.is_negative, digits, (unsigned)decimals);
    return true;
}

static enum outcome parse_rounded(struct ag_number *number, struct ag_text word)
{
    if (round_printed_double(number, word))
        return PARSED;
    const enum outcome outcome = parse_word(number->value, word);
    if (outcome != PARSED)
        return outcome;
    const double nearest = ag_nearest_double(number->value);
    if (isinf(nearest))
        return PAST_DOUBLES;
    ag_number_set_double(number, nearest);
    return PARSED;
}

static bool read_any_number(struct ag_source *source, struct ag_number *number)
{
    const struct ag_text word = ag_source_word(source);
    const struct ag_place place = ag_source_place(source);
    if (word.length > AG_MAX_WORD)
        return ag_source_fail(source, place, ARCGUARD_ELIMIT, "a number has at most %d characters", AG_MAX_WORD);
    switch (source->ctx->binary64 ? parse_rounded(number, word) : parse_exactly(number, word)) {
    case NO_NUMBER:
        return ag_source_expected(source, "a number");
    case HUGE_EXPONENT:
        return ag_source_fail(source, place, ARCGUARD_ELIMIT, "an exponent must be between -%d and %d", AG_MAX_EXPONENT,
                              AG_MAX_EXPONENT);
    case PAST_DOUBLES:
        return ag_source_fail(source, place, ARCGUARD_ELIMIT, "the number is too large for a double");
    case ZERO_DIVISOR:
        return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "the number divides by zero");
    case NO_MEMORY:
        return ag_source_out_of_memory(source);
    case PARSED:
        break;
    }
    source->cursor += word.length;
    return true;
}

bool ag_read_number(struct ag_source *source, struct ag_number *number)
{
    ag_source_skip_blanks(source);
    return read_short_decimal(source, number) || read_any_number(source, number);
}

bool ag_read_numbers(struct ag_source *source, struct ag_number *numbers, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        if (!ag_read_number(source, &numbers[i]))
            return false;
    return true;
}

bool ag_text_number(struct ag_source *source, struct ag_number *number, struct ag_text text, struct ag_place place)
{
    enum { USUAL_NUMBER = 64 };
    char usual[USUAL_NUMBER];
    char *copy = text.length < sizeof usual ? usual : malloc(text.length + 1);
    if (!copy)
        return ag_source_out_of_memory(source);
    memcpy(copy, text.bytes, text.length);
    copy[text.length] = '\0';
    struct ag_source view = *source;
    ag_source_view(&view, (struct ag_text){copy, text.length}, place);
    const bool is_read = ag_read_number(&view, number) &&
                         (ag_source_skip_blanks(&view) == EOF || ag_source_expected(&view, "nothing after the number"));
    source->status = view.status;
    if (copy != usual)
        free(copy);
    return is_read;
}

static uint32_t append_digit(uint32_t value, int digit)
{
    const uint64_t longer = 10 * (uint64_t)value + (uint64_t)digit;
    return longer < UINT32_MAX ? (uint32_t)longer : UINT32_MAX;
}

bool ag_read_whole_number(struct ag_text text, uint32_t *number)
{
    struct numeral numeral;
    if (text.length == 0 || !ag_is_digit(text.bytes[0]) ||
        !take_apart(&numeral, text.bytes, text.bytes + text.length) || numeral.base != 10 ||
        llabs(numeral.exponent) > AG_MAX_EXPONENT)
        return false;
    const char *end = numeral.mantissa.bytes + numeral.mantissa.length;
    int64_t whole_digits = skip_digits(text.bytes, end, 10) - text.bytes + numeral.exponent;
    uint32_t value = 0;
    for (const char *next = text.bytes; next < end; next++) {
        if (*next == '.')
            continue;
        if (whole_digits-- > 0)
            value = append_digit(value, *next - '0');
        else if (*next != '0')
            return false;
    }
    for (; whole_digits > 0 && value > 0 && value < UINT32_MAX; whole_digits--)
        value = append_digit(value, 0);
    *number = value;
    return true;
}

arcguard_status ag_parse_distance(arcguard_context *ctx, fmpq_t distance, const char *name, const char *text)
{
    char file[] = "option";
    struct ag_source source = {.ctx = ctx, .name = file};
    ag_source_view(&source, (struct ag_text){text, strlen(text)}, (struct ag_place){1, 1});
    struct ag_number number;
    ag_number_init(&number);
    bool is_distance = ag_read_number(&source, &number) && ag_source_skip_blanks(&source) == EOF;
    is_distance = is_distance && (number.is_long ? fmpq_sgn(number.value) : number.digits) >= 0;
    if (is_distance)
        ag_number_get(distance, &number, 0);
    ag_number_clear(&number);
    if (is_distance || source.status == ARCGUARD_ENOMEM)
        return source.status;
    return ag_fail(ctx, ARCGUARD_EUSAGE, "%s takes a distance of 0 or more, not '%s'", name, text);
}

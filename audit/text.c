/* The three kinds of file are lines of words, in which # starts a comment.  Whatever is not plainly understood is
   unreadable, so no file can mean one thing here and another to arcguard. */
#include "audit.h"

enum { MOST_EXPONENT = 100000 };

static struct text {
    struct file file;
    size_t line, capacity;
    char *bytes, *cursor;
} text;

struct fault fault;

_Noreturn void give_up(enum status status, const char *why) {
    fprintf(fault.errors, "%s:%zu: %s%s\n", text.file.name, text.line, status == REFUSED ? "refused: " : "", why);
    fault.status = status;
    longjmp(fault.escape, 1);
}

void start_file(struct file file) {
    text = (struct text){.file = file};
    text.cursor = text.bytes = extend(NULL, text.capacity++, 1);
}

bool line_is_done(void) {
    text.cursor += strspn(text.cursor, " \t");
    return *text.cursor == '\0';
}

void skip_line(void) { text.cursor += strlen(text.cursor); }

bool next_line(void) {
    expect(line_is_done(), "the line should end here");
    for (int byte = 0; byte != EOF && line_is_done(); text.line++) {
        size_t length = 0;
        while ((byte = getc(text.file.stream)) != EOF && byte != '\n' && byte != '\r') {
            expect(byte != '\0', "this is not text");
            if (length + 1 == text.capacity) text.bytes = extend(text.bytes, text.capacity++, 1);
            text.bytes[length++] = (char)(byte == '#' ? '\0' : byte);
        }
        if (byte == '\r' && (byte = getc(text.file.stream)) != '\n') ungetc(byte, text.file.stream);
        text.bytes[length] = '\0';
        text.cursor = text.bytes;
    }
    expect(!ferror(text.file.stream), "the file cannot be read");
    return !line_is_done();
}

static bool word_is_done(const char *at) { return strchr(" \t", *at) != NULL; }

bool takes(const char *keyword) {
    const size_t length = strlen(keyword);
    const bool found =
        !line_is_done() && strncmp(text.cursor, keyword, length) == 0 && word_is_done(text.cursor + length);
    text.cursor += found ? length : 0;
    return found;
}

static bool skips(char byte) { return *text.cursor == byte && *text.cursor++; }

/* Digits after an optional minus.  If `places` is not NULL there may be a decimal point, and it counts what follows. */
static num read_digits(long *places) {
    char *digits = take(strcspn(text.cursor, " \t") + 1), *end = digits;
    if (skips('-')) *end++ = '-';
    while (*text.cursor >= '0' && *text.cursor <= '9') *end++ = *text.cursor++;
    if (places && skips('.'))
        for (; *text.cursor >= '0' && *text.cursor <= '9'; ++*places) *end++ = *text.cursor++;
    mpz_ptr value = fresh();
    expect(mpz_set_str(value, digits, 10) == 0, "expected a number");
    return value;
}

static vec read_decimal(void) {
    long places = 0;
    num digits = read_digits(&places);
    if (skips('e') || skips('E')) {
        num exponent = (skips('+'), read_digits(NULL));
        expect(mpz_cmpabs_ui(exponent, MOST_EXPONENT) <= 0, "the exponent is too large");
        places -= mpz_get_si(exponent);
    }
    num unit = power(10, (unsigned long)labs(places));
    return places < 0 ? (vec){mul(digits, unit), integer(0), integer(1)} : (vec){digits, integer(0), unit};
}

vec read_number(void) {
    expect(!line_is_done(), "expected a number");
    vec value = read_decimal();
    if (skips('/')) {
        const vec divisor = read_decimal();
        expect(sign(divisor.x) > 0, "a divisor must be positive");
        value = (vec){mul(value.x, divisor.w), value.y, mul(value.w, divisor.x)};
    }
    expect(word_is_done(text.cursor), "expected a decimal number or a quotient of two");
    return reduced(value);
}

vec read_point(void) {
    const vec x = read_number(), y = read_number();
    return reduced((vec){mul(x.x, y.w), mul(y.x, x.w), mul(x.w, y.w)});
}

num read_integer(void) {
    const vec value = read_number();
    expect(mpz_cmp_ui(value.w, 1) == 0, "expected an integer");
    return value.x;
}

size_t read_index(size_t count) {
    num index = read_integer();
    require(sign(index) >= 0 && mpz_cmp_ui(index, count) < 0, "this number is out of range");
    return mpz_get_ui(index);
}

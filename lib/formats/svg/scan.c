/* SVG's grammar finds where a number ends; the common parser gives its value.  Places are counted only on failure. */
#include "lib/formats/svg/scan.h"

#include <string.h>

#include "lib/formats/syntax/numeral.h"
#include "predicates/point/vec.h"

enum { QUOTED_BYTES = 16 };

struct ag_svg_scan ag_svg_scan(struct ag_source *source, struct ag_xml_attribute attribute)
{
    attribute.value = attribute.value ? attribute.value : "";
    return (struct ag_svg_scan){source, attribute, attribute.value};
}

char ag_svg_peek(struct ag_svg_scan *scan)
{
    while (ag_is_xml_space(*scan->next))
        scan->next++;
    return *scan->next;
}

bool ag_svg_take(struct ag_svg_scan *scan, const char *text)
{
    const size_t length = strlen(text);
    if (ag_svg_peek(scan) != text[0] || strncmp(scan->next, text, length) != 0)
        return false;
    scan->next += length;
    return true;
}

static struct ag_text next_word(struct ag_svg_scan *scan)
{
    size_t length = ag_svg_peek(scan) == '%';
    while (*scan->next != '%' && ag_is_letter(scan->next[length]))
        length++;
    return (struct ag_text){scan->next, length};
}

bool ag_svg_take_word(struct ag_svg_scan *scan, const char *word)
{
    const struct ag_text next = next_word(scan);
    const bool is_there = ag_text_is(next, word);
    scan->next += is_there ? next.length : 0;
    return is_there;
}

bool ag_svg_has_more(struct ag_svg_scan *scan)
{
    return ag_svg_take(scan, ",") || ag_starts_number(*scan->next);
}

static struct ag_place place_of(const struct ag_svg_scan *scan)
{
    const char *start = scan->attribute.value;
    return ag_xml_place_after(scan->attribute.place, (struct ag_text){start, (size_t)(scan->next - start)});
}

bool ag_svg_fail(const struct ag_svg_scan *scan, arcguard_status status, const char *cause)
{
    return ag_source_fail(scan->source, place_of(scan), status, "%s", cause);
}

bool ag_svg_expected(const struct ag_svg_scan *scan, const char *what)
{
    if (*scan->next == '\0')
        return ag_source_fail(scan->source, place_of(scan), ARCGUARD_ESYNTAX, "expected %s, found the end of '%s'",
                              what, scan->attribute.name);
    char word[QUOTED_BYTES + 1] = {0};
    for (size_t i = 0; i < QUOTED_BYTES && scan->next[i] != '\0' && !ag_is_xml_space(scan->next[i]); i++)
        word[i] = (char)(scan->next[i] > ' ' && scan->next[i] <= '~' ? scan->next[i] : '?');
    return ag_source_fail(scan->source, place_of(scan), ARCGUARD_ESYNTAX, "expected %s in '%s', found '%s'", what,
                          scan->attribute.name, word);
}

bool ag_svg_end(struct ag_svg_scan *scan)
{
    return ag_svg_peek(scan) == '\0' || ag_svg_expected(scan, "nothing more");
}

bool ag_svg_check_digits(const struct ag_svg_scan *scan, const fmpq_t value)
{
    /* 10/3 is just over the bits of a digit. */
    return fmpq_height_bits(value) <= AG_MAX_SVG_DIGITS * 10 / 3 ||
           ag_source_fail(scan->source, place_of(scan), ARCGUARD_ELIMIT,
                          "in SVG a number or a product of transforms has at most %d digits", AG_MAX_SVG_DIGITS);
}

static const char *skip_digits(const char *next)
{
    while (ag_is_digit(*next))
        next++;
    return next;
}

static const char *skip_sign(const char *next)
{
    return next + (*next == '-' || *next == '+');
}

/* 0 if no number starts there. */
static size_t number_length(const char *start)
{
    const char *digits = skip_sign(start);
    const char *next = skip_digits(digits);
    if (*next == '.' && (next > digits || ag_is_digit(next[1])))
        next = skip_digits(next + 1);
    if (next == digits)
        return 0;
    if ((*next == 'e' || *next == 'E') && ag_is_digit(*skip_sign(next + 1)))
        next = skip_digits(skip_sign(next + 1));
    return (size_t)(next - start);
}

bool ag_svg_number(struct ag_svg_scan *scan, fmpq_t value)
{
    ag_svg_peek(scan);
    const struct ag_text text = {scan->next, number_length(scan->next)};
    if (text.length == 0)
        return ag_svg_expected(scan, "a number");
    struct ag_number number;
    ag_number_init(&number);
    /* The second try is for the place in its message. */
    const bool is_read = ag_text_number(scan->source, &number, text, scan->attribute.place) ||
                         ag_text_number(scan->source, &number, text, place_of(scan));
    if (is_read)
        ag_number_get(value, &number, 0);
    ag_number_clear(&number);
    if (!is_read || !ag_svg_check_digits(scan, value))
        return false;
    scan->next += text.length;
    return true;
}

bool ag_svg_next_number(struct ag_svg_scan *scan, fmpq_t value)
{
    ag_svg_take(scan, ",");
    return ag_svg_number(scan, value);
}

/* What 100% stands for. */
static bool find_whole(const struct ag_svg_scan *scan, const struct ag_exact_point *viewport, enum ag_svg_axis axis,
                       fmpq_t whole)
{
    if ((axis != AG_SVG_Y && fmpq_sgn(viewport->x) < 0) || (axis != AG_SVG_X && fmpq_sgn(viewport->y) < 0))
        return ag_svg_fail(scan, ARCGUARD_ESYNTAX, "a percentage needs a viewBox or a size on <svg>");
    if (axis != AG_SVG_DIAGONAL) {
        fmpq_set(whole, axis == AG_SVG_X ? viewport->x : viewport->y);
        return true;
    }
    ag_vec_dot(whole, viewport, viewport);
    fmpq_div_2exp(whole, whole, 1);
    if (!ag_rational_root(whole, whole))
        return ag_svg_fail(scan, ARCGUARD_ESYNTAX, "this percentage is irrational; give the radius as a length");
    return true;
}

static bool find_unit(struct ag_svg_scan *scan, const struct ag_exact_point *viewport, enum ag_svg_axis axis,
                      fmpq_t unit)
{
    static const struct {
        const char *name;
        uint16_t pixels, count;
    } units[] = {{"", 1, 1},       {"px", 1, 1},    {"in", 96, 1}, {"cm", 4800, 127},
                 {"mm", 480, 127}, {"q", 120, 127}, {"pt", 4, 3},  {"pc", 16, 1}};
    const struct ag_text name = next_word(scan);
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++)
        if (ag_svg_take_word(scan, units[i].name)) {
            fmpq_set_si(unit, units[i].pixels, units[i].count);
            return true;
        }
    if (ag_text_is(name, "em") || ag_text_is(name, "ex") || ag_text_is(name, "rem") || ag_text_is(name, "ch"))
        return ag_svg_fail(scan, ARCGUARD_ESYNTAX, "this unit depends on a font; use px, mm or the like");
    if (!ag_text_is(name, "%"))
        return ag_svg_expected(scan, "px, in, cm, mm, Q, pt, pc or %");
    if (!find_whole(scan, viewport, axis, unit))
        return false;
    ag_shift_decimals(unit, -2);
    scan->next++;
    return true;
}

bool ag_svg_next_length(struct ag_svg_scan *scan, const struct ag_exact_point *whole, enum ag_svg_axis axis,
                        fmpq_t value)
{
    fmpq_t unit;
    fmpq_init(unit);
    const bool is_read = ag_svg_number(scan, value) && find_unit(scan, whole, axis, unit);
    fmpq_mul(value, value, unit);
    fmpq_clear(unit);
    return is_read;
}

bool ag_svg_next_angle(struct ag_svg_scan *scan, fmpq_t value)
{
    if (!ag_svg_number(scan, value))
        return false;
    if (ag_svg_take_word(scan, "turn")) {
        fmpq_mul_si(value, value, 360);
    } else if (ag_svg_take_word(scan, "grad")) {
        fmpq_mul_si(value, value, 9);
        ag_shift_decimals(value, -1);
    } else {
        ag_svg_take_word(scan, "deg");
    }
    return true;
}

static bool read_length(const struct ag_svg_element *element, const char *name, enum ag_svg_axis axis, fmpq_t value,
                        bool may_be_negative)
{
    struct ag_svg_scan scan = ag_svg_scan_of(element, name);
    if (ag_svg_peek(&scan) == '\0' || ag_svg_take_word(&scan, "auto"))
        return ag_svg_end(&scan);
    const struct ag_svg_scan start = scan;
    return ag_svg_next_length(&scan, element->viewport, axis, value) && ag_svg_end(&scan) &&
           (may_be_negative || fmpq_sgn(value) >= 0 || ag_svg_expected(&start, "a size of 0 or more"));
}

bool ag_svg_length(const struct ag_svg_element *element, const char *name, enum ag_svg_axis axis, fmpq_t value)
{
    return read_length(element, name, axis, value, true);
}

bool ag_svg_size(const struct ag_svg_element *element, const char *name, enum ag_svg_axis axis, fmpq_t value)
{
    return read_length(element, name, axis, value, false);
}

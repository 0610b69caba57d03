/* JSON values. */
#include "cli/output/json.h"

#include <math.h>

void json_string(struct text *text, const char *key, const char *string)
{
    json_key(text, key);
    text_char(text, '"');
    text_escaped(text, string, "\"\\");
    text_char(text, '"');
}

void json_numbers(struct text *text, const char *key, const size_t *numbers, size_t count)
{
    json_begin_array(text, key);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            text_char(text, ',');
        text_number(text, numbers[i]);
    }
    json_end_array(text);
}

void json_bool(struct text *text, const char *key, bool value)
{
    json_key(text, key);
    text_string(text, value ? "true" : "false");
}

void json_null(struct text *text, const char *key)
{
    json_key(text, key);
    text_string(text, "null");
}

void json_rational(struct text *text, const char *key, const mpq_t value)
{
    json_key(text, key);
    text_char(text, '"');
    text_rational(text, value);
    text_char(text, '"');
}

void json_point(struct text *text, const char *key, const mpq_t x, const mpq_t y)
{
    json_begin_array(text, key);
    json_rational(text, NULL, x);
    json_rational(text, NULL, y);
    json_end_array(text);
}

void json_rounded(struct text *text, const char *key, double value)
{
    if (!isfinite(value)) {
        json_null(text, key);
        return;
    }
    json_key(text, key);
    text_format(text, "%.15g", value);
}

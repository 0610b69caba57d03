#include "cli/commands/bench_table.h"

#include <math.h>

#include "cli/output/json.h"

static const struct column {
    const char *key, *heading;
    int width;    /* negative for words, which stand on the left */
    int decimals; /* in the table */
    double scale;
} columns[] = {{"predicate", "predicate", -9, 0, 1},
               {"form", "form", -6, 0, 1},
               {"numbers", "numbers", -7, 0, 1},
               {"curve", "curve", -9, 0, 1},
               {"bits", "bits", 5, 0, 1},
               {"nearness", "nearness", -8, 0, 1},
               {"stage", "stage", -9, 0, 1},
               {"queries", "queries", 7, 0, 1},
               {"ns", "ns a call", 11, 1, 1},
               {"doubles_ns", "doubles", 7, 1, 1},
               {"doubles_wrong", "wrong %", 7, 1, 100},
               {"gmp_ns", "GMP", 9, 0, 1}};
enum { COLUMN_COUNT = sizeof columns / sizeof *columns };

/* The size of a standard row says nothing. */
static bool is_shown(const struct column *column, const arcguard_bench *bench)
{
    return strcmp(column->key, "queries") != 0 || !arcguard_bench_word(bench, 0, "nearness");
}

void bench_as_table(struct text *text, const arcguard_bench *bench)
{
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        if (is_shown(&columns[i], bench))
            text_format(text, "%*s%s", columns[i].width, columns[i].heading, i + 1 < COLUMN_COUNT ? "  " : "\n");
    for (size_t row = 0; arcguard_bench_word(bench, row, "predicate"); row++)
        for (size_t i = 0; i < COLUMN_COUNT; i++) {
            if (!is_shown(&columns[i], bench))
                continue;
            const char *word = arcguard_bench_word(bench, row, columns[i].key);
            const double figure = arcguard_bench_figure(bench, row, columns[i].key);
            if (isnan(figure))
                text_format(text, "%*s", columns[i].width, word ? word : "-");
            else
                text_format(text, "%*.*f", columns[i].width, columns[i].decimals, columns[i].scale * figure);
            text_string(text, i + 1 < COLUMN_COUNT ? "  " : "\n");
        }
}

void bench_as_json(struct text *text, const arcguard_bench *bench)
{
    json_begin_object(text, NULL);
    json_begin_array(text, "rows");
    for (size_t row = 0; arcguard_bench_word(bench, row, "predicate"); row++) {
        json_begin_object(text, NULL);
        for (const struct column *column = columns; column < columns + COLUMN_COUNT; column++) {
            const char *word = arcguard_bench_word(bench, row, column->key);
            if (word)
                json_word(text, column->key, word);
            else
                json_rounded(text, column->key, round(1e4 * arcguard_bench_figure(bench, row, column->key)) / 1e4);
        }
        json_end_object(text);
    }
    json_end_array(text);
}

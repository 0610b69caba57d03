/* arcguard bench: what the predicates cost, on standard work or on the user's queries or galleries. */
#include <inttypes.h>
#include <math.h>
#include <strings.h>

#include "cli/bench_plot.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/json.h"
#include "cli/report.h"

/* ---- The user's work */

/* The whole input, and a NUL after it, since its first word decides who reads it. */
static bool read_all(struct text *bytes, const struct input *input)
{
    enum { CHUNK = 1 << 16 };
    for (size_t count = CHUNK; count == CHUNK; bytes->length -= CHUNK - count)
        count = fread(text_extend(bytes, CHUNK), 1, CHUNK, input->stream);
    *text_extend(bytes, 1) = '\0';
    bytes->length--;
    if (ferror(input->stream) || bytes->length == 0)
        complain("%s: %s", input->name, ferror(input->stream) ? "cannot be read" : "the input is empty");
    return !ferror(input->stream) && bytes->length > 0;
}

static bool starts_with_query(const char *text)
{
    static const char *const words[] = {"orient", "room", "hull", "on-arc", "meet"};
    text += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    while (*(text += strspn(text, " \t\r\n")) == '#')
        text += strcspn(text, "\r\n");
    const size_t length = strcspn(text, " \t\r\n");
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (length == strlen(words[i]) && strncasecmp(text, words[i], length) == 0)
            return true;
    return false;
}

static bool add_galleries(arcguard_context *ctx, arcguard_bench *bench, const struct input *input, const char *format)
{
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    arcguard_status status = arcguard_reader_new(ctx, &reader, input->stream, input->name, format);
    while (status == ARCGUARD_OK && (status = arcguard_reader_next(ctx, reader, &gallery)) == ARCGUARD_OK) {
        if (gallery && (status = arcguard_bench_add_gallery(ctx, bench, gallery)) != ARCGUARD_OK) {
            complain("%s:%" PRIu64 ": %s", input->name, arcguard_reader_line(reader), arcguard_message(ctx));
            break;
        }
        arcguard_gallery_free(gallery);
        gallery = NULL;
    }
    const bool has_work = arcguard_bench_word(bench, 0, "predicate") != NULL;
    if (status == ARCGUARD_END && !has_work)
        complain("%s: there is no gallery to measure", input->name);
    else if (status != ARCGUARD_END && !gallery)
        complain("%s", arcguard_message(ctx));
    arcguard_gallery_free(gallery);
    arcguard_reader_free(reader);
    return status == ARCGUARD_END && has_work;
}

/* On failure it has complained. */
static bool add_work(arcguard_context *ctx, arcguard_bench *bench, const struct input *input, const char *format)
{
    struct text bytes = {0};
    bool is_added = read_all(&bytes, input);
    if (is_added) {
        const struct input copy = {allocated(fmemopen(bytes.bytes, bytes.length, "r")), input->name};
        if (format || !starts_with_query(bytes.bytes)) {
            is_added = add_galleries(ctx, bench, &copy, format);
        } else if (arcguard_bench_add_queries(ctx, bench, copy.stream, copy.name) != ARCGUARD_OK) {
            complain("%s", arcguard_message(ctx));
            is_added = false;
        }
        fclose(copy.stream);
    }
    text_clear(&bytes);
    return is_added;
}

/* ---- The table */

static const struct column {
    const char *key, *heading;
    int width;    /* negative for words, which stand on the left */
    int decimals; /* in the table */
    double scale;
} columns[] = {{"predicate", "predicate", -9, 0, 1},
               {"form", "form", -6, 0, 1},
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

static void write_table(struct text *text, const arcguard_bench *bench)
{
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        text_format(text, "%*s%s", columns[i].width, columns[i].heading, i + 1 < COLUMN_COUNT ? "  " : "\n");
    for (size_t row = 0; arcguard_bench_word(bench, row, "predicate"); row++)
        for (size_t i = 0; i < COLUMN_COUNT; i++) {
            const char *word = arcguard_bench_word(bench, row, columns[i].key);
            const double figure = arcguard_bench_figure(bench, row, columns[i].key);
            if (isnan(figure))
                text_format(text, "%*s", columns[i].width, word ? word : "-");
            else
                text_format(text, "%*.*f", columns[i].width, columns[i].decimals, columns[i].scale * figure);
            text_string(text, i + 1 < COLUMN_COUNT ? "  " : "\n");
        }
}

static void write_json(struct text *text, const arcguard_bench *bench)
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

/* ---- The run */

struct files {
    struct input input; /* without a stream for the standard work */
    struct output table, svg;
};

static bool open_files(struct files *files, const struct options *options)
{
    const struct input *input = options->argument_count > 0 ? &files->input : NULL;
    if ((input && !input_open(&files->input, options->arguments[0])) ||
        !output_open(&files->table, options->values[FLAG_OUTPUT], input))
        return false;
    if (!has_flag(options, FLAG_SVG))
        return true;
    if (!output_open(&files->svg, options->values[FLAG_SVG], input))
        return false;
    if (!outputs_collide(&files->table, &files->svg))
        return true;
    complain("the table and the plot would both go to %s; send the table elsewhere with -o", files->svg.name);
    return false;
}

static bool measure(arcguard_context *ctx, arcguard_bench *bench, struct files *files, const struct options *options)
{
    if (files->input.stream && !add_work(ctx, bench, &files->input, options->values[FLAG_FROM]))
        return false;
    if (arcguard_bench_run(ctx, bench) != ARCGUARD_OK) {
        complain("%s", arcguard_message(ctx));
        return false;
    }
    struct text text = {0};
    if (files->svg.stream) {
        bench_plot(&text, bench);
        output_write(&files->svg, &text);
    }
    if (has_flag(options, FLAG_JSON)) {
        write_json(&text, bench);
        report_end_json(&text, ctx, options);
    } else {
        write_table(&text, bench);
        report_end_run(&text, ctx, options);
    }
    output_write(&files->table, &text);
    text_clear(&text);
    return true;
}

static enum exit_status run(const struct options *options)
{
    arcguard_context *ctx = options_context(options);
    arcguard_bench *bench = NULL;
    arcguard_bench_new(ctx, &bench);
    struct files files = {0};
    bool is_done = open_files(&files, options) && measure(ctx, allocated(bench), &files, options);
    is_done = output_close(&files.svg, is_done) && is_done;
    is_done = output_close(&files.table, is_done) && is_done;
    input_close(&files.input);
    arcguard_bench_free(bench);
    arcguard_context_free(ctx);
    return is_done ? STATUS_YES : STATUS_TROUBLE;
}

const struct command bench_command = {
    .name = "bench",
    .arguments = "[FILE]",
    .least_arguments = 0,
    .most_arguments = 1,
    .flags = TAKES_COMMON_FLAGS | TAKES(FLAG_SVG),
    .summary = "measure what the exact predicates cost",
    .details =
        "Prints the nanoseconds of processor time that a call of each predicate takes, by kind of curve, bits of\n"
        "the coordinates, nearness to a tie and deciding stage.  Beside them are the same formula in plain\n"
        "doubles, with its share of wrong answers, and in GMP's rationals.\n\n"
        "Without FILE it runs standard work for a few seconds.  FILE holds queries, as for 'arcguard predicate',\n"
        "or galleries, whose neighbouring walls make the queries.\n",
    .example = "arcguard bench --svg bench.svg",
    .run = run,
};

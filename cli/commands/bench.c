/* arcguard bench: what the predicates cost, on standard work or on the user's queries or galleries. */
#include <ctype.h>
#include <strings.h>

#include "cli/batch/supply.h"
#include "cli/commands/bench_plot.h"
#include "cli/commands/bench_table.h"
#include "cli/commands/command.h"
#include "cli/output/report.h"

struct timing {
    const struct options *options;
    arcguard_context *ctx;
    arcguard_bench *bench;
    struct input input; /* without a stream for the standard work */
    struct output table, svg;
    enum exit_status status; /* the worst of the records */
};

/* ---- The user's work */

/* The whole input, since its first word decides who reads it. */
static bool read_all(struct text *bytes, const struct input *input)
{
    enum { CHUNK = 1 << 16 };
    for (size_t count = CHUNK; count == CHUNK; bytes->length -= CHUNK - count)
        count = fread(text_extend(bytes, CHUNK), 1, CHUNK, input->stream);
    if (ferror(input->stream) || bytes->length == 0)
        complain("%s: %s", input->name, ferror(input->stream) ? "cannot be read" : "the input is empty");
    return !ferror(input->stream) && bytes->length > 0;
}

/* Only ASCII is looked at, which also passes over a byte order mark and the zero halves of UTF-16. */
static bool starts_with_query(const struct text *input)
{
    static const char *const queries[] = {"orient", "incircle", "room", "hull", "on-arc", "meet", "intersect"};
    char word[sizeof "intersect" + 1] = "";
    size_t length = 0;
    bool is_comment = false;
    for (size_t at = 0; at < input->length && length + 1 < sizeof word; at++) {
        const unsigned char byte = (unsigned char)input->bytes[at];
        is_comment = byte == '#' || (is_comment && byte != '\n' && byte != '\r');
        if (length > 0 && (is_comment || isspace(byte)))
            break;
        if (!is_comment && isgraph(byte))
            word[length++] = (char)byte;
    }
    for (size_t i = 0; i < sizeof queries / sizeof *queries; i++)
        if (strcasecmp(word, queries[i]) == 0)
            return true;
    return false;
}

static arcguard_status add_gallery(struct job *job)
{
    return arcguard_bench_add_gallery(job->ctx, job->shared, job->gallery);
}

/* A record that fails is reported and the rest go on, as in any batch.  False if reading broke off. */
static bool add_galleries(struct timing *timing, const struct input *input)
{
    const struct plan plan = {.answer = add_gallery, .shared = timing->bench, .is_bare = true};
    struct supply supply;
    struct entry entry = {0};
    bool is_sound = supply_open(&supply, timing->ctx, input, timing->options, &(struct plan){0});
    while (is_sound && supply_next(&supply, &entry, timing->ctx)) {
        entry_answer(&entry, &plan, timing->options, timing->ctx);
        output_warn(&timing->table, &entry.warning);
        timing->status = worse_status(timing->status, entry.job.verdict);
        is_sound = !is_fatal(entry.status);
        entry_release(&entry);
    }
    entry_clear(&entry);
    supply_close(&supply);
    const bool has_work = arcguard_bench_word(timing->bench, 0, "predicate") != NULL;
    if (is_sound && !has_work && timing->status == STATUS_YES)
        complain("%s: there is no gallery to measure", input->name);
    return is_sound && has_work;
}

static bool add_queries(struct timing *timing, const struct input *input)
{
    if (arcguard_bench_add_queries(timing->ctx, timing->bench, input->stream, input->name) == ARCGUARD_OK)
        return true;
    complain("%s", arcguard_message(timing->ctx));
    return false;
}

/* False, after a complaint, if there is nothing to measure. */
static bool add_work(struct timing *timing)
{
    struct text bytes = {0};
    bool is_added = read_all(&bytes, &timing->input);
    if (is_added) {
        const struct input copy = {allocated(fmemopen(bytes.bytes, bytes.length, "r")), timing->input.name};
        const bool has_queries = !has_flag(timing->options, FLAG_FROM) && starts_with_query(&bytes);
        is_added = (has_queries ? add_queries : add_galleries)(timing, &copy);
        fclose(copy.stream);
    }
    text_clear(&bytes);
    return is_added;
}

/* ---- The run */

static bool open_files(struct timing *timing)
{
    const struct options *options = timing->options;
    const struct input *input = options->argument_count > 0 ? &timing->input : NULL;
    if ((input && !input_open(&timing->input, options->arguments[0])) ||
        !output_open(&timing->table, options->values[FLAG_OUTPUT], input))
        return false;
    if (!has_flag(options, FLAG_SVG))
        return true;
    if (!output_open(&timing->svg, options->values[FLAG_SVG], input))
        return false;
    if (!outputs_collide(&timing->table, &timing->svg))
        return true;
    complain("the table and the plot would both go to %s; send the table elsewhere with -o", timing->svg.name);
    return false;
}

/* A person who asks for nothing gets a screenful. */
static arcguard_status pick_rows(const struct timing *timing)
{
    const struct options *options = timing->options;
    arcguard_status status = ARCGUARD_OK;
    if (has_flag(options, FLAG_PREDICATE))
        status = arcguard_bench_pick(timing->ctx, timing->bench, "predicate", options->values[FLAG_PREDICATE]);
    if (has_flag(options, FLAG_BITS) && status == ARCGUARD_OK)
        status = arcguard_bench_pick(timing->ctx, timing->bench, "bits", options->values[FLAG_BITS]);
    if (!has_flag(options, FLAG_PREDICATE) && !has_flag(options, FLAG_BITS) && !has_flag(options, FLAG_ALL_ROWS) &&
        !has_flag(options, FLAG_JSON) && !has_flag(options, FLAG_SVG))
        status = arcguard_bench_pick(timing->ctx, timing->bench, "rows", "main");
    return status;
}

static bool measure(struct timing *timing)
{
    if (timing->input.stream && !add_work(timing))
        return false;
    if (pick_rows(timing) != ARCGUARD_OK || arcguard_bench_run(timing->ctx, timing->bench) != ARCGUARD_OK) {
        complain("%s", arcguard_message(timing->ctx));
        return false;
    }
    struct text text = {0};
    if (timing->svg.stream) {
        bench_plot(&text, timing->bench);
        output_write(&timing->svg, &text);
    }
    if (has_flag(timing->options, FLAG_JSON)) {
        bench_as_json(&text, timing->bench);
        report_end_json(&text, timing->ctx, timing->options);
    } else {
        bench_as_table(&text, timing->bench);
        report_end_run(&text, timing->ctx, timing->options);
    }
    output_write(&timing->table, &text);
    text_clear(&text);
    return true;
}

static enum exit_status run(const struct options *options)
{
    struct timing timing = {.options = options, .ctx = options_context(options)};
    require_memory(arcguard_bench_new(timing.ctx, &timing.bench));
    bool is_done = open_files(&timing) && measure(&timing);
    is_done = output_close(&timing.svg, is_done) && is_done;
    is_done = output_close(&timing.table, is_done) && is_done;
    input_close(&timing.input);
    arcguard_bench_free(timing.bench);
    arcguard_context_free(timing.ctx);
    return is_done ? timing.status : STATUS_TROUBLE;
}

const struct command bench_command = {
    .name = "bench",
    .arguments = "[FILE]",
    .least_arguments = 0,
    .most_arguments = 1,
    .flags = (TAKES_GALLERY_FLAGS & ~TAKES(FLAG_JOBS)) | TAKES(FLAG_SVG) | TAKES(FLAG_PREDICATE) | TAKES(FLAG_BITS) |
             TAKES(FLAG_ALL_ROWS),
    .summary = "measure what the exact predicates cost",
    .details =
        "Prints the nanoseconds of processor time that a public call of each predicate takes, on doubles or on\n"
        "GMP's rationals, by kind of curve, bits of the coordinates and nearness to a tie.  Beside them are the\n"
        "same formula in plain doubles, with its share of wrong answers, and in GMP's rationals.\n\n"
        "Without FILE it runs standard work: the main rows, or with --all, --json or --svg all of them, which\n"
        "takes some seconds.  FILE holds queries, as for 'arcguard predicate', or galleries, whose neighbouring\n"
        "walls make the queries.\n",
    .example = "arcguard bench --predicate orient --bits 53",
    .run = run,
};

/* Beyond not crashing, a parser promises to come to an end, and to name the input in every failure. */
#include "tests/support/parse_all.h"

#include <stdlib.h>
#include <string.h>

#include "lib/arcguard.h"

#define INPUT "input"

/* A small drawing may expand to many galleries, which is no fault but wastes a fuzzer's time. */
enum { MOST_GALLERIES = 1000 };

struct run {
    arcguard_context *ctx;
    FILE *stream;
    const char *format;
    size_t length;
    bool has_options, is_floor;
    struct parse_tally tally;
};

/* Whether to read on. */
static bool count(struct run *run, arcguard_status status)
{
    struct parse_tally *tally = &run->tally;
    if (status == ARCGUARD_END)
        return false;
    tally->results += status == ARCGUARD_OK;
    tally->failures += status != ARCGUARD_OK;
    if (status != ARCGUARD_OK && strncmp(arcguard_message(run->ctx), INPUT ":", sizeof INPUT) != 0)
        tally->broken_promise = "a failure does not name the input";
    if (tally->failures > run->length + MOST_GALLERIES)
        tally->broken_promise = "the failures do not end";
    return !tally->broken_promise && tally->results < MOST_GALLERIES;
}

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void set_options(const struct run *run, arcguard_reader *reader)
{
    static const char *const options[][2] = {{"id", "room"}, {"rooms", NULL}, {"layer", "*"}, {"at", "1,1"}};
    static const char *const of_floor[][2] = {
        {"floor", NULL}, {"wall-width", "0.1"}, {"close-gaps", "1.1"}, {"min-width", "0.5"}};
    _Static_assert(sizeof options == sizeof of_floor, "one loop serves both");
    for (size_t i = 0; run->has_options && i < sizeof options / sizeof *options; i++) {
        const char *const *option = run->is_floor ? of_floor[i] : options[i];
        require(arcguard_reader_set(run->ctx, reader, option[0], option[1]) == ARCGUARD_OK);
    }
}

static void set_nothing(const struct run *run, const void *reader)
{
    (void)run;
    (void)reader;
}

/* Defines NAME(), which runs a reader of TYPE to its end. */
#define DEFINE_PARSER(NAME, READER, TYPE, PREPARE, ...)                                                                \
    static void NAME(struct run *run)                                                                                  \
    {                                                                                                                  \
        READER *reader = NULL;                                                                                         \
        require(READER##_new(run->ctx, &reader, __VA_ARGS__) == ARCGUARD_OK);                                          \
        PREPARE(run, reader);                                                                                          \
        for (TYPE *result = NULL; true;) {                                                                             \
            const arcguard_status status = READER##_next(run->ctx, reader, &result);                                   \
            TYPE##_free(result);                                                                                       \
            if (!count(run, status))                                                                                   \
                break;                                                                                                 \
        }                                                                                                              \
        READER##_free(reader);                                                                                         \
    }

DEFINE_PARSER(parse_galleries, arcguard_reader, arcguard_gallery, set_options, run->stream, INPUT, run->format)
DEFINE_PARSER(parse_triangles, arcguard_triangle_reader, arcguard_triangles, set_nothing, run->stream, INPUT)
DEFINE_PARSER(parse_graphs, arcguard_graph_reader, arcguard_graph, set_nothing, run->stream, INPUT)

static void parse_guards(struct run *run)
{
    static const char hall[] = "0 0\n26/3 0 bulge 1\n26/3 6 control 4 9\n0 6\n";
    arcguard_gallery *gallery = NULL;
    arcguard_guard_reader *reader = NULL;
    require(arcguard_gallery_parse(run->ctx, &gallery, hall, sizeof hall - 1, "arcs") == ARCGUARD_OK &&
            arcguard_guard_reader_new(run->ctx, &reader, run->stream, INPUT) == ARCGUARD_OK);
    for (bool goes_on = true; goes_on;) {
        arcguard_guards *guards = NULL;
        const arcguard_status status = arcguard_guard_reader_next(run->ctx, reader, &guards);
        goes_on = count(run, guards ? arcguard_guards_restore(run->ctx, guards, gallery) : status);
        arcguard_guards_free(guards);
    }
    arcguard_guard_reader_free(reader);
    arcguard_gallery_free(gallery);
}

static void parse_queries(struct run *run)
{
    arcguard_query_reader *queries = NULL;
    require(arcguard_query_reader_new(run->ctx, &queries, run->stream, INPUT) == ARCGUARD_OK);
    const char *claim = NULL;
    const char *answer = NULL;
    while (count(run, arcguard_query_reader_next_claim(run->ctx, queries, &claim, &answer)))
        continue;
    arcguard_query_reader_free(queries);
}

static void parse_rows(struct run *run, size_t ends)
{
    arcguard_points *points = NULL;
    arcguard_context_set_binary64(run->ctx, run->has_options);
    count(run, arcguard_points_read(run->ctx, &points, run->stream, INPUT, ends));
    if (points && run->has_options && arcguard_points_count(points) > 0 && !arcguard_points_doubles(points))
        run->tally.broken_promise = "rounded points are no doubles";
    arcguard_points_free(points);
}

static void parse_points(struct run *run)
{
    parse_rows(run, 1);
}

static void parse_pairs(struct run *run)
{
    parse_rows(run, 2);
}

static void parse_hull(struct run *run)
{
    arcguard_points *points = NULL, *corners = NULL;
    require(arcguard_points_new(run->ctx, &points, (const double[]){0, 0, 4, 0, 0, 3}, 3) == ARCGUARD_OK);
    count(run, arcguard_hull_read(run->ctx, &corners, run->stream, INPUT, points));
    arcguard_points_free(corners);
    arcguard_points_free(points);
}

static const struct {
    const char *name;
    void (*parse)(struct run *run);
} others[] = {
    {"detect", parse_galleries},    {"guards", parse_guards},   {"points", parse_points}, {"pairs", parse_pairs},
    {"triangles", parse_triangles}, {"queries", parse_queries}, {"graphs", parse_graphs}, {"hull", parse_hull}};

enum { OTHER_COUNT = sizeof others / sizeof *others };

const char *parser_name(size_t index)
{
    size_t formats = 0;
    while (arcguard_format_name(formats))
        formats++;
    if (index < formats)
        return arcguard_format_name(index);
    return index - formats < OTHER_COUNT ? others[index - formats].name : NULL;
}

struct parse_tally parse_all(const char *parser, const void *bytes, size_t length)
{
    struct run run = {.ctx = arcguard_context_new(), .format = parser, .length = length};
    run.is_floor = length > 1 && *(const char *)bytes == '|';
    run.has_options = run.is_floor || (length > 1 && *(const char *)bytes == '!');
    run.stream =
        length > 0 ? fmemopen((char *)bytes + run.has_options, length - run.has_options, "r") : fopen("/dev/null", "r");
    require(run.ctx && run.stream);
    void (*parse)(struct run *) = parse_galleries;
    for (size_t i = 0; i < OTHER_COUNT; i++)
        if (strcmp(parser, others[i].name) == 0) {
            parse = others[i].parse;
            run.format = NULL;
        }
    parse(&run);
    require(fclose(run.stream) == 0);
    arcguard_context_free(run.ctx);
    return run.tally;
}

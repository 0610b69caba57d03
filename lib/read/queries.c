/* Predicate queries, one a line.  Each starts with plain points and ends with arcs, whose ends join the same list, so
   one table says how to read them all.  Coordinates are not scaled: the predicates get them as they were written. */
#include <stdlib.h>

#include "algo/exact_blocks.h"
#include "algo/memory.h"
#include "lib/arc_flaw.h"
#include "lib/read/edge.h"
#include "lib/read/numeral.h"
#include "predicates/hull.h"
#include "predicates/meet.h"
#include "predicates/room.h"

enum { MOST_CURVES = 2 };

struct arcguard_queries {
    struct ag_source source;
    uint64_t line; /* of the last query; 0 before the first */
    bool has_ended;
    struct ag_number xy[2];
    struct ag_description edge;

    /* The operands of one query. */
    struct ag_point *points;
    size_t point_count, point_capacity;
    struct ag_exact_block *exact_values;
    struct ag_arc arcs[MOST_CURVES];
    bool is_curved[MOST_CURVES];
};

struct operands {
    const struct ag_point *points;
    size_t point_count;
    struct ag_curve curves[MOST_CURVES];
};

struct query_form {
    const char *word;
    unsigned points, curves;
    bool takes_more_points;
    const char *(*answer)(struct ag_stats *stats, const struct operands *of);
};

static const char *side_word(int side)
{
    static const char *const words[] = {"outside", "boundary", "inside"};
    return words[side + 1];
}

static const char *answer_orient(struct ag_stats *stats, const struct operands *of)
{
    static const char *const words[] = {"right", "collinear", "left"};
    return words[ag_orient(stats, &of->points[0], &of->points[1], &of->points[2]) + 1];
}

static const char *answer_room(struct ag_stats *stats, const struct operands *of)
{
    return side_word(ag_room_side(stats, &of->curves[0], &of->points[0]));
}

static const char *answer_hull(struct ag_stats *stats, const struct operands *of)
{
    return side_word(ag_hull_side(stats, &of->points[0], &of->points[1], of->point_count - 1));
}

static const char *answer_on_arc(struct ag_stats *stats, const struct operands *of)
{
    return ag_on_curve(stats, &of->curves[0], &of->points[0]) ? "yes" : "no";
}

/* Two conics that do not overlap have at most four points in common. */
static const char *answer_meet(struct ag_stats *stats, const struct operands *of)
{
    static const char *const words[] = {"0", "1", "2", "3", "4"};
    const struct ag_meeting meeting = ag_curves_meet(stats, &of->curves[0], &of->curves[1]);
    return meeting.overlap ? "overlap" : words[meeting.at_ends + meeting.crossings + meeting.touches];
}

static const struct query_form forms[] = {
    {"orient", 3, 0, false, answer_orient}, {"room", 1, 1, false, answer_room}, {"hull", 2, 0, true, answer_hull},
    {"on-arc", 1, 1, false, answer_on_arc}, {"meet", 0, 2, false, answer_meet},
};

arcguard_status arcguard_queries_new(arcguard_context *ctx, arcguard_queries **out, FILE *stream, const char *name)
{
    *out = NULL;
    const arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    arcguard_queries *queries = calloc(1, sizeof *queries);
    if (!queries)
        return ag_out_of_memory(ctx);
    ag_number_init(&queries->xy[0]);
    ag_number_init(&queries->xy[1]);
    ag_description_init(&queries->edge);
    if (!ag_source_init(&queries->source, stream, name)) {
        arcguard_queries_free(queries);
        return ag_out_of_memory(ctx);
    }
    queries->source.by_line = true;
    *out = queries;
    return ARCGUARD_OK;
}

void arcguard_queries_free(arcguard_queries *queries)
{
    if (!queries)
        return;
    ag_source_clear(&queries->source);
    ag_number_clear(&queries->xy[0]);
    ag_number_clear(&queries->xy[1]);
    ag_description_clear(&queries->edge);
    free(queries->points);
    free(queries);
}

static void forget_operands(arcguard_queries *queries)
{
    for (unsigned i = 0; i < MOST_CURVES; i++) {
        if (queries->is_curved[i])
            ag_arc_clear(&queries->arcs[i]);
        queries->is_curved[i] = false;
    }
    ag_exact_blocks_clear(&queries->exact_values);
    queries->point_count = 0;
}

static bool at_query_end(struct ag_source *source)
{
    const int byte = ag_source_skip_blanks(source);
    return byte == '=' || ag_ends_line(byte);
}

static bool read_point(arcguard_queries *queries)
{
    if (!ag_read_numbers(&queries->source, queries->xy, 2))
        return false;
    struct ag_point *points =
        ag_grow(queries->points, &queries->point_capacity, queries->point_count + 1, sizeof *points);
    if (points)
        queries->points = points;
    return (points && ag_exact_blocks_point(&queries->exact_values, &points[queries->point_count++], queries->xy, 0)) ||
           ag_source_out_of_memory(&queries->source);
}

static bool read_curve(arcguard_queries *queries, unsigned index)
{
    struct ag_source *source = &queries->source;
    ag_source_skip_blanks(source);
    const struct ag_place place = ag_source_place(source);
    if (!read_point(queries) || !ag_read_edge(source, &queries->edge) || !read_point(queries))
        return false;
    const struct ag_point *ends = &queries->points[queries->point_count - 2];
    const enum ag_arc_verdict verdict =
        ag_arc_init_described(&queries->arcs[index], &ends[0], &ends[1], &queries->edge, 0);
    queries->is_curved[index] = verdict == AG_ARC_CURVED;
    const char *flaw = ag_arc_flaw(verdict);
    return !flaw || ag_source_fail(source, place, ARCGUARD_EINVALID, "this is no arc: %s", flaw);
}

static bool read_operands(arcguard_queries *queries, const struct query_form *form)
{
    struct ag_source *source = &queries->source;
    while (queries->point_count < form->points || (form->takes_more_points && !at_query_end(source)))
        if (!read_point(queries))
            return false;
    for (unsigned i = 0; i < form->curves; i++)
        if (!read_curve(queries, i))
            return false;
    return at_query_end(source) || ag_source_expected(source, "the end of the query");
}

static const char *evaluate(struct ag_stats *stats, const arcguard_queries *queries, const struct query_form *form)
{
    struct operands operands = {.points = queries->points, .point_count = queries->point_count};
    for (unsigned i = 0; i < form->curves; i++) {
        const struct ag_point *ends = &queries->points[form->points + 2 * i];
        operands.curves[i] = (struct ag_curve){&ends[0], &ends[1], queries->is_curved[i] ? &queries->arcs[i] : NULL};
    }
    return form->answer(stats, &operands);
}

/* NULL after a failure. */
static const char *answer_line(struct ag_stats *stats, arcguard_queries *queries)
{
    for (size_t i = 0; i < sizeof forms / sizeof forms[0]; i++)
        if (ag_source_take(&queries->source, forms[i].word))
            return read_operands(queries, &forms[i]) ? evaluate(stats, queries, &forms[i]) : NULL;
    ag_source_expected(&queries->source, "a query (orient, room, hull, on-arc or meet)");
    return NULL;
}

/* Stops before the next query.  The line before it is left only now, so that its answer did not wait for more input. */
static arcguard_status find_query(arcguard_queries *queries)
{
    struct ag_source *source = &queries->source;
    const bool is_first = queries->line == 0;
    if (!is_first)
        ag_source_skip_line(source);
    else if (!ag_source_start(source))
        return source->status;
    while (ag_source_skip_space(source) == '=')
        ag_source_skip_line(source);
    if (ag_source_peek(source) != EOF)
        return ARCGUARD_OK;
    if (!is_first)
        return ARCGUARD_END;
    ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX, "the input holds no query");
    return source->status;
}

arcguard_status arcguard_queries_next(arcguard_context *ctx, arcguard_queries *queries, const char **answer)
{
    *answer = NULL;
    if (queries->has_ended)
        return ARCGUARD_END;
    struct ag_source *source = &queries->source;
    source->ctx = ctx;
    arcguard_status status = find_query(queries);
    queries->has_ended = status != ARCGUARD_OK;
    if (status != ARCGUARD_END)
        queries->line = source->line;
    if (status == ARCGUARD_OK) {
        *answer = answer_line(&ctx->stats, queries);
        forget_operands(queries);
        status = *answer ? ARCGUARD_OK : source->status;
    }
    if (ag_source_is_sound(source))
        return status;
    *answer = NULL;
    queries->has_ended = true;
    return source->status;
}

uint64_t arcguard_queries_line(const arcguard_queries *queries)
{
    return queries->line;
}

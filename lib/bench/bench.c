/* The public bench: the caller's queries and galleries go into a table, whose rows are read by name. */
#include <stdlib.h>

#include "lib/api/objects.h"
#include "lib/bench/table.h"
#include "lib/formats/queries/operands.h"
#include "lib/formats/syntax/numeral.h"

struct arcguard_bench {
    struct ag_bench_table table;
    struct ag_operands operands; /* of the query in the making */
};

arcguard_status arcguard_bench_new(arcguard_context *ctx, arcguard_bench **out)
{
    *out = calloc(1, sizeof **out);
    return *out ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

void arcguard_bench_free(arcguard_bench *bench)
{
    if (!bench)
        return;
    ag_bench_table_clear(&bench->table);
    ag_operands_clear(&bench->operands);
    free(bench);
}

static bool offer(arcguard_context *ctx, arcguard_bench *bench, enum ag_query_kind kind)
{
    return ag_bench_table_offer(&bench->table, &ctx->stats, (struct ag_topic){.kind = kind}, &bench->operands);
}

/* ---- Queries */

/* Claims are passed over, on lines of their own too. */
static bool read_queries(struct ag_source *source, arcguard_bench *bench)
{
    if (!ag_source_start(source) || !ag_source_require_content(source))
        return false;
    for (int byte = ag_source_peek(source); byte != EOF; byte = ag_source_skip_space(source)) {
        if (byte == '=') {
            ag_source_skip_line(source);
            continue;
        }
        ag_operands_reset(&bench->operands);
        const struct ag_query_form *form = ag_read_query(source, &bench->operands);
        if (!form)
            return false;
        if (!offer(source->ctx, bench, (enum ag_query_kind)(form - ag_query_forms)))
            return ag_source_out_of_memory(source);
        ag_source_skip_line(source);
    }
    return true;
}

arcguard_status arcguard_bench_add_queries(arcguard_context *ctx, arcguard_bench *bench, FILE *stream, const char *name)
{
    arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_source source;
    if (ag_source_init(&source, stream, name)) {
        source.ctx = ctx;
        const bool is_read = read_queries(&source, bench);
        status = ag_source_is_sound(&source) && is_read ? ARCGUARD_OK : source.status;
    } else {
        status = ag_out_of_memory(ctx);
    }
    ag_source_clear(&source);
    return status;
}

/* ---- Galleries */

static bool copy_point(struct ag_operands *operands, const struct ag_point *point)
{
    struct ag_exact_point value;
    struct ag_number xy[2];
    ag_exact_point_init(&value);
    ag_point_get(&value, point);
    for (int axis = 0; axis < 2; axis++) {
        ag_number_init(&xy[axis]);
        ag_number_set_fmpq(&xy[axis], axis ? value.y : value.x);
    }
    const bool had_memory = ag_operands_add_point(operands, xy);
    ag_number_clear(&xy[0]);
    ag_number_clear(&xy[1]);
    ag_exact_point_clear(&value);
    return had_memory;
}

static bool copy_curve(struct ag_operands *operands, const struct ag_curve *curve)
{
    if (!copy_point(operands, curve->from) || !copy_point(operands, curve->to))
        return false;
    struct ag_arc *arc = &operands->arcs[operands->curve_count];
    operands->is_curved[operands->curve_count++] = curve->arc != NULL;
    if (curve->arc) {
        *arc = *curve->arc;
        fmpz_init_set(arc->exact_ux, curve->arc->exact_ux);
        fmpz_init_set(arc->exact_uy, curve->arc->exact_uy);
        fmpz_init_set(arc->exact_z, curve->arc->exact_z);
        fmpz_init_set(arc->exact_beta, curve->arc->exact_beta);
    }
    return true;
}

/* The turn from a wall's chord to the next, their meeting, and the next one's end against an arc's room. */
static bool add_corner(arcguard_context *ctx, arcguard_bench *bench, const struct ag_curve *wall,
                       const struct ag_curve *next)
{
    struct ag_operands *operands = &bench->operands;
    ag_operands_reset(operands);
    if (!copy_point(operands, wall->from) || !copy_point(operands, wall->to) || !copy_point(operands, next->to) ||
        !offer(ctx, bench, AG_QUERY_ORIENT))
        return false;
    ag_operands_reset(operands);
    if (!copy_curve(operands, wall) || !copy_curve(operands, next) || !offer(ctx, bench, AG_QUERY_MEET))
        return false;
    ag_operands_reset(operands);
    return !wall->arc ||
           (copy_point(operands, next->to) && copy_curve(operands, wall) && offer(ctx, bench, AG_QUERY_ROOM));
}

arcguard_status arcguard_bench_add_gallery(arcguard_context *ctx, arcguard_bench *bench,
                                           const arcguard_gallery *gallery)
{
    const arcguard_status status = ag_require_valid(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;
    const struct ag_gallery *walls = &gallery->walls;
    for (uint32_t ring = 0; ring < walls->ring_count; ring++)
        for (uint32_t point = walls->ring_starts[ring]; point < walls->ring_starts[ring + 1]; point++) {
            const struct ag_curve wall = ag_ring_curve(walls, ring, point);
            const struct ag_curve next = ag_ring_curve(walls, ring, ag_ring_next(walls, ring, point));
            if (!add_corner(ctx, bench, &wall, &next))
                return ag_out_of_memory(ctx);
        }
    return ARCGUARD_OK;
}

/* ---- The table */

arcguard_status arcguard_bench_pick(arcguard_context *ctx, arcguard_bench *bench, const char *key, const char *value)
{
    struct ag_bench_pick *pick = &bench->table.pick;
    if (strcmp(key, "predicate") == 0) {
        for (const struct ag_query_form *form = ag_query_forms; form < ag_query_forms + AG_QUERY_KINDS; form++)
            if (strcmp(value, form->word) == 0) {
                pick->form = form;
                return ARCGUARD_OK;
            }
        return ag_fail(ctx, ARCGUARD_EUSAGE,
                       "the predicate must be orient, incircle, room, hull, on-arc or meet, not '%s'", value);
    }
    if (strcmp(key, "bits") == 0) {
        uint32_t bits = 0;
        if (!ag_read_whole_number((struct ag_text){value, strlen(value)}, &bits) || bits == 0)
            return ag_fail(ctx, ARCGUARD_EUSAGE, "the bits must be a positive whole number, not '%s'", value);
        pick->bits = bits;
        return ARCGUARD_OK;
    }
    if (strcmp(key, "rows") != 0 || strcmp(value, "main") != 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "rows cannot be picked by %s '%s'", key, value);
    pick->only_main = true;
    return ARCGUARD_OK;
}

/* By form, predicate, curve, bits, nearness, stage and numbers. */
static int compare_rows(const void *first, const void *second)
{
    const struct ag_bench_row *a = first, *b = second;
    const size_t keys[][2] = {
        {a->topic.is_array, b->topic.is_array}, {a->topic.kind, b->topic.kind},         {a->curve, b->curve},
        {a->topic.bits, b->topic.bits},         {a->topic.nearness, b->topic.nearness}, {a->stage, b->stage},
        {b->takes_doubles, a->takes_doubles}};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

arcguard_status arcguard_bench_run(arcguard_context *ctx, arcguard_bench *bench)
{
    const arcguard_status status = ag_require_ieee(ctx);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_bench_table *table = &bench->table;
    const bool is_standard = table->count == 0;
    if (is_standard && !ag_bench_table_fill(table, &ctx->stats)) {
        ag_bench_table_clear(table);
        return ag_out_of_memory(ctx);
    }
    ag_bench_table_prune(table);
    if (table->count == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "no row is left; %s",
                       is_standard ? "the standard work has 8, 16, 32, 53, 64, 256, 1024 or 4096 bits"
                                   : "the bits of your own queries are rounded up to a power of two");
    qsort(table->rows, table->count, sizeof *table->rows, compare_rows);
    for (size_t i = 0; i < table->count; i++)
        if (!ag_bench_row_measure(&table->rows[i]))
            return ag_out_of_memory(ctx);
    return ARCGUARD_OK;
}

const char *arcguard_bench_word(const arcguard_bench *bench, size_t row, const char *key)
{
    static const char *const curves[] = {[AG_SEGMENT] = "segment",
                                         [AG_CIRCLE] = "circle",
                                         [AG_ELLIPSE] = "ellipse",
                                         [AG_PARABOLA] = "parabola",
                                         [AG_HYPERBOLA] = "hyperbola"};
    static const char *const nearnesses[AG_NEARNESSES] = {
        [AG_AT_RANDOM] = "random",     [AG_AT_ROUNDED] = "rounded", [AG_AT_GRID] = "grid",
        [AG_AT_OFFSET] = "offset",     [AG_AT_24_BITS] = "2^-24",   [AG_AT_48_BITS] = "2^-48",
        [AG_AT_LAST_BIT] = "last-bit", [AG_AT_TIE] = "tie"};
    if (row >= bench->table.count)
        return NULL;
    const struct ag_bench_row *found = &bench->table.rows[row];
    const char *const words[][2] = {
        {"predicate", ag_query_forms[found->topic.kind].word}, {"form", found->topic.is_array ? "array" : "single"},
        {"numbers", found->takes_doubles ? "double" : "mpq"},  {"curve", curves[found->curve]},
        {"nearness", nearnesses[found->topic.nearness]},       {"stage", arcguard_stage_name(found->stage)}};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcmp(key, words[i][0]) == 0)
            return words[i][1];
    return NULL;
}

double arcguard_bench_figure(const arcguard_bench *bench, size_t row, const char *key)
{
    if (row >= bench->table.count)
        return NAN;
    const struct ag_bench_row *found = &bench->table.rows[row];
    const struct {
        const char *key;
        double value;
    } figures[] = {
        {"bits", (double)found->topic.bits}, {"queries", (double)found->query_count}, {"ns", found->ns},
        {"doubles_ns", found->doubles_ns},   {"doubles_wrong", found->doubles_wrong}, {"gmp_ns", found->gmp_ns}};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        if (strcmp(key, figures[i].key) == 0)
            return figures[i].value;
    return NAN;
}

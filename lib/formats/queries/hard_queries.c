/* Each number is written as a decimal with all its digits, so that exact readers and readers of doubles in any language
   get the same value.  It joins the operands as it is written, and the predicates give the answer. */
#include "lib/formats/queries/hard_queries.h"

#include <stdlib.h>

#include "lib/formats/queries/query.h"

struct writer {
    struct ag_buffer *line;
    struct ag_operands operands;
    struct ag_number xy[2];
    struct ag_description edge;
};

/* m / 2^k is m 5^k with k decimals. */
static void write_number(struct ag_buffer *line, struct ag_number *number, struct ag_dyadic value)
{
    ag_number_set_binary(number, value.mantissa, value.exponent);
    for (; value.exponent < 0 && value.mantissa % 2 == 0; value.exponent++)
        value.mantissa /= 2;
    const size_t decimals = (size_t)-value.exponent;
    char digits[17 + AG_TIE_HALVINGS]; /* up to 16 whole ones, and a decimal for each halving */
    mpz_t whole;
    mpz_init(whole);
    mpz_ui_pow_ui(whole, 5, decimals);
    mpz_mul_si(whole, whole, labs(value.mantissa));
    const size_t count = (size_t)gmp_snprintf(digits, sizeof digits, "%0*Zd", (int)decimals + 1, whole);
    mpz_clear(whole);
    ag_put(line, value.mantissa < 0 ? " -" : " ");
    ag_put_bytes(line, digits, count - decimals);
    ag_put(line, decimals > 0 ? "." : "");
    ag_put(line, digits + count - decimals);
}

static bool write_point(struct writer *writer, const struct ag_dyadic point[2])
{
    for (unsigned axis = 0; axis < 2; axis++)
        write_number(writer->line, &writer->xy[axis], point[axis]);
    return ag_operands_add_point(&writer->operands, writer->xy);
}

static void write_edge(struct writer *writer, const struct ag_tie_edge *edge)
{
    static const struct {
        const char *before, *after;
    } words[] = {[AG_DESCRIBE_LINE] = {" line", ""},           [AG_DESCRIBE_THROUGH] = {" through", ""},
                 [AG_DESCRIBE_BULGE] = {" bulge", ""},         [AG_DESCRIBE_CONTROL] = {" control", ""},
                 [AG_DESCRIBE_CONIC_CCW] = {" conic", " ccw"}, [AG_DESCRIBE_CONIC_CW] = {" conic", " cw"}};
    writer->edge.kind = edge->kind;
    ag_put(writer->line, words[edge->kind].before);
    for (unsigned i = 0; i < ag_description_size(edge->kind); i++) {
        if (edge->kind == AG_DESCRIBE_CONTROL && i == 2)
            ag_put(writer->line, " weight");
        write_number(writer->line, &writer->edge.values[i], edge->values[i]);
    }
    ag_put(writer->line, words[edge->kind].after);
}

static bool write_query(struct writer *writer, const struct ag_query_form *form, const struct ag_tie *tie)
{
    ag_put(writer->line, form->word);
    unsigned point = 0;
    while (point < tie->point_count - 2 * tie->edge_count)
        if (!write_point(writer, tie->points[point++]))
            return false;
    for (unsigned i = 0; i < tie->edge_count; i++) {
        if (!write_point(writer, tie->points[point++]))
            return false;
        write_edge(writer, &tie->edges[i]);
        if (!write_point(writer, tie->points[point++]))
            return false;
        ag_operands_add_curve(&writer->operands, &writer->edge);
    }
    struct ag_stats uncounted = {0};
    ag_put(writer->line, " = ");
    ag_put(writer->line, ag_query_answer(&uncounted, form, &writer->operands));
    ag_put(writer->line, "\n");
    return true;
}

bool ag_write_hard_query(struct ag_buffer *line, enum ag_query_kind kind, struct ag_random *random)
{
    struct ag_tie tie;
    ag_generate_tie(&tie, kind, random);
    struct writer writer = {.line = line};
    ag_number_init(&writer.xy[0]);
    ag_number_init(&writer.xy[1]);
    ag_description_init(&writer.edge);
    const bool had_memory = write_query(&writer, &ag_query_forms[kind], &tie);
    ag_operands_clear(&writer.operands);
    ag_number_clear(&writer.xy[0]);
    ag_number_clear(&writer.xy[1]);
    ag_description_clear(&writer.edge);
    return had_memory && !line->failed;
}

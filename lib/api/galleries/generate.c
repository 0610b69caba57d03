/* The families by name, and their text: galleries as .arcs, graphs as a line of numbers, and queries. */
#include <inttypes.h>
#include <string.h>

#include "algo/generate/galleries.h"
#include "algo/generate/graphs.h"
#include "lib/api/context.h"
#include "lib/formats/queries/hard_queries.h"
#include "lib/formats/syntax/buffer.h"

/* Text on its way to a stream, since a member may be too long to hold. */
struct printer {
    FILE *stream;
    struct ag_buffer text;
};

static void print_word(struct printer *printer, const char *word)
{
    ag_put(&printer->text, word);
    if (printer->text.length < BUFSIZ)
        return;
    ag_buffer_write(&printer->text, printer->stream);
    printer->text.length = 0;
}

static void print_pair(struct printer *printer, const char *before, int64_t first, int64_t second)
{
    print_word(printer, before);
    ag_put_integer(&printer->text, "", first);
    ag_put_integer(&printer->text, " ", second);
}

static void print_ratio(struct printer *printer, const char *before, struct ag_ratio ratio)
{
    ag_put_integer(&printer->text, before, ratio.numerator);
    if (ratio.denominator != 1)
        ag_put_integer(&printer->text, "/", ratio.denominator);
}

static void print_wall(void *printer, const struct ag_lattice_wall *wall)
{
    print_pair(printer, "", wall->from.x, wall->from.y);
    if (wall->kind == AG_WALL_BULGE)
        print_ratio(printer, " bulge ", wall->shape);
    if (wall->kind == AG_WALL_CONTROL) {
        print_pair(printer, " control ", wall->control.x, wall->control.y);
        if (wall->shape.numerator != wall->shape.denominator)
            print_ratio(printer, " weight ", wall->shape);
    }
    print_word(printer, "\n");
}

struct family {
    const char *name;
    uint32_t least_size;
    /* False when out of memory. */
    bool (*print)(struct printer *printer, const struct family *family, uint32_t size, uint64_t seed);
    union {
        ag_gallery_generator *gallery;
        enum ag_graph_family graph;
    };
};

static bool print_gallery(struct printer *printer, const struct family *family, uint32_t size, uint64_t seed)
{
    struct ag_generation generation = {size, {seed}, print_wall, printer};
    return family->gallery(&generation);
}

static bool print_graph(struct printer *printer, const struct family *family, uint32_t size, uint64_t seed)
{
    struct ag_graph graph;
    if (!ag_generate_graph(&graph, family->graph, size, seed))
        return false;
    ag_put_integer(&printer->text, "", size);
    for (uint32_t apex = 1; apex + 1 < size; apex++) {
        const struct ag_base base = graph.bases[apex];
        if (base.high - base.low + 1 < size)
            print_pair(printer, " ", base.low, base.high);
    }
    print_word(printer, "\n");
    ag_graph_clear(&graph);
    return true;
}

static bool print_queries(struct printer *printer, const struct family *family, uint32_t size, uint64_t seed)
{
    (void)family;
    struct ag_random random = {seed};
    for (uint32_t i = 0; i < size && !ferror(printer->stream); i++) {
        if (!ag_write_hard_query(&printer->text, (enum ag_query_kind)(i % AG_QUERY_KINDS), &random))
            return false;
        print_word(printer, "");
    }
    return true;
}

static const struct family families[] = {
    {"spikes", 3, print_gallery, {.gallery = ag_generate_spikes}},
    {"fan", 3, print_gallery, {.gallery = ag_generate_fan}},
    {"monotone-worst", 3, print_gallery, {.gallery = ag_generate_monotone_worst}},
    {"random", 3, print_gallery, {.gallery = ag_generate_random}},
    {"random-curved", 3, print_gallery, {.gallery = ag_generate_random_curved}},
    {"random-monotone", 3, print_gallery, {.gallery = ag_generate_random_monotone}},
    {"degenerate", 3, print_gallery, {.gallery = ag_generate_degenerate}},
    {"graph-mobile-worst", 3, print_graph, {.graph = AG_GRAPH_MOBILE_WORST}},
    {"graph-edge-worst", 3, print_graph, {.graph = AG_GRAPH_EDGE_WORST}},
    {"graph-random", 3, print_graph, {.graph = AG_GRAPH_RANDOM}},
    {"graph-fan", 3, print_graph, {.graph = AG_GRAPH_FAN}},
    {"graph-zigzag", 3, print_graph, {.graph = AG_GRAPH_ZIGZAG}},
    {"hard-predicates", 1, print_queries, {NULL}},
};

enum { FAMILY_COUNT = sizeof families / sizeof *families };

const char *arcguard_family_name(size_t index)
{
    return index < FAMILY_COUNT ? families[index].name : NULL;
}

static arcguard_status print_member(arcguard_context *ctx, FILE *stream, const struct family *family, uint64_t size,
                                    uint64_t seed)
{
    if (size < family->least_size || size > AG_MAX_GENERATED)
        return ag_fail(ctx, size < family->least_size ? ARCGUARD_EUSAGE : ARCGUARD_ELIMIT,
                       "the family %s has sizes from %" PRIu32 " to %" PRIu32 ", not %" PRIu64, family->name,
                       family->least_size, AG_MAX_GENERATED, size);
    const arcguard_status arithmetic = ag_require_ieee(ctx);
    if (arithmetic != ARCGUARD_OK)
        return arithmetic;
    struct printer printer = {.stream = stream};
    const bool is_whole = family->print(&printer, family, (uint32_t)size, seed) && !printer.text.failed;
    ag_buffer_write(&printer.text, stream);
    ag_buffer_clear(&printer.text);
    return is_whole ? ag_flush(ctx, stream, family->name) : ag_out_of_memory(ctx);
}

arcguard_status arcguard_generate(arcguard_context *ctx, FILE *stream, const char *family, uint64_t size, uint64_t seed)
{
    for (size_t i = 0; i < FAMILY_COUNT; i++)
        if (strcmp(families[i].name, family) == 0)
            return print_member(ctx, stream, &families[i], size, seed);
    return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no family '%s'", family);
}

/* Options come as text, so that a new one needs no new function.  Their numbers are read as those of a file are. */
#include "lib/formats/reading/options.h"

#include <stdlib.h>
#include <string.h>

#include "algo/gallery/gallery.h"
#include "lib/formats/reading/layers.h"
#include "lib/formats/syntax/numeral.h"

void ag_read_options_init(struct ag_read_options *options)
{
    *options = (struct ag_read_options){.shard_count = 1};
    fmpq_init(options->snap);
    fmpq_init(options->tolerance);
    fmpq_init(options->wall_width);
    fmpq_init(options->close_gaps);
    fmpq_init(options->min_width);
    ag_exact_point_init(&options->at);
}

static void clear_globs(struct ag_globs *globs)
{
    for (size_t i = 0; i < globs->count; i++)
        free(globs->items[i]);
    free((void *)globs->items);
}

void ag_read_options_clear(struct ag_read_options *options)
{
    fmpq_clear(options->snap);
    fmpq_clear(options->tolerance);
    fmpq_clear(options->wall_width);
    fmpq_clear(options->close_gaps);
    fmpq_clear(options->min_width);
    ag_exact_point_clear(&options->at);
    clear_globs(&options->layers);
    clear_globs(&options->excluded_layers);
    free(options->id);
}

bool ag_globs_match(const struct ag_globs *globs, const char *name)
{
    for (size_t i = 0; i < globs->count; i++)
        if (ag_glob_matches(globs->items[i], name))
            return true;
    return false;
}

bool ag_keeps_layer(const struct ag_read_options *options, const char *name)
{
    return (options->layers.count == 0 || ag_globs_match(&options->layers, name)) &&
           !ag_globs_match(&options->excluded_layers, name);
}

static bool take_mark(struct ag_source *text, int mark)
{
    if (ag_source_skip_blanks(text) != mark)
        return false;
    text->cursor++;
    return true;
}

static bool take_rational(struct ag_source *text, fmpq_t value)
{
    struct ag_number number;
    ag_number_init(&number);
    const bool is_number = ag_read_number(text, &number);
    if (is_number)
        ag_number_get(value, &number, 0);
    ag_number_clear(&number);
    return is_number;
}

static bool take_ordinal(struct ag_source *text, uint64_t *ordinal)
{
    *ordinal = 0;
    for (ag_source_skip_blanks(text); ag_is_digit(*text->cursor) && *ordinal < UINT64_MAX / 10; text->cursor++)
        *ordinal = 10 * *ordinal + (uint64_t)(*text->cursor - '0');
    return *ordinal > 0;
}

static bool is_at_end(struct ag_source *text)
{
    return ag_source_skip_blanks(text) == EOF;
}

static bool set_snap(struct ag_read_options *options, struct ag_source *text)
{
    options->has_snap = take_rational(text, options->snap) && is_at_end(text) && fmpq_sgn(options->snap) >= 0;
    return options->has_snap;
}

/* It is 0 after a failure. */
static bool take_positive(struct ag_source *text, fmpq_t value)
{
    if (!take_rational(text, value) || !is_at_end(text) || fmpq_sgn(value) < 0)
        fmpq_zero(value);
    return !fmpq_is_zero(value);
}

static bool set_tolerance(struct ag_read_options *options, struct ag_source *text)
{
    options->has_tolerance = take_positive(text, options->tolerance);
    return options->has_tolerance;
}

static bool set_rooms(struct ag_read_options *options, struct ag_source *text)
{
    options->rooms |= is_at_end(text);
    return is_at_end(text);
}

static bool set_floor(struct ag_read_options *options, struct ag_source *text)
{
    options->floor |= is_at_end(text);
    return set_rooms(options, text);
}

static bool set_ranges(struct ag_read_options *options, struct ag_source *text)
{
    options->has_ranges |= is_at_end(text);
    return is_at_end(text);
}

static bool set_wall_width(struct ag_read_options *options, struct ag_source *text)
{
    return take_positive(text, options->wall_width);
}

static bool set_close_gaps(struct ag_read_options *options, struct ag_source *text)
{
    return take_positive(text, options->close_gaps);
}

static bool set_min_width(struct ag_read_options *options, struct ag_source *text)
{
    return take_positive(text, options->min_width);
}

static bool add_glob(struct ag_globs *globs, struct ag_source *text)
{
    if (*text->cursor == '\0')
        return false;
    char **items = (char **)ag_grow((void *)globs->items, &globs->capacity, globs->count + 1, sizeof *items);
    if (!items)
        return ag_source_out_of_memory(text);
    globs->items = items;
    items[globs->count] = strdup(text->cursor);
    if (!items[globs->count])
        return ag_source_out_of_memory(text);
    globs->count++;
    return true;
}

static bool add_layer(struct ag_read_options *options, struct ag_source *text)
{
    return add_glob(&options->layers, text);
}

static bool exclude_layer(struct ag_read_options *options, struct ag_source *text)
{
    return add_glob(&options->excluded_layers, text);
}

static bool set_id(struct ag_read_options *options, struct ag_source *text)
{
    if (*text->cursor == '\0')
        return false;
    free(options->id);
    options->id = strdup(text->cursor);
    return options->id || ag_source_out_of_memory(text);
}

static bool set_at(struct ag_read_options *options, struct ag_source *text)
{
    options->has_at = take_rational(text, options->at.x) && take_mark(text, ',') &&
                      take_rational(text, options->at.y) && is_at_end(text);
    return options->has_at;
}

static bool set_gallery(struct ag_read_options *options, struct ag_source *text)
{
    uint64_t ordinal = 0;
    if (!take_ordinal(text, &ordinal) || !is_at_end(text))
        return false;
    options->gallery = ordinal;
    return true;
}

static bool set_shard(struct ag_read_options *options, struct ag_source *text)
{
    uint64_t ordinal = 0;
    uint64_t count = 0;
    if (!take_ordinal(text, &ordinal) || !take_mark(text, '/') || !take_ordinal(text, &count) || !is_at_end(text) ||
        ordinal > count)
        return false;
    options->shard = ordinal - 1;
    options->shard_count = count;
    return true;
}

static const struct option {
    const char *name, *wants;
    bool (*set)(struct ag_read_options *options, struct ag_source *text);
} known_options[] = {
    {"snap", "a distance of 0 or more", set_snap},
    {"tolerance", "a distance above 0", set_tolerance},
    {"rooms", "no value", set_rooms},
    {"floor", "no value", set_floor},
    {"wall-width", "a distance above 0", set_wall_width},
    {"close-gaps", "a distance above 0", set_close_gaps},
    {"min-width", "a distance above 0", set_min_width},
    {"ranges", "no value", set_ranges},
    {"layer", "a name or a pattern", add_layer},
    {"exclude-layer", "a name or a pattern", exclude_layer},
    {"id", "the name of a column or property", set_id},
    {"at", "a point X,Y", set_at},
    {"gallery", "a whole number from 1", set_gallery},
    {"shard", "K/N, with K from 1 to N", set_shard},
};

arcguard_status ag_read_options_set(arcguard_context *ctx, struct ag_read_options *options, const char *name,
                                    const char *value)
{
    for (size_t i = 0; i < sizeof known_options / sizeof *known_options; i++) {
        const struct option *option = &known_options[i];
        if (strcmp(name, option->name) != 0)
            continue;
        const char *given = value ? value : "";
        struct ag_source text = {.ctx = ctx, .name = "option"};
        ag_source_view(&text, (struct ag_text){given, strlen(given)}, (struct ag_place){1, 1});
        if (option->set(options, &text))
            return ARCGUARD_OK;
        if (text.status == ARCGUARD_ENOMEM)
            return text.status;
        return ag_fail(ctx, ARCGUARD_EUSAGE, "%s takes %s, not '%s'", name, option->wants, given);
    }
    return ag_fail(ctx, ARCGUARD_EUSAGE, "unknown option '%s'", name);
}

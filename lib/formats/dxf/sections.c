/* The sections of a DXF file.  Each function starts after the name of its object, and may leave pairs of it unread. */
#include <stdlib.h>
#include <string.h>

#include "lib/formats/dxf/model.h"

enum { LAYER_FROZEN = 1, BLOCK_EXTERNAL = 4 | 8 };

static bool fail_expecting(struct ag_dxf_pairs *pairs, const char *what)
{
    char found[AG_DXF_MAX_DECODED + 1];
    ag_dxf_decode_name(found, pairs->text, 0);
    return ag_source_fail(pairs->source, pairs->place, ARCGUARD_ESYNTAX, "expected %s, found '%s'", what, found);
}

static bool add_symbol(struct ag_dxf_pairs *pairs, struct ag_dxf_symbols *symbols, const struct ag_dxf_symbol *symbol)
{
    struct ag_dxf_symbol *items = ag_dxf_grow(pairs, symbols->items, &symbols->capacity, symbols->count, sizeof *items);
    if (!items)
        return false;
    symbols->items = items;
    items[symbols->count++] = *symbol;
    return true;
}

/* Layers and blocks have their name and flags under the same codes. */
struct heading {
    struct ag_dxf_symbol symbol;
    int32_t flags, colour;
};

static bool read_heading_value(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs, struct heading *heading)
{
    switch (pairs->code) {
    case 2:
        return ag_dxf_read_name(pairs) && ag_dxf_add_name(model, pairs, pairs->text, &heading->symbol.name);
    case 10:
    case 20:
        return ag_dxf_read_real(pairs, &model->numbers.items[heading->symbol.base + (pairs->code == 20)]);
    case 62:
        return ag_dxf_read_integer(pairs, &heading->colour);
    case 70:
        return ag_dxf_read_integer(pairs, &heading->flags);
    default:
        return true;
    }
}

static bool read_heading(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs, struct heading *heading)
{
    const struct ag_place place = pairs->place;
    *heading = (struct heading){.symbol = {.name = AG_NONE, .base = (uint32_t)model->numbers.count}};
    for (int axis = 0; axis < 2; axis++)
        if (!ag_dxf_add_number(&model->numbers, pairs))
            return false;
    do {
        if (!ag_dxf_next(pairs) || !read_heading_value(model, pairs, heading))
            return false;
    } while (pairs->code != 0);
    return heading->symbol.name != AG_NONE ||
           ag_source_fail(pairs->source, place, ARCGUARD_ESYNTAX, "a layer or block needs a name, under the code 2");
}

static bool read_layer(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs)
{
    struct heading heading;
    if (!read_heading(model, pairs, &heading))
        return false;
    heading.symbol.is_frozen = heading.flags & LAYER_FROZEN;
    return (!heading.symbol.is_frozen && heading.colour >= 0) ||
           add_symbol(pairs, &model->hidden_layers, &heading.symbol);
}

static bool is_section_mark(const struct ag_dxf_pairs *pairs)
{
    return ag_dxf_is(pairs, "endsec") || ag_dxf_is(pairs, "section") || ag_dxf_is(pairs, "eof");
}

/* Stops at the first object that is no entity. */
static bool read_entities(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs, struct ag_dxf_entities *list)
{
    while (ag_dxf_next_object(pairs)) {
        if (is_section_mark(pairs) || ag_dxf_is(pairs, "endblk") || ag_dxf_is(pairs, "block"))
            return true;
        if (!ag_dxf_read_entity(model, pairs, list))
            return false;
    }
    return false;
}

static bool read_block(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs)
{
    struct heading heading;
    const size_t first = model->block_entities.count;
    if (!read_heading(model, pairs, &heading) || !read_entities(model, pairs, &model->block_entities))
        return false;
    if (!ag_dxf_is(pairs, "endblk"))
        return fail_expecting(pairs, "ENDBLK");
    heading.symbol.first_entity = (uint32_t)first;
    heading.symbol.entity_count = (uint32_t)(model->block_entities.count - first);
    heading.symbol.is_external = heading.flags & BLOCK_EXTERNAL;
    return add_symbol(pairs, &model->blocks, &heading.symbol);
}

static bool read_blocks(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs)
{
    while (ag_dxf_next_object(pairs)) {
        if (!ag_dxf_is(pairs, "block"))
            return true;
        if (!read_block(model, pairs))
            return false;
    }
    return false;
}

/* Any other section, of which only the layers matter. */
static bool read_tables(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs)
{
    while (ag_dxf_next_object(pairs)) {
        if (is_section_mark(pairs))
            return true;
        if (ag_dxf_is(pairs, "layer") && !read_layer(model, pairs))
            return false;
    }
    return false;
}

/* Only the code page matters, which is given as in ANSI_1252 or DOS850. */
static bool read_header(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs)
{
    do {
        if (!ag_dxf_next(pairs) || (pairs->code == 9 && !ag_dxf_read_name(pairs)))
            return false;
        if (pairs->code == 3 && ag_dxf_is(pairs, "$dwgcodepage")) {
            if (!ag_dxf_read_name(pairs))
                return false;
            model->code_page = (uint16_t)strtoul(pairs->text + strcspn(pairs->text, "0123456789"), NULL, 10);
        }
    } while (pairs->code != 0);
    return true;
}

static bool read_section(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs)
{
    if (!ag_dxf_next(pairs))
        return false;
    if (pairs->code != 2)
        return ag_source_fail(pairs->source, pairs->place, ARCGUARD_ESYNTAX,
                              "a SECTION needs a name, under the code 2");
    if (!ag_dxf_read_name(pairs))
        return false;
    if (ag_dxf_is(pairs, "entities"))
        return read_entities(model, pairs, &model->entities);
    if (ag_dxf_is(pairs, "blocks"))
        return read_blocks(model, pairs);
    return (!ag_dxf_is(pairs, "header") || read_header(model, pairs)) && read_tables(model, pairs);
}

bool ag_dxf_model_read(struct ag_dxf_model *model, struct ag_source *source)
{
    struct ag_dxf_pairs pairs;
    ag_dxf_pairs_start(&pairs, source);
    for (;;) {
        if (!ag_dxf_next_object(&pairs))
            return false;
        if (ag_dxf_is(&pairs, "eof"))
            break;
        if (!ag_dxf_is(&pairs, "section"))
            return fail_expecting(&pairs, "SECTION or EOF");
        if (!read_section(model, &pairs))
            return false;
        if (!ag_dxf_is(&pairs, "endsec"))
            return fail_expecting(&pairs, "ENDSEC");
    }
    model->has_trailer = !ag_dxf_is_exhausted(&pairs);
    ag_dxf_sort_symbols(&model->blocks, model->text);
    ag_dxf_sort_symbols(&model->hidden_layers, model->text);
    return true;
}

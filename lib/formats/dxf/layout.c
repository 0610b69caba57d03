/* A walk through the model and its blocks that does no arithmetic, so that a drawing past a limit is refused quickly.

   As in CAD programs, layer 0 in a block stands for the layer of the INSERT.  An INSERT on a frozen layer hides all of
   its block; one on a layer that is merely off, or that the user does not keep, hides only what takes that layer.

   A HATCH mostly repeats linework, or shades part of a room.  But GDAL writes polygons as nothing else, so a walk that
   finds no linework is followed by one for the boundaries of hatches. */
#include "lib/formats/dxf/layout.h"

#include <inttypes.h>
#include <string.h>

/* One open INSERT, or the model itself. */
struct level {
    const struct ag_dxf_entity *insert, *entities;
    const struct ag_dxf_symbol *block;
    const char *layer;
    size_t next, count;
    uint32_t copy;
};

struct walk {
    struct ag_dxf_layout *layout;
    const struct ag_dxf_model *model;
    struct ag_reading *reading;
    struct level levels[AG_DXF_MAX_DEPTH + 1];
    uint32_t depth;
    uint64_t expansion;
    bool takes_fills, has_met_fill;
    struct ag_layers skipped_types, hidden_layers, external_blocks,
        missing_blocks; /* names, with how often each was met */
};

static bool tally(struct walk *walk, struct ag_layers *names, const char *name)
{
    return ag_layers_count(names, name) || ag_source_out_of_memory(&walk->reading->source);
}

static bool add_step(struct walk *walk, const struct ag_dxf_entity *entity, uint32_t copy, uint32_t depth)
{
    struct ag_dxf_layout *layout = walk->layout;
    struct ag_dxf_step *steps = ag_grow(layout->steps, &layout->capacity, layout->count + 1, sizeof *steps);
    if (!steps)
        return ag_source_out_of_memory(&walk->reading->source);
    layout->steps = steps;
    steps[layout->count++] = (struct ag_dxf_step){entity, copy, depth};
    return true;
}

static bool expand(struct walk *walk, uint64_t size)
{
    walk->expansion += walk->depth > 0 ? size : 0;
    return walk->expansion <= AG_DXF_MAX_EXPANSION ||
           ag_source_fail(
               &walk->reading->source, walk->levels[1].insert->place, ARCGUARD_ELIMIT,
               "with this INSERT, the blocks expand to more than the limit of %d copies, entities and points",
               AG_DXF_MAX_EXPANSION);
}

static bool is_drawable(struct walk *walk, const struct ag_dxf_entity *entity, const char *layer)
{
    return !entity->flaw || ag_source_fail(&walk->reading->source, entity->place, ARCGUARD_ESYNTAX,
                                           "%s, or leave out the layer '%s'", entity->flaw, layer);
}

/* A flawed INSERT matters only if something in it is drawn. */
static bool add_shape(struct walk *walk, const struct ag_dxf_entity *entity, const char *layer)
{
    for (uint32_t depth = 1; depth <= walk->depth; depth++)
        if (!is_drawable(walk, walk->levels[depth].insert, layer))
            return false;
    return is_drawable(walk, entity, layer) && expand(walk, entity->point_count) &&
           add_step(walk, entity, 0, walk->depth);
}

static bool open_insert(struct walk *walk, const struct ag_dxf_entity *insert, const char *layer)
{
    struct ag_source *source = &walk->reading->source;
    const char *name = walk->model->text + insert->name;
    const struct ag_dxf_symbol *block = ag_dxf_find_symbol(&walk->model->blocks, name);
    if (!block)
        return tally(walk, &walk->missing_blocks, name);
    if (block->is_ambiguous)
        return ag_source_fail(source, insert->place, ARCGUARD_ESYNTAX, "the block '%s' is defined twice", name);
    if (block->entity_count == 0)
        return !block->is_external || tally(walk, &walk->external_blocks, name);
    for (uint32_t depth = 1; depth <= walk->depth; depth++)
        if (walk->levels[depth].block == block)
            return ag_source_fail(source, insert->place, ARCGUARD_ESYNTAX, "the block '%s' contains itself", name);
    if (walk->depth == AG_DXF_MAX_DEPTH)
        return ag_source_fail(source, insert->place, ARCGUARD_ELIMIT, "blocks nest at most %d deep", AG_DXF_MAX_DEPTH);
    walk->levels[++walk->depth] = (struct level){.insert = insert,
                                                 .entities = walk->model->block_entities.items + block->first_entity,
                                                 .block = block,
                                                 .layer = layer,
                                                 .count = block->entity_count};
    const uint64_t copies = (uint64_t)insert->columns * insert->rows;
    return expand(walk, copies) && expand(walk, copies * block->entity_count) &&
           add_step(walk, insert, 0, walk->depth - 1);
}

/* Goes on to the next copy, or leaves the INSERT. */
static bool end_copy(struct walk *walk)
{
    struct level *level = &walk->levels[walk->depth];
    const bool is_blank = walk->layout->steps[walk->layout->count - 1].depth < walk->depth;
    walk->layout->count -= is_blank;
    if (++level->copy == level->insert->columns * level->insert->rows) {
        walk->depth--;
        return true;
    }
    level->next = 0;
    return add_step(walk, level->insert, level->copy, walk->depth - 1);
}

static bool belongs_to_walk(const struct walk *walk, const struct ag_dxf_entity *entity)
{
    if (entity->kind != AG_DXF_OTHER)
        return entity->kind == AG_DXF_INSERT || entity->is_fill == walk->takes_fills;
    const char *type = walk->model->text + entity->name;
    return !walk->takes_fills || !ag_text_is((struct ag_text){type, strlen(type)}, "hatch");
}

static bool visit(struct walk *walk, const struct ag_dxf_entity *entity)
{
    walk->has_met_fill |= entity->is_fill;
    if (!belongs_to_walk(walk, entity))
        return true;
    const char *layer = walk->model->text + entity->layer;
    if (strcmp(layer, "0") == 0)
        layer = walk->levels[walk->depth].layer;
    const struct ag_dxf_symbol *hidden = ag_dxf_find_symbol(&walk->model->hidden_layers, layer);
    if (hidden && (hidden->is_frozen || entity->kind != AG_DXF_INSERT))
        return entity->kind == AG_DXF_OTHER || tally(walk, &walk->hidden_layers, hidden->key);
    if (entity->kind == AG_DXF_INSERT)
        return open_insert(walk, entity, layer);
    if (entity->kind == AG_DXF_OTHER)
        return !ag_keeps_layer(&walk->reading->options, layer) ||
               tally(walk, &walk->skipped_types, walk->model->text + entity->name);
    return !ag_reading_wants_layer(walk->reading, layer) || add_shape(walk, entity, layer);
}

static bool visit_all(struct walk *walk)
{
    for (;;) {
        struct level *level = &walk->levels[walk->depth];
        if (level->next == level->count && walk->depth == 0)
            return true;
        if (!(level->next < level->count ? visit(walk, &level->entities[level->next++]) : end_copy(walk)))
            return false;
    }
}

static void warn_of(struct ag_reading *reading, const char *what, const struct ag_layers *names)
{
    char list[800] = "";
    size_t length = 0, listed = 0;
    for (; listed < names->count; listed++) {
        const struct ag_layer *item = &names->items[listed];
        const size_t added = (size_t)snprintf(list + length, sizeof list - length, "%s%s (%" PRIu64 ")",
                                              listed > 0 ? ", " : "", item->name, item->shape_count);
        if (added >= sizeof list - length)
            break;
        length += added;
    }
    if (names->count > 0)
        ag_reading_warn(reading, "skipped %s: %.*s%s", what, (int)length, list, listed < names->count ? " ..." : "");
}

static void forget_tallies(struct walk *walk)
{
    ag_layers_clear(&walk->skipped_types);
    ag_layers_clear(&walk->hidden_layers);
    ag_layers_clear(&walk->external_blocks);
    ag_layers_clear(&walk->missing_blocks);
}

bool ag_dxf_lay_out(struct ag_dxf_layout *layout, const struct ag_dxf_model *model, struct ag_reading *reading)
{
    struct walk walk = {.layout = layout, .model = model, .reading = reading};
    walk.levels[0] = (struct level){.entities = model->entities.items, .layer = "0", .count = model->entities.count};
    bool is_done = visit_all(&walk);
    if (is_done && layout->count == 0 && walk.has_met_fill) {
        forget_tallies(&walk);
        walk.levels[0].next = walk.expansion = 0;
        walk.takes_fills = true;
        is_done = visit_all(&walk);
    }
    if (is_done) {
        warn_of(reading, "entities that are not read", &walk.skipped_types);
        warn_of(reading, "layers that are off or frozen", &walk.hidden_layers);
        warn_of(reading, "blocks that are in other files", &walk.external_blocks);
        warn_of(reading, "blocks that are not defined", &walk.missing_blocks);
    }
    forget_tallies(&walk);
    return is_done;
}

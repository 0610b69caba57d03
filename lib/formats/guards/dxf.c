/* Guards in DXF: what the model has on the layer GUARDS.  All else, such as the plan beneath, is passed over.  A block
   there is a camera's symbol, and stands for its insertion point. */
#include <inttypes.h>
#include <string.h>

#include "lib/formats/dxf/model.h"
#include "lib/formats/guards/features.h"
#include "lib/formats/syntax/buffer.h"
#include "predicates/point/vec.h"

static struct ag_text text_at(const struct ag_dxf_model *model, uint32_t offset)
{
    return (struct ag_text){model->text + offset, strlen(model->text + offset)};
}

static bool is_guard(const struct ag_dxf_model *model, const struct ag_dxf_entity *entity)
{
    return ag_text_is(text_at(model, entity->layer), "guards") && !entity->is_fill;
}

/* Each is KEY=VALUE, and a long value goes on in the next under the same key. */
static bool read_tags(struct ag_guard_features *features, const struct ag_dxf_model *model,
                      const struct ag_dxf_entity *entity)
{
    struct ag_buffer value = {0};
    bool ok = true;
    for (uint32_t offset = entity->first_tag; ok && offset < entity->end_tag;) {
        const char *tag = model->text + offset;
        const size_t length = strcspn(tag, "=");
        offset += (uint32_t)strlen(tag) + 1;
        ag_put(&value, tag + length + (tag[length] == '='));
        if (offset < entity->end_tag && strncmp(tag, model->text + offset, length + 1) == 0)
            continue;
        ok = ag_buffer_string(&value) ? ag_feature_field(features, ag_guard_key_named((struct ag_text){tag, length}),
                                                         (struct ag_text){value.bytes, value.length}, entity->place)
                                      : ag_source_out_of_memory(&features->reading->source);
        value.length = 0;
    }
    ag_buffer_clear(&value);
    return ok;
}

static bool add_mark(struct ag_guard_features *features, enum ag_mark_role role, const fmpq *xy)
{
    struct ag_exact_point *point = ag_feature_new_mark(features, role);
    if (point)
        ag_vec_set(point, &(struct ag_exact_point){{xy[0]}, {xy[1]}});
    return point != NULL;
}

/* As complex numbers, the middle is the start plus the chord times (1 - i bulge) / 2. */
static bool add_middle(struct ag_guard_features *features, const fmpq *from, const fmpq *to)
{
    struct ag_exact_point *middle = ag_feature_new_mark(features, AG_MARK_MIDDLE);
    if (!middle)
        return false;
    const struct ag_exact_point start = {{from[0]}, {from[1]}};
    struct ag_exact_point turn;
    ag_exact_point_init(&turn);
    fmpq_set_si(turn.x, 1, 2);
    fmpq_submul(turn.y, turn.x, &from[2]);
    ag_vec_sub(middle, &(struct ag_exact_point){{to[0]}, {to[1]}}, &start);
    ag_vec_mul(middle, middle, &turn);
    ag_vec_add(middle, middle, &start);
    ag_exact_point_clear(&turn);
    return true;
}

static bool add_polyline(struct ag_guard_features *features, const struct ag_dxf_entity *entity, const fmpq *numbers)
{
    const size_t count = entity->point_count;
    bool ok = count == 0 || add_mark(features, AG_MARK_START, numbers);
    for (size_t i = 1; ok && i < count + entity->is_closed; i++) {
        const fmpq *from = numbers + 3 * (i - 1), *to = numbers + 3 * (i % count);
        ok = (fmpq_is_zero(&from[2]) || add_middle(features, from, to)) && add_mark(features, AG_MARK_NEXT, to);
    }
    return ok;
}

static bool add_marks(struct ag_guard_features *features, const struct ag_dxf_entity *entity, const fmpq *numbers)
{
    if (entity->kind == AG_DXF_POINT || (entity->kind == AG_DXF_INSERT && entity->columns == 1 && entity->rows == 1))
        return add_mark(features, AG_MARK_POINT, numbers);
    if (entity->kind == AG_DXF_LINE)
        return add_mark(features, AG_MARK_START, numbers) && add_mark(features, AG_MARK_NEXT, numbers + 2);
    if (entity->kind == AG_DXF_POLYLINE)
        return add_polyline(features, entity, numbers);
    return ag_source_fail(&features->reading->source, entity->place, ARCGUARD_ESYNTAX,
                          "a guard is a point, a line, a polyline or one block; move this to another layer");
}

static bool read_entity(struct ag_guard_features *features, const struct ag_dxf_model *model,
                        const struct ag_dxf_entity *entity)
{
    if (entity->kind == AG_DXF_OTHER) {
        ag_reading_warn(features->reading, "line %" PRIu64 ": this %s on the layer GUARDS is skipped",
                        entity->place.line, model->text + entity->name);
        return true;
    }
    if (entity->flaw)
        return ag_source_fail(&features->reading->source, entity->place, ARCGUARD_ESYNTAX, "%s", entity->flaw);
    ag_feature_begin(features, entity->place);
    if (model->numbers.items && !add_marks(features, entity, model->numbers.items + entity->first_number))
        return false;
    for (size_t i = features->first_mark; entity->faces_down && i < features->mark_count; i++)
        fmpq_neg(features->marks[i].at.x, features->marks[i].at.x);
    return read_tags(features, model, entity) && ag_feature_end(features);
}

static bool read_model(struct ag_guard_features *features, const struct ag_dxf_model *model)
{
    struct ag_source *source = &features->reading->source;
    for (size_t i = 0; i < model->block_entities.count; i++) {
        const struct ag_dxf_entity *entity = &model->block_entities.items[i];
        if (is_guard(model, entity) && entity->end_tag > 0)
            ag_reading_warn(features->reading, "line %" PRIu64 ": a guard inside a block is skipped; explode the block",
                            entity->place.line);
    }
    for (size_t i = 0; i < model->entities.count; i++)
        if (is_guard(model, &model->entities.items[i]) && !read_entity(features, model, &model->entities.items[i]))
            return false;
    return features->count > 0 ||
           ag_source_fail(source, (struct ag_place){1, 1}, ARCGUARD_ESYNTAX,
                          "the drawing has no point or line on the layer GUARDS, outside blocks");
}

bool ag_read_guard_dxf(struct ag_guard_features *features)
{
    struct ag_dxf_model model = {.is_of_guards = true};
    const bool ok = ag_dxf_model_read(&model, &features->reading->source) && read_model(features, &model);
    ag_dxf_model_clear(&model);
    return ok;
}

/* A layout as a drawing.  It is sketched first, to learn its width and so its default tolerance and snap, and drawn
   again only if the sketch has rounded something.

   All INSERTs round their angles to one precision, so equal angles stay equal.  Rounding moves a point by that
   precision times its distance from the INSERT, as magnified by the INSERTs further out.  The way from the origin to
   the point, through every insertion point and base point, bounds each of these; the sketch finds the longest. */
#include <stdlib.h>

#include "lib/formats/dxf/layout.h"

/* Rounded angles take only this share of the tolerance and the snap, so that ends which met are still joined. */
enum { ANGLE_SHARE = 1000, SKETCH_BITS = 64 };

/* A copy of a block, or the model itself. */
struct frame {
    struct ag_affine map; /* to the model */
    fmpq_t stretch;       /* at least what the map does to any length */
    fmpq_t way;           /* at least the length of the way to the block's origin, in the model */
    bool is_rounded;
};

struct painter {
    const struct ag_dxf_model *model;
    struct ag_source *source;
    struct ag_drawing drawing, shape;
    struct frame frames[AG_DXF_MAX_DEPTH + 1];
    struct ag_dxf_fill *fills; /* none unless the layout is of hatches */
    size_t fill_count, fill_capacity;
    bool is_sketch, needs_tolerance;
    fmpq_t tolerance, end_error, turn_error;
    fmpq_t leverage; /* at least how far a point moves, for each unit of error in all the turns */
};

static struct painter *painter_new(const struct ag_dxf_model *model, struct ag_source *source)
{
    struct painter *painter = malloc(sizeof *painter);
    if (!painter)
        return NULL;
    *painter = (struct painter){.model = model, .source = source, .is_sketch = true};
    ag_drawing_init(&painter->drawing);
    ag_drawing_init(&painter->shape);
    for (size_t i = 0; i <= AG_DXF_MAX_DEPTH; i++) {
        ag_affine_init(&painter->frames[i].map);
        fmpq_init(painter->frames[i].stretch);
        fmpq_init(painter->frames[i].way);
    }
    fmpq_one(painter->frames[0].stretch);
    fmpq_init(painter->tolerance);
    fmpq_init(painter->leverage);
    fmpq_init(painter->end_error);
    fmpq_init(painter->turn_error);
    fmpq_div_2exp(painter->end_error, painter->frames[0].stretch, SKETCH_BITS);
    fmpq_set(painter->turn_error, painter->end_error);
    return painter;
}

static void painter_free(struct painter *painter)
{
    ag_drawing_clear(&painter->drawing);
    ag_drawing_clear(&painter->shape);
    for (size_t i = 0; i <= AG_DXF_MAX_DEPTH; i++) {
        ag_affine_clear(&painter->frames[i].map);
        fmpq_clear(painter->frames[i].stretch);
        fmpq_clear(painter->frames[i].way);
    }
    fmpq_clear(painter->tolerance);
    fmpq_clear(painter->leverage);
    fmpq_clear(painter->end_error);
    fmpq_clear(painter->turn_error);
    free(painter->fills);
    free(painter);
}

enum { INSERT_AT = 0, INSERT_SCALE = 2, INSERT_STEP = 4, INSERT_ANGLE = 6 };

/* From the block to the copy's place in the grid, which is not scaled. */
static void set_scaling(struct ag_affine *map, const struct ag_dxf_step *step, const fmpq *numbers, const fmpq *base)
{
    fmpq_set(map->a, &numbers[INSERT_SCALE]);
    fmpq_set(map->d, &numbers[INSERT_SCALE + 1]);
    fmpq_mul_ui(map->e, &numbers[INSERT_STEP], step->copy % step->entity->columns);
    fmpq_mul_ui(map->f, &numbers[INSERT_STEP + 1], step->copy / step->entity->columns);
    fmpq_submul(map->e, map->a, &base[0]);
    fmpq_submul(map->f, map->d, &base[1]);
}

/* From the grid to where the INSERT is.  True if exact. */
static bool set_turning(struct ag_affine *map, const struct ag_dxf_entity *insert, const fmpq *numbers,
                        const fmpq_t error)
{
    struct ag_exact_point turn;
    ag_exact_point_init(&turn);
    const bool is_exact = ag_turn_of_degrees(&turn, &numbers[INSERT_ANGLE], error);
    const slong side = insert->faces_down ? -1 : 1;
    fmpq_mul_si(map->a, turn.x, side);
    fmpq_set(map->b, turn.y);
    fmpq_mul_si(map->c, turn.y, -side);
    fmpq_set(map->d, turn.x);
    fmpq_mul_si(map->e, &numbers[INSERT_AT], side);
    fmpq_set(map->f, &numbers[INSERT_AT + 1]);
    ag_exact_point_clear(&turn);
    return is_exact;
}

static void measure_frame(struct frame *frame, const struct frame *outer, const struct ag_affine *scaling,
                          const struct ag_affine *turning)
{
    const fmpq legs[] = {*scaling->e, *scaling->f, *turning->e, *turning->f};
    fmpq_zero(frame->way);
    ag_dxf_add_sizes(frame->way, legs, 4);
    fmpq_mul(frame->way, frame->way, outer->stretch);
    fmpq_add(frame->way, frame->way, outer->way);

    fmpq_t other;
    fmpq_init(other);
    fmpq_abs(frame->stretch, scaling->a);
    fmpq_abs(other, scaling->d);
    fmpq_mul(frame->stretch, fmpq_cmp(other, frame->stretch) > 0 ? other : frame->stretch, outer->stretch);
    fmpq_clear(other);
}

static bool is_within_limit(const struct ag_affine *map)
{
    const fmpq *coefficients[] = {map->a, map->b, map->c, map->d, map->e, map->f};
    for (size_t i = 0; i < 6; i++)
        if (fmpq_height_bits(coefficients[i]) > AG_DXF_MAX_MAP_BITS)
            return false;
    return true;
}

static bool enter_copy(struct painter *painter, const struct ag_dxf_step *step, const fmpq *numbers)
{
    const struct ag_dxf_model *model = painter->model;
    const struct ag_dxf_symbol *block = ag_dxf_find_symbol(&model->blocks, model->text + step->entity->name);
    const struct frame *outer = &painter->frames[step->depth];
    struct frame *frame = &painter->frames[step->depth + 1];
    struct ag_affine scaling, turning;
    ag_affine_init(&scaling);
    ag_affine_init(&turning);
    set_scaling(&scaling, step, numbers, model->numbers.items + block->base);
    frame->is_rounded = !set_turning(&turning, step->entity, numbers, painter->turn_error) || outer->is_rounded;
    measure_frame(frame, outer, &scaling, &turning);
    ag_affine_compose(&frame->map, &turning, &scaling);
    ag_affine_compose(&frame->map, &outer->map, &frame->map);
    ag_affine_clear(&scaling);
    ag_affine_clear(&turning);
    return is_within_limit(&frame->map) ||
           ag_source_fail(painter->source, step->entity->place, ARCGUARD_ELIMIT,
                          "the numbers that place a block have at most %d bits", AG_DXF_MAX_MAP_BITS);
}

/* No point of the shape is further from its first than twice its width; four times leaves room for the sketch's flaws.
 */
static void raise_leverage(struct painter *painter, uint32_t depth)
{
    const struct frame *frame = &painter->frames[depth];
    const struct ag_exact_point *first = &painter->shape.strokes[0].from;
    fmpq_t way;
    fmpq_init(way);
    ag_drawing_width(way, &painter->shape);
    fmpq_mul_ui(way, way, 4);
    ag_dxf_add_sizes(way, first->x, 1);
    ag_dxf_add_sizes(way, first->y, 1);
    fmpq_mul(way, way, frame->stretch);
    fmpq_add(way, way, frame->way);
    fmpq_mul_ui(way, way, depth);
    if (fmpq_cmp(way, painter->leverage) > 0)
        fmpq_swap(way, painter->leverage);
    fmpq_clear(way);
}

static bool place_shape(struct painter *painter, uint32_t depth)
{
    const struct frame *frame = &painter->frames[depth];
    if (painter->shape.stroke_count == 0)
        return true;
    if (frame->is_rounded) {
        ag_drawing_path(&painter->shape)->is_approximated = true;
        if (painter->is_sketch)
            raise_leverage(painter, depth);
    }
    return ag_drawing_append(&painter->drawing, &painter->shape, &frame->map) ||
           ag_source_out_of_memory(painter->source);
}

static bool draw_shape(struct painter *painter, const struct ag_dxf_step *step, const fmpq *numbers)
{
    const struct frame *frame = &painter->frames[step->depth];
    fmpq_t tolerance, end_error;
    fmpq_init(tolerance);
    fmpq_init(end_error);
    fmpq_div(tolerance, painter->tolerance, frame->stretch);
    fmpq_div_2exp(tolerance, tolerance, frame->is_rounded);
    fmpq_div(end_error, painter->end_error, frame->stretch);
    const struct ag_tracer tracer = {.drawing = step->depth > 0 ? &painter->shape : &painter->drawing,
                                     .source = painter->source,
                                     .place = step->entity->place,
                                     .tolerance = painter->is_sketch ? NULL : tolerance};
    painter->needs_tolerance |= step->entity->kind == AG_DXF_SPLINE;
    ag_drawing_reset(&painter->shape);
    const bool is_drawn = ag_dxf_trace(&tracer, step->entity, numbers, end_error) && place_shape(painter, step->depth);
    fmpq_clear(tolerance);
    fmpq_clear(end_error);
    return is_drawn;
}

static bool start_fill(struct painter *painter, const struct ag_dxf_entity *entity)
{
    struct ag_dxf_fill *fills =
        ag_grow(painter->fills, &painter->fill_capacity, painter->fill_count + 1, sizeof *fills);
    if (!fills)
        return ag_source_out_of_memory(painter->source);
    painter->fills = fills;
    fills[painter->fill_count++] = (struct ag_dxf_fill){
        .first_path = painter->drawing.path_count, .line = entity->place.line, .style = entity->style};
    return true;
}

static bool draw(struct painter *painter, const struct ag_dxf_layout *layout)
{
    ag_drawing_reset(&painter->drawing);
    painter->fill_count = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const struct ag_dxf_step *step = &layout->steps[i];
        const fmpq *numbers = painter->model->numbers.items;
        numbers = numbers ? numbers + step->entity->first_number : NULL;
        if ((step->entity->starts_fill && !start_fill(painter, step->entity)) ||
            !(step->entity->kind == AG_DXF_INSERT ? enter_copy : draw_shape)(painter, step, numbers))
            return false;
        if (painter->fill_count > 0)
            painter->fills[painter->fill_count - 1].end_path = painter->drawing.path_count;
    }
    for (size_t i = 0; i < painter->drawing.path_count; i++)
        painter->needs_tolerance |= painter->drawing.paths[i].is_approximated;
    return true;
}

static void choose_distances(struct painter *painter, fmpq_t snap, const struct ag_read_options *options)
{
    ag_drawing_width(snap, &painter->drawing);
    ag_default_distance(painter->tolerance, snap);
    fmpq_set(snap, options->has_snap ? options->snap : painter->tolerance);
    if (options->has_tolerance)
        fmpq_set(painter->tolerance, options->tolerance);

    const bool snap_is_finer = fmpq_sgn(snap) > 0 && fmpq_cmp(snap, painter->tolerance) < 0;
    fmpq_set_si(painter->end_error, 1, ANGLE_SHARE);
    fmpq_mul(painter->end_error, painter->end_error, snap_is_finer ? snap : painter->tolerance);
    if (!fmpq_is_zero(painter->leverage))
        fmpq_div(painter->turn_error, painter->end_error, painter->leverage);
    painter->is_sketch = false;
}

static bool fail_blank(struct ag_reading *reading)
{
    return ag_source_fail(&reading->source, (struct ag_place){1, 1}, ARCGUARD_ESYNTAX,
                          "the drawing has no lines or curves %s",
                          ag_picks_layers(&reading->options) ? "on those layers" : "in its model");
}

bool ag_dxf_find_regions(struct ag_regions *regions, const struct ag_dxf_layout *layout,
                         const struct ag_dxf_model *model, struct ag_reading *reading)
{
    struct painter *painter = painter_new(model, &reading->source);
    if (!painter)
        return ag_source_out_of_memory(&reading->source);
    fmpq_t snap;
    fmpq_init(snap);
    bool is_found = draw(painter, layout) && (painter->drawing.stroke_count > 0 || fail_blank(reading));
    if (is_found) {
        choose_distances(painter, snap, &reading->options);
        const enum ag_region_rule rule = reading->options.rooms ? AG_FIND_FACES : AG_JOIN_ENDS;
        is_found = (!painter->needs_tolerance || draw(painter, layout)) &&
                   (rule == AG_JOIN_ENDS && painter->fill_count > 0
                        ? ag_dxf_fill_regions(regions, reading, &painter->drawing, painter->fills, painter->fill_count,
                                              snap, painter->tolerance)
                        : ag_regions_find(regions, reading, &painter->drawing, rule, snap, painter->tolerance));
    }
    fmpq_clear(snap);
    painter_free(painter);
    return is_found;
}

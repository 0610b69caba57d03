/* Strokes and the arcs of galleries have one form, so only the scale of the coordinates changes. */
#include "algo/drawing/walls.h"

static void set_integer(fmpq_t value, const fmpz_t integer)
{
    fmpz_set(fmpq_numref(value), integer);
    fmpz_one(fmpq_denref(value));
}

void ag_stroke_of_wall(struct ag_stroke *stroke, const struct ag_gallery *walls, const struct ag_curve *curve)
{
    ag_point_get(&stroke->from, curve->from);
    ag_point_get(&stroke->to, curve->to);
    ag_gallery_to_input(walls, &stroke->from);
    ag_gallery_to_input(walls, &stroke->to);
    stroke->turn = (int8_t)ag_curve_turn(curve);
    const struct ag_arc *arc = curve->arc;
    if (!arc)
        return;
    set_integer(stroke->u.x, arc->exact_ux);
    set_integer(stroke->u.y, arc->exact_uy);
    set_integer(stroke->z, arc->exact_z);
    set_integer(stroke->beta, arc->exact_beta);
    ag_gallery_to_input(walls, &stroke->u);
}

bool ag_drawing_add_gallery(struct ag_drawing *drawing, const struct ag_gallery *walls, uint64_t line)
{
    struct ag_stroke stroke;
    ag_stroke_init(&stroke);
    bool ok = true;
    for (uint32_t ring = 0; ok && ring < walls->ring_count; ring++) {
        const uint32_t first = walls->ring_starts[ring];
        for (uint32_t point = first; ok && point < walls->ring_starts[ring + 1]; point++) {
            const struct ag_curve curve = ag_ring_curve(walls, ring, point);
            ag_stroke_of_wall(&stroke, walls, &curve);
            stroke.starts_at_joint = ag_is_joint(walls, point);
            ok = (point > first || ag_drawing_move(drawing, &stroke.from, line)) && ag_drawing_add(drawing, &stroke);
        }
        ok = ok && ag_drawing_close(drawing);
    }
    ag_stroke_clear(&stroke);
    return ok;
}

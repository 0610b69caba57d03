/* Hands regions to the builder, each arc in the plainest words that describe it exactly. */
#include "lib/drawing/drawing.h"

static void set_xy(struct ag_number xy[2], const struct ag_exact_point *point)
{
    ag_number_set_fmpq(&xy[0], point->x);
    ag_number_set_fmpq(&xy[1], point->y);
}

static void describe_by_equation(struct ag_description *edge, const struct ag_stroke *arc)
{
    fmpq terms[AG_TERMS];
    ag_equation_init(terms, arc);
    edge->kind = arc->turn > 0 ? AG_DESCRIBE_CONIC_CCW : AG_DESCRIBE_CONIC_CW;
    for (int i = 0; i < AG_TERMS; i++)
        ag_number_set_fmpq(&edge->values[i], &terms[i]);
    ag_equation_clear(terms);
}

static void describe(struct ag_description *edge, const struct ag_stroke *arc)
{
    struct ag_exact_point point;
    fmpq_t value;
    ag_exact_point_init(&point);
    fmpq_init(value);
    if (ag_stroke_bulge(value, arc)) {
        edge->kind = AG_DESCRIBE_BULGE;
        ag_number_set_fmpq(&edge->values[0], value);
    } else if (ag_stroke_control(&point, value, arc)) {
        edge->kind = AG_DESCRIBE_CONTROL;
        set_xy(edge->values, &point);
        ag_number_set_fmpq(&edge->values[2], value);
    } else {
        describe_by_equation(edge, arc);
    }
    fmpq_clear(value);
    ag_exact_point_clear(&point);
}

/* A ring starts at a vertex and needs a second one, so joints are promoted as need be. */
static bool feed_loop(struct ag_reading *reading, const struct ag_stroke *strokes, uint32_t count)
{
    uint32_t start = 0, vertices = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!strokes[i].starts_at_joint && vertices++ == 0)
            start = i;
    for (uint32_t step = 0; step < count; step++) {
        const struct ag_stroke *stroke = &strokes[(start + step) % count];
        const bool is_promoted = step == 0 || (vertices < 2 && step == count / 2);
        set_xy(reading->point, &stroke->from);
        if (!ag_reading_add_point(reading, reading->point, stroke->starts_at_joint && !is_promoted))
            return false;
        if (stroke->turn != 0) {
            describe(&reading->edge, stroke);
            if (!ag_reading_describe(reading))
                return false;
        }
    }
    return ag_reading_end_ring(reading);
}

bool ag_regions_feed(const struct ag_regions *regions, size_t region, struct ag_reading *reading)
{
    const uint32_t first = region > 0 ? regions->ends.items[region - 1] : 0;
    reading->line = regions->loops.paths[regions->order.items[first]].line;
    for (uint32_t i = first; i < regions->ends.items[region]; i++) {
        const uint32_t loop = regions->order.items[i];
        const struct ag_path *path = &regions->loops.paths[loop];
        if (!fmpq_is_zero(&regions->moved[loop]))
            ag_reading_note_approximation(reading, &regions->moved[loop]);
        if (!feed_loop(reading, &regions->loops.strokes[path->first], path->count))
            return false;
    }
    return true;
}

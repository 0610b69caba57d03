/* Each arc goes to the builder in the plainest words that describe it exactly. */
#include "lib/formats/drawing/regions.h"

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

static bool require_settled(struct ag_reading *reading, const struct ag_linework *work, bool settled)
{
    return settled ||
           ag_source_fail(&reading->source, (struct ag_place){work->wall_count > 0 ? work->walls[0].line : 1, 1},
                          ARCGUARD_ELIMIT,
                          "rounding the crossings of arcs keeps making new ones; try another --tolerance or --snap");
}

static const fmpq *if_given(const fmpq_t distance)
{
    return fmpq_is_zero(distance) ? NULL : distance;
}

static bool find_floor(struct ag_regions *regions, struct ag_reading *reading, const struct ag_drawing *drawing,
                       const fmpq_t snap, const fmpq_t tolerance)
{
    const struct ag_read_options *options = &reading->options;
    const struct ag_floor_rules rules = {.snap = snap,
                                         .tolerance = tolerance,
                                         .wall_width = if_given(options->wall_width) ? options->wall_width : tolerance,
                                         .door_width = if_given(options->close_gaps),
                                         .min_width = if_given(options->min_width)};
    struct ag_source *source = &reading->source;
    struct ag_linework *work = &reading->remains.lines;
    struct ag_stats *stats = &source->ctx->stats;
    bool settled = true;
    size_t narrow_count = 0;
    if (!ag_floor_linework(work, stats, drawing, &rules, &settled) ||
        (settled && !ag_floor_regions(regions, &narrow_count, stats, work, &rules, &settled)))
        return ag_source_out_of_memory(source);
    if (settled && !ag_report_open_rooms(reading, regions, work, &rules))
        return false;
    const bool is_empty = ag_regions_count(regions) == 0;
    if (is_empty && narrow_count > 0)
        return ag_source_fail(source, (struct ag_place){work->walls[0].line, 1}, ARCGUARD_ESYNTAX,
                              "no piece of the floor is as wide as --min-width");
    const struct ag_line_reading how = {drawing, AG_FIND_FACES, snap, rules.wall_width};
    return require_settled(reading, work, settled) && ag_linework_report_open(work, reading, &how, is_empty);
}

static bool find_regions(struct ag_regions *regions, struct ag_reading *reading, const struct ag_drawing *drawing,
                         enum ag_region_rule rule, const fmpq_t snap, const fmpq_t tolerance)
{
    struct ag_source *source = &reading->source;
    struct ag_linework work = {0};
    bool settled = true;
    bool ok = (ag_regions_of_drawing(regions, &work, &source->ctx->stats, drawing, rule, snap, tolerance, &settled) ||
               ag_source_out_of_memory(source)) &&
              require_settled(reading, &work, settled);
    if (ok && work.wall_count > 0) {
        const struct ag_line_reading how = {drawing, rule, snap, NULL};
        ok = ag_linework_report_open(&work, reading, &how, ag_regions_count(regions) == 0);
        ok = ag_ignore_open_walls(reading, &work) && ok;
    }
    ag_linework_clear(&work);
    return ok;
}

bool ag_regions_find(struct ag_regions *regions, struct ag_reading *reading, const struct ag_drawing *drawing,
                     enum ag_region_rule rule, const fmpq_t snap, const fmpq_t tolerance)
{
    ag_regions_clear(regions);
    const bool ok = rule == AG_FIND_FACES && reading->options.floor && drawing->stroke_count > 0
                        ? find_floor(regions, reading, drawing, snap, tolerance)
                        : find_regions(regions, reading, drawing, rule, snap, tolerance);
    if (!ok)
        ag_regions_clear(regions);
    return ok;
}

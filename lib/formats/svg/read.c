/* SVG: each shape is a record, and the regions that it fills are its parts.  With `rooms`, all shapes are linework
   and each room is a record.

   The document is walked twice.  The first walk sketches the shapes, to learn the drawing's width and how far a rounded
   angle can move a point.  The second draws them, with half of the tolerance for curves and half for angles. */
#include <inttypes.h>
#include <string.h>

#include "lib/formats/svg/shapes.h"
#include "lib/formats/svg/style.h"
#include "lib/formats/svg/walk.h"
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"
#include "predicates/stroke/stroke_place.h"

enum { COARSEST_ANGLE = 1 << 20 }; /* the inverse of an angle's largest error */

/* Of the lines that stay open, the one that comes nearest to closing. */
struct open_lines {
    uint64_t count, line;
    struct ag_exact_point end;
    fmpq_t gap_squared;
    uint64_t miss_count; /* those that just miss their starts */
    fmpq_t widest_miss_squared;
};

struct svg {
    struct ag_svg_tree tree;
    struct ag_svg_walk walk;
    struct ag_drawing shape, kept;
    struct ag_regions regions;
    size_t next_region;
    fmpq_t width, tolerance, snap, angle_error, work;
    fmpq_t moved; /* by snapping, in the last shape */
    struct open_lines open;
    bool has_lines;                          /* some path is open or flat */
    bool has_started, has_ended, has_answer; /* the last: a gallery or a failure has been given */
};

static void init_svg(struct svg *svg, struct ag_reading *reading)
{
    svg->has_started = true;
    ag_svg_walk_init(&svg->walk, &svg->tree, reading);
    ag_drawing_init(&svg->shape);
    ag_drawing_init(&svg->kept);
    fmpq_init(svg->tolerance);
    fmpq_init(svg->snap);
    fmpq_init(svg->angle_error);
    fmpq_init(svg->work);
    fmpq_init(svg->moved);
    ag_exact_point_init(&svg->open.end);
    fmpq_init(svg->open.gap_squared);
    fmpq_init(svg->open.widest_miss_squared);
    fmpq_init(svg->width);
}

static void clear_svg(void *state)
{
    struct svg *svg = state;
    if (!svg->has_started)
        return;
    ag_svg_tree_clear(&svg->tree);
    ag_svg_walk_clear(&svg->walk);
    ag_drawing_clear(&svg->shape);
    ag_drawing_clear(&svg->kept);
    ag_regions_clear(&svg->regions);
    fmpq_clear(svg->tolerance);
    fmpq_clear(svg->snap);
    fmpq_clear(svg->angle_error);
    fmpq_clear(svg->work);
    fmpq_clear(svg->moved);
    ag_exact_point_clear(&svg->open.end);
    fmpq_clear(svg->open.gap_squared);
    fmpq_clear(svg->open.widest_miss_squared);
    fmpq_clear(svg->width);
}

/* Into svg->shape, in the shape's own units. */
static bool draw_shape(struct svg *svg, const fmpq *tolerance)
{
    const struct ag_svg_element element = ag_svg_walk_element(&svg->walk);
    const struct ag_svg_level *level = ag_svg_walk_level(&svg->walk);
    const struct ag_tracer tracer = {&svg->shape, element.source, svg->tree.nodes[element.node].place, tolerance};
    ag_drawing_reset(&svg->shape);
    const bool is_painted =
        level->settings[AG_SVG_FILLED] && level->settings[AG_SVG_FILL_SHOWS] && level->settings[AG_SVG_SHOWS];
    return ag_affine_sign(&level->frame.map) == 0 || ag_svg_draw_shape(&tracer, &element, is_painted);
}

/* Into svg->shape, in the outermost units. */
static bool place_shape(struct svg *svg)
{
    const struct ag_svg_frame *frame = &ag_svg_walk_level(&svg->walk)->frame;
    fmpq_div_2exp(svg->work, svg->tolerance, 1);
    if (!fmpq_is_zero(frame->stretch))
        fmpq_div(svg->work, svg->work, frame->stretch);
    if (!draw_shape(svg, svg->work))
        return false;
    ag_drawing_transform(&svg->shape, 0, &frame->map);
    for (size_t i = 0; i < svg->shape.path_count; i++)
        svg->shape.paths[i].is_approximated |= frame->rounded_count > 0;
    return true;
}

/* Raises `leverage` to how far the sketched shape moves for each unit of error in its angles.  No point of it is
   farther from the origin than one of them and two widths; a third pays for the sketching. */
static void find_leverage(fmpq_t leverage, struct svg *svg, const struct ag_svg_frame *frame)
{
    fmpq_t reach;
    fmpq_init(reach);
    ag_drawing_width(reach, &svg->shape);
    fmpq_mul_si(reach, reach, 3);
    fmpq_abs(svg->work, svg->shape.strokes[0].from.x);
    fmpq_add(reach, reach, svg->work);
    fmpq_abs(svg->work, svg->shape.strokes[0].from.y);
    fmpq_add(reach, reach, svg->work);
    fmpq_mul(reach, reach, frame->stretch);
    fmpq_add(reach, reach, frame->shift);
    fmpq_mul_ui(reach, reach, frame->rounded_count);
    if (fmpq_cmp(reach, leverage) > 0)
        fmpq_swap(reach, leverage);
    fmpq_clear(reach);
}

/* What fails here fails again in the second walk, and is reported then. */
static void sketch_all(struct svg *svg, fmpq_t width, fmpq_t leverage)
{
    struct ag_extent extent;
    bool has_extent = false;
    ag_svg_walk_start(&svg->walk, svg->angle_error, true);
    for (enum ag_svg_stop stop; (stop = ag_svg_walk_next(&svg->walk)) != AG_SVG_AT_END;) {
        if (stop == AG_SVG_AT_FAULT || !ag_svg_walk_is_wanted(&svg->walk) || !draw_shape(svg, NULL) ||
            svg->shape.stroke_count == 0)
            continue;
        const struct ag_svg_frame *frame = &ag_svg_walk_level(&svg->walk)->frame;
        for (size_t i = 0; i < svg->shape.path_count; i++)
            svg->has_lines |= !svg->shape.paths[i].is_closed || ag_path_is_flat(&svg->shape, i);
        if (frame->rounded_count > 0)
            find_leverage(leverage, svg, frame);
        ag_drawing_transform(&svg->shape, 0, &frame->map);
        if (!has_extent)
            ag_extent_init(&extent, &svg->shape.strokes[0]);
        has_extent = true;
        for (size_t i = 0; i < svg->shape.stroke_count; i++)
            ag_extent_add(&extent, &svg->shape.strokes[i]);
    }
    fmpq_one(width);
    if (!has_extent)
        return;
    ag_vec_sub(&extent.high, &extent.high, &extent.low);
    fmpq_set(width, fmpq_cmp(extent.high.x, extent.high.y) > 0 ? extent.high.x : extent.high.y);
    ag_extent_clear(&extent);
}

static void choose_distances(struct svg *svg, const struct ag_read_options *options)
{
    fmpq_t leverage;
    fmpq_init(leverage);
    fmpq_set_si(svg->angle_error, 1, COARSEST_ANGLE);
    sketch_all(svg, svg->width, leverage);
    ag_default_distance(svg->work, svg->width);
    fmpq_set(svg->tolerance, options->has_tolerance ? options->tolerance : svg->work);
    fmpq_set(svg->snap, options->has_snap ? options->snap : svg->work);
    if (!fmpq_is_zero(leverage)) {
        fmpq_div(svg->work, svg->tolerance, leverage);
        fmpq_div_2exp(svg->work, svg->work, 2); /* half, and again for a leverage that comes from rounded angles */
        if (fmpq_cmp(svg->work, svg->angle_error) < 0)
            fmpq_set(svg->angle_error, svg->work);
    }
    fmpq_clear(leverage);
}

static void warn_of_omissions(struct ag_reading *reading, const struct ag_svg_tree *tree)
{
    static const char *const causes[AG_SVG_OMISSIONS] = {
        [AG_SVG_OMIT_TEXT] = "text is skipped",
        [AG_SVG_OMIT_IMAGE] = "images are skipped",
        [AG_SVG_OMIT_FOREIGN] = "foreign objects are skipped",
        [AG_SVG_OMIT_HIDDEN] = "hidden elements are skipped",
        [AG_SVG_OMIT_USE] = "a <use> of nothing in this file is skipped",
        [AG_SVG_OMIT_CLIP] = "clip paths and masks are not applied",
        [AG_SVG_OMIT_STYLED_GEOMETRY] = "geometry in styles that cannot be read, such as calc(), is not applied",
        [AG_SVG_OMIT_ORIGIN] = "the transform-box of a group, a curved path or a stroke is not applied",
        [AG_SVG_OMIT_SHEET] = "style sheets in other files are not read",
        [AG_SVG_OMIT_LANGUAGE] = "elements for other languages than English are skipped",
        [AG_SVG_OMIT_NAMESPACE] = "elements outside the namespace of SVG are skipped",
        [AG_SVG_OMIT_RULE] = "@ rules, and selectors beyond types, classes, ids and descent, are not applied"};
    for (size_t i = 0; i < AG_SVG_OMISSIONS; i++)
        if (tree->omitted[i].count > 0)
            ag_reading_warn(reading, "%s: %" PRIu64 ", the first at line %" PRIu64, causes[i], tree->omitted[i].count,
                            tree->omitted[i].first_line);
}

static bool find_rooms(struct svg *svg, struct ag_reading *reading)
{
    for (enum ag_svg_stop stop; (stop = ag_svg_walk_next(&svg->walk)) != AG_SVG_AT_END;) {
        if (!ag_svg_walk_is_wanted(&svg->walk) && stop == AG_SVG_AT_SHAPE)
            continue;
        if (stop == AG_SVG_AT_FAULT || !place_shape(svg))
            return false;
        if (!ag_drawing_append(&svg->kept, &svg->shape, NULL))
            return ag_source_out_of_memory(&reading->source);
    }
    return ag_regions_find(&svg->regions, reading, &svg->kept, AG_FIND_FACES, svg->snap, svg->tolerance);
}

static bool is_loop(const struct svg *svg, const struct ag_path *path)
{
    const struct ag_stroke *first = &svg->shape.strokes[path->first];
    return path->is_closed || (ag_vec_within(&first[path->count - 1].to, &first->from, svg->snap) &&
                               (path->count > 1 || first->turn != 0));
}

/* A line may lie in a shape that comes before it, so those that enclose nothing are found in a walk of their own. */
static bool find_dropped_lines(struct svg *svg, struct ag_reading *reading)
{
    bool ok = true;
    for (enum ag_svg_stop stop; ok && (stop = ag_svg_walk_next(&svg->walk)) != AG_SVG_AT_END;) {
        if (stop == AG_SVG_AT_FAULT || !ag_svg_walk_is_wanted(&svg->walk) || !place_shape(svg))
            continue;
        for (size_t i = 0; ok && i < svg->shape.path_count; i++) {
            const struct ag_path *path = &svg->shape.paths[i];
            if (path->count > 0 && (!is_loop(svg, path) || ag_path_is_flat(&svg->shape, i)))
                ok = ag_drawing_add_path(&reading->lines, &svg->shape, i);
        }
    }
    ag_svg_walk_start(&svg->walk, svg->angle_error, false);
    return ok ? ag_ignore_lines(reading, &reading->lines) : ag_source_out_of_memory(&reading->source);
}

static bool start(struct svg *svg, struct ag_reading *reading)
{
    init_svg(svg, reading);
    reading->line = reading->source.line;
    if (!ag_svg_tree_read(&svg->tree, &reading->source) || !ag_svg_apply_styles(&svg->tree, &reading->source) ||
        !ag_svg_tree_link(&svg->tree, &reading->source))
        return false;
    choose_distances(svg, &reading->options);
    warn_of_omissions(reading, &svg->tree);
    ag_svg_walk_start(&svg->walk, svg->angle_error, false);
    return reading->options.rooms ? find_rooms(svg, reading) : !svg->has_lines || find_dropped_lines(svg, reading);
}

/* Takes note of a path that does not. */
static bool closes(struct svg *svg, const struct ag_path *path)
{
    const struct ag_stroke *first = &svg->shape.strokes[path->first];
    const struct ag_exact_point *end = &first[path->count - 1].to;
    if (is_loop(svg, path))
        return true;
    struct open_lines *open = &svg->open;
    ag_strokes_width(svg->work, first, path->count);
    ag_near_miss_reach(svg->work, svg->width, svg->work);
    const bool just_misses = ag_vec_within(end, &first->from, svg->work);
    ag_vec_distance_squared(svg->work, end, &first->from);
    open->miss_count += just_misses;
    if (just_misses && fmpq_cmp(svg->work, open->widest_miss_squared) > 0)
        fmpq_set(open->widest_miss_squared, svg->work);
    if (open->count++ == 0 || fmpq_cmp(svg->work, open->gap_squared) < 0) {
        fmpq_set(open->gap_squared, svg->work);
        ag_vec_set(&open->end, end);
        open->line = path->line;
    }
    return false;
}

/* Whether the closed path comes back to within the snap of its start, and meets its first stroke on the way. */
static bool overshoots(const struct svg *svg, const struct ag_path *path, struct ag_stats *stats)
{
    if (path->count < 3)
        return false;
    const struct ag_stroke *first = &svg->kept.strokes[path->first], *last = &first[path->count - 2];
    if (last[1].turn != 0 || !ag_vec_within(&last->to, &first->from, svg->snap))
        return false;
    const struct ag_meeting meeting = ag_strokes_meet(stats, first, last);
    return meeting.overlap || meeting.crossings + meeting.touches + meeting.at_ends > (last == first + 1);
}

/* Editors round relative coordinates, so a path may miss its start.  Unasked, that is mended in a path that is
   approximated anyway, within the half of the tolerance that no angle has used; and in one that then crosses itself.
   False when out of memory. */
static bool mend_last_path(struct svg *svg, struct ag_reading *reading)
{
    const struct ag_path *path = ag_drawing_path(&svg->kept);
    if (reading->options.has_snap) {
        ag_drawing_absorb_gap(&svg->kept, svg->snap, NULL, svg->moved);
    } else if (path->is_approximated && ag_svg_walk_level(&svg->walk)->frame.rounded_count == 0) {
        fmpq_t within_tolerance;
        fmpq_init(within_tolerance);
        fmpq_div_2exp(svg->work, svg->tolerance, 1);
        ag_drawing_absorb_gap(&svg->kept, svg->snap, svg->work, within_tolerance);
        fmpq_clear(within_tolerance);
    }
    if (!ag_drawing_close(&svg->kept))
        return false;
    if (overshoots(svg, path, &reading->source.ctx->stats))
        ag_drawing_absorb_gap(&svg->kept, svg->snap, NULL, svg->moved);
    return true;
}

static bool fill_shape(struct svg *svg, struct ag_reading *reading)
{
    ag_drawing_reset(&svg->kept);
    fmpq_zero(svg->moved);
    for (size_t i = 0; i < svg->shape.path_count; i++) {
        const struct ag_path *path = &svg->shape.paths[i];
        if (path->count == 0 || !closes(svg, path))
            continue;
        if (!ag_drawing_add_path(&svg->kept, &svg->shape, i) || !mend_last_path(svg, reading))
            return ag_source_out_of_memory(&reading->source);
    }
    const bool is_even_odd = ag_svg_walk_level(&svg->walk)->settings[AG_SVG_EVEN_ODD];
    return svg->kept.path_count == 0 ||
           ag_regions_find(&svg->regions, reading, &svg->kept, is_even_odd ? AG_FILL_EVEN_ODD : AG_FILL_NONZERO,
                           svg->snap, svg->tolerance);
}

static bool name_record(const struct svg *svg, struct ag_reading *reading)
{
    const struct ag_xml_attribute name = ag_svg_walk_name(&svg->walk, reading->options.id ? reading->options.id : "id");
    const size_t length = name.value ? strlen(name.value) : 0;
    reading->name[0] = '\0';
    if (length > AG_MAX_NAME)
        return ag_source_fail(&reading->source, name.place, ARCGUARD_ELIMIT, "a name has at most %d bytes",
                              AG_MAX_NAME);
    if (name.value)
        memcpy(reading->name, name.value, length + 1);
    return true;
}

static enum ag_read_result give_region(struct svg *svg, struct ag_reading *reading)
{
    const size_t region = svg->next_region++;
    reading->record += reading->options.rooms;
    reading->part = reading->options.rooms ? 0 : region;
    if (!ag_regions_feed(&svg->regions, region, reading))
        return AG_READ_FAILED;
    fmpq_add(reading->approximation, reading->approximation, svg->moved);
    return AG_READ_GALLERY;
}

static enum ag_read_result finish(struct svg *svg, struct ag_reading *reading)
{
    svg->has_ended = true;
    const struct open_lines *open = &svg->open;
    char lines[384] = "", advice[128] = "--snap closes a gap", snap[AG_ROUNDED_BYTES];
    if (open->miss_count > 0)
        (void)snprintf(advice, sizeof advice, "--snap %s closes the %" PRIu64 " whose ends just miss",
                       ag_suggest_snap(snap, open->widest_miss_squared), open->miss_count);
    if (open->count > 0)
        (void)snprintf(lines, sizeof lines,
                       "open lines are skipped: %" PRIu64 "; the smallest gap is %.6g, at %.9g,%.9g (line %" PRIu64
                       "); %s, and --floor or --rooms joins the lines of different elements",
                       open->count, sqrt(ag_nearest_double(open->gap_squared)), ag_nearest_double(open->end.x),
                       ag_nearest_double(open->end.y), open->line, advice);
    if (svg->has_answer) {
        if (open->count > 0)
            ag_reading_warn(reading, "%s", lines);
        return AG_READ_END;
    }
    reading->record++;
    reading->name[0] = '\0';
    reading->line = svg->tree.nodes[0].place.line;
    ag_source_fail(&reading->source, svg->tree.nodes[0].place, ARCGUARD_ESYNTAX, "no shape %sencloses an area%s%s",
                   ag_picks_layers(&reading->options) ? "of those layers " : "", open->count > 0 ? "; " : "", lines);
    return AG_READ_FAILED;
}

/* Shapes of other layers keep their numbers.  A fault is given in any layer, as the wanted one may lie inside it. */
static enum ag_read_result next_shape(struct svg *svg, struct ag_reading *reading)
{
    ag_regions_clear(&svg->regions);
    svg->next_region = reading->part = 0;
    enum ag_svg_stop stop = AG_SVG_AT_END;
    do {
        stop = ag_svg_walk_next(&svg->walk);
        if (stop == AG_SVG_AT_END)
            return finish(svg, reading);
        reading->record++;
    } while (stop == AG_SVG_AT_SHAPE && !ag_svg_walk_is_wanted(&svg->walk));
    reading->line = svg->tree.nodes[ag_svg_walk_level(&svg->walk)->node].place.line;
    if (!name_record(svg, reading) || stop == AG_SVG_AT_FAULT || !place_shape(svg) || !fill_shape(svg, reading))
        return AG_READ_FAILED;
    return ag_regions_count(&svg->regions) > 0 ? give_region(svg, reading) : AG_READ_EMPTY;
}

static enum ag_read_result next_svg(struct ag_reading *reading)
{
    struct svg *svg = reading->state;
    if (!svg->has_started && !start(svg, reading)) {
        svg->has_ended = true;
        reading->record = 1;
        return AG_READ_FAILED;
    }
    if (svg->has_ended)
        return AG_READ_END;
    const enum ag_read_result result =
        svg->next_region < ag_regions_count(&svg->regions) ? give_region(svg, reading) : next_shape(svg, reading);
    svg->has_answer |= result != AG_READ_EMPTY;
    return result;
}

/* Any XML that is not GraphML: the root may lie behind a long prologue, and another root gets a clear message. */
static bool detect_svg(struct ag_text head)
{
    return head.bytes[0] == '<' && !ag_xml_has_root(head, "graphml");
}

const struct ag_format ag_format_svg = {.name = "svg",
                                        .detect = detect_svg,
                                        .next = next_svg,
                                        .state_size = sizeof(struct svg),
                                        .clear = clear_svg,
                                        .is_plan = true,
                                        .is_drawing = true,
                                        .has_names = true,
                                        .y_runs_down = true};

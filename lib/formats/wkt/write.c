/* WKT.  A run with a circular arc is a COMPOUNDCURVE, and a gallery with one a CURVEPOLYGON.  Other conics are chords.
 */
#include "lib/formats/writing/circle.h"
#include "lib/formats/writing/pieces.h"

static const struct ag_point_form opening = {"(", " ", ""}, further = {",", " ", ""};

static void note_circle(struct ag_pen *pen, const struct ag_leg *leg, void *found)
{
    (void)pen;
    *(bool *)found |= ag_leg_is_circular(leg);
}

static bool has_circle(struct ag_pen *pen, struct ag_run run)
{
    bool found = false;
    if (pen->walls->arc_count > 0)
        ag_pen_follow(pen, run, note_circle, &found);
    return found;
}

/* The kind of list of points that is open. */
enum part { NO_PART, STRAIGHT_PART, CIRCULAR_PART };

static void write_leg(struct ag_pen *pen, const struct ag_leg *leg, void *state)
{
    enum part *open = state;
    const enum part part = ag_leg_is_circular(leg) ? CIRCULAR_PART : STRAIGHT_PART;
    if (part != *open) {
        ag_put(pen->out, *open == NO_PART ? "" : "),");
        ag_put(pen->out, part == CIRCULAR_PART ? "CIRCULARSTRING" : "");
        ag_pen_point(pen, &leg->stroke.from, &opening);
        *open = part;
    }
    if (part == CIRCULAR_PART)
        ag_pen_middle(pen, leg, &further);
    else if (leg->curve.arc)
        ag_pen_chords(pen, leg, &further);
    ag_pen_point(pen, &leg->stroke.to, &further);
}

static void write_run(struct ag_pen *pen, struct ag_run run, const char *straight_keyword)
{
    const bool is_compound = has_circle(pen, run);
    enum part open = NO_PART;
    ag_put(pen->out, is_compound ? "COMPOUNDCURVE(" : straight_keyword);
    ag_pen_follow(pen, run, write_leg, &open);
    ag_put(pen->out, is_compound ? "))" : ")");
}

static void write_gallery(struct ag_pen *pen)
{
    const struct ag_gallery *walls = pen->walls;
    bool is_curved = false;
    for (uint32_t ring = 0; ring < walls->ring_count && !is_curved; ring++)
        is_curved = has_circle(pen, ag_run_of_ring(walls, ring));
    ag_put(pen->out, is_curved ? "CURVEPOLYGON" : "POLYGON");
    for (uint32_t ring = 0; ring < walls->ring_count; ring++) {
        ag_put(pen->out, ring == 0 ? "(" : ",");
        write_run(pen, ag_run_of_ring(walls, ring), "");
    }
    ag_put(pen->out, ")");
}

static void write_point(struct ag_pen *pen, const struct ag_exact_point *point)
{
    ag_pen_point(pen, point, &(struct ag_point_form){"POINT(", " ", ")"});
}

static void write_segment(struct ag_pen *pen, const struct ag_exact_point ends[2])
{
    ag_pen_point(pen, &ends[0], &(struct ag_point_form){"LINESTRING(", " ", ""});
    ag_pen_point(pen, &ends[1], &(struct ag_point_form){",", " ", ")"});
}

static void write_edge(struct ag_pen *pen, struct ag_run run)
{
    write_run(pen, run, "LINESTRING");
}

const struct ag_script ag_script_wkt = {"wkt", write_gallery, write_point, write_segment, write_edge};

/* The bound of the whole output leaves out what the reader has approximated. */
static void put_feature(struct ag_buffer *out, const struct ag_feature *feature)
{
    ag_put_field(out, "", feature->geometry, "\n");
    if (feature->is_approximated)
        ag_put_field(feature->warning, "approximated within ", feature->fields[AG_FIELD_APPROXIMATED], "");
}

const struct ag_document_format ag_document_wkt = {"wkt", "wkt", AG_OF_GALLERIES, .feature = put_feature};

/* A gallery as .arcs, exactly.  An arc is given by its bulge or its control point where those are rational, and by its
   equation otherwise.  A point is repeated for each number that it has, so the numbers stay. */
#include "lib/formats/syntax/decimal.h"
#include "lib/formats/writing/circle.h"

enum { MOST_DECIMAL_DIGITS = 60 };

static void write_number(struct ag_buffer *out, const char *before, const fmpq_t value)
{
    ag_put(out, before);
    if (!ag_write_exact_decimal(out, value, MOST_DECIMAL_DIGITS))
        ag_write_fraction(out, "", value);
}

static void write_point(struct ag_buffer *out, const char *before, const struct ag_exact_point *point)
{
    write_number(out, before, point->x);
    write_number(out, " ", point->y);
}

static void write_equation(struct ag_buffer *out, const struct ag_stroke *stroke)
{
    fmpq terms[AG_TERMS];
    ag_equation_init(terms, stroke);
    ag_put(out, " conic");
    for (int i = 0; i < AG_TERMS; i++)
        write_number(out, " ", &terms[i]);
    ag_put(out, stroke->turn > 0 ? " ccw" : " cw");
    ag_equation_clear(terms);
}

static void write_arc(struct ag_pen *pen, const struct ag_leg *leg)
{
    struct ag_exact_point control;
    fmpq_t value;
    ag_exact_point_init(&control);
    fmpq_init(value);
    if (ag_leg_is_circular(leg) && ag_stroke_bulge(value, &leg->stroke)) {
        write_number(pen->out, " bulge ", value);
    } else if (ag_stroke_control(&control, value, &leg->stroke)) {
        write_point(pen->out, " control ", &control);
        if (!fmpq_is_one(value))
            write_number(pen->out, " weight ", value);
    } else {
        write_equation(pen->out, &leg->stroke);
    }
    ag_exact_point_clear(&control);
    fmpq_clear(value);
}

/* A line for each number from *number on that stands for the point; the last is left open.  False if there is none. */
static bool write_copies(struct ag_pen *pen, uint32_t *number, const struct ag_point *point,
                         const struct ag_exact_point *value)
{
    const uint32_t index = (uint32_t)(point - pen->walls->points), first = *number;
    for (; ag_gallery_point_of_number(pen->walls, *number) == index; ++*number)
        write_point(pen->out, *number > first ? "\n" : "", value);
    return *number > first;
}

static void write_leg(struct ag_pen *pen, const struct ag_leg *leg, void *number)
{
    if (!write_copies(pen, number, leg->curve.from, &leg->stroke.from))
        write_point(pen->out, "+ ", &leg->stroke.from);
    if (leg->curve.arc)
        write_arc(pen, leg);
    ag_put(pen->out, "\n");
    const bool closes_ring = leg->curve.to < leg->curve.from;
    if (closes_ring && write_copies(pen, number, leg->curve.to, &leg->stroke.to))
        ag_put(pen->out, "\n");
}

static void write_gallery(struct ag_pen *pen)
{
    uint32_t number = 0;
    for (uint32_t ring = 0; ring < pen->walls->ring_count; ring++) {
        ag_put(pen->out, ring > 0 ? "hole\n" : "");
        ag_pen_follow(pen, ag_run_of_ring(pen->walls, ring), write_leg, &number);
    }
}

const struct ag_script ag_script_arcs = {.name = "arcs", .gallery = write_gallery};

/* The format has no escapes.  False if the name will read back as another. */
static bool put_name(struct ag_buffer *out, const char *name)
{
    const size_t start = out->length;
    for (const char *at = name; *at; at++)
        if ((unsigned char)*at > ' ')
            ag_put_bytes(out, *at == '#' ? "_" : at, 1);
        else if (out->length > start && (unsigned char)at[1] > ' ')
            ag_put(out, " ");
    return !ag_buffer_string(out) || strcmp(out->bytes + start, name) == 0;
}

/* A region may have several polygons, and opens a block for each by itself. */
static void put_feature(struct ag_buffer *out, const struct ag_feature *feature)
{
    const char *name = feature->fields[AG_FIELD_NAME];
    if (feature->heading.subject == AG_OF_GALLERIES) {
        ag_put(out, name ? "gallery " : "gallery");
        if (name && !put_name(out, name))
            ag_put(feature->warning, "the name is changed: .arcs holds no '#', and only single spaces between words");
        ag_put(out, "\n");
    }
    ag_put_field(out, "# approximated within ", feature->fields[AG_FIELD_APPROXIMATED], "\n");
    ag_put(out, feature->geometry ? feature->geometry : "");
}

const struct ag_document_format ag_document_arcs = {"arcs", "arcs", AG_OF_GALLERIES | AG_OF_REGIONS,
                                                    .feature = put_feature};

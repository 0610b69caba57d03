/* A gallery as .arcs, exactly.  An arc is given by its bulge or its control point where those are rational, and by its
   equation otherwise.  A point is repeated for each number that it has, so the numbers stay. */
#include "lib/formats/syntax/decimal.h"
#include "lib/formats/writing/circle.h"

enum { MOST_DECIMAL_DIGITS = 60 };

static void write_number(FILE *stream, const char *before, const fmpq_t value)
{
    fputs(before, stream);
    if (!ag_write_exact_decimal(stream, value, MOST_DECIMAL_DIGITS))
        fmpq_fprint(stream, value);
}

static void write_point(FILE *stream, const char *before, const struct ag_exact_point *point)
{
    write_number(stream, before, point->x);
    write_number(stream, " ", point->y);
}

static void write_equation(FILE *stream, const struct ag_stroke *stroke)
{
    fmpq terms[AG_TERMS];
    ag_equation_init(terms, stroke);
    fputs(" conic", stream);
    for (int i = 0; i < AG_TERMS; i++)
        write_number(stream, " ", &terms[i]);
    fputs(stroke->turn > 0 ? " ccw" : " cw", stream);
    ag_equation_clear(terms);
}

static void write_arc(struct ag_pen *pen, const struct ag_leg *leg)
{
    struct ag_exact_point control;
    fmpq_t value;
    ag_exact_point_init(&control);
    fmpq_init(value);
    if (ag_leg_is_circular(leg) && ag_stroke_bulge(value, &leg->stroke)) {
        write_number(pen->stream, " bulge ", value);
    } else if (ag_stroke_control(&control, value, &leg->stroke)) {
        write_point(pen->stream, " control ", &control);
        if (!fmpq_is_one(value))
            write_number(pen->stream, " weight ", value);
    } else {
        write_equation(pen->stream, &leg->stroke);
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
        write_point(pen->stream, *number > first ? "\n" : "", value);
    return *number > first;
}

static void write_leg(struct ag_pen *pen, const struct ag_leg *leg, void *number)
{
    if (!write_copies(pen, number, leg->curve.from, &leg->stroke.from))
        write_point(pen->stream, "+ ", &leg->stroke.from);
    if (leg->curve.arc)
        write_arc(pen, leg);
    fputc('\n', pen->stream);
    const bool closes_ring = leg->curve.to < leg->curve.from;
    if (closes_ring && write_copies(pen, number, leg->curve.to, &leg->stroke.to))
        fputc('\n', pen->stream);
}

static void write_gallery(struct ag_pen *pen)
{
    uint32_t number = 0;
    for (uint32_t ring = 0; ring < pen->walls->ring_count; ring++) {
        fputs(ring > 0 ? "hole\n" : "", pen->stream);
        ag_pen_follow(pen, ag_run_of_ring(pen->walls, ring), write_leg, &number);
    }
}

const struct ag_script ag_script_arcs = {.name = "arcs", .gallery = write_gallery};

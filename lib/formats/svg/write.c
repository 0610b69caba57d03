/* Path data of SVG in the input's own coordinates: A for circles, Q for parabolas, and several Q for other conics. */
#include "lib/formats/writing/circle.h"
#include "lib/formats/writing/pieces.h"

static void write_circle(struct ag_pen *pen, const struct ag_leg *leg)
{
    const struct ag_arc *arc = leg->curve.arc;
    fputc('A', pen->stream);
    ag_pen_radii(pen, leg);
    fprintf(pen->stream, " 0 %d %d", fmpz_sgn(arc->exact_z) < 0, arc->turn > 0);
}

static void write_conic(struct ag_pen *pen, const struct ag_leg *leg)
{
    struct ag_exact_point control;
    fmpq_t weight;
    ag_exact_point_init(&control);
    fmpq_init(weight);
    if (ag_stroke_control(&control, weight, &leg->stroke) && fmpq_is_one(weight))
        ag_pen_point(pen, &control, &(struct ag_point_form){"Q", " ", ""});
    else
        ag_pen_parabolas(pen, leg);
    ag_exact_point_clear(&control);
    fmpq_clear(weight);
}

static void write_leg(struct ag_pen *pen, const struct ag_leg *leg, void *state)
{
    bool *has_begun = state;
    if (!*has_begun)
        ag_pen_point(pen, &leg->stroke.from, &(struct ag_point_form){"M", " ", ""});
    *has_begun = true;
    if (leg->curve.arc)
        (ag_leg_is_circular(leg) ? write_circle : write_conic)(pen, leg);
    ag_pen_point(pen, &leg->stroke.to, &(struct ag_point_form){leg->curve.arc ? " " : "L", " ", ""});
}

static void write_gallery(struct ag_pen *pen)
{
    for (uint32_t ring = 0; ring < pen->walls->ring_count; ring++) {
        bool has_begun = false;
        ag_pen_follow(pen, ag_run_of_ring(pen->walls, ring), write_leg, &has_begun);
        fputc('Z', pen->stream);
    }
}

const struct ag_script ag_script_svg = {.name = "svg", .gallery = write_gallery};

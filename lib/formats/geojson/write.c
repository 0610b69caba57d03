/* GeoJSON, in which every arc is chords.  Rings keep the input's direction, which readers must accept. */
#include "lib/formats/writing/pieces.h"

static const struct ag_point_form opening = {"[[", ",", "]"}, further = {",[", ",", "]"};

static void write_leg(struct ag_pen *pen, const struct ag_leg *leg, void *state)
{
    bool *has_begun = state;
    if (!*has_begun)
        ag_pen_point(pen, &leg->stroke.from, &opening);
    *has_begun = true;
    if (leg->curve.arc)
        ag_pen_chords(pen, leg, &further);
    ag_pen_point(pen, &leg->stroke.to, &further);
}

static void write_run(struct ag_pen *pen, struct ag_run run)
{
    bool has_begun = false;
    ag_pen_follow(pen, run, write_leg, &has_begun);
    fputc(']', pen->stream);
}

static void begin(struct ag_pen *pen, const char *type)
{
    fprintf(pen->stream, "{\"type\":\"%s\",\"coordinates\":", type);
}

static void write_gallery(struct ag_pen *pen)
{
    begin(pen, "Polygon");
    for (uint32_t ring = 0; ring < pen->walls->ring_count; ring++) {
        fputc(ring == 0 ? '[' : ',', pen->stream);
        write_run(pen, ag_run_of_ring(pen->walls, ring));
    }
    fputs("]}", pen->stream);
}

static void write_point(struct ag_pen *pen, const struct ag_exact_point *point)
{
    begin(pen, "Point");
    ag_pen_point(pen, point, &(struct ag_point_form){"[", ",", "]}"});
}

static void write_segment(struct ag_pen *pen, const struct ag_exact_point ends[2])
{
    begin(pen, "LineString");
    ag_pen_point(pen, &ends[0], &opening);
    ag_pen_point(pen, &ends[1], &further);
    fputs("]}", pen->stream);
}

static void write_edge(struct ag_pen *pen, struct ag_run run)
{
    begin(pen, "LineString");
    write_run(pen, run);
    fputc('}', pen->stream);
}

const struct ag_script ag_script_geojson = {"geojson", write_gallery, write_point, write_segment, write_edge};

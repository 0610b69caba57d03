/* Entities of DXF release 12, which need no handles: polylines with bulges for circles, and chords for other conics. */
#include "lib/formats/writing/circle.h"
#include "lib/formats/writing/pieces.h"

struct layer {
    const char *name;
    struct ag_point_form vertex;
};

#define LAYER(name)                                                                                                    \
    {                                                                                                                  \
        name,                                                                                                          \
        {                                                                                                              \
            "0\nVERTEX\n8\n" name "\n10\n", "\n20\n", "\n"                                                             \
        }                                                                                                              \
    }
static const struct layer walls_layer = LAYER("WALLS"), guards_layer = LAYER("GUARDS");

static void begin_polyline(struct ag_pen *pen, const struct layer *layer, bool is_closed)
{
    fprintf(pen->stream, "0\nPOLYLINE\n8\n%s\n66\n1\n10\n0\n20\n0\n30\n0\n70\n%d\n%s", layer->name, is_closed,
            pen->tags);
}

static void end_polyline(struct ag_pen *pen, const struct layer *layer)
{
    fprintf(pen->stream, "0\nSEQEND\n8\n%s\n", layer->name);
}

struct polyline {
    const struct layer *layer;
    uint32_t legs_left; /* before the open end; a ring has none */
};

static void write_leg(struct ag_pen *pen, const struct ag_leg *leg, void *state)
{
    struct polyline *polyline = state;
    const struct ag_point_form *vertex = &polyline->layer->vertex;
    ag_pen_point(pen, &leg->stroke.from, vertex);
    if (ag_leg_is_circular(leg)) {
        fputs("42\n", pen->stream);
        ag_pen_bulge(pen, leg);
        fputc('\n', pen->stream);
    } else if (leg->curve.arc) {
        ag_pen_chords(pen, leg, vertex);
    }
    if (polyline->legs_left > 0 && --polyline->legs_left == 0)
        ag_pen_point(pen, &leg->stroke.to, vertex);
}

static void write_run(struct ag_pen *pen, struct ag_run run, const struct layer *layer, bool is_closed)
{
    begin_polyline(pen, layer, is_closed);
    ag_pen_follow(pen, run, write_leg, &(struct polyline){layer, is_closed ? 0 : run.count});
    end_polyline(pen, layer);
}

static void write_gallery(struct ag_pen *pen)
{
    for (uint32_t ring = 0; ring < pen->walls->ring_count; ring++)
        write_run(pen, ag_run_of_ring(pen->walls, ring), &walls_layer, true);
}

static void write_point(struct ag_pen *pen, const struct ag_exact_point *point)
{
    fprintf(pen->stream, "0\nPOINT\n8\n%s\n", guards_layer.name);
    ag_pen_point(pen, point, &(struct ag_point_form){"10\n", "\n20\n", "\n"});
    fputs(pen->tags, pen->stream);
}

static void write_segment(struct ag_pen *pen, const struct ag_exact_point ends[2])
{
    begin_polyline(pen, &guards_layer, false);
    ag_pen_point(pen, &ends[0], &guards_layer.vertex);
    ag_pen_point(pen, &ends[1], &guards_layer.vertex);
    end_polyline(pen, &guards_layer);
}

static void write_edge(struct ag_pen *pen, struct ag_run run)
{
    write_run(pen, run, &guards_layer, false);
}

const struct ag_script ag_script_dxf = {"dxf", write_gallery, write_point, write_segment, write_edge};

/* Entities of DXF release 12, which need no handles: polylines with bulges for circles, and chords for other conics. */
#include "lib/formats/syntax/encoding.h"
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
static const struct layer walls_layer = LAYER("WALLS"), guards_layer = LAYER("GUARDS"),
                          visible_layer = LAYER("VISIBLE"), blind_layer = LAYER("BLIND");

static void begin_polyline(struct ag_pen *pen, const struct layer *layer, bool is_closed)
{
    ag_put_format(pen->out, "0\nPOLYLINE\n8\n%s\n66\n1\n10\n0\n20\n0\n30\n0\n70\n%d\n%s", layer->name, is_closed,
                  pen->tags);
}

static void end_polyline(struct ag_pen *pen, const struct layer *layer)
{
    ag_put_format(pen->out, "0\nSEQEND\n8\n%s\n", layer->name);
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
        ag_put(pen->out, "42\n");
        ag_pen_bulge(pen, leg);
        ag_put(pen->out, "\n");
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

static void write_region(struct ag_pen *pen)
{
    for (uint32_t ring = 0; ring < pen->walls->ring_count; ring++)
        write_run(pen, ag_run_of_ring(pen->walls, ring), &visible_layer, true);
}

static void write_blind_spots(struct ag_pen *pen)
{
    for (uint32_t ring = 0; ring < pen->walls->ring_count; ring++)
        write_run(pen, ag_run_of_ring(pen->walls, ring), &blind_layer, true);
}

static void write_point_on(struct ag_pen *pen, const struct ag_exact_point *point, const struct layer *layer)
{
    ag_put_format(pen->out, "0\nPOINT\n8\n%s\n", layer->name);
    ag_pen_point(pen, point, &(struct ag_point_form){"10\n", "\n20\n", "\n"});
    ag_put(pen->out, pen->tags);
}

static void write_point(struct ag_pen *pen, const struct ag_exact_point *point)
{
    write_point_on(pen, point, &guards_layer);
}

static void write_blind_point(struct ag_pen *pen, const struct ag_exact_point *point)
{
    write_point_on(pen, point, &blind_layer);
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
const struct ag_script ag_script_dxf_region = {.name = "dxf", .gallery = write_region};
const struct ag_script ag_script_dxf_blind_spots = {
    .name = "dxf", .gallery = write_blind_spots, .point = write_blind_point};

/* Returns the length of the character that it has written, as UTF-16 if need be. */
static size_t put_character(struct ag_buffer *out, const char *text)
{
    size_t length;
    const unsigned code = ag_decode_utf8(text, &length);
    if (code >= ' ' && code < 0x7F && code != '\\' && code != '^')
        ag_put_bytes(out, text, 1);
    else if (code <= 0xFFFF)
        ag_put_format(out, "\\U+%04X", code == 0 ? 0xFFFD : code);
    else
        ag_put_format(out, "\\U+%04X\\U+%04X", 0xD7C0 + (code >> 10), 0xDC00 + (code & 0x3FF));
    return length;
}

/* A string of extended data has at most 255 bytes, and a character takes up to 14. */
static void put_tags(struct ag_buffer *out, const struct ag_feature *feature)
{
    enum { LONGEST_STRING = 230 };
    ag_put(out, "1001\nARCGUARD\n");
    for (enum ag_field field = 0; field < AG_FIELD_COUNT; field++)
        for (const char *rest = feature->fields[field]; field != AG_FIELD_CRS && rest && *rest; ag_put(out, "\n")) {
            ag_put_field(out, "1000\n", ag_fields[field].key, "=");
            for (const size_t start = out->length; *rest && out->length - start < LONGEST_STRING;)
                rest += put_character(out, rest);
        }
}

static void put_head(struct ag_buffer *out, const struct ag_heading *heading)
{
    ag_put(out, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n0\nENDSEC\n"
                "0\nSECTION\n2\nTABLES\n"
                "0\nTABLE\n2\nLTYPE\n70\n1\n0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid\n72\n65\n73\n0\n40\n0\n"
                "0\nENDTAB\n"
                "0\nTABLE\n2\nLAYER\n70\n");
    ag_put(out, heading->subject == AG_OF_REGIONS ? "2\n0\nLAYER\n2\nVISIBLE\n70\n0\n62\n3\n6\nCONTINUOUS\n"
                                                    "0\nLAYER\n2\nBLIND\n70\n0\n62\n1\n6\nCONTINUOUS\n"
                                                  : "2\n0\nLAYER\n2\nWALLS\n70\n0\n62\n7\n6\nCONTINUOUS\n"
                                                    "0\nLAYER\n2\nGUARDS\n70\n0\n62\n1\n6\nCONTINUOUS\n");
    ag_put(out, "0\nENDTAB\n"
                "0\nTABLE\n2\nAPPID\n70\n1\n0\nAPPID\n2\nARCGUARD\n70\n0\n0\nENDTAB\n0\nENDSEC\n"
                "0\nSECTION\n2\nENTITIES\n");
}

static void put_feature(struct ag_buffer *out, const struct ag_feature *feature)
{
    ag_put_field(out, "999\napproximated within ", feature->fields[AG_FIELD_APPROXIMATED], "\n");
    ag_put(out, feature->geometry ? feature->geometry : "");
}

const struct ag_document_format ag_document_dxf = {"dxf",
                                                   "dxf",
                                                   AG_OF_GALLERIES | AG_OF_GUARDS | AG_OF_REGIONS,
                                                   put_feature,
                                                   .head = put_head,
                                                   .tags = put_tags,
                                                   .tail = "0\nENDSEC\n0\nEOF\n"};

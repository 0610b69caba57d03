/* GeoJSON, in which every arc is chords.  Rings have the gallery on their left, as RFC 7946 asks. */
#include "lib/formats/syntax/encoding.h"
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
    ag_put(pen->out, "]");
}

static void begin(struct ag_pen *pen, const char *type)
{
    ag_put_field(pen->out, "{\"type\":\"", type, "\",\"coordinates\":");
}

static void reverse_bytes(char *first, char *end)
{
    for (; end - first > 1; first++) {
        const char byte = *first;
        *first = *--end;
        *end = byte;
    }
}

/* Of the ring that the text ends with.  Its first point is its last too, and so stays. */
static void reverse_points(struct ag_buffer *out, size_t start)
{
    if (out->failed)
        return;
    char *point = out->bytes + start + 1, *end = out->bytes + out->length - 1;
    reverse_bytes(point, end);
    for (char *next = point; next < end; next++)
        if (*next == '[') {
            reverse_bytes(point, next + 1);
            point = ++next + 1;
        }
}

static void write_gallery(struct ag_pen *pen)
{
    begin(pen, "Polygon");
    for (uint32_t ring = 0; ring < pen->walls->ring_count; ring++) {
        ag_put(pen->out, ring == 0 ? "[" : ",");
        const size_t start = pen->out->length;
        write_run(pen, ag_run_of_ring(pen->walls, ring));
        if (pen->interior_sides[ring] < 0)
            reverse_points(pen->out, start);
    }
    ag_put(pen->out, "]}");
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
    ag_put(pen->out, "]}");
}

static void write_edge(struct ag_pen *pen, struct ag_run run)
{
    begin(pen, "LineString");
    write_run(pen, run);
    ag_put(pen->out, "}");
}

const struct ag_script ag_script_geojson = {"geojson", write_gallery, write_point, write_segment, write_edge};

/* Longitude and latitude need no "crs", and under EPSG's name some readers would swap them. */
static void put_crs(struct ag_buffer *out, const char *crs)
{
    if (!crs || strcmp(crs, "EPSG:4326") == 0)
        return;
    const size_t length = strlen("EPSG:");
    const bool is_code = strncmp(crs, "EPSG:", length) == 0 || strncmp(crs, "ESRI:", length) == 0;
    ag_put(out, ",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"");
    ag_put(out, is_code ? "urn:ogc:def:crs:" : "");
    ag_put_bytes(out, crs, is_code ? length : 0);
    ag_put_escaped(out, is_code ? crs + length - 1 : crs, '\\');
    ag_put(out, "\"}}");
}

static void put_head(struct ag_buffer *out, const struct ag_heading *heading)
{
    ag_put(out, "{\"type\":\"FeatureCollection\"");
    put_crs(out, heading->crs);
    ag_put(out, ",\"features\":[");
}

static void put_late_crs(struct ag_buffer *out, const char *crs)
{
    ag_put(out, "\n]");
    put_crs(out, crs);
}

const char *ag_put_json_fields(struct ag_buffer *out, const struct ag_feature *feature)
{
    const char *before = "{";
    for (enum ag_field field = 0; field < AG_FIELD_COUNT; field++)
        if (feature->fields[field] && field != AG_FIELD_CRS) {
            const char *quote = ag_fields[field].value == AG_VALUE_NUMBER ? "" : "\"";
            ag_put(out, before);
            ag_put_field(out, "\"", ag_fields[field].key, "\":");
            ag_put(out, quote);
            ag_put_escaped(out, feature->fields[field], '\\');
            ag_put(out, quote);
            before = ",";
        }
    return before;
}

static void put_feature(struct ag_buffer *out, const struct ag_feature *feature)
{
    ag_put(out, "\n{\"type\":\"Feature\",\"properties\":");
    if (feature->properties)
        ag_put(out, feature->properties);
    else
        ag_put(out, *ag_put_json_fields(out, feature) == '{' ? "{}" : "}");
    ag_put_field(out, ",\"geometry\":", feature->geometry ? feature->geometry : "null", "}");
}

const struct ag_document_format ag_document_geojson = {.name = "geojson",
                                                       .geometry = "geojson",
                                                       .subjects = AG_OF_GALLERIES | AG_OF_GUARDS | AG_OF_REGIONS,
                                                       .feature = put_feature,
                                                       .head = put_head,
                                                       .between = ",",
                                                       .late_crs = put_late_crs,
                                                       .tail = "}\n"};

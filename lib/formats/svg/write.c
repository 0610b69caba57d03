/* Path data of SVG in the input's own coordinates: A for circles, Q for parabolas, and several Q for other conics. */
#include <float.h>
#include <math.h>

#include "lib/formats/reading/layers.h"
#include "lib/formats/syntax/decimal.h"
#include "lib/formats/syntax/encoding.h"
#include "lib/formats/writing/circle.h"
#include "lib/formats/writing/pieces.h"

static void write_circle(struct ag_pen *pen, const struct ag_leg *leg)
{
    const struct ag_arc *arc = leg->curve.arc;
    ag_put(pen->out, "A");
    ag_pen_radii(pen, leg);
    ag_put_format(pen->out, " 0 %d %d", fmpz_sgn(arc->exact_z) < 0, arc->turn > 0);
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
        ag_put(pen->out, "Z");
    }
}

const struct ag_script ag_script_svg = {.name = "svg", .gallery = write_gallery};

/* In pixels, whatever the units: the longer side of the page. */
static const double PAGE_SIZE = 1000;

static void put_head(struct ag_buffer *out, const struct ag_heading *heading)
{
    const double width = heading->high[0] - heading->low[0], height = heading->high[1] - heading->low[1];
    const double margin = fmax(width, height) / 50;
    const double box[4] = {heading->low[0] - margin, heading->low[1] - margin, width + 2 * margin, height + 2 * margin};
    char number[AG_ROUNDED_BYTES];
    ag_put(out, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    const double longer = fmax(box[2], box[3]);
    if (longer > 0 && isfinite(longer))
        ag_put_format(out, " width=\"%ld\" height=\"%ld\"", lround(box[2] / longer * PAGE_SIZE),
                      lround(box[3] / longer * PAGE_SIZE));
    ag_put(out, " viewBox=");
    for (int i = 0; i < 4; i++)
        ag_put_field(out, i == 0 ? "\"" : " ", ag_format_double(number, box[i], DBL_DIG), "");
    ag_put_field(out, "\" fill=\"#ddd\" fill-rule=\"evenodd\" stroke=\"#000\" stroke-width=\"",
                 ag_format_double(number, margin / 20, 3), "\">\n");
}

static void put_name(struct ag_buffer *out, const char *before, const char *name)
{
    ag_put(out, before);
    for (size_t length; *name; name += length) {
        const uint32_t code = ag_decode_utf8(name, &length);
        if (code < ' ' || (code >= 0xFFFD && code <= 0xFFFF))
            ag_put(out, "&#xFFFD;");
        else if (strchr("<>&\"", *name))
            ag_put_format(out, "&#%d;", *name);
        else
            ag_put_bytes(out, name, length);
    }
    ag_put(out, "\"");
}

/* The parts of a record share its name, which only one of them can have as its id. */
static void put_path(struct ag_buffer *out, const struct ag_feature *feature)
{
    const char *name = feature->fields[AG_FIELD_NAME], *part = feature->fields[AG_FIELD_PART];
    ag_put(out, "<path");
    if (name)
        put_name(out, !part || *part == '0' ? " id=\"" : " data-name=\"", name);
    for (enum ag_field field = 0; field < AG_FIELD_COUNT; field++)
        if (feature->fields[field] && ag_fields[field].value != AG_VALUE_TEXT)
            ag_put_format(out, " data-%s=\"%s\"", ag_fields[field].key, feature->fields[field]);
    ag_put_field(out, " d=\"", feature->geometry, "\"/>\n");
}

/* Records may share a name too.  Each path is one line, and has no quote inside its id. */
static void keep_ids_unique(struct ag_buffer *out, const struct ag_buffer *paths)
{
    static const char opening[] = "<path id=\"";
    const size_t skip = sizeof opening - 1;
    struct ag_layers ids = {0};
    struct ag_buffer id = {0};
    for (size_t start = 0, length; start < paths->length && !paths->failed; start += length) {
        const char *line = paths->bytes + start;
        length = (size_t)((const char *)memchr(line, '\n', paths->length - start) + 1 - line);
        bool is_repeat = false;
        if (length > skip && memcmp(line, opening, skip) == 0) {
            const size_t known = ids.count;
            id.length = 0;
            ag_put_bytes(&id, line + skip, strcspn(line + skip, "\""));
            out->failed |= !ag_buffer_string(&id) || !ag_layers_count(&ids, ag_buffer_string(&id));
            is_repeat = ids.count == known;
        }
        ag_put(out, is_repeat ? "<path data-name=\"" : "");
        ag_put_bytes(out, line + (is_repeat ? skip : 0), length - (is_repeat ? skip : 0));
    }
    ag_buffer_clear(&id);
    ag_layers_clear(&ids);
}

const struct ag_document_format ag_document_svg = {"svg",
                                                   "svg",
                                                   AG_OF_GALLERIES,
                                                   put_path,
                                                   .head = put_head,
                                                   .tail = "</svg>\n",
                                                   .revise = keep_ids_unique,
                                                   .needs_box = true};

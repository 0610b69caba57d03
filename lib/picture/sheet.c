/* The SVG document: panels in a grid, each under its title and caption, and one legend below them all.

   Styles are attributes, not CSS, which more viewers and editors keep.  Text widths are generous estimates, since the
   viewer picks the font. */
#include <string.h>

#include "lib/picture/picture.h"

enum { MOST_LEGEND_ENTRIES = 32 };

static const double LEAST_CELL_WIDTH = 800, PADDING = 32;
static const double TITLE_HEIGHT = 26, TITLE_COLUMN = 12.5, CAPTION_HEIGHT = 44, CAPTION_COLUMN = 7.6;
static const double LEGEND_ROW = 26, SWATCH_WIDTH = 26, SWATCH_GAP = 8, LEGEND_COLUMN = 7, LEGEND_GAP = 20;
/* A larger sheet keeps all its detail, but asks to be shown at this size, which rasterisers can allocate. */
static const double MOST_SHOWN_SIZE = 4096;

struct sheet {
    const arcguard_picture *picture;
    FILE *stream;
    struct ag_buffer pending; /* not yet in the stream */
    size_t columns;
    double cell_width, header_height;
    const struct ag_style *legend[MOST_LEGEND_ENTRIES];
    size_t legend_count;
};

static void put_word_attribute(struct ag_buffer *markup, const char *opening, const char *word)
{
    ag_put(markup, opening);
    ag_put(markup, word);
    ag_put(markup, "\"");
}

static bool holds_path(const struct ag_style *style)
{
    return style->form == AG_FORM_LINES || style->form == AG_FORM_AREAS;
}

/* Completes a start tag with the style's attributes, up to where the layer's markup goes. */
static void put_style(struct ag_buffer *markup, const struct ag_style *style, double pen)
{
    put_word_attribute(markup, " fill=\"", style->fill ? style->fill : "none");
    if (style->stroke) {
        put_word_attribute(markup, " stroke=\"", style->stroke);
        ag_markup_attribute(markup, "stroke-width", style->width * pen);
    }
    if (style->dash > 0)
        ag_markup_attribute(markup, "stroke-dasharray", style->dash * pen);
    if (style->attributes) {
        ag_put(markup, " ");
        ag_put(markup, style->attributes);
    }
    ag_put(markup, holds_path(style) ? " d=\"" : ">\n");
}

static const char *opening_of(const struct ag_style *style)
{
    return holds_path(style) ? "<path" : "<g";
}

static const char *closing_of(const struct ag_style *style)
{
    return holds_path(style) ? "\"/>\n" : "</g>\n";
}

static void write_layer(struct sheet *sheet, const struct ag_picture_layer *layer, double pen)
{
    const struct ag_style *style = layer->style;
    ag_put(&sheet->pending, opening_of(style));
    put_word_attribute(&sheet->pending, " class=\"", style->name);
    put_style(&sheet->pending, style, style->keeps_size ? 1 : pen);
    ag_buffer_write(&sheet->pending, sheet->stream);
    ag_buffer_write(&layer->markup, sheet->stream);
    sheet->pending.length = 0;
    ag_put(&sheet->pending, closing_of(style));
}

static void put_text(struct ag_buffer *markup, struct ag_xy place, const char *attributes, const char *text,
                     double columns)
{
    ag_put(markup, "<text ");
    ag_put(markup, attributes);
    ag_markup_attribute(markup, "x", place.x);
    ag_markup_attribute(markup, "y", place.y);
    ag_put(markup, ">");
    ag_markup_text(markup, text, (size_t)columns);
    ag_put(markup, "</text>\n");
}

static void write_panel(struct sheet *sheet, const struct ag_panel *panel, struct ag_xy corner)
{
    struct ag_buffer *markup = &sheet->pending;
    const double text_width = sheet->cell_width - 2 * PADDING, baseline = sheet->header_height - 6;
    ag_markup_point(markup, "<g class=\"panel\" transform=\"translate(", corner);
    ag_put(markup, ")\">\n");
    if (panel->title)
        put_text(markup, (struct ag_xy){PADDING, baseline - TITLE_HEIGHT + 2},
                 "class=\"title\" font-size=\"20\" font-weight=\"bold\" fill=\"" AG_INK "\"", panel->title,
                 text_width / TITLE_COLUMN);
    put_text(markup, (struct ag_xy){PADDING, baseline}, "class=\"caption\" font-size=\"14\" fill=\"" AG_GREY "\"",
             panel->caption, text_width / CAPTION_COLUMN);
    ag_markup_point(markup, "<g transform=\"translate(",
                    (struct ag_xy){floor((sheet->cell_width - panel->size.x) / 2), sheet->header_height});
    ag_put(markup, ")\">\n");
    for (const struct ag_picture_layer *layer = panel->layers; layer; layer = layer->above)
        if (layer->markup.length > 0)
            write_layer(sheet, layer, panel->pen);
    ag_put(markup, "</g>\n</g>\n");
}

/* The height of the row that starts with that panel. */
static double row_height(const struct sheet *sheet, size_t first)
{
    double height = PADDING;
    for (size_t i = first; i < first + sheet->columns && i < sheet->picture->panel_count; i++)
        height = fmax(height, sheet->picture->panels[i].size.y);
    return sheet->header_height + round(height);
}

static double swatch_width(const struct ag_style *style)
{
    return style->form == AG_FORM_DOTS ? 2 * style->radius : SWATCH_WIDTH;
}

static void put_legend_entry(struct ag_buffer *markup, const struct ag_style *style, struct ag_xy left)
{
    const struct ag_xy right = {left.x + swatch_width(style), left.y};
    ag_put(markup, opening_of(style));
    put_style(markup, style, 1);
    if (style->form == AG_FORM_DOTS) {
        ag_markup_circle(markup, (struct ag_xy){right.x - style->radius, right.y}, style->radius);
    } else {
        ag_markup_point(markup, "M", (struct ag_xy){left.x, left.y - (style->form == AG_FORM_AREAS ? 7 : 0)});
        ag_markup_number(markup, "H", right.x);
        if (style->form == AG_FORM_AREAS) {
            ag_markup_number(markup, "v14H", left.x);
            ag_put(markup, "Z");
        }
    }
    ag_put(markup, closing_of(style));
    put_text(markup, (struct ag_xy){right.x + SWATCH_GAP, right.y + 4.5}, "font-size=\"13\" fill=\"" AG_INK "\"",
             style->legend, LEAST_CELL_WIDTH / LEGEND_COLUMN);
}

/* Fills rows as wide as one cell, and returns their height. */
static double put_legend(const struct sheet *sheet, struct ag_buffer *markup)
{
    struct ag_xy place = {PADDING, LEGEND_ROW / 2};
    for (size_t i = 0; i < sheet->legend_count; i++) {
        const struct ag_style *style = sheet->legend[i];
        const double width = swatch_width(style) + SWATCH_GAP + LEGEND_COLUMN * (double)strlen(style->legend);
        if (place.x + width > sheet->cell_width - PADDING)
            place = (struct ag_xy){PADDING, place.y + LEGEND_ROW};
        put_legend_entry(markup, style, place);
        place.x += width + LEGEND_GAP;
    }
    return place.y + LEGEND_ROW;
}

static void add_to_legend(struct sheet *sheet, const struct ag_style *style)
{
    for (size_t i = 0; i < sheet->legend_count; i++)
        if (sheet->legend[i] == style)
            return;
    if (!style->legend || sheet->legend_count == MOST_LEGEND_ENTRIES)
        return;
    size_t place = sheet->legend_count++;
    for (; place > 0 && sheet->legend[place - 1]->depth > style->depth; place--)
        sheet->legend[place] = sheet->legend[place - 1];
    sheet->legend[place] = style;
}

static void lay_out(struct sheet *sheet)
{
    const arcguard_picture *picture = sheet->picture;
    sheet->columns = (size_t)fmax(1, ceil(sqrt((double)picture->panel_count)));
    sheet->cell_width = LEAST_CELL_WIDTH;
    sheet->header_height = CAPTION_HEIGHT;
    for (size_t i = 0; i < picture->panel_count; i++) {
        const struct ag_panel *panel = &picture->panels[i];
        sheet->cell_width = fmax(sheet->cell_width, round(panel->size.x));
        if (panel->title)
            sheet->header_height = CAPTION_HEIGHT + TITLE_HEIGHT;
        for (const struct ag_picture_layer *layer = panel->layers; layer; layer = layer->above)
            if (layer->markup.length > 0)
                add_to_legend(sheet, layer->style);
    }
}

static void put_opening(struct ag_buffer *markup, struct ag_xy size)
{
    const double shrink = fmin(1, MOST_SHOWN_SIZE / fmax(size.x, size.y));
    ag_put(markup, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"");
    ag_markup_attribute(markup, "width", round(size.x * shrink));
    ag_markup_attribute(markup, "height", round(size.y * shrink));
    ag_markup_point(markup, " viewBox=\"0 0 ", size);
    ag_put(markup, "\" font-family=\"Helvetica, Arial, sans-serif\" stroke-linecap=\"round\""
                   " stroke-linejoin=\"round\">\n<rect fill=\"#FFFFFF\"");
    ag_markup_attribute(markup, "width", size.x);
    ag_markup_attribute(markup, "height", size.y);
    ag_put(markup, "/>\n");
}

/* False when out of memory. */
static bool write_sheet(struct sheet *sheet)
{
    const arcguard_picture *picture = sheet->picture;
    struct ag_buffer legend = {0};
    /* The legend grows with the sheet, so that it can be read while the whole sheet is in view. */
    const double legend_scale = fmax(1, (double)sheet->columns * 0.75);
    struct ag_xy size = {(double)sheet->columns * sheet->cell_width, ceil(legend_scale * put_legend(sheet, &legend))};
    for (size_t first = 0; first < picture->panel_count; first += sheet->columns)
        size.y += row_height(sheet, first);
    put_opening(&sheet->pending, size);

    double top = 0;
    for (size_t first = 0; first < picture->panel_count; first += sheet->columns) {
        for (size_t column = 0; column < sheet->columns && first + column < picture->panel_count; column++)
            write_panel(sheet, &picture->panels[first + column],
                        (struct ag_xy){(double)column * sheet->cell_width, top});
        top += row_height(sheet, first);
    }
    ag_markup_number(&sheet->pending, "<g class=\"legend\" transform=\"translate(0 ", top);
    ag_markup_number(&sheet->pending, ") scale(", legend_scale);
    ag_put(&sheet->pending, ")\">\n");
    ag_put_bytes(&sheet->pending, legend.bytes, legend.length);
    ag_put(&sheet->pending, "</g>\n</svg>\n");
    ag_buffer_write(&sheet->pending, sheet->stream);
    const bool complete = !legend.failed && !sheet->pending.failed;
    ag_buffer_clear(&legend);
    return complete;
}

arcguard_status arcguard_picture_write(arcguard_context *ctx, const arcguard_picture *picture, FILE *stream)
{
    const arcguard_status status = ag_picture_status(ctx, picture);
    if (status != ARCGUARD_OK)
        return status;
    struct sheet sheet = {.picture = picture, .stream = stream};
    lay_out(&sheet);
    const bool complete = write_sheet(&sheet);
    ag_buffer_clear(&sheet.pending);
    return complete ? ag_flush(ctx, stream, "the picture") : ag_out_of_memory(ctx);
}

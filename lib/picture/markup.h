/* The text of SVG pictures.  Nothing here depends on the locale. */
#ifndef AG_PICTURE_MARKUP_H
#define AG_PICTURE_MARKUP_H

#include "lib/formats/syntax/buffer.h"

/* A place or a step on the page, in pixels, with y down. */
struct ag_xy {
    double x, y;
};

/* `before`, then the value to three decimals, without trailing zeros. */
void ag_markup_number(struct ag_buffer *markup, const char *before, double value);
void ag_markup_point(struct ag_buffer *markup, const char *before, struct ag_xy point);
/* A space and name="value". */
void ag_markup_attribute(struct ag_buffer *markup, const char *name, double value);
void ag_markup_circle(struct ag_buffer *markup, struct ag_xy centre, double radius);

/* Any bytes as XML text of at most `columns` columns, cut with an ellipsis.  Control characters, and bytes that are not
   UTF-8, become U+FFFD. */
void ag_markup_text(struct ag_buffer *markup, const char *text, size_t columns);
/* Such text as an element, at the nearest whole pixel. */
void ag_markup_label(struct ag_buffer *markup, struct ag_xy place, const char *text, size_t columns);

#endif

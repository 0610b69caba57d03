/* SVG text in memory.  Nothing here depends on the locale.  Running out of memory sets `failed` and makes every later
   call do nothing, so a caller checks once, at the end. */
#ifndef AG_PICTURE_MARKUP_H
#define AG_PICTURE_MARKUP_H

#include <stdbool.h>
#include <stddef.h>

/* A place or a step on the page, in pixels, with y down. */
struct ag_xy {
    double x, y;
};

/* {0} is empty.  The bytes have no terminator. */
struct ag_markup {
    char *bytes;
    size_t length, capacity;
    bool failed;
};

void ag_markup_clear(struct ag_markup *markup);

void ag_markup_bytes(struct ag_markup *markup, const char *bytes, size_t length);
void ag_markup_put(struct ag_markup *markup, const char *text);
/* `before`, then the value to three decimals, without trailing zeros. */
void ag_markup_number(struct ag_markup *markup, const char *before, double value);
void ag_markup_point(struct ag_markup *markup, const char *before, struct ag_xy point);
/* A space and name="value". */
void ag_markup_attribute(struct ag_markup *markup, const char *name, double value);
void ag_markup_circle(struct ag_markup *markup, struct ag_xy centre, double radius);

/* Any bytes as XML text of at most `columns` columns, cut with an ellipsis.  Control characters, and bytes that are not
   UTF-8, become U+FFFD. */
void ag_markup_text(struct ag_markup *markup, const char *text, size_t columns);

#endif

/* Numbers and lengths in the value of an attribute.  False comes with a message and a status in the source. */
#ifndef AG_SVG_SCAN_H
#define AG_SVG_SCAN_H

#include "lib/formats/svg/tree.h"

/* Above and below the bar of any number, also in a product of transforms. */
enum { AG_MAX_SVG_DIGITS = 10000 };

struct ag_svg_scan {
    struct ag_source *source;
    struct ag_xml_attribute attribute;
    const char *next;
};

/* A missing attribute is scanned as an empty one. */
struct ag_svg_scan ag_svg_scan(struct ag_source *source, struct ag_xml_attribute attribute);

/* Passes white space, and peeks; NUL is the end. */
char ag_svg_peek(struct ag_svg_scan *scan);
/* Passes white space, and then that text if it is there. */
bool ag_svg_take(struct ag_svg_scan *scan, const char *text);
/* The same for a whole word, in any case. */
bool ag_svg_take_word(struct ag_svg_scan *scan, const char *word);
/* Passes white space and a comma, and tells whether a number has to follow. */
bool ag_svg_has_more(struct ag_svg_scan *scan);
/* Passes white space, and a number, which ends where it cannot go on. */
bool ag_svg_number(struct ag_svg_scan *scan, fmpq_t value);
/* Likewise, after an optional comma. */
bool ag_svg_next_number(struct ag_svg_scan *scan, fmpq_t value);
bool ag_svg_end(struct ag_svg_scan *scan);

/* Both are about the next byte, and return false. */
bool ag_svg_expected(const struct ag_svg_scan *scan, const char *what);
bool ag_svg_fail(const struct ag_svg_scan *scan, arcguard_status status, const char *cause);

bool ag_svg_check_digits(const struct ag_svg_scan *scan, const fmpq_t value);

/* An element, with the size that its percentages refer to. */
struct ag_svg_element {
    const struct ag_svg_tree *tree;
    struct ag_source *source;
    uint32_t node;
    const struct ag_exact_point *viewport; /* negative where the document gives none */
};

static inline struct ag_svg_scan ag_svg_scan_of(const struct ag_svg_element *element, const char *name)
{
    return ag_svg_scan(element->source, ag_svg_styled_attribute(element->tree, element->node, name));
}

enum ag_svg_axis { AG_SVG_X, AG_SVG_Y, AG_SVG_DIAGONAL };

/* Passes a number and its unit, and gives it in user units.  Percentages refer to `whole`. */
bool ag_svg_next_length(struct ag_svg_scan *scan, const struct ag_exact_point *whole, enum ag_svg_axis axis,
                        fmpq_t value);
/* Likewise in degrees. */
bool ag_svg_next_angle(struct ag_svg_scan *scan, fmpq_t value);

/* In user units.  The value stays as it is if the attribute is missing, empty or `auto`. */
bool ag_svg_length(const struct ag_svg_element *element, const char *name, enum ag_svg_axis axis, fmpq_t value);
/* The same for a length that must not be negative. */
bool ag_svg_size(const struct ag_svg_element *element, const char *name, enum ag_svg_axis axis, fmpq_t value);

#endif

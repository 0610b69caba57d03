/* Visits the shapes that a viewer would draw, in its order, with each `use` replaced by what it shows. */
#ifndef AG_SVG_WALK_H
#define AG_SVG_WALK_H

#include "lib/formats/svg/frame.h"

struct ag_svg_level {
    struct ag_svg_frame frame;
    uint32_t node;
    uint32_t next, end; /* its children that are left, or the target of a `use` */
    bool settings[AG_SVG_PROPERTIES];
};

struct ag_svg_walk {
    struct ag_svg_tree *tree;
    struct ag_reading *reading;
    const fmpq *angle_error;
    struct ag_svg_level levels[AG_MAX_XML_DEPTH + 1]; /* the first is around the root */
    unsigned depth;                                   /* the index of the last one */
    bool is_first_walk;                               /* which alone counts layers and omissions */
};

enum ag_svg_stop {
    AG_SVG_AT_SHAPE,
    AG_SVG_AT_FAULT, /* an element whose coordinates make no sense; the source has the status */
    AG_SVG_AT_END
};

void ag_svg_walk_init(struct ag_svg_walk *walk, struct ag_svg_tree *tree, struct ag_reading *reading);
void ag_svg_walk_clear(struct ag_svg_walk *walk);
void ag_svg_walk_start(struct ag_svg_walk *walk, const fmpq *angle_error, bool is_first_walk);
enum ag_svg_stop ag_svg_walk_next(struct ag_svg_walk *walk);

/* These are about the element that the walk has stopped at. */
static inline const struct ag_svg_level *ag_svg_walk_level(const struct ag_svg_walk *walk)
{
    return &walk->levels[walk->depth];
}

struct ag_svg_element ag_svg_walk_element(const struct ag_svg_walk *walk);
/* Whether the user keeps it, by its own id or label or that of any element around it. */
bool ag_svg_walk_is_wanted(const struct ag_svg_walk *walk);
/* That attribute of the outermost `use` that has it, or else of the element.  The value may be NULL. */
struct ag_xml_attribute ag_svg_walk_name(const struct ag_svg_walk *walk, const char *attribute);

#endif

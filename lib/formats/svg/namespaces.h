/* The namespaces that are declared around the element that is being read. */
#ifndef AG_SVG_NAMESPACES_H
#define AG_SVG_NAMESPACES_H

#include "lib/formats/syntax/buffer.h"
#include "lib/formats/syntax/xml.h"

enum { AG_MAX_SVG_BINDINGS = 1000 };

enum ag_svg_space { AG_SPACE_SVG, AG_SPACE_INKSCAPE, AG_SPACE_OTHER };

/* {0} is before the root. */
struct ag_svg_namespaces {
    struct {
        size_t prefix, length; /* in the text */
        unsigned depth;
        enum ag_svg_space space;
    } bindings[AG_MAX_SVG_BINDINGS];
    size_t count;
    struct ag_buffer text;
};

/* Takes each opening tag in turn.  Fails as the source does. */
bool ag_svg_namespaces_enter(struct ag_svg_namespaces *scope, const struct ag_xml_tag *tag, struct ag_source *source);
/* Of a name with its prefix, at the last tag. */
enum ag_svg_space ag_svg_space_of(const struct ag_svg_namespaces *scope, const char *name);

#endif

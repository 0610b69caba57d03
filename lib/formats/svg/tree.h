/* An SVG document in memory, since `use` may point forward and a style sheet may come last.  Elements are in the order
   of the file, so each one's descendants follow it. */
#ifndef AG_SVG_TREE_H
#define AG_SVG_TREE_H

#include "lib/formats/reading/format.h"
#include "lib/formats/syntax/xml.h"
#include "lib/formats/syntax/xml_store.h"

/* What `use` may copy in all: the bytes of the attributes, and a fixed amount for each element. */
enum { AG_MAX_SVG_COPIED_BYTES = 100000000, AG_SVG_ELEMENT_BYTES = 100 };

enum ag_svg_kind {
    AG_SVG_UNDRAWN, /* such as defs and metadata */
    AG_SVG_STYLE,
    AG_SVG_TEXT,
    AG_SVG_IMAGE,
    AG_SVG_FOREIGN,
    AG_SVG_GROUP,
    AG_SVG_SWITCH,
    AG_SVG_VIEWPORT,
    AG_SVG_SYMBOL,
    AG_SVG_USE,
    AG_SVG_PATH, /* the shapes start here */
    AG_SVG_RECT,
    AG_SVG_CIRCLE,
    AG_SVG_ELLIPSE,
    AG_SVG_LINE,
    AG_SVG_POLYLINE,
    AG_SVG_POLYGON
};

enum ag_svg_property {
    AG_SVG_FILLED,
    AG_SVG_FILL_SHOWS, /* fill-opacity is not 0 */
    AG_SVG_SHOWS,      /* nor is opacity, here or further out */
    AG_SVG_EVEN_ODD,
    AG_SVG_DISPLAYED,
    AG_SVG_VISIBLE,
    AG_SVG_PROPERTIES
};
enum ag_svg_setting { AG_SVG_INHERITED, AG_SVG_NO, AG_SVG_YES };

/* What the reader passes over, and tells the user of. */
enum ag_svg_omission {
    AG_SVG_OMIT_TEXT,
    AG_SVG_OMIT_IMAGE,
    AG_SVG_OMIT_FOREIGN,
    AG_SVG_OMIT_HIDDEN,
    AG_SVG_OMIT_USE,
    AG_SVG_OMIT_CLIP,
    AG_SVG_OMIT_STYLED_GEOMETRY,
    AG_SVG_OMIT_ORIGIN,
    AG_SVG_OMIT_RULE,
    AG_SVG_OMIT_SHEET,
    AG_SVG_OMIT_LANGUAGE,
    AG_SVG_OMIT_NAMESPACE,
    AG_SVG_OMISSIONS
};

struct ag_svg_node {
    struct ag_place place;
    size_t name; /* in the tree's strings, without a prefix */
    size_t first_attribute, attribute_count;
    size_t first_styled, styled_count; /* attributes that styles set in place of those written */
    uint32_t parent, end;              /* the second is one past its last descendant */
    uint32_t target;                   /* of a `use`, or AG_NONE */
    enum ag_svg_kind kind;
    uint8_t settings[AG_SVG_PROPERTIES];
    bool is_clipped, has_unread_geometry;
};

struct ag_svg_attribute {
    size_t name, value; /* in the tree's strings */
    struct ag_place place;
};

struct ag_svg_styled {
    const char *name;
    size_t value, length; /* in the tree's styled values */
};

/* {0} is empty. */
struct ag_svg_tree {
    struct ag_svg_node *nodes;
    struct ag_svg_attribute *attributes;
    size_t node_count, node_capacity, attribute_count, attribute_capacity;
    struct ag_svg_styled *styled;
    size_t styled_count, styled_capacity;
    struct ag_buffer strings, styled_values;
    struct ag_buffer sheets; /* the text of each style element, in order, with a NUL after it */
    struct {
        uint64_t count, first_line;
    } omitted[AG_SVG_OMISSIONS];
};

bool ag_svg_tree_read(struct ag_svg_tree *tree, struct ag_source *source);
/* Once styles are applied: refuses a `use` that leads back to itself, nests too deep or copies too much. */
bool ag_svg_tree_link(struct ag_svg_tree *tree, struct ag_source *source);
void ag_svg_tree_clear(struct ag_svg_tree *tree);

/* The value is NULL if there is no such attribute. */
struct ag_xml_attribute ag_svg_attribute(const struct ag_svg_tree *tree, uint32_t node, const char *name);

/* The same for one that a style may replace.  Such a value has the place of its element. */
struct ag_xml_attribute ag_svg_styled_attribute(const struct ag_svg_tree *tree, uint32_t node, const char *name);

static inline void ag_svg_omit_at(struct ag_svg_tree *tree, enum ag_svg_omission omission, uint64_t line)
{
    if (tree->omitted[omission].count++ == 0)
        tree->omitted[omission].first_line = line;
}

static inline void ag_svg_omit(struct ag_svg_tree *tree, enum ag_svg_omission omission, uint32_t node)
{
    ag_svg_omit_at(tree, omission, tree->nodes[node].place.line);
}

static inline bool ag_svg_has_children_drawn(enum ag_svg_kind kind)
{
    return kind >= AG_SVG_GROUP && kind <= AG_SVG_SYMBOL;
}

#endif

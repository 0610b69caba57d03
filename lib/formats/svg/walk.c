/* A stack of levels in place of recursion, so that the walk can stop at each shape.  The tree has been checked to nest
   no deeper than the stack. */
#include "lib/formats/svg/walk.h"

#include <string.h>

#include "lib/formats/svg/shapes.h"

enum { LONGEST_ATTRIBUTE = 100 };

void ag_svg_walk_init(struct ag_svg_walk *walk, struct ag_svg_tree *tree, struct ag_reading *reading)
{
    walk->tree = tree;
    walk->reading = reading;
    for (size_t i = 0; i <= AG_MAX_XML_DEPTH; i++)
        ag_svg_frame_init(&walk->levels[i].frame);
}

void ag_svg_walk_clear(struct ag_svg_walk *walk)
{
    for (size_t i = 0; i <= AG_MAX_XML_DEPTH; i++)
        ag_svg_frame_clear(&walk->levels[i].frame);
}

void ag_svg_walk_start(struct ag_svg_walk *walk, const fmpq *angle_error, bool is_first_walk)
{
    walk->angle_error = angle_error;
    walk->is_first_walk = is_first_walk;
    walk->depth = 0;
    struct ag_svg_level *around = &walk->levels[0];
    around->node = AG_NONE;
    around->next = 0;
    around->end = 1;
    for (size_t property = 0; property < AG_SVG_PROPERTIES; property++)
        around->settings[property] = property != AG_SVG_EVEN_ODD;
}

static struct ag_svg_element element_at(const struct ag_svg_walk *walk, unsigned depth)
{
    return (struct ag_svg_element){walk->tree, &walk->reading->source, walk->levels[depth].node,
                                   &walk->levels[depth - 1].frame.viewport};
}

struct ag_svg_element ag_svg_walk_element(const struct ag_svg_walk *walk)
{
    return element_at(walk, walk->depth);
}

static enum ag_svg_kind kind_at(const struct ag_svg_walk *walk, unsigned depth)
{
    return depth > 0 ? walk->tree->nodes[walk->levels[depth].node].kind : AG_SVG_UNDRAWN;
}

/* For a pattern ATTRIBUTE=GLOB, which picks among shapes that no group tells apart. */
static bool has_attribute_in(const struct ag_svg_walk *walk, uint32_t node, const struct ag_globs *globs)
{
    for (size_t i = 0; i < globs->count; i++) {
        const char *pattern = globs->items[i];
        const size_t length = strcspn(pattern, "=");
        char name[LONGEST_ATTRIBUTE + 1] = "";
        if (pattern[length] != '=' || length > LONGEST_ATTRIBUTE)
            continue;
        const char *value = ag_svg_attribute(walk->tree, node, memcpy(name, pattern, length)).value;
        if (value && ag_glob_matches(pattern + length + 1, value))
            return true;
    }
    return false;
}

/* A group is listed as a layer under its first name only, and anything else only when it is asked for. */
bool ag_svg_walk_is_wanted(const struct ag_svg_walk *walk)
{
    static const char *const attributes[] = {"inkscape:label", "data-name", "id"};
    const struct ag_read_options *options = &walk->reading->options;
    bool is_wanted = options->layers.count == 0, is_excluded = false;
    for (unsigned depth = 1; depth <= walk->depth; depth++) {
        is_wanted |= has_attribute_in(walk, walk->levels[depth].node, &options->layers);
        is_excluded |= has_attribute_in(walk, walk->levels[depth].node, &options->excluded_layers);
        bool is_listed = kind_at(walk, depth) == AG_SVG_GROUP;
        for (size_t i = 0; i < sizeof attributes / sizeof attributes[0]; i++) {
            const char *name = ag_svg_attribute(walk->tree, walk->levels[depth].node, attributes[i]).value;
            if (!name)
                continue;
            const bool matches = ag_globs_match(&options->layers, name);
            is_excluded |= ag_globs_match(&options->excluded_layers, name);
            if (walk->is_first_walk && (is_listed || matches))
                ag_reading_wants_layer(walk->reading, name);
            is_wanted |= matches;
            is_listed = false;
        }
    }
    return is_wanted && !is_excluded;
}

struct ag_xml_attribute ag_svg_walk_name(const struct ag_svg_walk *walk, const char *attribute)
{
    for (unsigned depth = 1; depth < walk->depth; depth++) {
        const struct ag_xml_attribute name = ag_svg_attribute(walk->tree, walk->levels[depth].node, attribute);
        if (name.value && kind_at(walk, depth) == AG_SVG_USE)
            return name;
    }
    return ag_svg_attribute(walk->tree, ag_svg_walk_level(walk)->node, attribute);
}

static void omit(struct ag_svg_walk *walk, enum ag_svg_omission omission, uint32_t node)
{
    if (walk->is_first_walk)
        ag_svg_omit(walk->tree, omission, node);
}

/* The answer must not depend on the locale, so the viewer is taken to be English. */
static bool has_english(const char *languages)
{
    for (size_t length; *languages != '\0'; languages += length + (languages[length] != '\0')) {
        length = strcspn(languages, ", \t\r\n");
        if (ag_text_is((struct ag_text){languages, strcspn(languages, "-_, \t\r\n")}, "en"))
            return true;
    }
    return false;
}

/* Whether the walk enters a child of the last level. */
static bool is_drawn(struct ag_svg_walk *walk, uint32_t node)
{
    const struct ag_svg_node *element = &walk->tree->nodes[node];
    const enum ag_svg_kind kind = element->kind;
    if (kind <= AG_SVG_STYLE || (kind == AG_SVG_SYMBOL && kind_at(walk, walk->depth) != AG_SVG_USE))
        return false;
    /* A switch shows the first child that passes these tests. */
    if (ag_svg_attribute(walk->tree, node, "requiredExtensions").value)
        return false;
    const char *languages = ag_svg_attribute(walk->tree, node, "systemLanguage").value;
    if (languages && !has_english(languages)) {
        omit(walk, kind == AG_SVG_TEXT ? AG_SVG_OMIT_TEXT : AG_SVG_OMIT_LANGUAGE, node);
        return false;
    }
    struct ag_svg_level *parent = &walk->levels[walk->depth];
    if (kind_at(walk, walk->depth) == AG_SVG_SWITCH)
        parent->next = parent->end;

    const uint8_t visibility = element->settings[AG_SVG_VISIBLE];
    const bool is_visible =
        visibility == AG_SVG_INHERITED ? parent->settings[AG_SVG_VISIBLE] : visibility == AG_SVG_YES;
    if ((element->settings[AG_SVG_DISPLAYED] == AG_SVG_NO && kind != AG_SVG_SYMBOL) ||
        (kind >= AG_SVG_PATH && !is_visible))
        omit(walk, AG_SVG_OMIT_HIDDEN, node);
    else if (kind == AG_SVG_TEXT)
        omit(walk, AG_SVG_OMIT_TEXT, node);
    else if (kind == AG_SVG_IMAGE)
        omit(walk, AG_SVG_OMIT_IMAGE, node);
    else if (kind == AG_SVG_FOREIGN)
        omit(walk, AG_SVG_OMIT_FOREIGN, node);
    else if (kind == AG_SVG_USE && element->target == AG_NONE)
        omit(walk, AG_SVG_OMIT_USE, node);
    else
        return true;
    return false;
}

/* Whether the box round the element is that of the ends of its strokes. */
static bool has_plain_box(const struct ag_svg_element *element)
{
    const enum ag_svg_kind kind = element->tree->nodes[element->node].kind;
    return kind > AG_SVG_PATH || (kind == AG_SVG_PATH && !strpbrk(ag_svg_scan_of(element, "d").next, "AaCcQqSsTt"));
}

static bool transform_in_own_box(struct ag_svg_walk *walk, const struct ag_svg_element *element)
{
    struct ag_drawing shape;
    ag_drawing_init(&shape);
    const struct ag_tracer tracer = {&shape, element->source, walk->tree->nodes[element->node].place, NULL};
    bool is_read = ag_svg_draw_shape(&tracer, element, false);
    if (is_read && shape.stroke_count > 0) {
        struct ag_extent box;
        for (size_t i = 0; i < shape.stroke_count; i++) {
            shape.strokes[i].turn = 0;
            (i == 0 ? ag_extent_init : ag_extent_add)(&box, &shape.strokes[i]);
        }
        is_read = ag_svg_frame_transform(&walk->levels[walk->depth].frame, element, &box, walk->angle_error);
        ag_extent_clear(&box);
    }
    ag_drawing_clear(&shape);
    return is_read;
}

static bool transform(struct ag_svg_walk *walk, const struct ag_svg_element *element)
{
    static const char *const outer_boxes[] = {"", "view-box", NULL};
    static const char *const own_boxes[] = {"fill-box", "content-box", NULL};
    const char *name = ag_svg_scan_of(element, "transform-box").next;
    const struct ag_text box = ag_xml_trim((struct ag_text){name, strlen(name)});
    if (ag_text_is_any(box, own_boxes) && has_plain_box(element))
        return transform_in_own_box(walk, element);
    if (!ag_text_is_any(box, outer_boxes))
        omit(walk, AG_SVG_OMIT_ORIGIN, element->node);
    return ag_svg_frame_transform(&walk->levels[walk->depth].frame, element, NULL, walk->angle_error);
}

static bool find_frame(struct ag_svg_walk *walk)
{
    const unsigned depth = walk->depth;
    struct ag_svg_frame *frame = &walk->levels[depth].frame;
    const struct ag_svg_element element = element_at(walk, depth);
    ag_svg_frame_set(frame, &walk->levels[depth - 1].frame);
    if (depth == 1)
        return ag_svg_frame_start(frame, &element);
    if (ag_svg_has_transform(&element) && !transform(walk, &element))
        return false;
    const enum ag_svg_kind kind = kind_at(walk, depth);
    if (kind == AG_SVG_USE)
        return ag_svg_frame_shift(frame, &element);
    if (kind != AG_SVG_VIEWPORT && kind != AG_SVG_SYMBOL)
        return true;
    const struct ag_svg_element user = element_at(walk, depth - 1);
    return ag_svg_frame_nest(frame, &element, kind_at(walk, depth - 1) == AG_SVG_USE ? &user : NULL);
}

static bool enter(struct ag_svg_walk *walk, uint32_t node)
{
    const struct ag_svg_node *element = &walk->tree->nodes[node];
    const struct ag_svg_level *parent = &walk->levels[walk->depth];
    struct ag_svg_level *level = &walk->levels[++walk->depth];
    level->node = node;
    level->next = level->end = 0;
    for (size_t property = 0; property < AG_SVG_PROPERTIES; property++)
        level->settings[property] = element->settings[property] == AG_SVG_INHERITED
                                        ? parent->settings[property]
                                        : element->settings[property] == AG_SVG_YES;
    level->settings[AG_SVG_SHOWS] &= parent->settings[AG_SVG_SHOWS];
    if (element->is_clipped)
        omit(walk, AG_SVG_OMIT_CLIP, node);
    if (element->has_unread_geometry)
        omit(walk, AG_SVG_OMIT_STYLED_GEOMETRY, node);
    if (!find_frame(walk))
        return false;
    if (element->kind == AG_SVG_USE) {
        level->next = element->target;
        level->end = element->target + 1;
    } else if (ag_svg_has_children_drawn(element->kind)) {
        level->next = node + 1;
        level->end = element->end;
    }
    return true;
}

enum ag_svg_stop ag_svg_walk_next(struct ag_svg_walk *walk)
{
    for (;;) {
        struct ag_svg_level *level = &walk->levels[walk->depth];
        const uint32_t node = level->next;
        if (node >= level->end) {
            if (walk->depth == 0)
                return AG_SVG_AT_END;
            walk->depth--;
            continue;
        }
        level->next = walk->tree->nodes[node].end;
        if (!is_drawn(walk, node))
            continue;
        if (!enter(walk, node))
            return AG_SVG_AT_FAULT;
        if (walk->tree->nodes[node].kind >= AG_SVG_PATH)
            return AG_SVG_AT_SHAPE;
    }
}

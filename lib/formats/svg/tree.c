/* Builds the tree, links each `use` to its target, and weighs what they would copy before anything is drawn. */
#include "lib/formats/svg/tree.h"

#include <stdlib.h>
#include <string.h>

#include "lib/formats/svg/namespaces.h"

struct building {
    struct ag_svg_tree *tree;
    struct ag_source *source;
    uint32_t current;
    struct ag_svg_namespaces scope;
};

/* Of an element with all that it draws. */
struct weight {
    uint64_t bytes;
    unsigned height; /* 0 until it is known */
    bool is_open;
};

void ag_svg_tree_clear(struct ag_svg_tree *tree)
{
    free(tree->nodes);
    free(tree->attributes);
    free(tree->styled);
    free(tree->styled_values.bytes);
    free(tree->strings.bytes);
    free(tree->sheets.bytes);
}

struct ag_xml_attribute ag_svg_attribute(const struct ag_svg_tree *tree, uint32_t node, const char *name)
{
    const struct ag_svg_node *element = &tree->nodes[node];
    for (size_t i = 0; i < element->attribute_count; i++) {
        const struct ag_svg_attribute *attribute = &tree->attributes[element->first_attribute + i];
        if (strcmp(tree->strings.bytes + attribute->name, name) == 0)
            return (struct ag_xml_attribute){name, tree->strings.bytes + attribute->value, attribute->place};
    }
    return (struct ag_xml_attribute){name, NULL, element->place};
}

struct ag_xml_attribute ag_svg_styled_attribute(const struct ag_svg_tree *tree, uint32_t node, const char *name)
{
    const struct ag_svg_node *element = &tree->nodes[node];
    for (size_t i = 0; i < element->styled_count; i++) {
        const struct ag_svg_styled *styled = &tree->styled[element->first_styled + i];
        if (strcmp(styled->name, name) == 0)
            return (struct ag_xml_attribute){name, tree->styled_values.bytes + styled->value, element->place};
    }
    return ag_svg_attribute(tree, node, name);
}

static enum ag_svg_kind kind_named(const char *local)
{
    static const struct {
        const char *name;
        enum ag_svg_kind kind;
    } kinds[] = {{"path", AG_SVG_PATH},     {"g", AG_SVG_GROUP},           {"a", AG_SVG_GROUP},
                 {"rect", AG_SVG_RECT},     {"circle", AG_SVG_CIRCLE},     {"ellipse", AG_SVG_ELLIPSE},
                 {"line", AG_SVG_LINE},     {"polyline", AG_SVG_POLYLINE}, {"polygon", AG_SVG_POLYGON},
                 {"use", AG_SVG_USE},       {"svg", AG_SVG_VIEWPORT},      {"symbol", AG_SVG_SYMBOL},
                 {"switch", AG_SVG_SWITCH}, {"style", AG_SVG_STYLE},       {"text", AG_SVG_TEXT},
                 {"flowRoot", AG_SVG_TEXT}, {"image", AG_SVG_IMAGE},       {"foreignObject", AG_SVG_FOREIGN}};
    for (size_t i = 0; i < sizeof kinds / sizeof kinds[0]; i++)
        if (strcmp(local, kinds[i].name) == 0)
            return kinds[i].kind;
    return AG_SVG_UNDRAWN;
}

/* A style element of XHTML styles the whole document too. */
static enum ag_svg_kind kind_of(const struct building *building, const struct ag_xml_tag *tag)
{
    const char *local = ag_xml_local_name(tag->name);
    const struct ag_xml_attribute *relation = strcmp(local, "link") == 0 ? ag_xml_find(tag, "rel") : NULL;
    if (relation && strstr(relation->value, "stylesheet"))
        ag_svg_omit_at(building->tree, AG_SVG_OMIT_SHEET, tag->place.line);
    const enum ag_svg_kind kind = kind_named(local);
    if (kind == AG_SVG_UNDRAWN || (kind == AG_SVG_STYLE && local == tag->name) ||
        ag_svg_space_of(&building->scope, tag->name) == AG_SPACE_SVG)
        return kind;
    if (tag->depth > 0 && ag_svg_has_children_drawn(building->tree->nodes[building->current].kind))
        ag_svg_omit_at(building->tree, AG_SVG_OMIT_NAMESPACE, tag->place.line);
    return AG_SVG_UNDRAWN;
}

static bool keep_attributes(const struct building *building, const struct ag_xml_tag *tag)
{
    struct ag_svg_tree *tree = building->tree;
    struct ag_svg_attribute *attributes = ag_grow(tree->attributes, &tree->attribute_capacity,
                                                  tree->attribute_count + tag->attribute_count + 1, sizeof *attributes);
    if (!attributes)
        return false;
    tree->attributes = attributes;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        struct ag_svg_attribute *kept = &attributes[tree->attribute_count++];
        const char *name = tag->attributes[i].name;
        /* XLink may go by any prefix, and gives way to a plain href. */
        if (strcmp(ag_xml_local_name(name), "href") == 0 && !ag_xml_find(tag, "href"))
            name = "href";
        if (strcmp(ag_xml_local_name(name), "label") == 0 &&
            ag_svg_space_of(&building->scope, name) == AG_SPACE_INKSCAPE)
            name = "inkscape:label";
        kept->place = tag->attributes[i].place;
        if (!ag_xml_keep(&tree->strings, &kept->name, name) ||
            !ag_xml_keep(&tree->strings, &kept->value, tag->attributes[i].value))
            return false;
    }
    return true;
}

static bool on_open(void *state, const struct ag_xml_tag *tag)
{
    struct building *building = state;
    struct ag_svg_tree *tree = building->tree;
    const char *local = ag_xml_local_name(tag->name);
    if (tag->depth == 0 && strcmp(local, "svg") != 0)
        return ag_source_fail(building->source, tag->place, ARCGUARD_ESYNTAX, "expected <svg>, found <%.32s>", local);
    if (!ag_svg_namespaces_enter(&building->scope, tag, building->source))
        return false;
    struct ag_svg_node *nodes = tree->node_count < AG_NONE - 1
                                    ? ag_grow(tree->nodes, &tree->node_capacity, tree->node_count + 1, sizeof *nodes)
                                    : NULL;
    if (!nodes)
        return ag_source_out_of_memory(building->source);
    tree->nodes = nodes;
    struct ag_svg_node *node = &nodes[tree->node_count];
    *node = (struct ag_svg_node){.place = tag->place,
                                 .first_attribute = tree->attribute_count,
                                 .attribute_count = tag->attribute_count,
                                 .parent = building->current,
                                 .target = AG_NONE,
                                 .kind = kind_of(building, tag)};
    if (tag->depth > 0 && nodes[node->parent].kind == AG_SVG_STYLE)
        return ag_source_fail(building->source, tag->place, ARCGUARD_ESYNTAX, "<style> may hold only text");
    building->current = (uint32_t)tree->node_count++;
    return (ag_xml_keep(&tree->strings, &node->name, local) && keep_attributes(building, tag)) ||
           ag_source_out_of_memory(building->source);
}

static bool on_text(void *state, struct ag_text text, struct ag_place place)
{
    (void)place;
    struct building *building = state;
    return building->tree->nodes[building->current].kind != AG_SVG_STYLE ||
           ag_put_bytes(&building->tree->sheets, text.bytes, text.length) || ag_source_out_of_memory(building->source);
}

static bool on_close(void *state, unsigned depth)
{
    (void)depth;
    struct building *building = state;
    struct ag_svg_node *node = &building->tree->nodes[building->current];
    node->end = (uint32_t)building->tree->node_count;
    building->current = node->parent;
    return node->kind != AG_SVG_STYLE || ag_put_bytes(&building->tree->sheets, "", 1) ||
           ag_source_out_of_memory(building->source);
}

static void on_instruction(void *state, const char *target, struct ag_place place)
{
    const struct building *building = state;
    if (strcmp(target, "xml-stylesheet") == 0)
        ag_svg_omit_at(building->tree, AG_SVG_OMIT_SHEET, place.line);
}

bool ag_svg_tree_read(struct ag_svg_tree *tree, struct ag_source *source)
{
    static const struct ag_xml_handlers handlers = {on_open, on_text, on_close, on_instruction};
    struct building building = {.tree = tree, .source = source, .current = AG_NONE};
    const bool is_read = ag_xml_read(source, &handlers, &building);
    ag_buffer_clear(&building.scope.text);
    return is_read;
}

static bool link_uses(struct ag_svg_tree *tree)
{
    struct ag_xml_id *named = ag_allocate(tree->node_count, sizeof *named);
    if (!named)
        return false;
    size_t count = 0;
    for (uint32_t node = 0; node < tree->node_count; node++) {
        named[count] = (struct ag_xml_id){ag_svg_attribute(tree, node, "id").value, node};
        count += named[count].name != NULL;
    }
    ag_xml_sort_ids(named, count);
    for (uint32_t node = 0; node < tree->node_count; node++) {
        const char *link = tree->nodes[node].kind == AG_SVG_USE ? ag_svg_attribute(tree, node, "href").value : NULL;
        if (link && link[0] == '#')
            tree->nodes[node].target = ag_xml_find_id(named, count, link + 1);
    }
    free(named);
    return true;
}

struct weighing {
    const struct ag_svg_tree *tree;
    struct ag_source *source;
    struct weight *weights;
    uint64_t copied; /* by the styles and `use` elements met so far, each counted once */
};

static uint64_t styled_bytes(const struct ag_svg_tree *tree, uint32_t node)
{
    uint64_t bytes = 0;
    for (size_t i = 0; i < tree->nodes[node].styled_count; i++)
        bytes += tree->styled[tree->nodes[node].first_styled + i].length;
    return bytes;
}

static uint64_t own_bytes(const struct ag_svg_tree *tree, uint32_t node)
{
    const size_t end = node + 1 < tree->node_count ? tree->nodes[node + 1].name : tree->strings.length;
    return AG_SVG_ELEMENT_BYTES + end - tree->nodes[node].name + styled_bytes(tree, node);
}

/* NOLINTNEXTLINE(misc-no-recursion): at most AG_MAX_XML_DEPTH deep */
static bool weigh(struct weighing *weighing, uint32_t node, unsigned depth)
{
    const struct ag_svg_node *nodes = weighing->tree->nodes;
    struct weight *weight = &weighing->weights[node];
    if (depth + (weight->height > 0 ? weight->height : 1) > AG_MAX_XML_DEPTH)
        return ag_source_fail(weighing->source, nodes[node].place, ARCGUARD_ELIMIT,
                              "elements nest at most %d deep, also through <use>", AG_MAX_XML_DEPTH);
    if (weight->height > 0)
        return true;
    const bool is_use = nodes[node].target != AG_NONE;
    const uint32_t first = is_use ? nodes[node].target : node + 1;
    const uint32_t end = is_use ? first + 1 : ag_svg_has_children_drawn(nodes[node].kind) ? nodes[node].end : first;
    struct weight sum = {own_bytes(weighing->tree, node), 1, false};
    weight->is_open = true;
    weighing->copied += styled_bytes(weighing->tree, node);
    for (uint32_t child = first; child < end; child = nodes[child].end) {
        const struct weight *inner = &weighing->weights[child];
        if (!is_use && nodes[child].kind == AG_SVG_SYMBOL)
            continue;
        if (inner->is_open)
            return ag_source_fail(weighing->source, nodes[node].place, ARCGUARD_ESYNTAX,
                                  "a <use> makes this element a part of itself");
        if (!weigh(weighing, child, depth + 1))
            return false;
        sum.bytes += inner->bytes;
        sum.height = inner->height >= sum.height ? inner->height + 1 : sum.height;
        weighing->copied += is_use ? inner->bytes : 0;
    }
    *weight = sum;
    return weighing->copied <= AG_MAX_SVG_COPIED_BYTES ||
           ag_source_fail(weighing->source, nodes[node].place, ARCGUARD_ELIMIT,
                          "<use> and styles may copy at most %d MB of elements", AG_MAX_SVG_COPIED_BYTES / 1000000);
}

bool ag_svg_tree_link(struct ag_svg_tree *tree, struct ag_source *source)
{
    struct weighing weighing = {tree, source, ag_allocate_zeroed(tree->node_count, sizeof(struct weight)), 0};
    const bool is_read = weighing.weights && link_uses(tree) ? weigh(&weighing, 0, 0) : ag_source_out_of_memory(source);
    free(weighing.weights);
    return is_read;
}

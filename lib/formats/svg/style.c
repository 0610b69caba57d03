/* The cascade: attributes give way to rules, by specificity and then by order, these to `style`, and all of them to
   !important.  A selector is types, classes and ids, with blanks for descent; any other is reported.  As in a viewer,
   a declaration that makes no sense is passed over. */
#include "lib/formats/svg/style.h"

#include <stdlib.h>
#include <string.h>

#include "lib/formats/svg/values.h"

/* The first ones are as in enum ag_svg_property.  From TRANSFORM on, each replaces an attribute, and has a value if its
   setting is yes; no is for one that cannot be read. */
enum {
    CLIPPED = AG_SVG_PROPERTIES,
    MASKED,
    MOVED, /* by translate, rotate or scale */
    TRANSFORM,
    ORIGIN,
    BOX,
    PATH_DATA,
    FIRST_LENGTH,
    PROPERTIES = FIRST_LENGTH + 9
};

/* Ranks add up. */
#define RANK_ATTRIBUTE UINT64_C(1)
#define RANK_TYPE UINT64_C(2)
#define RANK_CLASS (UINT64_C(1) << 20)
#define RANK_ID (UINT64_C(1) << 40)
#define RANK_INLINE (UINT64_C(1) << 60)
#define RANK_IMPORTANT (UINT64_C(1) << 62)

struct style {
    uint8_t settings[PROPERTIES];
    uint64_t ranks[PROPERTIES]; /* 0 where nothing is declared */
    struct {
        size_t start, length;
    } values[PROPERTIES - TRANSFORM]; /* in the tree's styled values */
};

struct rule {
    struct ag_text selector;
    struct style style;
};

struct rules {
    struct rule *items;
    size_t count, capacity;
    uint64_t selector_bytes;
};

static const char *const property_names[PROPERTIES] = {"fill",
                                                       "fill-opacity",
                                                       "opacity",
                                                       "fill-rule",
                                                       "display",
                                                       "visibility",
                                                       "clip-path",
                                                       "mask",
                                                       "translate",
                                                       "transform",
                                                       "transform-origin",
                                                       "transform-box",
                                                       "d",
                                                       "x",
                                                       "y",
                                                       "width",
                                                       "height",
                                                       "cx",
                                                       "cy",
                                                       "r",
                                                       "rx",
                                                       "ry"};

static struct ag_text text_of(const char *string)
{
    return (struct ag_text){string ? string : "", string ? strlen(string) : 0};
}

/* Takes all before the first of the marks that is outside quotes and brackets, and then that mark. */
static struct ag_text take_until(struct ag_text *text, const char *marks)
{
    size_t length = 0;
    size_t depth = 0;
    for (char quote = '\0'; length < text->length; length++) {
        const char byte = text->bytes[length];
        if (quote != '\0' || byte == '"' || byte == '\'')
            quote = (char)(quote == '\0' ? byte : quote == byte ? '\0' : quote);
        else if (depth == 0 && strchr(marks, byte))
            break;
        else if (byte == '(' || byte == '{')
            depth++;
        else if (depth > 0 && (byte == ')' || byte == '}'))
            depth--;
    }
    const struct ag_text taken = {text->bytes, length};
    length += length < text->length;
    *text = (struct ag_text){text->bytes + length, text->length - length};
    return ag_xml_trim(taken);
}

static void blank_comments(char *text)
{
    for (char *start = strstr(text, "/*"); start; start = strstr(start, "/*")) {
        const char *stop = strstr(start + 2, "*/");
        memset(start, ' ', stop ? (size_t)(stop + 2 - start) : strlen(start));
    }
}

/* False if something of a higher rank has been declared. */
static bool set(struct style *style, unsigned property, unsigned setting, uint64_t rank)
{
    if (rank < style->ranks[property])
        return false;
    style->settings[property] = (uint8_t)setting;
    style->ranks[property] = rank;
    return true;
}

static bool is_off(unsigned property, struct ag_text value)
{
    switch (property) {
    case AG_SVG_FILLED:
        return ag_css_paints_nothing(value);
    case AG_SVG_FILL_SHOWS:
    case AG_SVG_SHOWS:
        return ag_css_is_clear(value);
    case AG_SVG_VISIBLE:
        return ag_text_is(value, "hidden") || ag_text_is(value, "collapse");
    default:
        return ag_text_is(value, "none");
    }
}

static void declare_geometry(struct style *style, struct ag_buffer *values, unsigned property, struct ag_text value,
                             uint64_t rank)
{
    if (ag_text_is(value, "initial") || ag_text_is(value, "unset"))
        value.length = 0;
    const bool is_known = value.length == 0 || property == BOX ||
                          (property == TRANSFORM   ? ag_css_knows_transform(value)
                           : property == ORIGIN    ? ag_css_knows_origin(value)
                           : property == PATH_DATA ? ag_css_unwrap_path(&value)
                                                   : ag_css_knows_length(value));
    if (!set(style, property, is_known ? AG_SVG_YES : AG_SVG_NO, rank))
        return;
    style->values[property - TRANSFORM].start = values->length;
    style->values[property - TRANSFORM].length = value.length;
    ag_put_bytes(values, value.bytes, value.length);
    ag_put_bytes(values, "", 1);
}

static void declare(struct style *style, unsigned property, struct ag_text value, uint64_t rank)
{
    if (ag_text_is(value, "inherit") || ag_text_is(value, "unset")) {
        set(style, property, AG_SVG_INHERITED, rank);
    } else if (property == AG_SVG_EVEN_ODD) {
        if (ag_text_is(value, "evenodd") || ag_text_is(value, "nonzero") || ag_text_is(value, "initial"))
            set(style, property, ag_text_is(value, "evenodd") ? AG_SVG_YES : AG_SVG_NO, rank);
    } else if (value.length > 0) {
        set(style, property, is_off(property, value) ? AG_SVG_NO : AG_SVG_YES, rank);
    }
}

/* PROPERTIES for one that does not matter. */
static unsigned property_named(struct ag_text name)
{
    if (ag_text_is(name, "rotate") || ag_text_is(name, "scale"))
        return MOVED;
    unsigned property = 0;
    while (property < PROPERTIES && !ag_text_is(name, property_names[property]))
        property++;
    return property;
}

/* True if any of them matters. */
static bool declare_all(struct style *style, struct ag_buffer *values, struct ag_text declarations, uint64_t rank)
{
    bool matters = false;
    while (declarations.length > 0) {
        struct ag_text rest = take_until(&declarations, ";");
        const unsigned property = property_named(take_until(&rest, ":"));
        if (property == PROPERTIES)
            continue;
        const struct ag_text value = take_until(&rest, "!");
        const uint64_t own_rank = rank + (ag_text_is(ag_xml_trim(rest), "important") ? RANK_IMPORTANT : 0);
        if (property < TRANSFORM)
            declare(style, property, value, own_rank);
        else if (value.length > 0)
            declare_geometry(style, values, property, value, own_rank);
        matters = true;
    }
    return matters;
}

static bool is_name_byte(char byte)
{
    return ag_is_letter(byte) || ag_is_digit(byte) || byte == '-' || byte == '_' || (unsigned char)byte > '~';
}

/* 0 for a selector that is not understood. */
static uint64_t rank_of(struct ag_text selector)
{
    uint64_t rank = selector.length > 0 ? RANK_ATTRIBUTE : 0;
    for (size_t i = 0; i < selector.length; i++) {
        const char byte = selector.bytes[i];
        if (byte == '.' || byte == '#')
            rank += byte == '.' ? RANK_CLASS : RANK_ID;
        else if (is_name_byte(byte))
            rank += i == 0 || ag_is_xml_space(selector.bytes[i - 1]) ? RANK_TYPE : 0;
        else if (byte != '*' && !ag_is_xml_space(byte))
            return 0;
    }
    return rank;
}

static bool add_rule(struct rules *rules, struct ag_text selector, const struct style *style, uint64_t rank)
{
    struct rule *items = ag_grow(rules->items, &rules->capacity, rules->count + 1, sizeof *items);
    if (!items)
        return false;
    rules->items = items;
    struct rule *rule = &items[rules->count++];
    *rule = (struct rule){selector, *style};
    for (unsigned property = 0; property < PROPERTIES; property++)
        rule->style.ranks[property] += style->ranks[property] > 0 ? rank : 0;
    rules->selector_bytes += selector.length;
    return true;
}

static bool read_sheet(struct rules *rules, struct ag_svg_tree *tree, uint32_t node, struct ag_text sheet)
{
    for (sheet = ag_xml_trim(sheet); sheet.length > 0; sheet = ag_xml_trim(sheet)) {
        const bool is_at_rule = sheet.bytes[0] == '@';
        struct ag_text selectors = take_until(&sheet, is_at_rule ? "{;" : "{");
        const struct ag_text block = sheet.bytes[-1] == '{' ? take_until(&sheet, "}") : text_of(NULL);
        struct style style = {0};
        if (is_at_rule && !ag_text_is(selectors, "@font-face"))
            ag_svg_omit(tree,
                        strncmp(selectors.bytes, "@import", strlen("@import")) == 0 ? AG_SVG_OMIT_SHEET
                                                                                    : AG_SVG_OMIT_RULE,
                        node);
        if (is_at_rule || !declare_all(&style, &tree->styled_values, block, RANK_ATTRIBUTE))
            continue;
        while (selectors.length > 0) {
            const struct ag_text selector = take_until(&selectors, ",");
            const uint64_t rank = rank_of(selector);
            if (rank == 0)
                ag_svg_omit(tree, AG_SVG_OMIT_RULE, node);
            else if (!add_rule(rules, selector, &style, rank))
                return false;
        }
    }
    return true;
}

static bool has_word(const char *words, struct ag_text word)
{
    while (words && *words != '\0') {
        const size_t length = strcspn(words, " \t\r\n");
        if (length == word.length && memcmp(words, word.bytes, length) == 0)
            return true;
        words += length + (words[length] != '\0');
    }
    return false;
}

/* For a selector without blanks. */
static bool matches_element(const struct ag_svg_tree *tree, uint32_t node, struct ag_text selector)
{
    for (size_t start = 0, stop = 0; start < selector.length; start = stop) {
        const char mark = selector.bytes[start];
        start += !is_name_byte(mark);
        for (stop = start; stop < selector.length && is_name_byte(selector.bytes[stop]);)
            stop++;
        const char *words = is_name_byte(mark) ? tree->strings.bytes + tree->nodes[node].name
                                               : ag_svg_attribute(tree, node, mark == '.' ? "class" : "id").value;
        if (mark != '*' && !has_word(words, (struct ag_text){selector.bytes + start, stop - start}))
            return false;
    }
    return true;
}

/* From the right.  The nearest ancestor that fits leaves the most for the rest. */
static bool matches(const struct ag_svg_tree *tree, uint32_t node, struct ag_text selector)
{
    for (bool is_subject = true; selector.length > 0; is_subject = false) {
        size_t start = selector.length;
        while (start > 0 && !ag_is_xml_space(selector.bytes[start - 1]))
            start--;
        const struct ag_text last = {selector.bytes + start, selector.length - start};
        while (node != AG_NONE && !matches_element(tree, node, last))
            node = is_subject ? AG_NONE : tree->nodes[node].parent;
        if (node == AG_NONE)
            return false;
        node = tree->nodes[node].parent;
        selector = ag_xml_trim((struct ag_text){selector.bytes, start});
    }
    return true;
}

/* Sizes and places are properties of shapes.  Viewers differ on those of an inner svg and a use. */
static bool keep_geometry(struct ag_svg_tree *tree, uint32_t node, const struct style *style)
{
    struct ag_svg_node *element = &tree->nodes[node];
    element->first_styled = tree->styled_count;
    const struct ag_text origin = text_of(ag_svg_attribute(tree, node, property_names[ORIGIN]).value);
    element->has_unread_geometry =
        style->settings[MOVED] == AG_SVG_YES || (origin.length > 0 && !ag_css_knows_origin(origin));
    for (unsigned property = TRANSFORM; property < PROPERTIES; property++) {
        const bool is_of_other = property >= PATH_DATA && element->kind < AG_SVG_PATH;
        if (style->ranks[property] == 0 || (is_of_other && (node == 0 || element->kind < AG_SVG_VIEWPORT)))
            continue;
        if (is_of_other || style->settings[property] == AG_SVG_NO) {
            element->has_unread_geometry = true;
            continue;
        }
        struct ag_svg_styled *styled =
            ag_grow(tree->styled, &tree->styled_capacity, tree->styled_count + 1, sizeof *styled);
        if (!styled)
            return false;
        tree->styled = styled;
        styled[tree->styled_count++] =
            (struct ag_svg_styled){property_names[property], style->values[property - TRANSFORM].start,
                                   style->values[property - TRANSFORM].length};
        element->styled_count++;
    }
    return true;
}

static void apply_rule(struct style *style, const struct style *rule)
{
    for (unsigned property = 0; property < PROPERTIES; property++)
        if (set(style, property, rule->settings[property], rule->ranks[property]) && property >= TRANSFORM)
            style->values[property - TRANSFORM] = rule->values[property - TRANSFORM];
}

/* False when out of memory. */
static bool style_element(struct ag_svg_tree *tree, uint32_t node, const struct rules *rules)
{
    struct style style = {0};
    for (unsigned property = 0; property < MOVED; property++)
        declare(&style, property, ag_xml_trim(text_of(ag_svg_attribute(tree, node, property_names[property]).value)),
                RANK_ATTRIBUTE);
    for (size_t i = 0; i < rules->count; i++)
        if (matches(tree, node, rules->items[i].selector))
            apply_rule(&style, &rules->items[i].style);
    const char *declarations = ag_svg_attribute(tree, node, "style").value;
    if (declarations) {
        blank_comments(&tree->strings.bytes[declarations - tree->strings.bytes]);
        declare_all(&style, &tree->styled_values, text_of(declarations), RANK_INLINE);
    }
    struct ag_svg_node *element = &tree->nodes[node];
    memcpy(element->settings, style.settings, sizeof element->settings);
    element->is_clipped = style.settings[CLIPPED] == AG_SVG_YES || style.settings[MASKED] == AG_SVG_YES;
    return keep_geometry(tree, node, &style) && !tree->styled_values.failed;
}

static bool is_for_screens(const struct ag_svg_tree *tree, uint32_t node)
{
    const char *media = ag_svg_attribute(tree, node, "media").value;
    return ag_text_is_any(ag_xml_trim(text_of(media)), (const char *const[]){"", "all", "screen", NULL}) ||
           (strstr(media, "screen") && !strchr(media, '('));
}

static bool read_sheets(struct rules *rules, struct ag_svg_tree *tree, struct ag_source *source)
{
    char *sheet = tree->sheets.bytes;
    for (uint32_t node = 0; node < tree->node_count; node++) {
        if (tree->nodes[node].kind != AG_SVG_STYLE)
            continue;
        blank_comments(sheet);
        if (!is_for_screens(tree, node))
            ag_svg_omit(tree, AG_SVG_OMIT_RULE, node);
        else if (!read_sheet(rules, tree, node, text_of(sheet)))
            return ag_source_out_of_memory(source);
        if (rules->selector_bytes > AG_MAX_SVG_MATCHING / tree->node_count)
            return ag_source_fail(source, tree->nodes[node].place, ARCGUARD_ELIMIT,
                                  "the bytes of the selectors times the elements may be at most %.0f",
                                  (double)AG_MAX_SVG_MATCHING);
        sheet += strlen(sheet) + 1;
    }
    return true;
}

bool ag_svg_apply_styles(struct ag_svg_tree *tree, struct ag_source *source)
{
    struct rules rules = {0};
    bool is_read = read_sheets(&rules, tree, source);
    for (uint32_t node = 0; is_read && node < tree->node_count; node++)
        if (tree->nodes[node].kind > AG_SVG_STYLE)
            is_read = style_element(tree, node, &rules) || ag_source_out_of_memory(source);
    free(rules.items);
    return is_read;
}

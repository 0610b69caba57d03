/* Files written by hand declare no namespace, or misspell it.  So the root is SVG whatever it says, and so is a name
   with the prefix svg, or with none, until a declaration says otherwise. */
#include "lib/formats/svg/namespaces.h"

#include <string.h>

static struct ag_text prefix_of(const char *name)
{
    const size_t length = (size_t)(ag_xml_local_name(name) - name);
    return (struct ag_text){name, length > 0 ? length - 1 : 0};
}

static enum ag_svg_space space_named(const char *address)
{
    if (strstr(address, "www.w3.org/2000/svg"))
        return AG_SPACE_SVG;
    return strstr(address, "www.inkscape.org/namespaces/inkscape") ? AG_SPACE_INKSCAPE : AG_SPACE_OTHER;
}

static bool declare(struct ag_svg_namespaces *scope, const struct ag_xml_tag *tag, struct ag_text prefix,
                    enum ag_svg_space space, struct ag_source *source)
{
    if (scope->count == AG_MAX_SVG_BINDINGS)
        return ag_source_fail(source, tag->place, ARCGUARD_ELIMIT,
                              "at most %d namespaces are declared around an element", AG_MAX_SVG_BINDINGS - 1);
    scope->bindings[scope->count].prefix = scope->text.length;
    scope->bindings[scope->count].length = prefix.length;
    scope->bindings[scope->count].depth = tag->depth;
    scope->bindings[scope->count++].space = space;
    return ag_put_bytes(&scope->text, prefix.bytes, prefix.length) || ag_source_out_of_memory(source);
}

bool ag_svg_namespaces_enter(struct ag_svg_namespaces *scope, const struct ag_xml_tag *tag, struct ag_source *source)
{
    while (scope->count > 0 && scope->bindings[scope->count - 1].depth >= tag->depth)
        scope->text.length = scope->bindings[--scope->count].prefix;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const char *name = tag->attributes[i].name;
        if (strcmp(name, "xmlns") != 0 && strncmp(name, "xmlns:", strlen("xmlns:")) != 0)
            continue;
        const char *prefix = strchr(name, ':') ? ag_xml_local_name(name) : "";
        if (!declare(scope, tag, (struct ag_text){prefix, strlen(prefix)}, space_named(tag->attributes[i].value),
                     source))
            return false;
    }
    return tag->depth > 0 || declare(scope, tag, prefix_of(tag->name), AG_SPACE_SVG, source);
}

enum ag_svg_space ag_svg_space_of(const struct ag_svg_namespaces *scope, const char *name)
{
    const struct ag_text prefix = prefix_of(name);
    for (size_t i = scope->count; i-- > 0;)
        if (scope->bindings[i].length == prefix.length &&
            (prefix.length == 0 || memcmp(scope->text.bytes + scope->bindings[i].prefix, name, prefix.length) == 0))
            return scope->bindings[i].space;
    return prefix.length == 0 || ag_text_is(prefix, "svg") ? AG_SPACE_SVG : AG_SPACE_OTHER;
}

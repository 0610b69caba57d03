/* XML from a source, as a stream of tags and text, each with its place.  Columns count characters.

   Entities that the document itself defines are expanded, within limits.  Nothing outside it is ever opened.
   Namespaces are not resolved: a name comes with its prefix. */
#ifndef AG_SYNTAX_XML_H
#define AG_SYNTAX_XML_H

#include "lib/formats/syntax/source.h"

enum { AG_MAX_XML_DEPTH = 256, AG_MAX_XML_ENTITIES = 1000 };

/* Names and values end in a NUL, and last for the call. */
struct ag_xml_attribute {
    const char *name, *value;
    struct ag_place place; /* of the value; its line ends are kept, so that places within it can be counted */
};

struct ag_xml_tag {
    const char *name;
    const struct ag_xml_attribute *attributes;
    size_t attribute_count;
    unsigned depth; /* 0 for the root */
    struct ag_place place;
};

/* Each returns false, after a failure of the source, to stop.  Text may come in several pieces. */
struct ag_xml_handlers {
    bool (*open)(void *state, const struct ag_xml_tag *tag);
    bool (*text)(void *state, struct ag_text text, struct ag_place place);
    bool (*close)(void *state, unsigned depth);
    void (*instruction)(void *state, const char *target, struct ag_place place); /* may be NULL */
};

/* Reads the rest of the input as one document. */
bool ag_xml_read(struct ag_source *source, const struct ag_xml_handlers *handlers, void *state);

/* Whether the start of an input is XML with a root of that name, under any prefix. */
bool ag_xml_has_root(struct ag_text head, const char *name);

/* The name without its prefix. */
const char *ag_xml_local_name(const char *name);
/* NULL if the tag has no such attribute. */
const struct ag_xml_attribute *ag_xml_find(const struct ag_xml_tag *tag, const char *name);

/* The place behind a text that starts at `place`. */
struct ag_place ag_xml_place_after(struct ag_place place, struct ag_text text);

static inline bool ag_is_xml_space(int byte)
{
    return ag_is_blank(byte) || byte == '\n' || byte == '\r';
}

struct ag_text ag_xml_trim(struct ag_text text);

#endif

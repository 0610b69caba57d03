/* What a reader of XML keeps for later: strings in one block, and ids to look up.  False means out of memory. */
#ifndef AG_SYNTAX_XML_STORE_H
#define AG_SYNTAX_XML_STORE_H

#include "lib/formats/syntax/buffer.h"
#include "lib/formats/syntax/source.h"
#include "predicates/memory.h"

/* Appends a string with its NUL, and tells where. */
bool ag_xml_keep(struct ag_buffer *store, size_t *offset, const char *string);

struct ag_xml_id {
    const char *name;
    uint32_t index;
};

/* By name, and then by index. */
void ag_xml_sort_ids(struct ag_xml_id *ids, size_t count);
/* The least index of that name among sorted ids, or AG_NONE. */
uint32_t ag_xml_find_id(const struct ag_xml_id *ids, size_t count, const char *name);

#endif

/* Ids are sorted and not hashed, so that no choice of them is slow. */
#include "lib/formats/syntax/xml_store.h"

#include <stdlib.h>
#include <string.h>

bool ag_xml_keep(struct ag_buffer *store, size_t *offset, const char *string)
{
    *offset = store->length;
    return ag_put_bytes(store, string, strlen(string) + 1);
}

static int compare_ids(const void *first, const void *second)
{
    const struct ag_xml_id *a = first;
    const struct ag_xml_id *b = second;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

void ag_xml_sort_ids(struct ag_xml_id *ids, size_t count)
{
    qsort(ids, count, sizeof *ids, compare_ids);
}

uint32_t ag_xml_find_id(const struct ag_xml_id *ids, size_t count, const char *name)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(ids[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && strcmp(ids[low].name, name) == 0 ? ids[low].index : AG_NONE;
}

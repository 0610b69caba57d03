/* The layers of a drawing, in the order they were met.  Names that differ only in the case of ASCII letters are one. */
#ifndef AG_READING_LAYERS_H
#define AG_READING_LAYERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct ag_layer {
    char *name;
    uint64_t shape_count;
};

/* {0} holds none. */
struct ag_layers {
    struct ag_layer *items;
    size_t count, capacity;
    size_t *slots; /* a hash table of indices plus one */
    size_t slot_count;
};

void ag_layers_clear(struct ag_layers *layers);
/* Counts one more shape.  False when out of memory. */
bool ag_layers_count(struct ag_layers *layers, const char *name);

/* With * and ?, in any case. */
bool ag_glob_matches(const char *glob, const char *name);

#endif

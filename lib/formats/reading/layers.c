/* An array in the order of the input, with an open hash table over it that is never more than half full. */
#include "lib/formats/reading/layers.h"

#include <stdlib.h>
#include <string.h>

#include "algo/gallery/gallery.h"
#include "lib/formats/syntax/source.h"

void ag_layers_clear(struct ag_layers *layers)
{
    for (size_t i = 0; i < layers->count; i++)
        free(layers->items[i].name);
    free(layers->items);
    free(layers->slots);
    *layers = (struct ag_layers){0};
}

static bool is_same_name(const char *a, const char *b)
{
    return ag_text_is((struct ag_text){a, strlen(a)}, b);
}

static size_t *slot_of(const struct ag_layers *layers, const char *name)
{
    uint64_t hash = 0;
    for (const char *next = name; *next != '\0'; next++)
        hash = (hash + (uint64_t)ag_lower_case((unsigned char)*next)) * UINT64_C(0x9E3779B97F4A7C15);
    size_t slot = (size_t)(hash >> 32) % layers->slot_count;
    while (layers->slots[slot] != 0 && !is_same_name(name, layers->items[layers->slots[slot] - 1].name))
        slot = (slot + 1) % layers->slot_count;
    return &layers->slots[slot];
}

static bool make_room(struct ag_layers *layers)
{
    struct ag_layer *items = ag_grow(layers->items, &layers->capacity, layers->count + 1, sizeof *items);
    if (!items)
        return false;
    layers->items = items;
    if (layers->slot_count >= 2 * layers->capacity)
        return true;
    size_t *slots = ag_allocate_zeroed(2 * layers->capacity, sizeof *slots);
    if (!slots)
        return false;
    free(layers->slots);
    layers->slots = slots;
    layers->slot_count = 2 * layers->capacity;
    for (size_t i = 0; i < layers->count; i++)
        *slot_of(layers, items[i].name) = i + 1;
    return true;
}

bool ag_layers_count(struct ag_layers *layers, const char *name)
{
    if (!make_room(layers))
        return false;
    size_t *slot = slot_of(layers, name);
    if (*slot == 0) {
        char *copy = strdup(name);
        if (!copy)
            return false;
        layers->items[layers->count] = (struct ag_layer){.name = copy};
        *slot = ++layers->count;
    }
    layers->items[*slot - 1].shape_count++;
    return true;
}

/* Passes one character of UTF-8. */
static const char *next_character(const char *text)
{
    do
        text++;
    while (((unsigned char)*text & 0xC0) == 0x80);
    return text;
}

/* At a mismatch it is enough to let the last star take one more character. */
bool ag_glob_matches(const char *glob, const char *name)
{
    const char *after_star = NULL;
    const char *taken = NULL;
    while (*name != '\0') {
        if (*glob == '*') {
            after_star = ++glob;
            taken = name;
        } else if (*glob == '?') {
            glob++;
            name = next_character(name);
        } else if (ag_lower_case((unsigned char)*glob) == ag_lower_case((unsigned char)*name)) {
            glob++;
            name++;
        } else if (after_star) {
            glob = after_star;
            name = taken = next_character(taken);
        } else {
            return false;
        }
    }
    return glob[strspn(glob, "*")] == '\0';
}

/* The model's flat arrays, and its tables of names. */
#include "lib/formats/dxf/model.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void ag_dxf_model_clear(struct ag_dxf_model *model)
{
    free(model->entities.items);
    free(model->block_entities.items);
    free(model->blocks.items);
    free(model->hidden_layers.items);
    ag_dxf_clear_numbers(&model->numbers);
    free(model->text);
    *model = (struct ag_dxf_model){0};
}

void *ag_dxf_grow(struct ag_dxf_pairs *pairs, void *items, size_t *capacity, size_t count, size_t size)
{
    if (count >= AG_NONE) {
        ag_source_fail(pairs->source, pairs->place, ARCGUARD_ELIMIT,
                       "a drawing has at most %" PRIu32 " entities, numbers or bytes of names", AG_NONE);
        return NULL;
    }
    void *grown = ag_grow(items, capacity, count + 1, size);
    if (!grown)
        ag_source_out_of_memory(pairs->source);
    return grown;
}

bool ag_dxf_add_name(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs, const char *name, uint32_t *offset)
{
    char decoded[AG_DXF_MAX_DECODED + 1];
    ag_dxf_decode_name(decoded, name, model->code_page);
    const size_t length = strlen(decoded);
    char *text = ag_dxf_grow(pairs, model->text, &model->text_capacity, model->text_length + length, 1);
    if (!text)
        return false;
    model->text = text;
    *offset = (uint32_t)model->text_length;
    memcpy(text + *offset, decoded, length + 1);
    model->text_length += length + 1;
    return true;
}

fmpq *ag_dxf_add_number(struct ag_dxf_numbers *numbers, struct ag_dxf_pairs *pairs)
{
    fmpq *items = ag_dxf_grow(pairs, numbers->items, &numbers->capacity, numbers->count, sizeof *items);
    if (!items)
        return NULL;
    numbers->items = items;
    fmpq_init(&items[numbers->count]);
    return &items[numbers->count++];
}

void ag_dxf_cut_numbers(struct ag_dxf_numbers *numbers, size_t count)
{
    while (numbers->count > count)
        fmpq_clear(&numbers->items[--numbers->count]);
}

void ag_dxf_clear_numbers(struct ag_dxf_numbers *numbers)
{
    ag_dxf_cut_numbers(numbers, 0);
    free(numbers->items);
}

static int compare_symbols(const void *first, const void *second)
{
    const char *a = ((const struct ag_dxf_symbol *)first)->key, *b = ((const struct ag_dxf_symbol *)second)->key;
    for (;; a++, b++) {
        const int difference = ag_lower_case((unsigned char)*a) - ag_lower_case((unsigned char)*b);
        if (difference != 0 || *a == '\0')
            return difference;
    }
}

void ag_dxf_sort_symbols(struct ag_dxf_symbols *symbols, const char *text)
{
    struct ag_dxf_symbol *items = symbols->items;
    for (size_t i = 0; i < symbols->count; i++)
        items[i].key = text + items[i].name;
    if (symbols->count > 1)
        qsort(items, symbols->count, sizeof *items, compare_symbols);
    for (size_t i = 1; i < symbols->count; i++)
        if (compare_symbols(&items[i - 1], &items[i]) == 0)
            items[i - 1].is_ambiguous = items[i].is_ambiguous = true;
}

const struct ag_dxf_symbol *ag_dxf_find_symbol(const struct ag_dxf_symbols *symbols, const char *name)
{
    const struct ag_dxf_symbol wanted = {.key = name};
    return symbols->count > 0 ? bsearch(&wanted, symbols->items, symbols->count, sizeof wanted, compare_symbols) : NULL;
}

bool ag_dxf_add_entity(struct ag_dxf_entities *list, struct ag_dxf_pairs *pairs, const struct ag_dxf_entity *entity)
{
    struct ag_dxf_entity *items = ag_dxf_grow(pairs, list->items, &list->capacity, list->count, sizeof *items);
    if (!items)
        return false;
    list->items = items;
    items[list->count++] = *entity;
    return true;
}

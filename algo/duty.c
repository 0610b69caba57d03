#include "algo/duty.h"

#include <stdlib.h>

#include "predicates/point/vec.h"

bool ag_value_list_push(struct ag_value_list *list, const struct ag_exact_point *point)
{
    struct ag_exact_point *items = ag_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items)
        return false;
    list->items = items;
    ag_exact_point_init(&items[list->count]);
    ag_vec_set(&items[list->count++], point);
    return true;
}

void ag_value_list_clear(struct ag_value_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        ag_exact_point_clear(&list->items[i]);
    free(list->items);
    *list = (struct ag_value_list){0};
}

void ag_convert_length(const struct ag_gallery *gallery, fmpq_t length,
                       void (*convert)(const struct ag_gallery *, struct ag_exact_point *))
{
    struct ag_exact_point point;
    ag_exact_point_init(&point);
    fmpq_swap(point.x, length);
    convert(gallery, &point);
    fmpq_swap(point.x, length);
    ag_exact_point_clear(&point);
}

static bool convert_list(struct ag_value_list *list, const struct ag_value_list *given,
                         const struct ag_gallery *gallery)
{
    for (size_t i = 0; i < given->count; i++) {
        if (!ag_value_list_push(list, &given->items[i]))
            return false;
        ag_gallery_from_input(gallery, &list->items[i]);
    }
    return true;
}

bool ag_duty_from_input(struct ag_duty *duty, const struct ag_duty *given, const struct ag_gallery *gallery)
{
    duty->extra_places = given->extra_places;
    return convert_list(&duty->points, &given->points, gallery) &&
           convert_list(&duty->triangles, &given->triangles, gallery);
}

void ag_duty_clear(struct ag_duty *duty)
{
    ag_value_list_clear(&duty->points);
    ag_value_list_clear(&duty->triangles);
}

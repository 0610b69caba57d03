/* What guards must see, and how often. */
#ifndef AG_DUTY_H
#define AG_DUTY_H

#include "algo/gallery/gallery.h"

/* A list of exact points that grows.  {0} is empty. */
struct ag_value_list {
    struct ag_exact_point *items;
    size_t count, capacity;
};

/* False when out of memory. */
bool ag_value_list_push(struct ag_value_list *list, const struct ag_exact_point *point);
void ag_value_list_clear(struct ag_value_list *list);

/* The most places from which a duty can ask a point to be seen. */
enum { AG_MOST_PLACES = 16 };
/* The most cameras that a search places. */
enum { AG_MOST_CAMERAS = 100000 };

/* {0} is the whole gallery, once. */
struct ag_duty {
    uint32_t extra_places; /* each point must be seen from one more place than this */
    /* If there are any of these, the rest of the gallery does not count. */
    struct ag_value_list points;
    struct ag_value_list triangles; /* three corners each, counter-clockwise; they may overlap, and leave the gallery */
};

static inline bool ag_duty_has_targets(const struct ag_duty *duty)
{
    return duty->points.count > 0 || duty->triangles.count > 0;
}

static inline bool ag_duty_is_plain(const struct ag_duty *duty)
{
    return duty->extra_places == 0 && !ag_duty_has_targets(duty);
}

/* Applies ag_gallery_from_input() or ag_gallery_to_input() to a length. */
void ag_convert_length(const struct ag_gallery *gallery, fmpq_t length,
                       void (*convert)(const struct ag_gallery *, struct ag_exact_point *));

/* Fills an empty duty with one in the input's coordinates, in the gallery's.  False when out of memory. */
bool ag_duty_from_input(struct ag_duty *duty, const struct ag_duty *given, const struct ag_gallery *gallery);
void ag_duty_clear(struct ag_duty *duty);

#endif

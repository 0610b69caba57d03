/* The YAML file of a map, as ROS's map server reads it. */
#ifndef AG_ROS_DESCRIPTION_H
#define AG_ROS_DESCRIPTION_H

#include "lib/formats/reading/format.h"

enum { AG_MAX_IMAGE_PATH = 4000 };

struct ag_map_description {
    char image[AG_MAX_IMAGE_PATH + 1];
    struct ag_place image_place;
    fmpq_t resolution; /* positive */
    fmpq origin[3];    /* x and y of the image's lower left corner, and its turn about that in radians */
    fmpq_t free_below, occupied_above; /* darknesses from 0 to 1 */
    bool is_negated, is_raw;
};

void ag_map_description_init(struct ag_map_description *map);
void ag_map_description_clear(struct ag_map_description *map);

bool ag_map_description_detect(struct ag_text head);
/* Up to the end of the input, or to a line where an image starts.  Fails as the source does. */
bool ag_map_description_read(struct ag_map_description *map, struct ag_reading *reading);

#endif

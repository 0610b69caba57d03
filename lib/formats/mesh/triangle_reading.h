/* What the notations of a list of triangles share.  Each function fails as the source does. */
#ifndef AG_MESH_TRIANGLE_READING_H
#define AG_MESH_TRIANGLE_READING_H

#include "lib/api/verdicts/triangles.h"
#include "lib/formats/reading/format.h"

struct ag_corner_phrase {
    char words[64];
};

/* What comes next in the list, for a message about what was found instead. */
struct ag_corner_phrase ag_wanted_corner(const arcguard_triangles *triangles);

/* Adds the vertex number that was read into reading->point[0], at that place. */
bool ag_add_corner(struct ag_reading *reading, arcguard_triangles *triangles, struct ag_place place);
/* Fails, about what ends at that place, unless the last triangle has its three corners. */
bool ag_end_triangle(struct ag_source *source, const arcguard_triangles *triangles, struct ag_place place,
                     const char *what);

enum ag_list_result {
    AG_LIST_READ,
    AG_LIST_NONE,   /* the value stands for a record without a gallery */
    AG_LIST_FAILED, /* the next value can still be read */
    AG_LIST_LOST    /* the JSON is broken */
};

/* Whether input that starts with '{' has vertex numbers, and so is no GeoJSON. */
bool ag_is_triangle_object(struct ag_text head);
/* Reads the value at the cursor into the empty list. */
enum ag_list_result ag_read_triangle_json(struct ag_reading *reading, arcguard_triangles *triangles);

#endif

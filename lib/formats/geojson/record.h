/* One feature or geometry of GeoJSON.  Its members come in any order, so those that matter wait on a tape until it is
   complete.  Other members, and all properties but the one that names it, take no memory. */
#ifndef AG_GEOJSON_RECORD_H
#define AG_GEOJSON_RECORD_H

#include "lib/formats/reading/format.h"
#include "lib/formats/syntax/json_tape.h"

/* {0} is empty. */
struct ag_geojson_record {
    struct ag_tape tape;
    bool is_skipping;            /* the value of a member that does not matter */
    int skipped_open;            /* its open objects and arrays */
    bool in_properties, at_name; /* it is the properties; the next token is the value of `id` */
    const char *id;              /* the property that names a record, or NULL; it outlasts a reset */
    bool has_warned;             /* of a record without it; likewise */

    size_t *polygons; /* where the coordinates of each are on the tape */
    size_t polygon_count, polygon_capacity, next_polygon;
    bool has_collection; /* whose members may overlap */
    uint64_t parts;      /* given so far */
};

/* Both forget the record; only the second frees its memory. */
void ag_geojson_record_reset(struct ag_geojson_record *record);
void ag_geojson_record_clear(struct ag_geojson_record *record);

/* Takes the tokens of one value.  False when out of memory, without a message. */
bool ag_geojson_record_take(struct ag_geojson_record *record, const struct ag_json_token *token);

/* After the last token: gives the reading the record's name, and finds its polygons. */
bool ag_geojson_record_open(struct ag_geojson_record *record, struct ag_reading *reading);
/* The next polygon that is not empty, or AG_READ_END.  None follows a failure. */
enum ag_read_result ag_geojson_record_next(struct ag_geojson_record *record, struct ag_reading *reading);

#endif

/* Guards as CAD and GIS keep them: features, each with points or lines, and with fields that may say whose they are.
   A notation begins a feature, gives its fields and marks in any order, and ends it.  False is a failure of the source.
 */
#ifndef AG_GUARDS_FEATURES_H
#define AG_GUARDS_FEATURES_H

#include "lib/api/objects.h"
#include "lib/formats/reading/format.h"
#include "lib/formats/wkt/marks.h"

/* The fields that matter. */
enum ag_guard_key {
    AG_KEY_RECORD,
    AG_KEY_PART,
    AG_KEY_FROM,
    AG_KEY_TO,
    AG_KEY_TYPE,
    AG_KEY_EXACT,
    AG_KEY_RANGE, /* these three in the order of enum ag_limit */
    AG_KEY_FOV,
    AG_KEY_HEADING,
    AG_KEY_OTHER
};

/* What a feature's fields have said. */
struct ag_guard_fields {
    struct ag_place place;
    uint32_t numbers[AG_KEY_TYPE]; /* AG_NONE for one that is missing */
    arcguard_guard_type type;
};

struct ag_drawn_guard {
    struct ag_guard_fields fields;
    struct ag_limits limits;
    size_t first, count; /* of its marks; more than two, or a middle, only for an edge */
};

struct ag_mark {
    struct ag_exact_point at;
    enum ag_mark_role role;
};

/* Set the reader and its reading in {0}. */
struct ag_guard_features {
    arcguard_guard_reader *reader; /* whose entry has the limits of the open feature */
    struct ag_reading *reading;
    struct ag_drawn_guard *guards;
    struct ag_mark *marks;
    size_t count, capacity, mark_count, mark_capacity;
    size_t given; /* guards so far, in sets */

    /* Of the open feature. */
    struct ag_guard_fields fields;
    size_t first_mark;
    struct ag_guards exact;
};

void ag_guard_features_clear(struct ag_guard_features *features);

/* A heading may have a unit after it, as in "Range (m)". */
enum ag_guard_key ag_guard_key_named(struct ag_text name);

void ag_feature_begin(struct ag_guard_features *features, struct ag_place place);
bool ag_feature_field(struct ag_guard_features *features, enum ag_guard_key key, struct ag_text value,
                      struct ag_place place);
/* The point to fill in, which starts as the origin; NULL on failure. */
struct ag_exact_point *ag_feature_new_mark(struct ag_guard_features *features, enum ag_mark_role role);
ag_mark_handler ag_feature_mark;
bool ag_feature_end(struct ag_guard_features *features);

/* After the last feature: puts the guards of each gallery together. */
bool ag_guard_features_sort(struct ag_guard_features *features);

/* The notations.  Each reads the rest of the input; the first as that layout says. */
struct ag_table_layout;
bool ag_read_guard_table(struct ag_guard_features *features, const struct ag_table_layout *layout);
bool ag_read_guard_geojson(struct ag_guard_features *features);
bool ag_read_guard_dxf(struct ag_guard_features *features);
/* Whether the value at the cursor is GeoJSON, and no set as `guard` prints it. */
bool ag_starts_geojson(struct ag_source *source);

#endif

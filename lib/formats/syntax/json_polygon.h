/* One polygon from the tokens of JSON's nested arrays, [[[x,y],...],...], into the builder. */
#ifndef AG_SYNTAX_JSON_POLYGON_H
#define AG_SYNTAX_JSON_POLYGON_H

#include "lib/formats/reading/format.h"
#include "lib/formats/syntax/json.h"

struct ag_json_polygon {
    struct ag_reading *reading;
    bool is_geojson; /* a ring has four or more points, and its last repeats its first */
    bool has_rings;  /* else the builder is still empty */
    bool is_hollow;  /* the outer ring has no points */
    unsigned depth;  /* open arrays: 0 before the first token and after the last */
    uint64_t points; /* of the ring */
    uint64_t ordinates;
    struct ag_place place; /* of the latest point */
    struct ag_number first[2];
};

void ag_json_polygon_init(struct ag_json_polygon *polygon, struct ag_reading *reading, bool is_geojson);
void ag_json_polygon_clear(struct ag_json_polygon *polygon);
/* Takes no more tokens after a failure. */
bool ag_json_polygon_take(struct ag_json_polygon *polygon, const struct ag_json_token *token);

/* The value of a token of type AG_JSON_NUMBER, as ag_read_number() gives it. */
bool ag_token_number(struct ag_source *source, const struct ag_json_token *token, struct ag_number *number);
/* Unlike keywords, JSON's words match in one case only. */
bool ag_token_is(const struct ag_json_token *token, enum ag_json_type type, const char *word);

#endif

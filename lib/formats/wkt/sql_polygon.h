/* A polygon as WKT and WKB describe it: closed rings, each a run of strings of segments or of three-point arcs.  The
   two notations read the points; what the points must obey is checked here. */
#ifndef AG_WKT_SQL_POLYGON_H
#define AG_WKT_SQL_POLYGON_H

#include "lib/formats/reading/format.h"

struct ag_sql_polygon {
    struct ag_reading *reading;
    struct ag_source *source; /* that the points come from */
    struct ag_place place;    /* of the point that was read last; the caller keeps it */
    bool is_hollow;           /* its outer ring is empty */
    bool is_line;             /* it is no polygon, and its strings go to the lines of the reading */
    bool has_rings, ring_has_points;
    struct ag_number first[2], latest[2]; /* of the ring */
    struct ag_number start[2];            /* of the latest string */
    struct ag_number middle[2];           /* of the latest arc */
    uint64_t string_points;               /* of the latest string, with the middles */
};

void ag_sql_polygon_init(struct ag_sql_polygon *polygon, struct ag_reading *reading, struct ag_source *source);
void ag_sql_polygon_clear(struct ag_sql_polygon *polygon);

/* Each takes the reading's `point`.  An arc's middle point is in the values of the reading's `edge`. */
bool ag_sql_start_string(struct ag_sql_polygon *polygon);
bool ag_sql_add_segment(struct ag_sql_polygon *polygon);
bool ag_sql_add_arc(struct ag_sql_polygon *polygon);
bool ag_sql_end_ring(struct ag_sql_polygon *polygon);

/* Oracle and JTS write a circle as A, B, C, A.  The first tells whether the string is A, B, C so far, and A has been
   read where a middle point would be. */
bool ag_sql_closes_circle(const struct ag_sql_polygon *polygon);
bool ag_sql_add_rest_of_circle(struct ag_sql_polygon *polygon);

/* Fails at the last point. */
bool ag_sql_refuse(const struct ag_sql_polygon *polygon, const char *cause);

#endif

/* Points as libraries of geometry print them, and not as a table: arrays of JSON, GeoJSON and WKT.  A hull may also be
   a list of numbers, which stand for the `numbered` points; that is NULL for any other list. */
#ifndef AG_MESH_POINT_LISTS_H
#define AG_MESH_POINT_LISTS_H

#include "lib/formats/reading/format.h"

/* Whether the input, which has started, is in one of these notations.  It passes nothing. */
bool ag_is_point_list(struct ag_source *source, const arcguard_points *numbered);
/* Reads all of it, and fails as the source does. */
bool ag_read_point_list(struct ag_reading *reading, arcguard_points *points, const arcguard_points *numbered);

#endif

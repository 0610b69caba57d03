/* The lines of formats that hold polygons too.  They are walls of a floor, and otherwise only counted.

   False leaves a message and a status in the reading's source. */
#ifndef AG_READING_LINES_H
#define AG_READING_LINES_H

#include <sys/types.h>

#include "lib/formats/reading/format.h"

/* A format asks this at each line, which is at that line of the file.  If it is not wanted, the format skips it. */
bool ag_line_is_wanted(struct ag_reading *reading, uint64_t line);

/* Each takes the reading's `point`.  An arc that ends where it starts is a circle, with `middle` opposite. */
bool ag_line_start(struct ag_reading *reading, uint64_t line);
bool ag_line_add_segment(struct ag_reading *reading);
bool ag_line_add_arc(struct ag_reading *reading, const struct ag_number middle[2]);

/* A line may lie in a polygon that comes before it.  So this reads the input once beforehand, from that position of the
   stream, and makes its lines the reading's ignored ones.  It does nothing if the stream cannot seek, or if that would
   cost a large file much time; `is_done` tells. */
bool ag_scout_lines(struct ag_reading *reading, const struct ag_format *format, off_t start, bool *is_done);

#endif

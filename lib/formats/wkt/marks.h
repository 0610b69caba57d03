/* One geometry of WKT without area, such as a guard, as its points one by one. */
#ifndef AG_WKT_MARKS_H
#define AG_WKT_MARKS_H

#include "lib/formats/syntax/numeral.h"

enum ag_mark_role {
    AG_MARK_POINT,  /* by itself */
    AG_MARK_START,  /* of a line */
    AG_MARK_MIDDLE, /* on the circular arc to the next */
    AG_MARK_NEXT
};

/* False, after a failure of the source, to stop. */
typedef bool ag_mark_handler(void *state, enum ag_mark_role role, const struct ag_number xy[2]);

/* The geometry fills the source.  `xy` is to read into. */
bool ag_wkt_read_marks(struct ag_source *source, struct ag_number xy[2], ag_mark_handler *handler, void *state);

#endif

/* One geometry of WKB or PostGIS's EWKB, in bytes or in hexadecimal digits. */
#ifndef AG_WKT_WKB_H
#define AG_WKT_WKB_H

#include "lib/formats/reading/format.h"

struct ag_wkb {
    struct ag_source *source;
    bool is_hex;         /* it then fills its source */
    bool has_collection; /* whose members may overlap */
    uint64_t pending;    /* geometries announced and not yet read */
    uint64_t parts;      /* given so far */
};

/* Whether the text starts as such a geometry does, and if so whether its type could hold a polygon.  Digits may follow
   \x, as PostgreSQL prints bytes, or 0x. */
bool ag_wkb_starts(struct ag_text text, bool is_hex, bool *may_have_area);

/* The first part, and each further one until AG_READ_END.  Do not go on after a failure. */
enum ag_read_result ag_wkb_first_part(struct ag_wkb *wkb, struct ag_reading *reading, struct ag_source *source,
                                      bool is_hex);
enum ag_read_result ag_wkb_next_part(struct ag_wkb *wkb, struct ag_reading *reading);

#endif

/* One geometry of WKT that fills a source of its own, such as a cell of a table. */
#ifndef AG_WKT_READ_H
#define AG_WKT_READ_H

#include "lib/formats/wkt/text.h"

struct ag_wkt {
    struct ag_wkt_text text;
    enum ag_wkt_kind outermost; /* of the record */
    enum ag_wkt_kind set;       /* the open MULTIPOLYGON or MULTISURFACE, or AG_WKT_UNKNOWN */
    struct ag_place start;      /* of the record */
    uint64_t tag_offset;        /* of its outermost tag, or of its SRID until that is read */
    uint64_t parts;             /* given so far */
    bool is_alone;              /* nothing may follow the record */
};

/* The first part, and each further one until AG_READ_END.  Do not go on after a failure. */
enum ag_read_result ag_wkt_first_part(struct ag_wkt *wkt, struct ag_reading *reading, struct ag_source *source);
enum ag_read_result ag_wkt_next_part(struct ag_wkt *wkt, struct ag_reading *reading);

#endif

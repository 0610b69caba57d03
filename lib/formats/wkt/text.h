/* The words and marks of WKT, shared by the reader of geometries (wkt.c) and that of rings (wkt_ring.c). */
#ifndef AG_WKT_TEXT_H
#define AG_WKT_TEXT_H

#include "lib/formats/reading/format.h"

/* Each kind can hold only kinds that come before it, but for a collection, which holds collections too. */
enum ag_wkt_kind {
    AG_WKT_UNKNOWN,
    AG_WKT_LINESTRING,
    AG_WKT_CIRCULARSTRING,
    AG_WKT_COMPOUNDCURVE,
    AG_WKT_CURVES,
    AG_WKT_POINTS, /* one, or a set */
    AG_WKT_POLYGON,
    AG_WKT_CURVEPOLYGON,
    AG_WKT_MULTIPOLYGON,
    AG_WKT_MULTISURFACE,
    AG_WKT_COLLECTION,
    AG_WKT_SRID /* no geometry, but it starts one */
};

struct ag_wkt_text {
    struct ag_source *source;
    uint64_t depth;        /* open parentheses */
    uint64_t mark_offset;  /* just past the last mark that was taken, and any space after it */
    int mark;              /* that mark */
    uint64_t first_offset; /* of the first word or mark of the line */
};

int ag_wkt_peek_slowly(struct ag_wkt_text *text);

/* Passes space and comments, and peeks.  All of those, and the NUL that ends the buffer, come before '$'. */
static inline int ag_wkt_peek(struct ag_wkt_text *text)
{
    const int byte = (unsigned char)*text->source->cursor;
    return byte >= '$' ? byte : ag_wkt_peek_slowly(text);
}

/* Passes that mark if it comes next. */
static inline bool ag_wkt_take(struct ag_wkt_text *text, int mark)
{
    if (ag_wkt_peek(text) != mark)
        return false;
    text->source->cursor++;
    text->depth += mark == '(';
    text->depth -= mark == ')' && text->depth > 0;
    text->mark = mark;
    text->mark_offset = ag_source_offset(text->source);
    return true;
}

/* These fail unless the list opens or closes here. */
bool ag_wkt_open(struct ag_wkt_text *text);
bool ag_wkt_close(struct ag_wkt_text *text);

/* What a word names, with or without Z, M or ZM glued on. */
enum ag_wkt_kind ag_wkt_kind_of(struct ag_text word);
enum ag_wkt_kind ag_wkt_peek_kind(struct ag_wkt_text *text);
/* Passes the word that was peeked at, and a Z, M or ZM after it. */
void ag_wkt_skip_tag(struct ag_wkt_text *text);
bool ag_wkt_take_empty(struct ag_wkt_text *text);
/* Passes NaN or an infinity, which may stand for an ordinate that is not used. */
bool ag_wkt_take_unknown(struct ag_wkt_text *text);

/* Reads the list of a polygon's rings into the builder, which stays empty if they all are. */
bool ag_wkt_read_rings(struct ag_wkt_text *text, struct ag_reading *reading, bool allows_curves, bool *has_rings);
/* Reads the list of a curve, or of a set of curves, into the reading's lines. */
bool ag_wkt_read_lines(struct ag_wkt_text *text, struct ag_reading *reading, enum ag_wkt_kind kind);

#endif

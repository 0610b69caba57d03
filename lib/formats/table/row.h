/* What the cells of a row look like, before it is known whether the row is a title, a heading or data. */
#ifndef AG_TABLE_ROW_H
#define AG_TABLE_ROW_H

#include "lib/formats/table/cells.h"

#define AG_NO_COLUMN SIZE_MAX

/* U+2212, which some countries' spreadsheets write. */
#define AG_MINUS_SIGN "\xE2\x88\x92"
enum { AG_MINUS_BYTES = sizeof AG_MINUS_SIGN - 1 };

/* What a row holds.  Each column is the first of its kind. */
struct ag_row_summary {
    size_t width, filled, numbers, nulls, geometries;
    size_t geometry;      /* one that could hold a polygon comes before any other */
    size_t geometry_name; /* a heading such as WKT */
    size_t pair;          /* of numbers side by side */
    size_t axes[2];       /* headings such as X and Y */
    int axis_ranks[2];
    bool has_area, is_bare_wkt; /* of `geometry` */
    bool has_remark, has_comma_in_number;
};

/* False only if the row that starts with this line has no geometry.  It is much cheaper than a summary. */
bool ag_may_hold_geometry(struct ag_text line);

/* Both pass the row that the scan has entered; the second only if it is true. */
struct ag_row_summary ag_summarise_row(struct ag_scan *scan);
bool ag_is_unit_row(struct ag_scan *scan);

/* 0 for a heading such as px, x1 or from_x, 1 for the same with y, and else -1. */
int ag_axis_of_end(struct ag_text text);
/* A word that spreadsheets put before a row of sums or means. */
bool ag_is_total_label(struct ag_text text);

bool ag_is_geometry_cell(struct ag_text text, bool *has_area);
bool ag_is_number_cell(struct ag_text text);
/* Empty, or one of the ways to write SQL's NULL. */
bool ag_is_null_cell(struct ag_text text);

#endif

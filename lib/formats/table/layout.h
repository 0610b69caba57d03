/* How a table is laid out, as its first rows show: a column of geometries, or two of coordinates. */
#ifndef AG_TABLE_LAYOUT_H
#define AG_TABLE_LAYOUT_H

#include "lib/formats/table/row.h"

struct ag_table_layout {
    struct ag_scan body;    /* before the first row of data */
    struct ag_scan heading; /* in its row, if `has_heading` */
    bool has_heading, names_axes;
    bool has_third_number; /* in the first row, if the axes have no names */
    size_t width;          /* cells in a row */
    size_t geometry;       /* its column, or AG_NO_COLUMN in a list of points */
    size_t axes[2];        /* the columns of x and y */
    bool is_plain;         /* it may as well be WKT, or .arcs, so it is a table only if the user says so */
};

/* Looks ahead of the cursor.  False if this is no table of either kind. */
bool ag_find_table_layout(struct ag_source *source, struct ag_table_layout *layout);

/* The first column with that heading, in any case, or AG_NO_COLUMN. */
size_t ag_table_column(const struct ag_table_layout *layout, const char *name);

#endif

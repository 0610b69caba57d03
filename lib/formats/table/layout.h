/* How a table is laid out, as its first rows show: a column of geometries, or two of coordinates. */
#ifndef AG_TABLE_LAYOUT_H
#define AG_TABLE_LAYOUT_H

#include "lib/formats/table/row.h"

/* A row has one point, or two. */
enum { AG_MAX_AXES = 4 };

struct ag_table_layout {
    struct ag_scan body;    /* before the first row of data */
    struct ag_scan heading; /* in its row, if `has_heading` */
    bool has_heading, names_axes;
    bool has_spare_number;                /* in the first row, if the axes have no names */
    size_t width;                         /* cells in a row */
    size_t geometry;                      /* its column, or AG_NO_COLUMN in a list of points */
    size_t axes[AG_MAX_AXES], axis_count; /* the columns of x and y, for each point of a row */
    bool is_plain; /* it may as well be WKT, or .arcs, so it is a table only if the user says so */
};

/* Looks ahead of the cursor.  False if this is no table of either kind. */
bool ag_find_table_layout(struct ag_source *source, struct ag_table_layout *layout);
/* The same for a table that is known to hold points, with that many coordinates in a row.  Here a heading that names
 * the axes comes before a column of geometries. */
bool ag_find_point_layout(struct ag_source *source, struct ag_table_layout *layout, size_t axis_count);

/* Of the row that the scan has entered; empty if it has no such cell.  It lasts until a scan goes on. */
struct ag_text ag_cell_in_column(struct ag_scan row, size_t column);

/* The first column with that heading, in any case, or AG_NO_COLUMN. */
size_t ag_table_column(const struct ag_table_layout *layout, const char *name);

#endif

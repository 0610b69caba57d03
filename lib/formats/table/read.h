/* Tables of separated values.  With a column of WKT or WKB each row is a record; else each row is a point. */
#ifndef AG_TABLE_READ_H
#define AG_TABLE_READ_H

#include "lib/formats/table/layout.h"
#include "lib/formats/wkt/read.h"
#include "lib/formats/wkt/wkb.h"

/* The cells of a row that matter.  One that the row lacks is empty. */
enum ag_table_role {
    AG_CELL_X,
    AG_CELL_Y,
    AG_CELL_SECOND_X,
    AG_CELL_SECOND_Y,
    AG_CELL_GEOMETRY,
    AG_CELL_NAME,
    AG_CELL_ROLES
};

struct ag_table_row {
    struct ag_cell_span cells[AG_CELL_ROLES];
    struct ag_cell_span label;   /* the first that is not empty */
    size_t width, filled_width;  /* the second ends with the last cell that is not empty */
    struct ag_place start, last; /* of the first cell and of the last */
};

/* {0} has read nothing. */
struct ag_table {
    enum { AG_TABLE_NEW, AG_TABLE_OPEN, AG_TABLE_IN_WKT, AG_TABLE_IN_WKB, AG_TABLE_ENDED } stage;
    struct ag_reading *reading;
    struct ag_table_layout layout;
    size_t columns[AG_CELL_ROLES]; /* or AG_NO_COLUMN */
    struct ag_scan scan;
    struct ag_table_row row;
    bool skips_totals; /* a gallery keeps such a row, or its vertices would change their numbers */
    bool has_row;      /* that is scanned and not yet used */
    bool has_warned_of_mark, has_warned_of_columns;

    /* A cell is copied, so that a NUL follows it, and read as a source of its own. */
    char *copy;
    size_t copy_capacity;
    struct ag_source cell;
    struct ag_wkt wkt;
    struct ag_wkb wkb;
};

void ag_table_clear(struct ag_table *table);
enum ag_read_result ag_table_next(struct ag_table *table, struct ag_reading *reading);

/* Starts on the body of `table->layout`, with names from that column. */
void ag_table_start(struct ag_table *table, struct ag_reading *reading, size_t name_column);
/* Scans the next row that is not empty, unless one is waiting.  False at the end. */
bool ag_table_fetch_row(struct ag_table *table);
bool ag_table_check_row(const struct ag_table *table);
bool ag_table_copy_name(const struct ag_table *table, char name[AG_MAX_NAME + 1]);
bool ag_table_open_cell(struct ag_table *table, enum ag_table_role role);

#endif

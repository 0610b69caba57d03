/* The coordinates in a run of a table's rows: the vertices of a ring, or all of a file of points. */
#ifndef AG_TABLE_COORDINATES_H
#define AG_TABLE_COORDINATES_H

#include "lib/formats/table/read.h"

struct ag_coordinates {
    struct ag_table *table;
    uint64_t first_line;
    char mark;             /* the decimal mark, or 0 before the first */
    bool is_mark_certain;  /* some number has shown that it does not group thousands */
    struct ag_place doubt; /* of the first number with the mark */
    bool is_counting;      /* x has risen by one in every row */
    bool is_rising;        /* x is whole, and has risen in every row */
    int64_t rows, last_x;
};

/* At the row that is waiting. */
struct ag_coordinates ag_coordinates_start(struct ag_table *table);
/* One number for each axis of the layout, from the row that is waiting.  A failure is in the table's source, or in its
   `cell`. */
bool ag_coordinates_read(struct ag_coordinates *list, struct ag_number *numbers);
/* Fails, or warns, if the rows could have been read in another way. */
bool ag_coordinates_finish(const struct ag_coordinates *list);

#endif

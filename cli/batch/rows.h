/* A batch over the rows of a file of points.  They all ask about one gallery, which is prepared once. */
#ifndef CLI_ROWS_H
#define CLI_ROWS_H

#include "cli/batch/supply.h"

/* {0} is closed. */
struct row_supply {
    struct rows rows;
    struct entry sole; /* has the gallery */
    size_t next;
};

/* Reads the plan's points, and all of the supply, which must have one gallery.  On failure it has complained.  Either
   way the rows need closing. */
bool rows_open(struct row_supply *rows, struct supply *supply, struct output *output, const struct plan *plan,
               const struct options *options, arcguard_context *ctx);
void rows_close(struct row_supply *rows);

/* The entry borrows the gallery.  False at the end. */
bool rows_next(struct row_supply *rows, struct entry *entry);

/* Adds the job's point to a set. */
void rows_add_guard(arcguard_guards **guards, const struct job *job, arcguard_context *ctx);

#endif

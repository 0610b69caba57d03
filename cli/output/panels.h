/* The picture of --svg.  The galleries of a plan share one panel, and are held back until all are known.  Among several
   others, one without a name is titled by its record.  So the first is held back until it is known whether another
   follows. */
#ifndef CLI_PANELS_H
#define CLI_PANELS_H

#include "arcguard.h"

/* It owns its objects, any of which may be NULL. */
struct panel {
    arcguard_gallery *gallery;
    arcguard_graph *graph;
    arcguard_guards *guards;
    const arcguard_guards *drawn_guards; /* `guards`, or others that outlive the panel */
    arcguard_verdict *verdict;
    bool draws_sight;
    uint64_t record, part, number;
    char *name;
    bool is_of_plan;
};

struct panels {
    arcguard_picture *picture;
    const arcguard_options *request; /* or NULL */
    struct panel *held;
    size_t held_count, capacity, count;
};

/* Takes the panel's objects over. */
arcguard_status panels_add(arcguard_context *ctx, struct panels *panels, const struct panel *panel);
/* Draws what was held back.  The reader may be NULL.  With nothing to draw, ARCGUARD_EUSAGE. */
arcguard_status panels_finish(arcguard_context *ctx, struct panels *panels, const arcguard_reader *reader);
void panels_clear(struct panels *panels);

#endif

/* The picture of --svg.  Among several galleries, one without a name is titled by its record.  So the first, if it has
   no name, is held back until it is known whether another follows. */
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
    uint64_t record, part;
};

void panel_clear(struct panel *panel);

struct panels {
    arcguard_picture *picture;
    const arcguard_options *request; /* or NULL */
    struct panel held;
    size_t count;
};

/* May take the panel's objects, and leave it empty.  The name may be NULL. */
arcguard_status panels_add(arcguard_context *ctx, struct panels *panels, struct panel *panel, const char *name);
arcguard_status panels_write(arcguard_context *ctx, struct panels *panels, FILE *stream);
void panels_clear(struct panels *panels);

#endif

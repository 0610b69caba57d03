/* Files of geometry: what surrounds each shape, and what surrounds them all. */
#ifndef CLI_DOCUMENT_H
#define CLI_DOCUMENT_H

#include "cli/batch/batch.h"

/* Every feature of GeoJSON starts so, and the binding drops the first comma. */
#define FEATURE_START ",\n{\"type\":\"Feature\",\"properties\":"

/* The job's gallery, or one of its guards. */
struct shape {
    bool is_guard;
    size_t index, ends[2];
    arcguard_guard_type type;
    const char *geometry;         /* as the library writes it */
    struct distance approximated; /* by the reader and the writer together */
};

struct binding;

struct document {
    const char *name;     /* for --to */
    const char *geometry; /* the format of the library's writer */
    void (*head)(struct text *text, const struct binding *binding);
    void (*shape)(struct job *job, const struct shape *shape);
    void (*tags)(struct text *text, const struct job *job, const struct shape *shape); /* or NULL */
    const char *tail;
    /* In place of the tail, for a reference system that the input names only after its records; or NULL. */
    void (*tail_with_crs)(struct text *text, const char *crs);
    bool needs_box;   /* the head does, so the shapes wait in memory */
    bool has_one_crs; /* in the head */
};

extern const struct document geojson_document;

/* The choices of --to, from index 0 until NULL. */
const struct document *document_for_galleries(size_t index);
const struct document *document_for_guards(size_t index);

/* Puts the texts of jobs together.  All but the document is zero at first. */
struct binding {
    const struct document *document;
    bool has_begun, has_mixed_crs;
    char *crs; /* of the first job, or NULL */
    struct box box;
    struct distance deviation;
    struct text waiting;
};

/* Changes the job's text, which is not empty, into what is to be written now.  May add a line to `warning`. */
void binding_add(struct binding *binding, struct job *job, struct text *warning);
/* `last_crs` is the reader's at the end of the input, or NULL. */
void binding_end(struct binding *binding, const char *last_crs, struct text *text, struct text *warning);
void binding_clear(struct binding *binding);

/* These add shapes to the job's text. */
arcguard_status write_gallery_shape(struct job *job, const struct document *document);
arcguard_status write_guard_shapes(struct job *job, const struct document *document);

#endif

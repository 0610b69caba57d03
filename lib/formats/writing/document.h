/* A document is a head, features and a tail.  A feature is one gallery, guard or region, with fields that say whose it
   is.  To add a format, define a struct ag_document_format beside its reader, and list it in document.c. */
#ifndef AG_WRITING_DOCUMENT_H
#define AG_WRITING_DOCUMENT_H

#include "lib/arcguard.h"
#include "lib/formats/syntax/buffer.h"

/* What a document holds.  Each is a bit, so that they make sets. */
enum ag_subject { AG_OF_GALLERIES = 1, AG_OF_GUARDS = 2, AG_OF_REGIONS = 4 };

/* In the order of writing.  Formats go through them all, so a new field needs only its row and its value. */
enum ag_field {
    AG_FIELD_RECORD,
    AG_FIELD_PART,
    AG_FIELD_NAME,
    AG_FIELD_GUARD,
    AG_FIELD_TYPE,
    AG_FIELD_FROM,
    AG_FIELD_TO,
    AG_FIELD_CRS,
    AG_FIELD_APPROXIMATED,
    AG_FIELD_AREA,
    AG_FIELD_RANGE, /* these three in the order of enum ag_limit */
    AG_FIELD_FOV,
    AG_FIELD_HEADING,
    AG_FIELD_EXACT, /* a guard whose geometry is rounded, as a line of a guard file */
    AG_FIELD_COUNT
};

extern const struct ag_field_kind {
    const char *key;
    enum { AG_VALUE_NUMBER, AG_VALUE_WORD, AG_VALUE_TEXT } value; /* only a text needs escapes */
    unsigned only_for;                                            /* these subjects, or 0 for all */
} ag_fields[AG_FIELD_COUNT];

/* What the head says of all features. */
struct ag_heading {
    enum ag_subject subject;
    bool has_cameras;       /* the guards may have the fields from AG_FIELD_RANGE on */
    char *crs;              /* or NULL */
    double low[2], high[2]; /* only if the format needs a box */
};

struct ag_feature {
    struct ag_heading heading;          /* if it were alone */
    const char *fields[AG_FIELD_COUNT]; /* NULL for one that it lacks */
    const char *properties, *geometry;  /* as the caller has set them, and as the writer gives it; or NULL */
    const arcguard_guards *guards;      /* in a format without geometry, a whole set is one feature */
    bool is_approximated;               /* by the reader */
    struct ag_buffer *warning;          /* for what the format cannot hold */
};

struct ag_document_format {
    const char *name, *geometry; /* the latter is a format of arcguard_writer, or NULL */
    unsigned subjects;
    void (*feature)(struct ag_buffer *out, const struct ag_feature *feature);
    /* The rest may be NULL.  `tags` are those of arcguard_writer. */
    void (*head)(struct ag_buffer *out, const struct ag_heading *heading);
    void (*tags)(struct ag_buffer *out, const struct ag_feature *feature);
    const char *between, *tail;
    /* Only for a format with one reference system: before the tail, with one that the head has missed or NULL. */
    void (*late_crs)(struct ag_buffer *out, const char *crs);
    /* Only where all text waits: copies the features to `out`, and mends what depends on the others. */
    void (*revise)(struct ag_buffer *out, const struct ag_buffer *features);
    bool needs_box, holds_one_feature; /* with either, all text waits until the end */
};

extern const struct ag_document_format ag_document_arcs, ag_document_wkt, ag_document_geojson, ag_document_csv,
    ag_document_svg, ag_document_dxf, ag_document_guard_text, ag_document_guard_json;

/* The value between the two strings; for NULL nothing at all. */
static inline void ag_put_field(struct ag_buffer *out, const char *before, const char *value, const char *after)
{
    if (!value)
        return;
    ag_put(out, before);
    ag_put(out, value);
    ag_put(out, after);
}

/* The fields but the reference system, as the start of an object of JSON.  Returns what goes before a further member.
 */
const char *ag_put_json_fields(struct ag_buffer *out, const struct ag_feature *feature);

/* A guard as a line of a guard file, without its end. */
void ag_put_guard_text(struct ag_buffer *out, const arcguard_guards *guards, size_t index);

#endif

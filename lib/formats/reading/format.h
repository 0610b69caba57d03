/* What a format must offer the reader, and what it gets from it.  To add one, define a struct ag_format in a file of
   its own, declare it here, and list it in format.c. */
#ifndef AG_READING_FORMAT_H
#define AG_READING_FORMAT_H

#include "algo/arrangement/linework.h"
#include "algo/duty.h"
#include "algo/gallery/builder.h"
#include "lib/formats/reading/layers.h"
#include "lib/formats/reading/options.h"
#include "lib/formats/reading/parts.h"
#include "lib/formats/syntax/source.h"

/* The longest name of a record or a reference system, in bytes. */
enum { AG_MAX_NAME = 1000 };
/* How many warnings one read can leave; the last of them then says that there were more. */
enum { AG_MAX_WARNINGS = 100 };

/* What an input holds beside its galleries. */
struct ag_remains {
    /* Those that bound no gallery, and block no sight.  But of a floor all, where a shut door has no path. */
    struct ag_linework lines;
    struct ag_drawing gaps; /* a segment across each near miss */
};

struct ag_reading {
    struct ag_source source;
    struct ag_builder builder;
    uint64_t record, part, line;      /* the format keeps these and the name up to date */
    bool has_more_parts;              /* the gallery is in a MULTIPOLYGON, and not its last */
    char name[AG_MAX_NAME + 1];       /* empty for none */
    char crs[AG_MAX_NAME + 1];        /* likewise */
    void *state;                      /* the format's own, zeroed at first */
    void (*clear_state)(void *state); /* the format's `clear` */

    struct ag_parts parts;

    /* For the format to read into. */
    struct ag_number point[2];
    struct ag_description edge;

    struct ag_read_options options;
    struct ag_layers layers;
    struct ag_remains remains;
    struct ag_drawing lines; /* see lines.h */
    bool keeps_lines;
    struct ag_value_list *lone_points; /* gets the geometries that are points, unless it is NULL */
    uint64_t first_skipped_line;       /* in the file, or 0 */
    bool is_out_of_memory;             /* in a call that could not say so; the read then fails */

    /* Of the read in progress. */
    char *warnings[AG_MAX_WARNINGS];
    size_t warning_count;
    fmpq_t approximation; /* 0 for an exact gallery */
};

enum ag_read_result {
    AG_READ_GALLERY, /* it is in the builder, with its last ring ended */
    AG_READ_EMPTY,   /* a record without a polygon */
    AG_READ_FAILED,  /* the source has the status; the next call goes on with the next record */
    AG_READ_END
};

struct ag_format {
    const char *name;
    /* Whether input is in this format, by its start after any blank lines and comments, which is not empty. */
    bool (*detect)(struct ag_text head);
    enum ag_read_result (*next)(struct ag_reading *reading);
    size_t state_size;
    /* Frees what the state holds, not the state itself, which may still be all zero.  May be NULL. */
    void (*clear)(void *state);
    /* Whether the input may hold any bytes.  Such a format is asked first, and about the very start of the input. */
    bool is_binary;
    /* Whether leading blanks and comments mean something.  Such a format is asked next, and about the same. */
    bool heeds_space;
    bool is_plan;     /* its galleries are parts of one place, and are drawn together */
    bool is_drawing;  /* it has layers, and finds its galleries by ag_regions_find() */
    bool has_lines;   /* beside polygons; see lines.h */
    bool has_names;   /* that the option "id" chooses */
    bool y_runs_down; /* on the page */
};

extern const struct ag_format ag_format_arcs, ag_format_pol, ag_format_wkb, ag_format_geojson, ag_format_svg,
    ag_format_dxf, ag_format_csv, ag_format_rings, ag_format_environment, ag_format_graphml, ag_format_wkt,
    ag_format_ros;

/* NULL, with a message, if there is none. */
const struct ag_format *ag_format_named(arcguard_context *ctx, const char *name);
/* Opens the source, finds the format if it is NULL, and passes what that does not want to see. */
bool ag_format_start(struct ag_source *source, const struct ag_format **format);
/* As ag_source_start(), with advice on the files that another program must open first. */
bool ag_format_start_text(struct ag_source *source);

/* The reading is zeroed at first.  False when out of memory, without a message; it needs clearing even then. */
bool ag_reading_init(struct ag_reading *reading, FILE *stream, const char *name);
void ag_reading_clear(struct ag_reading *reading);

/* Makes room for the format's state. */
bool ag_reading_prepare(struct ag_reading *reading, const struct ag_format *format);

/* Tells the user of something skipped or left open.  The input's name is put before it. */
void ag_reading_warn(struct ag_reading *reading, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Says that the gallery which this call of `next` gives is within that distance of the input's.  The largest counts. */
void ag_reading_note_approximation(struct ag_reading *reading, const fmpq_t distance);
/* Whether the user keeps that layer.  Ask once for each shape, as this also counts them. */
bool ag_reading_wants_layer(struct ag_reading *reading, const char *name);
void ag_reading_forget_warnings(struct ag_reading *reading);

/* Adds the reading's `point` to its lone points. */
bool ag_reading_keep_point(struct ag_reading *reading);

/* Turns the builder's last failure into the source's.  Returns false. */
bool ag_reading_builder_failed(struct ag_reading *reading);

/* The builder's steps, with their failures reported. */
static inline bool ag_reading_add_point(struct ag_reading *reading, const struct ag_number xy[2], bool is_joint)
{
    return ag_builder_add_point(&reading->builder, xy, is_joint) || ag_reading_builder_failed(reading);
}

static inline bool ag_reading_describe(struct ag_reading *reading)
{
    return ag_builder_describe(&reading->builder, &reading->edge) || ag_reading_builder_failed(reading);
}

static inline bool ag_reading_end_ring(struct ag_reading *reading)
{
    return ag_builder_end_ring(&reading->builder) || ag_reading_builder_failed(reading);
}

#endif

/* What the writers of geometry share: numbers and curves as text, with a bound on all that is lost on the way. */
#ifndef AG_WRITING_PEN_H
#define AG_WRITING_PEN_H

#include "algo/gallery/gallery.h"
#include "lib/formats/writing/document.h"
#include "predicates/stroke/stroke.h"

struct ag_pen {
    struct ag_buffer *out;
    const struct ag_gallery *walls;
    const int8_t *interior_sides; /* as in struct ag_cells */
    const char *tags;             /* for DXF */
    double tolerance;             /* in the input's units; 0 for a millionth of 2^magnitude in the gallery's */
    long magnitude;
    fmpq_t rounding; /* no written point is further than this from its place */
    fmpq_t straying; /* and no curve between such points is further than this again */
};

/* A curve of the gallery, and the same in the input's coordinates. */
struct ag_leg {
    struct ag_curve curve;
    struct ag_stroke stroke;
};

/* `count` curves of a ring, from the one that leaves the point `first`. */
struct ag_run {
    uint32_t ring, first, count;
};

static inline struct ag_run ag_run_of_ring(const struct ag_gallery *walls, uint32_t ring)
{
    return (struct ag_run){ring, walls->ring_starts[ring], walls->ring_starts[ring + 1] - walls->ring_starts[ring]};
}

void ag_leg_init(struct ag_leg *leg, const struct ag_gallery *walls, uint32_t ring, uint32_t point);
void ag_leg_clear(struct ag_leg *leg);

/* Calls `draw` for each curve of the run in turn, and passes `state` on. */
typedef void ag_draw_leg(struct ag_pen *pen, const struct ag_leg *leg, void *state);
void ag_pen_follow(struct ag_pen *pen, struct ag_run run, ag_draw_leg *draw, void *state);

/* The text before, between and after the coordinates of a point. */
struct ag_point_form {
    const char *before, *between, *after;
};

/* Sets `error` to a bound on the rounding, which is 0 for a short decimal. */
void ag_pen_number(struct ag_pen *pen, const fmpq_t value, fmpq_t error);
void ag_pen_point(struct ag_pen *pen, const struct ag_exact_point *point, const struct ag_point_form *form);
/* A point that is itself only near the truth, and so not worth many digits. */
void ag_pen_rounded_point(struct ag_pen *pen, const struct ag_exact_point *point, const struct ag_point_form *form);
/* How far ag_pen_point() would move the point. */
void ag_rounding_of_point(fmpq_t error, const struct ag_exact_point *point);
void ag_pen_stray(struct ag_pen *pen, const fmpq_t distance);

/* A format.  All but `gallery` may be NULL if it holds no guards. */
struct ag_script {
    const char *name;
    void (*gallery)(struct ag_pen *pen);
    void (*point)(struct ag_pen *pen, const struct ag_exact_point *point);
    void (*segment)(struct ag_pen *pen, const struct ag_exact_point ends[2]);
    void (*edge)(struct ag_pen *pen, struct ag_run run);
};

extern const struct ag_script ag_script_arcs, ag_script_wkt, ag_script_geojson, ag_script_svg, ag_script_dxf;

/* DXF on the layer of what is seen. */
extern const struct ag_script ag_script_dxf_region, ag_script_dxf_blind_spots;

/* As arcguard_writer_new(), for a gallery whose walls may cross, unless the script asks for their interior sides. */
arcguard_status ag_writer_new(arcguard_context *ctx, arcguard_writer **out, const arcguard_gallery *gallery,
                              const struct ag_script *script, double tolerance);

/* The distance of arcguard_writer_approximation(), or 0. */
const fmpq *ag_writer_deviation(const arcguard_writer *writer);

#endif

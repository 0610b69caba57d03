/* What is behind the opaque types of arcguard.h. */
#ifndef AG_API_OBJECTS_H
#define AG_API_OBJECTS_H

#include "algo/gallery/fault.h"
#include "algo/gallery/shape.h"
#include "algo/guards.h"
#include "algo/triangulation/triangulation.h"
#include "lib/arcguard.h"

/* Only `fault` and `reason` are sure to be filled for an invalid gallery; `walls` too if the sweep found the fault. */
struct arcguard_gallery {
    struct ag_gallery walls;
    struct ag_cells cells;
    struct ag_shape shape;
    struct ag_fault fault;
    char reason[160];
    bool y_runs_down; /* in the file that it comes from, and so in pictures */
};

struct arcguard_graph {
    struct ag_triangulation triangulation;
    uint32_t *numbers;      /* for each vertex of the graph its number in the input */
    struct ag_indices weak; /* the apexes whose base is weak */
    /* For a gallery with holes, three vertices for each triangle; the triangulation then has no bases or marks. */
    struct ag_indices tiles;
};

/* A guard's vertex numbers are below this. */
#define AG_NUMBER_LIMIT UINT32_C(0x80000000)

/* Where a guard was read. */
struct ag_origin {
    uint64_t line, column;
};

/* A guard that was read as geometry, with the vertex, edge or diagonal that its file says it is. */
struct ag_export {
    size_t index;
    struct ag_guard named;
    size_t first_drawn, drawn_count; /* for an edge that is no mere segment, its points as drawn */
};

struct arcguard_guards {
    struct ag_guards set;      /* in the input's vertex numbers and coordinates */
    char *file;                /* that they were read from, or NULL */
    struct ag_origin *origins; /* of the first `origin_count` guards */
    size_t origin_count, origin_capacity;
    struct ag_export *exports; /* until arcguard_guards_restore() */
    size_t export_count, export_capacity;
    struct ag_guards drawn; /* only their points count */
    arcguard_kind kind;
    arcguard_method method;
    uint32_t bound; /* or AG_NONE */
    uint32_t lower_bound, witness_count;
    struct ag_exact_point *witnesses; /* in the input's coordinates */
    const char *proof;
    bool bound_is_of_cameras; /* it rests on limits or on a site, and so may not hold for all guards of the kind */
    const char *fault;        /* why the method found no cover, or NULL */
    arcguard_kind remedy;     /* with a fault: a kind that has one */
    bool stopped_short;
};

/* Drops all that a method has said of the set. */
void ag_guards_forget_claims(arcguard_guards *guards);

/* Adds a point (one end) or a segment (two), in the input's coordinates. */
arcguard_status ag_guards_add_free(arcguard_context *ctx, arcguard_guards *guards, const struct ag_exact_point *ends,
                                   uint32_t end_count);

/* Why the value will not do, or NULL. */
const char *ag_limit_flaw(enum ag_limit limit, const fmpq_t value);
/* As arcguard_guards_set_limit(). */
arcguard_status ag_guards_set_limit(arcguard_context *ctx, arcguard_guards *guards, size_t index, enum ag_limit limit,
                                    const fmpq_t value);

/* Checks `walls`, unless `fault` holds one already, and wraps both.  It takes them over, on failure too, and leaves
   them empty. */
arcguard_status ag_gallery_adopt(arcguard_context *ctx, arcguard_gallery **out, struct ag_gallery *walls,
                                 struct ag_fault *fault);

/* ARCGUARD_OK, or a failure whose message says why and where: ARCGUARD_EINVALID from both, ARCGUARD_EMETHOD from the
   second.  Both include ag_require_ieee(). */
arcguard_status ag_require_valid(arcguard_context *ctx, const arcguard_gallery *gallery);
arcguard_status ag_require_piecewise_convex(arcguard_context *ctx, const arcguard_gallery *gallery);
/* ARCGUARD_EMETHOD if the walls have an arc, with a message that starts with `demand`. */
arcguard_status ag_require_straight(arcguard_context *ctx, const struct ag_gallery *walls, const char *demand);

#endif

/* What is behind the opaque types of arcguard.h. */
#ifndef AG_OBJECTS_H
#define AG_OBJECTS_H

#include "algo/fault.h"
#include "algo/guards.h"
#include "algo/shape.h"
#include "algo/triangulation.h"
#include "lib/arcguard.h"

/* Only `fault` and `reason` are sure to be filled for an invalid gallery; `walls` too if the sweep found the fault. */
struct arcguard_gallery {
    struct ag_gallery walls;
    struct ag_cells cells;
    struct ag_shape shape;
    struct ag_fault fault;
    char reason[160];
};

struct arcguard_graph {
    struct ag_triangulation triangulation;
    uint32_t *numbers;      /* for each vertex of the graph its number in the input */
    struct ag_indices weak; /* the apexes whose base is weak */
};

/* The guards' ends are the input's vertex numbers. */
struct arcguard_guards {
    struct ag_guards set;
    arcguard_kind kind;
    arcguard_method method;
    uint32_t bound; /* or AG_NONE */
};

/* Checks `walls`, unless `fault` holds one already, and wraps both.  It takes them over, on failure too, and leaves
   them empty. */
arcguard_status ag_gallery_adopt(arcguard_context *ctx, arcguard_gallery **out, struct ag_gallery *walls,
                                 struct ag_fault *fault);

/* ARCGUARD_OK, or a failure whose message says why and where: ARCGUARD_EINVALID from both, ARCGUARD_EMETHOD from the
   second.  Both include ag_require_ieee(). */
arcguard_status ag_require_valid(arcguard_context *ctx, const arcguard_gallery *gallery);
arcguard_status ag_require_piecewise_convex(arcguard_context *ctx, const arcguard_gallery *gallery);

#endif

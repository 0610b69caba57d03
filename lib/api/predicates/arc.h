/* The public arc.  The predicates read only its curve, which refers to the rest. */
#ifndef AG_API_ARC_H
#define AG_API_ARC_H

#include "lib/arcguard.h"
#include "predicates/conic/arc.h"

struct arcguard_arc {
    struct ag_exact_point values[2];
    struct ag_point ends[2];
    struct ag_arc arc;
    struct ag_curve curve;
};

#endif

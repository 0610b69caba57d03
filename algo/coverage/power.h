/* Range without circles: cuts a patch by straight lines, until in each part one disc alone decides what is seen. */
#ifndef AG_COVERAGE_POWER_H
#define AG_COVERAGE_POWER_H

#include "algo/coverage/patch.h"
#include "predicates/visibility/disc.h"

/* What one guard sees of a cell: the part of a wedge that is in its range. */
struct ag_ranged_light {
    struct ag_wedge wedge;
    const struct ag_disc *range; /* or NULL */
    uint32_t place;              /* lights from one place count once */
    const struct ag_ranged_light *next;
};

/* A patch that is seen throughout, or nowhere, or else just where it is in a disc. */
struct ag_part {
    const struct ag_patch *patch;
    const struct ag_disc *disc; /* or NULL */
    uint32_t quadrant;          /* of the disc, which holds the patch */
    bool is_lit;                /* if there is no disc */
};

struct ag_power_entry;
struct ag_power_frame;

/* With the first five filled in and the rest zero, it is ready for any number of patches. */
struct ag_power_cutter {
    struct ag_kernel *kernel;
    const struct ag_scene *scene;
    bool (*visit)(void *closure, const struct ag_part *part); /* false ends the cutting */
    void *closure;
    bool keeps; /* if not, the arena takes back a part after its visit */
    struct ag_power_entry *entries;
    struct ag_power_frame *frames;
    size_t entry_capacity, frame_capacity;
};

void ag_power_cutter_clear(struct ag_power_cutter *cutter);

/* Visits parts that tile the patch within its cell.  A point is seen if it has the light of `need` places.  False if a
   visit was, or when out of memory. */
bool ag_cut_by_power(struct ag_power_cutter *cutter, const struct ag_patch *patch, const struct ag_ranged_light *lights,
                     uint32_t need);

#endif

/* What to do with a piece that only lamps with a range may reach.  Unlike ag_cut_by_power(), it names each cut. */
#ifndef AG_CERTIFICATE_RANGES_H
#define AG_CERTIFICATE_RANGES_H

#include "algo/certificate/lamp.h"

/* A list in an arena, which never changes. */
struct ag_lamp_list {
    const struct ag_lamp *lamp;
    const struct ag_lamp_list *next;
};

const struct ag_lamp_list *ag_lamp_list_add(struct ag_kernel *kernel, const struct ag_lamp_list *list,
                                            const struct ag_lamp *lamp);

/* One of the three is set, unless memory has run out. */
struct ag_range_step {
    const struct ag_lamp *lamp;        /* sees all that the patch has of the cell */
    struct ag_half_plane cut;          /* crosses the patch */
    const struct ag_lazy_point *probe; /* of the patch and the cell, which none of the lamps has */
};

/* Drops the lamps that no part of the patch needs.  Each attempt gives another probe. */
struct ag_range_step ag_range_step(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                                   const struct ag_lamp_list **lamps, uint32_t attempt);

#endif

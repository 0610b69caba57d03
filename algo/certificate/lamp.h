/* A lamp is a light of one cell as a certificate has it: rational half-planes, and perhaps a disc. */
#ifndef AG_CERTIFICATE_LAMP_H
#define AG_CERTIFICATE_LAMP_H

#include "algo/certificate/lighting.h"
#include "algo/coverage/patch.h"

enum { AG_MOST_LAMP_SIDES = AG_WEDGE_LINES + 2 };

struct ag_half_plane {
    const struct ag_line *line; /* through two rational points */
    int inward;
};

struct ag_lamp {
    const struct ag_light *light;
    struct ag_half_plane sides[AG_MOST_LAMP_SIDES];
    uint32_t side_count;
    bool has_shrunk;
};

/* In the arena; NULL if nothing of the light is left.  `bits` is as for ag_make_wedge_rational(). */
const struct ag_lamp *ag_lamp_of(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t cell,
                                 const struct ag_light *light, slong bits);

/* False if no area of the cell is on the inner side. */
bool ag_half_plane_divide(struct ag_kernel *kernel, struct ag_patch_parts *parts, const struct ag_scene *scene,
                          const struct ag_patch *patch, struct ag_half_plane half);

/* The next two take no notice of a range. */

/* A side that has a corner of the patch outside, or NULL if the lamp holds all of it. */
const struct ag_half_plane *ag_lamp_side_against(struct ag_kernel *kernel, const struct ag_lamp *lamp,
                                                 const struct ag_patch *patch);
/* Whether it has any of the patch's area in the cell. */
bool ag_lamp_reaches(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_lamp *lamp,
                     const struct ag_patch *patch);

#endif

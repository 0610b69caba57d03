/* The boundary of a HATCH, as entities of the usual kinds that are marked as fills. */
#ifndef AG_DXF_HATCH_H
#define AG_DXF_HATCH_H

#include "lib/formats/dxf/model.h"

/* {0} is empty. */
struct ag_dxf_hatch {
    struct ag_dxf_numbers pairs; /* of the boundary: a code, its value, the next code and so on */
    int32_t style;
    bool is_past_boundary;
};

/* Takes a pair of the HATCH, and keeps it if it shapes the boundary. */
bool ag_dxf_hatch_take(struct ag_dxf_hatch *hatch, struct ag_dxf_pairs *pairs);
/* Adds the boundary to the list, with the place, layer, plane and flaw of `whole`. */
bool ag_dxf_hatch_add(const struct ag_dxf_hatch *hatch, const struct ag_dxf_entity *whole, struct ag_dxf_model *model,
                      struct ag_dxf_pairs *pairs, struct ag_dxf_entities *list);

#endif

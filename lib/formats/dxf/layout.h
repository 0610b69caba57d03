/* What of a DXF model is to be drawn: the entities on the user's layers, with every INSERT spelled out. */
#ifndef AG_DXF_LAYOUT_H
#define AG_DXF_LAYOUT_H

#include "algo/arrangement/regions.h"
#include "lib/formats/drawing/curves.h"
#include "lib/formats/dxf/model.h"

/* How deep blocks may nest; how much all copies of blocks may come to, counting each copy, entity and point as one; and
   how many bits a coefficient may have in the map that places a block. */
enum { AG_DXF_MAX_DEPTH = 100, AG_DXF_MAX_EXPANSION = 5000000, AG_DXF_MAX_MAP_BITS = 65536 };

/* A shape, or one copy of an INSERT's block, whose content is the deeper steps that follow it. */
struct ag_dxf_step {
    const struct ag_dxf_entity *entity;
    uint32_t copy; /* row by row */
    uint32_t depth;
};

/* {0} is empty. */
struct ag_dxf_layout {
    struct ag_dxf_step *steps;
    size_t count, capacity;
};

/* These give false with a message and a status in the source.  The first also warns of what it leaves out. */
bool ag_dxf_lay_out(struct ag_dxf_layout *layout, const struct ag_dxf_model *model, struct ag_reading *reading);
/* Replaces the regions by those of the layout, under the reading's options. */
bool ag_dxf_find_regions(struct ag_regions *regions, const struct ag_dxf_layout *layout,
                         const struct ag_dxf_model *model, struct ag_reading *reading);

/* One copy of a HATCH in a drawing. */
struct ag_dxf_fill {
    size_t first_path, end_path;
    uint64_t line;
    enum ag_dxf_style style;
};

/* Fills empty regions with what each hatch fills by itself, as ag_regions_find() would.  It sorts the list. */
bool ag_dxf_fill_regions(struct ag_regions *regions, struct ag_reading *reading, const struct ag_drawing *drawing,
                         struct ag_dxf_fill *fills, size_t count, const fmpq_t snap, const fmpq_t tolerance);

/* Adds an entity, other than an INSERT or OTHER, in the coordinates of its block.  The ends of an arc are within
   `end_error` of the true ones. */
bool ag_dxf_trace(const struct ag_tracer *tracer, const struct ag_dxf_entity *entity, const fmpq *numbers,
                  const fmpq_t end_error);
/* Adds the absolute values of the numbers. */
void ag_dxf_add_sizes(fmpq_t sum, const fmpq *numbers, size_t count);

#endif

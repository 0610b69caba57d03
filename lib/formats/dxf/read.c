/* AutoCAD's DXF, as text or binary.  The first read takes in the whole drawing and finds its regions; each region is
   then a record of one part. */
#include <inttypes.h>
#include <stdlib.h>

#include "lib/formats/dxf/layout.h"

struct dxf {
    struct ag_regions regions;
    size_t next_region;
    bool has_started;
};

static void warn_of_model(struct ag_reading *reading, const struct ag_dxf_model *model)
{
    if (model->paper_count > 0)
        ag_reading_warn(reading, "skipped entities in paper space (%" PRIu64 ")", model->paper_count);
    if (model->has_trailer)
        ag_reading_warn(reading, "skipped what follows the EOF mark");
}

static bool find_regions(struct ag_regions *regions, struct ag_reading *reading)
{
    struct ag_dxf_model model = {0};
    struct ag_dxf_layout layout = {0};
    const bool is_read = ag_dxf_model_read(&model, &reading->source);
    if (is_read)
        warn_of_model(reading, &model);
    const bool is_found =
        is_read && ag_dxf_lay_out(&layout, &model, reading) && ag_dxf_find_regions(regions, &layout, &model, reading);
    free(layout.steps);
    ag_dxf_model_clear(&model);
    return is_found;
}

static enum ag_read_result next_dxf(struct ag_reading *reading)
{
    struct dxf *dxf = reading->state;
    if (!dxf->has_started) {
        dxf->has_started = true;
        reading->record = reading->line = 1;
        if (!find_regions(&dxf->regions, reading)) {
            dxf->next_region = SIZE_MAX;
            return AG_READ_FAILED;
        }
        if (ag_regions_count(&dxf->regions) == 0)
            return AG_READ_EMPTY;
    }
    if (dxf->next_region >= ag_regions_count(&dxf->regions))
        return AG_READ_END;
    reading->record = dxf->next_region + 1;
    return ag_regions_feed(&dxf->regions, dxf->next_region++, reading) ? AG_READ_GALLERY : AG_READ_FAILED;
}

static void clear_dxf(void *state)
{
    ag_regions_clear(&((struct dxf *)state)->regions);
}

const struct ag_format ag_format_dxf = {.name = "dxf",
                                        .detect = ag_dxf_detect,
                                        .next = next_dxf,
                                        .state_size = sizeof(struct dxf),
                                        .clear = clear_dxf,
                                        .is_binary = true,
                                        .is_plan = true,
                                        .is_drawing = true};

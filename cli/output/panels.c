#include "cli/output/panels.h"

#include <inttypes.h>

void panel_clear(struct panel *panel)
{
    arcguard_guards_free(panel->guards);
    arcguard_verdict_free(panel->verdict);
    arcguard_graph_free(panel->graph);
    arcguard_gallery_free(panel->gallery);
    *panel = (struct panel){0};
}

static arcguard_status mark_fault(arcguard_context *ctx, arcguard_picture *picture, const struct panel *panel)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    arcguard_guards_witness(panel->guards, 0, x, y);
    const arcguard_status status = arcguard_picture_add_mark(ctx, picture, panel->gallery, x, y);
    mpq_clears(x, y, NULL);
    return status;
}

static arcguard_status draw(arcguard_context *ctx, const struct panels *panels, const struct panel *panel,
                            const char *title)
{
    char place[64];
    if (!title && panels->count > 1) {
        if (panel->part > 0)
            snprintf(place, sizeof place, "record %" PRIu64 ", part %" PRIu64, panel->record, panel->part);
        else
            snprintf(place, sizeof place, "record %" PRIu64, panel->record);
        title = place;
    }
    arcguard_status status = panel->verdict ? arcguard_picture_add_verdict(ctx, panels->picture, panel->verdict, title)
                                            : arcguard_picture_add_gallery(ctx, panels->picture, panel->gallery, title);
    if (status == ARCGUARD_OK && panel->graph)
        status = arcguard_picture_add_graph(ctx, panels->picture, panel->gallery, panel->graph);
    if (status == ARCGUARD_OK && panel->draws_sight)
        status = panels->request
                     ? arcguard_picture_add_coverage(ctx, panels->picture, panel->gallery, panel->drawn_guards,
                                                     panels->request)
                     : arcguard_picture_add_sight(ctx, panels->picture, panel->gallery, panel->drawn_guards);
    if (status == ARCGUARD_OK && panel->drawn_guards)
        status = arcguard_picture_add_guards(ctx, panels->picture, panel->gallery, panel->drawn_guards);
    if (status == ARCGUARD_OK && panel->guards && arcguard_guards_fault(panel->guards, &(arcguard_kind){0}))
        status = mark_fault(ctx, panels->picture, panel);
    return status;
}

static arcguard_status draw_held(arcguard_context *ctx, struct panels *panels)
{
    const arcguard_status status = panels->held.gallery ? draw(ctx, panels, &panels->held, NULL) : ARCGUARD_OK;
    panel_clear(&panels->held);
    return status;
}

arcguard_status panels_add(arcguard_context *ctx, struct panels *panels, struct panel *panel, const char *name)
{
    if (++panels->count == 1 && !name) {
        panels->held = *panel;
        *panel = (struct panel){0};
        return ARCGUARD_OK;
    }
    const arcguard_status status = draw_held(ctx, panels);
    return status == ARCGUARD_OK ? draw(ctx, panels, panel, name) : status;
}

arcguard_status panels_write(arcguard_context *ctx, struct panels *panels, FILE *stream)
{
    const arcguard_status status = draw_held(ctx, panels);
    return status == ARCGUARD_OK ? arcguard_picture_write(ctx, panels->picture, stream) : status;
}

void panels_clear(struct panels *panels)
{
    panel_clear(&panels->held);
    arcguard_picture_free(panels->picture);
}

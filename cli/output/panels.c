#include "cli/output/panels.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/exit.h"

static void panel_clear(struct panel *panel)
{
    arcguard_guards_free(panel->guards);
    arcguard_verdict_free(panel->verdict);
    arcguard_graph_free(panel->graph);
    arcguard_gallery_free(panel->gallery);
    free(panel->name);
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

static arcguard_status draw(arcguard_context *ctx, const struct panels *panels, const struct panel *panel)
{
    char place[64];
    const char *title = panel->name;
    if (panels->count > 1 && (panel->is_of_plan || !title)) {
        if (panel->is_of_plan)
            snprintf(place, sizeof place, "%" PRIu64, panel->number);
        else if (panel->part > 0)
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

static arcguard_status draw_held(arcguard_context *ctx, struct panels *panels, arcguard_status status)
{
    for (size_t i = 0; i < panels->held_count; i++) {
        if (status == ARCGUARD_OK)
            status = draw(ctx, panels, &panels->held[i]);
        panel_clear(&panels->held[i]);
    }
    panels->held_count = 0;
    return status;
}

arcguard_status panels_add(arcguard_context *ctx, struct panels *panels, const struct panel *panel)
{
    if (panels->held_count == panels->capacity) {
        panels->capacity = 2 * panels->capacity + 2;
        panels->held = allocated(realloc(panels->held, panels->capacity * sizeof *panel));
    }
    panels->held[panels->held_count++] = *panel;
    return ++panels->count == 1 || panel->is_of_plan ? ARCGUARD_OK : draw_held(ctx, panels, ARCGUARD_OK);
}

arcguard_status panels_finish(arcguard_context *ctx, struct panels *panels, const arcguard_reader *reader)
{
    arcguard_status status = panels->count > 0 ? ARCGUARD_OK : ARCGUARD_EUSAGE;
    if (reader && arcguard_reader_is_plan(reader)) {
        const arcguard_gallery **galleries =
            (const arcguard_gallery **)allocated(calloc(panels->held_count + 1, sizeof(const arcguard_gallery *)));
        for (size_t i = 0; i < panels->held_count; i++)
            galleries[i] = panels->held[i].gallery;
        status = arcguard_picture_add_plan(ctx, panels->picture, galleries, panels->held_count, reader);
        free((void *)galleries);
    }
    return draw_held(ctx, panels, status);
}

void panels_clear(struct panels *panels)
{
    for (size_t i = 0; i < panels->held_count; i++)
        panel_clear(&panels->held[i]);
    free(panels->held);
    arcguard_picture_free(panels->picture);
}

#include "algo/sweep/outline.h"

#include <stdlib.h>

bool ag_find_extremes(struct ag_stats *stats, struct ag_cells *cells, const struct ag_gallery *gallery)
{
    if (gallery->arc_count == 0)
        return true;
    /* Room for the worst case costs nothing where it is never touched. */
    cells->extremes = ag_allocate(2 * (size_t)gallery->arc_count, sizeof *cells->extremes);
    cells->extreme_curves = ag_allocate(2 * (size_t)gallery->arc_count, sizeof *cells->extreme_curves);
    if (!cells->extremes || !cells->extreme_curves)
        return false;

    for (uint32_t ring = 0; ring < gallery->ring_count; ring++)
        for (uint32_t point = gallery->ring_starts[ring]; point < gallery->ring_starts[ring + 1]; point++) {
            const struct ag_curve curve = ag_ring_curve(gallery, ring, point);
            if (!curve.arc)
                continue;
            const uint32_t found = ag_curve_extremes(stats, &cells->extremes[cells->extreme_count], &curve);
            for (uint32_t i = 0; i < found; i++)
                cells->extreme_curves[cells->extreme_count++] = point;
        }
    return true;
}

static struct ag_curve curve_of_extreme(const void *owner, uint32_t extreme)
{
    const struct ag_outline *outline = owner;
    return ag_outline_curve(outline, outline->gallery->point_count + extreme);
}

static uint32_t append_event(struct ag_link *links, uint32_t last, uint32_t event)
{
    links[event] = (struct ag_link){.previous = last, .ring = links[last].ring};
    links[last].next = event;
    return event;
}

bool ag_outline_init(struct ag_outline *outline, const struct ag_gallery *gallery, const struct ag_cells *cells)
{
    const uint32_t event_count = gallery->point_count + cells->extreme_count;
    struct ag_link *links = ag_allocate(event_count, sizeof *links);
    const struct ag_event_list events = {gallery->points,      cells->extremes,  gallery->point_count,
                                         cells->extreme_count, curve_of_extreme, outline};
    *outline = (struct ag_outline){gallery, cells, events, event_count, links};
    if (!links)
        return false;

    uint32_t extreme = 0;
    for (uint32_t ring = 0; ring < gallery->ring_count; ring++) {
        const uint32_t first = gallery->ring_starts[ring];
        uint32_t last = first;
        links[first] = (struct ag_link){.ring = ring};
        for (uint32_t point = first; point < gallery->ring_starts[ring + 1]; point++) {
            if (point != first)
                last = append_event(links, last, point);
            for (; extreme < cells->extreme_count && cells->extreme_curves[extreme] == point; extreme++)
                last = append_event(links, last, gallery->point_count + extreme);
        }
        links[last].next = first;
        links[first].previous = last;
    }
    return true;
}

void ag_outline_clear(struct ag_outline *outline)
{
    free(outline->links);
    outline->links = NULL;
}

/* Two exact sorts number the strips' corners and the lines and walls that carry their sides; the rest is counting.  On
   each carrier, a stretch with a strip on both sides joins the two, and one with a strip on one side is a link.

   Corner 4 s + 2 side + end belongs to strip s, and so does track 2 s + side. */
#include "algo/sight/border.h"

#include <stdlib.h>

#include "algo/sight/rank.h"

/* A side of a strip starts or stops.  Carriers run from lesser nodes to greater ones. */
struct event {
    uint32_t carrier, node, strip;
    bool starts, on_left;
};

struct builder {
    struct ag_sight *sight;
    const struct ag_strip *strips;
    uint32_t strip_count, carrier_count;
    struct ag_mark *corners;
    uint32_t *nodes, *columns; /* by corner: its node, and the carrier of the vertical through it */
    uint32_t *parents;         /* by strip: a forest of the parts */
    struct event *events;
    size_t event_count;
};

static int compare_corners(void *closure, uint32_t a, uint32_t b)
{
    const struct builder *builder = closure;
    const struct ag_mark *one = &builder->corners[a], *other = &builder->corners[b];
    const int by_x = ag_compare_stations(builder->sight, one->station, other->station);
    return by_x != 0 ? by_x : ag_compare_heights(builder->sight, one, other);
}

static bool number_nodes(struct builder *builder, struct ag_border *border)
{
    const uint32_t count = 4 * builder->strip_count;
    for (uint32_t i = 0; i < count; i++)
        builder->corners[i] = ag_strip_corner(builder->sight, &builder->strips[i / 4], i % 2, i / 2 % 2);
    uint32_t *order = ag_rank(count, compare_corners, builder);
    if (!order)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const struct ag_mark *corner = &builder->corners[order[i]];
        const struct ag_mark *before = &builder->corners[order[i > 0 ? i - 1 : 0]];
        const bool new_column = i == 0 || ag_compare_stations(builder->sight, before->station, corner->station) != 0;
        builder->carrier_count += new_column;
        if (new_column || ag_compare_heights(builder->sight, before, corner) != 0)
            border->nodes[border->node_count++] = *corner;
        else if (corner->at_station && corner->station.spot && corner->station.spot->kind == AG_SPOT_POINT)
            border->nodes[border->node_count - 1] = *corner;
        builder->nodes[order[i]] = border->node_count - 1;
        builder->columns[order[i]] = builder->carrier_count - 1;
    }
    free(order);
    return true;
}

static void add_side(struct builder *builder, uint32_t carrier, uint32_t from, uint32_t to, bool on_left)
{
    if (builder->nodes[from] == builder->nodes[to])
        return;
    builder->events[builder->event_count++] = (struct event){carrier, builder->nodes[from], from / 4, true, on_left};
    builder->events[builder->event_count++] = (struct event){carrier, builder->nodes[to], from / 4, false, on_left};
}

static int compare_tracks(void *closure, uint32_t a, uint32_t b)
{
    const struct builder *builder = closure;
    return ag_compare_tracks(builder->sight, builder->strips[a / 2].tracks[a % 2],
                             builder->strips[b / 2].tracks[b % 2]);
}

static int compare_events(const void *left, const void *right)
{
    const struct event *a = left, *b = right;
    if (a->carrier != b->carrier)
        return a->carrier < b->carrier ? -1 : 1;
    if (a->node != b->node)
        return a->node < b->node ? -1 : 1;
    return (int)a->starts - (int)b->starts;
}

static bool list_events(struct builder *builder)
{
    for (uint32_t strip = 0; strip < builder->strip_count; strip++)
        for (uint32_t corner = 4 * strip; corner < 4 * strip + 2; corner++)
            add_side(builder, builder->columns[corner], corner, corner + 2, corner % 2 == 1);
    uint32_t *order = ag_rank(2 * builder->strip_count, compare_tracks, builder);
    if (!order)
        return false;
    for (uint32_t i = 0; i < 2 * builder->strip_count; i++) {
        builder->carrier_count += i == 0 || compare_tracks(builder, order[i - 1], order[i]) != 0;
        add_side(builder, builder->carrier_count - 1, 2 * order[i], 2 * order[i] + 1, order[i] % 2 == 0);
    }
    free(order);
    qsort(builder->events, builder->event_count, sizeof *builder->events, compare_events);
    return true;
}

static uint32_t find_part(uint32_t *parents, uint32_t strip)
{
    while (parents[strip] != strip)
        strip = parents[strip] = parents[parents[strip]];
    return strip;
}

static void link_nodes(struct builder *builder, struct ag_border *border, uint32_t column_count)
{
    for (uint32_t strip = 0; strip < builder->strip_count; strip++)
        builder->parents[strip] = strip;
    uint32_t beside[2] = {AG_NONE, AG_NONE}; /* the strips on the right and on the left */
    for (size_t i = 0; i + 1 < builder->event_count; i++) {
        const struct event *event = &builder->events[i];
        beside[event->on_left] = event->starts ? event->strip : AG_NONE;
        const uint32_t ends[2] = {event->node, event[1].node};
        const bool left = beside[1] != AG_NONE;
        if (ends[0] == ends[1] || (beside[0] == AG_NONE && !left))
            continue;
        if (beside[0] != AG_NONE && left) {
            const uint32_t part = find_part(builder->parents, beside[1]);
            builder->parents[find_part(builder->parents, beside[0])] = part;
            continue;
        }
        const struct ag_wall *wall =
            event->carrier < column_count ? NULL : builder->strips[beside[left]].tracks[!left].wall;
        border->links[border->link_count++] =
            (struct ag_border_link){wall, ends[!left], ends[left], event->carrier, beside[left]};
    }
    for (uint32_t i = 0; i < border->link_count; i++)
        border->links[i].part = find_part(builder->parents, border->links[i].part);
}

bool ag_border_init(struct ag_border *border, struct ag_sight *sight, const struct ag_strip *strips, size_t count)
{
    *border = (struct ag_border){0};
    if (count >= AG_NONE / 8)
        return false;
    struct builder builder = {.sight = sight,
                              .strips = strips,
                              .strip_count = (uint32_t)count,
                              .corners = ag_allocate(4 * count, sizeof *builder.corners),
                              .nodes = ag_allocate(4 * count, sizeof *builder.nodes),
                              .columns = ag_allocate(4 * count, sizeof *builder.columns),
                              .parents = ag_allocate(count, sizeof *builder.parents),
                              .events = ag_allocate(8 * count, sizeof *builder.events)};
    border->nodes = ag_allocate(4 * count, sizeof *border->nodes);
    border->links = ag_allocate(8 * count, sizeof *border->links);
    bool ok = builder.corners && builder.nodes && builder.columns && builder.parents && builder.events &&
              border->nodes && border->links && number_nodes(&builder, border);
    const uint32_t column_count = builder.carrier_count;
    ok = ok && list_events(&builder);
    if (ok)
        link_nodes(&builder, border, column_count);
    free(builder.corners);
    free(builder.nodes);
    free(builder.columns);
    free(builder.parents);
    free(builder.events);
    return ok;
}

void ag_border_clear(struct ag_border *border)
{
    free(border->nodes);
    free(border->links);
    *border = (struct ag_border){0};
}

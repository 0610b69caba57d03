/* Exact sorts number the strips' corners and the lines and walls that carry their sides; the rest is counting.  On
   each carrier, a stretch with a strip on both sides joins the two, and one with a strip on one side is a link.

   Corner 4 s + 2 side + end belongs to strip s, and so do station 2 s + end and track 2 s + side. */
#include "algo/visibility/border.h"

#include <stdlib.h>

#include "algo/forest.h"
#include "algo/visibility/rank.h"

/* A side of a strip starts or stops.  Carriers run from lesser nodes to greater ones. */
struct event {
    uint32_t carrier, node, strip;
    bool starts, on_left;
};

struct builder {
    struct ag_kernel *kernel;
    const struct ag_strip *strips;
    uint32_t strip_count, column_count;
    struct ag_mark *corners;
    uint32_t *nodes;    /* by corner */
    uint32_t *columns;  /* by station: the carrier of its vertical */
    uint32_t *carriers; /* by track, counted on from the columns */
    uint32_t *parents;  /* by strip: a forest of the parts */
    struct event *events;
    size_t event_count;
};

static int compare_stations(void *closure, uint32_t a, uint32_t b)
{
    const struct builder *builder = closure;
    return ag_compare_stations(builder->kernel, builder->strips[a / 2].ends[a % 2], builder->strips[b / 2].ends[b % 2]);
}

static uint32_t column_of(const struct builder *builder, uint32_t corner)
{
    return builder->columns[corner / 4 * 2 + corner % 2];
}

static int compare_corners(void *closure, uint32_t a, uint32_t b)
{
    const struct builder *builder = closure;
    if (column_of(builder, a) != column_of(builder, b))
        return column_of(builder, a) < column_of(builder, b) ? -1 : 1;
    return ag_compare_heights(builder->kernel, &builder->corners[a], &builder->corners[b]);
}

static bool is_given_point(const struct ag_mark *mark)
{
    return mark->at_station && mark->station.point && mark->station.point->kind == AG_LAZY_RATIONAL;
}

static bool number_nodes(struct builder *builder, struct ag_border *border)
{
    const uint32_t count = 4 * builder->strip_count;
    builder->column_count = ag_rank(builder->columns, count / 2, compare_stations, builder);
    if (builder->column_count == AG_NONE)
        return false;
    for (uint32_t i = 0; i < count; i++)
        builder->corners[i] = ag_strip_corner(builder->kernel, &builder->strips[i / 4], i % 2, i / 2 % 2);
    border->node_count = ag_rank(builder->nodes, count, compare_corners, builder);
    if (border->node_count == AG_NONE)
        return false;
    for (uint32_t i = 0; i < count; i++)
        border->nodes[builder->nodes[i]] = builder->corners[i];
    /* Another construction might not show that the point is rational. */
    for (uint32_t i = 0; i < count; i++)
        if (is_given_point(&builder->corners[i]))
            border->nodes[builder->nodes[i]] = builder->corners[i];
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
    return ag_compare_tracks(builder->kernel, builder->strips[a / 2].tracks[a % 2],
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
    if (ag_rank(builder->carriers, 2 * builder->strip_count, compare_tracks, builder) == AG_NONE)
        return false;
    for (uint32_t i = 0; i < 2 * builder->strip_count; i++) {
        const uint32_t foot = i / 2 * 4 + i % 2;
        add_side(builder, builder->columns[i], foot, foot + 2, i % 2 == 1);
        add_side(builder, builder->column_count + builder->carriers[i], 2 * i, 2 * i + 1, i % 2 == 0);
    }
    qsort(builder->events, builder->event_count, sizeof *builder->events, compare_events);
    return true;
}

static void link_nodes(struct builder *builder, struct ag_border *border)
{
    uint32_t beside[2] = {AG_NONE, AG_NONE}; /* the strips on the right and on the left */
    for (size_t i = 0; i + 1 < builder->event_count; i++) {
        const struct event *event = &builder->events[i];
        beside[event->on_left] = event->starts ? event->strip : AG_NONE;
        const uint32_t ends[2] = {event->node, event[1].node};
        const bool left = beside[1] != AG_NONE;
        if (ends[0] == ends[1] || (beside[0] == AG_NONE && !left))
            continue;
        if (beside[0] != AG_NONE && left) {
            const uint32_t part = ag_forest_root(builder->parents, beside[1]);
            builder->parents[ag_forest_root(builder->parents, beside[0])] = part;
            continue;
        }
        const struct ag_wall *wall =
            event->carrier < builder->column_count ? NULL : builder->strips[beside[left]].tracks[!left].wall;
        border->links[border->link_count++] =
            (struct ag_border_link){wall, ends[!left], ends[left], event->carrier, beside[left]};
    }
    for (uint32_t i = 0; i < border->link_count; i++)
        border->links[i].part = ag_forest_root(builder->parents, border->links[i].part);
}

bool ag_border_init(struct ag_border *border, struct ag_kernel *kernel, const struct ag_strip *strips, size_t count)
{
    *border = (struct ag_border){0};
    if (count >= AG_NONE / 8)
        return false;
    struct builder builder = {.kernel = kernel,
                              .strips = strips,
                              .strip_count = (uint32_t)count,
                              .corners = ag_allocate(4 * count, sizeof *builder.corners),
                              .nodes = ag_allocate(4 * count, sizeof *builder.nodes),
                              .columns = ag_allocate(2 * count, sizeof *builder.columns),
                              .carriers = ag_allocate(2 * count, sizeof *builder.carriers),
                              .parents = ag_forest_new((uint32_t)count),
                              .events = ag_allocate(8 * count, sizeof *builder.events)};
    border->nodes = ag_allocate(4 * count, sizeof *border->nodes);
    border->links = ag_allocate(8 * count, sizeof *border->links);
    bool ok = builder.corners && builder.nodes && builder.columns && builder.carriers && builder.parents &&
              builder.events && border->nodes && border->links && number_nodes(&builder, border) &&
              list_events(&builder);
    if (ok)
        link_nodes(&builder, border);
    free(builder.corners);
    free(builder.nodes);
    free(builder.columns);
    free(builder.carriers);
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

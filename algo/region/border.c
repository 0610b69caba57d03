/* Exact sorts number the faces' corners and the lines that carry their sides; the rest is counting.  On each line, a
   stretch with a face on both sides joins the two, and one with a face on one side is a link.  An arc is part of a
   wall or ends a range, and so always a link. */
#include "algo/region/border.h"

#include <stdlib.h>

#include "algo/forest.h"
#include "algo/rank.h"

struct side {
    const struct ag_face_side *of_face;
    uint32_t face, next;
};

/* A straight side starts or stops.  Lines run from lesser nodes to greater ones. */
struct event {
    uint32_t carrier, node, face;
    bool starts, on_left;
};

struct builder {
    struct ag_kernel *kernel;
    struct side *sides;
    uint32_t *nodes;    /* by side, of its start */
    uint32_t *straight; /* the sides that are */
    uint32_t *carriers; /* of those */
    uint32_t *parents;  /* by face: a forest of the parts */
    struct event *events;
    uint32_t side_count, straight_count;
};

static void list_sides(struct builder *builder, const struct ag_face *faces, uint32_t count)
{
    for (uint32_t face = 0, first = 0; face < count; first += faces[face++].count)
        for (uint32_t i = 0; i < faces[face].count; i++) {
            builder->sides[first + i] = (struct side){&faces[face].sides[i], face, first + (i + 1) % faces[face].count};
            if (!faces[face].sides[i].subarc)
                builder->straight[builder->straight_count++] = first + i;
        }
}

static int compare_corners(void *closure, uint32_t a, uint32_t b)
{
    const struct builder *builder = closure;
    return ag_lazy_compare(builder->kernel, builder->sides[a].of_face->from, builder->sides[b].of_face->from);
}

/* Another construction might not show that a point is rational, so the simplest stands for all. */
static bool number_nodes(struct builder *builder, struct ag_border *border)
{
    border->node_count = ag_rank(builder->nodes, builder->side_count, compare_corners, builder);
    for (uint32_t i = 0; border->node_count != AG_NONE && i < builder->side_count; i++) {
        const struct ag_lazy_point **node = &border->nodes[builder->nodes[i]], *point = builder->sides[i].of_face->from;
        if (!*node || point->kind < (*node)->kind)
            *node = point;
    }
    return border->node_count != AG_NONE;
}

static int compare_lines(void *closure, uint32_t a, uint32_t b)
{
    const struct builder *builder = closure;
    return ag_compare_lines(builder->kernel, builder->sides[builder->straight[a]].of_face->line,
                            builder->sides[builder->straight[b]].of_face->line);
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
    if (ag_rank(builder->carriers, builder->straight_count, compare_lines, builder) == AG_NONE)
        return false;
    for (size_t i = 0; i < builder->straight_count; i++) {
        const struct side *side = &builder->sides[builder->straight[i]];
        const uint32_t from = builder->nodes[builder->straight[i]], to = builder->nodes[side->next];
        builder->events[2 * i] = (struct event){builder->carriers[i], from, side->face, from < to, from < to};
        builder->events[2 * i + 1] = (struct event){builder->carriers[i], to, side->face, from > to, from < to};
    }
    qsort(builder->events, 2 * (size_t)builder->straight_count, sizeof *builder->events, compare_events);
    return true;
}

static void link_nodes(struct builder *builder, struct ag_border *border)
{
    uint32_t beside[2] = {AG_NONE, AG_NONE}; /* the faces on the right and on the left */
    for (size_t i = 0; i + 1 < 2 * (size_t)builder->straight_count; i++) {
        const struct event *event = &builder->events[i];
        beside[event->on_left] = event->starts ? event->face : AG_NONE;
        const uint32_t ends[2] = {event->node, event[1].node};
        const bool left = beside[1] != AG_NONE;
        if (ends[0] == ends[1] || (beside[0] == AG_NONE && !left))
            continue;
        if (beside[0] != AG_NONE && left) {
            const uint32_t part = ag_forest_root(builder->parents, beside[1]);
            builder->parents[ag_forest_root(builder->parents, beside[0])] = part;
            continue;
        }
        border->links[border->link_count++] =
            (struct ag_border_link){NULL, ends[!left], ends[left], event->carrier, beside[left]};
    }
    for (uint32_t i = 0; i < builder->side_count; i++) {
        const struct side *side = &builder->sides[i];
        if (side->of_face->subarc)
            border->links[border->link_count++] = (struct ag_border_link){
                side->of_face->subarc, builder->nodes[i], builder->nodes[side->next], AG_NONE, side->face};
    }
    for (uint32_t i = 0; i < border->link_count; i++)
        border->links[i].part = ag_forest_root(builder->parents, border->links[i].part);
}

bool ag_border_init(struct ag_border *border, struct ag_kernel *kernel, const struct ag_face *faces, size_t count)
{
    *border = (struct ag_border){0};
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += faces[i].count;
    if (total >= AG_NONE / 2)
        return false;
    struct builder builder = {.kernel = kernel,
                              .sides = ag_allocate(total, sizeof *builder.sides),
                              .nodes = ag_allocate(total, sizeof *builder.nodes),
                              .straight = ag_allocate(total, sizeof *builder.straight),
                              .carriers = ag_allocate(total, sizeof *builder.carriers),
                              .parents = ag_forest_new((uint32_t)count),
                              .events = ag_allocate(2 * total, sizeof *builder.events),
                              .side_count = (uint32_t)total};
    border->nodes = (const struct ag_lazy_point **)ag_allocate_zeroed(total, sizeof(struct ag_lazy_point *));
    border->links = ag_allocate(2 * total, sizeof *border->links);
    bool ok = builder.sides && builder.nodes && builder.straight && builder.carriers && builder.parents &&
              builder.events && border->nodes && border->links;
    if (ok)
        list_sides(&builder, faces, (uint32_t)count);
    ok = ok && number_nodes(&builder, border) && list_events(&builder);
    if (ok)
        link_nodes(&builder, border);
    free(builder.sides);
    free(builder.nodes);
    free(builder.straight);
    free(builder.carriers);
    free(builder.parents);
    free(builder.events);
    return ok;
}

void ag_border_clear(struct ag_border *border)
{
    free((void *)border->nodes);
    free(border->links);
    *border = (struct ag_border){0};
}

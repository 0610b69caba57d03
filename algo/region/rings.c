/* The rings round one connected part touch each other in no cycle, or they would cut it in two.  So any walk along the
   part's links that comes back to a node has closed one of them, and no angles are needed.  For the same reason only
   the shell has both the part's least node and its greatest. */
#include "algo/region/rings.h"

#include <stdlib.h>

#include "algo/drawing/walls.h"

/* A ring, as a run of the tracer's `turns`. */
struct loop {
    uint32_t first, count;
    uint32_t part, least, greatest;
};

struct junction {
    uint32_t unused; /* a list of the links that leave the node */
    uint32_t degree;
    uint32_t depth; /* where the walk left the node, or AG_NONE */
    /* Rings that touch must round the node alike. */
    const struct ag_subarc *subarc;        /* of any link there that has one */
    const struct ag_lazy_point *beside[2]; /* its neighbours in the first ring */
};

struct tracer {
    struct ag_kernel *kernel;
    const struct ag_border *border;
    struct junction *junctions; /* by node */
    uint32_t *next_unused;      /* by link */
    uint32_t *walk, *turns;     /* links: those of the walk in hand, and those that leave corners */
    struct loop *loops;
    uint32_t turn_count, loop_count;
    const struct ag_gallery *gallery;
    slong bits;
};

static void list_links(struct tracer *tracer)
{
    const struct ag_border *border = tracer->border;
    for (uint32_t node = 0; node < border->node_count; node++)
        tracer->junctions[node] = (struct junction){.unused = AG_NONE, .depth = AG_NONE};
    for (uint32_t link = 0; link < border->link_count; link++) {
        struct junction *junction = &tracer->junctions[border->links[link].from];
        tracer->next_unused[link] = junction->unused;
        junction->unused = link;
        junction->degree++;
        if (border->links[link].subarc)
            junction->subarc = tracer->junctions[border->links[link].to].subarc = border->links[link].subarc;
    }
}

/* As many links of a part leave a node as reach it, so there is one. */
static uint32_t take_link(struct tracer *tracer, uint32_t node, uint32_t part)
{
    uint32_t *entry = &tracer->junctions[node].unused;
    while (tracer->border->links[*entry].part != part)
        entry = &tracer->next_unused[*entry];
    const uint32_t link = *entry;
    *entry = tracer->next_unused[link];
    return link;
}

/* Whether a link is on the same line or arc as the one before it. */
static bool goes_on(const struct tracer *tracer, const struct ag_border_link *before, const struct ag_border_link *link)
{
    if (tracer->junctions[link->from].degree > 1 || link->carrier != before->carrier)
        return false;
    return !link->subarc || link->subarc->curve.arc == before->subarc->curve.arc;
}

/* Whether a link can be one side with those before it, from the given one on. */
static bool can_extend(const struct tracer *tracer, const struct ag_border_link *first,
                       const struct ag_border_link *link)
{
    const struct ag_lazy_point *const *nodes = tracer->border->nodes;
    return !link->subarc ||
           ag_subarc_is_short(tracer->kernel, &(struct ag_subarc){.curve = link->subarc->curve,
                                                                  .ends = {nodes[first->from], nodes[link->to]}});
}

static void close_loop(struct tracer *tracer, const uint32_t *walk, uint32_t length)
{
    const struct ag_border_link *links = tracer->border->links;
    uint32_t start = 0, least = AG_NONE, greatest = 0;
    for (uint32_t i = 0; i < length; i++) {
        const uint32_t node = links[walk[i]].from;
        tracer->junctions[node].depth = AG_NONE;
        least = node < least ? node : least;
        greatest = node > greatest ? node : greatest;
        start = goes_on(tracer, &links[walk[(i + length - 1) % length]], &links[walk[i]]) ? start : i;
    }
    const uint32_t first = tracer->turn_count;
    for (uint32_t i = start; i < start + length; i++) {
        const struct ag_border_link *link = &links[walk[i % length]], *before = &links[walk[(i + length - 1) % length]];
        if (!goes_on(tracer, before, link) || !can_extend(tracer, &links[tracer->turns[tracer->turn_count - 1]], link))
            tracer->turns[tracer->turn_count++] = walk[i % length];
    }
    tracer->loops[tracer->loop_count++] =
        (struct loop){first, tracer->turn_count - first, links[walk[0]].part, least, greatest};
}

static void walk_from(struct tracer *tracer, uint32_t node)
{
    const struct ag_border_link *links = tracer->border->links;
    const uint32_t part = links[tracer->junctions[node].unused].part;
    uint32_t length = 0;
    do {
        tracer->junctions[node].depth = length;
        tracer->walk[length] = take_link(tracer, node, part);
        node = links[tracer->walk[length++]].to;
        const uint32_t depth = tracer->junctions[node].depth;
        if (depth != AG_NONE) {
            close_loop(tracer, tracer->walk + depth, length - depth);
            length = depth;
        }
    } while (length > 0);
}

static int compare_loops(const void *left, const void *right)
{
    const struct loop *a = left, *b = right;
    if (a->part != b->part)
        return a->part < b->part ? -1 : 1;
    if (a->least != b->least)
        return a->least < b->least ? -1 : 1;
    return (a->greatest < b->greatest) - (a->greatest > b->greatest);
}

static fmpq *new_equation(const struct ag_gallery *gallery, const struct ag_curve *curve)
{
    fmpq *terms = flint_malloc(AG_TERMS * sizeof *terms);
    struct ag_stroke stroke;
    ag_stroke_init(&stroke);
    ag_stroke_of_wall(&stroke, gallery, curve);
    ag_equation_init(terms, &stroke);
    ag_stroke_clear(&stroke);
    return terms;
}

static void add_corner(struct ag_region *region, struct ag_kernel *kernel, const struct tracer *tracer,
                       const struct loop *loop, uint32_t index)
{
    const struct ag_border *border = tracer->border;
    const uint32_t *turns = tracer->turns + loop->first;
    const struct ag_border_link *link = &border->links[turns[index]];
    const struct ag_border_link *before = &border->links[turns[(index + loop->count - 1) % loop->count]];
    const struct ag_lazy_point *here = border->nodes[link->from];
    const struct ag_lazy_point *next = border->nodes[border->links[turns[(index + 1) % loop->count]].from];
    struct junction *junction = &tracer->junctions[link->from];
    if (!junction->beside[0]) {
        junction->beside[0] = border->nodes[before->from];
        junction->beside[1] = next;
    }

    struct ag_region_corner *corner = &region->corners[region->corner_count++];
    *corner = (struct ag_region_corner){.weight = 1, .curved = link->subarc != NULL};
    ag_exact_point_init(&corner->point);
    ag_exact_point_init(&corner->shoulder);
    const struct ag_subarc *own = link->subarc ? link->subarc : before->subarc;
    region->is_rounded |=
        !ag_corner_value(kernel, &corner->point, here, own ? own : junction->subarc, junction->beside, tracer->bits);
    if (link->subarc) {
        corner->weight = ag_arc_shoulder(kernel, &corner->shoulder, link->subarc, here, next);
        corner->equation = new_equation(tracer->gallery, &link->subarc->curve);
        corner->bend = (int8_t)ag_subarc_bend(link->subarc);
    }
}

static void reverse(struct ag_region_corner *corners, uint32_t count)
{
    for (uint32_t i = 0; i < count / 2; i++) {
        const struct ag_region_corner moved = corners[i];
        corners[i] = corners[count - 1 - i];
        corners[count - 1 - i] = moved;
    }
}

static void start_at_least(struct ag_region_corner *corners, uint32_t count)
{
    uint32_t least = 0;
    for (uint32_t i = 1; i < count; i++) {
        const int by_x = fmpq_cmp(corners[i].point.x, corners[least].point.x);
        least = by_x < 0 || (by_x == 0 && fmpq_cmp(corners[i].point.y, corners[least].point.y) < 0) ? i : least;
    }
    reverse(corners, least);
    reverse(corners + least, count - least);
    reverse(corners, count);
}

static bool fill_region(struct ag_region *region, struct ag_kernel *kernel, const struct tracer *tracer)
{
    region->corners = ag_allocate(tracer->turn_count, sizeof *region->corners);
    region->rings = ag_allocate(tracer->loop_count, sizeof *region->rings);
    if (!region->corners || !region->rings)
        return false;
    for (uint32_t i = 0; i < tracer->loop_count; i++) {
        const struct loop *loop = &tracer->loops[i];
        region->rings[region->ring_count++] =
            (struct ag_region_ring){region->corner_count, loop->count, i > 0 && loop[-1].part == loop->part};
        for (uint32_t index = 0; index < loop->count; index++)
            add_corner(region, kernel, tracer, loop, index);
        start_at_least(region->corners + region->corner_count - loop->count, loop->count);
    }
    return true;
}

bool ag_trace_rings(struct ag_region *region, struct ag_kernel *kernel, const struct ag_border *border,
                    const struct ag_gallery *gallery, slong bits)
{
    struct tracer tracer = {.kernel = kernel,
                            .gallery = gallery,
                            .bits = bits,
                            .border = border,
                            .junctions = ag_allocate(border->node_count, sizeof *tracer.junctions),
                            .next_unused = ag_allocate(border->link_count, sizeof *tracer.next_unused),
                            .walk = ag_allocate(border->link_count, sizeof *tracer.walk),
                            .turns = ag_allocate(border->link_count, sizeof *tracer.turns),
                            .loops = ag_allocate(border->link_count / 2, sizeof *tracer.loops)};
    bool ok = tracer.junctions && tracer.next_unused && tracer.walk && tracer.turns && tracer.loops;
    if (ok) {
        list_links(&tracer);
        for (uint32_t node = 0; node < border->node_count; node++)
            while (tracer.junctions[node].unused != AG_NONE)
                walk_from(&tracer, node);
        qsort(tracer.loops, tracer.loop_count, sizeof *tracer.loops, compare_loops);
        ok = fill_region(region, kernel, &tracer);
    }
    free(tracer.junctions);
    free(tracer.next_unused);
    free(tracer.walk);
    free(tracer.turns);
    free(tracer.loops);
    return ok;
}

/* Cuts a patch into strips.  Its lower and upper chains are followed together from left to right.  A strip ends where
   either has a corner, or crosses a curved floor or ceiling. */
#include "algo/visibility/strips.h"

/* One side of the patch, on a chain.  Arrays of spans go by the cell's side. */
struct chain {
    uint32_t corner; /* that the side leaves */
    const struct ag_line *line;
    const struct ag_lazy_point *ends[2];
    struct ag_station spans[2][2];
    bool dips[2]; /* there is a span */
};

struct clipper {
    struct ag_kernel *kernel;
    const struct ag_patch *patch;
    const struct ag_wall *walls[2]; /* NULL where straight */
    struct chain chains[2];
};

static const struct ag_lazy_point *point_after(const struct ag_patch *patch, uint32_t corner)
{
    return patch->corners[(corner + 1) % patch->count].point;
}

/* 1 for a side of the lower chain, -1 for one of the upper chain, 0 for one without width. */
static int chain_of(const struct clipper *clipper, uint32_t corner)
{
    const struct ag_corner *side = &clipper->patch->corners[corner];
    if (side->line->kind == AG_LINE_VERTICAL)
        return 0;
    return ag_compare_x(clipper->kernel, point_after(clipper->patch, corner), side->point);
}

/* The next side with width, counter-clockwise (0) or clockwise (1): rightward on the chain of that number. */
static uint32_t next_side(const struct clipper *clipper, uint32_t corner, uint32_t side)
{
    const uint32_t count = clipper->patch->count;
    do
        corner = (corner + (side == 0 ? 1 : count - 1)) % count;
    while (chain_of(clipper, corner) == 0);
    return corner;
}

/* Moves a chain on to its next side.  False at its end. */
static bool advance(struct clipper *clipper, uint32_t side)
{
    struct chain *chain = &clipper->chains[side];
    chain->corner = next_side(clipper, chain->corner, side);
    if (chain_of(clipper, chain->corner) != ag_inward(side))
        return false;
    chain->line = clipper->patch->corners[chain->corner].line;
    chain->ends[side] = clipper->patch->corners[chain->corner].point;
    chain->ends[!side] = point_after(clipper->patch, chain->corner);
    for (uint32_t i = 0; i < 2; i++)
        chain->dips[i] = clipper->walls[i] && ag_hollow_span(clipper->kernel, chain->spans[i], clipper->walls[i],
                                                             chain->line, chain->ends[0], chain->ends[1]);
    return true;
}

/* Each chain starts on the leftmost side of the other. */
static void start_chains(struct clipper *clipper)
{
    uint32_t upper = next_side(clipper, 0, 0), lower = next_side(clipper, upper, 0);
    while (chain_of(clipper, upper) > 0 || chain_of(clipper, lower) < 0) {
        upper = lower;
        lower = next_side(clipper, lower, 0);
    }
    clipper->chains[0].corner = upper;
    clipper->chains[1].corner = lower;
    advance(clipper, 0);
    advance(clipper, 1);
}

/* Is a chain on the cell's side of a wall just after the strip's start?  Cuts the strip short where that changes. */
static bool is_within(const struct clipper *clipper, struct ag_strip *strip, const struct chain *chain, uint32_t side)
{
    const struct ag_wall *wall = clipper->walls[side];
    if (!wall)
        return true;
    bool hollow = false;
    for (uint32_t end = 0; chain->dips[side] && end < 2; end++) {
        const struct ag_station change = chain->spans[side][end];
        if (ag_compare_stations(clipper->kernel, change, strip->ends[0]) > 0) {
            if (ag_compare_stations(clipper->kernel, change, strip->ends[1]) < 0)
                strip->ends[1] = change;
            hollow = end == 1;
            break;
        }
    }
    return hollow == (ag_wall_bend(wall) == ag_inward(side));
}

/* Fills the tracks of a strip, and may cut it short.  False if the patch is outside the cell there. */
static bool fit_strip(const struct clipper *clipper, struct ag_strip *strip)
{
    for (uint32_t side = 0; side < 2; side++)
        if (!is_within(clipper, strip, &clipper->chains[!side], side))
            return false;
    for (uint32_t side = 0; side < 2; side++)
        strip->tracks[side] = is_within(clipper, strip, &clipper->chains[side], side)
                                  ? (struct ag_track){clipper->chains[side].line, NULL}
                                  : (struct ag_track){NULL, clipper->walls[side]};
    return true;
}

bool ag_patch_strips(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, uint32_t cell,
                     const struct ag_patch *patch, const struct ag_strip_sink *sink)
{
    struct clipper clipper = {.kernel = kernel, .patch = patch};
    for (uint32_t side = 0; side < 2; side++)
        if (ag_cell_wall(map, cell, side)->x_arc.curve.arc)
            clipper.walls[side] = ag_cell_wall(map, cell, side);
    start_chains(&clipper);
    struct ag_station from = {clipper.chains[0].ends[0], NULL};
    for (;;) {
        const int order = ag_compare_x(kernel, clipper.chains[0].ends[1], clipper.chains[1].ends[1]);
        const struct ag_station to = {clipper.chains[order > 0].ends[1], NULL};
        while (from.point != to.point) {
            struct ag_strip strip = {.ends = {from, to}};
            if (fit_strip(&clipper, &strip) && !sink->take(sink->closure, &strip))
                return false;
            from = strip.ends[1];
        }
        if ((order <= 0 && !advance(&clipper, 0)) || (order >= 0 && !advance(&clipper, 1)))
            return true;
    }
}

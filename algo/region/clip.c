/* Cuts a patch down to its cell.  Its part on the hollow side of the convex subarc is still convex.  Of that shape's
   outline, each run that stays off the hollow side of the concave subarc then bounds a face of its own. */
#include "algo/region/survey.h"

/* A side of the shape, with its end and the direction of its line. */
struct piece {
    struct ag_face_side side;
    const struct ag_lazy_point *to;
    int way;
    bool starts_run; /* its start is on the concave subarc */
};

struct outline {
    struct piece *pieces;
    uint32_t count;
};

static struct outline new_outline(struct ag_kernel *kernel, uint32_t capacity)
{
    return (struct outline){ag_arena_take(&kernel->arena, capacity * sizeof(struct piece)), 0};
}

static void add_part(struct outline *outline, struct piece piece, const struct ag_lazy_point *from,
                     const struct ag_lazy_point *to)
{
    piece.side.from = from;
    piece.to = to;
    if (from != to)
        outline->pieces[outline->count++] = piece;
}

/* The straight sides, without the arcs between them. */
static struct outline within_convex(struct ag_kernel *kernel, const struct ag_patch *patch,
                                    const struct ag_subarc *convex)
{
    struct outline outline = new_outline(kernel, patch->count);
    for (uint32_t i = 0; i < patch->count; i++) {
        const struct ag_corner *corner = &patch->corners[i];
        const struct ag_lazy_point *const ends[2] = {corner->point, patch->corners[(i + 1) % patch->count].point};
        const struct ag_lazy_point *span[2] = {ends[0], ends[1]};
        if (!convex || ag_hollow_span(kernel, span, convex, corner->line, corner->inward, ends))
            add_part(&outline, (struct piece){.side.line = corner->line, .way = corner->inward}, span[0], span[1]);
    }
    return outline;
}

/* Adds those arcs, which never enter the hollow side of the concave subarc, and keeps of the rest what does not. */
static struct outline outside_concave(struct ag_kernel *kernel, struct outline straight,
                                      const struct ag_fringe_cell *cell)
{
    struct outline outline = new_outline(kernel, 3 * straight.count);
    for (uint32_t i = 0; i < straight.count; i++) {
        struct piece piece = straight.pieces[i];
        const struct ag_lazy_point *const ends[2] = {piece.side.from, piece.to};
        const struct ag_lazy_point *span[2] = {ends[1], ends[1]};
        const bool meets =
            cell->concave && ag_hollow_span(kernel, span, cell->concave, piece.side.line, piece.way, ends);
        add_part(&outline, piece, ends[0], span[0]);
        piece.starts_run = meets;
        add_part(&outline, piece, span[1], ends[1]);
        add_part(&outline, (struct piece){.side.subarc = cell->convex, .starts_run = meets && span[1] == ends[1]},
                 ends[1], straight.pieces[(i + 1) % straight.count].side.from);
    }
    return outline;
}

bool ag_patch_faces(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                    const struct ag_face_sink *sink)
{
    const struct ag_fringe_cell *curved = ag_curved_cell(scene, patch->cell);
    struct outline outline = within_convex(kernel, patch, curved ? curved->convex : NULL);
    if (curved)
        outline = outside_concave(kernel, outline, curved);
    uint32_t first = 0;
    while (first + 1 < outline.count && !outline.pieces[first].starts_run)
        first++;
    struct ag_face_side *sides = ag_arena_take(&kernel->arena, 2 * (size_t)outline.count * sizeof *sides);
    for (uint32_t i = first, count = 0; i < first + outline.count; i++) {
        const struct piece *piece = &outline.pieces[i % outline.count];
        sides[count++] = piece->side;
        if (i + 1 < first + outline.count && !outline.pieces[(i + 1) % outline.count].starts_run)
            continue;
        if (curved && piece->to != sides[0].from)
            sides[count++] = (struct ag_face_side){piece->to, NULL, curved->concave};
        if (!sink->take(sink->closure, &(struct ag_face){sides, count}))
            return false;
        sides += count;
        count = 0;
    }
    return true;
}

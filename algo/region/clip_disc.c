/* Cuts a face by a quarter of a circle, in whose quadrant it lies.

   Its outline is broken wherever it has a point of the circle, and the runs that are strictly on the wanted side are
   kept.  That is what a slightly smaller disc would keep inside, or a slightly larger one outside, and so touching
   needs no case of its own.  The quarter starts outside the face, and then enters and leaves it in turn.  So the kth
   end of a run along the quarter is joined to the kth start. */
#include "algo/region/survey.h"

struct piece {
    struct ag_face_side side;
    const struct ag_lazy_point *to;
    int sign;        /* of the power along it */
    bool is_broken;  /* it starts on the circle */
    uint32_t sequel; /* for the last piece of a run, the first of the run that follows */
};

struct cutting {
    struct ag_kernel *kernel;
    const struct ag_disc *disc;
    const struct ag_subarc *quarter;
    struct piece *pieces;
    uint32_t count;
};

static void add_piece(struct cutting *cutting, struct ag_face_side side, const struct ag_lazy_point *const ends[2],
                      int sign, bool is_broken)
{
    side.from = ends[0];
    if (ends[0] != ends[1])
        cutting->pieces[cutting->count++] = (struct piece){side, ends[1], sign, is_broken, AG_NONE};
}

static void add_straight(struct cutting *cutting, struct ag_face_side side, const struct ag_lazy_point *const ends[2],
                         const int signs[2])
{
    struct ag_kernel *kernel = cutting->kernel;
    const struct ag_lazy_point *points[4] = {ends[0], ends[0], ends[1], ends[1]};
    if ((signs[0] > 0 || signs[1] > 0) && (ag_disc_misses_segment(cutting->disc, ends[0], ends[1]) ||
                                           !ag_hollow_span(kernel, points + 1, cutting->quarter, side.line,
                                                           ag_line_order(kernel, side.line, ends[0], ends[1]), ends))) {
        add_piece(cutting, side, ends, 1, false);
        return;
    }
    add_piece(cutting, side, points, 1, false);
    add_piece(cutting, side, points + 1, -1, signs[0] >= 0);
    add_piece(cutting, side, points + 2, 1, true);
}

static void add_curved(struct cutting *cutting, struct ag_face_side side, const struct ag_lazy_point *const ends[2],
                       const int signs[2])
{
    struct ag_kernel *kernel = cutting->kernel;
    const struct ag_lazy_point *points[6] = {ends[0]};
    const uint32_t last = ag_disc_meetings(kernel, points + 1, cutting->disc, side.subarc, ends);
    points[last + 1] = ends[1];
    for (uint32_t i = 0; i <= last; i++) {
        int sign = i == 0 && signs[0] != 0 ? signs[0] : i == last ? signs[1] : 0;
        if (sign == 0)
            sign = ag_disc_side(kernel, cutting->disc,
                                ag_arc_middle(kernel, &side.subarc->curve, points[i], points[i + 1]));
        add_piece(cutting, side, points + i, sign, i > 0 || signs[0] == 0);
    }
}

/* Into a list of pieces that is sorted along the quarter, by their starts or by their ends. */
static void insert(const struct cutting *cutting, uint32_t *list, uint32_t length, uint32_t piece, bool by_end)
{
    const struct piece *pieces = cutting->pieces;
    for (; length > 0; length--) {
        const struct piece *before = &pieces[list[length - 1]];
        if (ag_lazy_orient(cutting->kernel, cutting->disc->centre, by_end ? before->to : before->side.from,
                           by_end ? pieces[piece].to : pieces[piece].side.from) > 0)
            break;
        list[length] = list[length - 1];
    }
    list[length] = piece;
}

static void join_runs(const struct cutting *cutting, int wanted)
{
    uint32_t *starts = ag_arena_take(&cutting->kernel->arena, 2 * (size_t)cutting->count * sizeof *starts);
    uint32_t *ends = starts + cutting->count, start_count = 0, end_count = 0;
    for (uint32_t i = 0; i < cutting->count; i++) {
        if (cutting->pieces[i].sign != wanted)
            continue;
        if (cutting->pieces[i].is_broken)
            insert(cutting, starts, start_count++, i, false);
        if (cutting->pieces[(i + 1) % cutting->count].is_broken)
            insert(cutting, ends, end_count++, i, true);
    }
    for (uint32_t i = 0; i < end_count; i++)
        cutting->pieces[ends[i]].sequel = starts[i];
}

/* The pieces that it takes lose their sign. */
static struct ag_face trace_face(const struct cutting *cutting, uint32_t index)
{
    struct ag_face_side *sides = ag_arena_take(&cutting->kernel->arena, 2 * (size_t)cutting->count * sizeof *sides);
    uint32_t count = 0;
    for (struct piece *piece = &cutting->pieces[index]; piece->sign != 0; piece = &cutting->pieces[index]) {
        piece->sign = 0;
        sides[count++] = piece->side;
        index = piece->sequel != AG_NONE ? piece->sequel : (index + 1) % cutting->count;
        if (piece->to != cutting->pieces[index].side.from)
            sides[count++] = (struct ag_face_side){piece->to, NULL, cutting->quarter};
    }
    return (struct ag_face){sides, count};
}

struct request {
    struct ag_kernel *kernel;
    const struct ag_part *part;
    int wanted;
    const struct ag_face_sink *sink;
};

static bool cut_face(void *closure, const struct ag_face *face)
{
    const struct request *request = closure;
    struct ag_kernel *kernel = request->kernel;
    const struct ag_disc *disc = request->part->disc;
    struct cutting cutting = {kernel, disc, &disc->quarters[request->part->quadrant][request->wanted > 0],
                              ag_arena_take(&kernel->arena, 5 * (size_t)face->count * sizeof(struct piece)), 0};
    int signs[2] = {0, ag_disc_side(kernel, disc, face->sides[0].from)};
    for (uint32_t i = 0; i < face->count; i++) {
        const struct ag_lazy_point *const ends[2] = {face->sides[i].from, face->sides[(i + 1) % face->count].from};
        signs[0] = signs[1];
        signs[1] = ag_disc_side(kernel, disc, ends[1]);
        (face->sides[i].subarc ? add_curved : add_straight)(&cutting, face->sides[i], ends, signs);
    }
    join_runs(&cutting, request->wanted);
    for (uint32_t i = 0; i < cutting.count; i++)
        if (cutting.pieces[i].sign == request->wanted) {
            const struct ag_face kept = trace_face(&cutting, i);
            if (!ag_kernel_has_memory(kernel) || !request->sink->take(request->sink->closure, &kept))
                return false;
        }
    return true;
}

bool ag_part_faces(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_part *part, bool wants_lit,
                   const struct ag_face_sink *sink)
{
    if (!part->disc)
        return part->is_lit != wants_lit || ag_patch_faces(kernel, scene, part->patch, sink);
    struct request request = {kernel, part, wants_lit ? -1 : 1, sink};
    return ag_patch_faces(kernel, scene, part->patch, &(struct ag_face_sink){cut_face, &request, sink->keeps});
}

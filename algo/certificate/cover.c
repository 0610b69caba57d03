/* Each cell of the scene is a cell of the certificate, and starts as one piece.  A light that reaches a piece cuts it
   along its lines, and settles the part that it holds.  Where no light does, a probe finds more.

   Lights that had to shrink, or that come from samples of a guard, leave slivers.  There the next probes take the light
   of several guards, with more bits.  That ends if the cover has any room to spare, and is given up otherwise. */
#include "algo/certificate/certificate.h"

#include <stdlib.h>

#include "algo/certificate/lighting.h"
#include "algo/certificate/rational_wedge.h"
#include "algo/coverage/probe.h"

enum {
    FIRST_BITS = 12,
    MOST_DOUBLINGS = 7,
    MOST_ROUNDS = 40,         /* of probes in slivers, one inside the other */
    MOST_CELL_ROUNDS = 4096,  /* and in one cell in all */
    SOURCES_IN_A_SLIVER = 16, /* that one probe takes */
    MOST_CORNERS = 60,        /* of a piece; the format allows a few more, for the eye */
    MOST_LIMITS = AG_WEDGE_LINES + 2
};

struct half_plane {
    const struct ag_line *line; /* through two rational points */
    int inward;
};

/* A light of the cell in hand, as the certificate has it. */
struct lamp {
    const struct ag_light *light;
    struct half_plane limits[MOST_LIMITS];
    uint32_t limit_count;
    bool has_shrunk;
};

struct piece {
    const struct ag_patch *patch; /* NULL if it has no area in the cell */
    size_t first_lamp;            /* those before it miss the piece */
    uint32_t rounds;              /* 0 unless it may be a sliver */
};

struct prover {
    struct ag_proof_sink sink;
    const struct ag_scene *scene;
    struct ag_lighting lighting;
    struct ag_kernel scratch; /* for all that goes with the cell */
    struct ag_lookout lookout;
    const struct ag_light *newest; /* of the cell's lights that are among the lamps */
    struct lamp *lamps;
    struct piece *pieces; /* a stack */
    size_t lamp_count, lamp_capacity, piece_count, piece_capacity;
    uint32_t cell_rounds;
    struct ag_exact_point values[4], *trouble;
};

/* The functions here that put, push or add return false when out of memory. */

static bool put(struct prover *prover, enum ag_rule rule, const uint32_t *numbers, size_t number_count,
                const struct ag_lazy_point *const *points, size_t point_count)
{
    for (size_t i = 0; i < point_count; i++)
        if (points[i]->kind == AG_LAZY_RATIONAL)
            ag_point_get(&prover->values[i], points[i]->rational);
        else
            ag_lazy_value(&prover->scratch, &prover->values[i], points[i], 2);
    return prover->sink.put(prover->sink.closure,
                            &(struct ag_proof_step){rule, numbers, number_count, prover->values, point_count});
}

static bool put_cell(struct prover *prover, uint32_t cell)
{
    const struct ag_scene *scene = prover->scene;
    const struct ag_lazy_point *corners[4];
    uint32_t curves[4], count = 0;
    for (uint32_t side = 4 * cell; side < 4 * cell + 4; side++)
        if (ag_across(scene, side) != AG_NONE) {
            corners[count] = ag_side_point(scene, side, 0);
            curves[count++] = ag_side_subarc(scene, side) ? ag_across(scene, side) - AG_WALL : AG_NONE;
        }
    return put(prover, AG_RULE_CELL, curves, count, corners, count);
}

static bool put_leaf(struct prover *prover, const struct ag_light *light)
{
    const enum ag_guard_type type = prover->lighting.guards->items[light->guard].type;
    const struct ag_lazy_point *const points[] = {light->eye, light->base[0], light->base[1]};
    if (type == AG_GUARD_VERTEX || type == AG_GUARD_POINT)
        return put(prover, AG_RULE_SEEN, &light->guard, 1, NULL, 0);
    return put(prover, light->base[0] ? AG_RULE_PIVOT : AG_RULE_FROM, &light->guard, 1, points, light->base[0] ? 3 : 1);
}

static bool push_piece(struct prover *prover, struct piece piece)
{
    struct piece *pieces = ag_grow(prover->pieces, &prover->piece_capacity, prover->piece_count + 1, sizeof *pieces);
    if (!pieces)
        return false;
    prover->pieces = pieces;
    pieces[prover->piece_count++] = piece;
    return true;
}

/* ---- Lamps ---- */

static bool add_lamp(struct prover *prover, const struct ag_light *light, slong bits)
{
    struct ag_kernel *kernel = &prover->scratch;
    struct ag_wedge wedge = light->wedge;
    const enum ag_wedge_change change =
        ag_make_wedge_rational(kernel, &wedge, prover->scene, prover->lighting.cell, bits);
    if (change == AG_WEDGE_LOST)
        return ag_kernel_has_memory(kernel);
    struct lamp lamp = {.light = light, .has_shrunk = change == AG_WEDGE_SHRUNK};
    for (uint32_t i = 0; i < AG_WEDGE_LINES; i++)
        if (wedge.lines[i])
            lamp.limits[lamp.limit_count++] = (struct half_plane){wedge.lines[i], ag_inward(i % 2)};
    for (uint32_t end = 0; end < 2 && light->base[0]; end++)
        lamp.limits[lamp.limit_count++] =
            (struct half_plane){ag_join(kernel, light->base[end], light->eye), ag_inward(end)};
    struct lamp *lamps = ag_grow(prover->lamps, &prover->lamp_capacity, prover->lamp_count + 1, sizeof *lamps);
    if (!lamps)
        return false;
    prover->lamps = lamps;
    lamps[prover->lamp_count++] = lamp;
    return ag_kernel_has_memory(kernel);
}

/* One that holds the whole cell is the newest, and makes the others needless. */
static bool add_new_lamps(struct prover *prover, slong bits)
{
    const struct ag_light *newest = prover->lighting.lights[prover->lighting.cell];
    for (const struct ag_light *light = newest; light != prover->newest; light = light->next) {
        if (!add_lamp(prover, light, bits))
            return false;
        if (prover->lamp_count > 0 && prover->lamps[prover->lamp_count - 1].limit_count == 0)
            break;
    }
    prover->newest = newest;
    return true;
}

/* False if no area of the cell is on the inner side.  Else the parts are the patch's `lit` and any `dark`. */
static bool divide(struct prover *prover, struct ag_patch_parts *parts, const struct ag_patch *patch,
                   struct half_plane half)
{
    struct ag_wedge wedge = {{NULL}};
    wedge.lines[half.inward < 0] = half.line;
    return ag_patch_divide(&prover->scratch, parts, prover->scene, patch, &wedge);
}

static bool holds(struct prover *prover, const struct lamp *lamp, const struct ag_patch *patch)
{
    for (const struct half_plane *half = lamp->limits; half < lamp->limits + lamp->limit_count; half++)
        for (uint32_t i = 0; i < patch->count; i++)
            if (ag_line_side(&prover->scratch, half->line, patch->corners[i].point) == -half->inward)
                return false;
    return true;
}

static bool reaches(struct prover *prover, const struct lamp *lamp, const struct ag_patch *patch)
{
    const struct ag_arena_mark mark = prover->scratch.arena.top;
    struct ag_patch_parts parts = {.lit = patch};
    uint32_t i = 0;
    while (i < lamp->limit_count && divide(prover, &parts, parts.lit, lamp->limits[i]))
        i++;
    ag_arena_release(&prover->scratch.arena, mark);
    return i == lamp->limit_count;
}

/* One that holds all of the piece, or else the first that reaches it, or NULL. */
static const struct lamp *choose_lamp(struct prover *prover, struct piece *piece)
{
    for (size_t i = piece->first_lamp; i < prover->lamp_count; i++)
        if (holds(prover, &prover->lamps[i], piece->patch))
            return &prover->lamps[i];
    while (piece->first_lamp < prover->lamp_count)
        if (reaches(prover, &prover->lamps[piece->first_lamp++], piece->patch))
            return &prover->lamps[piece->first_lamp - 1];
    return NULL;
}

/* ---- Pieces ---- */

/* Leaves the piece its part on the inner side, and pushes the other. */
static bool put_cut(struct prover *prover, struct piece *piece, struct half_plane half)
{
    struct ag_patch_parts parts;
    if (!divide(prover, &parts, piece->patch, half) || parts.lit == piece->patch)
        return true;
    struct piece rest = *piece;
    rest.patch = parts.dark_count > 0 ? parts.dark[0] : NULL;
    piece->patch = parts.lit;
    const struct ag_lazy_point *const points[] = {half.line->anchor, half.line->toward, half.line->anchor};
    return push_piece(prover, rest) && put(prover, AG_RULE_CUT, NULL, 0, points + (half.inward < 0), 2);
}

static enum ag_proof_status give_up(struct prover *prover, enum ag_proof_status status,
                                    const struct ag_lazy_point *point)
{
    ag_lazy_value(&prover->scratch, prover->trouble, point, 64);
    return status;
}

static enum ag_proof_status probe_piece(struct prover *prover, struct piece *piece, uint32_t attempt)
{
    const struct ag_lazy_point *probe = ag_probe(&prover->scratch, prover->scene, piece->patch, attempt);
    if (piece->rounds > MOST_ROUNDS || (piece->rounds > 0 && ++prover->cell_rounds > MOST_CELL_ROUNDS))
        return give_up(prover, AG_PROOF_TIE, probe);
    const slong bits = (slong)FIRST_BITS << FLINT_MIN(piece->rounds, MOST_DOUBLINGS);
    struct ag_lookout *lookout = &prover->lookout;
    ag_lookout_start(lookout, probe, piece->patch->cell);
    uint32_t seen = 0, lit = 0;
    bool is_exact = true;
    for (const struct ag_filed_source *filed;
         lit < (piece->rounds > 0 ? SOURCES_IN_A_SLIVER : 1) && (filed = ag_lookout_next(lookout, AG_ENDLESS));
         seen++) {
        const enum ag_lighting_result result = ag_light_probe(&prover->lighting, lookout, filed, bits);
        if (result == AG_LIGHTING_NO_MEMORY)
            return AG_PROOF_NO_MEMORY;
        lit += result != AG_LIGHTING_NONE;
        is_exact = is_exact && result != AG_LIGHTING_SAMPLED;
    }
    if (lookout->view.out_of_memory || !add_new_lamps(prover, bits))
        return AG_PROOF_NO_MEMORY;
    if (seen == 0 && lookout->view.is_generic)
        return give_up(prover, AG_PROOF_GAP, probe);
    /* Past an arc, a pivot's base may have shrunk. */
    const bool may_have_shrunk = prover->scene->gallery->arc_count > 0 && prover->lighting.shining.base[0];
    piece->rounds += !is_exact || may_have_shrunk || attempt > 0;
    return AG_PROOF_OK;
}

static enum ag_proof_status settle_piece(struct prover *prover, struct piece piece)
{
    if (!piece.patch)
        return put(prover, AG_RULE_VOID, NULL, 0, NULL, 0) ? AG_PROOF_OK : AG_PROOF_NO_MEMORY;
    const struct lamp *lamp;
    for (uint32_t attempt = 0; !(lamp = choose_lamp(prover, &piece)); attempt++) {
        const enum ag_proof_status status = probe_piece(prover, &piece, attempt);
        if (status != AG_PROOF_OK)
            return status;
    }
    piece.rounds += lamp->has_shrunk;
    for (uint32_t i = 0; i < lamp->limit_count; i++)
        if (!put_cut(prover, &piece, lamp->limits[i]))
            return AG_PROOF_NO_MEMORY;
    return put_leaf(prover, lamp->light) ? AG_PROOF_OK : AG_PROOF_NO_MEMORY;
}

/* Cuts a piece with too many corners in two. */
static bool push_halves(struct prover *prover, struct piece piece)
{
    const struct ag_corner *corners = piece.patch->corners;
    struct half_plane half = {ag_join(&prover->scratch, corners[0].point, corners[piece.patch->count / 2].point), 1};
    struct ag_patch_parts parts;
    half.inward = divide(prover, &parts, piece.patch, half) ? 1 : -1;
    return put_cut(prover, &piece, half) && push_piece(prover, piece);
}

static enum ag_proof_status prove_cell(struct prover *prover, uint32_t cell)
{
    prover->lighting.cell = cell;
    prover->newest = NULL;
    prover->lamp_count = prover->cell_rounds = 0;
    const bool ok = put_cell(prover, cell) && add_new_lamps(prover, FIRST_BITS) &&
                    push_piece(prover, (struct piece){ag_patch_of_cell(&prover->scratch, prover->scene, cell), 0, 0});
    enum ag_proof_status status = ok ? AG_PROOF_OK : AG_PROOF_NO_MEMORY;
    while (status == AG_PROOF_OK && prover->piece_count > 0) {
        const struct piece piece = prover->pieces[--prover->piece_count];
        if (piece.patch && piece.patch->count + MOST_LIMITS > MOST_CORNERS)
            status = push_halves(prover, piece) ? AG_PROOF_OK : AG_PROOF_NO_MEMORY;
        else
            status = settle_piece(prover, piece);
        status = ag_kernel_has_memory(&prover->scratch) ? status : AG_PROOF_NO_MEMORY;
    }
    ag_arena_release(&prover->scratch.arena, (struct ag_arena_mark){0});
    return status;
}

enum ag_proof_status ag_prove_cover(struct ag_proof_sink sink, const struct ag_guard_index *index,
                                    const struct ag_guards *guards, struct ag_exact_point *point)
{
    struct prover prover = {
        .sink = sink, .scene = index->scene, .scratch.stats = index->kernel->stats, .trouble = point};
    prover.lookout = ag_lookout_of(index, &prover.scratch, NULL);
    for (size_t i = 0; i < 4; i++)
        ag_exact_point_init(&prover.values[i]);
    enum ag_proof_status status = ag_lighting_init(&prover.lighting, index, guards) ? AG_PROOF_OK : AG_PROOF_NO_MEMORY;
    for (uint32_t cell = 0; status == AG_PROOF_OK && cell < index->scene->cell_count; cell++)
        status = prove_cell(&prover, cell);
    for (size_t i = 0; i < 4; i++)
        ag_exact_point_clear(&prover.values[i]);
    ag_view_clear(&prover.lookout.view);
    ag_lighting_clear(&prover.lighting);
    ag_kernel_clear(&prover.scratch);
    free(prover.lamps);
    free(prover.pieces);
    return status;
}

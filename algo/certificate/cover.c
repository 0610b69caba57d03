/* Each cell of the scene is a cell of the certificate, and starts as one piece.  A light that reaches a piece cuts it
   along its lines, and settles the part that it holds.  Where no light does, a probe finds more.

   Lights that had to shrink, or that come from samples of a guard, leave slivers.  There the next probes take the light
   of several guards, with more bits.  That ends if the cover has any room to spare, and is given up otherwise. */
#include "algo/certificate/certificate.h"

#include <stdlib.h>

#include "algo/certificate/ranges.h"

enum {
    FIRST_BITS = 12,
    MOST_DOUBLINGS = 7,
    MOST_ROUNDS = 40,         /* of probes in slivers, one inside the other */
    MOST_CELL_ROUNDS = 4096,  /* and in one cell in all */
    SOURCES_IN_A_SLIVER = 16, /* that one probe takes */
    MOST_CORNERS = 60         /* of a piece; the format allows a few more, for the eye */
};

struct piece {
    const struct ag_patch *patch;      /* NULL if it has no area in the cell */
    size_t first_lamp;                 /* those before it miss the piece, or have a range */
    const struct ag_lamp_list *ranged; /* of the latter, those that it may need */
    uint32_t rounds;                   /* 0 unless it may be a sliver */
};

struct prover {
    struct ag_proof_sink sink;
    const struct ag_scene *scene;
    struct ag_lighting lighting;
    struct ag_kernel scratch; /* for all that goes with the cell */
    struct ag_lookout lookout;
    const struct ag_light *newest; /* of the cell's lights that are among the lamps */
    const struct ag_lamp **lamps;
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

/* One that holds the whole cell is the newest, and makes the others needless. */
static bool add_new_lamps(struct prover *prover, slong bits)
{
    const struct ag_light *newest = prover->lighting.lights[prover->lighting.cell];
    for (const struct ag_light *light = newest; light != prover->newest; light = light->next) {
        const struct ag_lamp *lamp = ag_lamp_of(&prover->scratch, prover->scene, prover->lighting.cell, light, bits);
        const struct ag_lamp **lamps = (const struct ag_lamp **)ag_grow(
            (void *)prover->lamps, &prover->lamp_capacity, prover->lamp_count + 1, sizeof(struct ag_lamp *));
        prover->lamps = lamps ? lamps : prover->lamps;
        if (!lamps || !ag_kernel_has_memory(&prover->scratch))
            return false;
        if (lamp)
            lamps[prover->lamp_count++] = lamp;
        if (lamp && lamp->side_count == 0 && !light->range)
            break;
    }
    prover->newest = newest;
    return true;
}

/* Of those with no range: one that holds all of the piece, or else the first that reaches it, or NULL. */
static const struct ag_lamp *choose_lamp(struct prover *prover, struct piece *piece)
{
    struct ag_kernel *kernel = &prover->scratch;
    for (size_t i = piece->first_lamp; i < prover->lamp_count; i++)
        if (!prover->lamps[i]->light->range && !ag_lamp_side_against(kernel, prover->lamps[i], piece->patch))
            return prover->lamps[i];
    while (piece->first_lamp < prover->lamp_count && ag_kernel_has_memory(kernel)) {
        const struct ag_lamp *lamp = prover->lamps[piece->first_lamp++];
        if (lamp->light->range)
            piece->ranged = ag_lamp_list_add(kernel, piece->ranged, lamp);
        else if (ag_lamp_reaches(kernel, prover->scene, lamp, piece->patch))
            return lamp;
    }
    return NULL;
}

/* ---- Pieces ---- */

/* If the line crosses the piece, it leaves it one part that has area in the cell, the inner if it can, and pushes the
   other. */
static bool put_cut(struct prover *prover, struct piece *piece, struct ag_half_plane half)
{
    struct ag_patch_parts parts;
    bool has_area = false;
    for (int tries = 0; tries < 2 && !has_area; tries++) {
        half.inward = tries == 0 ? half.inward : -half.inward;
        has_area = ag_half_plane_divide(&prover->scratch, &parts, prover->scene, piece->patch, half);
    }
    if (!has_area || parts.lit == piece->patch)
        return has_area;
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

static enum ag_proof_status look_from(struct prover *prover, struct piece *piece, const struct ag_lazy_point *probe,
                                      uint32_t attempt)
{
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
    /* Past an arc, a pivot's base may have shrunk, and so may a lamp with a range. */
    const bool may_have_shrunk =
        prover->scene->gallery->arc_count > 0 && (prover->lighting.shining.base[0] || piece->ranged);
    piece->rounds += !is_exact || may_have_shrunk || attempt > 0;
    return AG_PROOF_OK;
}

static enum ag_proof_status settle_piece(struct prover *prover, struct piece piece)
{
    if (!piece.patch)
        return put(prover, AG_RULE_VOID, NULL, 0, NULL, 0) ? AG_PROOF_OK : AG_PROOF_NO_MEMORY;
    struct ag_range_step step = {0};
    const struct ag_corner *corners = piece.patch->corners;
    if (piece.patch->count + AG_MOST_LAMP_SIDES > MOST_CORNERS)
        step.cut = (struct ag_half_plane){
            ag_join(&prover->scratch, corners[0].point, corners[piece.patch->count / 2].point), 1};
    for (uint32_t attempt = 0; !step.lamp && !step.cut.line; attempt++) {
        step = (struct ag_range_step){.lamp = choose_lamp(prover, &piece)};
        if (!step.lamp && ag_kernel_has_memory(&prover->scratch))
            step = ag_range_step(&prover->scratch, prover->scene, piece.patch, &piece.ranged, attempt);
        if (!ag_kernel_has_memory(&prover->scratch))
            return AG_PROOF_NO_MEMORY;
        const enum ag_proof_status status = step.probe ? look_from(prover, &piece, step.probe, attempt) : AG_PROOF_OK;
        if (status != AG_PROOF_OK)
            return status;
    }
    if (!step.lamp)
        return put_cut(prover, &piece, step.cut) && push_piece(prover, piece) ? AG_PROOF_OK : AG_PROOF_NO_MEMORY;
    piece.rounds += step.lamp->has_shrunk;
    for (uint32_t i = 0; i < step.lamp->side_count; i++)
        if (!put_cut(prover, &piece, step.lamp->sides[i]))
            return AG_PROOF_NO_MEMORY;
    return put_leaf(prover, step.lamp->light) ? AG_PROOF_OK : AG_PROOF_NO_MEMORY;
}

static enum ag_proof_status prove_cell(struct prover *prover, uint32_t cell)
{
    prover->lighting.cell = cell;
    prover->newest = NULL;
    prover->lamp_count = prover->cell_rounds = 0;
    const bool ok =
        put_cell(prover, cell) && add_new_lamps(prover, FIRST_BITS) &&
        push_piece(prover, (struct piece){.patch = ag_patch_of_cell(&prover->scratch, prover->scene, cell)});
    enum ag_proof_status status = ok ? AG_PROOF_OK : AG_PROOF_NO_MEMORY;
    while (status == AG_PROOF_OK && prover->piece_count > 0)
        status = settle_piece(prover, prover->pieces[--prover->piece_count]);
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
    free((void *)prover.lamps);
    free(prover.pieces);
    return status;
}

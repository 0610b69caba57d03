/* The paper's cuts, and one search in place of its tables of cases.

   The proofs show that the guards in a cut piece can always be replaced by at most a fixed number more, so that the
   piece is 2-dominated and its base's ends stay covered.  The fewest guards that do so are within that budget too. */
#include "algo/domination/induction_pieces.h"

const struct ag_cutting *ag_cutting_of(enum ag_guard_kind kind, enum ag_induction induction)
{
    /* One guard for three vertices. */
    static const struct ag_cutting mobile_reduction = {4, 7, {[4] = AG_REST_EDGE, AG_REST_TOP, AG_REST_TOP_LEFT}};
    static const struct ag_cutting mobile_contraction = {3, 7, {[3] = AG_REST_VERTEX, AG_REST_EDGE}};
    /* Two guards for five vertices, or three for seven. */
    static const struct ag_cutting edge_reduction = {
        6, 11, {[6] = AG_REST_EDGE, AG_REST_TOP, AG_REST_EDGE, AG_REST_TOP, AG_REST_TOP_LEFT}};
    /* Two guards for five vertices. */
    static const struct ag_cutting edge_contraction = {
        5, 9, {[5] = AG_REST_VERTEX, AG_REST_EDGE, AG_REST_TOP, AG_REST_TOP_LEFT}};

    if (induction == AG_INDUCTION_REDUCTION)
        return kind == AG_GUARDS_MOBILE ? &mobile_reduction : &edge_reduction;
    return kind == AG_GUARDS_MOBILE ? &mobile_contraction : &edge_contraction;
}

enum ag_rest ag_rest_of(const struct ag_cutting *cutting, const struct ag_subgraph *left,
                        const struct ag_subgraph *right)
{
    const unsigned edge_count = (unsigned)left->edge_count + right->edge_count;
    const enum ag_rest rest = cutting->rests[edge_count];
    /* Two of the largest cases are proven on the mirror image for some shapes. */
    const bool mirrored =
        edge_count == 6 ? left->apex == 1 && right->apex == 1 : edge_count == 10 && left->apex == 4 && right->apex != 1;
    return rest == AG_REST_TOP_LEFT && mirrored ? AG_REST_TOP_RIGHT : rest;
}

static unsigned base_ends(const struct ag_subgraph *piece)
{
    return 1U | 1U << piece->edge_count;
}

struct ag_subgraph ag_subgraph_edge(void)
{
    return (struct ag_subgraph){
        .edge_count = 1, .chord_count = 1, .chords = {3}, .at_low = AG_PIECE_BASE, .at_high = AG_PIECE_BASE};
}

struct ag_subgraph ag_subgraph_join(const struct ag_subgraph *left, const struct ag_subgraph *right)
{
    struct ag_subgraph piece = {.edge_count = (uint8_t)(left->edge_count + right->edge_count),
                                .apex = left->edge_count,
                                .at_low = AG_PIECE_BASE | left->at_low << 1,
                                .at_high = AG_PIECE_BASE | right->at_high << (1 + left->chord_count)};
    piece.chords[piece.chord_count++] = (uint16_t)base_ends(&piece);
    for (unsigned i = 0; i < left->chord_count; i++)
        piece.chords[piece.chord_count++] = left->chords[i];
    for (unsigned i = 0; i < right->chord_count; i++)
        piece.chords[piece.chord_count++] = (uint16_t)(right->chords[i] << piece.apex);
    return piece;
}

static uint32_t legal_guards(const struct ag_subgraph *piece, enum ag_guard_kind kind)
{
    uint32_t legal = 0;
    for (unsigned i = 0; i < piece->chord_count; i++)
        if (kind == AG_GUARDS_MOBILE || piece->chords[i] & piece->chords[i] >> 1)
            legal |= UINT32_C(1) << i;
    return legal;
}

/* `covered` and `wanted` are sets of vertices. */
static bool suffice(const struct ag_subgraph *piece, uint32_t guards, unsigned covered, unsigned wanted)
{
    for (; guards != 0; guards &= guards - 1)
        covered |= piece->chords[__builtin_ctz(guards)];
    for (unsigned i = 0; i < piece->chord_count; i++)
        if (!(piece->chords[i] & covered))
            return false;
    return (covered & wanted) == wanted;
}

static uint32_t fewest(const struct ag_subgraph *piece, uint32_t legal, unsigned covered, unsigned wanted)
{
    uint32_t best = legal;
    int best_count = __builtin_popcount(legal);
    for (uint32_t guards = legal; guards != 0; guards = (guards - 1) & legal) {
        const int count = __builtin_popcount(guards);
        if (count < best_count && suffice(piece, guards, covered, wanted)) {
            best = guards;
            best_count = count;
        }
    }
    return best;
}

static unsigned ends_with(const struct ag_subgraph *piece, enum ag_duty low, enum ag_duty high, enum ag_duty duty)
{
    return (low == duty ? 1U : 0U) | (high == duty ? 1U << piece->edge_count : 0U);
}

uint32_t ag_subgraph_search(const struct ag_subgraph *piece, enum ag_guard_kind kind, enum ag_duty low,
                            enum ag_duty high)
{
    return fewest(piece, legal_guards(piece, kind), ends_with(piece, low, high, AG_DUTY_RELIEVED),
                  ends_with(piece, low, high, AG_DUTY_COVER));
}

uint32_t ag_subgraph_search_whole(const struct ag_subgraph *piece, enum ag_guard_kind kind)
{
    return fewest(piece, legal_guards(piece, kind) | AG_PIECE_BASE, 0, 0);
}

/* One engine for the paper's four inductions, in two passes over the graph's dual tree.

   The first pass makes the cuts.  It scans the edges from the last to the first, with a stack of what is left of the
   finished pieces.  Each triangle joins the top two, and a piece that reaches lambda edges is replaced by its rest,
   until the graph is a base case.  A contracted piece has no edges, and the triangle over it vanishes with it.

   The second pass solves the base case and undoes the cuts in the opposite order: from the root down, left side first.
   It hands each piece the guards that lie in its rest.  All guards to the left of a piece are final by then, so a flag
   for each vertex tells whether its low end is covered from outside.  Its high end may be covered by guards that still
   wait, or be contracted with a covered vertex, so that fact travels with the piece.  No vertex is ever renamed, which
   makes the contractions linear too. */
#include "algo/domination/induction_pieces.h"

#include <stdlib.h>

/* Pieces go by their index in a small table.  It holds the contracted one, at most the 23 shapes of up to five edges,
   and one for each triangle of the base case. */
enum { VERTEX_PIECE, EDGE_PIECE, MOST_PIECES = 1 + 23 + AG_MOST_PIECE_EDGES - 1 };

/* What is known so far of the triangle on two pieces.  Zero stands for unknown. */
struct join {
    uint8_t whole;
    uint32_t guards[AG_DUTY_COUNT][AG_DUTY_COUNT];
};

/* A triangle's two sides, and the piece that it passes up: smaller than the two when it was cut. */
struct step {
    uint8_t left, right, result;
};

/* A piece in the second pass. */
struct visit {
    unsigned guards : 2 * AG_MOST_PIECE_EDGES - 1;
    unsigned high_covered : 1;   /* from outside the piece */
    unsigned parent_guarded : 1; /* for a right side: its triangle's base is a guard */
};

struct engine {
    const struct ag_graph *graph;
    const struct ag_cutting *cutting;
    enum ag_guard_kind kind;
    struct ag_induction_tally *tally;
    struct step *steps; /* the triangles, the root first */
    bool *covered;      /* for each vertex, by a guard that is final */
    uint8_t piece_count;
    struct ag_subgraph pieces[MOST_PIECES];
    struct join joins[MOST_PIECES][MOST_PIECES];
};

/* The triangles whose bases start at `low` are low + 1, the high end of its base, and so on, while this holds. */
static bool starts_at(const struct ag_graph *graph, uint32_t apex, uint32_t low)
{
    return apex + 1 < graph->vertex_count && graph->bases[apex].low == low;
}

static uint8_t joined(struct engine *engine, uint8_t left, uint8_t right)
{
    if (left == VERTEX_PIECE || right == VERTEX_PIECE)
        return left == VERTEX_PIECE ? right : left;
    struct join *join = &engine->joins[left][right];
    if (join->whole == 0) {
        join->whole = engine->piece_count++;
        engine->pieces[join->whole] = ag_subgraph_join(&engine->pieces[left], &engine->pieces[right]);
    }
    return join->whole;
}

static uint8_t rest_after_cut(struct engine *engine, uint8_t left, uint8_t right)
{
    const enum ag_rest rest = ag_rest_of(engine->cutting, &engine->pieces[left], &engine->pieces[right]);
    if (rest == AG_REST_VERTEX || rest == AG_REST_EDGE)
        return rest == AG_REST_VERTEX ? VERTEX_PIECE : EDGE_PIECE;
    const uint8_t triangle = joined(engine, EDGE_PIECE, EDGE_PIECE);
    return joined(engine, rest == AG_REST_TOP_LEFT ? triangle : EDGE_PIECE,
                  rest == AG_REST_TOP_RIGHT ? triangle : EDGE_PIECE);
}

static unsigned edges_under(const struct engine *engine, struct step step)
{
    return (unsigned)engine->pieces[step.left].edge_count + engine->pieces[step.right].edge_count;
}

static bool make_cuts(struct engine *engine)
{
    const struct ag_graph *graph = engine->graph;
    uint8_t *stack = ag_allocate(graph->vertex_count, sizeof *stack);
    if (!stack)
        return false;
    size_t depth = 0;
    uint32_t vertices_left = graph->vertex_count;
    struct step *next = engine->steps + (graph->vertex_count - 2);
    for (uint32_t low = graph->vertex_count - 1; low-- > 0;) {
        uint8_t piece = EDGE_PIECE;
        for (uint32_t apex = low + 1; starts_at(graph, apex, low); apex = graph->bases[apex].high) {
            struct step step = {.left = piece, .right = stack[--depth]};
            const unsigned edge_count = edges_under(engine, step);
            if (edge_count >= engine->cutting->least_edges && vertices_left > engine->cutting->largest_base) {
                step.result = rest_after_cut(engine, step.left, step.right);
                vertices_left -= edge_count - engine->pieces[step.result].edge_count;
            } else {
                step.result = joined(engine, step.left, step.right);
            }
            *--next = step;
            piece = step.result;
        }
        stack[depth++] = piece;
    }
    free(stack);
    return true;
}

static enum ag_duty duty_of(bool covered_from_outside, bool covered)
{
    if (covered_from_outside)
        return AG_DUTY_RELIEVED;
    return covered ? AG_DUTY_COVER : AG_DUTY_NONE;
}

static void tally_cut(const struct engine *engine, struct step step, struct visit visit, bool low_covered,
                      uint32_t guards)
{
    const struct ag_subgraph *left = &engine->pieces[step.left], *right = &engine->pieces[step.right];
    const unsigned edge_count = edges_under(engine, step), outside = low_covered + 2U * visit.high_covered;
    const int added = __builtin_popcount(guards) - __builtin_popcount(visit.guards);
    engine->tally->cuts[edge_count][left->edge_count][ag_rest_of(engine->cutting, left, right)][outside]++;
    if (added > engine->tally->most_added[edge_count])
        engine->tally->most_added[edge_count] = added;
}

/* The guards of a piece, in place of those of its rest. */
static uint32_t undo_cut(struct engine *engine, struct step step, struct visit visit, bool low_covered)
{
    const struct ag_subgraph *rest = &engine->pieces[step.result];
    /* The triangles around a contracted vertex that is covered count on both of its halves. */
    const bool both = step.result == VERTEX_PIECE && (low_covered || visit.high_covered);
    const enum ag_duty low = duty_of(low_covered, both || visit.guards & rest->at_low);
    const enum ag_duty high = duty_of(visit.high_covered, both || visit.guards & rest->at_high);
    uint32_t *guards = &engine->joins[step.left][step.right].guards[low][high];
    if (*guards == 0) {
        const struct ag_subgraph piece = ag_subgraph_join(&engine->pieces[step.left], &engine->pieces[step.right]);
        *guards = ag_subgraph_search(&piece, engine->kind, low, high);
    }
    if (engine->tally)
        tally_cut(engine, step, visit, low_covered, *guards);
    return *guards;
}

static struct visit visit_of(uint32_t guards, bool high_covered, bool parent_guarded)
{
    return (struct visit){guards & ((1U << (2 * AG_MOST_PIECE_EDGES - 1)) - 1), high_covered, parent_guarded};
}

/* Shares a triangle's guards between its sides, and returns the left one. */
static struct visit descend(struct engine *engine, struct step step, struct visit visit, uint32_t low,
                            struct visit *right)
{
    uint32_t guards = visit.guards;
    if (engine->pieces[step.result].edge_count < edges_under(engine, step))
        guards = undo_cut(engine, step, visit, engine->covered[low]);

    /* Beside a contracted side, the other side is the whole piece.  A guard on the base goes down with it, since only
       there can it be an edge. */
    const bool vanished = step.left == VERTEX_PIECE || step.right == VERTEX_PIECE;
    const bool guarded = !vanished && guards & AG_PIECE_BASE;
    if (!vanished)
        guards >>= 1;
    engine->covered[low] |= guarded;

    const unsigned left_chords = engine->pieces[step.left].chord_count;
    *right = visit_of(guards >> left_chords, visit.high_covered || guarded, guarded);
    const bool apex_covered =
        step.right == VERTEX_PIECE ? visit.high_covered : (right->guards & engine->pieces[step.right].at_low) != 0;
    return visit_of(guards & ((1U << left_chords) - 1), apex_covered, false);
}

static bool place(struct engine *engine, struct ag_guards *guards, struct ag_guard guard)
{
    engine->covered[guard.to] = true;
    return ag_guards_push(guards, guard);
}

/* Follows the left sides down from the top piece of the stack to the edge at `low`, and leaves the right sides in the
   piece's place.  Then it places the guards that start at `low`, shortest first. */
static bool undo_cuts_at(struct engine *engine, struct ag_guards *guards, uint32_t low, const struct step **step,
                         struct visit **top)
{
    const struct ag_graph *graph = engine->graph;
    struct visit visit = *--*top;
    for (uint32_t apex = low + 1; starts_at(graph, apex, low); apex = graph->bases[apex].high)
        visit = descend(engine, *(*step)++, visit, low, (*top)++);
    if (visit.guards && !place(engine, guards, (struct ag_guard){AG_GUARD_EDGE, low, low + 1}))
        return false;
    const struct visit *right = *top;
    for (uint32_t apex = low + 1; starts_at(graph, apex, low); apex = graph->bases[apex].high)
        if ((--right)->parent_guarded &&
            !place(engine, guards, (struct ag_guard){AG_GUARD_DIAGONAL, low, graph->bases[apex].high}))
            return false;
    return true;
}

static bool undo_cuts(struct engine *engine, struct ag_guards *guards)
{
    const uint32_t last = engine->graph->vertex_count - 1;
    struct visit *stack = ag_allocate(last, sizeof *stack), *top = stack;
    if (!stack)
        return false;
    const struct step *step = engine->steps;
    const struct ag_subgraph *base_case = &engine->pieces[step->result];
    if (engine->tally)
        engine->tally->bases[base_case->edge_count + 1]++;

    /* The root's base is the last edge, which is outside every piece and final at once. */
    const uint32_t solution = ag_subgraph_search_whole(base_case, engine->kind);
    const bool last_guarded = solution & AG_PIECE_BASE;
    engine->covered[0] = last_guarded;
    *top++ = visit_of(solution - last_guarded, last_guarded, false);

    bool done = true;
    for (uint32_t low = 0; done && low < last; low++)
        done = undo_cuts_at(engine, guards, low, &step, &top);
    free(stack);
    return done && (!last_guarded || ag_guards_push(guards, (struct ag_guard){AG_GUARD_EDGE, last, 0}));
}

bool ag_induce_tallied(struct ag_guards *guards, const struct ag_graph *graph, enum ag_guard_kind kind,
                       enum ag_induction induction, struct ag_induction_tally *tally)
{
    if (graph->vertex_count == 2)
        return ag_guards_push(guards, (struct ag_guard){AG_GUARD_EDGE, 0, 1});

    struct engine *engine = ag_allocate_zeroed(1, sizeof *engine);
    if (!engine)
        return false;
    engine->graph = graph;
    engine->cutting = ag_cutting_of(kind, induction);
    engine->kind = kind;
    engine->tally = tally;
    engine->pieces[EDGE_PIECE] = ag_subgraph_edge();
    engine->piece_count = EDGE_PIECE + 1;
    engine->steps = ag_allocate(graph->vertex_count - 2, sizeof *engine->steps);
    engine->covered = ag_allocate_zeroed(graph->vertex_count, sizeof *engine->covered);
    const bool done = engine->steps && engine->covered && make_cuts(engine) && undo_cuts(engine, guards);
    free(engine->steps);
    free(engine->covered);
    free(engine);
    if (!done)
        ag_guards_clear(guards);
    return done;
}

bool ag_induce(struct ag_guards *guards, const struct ag_graph *graph, enum ag_guard_kind kind,
               enum ag_induction induction)
{
    return ag_induce_tallied(guards, graph, kind, induction, NULL);
}

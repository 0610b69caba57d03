/* The tree programme: two passes over the graph's dual tree, with the rules of algo/domination/dominance_rules.h.

   The first scans the edges from the last to the first.  A stack holds the tables of the finished pieces, and each
   triangle joins the top two.  That finishes a triangle's right side, then its left, then itself.  So the second pass
   reads the triangles backwards to go down from the root, left side first, and meets the chords by their low ends.

   With vertex guards, each edge offers a guard on its first vertex. */
#include "algo/domination/dominance.h"

#include "algo/domination/dominance_rules.h"

#include <stdlib.h>

/* The marks of a triangle and its base are the low bits, and those of an edge lie above them. */
enum { TRIANGLE_MARKINGS = AG_MARK_CHAIN_EDGE, EDGE_MARKINGS = 2 * AG_MARK_CRESCENT_EDGE / TRIANGLE_MARKINGS };

struct step {
    uint32_t apex, rule;
};

struct programme {
    const struct ag_graph *graph;
    enum ag_guard_kind kind;
    enum ag_demand demand;
    unsigned triangle_traits[TRIANGLE_MARKINGS];
    struct ag_rule edge_rules[EDGE_MARKINGS];
    struct ag_rule_book book;
    struct step *steps; /* the triangles, the root first */
    uint32_t *stack;    /* tables on the way up, pieces that wait on the way down */
};

/* A piece that waits is its high end and its state in one word. */
enum { STATE_BITS = 4 };
_Static_assert(AG_STATE_COUNT <= 1 << STATE_BITS, "a state fits its bits");
_Static_assert(AG_MAX_DOMINATED - 1 <= UINT32_MAX >> STATE_BITS, "a vertex fits beside a state");

static unsigned marks_heeded(const struct programme *programme, unsigned marks)
{
    return programme->demand == AG_DEMAND_GEOMETRY ? marks : AG_MARK_CHAIN_BASE | AG_MARK_CHAIN_EDGE;
}

/* `first_end` is the trait of a guard on the edge's first vertex. */
static unsigned edge_traits(const struct programme *programme, unsigned marks, unsigned first_end)
{
    marks = marks_heeded(programme, marks);
    const unsigned needs = marks & AG_MARK_CHAIN_EDGE ? AG_TRAIT_NEEDS_END : 0;
    if (programme->kind == AG_GUARDS_VERTEX)
        return needs | first_end;
    return needs | AG_TRAIT_GUARDS_LOW | AG_TRAIT_GUARDS_HIGH | (marks & AG_MARK_CRESCENT_EDGE ? AG_TRAIT_LAMP : 0);
}

/* Without those of its base. */
static unsigned face_traits(const struct programme *programme, unsigned marks)
{
    marks = marks_heeded(programme, marks);
    if (!(marks & AG_MARK_CRESCENT))
        return AG_TRAIT_NEEDS_CORNER;
    if (programme->kind == AG_GUARDS_VERTEX)
        return 0;
    return marks & AG_MARK_WEAK_BASE ? AG_TRAIT_INSIDE : AG_TRAIT_TOP;
}

static unsigned diagonal_traits(const struct programme *programme, unsigned marks)
{
    marks = marks_heeded(programme, marks);
    if (marks & AG_MARK_WEAK_BASE)
        return 0;
    return (marks & AG_MARK_CHAIN_BASE ? AG_TRAIT_NEEDS_END : 0U) |
           (programme->kind == AG_GUARDS_MOBILE ? AG_TRAIT_GUARDS_LOW | AG_TRAIT_GUARDS_HIGH : 0U);
}

/* The root's base is the last edge, which runs from its high end to its low end. */
static unsigned root_traits(const struct programme *programme, uint32_t apex)
{
    const struct ag_graph *graph = programme->graph;
    return face_traits(programme, graph->marks[apex] & AG_MARK_CRESCENT) |
           edge_traits(programme, graph->marks[graph->vertex_count - 1], AG_TRAIT_GUARDS_HIGH);
}

static void tabulate_marks(struct programme *programme)
{
    for (unsigned marks = 0; marks < TRIANGLE_MARKINGS; marks++)
        programme->triangle_traits[marks] = face_traits(programme, marks) | diagonal_traits(programme, marks);
    for (unsigned i = 0; i < EDGE_MARKINGS; i++)
        programme->edge_rules[i] = ag_edge_rule(edge_traits(programme, i * TRIANGLE_MARKINGS, AG_TRAIT_GUARDS_LOW));
}

static const struct ag_rule *rule_of_edge(const struct programme *programme, uint32_t edge)
{
    return &programme->edge_rules[programme->graph->marks[edge] / TRIANGLE_MARKINGS];
}

static bool find_rules(struct programme *programme)
{
    const struct ag_base *bases = programme->graph->bases;
    const uint8_t *marks = programme->graph->marks;
    const uint32_t last = programme->graph->vertex_count - 1;
    struct step *step = programme->steps + (last - 1);
    ag_costs *top = programme->stack;
    for (uint32_t low = last; low-- > 0;) {
        ag_costs costs = rule_of_edge(programme, low)->costs;
        for (uint32_t apex = low + 1; apex != last && bases[apex].low == low; apex = bases[apex].high) {
            const unsigned traits = --step == programme->steps
                                        ? root_traits(programme, apex)
                                        : programme->triangle_traits[marks[apex] % TRIANGLE_MARKINGS];
            const uint32_t rule = ag_rule_book_find(&programme->book, traits, costs, *--top);
            if (rule == AG_NONE)
                return false;
            *step = (struct step){apex, rule};
            costs = programme->book.rules[rule].costs;
        }
        *top++ = costs;
    }
    return true;
}

static bool is_guarded(const struct ag_rule *rule, unsigned state)
{
    return rule->guarded >> state & 1;
}

static bool guard_edge(struct ag_guards *guards, enum ag_guard_kind kind, uint32_t from, uint32_t to)
{
    return ag_guards_push(guards, kind == AG_GUARDS_VERTEX ? (struct ag_guard){AG_GUARD_VERTEX, from, from}
                                                           : (struct ag_guard){AG_GUARD_EDGE, from, to});
}

static void reverse_from(struct ag_guards *guards, size_t first)
{
    for (size_t end = guards->count; first + 1 < end; first++, end--) {
        const struct ag_guard guard = guards->items[first];
        guards->items[first] = guards->items[end - 1];
        guards->items[end - 1] = guard;
    }
}

static bool place_guards(const struct programme *programme, struct ag_guards *guards)
{
    const uint32_t last = programme->graph->vertex_count - 1;
    const struct step *step = programme->steps;
    const struct ag_rule *root = &programme->book.rules[step->rule];
    const uint8_t root_state = ag_root_state(root->costs);
    uint32_t *top = programme->stack;
    *top++ = last << STATE_BITS | root->sides[root_state].right;
    *top++ = step->apex << STATE_BITS | root->sides[root_state].left;
    for (uint32_t low = 0; low < last; low++) {
        const size_t first = guards->count;
        uint32_t high = *--top >> STATE_BITS;
        unsigned state = *top % (1U << STATE_BITS);
        while (high != low + 1) {
            const struct ag_rule *rule = &programme->book.rules[(++step)->rule];
            if (is_guarded(rule, state) && !ag_guards_push(guards, (struct ag_guard){AG_GUARD_DIAGONAL, low, high}))
                return false;
            *top++ = high << STATE_BITS | rule->sides[state].right;
            high = step->apex;
            state = rule->sides[state].left;
        }
        if (is_guarded(rule_of_edge(programme, low), state) && !guard_edge(guards, programme->kind, low, high))
            return false;
        /* The chords from one vertex came longest first. */
        reverse_from(guards, first);
    }
    return !is_guarded(root, root_state) || guard_edge(guards, programme->kind, last, 0);
}

bool ag_dominate(struct ag_guards *guards, const struct ag_graph *graph, enum ag_guard_kind kind, enum ag_demand demand)
{
    if (graph->vertex_count == 2)
        return guard_edge(guards, kind, 0, 1);

    struct programme programme = {.graph = graph, .kind = kind, .demand = demand};
    tabulate_marks(&programme);
    programme.steps = ag_allocate(graph->vertex_count - 2, sizeof *programme.steps);
    programme.stack = ag_allocate(graph->vertex_count - 1, sizeof *programme.stack);
    const bool done = programme.steps && programme.stack && ag_rule_book_init(&programme.book) &&
                      find_rules(&programme) && place_guards(&programme, guards);
    ag_rule_book_clear(&programme.book);
    free(programme.steps);
    free(programme.stack);
    if (!done)
        ag_guards_clear(guards);
    return done;
}

/* A rule is drafted with plain costs: first the triangle, then its base, then the crescent that ends there.  A
   chord is guarded only if that is cheaper, which keeps diagonals out of ties. */
#include "algo/domination/dominance_rules.h"

#include <stdlib.h>
#include <string.h>

enum {
    USELESS = 3,      /* in a table: any excess over 2 */
    IMPOSSIBLE = 100, /* in a draft: more than any sum of real costs */
    HAS_LAMP = 1 << (AG_COSTS_BITS - 1),
    BOTH_FREE = AG_END_FREE * AG_END_COUNT + AG_END_FREE,
    FIRST_SLOT_BITS = 6,
    SLOTS_PER_RULE = 4
};

struct option {
    unsigned cost;
    bool guarded;
    struct ag_sides sides;
};

struct draft {
    struct option in[AG_STATE_COUNT];
};

static unsigned plain_cost(ag_costs costs, unsigned state)
{
    const unsigned cost = ag_cost_in(costs, state);
    return cost == USELESS ? IMPOSSIBLE : cost;
}

static void offer(struct option *best, struct option option)
{
    if (option.cost < best->cost)
        *best = option;
}

/* The apex is not covered, or one side covers it for the other. */
static struct option join_sides(unsigned traits, ag_costs left, ag_costs right, unsigned low, unsigned high)
{
    static const uint8_t apex[][2] = {{AG_END_OUT, AG_END_OUT}, {AG_END_OWN, AG_END_FREE}, {AG_END_FREE, AG_END_OWN}};
    const bool needs_apex = (traits & AG_TRAIT_NEEDS_CORNER) && low == AG_END_OUT && high == AG_END_OUT;
    struct option best = {.cost = IMPOSSIBLE};
    for (size_t i = needs_apex ? 1 : 0; i < sizeof apex / sizeof *apex; i++) {
        const struct ag_sides sides = {ag_state_of(low, apex[i][0]), ag_state_of(apex[i][1], high)};
        offer(&best, (struct option){plain_cost(left, sides.left) + plain_cost(right, sides.right), false, sides});
    }
    return best;
}

static void add_chord(struct draft *draft, unsigned traits)
{
    if (traits & AG_TRAIT_NEEDS_END)
        draft->in[ag_state_of(AG_END_OUT, AG_END_OUT)].cost = IMPOSSIBLE;
    if (!(traits & (AG_TRAIT_GUARDS_LOW | AG_TRAIT_GUARDS_HIGH)))
        return;
    /* The states that are read here never gain by the guard, so the order does not matter. */
    for (unsigned low = 0; low < AG_END_COUNT; low++)
        for (unsigned high = 0; high < AG_END_COUNT; high++) {
            const struct option *helped = &draft->in[ag_state_of(traits & AG_TRAIT_GUARDS_LOW ? AG_END_FREE : low,
                                                                 traits & AG_TRAIT_GUARDS_HIGH ? AG_END_FREE : high)];
            offer(&draft->in[ag_state_of(low, high)], (struct option){helped->cost + 1, true, helped->sides});
        }
}

/* Lights the crescent by one lamp, though it may have several. */
static struct option light(unsigned traits, ag_costs left)
{
    if (traits & AG_TRAIT_LAMP)
        return (struct option){1, true, {AG_STATE_LIT, AG_STATE_LIT}};
    if (left & HAS_LAMP)
        return (struct option){1, false, {AG_STATE_LAMP, AG_STATE_LIT}};
    return (struct option){1, false, {AG_STATE_LIT, AG_STATE_LAMP}};
}

static struct ag_rule pack(const struct draft *draft, unsigned least, bool has_lamp)
{
    struct ag_rule rule = {.costs = has_lamp ? HAS_LAMP : 0};
    for (unsigned state = 0; state < AG_STATE_LIT; state++) {
        const unsigned excess = draft->in[state].cost - least;
        rule.costs |= (excess < USELESS ? excess : USELESS) << 2 * state;
    }
    for (unsigned state = 0; state < AG_STATE_COUNT; state++) {
        rule.guarded |= (uint16_t)(draft->in[state].guarded << state);
        rule.sides[state] = draft->in[state].sides;
    }
    return rule;
}

struct ag_rule ag_edge_rule(unsigned traits)
{
    struct draft draft = {0};
    for (unsigned end = 0; end < AG_END_COUNT; end++) {
        draft.in[ag_state_of(AG_END_OWN, end)].cost = IMPOSSIBLE;
        draft.in[ag_state_of(end, AG_END_OWN)].cost = IMPOSSIBLE;
    }
    add_chord(&draft, traits);
    draft.in[AG_STATE_LAMP].guarded = true;
    return pack(&draft, 0, traits & AG_TRAIT_LAMP);
}

static struct ag_rule triangle_rule(unsigned traits, ag_costs left, ag_costs right)
{
    struct draft draft = {0};
    for (unsigned low = 0; low < AG_END_COUNT; low++)
        for (unsigned high = 0; high < AG_END_COUNT; high++)
            draft.in[ag_state_of(low, high)] = join_sides(traits, left, right, low, high);
    if (traits & AG_TRAIT_INSIDE) {
        draft.in[AG_STATE_LIT].sides = (struct ag_sides){AG_STATE_LIT, AG_STATE_LIT};
        draft.in[AG_STATE_LAMP] = light(traits, left);
        return pack(&draft, 0, (left | right) & HAS_LAMP);
    }
    add_chord(&draft, traits);
    /* The lamp wins ties: it is an edge, and sees the whole crescent. */
    if (traits & AG_TRAIT_TOP)
        for (unsigned state = 0; state < AG_STATE_LIT; state++)
            if (draft.in[state].cost > 0)
                draft.in[state] = light(traits, left);
    draft.in[AG_STATE_LIT] = draft.in[BOTH_FREE];
    return pack(&draft, draft.in[BOTH_FREE].cost, false);
}

uint8_t ag_root_state(ag_costs costs)
{
    uint8_t best = ag_state_of(AG_END_OUT, AG_END_OUT);
    const uint8_t others[] = {ag_state_of(AG_END_OUT, AG_END_OWN), ag_state_of(AG_END_OWN, AG_END_OUT),
                              ag_state_of(AG_END_OWN, AG_END_OWN)};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (ag_cost_in(costs, others[i]) < ag_cost_in(costs, best))
            best = others[i];
    return best;
}

static bool resize(struct ag_rule_book *book, unsigned slot_bits)
{
    const size_t slot_count = (size_t)1 << slot_bits;
    struct ag_rule *rules = realloc(book->rules, slot_count / SLOTS_PER_RULE * sizeof *rules);
    if (!rules)
        return false;
    book->rules = rules;
    uint32_t *slots = ag_allocate(slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(book->slots);
    book->slots = memset(slots, 0xff, slot_count * sizeof *slots);
    book->slot_bits = slot_bits;
    for (uint32_t i = 0; i < book->count; i++)
        *ag_rule_book_slot(book, rules[i].key) = i;
    return true;
}

bool ag_rule_book_init(struct ag_rule_book *book)
{
    *book = (struct ag_rule_book){0};
    return resize(book, FIRST_SLOT_BITS);
}

void ag_rule_book_clear(struct ag_rule_book *book)
{
    free(book->rules);
    free(book->slots);
    *book = (struct ag_rule_book){0};
}

uint32_t ag_rule_book_add(struct ag_rule_book *book, uint64_t key)
{
    if (book->count == ((size_t)1 << book->slot_bits) / SLOTS_PER_RULE && !resize(book, book->slot_bits + 1))
        return AG_NONE;
    const ag_costs mask = (UINT32_C(1) << AG_COSTS_BITS) - 1;
    struct ag_rule *rule = &book->rules[book->count];
    *rule = triangle_rule((unsigned)(key >> 2 * AG_COSTS_BITS), (ag_costs)(key >> AG_COSTS_BITS) & mask,
                          (ag_costs)key & mask);
    rule->key = key;
    *ag_rule_book_slot(book, key) = book->count;
    return book->count++;
}

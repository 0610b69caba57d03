/* The steps of the tree programme, for algo/domination/dominance.c alone.

   A piece is the part of the graph under a chord, the chord included.  Its table holds the fewest guards that it needs
   in each state of the chord's two ends, less the fewest in any state.  Two more guards cover both ends, so no minimum
   uses an excess over 2, and a table fits in one word.

   A crescent is lit when a guard is on its edge.  Then all its vertices are covered, and each piece that hangs from it
   is at its cheapest.  The table of a weak diagonal holds the excess over that sum, so at the top of the crescent
   lighting it costs exactly 1, and an excess over 2 is again of no use.

   A rule says what a triangle makes of the tables of its two lower sides.  Few different ones occur, so a rule book
   works each out once. */
#ifndef AG_DOMINATION_DOMINANCE_RULES_H
#define AG_DOMINATION_DOMINANCE_RULES_H

#include "predicates/memory.h"

enum ag_end {
    AG_END_OUT,  /* does not count as covered */
    AG_END_FREE, /* covered from outside the piece */
    AG_END_OWN,  /* a guard of the piece must cover it */
    AG_END_COUNT
};

/* A state is ag_state_of() two ends, or one of these. */
enum {
    AG_STATE_LIT = AG_END_COUNT * AG_END_COUNT, /* the chord is in or on a lit crescent */
    AG_STATE_LAMP,                              /* the same, and the edge that lights it is in the piece */
    AG_STATE_COUNT
};

static inline uint8_t ag_state_of(unsigned low_end, unsigned high_end)
{
    return (uint8_t)(low_end * AG_END_COUNT + high_end);
}

/* What a chord, and the triangle under it if there is one, ask for and allow. */
enum ag_trait {
    AG_TRAIT_NEEDS_CORNER = 1, /* the triangle needs a covered vertex */
    AG_TRAIT_NEEDS_END = 2,    /* the chord needs a covered end */
    AG_TRAIT_GUARDS_LOW = 4,   /* the chord offers a guard, which covers its low end */
    AG_TRAIT_GUARDS_HIGH = 8,  /* or its high end, or with both traits both */
    AG_TRAIT_LAMP = 16,        /* that guard lights a crescent */
    AG_TRAIT_INSIDE = 32,      /* the chord is inside a crescent that can be lit */
    AG_TRAIT_TOP = 64          /* the triangle is the highest of such a crescent */
};

/* Two bits for each state of the ends, and above them one that tells of a lamp for the crescent over the chord. */
typedef uint32_t ag_costs;

enum { AG_COSTS_BITS = 2 * AG_STATE_LIT + 1 };

static inline unsigned ag_cost_in(ag_costs costs, unsigned state)
{
    return costs >> 2 * state & 3;
}

struct ag_rule {
    uint64_t key;
    ag_costs costs;
    uint16_t guarded; /* a bit for each state in which the chord's guard is taken */
    /* For each state, the states of the triangle's lower sides. */
    struct ag_sides {
        uint8_t left, right;
    } sides[AG_STATE_COUNT];
};

/* The rule of a piece that is a single edge.  It has no key and no sides. */
struct ag_rule ag_edge_rule(unsigned traits);

/* The cheapest state in which nothing is covered from outside. */
uint8_t ag_root_state(ag_costs costs);

/* Rules, and an open hash table of their indices that is at most a quarter full. */
struct ag_rule_book {
    struct ag_rule *rules;
    uint32_t *slots;
    uint32_t count;
    unsigned slot_bits;
};

/* False when out of memory.  The book can be cleared either way. */
bool ag_rule_book_init(struct ag_rule_book *book);
void ag_rule_book_clear(struct ag_rule_book *book);

/* The slow half of ag_rule_book_find(). */
uint32_t ag_rule_book_add(struct ag_rule_book *book, uint64_t key);

/* The slot that holds a key's rule, or else the empty one where it belongs. */
static inline uint32_t *ag_rule_book_slot(const struct ag_rule_book *book, uint64_t key)
{
    const size_t last = ((size_t)1 << book->slot_bits) - 1;
    size_t slot = (size_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> (64 - book->slot_bits));
    while (book->slots[slot] != AG_NONE && book->rules[book->slots[slot]].key != key)
        slot = (slot + 1) & last;
    return &book->slots[slot];
}

/* The index of a triangle's rule; AG_NONE when out of memory. */
static inline uint32_t ag_rule_book_find(struct ag_rule_book *book, unsigned traits, ag_costs left, ag_costs right)
{
    const uint64_t key = ((uint64_t)traits << AG_COSTS_BITS | left) << AG_COSTS_BITS | right;
    const uint32_t index = *ag_rule_book_slot(book, key);
    return index != AG_NONE ? index : ag_rule_book_add(book, key);
}

#endif

/* Seeded random numbers that are the same on every machine.

   C leaves the order of operands, arguments and initialisers open, so no expression may draw twice. */
#ifndef AG_GENERATE_RANDOM_H
#define AG_GENERATE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

/* Any seed is a state. */
struct ag_random {
    uint64_t state;
};

/* SplitMix64, by Steele, Lea and Flood. */
static inline uint64_t ag_random_bits(struct ag_random *random)
{
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

static inline uint32_t ag_random_below(struct ag_random *random, uint32_t limit)
{
    return (uint32_t)((ag_random_bits(random) >> 32) * limit >> 32);
}

/* Both ends included; they differ by less than 2^32 - 1. */
static inline int64_t ag_random_between(struct ag_random *random, int64_t low, int64_t high)
{
    return low + ag_random_below(random, (uint32_t)(high - low + 1));
}

static inline bool ag_random_one_in(struct ag_random *random, uint32_t cases)
{
    return ag_random_below(random, cases) == 0;
}

/* Items to deal out among takers, at most `most` to each: items <= takers * most. */
struct ag_deal {
    uint32_t items, takers, most;
};

/* The next taker's share, up to about twice the mean.  The last taker leaves nothing. */
static inline uint32_t ag_random_share(struct ag_random *random, struct ag_deal *deal)
{
    const uint32_t spread = (2 * deal->items + ag_random_below(random, deal->takers)) / deal->takers;
    const uint32_t room_of_others = --deal->takers * deal->most;
    uint32_t share = ag_random_below(random, (spread < deal->most ? spread : deal->most) + 1);
    if (share > deal->items)
        share = deal->items;
    if (deal->items - share > room_of_others)
        share = deal->items - room_of_others;
    deal->items -= share;
    return share;
}

#endif

/* Seeded randomness for property tests.  ARCGUARD_SEED in the environment changes the seed. */
#ifndef TEST_RANDOM_H
#define TEST_RANDOM_H

#include <stdint.h>

struct random {
    uint64_t state;
};

/* Prints the seed, so that a failure can be repeated. */
struct random random_start(void);
uint64_t random_bits(struct random *random);
/* Both ends included. */
int64_t random_between(struct random *random, int64_t low, int64_t high);

#endif

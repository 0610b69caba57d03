#include "tests/support/random.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

struct random random_start(void)
{
    const char *text = getenv("ARCGUARD_SEED");
    uint64_t seed = text ? strtoull(text, NULL, 10) : 1;
    printf("# ARCGUARD_SEED=%" PRIu64 "\n", seed);
    return (struct random){seed};
}

/* SplitMix64. */
uint64_t random_bits(struct random *random)
{
    uint64_t bits = random->state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

int64_t random_between(struct random *random, int64_t low, int64_t high)
{
    return low + (int64_t)(random_bits(random) % ((uint64_t)high - (uint64_t)low + 1));
}

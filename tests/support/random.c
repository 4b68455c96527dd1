#include "support/random.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

struct random random_start(void)
{
    const char *text = getenv("XLAT_TEST_SEED");
    const uint64_t seed = text ? strtoull(text, NULL, 10) : 1;
    printf("XLAT_TEST_SEED=%" PRIu64 "\n", seed);
    fflush(stdout);
    return (struct random){seed};
}

/* SplitMix64. */
uint64_t random_next(struct random *random)
{
    uint64_t value = random->state += 0x9E3779B97F4A7C15;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
    value = (value ^ value >> 27) * 0x94D049BB133111EB;
    return value ^ value >> 31;
}

size_t random_below(struct random *random, size_t bound)
{
    return (size_t)(random_next(random) % bound);
}

void random_fill(struct random *random, void *bytes, size_t size)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits = i % 8 ? bits >> 8 : random_next(random);
        ((uint8_t *)bytes)[i] = (uint8_t)bits;
    }
}

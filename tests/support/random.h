/* Seeded random values that are the same on every platform. */
#ifndef XLAT_TESTS_RANDOM_H
#define XLAT_TESTS_RANDOM_H

#include <stddef.h>
#include <stdint.h>

struct random {
    uint64_t state;
};

/* Starts from XLAT_TEST_SEED or a fixed seed, and prints it, so that a failure or crash shows it.
 */
struct random random_start(void);

uint64_t random_next(struct random *random);

/* From 0 to bound - 1. */
size_t random_below(struct random *random, size_t bound);

void random_fill(struct random *random, void *bytes, size_t size);

#endif

/* Memory between two pages that fault on any access. */
#ifndef XLAT_TESTS_GUARD_H
#define XLAT_TESTS_GUARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct guarded {
    uint8_t *begin, *end; /* begin[-1] and end[0] fault */
};

/* At least size bytes. Aborts if there is no memory. */
struct guarded guarded_alloc(size_t size);
void guarded_free(struct guarded memory);

/* A range of size bytes that touches one of the guards. */
static inline uint8_t *guarded_range(struct guarded memory, size_t size, bool at_end)
{
    return at_end ? memory.end - size : memory.begin;
}

#endif

#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>

/* The byte before the aligned address holds its distance from the start of the block. */

void *xlat_alloc_aligned(size_t size)
{
    uint8_t *block = size <= SIZE_MAX - CACHE_LINE ? calloc(1, size + CACHE_LINE) : NULL;
    if (!block)
        return NULL;
    const size_t distance = CACHE_LINE - (uintptr_t)block % CACHE_LINE;
    block[distance - 1] = (uint8_t)distance;
    return block + distance;
}

void xlat_free_aligned(void *memory)
{
    uint8_t *aligned = memory;
    if (aligned)
        free(aligned - aligned[-1]);
}

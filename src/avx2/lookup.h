/* The lookup of one vector in a table of 256 bytes, by the method of sse/lookup.h. */
#ifndef XLAT_AVX2_LOOKUP_H
#define XLAT_AVX2_LOOKUP_H

#include "avx2/simd.h"
#include "kernel/map.h"

/* Sixteen rows do not fit in the registers, so they stay in memory. */
struct lookup {
    const uint8_t *steps;
};

static ALWAYS_INLINE struct lookup lookup_load(const xlat_map *map)
{
    return (struct lookup){map->steps};
}

static ALWAYS_INLINE simde__m256i lookup(const struct lookup *table, simde__m256i bytes)
{
    simde__m256i index = simde_mm256_and_si256(bytes, simde_mm256_set1_epi8(63));
    simde__m256i quarter[4] = {0};
    UNROLL
    for (size_t row = 0; row < 4; row++) {
        UNROLL
        for (size_t q = 0; q < 4; q++) {
            const simde__m256i step = load_twice(table->steps + 64 * q + 16 * row);
            quarter[q] = simde_mm256_xor_si256(quarter[q], simde_mm256_shuffle_epi8(step, index));
        }
        index = simde_mm256_sub_epi8(index, simde_mm256_set1_epi8(16));
    }
    const simde__m256i bit6 = simde_mm256_add_epi8(bytes, bytes);
    return simde_mm256_blendv_epi8(simde_mm256_blendv_epi8(quarter[0], quarter[1], bit6),
                                   simde_mm256_blendv_epi8(quarter[2], quarter[3], bit6), bytes);
}

#endif

/*
 * The lookup of one vector in a table of 256 bytes.
 *
 * A shuffle looks up one row of 16, and gives 0 where the index is negative. The low six bits of a
 * byte, less 0, 16, 32 and 48, are therefore indices that reach its own row of a quarter of the
 * table and the rows before it. The map's steps are the XOR of neighbouring rows, so the XOR of
 * these four shuffles leaves the byte's own row. All quarters share the indices, and the top two
 * bits pick among them.
 */
#ifndef XLAT_SSE_LOOKUP_H
#define XLAT_SSE_LOOKUP_H

#include "kernel/map.h"
#include "sse/simd.h"

/* Sixteen rows do not fit in the registers, so they stay in memory. */
struct lookup {
    const uint8_t *steps;
};

static ALWAYS_INLINE struct lookup lookup_load(const xlat_map *map)
{
    return (struct lookup){map->steps};
}

static ALWAYS_INLINE simde__m128i lookup(const struct lookup *table, simde__m128i bytes)
{
    simde__m128i index = simde_mm_and_si128(bytes, simde_mm_set1_epi8(63));
    simde__m128i quarter[4] = {0};
    UNROLL
    for (size_t row = 0; row < 4; row++) {
        UNROLL
        for (size_t q = 0; q < 4; q++) {
            const simde__m128i step = load128(table->steps + 64 * q + 16 * row);
            quarter[q] = simde_mm_xor_si128(quarter[q], simde_mm_shuffle_epi8(step, index));
        }
        index = simde_mm_sub_epi8(index, simde_mm_set1_epi8(16));
    }
    const simde__m128i bit6 = simde_mm_add_epi8(bytes, bytes);
    return simde_mm_blendv_epi8(simde_mm_blendv_epi8(quarter[0], quarter[1], bit6),
                                simde_mm_blendv_epi8(quarter[2], quarter[3], bit6), bytes);
}

#endif

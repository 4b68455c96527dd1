/*
 * The lookup of one vector in a table of 256 bytes: a two-register permute for each half of the
 * table, and the top bit of each byte to pick between them.
 */
#ifndef XLAT_AVX512_LOOKUP_H
#define XLAT_AVX512_LOOKUP_H

#include "avx512/simd.h"
#include "kernel/map.h"

/* The whole table takes fewer operations than kernel/shortcut.h would. */
#define HAS_SHORTCUTS 0

struct lookup {
    simde__m512i quarter[4];
};

static ALWAYS_INLINE struct lookup lookup_load_table(const uint8_t table[256])
{
    return (struct lookup){
        {load512(table), load512(table + 64), load512(table + 128), load512(table + 192)}};
}

static ALWAYS_INLINE struct lookup lookup_load(const xlat_map *map)
{
    return lookup_load_table(map->table);
}

static ALWAYS_INLINE simde__m512i lookup(const struct lookup *table, simde__m512i bytes)
{
    PIN(bytes); /* or it is loaded once for each use, which hurts across cache lines */
    const simde__m512i *quarter = table->quarter;
    const simde__m512i low = simde_mm512_permutex2var_epi8(quarter[0], bytes, quarter[1]);
    const simde__m512i high = simde_mm512_permutex2var_epi8(quarter[2], bytes, quarter[3]);
    return simde_mm512_mask_blend_epi8(simde_mm512_movepi8_mask(bytes), low, high);
}

#endif

/*
 * The lookup of one vector in a table of 256 bytes. TBL looks up 64 entries and gives 0 for a
 * higher index, so flipping the top two bits brings each quarter of the table into reach in turn,
 * and exactly one of the four results is not forced to 0.
 */
#ifndef XLAT_NEON_LOOKUP_H
#define XLAT_NEON_LOOKUP_H

#include "kernel/map.h"
#include "neon/simd.h"

struct lookup {
    simde_uint8x16x4_t quarter[4];
};

static ALWAYS_INLINE simde_uint8x16x4_t load_quarter(const uint8_t *from)
{
    return (simde_uint8x16x4_t){{simde_vld1q_u8(from), simde_vld1q_u8(from + 16),
                                 simde_vld1q_u8(from + 32), simde_vld1q_u8(from + 48)}};
}

static ALWAYS_INLINE struct lookup lookup_load_table(const uint8_t table[256])
{
    return (struct lookup){{load_quarter(table), load_quarter(table + 64),
                            load_quarter(table + 128), load_quarter(table + 192)}};
}

static ALWAYS_INLINE struct lookup lookup_load(const xlat_map *map)
{
    return lookup_load_table(map->table);
}

static ALWAYS_INLINE simde_uint8x16_t lookup_quarter(const struct lookup *table, unsigned q,
                                                     simde_uint8x16_t bytes)
{
    return simde_vqtbl4q_u8(table->quarter[q],
                            simde_veorq_u8(bytes, simde_vdupq_n_u8((uint8_t)(64 * q))));
}

static ALWAYS_INLINE simde_uint8x16_t lookup(const struct lookup *table, simde_uint8x16_t bytes)
{
    return simde_vorrq_u8(
        simde_vorrq_u8(lookup_quarter(table, 0, bytes), lookup_quarter(table, 1, bytes)),
        simde_vorrq_u8(lookup_quarter(table, 2, bytes), lookup_quarter(table, 3, bytes)));
}

#endif

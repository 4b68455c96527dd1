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
#ifdef SIMDE_ARM_NEON_A64V8_NATIVE
    /* TBL needs neighbouring registers. After four loads, gcc moves them together for each use. */
    return vld1q_u8_x4(from);
#else
    return (simde_uint8x16x4_t){{simde_vld1q_u8(from), simde_vld1q_u8(from + 16),
                                 simde_vld1q_u8(from + 32), simde_vld1q_u8(from + 48)}};
#endif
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

static ALWAYS_INLINE simde_uint8x16_t flip_bits(simde_uint8x16_t bytes, uint8_t bits)
{
    return simde_veorq_u8(bytes, simde_vdupq_n_u8(bits));
}

/* For a loop that holds the quarters in variables: gcc keeps those of a struct in memory. */
static ALWAYS_INLINE simde_uint8x16_t lookup_in_quarters(simde_uint8x16x4_t q0,
                                                         simde_uint8x16x4_t q1,
                                                         simde_uint8x16x4_t q2,
                                                         simde_uint8x16x4_t q3,
                                                         simde_uint8x16_t bytes)
{
    return simde_vorrq_u8(
        simde_vorrq_u8(simde_vqtbl4q_u8(q0, bytes), simde_vqtbl4q_u8(q1, flip_bits(bytes, 64))),
        simde_vorrq_u8(simde_vqtbl4q_u8(q2, flip_bits(bytes, 128)),
                       simde_vqtbl4q_u8(q3, flip_bits(bytes, 192))));
}

static ALWAYS_INLINE simde_uint8x16_t lookup(const struct lookup *table, simde_uint8x16_t bytes)
{
    const simde_uint8x16x4_t *quarter = table->quarter;
    return lookup_in_quarters(quarter[0], quarter[1], quarter[2], quarter[3], bytes);
}

#endif

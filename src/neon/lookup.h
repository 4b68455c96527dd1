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

/* ---- Bytes below 128 ---- */

struct ascii_lookup {
    simde_uint8x16x4_t low, high;
};

static ALWAYS_INLINE struct ascii_lookup ascii_lookup_load(const uint8_t *table)
{
    return (struct ascii_lookup){load_quarter(table), load_quarter(table + 64)};
}

static ALWAYS_INLINE simde_uint8x16_t ascii_lookup(const struct ascii_lookup *table,
                                                   simde_uint8x16_t bytes)
{
    return simde_vorrq_u8(simde_vqtbl4q_u8(table->low, bytes),
                          simde_vqtbl4q_u8(table->high, flip_bits(bytes, 64)));
}

/* ---- The lookup of kernel/shortcut.h ---- */

#define HAS_SHORTCUTS 1

struct shortcut_lookup {
    simde_uint8x16_t difference, start, place, row_misses, column_misses;
    simde_uint8x16x3_t slots;
};

static ALWAYS_INLINE struct shortcut_lookup shortcut_load(const struct shortcut *from)
{
    return (struct shortcut_lookup){simde_vld1q_u8(from->difference),
                                    simde_vld1q_u8((const uint8_t *)from->start),
                                    simde_vld1q_u8((const uint8_t *)from->place),
                                    simde_vld1q_u8(from->row_misses),
                                    simde_vld1q_u8(from->column_misses),
                                    {{simde_vld1q_u8(from->slots), simde_vld1q_u8(from->slots + 16),
                                      simde_vld1q_u8(from->slots + 32)}}};
}

static ALWAYS_INLINE simde_uint8x16_t by_row(simde_uint8x16_t table, simde_uint8x16_t bytes)
{
    return simde_vqtbl1q_u8(table, simde_vshrq_n_u8(bytes, 4));
}

static ALWAYS_INLINE simde_uint8x16_t column_of(simde_uint8x16_t bytes)
{
    return simde_vandq_u8(bytes, simde_vdupq_n_u8(15));
}

/* Not 0 at each byte for which shortcut_lookup() is wrong. */
static ALWAYS_INLINE simde_uint8x16_t shortcut_misses(const struct shortcut_lookup *table,
                                                      simde_uint8x16_t bytes)
{
    return simde_vandq_u8(by_row(table->row_misses, bytes),
                          simde_vqtbl1q_u8(table->column_misses, column_of(bytes)));
}

/* A word that holds the larger of each two neighbouring bytes. */
static ALWAYS_INLINE uint64_t pairwise_most(simde_uint8x16_t bytes)
{
    return simde_vgetq_lane_u64(simde_vreinterpretq_u64_u8(simde_vpmaxq_u8(bytes, bytes)), 0);
}

static ALWAYS_INLINE bool shortcut_serves(const struct shortcut_lookup *table,
                                          simde_uint8x16_t bytes)
{
    return pairwise_most(shortcut_misses(table, bytes)) == 0;
}

/* kind is a constant: the shortcut's own, or SHORTCUT_TEXT, which is right for all of them. */
static ALWAYS_INLINE simde_uint8x16_t shortcut_lookup(const struct shortcut_lookup *table,
                                                      enum shortcut_kind kind,
                                                      simde_uint8x16_t bytes)
{
    /* Where the place is the column, the whole byte will do if the start makes up for its row. */
    const simde_uint8x16_t rows = simde_vshlq_n_u8(table->place, 4);
    const simde_uint8x16_t index =
        has_misses(kind) ? simde_vaddq_u8(by_row(table->start, bytes),
                                          simde_vqtbl1q_u8(table->place, column_of(bytes)))
                         : simde_vaddq_u8(by_row(simde_vsubq_u8(table->start, rows), bytes), bytes);
    const simde_uint8x16_t sum =
        kind == SHORTCUT_TWO_ROWS ? bytes : simde_vaddq_u8(by_row(table->difference, bytes), bytes);
    const simde_uint8x16x2_t first_32 = {{table->slots.val[0], table->slots.val[1]}};
    return simde_vaddq_u8(sum, slots_of(kind) == 32 ? simde_vqtbl2q_u8(first_32, index)
                                                    : simde_vqtbl3q_u8(table->slots, index));
}

#endif

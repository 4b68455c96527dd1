/*
 * The byte map. The table fits in sixteen registers, so the general loop needs nothing prepared.
 * Its last vector may overlap the one before it, so it is loaded first, while its bytes are still
 * the input's.
 */
#include "kernel/byte_operations.h"
#include "neon/lookup.h"
#include "scalar/lookup.h"

typedef simde_uint8x16_t xvec;
#define XVEC_BYTES ((size_t)16)
#define xvec_load simde_vld1q_u8
#define xvec_store simde_vst1q_u8
#define xvec_or simde_vorrq_u8
#define xvec_is_ascii(bytes) ((pairwise_most(bytes) & 0x8080808080808080) == 0)
#define BLOCK 64
/* A TBL of four registers costs little more than one of one, so the whole table is as quick. */
#define CHECKS_PAY false

#include "kernel/shortcut_bytes.h"

/* On Neoverse cores TBL is slow enough to leave time for a word in general registers. */
#ifdef __APPLE__
#define SCALAR_UNITS_HELP false
#else
#define SCALAR_UNITS_HELP true
#endif

static NOINLINE void bytes_in_vectors(uint8_t *dst, const uint8_t *src, size_t len,
                                      const uint8_t *table)
{
    const simde_uint8x16x4_t q0 = load_quarter(table);
    const simde_uint8x16x4_t q1 = load_quarter(table + 64);
    const simde_uint8x16x4_t q2 = load_quarter(table + 128);
    const simde_uint8x16x4_t q3 = load_quarter(table + 192);
    const size_t last = len - 16;
    const simde_uint8x16_t last_vector = simde_vld1q_u8(src + last);
    size_t i = 0;
    for (; SCALAR_UNITS_HELP && i + 24 <= last; i += 24) {
        const simde_uint8x16_t bytes = simde_vld1q_u8(src + i);
        store_le64(dst + i + 16, lookup_word(table, src + i + 16, 8));
        simde_vst1q_u8(dst + i, lookup_in_quarters(q0, q1, q2, q3, bytes));
    }
    for (; i < last; i += 16)
        simde_vst1q_u8(dst + i, lookup_in_quarters(q0, q1, q2, q3, simde_vld1q_u8(src + i)));
    simde_vst1q_u8(dst + last, lookup_in_quarters(q0, q1, q2, q3, last_vector));
}

static ALWAYS_INLINE void bytes_in_full(uint8_t *dst, const uint8_t *src, size_t len,
                                        const uint8_t *table, const uint8_t *steps)
{
    (void)steps;
    if (len <= 16)
        bytes_in_fours(dst, src, len, table);
    else
        bytes_in_vectors(dst, src, len, table);
}

/* Apart, so that short calls do not pay for its stack frame. */
static NOINLINE void bytes_unprepared(uint8_t *dst, const uint8_t *src, size_t len,
                                      const uint8_t *table)
{
    xlat_map map;
    bytes_with_new_map(dst, src, len, table, &map);
}

void xlat_bytes_neon(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    if (is_worth_tries(src, len))
        bytes_unprepared(dst, src, len, table);
    else
        bytes_in_full(dst, src, len, table, NULL);
}

void xlat_map_bytes_neon(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    bytes_prepared(dst, src, len, map);
}

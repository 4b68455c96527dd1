/*
 * Text by the method of kernel/text_loops.h. A flag is a byte of all ones. Gaps are closed eight
 * characters at a time, by a shuffle that their flags select.
 */
#include "kernel/set.h"
#include "kernel/text_tables.h"
#include "neon/lookup.h"

enum { WIDTH = 16 };
#include "kernel/vector.h"

typedef simde_uint8x16_t native;
typedef simde_uint8x16_t flags;

/* A bit for each flag of either half. The integer units add them up, since they are idle. */
static ALWAYS_INLINE void masks_of(size_t masks[2], flags which)
{
    const native powers = simde_vreinterpretq_u8_s64(simde_vdupq_n_s64(BIT_OF_EACH_BYTE));
    const simde_uint64x2_t bits = simde_vreinterpretq_u64_u8(simde_vandq_u8(which, powers));
    const uint64_t sum_into_top_byte = UINT64_MAX / 0xFF;
    masks[0] = simde_vgetq_lane_u64(bits, 0) * sum_into_top_byte >> 56;
    masks[1] = simde_vgetq_lane_u64(bits, 1) * sum_into_top_byte >> 56;
}

static ALWAYS_INLINE uint64_t bits_of_block(const flags which[4])
{
    const native powers = simde_vreinterpretq_u8_s64(simde_vdupq_n_s64(BIT_OF_EACH_BYTE));
    const native sums = simde_vpaddq_u8(simde_vpaddq_u8(which[0] & powers, which[1] & powers),
                                        simde_vpaddq_u8(which[2] & powers, which[3] & powers));
    return simde_vgetq_lane_u64(simde_vreinterpretq_u64_u8(simde_vpaddq_u8(sums, sums)), 0);
}

static ALWAYS_INLINE size_t count_bits(uint64_t bits)
{
    return (size_t)__builtin_popcountll(bits);
}

static ALWAYS_INLINE u8v splat(uint8_t byte)
{
    return (u8v)simde_vdupq_n_u8(byte);
}

static ALWAYS_INLINE u8v lesser(u8v a, u8v b)
{
    return (u8v)simde_vminq_u8((native)a, (native)b);
}

static ALWAYS_INLINE u8v look_up(const struct lookup *table, u8v bytes)
{
    return (u8v)lookup(table, (native)bytes);
}

static ALWAYS_INLINE void look_up_pair(const struct lookup *table, u8v pair[2])
{
    pair[0] = look_up(table, pair[0]);
    pair[1] = look_up(table, pair[1]);
}

static ALWAYS_INLINE flags equal(u8v a, u8v b)
{
    return simde_vceqq_u8((native)a, (native)b);
}

static ALWAYS_INLINE flags less(u8v a, u8v b)
{
    return simde_vcltq_s8((simde_int8x16_t)a, (simde_int8x16_t)b);
}

static ALWAYS_INLINE flags negative(u8v bytes)
{
    return less(bytes, splat(0));
}

static ALWAYS_INLINE u8v pick(flags which, u8v yes, u8v no)
{
    return (u8v)simde_vbslq_u8(which, (native)yes, (native)no);
}

static ALWAYS_INLINE u8v only(flags which, u8v bytes)
{
    return (u8v)which & bytes;
}

static ALWAYS_INLINE bool any(flags which)
{
    return nibble_mask(which) != 0;
}

static ALWAYS_INLINE size_t first(flags which)
{
    return (size_t)__builtin_ctzll(nibble_mask(which)) / 4;
}

static ALWAYS_INLINE size_t count(flags which, const struct gap_shuffles *shuffles)
{
    (void)shuffles;
    return simde_vaddvq_u8(simde_vshrq_n_u8(which, 7));
}

static ALWAYS_INLINE void zip(u8v zipped[2], u8v even, u8v odd)
{
    zipped[0] = (u8v)simde_vzip1q_u8((native)even, (native)odd);
    zipped[1] = (u8v)simde_vzip2q_u8((native)even, (native)odd);
}

static ALWAYS_INLINE void unzip(u8v even_and_odd[2], u8v a, u8v b)
{
    even_and_odd[0] = (u8v)simde_vuzp1q_u8((native)a, (native)b);
    even_and_odd[1] = (u8v)simde_vuzp2q_u8((native)a, (native)b);
}

static ALWAYS_INLINE uint8_t *store_without(uint8_t *dst, u8v bytes, flags gaps,
                                            const struct gap_shuffles *shuffles)
{
    size_t masks[2];
    masks_of(masks, gaps);
    UNROLL
    for (size_t half = 0; half < 2; half++) {
        const simde_uint8x8_t order = simde_vld1_u8(shuffles->kept[half][masks[half]]);
        simde_vst1_u8(dst, simde_vqtbl1_u8((native)bytes, order));
        dst += 8 - shuffles->count[masks[half]];
    }
    return dst;
}

static ALWAYS_INLINE uint8_t *store_pairs(uint8_t *dst, u8v lead, u8v last, flags both,
                                          const struct gap_shuffles *shuffles)
{
    size_t masks[2];
    u8v pairs[2];
    masks_of(masks, both);
    zip(pairs, lead, last);
    UNROLL
    for (size_t half = 0; half < 2; half++) {
        const native order = simde_vld1q_u8(shuffles->pairs[masks[half]]);
        simde_vst1q_u8(dst, simde_vqtbl1q_u8((native)pairs[half], order));
        dst += 8 + shuffles->count[masks[half]];
    }
    return dst;
}

#include "kernel/text_sparse.h"

#include "kernel/text_loops.h"

void xlat_text_neon(struct text_cursor *cursor, const struct text_tables *tables,
                    struct utf16_orders orders)
{
    text_loop(cursor, tables, orders);
}

/* Text by the method of kernel/text_loops.h. Byte shuffles stay within a lane of 16. */
#include "avx2/lookup.h"

#include "kernel/shuffle_text.h"

static ALWAYS_INLINE simde__m128i low_lane(xvec bytes)
{
    return simde_mm256_castsi256_si128(bytes);
}

static ALWAYS_INLINE simde__m128i high_lane(xvec bytes)
{
    return simde_mm256_extracti128_si256(bytes, 1);
}

static ALWAYS_INLINE xvec swap_middle_quarters(xvec bytes)
{
    return simde_mm256_permute4x64_epi64(bytes, 0xD8);
}

static ALWAYS_INLINE void zip(u8v zipped[2], u8v even, u8v odd)
{
    const xvec a = swap_middle_quarters((xvec)even);
    const xvec b = swap_middle_quarters((xvec)odd);
    zipped[0] = (u8v)simde_mm256_unpacklo_epi8(a, b);
    zipped[1] = (u8v)simde_mm256_unpackhi_epi8(a, b);
}

static ALWAYS_INLINE void unzip(u8v even_and_odd[2], u8v a, u8v b)
{
    const xvec sorted_a = sort_lanes(a);
    const xvec sorted_b = sort_lanes(b);
    even_and_odd[0] = (u8v)swap_middle_quarters(simde_mm256_unpacklo_epi64(sorted_a, sorted_b));
    even_and_odd[1] = (u8v)swap_middle_quarters(simde_mm256_unpackhi_epi64(sorted_a, sorted_b));
}

static ALWAYS_INLINE uint8_t *store_without(uint8_t *dst, u8v bytes, flags gaps,
                                            const struct gap_shuffles *shuffles)
{
    const uint32_t mask = bits_of(gaps);
    dst = store_without128(dst, low_lane((xvec)bytes), mask, shuffles);
    return store_without128(dst, high_lane((xvec)bytes), mask >> 16, shuffles);
}

static ALWAYS_INLINE uint8_t *store_pairs(uint8_t *dst, u8v lead, u8v last, flags both,
                                          const struct gap_shuffles *shuffles)
{
    const uint32_t mask = bits_of(both);
    const xvec low = simde_mm256_unpacklo_epi8((xvec)lead, (xvec)last);
    const xvec high = simde_mm256_unpackhi_epi8((xvec)lead, (xvec)last);
    dst = store_pairs128(dst, low_lane(low), mask, shuffles);
    dst = store_pairs128(dst, low_lane(high), mask >> 8, shuffles);
    dst = store_pairs128(dst, high_lane(low), mask >> 16, shuffles);
    return store_pairs128(dst, high_lane(high), mask >> 24, shuffles);
}

#include "kernel/text_sparse.h"

#include "kernel/text_loops.h"

void xlat_text_avx2(struct text_cursor *cursor, const struct text_tables *tables,
                    struct utf16_orders orders)
{
    text_loop(cursor, tables, orders);
}

/* Text by the method of kernel/text_loops.h. */
#include "sse/lookup.h"

#include "kernel/shuffle_text.h"

static ALWAYS_INLINE void zip(u8v zipped[2], u8v even, u8v odd)
{
    zipped[0] = (u8v)simde_mm_unpacklo_epi8((xvec)even, (xvec)odd);
    zipped[1] = (u8v)simde_mm_unpackhi_epi8((xvec)even, (xvec)odd);
}

static ALWAYS_INLINE void unzip(u8v even_and_odd[2], u8v a, u8v b)
{
    const xvec sorted_a = sort_lanes(a);
    const xvec sorted_b = sort_lanes(b);
    even_and_odd[0] = (u8v)simde_mm_unpacklo_epi64(sorted_a, sorted_b);
    even_and_odd[1] = (u8v)simde_mm_unpackhi_epi64(sorted_a, sorted_b);
}

static ALWAYS_INLINE uint8_t *store_without(uint8_t *dst, u8v bytes, flags gaps,
                                            const struct gap_shuffles *shuffles)
{
    return store_without128(dst, (xvec)bytes, bits_of(gaps), shuffles);
}

static ALWAYS_INLINE uint8_t *store_pairs(uint8_t *dst, u8v lead, u8v last, flags both,
                                          const struct gap_shuffles *shuffles)
{
    const uint32_t mask = bits_of(both);
    u8v pairs[2];
    zip(pairs, lead, last);
    dst = store_pairs128(dst, (xvec)pairs[0], mask, shuffles);
    return store_pairs128(dst, (xvec)pairs[1], mask >> 8, shuffles);
}

#include "kernel/text_sparse.h"

#include "kernel/text_loops.h"

void xlat_text_sse4(struct text_cursor *cursor, const struct text_tables *tables,
                    struct utf16_orders orders)
{
    text_loop(cursor, tables, orders);
}

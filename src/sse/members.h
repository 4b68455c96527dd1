/*
 * Which bytes of a vector are in a set. The low nibble looks up a byte of the set's bitmap in one
 * of two rows (a shuffle gives 0 where the top bit is set), and the high nibble picks its bit.
 */
#ifndef XLAT_SSE_MEMBERS_H
#define XLAT_SSE_MEMBERS_H

#include "kernel/set.h"
#include "sse/simd.h"

struct members {
    simde__m128i low, high;
};

static ALWAYS_INLINE struct members members_load(const xlat_set *set)
{
    return (struct members){load128(set->nibble_bits[0]), load128(set->nibble_bits[1])};
}

/* FF for a member, else 0. */
static ALWAYS_INLINE simde__m128i members_of(const struct members *set, simde__m128i bytes)
{
    const simde__m128i flipped = simde_mm_xor_si128(bytes, simde_mm_set1_epi8(INT8_MIN));
    const simde__m128i bits = simde_mm_or_si128(simde_mm_shuffle_epi8(set->low, bytes),
                                                simde_mm_shuffle_epi8(set->high, flipped));
    const simde__m128i row =
        simde_mm_and_si128(simde_mm_srli_epi16(bytes, 4), simde_mm_set1_epi8(7));
    const simde__m128i bit = simde_mm_shuffle_epi8(simde_mm_set1_epi64x(BIT_OF_EACH_BYTE), row);
    return simde_mm_cmpeq_epi8(simde_mm_and_si128(bits, bit), bit);
}

#endif

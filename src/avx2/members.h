/* Which bytes of a vector are in a set, by the method of sse/members.h. */
#ifndef XLAT_AVX2_MEMBERS_H
#define XLAT_AVX2_MEMBERS_H

#include "avx2/simd.h"
#include "kernel/set.h"

struct members {
    simde__m256i low, high;
};

static ALWAYS_INLINE struct members members_load(const xlat_set *set)
{
    return (struct members){load_twice(set->nibble_bits[0]), load_twice(set->nibble_bits[1])};
}

/* FF for a member, else 0. */
static ALWAYS_INLINE simde__m256i members_of(const struct members *set, simde__m256i bytes)
{
    const simde__m256i flipped = simde_mm256_xor_si256(bytes, simde_mm256_set1_epi8(INT8_MIN));
    const simde__m256i bits = simde_mm256_or_si256(simde_mm256_shuffle_epi8(set->low, bytes),
                                                   simde_mm256_shuffle_epi8(set->high, flipped));
    const simde__m256i row =
        simde_mm256_and_si256(simde_mm256_srli_epi16(bytes, 4), simde_mm256_set1_epi8(7));
    const simde__m256i bit =
        simde_mm256_shuffle_epi8(simde_mm256_set1_epi64x(BIT_OF_EACH_BYTE), row);
    return simde_mm256_cmpeq_epi8(simde_mm256_and_si256(bits, bit), bit);
}

#endif

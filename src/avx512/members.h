/*
 * Which bytes of a vector are in a set. The low five bits look up a byte of the set's bitmap, and
 * the top three pick its bit. A permute reads six bits of its index, so both tables repeat to make
 * the spare bits harmless.
 */
#ifndef XLAT_AVX512_MEMBERS_H
#define XLAT_AVX512_MEMBERS_H

#include "avx512/simd.h"
#include "kernel/set.h"

struct members {
    simde__m512i bits;
};

static ALWAYS_INLINE struct members members_load(const xlat_set *set)
{
    return (struct members){simde_mm512_broadcast_i64x4(load256(set->bits))};
}

static ALWAYS_INLINE simde__mmask64 members_of(const struct members *set, simde__m512i bytes)
{
    const simde__m512i powers = simde_mm512_set1_epi64(BIT_OF_EACH_BYTE);
    return simde_mm512_test_epi8_mask(
        simde_mm512_permutexvar_epi8(bytes, set->bits),
        simde_mm512_permutexvar_epi8(simde_mm512_srli_epi16(bytes, 5), powers));
}

#endif

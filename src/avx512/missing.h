/* Instructions that SIMDe 0.7.4 lacks, each in its native and its portable form. */
#ifndef XLAT_AVX512_MISSING_H
#define XLAT_AVX512_MISSING_H

#include <simde/x86/avx512.h>

#include "base/compiler.h"

/* Reads only the bytes in the mask; the others are 0. */
static ALWAYS_INLINE simde__m512i load_masked(const void *from, simde__mmask64 mask)
{
#ifdef SIMDE_X86_AVX512BW_NATIVE
    return _mm512_maskz_loadu_epi8(mask, from);
#else
    uint8_t bytes[64];
    for (unsigned i = 0; i < 64; i++)
        bytes[i] = mask >> i & 1 ? ((const uint8_t *)from)[i] : 0;
    return simde_mm512_loadu_si512(bytes);
#endif
}

static ALWAYS_INLINE void store_masked(void *to, simde__mmask64 mask, simde__m512i vector)
{
#ifdef SIMDE_X86_AVX512BW_NATIVE
    _mm512_mask_storeu_epi8(to, mask, vector);
#else
    uint8_t bytes[64];
    simde_mm512_storeu_si512(bytes, vector);
    for (unsigned i = 0; i < 64; i++) {
        if (mask >> i & 1)
            ((uint8_t *)to)[i] = bytes[i];
    }
#endif
}

/*
 * The bytes in the mask, moved together at the start; the rest stay. The form that zeroes them is
 * no faster, and Bochs 2.7, which tests this code, gets it wrong for a full mask.
 */
static ALWAYS_INLINE simde__m512i compress_bytes(simde__mmask64 mask, simde__m512i vector)
{
#ifdef SIMDE_X86_AVX512VBMI2_NATIVE
    return _mm512_mask_compress_epi8(vector, mask, vector);
#else
    uint8_t bytes[64];
    simde_mm512_storeu_si512(bytes, vector);
    for (unsigned i = 0, count = 0; i < 64; i++) {
        if (mask >> i & 1)
            bytes[count++] = bytes[i];
    }
    return simde_mm512_loadu_si512(bytes);
#endif
}

/* The first bytes of the vector, spread over the places in the mask; the filler has the others. */
static ALWAYS_INLINE simde__m512i expand_bytes(simde__m512i filler, simde__mmask64 mask,
                                               simde__m512i vector)
{
#ifdef SIMDE_X86_AVX512VBMI2_NATIVE
    return _mm512_mask_expand_epi8(filler, mask, vector);
#else
    uint8_t from[64];
    uint8_t bytes[64];
    simde_mm512_storeu_si512(from, vector);
    simde_mm512_storeu_si512(bytes, filler);
    for (unsigned i = 0, count = 0; i < 64; i++) {
        if (mask >> i & 1)
            bytes[i] = from[count++];
    }
    return simde_mm512_loadu_si512(bytes);
#endif
}

/* The low bits, spread over the places in the mask. */
static ALWAYS_INLINE uint64_t deposit_bits(uint64_t bits, uint64_t mask)
{
#ifdef __BMI2__
    return _pdep_u64(bits, mask);
#else
    uint64_t spread = 0;
    for (; mask; mask &= mask - 1, bits >>= 1)
        spread |= bits & 1 ? mask & -mask : 0;
    return spread;
#endif
}

#endif

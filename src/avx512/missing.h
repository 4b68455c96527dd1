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

#endif

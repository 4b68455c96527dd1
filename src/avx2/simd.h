/* The intrinsics of the AVX2 kernels. */
#ifndef XLAT_AVX2_SIMD_H
#define XLAT_AVX2_SIMD_H

#include <simde/x86/avx2.h>

#include "sse/simd.h"

/* SIMDe would otherwise fall back to emulation without a word. */
#if !defined(SIMDE_X86_AVX2_NATIVE) && !defined(XLAT_PORTABLE_KERNELS)
#error "this kernel needs its own compiler flags: see cmake/Kernels.cmake"
#endif

static ALWAYS_INLINE simde__m256i load256(const void *from)
{
    return simde_mm256_loadu_si256((const simde__m256i *)from);
}

static ALWAYS_INLINE void store256(void *to, simde__m256i bytes)
{
    simde_mm256_storeu_si256((simde__m256i *)to, bytes);
}

/* Sixteen bytes in both lanes, which is how a byte shuffle wants its table. */
static ALWAYS_INLINE simde__m256i load_twice(const void *from)
{
    return simde_mm256_broadcastsi128_si256(load128(from));
}

#endif

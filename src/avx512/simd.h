/* The intrinsics of the AVX-512 kernels. */
#ifndef XLAT_AVX512_SIMD_H
#define XLAT_AVX512_SIMD_H

#include <simde/x86/avx512.h>

#include "avx2/simd.h"
#include "avx512/missing.h"

/* SIMDe would otherwise fall back to emulation without a word. */
#if !defined(SIMDE_X86_AVX512VBMI_NATIVE) && !defined(XLAT_PORTABLE_KERNELS)
#error "this kernel needs its own compiler flags: see cmake/Kernels.cmake"
#endif

static ALWAYS_INLINE simde__m512i load512(const void *from)
{
    return simde_mm512_loadu_si512((const simde__m512i *)from);
}

static ALWAYS_INLINE void store512(void *to, simde__m512i bytes)
{
    simde_mm512_storeu_si512((simde__m512i *)to, bytes);
}

/* The mask of the first count bytes, for a count up to 64. */
static ALWAYS_INLINE simde__mmask64 first_bytes(size_t count)
{
#ifdef __BMI2__
    return _bzhi_u64(UINT64_MAX, (unsigned)count);
#else
    return count < 64 ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
#endif
}

#endif

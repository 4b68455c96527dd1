/* The intrinsics of the SSE4 kernels. */
#ifndef XLAT_SSE_SIMD_H
#define XLAT_SSE_SIMD_H

#include <simde/x86/sse4.1.h>

#include "base/compiler.h"

/* SIMDe would otherwise fall back to emulation without a word. */
#if !defined(SIMDE_X86_SSE4_1_NATIVE) && !defined(XLAT_PORTABLE_KERNELS)
#error "this kernel needs its own compiler flags: see cmake/Kernels.cmake"
#endif

/* Makes the compiler hold a vector in a register here, and forget how it came by it. */
#ifdef XLAT_PORTABLE_KERNELS
#define PIN(vector) (void)(vector)
#else
#define PIN(vector) __asm__("" : "+v"(vector))
#endif

static ALWAYS_INLINE simde__m128i load128(const void *from)
{
    return simde_mm_loadu_si128((const simde__m128i *)from);
}

static ALWAYS_INLINE void store128(void *to, simde__m128i bytes)
{
    simde_mm_storeu_si128((simde__m128i *)to, bytes);
}

#endif

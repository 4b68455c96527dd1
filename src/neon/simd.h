/* The intrinsics of the NEON kernels. */
#ifndef XLAT_NEON_SIMD_H
#define XLAT_NEON_SIMD_H

#include <simde/arm/neon.h>

#include "base/compiler.h"

/* SIMDe would otherwise fall back to emulation without a word. */
#if !defined(SIMDE_ARM_NEON_A64V8_NATIVE) && !defined(XLAT_PORTABLE_KERNELS)
#error "this kernel needs its own compiler flags: see cmake/Kernels.cmake"
#endif

/* Four bits for each byte of a comparison's result, the first byte lowest. */
static ALWAYS_INLINE uint64_t nibble_mask(simde_uint8x16_t comparison)
{
    const simde_uint16x8_t shifted = simde_vshrq_n_u16(simde_vreinterpretq_u16_u8(comparison), 4);
    return simde_vget_lane_u64(simde_vreinterpret_u64_u8(simde_vmovn_u16(shifted)), 0);
}

#endif

/* What kernel/cell_digits.h and kernel/cell_text.h need of x86, on 16 bytes. */
#ifndef XLAT_SSE_LANES_H
#define XLAT_SSE_LANES_H

#include "sse/simd.h"

typedef uint8_t u8x16 __attribute__((vector_size(16)));

/* The top bit of each byte, the first lowest. */
static ALWAYS_INLINE unsigned top_bits_16(u8x16 bytes)
{
    return (uint16_t)simde_mm_movemask_epi8((simde__m128i)bytes);
}

/* An index of 0x80 gives 0. */
static ALWAYS_INLINE u8x16 shuffle_lanes(u8x16 bytes, u8x16 indices)
{
    return (u8x16)simde_mm_shuffle_epi8((simde__m128i)bytes, (simde__m128i)indices);
}

static ALWAYS_INLINE u8x16 interleave_low(u8x16 even, u8x16 odd)
{
    return (u8x16)simde_mm_unpacklo_epi8((simde__m128i)even, (simde__m128i)odd);
}

#endif

/*
 * IBM floats to and from IEEE, one to a lane.
 *
 * An IBM float is a sign, an exponent e of 7 bits and a fraction of 24 or 56 bits, worth
 * 0.fraction * 16^(e - 64). Zeros and ordinary numbers are converted here. A lane that is out of
 * the ordinary range sets all its bits in *unsure and is left to scalar/floats.h. No float
 * instruction meets a subnormal, an infinity or a NaN, so flush-to-zero does not matter, and no
 * exception is raised but inexact.
 */
#ifndef XLAT_KERNEL_FLOAT_LANES_H
#define XLAT_KERNEL_FLOAT_LANES_H

#include "kernel/float_bits.h"
#include "kernel/vector.h"

/* All ones where a < b, both below 2^63. SSE4.1 cannot compare lanes of 64 bits. */
static ALWAYS_INLINE u64v below(u64v a, uint64_t b)
{
    return (u64v)((i64v)(a - b) >> 63);
}

/* The CPU normalises the fraction, exactly, as it makes a float of it. */
static ALWAYS_INLINE u32v from_ibm4(u32v ibm, u8v *unsure)
{
    const u32v fraction = ibm & 0x00FFFFFF;
    const u32v zero = (u32v)(fraction == 0);
    const u32v normalised = (u32v) __builtin_convertvector((i32v)fraction, f32v);
    /* Adds 4e - 280 to the exponent. With the sign bit it has room for every wrong result. */
    const u32v scaled = normalised + ((ibm ^ fraction) << 1) - (280U << 23);
    *unsure |= (u8v)((u32v)((i32v)(scaled + (1U << 23)) < (2 << 23)) & ~zero);
    return (scaled & ~zero) | (ibm & SIGN32);
}

/* The exponent's remainder by 4 says how far the mantissa moves; making an integer moves it. */
static ALWAYS_INLINE u32v to_ibm4(u32v ieee, u8v *unsure)
{
    const u32v magnitude = ieee & ~SIGN32;
    const u32v zero = (u32v)(magnitude == 0);
    const u32v raised = magnitude + (1U << 23);
    *unsure |= (u8v)((u32v)((i32v)raised < (2 << 23)) & ~zero);
    const f32v moved = (f32v)((raised & 0x01FFFFFF) + (150U << 23));
    const u32v fraction = (u32v) __builtin_convertvector(moved, i32v);
    const u32v rounded = (fraction + 3 + (fraction >> 3 & 1)) >> 3; /* ties to even */
    const u32v exponent = (raised >> 25 << 24) + (33U << 24);
    return ((exponent | rounded) & ~zero) | (ieee & SIGN32);
}

/*
 * Every IBM double is in range. The halves of the fraction become the mantissas of 2^84 and 2^52,
 * and adding them is the one operation that rounds: so this needs cpu_rounds_to_nearest().
 */
static ALWAYS_INLINE u64v from_ibm8(u64v ibm)
{
    const f64v high = (f64v)((ibm >> 32 & 0x00FFFFFF) | POWER_OF_2(84));
    const f64v low = (f64v)((ibm & 0xFFFFFFFF) | POWER_OF_2(52));
    const f64v fraction = (high - (0x1p84 + 0x1p52)) + low;
    const u64v sign_and_4e = (u64v)((i32v)ibm >> 2) & (SIGN64 | UINT64_C(0x1FC) << 52);
    return (u64v)(fraction * (f64v)(sign_and_4e + POWER_OF_2(-312)));
}

/* Exact, since the fraction has three bits more than the mantissa. */
static ALWAYS_INLINE u64v to_ibm8(u64v ieee, u8v *unsure)
{
    const u64v magnitude = ieee & ~SIGN64;
    const u64v zero = below(magnitude, 1);
    const u64v exponent = ((magnitude >> 52) - 763) & 0x7FF;
    *unsure |= (u8v) ~(below(exponent, 512) | zero);
    const u64v fraction = ((ieee << 12 >> 12) | UINT64_C(1) << 52) << (exponent & 3);
    return ((exponent >> 2 << 56 | fraction) & ~zero) | (ieee & SIGN64);
}

#endif

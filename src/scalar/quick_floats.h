/*
 * Zeros and ordinary numbers between IBM and IEEE, one at a time, by the methods of
 * kernel/float_lanes.h. Each gives false for a number that it leaves to scalar/floats.h.
 */
#ifndef XLAT_SCALAR_QUICK_FLOATS_H
#define XLAT_SCALAR_QUICK_FLOATS_H

#include <string.h>

#include "kernel/float_bits.h"

/* Making a float of the fraction is exact, and normalises it. */
static ALWAYS_INLINE bool quick_from_ibm4(uint32_t *ieee, uint32_t ibm)
{
    const uint32_t fraction = ibm & 0x00FFFFFF;
    const float normalised = (float)(int32_t)fraction;
    uint32_t scaled;
    memcpy(&scaled, &normalised, sizeof scaled);
    scaled += ((ibm ^ fraction) << 1) - (280U << 23);
    *ieee = (fraction ? scaled : 0) | (ibm & SIGN32);
    return LIKELY(scaled - (1U << 23) < 254U << 23) || !fraction;
}

static ALWAYS_INLINE bool quick_to_ibm4(uint32_t *ibm, uint32_t ieee)
{
    const uint32_t magnitude = ieee & ~SIGN32;
    const uint32_t raised = magnitude + (1U << 23);
    const uint32_t fraction = ((ieee & 0x007FFFFF) | 1U << 23) << (raised >> 23 & 3);
    const uint32_t rounded = (fraction + 3 + (fraction >> 3 & 1)) >> 3; /* ties to even */
    const uint32_t exponent = (raised >> 25 << 24) + (33U << 24);
    *ibm = (magnitude ? exponent | rounded : 0) | (ieee & SIGN32);
    return LIKELY(magnitude - (1U << 23) < 254U << 23) || !magnitude;
}

/* Making a double of the fraction rounds it, so this needs cpu_rounds_to_nearest(). */
static ALWAYS_INLINE uint64_t quick_from_ibm8(uint64_t ibm)
{
    uint64_t bits =
        ((uint64_t)((int64_t)ibm >> 2) & (SIGN64 | UINT64_C(0x1FC) << 52)) + POWER_OF_2(-312);
    double value;
    memcpy(&value, &bits, sizeof value);
    value *= (double)(int64_t)(ibm << 8 >> 8);
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static ALWAYS_INLINE bool quick_to_ibm8(uint64_t *ibm, uint64_t ieee)
{
    const uint64_t magnitude = ieee & ~SIGN64;
    const uint64_t exponent = (magnitude >> 52) - 763;
    const uint64_t fraction = ((ieee << 12 >> 12) | UINT64_C(1) << 52) << (exponent & 3);
    *ibm = (magnitude ? exponent >> 2 << 56 | fraction : 0) | (ieee & SIGN64);
    return LIKELY(exponent < 512) || !magnitude;
}

#endif

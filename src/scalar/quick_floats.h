/*
 * Zeros and ordinary numbers between IBM and IEEE, one at a time. No float instruction meets a
 * subnormal or an infinity. Each gives false for a number that it leaves to scalar/floats.h.
 */
#ifndef XLAT_SCALAR_QUICK_FLOATS_H
#define XLAT_SCALAR_QUICK_FLOATS_H

#include <string.h>

#include "kernel/float_bits.h"

/* By an IBM single's first byte. At the exponents 39 to 96 every fraction is a normal float. */
struct single_unit {
    uint32_t bits;          /* the value of the fraction's last bit, as a float; else a zero */
    uint32_t most_fraction; /* that it serves */
};

#define IS_ORDINARY(byte) ((byte) % 128 >= 39 && (byte) % 128 <= 96)
#define UNIT(byte)                                                                                 \
    {                                                                                              \
        (byte) / 128 * SIGN32 | IS_ORDINARY(byte) * (4U * ((byte) % 128) - 280 + 127) << 23,       \
            IS_ORDINARY(byte) * 0x00FFFFFFU                                                        \
    }
#define UNITS_4(byte) UNIT(byte), UNIT((byte) + 1), UNIT((byte) + 2), UNIT((byte) + 3)
#define UNITS_16(byte) UNITS_4(byte), UNITS_4((byte) + 4), UNITS_4((byte) + 8), UNITS_4((byte) + 12)
#define UNITS_64(byte)                                                                             \
    UNITS_16(byte), UNITS_16((byte) + 16), UNITS_16((byte) + 32), UNITS_16((byte) + 48)

/* The product is exact, so the rounding mode does not matter. */
static ALWAYS_INLINE bool quick_from_ibm4(uint32_t *ieee, uint32_t ibm)
{
    static const struct single_unit units[256] = {UNITS_64(0), UNITS_64(64), UNITS_64(128),
                                                  UNITS_64(192)};
    const struct single_unit *unit = &units[ibm >> 24];
    const uint32_t fraction = ibm & 0x00FFFFFF;
    float value;
    memcpy(&value, &unit->bits, sizeof value);
    value *= (float)(int32_t)fraction;
    memcpy(ieee, &value, sizeof value);
    return fraction <= unit->most_fraction;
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

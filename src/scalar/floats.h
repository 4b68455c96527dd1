/*
 * The reference for floats: every format is read into one exact form and written from it, in
 * integers alone, so there is a single rounding and the CPU's float settings do not matter.
 */
#ifndef XLAT_SCALAR_FLOATS_H
#define XLAT_SCALAR_FLOATS_H

#include "base/compiler.h"
#include "base/endian.h"
#include "kernel/records.h"

/* mantissa * 2^(exponent - 63), where the mantissa is 0 or has its top bit set. */
struct real {
    bool negative;
    int exponent;
    uint64_t mantissa;
};

/* A format with a hidden bit: IEEE or VAX. */
struct binary_format {
    int fraction_bits;
    int bias;    /* the stored exponent of 1.0 */
    int largest; /* stored exponent of a number */
};

static ALWAYS_INLINE struct binary_format binary_format(enum float_family family, int bits)
{
    if (family == FAMILY_IEEE)
        return bits == 32 ? (struct binary_format){23, 127, 254}
                          : (struct binary_format){52, 1023, 2046};
    if (bits == 64 && family == FAMILY_VAX_G)
        return (struct binary_format){52, 1025, 2047};
    return (struct binary_format){bits - 9, 129, 255};
}

static ALWAYS_INLINE bool is_vax(enum float_family family)
{
    return family == FAMILY_VAX_D || family == FAMILY_VAX_G;
}

static ALWAYS_INLINE uint64_t low_bits(uint64_t word, int count)
{
    return word & ((UINT64_C(1) << count) - 1);
}

/* integer * 2^scale. */
static ALWAYS_INLINE struct real make_real(bool negative, uint64_t integer, int scale)
{
    const int zeros = integer ? __builtin_clzll(integer) : 0;
    return (struct real){negative, scale + 63 - zeros, integer << zeros};
}

/* False for infinity, NaN and a reserved operand. */
static ALWAYS_INLINE bool decode_float(struct real *real, enum float_family family, int bits,
                                       uint64_t word)
{
    const bool negative = word >> (bits - 1);
    const uint64_t magnitude = low_bits(word, bits - 1);
    if (family == FAMILY_IBM) {
        const int exponent = (int)(magnitude >> (bits - 8));
        *real = make_real(negative, low_bits(word, bits - 8), 4 * (exponent - 64) - (bits - 8));
        return true;
    }
    const struct binary_format format = binary_format(family, bits);
    const int exponent = (int)(magnitude >> format.fraction_bits);
    const uint64_t fraction = low_bits(word, format.fraction_bits);
    const int scale = -format.bias - format.fraction_bits;
    if (exponent == 0) {
        *real = make_real(negative, is_vax(family) ? 0 : fraction, scale + 1);
        return !(is_vax(family) && negative);
    }
    *real = make_real(negative, fraction | UINT64_C(1) << format.fraction_bits, scale + exponent);
    return exponent <= format.largest;
}

/* The mantissa rounded to its top count bits, ties to even. A count of 0 or less gives 0 or 1. */
static ALWAYS_INLINE uint64_t round_to_bits(uint64_t mantissa, int count)
{
    const uint64_t half = UINT64_C(1) << 63;
    if (count <= 0)
        return count == 0 && mantissa > half;
    const uint64_t kept = mantissa >> (64 - count);
    return kept + (mantissa << count > half - (kept & 1));
}

/* Each of these gives the magnitude of a value that is not zero; overflow reaches the sign bit. */

static ALWAYS_INLINE uint64_t encode_ibm(struct real real, int bits)
{
    const int fraction_bits = bits - 8;
    const int above_least = real.exponent + 260; /* the least normalised value is 2^-260 */
    if (above_least < 0)
        return round_to_bits(real.mantissa, above_least + 1) << (fraction_bits - 4);
    if (above_least >= 512)
        return UINT64_MAX;
    const uint64_t exponent = (uint64_t)(above_least / 4) << fraction_bits;
    const uint64_t fraction = round_to_bits(real.mantissa, fraction_bits - 3 + above_least % 4);
    /* A fraction that rounds up to 1.0 carries into the exponent and becomes 1/16. */
    return exponent + fraction + (fraction >> fraction_bits << (fraction_bits - 4));
}

static ALWAYS_INLINE uint64_t encode_binary(struct real real, enum float_family family, int bits)
{
    const struct binary_format format = binary_format(family, bits);
    const int exponent = real.exponent + format.bias;
    if (exponent <= 0 && is_vax(family))
        return round_to_bits(real.mantissa, exponent) << format.fraction_bits;
    if (exponent <= 0)
        return round_to_bits(real.mantissa, format.fraction_bits + exponent);
    if (exponent > format.largest)
        return UINT64_MAX;
    /* The hidden bit, and a carry out of it, add to the exponent. */
    const uint64_t magnitude = ((uint64_t)(exponent - 1) << format.fraction_bits) +
                               round_to_bits(real.mantissa, format.fraction_bits + 1);
    return magnitude >> format.fraction_bits > (uint64_t)format.largest ? UINT64_MAX : magnitude;
}

/* False for overflow. */
static ALWAYS_INLINE bool encode_float(uint64_t *word, enum float_family family, int bits,
                                       struct real real)
{
    uint64_t magnitude = 0;
    if (real.mantissa)
        magnitude =
            family == FAMILY_IBM ? encode_ibm(real, bits) : encode_binary(real, family, bits);
    const bool negative = real.negative && (magnitude || !is_vax(family));
    *word = (uint64_t)negative << (bits - 1) | magnitude;
    return magnitude >> (bits - 1) == 0;
}

/* Between a float's bits and its bytes read as big-endian, either way. */
static ALWAYS_INLINE uint64_t reorder_float(enum float_family family, bool big_endian, int bits,
                                            uint64_t word)
{
    const uint64_t even_bytes = UINT64_C(0x00FF00FF00FF00FF);
    if (is_vax(family)) /* little-endian words of 16 bits, the highest first */
        return (word & even_bytes) << 8 | (word >> 8 & even_bytes);
    return big_endian ? word : __builtin_bswap64(word) >> (64 - bits);
}

static ALWAYS_INLINE bool read_float(struct real *real, enum float_family family, bool big_endian,
                                     const uint8_t *src, int bits)
{
    const uint64_t word = bits == 32 ? load_be32(src) : load_be64(src);
    return decode_float(real, family, bits, reorder_float(family, big_endian, bits, word));
}

/* from and to are the rules' own, given apart so that they may be constants. */
static ALWAYS_INLINE bool convert_float(const struct record_rules *rules, enum float_family from,
                                        enum float_family to, uint8_t *dst, const uint8_t *src,
                                        int bits)
{
    struct real real;
    uint64_t word = 0;
    if (!read_float(&real, from, rules->from.big_endian, src, bits) ||
        !encode_float(&word, to, bits, real))
        return false;
    word = reorder_float(to, rules->to.big_endian, bits, word);
    if (bits == 32)
        store_be32(dst, (uint32_t)word);
    else
        store_be64(dst, word);
    return true;
}

#endif

/*
 * Number cells on vectors, with no division and no branch on a valid value. The digits are brought
 * into 15 lanes, the last digit in lane 14, and checked there. One shuffle then drops the leading
 * zeros and makes room for the point; its indices are a window on the row for the cell's scale.
 *
 * The including file defines u8x16, bits_of(), shuffle_lanes() and interleave_low().
 */
#ifndef XLAT_KERNEL_CELL_DIGITS_H
#define XLAT_KERNEL_CELL_DIGITS_H

#include <string.h>

#include "base/endian.h"
#include "kernel/cells.h"

typedef uint64_t u64x2 __attribute__((vector_size(16)));

enum { LAST_LANE = CELL_DIGITS - 1, DIGIT_LANES = (1 << CELL_DIGITS) - 1, NO_LANE = 0x80 };

#define LANE(scale, i) ((i) < 15 - (scale) ? (i) : (i) == 15 - (scale) ? NO_LANE : (i)-1)
#define FOUR(scale, i) LANE(scale, i), LANE(scale, i + 1), LANE(scale, i + 2), LANE(scale, i + 3)
#define ROW(scale) FOUR(scale, 0), FOUR(scale, 4), FOUR(scale, 8), FOUR(scale, 12)
static const uint8_t lanes_by_scale[16 * (CELL_DIGITS + 1)] = {
    ROW(0), ROW(1), ROW(2),  ROW(3),  ROW(4),  ROW(5),  ROW(6), ROW(7),
    ROW(8), ROW(9), ROW(10), ROW(11), ROW(12), ROW(13), ROW(14)};
#undef ROW
#undef FOUR
#undef LANE

static const u8x16 lane_numbers = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

static ALWAYS_INLINE u8x16 load_lanes(const uint8_t *from)
{
    u8x16 lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

/* The first lane has the lowest byte of the first word. */
static ALWAYS_INLINE u8x16 lanes_of(uint64_t first, uint64_t second)
{
    return (u8x16)(HOST_IS_BIG_ENDIAN ? (u64x2){__builtin_bswap64(first), __builtin_bswap64(second)}
                                      : (u64x2){first, second});
}

/* All bits of the lanes of the last count digits, for up to 31. */
static ALWAYS_INLINE u8x16 last_lanes(size_t count)
{
#define FF8 255, 255, 255, 255, 255, 255, 255, 255
    static const uint8_t ramp[CELL_DIGITS + 32] = {[CELL_DIGITS] = FF8, FF8, FF8, FF8};
#undef FF8
    return load_lanes(ramp + count);
}

/* is_minus is 0 or 1, and has no effect on zero. */
static ALWAYS_INLINE uint8_t *put_digits(const struct cell *cell, u8x16 digits, unsigned is_minus,
                                         uint8_t *out)
{
    const size_t scale = cell->scale;
    const unsigned nonzero = ~bits_of((u8x16)(digits == 0)) & DIGIT_LANES;
    const size_t first = (size_t)__builtin_ctz(nonzero | 1U << LAST_LANE >> scale);
    const u8x16 lanes = load_lanes(lanes_by_scale + 16 * scale + first);
    const u8x16 text = shuffle_lanes(digits + ('0' - '.'), lanes) + '.';
    *out = '-';
    out += is_minus & (nonzero != 0);
    memcpy(out, &text, sizeof text);
    return out + CELL_DIGITS - first + (scale != 0);
}

static ALWAYS_INLINE bool has_bad_digit(u8x16 digits)
{
    return bits_of((u8x16)(digits > 9)) & DIGIT_LANES;
}

static ALWAYS_INLINE uint8_t *put_packed(const struct cell_rules *rules, const struct cell *cell,
                                         const uint8_t *end, uint8_t *out)
{
    const u8x16 bytes = lanes_of(load_le64(end - 8), 0);
    const u8x16 digits = interleave_low(bytes >> 4, bytes & 15) & last_lanes(2 * cell->length - 1);
    const unsigned sign = rules->packed_signs[cell->signs][end[-1] & 15];
    if (UNLIKELY(has_bad_digit(digits) || sign == SIGN_INVALID))
        return NULL;
    return put_digits(cell, digits, sign / SIGN_MINUS, out);
}

static ALWAYS_INLINE uint8_t *put_zoned(const struct cell_rules *rules, const struct cell *cell,
                                        const uint8_t *end, uint8_t *out)
{
    const unsigned sign = rules->zoned_signs[cell->signs][end[-1]];
    u8x16 digits = (load_lanes(end - CELL_DIGITS) ^ rules->zero) & last_lanes(cell->length);
    digits[LAST_LANE] = sign & 15;
    return UNLIKELY(has_bad_digit(digits)) ? NULL
                                           : put_digits(cell, digits, sign / SIGN_MINUS, out);
}

/* The lanes from src on, with the digit beside the sign in its lane. */
static ALWAYS_INLINE u8x16 zoned_lanes(const struct cell_rules *rules, const uint8_t *src,
                                       ptrdiff_t sign_lane, unsigned sign)
{
    const u8x16 is_sign = (u8x16)(lane_numbers == (uint8_t)sign_lane);
    return ((load_lanes(src) ^ rules->zero) & ~is_sign) | (is_sign & (uint8_t)(sign & 15));
}

static ALWAYS_INLINE uint8_t *put_any_zoned(const struct cell_rules *rules, const struct cell *cell,
                                            const uint8_t *src, uint8_t *out)
{
    const unsigned sign = rules->zoned_signs[cell->signs][src[cell->sign_at]];
    const ptrdiff_t before = (ptrdiff_t)cell->length - CELL_DIGITS;
    const u8x16 digits =
        zoned_lanes(rules, src + before, cell->sign_at - before, sign) & last_lanes(cell->length);
    if (UNLIKELY(has_bad_digit(digits) || sign == SIGN_INVALID))
        return NULL;
    if (before > 0 &&
        ~bits_of((u8x16)(zoned_lanes(rules, src, cell->sign_at, sign) == 0)) & ((1U << before) - 1))
        return NULL;
    return put_digits(cell, digits, sign / SIGN_MINUS, out);
}

/* The digits of a number below 10^8, the first lowest: each step splits all parts at once. */
static ALWAYS_INLINE uint64_t eight_digits(uint32_t number)
{
    const uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    const uint64_t hundreds = fours * 10486 >> 20 & UINT64_C(0x0000007F0000007F);
    const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const uint64_t tens = twos * 103 >> 10 & UINT64_C(0x000F000F000F000F);
    return tens | (twos - 10 * tens) << 8;
}

static ALWAYS_INLINE uint8_t *put_integer(const struct cell *cell, uint64_t magnitude, uint8_t *out)
{
    enum { SEVEN_DIGITS = 10000000 };
    const u8x16 digits = cell->length <= 2
                             ? lanes_of(0, eight_digits((uint32_t)magnitude) >> 8)
                             : lanes_of(eight_digits((uint32_t)(magnitude / SEVEN_DIGITS)),
                                        eight_digits((uint32_t)(magnitude % SEVEN_DIGITS)) >> 8);
    return put_digits(cell, digits, 0, out);
}

#endif

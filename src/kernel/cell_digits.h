/*
 * Number cells on vectors, with no division and no branch on a valid value. The digits are brought
 * into 15 lanes, the last digit in lane 14, and checked there. One shuffle then drops the leading
 * zeros and makes room for the point; its indices are a window on the row for the cell's scale.
 *
 * The including file defines u8x16, top_bits_16(), shuffle_lanes() and interleave_low().
 */
#ifndef XLAT_KERNEL_CELL_DIGITS_H
#define XLAT_KERNEL_CELL_DIGITS_H

#include <string.h>

#include "base/endian.h"
#include "kernel/cell_lanes.h"

typedef int8_t i8x16 __attribute__((vector_size(16)));
typedef uint16_t u16x8 __attribute__((vector_size(16)));
typedef uint64_t u64x2 __attribute__((vector_size(16)));

enum { LAST_LANE = CELL_DIGITS - 1, NO_LANE = 0x80 };

/* Tables with a row of 16 lanes for each n from 0, by a macro LANE(n, i). */
#define FOUR(n, i) LANE(n, i), LANE(n, (i) + 1), LANE(n, (i) + 2), LANE(n, (i) + 3)
#define ROW(n) FOUR(n, 0), FOUR(n, 4), FOUR(n, 8), FOUR(n, 12)
#define ROWS                                                                                       \
    ROW(0), ROW(1), ROW(2), ROW(3), ROW(4), ROW(5), ROW(6), ROW(7), ROW(8), ROW(9), ROW(10),       \
        ROW(11), ROW(12), ROW(13), ROW(14)

#define LANE(scale, i) (uint8_t)((i) < 15 - (scale) ? (i) : (i) == 15 - (scale) ? NO_LANE : (i)-1)
static const uint8_t lanes_by_scale[16 * (CELL_DIGITS + 1)] = {ROWS};
#undef LANE

static const u8x16 lane_numbers = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

/* The first lane has the lowest byte of the first word. */
static ALWAYS_INLINE u8x16 lanes_of(uint64_t first, uint64_t second)
{
    return (u8x16)(HOST_IS_BIG_ENDIAN ? (u64x2){__builtin_bswap64(first), __builtin_bswap64(second)}
                                      : (u64x2){first, second});
}

/* All bits of the lanes of the last count digits, and none of lane 15. */
static ALWAYS_INLINE u8x16 last_lanes(size_t count)
{
#define LANE(count, i) ((i) >= 15 - (count) && (i) < 15 ? 0xFF : 0)
    static const alignas(16) uint8_t rows[] = {ROWS, ROW(15)};
#undef LANE
    return load_lanes(__builtin_assume_aligned(rows + 16 * count, 16));
}

/* is_minus is 0 or 1, and has no effect on zero. */
static ALWAYS_INLINE uint8_t *put_digits(const struct cell_rules *rules, const struct cell *cell,
                                         u8x16 digits, size_t is_minus, uint8_t *out)
{
    const unsigned nonzero = top_bits_16((u8x16)((i8x16)digits > 0));
    const size_t first = (unsigned)__builtin_ctz(nonzero | cell->units_bit);
    const u8x16 lanes = load_lanes(lanes_by_scale + 16 * (size_t)cell->scale + first);
    const u8x16 text = shuffle_lanes(digits + repeated_16(rules, REPEATED_POINT_TO_ZERO), lanes) +
                       repeated_16(rules, REPEATED_POINT);
    *out = '-';
    out += is_minus & (nonzero != 0);
    memcpy(out, &text, sizeof text);
    return out + cell->full_size - first;
}

static ALWAYS_INLINE bool has_bad_digit(const struct cell_rules *rules, u8x16 digits)
{
    return top_bits_16(digits | (digits + repeated_16(rules, REPEATED_TO_BAD_DIGIT)));
}

static ALWAYS_INLINE uint8_t *put_packed(const struct cell_rules *rules, const struct cell *cell,
                                         const uint8_t *end, uint8_t *out)
{
    const u8x16 bytes = lanes_of(load_le64(end - 8), 0);
    const u8x16 nibbles = interleave_low((u8x16)((u16x8)bytes >> 4), bytes);
    const u8x16 digits =
        nibbles & repeated_16(rules, REPEATED_LOW_NIBBLE) & last_lanes(cell->digits);
    const size_t sign = rules->packed_signs[cell->signs][end[-1] & 15];
    if (UNLIKELY(top_bits_16(digits + repeated_16(rules, REPEATED_TO_BAD_DIGIT))) ||
        UNLIKELY(sign == SIGN_INVALID))
        return NULL;
    return put_digits(rules, cell, digits, sign / SIGN_MINUS, out);
}

/* COBOL may have them for zeros. A carry runs through the blanks if they all come first. */
static ALWAYS_INLINE u8x16 without_leading_blanks(const struct cell_rules *rules,
                                                  const struct cell *cell, u8x16 digits)
{
    const u8x16 is_blank = (u8x16)(digits == repeated_16(rules, REPEATED_BLANK_DIGIT));
    const unsigned blanks = top_bits_16(is_blank);
    const bool are_leading = ((blanks + (1U << (CELL_DIGITS - cell->digits))) & blanks) == 0;
    return are_leading && cell->signs != SIGNS_OF_ADABAS ? digits & ~is_blank : digits;
}

static ALWAYS_INLINE uint8_t *put_zoned(const struct cell_rules *rules, const struct cell *cell,
                                        const uint8_t *end, uint8_t *out)
{
    const size_t sign = rules->zoned_signs[cell->signs][end[-1]];
    u8x16 digits = (load_lanes(end - CELL_DIGITS) ^ repeated_16(rules, REPEATED_ZERO)) &
                   last_lanes(cell->digits);
    digits[LAST_LANE] = sign & 15;
    if (UNLIKELY(has_bad_digit(rules, digits))) {
        digits = without_leading_blanks(rules, cell, digits);
        if (has_bad_digit(rules, digits))
            return NULL;
    }
    return put_digits(rules, cell, digits, sign / SIGN_MINUS, out);
}

/* The lanes from src on, with the digit beside the sign in its lane. */
static ALWAYS_INLINE u8x16 zoned_lanes(const struct cell_rules *rules, const uint8_t *src,
                                       ptrdiff_t sign_lane, size_t sign)
{
    const u8x16 is_sign = (u8x16)(lane_numbers == (uint8_t)sign_lane);
    const u8x16 digits = load_lanes(src) ^ repeated_16(rules, REPEATED_ZERO);
    return (digits & ~is_sign) | (is_sign & (uint8_t)(sign & 15));
}

static ALWAYS_INLINE uint8_t *put_any_zoned(const struct cell_rules *rules, const struct cell *cell,
                                            const uint8_t *src, uint8_t *out)
{
    const size_t sign = rules->zoned_signs[cell->signs][src[cell->sign_at]];
    const ptrdiff_t before = (ptrdiff_t)cell->length - CELL_DIGITS;
    const u8x16 digits =
        zoned_lanes(rules, src + before, cell->sign_at - before, sign) & last_lanes(cell->digits);
    if (UNLIKELY(has_bad_digit(rules, digits) || sign == SIGN_INVALID))
        return NULL;
    if (before > 0 && top_bits_16((u8x16)(zoned_lanes(rules, src, cell->sign_at, sign) != 0)) &
                          ((1U << before) - 1))
        return NULL;
    return put_digits(rules, cell, digits, sign / SIGN_MINUS, out);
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

static ALWAYS_INLINE u8x16 fifteen_digits(uint64_t number)
{
    enum { SEVEN_DIGITS = 10000000 };
    return lanes_of(eight_digits((uint32_t)(number / SEVEN_DIGITS)),
                    eight_digits((uint32_t)(number % SEVEN_DIGITS)) >> 8);
}

static ALWAYS_INLINE uint8_t *put_integer(const struct cell_rules *rules, const struct cell *cell,
                                          uint64_t magnitude, uint8_t *out)
{
    if (cell->length <= 2)
        return put_digits(rules, cell, lanes_of(0, eight_digits((uint32_t)magnitude) >> 8), 0, out);
    const uint64_t limit = UINT64_C(1000000000000000);
    if (LIKELY(magnitude < limit))
        return put_digits(rules, cell, fifteen_digits(magnitude), 0, out);
    const struct cell high = {.units_bit = 1 << LAST_LANE, .full_size = CELL_DIGITS};
    const struct cell low = {.units_bit = 1, .full_size = cell->full_size, .scale = cell->scale};
    out = put_digits(rules, &high, lanes_of(0, eight_digits((uint32_t)(magnitude / limit)) >> 8), 0,
                     out);
    return put_digits(rules, &low, fifteen_digits(magnitude % limit), 0, out);
}

#endif

/* The reference for packed and zoned decimals. Each conversion returns false for an invalid one. */
#ifndef XLAT_SCALAR_DECIMALS_H
#define XLAT_SCALAR_DECIMALS_H

#include <string.h>

#include "base/compiler.h"
#include "kernel/records.h"

static ALWAYS_INLINE bool is_minus(unsigned sign)
{
    return sign == 0xB || sign == 0xD;
}

static ALWAYS_INLINE bool is_digit_pair(unsigned byte)
{
    return byte >> 4 <= 9 && (byte & 15) <= 9;
}

/* Where a zoned decimal has its sign. */
static ALWAYS_INLINE size_t sign_place(unsigned form, size_t length)
{
    return form & FORM_LEADING ? 0 : length - 1;
}

/* The byte that holds a zoned sign, as EBCDIC would have it; 0 if it is none. */
static inline unsigned read_zoned_sign(const struct number_style *style, unsigned form,
                                       unsigned byte)
{
    const unsigned zone = byte >> 4;
    const unsigned digit = byte & 15;
    if (style->ebcdic)
        return zone > 9 && digit <= 9 ? byte : 0;
    const bool both_forms = form & FORM_COBOL;
    if (digit <= 9 && (zone == 3 || (zone == 7 && (both_forms || !style->overpunch))))
        return (zone == 3 ? 0xF0 : 0xD0) | digit;
    if (!both_forms && !style->overpunch)
        return 0;
    if (byte >= 0x41 && byte <= 0x52) /* A to I, and J to R */
        return byte < 0x4A ? 0xC1 + (byte - 0x41) : 0xD1 + (byte - 0x4A);
    return byte == 0x7B ? 0xC0 : byte == 0x7D ? 0xD0 : 0;
}

/* The blanks that a COBOL program may have put for leading zeros: from first to this place. */
static ALWAYS_INLINE size_t end_of_blanks(const struct number_style *style, unsigned form,
                                          const uint8_t *src, size_t length)
{
    const bool separate = form & FORM_SEPARATE;
    const bool leading = form & FORM_LEADING;
    const size_t last_digit = length - 1 - (separate && !leading);
    size_t end = separate && leading;
    while (form & FORM_COBOL && end < last_digit && src[end] == style->blank)
        end++;
    return end;
}

static ALWAYS_INLINE bool convert_packed(const struct record_rules *rules, unsigned form,
                                         uint8_t *dst, const uint8_t *src, size_t length)
{
    const size_t last = length - 1;
    for (size_t i = 0; i < last; i++) {
        const uint8_t digits = src[i];
        if (!is_digit_pair(digits))
            return false;
        dst[i] = digits;
    }
    const uint8_t byte = src[last];
    if (form & FORM_NO_SIGN)
        return is_digit_pair(dst[last] = byte);
    const unsigned sign = rules->packed_sign[form & FORM_COBOL][byte & 15];
    dst[last] = (uint8_t)((byte & 0xF0) | sign);
    return byte >> 4 <= 9 && sign;
}

static ALWAYS_INLINE bool convert_digits(const struct record_rules *rules, uint8_t *dst,
                                         const uint8_t *src, size_t from, size_t to)
{
    const unsigned from_zero = rules->from.zero;
    const unsigned to_zero = rules->to.zero;
    for (size_t i = from; i < to; i++) {
        const unsigned digit = src[i] ^ from_zero;
        if (digit > 9)
            return false;
        dst[i] = (uint8_t)(to_zero | digit);
    }
    return true;
}

/* 0 if the byte is neither + nor -. */
static ALWAYS_INLINE uint8_t convert_separate_sign(const struct record_rules *rules, uint8_t byte)
{
    if (byte == rules->from.plus)
        return rules->to.plus;
    return byte == rules->from.minus ? rules->to.minus : 0;
}

static ALWAYS_INLINE bool convert_zoned(const struct record_rules *rules, unsigned form,
                                        uint8_t *dst, const uint8_t *src, size_t length)
{
    const uint8_t *signs = rules->zoned_sign[form & FORM_COBOL];
    const size_t last = length - 1;
    if (LIKELY(!(form & (FORM_LEADING | FORM_SEPARATE)) && src[0] != rules->from.blank)) {
        dst[last] = signs[src[last]];
        return dst[last] && convert_digits(rules, dst, src, 0, last);
    }
    const size_t sign = sign_place(form, length);
    const size_t start = end_of_blanks(&rules->from, form, src, length);
    memset(dst, rules->to.blank, start);
    if (form & FORM_SEPARATE)
        dst[sign] = convert_separate_sign(rules, src[sign]);
    else if (sign >= start)
        dst[sign] = signs[src[sign]];
    return dst[sign] &&
           (form & FORM_LEADING ? convert_digits(rules, dst, src, max_size(start, 1), length)
                                : convert_digits(rules, dst, src, start, last));
}

#endif

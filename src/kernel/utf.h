/* One character of UTF-8 or UTF-16, read or written. */
#ifndef XLAT_KERNEL_UTF_H
#define XLAT_KERNEL_UTF_H

#include <stdbool.h>

#include "base/compiler.h"
#include "base/endian.h"
#include "base/utf8.h"

enum {
    LONGEST_CHARACTER = 4,
    FIRST_LEAD = 0xC0, /* this and all higher bytes of UTF-8 start a sequence, or are wrong */
    FIRST_HIGH_SURROGATE = 0xD800,
    FIRST_LOW_SURROGATE = 0xDC00,
    LAST_OF_BMP = 0xFFFF,

    /* In place of a code point. */
    MALFORMED = 0x110000, /* no more bytes could make these a character */
    CUT = 0x110001        /* the input ends inside a character */
};

struct character {
    uint32_t code_point;
    uint32_t length; /* in bytes */
};

static inline bool is_continuation(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

static inline bool is_surrogate(uint32_t unit)
{
    return unit >> 11 == FIRST_HIGH_SURROGATE >> 11;
}

/* The second byte rules out overlong forms, surrogates and what lies beyond U+10FFFF. */
static inline bool may_follow_lead(uint8_t lead, uint8_t second)
{
    const uint8_t least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    const uint8_t most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    return second >= least && second <= most;
}

/* len is at least 1. A malformed sequence ends before the first byte that cannot belong to it. */
static ALWAYS_INLINE struct character read_utf8(const uint8_t *src, size_t len)
{
    const uint8_t lead = src[0];
    if (lead < 0x80)
        return (struct character){lead, 1};
    if (lead < 0xC2 || lead > 0xF4)
        return (struct character){MALFORMED, 1};
    if (lead < 0xE0 && len >= 2 && is_continuation(src[1]))
        return (struct character){(lead & 0x1FU) << 6 | (src[1] & 0x3FU), 2};
    if (lead >> 4 == 0xE && len >= 3 && may_follow_lead(lead, src[1]) && is_continuation(src[2]))
        return (struct character){(lead & 0x0FU) << 12 | (src[1] & 0x3FU) << 6 | (src[2] & 0x3FU),
                                  3};

    const uint32_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    uint32_t code_point = lead & 0x7FU >> length;
    for (uint32_t i = 1; i < length; i++) {
        if (i == len)
            return (struct character){CUT, i};
        if (i == 1 ? !may_follow_lead(lead, src[1]) : !is_continuation(src[i]))
            return (struct character){MALFORMED, i};
        code_point = code_point << 6 | (src[i] & 0x3FU);
    }
    return (struct character){code_point, length};
}

static ALWAYS_INLINE uint16_t load_unit(const uint8_t *src, bool little_endian)
{
    return little_endian ? load_le16(src) : load_be16(src);
}

static ALWAYS_INLINE void store_unit(uint8_t *dst, uint32_t unit, bool little_endian)
{
    if (little_endian)
        store_le16(dst, (uint16_t)unit);
    else
        store_be16(dst, (uint16_t)unit);
}

/* len is at least 1. */
static ALWAYS_INLINE struct character read_utf16(const uint8_t *src, size_t len, bool little_endian)
{
    if (len < 2)
        return (struct character){CUT, 1};
    const uint32_t first = load_unit(src, little_endian);
    if (!is_surrogate(first))
        return (struct character){first, 2};
    if (first >= FIRST_LOW_SURROGATE)
        return (struct character){MALFORMED, 2};
    if (len < 4)
        return (struct character){CUT, (uint32_t)len};
    const uint32_t second = load_unit(src + 2, little_endian);
    if (!is_surrogate(second) || second < FIRST_LOW_SURROGATE)
        return (struct character){MALFORMED, 2};
    return (struct character){0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF)), 4};
}

/* Returns the length. */
static ALWAYS_INLINE size_t write_utf16(uint8_t *dst, uint32_t code_point, bool little_endian)
{
    if (code_point <= LAST_OF_BMP) {
        store_unit(dst, code_point, little_endian);
        return 2;
    }
    store_unit(dst, FIRST_HIGH_SURROGATE | (code_point - 0x10000) >> 10, little_endian);
    store_unit(dst + 2, FIRST_LOW_SURROGATE | (code_point & 0x3FF), little_endian);
    return 4;
}

#endif

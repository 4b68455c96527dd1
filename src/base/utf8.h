/* One character in UTF-8. */
#ifndef XLAT_BASE_UTF8_H
#define XLAT_BASE_UTF8_H

#include "base/compiler.h"

/* Writes from 1 to 4 bytes, and returns their number. */
static ALWAYS_INLINE size_t write_utf8(void *text, uint32_t code_point)
{
    uint8_t *dst = text;
    if (code_point < 0x80) {
        dst[0] = (uint8_t)code_point;
        return 1;
    }
    const size_t length = code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code_point >>= 6)
        dst[i] = (uint8_t)(0x80 | (code_point & 0x3F));
    dst[0] = (uint8_t)(0xFF00U >> length | code_point);
    return length;
}

/*
 * Reads the character at text, which is before end, and returns its length. A byte that starts no
 * valid character is one of its own, with its value as the code point.
 */
static inline size_t read_utf8_or_byte(const char *text, const char *end, uint32_t *code_point)
{
    const uint8_t *src = (const uint8_t *)text;
    const size_t length = src[0] < 0xC2 || src[0] > 0xF4 ? 1
                          : src[0] < 0xE0                ? 2
                          : src[0] < 0xF0                ? 3
                                                         : 4;
    *code_point = src[0];
    if (length == 1 || length > (size_t)(end - text))
        return 1;
    uint32_t c = src[0] & 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((src[i] & 0xC0) != 0x80)
            return 1;
        c = c << 6 | (src[i] & 0x3FU);
    }
    if (c < (length == 4   ? 0x10000U
             : length == 3 ? 0x800U
                           : 0x80U) ||
        c > 0x10FFFF || c >> 11 == 0xD800 >> 11)
        return 1;
    *code_point = c;
    return length;
}

#endif

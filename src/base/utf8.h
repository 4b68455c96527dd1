/* Writing one character as UTF-8. */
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

#endif

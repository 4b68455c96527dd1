/* One character as UTF-8, for messages and the text of small files. */
#ifndef XLAT_BASE_UTF8_H
#define XLAT_BASE_UTF8_H

#include <stddef.h>
#include <stdint.h>

/* Writes from 1 to 4 bytes, and returns their number. */
static inline size_t utf8_put(char *text, uint32_t code_point)
{
    static const uint8_t lead[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    const size_t length = 1U + (code_point > 0x7F) + (code_point > 0x7FF) + (code_point > 0xFFFF);
    for (size_t i = length - 1; i > 0; i--, code_point >>= 6)
        text[i] = (char)(0x80 | (code_point & 0x3F));
    text[0] = (char)(lead[length] | code_point);
    return length;
}

#endif

/*
 * The lookup of a few bytes in general registers. Stores are what limits the plain loop, so the
 * results are gathered in a word and stored at once.
 */
#ifndef XLAT_SCALAR_LOOKUP_H
#define XLAT_SCALAR_LOOKUP_H

#include "base/compiler.h"
#include "base/endian.h"

/* Up to eight bytes, as a little-endian word. */
static ALWAYS_INLINE uint64_t lookup_word(const uint8_t *table, const uint8_t *src, size_t count)
{
    uint64_t word = 0;
    UNROLL
    for (size_t i = 0; i < count; i++)
        word |= (uint64_t)table[src[i]] << 8 * i;
    return word;
}

/*
 * Up to 16 bytes with no loop, as a head and a tail that may overlap. Both are read before either
 * is written, so no byte is translated twice in place.
 */
static ALWAYS_INLINE void bytes_up_to_16(uint8_t *dst, const uint8_t *src, size_t len,
                                         const uint8_t *table)
{
    if (len < 4) {
        if (UNLIKELY(len == 0))
            return;
        const uint8_t first = table[src[0]];
        const uint8_t middle = table[src[len / 2]];
        const uint8_t last = table[src[len - 1]];
        dst[0] = first;
        dst[len / 2] = middle;
        dst[len - 1] = last;
    } else if (len <= 8) {
        const uint64_t head = lookup_word(table, src, 4);
        const uint64_t tail = lookup_word(table, src + len - 4, 4);
        store_le32(dst, (uint32_t)head);
        store_le32(dst + len - 4, (uint32_t)tail);
    } else {
        /* Or gcc shares lookups with the branch above, which then has to save registers. */
        __asm__("" : "+r"(src));
        const uint64_t head = lookup_word(table, src, 8);
        const uint64_t tail = lookup_word(table, src + len - 8, 8);
        store_le64(dst, head);
        store_le64(dst + len - 8, tail);
    }
}

#endif

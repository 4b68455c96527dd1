/*
 * The lookup of a few bytes in general registers. Stores are what limits the plain loop on long
 * input, so the results may be gathered in a word and stored at once.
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

static ALWAYS_INLINE void bytes_singly(uint8_t *dst, const uint8_t *src, size_t count,
                                       const uint8_t *table)
{
    UNROLL
    for (size_t i = 0; i < count; i++)
        dst[i] = table[src[i]];
}

/*
 * For short input. The last bytes may overlap those before, so they are read first: no byte is
 * translated twice in place.
 */
static ALWAYS_INLINE void bytes_in_fours(uint8_t *dst, const uint8_t *src, size_t len,
                                         const uint8_t *table)
{
    if (LIKELY(len > 4)) {
        const size_t last = len - 4;
        const uint64_t tail = lookup_word(table, src + last, 4);
        for (size_t i = 0; i < last; i += 4)
            bytes_singly(dst + i, src + i, 4, table);
        store_le32(dst + last, (uint32_t)tail);
    } else {
        for (size_t i = 0; i < len; i++)
            dst[i] = table[src[i]];
    }
}

#endif

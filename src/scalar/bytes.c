/*
 * The reference byte map, a word at a time. The last word may overlap the one before it, so it is
 * looked up first, while its bytes are still the input's.
 */
#include "kernel/byte_operations.h"
#include "scalar/lookup.h"

static NOINLINE void bytes_in_words(uint8_t *dst, const uint8_t *src, size_t len,
                                    const uint8_t *table)
{
    const size_t last = len - 8;
    const uint64_t last_word = lookup_word(table, src + last, 8);
    for (size_t i = 0; i < last; i += 8)
        store_le64(dst + i, lookup_word(table, src + i, 8));
    store_le64(dst + last, last_word);
}

void xlat_bytes_scalar(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    if (LIKELY(len <= 32))
        bytes_in_fours(dst, src, len, table);
    else
        bytes_in_words(dst, src, len, table);
}

void xlat_map_bytes_scalar(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    xlat_bytes_scalar(dst, src, len, map->table);
}

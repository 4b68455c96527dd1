/*
 * The byte map: the loops of kernel/shuffle_bytes.h. Of 17 to 64 bytes, the two ends go as vectors
 * while general registers take what lies between. The ends are read first and written last, so
 * the words may overlap them.
 */
#include "kernel/byte_operations.h"
#include "sse/lookup.h"

#include "kernel/shuffle_bytes.h"

enum { MOST_WITHOUT_STEPS = 128 };

static ALWAYS_INLINE void bytes_17_to_64(uint8_t *dst, const uint8_t *src, size_t len,
                                         const struct lookup *table)
{
    const size_t last = len - 16;
    xvec ends[2] = {load128(src), load128(src + last)};
    lookup_several(table, ends, 2);
    for (size_t i = 16; i < last; i += 8)
        store_le64(dst + i, lookup_word(table->plain, src + i, 8));
    store128(dst, ends[0]);
    store128(dst + last, ends[1]);
}

void xlat_bytes_sse4(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    bytes_with_table(dst, src, len, table, MOST_WITHOUT_STEPS);
}

void xlat_map_bytes_sse4(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    bytes_with_map(dst, src, len, map);
}

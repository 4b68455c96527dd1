/*
 * The byte map: the loops of kernel/shuffle_bytes.h. Up to 64 bytes go as a head and a tail, which
 * overlap as far as they must.
 */
#include "avx2/lookup.h"
#include "kernel/byte_operations.h"

#include "kernel/shuffle_bytes.h"

enum { MOST_WITHOUT_STEPS = 52 };

/* Apart, or gcc loads the table ahead for both ways, and spills it. */
static NOINLINE void bytes_17_to_32(uint8_t *dst, const uint8_t *src, size_t len,
                                    struct lookup table)
{
    const xvec head = simde_mm256_castsi128_si256(load128(src));
    const xvec ends =
        lookup(&table, simde_mm256_inserti128_si256(head, load128(src + len - 16), 1));
    store128(dst, simde_mm256_castsi256_si128(ends));
    store128(dst + len - 16, simde_mm256_extracti128_si256(ends, 1));
}

static ALWAYS_INLINE void bytes_17_to_64(uint8_t *dst, const uint8_t *src, size_t len,
                                         const struct lookup *table)
{
    if (UNLIKELY(len <= 32)) {
        bytes_17_to_32(dst, src, len, *table);
        return;
    }
    xvec ends[2] = {load256(src), load256(src + len - 32)};
    lookup_several(table, ends, 2);
    store256(dst, ends[0]);
    store256(dst + len - 32, ends[1]);
}

void xlat_bytes_avx2(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    bytes_with_table(dst, src, len, table, MOST_WITHOUT_STEPS);
}

void xlat_map_bytes_avx2(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    bytes_with_map(dst, src, len, map);
}

/*
 * The byte map: the loops of kernel/shuffle_bytes.h. A mispredicted branch costs more than a
 * lookup, so 17 to 64 bytes always go as four pieces of 16, which overlap as far as they must.
 */
#include "avx2/lookup.h"
#include "kernel/byte_operations.h"

#include "kernel/shuffle_bytes.h"

enum { MOST_WITHOUT_STEPS = 32 };

static ALWAYS_INLINE xvec load_halves(const uint8_t *low, const uint8_t *high)
{
    return simde_mm256_inserti128_si256(simde_mm256_castsi128_si256(load128(low)), load128(high),
                                        1);
}

static ALWAYS_INLINE void store_halves(uint8_t *low, uint8_t *high, xvec bytes)
{
    store128(low, simde_mm256_castsi256_si128(bytes));
    store128(high, simde_mm256_extracti128_si256(bytes, 1));
}

static ALWAYS_INLINE void bytes_17_to_64(uint8_t *dst, const uint8_t *src, size_t len,
                                         const struct lookup *table)
{
    const size_t last = len - 16;
    const size_t second = min_size(16, last);
    const size_t third = min_size(32, last);
    xvec pair[2] = {load_halves(src, src + second), load_halves(src + third, src + last)};
    lookup_several(table, pair, 2);
    store_halves(dst, dst + second, pair[0]);
    store_halves(dst + third, dst + last, pair[1]);
}

void xlat_bytes_avx2(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    bytes_with_table(dst, src, len, table, MOST_WITHOUT_STEPS);
}

void xlat_map_bytes_avx2(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    bytes_with_steps(dst, src, len, lookup_load(map), &map->shortcut);
}

/* The byte map, a vector at a time. */
#include "avx512/lookup.h"
#include "kernel/operations.h"

void xlat_map_bytes_avx512(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    const struct lookup table = lookup_load(map);
    for (; len >= 64; len -= 64, src += 64, dst += 64)
        store512(dst, lookup(&table, load512(src)));
    xlat_bytes_scalar(dst, src, len, map->table);
}

void xlat_bytes_avx512(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    if (len == 0)
        return;
    xlat_map map;
    for (size_t i = 0; i < 256; i++) {
        map.table[i] = table[i];
        map.steps[i] = i % 64 < 16 ? table[i] : table[i] ^ table[i - 16];
    }
    xlat_map_bytes_avx512(dst, src, len, &map);
}

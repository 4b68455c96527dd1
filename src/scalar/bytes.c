/*
 * The reference byte map. A store through dst might change src or the table, for all the compiler
 * knows, so the plain loop runs in strict order. Eight loads before eight stores do not.
 */
#include "base/compiler.h"
#include "kernel/operations.h"

void xlat_bytes_scalar(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    size_t i = 0;
    for (; len - i >= 8; i += 8) {
        uint8_t out[8];
        UNROLL
        for (size_t k = 0; k < 8; k++)
            out[k] = table[src[i + k]];
        UNROLL
        for (size_t k = 0; k < 8; k++)
            dst[i + k] = out[k];
    }
    for (; i < len; i++)
        dst[i] = table[src[i]];
}

void xlat_map_bytes_scalar(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    xlat_bytes_scalar(dst, src, len, map->table);
}

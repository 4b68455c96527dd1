/*
 * The byte map. The table fits in sixteen registers, so there is nothing to prepare. The last
 * vector may overlap the one before it, so it is loaded first, while its bytes are still the
 * input's.
 */
#include "kernel/operations.h"
#include "neon/lookup.h"
#include "scalar/lookup.h"

static NOINLINE void bytes_in_vectors(uint8_t *dst, const uint8_t *src, size_t len,
                                      const uint8_t *table)
{
    const struct lookup loaded = lookup_load_table(table);
    const size_t last = len - 16;
    const simde_uint8x16_t last_vector = simde_vld1q_u8(src + last);
    for (size_t i = 0; i < last; i += 16)
        simde_vst1q_u8(dst + i, lookup(&loaded, simde_vld1q_u8(src + i)));
    simde_vst1q_u8(dst + last, lookup(&loaded, last_vector));
}

void xlat_bytes_neon(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    if (len <= 16)
        bytes_up_to_16(dst, src, len, table);
    else
        bytes_in_vectors(dst, src, len, table);
}

void xlat_map_bytes_neon(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    xlat_bytes_neon(dst, src, len, map->table);
}

/*
 * The byte map. The table fits in four registers, so there is nothing to prepare, and masks make
 * any length up to 64 one step with no branch. Longer input has its two ends read first and
 * written last, so the loop between may overlap them and keep its stores to whole cache lines.
 */
#include "avx512/lookup.h"
#include "kernel/byte_operations.h"

static ALWAYS_INLINE void bytes_up_to_64(uint8_t *dst, const uint8_t *src, size_t len,
                                         const struct lookup *table)
{
    const simde__mmask64 inside = first_bytes(len);
    store_masked(dst, inside, lookup(table, load_masked(src, inside)));
}

/*
 * A masked load waits for any recent store within its 64 bytes, masked off or not, which would
 * chain neighbouring fields of a record. So the result is rotated into a store that ends where the
 * field does.
 */
static ALWAYS_INLINE void field_in_place(uint8_t *field, size_t len, const struct lookup *table)
{
    const simde__m512i places = simde_mm512_set_epi64(
        0x3F3E3D3C3B3A3938, 0x3736353433323130, 0x2F2E2D2C2B2A2928, 0x2726252423222120,
        0x1F1E1D1C1B1A1918, 0x1716151413121110, 0x0F0E0D0C0B0A0908, 0x0706050403020100);
    const simde__m512i rotation = simde_mm512_add_epi8(places, simde_mm512_set1_epi8((int8_t)len));
    const simde__m512i result = lookup(table, load_masked(field, first_bytes(len)));
    store_masked(field + len - 64, UINT64_MAX << (64 - len),
                 simde_mm512_permutexvar_epi8(rotation, result));
}

static ALWAYS_INLINE void bytes_long(uint8_t *dst, const uint8_t *src, size_t len,
                                     const struct lookup *table)
{
    const size_t last = len - 64;
    const simde__m512i head = lookup(table, load512(src));
    const simde__m512i tail = lookup(table, load512(src + last));
    if (len > 128) {
        size_t i = 64 - (uintptr_t)dst % 64;
        for (; i + 64 < last; i += 128) {
            const simde__m512i first = load512(src + i);
            const simde__m512i second = load512(src + i + 64);
            store512(dst + i, lookup(table, first));
            store512(dst + i + 64, lookup(table, second));
        }
        if (i < last)
            store512(dst + i, lookup(table, load512(src + i)));
    }
    store512(dst, head);
    store512(dst + last, tail);
}

void xlat_bytes_avx512(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    if (UNLIKELY(len == 0))
        return;
    const struct lookup loaded = lookup_load_table(table);
    if (UNLIKELY(len > 64))
        bytes_long(dst, src, len, &loaded);
    else if (UNLIKELY(dst == src))
        field_in_place(dst, len, &loaded);
    else
        bytes_up_to_64(dst, src, len, &loaded);
}

void xlat_map_bytes_avx512(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    xlat_bytes_avx512(dst, src, len, map->table);
}

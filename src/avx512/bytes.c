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

static ALWAYS_INLINE void vectors(uint8_t *dst, const uint8_t *src, size_t count,
                                  const struct lookup *table)
{
    simde__m512i bytes[4];
    UNROLL
    for (size_t v = 0; v < count; v++)
        bytes[v] = load512(src + 64 * v);
    UNROLL
    for (size_t v = 0; v < count; v++)
        store512(dst + 64 * v, lookup(table, bytes[v]));
}

/* All that lies between the first and the last 64 of more than 128 bytes. */
static ALWAYS_INLINE void middle(uint8_t *dst, const uint8_t *src, size_t last,
                                 const struct lookup *table)
{
    if (last <= 192) {
        const simde__m512i third = lookup(table, load512(src + last - 64));
        vectors(dst + 64, src + 64, 1, table);
        store512(dst + last - 64, third);
        return;
    }
    size_t i = 64 - (uintptr_t)dst % 64;
    for (; i + 192 < last; i += 256)
        vectors(dst + i, src + i, 4, table);
    for (; i < last; i += 64)
        vectors(dst + i, src + i, 1, table);
}

static ALWAYS_INLINE void bytes_long(uint8_t *dst, const uint8_t *src, size_t len,
                                     const struct lookup *table)
{
    const size_t last = len - 64;
    const simde__m512i head = lookup(table, load512(src));
    const simde__m512i tail = lookup(table, load512(src + last));
    if (UNLIKELY(len > 128))
        middle(dst, src, last, table);
    store512(dst, head);
    store512(dst + last, tail);
}

static ALWAYS_INLINE void bytes_of_any_length(uint8_t *dst, const uint8_t *src, size_t len,
                                              const uint8_t *table)
{
    if (LIKELY(len - 1 < 64)) {
        const struct lookup loaded = lookup_load_table(table);
        if (UNLIKELY(dst == src))
            field_in_place(dst, len, &loaded);
        else
            bytes_up_to_64(dst, src, len, &loaded);
    } else if (LIKELY(len > 0)) {
        const struct lookup loaded = lookup_load_table(table);
        bytes_long(dst, src, len, &loaded);
    }
}

void xlat_bytes_avx512(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    bytes_of_any_length(dst, src, len, table);
}

void xlat_map_bytes_avx512(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map)
{
    bytes_of_any_length(dst, src, len, map->table);
}

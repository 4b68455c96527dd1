/* Listing the members of a byte set: kernel/places_loop.h around avx2/members.h. */
#include "avx2/members.h"
#include "kernel/operations.h"

enum { WIDTH = 32, BITS_PER_BYTE = 1 };

static ALWAYS_INLINE uint64_t mask_of_vector(const struct members *set, const uint8_t *src)
{
    return (uint32_t)simde_mm256_movemask_epi8(members_of(set, load256(src)));
}

#include "kernel/places_loop.h"

size_t xlat_places_avx2(uint16_t *places, const uint8_t *src, size_t len, const xlat_set *set)
{
    return places_loop(places, src, len, set);
}

/* Listing the members of a byte set: kernel/places_loop.h around neon/members.h. */
#include "kernel/operations.h"
#include "neon/members.h"

enum { WIDTH = 16, BITS_PER_BYTE = 4 };

static ALWAYS_INLINE uint64_t mask_of_vector(const struct members *set, const uint8_t *src)
{
    return nibble_mask(members_of(set, simde_vld1q_u8(src))) & UINT64_C(0x1111111111111111);
}

#include "kernel/places_loop.h"

size_t xlat_places_neon(uint16_t *places, const uint8_t *src, size_t len, const xlat_set *set)
{
    return places_loop(places, src, len, set);
}

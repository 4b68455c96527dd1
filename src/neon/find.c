/* The search for a member of a byte set: kernel/find_loop.h around neon/members.h. */
#include "kernel/byte_operations.h"
#include "neon/members.h"

enum { WIDTH = 16, BITS_PER_BYTE = 4 };

static ALWAYS_INLINE uint64_t find_in_vector(const struct members *set, const uint8_t *src)
{
    return nibble_mask(members_of(set, simde_vld1q_u8(src)));
}

#include "kernel/find_loop.h"

size_t xlat_find_neon(const uint8_t *src, size_t len, const xlat_set *set)
{
    return find_loop(src, len, set);
}

/* The search for a member of a byte set: kernel/find_loop.h around avx2/members.h. */
#include "avx2/members.h"
#include "kernel/byte_operations.h"

enum { WIDTH = 32, BITS_PER_BYTE = 1 };

static ALWAYS_INLINE uint64_t find_in_vector(const struct members *set, const uint8_t *src)
{
    return (uint32_t)simde_mm256_movemask_epi8(members_of(set, load256(src)));
}

#include "kernel/find_loop.h"

size_t xlat_find_avx2(const uint8_t *src, size_t len, const xlat_set *set)
{
    return find_loop(src, len, set);
}

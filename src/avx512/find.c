/*
 * The search for a member of a byte set. Members are rare, so the first loop only skips pairs of
 * vectors that have none; the second finds the place, under a mask that also covers the tail.
 */
#include "avx512/members.h"
#include "kernel/byte_operations.h"

size_t xlat_find_avx512(const uint8_t *src, size_t len, const xlat_set *set)
{
    const struct members members = members_load(set);
    size_t i = 0;
    while (len - i >= 128 &&
           !(members_of(&members, load512(src + i)) | members_of(&members, load512(src + i + 64))))
        i += 128;
    for (; i < len; i += 64) {
        const simde__mmask64 inside = first_bytes(min_size(len - i, 64));
        const uint64_t found = members_of(&members, load_masked(src + i, inside)) & inside;
        if (found)
            return i + (size_t)__builtin_ctzll(found);
    }
    return len;
}

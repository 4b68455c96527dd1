/*
 * The search loop of the kernels that have no masked load. The last vector overlaps the one before
 * it, which held no member.
 *
 * The including file defines WIDTH, BITS_PER_BYTE, struct members and members_load(), and
 * find_in_vector(), which gives BITS_PER_BYTE set bits for each member, the first byte lowest.
 */
#ifndef XLAT_KERNEL_FIND_LOOP_H
#define XLAT_KERNEL_FIND_LOOP_H

static ALWAYS_INLINE size_t find_loop(const uint8_t *src, size_t len, const xlat_set *set)
{
    if (len < WIDTH)
        return xlat_find_scalar(src, len, set);
    const struct members members = members_load(set);
    const size_t last = len - WIDTH;
    for (size_t i = 0; i < last; i += WIDTH) {
        const uint64_t found = find_in_vector(&members, src + i);
        if (UNLIKELY(found))
            return i + (size_t)__builtin_ctzll(found) / BITS_PER_BYTE;
    }
    const uint64_t found = find_in_vector(&members, src + last);
    return found ? last + (size_t)__builtin_ctzll(found) / BITS_PER_BYTE : len;
}

#endif

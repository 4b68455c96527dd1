/*
 * Each vector gives a mask of its members. How many it has cannot be predicted, so a few places are
 * written in any case, and the next vector overwrites those that were none.
 *
 * The including file defines WIDTH, BITS_PER_BYTE, struct members and members_load(), and
 * mask_of_vector(), which gives one set bit among the BITS_PER_BYTE of each member.
 */
#ifndef XLAT_KERNEL_PLACES_LOOP_H
#define XLAT_KERNEL_PLACES_LOOP_H

static ALWAYS_INLINE size_t places_loop(uint16_t *places, const uint8_t *src, size_t len,
                                        const xlat_set *set)
{
    enum { AT_ONCE = WIDTH > 16 ? 4 : 2 };
    const struct members members = members_load(set);
    size_t count = 0;
    size_t at = 0;
    for (; at + WIDTH <= len; at += WIDTH) {
        uint64_t mask = mask_of_vector(&members, src + at);
        do {
            UNROLL
            for (size_t i = 0; i < AT_ONCE; i++) {
                const size_t bit = (size_t)__builtin_ctzll(mask | UINT64_C(1) << 63);
                places[count] = (uint16_t)(at + bit / BITS_PER_BYTE);
                count += mask != 0;
                mask &= mask - 1;
            }
        } while (UNLIKELY(mask));
    }
    for (; at < len; at++) {
        places[count] = (uint16_t)at;
        count += set->member[src[at]];
    }
    return count;
}

#endif

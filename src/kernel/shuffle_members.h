/*
 * Which bytes of a vector are in a set, for SSE4 and AVX2; their width.h comes first.
 *
 * The low nibble looks up a byte of the set's bitmap in one of two rows (a shuffle gives 0 where
 * the top bit is set), and the high nibble picks its bit.
 */
#ifndef XLAT_KERNEL_SHUFFLE_MEMBERS_H
#define XLAT_KERNEL_SHUFFLE_MEMBERS_H

#include "kernel/set.h"

struct members {
    xvec low, high;
};

static ALWAYS_INLINE struct members members_load(const xlat_set *set)
{
    return (struct members){xvec_load_row(set->nibble_bits[0]), xvec_load_row(set->nibble_bits[1])};
}

/* FF for a member, else 0. */
static ALWAYS_INLINE xvec members_of(const struct members *set, xvec bytes)
{
    const xvec flipped = MM_SI(xor)(bytes, MM(set1_epi8)(INT8_MIN));
    const xvec bits =
        MM_SI(or)(MM(shuffle_epi8)(set->low, bytes), MM(shuffle_epi8)(set->high, flipped));
    const xvec row = MM_SI(and)(MM(srli_epi16)(bytes, 4), MM(set1_epi8)(7));
    const xvec bit = MM(shuffle_epi8)(MM(set1_epi64x)(BIT_OF_EACH_BYTE), row);
    return MM(cmpeq_epi8)(MM_SI(and)(bits, bit), bit);
}

#endif

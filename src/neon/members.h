/*
 * Which bytes of a vector are in a set. The low five bits look up a byte of the set's bitmap, and
 * the top three pick its bit.
 */
#ifndef XLAT_NEON_MEMBERS_H
#define XLAT_NEON_MEMBERS_H

#include "kernel/set.h"
#include "neon/simd.h"

struct members {
    simde_uint8x16x2_t bits;
};

static ALWAYS_INLINE struct members members_load(const xlat_set *set)
{
    return (struct members){{{simde_vld1q_u8(set->bits), simde_vld1q_u8(set->bits + 16)}}};
}

/* FF for a member, else 0. */
static ALWAYS_INLINE simde_uint8x16_t members_of(const struct members *set, simde_uint8x16_t bytes)
{
    const simde_uint8x16_t powers = simde_vreinterpretq_u8_s64(simde_vdupq_n_s64(BIT_OF_EACH_BYTE));
    return simde_vtstq_u8(simde_vqtbl2q_u8(set->bits, simde_vandq_u8(bytes, simde_vdupq_n_u8(31))),
                          simde_vqtbl1q_u8(powers, simde_vshrq_n_u8(bytes, 5)));
}

#endif

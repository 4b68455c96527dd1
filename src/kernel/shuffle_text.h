/*
 * Most of the vocabulary of text_vectors.h for SSE4 and AVX2; their lookup.h comes first.
 *
 * Blends and masks read only the top bit of a byte, so that bit alone is the flag. Gaps are closed
 * eight characters at a time, by a shuffle that their flags select.
 */
#ifndef XLAT_KERNEL_SHUFFLE_TEXT_H
#define XLAT_KERNEL_SHUFFLE_TEXT_H

#include "kernel/text_tables.h"

enum { WIDTH = XVEC_BYTES };
#include "kernel/vector.h"

typedef xvec native;
typedef xvec flags;

static ALWAYS_INLINE uint32_t bits_of(flags which)
{
    return (uint32_t)MM(movemask_epi8)(which);
}

static ALWAYS_INLINE uint64_t bits_of_block(const flags which[64 / WIDTH])
{
    uint64_t bits = 0;
    UNROLL
    for (size_t i = 0; i < 64 / WIDTH; i++)
        bits |= (uint64_t)bits_of(which[i]) << i * WIDTH;
    return bits;
}

/* SSE4 does not promise the instruction, so it adds up pairs, then nibbles, then bytes. */
static ALWAYS_INLINE size_t count_bits(uint64_t bits)
{
    if (WIDTH > 16)
        return (size_t)__builtin_popcountll(bits);
    bits -= bits >> 1 & UINT64_MAX / 3;
    bits = (bits & UINT64_MAX / 5) + (bits >> 2 & UINT64_MAX / 5);
    return (size_t)(((bits + (bits >> 4)) & UINT64_MAX / 17) * (UINT64_MAX / 255) >> 56);
}

/* The same for at most eight. */
static ALWAYS_INLINE size_t count_eight(size_t bits, const struct gap_shuffles *shuffles)
{
    return WIDTH > 16 ? (size_t)__builtin_popcountll(bits) : shuffles->count[bits];
}

#define REPEAT_1(byte) UINT32_C(0x01010101) * (byte)
#define REPEAT_4(b) REPEAT_1(b), REPEAT_1((b) + 1), REPEAT_1((b) + 2), REPEAT_1((b) + 3)
#define REPEAT_16(b) REPEAT_4(b), REPEAT_4((b) + 4), REPEAT_4((b) + 8), REPEAT_4((b) + 12)
#define REPEAT_64(b) REPEAT_16(b), REPEAT_16((b) + 16), REPEAT_16((b) + 32), REPEAT_16((b) + 48)

/*
 * There are more constants than registers. With AVX2, gcc would make each anew with two vector
 * operations, where a broadcast from a table that it cannot see through takes none.
 */
static ALWAYS_INLINE u8v splat(uint8_t byte)
{
    static const uint32_t table[256] = {REPEAT_64(0), REPEAT_64(64), REPEAT_64(128),
                                        REPEAT_64(192)};
    if (WIDTH == 16 || (__builtin_constant_p(byte) && byte == 0))
        return (u8v)MM(set1_epi8)((int8_t)byte);
    const uint32_t *repeated = table;
    __asm__("" : "+r"(repeated));
    return (u8v)MM(set1_epi32)((int32_t)repeated[byte]);
}

static ALWAYS_INLINE u8v lesser(u8v a, u8v b)
{
    return (u8v)MM(min_epu8)((xvec)a, (xvec)b);
}

static ALWAYS_INLINE u8v look_up(const struct lookup *table, u8v bytes)
{
    return (u8v)lookup(table, (xvec)bytes);
}

static ALWAYS_INLINE void look_up_pair(const struct lookup *table, u8v pair[2])
{
    xvec bytes[2] = {(xvec)pair[0], (xvec)pair[1]};
    lookup_several(table, bytes, 2);
    pair[0] = (u8v)bytes[0];
    pair[1] = (u8v)bytes[1];
}

static ALWAYS_INLINE flags equal(u8v a, u8v b)
{
    return MM(cmpeq_epi8)((xvec)a, (xvec)b);
}

static ALWAYS_INLINE flags less(u8v a, u8v b)
{
    return MM(cmpgt_epi8)((xvec)b, (xvec)a);
}

static ALWAYS_INLINE flags negative(u8v bytes)
{
    return (flags)bytes;
}

static ALWAYS_INLINE u8v pick(flags which, u8v yes, u8v no)
{
    return (u8v)MM(blendv_epi8)((xvec)no, (xvec)yes, which);
}

static ALWAYS_INLINE u8v only(flags which, u8v bytes)
{
    return (u8v)which & bytes;
}

static ALWAYS_INLINE bool any(flags which)
{
    return bits_of(which) != 0;
}

static ALWAYS_INLINE size_t first(flags which)
{
    return (size_t)__builtin_ctz(bits_of(which));
}

static ALWAYS_INLINE size_t count(flags which, const struct gap_shuffles *shuffles)
{
    const uint32_t bits = bits_of(which);
    if (WIDTH > 16)
        return count_bits(bits);
    return count_eight(bits & 0xFF, shuffles) + count_eight(bits >> 8, shuffles);
}

/* The even bytes of each lane of 16, then its odd ones. */
static ALWAYS_INLINE xvec sort_lanes(u8v bytes)
{
    static const uint8_t order[16] = {0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15};
    return MM(shuffle_epi8)((xvec)bytes, xvec_load_row(order));
}

/* Stores the bytes whose bit is clear in the low 16 of the mask. Returns their end. */
static ALWAYS_INLINE uint8_t *store_without128(uint8_t *dst, simde__m128i bytes, uint32_t mask,
                                               const struct gap_shuffles *shuffles)
{
    UNROLL
    for (size_t half = 0; half < 2; half++) {
        const size_t gaps = mask >> 8 * half & 0xFF;
        const simde__m128i kept = simde_mm_shuffle_epi8(bytes, load128(shuffles->kept[half][gaps]));
        memcpy(dst, &kept, 8);
        dst += 8 - count_eight(gaps, shuffles);
    }
    return dst;
}

/* Stores eight pairs, without the first byte of those whose bit is clear. Returns their end. */
static ALWAYS_INLINE uint8_t *store_pairs128(uint8_t *dst, simde__m128i pairs, uint32_t mask,
                                             const struct gap_shuffles *shuffles)
{
    const size_t both = mask & 0xFF;
    store128(dst, simde_mm_shuffle_epi8(pairs, load128(shuffles->pairs[both])));
    return dst + 8 + count_eight(both, shuffles);
}

#endif

/*
 * The byte map's loops for SSE4 and AVX2; their lookup.h comes first.
 *
 * The lookup keeps every vector unit busy and leaves the others idle, so each block ends in a
 * word that is looked up in general registers. Input below 128 needs half the table, which fits
 * in the registers; that is tried at intervals, and runs until it meets a higher byte.
 */
#ifndef XLAT_KERNEL_SHUFFLE_BYTES_H
#define XLAT_KERNEL_SHUFFLE_BYTES_H

#include "scalar/lookup.h"

#define PAIR (2 * XVEC_BYTES)
#define BLOCK (PAIR + 8)

/* The blocks between two tries at the seven-bit loop: a mispredicted one costs under 1 %. */
#define STRETCH 128

/* Shorter input does not repay loading the seven-bit rows. */
#define LEAST_FOR_SEVEN_BIT 256

/* The including file defines this. */
static ALWAYS_INLINE void bytes_17_to_64(uint8_t *dst, const uint8_t *src, size_t len,
                                         const struct lookup *table);

/* What xlat_map_init() works out, for a table that comes unprepared. */
static ALWAYS_INLINE void make_steps(uint8_t steps[256], const uint8_t *table)
{
    UNROLL
    for (size_t i = 0; i < 256; i += XVEC_BYTES) {
        const xvec before =
            i % 64 ? xvec_load(table + i - 16) : xvec_shift_row_up(xvec_load(table + i));
        xvec_store(steps + i, MM_SI(xor)(xvec_load(table + i), before));
    }
    /* Or the compiler keeps the rows in registers, and then spills them anew. */
    __asm__("" : "+m"(*(uint8_t(*)[256])steps));
}

static ALWAYS_INLINE void bytes_pair(uint8_t *dst, const uint8_t *src, const struct lookup *table)
{
    xvec pair[2] = {xvec_load(src), xvec_load(src + XVEC_BYTES)};
    lookup_several(table, pair, 2);
    xvec_store(dst, pair[0]);
    xvec_store(dst + XVEC_BYTES, pair[1]);
}

/* As in lookup_several(), but the chains step over two rows at a time and bit 4 picks one. */
static ALWAYS_INLINE xvec lookup_seven_bit(const xvec steps[8], xvec bytes)
{
    xvec index = bytes;
    xvec even = MM(shuffle_epi8)(steps[0], index);
    xvec odd = MM(shuffle_epi8)(steps[1], index);
    UNROLL
    for (size_t row = 2; row < 8; row += 2) {
        index = MM(sub_epi8)(index, MM(set1_epi8)(32));
        PIN(index);
        even = MM_SI(xor)(even, MM(shuffle_epi8)(steps[row], index));
        odd = MM_SI(xor)(odd, MM(shuffle_epi8)(steps[row + 1], index));
        PIN(even);
        PIN(odd);
    }
    return MM(blendv_epi8)(even, odd, MM(slli_epi16)(bytes, 3));
}

static ALWAYS_INLINE bool pair_is_seven_bit(const uint8_t *src)
{
    return MM(movemask_epi8)(MM_SI(or)(xvec_load(src), xvec_load(src + XVEC_BYTES))) == 0;
}

/* Translates pairs of vectors while they hold no byte above 127. Returns how far it got. */
static ALWAYS_INLINE size_t bytes_seven_bit(uint8_t *dst, const uint8_t *src, size_t len,
                                            const uint8_t *table)
{
    if (len < LEAST_FOR_SEVEN_BIT || !pair_is_seven_bit(src))
        return 0;
    xvec steps[8];
    UNROLL
    for (size_t row = 0; row < 8; row++) {
        const xvec before = row < 2 ? MM_SI(setzero)() : xvec_load_row(table + 16 * (row - 2));
        steps[row] = MM_SI(xor)(xvec_load_row(table + 16 * row), before);
    }
    size_t i = 0;
    for (; len - i >= PAIR && pair_is_seven_bit(src + i); i += PAIR) {
        const xvec first = xvec_load(src + i);
        const xvec second = xvec_load(src + i + XVEC_BYTES);
        xvec_store(dst + i, lookup_seven_bit(steps, first));
        xvec_store(dst + i + XVEC_BYTES, lookup_seven_bit(steps, second));
    }
    return i;
}

static ALWAYS_INLINE void bytes_up_to_64(uint8_t *dst, const uint8_t *src, size_t len,
                                         const struct lookup *table)
{
    if (len <= 16)
        bytes_up_to_16(dst, src, len, table->plain);
    else
        bytes_17_to_64(dst, src, len, table);
}

static NOINLINE void bytes_long(uint8_t *dst, const uint8_t *src, size_t len, struct lookup table)
{
    const uint8_t *const end = src + len;
    while ((size_t)(end - src) >= BLOCK) {
        const size_t done = bytes_seven_bit(dst, src, (size_t)(end - src), table.plain);
        src += done;
        dst += done;
        const uint8_t *const stop = src + min_size((size_t)(end - src) / BLOCK, STRETCH) * BLOCK;
        for (; src < stop; src += BLOCK, dst += BLOCK) {
            prefetch_ahead(src, 1024);
            bytes_pair(dst, src, &table);
            store_le64(dst + PAIR, lookup_word(table.plain, src + PAIR, 8));
        }
    }
    if (BLOCK > 64 && end - src > 64) {
        bytes_pair(dst, src, &table);
        src += PAIR;
        dst += PAIR;
    }
    bytes_up_to_64(dst, src, (size_t)(end - src), &table);
}

static ALWAYS_INLINE void bytes_with_steps(uint8_t *dst, const uint8_t *src, size_t len,
                                           struct lookup table)
{
    if (len <= 64)
        bytes_up_to_64(dst, src, len, &table);
    else
        bytes_long(dst, src, len, table);
}

/* Apart, so that short calls do not pay for its stack frame. */
static NOINLINE void bytes_unprepared(uint8_t *dst, const uint8_t *src, size_t len,
                                      const uint8_t *table)
{
    alignas(XVEC_BYTES) uint8_t steps[256];
    make_steps(steps, table);
    bytes_with_steps(dst, src, len, (struct lookup){steps, table});
}

/* Up to most_without_steps bytes, making the steps costs more than they save. */
static ALWAYS_INLINE void bytes_with_table(uint8_t *dst, const uint8_t *src, size_t len,
                                           const uint8_t *table, size_t most_without_steps)
{
    if (LIKELY(len <= 16))
        bytes_up_to_16(dst, src, len, table);
    else if (len <= most_without_steps)
        xlat_bytes_scalar(dst, src, len, table);
    else
        bytes_unprepared(dst, src, len, table);
}

#endif

/*
 * The byte map's loops for SSE4 and AVX2; their lookup.h comes first.
 *
 * The lookup keeps every vector unit busy and leaves the others idle, so each block ends in a
 * word that is looked up in general registers.
 */
#ifndef XLAT_KERNEL_SHUFFLE_BYTES_H
#define XLAT_KERNEL_SHUFFLE_BYTES_H

#include "kernel/shortcut_bytes.h"
#include "scalar/lookup.h"

#define BLOCK (PAIR + 8)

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

static ALWAYS_INLINE void bytes_up_to_64(uint8_t *dst, const uint8_t *src, size_t len,
                                         const struct lookup *table)
{
    if (len <= 16)
        bytes_up_to_16(dst, src, len, table->plain);
    else
        bytes_17_to_64(dst, src, len, table);
}

static NOINLINE void bytes_long(uint8_t *dst, const uint8_t *src, size_t len, struct lookup table,
                                const struct shortcut *shortcut)
{
    const uint8_t *const end = src + len;
    size_t pause = FIRST_PAUSE;
    while ((size_t)(end - src) >= BLOCK) {
        const size_t done = bytes_cheaply(dst, src, (size_t)(end - src), table.plain, shortcut);
        src += done;
        dst += done;
        pause = next_pause(pause, done);
        const uint8_t *const stop = src + min_size((size_t)(end - src) / BLOCK, pause) * BLOCK;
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
                                           struct lookup table, const struct shortcut *shortcut)
{
    if (len <= 64)
        bytes_up_to_64(dst, src, len, &table);
    else
        bytes_long(dst, src, len, table, shortcut);
}

/* Apart, so that short calls do not pay for its stack frame. */
static NOINLINE void bytes_unprepared(uint8_t *dst, const uint8_t *src, size_t len,
                                      const uint8_t *table)
{
    alignas(XVEC_BYTES) uint8_t steps[256];
    make_steps(steps, table);
    struct shortcut shortcut;
    fit_if_it_pays(&shortcut, src, len, table);
    bytes_with_steps(dst, src, len, (struct lookup){steps, table}, &shortcut);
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

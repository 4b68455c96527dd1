/*
 * The byte map's loops for SSE4 and AVX2; their lookup.h comes first.
 *
 * The lookup keeps every vector unit busy and leaves the others idle, so each block ends in eight
 * bytes that are looked up in general registers.
 */
#ifndef XLAT_KERNEL_SHUFFLE_BYTES_H
#define XLAT_KERNEL_SHUFFLE_BYTES_H

#include "scalar/lookup.h"

#define PAIR (2 * XVEC_BYTES)
#define BLOCK (PAIR + 8)
#define MOST_IN_FOURS 20
#define CHECKS_PAY true

#include "kernel/shortcut_bytes.h"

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
    if (LIKELY(len <= MOST_IN_FOURS))
        bytes_in_fours(dst, src, len, table->plain);
    else
        bytes_17_to_64(dst, src, len, table);
}

static NOINLINE void bytes_in_full(uint8_t *dst, const uint8_t *src, size_t len,
                                   const uint8_t *table, const uint8_t *steps)
{
    const struct lookup loaded = {steps, table};
    for (; len >= BLOCK; len -= BLOCK, src += BLOCK, dst += BLOCK) {
        prefetch_ahead(src, 1024);
        bytes_pair(dst, src, &loaded);
        bytes_singly(dst + PAIR, src + PAIR, 8, table);
    }
    if (BLOCK > 64 && len > 64) {
        bytes_pair(dst, src, &loaded);
        src += PAIR;
        dst += PAIR;
        len -= PAIR;
    }
    bytes_up_to_64(dst, src, len, &loaded);
}

static ALWAYS_INLINE void bytes_with_map(uint8_t *dst, const uint8_t *src, size_t len,
                                         const xlat_map *map)
{
    const struct lookup loaded = lookup_load(map);
    if (LIKELY(len <= 64))
        bytes_up_to_64(dst, src, len, &loaded);
    else
        bytes_prepared(dst, src, len, map);
}

/* Apart, so that short calls do not pay for its stack frame. */
static NOINLINE void bytes_unprepared(uint8_t *dst, const uint8_t *src, size_t len,
                                      const uint8_t *table)
{
    xlat_map map;
    make_steps(map.steps, table);
    if (len <= 64)
        bytes_up_to_64(dst, src, len, &(struct lookup){map.steps, table});
    else if (is_worth_tries(src, len))
        bytes_with_new_map(dst, src, len, table, &map);
    else
        bytes_in_full(dst, src, len, table, map.steps);
}

/* Up to most_without_steps bytes, making the steps costs more than they save. */
static ALWAYS_INLINE void bytes_with_table(uint8_t *dst, const uint8_t *src, size_t len,
                                           const uint8_t *table, size_t most_without_steps)
{
    if (LIKELY(len <= most_without_steps))
        bytes_in_fours(dst, src, len, table);
    else
        bytes_unprepared(dst, src, len, table);
}

#endif

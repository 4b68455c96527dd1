/*
 * kernel/record_loop.h for an instruction set that has no masked moves, and so takes only records
 * that fill a vector. The including file defines shuffle(table, indices), on each 16 bytes.
 */
#ifndef XLAT_KERNEL_WHOLE_BLOCKS_H
#define XLAT_KERNEL_WHOLE_BLOCKS_H

#include "kernel/vector.h"

static ALWAYS_INLINE u8v load_block(const uint8_t *from, size_t length)
{
    (void)length;
    return load_vector(from);
}

static ALWAYS_INLINE void store_block(uint8_t *to, size_t length, u8v bytes)
{
    (void)length;
    store_vector(to, bytes);
}

static ALWAYS_INLINE u8v by_high_nibble(u8v table, u8v bytes)
{
    return shuffle(table, bytes >> 4);
}

static ALWAYS_INLINE u8v by_low_nibble(u8v table, u8v bytes)
{
    return shuffle(table, bytes & 15);
}

#include "kernel/classed_loop.h"
#include "kernel/record_loop.h"

#endif

/* The calls that cost less to do than to hand to a kernel. */
#ifndef XLAT_DISPATCH_SHORT_CALL_H
#define XLAT_DISPATCH_SHORT_CALL_H

#include <stdbool.h>

#include "base/compiler.h"

/* These take a few cycles, one of which depends on where the function starts. */
#define SHORT_CALLS __attribute__((aligned(64)))

/*
 * False if the call is not of 1 to 4 bytes. A taken branch costs as much as a byte, so the hints
 * lay the code out to take no more of them than the plain loop.
 */
static ALWAYS_INLINE bool short_call(uint8_t *dst, const uint8_t *src, size_t len,
                                     const uint8_t *table)
{
    if (__builtin_expect_with_probability(len - 1 >= 4, 1, 0.05))
        return false;
    dst[0] = table[src[0]];
    if (LIKELY(len == 1))
        return true;
    dst[1] = table[src[1]];
    if (LIKELY(len == 2)) {
        __asm__ volatile(""); /* or it jumps to the return above */
        return true;
    }
    const uint8_t last = table[src[len - 1]];
    dst[2] = table[src[2]];
    dst[len - 1] = last;
    return true;
}

#endif

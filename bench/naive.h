/* The loop that xlat replaces. It has a file of its own, so that it is never inlined. */
#ifndef XLAT_BENCH_NAIVE_H
#define XLAT_BENCH_NAIVE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

void naive_bytes(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t table[256]);

#ifdef __cplusplus
}
#endif

#endif

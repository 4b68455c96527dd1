/* The search for a member of a byte set, and the prepared form of the set. */
#ifndef XLAT_KERNEL_SET_H
#define XLAT_KERNEL_SET_H

#include <xlat/xlat.h>

/* As xlat_set_find(). */
typedef size_t xlat_find_fn(const uint8_t *src, size_t len, const xlat_set *set);

/* The bytes 01, 02, 04 ... 80, in memory order on a little-endian CPU. */
#define BIT_OF_EACH_BYTE (INT64_MIN | 0x0040201008040201)

/* The data suits every kernel, and may be embedded. */
struct xlat_set {
    bool member[256];
    uint8_t bits[32];           /* byte b is bit b / 32 of bits[b % 32] */
    uint8_t nibble_bits[2][16]; /* byte b is bit b / 16 % 8 of nibble_bits[b / 128][b % 16] */
    xlat_find_fn *find;
};

void xlat_set_init(xlat_set *set, const bool member[256], const xlat_kernel *kernel);

#endif

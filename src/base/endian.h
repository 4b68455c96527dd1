/* Unaligned loads and stores in a stated byte order. */
#ifndef XLAT_BASE_ENDIAN_H
#define XLAT_BASE_ENDIAN_H

#include <stdint.h>
#include <string.h>

#define HOST_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

#define DEFINE_ACCESS(order, bits, swapped)                                                        \
    static inline uint##bits##_t load_##order##bits(const void *from)                              \
    {                                                                                              \
        uint##bits##_t value;                                                                      \
        memcpy(&value, from, sizeof value);                                                        \
        return (swapped) ? __builtin_bswap##bits(value) : value;                                   \
    }                                                                                              \
    static inline void store_##order##bits(void *to, uint##bits##_t value)                         \
    {                                                                                              \
        value = (swapped) ? __builtin_bswap##bits(value) : value;                                  \
        memcpy(to, &value, sizeof value);                                                          \
    }

/* load_le16, store_le16, load_be16 and so on. */
DEFINE_ACCESS(le, 16, HOST_IS_BIG_ENDIAN)
DEFINE_ACCESS(le, 32, HOST_IS_BIG_ENDIAN)
DEFINE_ACCESS(le, 64, HOST_IS_BIG_ENDIAN)
DEFINE_ACCESS(be, 16, !HOST_IS_BIG_ENDIAN)
DEFINE_ACCESS(be, 32, !HOST_IS_BIG_ENDIAN)
DEFINE_ACCESS(be, 64, !HOST_IS_BIG_ENDIAN)

#undef DEFINE_ACCESS

#endif

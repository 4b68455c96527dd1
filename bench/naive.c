#include "naive.h"

void naive_bytes(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t table[256])
{
    for (size_t i = 0; i < len; i++)
        dst[i] = table[src[i]];
}

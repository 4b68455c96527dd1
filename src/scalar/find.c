/* The reference search for a member of a byte set. */
#include "base/compiler.h"
#include "kernel/byte_operations.h"

size_t xlat_find_scalar(const uint8_t *src, size_t len, const xlat_set *set)
{
    const bool *member = set->member;
    size_t i = 0;
    /* Members are rare, so one branch serves eight bytes. */
    for (; len - i >= 8; i += 8) {
        bool any = false;
        UNROLL
        for (size_t k = 0; k < 8; k++)
            any |= member[src[i + k]];
        if (any)
            break;
    }
    while (i < len && !member[src[i]])
        i++;
    return i;
}

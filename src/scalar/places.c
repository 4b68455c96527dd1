/* The reference list of the members of a byte set. */
#include "kernel/operations.h"

size_t xlat_places_scalar(uint16_t *places, const uint8_t *src, size_t len, const xlat_set *set)
{
    size_t count = 0;
    for (size_t at = 0; at < len; at++) {
        places[count] = (uint16_t)at;
        count += set->member[src[at]];
    }
    return count;
}

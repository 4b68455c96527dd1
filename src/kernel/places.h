/* Listing where the members of a byte set lie, such as the line ends of a text. */
#ifndef XLAT_KERNEL_PLACES_H
#define XLAT_KERNEL_PLACES_H

#include "kernel/set.h"

/*
 * Writes the offsets of all members in order, and returns their number. len is at most 65,535, and
 * places has room for len + 1 entries.
 */
typedef size_t xlat_places_fn(uint16_t *places, const uint8_t *src, size_t len,
                              const xlat_set *set);

#endif

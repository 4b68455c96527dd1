/* Loading 16 bytes, for the kernels of cells. The including file defines u8x16. */
#ifndef XLAT_KERNEL_CELL_LANES_H
#define XLAT_KERNEL_CELL_LANES_H

#include <string.h>

#include "base/compiler.h"
#include "kernel/cells.h"

static ALWAYS_INLINE u8x16 load_lanes(const uint8_t *from)
{
    u8x16 lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

static ALWAYS_INLINE u8x16 repeated_16(const struct cell_rules *rules, enum repeated_byte which)
{
    /* Given the array itself, Clang 14 crashes under UBSan. */
    return load_lanes(__builtin_assume_aligned(&rules->repeated[which][0], 64));
}

#endif

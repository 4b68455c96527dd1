/*
 * Every operation that a kernel provides. Operation OP has the type xlat_OP_fn, is defined as
 * xlat_OP_scalar, xlat_OP_sse4, xlat_OP_avx2, xlat_OP_avx512 and xlat_OP_neon, and is called as
 * kernel->OP.
 */
#ifndef XLAT_KERNEL_OPERATIONS_H
#define XLAT_KERNEL_OPERATIONS_H

#include "kernel/map.h"
#include "kernel/records.h"
#include "kernel/set.h"
#include "kernel/text.h"

/* clang-format off */
#define XLAT_OPERATIONS(X, isa) \
    X(bytes, isa) \
    X(map_bytes, isa) \
    X(find, isa) \
    X(text, isa) \
    X(records, isa) \
    X(classed, isa) \
    X(record_width, isa)

/* clang-format on */

#define XLAT_DECLARE(operation, isa) xlat_##operation##_fn xlat_##operation##_##isa;
XLAT_OPERATIONS(XLAT_DECLARE, scalar)
XLAT_OPERATIONS(XLAT_DECLARE, sse4)
XLAT_OPERATIONS(XLAT_DECLARE, avx2)
XLAT_OPERATIONS(XLAT_DECLARE, avx512)
XLAT_OPERATIONS(XLAT_DECLARE, neon)
#undef XLAT_DECLARE

#endif

/*
 * The operations behind <xlat/xlat.h>. Operation OP has the type xlat_OP_fn, is defined as
 * xlat_OP_scalar, xlat_OP_sse4 and so on, and is called as kernel->OP.
 */
#ifndef XLAT_KERNEL_BYTE_OPERATIONS_H
#define XLAT_KERNEL_BYTE_OPERATIONS_H

#include "kernel/list.h"
#include "kernel/map.h"
#include "kernel/set.h"

#define XLAT_BYTE_OPERATIONS(X, isa) X(bytes, isa) X(map_bytes, isa) X(find, isa)

#define DECLARE(isa, level, shortcuts) XLAT_BYTE_OPERATIONS(OPERATION_FUNCTION, isa)
XLAT_KERNELS(DECLARE)
#undef DECLARE

#endif

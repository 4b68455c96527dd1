/*
 * The operations on text and records, named as those of kernel/byte_operations.h. They have a table
 * of their own (dispatch/operations.h), so that a program which only maps bytes links none of them.
 */
#ifndef XLAT_KERNEL_OPERATIONS_H
#define XLAT_KERNEL_OPERATIONS_H

#include "kernel/byte_operations.h"
#include "kernel/cells.h"
#include "kernel/places.h"
#include "kernel/records.h"
#include "kernel/text.h"

/* clang-format off */
#define XLAT_OPERATIONS(X, isa) \
    X(text, isa) \
    X(places, isa) \
    X(records, isa) \
    X(classed, isa) \
    X(cells, isa) \
    X(record_width, isa)

/* clang-format on */

#define DECLARE(isa, level, shortcuts) XLAT_OPERATIONS(OPERATION_FUNCTION, isa)
XLAT_KERNELS(DECLARE)
#undef DECLARE

#endif

/* Each kernel's operations on text and records. */
#ifndef XLAT_DISPATCH_OPERATIONS_H
#define XLAT_DISPATCH_OPERATIONS_H

#include "kernel/operations.h"

struct operations {
    XLAT_OPERATIONS(OPERATION_MEMBER, any)
};

/* Those of the kernel, or of the active one for null. */
const struct operations *xlat_operations_of(const xlat_kernel *kernel);

#endif

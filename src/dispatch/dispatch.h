/* The table of kernels, and the choice among them. */
#ifndef XLAT_DISPATCH_DISPATCH_H
#define XLAT_DISPATCH_DISPATCH_H

#include "kernel/byte_operations.h"

struct xlat_kernel {
    const char *name;
    unsigned needs; /* of enum cpu_level */
    bool takes_shortcuts;
    XLAT_BYTE_OPERATIONS(OPERATION_MEMBER, any)
};

/* From the slowest to the fastest, then an entry with no name. */
extern const xlat_kernel xlat_kernels[];

/* The kernel itself, or the active one for null. */
const xlat_kernel *xlat_kernel_or_active(const xlat_kernel *kernel);

#endif

#include "dispatch/operations.h"

#include "dispatch/dispatch.h"

#define ROW(isa, level, shortcuts) {XLAT_OPERATIONS(OPERATION_ENTRY, isa)},

/* In the order of xlat_kernels. */
static const struct operations operations[] = {XLAT_KERNELS(ROW)};

const struct operations *xlat_operations_of(const xlat_kernel *kernel)
{
    return &operations[xlat_kernel_or_active(kernel) - xlat_kernels];
}

#include "dispatch/cpu.h"
#include "dispatch/dispatch.h"

/* For tests, SIMDe can build every kernel from plain C that any CPU runs. */
#ifdef XLAT_PORTABLE_KERNELS
#define NEEDS(level) CPU_BASELINE
#else
#define NEEDS(level) (level)
#endif

#define ROW(isa, level, shortcuts)                                                                 \
    {#isa, NEEDS(level), shortcuts, XLAT_BYTE_OPERATIONS(OPERATION_ENTRY, isa)},

const xlat_kernel xlat_kernels[] = {XLAT_KERNELS(ROW){.name = NULL}};

#include "dispatch/cpu.h"
#include "dispatch/dispatch.h"

#define ENTRY(operation, isa) .operation = xlat_##operation##_##isa,

/* For tests, SIMDe can build every kernel from plain C that any CPU runs. */
#ifdef XLAT_PORTABLE_KERNELS
#define KERNEL(isa, level) {.name = #isa, .needs = CPU_BASELINE, XLAT_OPERATIONS(ENTRY, isa)},
#else
#define KERNEL(isa, level) {.name = #isa, .needs = (level), XLAT_OPERATIONS(ENTRY, isa)},
#endif

/* clang-format off */
const xlat_kernel xlat_kernels[] = {
    KERNEL(scalar, CPU_BASELINE)
#if defined(__x86_64__) || defined(XLAT_PORTABLE_KERNELS)
    KERNEL(sse4, CPU_SSE4)
    KERNEL(avx2, CPU_AVX2)
    KERNEL(avx512, CPU_AVX512)
#endif
#if defined(__AARCH64EL__) || defined(XLAT_PORTABLE_KERNELS)
    KERNEL(neon, CPU_BASELINE)
#endif
    {.name = NULL},
};
/* clang-format on */

#include "dispatch/cpu.h"
#include "dispatch/dispatch.h"

#define ENTRY(operation, isa) .operation = xlat_##operation##_##isa,

/* For tests, SIMDe can build every kernel from plain C that any CPU runs. */
#ifdef XLAT_PORTABLE_KERNELS
#define NEEDS(level) CPU_BASELINE
#else
#define NEEDS(level) (level)
#endif

#define KERNEL(isa, level, shortcuts) {#isa, NEEDS(level), shortcuts, XLAT_OPERATIONS(ENTRY, isa)},

/* clang-format off */
const xlat_kernel xlat_kernels[] = {
    KERNEL(scalar, CPU_BASELINE, false)
#if defined(__x86_64__) || defined(XLAT_PORTABLE_KERNELS)
    KERNEL(sse4, CPU_SSE4, true)
    KERNEL(avx2, CPU_AVX2, true)
    KERNEL(avx512, CPU_AVX512, false)
#endif
#if defined(__AARCH64EL__) || defined(XLAT_PORTABLE_KERNELS)
    KERNEL(neon, CPU_BASELINE, true)
#endif
    {.name = NULL},
};
/* clang-format on */

/*
 * The kernels of this build, from the slowest to the fastest. A row gives the name, the enum
 * cpu_level that it needs, and whether it gains by kernel/shortcut.h.
 */
#ifndef XLAT_KERNEL_LIST_H
#define XLAT_KERNEL_LIST_H

/* clang-format off */
#if defined(__x86_64__) || defined(XLAT_PORTABLE_KERNELS)
#define X86_KERNELS(X) \
    X(sse4, CPU_SSE4, true) \
    X(avx2, CPU_AVX2, true) \
    X(avx512, CPU_AVX512, false)
#else
#define X86_KERNELS(X)
#endif

#if defined(__AARCH64EL__) || defined(XLAT_PORTABLE_KERNELS)
#define ARM_KERNELS(X) \
    X(neon, CPU_BASELINE, true)
#else
#define ARM_KERNELS(X)
#endif
/* clang-format on */

#define XLAT_KERNELS(X) X(scalar, CPU_BASELINE, false) X86_KERNELS(X) ARM_KERNELS(X)

/* For a list of operations: each one's function, its member of a table, and that member's value. */
#define OPERATION_FUNCTION(operation, isa) xlat_##operation##_fn xlat_##operation##_##isa;
#define OPERATION_MEMBER(operation, isa) xlat_##operation##_fn *(operation);
#define OPERATION_ENTRY(operation, isa) .operation = xlat_##operation##_##isa,

#endif

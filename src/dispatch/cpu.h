/* What the CPU and the operating system together can run. */
#ifndef XLAT_DISPATCH_CPU_H
#define XLAT_DISPATCH_CPU_H

#include <stdint.h>

/* Each level includes those before it. NEON is part of the AArch64 baseline. */
enum cpu_level { CPU_BASELINE, CPU_SSE4, CPU_AVX2, CPU_AVX512 };

enum cpu_level xlat_cpu_level(void);

/* The words of CPUID and XGETBV that decide the level on x86; 0 where the CPU has none. */
struct x86_features {
    uint32_t leaf1_ecx;
    uint32_t leaf7_ebx;
    uint32_t leaf7_ecx;
    uint32_t xcr0;
};

enum cpu_level xlat_x86_level(struct x86_features features);

#endif

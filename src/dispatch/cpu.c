#include "dispatch/cpu.h"

#include <stdbool.h>

#ifdef __x86_64__
#include <cpuid.h>
#endif

#define BIT(n) (UINT32_C(1) << (n))
#define OSXSAVE BIT(27)

/* Everything that a level's compiler flags allow, and the registers that the system must save. */
static const struct x86_features level_needs[] = {
    [CPU_SSE4] = {.leaf1_ecx = BIT(0) | BIT(9) | BIT(19)}, /* SSE3, SSSE3, SSE4.1 */
    [CPU_AVX2] =
        {
            .leaf1_ecx = BIT(20) | BIT(23) | OSXSAVE | BIT(28), /* SSE4.2, POPCNT, AVX */
            .leaf7_ebx = BIT(3) | BIT(5) | BIT(8),              /* BMI1, AVX2, BMI2 */
            .xcr0 = BIT(1) | BIT(2),                            /* XMM, YMM */
        },
    [CPU_AVX512] =
        {
            .leaf7_ebx = BIT(16) | BIT(17) | BIT(30) | BIT(31), /* F, DQ, BW, VL */
            .leaf7_ecx = BIT(1) | BIT(6),                       /* VBMI, VBMI2 */
            .xcr0 = BIT(5) | BIT(6) | BIT(7),                   /* masks, ZMM0-15, ZMM16-31 */
        },
};

static bool has_all(struct x86_features has, struct x86_features needs)
{
    return !((needs.leaf1_ecx & ~has.leaf1_ecx) | (needs.leaf7_ebx & ~has.leaf7_ebx) |
             (needs.leaf7_ecx & ~has.leaf7_ecx) | (needs.xcr0 & ~has.xcr0));
}

enum cpu_level xlat_x86_level(struct x86_features features)
{
    enum cpu_level level = CPU_BASELINE;
    while (level < CPU_AVX512 && has_all(features, level_needs[level + 1]))
        level++;
    return level;
}

enum cpu_level xlat_cpu_level(void)
{
    struct x86_features features = {0};
#ifdef __x86_64__
    unsigned unused[3];
    __get_cpuid(1, &unused[0], &unused[1], &features.leaf1_ecx, &unused[2]);
    __get_cpuid_count(7, 0, &unused[0], &features.leaf7_ebx, &features.leaf7_ecx, &unused[1]);
    /* Volatile, or the compiler may lift XGETBV above the test, and it faults without OSXSAVE. */
    if (features.leaf1_ecx & OSXSAVE)
        __asm__ volatile("xgetbv" : "=a"(features.xcr0) : "c"(0) : "edx");
#endif
    return xlat_x86_level(features);
}

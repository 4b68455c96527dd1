/* What the quick conversions of floats share, on vectors or not. */
#ifndef XLAT_KERNEL_FLOAT_BITS_H
#define XLAT_KERNEL_FLOAT_BITS_H

#include "base/compiler.h"
#include "kernel/records.h"

#define SIGN32 (UINT32_C(1) << 31)
#define SIGN64 (UINT64_C(1) << 63)
#define POWER_OF_2(exponent) ((uint64_t)(1023 + (exponent)) << 52) /* as an IEEE double */

/* One of WORK_FLOAT; 0 for formats that have only the reference. */
static inline unsigned float_work(const struct record_rules *rules, size_t length)
{
    if (rules->from.floats == FAMILY_IBM && rules->to.floats == FAMILY_IEEE)
        return length == 4 ? WORK_FROM_IBM4 : WORK_FROM_IBM8;
    if (rules->from.floats == FAMILY_IEEE && rules->to.floats == FAMILY_IBM)
        return length == 4 ? WORK_TO_IBM4 : WORK_TO_IBM8;
    return 0;
}

static ALWAYS_INLINE bool cpu_rounds_to_nearest(void)
{
    static const volatile double one = 1;
    return (double)(one + 0x3p-54) != (double)(one + 0x1p-54);
}

#endif

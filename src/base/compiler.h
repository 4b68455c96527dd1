/* The few extensions of gcc and clang that the source uses. */
#ifndef XLAT_BASE_COMPILER_H
#define XLAT_BASE_COMPILER_H

#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NOINLINE __attribute__((noinline))
#define COLD __attribute__((cold))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Before a loop with a small fixed count whose arrays must end up in registers. */
#ifdef __clang__
#define UNROLL _Pragma("clang loop unroll(full)") /* given a count, it gives up before inlining */
#else
#define UNROLL _Pragma("GCC unroll 16")
#endif

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#include <stddef.h>
#include <stdint.h>

/*
 * For a loop with so much work for each byte that the CPU does not look far enough ahead by itself.
 * It is a hint and no access, so the place may lie beyond the buffer.
 */
static ALWAYS_INLINE void prefetch_ahead(const void *here, size_t distance)
{
    __builtin_prefetch((const void *)((uintptr_t)here + distance)); /* NOLINT(*-no-int-to-ptr) */
}

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif

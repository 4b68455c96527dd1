/*
 * Vectors of WIDTH bytes in the notation of gcc and clang, so that plain arithmetic is written once
 * for all instruction sets. They cast to and from SIMDe's types for the rest.
 */
#ifndef XLAT_KERNEL_VECTOR_H
#define XLAT_KERNEL_VECTOR_H

#include <stdint.h>
#include <string.h>

#include "base/compiler.h"

/*
 * Whether a loop gets a copy for each usual kind of work. Where speed is not the aim, the copies
 * would take minutes to compile, and the general loop runs the same source.
 */
#if !defined(__OPTIMIZE__) || defined(XLAT_PORTABLE_KERNELS) || defined(__SANITIZE_ADDRESS__) ||   \
    defined(__SANITIZE_THREAD__)
#define HAS_OWN_LOOPS 0
#elif defined(__has_feature)
#define HAS_OWN_LOOPS (!__has_feature(address_sanitizer) && !__has_feature(thread_sanitizer))
#else
#define HAS_OWN_LOOPS 1
#endif

typedef uint8_t u8v __attribute__((vector_size(WIDTH)));
typedef int8_t i8v __attribute__((vector_size(WIDTH)));
typedef uint32_t u32v __attribute__((vector_size(WIDTH)));
typedef int32_t i32v __attribute__((vector_size(WIDTH)));
typedef uint64_t u64v __attribute__((vector_size(WIDTH)));
typedef int64_t i64v __attribute__((vector_size(WIDTH)));
typedef float f32v __attribute__((vector_size(WIDTH)));
typedef double f64v __attribute__((vector_size(WIDTH)));

static ALWAYS_INLINE u8v repeat_byte(uint8_t byte)
{
    return (u8v){0} + byte;
}

static ALWAYS_INLINE u8v load_vector(const uint8_t *from)
{
    u8v bytes;
    memcpy(&bytes, from, sizeof bytes);
    return bytes;
}

static ALWAYS_INLINE void store_vector(uint8_t *to, u8v bytes)
{
    memcpy(to, &bytes, sizeof bytes);
}

#endif

/*
 * xlat: dst[i] = table[src[i]] on the fastest kernel that the CPU has.
 *
 * Everything here may be called from any thread, and before main(), with no set-up call.
 * Only the _create and _free functions allocate, lock or enter the operating system.
 */
#ifndef XLAT_XLAT_H
#define XLAT_XLAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define XLAT_VERSION_MAJOR 1
#define XLAT_VERSION_MINOR 1
#define XLAT_VERSION_PATCH 0

/* Users define nothing, whether they link statically or dynamically. */
#ifdef _WIN32
#define XLAT_EXPORT __declspec(dllexport)
#else
#define XLAT_EXPORT __attribute__((visibility("default")))
#endif
#ifdef XLAT_BUILDING_SHARED
#define XLAT_API XLAT_EXPORT
#else
#define XLAT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The version of the library that is running, as "MAJOR.MINOR.PATCH". */
XLAT_API const char *xlat_version(void);

/*
 * Sets dst[i] = table[src[i]] for every i below len.
 *
 * dst is either src or does not overlap it, and does not overlap table. No argument needs any
 * alignment, and nothing outside the three ranges is read or written. With len == 0 the pointers
 * may be null.
 */
XLAT_API void xlat_bytes(void *dst, const void *src, size_t len, const uint8_t table[256]);

/* ---- Kernels ---- */

/* The code for one instruction set. Kernels are static: there is nothing to free. */
typedef struct xlat_kernel xlat_kernel;

/*
 * The name of the active kernel: "scalar", "sse4", "avx2", "avx512" or "neon".
 *
 * It is chosen once, at first use: the one that the environment variable XLAT_KERNEL names if
 * this CPU can run it, else the fastest.
 */
XLAT_API const char *xlat_kernel_name(void);

/* The names of the kernels that this CPU can run, from "scalar" at 0 to the fastest; then null. */
XLAT_API const char *xlat_kernel_list(size_t index);

/*
 * The kernel of that name, in any letter case; null if it is unknown or this CPU cannot run it.
 * Wherever a function takes a kernel, null means the active one.
 */
XLAT_API const xlat_kernel *xlat_kernel_find(const char *name);

/* xlat_bytes() on the given kernel. */
XLAT_API void xlat_kernel_bytes(void *dst, const void *src, size_t len, const uint8_t table[256],
                                const xlat_kernel *kernel);

/* ---- Prepared maps ---- */

/*
 * A table with its kernel's set-up done, which takes a few microseconds and speeds up short calls
 * and text. It is immutable, so threads may share it.
 */
typedef struct xlat_map xlat_map;

/* Prepares a copy of the table for the kernel. Returns null if memory runs out. */
XLAT_API xlat_map *xlat_map_create(const uint8_t table[256], const xlat_kernel *kernel);

/* Frees a map; null is allowed. */
XLAT_API void xlat_map_free(xlat_map *map);

/* xlat_bytes() with the map's table, under the same rules. */
XLAT_API void xlat_map_bytes(void *dst, const void *src, size_t len, const xlat_map *map);

/* ---- Byte sets ---- */

/* A set of byte values, such as those that a code page lacks. Immutable, like a map. */
typedef struct xlat_set xlat_set;

/* Prepares the set of all b with member[b] true. Returns null if memory runs out. */
XLAT_API xlat_set *xlat_set_create(const bool member[256], const xlat_kernel *kernel);

/* Frees a set; null is allowed. */
XLAT_API void xlat_set_free(xlat_set *set);

/* The offset of the first byte of src that is in the set, or len if there is none. */
XLAT_API size_t xlat_set_find(const void *src, size_t len, const xlat_set *set);

#ifdef __cplusplus
}
#endif

#endif

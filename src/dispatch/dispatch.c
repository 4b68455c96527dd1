/*
 * The only mutable state is one word, the active kernel. It starts as null without any
 * constructor, and threads that race to set it all arrive at the same static entry.
 */
#include "dispatch/dispatch.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/ascii.h"
#include "base/compiler.h"
#include "dispatch/cpu.h"
#include "dispatch/short_call.h"

static _Atomic(const xlat_kernel *) active;

/* The usable kernels are the first of the table, and scalar is always one. */
static size_t usable_count(void)
{
    const unsigned level = xlat_cpu_level();
    size_t count = 1;
    while (xlat_kernels[count].name && xlat_kernels[count].needs <= level)
        count++;
    return count;
}

const char *xlat_kernel_list(size_t index)
{
    return index < usable_count() ? xlat_kernels[index].name : NULL;
}

const xlat_kernel *xlat_kernel_find(const char *name)
{
    for (size_t i = name ? usable_count() : 0; i-- > 0;) {
        if (ascii_equal_nocase(name, xlat_kernels[i].name))
            return &xlat_kernels[i];
    }
    return NULL;
}

static NOINLINE COLD const xlat_kernel *choose(void)
{
    const xlat_kernel *kernel = xlat_kernel_find(getenv("XLAT_KERNEL"));
    if (!kernel)
        kernel = &xlat_kernels[usable_count() - 1];
    atomic_store_explicit(&active, kernel, memory_order_relaxed);
    return kernel;
}

const xlat_kernel *xlat_kernel_or_active(const xlat_kernel *kernel)
{
    if (!kernel)
        kernel = atomic_load_explicit(&active, memory_order_relaxed);
    return kernel ? kernel : choose();
}

const char *xlat_kernel_name(void)
{
    return xlat_kernel_or_active(NULL)->name;
}

/* Apart, so that the two functions below are a load and a jump with no stack frame. */
static NOINLINE void bytes_on_active(void *dst, const void *src, size_t len, const uint8_t *table)
{
    xlat_kernel_or_active(NULL)->bytes(dst, src, len, table);
}

static ALWAYS_INLINE void bytes_on(void *dst, const void *src, size_t len, const uint8_t *table,
                                   const xlat_kernel *kernel)
{
    if (LIKELY(kernel))
        kernel->bytes(dst, src, len, table);
    else
        bytes_on_active(dst, src, len, table);
}

SHORT_CALLS void xlat_bytes(void *dst, const void *src, size_t len, const uint8_t table[256])
{
    if (!short_call(dst, src, len, table))
        bytes_on(dst, src, len, table, atomic_load_explicit(&active, memory_order_relaxed));
}

SHORT_CALLS void xlat_kernel_bytes(void *dst, const void *src, size_t len, const uint8_t table[256],
                                   const xlat_kernel *kernel)
{
    if (!short_call(dst, src, len, table))
        bytes_on(dst, src, len, table, kernel);
}

/* Memory on a cache line boundary, which C11's aligned_alloc does not give on Windows. */
#ifndef XLAT_BASE_MEMORY_H
#define XLAT_BASE_MEMORY_H

#include <stddef.h>

#define CACHE_LINE 64

/* Zeroed; null if memory runs out. */
void *xlat_alloc_aligned(size_t size);
void xlat_free_aligned(void *memory);

#endif

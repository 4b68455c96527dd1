/* The byte map operations, and the prepared form of a table. */
#ifndef XLAT_KERNEL_MAP_H
#define XLAT_KERNEL_MAP_H

#include <stdalign.h>
#include <xlat/xlat.h>

#include "kernel/shortcut.h"

/* As xlat_bytes() and xlat_map_bytes(). */
typedef void xlat_bytes_fn(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table);
typedef void xlat_map_bytes_fn(uint8_t *dst, const uint8_t *src, size_t len, const xlat_map *map);

/* The data suits every kernel. A struct that embeds a map comes from xlat_alloc_aligned(). */
struct xlat_map {
    alignas(64) uint8_t table[256];
    /* The table's rows of 16, each XORed with the one before it unless it starts a quarter. */
    uint8_t steps[256];
    /* Both are SHORTCUT_NONE on a kernel that would not gain by them. */
    struct shortcut shortcut, plain_shortcut;
    xlat_map_bytes_fn *bytes;
};

void xlat_map_init(xlat_map *map, const uint8_t table[256], const xlat_kernel *kernel);

#endif

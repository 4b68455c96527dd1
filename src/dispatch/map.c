#include <string.h>

#include "base/memory.h"
#include "dispatch/dispatch.h"

void xlat_map_init(xlat_map *map, const uint8_t table[256], const xlat_kernel *kernel)
{
    memcpy(map->table, table, sizeof map->table);
    for (size_t i = 0; i < 256; i++)
        map->steps[i] = i % 64 < 16 ? table[i] : table[i] ^ table[i - 16];
    kernel = xlat_kernel_or_active(kernel);
    if (kernel->takes_shortcuts)
        xlat_shortcut_fit(&map->shortcut, table);
    else
        map->shortcut = (struct shortcut){.kind = SHORTCUT_NONE};
    map->bytes = kernel->map_bytes;
}

xlat_map *xlat_map_create(const uint8_t table[256], const xlat_kernel *kernel)
{
    xlat_map *map = xlat_alloc_aligned(sizeof *map);
    if (map)
        xlat_map_init(map, table, kernel);
    return map;
}

void xlat_map_free(xlat_map *map)
{
    xlat_free_aligned(map);
}

void xlat_map_bytes(void *dst, const void *src, size_t len, const xlat_map *map)
{
    if (len > 0)
        map->bytes(dst, src, len, map);
}

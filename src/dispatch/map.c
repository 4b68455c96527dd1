#include <string.h>

#include "base/memory.h"
#include "dispatch/dispatch.h"
#include "dispatch/short_call.h"

void xlat_map_init(xlat_map *map, const uint8_t table[256], const xlat_kernel *kernel)
{
    memcpy(map->table, table, sizeof map->table);
    memcpy(map->steps, table, sizeof map->steps);
    for (size_t quarter = 0; quarter < 256; quarter += 64) {
        for (size_t i = 0; i < 48; i++)
            map->steps[quarter + 16 + i] ^= map->table[quarter + i];
    }
    kernel = xlat_kernel_or_active(kernel);
    map->shortcut = map->plain_shortcut = (struct shortcut){.kind = SHORTCUT_NONE};
    if (kernel->takes_shortcuts)
        xlat_shortcut_fit(&map->shortcut, table);
    if (map->shortcut.kind == SHORTCUT_TEXT)
        xlat_shortcut_fit_plain(&map->plain_shortcut, table);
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

SHORT_CALLS void xlat_map_bytes(void *dst, const void *src, size_t len, const xlat_map *map)
{
    /* Not map->table, since the map may be null. */
    _Static_assert(offsetof(xlat_map, table) == 0, "a map starts with its table");
    if (!short_call(dst, src, len, (const uint8_t *)map) && LIKELY(len > 0))
        map->bytes(dst, src, len, map);
}

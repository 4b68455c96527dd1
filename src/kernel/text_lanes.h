/*
 * The text in a vector of a record. Where a lookup in the whole table is dear, a loop first tries
 * a cheaper one that serves usual text, and turns to the whole table at the first byte it misses.
 *
 * The including file defines WIDTH and includes its lookup.h, whose vectors are of the type native.
 */
#ifndef XLAT_KERNEL_TEXT_LANES_H
#define XLAT_KERNEL_TEXT_LANES_H

#include "kernel/vector.h"

enum text_way { BY_TABLE, BY_SHORTCUT, BY_ASCII };

/* A loop loads only what its way needs, once the compiler has dropped the rest. */
struct text_registers {
    struct lookup table;
#if HAS_SHORTCUTS
    struct shortcut_lookup shortcut;
    struct ascii_lookup ascii;
#endif
};

static ALWAYS_INLINE enum text_way cheapest_way(const xlat_map *map)
{
    if (!HAS_SHORTCUTS)
        return BY_TABLE;
    return map->shortcut.kind == SHORTCUT_NONE ? BY_ASCII : BY_SHORTCUT;
}

static ALWAYS_INLINE void load_text_registers(struct text_registers *to, const xlat_map *map)
{
    to->table = lookup_load(map);
#if HAS_SHORTCUTS
    to->shortcut = shortcut_load(&map->shortcut);
    to->ascii = ascii_lookup_load(map->table);
#endif
}

/* *misses is not 0 at each byte whose result is wrong. */
static ALWAYS_INLINE u8v translate(enum text_way way, const struct text_registers *registers,
                                   u8v bytes, u8v *misses)
{
#if HAS_SHORTCUTS
    if (way == BY_SHORTCUT) {
        *misses = (u8v)shortcut_misses(&registers->shortcut, (native)bytes);
        return (u8v)shortcut_lookup(&registers->shortcut, SHORTCUT_TEXT, (native)bytes);
    }
    if (way == BY_ASCII) {
        *misses = bytes & 0x80;
        return (u8v)ascii_lookup(&registers->ascii, (native)bytes);
    }
#endif
    (void)way;
    *misses = (u8v){0};
    return (u8v)lookup(&registers->table, (native)bytes);
}

#endif

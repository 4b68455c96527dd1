/*
 * The byte map's loops for input that needs less than the whole table: bytes that a shortcut
 * serves, or bytes below 128. Each runs until it meets another byte. The general loop then takes
 * over for a pause, which grows for as long as the tries come to little.
 *
 * The including file has its lookup.h, the type xvec with its few operations, and:
 *
 *     BLOCK             the bytes that its general loop takes at a time
 *     CHECKS_PAY        whether a shortcut that has misses beats that loop
 *     bytes_in_full()
 */
#ifndef XLAT_KERNEL_SHORTCUT_BYTES_H
#define XLAT_KERNEL_SHORTCUT_BYTES_H

#include "kernel/map.h"

enum {
    LEAST_FOR_TRY = 128,        /* shorter input does not repay even a look at its start */
    LEAST_FOR_ASCII = 256,      /* nor this the loading of half the table */
    LEAST_FOR_BLIND_TRY = 1024, /* nor this a try, if it starts with a miss */
    LEAST_FOR_FIT = 8192,       /* nor this, unprepared, the making of a shortcut */
    LEAST_GAINFUL_RUN = 320,    /* repays the mispredicted branches at its end */
    FIRST_PAUSE = 16,           /* in blocks */
    LONGEST_PAUSE = 128         /* at which a mispredicted try costs under 1 % */
};

static void bytes_in_full(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table,
                          const uint8_t *steps);

static ALWAYS_INLINE bool vector_by_shortcut(uint8_t *dst, const uint8_t *src,
                                             const struct shortcut_lookup *table,
                                             enum shortcut_kind kind)
{
    const xvec bytes = xvec_load(src);
    if (has_misses(kind) && UNLIKELY(!shortcut_serves(table, bytes)))
        return false;
    xvec_store(dst, shortcut_lookup(table, kind, bytes));
    return true;
}

/* Like the two below, returns how far it got. */
static ALWAYS_INLINE size_t bytes_by_shortcut(uint8_t *dst, const uint8_t *src, size_t len,
                                              const struct shortcut *shortcut,
                                              enum shortcut_kind kind)
{
    const struct shortcut_lookup table = shortcut_load(shortcut);
    size_t i = 0;
    for (const size_t end = len - len % (4 * XVEC_BYTES); i < end; i += 4 * XVEC_BYTES) {
        for (size_t line = 0; line < 4 * XVEC_BYTES; line += 64)
            prefetch_ahead(src + i + line, 2048);
        UNROLL
        for (size_t v = 0; v < 4 * XVEC_BYTES; v += XVEC_BYTES) {
            if (!vector_by_shortcut(dst + i + v, src + i + v, &table, kind))
                return i + v;
        }
    }
    while (len - i >= XVEC_BYTES && vector_by_shortcut(dst + i, src + i, &table, kind))
        i += XVEC_BYTES;
    return i;
}

static ALWAYS_INLINE bool starts_as_ascii(const uint8_t *src, size_t len)
{
    return len >= LEAST_FOR_ASCII &&
           xvec_is_ascii(xvec_or(xvec_load(src), xvec_load(src + XVEC_BYTES)));
}

static ALWAYS_INLINE size_t bytes_of_ascii(uint8_t *dst, const uint8_t *src, size_t len,
                                           const uint8_t *plain)
{
    if (!starts_as_ascii(src, len))
        return 0;
    const struct ascii_lookup table = ascii_lookup_load(plain);
    size_t i = 0;
    for (; i < len - len % (2 * XVEC_BYTES); i += 2 * XVEC_BYTES) {
        prefetch_ahead(src + i, 2048);
        const xvec first = xvec_load(src + i);
        const xvec second = xvec_load(src + i + XVEC_BYTES);
        if (UNLIKELY(!xvec_is_ascii(xvec_or(first, second))))
            break;
        xvec_store(dst + i, ascii_lookup(&table, first));
        xvec_store(dst + i + XVEC_BYTES, ascii_lookup(&table, second));
    }
    return i;
}

static NOINLINE size_t bytes_cheaply(uint8_t *dst, const uint8_t *src, size_t len,
                                     const xlat_map *map)
{
    const struct shortcut *const widest = &map->shortcut;
    if (widest->kind == SHORTCUT_TWO_ROWS)
        return bytes_by_shortcut(dst, src, len, widest, SHORTCUT_TWO_ROWS);
    if (widest->kind == SHORTCUT_THREE_ROWS)
        return bytes_by_shortcut(dst, src, len, widest, SHORTCUT_THREE_ROWS);
    size_t i = 0;
    if (CHECKS_PAY && map->plain_shortcut.kind == SHORTCUT_PLAIN_TEXT)
        i = bytes_by_shortcut(dst, src, len, &map->plain_shortcut, SHORTCUT_PLAIN_TEXT);
    if (CHECKS_PAY && widest->kind == SHORTCUT_TEXT && len - i >= XVEC_BYTES)
        i += bytes_by_shortcut(dst + i, src + i, len - i, widest, SHORTCUT_TEXT);
    return i > 0 ? i : bytes_of_ascii(dst, src, len, map->table);
}

static NOINLINE void bytes_with_tries(uint8_t *dst, const uint8_t *src, size_t len,
                                      const xlat_map *map)
{
    for (size_t at = 0, pause = FIRST_PAUSE; at < len;) {
        const size_t done = bytes_cheaply(dst + at, src + at, len - at, map);
        at += done;
        pause = done >= LEAST_GAINFUL_RUN ? pause / 32 + 1 : min_size(2 * pause, LONGEST_PAUSE);
        const size_t stretch = min_size(pause * BLOCK, len - at);
        if (stretch > 0)
            bytes_in_full(dst + at, src + at, stretch, map->table, map->steps);
        at += stretch;
    }
}

/* For a table that has no shortcuts, or none yet. */
static ALWAYS_INLINE bool is_worth_tries(const uint8_t *src, size_t len)
{
    return len >= LEAST_FOR_FIT || starts_as_ascii(src, len);
}

static ALWAYS_INLINE bool is_worth_shortcut(const uint8_t *src, size_t len, const xlat_map *map)
{
    const enum shortcut_kind kind = map->shortcut.kind;
    if (kind == SHORTCUT_NONE || (kind == SHORTCUT_TEXT && !CHECKS_PAY))
        return is_worth_tries(src, len);
    const struct shortcut_lookup table = shortcut_load(&map->shortcut);
    return len >= LEAST_FOR_BLIND_TRY || shortcut_serves(&table, xvec_load(src));
}

static ALWAYS_INLINE void bytes_prepared(uint8_t *dst, const uint8_t *src, size_t len,
                                         const xlat_map *map)
{
    if (len >= LEAST_FOR_TRY && is_worth_shortcut(src, len, map))
        bytes_with_tries(dst, src, len, map);
    else
        bytes_in_full(dst, src, len, map->table, map->steps);
}

/* Completes a map for this one call. It has its steps, if the general loop needs them. */
static ALWAYS_INLINE void bytes_with_new_map(uint8_t *dst, const uint8_t *src, size_t len,
                                             const uint8_t *table, xlat_map *map)
{
    for (size_t i = 0; i < 256; i += XVEC_BYTES)
        xvec_store(map->table + i, xvec_load(table + i));
    map->shortcut.kind = map->plain_shortcut.kind = SHORTCUT_NONE;
    if (len >= LEAST_FOR_FIT && !xlat_shortcut_fit_rows(&map->shortcut, table) && CHECKS_PAY)
        xlat_shortcuts_fit_once(&map->shortcut, &map->plain_shortcut, table, src, len);
    bytes_with_tries(dst, src, len, map);
}

#endif

/*
 * The byte map's loops for input that needs less than the whole table: bytes that a shortcut
 * serves, or bytes below 128. Each runs until a pair of vectors holds another byte. The general
 * loop then takes over for a pause, which grows for as long as the next try comes to nothing.
 *
 * The including file has its lookup.h, and the type xvec with its few operations.
 */
#ifndef XLAT_KERNEL_SHORTCUT_BYTES_H
#define XLAT_KERNEL_SHORTCUT_BYTES_H

#define PAIR (2 * XVEC_BYTES)

enum {
    LEAST_FOR_TRY = 256,   /* shorter input does not repay a try that fails */
    LEAST_FOR_FIT = 65536, /* nor an unprepared call the making of a shortcut */
    FIRST_PAUSE = 8,       /* in blocks of the general loop */
    LONGEST_PAUSE = 128    /* at which a mispredicted try costs under 1 % */
};

static ALWAYS_INLINE size_t next_pause(size_t pause, size_t done)
{
    return done >= 3 * PAIR ? 1 : min_size(4 * pause, LONGEST_PAUSE);
}

static ALWAYS_INLINE void fit_if_it_pays(struct shortcut *shortcut, const uint8_t *src, size_t len,
                                         const uint8_t *table)
{
    (void)src;
    shortcut->kind = SHORTCUT_NONE;
    if (len >= LEAST_FOR_FIT)
        xlat_shortcut_fit(shortcut, table);
}

static ALWAYS_INLINE size_t bytes_by_shortcut(uint8_t *dst, const uint8_t *src, size_t len,
                                              const struct shortcut *shortcut,
                                              enum shortcut_kind kind)
{
    const struct shortcut_lookup table = shortcut_load(shortcut);
    size_t i = 0;
    for (; i < len - len % PAIR; i += PAIR) {
        const xvec first = xvec_load(src + i);
        const xvec second = xvec_load(src + i + XVEC_BYTES);
        const xvec misses =
            xvec_or(shortcut_misses(&table, first), shortcut_misses(&table, second));
        if (kind == SHORTCUT_TEXT && UNLIKELY(!xvec_is_zero(misses)))
            break;
        xvec_store(dst + i, shortcut_lookup(&table, kind, first));
        xvec_store(dst + i + XVEC_BYTES, shortcut_lookup(&table, kind, second));
    }
    return i;
}

static ALWAYS_INLINE bool pair_is_ascii(const uint8_t *src)
{
    return xvec_is_ascii(xvec_or(xvec_load(src), xvec_load(src + XVEC_BYTES)));
}

static ALWAYS_INLINE size_t bytes_of_ascii(uint8_t *dst, const uint8_t *src, size_t len,
                                           const uint8_t *plain)
{
    if (!pair_is_ascii(src))
        return 0;
    const struct ascii_lookup table = ascii_lookup_load(plain);
    size_t i = 0;
    for (; i < len - len % PAIR && pair_is_ascii(src + i); i += PAIR) {
        const xvec first = xvec_load(src + i);
        const xvec second = xvec_load(src + i + XVEC_BYTES);
        xvec_store(dst + i, ascii_lookup(&table, first));
        xvec_store(dst + i + XVEC_BYTES, ascii_lookup(&table, second));
    }
    return i;
}

/* Returns how far it got. */
static ALWAYS_INLINE size_t bytes_cheaply(uint8_t *dst, const uint8_t *src, size_t len,
                                          const uint8_t *table, const struct shortcut *shortcut)
{
    if (shortcut->kind == SHORTCUT_TWO_ROWS)
        return bytes_by_shortcut(dst, src, len, shortcut, SHORTCUT_TWO_ROWS);
    if (shortcut->kind == SHORTCUT_THREE_ROWS)
        return bytes_by_shortcut(dst, src, len, shortcut, SHORTCUT_THREE_ROWS);
    if (len < LEAST_FOR_TRY)
        return 0;
    const size_t done = shortcut->kind == SHORTCUT_TEXT
                            ? bytes_by_shortcut(dst, src, len, shortcut, SHORTCUT_TEXT)
                            : 0;
    return done ? done : bytes_of_ascii(dst, src, len, table);
}

#endif

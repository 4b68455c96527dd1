/*
 * A vector of characters, read from each encoding and written to each. Characters are held as two
 * vectors, of their high and of their low bytes, so every step works on bytes at full width.
 *
 * A kernel's text.c includes this through text_loops.h, after its lookup.h, and first defines:
 *
 *     WIDTH                       for kernel/vector.h
 *     flags                       a truth value for each byte, with & | ^ ~
 *     splat(), lesser()           one byte everywhere; the unsigned minimum
 *     look_up(), look_up_pair()   one vector in a table; two vectors in place
 *     equal(), less(), negative() comparisons of signed bytes
 *     pick(), only()              by flags: one of two vectors; one vector or 0
 *     any(), first(), count()     of the flags
 *     zip(), unzip()              between two vectors and their bytes in turn
 *     store_kept()                stores the flagged bytes; may write WIDTH bytes
 *     store_pairs()               stores two vectors' bytes in turn, the first's only where
 *                                 flagged; may write 2 * WIDTH bytes
 */
#ifndef XLAT_KERNEL_TEXT_VECTORS_H
#define XLAT_KERNEL_TEXT_VECTORS_H

#include "kernel/text_tables.h"

enum {
    UTF8_LOOKAHEAD = 3, /* so many bytes after a vector are read to check its last character */
    NOT_UTF8 = 0xFF     /* marks a gap */
};

struct characters {
    u8v high, low;
};

static ALWAYS_INLINE u8v look_up_in(const xlat_map *map, u8v bytes)
{
    const struct lookup table = lookup_load(map);
    return look_up(&table, bytes);
}

static ALWAYS_INLINE flags everywhere(void)
{
    return negative(splat(0xFF));
}

static ALWAYS_INLINE flags nowhere(void)
{
    return negative(splat(0));
}

static ALWAYS_INLINE flags continuations(u8v bytes)
{
    return less(bytes, splat(0xC0));
}

static ALWAYS_INLINE flags surrogates(struct characters text)
{
    return equal(text.high & 0xF8, splat(0xD8));
}

static ALWAYS_INLINE flags below_u0800(struct characters text)
{
    return equal(text.high & 0xF8, splat(0));
}

static ALWAYS_INLINE flags ascii(struct characters text)
{
    return equal(text.high, splat(0)) & ~negative(text.low);
}

/* ---- UTF-16 ---- */

static ALWAYS_INLINE struct characters load_utf16(const uint8_t *src, bool little_endian)
{
    u8v bytes[2];
    unzip(bytes, load_vector(src), load_vector(src + WIDTH));
    return little_endian ? (struct characters){bytes[1], bytes[0]}
                         : (struct characters){bytes[0], bytes[1]};
}

static ALWAYS_INLINE void zip_utf16(u8v units[2], struct characters text, bool little_endian)
{
    if (little_endian)
        zip(units, text.low, text.high);
    else
        zip(units, text.high, text.low);
}

static ALWAYS_INLINE uint8_t *store_utf16(uint8_t *dst, struct characters text, bool little_endian)
{
    u8v units[2];
    zip_utf16(units, text, little_endian);
    store_vector(dst, units[0]);
    store_vector(dst + WIDTH, units[1]);
    return dst + 2 * WIDTH;
}

static ALWAYS_INLINE uint8_t *store_kept_utf16(uint8_t *dst, struct characters text, flags keep,
                                               bool little_endian,
                                               const struct gap_shuffles *shuffles)
{
    const u8v marks = pick(keep, splat(0xFF), splat(0));
    u8v units[2];
    u8v unit_marks[2];
    zip_utf16(units, text, little_endian);
    zip(unit_marks, marks, marks);
    dst = store_kept(dst, units[0], negative(unit_marks[0]), shuffles);
    return store_kept(dst, units[1], negative(unit_marks[1]), shuffles);
}

/* ---- UTF-8 ---- */

/*
 * Decodes each character at the place of its first byte, and flags those places in starts. False
 * if one is malformed or beyond U+FFFF. Every start must be followed by exactly its own number of
 * continuations, so if src is a start there is no stray one either.
 */
static ALWAYS_INLINE bool load_utf8(struct characters *text, flags *starts, const uint8_t *src)
{
    const u8v byte0 = load_vector(src);
    const u8v byte1 = load_vector(src + 1);
    const u8v byte2 = load_vector(src + 2);
    *starts = ~continuations(byte0);
    const flags lead = *starts & negative(byte0);
    const flags long_lead = lead & less(splat(0xDF), byte0);

    const u8v middle = pick(long_lead, byte1, byte0) & 0x3F;
    const u8v last = pick(long_lead, byte2, byte1) & 0x3F;
    text->low = pick(lead, middle << 6 | last, byte0);
    text->high = pick(lead, middle >> 2 | pick(long_lead, byte0 << 4, splat(0)), splat(0));

    const flags miscounted = (*starts & (lead ^ continuations(byte1))) |
                             (lead & (long_lead ^ continuations(byte2))) |
                             (long_lead & continuations(load_vector(src + 3)));
    const flags out_of_range =
        (lead & less(byte0, splat(0xC2))) |
        (long_lead & (less(splat(0xEF), byte0) | below_u0800(*text) | surrogates(*text)));
    return !any(miscounted | out_of_range);
}

/* The bytes that load_utf8() has checked: the vector, and the rest of its last character. */
static ALWAYS_INLINE size_t utf8_block_length(const uint8_t *src)
{
    const bool one_more = is_continuation(src[WIDTH]);
    return WIDTH + (size_t)one_more + (size_t)(one_more & is_continuation(src[WIDTH + 1]));
}

/* Spreads each character over four bytes, and closes the gaps. */
static ALWAYS_INLINE uint8_t *store_triples(uint8_t *dst, u8v lead, u8v middle, u8v last,
                                            const struct gap_shuffles *shuffles)
{
    const u8v gap = splat(NOT_UTF8);
    u8v even[2];
    u8v odd[2];
    zip(even, lead, last);
    zip(odd, middle, gap);
    UNROLL
    for (size_t half = 0; half < 2; half++) {
        u8v spread[2];
        zip(spread, even[half], odd[half]);
        dst = store_kept(dst, spread[0], ~equal(spread[0], gap), shuffles);
        dst = store_kept(dst, spread[1], ~equal(spread[1], gap), shuffles);
    }
    return dst;
}

/* Leaves out the dropped characters, which are ASCII. May write 3 * WIDTH + WIDTH / 4 bytes. */
static ALWAYS_INLINE uint8_t *store_utf8(uint8_t *dst, struct characters text, flags dropped,
                                         const struct gap_shuffles *shuffles)
{
    const flags several = ~ascii(text);
    const flags three = ~below_u0800(text);
    const u8v last = pick(several, (text.low & 0x3F) | 0x80, text.low);
    const u8v middle = (text.high << 2 | text.low >> 6) | 0xC0;
    if (!any(three | dropped))
        return store_pairs(dst, middle, last, several, shuffles);
    const u8v gap = splat(NOT_UTF8);
    return store_triples(dst, pick(three, text.high >> 4 | 0xE0, gap),
                         pick(three, middle & 0xBF, pick(several, middle, gap)),
                         pick(dropped, gap, last), shuffles);
}

/* ---- Pages ---- */

/* The parts of struct text_tables that a loop keeps in registers. */
struct home {
    struct lookup map;
    u8v away;
    u8v high, low; /* the bytes of its first code point */
    u8v leads[2];  /* in UTF-8, of its first and its second 64 characters */
};

static ALWAYS_INLINE struct home home_load(const struct text_tables *tables)
{
    const uint8_t lead = (uint8_t)(0xC0 | tables->home >> 6);
    return (struct home){.map = lookup_load(&tables->home_map),
                         .away = splat(tables->away),
                         .high = splat((uint8_t)(tables->home >> 8)),
                         .low = splat((uint8_t)tables->home),
                         .leads = {splat(lead), splat((uint8_t)(lead + 1))}};
}

static ALWAYS_INLINE struct characters characters_of_codes(const struct home *home, u8v codes)
{
    return (struct characters){pick(negative(codes), home->high, splat(0)),
                               codes & (home->low | 0x7F)};
}

/* The codes of the characters, where they have one; the others are flagged in abroad. */
static ALWAYS_INLINE u8v codes_of_characters(const struct home *home, struct characters text,
                                             flags *abroad)
{
    const flags at_home = equal(text.high, home->high) & ~negative(text.low ^ home->low);
    *abroad = ~(ascii(text) | at_home);
    return pick(at_home, text.low | 0x80, text.low);
}

/*
 * The page's bytes for the wanted characters; those that it lacks are flagged in lost. Characters
 * away from home take one more lookup for each high byte among them, which is seldom more than one.
 */
static ALWAYS_INLINE u8v bytes_of_characters(struct characters text, flags wanted, flags *lost,
                                             const struct text_tables *tables)
{
    const struct home home = home_load(tables);
    flags abroad;
    u8v bytes = look_up(&home.map, codes_of_characters(&home, text, &abroad));
    const flags sought = wanted & (abroad | equal(bytes, home.away));
    for (flags pending = sought; any(pending);) {
        const uint8_t high = text.high[first(pending)];
        const flags in_row = pending & equal(text.high, splat(high));
        bytes = pick(in_row, look_up_in(&tables->rows[tables->row_of[high]], text.low), bytes);
        pending ^= in_row;
    }
    *lost = sought & equal(bytes, splat(0));
    return bytes;
}

#endif

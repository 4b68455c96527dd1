/*
 * A vector of characters, read from each encoding and written to each. Characters are held as two
 * vectors, of their high and of their low bytes, so every step works on bytes at full width.
 *
 * A kernel's text.c includes this through text_loops.h, after its lookup.h, and first defines:
 *
 *     WIDTH                       for kernel/vector.h
 *     native                      the type of its lookup.h for a vector
 *     flags                       a truth value for each byte, with & | ^ ~
 *     splat(), lesser()           one byte everywhere; the unsigned minimum
 *     look_up(), look_up_pair()   one vector in a table; two vectors in place
 *     equal(), less(), negative() comparisons of signed bytes
 *     pick()                      one of two vectors, by flags
 *     only()                      a vector or 0, by the flags of equal()
 *     any(), first(), count()     of the flags
 *     zip(), unzip()              between two vectors and their bytes in turn
 *     store_without()             stores the unflagged bytes; may write WIDTH bytes
 *     store_pairs()               stores two vectors' bytes in turn, the first's only where
 *                                 flagged; may write 2 * WIDTH bytes
 */
#ifndef XLAT_KERNEL_TEXT_VECTORS_H
#define XLAT_KERNEL_TEXT_VECTORS_H

#include "kernel/text_tables.h"

enum {
    UTF8_LOOKAHEAD = 3,     /* so many bytes after a vector are read to check its last character */
    UTF8_SPARE = WIDTH / 8, /* so many more characters make room for what store_utf8() writes */
    NOT_UTF8 = 0xFF         /* marks a gap */
};

struct characters {
    u8v high, low;
};

static ALWAYS_INLINE u8v look_up_in(const xlat_map *map, u8v bytes)
{
    const struct lookup table = lookup_load(map);
    return look_up(&table, bytes);
}

static ALWAYS_INLINE flags nowhere(void)
{
    return (flags){0};
}

/* No x86 shifts bytes, and gcc would add instead. The bits that come in are a neighbour's. */
static ALWAYS_INLINE u8v roughly_up(u8v bytes, unsigned bits)
{
    return (u8v)((u32v)bytes << bits);
}

static ALWAYS_INLINE u8v roughly_down(u8v bytes, unsigned bits)
{
    return (u8v)((u32v)bytes >> bits);
}

static ALWAYS_INLINE flags continuations(u8v bytes)
{
    return less(bytes, splat(0xC0));
}

static ALWAYS_INLINE flags leads(u8v bytes)
{
    return negative(bytes & (bytes + bytes));
}

static ALWAYS_INLINE flags surrogates(struct characters text)
{
    return equal(text.high & splat(0xF8), splat(0xD8));
}

static ALWAYS_INLINE flags below_u0800(struct characters text)
{
    return equal(text.high & splat(0xF8), splat(0));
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

static ALWAYS_INLINE uint8_t *store_utf16_without(uint8_t *dst, struct characters text, flags gaps,
                                                  bool little_endian,
                                                  const struct gap_shuffles *shuffles)
{
    const u8v marks = pick(gaps, splat(0xFF), splat(0));
    u8v units[2];
    u8v unit_marks[2];
    zip_utf16(units, text, little_endian);
    zip(unit_marks, marks, marks);
    dst = store_without(dst, units[0], negative(unit_marks[0]), shuffles);
    return store_without(dst, units[1], negative(unit_marks[1]), shuffles);
}

/* ---- UTF-8 ---- */

/*
 * Decodes each character at the place of its first byte, and flags the other places in gaps. False
 * if one is malformed or beyond U+FFFF. Every first byte must be followed by exactly its own number
 * of continuations, so if src is one there is no stray continuation either.
 */
static ALWAYS_INLINE bool load_utf8(struct characters *text, flags *gaps, const uint8_t *src)
{
    const u8v byte0 = load_vector(src);
    const u8v byte1 = load_vector(src + 1);
    const u8v byte2 = load_vector(src + 2);
    *gaps = continuations(byte0);
    const flags lead = *gaps ^ negative(byte0);
    const flags long_lead = lead & negative(roughly_up(byte0, 2));

    const u8v middle = pick(long_lead, byte1, byte0);
    const u8v last = pick(long_lead, byte2, byte1);
    const u8v top = pick(long_lead, roughly_up(byte0, 4) & splat(0xF0), splat(0));
    text->low = pick(lead, (roughly_up(middle, 6) & splat(0xC0)) | (last & splat(0x3F)), byte0);
    text->high = pick(lead, top | (roughly_down(middle, 2) & splat(0x0F)), splat(0));

    const flags miscounted =
        (~*gaps & (lead ^ continuations(byte1))) | (lead & (long_lead ^ continuations(byte2)));
    const flags wrong_of_three = continuations(load_vector(src + 3)) | below_u0800(*text) |
                                 surrogates(*text) | negative(roughly_up(byte0, 3));
    return !any(miscounted | (lead & less(byte0, splat(0xC2))) | (long_lead & wrong_of_three));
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
        dst = store_without(dst, spread[0], equal(spread[0], gap), shuffles);
        dst = store_without(dst, spread[1], equal(spread[1], gap), shuffles);
    }
    return dst;
}

/* Leaves out the dropped characters, which are ASCII. May write 3 * WIDTH + WIDTH / 4 bytes. */
static ALWAYS_INLINE uint8_t *store_utf8(uint8_t *dst, struct characters text, flags dropped,
                                         const struct gap_shuffles *shuffles)
{
    const flags several = ~ascii(text);
    const flags three = ~below_u0800(text);
    const u8v last = pick(several, (text.low & splat(0x3F)) | splat(0x80), text.low);
    const u8v middle = (roughly_up(text.high, 2) & splat(0x3C)) |
                       (roughly_down(text.low, 6) & splat(3)) | splat(0xC0);
    if (!any(three | dropped))
        return store_pairs(dst, middle, last, several, shuffles);
    const u8v gap = splat(NOT_UTF8);
    return store_triples(dst,
                         pick(three, (roughly_down(text.high, 4) & splat(0x0F)) | splat(0xE0), gap),
                         pick(three, middle & splat(0xBF), pick(several, middle, gap)),
                         pick(dropped, gap, last), shuffles);
}

/* ---- Pages ---- */

/* The parts of struct text_tables that a loop keeps in registers. */
struct home {
    u8v away;
    u8v high, low; /* the bytes of its first code point */
    u8v leads[2];  /* in UTF-8, of its first and its second 64 characters */
#if HAS_SHORTCUTS
    struct shortcut_lookup shortcut;
#endif
    struct lookup map;
    bool has_shortcut, has_holes;
};

static ALWAYS_INLINE struct home home_load(const struct text_tables *tables)
{
    const uint8_t lead = (uint8_t)(0xC0 | tables->home >> 6);
    return (struct home)
    {
        .map = lookup_load(&tables->home_map),
#if HAS_SHORTCUTS
        .shortcut = shortcut_load(&tables->home_map.shortcut),
        .has_shortcut = tables->home_map.shortcut.kind != SHORTCUT_NONE,
#endif
        .has_holes = tables->has_holes, .away = splat(tables->away),
        .high = splat((uint8_t)(tables->home >> 8)), .low = splat((uint8_t)tables->home), .leads = {
            splat(lead),
            splat((uint8_t)(lead + 1))
        }
    };
}

static ALWAYS_INLINE struct characters guest_of(const struct text_tables *tables)
{
    return (struct characters){splat((uint8_t)(tables->guest >> 8)), splat((uint8_t)tables->guest)};
}

static ALWAYS_INLINE struct characters characters_of_codes(const struct home *home, u8v codes)
{
    return (struct characters){pick(negative(codes), home->high, splat(0)),
                               codes & (home->low | splat(0x7F))};
}

/* The codes of the characters, where they have one; the others are flagged in abroad. */
static ALWAYS_INLINE u8v codes_of_characters(const struct home *home, struct characters text,
                                             flags *abroad)
{
    const flags at_home = equal(text.high, home->high) & ~negative(text.low ^ home->low);
    *abroad = ~(ascii(text) | at_home);
    return pick(at_home, text.low | splat(0x80), text.low);
}

/* Replaces the bytes of the pending characters that have this high byte. Returns the others. */
static ALWAYS_INLINE flags look_up_row(u8v *bytes, struct characters text, flags pending,
                                       uint8_t high, const struct text_tables *tables)
{
    const flags in_row = pending & equal(text.high, splat(high));
    *bytes = pick(in_row, look_up_in(&tables->rows[tables->row_of[high]], text.low), *bytes);
    return pending ^ in_row;
}

/*
 * The page's bytes for the characters between the gaps; those that it lacks are flagged in lost.
 * Characters away from home take one more lookup for each high byte among them. The likeliest is
 * looked for unasked, which costs less than a mispredicted branch.
 */
static ALWAYS_INLINE u8v bytes_of_characters(struct characters text, flags gaps, flags *lost,
                                             const struct text_tables *tables)
{
    const struct home home = home_load(tables);
    flags abroad;
    u8v bytes = look_up(&home.map, codes_of_characters(&home, text, &abroad));
    flags pending = ~gaps & abroad;
    if (tables->guest) {
        const struct characters guest = guest_of(tables);
        const flags is_guest = equal(text.high, guest.high) & equal(text.low, guest.low);
        bytes = pick(is_guest, splat(tables->guest_byte), bytes);
        pending &= ~is_guest;
    } else if (tables->second_home >= 0) {
        pending = look_up_row(&bytes, text, pending, (uint8_t)tables->second_home, tables);
    }
    while (any(pending))
        pending = look_up_row(&bytes, text, pending, text.high[first(pending)], tables);
    const flags holes = tables->has_holes ? equal(bytes, home.away) : nowhere();
    *lost = ~gaps & ((abroad & equal(bytes, splat(0))) | (~abroad & holes));
    return bytes;
}

#endif

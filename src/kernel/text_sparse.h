/*
 * Between a page and UTF-8, for text that is mostly ASCII, as in every language with Latin letters.
 * The others may be any characters at all. A chunk goes through two stages:
 *
 * The first translates all bytes as if they were ASCII, and lists the places of those that are not.
 * The second goes through the list. It writes the character at each place from a scalar table, and
 * then copies the 32 bytes that follow it; the next place overwrites the excess. Every 32nd byte
 * is listed too, so no run is longer than the copy, and no branch depends on the text.
 *
 * Beyond the vocabulary of text_vectors.h, a kernel defines bits_of_block(), with a bit for each
 * of 64 flags, and count_bits().
 */
#ifndef XLAT_KERNEL_TEXT_SPARSE_H
#define XLAT_KERNEL_TEXT_SPARSE_H

#include "kernel/text_characters.h"
#include "kernel/text_vectors.h"

enum {
    RUN = 32,
    BLOCK = 2 * RUN,
    /* Chunks grow from one size to the other, since the first stage may prove to be in vain. */
    FIRST_CHUNK = 128,
    LONGEST_CHUNK = 1024,
    PLACES_AT_ONCE = 4,
    SPARSE_FROM_UTF8 = true
};

struct chunk {
    alignas(64) uint8_t bytes[LONGEST_CHUNK + BLOCK];
    uint32_t places[LONGEST_CHUNK + BLOCK];
};

/* Anything if there is none. */
static ALWAYS_INLINE size_t lowest_bit(uint64_t bits)
{
#ifdef __BMI__
    return _tzcnt_u64(bits);
#elif defined(__aarch64__)
    return (size_t)(bits ? __builtin_ctzll(bits) : 64); /* as its instruction does */
#else
    return (size_t)__builtin_ctzll(bits | UINT64_C(1) << 63);
#endif
}

/* Lists the set bits, and idles up to the usual number, which costs less than a wrong branch. */
static ALWAYS_INLINE uint32_t *list_places(uint32_t *list, uint64_t bits, size_t start,
                                           size_t usual)
{
    uint32_t *const end = list + count_bits(bits);
    const uint32_t *const enough = list + usual > end ? list + usual : end;
    do {
        UNROLL
        for (size_t i = 0; i < PLACES_AT_ONCE; i++) {
            uint64_t place = bits;
            bits &= bits - 1;
            /* Or gcc clears a register for each place, and gathers them in a vector. */
            __asm__("" : "+r"(place), "+r"(bits));
            list[i] = (uint32_t)(start + lowest_bit(place));
            __asm__("" : "+m"(list[i]));
        }
        list += PLACES_AT_ONCE;
    } while (list < enough);
    return end;
}

static ALWAYS_INLINE void copy_run(uint8_t *dst, const uint8_t *src)
{
    if (sizeof(u8v) == RUN)
        store_vector(dst, load_vector(src)); /* gcc would copy in halves */
    else
        memcpy(dst, src, RUN);
}

/* What the first stage keeps in registers: the table for one direction. */
struct ascii_tables {
    bool same; /* the page has ASCII in its usual places */
    struct shortcut_lookup from_page;
    struct ascii_lookup to_page;
};

/*
 * Flags the places to list. Of a page, these include any ASCII that the shortcut misses. Of UTF-8,
 * they are the bytes after a lead, and any other continuation.
 */
static ALWAYS_INLINE flags translate_as_ascii(uint8_t *dst, const uint8_t *src,
                                              const struct ascii_tables *ascii, enum text_form from)
{
    const u8v bytes = load_vector(src);
    if (from == FORM_UTF8) {
        store_vector(dst, ascii->same ? bytes : (u8v)ascii_lookup(&ascii->to_page, (native)bytes));
        return continuations(bytes) | leads(load_vector(src - 1));
    }
    if (ascii->same) {
        store_vector(dst, bytes);
        return negative(bytes);
    }
    const u8v result = (u8v)shortcut_lookup(&ascii->from_page, SHORTCUT_TEXT, (native)bytes);
    const u8v misses = (u8v)shortcut_misses(&ascii->from_page, (native)bytes);
    store_vector(dst, result);
    return negative(result) | ~equal(misses, (u8v){0});
}

/* The first stage. Returns the number of places. */
static ALWAYS_INLINE size_t begin_chunk(struct chunk *chunk, const uint8_t *src, size_t length,
                                        size_t usual, const struct text_tables *tables,
                                        enum text_form from, bool same)
{
    const struct ascii_tables ascii = {same, shortcut_load(&tables->to_ascii),
                                       ascii_lookup_load(tables->home_map.table)};
    uint32_t *end = chunk->places;
    for (size_t i = 0; i < length; i += BLOCK) {
        flags listed[BLOCK / WIDTH];
        UNROLL
        for (size_t v = 0; v < BLOCK; v += WIDTH)
            listed[v / WIDTH] = translate_as_ascii(chunk->bytes + i + v, src + i + v, &ascii, from);
        end = list_places(end, bits_of_block(listed) | 1 | UINT64_C(1) << RUN, i, usual);
    }
    memset(chunk->bytes + length, 0, BLOCK); /* or the copies would spread what the stack held */
    return (size_t)(end - chunk->places);
}

/* The second stage to UTF-8. False if it has stopped before a byte that is lost. */
static ALWAYS_INLINE bool finish_from_page(struct text_cursor *at, const struct text_tables *tables,
                                           const struct chunk *chunk, size_t length, size_t count)
{
    const uint8_t *const src = at->src;
    uint8_t *dst = at->dst; /* where src[0] would go, were all before the place ASCII */
    const int8_t *more_bytes = tables->more_bytes;
    const uint32_t *encoded = tables->encoded;
    const uint8_t *after = chunk->bytes + 1;
    /* Or gcc adds their offsets anew at each place, where Arm's addresses cannot hold them. */
    __asm__("" : "+r"(more_bytes), "+r"(encoded), "+r"(after));
    const uint32_t *next = chunk->places;
    for (; next < chunk->places + count; next++) {
        const size_t place = *next;
        const size_t byte = src[place];
        const ptrdiff_t more = (ptrdiff_t)more_bytes[byte];
        if (UNLIKELY(more < 0)) {
            length = *next;
            break;
        }
        store_le32(dst + place, encoded[byte]);
        dst += more;
        copy_run(dst + place + 1, after + place);
    }
    at->src += length;
    at->dst = dst + length;
    return next == chunk->places + count;
}

/* The second stage from UTF-8. It ends on a character's boundary, which may be beyond the chunk. */
static ALWAYS_INLINE bool finish_from_utf8(struct text_cursor *at, const struct text_tables *tables,
                                           const struct chunk *chunk, size_t length, size_t count)
{
    const uint8_t *const src = at->src;
    uint8_t *dst = at->dst;
    for (const uint32_t *next = chunk->places; next < chunk->places + count; next++) {
        size_t place = *next;
        const ptrdiff_t verdict = verdict_on(tables, (src - 1)[place], src[place]);
        if (LIKELY(verdict >= 0)) {
            dst -= verdict >> 8;
            dst[place] = (uint8_t)verdict;
        } else {
            at->src = src + place;
            at->dst = dst + place;
            unread_lead(at);
            if (!one_from_utf8(at, tables))
                return false;
            if (at->src >= src + length)
                return true;
            next += at->src - src > (ptrdiff_t)place + 1; /* a third byte is listed too */
            place = *next;
            dst = at->dst - place - 1;
        }
        copy_run(dst + place + 1, chunk->bytes + place + 1);
    }
    at->src = src + length;
    at->dst = dst + length;
    unread_lead(at);
    return true;
}

/* Stops at a fault, near the end, or where the text is dense or much of it is lost. */
static ALWAYS_INLINE void sparse(struct text_cursor *at, const struct text_tables *tables,
                                 enum text_form from)
{
    struct chunk chunk;
    /* The first stage reads the byte before a chunk of UTF-8. */
    if (!has(at, 2 * BLOCK) || tables->sparse_share == 0 ||
        (from == FORM_UTF8 && !one_from_utf8(at, tables)))
        return;
    size_t usual = 0;
    for (size_t most = FIRST_CHUNK; has(at, 2 * BLOCK); most = min_size(2 * most, LONGEST_CHUNK)) {
        const size_t length = min_size(most, ((size_t)(at->end - at->src) / BLOCK - 1) * BLOCK);
        const size_t count = tables->extends_ascii
                                 ? begin_chunk(&chunk, at->src, length, usual, tables, from, true)
                                 : begin_chunk(&chunk, at->src, length, usual, tables, from, false);
        if (count > length / RUN + length * tables->sparse_share / 256)
            return;
        usual = count * (BLOCK * 5 / 4) / LONGEST_CHUNK; /* somewhat above the mean */
        const size_t losses = at->losses;
        if (from == FORM_PAGE ? !finish_from_page(at, tables, &chunk, length, count)
                              : !finish_from_utf8(at, tables, &chunk, length, count))
            return;
        if (at->losses - losses > length / 256) /* each is a wrong branch here, but not at home */
            return;
    }
}

#endif

/*
 * The loops of the vector kernels for text, on the vocabulary that text_vectors.h lists.
 *
 * Between a page and Unicode there are two ways. A home loop takes two vectors at a time with one
 * lookup each, for as long as every character has a code (see text_tables.h). A general step takes
 * one vector of any characters, and deals with losses. Both stop on a character's boundary.
 */
#ifndef XLAT_KERNEL_TEXT_LOOPS_H
#define XLAT_KERNEL_TEXT_LOOPS_H

#include "kernel/operations.h"
#include "kernel/text_vectors.h"

_Static_assert(2 * WIDTH <= MOST_LEFT_BY_VECTORS, "no step may be longer");

static ALWAYS_INLINE bool has(const struct text_cursor *at, size_t length)
{
    return (size_t)(at->end - at->src) >= length;
}

/* Stores the kept bytes of a page, of which some may be lost. False if that is a failure. */
static ALWAYS_INLINE bool store_with_losses(struct text_cursor *at, u8v bytes, flags keep,
                                            flags lost, const struct text_tables *tables)
{
    if (any(lost)) {
        if (tables->on_loss == XLAT_LOSS_FAIL)
            return false;
        at->losses += count(lost, &tables->shuffles);
        bytes = pick(lost, splat(tables->substitute), bytes);
        if (tables->on_loss == XLAT_LOSS_DROP)
            keep ^= lost;
    }
    at->dst = store_kept(at->dst, bytes, keep, &tables->shuffles);
    return true;
}

/* ---- From a page ---- */

/* Looks up the next two vectors. False if the home map lacks an answer. */
static ALWAYS_INLINE bool load_at_home(u8v pair[2], const uint8_t *src, const struct home *home)
{
    pair[0] = load_vector(src);
    pair[1] = load_vector(src + WIDTH);
    look_up_pair(&home->map, pair);
    return LIKELY(!any(equal(pair[0], home->away) | equal(pair[1], home->away)));
}

/* A map that loses a byte also leaves a value unused, so away means lost and nothing else. */
static ALWAYS_INLINE void page_to_page(struct text_cursor *at, const struct text_tables *tables)
{
    const struct home home = home_load(tables);
    const xlat_on_loss on_loss = tables->on_loss;
    const u8v substitute = splat(tables->substitute);
    for (; has(at, 2 * WIDTH); at->src += 2 * WIDTH) {
        u8v pair[2];
        if (load_at_home(pair, at->src, &home)) {
            store_vector(at->dst, pair[0]);
            store_vector(at->dst + WIDTH, pair[1]);
            at->dst += 2 * WIDTH;
            continue;
        }
        if (on_loss == XLAT_LOSS_FAIL)
            return;
        UNROLL
        for (size_t i = 0; i < 2; i++) {
            const flags lost = equal(pair[i], home.away);
            at->losses += count(lost, &tables->shuffles);
            if (on_loss == XLAT_LOSS_DROP) {
                at->dst = store_kept(at->dst, pair[i], ~lost, &tables->shuffles);
            } else {
                store_vector(at->dst, pick(lost, substitute, pair[i]));
                at->dst += WIDTH;
            }
        }
    }
}

/* A code above 7F is its continuation byte but for bit 6, which picks one of the home's leads. */
static ALWAYS_INLINE uint8_t *store_codes_utf8(uint8_t *dst, u8v codes, const struct home *home,
                                               const struct gap_shuffles *shuffles)
{
    const u8v lead = pick(negative(codes + codes), home->leads[1], home->leads[0]);
    return store_pairs(dst, lead, codes & lesser(codes, splat(0xBF)), negative(codes), shuffles);
}

static ALWAYS_INLINE void home_from_page(struct text_cursor *at, const struct text_tables *tables,
                                         enum text_form to, bool little_endian)
{
    const struct home home = home_load(tables);
    u8v codes[2];
    for (; has(at, 2 * WIDTH) && load_at_home(codes, at->src, &home); at->src += 2 * WIDTH) {
        UNROLL
        for (size_t i = 0; i < 2; i++) {
            at->dst =
                to == FORM_UTF8
                    ? store_codes_utf8(at->dst, codes[i], &home, &tables->shuffles)
                    : store_utf16(at->dst, characters_of_codes(&home, codes[i]), little_endian);
        }
    }
}

static ALWAYS_INLINE bool step_from_page(struct text_cursor *at, const struct text_tables *tables,
                                         enum text_form to, bool little_endian)
{
    if (!has(at, WIDTH + WIDTH / 8)) /* which makes room for what store_utf8() writes */
        return false;
    const u8v bytes = load_vector(at->src);
    struct characters text = {look_up_in(&tables->high, bytes), look_up_in(&tables->low, bytes)};
    flags dropped = nowhere();
    if (tables->can_lose) {
        const flags lost = surrogates(text);
        if (tables->on_loss == XLAT_LOSS_FAIL && any(lost))
            return false;
        at->losses += count(lost, &tables->shuffles);
        text.high = pick(lost, splat(0), text.high);
        if (tables->on_loss == XLAT_LOSS_DROP)
            dropped = lost;
    }
    if (to == FORM_UTF8)
        at->dst = store_utf8(at->dst, text, dropped, &tables->shuffles);
    else if (any(dropped))
        at->dst = store_kept_utf16(at->dst, text, ~dropped, little_endian, &tables->shuffles);
    else
        at->dst = store_utf16(at->dst, text, little_endian);
    at->src += WIDTH;
    return true;
}

/* ---- From UTF-8 ---- */

/* Whether there is a vector of UTF-8 to read, from the start of a character. */
static ALWAYS_INLINE bool has_utf8(const struct text_cursor *at)
{
    return has(at, WIDTH + UTF8_LOOKAHEAD) && !is_continuation(*at->src);
}

/*
 * Finds each code at the last byte of its character, and flags those places in ends. A byte must be
 * followed by a continuation exactly if it is a lead, and a continuation must follow a lead of the
 * home. Reads one byte on either side of the vector.
 */
static ALWAYS_INLINE u8v load_codes_utf8(const uint8_t *src, const struct home *home, flags *ends,
                                         flags *wrong)
{
    const u8v before = load_vector(src - 1);
    const u8v bytes = load_vector(src);
    const flags upper = equal(before, home->leads[1]);
    const flags continues = continuations(bytes);
    *ends = less(splat(0xBF), load_vector(src + 1));
    *wrong = (continues ^ (upper | equal(before, home->leads[0]))) |
             ~(*ends ^ continues ^ negative(bytes));
    return bytes | only(upper, splat(0x40));
}

/*
 * The rules hold across vectors, so the input moves by whole ones and no load waits for a result.
 * A character must have been read before this.
 */
static ALWAYS_INLINE void home_from_utf8(struct text_cursor *at, const struct text_tables *tables)
{
    const struct home home = home_load(tables);
    for (; has(at, 2 * WIDTH + 1); at->src += 2 * WIDTH) {
        u8v pair[2];
        flags ends[2];
        flags wrong[2];
        UNROLL
        for (size_t i = 0; i < 2; i++)
            pair[i] = load_codes_utf8(at->src + i * WIDTH, &home, &ends[i], &wrong[i]);
        if (UNLIKELY(any(wrong[0] | wrong[1])))
            break;
        look_up_pair(&home.map, pair);
        if (UNLIKELY(
                any((ends[0] & equal(pair[0], home.away)) | (ends[1] & equal(pair[1], home.away)))))
            break;
        UNROLL
        for (size_t i = 0; i < 2; i++)
            at->dst = store_kept(at->dst, pair[i], ends[i], &tables->shuffles);
    }
    at->src -= at->src[-1] >= 0xC0; /* a lead whose character is still to come */
}

static ALWAYS_INLINE bool step_from_utf8(struct text_cursor *at, const struct text_tables *tables)
{
    struct characters text;
    flags starts;
    flags lost;
    if (!has_utf8(at) || !load_utf8(&text, &starts, at->src))
        return false;
    const u8v bytes = bytes_of_characters(text, starts, &lost, tables);
    if (!store_with_losses(at, bytes, starts, lost, tables))
        return false;
    at->src += utf8_block_length(at->src);
    return true;
}

static ALWAYS_INLINE void utf8_to_unicode(struct text_cursor *at, const struct text_tables *tables,
                                          bool little_endian)
{
    struct characters text;
    flags starts;
    while (has_utf8(at) && load_utf8(&text, &starts, at->src)) {
        const size_t length = utf8_block_length(at->src);
        if (tables->to == FORM_UTF8) {
            store_vector(at->dst, load_vector(at->src));
            memcpy(at->dst + WIDTH, at->src + WIDTH, 2);
            at->dst += length;
        } else {
            at->dst = store_kept_utf16(at->dst, text, starts, little_endian, &tables->shuffles);
        }
        at->src += length;
    }
}

/* ---- From UTF-16 ---- */

static ALWAYS_INLINE void home_from_utf16(struct text_cursor *at, const struct text_tables *tables,
                                          bool little_endian)
{
    const struct home home = home_load(tables);
    for (; has(at, 4 * WIDTH); at->src += 4 * WIDTH, at->dst += 2 * WIDTH) {
        u8v pair[2];
        flags abroad[2];
        UNROLL
        for (size_t i = 0; i < 2; i++) {
            const struct characters text = load_utf16(at->src + 2 * i * WIDTH, little_endian);
            pair[i] = codes_of_characters(&home, text, &abroad[i]);
        }
        if (UNLIKELY(any(abroad[0] | abroad[1])))
            break;
        look_up_pair(&home.map, pair);
        if (UNLIKELY(any(equal(pair[0], home.away) | equal(pair[1], home.away))))
            break;
        store_vector(at->dst, pair[0]);
        store_vector(at->dst + WIDTH, pair[1]);
    }
}

static ALWAYS_INLINE bool step_from_utf16(struct text_cursor *at, const struct text_tables *tables,
                                          bool little_endian)
{
    if (!has(at, 2 * WIDTH))
        return false;
    const struct characters text = load_utf16(at->src, little_endian);
    flags lost;
    const u8v bytes = bytes_of_characters(text, everywhere(), &lost, tables);
    if (LIKELY(!any(lost))) {
        store_vector(at->dst, bytes);
        at->dst += WIDTH;
    } else if (any(surrogates(text)) || !store_with_losses(at, bytes, everywhere(), lost, tables)) {
        return false;
    }
    at->src += 2 * WIDTH;
    return true;
}

static ALWAYS_INLINE void utf16_to_unicode(struct text_cursor *at, const struct text_tables *tables,
                                           struct utf16_orders orders)
{
    const bool to_utf8 = tables->to == FORM_UTF8;
    for (; has(at, 2 * WIDTH); at->src += 2 * WIDTH) {
        const struct characters text = load_utf16(at->src, orders.from_little);
        if (any(surrogates(text)))
            break;
        at->dst = to_utf8 ? store_utf8(at->dst, text, nowhere(), &tables->shuffles)
                          : store_utf16(at->dst, text, orders.to_little);
    }
}

/* ---- The choice ---- */

/* Makes a function of a loop, which gives it all the registers and a cursor that nothing aliases.
 */
#define DEFINE_LOOP(name, statement)                                                               \
    static NOINLINE void name(struct text_cursor *cursor, const struct text_tables *tables,        \
                              struct utf16_orders orders)                                          \
    {                                                                                              \
        struct text_cursor copy = *cursor;                                                         \
        struct text_cursor *const at = &copy;                                                      \
        (void)orders;                                                                              \
        statement;                                                                                 \
        cursor->src = at->src;                                                                     \
        cursor->dst = at->dst;                                                                     \
        cursor->losses = at->losses;                                                               \
    }

enum {
    SHORT_STAY = 8 * WIDTH, /* at home: so few bytes do not repay the try */
    MOST_STEPS = 128
};

static ALWAYS_INLINE bool step(struct text_cursor *at, const struct text_tables *tables,
                               enum text_form from, enum text_form to, bool little_endian)
{
    if (from == FORM_PAGE)
        return step_from_page(at, tables, to, little_endian);
    return from == FORM_UTF8 ? step_from_utf8(at, tables)
                             : step_from_utf16(at, tables, little_endian);
}

/* Text that keeps leaving home, as Czech does, tries the home loop less and less often. */
static ALWAYS_INLINE void alternate(struct text_cursor *at, const struct text_tables *tables,
                                    enum text_form from, enum text_form to, bool little_endian)
{
    for (size_t steps = 1;;) {
        for (size_t i = from == FORM_UTF8 || steps > 1 ? 0 : 1; i < steps; i++) {
            if (!step(at, tables, from, to, little_endian))
                return;
        }
        const uint8_t *const start = at->src;
        if (from == FORM_PAGE)
            home_from_page(at, tables, to, little_endian);
        else if (from == FORM_UTF8)
            home_from_utf8(at, tables);
        else
            home_from_utf16(at, tables, little_endian);
        steps = at->src - start < SHORT_STAY ? min_size(2 * steps, MOST_STEPS) : 2;
    }
}

DEFINE_LOOP(pages, page_to_page(at, tables))
DEFINE_LOOP(page_to_utf8, alternate(at, tables, FORM_PAGE, FORM_UTF8, false))
DEFINE_LOOP(page_to_utf16, alternate(at, tables, FORM_PAGE, FORM_UTF16, orders.to_little))
DEFINE_LOOP(utf8_to_page, alternate(at, tables, FORM_UTF8, FORM_PAGE, false))
DEFINE_LOOP(utf16_to_page, alternate(at, tables, FORM_UTF16, FORM_PAGE, orders.from_little))
DEFINE_LOOP(from_utf8, utf8_to_unicode(at, tables, orders.to_little))
DEFINE_LOOP(from_utf16, utf16_to_unicode(at, tables, orders))

/* As xlat_text_fn. */
static ALWAYS_INLINE void text_loop(struct text_cursor *cursor, const struct text_tables *tables,
                                    struct utf16_orders orders)
{
    static xlat_text_fn *const loops[3][3] = {
        [FORM_PAGE] = {pages, page_to_utf8, page_to_utf16},
        [FORM_UTF8] = {utf8_to_page, from_utf8, from_utf8},
        [FORM_UTF16] = {utf16_to_page, from_utf16, from_utf16},
    };
    loops[tables->from][tables->to](cursor, tables, orders);
}

#endif

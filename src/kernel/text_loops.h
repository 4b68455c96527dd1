/*
 * The loops of the vector kernels for text, on the vocabulary that text_vectors.h lists.
 *
 * Between a page and Unicode there are two ways. A home loop takes two vectors at a time with one
 * lookup each, for as long as every character has a code (see text_tables.h). A general step takes
 * one vector of any characters. Both stop on a character's boundary.
 *
 * Latin text has quicker loops, which are tried first: a home loop with the map's shortcut, and for
 * UTF-8 the kernel's sparse(). Most take that, and SPARSE_FROM_UTF8, from text_sparse.h.
 */
#ifndef XLAT_KERNEL_TEXT_LOOPS_H
#define XLAT_KERNEL_TEXT_LOOPS_H

#include "kernel/operations.h"
#include "kernel/text_characters.h"
#include "kernel/text_vectors.h"

_Static_assert(2 * WIDTH <= MOST_LEFT_BY_VECTORS, "no step may be longer");

/* Stores the bytes between the gaps, and drops or substitutes those among them that are lost. */
static ALWAYS_INLINE void store_with_losses(struct text_cursor *at, u8v bytes, flags gaps,
                                            flags lost, const struct text_tables *tables)
{
    at->losses += count(lost, &tables->shuffles);
    if (tables->on_loss == XLAT_LOSS_DROP)
        gaps |= lost;
    else
        bytes = pick(lost, splat(tables->substitute), bytes);
    at->dst = store_without(at->dst, bytes, gaps, &tables->shuffles);
}

/* The same, with no gaps. */
static ALWAYS_INLINE void store_all_with_losses(struct text_cursor *at, u8v bytes, flags lost,
                                                const struct text_tables *tables)
{
    if (tables->on_loss == XLAT_LOSS_DROP) {
        store_with_losses(at, bytes, nowhere(), lost, tables);
    } else {
        at->losses += count(lost, &tables->shuffles);
        store_vector(at->dst, pick(lost, splat(tables->substitute), bytes));
        at->dst += WIDTH;
    }
}

static ALWAYS_INLINE bool any_away(const u8v pair[2], const struct home *home)
{
    return home->has_holes && any(equal(pair[0], home->away) | equal(pair[1], home->away));
}

/*
 * Takes two vectors through the home map, or through its shortcut. False if that misses a byte or
 * there is none.
 */
static ALWAYS_INLINE bool look_up_at_home(u8v pair[2], const struct home *home, bool by_shortcut)
{
    if (!by_shortcut) {
        look_up_pair(&home->map, pair);
        return true;
    }
#if HAS_SHORTCUTS
    u8v misses = {0};
    UNROLL
    for (size_t i = 0; i < 2; i++) {
        misses |= (u8v)shortcut_misses(&home->shortcut, (native)pair[i]);
        pair[i] = (u8v)shortcut_lookup(&home->shortcut, SHORTCUT_TEXT, (native)pair[i]);
    }
    return home->has_shortcut && !any(~equal(misses, (u8v){0}));
#else
    return false;
#endif
}

/* Stores two vectors that the home map gave for a page, where away means lost. False on failure. */
static ALWAYS_INLINE bool store_mapped(struct text_cursor *at, const u8v pair[2],
                                       const struct home *home, const struct text_tables *tables)
{
    if (LIKELY(!any_away(pair, home))) {
        store_vector(at->dst, pair[0]);
        store_vector(at->dst + WIDTH, pair[1]);
        at->dst += 2 * WIDTH;
        return true;
    }
    if (tables->on_loss == XLAT_LOSS_FAIL)
        return false;
    store_all_with_losses(at, pair[0], equal(pair[0], home->away), tables);
    store_all_with_losses(at, pair[1], equal(pair[1], home->away), tables);
    return true;
}

/* ---- From a page ---- */

static ALWAYS_INLINE void page_to_page(struct text_cursor *at, const struct text_tables *tables,
                                       bool by_shortcut)
{
    const struct home home = home_load(tables);
    for (; has(at, 2 * WIDTH); at->src += 2 * WIDTH) {
        u8v pair[2] = {load_vector(at->src), load_vector(at->src + WIDTH)};
        if (!look_up_at_home(pair, &home, by_shortcut) || !store_mapped(at, pair, &home, tables))
            break;
    }
}

/* A code above 7F is its continuation byte but for bit 6, which picks one of the home's leads. */
static ALWAYS_INLINE uint8_t *store_codes_utf8(uint8_t *dst, u8v codes, const struct home *home,
                                               const struct gap_shuffles *shuffles)
{
    const u8v lead = pick(negative(codes + codes), home->leads[1], home->leads[0]);
    return store_pairs(dst, lead, codes & lesser(codes, splat(0xBF)), negative(codes), shuffles);
}

static ALWAYS_INLINE uint8_t *store_with_guests(uint8_t *dst, u8v codes, const struct home *home,
                                                const struct text_tables *tables, enum text_form to,
                                                bool little_endian)
{
    const flags is_guest = equal(codes, home->away);
    const struct characters guest = guest_of(tables);
    struct characters text = characters_of_codes(home, codes);
    text.high = pick(is_guest, guest.high, text.high);
    text.low = pick(is_guest, guest.low, text.low);
    return to == FORM_UTF8 ? store_utf8(dst, text, nowhere(), &tables->shuffles)
                           : store_utf16(dst, text, little_endian);
}

static ALWAYS_INLINE void home_from_page(struct text_cursor *at, const struct text_tables *tables,
                                         enum text_form to, bool little_endian, bool by_shortcut)
{
    const struct home home = home_load(tables);
    for (; has(at, 2 * WIDTH + UTF8_SPARE); at->src += 2 * WIDTH) {
        u8v codes[2] = {load_vector(at->src), load_vector(at->src + WIDTH)};
        if (!look_up_at_home(codes, &home, by_shortcut))
            break;
        if (UNLIKELY(any_away(codes, &home))) {
            if (!tables->guest)
                break;
            at->dst = store_with_guests(at->dst, codes[0], &home, tables, to, little_endian);
            at->dst = store_with_guests(at->dst, codes[1], &home, tables, to, little_endian);
            continue;
        }
        UNROLL
        for (size_t i = 0; i < 2; i++) {
            at->dst =
                to == FORM_UTF8
                    ? store_codes_utf8(at->dst, codes[i], &home, &tables->shuffles)
                    : store_utf16(at->dst, characters_of_codes(&home, codes[i]), little_endian);
        }
    }
}

/* Two lookups by shuffles, and gaps to close, take longer than this. False if a byte is lost. */
static ALWAYS_INLINE bool step_by_table(struct text_cursor *at, const struct text_tables *tables)
{
    bool lost = false;
    for (size_t i = 0; tables->can_lose && i < WIDTH; i += 8)
        lost |= any_of_eight_lost(tables, at->src + i);
    if (lost)
        return false;
    for (const uint8_t *const end = at->src + WIDTH; at->src < end; at->src += 16) {
        UNROLL
        for (size_t i = 0; i < 16; i++) {
            const uint32_t encoded = tables->encoded[at->src[i]];
            store_le32(at->dst, encoded);
            at->dst += encoded >> 24;
        }
    }
    return true;
}

static ALWAYS_INLINE bool step_from_page(struct text_cursor *at, const struct text_tables *tables,
                                         enum text_form to, bool little_endian)
{
    if (!has(at, WIDTH + UTF8_SPARE))
        return false;
    if (to == FORM_UTF8 && WIDTH <= 32 && step_by_table(at, tables))
        return true;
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
        at->dst = store_utf16_without(at->dst, text, dropped, little_endian, &tables->shuffles);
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
 * Finds each code at the last byte of its character, and flags the leads in gaps. A byte must be
 * followed by a continuation exactly if it is a lead, and a continuation must follow a lead of the
 * home. Reads one byte on either side of the vector.
 */
static ALWAYS_INLINE u8v load_codes_utf8(const uint8_t *src, const struct home *home, flags *gaps,
                                         flags *wrong)
{
    const u8v before = load_vector(src - 1);
    const u8v bytes = load_vector(src);
    const flags upper = equal(before, home->leads[1]);
    const flags continues = continuations(bytes);
    *gaps = continuations(load_vector(src + 1));
    *wrong = (continues ^ (upper | equal(before, home->leads[0]))) |
             (*gaps ^ continues ^ negative(bytes));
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
        flags gaps[2];
        flags wrong[2];
        UNROLL
        for (size_t i = 0; i < 2; i++)
            pair[i] = load_codes_utf8(at->src + i * WIDTH, &home, &gaps[i], &wrong[i]);
        if (UNLIKELY(any(wrong[0] | wrong[1])))
            break;
        look_up_pair(&home.map, pair);
        const flags lost[2] = {~gaps[0] & equal(pair[0], home.away),
                               ~gaps[1] & equal(pair[1], home.away)};
        if (LIKELY(!home.has_holes || !any(lost[0] | lost[1]))) {
            at->dst = store_without(at->dst, pair[0], gaps[0], &tables->shuffles);
            at->dst = store_without(at->dst, pair[1], gaps[1], &tables->shuffles);
        } else if (tables->on_loss == XLAT_LOSS_FAIL) {
            break;
        } else {
            store_with_losses(at, pair[0], gaps[0], lost[0], tables);
            store_with_losses(at, pair[1], gaps[1], lost[1], tables);
        }
    }
    at->src -= at->src[-1] >= 0xC0; /* a lead whose character is still to come */
}

static ALWAYS_INLINE bool step_from_utf8(struct text_cursor *at, const struct text_tables *tables)
{
    struct characters text;
    flags gaps;
    flags lost;
    if (!has_utf8(at) || !load_utf8(&text, &gaps, at->src))
        return false;
    const u8v bytes = bytes_of_characters(text, gaps, &lost, tables);
    if (tables->on_loss != XLAT_LOSS_FAIL)
        store_with_losses(at, bytes, gaps, lost, tables);
    else if (any(lost))
        return false;
    else
        at->dst = store_without(at->dst, bytes, gaps, &tables->shuffles);
    at->src += utf8_block_length(at->src);
    return true;
}

static ALWAYS_INLINE void utf8_to_unicode(struct text_cursor *at, const struct text_tables *tables,
                                          bool little_endian)
{
    struct characters text;
    flags gaps;
    while (has_utf8(at) && load_utf8(&text, &gaps, at->src)) {
        const size_t length = utf8_block_length(at->src);
        if (tables->to == FORM_UTF8) {
            store_vector(at->dst, load_vector(at->src));
            memcpy(at->dst + WIDTH, at->src + WIDTH, 2);
            at->dst += length;
        } else {
            at->dst = store_utf16_without(at->dst, text, gaps, little_endian, &tables->shuffles);
        }
        at->src += length;
    }
}

/* ---- From UTF-16 ---- */

static ALWAYS_INLINE void home_from_utf16(struct text_cursor *at, const struct text_tables *tables,
                                          bool little_endian)
{
    const struct home home = home_load(tables);
    for (; has(at, 4 * WIDTH); at->src += 4 * WIDTH) {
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
        if (!store_mapped(at, pair, &home, tables))
            break;
    }
}

static ALWAYS_INLINE bool step_from_utf16(struct text_cursor *at, const struct text_tables *tables,
                                          bool little_endian)
{
    if (!has(at, 2 * WIDTH))
        return false;
    const struct characters text = load_utf16(at->src, little_endian);
    flags lost;
    const u8v bytes = bytes_of_characters(text, nowhere(), &lost, tables);
    if (LIKELY(!any(lost))) {
        store_vector(at->dst, bytes);
        at->dst += WIDTH;
    } else if (tables->on_loss == XLAT_LOSS_FAIL || any(surrogates(text))) {
        return false;
    } else {
        store_all_with_losses(at, bytes, lost, tables);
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

/* Gives a loop its own function, and so all the registers, and a cursor that nothing aliases. */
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
    size_t steps = from == FORM_UTF8 ? 1 : 0;
    for (;;) {
        for (size_t i = 0; i < steps; i++) {
            if (!step(at, tables, from, to, little_endian))
                return;
        }
        const uint8_t *const start = at->src;
        if (from == FORM_PAGE)
            home_from_page(at, tables, to, little_endian, false);
        else if (from == FORM_UTF8)
            home_from_utf8(at, tables);
        else
            home_from_utf16(at, tables, little_endian);
        steps = at->src - start < SHORT_STAY ? min_size(2 * steps + 2, MOST_STEPS) : 2;
    }
}

DEFINE_LOOP(pages, page_to_page(at, tables, false))
DEFINE_LOOP(page_to_utf8, alternate(at, tables, FORM_PAGE, FORM_UTF8, false))
DEFINE_LOOP(page_to_utf16, alternate(at, tables, FORM_PAGE, FORM_UTF16, orders.to_little))
DEFINE_LOOP(utf8_to_page, alternate(at, tables, FORM_UTF8, FORM_PAGE, false))
DEFINE_LOOP(utf16_to_page, alternate(at, tables, FORM_UTF16, FORM_PAGE, orders.from_little))
DEFINE_LOOP(from_utf8, utf8_to_unicode(at, tables, orders.to_little))
DEFINE_LOOP(from_utf16, utf16_to_unicode(at, tables, orders))

DEFINE_LOOP(quick_pages, page_to_page(at, tables, true))
DEFINE_LOOP(quick_to_utf8, sparse(at, tables, FORM_PAGE))
DEFINE_LOOP(quick_to_utf16, home_from_page(at, tables, FORM_UTF16, orders.to_little, true))
DEFINE_LOOP(quick_from_utf8, sparse(at, tables, FORM_UTF8))

enum {
    FIRST_GREEK_HOME = 0x380,
    SHORTEST_STRETCH = 4 * MOST_LEFT_BY_VECTORS,
    LONGEST_STRETCH = 32768
};

/* Where the quick loop stops, the sure one takes a stretch: an ever longer one, if that recurs. */
static void by_turns(struct text_cursor *at, const struct text_tables *tables,
                     struct utf16_orders orders, xlat_text_fn *quick, xlat_text_fn *sure)
{
    const uint8_t *const end = at->end;
    for (size_t stretch = 0;;) {
        const uint8_t *const start = at->src;
        quick(at, tables, orders);
        stretch = at->src - start >= SHORTEST_STRETCH ? 0 : stretch;
        stretch = min_size(2 * stretch + SHORTEST_STRETCH, LONGEST_STRETCH);
        const bool last = !has(at, stretch + SHORTEST_STRETCH);
        at->end = last ? end : at->src + stretch;
        sure(at, tables, orders);
        const bool stopped = has(at, MOST_LEFT_BY_VECTORS);
        at->end = end;
        if (last || stopped)
            return;
    }
}

/* As xlat_text_fn. */
static ALWAYS_INLINE void text_loop(struct text_cursor *cursor, const struct text_tables *tables,
                                    struct utf16_orders orders)
{
    static const struct {
        xlat_text_fn *sure, *quick;
    } loops[3][3] = {
        [FORM_PAGE] = {{pages, HAS_SHORTCUTS ? quick_pages : NULL},
                       {page_to_utf8, quick_to_utf8},
                       {page_to_utf16, HAS_SHORTCUTS ? quick_to_utf16 : NULL}},
        [FORM_UTF8] = {{utf8_to_page, SPARSE_FROM_UTF8 ? quick_from_utf8 : NULL},
                       {from_utf8, NULL},
                       {from_utf8, NULL}},
        [FORM_UTF16] = {{utf16_to_page, NULL}, {from_utf16, NULL}, {from_utf16, NULL}},
    };
    xlat_text_fn *const sure = loops[tables->from][tables->to].sure;
    xlat_text_fn *const quick = loops[tables->from][tables->to].quick;
    /* A try that fails has its price, and in another script it is likely to. */
    if (quick && has(cursor, tables->home < FIRST_GREEK_HOME ? 256 : 2048))
        by_turns(cursor, tables, orders, quick, sure);
    else
        sure(cursor, tables, orders);
}

#endif

/* The reference for the operation on text, in general registers. */
#include "kernel/operations.h"
#include "kernel/text_tables.h"
#include "scalar/lookup.h"

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

/* With a byte to spare after the longest character, UTF-8 needs no branch on the length. */
static ALWAYS_INLINE uint8_t *put_encoded(uint8_t *dst, uint32_t encoded, enum text_form to,
                                          bool little_endian, bool spare_room)
{
    if (to == FORM_PAGE) {
        *dst = (uint8_t)encoded;
        return dst + 1;
    }
    if (to == FORM_UTF16) {
        store_unit(dst, encoded, little_endian);
        return dst + 2;
    }
    if (spare_room) {
        store_le32(dst, encoded);
    } else {
        store_le16(dst, (uint16_t)encoded);
        dst[2] = (uint8_t)(encoded >> 16);
    }
    return dst + (encoded >> 24);
}

static ALWAYS_INLINE bool any_lost(const struct text_tables *tables, const uint8_t src[8])
{
    bool any = false;
    UNROLL
    for (size_t i = 0; i < 8; i++)
        any |= tables->lost[src[i]];
    return any;
}

/* Where all are ASCII in UTF-8, no store has to wait for the length of the one before it. */
static ALWAYS_INLINE uint8_t *put_eight(uint8_t *dst, const uint8_t src[8],
                                        const struct text_tables *tables, enum text_form to,
                                        bool little_endian)
{
    uint32_t encoded[8];
    uint32_t all = 0;
    UNROLL
    for (size_t i = 0; i < 8; i++)
        all |= encoded[i] = tables->encoded[src[i]];
    if (to == FORM_PAGE || (to == FORM_UTF8 && all >> 24 == 1)) {
        UNROLL
        for (size_t i = 0; i < 8; i++)
            dst[i] = (uint8_t)encoded[i];
        return dst + 8;
    }
    UNROLL
    for (size_t i = 0; i < 8; i++)
        dst = put_encoded(dst, encoded[i], to, little_endian, true);
    return dst;
}

static ALWAYS_INLINE void from_page(struct text_cursor *at, const struct text_tables *tables,
                                    enum text_form to, bool little_endian)
{
    const bool can_lose = tables->can_lose;
    while (at->src < at->end) {
        for (; at->end - at->src > 8 && !(can_lose && any_lost(tables, at->src)); at->src += 8)
            at->dst = put_eight(at->dst, at->src, tables, to, little_endian);
        for (size_t left = min_size((size_t)(at->end - at->src), 8); left > 0; left--, at->src++) {
            const uint8_t byte = *at->src;
            if (UNLIKELY(tables->lost[byte])) {
                if (tables->on_loss == XLAT_LOSS_FAIL)
                    return;
                at->losses++;
                if (tables->on_loss == XLAT_LOSS_DROP)
                    continue;
            }
            at->dst = put_encoded(at->dst, tables->encoded[byte], to, little_endian, false);
        }
    }
}

/* False if the conversion must stop before this character. */
static ALWAYS_INLINE bool put_in_page(struct text_cursor *at, const struct text_tables *tables,
                                      uint32_t code_point)
{
    const int byte = byte_of_character(tables, code_point);
    if (LIKELY(byte >= 0)) {
        *at->dst++ = (uint8_t)byte;
        return true;
    }
    if (tables->on_loss == XLAT_LOSS_FAIL)
        return false;
    if (tables->on_loss & XLAT_LOSS_SUBSTITUTE)
        *at->dst++ = tables->substitute;
    at->losses++;
    return true;
}

/* The lowest set bit is the top one of the first such byte. */
static ALWAYS_INLINE uint64_t first_equal(uint64_t word, uint8_t byte)
{
    word ^= EACH_BYTE(byte);
    return (word - EACH_BYTE(1)) & ~word & EACH_BYTE(0x80);
}

/* Takes a run of ASCII to a page, a word at a time. */
static ALWAYS_INLINE void ascii_to_page(struct text_cursor *at, const struct text_tables *tables)
{
    while (at->end - at->src >= 8) {
        const uint64_t not_ascii = load_le64(at->src) & EACH_BYTE(0x80);
        if ((uint32_t)not_ascii) /* too few to repay the word */
            return;
        const uint64_t bytes = lookup_word(tables->home_map.table, at->src, 8);
        const uint64_t stops = not_ascii | first_equal(bytes, tables->away);
        store_le64(at->dst, bytes);
        if (stops) {
            const size_t count = (size_t)__builtin_ctzll(stops) / 8;
            at->src += count;
            at->dst += count;
            return;
        }
        at->src += 8;
        at->dst += 8;
    }
}

static ALWAYS_INLINE void from_unicode(struct text_cursor *at, const struct text_tables *tables,
                                       struct utf16_orders orders, enum text_form from,
                                       enum text_form to)
{
    while (at->src < at->end) {
        const size_t len = (size_t)(at->end - at->src);
        const struct character next = from == FORM_UTF8
                                          ? read_utf8(at->src, len)
                                          : read_utf16(at->src, len, orders.from_little);
        const uint32_t code_point = next.code_point;
        if (code_point > LAST_OF_BMP)
            return;
        if (to == FORM_UTF8)
            at->dst += write_utf8(at->dst, code_point);
        else if (to == FORM_UTF16)
            at->dst += write_utf16(at->dst, code_point, orders.to_little);
        else if (!put_in_page(at, tables, code_point))
            return;
        at->src += next.length;
        if (from == FORM_UTF8 && to == FORM_PAGE && code_point < 0x80)
            ascii_to_page(at, tables);
    }
}

/* These two give each pair of forms a loop of its own. */
static ALWAYS_INLINE void convert_to(struct text_cursor *at, const struct text_tables *tables,
                                     struct utf16_orders orders, enum text_form to)
{
    if (tables->from == FORM_UTF8)
        from_unicode(at, tables, orders, FORM_UTF8, to);
    else if (tables->from == FORM_UTF16)
        from_unicode(at, tables, orders, FORM_UTF16, to);
    else if (to == FORM_UTF16 && orders.to_little)
        from_page(at, tables, to, true);
    else
        from_page(at, tables, to, false);
}

void xlat_text_scalar(struct text_cursor *cursor, const struct text_tables *tables,
                      struct utf16_orders orders)
{
    struct text_cursor at = *cursor; /* a copy, which stores to the output cannot alias */
    if (tables->to == FORM_PAGE)
        convert_to(&at, tables, orders, FORM_PAGE);
    else if (tables->to == FORM_UTF8)
        convert_to(&at, tables, orders, FORM_UTF8);
    else
        convert_to(&at, tables, orders, FORM_UTF16);
    *cursor = at;
}

/* The reference for the operation on text, in general registers. */
#include "kernel/operations.h"
#include "kernel/text_characters.h"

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
        for (; at->end - at->src > 8 && !(can_lose && any_of_eight_lost(tables, at->src));
             at->src += 8)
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

/* Each byte is judged with the one before it, so neither a branch nor a load waits for a length. */
static ALWAYS_INLINE void by_verdicts(struct text_cursor *at, const struct text_tables *tables)
{
    uint8_t before = 0;
    for (; has(at, 8); at->src += 8, at->dst += 8) {
        UNROLL
        for (size_t i = 0; i < 8; i++) {
            const uint8_t byte = at->src[i];
            const ptrdiff_t verdict = verdict_on(tables, before, byte);
            if (UNLIKELY(verdict < 0)) {
                at->src += i;
                at->dst += i;
                return;
            }
            at->dst -= verdict >> 8;
            at->dst[i] = (uint8_t)verdict;
            before = byte;
        }
    }
}

static ALWAYS_INLINE void utf8_to_page(struct text_cursor *at, const struct text_tables *tables)
{
    while (has(at, 1) && one_from_utf8(at, tables)) {
        by_verdicts(at, tables);
        unread_lead(at);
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
    }
}

/* These two give each pair of forms a loop of its own. */
static ALWAYS_INLINE void convert_to(struct text_cursor *at, const struct text_tables *tables,
                                     struct utf16_orders orders, enum text_form to)
{
    if (tables->from == FORM_UTF8 && to == FORM_PAGE)
        utf8_to_page(at, tables);
    else if (tables->from == FORM_UTF8)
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

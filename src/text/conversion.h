/* What a prepared conversion holds, and what streams and iconv alike do with it. */
#ifndef XLAT_TEXT_CONVERSION_H
#define XLAT_TEXT_CONVERSION_H

#include <xlat/text.h>

#include "dispatch/operations.h"
#include "text/encoding.h"

struct xlat_text {
    struct text_tables tables;
    struct encoding from, to;
    const xlat_kernel *kernel; /* null for the active one */
    xlat_text_fn *run;
    struct own_page *own_pages; /* those of the two that the caller gave, or null */
    unsigned growth;            /* the room that the kernels need for each byte of input */
    xlat_map rows[];            /* where tables.rows points; the rows of verdicts follow */
};

xlat_status xlat_text_prepare(xlat_text **text, struct encoding from, struct encoding to,
                              xlat_on_loss on_loss, const xlat_kernel *kernel, xlat_error *error);

/* Whether the conversion is its home map and nothing else. */
static inline bool is_plain_map(const xlat_text *text)
{
    return text->from.page && text->to.page && !text->tables.can_lose;
}

/* The bytes of input whose result needs no more than the room. */
static inline size_t sure_to_fit(const xlat_text *text, size_t room)
{
    return text->growth == 3 ? room / 3 : room >> (text->growth - 1);
}

/* As xlat_text_fn, up to the very character that stops it. */
static inline void run_kernels(const xlat_text *text, struct text_cursor *at,
                               struct utf16_orders orders, bool by_vectors)
{
    enum { LEAST_FOR_VECTORS = 32 };
    if (by_vectors && at->end - at->src >= LEAST_FOR_VECTORS)
        text->run(at, &text->tables, orders);
    xlat_text_scalar(at, &text->tables, orders);
}

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    SWAPPED_MARK = 0xFFFE,
    UNDEFINED = CUT + 1 /* in place of a code point: a byte that its page does not define */
};

/* len is at least 1. */
static inline struct character read_character(const struct encoding *from, bool little_endian,
                                              const uint8_t *bytes, size_t len)
{
    if (from->form == FORM_UTF8)
        return read_utf8(bytes, len);
    if (from->form == FORM_UTF16)
        return read_utf16(bytes, len, little_endian);
    const int32_t character = xlat_page_decode(from->page, bytes[0]);
    return (struct character){character < 0 ? UNDEFINED : (uint32_t)character, 1};
}

/* Returns the length, or 0 if this is no character that the target has. */
static inline size_t write_character(const xlat_text *text, bool little_endian, uint8_t *bytes,
                                     uint32_t code_point)
{
    if (code_point >= MALFORMED)
        return 0;
    if (text->to.form == FORM_UTF8)
        return write_utf8(bytes, code_point);
    if (text->to.form == FORM_UTF16)
        return write_utf16(bytes, code_point, little_endian);
    if (code_point > LAST_OF_BMP)
        return 0;
    const int byte = text->from.page ? xlat_page_encode(text->to.page, code_point)
                                     : byte_of_character(&text->tables, code_point);
    bytes[0] = (uint8_t)byte;
    return byte >= 0;
}

#endif

/* The reference for the operations on text: a character at a time. */
#include "kernel/operations.h"
#include "kernel/text_tables.h"

static struct text_run page_to_utf8(uint8_t *dst, const uint8_t *src, size_t len,
                                    const struct text_tables *tables)
{
    /* Storing four bytes needs no branch on the length. Every page has room for that but at the
     * end. */
    size_t read = 0;
    size_t written = 0;
    for (; read + 4 <= len; read++) {
        const uint32_t entry = tables->utf8[src[read]];
        store_le32(dst + written, entry);
        written += entry >> 24;
    }
    for (; read < len; read++) {
        const uint32_t entry = tables->utf8[src[read]];
        for (size_t i = 0; i < entry >> 24; i++)
            dst[written++] = (uint8_t)(entry >> 8 * i);
    }
    return (struct text_run){read, written};
}

static struct text_run page_to_utf16(uint8_t *dst, const uint8_t *src, size_t len,
                                     const struct text_tables *tables, bool little_endian)
{
    const uint8_t *first = little_endian ? tables->low.table : tables->high.table;
    const uint8_t *second = little_endian ? tables->high.table : tables->low.table;
    for (size_t i = 0; i < len; i++)
        store_le16(dst + 2 * i, (uint16_t)(first[src[i]] | second[src[i]] << 8));
    return (struct text_run){len, 2 * len};
}

static ALWAYS_INLINE struct text_run convert(uint8_t *restrict dst, const uint8_t *src, size_t len,
                                             const struct text_tables *tables,
                                             struct utf16_orders orders, enum text_form from,
                                             enum text_form to)
{
    size_t read = 0;
    size_t written = 0;
    while (read < len) {
        const struct character next = from == FORM_UTF8
                                          ? read_utf8(src + read, len - read)
                                          : read_utf16(src + read, len - read, orders.from_little);
        if (next.code_point > LAST_OF_BMP)
            break;
        if (to == FORM_UTF8) {
            written += write_utf8(dst + written, next.code_point);
        } else if (to == FORM_UTF16) {
            written += write_utf16(dst + written, next.code_point, orders.to_little);
        } else {
            const int byte = byte_of_character(tables, next.code_point);
            if (byte < 0)
                break;
            dst[written++] = (uint8_t)byte;
        }
        read += next.length;
    }
    return (struct text_run){read, written};
}

/* Gives each pair of forms a loop of its own. */
static ALWAYS_INLINE struct text_run convert_from(uint8_t *dst, const uint8_t *src, size_t len,
                                                  const struct text_tables *tables,
                                                  struct utf16_orders orders, enum text_form from)
{
    if (tables->to == FORM_PAGE)
        return convert(dst, src, len, tables, orders, from, FORM_PAGE);
    if (tables->to == FORM_UTF8)
        return convert(dst, src, len, tables, orders, from, FORM_UTF8);
    return convert(dst, src, len, tables, orders, from, FORM_UTF16);
}

struct text_run xlat_unicode_scalar(uint8_t *dst, const uint8_t *src, size_t len,
                                    const struct text_tables *tables, struct utf16_orders orders)
{
    if (tables->from == FORM_UTF8)
        return convert_from(dst, src, len, tables, orders, FORM_UTF8);
    if (tables->from == FORM_UTF16)
        return convert_from(dst, src, len, tables, orders, FORM_UTF16);
    return tables->to == FORM_UTF8 ? page_to_utf8(dst, src, len, tables)
                                   : page_to_utf16(dst, src, len, tables, orders.to_little);
}

size_t xlat_sift_scalar(uint8_t *dst, const uint8_t *src, size_t len, const xlat_set *set,
                        const struct gap_shuffles *shuffles)
{
    (void)shuffles;
    size_t kept = 0;
    for (size_t i = 0; i < len; i++) {
        const uint8_t byte = src[i];
        dst[kept] = byte;
        kept += !set->member[byte];
    }
    return kept;
}

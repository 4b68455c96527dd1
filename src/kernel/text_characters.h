/* One character at a time: what the scalar kernel does throughout, and the others here and there.
 */
#ifndef XLAT_KERNEL_TEXT_CHARACTERS_H
#define XLAT_KERNEL_TEXT_CHARACTERS_H

#include "kernel/text.h"
#include "kernel/text_tables.h"

static ALWAYS_INLINE bool has(const struct text_cursor *at, size_t length)
{
    return (size_t)(at->end - at->src) >= length;
}

static ALWAYS_INLINE bool any_of_eight_lost(const struct text_tables *tables, const uint8_t src[8])
{
    bool any = false;
    UNROLL
    for (size_t i = 0; i < 8; i++)
        any |= tables->lost[src[i]];
    return any;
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

/* Converts the next character, of which at least a byte is there. False if it must stop. */
static ALWAYS_INLINE bool one_from_utf8(struct text_cursor *at, const struct text_tables *tables)
{
    const struct character next = read_utf8(at->src, (size_t)(at->end - at->src));
    if (next.code_point > LAST_OF_BMP || !put_in_page(at, tables, next.code_point))
        return false;
    at->src += next.length;
    return true;
}

/* What to do with a byte of UTF-8, given the one before it: see struct text_tables. */
static ALWAYS_INLINE ptrdiff_t verdict_on(const struct text_tables *tables, uint8_t before,
                                          uint8_t byte)
{
    return tables->verdicts_after[before][byte];
}

/* If the last byte was a lead that has been passed on as if it were a character, takes it back. */
static ALWAYS_INLINE void unread_lead(struct text_cursor *at)
{
    const bool lead = at->src[-1] >= FIRST_LEAD;
    at->src -= lead;
    at->dst -= lead;
}

#endif

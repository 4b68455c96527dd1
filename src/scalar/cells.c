/* Values as CSV or JSON, with no vectors: the reference for the other kernels. */
#include <string.h>

#include "base/compiler.h"
#include "base/endian.h"
#include "kernel/operations.h"

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

/* The top bit of each of the first count bytes of a word; all of them from 8 on. */
static ALWAYS_INLINE uint64_t top_bits(uint64_t word, size_t count)
{
    return word & EACH_BYTE(0x80) >> 8 * (8 - min_size(count, 8));
}

static ALWAYS_INLINE uint64_t marks_in(uint64_t word)
{
    return word | ~((word & EACH_BYTE(0x7F)) + EACH_BYTE(0x7F));
}

static ALWAYS_INLINE struct text_scan scan_text(const struct cell_rules *rules, const uint8_t *text,
                                                size_t length, bool keeps_blanks)
{
    (void)rules;
    while (!keeps_blanks && length > 0) {
        const uint64_t content = load_le64(text + length - 8) & ~EACH_BYTE(' ');
        length -= min_size(content ? (size_t)__builtin_clzll(content) / 8 : 8, length);
        if (content)
            break;
    }
    uint64_t marks = 0;
    uint64_t commas = 0;
    for (size_t i = 0; i < length; i += 8) {
        const uint64_t word = load_le64(text + i);
        marks |= top_bits(marks_in(word), length - i);
        commas |= top_bits(marks_in(word ^ EACH_BYTE(',')) & ~word, length - i);
    }
    return (struct text_scan){length, marks != 0, commas != 0};
}

static ALWAYS_INLINE struct text_scan scan_short_text(const struct cell_rules *rules,
                                                      const uint8_t *text, const struct cell *cell,
                                                      size_t size)
{
    return scan_text(rules, text, min_size(cell->length, size), false);
}

static ALWAYS_INLINE uint64_t first_marks(const struct cell_rules *rules, const uint8_t *text,
                                          size_t length)
{
    (void)rules;
    const uint64_t gather = UINT64_C(0x0002040810204081); /* moves the top bits into the top byte */
    uint64_t marks = 0;
    for (size_t i = 0; i < length; i += 8)
        marks |= top_bits(marks_in(load_le64(text + i)), length - i) * gather >> 56 << i;
    return marks;
}

static ALWAYS_INLINE void copy_text(uint8_t *out, const uint8_t *text, size_t size)
{
    memcpy(out, text, size);
}

/* Digits are put at the end of the array, over zeros. */
enum { MOST_DIGITS = 32 };

static uint8_t *put_digits(const struct cell *cell, const uint8_t digits[MOST_DIGITS], size_t count,
                           unsigned sign, uint8_t *out)
{
    const size_t point = MOST_DIGITS - cell->scale;
    size_t first = MOST_DIGITS - count;
    while (first < MOST_DIGITS && digits[first] == 0)
        first++;
    if (sign == SIGN_INVALID)
        return NULL;
    if (sign & SIGN_MINUS && first < MOST_DIGITS)
        *out++ = '-';
    for (size_t i = min_size(first, point - 1); i < MOST_DIGITS; i++) {
        if (digits[i] > 9)
            return NULL;
        if (i == point)
            *out++ = '.';
        *out++ = (uint8_t)('0' + digits[i]);
    }
    return out;
}

static ALWAYS_INLINE uint8_t *put_packed(const struct cell_rules *rules, const struct cell *cell,
                                         const uint8_t *end, uint8_t *out)
{
    uint8_t digits[MOST_DIGITS + 1] = {0};
    for (size_t i = 0; i < cell->length; i++) {
        digits[MOST_DIGITS - 2 * i] = *(end - 1 - i) & 15;
        digits[MOST_DIGITS - 2 * i - 1] = *(end - 1 - i) >> 4;
    }
    const unsigned sign = rules->packed_signs[cell->signs][digits[MOST_DIGITS]];
    return put_digits(cell, digits, 2 * (size_t)cell->length - 1, sign, out);
}

static ALWAYS_INLINE uint8_t *put_any_zoned(const struct cell_rules *rules, const struct cell *cell,
                                            const uint8_t *src, uint8_t *out)
{
    const unsigned sign = rules->zoned_signs[cell->signs][src[cell->sign_at]];
    uint8_t digits[MOST_DIGITS] = {0};
    uint8_t *own = digits + MOST_DIGITS - cell->length;
    for (size_t i = 0; i < cell->length; i++)
        own[i] = src[i] ^ rules->repeated[REPEATED_ZERO][0];
    if (cell->signs != SIGNS_SEPARATE)
        own[cell->sign_at] = sign & 15;
    return put_digits(cell, digits, cell->length, sign, out);
}

static ALWAYS_INLINE uint8_t *put_zoned(const struct cell_rules *rules, const struct cell *cell,
                                        const uint8_t *end, uint8_t *out)
{
    return put_any_zoned(rules, cell, end - cell->length, out);
}

static ALWAYS_INLINE uint8_t *put_integer(const struct cell_rules *rules, const struct cell *cell,
                                          uint64_t magnitude, uint8_t *out)
{
    (void)rules;
    uint8_t digits[MOST_DIGITS] = {0};
    size_t count = 0;
    for (; magnitude > 0; magnitude /= 10)
        digits[MOST_DIGITS - ++count] = (uint8_t)(magnitude % 10);
    return put_digits(cell, digits, count, 0, out);
}

#include "kernel/cell_loop.h"

bool xlat_cells_scalar(struct cell_job *job, const struct span *spans, size_t count)
{
    return cell_loop(job, spans, count);
}

/*
 * Text cells on vectors. The byte map has already sorted the characters: padding is at most a
 * blank, and whatever needs more than a copy is less than a blank as a signed byte. So three
 * comparisons give a bit for each byte, and the highest bit of content gives the trimmed length.
 *
 * The including file defines struct marks, marks_of() for 16, 32 or 64 bytes, and WIDTH.
 */
#ifndef XLAT_KERNEL_CELL_TEXT_H
#define XLAT_KERNEL_CELL_TEXT_H

#include "kernel/cells.h"
#include "kernel/vector.h"

static ALWAYS_INLINE size_t highest_bit(uint64_t bits)
{
    return 63 ^ (size_t)__builtin_clzll(bits);
}

static ALWAYS_INLINE uint64_t bits_below(uint64_t bits, size_t count)
{
    return bits & ((UINT64_C(1) << count) - 1);
}

static ALWAYS_INLINE struct text_scan scan_short_text(const uint8_t *text, const struct cell *cell,
                                                      size_t size)
{
    const struct marks marks = marks_of(text, size);
    const size_t length = highest_bit(2 * (marks.content & cell->mask) + 1);
    return (struct text_scan){length, bits_below(marks.marked, length) != 0,
                              (marks.quoted & cell->mask) != 0};
}

/* Goes backwards, so that the first block is the partial one. No branch depends on the text. */
static ALWAYS_INLINE struct text_scan scan_text(const uint8_t *text, size_t length,
                                                bool keeps_blanks, bool json)
{
    size_t at = length & ~(size_t)63;
    uint64_t inside = bits_below(UINT64_MAX, length & 63);
    size_t end = keeps_blanks ? length : 0;
    uint64_t marked = 0;
    uint64_t quoted = 0;
    for (;; at -= 64, inside = UINT64_MAX) {
        const struct marks marks = marks_of(text + at, 64);
        const uint64_t content = marks.content & inside;
        const size_t top = highest_bit(content | 1);
        const uint64_t has_content = -(uint64_t)(content != 0);
        const uint64_t is_before_end = -(uint64_t)(end != 0);
        marked |=
            marks.marked & ((UINT64_MAX >> (63 - top) & has_content) | is_before_end) & inside;
        quoted |= json ? 0 : marks.quoted & inside;
        end = max_size(end, (at + top + 1) & has_content);
        if (at == 0)
            return (struct text_scan){end, marked != 0, quoted != 0};
    }
}

static ALWAYS_INLINE void copy_text(uint8_t *out, const uint8_t *text, size_t size)
{
    if (__builtin_constant_p(size) && size <= 16) {
        memcpy(out, text, 16);
        return;
    }
    const size_t step = __builtin_constant_p(size) ? size : 64;
    size_t at = 0;
    do {
        UNROLL
        for (size_t i = 0; i < step; i += WIDTH)
            store_vector(out + at + i, load_vector(text + at + i));
    } while ((at += step) < size);
}

#endif

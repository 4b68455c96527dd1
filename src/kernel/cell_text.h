/*
 * Text cells on vectors. The byte map has already sorted the characters, so that one addition
 * gives a top bit to each byte that is no padding, and another to each mark. The highest bit of the
 * first kind gives the trimmed length.
 *
 * The including file defines WIDTH, u8x16, top_bits_16(), top_bits() and equal_bits().
 */
#ifndef XLAT_KERNEL_CELL_TEXT_H
#define XLAT_KERNEL_CELL_TEXT_H

#include "kernel/cell_lanes.h"
#include "kernel/vector.h"

/* A bit for each byte, the first lowest. */
struct marks {
    uint64_t content; /* it is no padding */
    uint64_t marked;
    uint64_t commas;
};

static ALWAYS_INLINE u8v repeated(const struct cell_rules *rules, enum repeated_byte which)
{
    /* Given the array itself, Clang 14 crashes under UBSan. */
    return load_vector(__builtin_assume_aligned(&rules->repeated[which][0], 64));
}

static ALWAYS_INLINE struct marks marks_of(const struct cell_rules *rules, const uint8_t *text,
                                           size_t size)
{
    if (size == 16) {
        const u8x16 bytes = load_lanes(text);
        return (struct marks){top_bits_16(bytes + repeated_16(rules, REPEATED_TO_CONTENT)),
                              top_bits_16(bytes + repeated_16(rules, REPEATED_TO_MARK)),
                              top_bits_16((u8x16)(bytes == repeated_16(rules, REPEATED_COMMA)))};
    }
    struct marks marks = {0};
    UNROLL
    for (size_t i = 0; i < size; i += WIDTH) {
        const u8v bytes = load_vector(text + i);
        marks.content |= top_bits(bytes + repeated(rules, REPEATED_TO_CONTENT)) << i;
        marks.marked |= top_bits(bytes + repeated(rules, REPEATED_TO_MARK)) << i;
        marks.commas |= equal_bits(bytes, repeated(rules, REPEATED_COMMA)) << i;
    }
    return marks;
}

static ALWAYS_INLINE size_t highest_bit(uint64_t bits)
{
    return 63U ^ (unsigned)__builtin_clzll(bits);
}

static ALWAYS_INLINE uint64_t bits_below(uint64_t bits, size_t count)
{
    return bits & ((UINT64_C(1) << count) - 1);
}

static ALWAYS_INLINE struct text_scan scan_short_text(const struct cell_rules *rules,
                                                      const uint8_t *text, const struct cell *cell,
                                                      size_t size)
{
    const struct marks marks = marks_of(rules, text, size);
    const size_t length = highest_bit(2 * (marks.content & cell->mask) + 1);
    return (struct text_scan){length, bits_below(marks.marked, length) != 0,
                              (marks.commas & cell->mask) != 0};
}

/* The marks among the first length bytes, or the first 64. */
static ALWAYS_INLINE uint64_t first_marks(const struct cell_rules *rules, const uint8_t *text,
                                          size_t length)
{
    const uint64_t marked = marks_of(rules, text, 64).marked;
    return length < 64 ? bits_below(marked, length) : marked;
}

/* Of the blocks of a long text so far. */
struct blocks {
    u8v marked, commas;
    uint64_t content; /* of the last that has any */
    size_t at;        /* of that one */
};

static ALWAYS_INLINE void add_block(struct blocks *blocks, const struct cell_rules *rules,
                                    const uint8_t *text, size_t at)
{
    uint64_t content = 0;
    UNROLL
    for (size_t i = 0; i < 64; i += WIDTH) {
        const u8v bytes = load_vector(text + at + i);
        content |= top_bits(bytes + repeated(rules, REPEATED_TO_CONTENT)) << i;
        blocks->marked |= bytes + repeated(rules, REPEATED_TO_MARK);
        blocks->commas |= (u8v)(bytes == repeated(rules, REPEATED_COMMA));
    }
    const uint64_t has_content = -(uint64_t)(content != 0);
    blocks->content = content | (blocks->content & ~has_content);
    blocks->at = max_size(blocks->at, at & (size_t)has_content);
}

/* The last block overlaps the one before it, so none needs a mask. */
static ALWAYS_INLINE struct text_scan scan_long_text(const struct cell_rules *rules,
                                                     const uint8_t *text, size_t length,
                                                     bool keeps_blanks)
{
    struct blocks blocks = {.at = 0};
    add_block(&blocks, rules, text, 0);
    for (size_t at = 64; at + 64 < length; at += 64)
        add_block(&blocks, rules, text, at);
    add_block(&blocks, rules, text, length - 64);
    const size_t trimmed = blocks.at + highest_bit(blocks.content | 1) + (blocks.content != 0);
    struct text_scan scan = {keeps_blanks ? length : trimmed, false, top_bits(blocks.commas) != 0};
    /* The marks may be only the 00 of padding. */
    for (size_t at = 0; UNLIKELY(top_bits(blocks.marked)) && at < scan.length; at += 64)
        scan.has_marks |= first_marks(rules, text + at, scan.length - at) != 0;
    return scan;
}

static ALWAYS_INLINE struct text_scan scan_text(const struct cell_rules *rules, const uint8_t *text,
                                                size_t length, bool keeps_blanks)
{
    if (length >= 64)
        return scan_long_text(rules, text, length, keeps_blanks);
    const struct marks marks = marks_of(rules, text, 64);
    if (!keeps_blanks)
        length = highest_bit(2 * bits_below(marks.content, length) + 1);
    return (struct text_scan){length, bits_below(marks.marked, length) != 0,
                              bits_below(marks.commas, length) != 0};
}

/* By at most 32 bytes, since nearly every wider store would straddle two cache lines. */
static ALWAYS_INLINE void copy_text(uint8_t *out, const uint8_t *text, size_t size)
{
    typedef uint8_t piece
        __attribute__((vector_size(WIDTH < 32 ? WIDTH : 32), aligned(1), may_alias));
    if (__builtin_constant_p(size) && size <= 16) {
        memcpy(out, text, 16);
        return;
    }
    const size_t step = __builtin_constant_p(size) ? size : 64;
    size_t at = 0;
    do {
        UNROLL
        for (size_t i = 0; i < step; i += sizeof(piece))
            *(piece *)(out + at + i) = *(const piece *)(text + at + i);
    } while ((at += step) < size);
}

#endif

/* How an encoding spells the few characters that give text its lines. */
#ifndef XLAT_FRAMING_SPELLING_H
#define XLAT_FRAMING_SPELLING_H

#include <string.h>

#include "base/compiler.h"
#include "kernel/set.h"

enum { LONGEST_CODE = 4, SHIFT_OUT = 0x0E, SHIFT_IN = 0x0F };

struct code {
    uint8_t bytes[LONGEST_CODE];
    uint8_t size; /* 0 if the encoding has none */
};

struct spelling {
    struct code blank; /* its size is that of a code unit */
    struct code line_feed, carriage_return, next_line;
    struct code substitute, end_of_file;
    struct code mark; /* that is not text at the start of an input */
    bool ebcdic;
    bool has_shifts;
    bool has_modes;   /* as ISO 2022: what a byte means depends on escapes before it */
    size_t telling;   /* the place in a code unit of the byte that tells a line end */
    xlat_set endings; /* the values of that byte */
};

/* The bytes from at to next end a line. Both are the text's size if nothing does. */
struct line_end {
    size_t at, next;
};

static inline bool starts_with(const uint8_t *bytes, size_t size, const struct code *code)
{
    return code->size > 0 && code->size <= size && memcmp(bytes, code->bytes, code->size) == 0;
}

/* The size of the line end that the bytes start with, or 0. CR and LF count as two. */
static inline size_t line_end_size(const struct spelling *spelling, const uint8_t *bytes,
                                   size_t size)
{
    if (starts_with(bytes, size, &spelling->line_feed) ||
        starts_with(bytes, size, &spelling->carriage_return))
        return spelling->blank.size;
    return starts_with(bytes, size, &spelling->next_line) ? spelling->next_line.size : 0;
}

static ALWAYS_INLINE struct line_end find_line_end(const struct spelling *spelling,
                                                   const uint8_t *text, size_t size)
{
    const size_t unit = spelling->blank.size;
    for (size_t at = 0; at < size; at++) {
        at += spelling->endings.find(text + at, size - at, &spelling->endings);
        if (at == size)
            break;
        if (LIKELY(unit == 1 && text[at] < 0x80))
            return (struct line_end){at, at + 1};
        if ((at & (unit - 1)) != spelling->telling)
            continue;
        const size_t start = at - spelling->telling;
        const size_t length = line_end_size(spelling, text + start, size - start);
        if (length > 0)
            return (struct line_end){start, start + length};
    }
    return (struct line_end){size, size};
}

#endif

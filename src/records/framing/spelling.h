/* How an encoding spells the few characters that give text its lines. */
#ifndef XLAT_FRAMING_SPELLING_H
#define XLAT_FRAMING_SPELLING_H

#include <string.h>

#include "base/compiler.h"
#include "kernel/places.h"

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
    xlat_places_fn *list_places;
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

/* The line end that has one of the endings at that place; next is 0 if there is none. */
static ALWAYS_INLINE struct line_end line_end_at(const struct spelling *spelling,
                                                 const uint8_t *text, size_t size, size_t at)
{
    const size_t unit = spelling->blank.size;
    if (LIKELY(unit == 1 && text[at] < 0x80))
        return (struct line_end){at, at + 1};
    if ((at & (unit - 1)) != spelling->telling)
        return (struct line_end){0};
    const size_t start = at - spelling->telling;
    const size_t length = line_end_size(spelling, text + start, size - start);
    return (struct line_end){start, length ? start + length : 0};
}

static inline struct line_end find_line_end(const struct spelling *spelling, const uint8_t *text,
                                            size_t size)
{
    for (size_t at = 0; at < size; at++) {
        at += xlat_set_find(text + at, size - at, &spelling->endings);
        const struct line_end end =
            at < size ? line_end_at(spelling, text, size, at) : (struct line_end){0};
        if (end.next > 0)
            return end;
    }
    return (struct line_end){size, size};
}

enum { SCANNED_AT_ONCE = 2048 };

/* For one line end after another. A search for each would have to wait for the one before. */
struct line_scan {
    const struct spelling *spelling;
    const uint8_t *text;
    size_t size;
    uint16_t *places;  /* SCANNED_AT_ONCE + 1 of them */
    size_t start, end; /* of the text that they are in */
    size_t taken, count;
};

/* The first that starts at or after from, which never goes back. */
static ALWAYS_INLINE struct line_end next_line_end(struct line_scan *scan, size_t from)
{
    const struct spelling *spelling = scan->spelling;
    for (;;) {
        while (UNLIKELY(scan->taken == scan->count)) {
            if (scan->end == scan->size)
                return (struct line_end){scan->size, scan->size};
            scan->start = scan->end;
            scan->end = min_size(scan->start + SCANNED_AT_ONCE, scan->size);
            scan->taken = 0;
            scan->count = spelling->list_places(scan->places, scan->text + scan->start,
                                                scan->end - scan->start, &spelling->endings);
        }
        const size_t at = scan->start + scan->places[scan->taken++];
        const struct line_end end = line_end_at(spelling, scan->text, scan->size, at);
        if (end.next > from)
            return end;
    }
}

#endif

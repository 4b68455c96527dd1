/* What follows the text of a field: blanks, 00 bytes, or in a graphic field wide blanks. */
#ifndef XLAT_RECORDS_PADDING_H
#define XLAT_RECORDS_PADDING_H

#include "base/compiler.h"
#include "base/endian.h"
#include "records/plan/fitting.h"

/* Padding as a word, with its first byte lowest. */
static inline uint64_t blanks_of(const struct field_encoding *encoding)
{
    return load_le64(encoding->blanks);
}

/* In GSM, byte 00 is a letter. */
static inline bool has_low_values(const struct field_encoding *encoding)
{
    return encoding->characters[0] == 0 || encoding->characters[0] == UNDEFINED_BYTE;
}

static inline size_t whole_units(size_t length, size_t unit)
{
    return (length + unit - 1) & ~(unit - 1);
}

/* length is a multiple of the unit. */
static ALWAYS_INLINE size_t length_without(uint64_t padding, const uint8_t *bytes, size_t length,
                                           size_t unit)
{
    for (; length >= sizeof padding; length -= sizeof padding) {
        const uint64_t other = load_le64(bytes + length - sizeof padding) ^ padding;
        if (other)
            return whole_units(length - (size_t)__builtin_clzll(other) / 8, unit);
    }
    while (length > 0 && bytes[length - 1] == (uint8_t)(padding >> 8 * (length - 1)))
        length--;
    return whole_units(length, unit);
}

static inline size_t length_before(struct short_bytes end, const uint8_t *bytes, size_t length)
{
    const bool ends_so =
        length >= end.length && memcmp(bytes + length - end.length, end.at, end.length) == 0;
    return ends_so ? length - end.length : length;
}

/* Without any mix of blanks, 00 bytes and, if asked, wide blanks. */
static inline size_t length_of_text(const struct field_encoding *encoding, const uint8_t *bytes,
                                    size_t length, bool graphic)
{
    if (length & (encoding->unit - 1U))
        return length;
    size_t before;
    do {
        before = length;
        length = length_without(blanks_of(encoding), bytes, length, encoding->unit);
        if (has_low_values(encoding))
            length = length_without(0, bytes, length, encoding->unit);
        if (graphic)
            length = length_before(encoding->wide_blank, bytes, length);
    } while (length < before);
    return length;
}

static ALWAYS_INLINE void fill(uint8_t *bytes, size_t length, uint64_t padding)
{
    if (padding == (padding >> 8 | padding << 56)) {
        memset(bytes, (uint8_t)padding, length);
        return;
    }
    size_t i = 0;
    for (; i + sizeof padding <= length; i += sizeof padding)
        store_le64(bytes + i, padding);
    for (; i < length; i++, padding >>= 8)
        bytes[i] = (uint8_t)padding;
}

/* Narrow blanks take the last bytes if these are too few for a wide one. */
static inline void fill_with_wide_blanks(uint8_t *bytes, size_t length,
                                         const struct field_encoding *encoding)
{
    const struct short_bytes blank = encoding->wide_blank;
    size_t i = 0;
    for (; i + sizeof blank.at <= length; i += blank.length)
        memcpy(bytes + i, blank.at, sizeof blank.at);
    if (i + blank.length <= length) {
        memcpy(bytes + i, blank.at, blank.length);
        i += blank.length;
    }
    fill(bytes + i, length - i, blanks_of(encoding));
}

#endif

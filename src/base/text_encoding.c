#include "base/text_encoding.h"

#include <string.h>

#include "base/ascii.h"
#include "base/utf8.h"

enum { CTRL_Z = 0x1A, NO_BREAK_SPACE = 0xA0, BOM = 0xFEFF, REPLACEMENT = 0xFFFD };

/* ---- EBCDIC ---- */

/*
 * A file does not say which page it is in, and need not: the grammars keep to what the pages have
 * in common. So this is no page of the catalogue. It is 037, and besides has the brackets of 1047,
 * the line end 15, and the 0A and 1A that a PC appends.
 */
/* clang-format off */
static const uint8_t from_ebcdic[256] = {
    0x00, 0x01, 0x02, 0x03, 0x9C, 0x09, 0x86, 0x7F, 0x97, 0x8D, 0x0A, 0x0B, 0x0C, 0x0D, 0x0E, 0x0F,
    0x10, 0x11, 0x12, 0x13, 0x9D, 0x0A, 0x08, 0x87, 0x18, 0x19, 0x1A, 0x8F, 0x1C, 0x1D, 0x1E, 0x1F,
    0x80, 0x81, 0x82, 0x83, 0x84, 0x0A, 0x17, 0x1B, 0x88, 0x89, 0x8A, 0x8B, 0x8C, 0x05, 0x06, 0x07,
    0x90, 0x91, 0x16, 0x93, 0x94, 0x95, 0x96, 0x04, 0x98, 0x99, 0x9A, 0x9B, 0x14, 0x15, 0x9E, 0x1A,
    0x20, 0xA0, 0xE2, 0xE4, 0xE0, 0xE1, 0xE3, 0xE5, 0xE7, 0xF1, 0xA2, 0x2E, 0x3C, 0x28, 0x2B, 0x7C,
    0x26, 0xE9, 0xEA, 0xEB, 0xE8, 0xED, 0xEE, 0xEF, 0xEC, 0xDF, 0x21, 0x24, 0x2A, 0x29, 0x3B, 0xAC,
    0x2D, 0x2F, 0xC2, 0xC4, 0xC0, 0xC1, 0xC3, 0xC5, 0xC7, 0xD1, 0xA6, 0x2C, 0x25, 0x5F, 0x3E, 0x3F,
    0xF8, 0xC9, 0xCA, 0xCB, 0xC8, 0xCD, 0xCE, 0xCF, 0xCC, 0x60, 0x3A, 0x23, 0x40, 0x27, 0x3D, 0x22,
    0xD8, 0x61, 0x62, 0x63, 0x64, 0x65, 0x66, 0x67, 0x68, 0x69, 0xAB, 0xBB, 0xF0, 0xFD, 0xFE, 0xB1,
    0xB0, 0x6A, 0x6B, 0x6C, 0x6D, 0x6E, 0x6F, 0x70, 0x71, 0x72, 0xAA, 0xBA, 0xE6, 0xB8, 0xC6, 0xA4,
    0xB5, 0x7E, 0x73, 0x74, 0x75, 0x76, 0x77, 0x78, 0x79, 0x7A, 0xA1, 0xBF, 0xD0, 0x5B, 0xDE, 0xAE,
    0x5E, 0xA3, 0xA5, 0xB7, 0xA9, 0xA7, 0xB6, 0xBC, 0xBD, 0xBE, 0x5B, 0x5D, 0xAF, 0x5D, 0xB4, 0xD7,
    0x7B, 0x41, 0x42, 0x43, 0x44, 0x45, 0x46, 0x47, 0x48, 0x49, 0xAD, 0xF4, 0xF6, 0xF2, 0xF3, 0xF5,
    0x7D, 0x4A, 0x4B, 0x4C, 0x4D, 0x4E, 0x4F, 0x50, 0x51, 0x52, 0xB9, 0xFB, 0xFC, 0xF9, 0xFA, 0xFF,
    0x5C, 0xF7, 0x53, 0x54, 0x55, 0x56, 0x57, 0x58, 0x59, 0x5A, 0xB2, 0xD4, 0xD6, 0xD2, 0xD3, 0xD5,
    0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39, 0xB3, 0xDB, 0xDC, 0xD9, 0xDA, 0x9F,
};
/* clang-format on */

/* The blank, digits and punctuation of ASCII, which are controls in EBCDIC. */
static bool betrays_ascii(uint8_t byte)
{
    return byte >= ' ' && byte <= '>' && from_ebcdic[byte] != '\n';
}

static bool is_usual_in_ebcdic(uint8_t byte)
{
    const uint8_t c = from_ebcdic[byte];
    return ascii_is_space(c) || ascii_is_graphic(c) || c == NO_BREAK_SPACE;
}

static bool is_utf8(const char *text, size_t size)
{
    for (size_t at = 0, length; at < size; at += length) {
        uint32_t c;
        length = read_utf8_or_byte(text + at, text + size, &c);
        if (length == 1 && c >= 0x80)
            return false;
    }
    return true;
}

/* The start weighs most, since a comment may hold anything but only after its mark. */
bool xlat_text_is_ebcdic(const void *bytes, size_t size)
{
    enum { START = 4, BYTES_FOR_A_STRAY = 50 };
    const uint8_t *text = bytes;
    size_t seen = 0, usual = 0, strays = 0;
    for (size_t i = 0; i < size; i++) {
        const uint8_t c = from_ebcdic[text[i]];
        if (c == '\n' || c == '\r' || c == CTRL_Z)
            continue;
        if ((seen == 0 && !is_usual_in_ebcdic(text[i])) || (seen < START && betrays_ascii(text[i])))
            return false;
        seen++;
        usual += is_usual_in_ebcdic(text[i]);
        strays += betrays_ascii(text[i]);
    }
    return usual > seen / 2 && strays <= seen / BYTES_FOR_A_STRAY && !is_utf8(bytes, size);
}

/* ---- UTF-16 and UTF-32 ---- */

struct encoding {
    size_t width; /* of a code unit */
    bool big_endian;
};

static uint32_t unit_at(const uint8_t *bytes, struct encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/*
 * With no BOM, the text must start with an ASCII character and then have a line end or be mostly
 * ASCII. Eight-bit text cannot pass for that, even with NULs in its comments.
 */
static bool is_encoded_as(struct encoding encoding, const uint8_t *bytes, size_t size)
{
    const size_t count = size / encoding.width;
    const uint32_t first = count > 0 ? unit_at(bytes, encoding) : 0;
    if (first == 0 || first > 0x7F)
        return first == BOM;
    size_t ascii = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t unit = unit_at(bytes + i * encoding.width, encoding);
        if (unit == '\n' || unit == '\r')
            return true;
        ascii += unit > 0 && unit <= 0x7F;
    }
    return ascii > count / 2;
}

static struct encoding detect_encoding(const uint8_t *bytes, size_t size)
{
    /* UTF-32 comes first, since its BOM starts as that of UTF-16 does. */
    static const struct encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (is_encoded_as(wide[i], bytes, size))
            return wide[i];
    }
    return (struct encoding){1, false};
}

/* What is malformed becomes U+FFFD, which a comment may hold and any parser refuses elsewhere. */
static size_t wide_to_utf8(char *text, const uint8_t *bytes, size_t size, struct encoding encoding)
{
    const size_t width = encoding.width;
    size_t length = 0;
    size_t at = 0;
    for (; at + width <= size; at += width) {
        uint32_t c = unit_at(bytes + at, encoding);
        const uint32_t next = at + 2 * width <= size ? unit_at(bytes + at + width, encoding) : 0;
        if (c >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            c = 0x10000 + ((c & 0x3FF) << 10 | (next & 0x3FF));
            at += width;
        } else if (c >> 11 == 0xD800 >> 11 || c > 0x10FFFF) {
            c = REPLACEMENT;
        }
        length += write_utf8(text + length, c);
    }
    /* DOS tools append Ctrl-Z as one byte, whatever the encoding. */
    if (at < size && !(at + 1 == size && bytes[at] == CTRL_Z))
        length += write_utf8(text + length, REPLACEMENT);
    return length;
}

size_t xlat_text_decode(char *text, const void *bytes, size_t size)
{
    const uint8_t *source = bytes;
    const struct encoding encoding = detect_encoding(source, size);
    if (encoding.width > 1)
        return wide_to_utf8(text, source, size, encoding);
    if (xlat_text_is_ebcdic(source, size)) {
        for (size_t i = 0; i < size; i++)
            text[i] = (char)from_ebcdic[source[i]];
    } else if (size > 0) {
        memcpy(text, source, size);
    }
    return size;
}

/* What the operations on text need to know about a conversion. The data suits every kernel. */
#ifndef XLAT_KERNEL_TEXT_TABLES_H
#define XLAT_KERNEL_TEXT_TABLES_H

#include "kernel/map.h"
#include "kernel/utf.h"

enum text_form { FORM_PAGE, FORM_UTF8, FORM_UTF16 };

/*
 * Byte shuffles that close the gaps in eight characters, for kernels with no compress instruction.
 * Each is indexed by a mask with a bit for each character.
 */
struct gap_shuffles {
    /* Of 16 bytes, all at odd positions, and the one at 2 * i if bit i is set. */
    alignas(16) uint8_t pairs[256][16];
    /* The byte at i if bit i is set, from either half of 16. Spare entries allow a 16-byte load. */
    uint8_t kept[2][256 + 1][8];
    uint8_t count[256]; /* of the set bits */
};

/*
 * Most text in a page stays within ASCII and one other aligned run of 128 code points, the page's
 * home: U+0080 for Latin-1 letters, U+0380 for Greek, U+0400 for Cyrillic. Such a character has a
 * one-byte code, which is its low seven bits, with the top bit set if it is not ASCII. One lookup
 * leads from a page's byte to the code or back, and the rest is arithmetic.
 */
struct text_tables {
    struct gap_shuffles shuffles;
    enum text_form from, to;
    uint16_t home;

    /* From a byte to its code if the page is the source, else from a code to its byte. */
    xlat_map home_map;
    /*
     * What home_map gives where there is no answer. If it has an answer for everything, this is a
     * rare one, which then merely takes the long way.
     */
    uint8_t away;

    /* From a page. An undefined byte reads as U+001A. */
    xlat_map high, low; /* the two bytes of the code point */
    uint32_t utf8[256]; /* the first byte lowest, and the length in the top byte */

    /* To a page: a map of low bytes for each high byte. Only U+0000 rightly gives 0. */
    uint8_t row_of[256];
    const xlat_map *rows;
};

/* The page's byte for a character of the Basic Multilingual Plane, or -1. */
static inline int byte_of_character(const struct text_tables *tables, uint32_t code_point)
{
    const uint8_t byte = tables->rows[tables->row_of[code_point >> 8]].table[code_point & 0xFF];
    return byte != 0 || code_point == 0 ? byte : -1;
}

#endif

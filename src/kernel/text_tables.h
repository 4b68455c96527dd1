/* What the operation on text needs to know about a conversion. The data suits every kernel. */
#ifndef XLAT_KERNEL_TEXT_TABLES_H
#define XLAT_KERNEL_TEXT_TABLES_H

#include <xlat/text.h>

#include "kernel/map.h"
#include "kernel/utf.h"

enum text_form { FORM_PAGE, FORM_UTF8, FORM_UTF16 };

enum {
    UNICODE_SUBSTITUTE = 0x1A,
    LATIN_LEAD = 0xC3, /* in UTF-8, of U+00C0 to U+00FF: the letters of Latin-1 */
    NOT_LATIN = 0xFF
};

/*
 * Byte shuffles that close the gaps in eight characters, for kernels with no compress instruction.
 * Each is indexed by a mask with a bit for each character.
 */
struct gap_shuffles {
    /* Of 16 bytes, all at odd positions, and the one at 2 * i if bit i is set. */
    alignas(16) uint8_t pairs[256][16];
    /* The byte at i if bit i is clear, from either half of 16. Spare entries allow a 16-byte load.
     */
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
    /* From a byte to its code, from a code to its byte, or from one page's byte to the other's. */
    xlat_map home_map;
    /* From a byte to the two of its code point. A lost one gives a surrogate over the substitute.
     */
    xlat_map high, low;
    /* To UTF-8: the last byte of ASCII or of a letter of Latin-1, else NOT_LATIN. */
    alignas(64) uint8_t latin[256];
    struct shortcut to_ascii; /* to UTF-8: the character, or above 7F if it is not ASCII */
    struct gap_shuffles shuffles;

    enum text_form from, to;
    xlat_on_loss on_loss;
    uint8_t substitute; /* of a target page */

    uint16_t home;
    bool has_holes; /* home_map lacks an answer somewhere, */
    uint8_t away;   /* and gives this there, and nowhere else */
    /* In 256ths: text with no more outside ASCII is for the method of text_sparse.h. */
    unsigned sparse_share; /* 0 if the page is not */
    bool extends_ascii;    /* its bytes below 80 are ASCII, and no others are */

    /* If all the page's bytes but one have a code, as in the euro pages: that one. Else 0. */
    uint16_t guest;
    uint8_t guest_byte;

    /* From a page. */
    bool can_lose;
    bool lost[256]; /* the byte is undefined, or the target lacks its character */
    /*
     * The byte's character or the substitute: as the target's byte, as a UTF-16 unit, or as UTF-8
     * with the first byte lowest and the length in the top byte.
     */
    uint32_t encoded[256];
    int8_t more_bytes[256]; /* its length in UTF-8 less one, or -1 if it is lost */

    /* From Unicode to a page: a map of low bytes for each high byte. Only U+0000 rightly gives 0.
     */
    uint8_t row_of[256]; /* row 0 is empty */
    const xlat_map *rows;
    int second_home; /* the commonest high byte of the letters and signs away from home, or -1 */

    /*
     * From UTF-8 to a page: a verdict on each byte, by the one before it. Its low byte is the
     * output. Its high byte is 1 for the second of two, whose output replaces what the lead gave.
     * It is negative for all else: a fault, a loss, or a character of more than two bytes.
     */
    const int16_t *verdicts_after[256];
};

/* The page's byte for a character of the Basic Multilingual Plane, or -1. */
static inline int byte_of_character(const struct text_tables *tables, uint32_t code_point)
{
    const uint8_t byte = tables->rows[tables->row_of[code_point >> 8]].table[code_point & 0xFF];
    return byte != 0 || code_point == 0 ? byte : -1;
}

#endif

/* Opening ICU's converters, and reporting its failures. */
#ifndef XLAT_UES_ICU_H
#define XLAT_UES_ICU_H

#include <unicode/ucnv.h>
#include <xlat/error.h>

enum { ICU_LONGEST_CHARACTER = 16 };

/* The converter stops at bytes that are no character, and at a character that has no bytes. */
xlat_status xlat_icu_open(UConverter **converter, const char *icu_name, xlat_error *error);

/* The bytes that a character takes as a text of its own; 0 if the encoding lacks it. */
size_t xlat_icu_encode(char bytes[ICU_LONGEST_CHARACTER], UConverter *converter, UChar character);

static inline size_t xlat_icu_length(UConverter *converter, UChar character)
{
    char unused[ICU_LONGEST_CHARACTER];
    return xlat_icu_encode(unused, converter, character);
}

/*
 * Gives the character of each byte by itself, or FFFF. Returns whether it is a single-byte page:
 * one in which each byte is one UChar or none.
 */
bool xlat_icu_read_bytes(uint16_t characters[256], UConverter *converter);

/* Describes a failure of ICU that the data did not cause. */
xlat_status xlat_fail_icu(UErrorCode code, xlat_error *error);

#endif

/* An encoding of libxlat or of ICU, found by name. */
#ifndef XLAT_UES_ENCODING_H
#define XLAT_UES_ENCODING_H

#include <xlat/ues.h>

#include "base/endian.h"
#include "records/plan/fitting.h"
#include "ues/icu.h"

/* ICU's UChar, as libxlat names it. */
#define HOST_UTF16 (HOST_IS_BIG_ENDIAN ? "utf-16be" : "utf-16le")

enum { SHIFT_OUT = 0x0E, SHIFT_IN = 0x0F, IDEOGRAPHIC_SPACE = 0x3000 };

static inline bool is_shift(uint8_t byte)
{
    return byte == SHIFT_OUT || byte == SHIFT_IN;
}

struct encoding {
    char name[XLAT_ENCODING_NAME_SIZE];     /* the usual one */
    char icu_name[XLAT_ENCODING_NAME_SIZE]; /* empty for an encoding of libxlat */
    struct field_encoding field;            /* its unit is 0 if blanks cannot pad a field */
    UConverterType icu_type;                /* UCNV_UNSUPPORTED_CONVERTER for libxlat's */
    bool is_half;       /* the double bytes of ICU's shifted page, with no shift codes */
    bool is_japanese;   /* and has double bytes */
    bool is_unicode;    /* it has every code point */
    bool is_for_fields; /* each call is a whole value, in which U+FEFF is text */
    UChar blank;        /* what values are padded with */
};

xlat_status xlat_encoding_find(struct encoding *encoding, const char *name, xlat_error *error);

static inline bool encoding_is_built_in(const struct encoding *encoding)
{
    return encoding->icu_name[0] == '\0';
}

/* Whether shift-out and shift-in enclose its double bytes. */
static inline bool encoding_is_shifted(const struct encoding *encoding)
{
    return encoding->icu_type == UCNV_EBCDIC_STATEFUL && !encoding->is_half;
}

static inline bool encoding_has_only_pairs(const struct encoding *encoding)
{
    return encoding->icu_type == UCNV_DBCS || encoding->is_half;
}

static inline bool encoding_is_utf16(const struct encoding *encoding)
{
    return encoding_is_built_in(encoding) && encoding->field.unit == 2;
}

/* Whether it is the UTF-16 whose byte order mark gives the order. */
static inline bool encoding_has_mark(const struct encoding *encoding)
{
    return strcmp(encoding->name, "utf-16") == 0;
}

/*
 * Gives the character that a single-byte page of ICU writes as each byte, or UNDEFINED_BYTE. False
 * if that does not tell all, since ICU also writes other characters.
 */
bool xlat_page_read_back(uint16_t characters[256], const struct encoding *encoding);

/* False unless the encoding is a single-byte page with that character. */
bool xlat_page_holds(const struct encoding *encoding, UChar character);

#endif

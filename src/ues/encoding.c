/* What the other parts need to know of an encoding, asked of libxlat or ICU once. */
#include "ues/encoding.h"

#include <string.h>

#include "base/error.h"
#include "ues/names.h"

enum { IDEOGRAPHIC_SPACE = 0x3000, EBCDIC_BLANK = 0x40, ESCAPE_LENGTH = 3 };

bool xlat_page_holds(const struct encoding *encoding, UChar character)
{
    if (!encoding->field.single_byte || character == UNDEFINED_BYTE)
        return false;
    for (size_t b = 0; b < 256; b++) {
        if (encoding->field.characters[b] == character)
            return true;
    }
    return false;
}

/* Returns whether it is a single-byte page: one in which each byte is one UChar or none. */
static bool read_characters(uint16_t characters[256], UConverter *converter)
{
    bool single_byte = ucnv_getMaxCharSize(converter) == 1;
    for (size_t b = 0; b < 256; b++) {
        const uint8_t byte = (uint8_t)b;
        UChar text[8];
        UErrorCode code = U_ZERO_ERROR;
        const int32_t length =
            ucnv_toUChars(converter, text, COUNT_OF(text), (const char *)&byte, 1, &code);
        single_byte &= U_FAILURE(code) || length == 1;
        characters[b] = U_SUCCESS(code) && length == 1 ? text[0] : UNDEFINED_BYTE;
    }
    return single_byte;
}

/* Whether a whole value may be followed by blanks, and trailing blanks be told by their bytes. */
static bool can_be_padded(const UConverter *converter)
{
    switch (ucnv_getType(converter)) {
    case UCNV_SBCS:
    case UCNV_DBCS:
    case UCNV_MBCS:
    case UCNV_EBCDIC_STATEFUL:
    case UCNV_CESU8:
    case UCNV_UTF16_BigEndian:
    case UCNV_UTF16_LittleEndian:
    case UCNV_UTF32_BigEndian:
    case UCNV_UTF32_LittleEndian:
    case UCNV_ISO_2022:
        return true;
    default:
        return false;
    }
}

/* A page of double bytes alone has only the wide blank. A header or BOM rules a blank out. */
static void read_blank(struct encoding *encoding, UConverter *converter)
{
    if (ucnv_getType(converter) == UCNV_DBCS)
        encoding->blank = IDEOGRAPHIC_SPACE;
    struct field_encoding *field = &encoding->field;
    char bytes[16];
    UErrorCode code = U_ZERO_ERROR;
    const int32_t length =
        ucnv_fromUChars(converter, bytes, sizeof bytes, &encoding->blank, 1, &code);
    if (U_FAILURE(code) || length != ucnv_getMinCharSize(converter) || length == 3 ||
        !can_be_padded(converter))
        return;
    set_blank(field, bytes, (size_t)length);
    field->ebcdic = field->blanks[0] == EBCDIC_BLANK;
}

/* How the wide blank is written shows whether double bytes need shift codes, and which. */
static void read_wide_blank(struct field_encoding *field, UConverter *converter)
{
    const UChar blank = IDEOGRAPHIC_SPACE;
    char bytes[16];
    UErrorCode code = U_ZERO_ERROR;
    ucnv_setFromUCallBack(converter, UCNV_FROM_U_CALLBACK_STOP, NULL, NULL, NULL, &code);
    const size_t length = (size_t)ucnv_fromUChars(converter, bytes, sizeof bytes, &blank, 1, &code);
    if (U_FAILURE(code) || field->unit == 0)
        return;
    const UConverterType type = ucnv_getType(converter);
    const bool shifts = type == UCNV_EBCDIC_STATEFUL || type == UCNV_ISO_2022;
    struct short_bytes *found = shifts ? &field->shift_in : &field->wide_blank;
    found->length = (uint8_t)(!shifts ? length : bytes[length - 1] == SHIFT_IN ? 1 : ESCAPE_LENGTH);
    memcpy(found->at, bytes + length - found->length, found->length);
}

static xlat_status ask_icu(struct encoding *encoding, xlat_error *error)
{
    UConverter *converter;
    const xlat_status status = xlat_icu_open(&converter, encoding->icu_name, error);
    if (status != XLAT_OK)
        return status;
    memcpy(encoding->field.name, encoding->name, sizeof encoding->name);
    encoding->field.single_byte = read_characters(encoding->field.characters, converter);
    read_blank(encoding, converter);
    read_wide_blank(&encoding->field, converter);
    ucnv_close(converter);
    return XLAT_OK;
}

xlat_status xlat_encoding_find(struct encoding *encoding, const char *name, xlat_error *error)
{
    _Static_assert(ENCODING_NAME_SIZE == XLAT_ENCODING_NAME_SIZE, "names are copied whole");
    *encoding = (struct encoding){.blank = ' '};
    struct encoding_name resolved;
    const xlat_status status = xlat_encoding_resolve(&resolved, name, error);
    if (status != XLAT_OK)
        return status;
    memcpy(encoding->name, resolved.usual, sizeof encoding->name);
    memcpy(encoding->icu_name, resolved.icu, sizeof encoding->icu_name);
    return encoding_is_built_in(encoding)
               ? xlat_field_encoding_find(&encoding->field, encoding->name, error)
               : ask_icu(encoding, error);
}

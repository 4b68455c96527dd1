/* What the other parts need to know of an encoding, asked of libxlat or ICU once. */
#include "ues/encoding.h"

#include <string.h>

#include "base/error.h"
#include "ues/names.h"

enum { IDEOGRAPHIC_SPACE = 0x3000, EBCDIC_BLANK = 0x40 };

bool xlat_page_holds(const struct encoding *encoding, UChar character)
{
    if (!encoding->field.single_byte || character == UNDEFINED_BYTE)
        return false;
    for (size_t b = 0; b < 256; b++) {
        if (encoding->characters[b] == character)
            return true;
    }
    return false;
}

/* False unless each byte is one UChar or none. */
static bool read_characters(UChar characters[256], UConverter *converter)
{
    if (ucnv_getMaxCharSize(converter) != 1)
        return false;
    for (size_t b = 0; b < 256; b++) {
        const uint8_t byte = (uint8_t)b;
        UChar text[8];
        UErrorCode code = U_ZERO_ERROR;
        const int32_t length =
            ucnv_toUChars(converter, text, COUNT_OF(text), (const char *)&byte, 1, &code);
        if (U_SUCCESS(code) && length != 1)
            return false;
        characters[b] = U_SUCCESS(code) ? text[0] : UNDEFINED_BYTE;
    }
    return true;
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

static xlat_status ask_icu(struct encoding *encoding, xlat_error *error)
{
    UConverter *converter;
    const xlat_status status = xlat_icu_open(&converter, encoding->icu_name, error);
    if (status != XLAT_OK)
        return status;
    memcpy(encoding->field.name, encoding->name, sizeof encoding->name);
    encoding->field.single_byte = read_characters(encoding->characters, converter);
    read_blank(encoding, converter);
    ucnv_close(converter);
    return XLAT_OK;
}

static xlat_status ask_libxlat(struct encoding *encoding, xlat_error *error)
{
    const xlat_page *page;
    if (xlat_page_find(&page, encoding->name, NULL) == XLAT_OK) {
        for (size_t b = 0; b < 256; b++) {
            const int32_t character = xlat_page_decode(page, (uint8_t)b);
            encoding->characters[b] = character < 0 ? UNDEFINED_BYTE : (UChar)character;
        }
    }
    return xlat_field_encoding_find(&encoding->field, encoding->name, error);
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
    return encoding_is_built_in(encoding) ? ask_libxlat(encoding, error) : ask_icu(encoding, error);
}

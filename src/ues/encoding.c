/* What the other parts need to know of an encoding, asked of libxlat or ICU once. */
#include "ues/encoding.h"

#include <string.h>
#include <unicode/uset.h>

#include "base/error.h"
#include "ues/names.h"
#include "ues/pivot.h"

enum { EBCDIC_BLANK = 0x40, ESCAPE_LENGTH = 3 };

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

bool xlat_page_read_back(uint16_t characters[256], const struct encoding *encoding)
{
    UConverter *converter;
    if (xlat_icu_open(&converter, encoding->icu_name, NULL) != XLAT_OK)
        return false;
    USet *candidates = uset_openEmpty();
    UErrorCode code = U_ZERO_ERROR;
    ucnv_getUnicodeSet(converter, candidates, UCNV_ROUNDTRIP_AND_FALLBACK_SET, &code);
    for (size_t b = 0; b < 256; b++)
        characters[b] = UNDEFINED_BYTE;
    bool tells_all = U_SUCCESS(code);
    for (int32_t item = 0; tells_all && item < uset_getItemCount(candidates); item++) {
        UChar32 first = 0;
        UChar32 last = -1;
        tells_all = uset_getItem(candidates, item, &first, &last, NULL, 0, &code) == 0 &&
                    last < UNDEFINED_BYTE;
        for (UChar32 character = first; tells_all && character <= last; character++) {
            char bytes[ICU_LONGEST_CHARACTER];
            if (xlat_icu_encode(bytes, converter, (UChar)character) == 0)
                continue;
            characters[(uint8_t)bytes[0]] = (uint16_t)character;
            tells_all = encoding->field.characters[(uint8_t)bytes[0]] == character;
        }
    }
    uset_close(candidates);
    ucnv_close(converter);
    return tells_all;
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
    if (encoding->icu_type == UCNV_DBCS)
        encoding->blank = IDEOGRAPHIC_SPACE;
    struct field_encoding *field = &encoding->field;
    char bytes[ICU_LONGEST_CHARACTER];
    const size_t length = xlat_icu_encode(bytes, converter, encoding->blank);
    if (length != (size_t)ucnv_getMinCharSize(converter) || length == 3 ||
        !can_be_padded(converter))
        return;
    set_blank(field, bytes, length);
    field->ebcdic = field->blanks[0] == EBCDIC_BLANK;
}

/* How the wide blank is written shows whether double bytes need shift codes, and which. */
static void read_wide_blank(struct encoding *encoding, UConverter *converter)
{
    struct field_encoding *field = &encoding->field;
    char bytes[ICU_LONGEST_CHARACTER];
    const size_t length = xlat_icu_encode(bytes, converter, IDEOGRAPHIC_SPACE);
    if (length == 0 || field->unit == 0)
        return;
    const bool shifts = encoding_is_shifted(encoding) || encoding->icu_type == UCNV_ISO_2022;
    struct short_bytes *found = shifts ? &field->shift_in : &field->wide_blank;
    found->length = (uint8_t)(!shifts ? length : bytes[length - 1] == SHIFT_IN ? 1 : ESCAPE_LENGTH);
    memcpy(found->at, bytes + length - found->length, found->length);
}

static void describe_half(struct encoding *encoding)
{
    struct field_encoding *field = &encoding->field;
    encoding->blank = IDEOGRAPHIC_SPACE;
    field->ebcdic = true;
    field->wide_blank = (struct short_bytes){2, {EBCDIC_BLANK, EBCDIC_BLANK}};
    set_blank(field, field->wide_blank.at, field->wide_blank.length);
    for (size_t b = 0; b < 256; b++)
        field->characters[b] = UNDEFINED_BYTE;
}

/* Chinese and Korean pages have kana too, so only the name tells. */
static bool is_japanese(const char *icu_name)
{
    static const char *const starts[] = {
        "ibm-930_", "ibm-939_",   "ibm-1390_", "ibm-1399_", "ibm-16684_",        "ibm-942_",
        "ibm-943_", "ibm-33722_", "ibm-954_",  "euc-jp",    "ISO_2022,locale=ja"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (strncmp(icu_name, starts[i], strlen(starts[i])) == 0)
            return true;
    }
    return false;
}

static xlat_status ask_icu(struct encoding *encoding, xlat_error *error)
{
    UConverter *converter;
    const xlat_status status = xlat_icu_open(&converter, encoding->icu_name, error);
    if (status != XLAT_OK)
        return status;
    memcpy(encoding->field.name, encoding->name, sizeof encoding->name);
    encoding->icu_type = ucnv_getType(converter);
    encoding->is_japanese = is_japanese(encoding->icu_name);
    encoding->is_unicode = xlat_icu_length(converter, PIVOT_LOST) > 0;
    if (encoding->is_half) {
        describe_half(encoding);
    } else {
        encoding->field.single_byte = xlat_icu_read_bytes(encoding->field.characters, converter);
        read_blank(encoding, converter);
        read_wide_blank(encoding, converter);
    }
    ucnv_close(converter);
    return XLAT_OK;
}

xlat_status xlat_encoding_find(struct encoding *encoding, const char *name, xlat_error *error)
{
    _Static_assert(ENCODING_NAME_SIZE == XLAT_ENCODING_NAME_SIZE, "names are copied whole");
    *encoding = (struct encoding){.blank = ' ', .icu_type = UCNV_UNSUPPORTED_CONVERTER};
    struct encoding_name resolved;
    xlat_status status = xlat_encoding_resolve(&resolved, name, error);
    if (status != XLAT_OK)
        return status;
    memcpy(encoding->name, resolved.usual, sizeof encoding->name);
    memcpy(encoding->icu_name, resolved.icu, sizeof encoding->icu_name);
    encoding->is_half = resolved.is_half;
    if (!encoding_is_built_in(encoding))
        return ask_icu(encoding, error);
    status = xlat_field_encoding_find(&encoding->field, encoding->name, error);
    encoding->is_unicode = !encoding->field.single_byte;
    return status;
}

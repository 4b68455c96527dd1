#include "records/plan/fault.h"

#include "base/error.h"
#include "base/message.h"
#include "records/plan/decimal.h"
#include "records/responses.h"
#include "scalar/decimals.h"
#include "scalar/floats.h"

static bool has_bad_digit(const struct number_style *style, const xlat_field *field,
                          const uint8_t *bytes)
{
    const unsigned form = form_of(field);
    const bool packed = field->format == XLAT_FORMAT_PACKED;
    const size_t sign = form & FORM_NO_SIGN ? field->length : sign_place(form, field->length);
    const size_t start = packed ? 0 : end_of_blanks(style, form, bytes, field->length);
    for (size_t i = start; i < field->length; i++) {
        const unsigned byte = bytes[i];
        const bool digit = packed ? is_digit_pair(byte) : (byte ^ style->zero) <= 9;
        const bool beside_sign = packed ? byte >> 4 <= 9
                                        : (byte & 15) <= 9 || form & FORM_SEPARATE ||
                                              read_zoned_sign(style, FORM_SIGNED, byte);
        if (!(i == sign ? beside_sign : digit))
            return true;
    }
    return false;
}

static bool is_valid(const struct number_style *style, const xlat_field *field,
                     const uint8_t *bytes)
{
    struct decimal value;
    return xlat_decimal_read(&value, style, field, bytes) == DECIMAL_VALID;
}

/* One such byte may be any slip, but two show which family the data is in. */
static bool has_other_digits(const struct number_style *style, const xlat_field *field,
                             const uint8_t *bytes)
{
    const unsigned zero = style->ebcdic ? '0' : 0xF0;
    size_t count = 0;
    for (size_t i = 0; i < field->length; i++)
        count += (bytes[i] ^ zero) <= 9;
    /* One byte may hold the sign. */
    return field->format == XLAT_FORMAT_UNPACKED && count >= 2 && count + 1 >= field->length;
}

static const char *decimal_fault(const struct number_style *style, const xlat_field *field,
                                 const uint8_t *bytes, xlat_hint *hint)
{
    if (is_empty(style, field, bytes)) {
        *hint = XLAT_HINT_ON_EMPTY;
        return *bytes == style->blank ? "is blank"
               : *bytes == 0          ? "is all zero bytes, with no sign"
                                      : "is all FF bytes";
    }
    struct number_style other = *style;
    other.overpunch = !style->overpunch;
    if (is_valid(&other, field, bytes)) {
        *hint = XLAT_HINT_FROM_SIGN;
        return other.overpunch ? "has an overpunched sign" : "has an ASCII sign, not an overpunch";
    }
    xlat_field with_sign = *field;
    with_sign.flags ^= FIELD_UNSIGNED | FIELD_SIGNED;
    if (field->flags & FIELD_UNSIGNED && is_valid(style, &with_sign, bytes))
        return "is negative, but the field is unsigned";
    if (has_other_digits(style, field, bytes))
        return style->ebcdic ? "has ASCII digits, but the input is read as EBCDIC"
                             : "has EBCDIC digits, but the input is read as ASCII";
    return has_bad_digit(style, field, bytes) ? "has a bad digit" : "has a bad sign";
}

static const char *float_name(enum float_family family, size_t length)
{
    static const char *const names[] = {[FAMILY_IBM] = "IBM",
                                        [FAMILY_IEEE] = "IEEE",
                                        [FAMILY_VAX_D] = "VAX D",
                                        [FAMILY_VAX_G] = "VAX G"};
    return is_vax(family) && length == 4 ? "VAX F" : names[family];
}

static xlat_status fail_float(xlat_error *error, const struct record_rules *rules, size_t length,
                              const uint8_t *bytes, const char *hex)
{
    const char *from = float_name(rules->from.floats, length);
    struct real real;
    if (read_float(&real, rules->from.floats, rules->from.big_endian, bytes, length == 4 ? 32 : 64))
        return xlat_fail(error, XLAT_ERR_FIELD, "%s float %s is too large for %s format", from, hex,
                         float_name(rules->to.floats, length));
    if (is_vax(rules->from.floats))
        return xlat_fail(error, XLAT_ERR_FIELD, "%s float %s is a reserved operand", from, hex);
    return xlat_fail(error, XLAT_ERR_FIELD, "%s float %s is %s", from, hex,
                     real.mantissa << 1 ? "not a number (NaN)" : "infinite");
}

xlat_status xlat_fail_number(xlat_error *error, const struct record_rules *rules,
                             const xlat_field *field, const uint8_t *bytes)
{
    char spelled[SPELLED_SIZE(LONGEST_DECIMAL)];
    const char *hex = spell_bytes(spelled, sizeof spelled, bytes, field->length) + 1;
    if (field->format == XLAT_FORMAT_FLOAT) {
        fail_float(error, rules, field->length, bytes, hex);
        xlat_error_set_response(error, RESPONSE_BAD_VALUE);
    } else {
        xlat_hint hint = XLAT_HINT_NONE;
        xlat_fail(error, XLAT_ERR_FIELD, "%s decimal %s %s",
                  field->format == XLAT_FORMAT_PACKED ? "packed" : "unpacked", hex,
                  decimal_fault(&rules->from, field, bytes, &hint));
        xlat_error_set_hint(error, hint);
        xlat_error_set_response(error, form_of(field) & FORM_COBOL ? 0 : RESPONSE_BAD_DECIMAL);
    }
    xlat_error_set_offset(error, 0);
    return XLAT_ERR_FIELD;
}

xlat_status xlat_fail_unmappable(xlat_error *error, const uint8_t *bytes, size_t offset)
{
    xlat_fail(error, XLAT_ERR_UNMAPPABLE, "the target page has no character for byte %02X",
              bytes[offset]);
    xlat_error_set_offset(error, offset);
    return XLAT_ERR_UNMAPPABLE;
}

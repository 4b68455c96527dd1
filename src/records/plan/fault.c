#include "records/plan/fault.h"

#include "base/error.h"
#include "base/message.h"
#include "records/responses.h"
#include "scalar/floats.h"

enum { LONGEST_DECIMAL = 31 };

static bool all_are(const uint8_t *bytes, size_t length, uint8_t byte)
{
    while (length > 0 && bytes[length - 1] == byte)
        length--;
    return length == 0;
}

static bool has_bad_digit(const struct number_style *style, const xlat_field *field,
                          const uint8_t *bytes)
{
    for (size_t i = 0; i < field->length; i++) {
        const bool last = i + 1 == field->length;
        const unsigned high = bytes[i] >> 4;
        const unsigned low = bytes[i] & 15;
        if (field->format == XLAT_FORMAT_PACKED ? high > 9 || (!last && low > 9)
                                                : low > 9 || (!last && high != style->digit_zone))
            return true;
    }
    return false;
}

static const char *decimal_fault(const struct number_style *style, const xlat_field *field,
                                 const uint8_t *bytes)
{
    if (all_are(bytes, field->length, style->ebcdic ? 0x40 : 0x20))
        return "is blank";
    if (all_are(bytes, field->length, 0))
        return "is all zero bytes, with no sign";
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
        xlat_fail(error, XLAT_ERR_FIELD, "%s decimal %s %s",
                  field->format == XLAT_FORMAT_PACKED ? "packed" : "unpacked", hex,
                  decimal_fault(&rules->from, field, bytes));
        xlat_error_set_response(error, RESPONSE_BAD_DECIMAL);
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

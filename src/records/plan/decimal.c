#include "records/plan/decimal.h"

#include "scalar/decimals.h"

static bool add_digit(struct decimal *value, unsigned digit)
{
    value->digits[value->count++] = (uint8_t)digit;
    return digit <= 9;
}

static bool read_packed(struct decimal *value, unsigned form, const uint8_t *src, size_t length)
{
    bool valid = true;
    for (size_t i = 0; i < length; i++) {
        const unsigned low = src[i] & 15;
        valid &= add_digit(value, src[i] >> 4);
        if (i + 1 < length || form & FORM_NO_SIGN) {
            valid &= add_digit(value, low);
        } else {
            valid &= low > 9;
            value->negative = is_minus(low);
        }
    }
    return valid;
}

static bool read_zoned(struct decimal *value, const struct number_style *from, unsigned form,
                       const uint8_t *src, size_t length)
{
    const size_t sign = sign_place(form, length);
    const size_t start = end_of_blanks(from, form, src, length);
    bool valid = true;
    for (size_t i = 0; i < length; i++) {
        if (i == sign && form & FORM_SEPARATE) {
            value->negative = src[i] == from->minus;
            valid &= value->negative || src[i] == from->plus;
        } else if (i < start) {
            add_digit(value, 0);
        } else if (i == sign) {
            const unsigned byte = read_zoned_sign(from, form, src[i]);
            value->negative = is_minus(byte >> 4);
            valid &= add_digit(value, byte & 15) && byte;
        } else {
            valid &= add_digit(value, src[i] ^ from->zero);
        }
    }
    return valid;
}

enum decimal_state xlat_decimal_read(struct decimal *value, const struct number_style *from,
                                     const xlat_field *field, const uint8_t *src)
{
    const unsigned form = form_of(field);
    value->negative = false;
    value->count = 0;
    const bool valid = field->format == XLAT_FORMAT_PACKED
                           ? read_packed(value, form, src, field->length)
                           : read_zoned(value, from, form, src, field->length);
    if (valid && !(value->negative && form & FORM_UNSIGNED))
        return DECIMAL_VALID;
    return is_empty(from, field, src) ? DECIMAL_EMPTY : DECIMAL_INVALID;
}

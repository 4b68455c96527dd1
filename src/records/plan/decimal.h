/* The value of a U or P field. */
#ifndef XLAT_RECORDS_DECIMAL_H
#define XLAT_RECORDS_DECIMAL_H

#include <assert.h>

#include "kernel/records.h"
#include "records/layout/layout.h"

/* In bytes, and in digits. */
enum { LONGEST_DECIMAL = 39 };

enum decimal_state {
    DECIMAL_VALID,
    DECIMAL_EMPTY, /* not valid, and all blanks, all 00 or all FF */
    DECIMAL_INVALID
};

struct decimal {
    bool negative; /* also of a minus zero */
    size_t count;
    uint8_t digits[LONGEST_DECIMAL]; /* 0 to 9, the highest first, with any leading zeros */
};

/* from is a plan's rules.from. The value is set only if the field is valid. */
enum decimal_state xlat_decimal_read(struct decimal *value, const struct number_style *from,
                                     const xlat_field *field, const uint8_t *src);

/* Of a field that is not valid. */
static inline bool is_empty(const struct number_style *from, const uint8_t *src, size_t length)
{
    const uint8_t first = src[0];
    while (length > 1 && src[length - 1] == first)
        length--;
    return length == 1 && (first == from->blank || first == 0 || first == 0xFF);
}

/* The field's flags as enum decimal_form. */
static inline unsigned form_of(const xlat_field *field)
{
    static_assert(FIELD_SIGNED == FORM_SIGNED << 8 && FIELD_UNSIGNED == FORM_UNSIGNED << 8 &&
                      FIELD_SIGN_LEADING == FORM_LEADING << 8 &&
                      FIELD_SIGN_SEPARATE == FORM_SEPARATE << 8 &&
                      FIELD_NO_SIGN == FORM_NO_SIGN << 8,
                  "the flags are the forms, moved up");
    return field->flags >> 8 & (2 * FORM_NO_SIGN - 1);
}

#endif

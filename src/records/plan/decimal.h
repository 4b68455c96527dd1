/* The value of a U or P field. */
#ifndef XLAT_RECORDS_DECIMAL_H
#define XLAT_RECORDS_DECIMAL_H

#include <assert.h>
#include <string.h>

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

/* With no sign to be missed, 00 and a blank are pairs of digits. */
static inline bool is_empty(const struct number_style *from, const xlat_field *field,
                            const uint8_t *src)
{
    const uint8_t first = src[0];
    if (first != 0xFF && (field->flags & FIELD_NO_SIGN || (first != 0 && first != from->blank)))
        return false;
    return memcmp(src, src + 1, field->length - 1) == 0;
}

#endif

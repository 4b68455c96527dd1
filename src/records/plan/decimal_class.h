/* How vectors take a piece that is a decimal. */
#ifndef XLAT_RECORDS_DECIMAL_CLASS_H
#define XLAT_RECORDS_DECIMAL_CLASS_H

#include "scalar/decimals.h"

/* 0 if they cannot: their tables hold the signs of Adabas or those of COBOL. */
static inline unsigned decimal_work(const struct record_rules *rules, const struct piece *piece)
{
    const unsigned work = WORK_KEEP | WORK_DECIMAL;
    if (piece->form & FORM_SEPARATE)
        return work | WORK_SEPARATE;
    if (piece->form & FORM_UNSIGNED)
        return work;
    if ((piece->form & FORM_SIGNED) != rules->signed_form)
        return 0;
    return piece->action == DO_ZONED && rules->vector.punches ? work | WORK_PUNCH : work;
}

static inline enum byte_class decimal_class(const struct piece *piece, size_t index)
{
    const unsigned form = piece->form;
    const bool packed = piece->action == DO_PACKED;
    if (index != sign_place(form, piece->length) || form & FORM_NO_SIGN)
        return packed ? CLASS_PACKED_DIGITS : CLASS_ZONED_DIGIT;
    if (form & FORM_UNSIGNED)
        return packed ? CLASS_PACKED_UNSIGNED : CLASS_ZONED_UNSIGNED;
    if (form & FORM_SEPARATE)
        return CLASS_SEPARATE_SIGN;
    return packed ? CLASS_PACKED_SIGN : CLASS_ZONED_SIGN;
}

#endif
